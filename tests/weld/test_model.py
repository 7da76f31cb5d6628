"""The rules that the types of the model enforce."""

import pytest
from support import resolved

from checker.calculation import SCRATCH
from checker.methods.resistance import Resistance, require_match
from checker.model.columns import COLUMNS
from checker.model.stress import Factor, Stress
from checker.stresses.demand import Demand
from checker.weld import resolve


def test_a_factor_scales_every_component_and_is_recorded():
    demand = Demand(Stress(10.0, 20.0, 30.0, 40.0), "nominal", ("Δσ",)).times(Factor("γ_F", 1.5, ("gamma_f",)))
    assert tuple(demand.stress) == (15, 30, 45, 60)
    assert [factor.columns for factor in demand.factors] == [("gamma_f",)]


@pytest.mark.parametrize("resistance", [Resistance(None, "structural", "toe"), Resistance(None, "nominal", "root")])
def test_a_demand_is_refused_on_a_curve_for_another_site_or_measure(resistance):
    with pytest.raises(TypeError, match="nominal stress at the toe cannot be checked"):
        require_match(SCRATCH, Demand(Stress(10.0, 0.0), "nominal", ("Δσ",)), resistance)


@pytest.mark.parametrize("record", resolve._COLUMNS, ids=lambda record: record.__name__)
def test_the_fields_that_are_columns_come_first_in_each_record(record):
    """`resolve` fills them by position."""
    is_column = [name in COLUMNS for name in record._fields]
    assert is_column == sorted(is_column, reverse=True)


def test_a_cell_reaches_the_field_of_its_name():
    weld, settings, *_ = resolved(id="W", weld_leg=6.0, offset=2.0, ctod=0.1, dff=3.0, fsrf=2.0, paris_m=3.1)
    found = weld.dimensions.weld_leg, weld.misalignment.offset, weld.material.ctod, weld.safety.dff
    assert (*found, settings.asme.fsrf, settings.crack.paris_m) == (6, 2, 0.1, 3, 2, 3.1)
