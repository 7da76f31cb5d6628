"""The list of methods. A new one takes a module and a line here; a new S-N code takes a rule file alone."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from checker.methods import sn_code
from checker.methods.asme import b31 as asme_b31
from checker.methods.asme import fsrf as asme_fsrf
from checker.methods.asme import master_curve
from checker.methods.asme import structural as asme_structural
from checker.methods.bs7910 import life as bs7910
from checker.methods.guard import guarded
from checker.methods.iiw import hot_spot as iiw_hot_spot
from checker.methods.iiw import nominal as iiw_nominal
from checker.methods.iiw import notch as iiw_notch
from checker.model.assessment import Assessment, Case
from checker.model.errors import InputError
from checker.rulebook.base import Basis
from checker.rulebook.load import Rulebook
from checker.sheet import CalcSheet

Runner = Callable[[Sequence[Case], Rulebook, bool], list[Assessment]]
"""Assesses many cases; the flag asks for steps, tables and figures."""


class Method(NamedTuple):
    key: str
    title: str
    short: str
    run: Runner
    basis: Basis
    own_columns: tuple[str, ...]  # a value in one of these shows that the designer wants the method


def _each(assess: Callable[[Case, Rulebook, CalcSheet], Assessment]) -> Runner:
    return lambda cases, rules, recording: [guarded(assess, case, rules, recording) for case in cases]


@lru_cache(maxsize=8)
def methods_for(rules: Rulebook) -> dict[str, Method]:
    iiw, asme = rules.iiw.basis, rules.asme_viii
    hot_spot_columns = "hot_spot_fat", "hot_spot_rule", "readout_1", "readout_2", "readout_3"
    listed = [
        Method(
            "iiw_nominal",
            "IIW nominal stress",
            "IIW nominal",
            _each(iiw_nominal.assess),
            iiw,
            ("fat", "iiw_detail"),
        ),
        Method(
            "iiw_hot_spot", "IIW hot-spot stress", "IIW hot spot", _each(iiw_hot_spot.assess), iiw, hot_spot_columns
        ),
        Method(
            "iiw_notch",
            "IIW effective notch stress",
            "IIW notch",
            _each(iiw_notch.assess),
            iiw,
            ("notch_factor_toe", "notch_factor_root"),
        ),
        Method(
            "asme_fsrf",
            "ASME VIII-2 with an FSRF",
            "ASME FSRF",
            _each(asme_fsrf.assess),
            asme.fsrf_basis,
            ("fsrf", "weld_type", "quality_level"),
        ),
        Method(
            "master_curve",
            "Consolidated structural-stress curve",
            "Consol. curve",
            _each(master_curve.assess),
            asme.master_basis,
            ("control",),
        ),
        Method(
            "asme_structural",
            "ASME VIII-2 structural stress",
            "ASME struct.",
            _each(asme_structural.assess),
            asme.structural_basis,
            ("cyclic_strength",),
        ),
        Method(
            "bs7910",
            "BS 7910 crack growth",
            "BS 7910",
            bs7910.assess,
            rules.bs7910.basis,
            ("fracture_toughness", "charpy_energy"),
        ),
        *(
            Method(key, code.title, code.title, _each(partial(sn_code.assess, code)), code.basis, (code.column,))
            for key, code in rules.sn_codes.items()
        ),
        Method(
            "asme_b31", "ASME B31 piping", "ASME B31", _each(asme_b31.assess), rules.asme_b31.basis, ("piping_sif",)
        ),
    ]
    methods: dict[str, Method] = {}
    for method in listed:
        if methods.setdefault(method.key, method) is not method:
            raise InputError(f"Rule file {method.key}.toml has the name of a built-in method. Rename the file.")
    return methods
