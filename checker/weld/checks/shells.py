"""Checks of the cells that describe unequal plates and the shape of a shell."""

from collections.abc import Iterator

from checker.model.codes import Code
from checker.model.detail import Detail
from checker.model.diagnostics import Problem


def joins_plates(detail: Detail) -> bool:
    """Whether the weld may be one that joins two plates end to end."""
    return detail.joint in (None, "butt")


def problems_with_shape(detail: Detail) -> Iterator[Problem]:
    """A default for the whole job that cannot act on this row is only noted, on its calculation sheet."""

    def typed(name: str) -> bool:
        return bool(getattr(detail, name)) and name not in detail.inherited

    if detail.thickness is None:
        for name in ("other_thickness", "peaking", "ovality"):
            if getattr(detail, name):
                yield Problem("error", "thickness", f"{name} needs thickness. Fill it in.", Code.MISSING_CELL)
    elif detail.other_thickness and joins_plates(detail) and detail.other_thickness < detail.thickness * (1 - 1e-9):
        message = (
            f"other_thickness, {detail.other_thickness:g} mm, is less than thickness, {detail.thickness:g} mm. "
            "Put the thinner plate under thickness, and give the stress in that plate."
        )
        yield Problem(
            "error",
            "other_thickness",
            message,
            Code.CONFLICTING_CELLS,
            other_column="thickness",
            reason="thinner plate",
        )
    if typed("other_thickness") and not joins_plates(detail):
        message = (
            f"other_thickness is for a butt weld, but joint is {detail.joint}. "
            "For an attachment, use attachment_thickness."
        )
        yield Problem("error", "other_thickness", message, Code.CONFLICTING_CELLS, other_column="joint")
    if typed("ovality") and detail.shell == "sphere":
        message = "ovality is for a cylinder. For a sphere, give its departure from the true circle under peaking."
        yield Problem("error", "ovality", message, Code.CONFLICTING_CELLS, other_column="shell")
    elif typed("ovality") and detail.weld_direction == "girth":
        message = "ovality does not act across a girth weld. If it makes the walls miss each other, put that in offset."
        yield Problem("warning", "ovality", message, Code.CELL_HAS_NO_EFFECT)
    for name in ("transition", "taper_length"):
        if typed(name) and detail.other_thickness is None:
            yield Problem(
                "warning",
                name,
                f"{name} acts only with other_thickness. Fill that in, or clear {name}.",
                Code.CELL_HAS_NO_EFFECT,
            )
