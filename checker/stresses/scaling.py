"""What acts on a whole loading: the row's factors on every range, and a Weibull distribution of the ranges."""

import math

import numpy as np

from checker.mechanics import weibull
from checker.model.detail import Detail
from checker.model.loading import Ends, Factor, Loading, Values


def with_factors(detail: Detail, loading: Loading) -> Loading:
    if detail.load_scale is not None:
        note = f"Every range is multiplied by load_scale, {detail.load_scale:g}."
        loading = _times(loading, Factor("k_load", "Load scale", detail.load_scale), note)
    if detail.dynamic_factor is not None:
        note = (
            f"Every range is multiplied by dynamic_factor, {detail.dynamic_factor:g}. The stress ratio is kept, so the "
            "cycle's maximum and minimum are multiplied too."
        )
        if detail.peak_stress:
            note += " peak_stress is taken as typed: it must include any dynamic effect."
        loading = _times(loading, Factor("k_dyn", "Dynamic factor", detail.dynamic_factor), note)
    return _as_weibull(detail, loading, detail.weibull_shape) if detail.weibull_shape else loading


def _times(loading: Loading, factor: Factor, note: str) -> Loading:
    return loading.scaled(factor.value)._replace(factors=(*loading.factors, factor), notes=(*loading.notes, note))


def _as_weibull(detail: Detail, loading: Loading, shape: float) -> Loading:
    """The blocks stop at the range exceeded once in the life, so that is what limits of scope and fracture see."""
    once_in = detail.weibull_cycles or detail.cycles or (detail.cycles_per_year or 0) * (detail.design_life or 0)
    rise = (math.log(loading.cycles) / math.log(once_in)) ** (1 / shape)
    factor = Factor(
        "k_W",
        "Weibull spectrum: range exceeded once in the life, over the range typed",
        rise,
        "(ln(n_total) / ln(n_0))**(1 / h_W)",
        (("n_total", loading.cycles), ("n_0", once_in), ("h_W", shape)),
    )
    note = (
        f"The ranges follow a Weibull distribution of shape {shape:g}, and those typed are exceeded once in "
        f"{once_in:.4g} cycles. The damage is that of the whole distribution. The steps, the limits of scope and any "
        "fatigue limit take the range that is exceeded once in the required life."
    )
    fractions, shares, tail = weibull.blocks(shape, loading.cycles)
    loading = _times(loading, factor, note)
    if detail.max_stress is not None and loading.peak_factor > 0.5:
        loading = _about_its_mean(loading, np.minimum(fractions * rise, 1.0))
    blocks = loading._replace(steady=0.0).scaled(fractions)
    return blocks._replace(counts=shares * loading.cycles, variable=True, tail=tail, steady=loading.steady)


def _about_its_mean(loading: Loading, sizes: Values) -> Loading:
    """`sizes` are each block's range over the one typed. A load whose mean is compressive keeps its ratio."""

    def kept(peak: float) -> Values:
        return 0.5 + (peak - 0.5) / sizes if peak > 0.5 else peak

    return loading._replace(
        peak_factor=kept(loading.peak_factor),
        ends=loading.ends and Ends(*map(kept, loading.ends)),
        notes=(*loading.notes, "The smaller cycles keep the mean stress of the one typed."),
    )
