"""A stress profile or a weld line's nodal forces, to the structural stress of a loading."""

import numpy as np

from checker.mechanics.linearisation import line_loads, linearise
from checker.model.loading import Loading
from checker.model.tables import Tables
from checker.weld.description import Weld


def _structural(loading: Loading, membrane: float, bending: float, origin: str) -> Loading:
    note = f"{origin} gives membrane {membrane:.4g} MPa and bending {bending:.4g} MPa."
    if membrane * bending < 0:
        note += " They are opposed at the toe, and are added in size as on the worse surface."
    return loading._replace(
        structural_membrane=abs(membrane), structural_bending=abs(bending), notes=(*loading.notes, note)
    )


def with_profile(weld: Weld, tables: Tables, loading: Loading) -> Loading:
    profile = tables.profiles[str(weld.local_stress.stress_profile).casefold()]
    depth = min(weld.local_stress.structural_depth or np.inf, profile.depth[-1])
    membrane, bending = linearise(profile.depth, profile.stress, depth)
    return _structural(
        loading, membrane, bending, f"The profile {weld.local_stress.stress_profile}, linearised over {depth:g} mm,"
    )


def with_nodes(weld: Weld, tables: Tables, loading: Loading) -> list[Loading]:
    line, thickness = tables.weld_lines[str(weld.local_stress.weld_line).casefold()], weld.thickness or np.nan
    name, closed = weld.local_stress.weld_line, bool(weld.local_stress.weld_line_closed)
    force, moment = line_loads(line.points, np.column_stack([line.force, line.moment]), closed).T
    membrane, bending = force / thickness, 6 * moment / thickness**2
    table = tuple(
        {
            "node": node,
            "line_force": f,
            "line_moment": m,
            "membrane": sm,
            "bending": sb,
            "structural": abs(sm) + abs(sb),
        }
        for node, f, m, sm, sb in zip(
            line.nodes, *(v.tolist() for v in (force, moment, membrane, bending)), strict=True
        )
    )
    # Membrane stress harms more than bending in every method, so a node matters unless another beats it in both.
    found, most_membrane = [], -1.0
    for index in np.lexsort((-np.abs(membrane), -np.abs(membrane) - np.abs(bending))):
        if abs(membrane[index]) > most_membrane + 1e-9:
            most_membrane = abs(membrane[index])
            origin = (
                f"Node {line.nodes[index]} of the {'closed' if closed else 'open'} weld line {name}, with "
                f"f = {force[index]:.4g} N/mm and m = {moment[index]:.4g} N mm/mm in f / t + 6 m / t²,"
            )
            found.append(
                _structural(loading, membrane[index].item(), bending[index].item(), origin)._replace(nodes=table)
            )
    return found
