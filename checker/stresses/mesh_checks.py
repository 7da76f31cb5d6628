"""Checks that a solid model is good enough for its stresses to earn a pass."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from checker.mechanics.toe.line import SAME_THICKNESS
from checker.mechanics.toe.readout import NEAR
from checker.model.assessment import PassCondition
from checker.model.solid import Toe, ToeNode
from checker.weld.description import Weld

_CRITICAL = 0.9  # of the highest hot-spot stress: most nodes above it must have a fine mesh
_NEARLY_FINE = 0.6  # of the thickness. Free meshes scatter, so a few elements may be this long.
_NEARLY_FINE_MARGIN, _COARSE_MARGIN = 1.1, 2.0  # on the stress at a node whose mesh is not fine
_FREE_SURFACE = 0.3  # the most shear on the plate's face, over the highest stress, that the mesh could explain


def is_coarse(toe: Toe) -> np.ndarray:
    """The first read-out must not lie inside the element at the toe. A few per cent are allowed for rounding."""
    return toe.element_size > 1.03 * NEAR * toe.thickness


def of_model(weld: Weld, toe: Toe, steps: Sequence[int], nodes: Sequence[ToeNode]) -> Iterator[PassCondition]:
    """The faults of the whole model. No stress margin makes up for them."""
    typed = weld.thickness or math.nan
    odd = max(nodes, key=lambda node: abs(node.thickness - typed))
    if not abs(odd.thickness / typed - 1) <= SAME_THICKNESS:
        reason = (
            f"The plate is {odd.thickness:.4g} mm thick in the model at node {odd.node}, but thickness is {typed:g} "
            "mm. Check thickness and result_units. A model that is cut on the plate's mid-plane cannot be used."
        )
        yield PassCondition("thickness", reason)
    if toe.linear:
        reason = "The elements at the toe are linear. Solve again with ten-node tetrahedra or twenty-node bricks."
        yield PassCondition("result_file", reason)
    if off := [node.node for node in nodes if not node.on_plate]:
        reason = (
            f"A read-out is off the plate at {len(off)} of the toe's nodes, such as node {off[0]}. The plate must run "
            "on for one thickness in front of the toe. Extend the model, or check those nodes in another row."
        )
        yield PassCondition("toe_set", reason)
    highest = max(node.hot_spot for node in nodes)
    critical = [node for node in nodes if node.hot_spot >= _CRITICAL * highest]
    coarse = [node for node in critical if node.coarse]
    if 2 * len(coarse) > len(critical) or not all(map(_is_nearly_fine, coarse)):
        yield PassCondition("result_file", _too_coarse(max(coarse, key=lambda node: node.element_size)))
    if any(toe.surface_shear[toe.steps.index(step)] > _FREE_SURFACE for step in steps):
        reason = (
            "The model has a large shear stress on the plate's face, where a free surface has none. Export the "
            "stresses in global axes, and check the order of their six parts."
        )
        yield PassCondition("result_file", reason)


def _is_nearly_fine(node: ToeNode) -> bool:
    return node.element_size <= _NEARLY_FINE * node.thickness


def _too_coarse(node: ToeNode) -> str:
    return (
        f"The mesh is too coarse at node {node.node}: its elements are {node.element_size:.3g} mm long. Refine it to "
        f"{NEAR:g} t, which is {NEAR * node.thickness:.3g} mm, or less."
    )


def of_node(node: ToeNode) -> Iterator[PassCondition]:
    if node.coarse:
        margin = _NEARLY_FINE_MARGIN if _is_nearly_fine(node) else _COARSE_MARGIN
        reason = f"{_too_coarse(node)} As it is, the node would have to pass under {margin:g} times its stress."
        yield PassCondition("result_file", reason, margin)
