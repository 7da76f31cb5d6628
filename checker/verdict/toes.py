"""A toe in a solid model: every node is assessed, and each method's worst is then worked out in full."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from checker.methods.registry import Method
from checker.model.assessment import OUT_OF_SCOPE, Assessment
from checker.rulebook.load import Rulebook
from checker.stresses.case import Case, with_demands


def _without_shear(case: Case, book: Rulebook) -> Case:
    """The case with no shear, and a normal stress as high as its stress intensity."""
    loading, stress, hot_spot = case.loading, case.loading.structural, case.loading.readouts[0]
    assert stress is not None and hot_spot is not None
    added = np.hypot(stress.normal, 2 * stress.shear) - stress.normal
    harder = loading._replace(
        shear=0.0 * stress.shear, structural_membrane=stress.membrane + added, readouts=(hot_spot + added,)
    )
    return with_demands(case._replace(loading=harder), book)


def answers_along(method: Method, cases: Sequence[Case], book: Rulebook, recording: bool) -> list[Assessment]:
    """A method that takes no shear still answers, if the sheared nodes would not govern even at their intensity."""
    answers = method.run(cases, book, recording)
    highest = max((each.utilisation for each in answers if each.utilisation is not None), default=None)
    sheared = [n for n, each in enumerate(answers) if (each.verdict, each.missing) == (OUT_OF_SCOPE, ("shear_range",))]
    if highest is not None and sheared:
        tried = method.run([_without_shear(cases[place], book) for place in sheared], book, False)
        for place, answer in zip(sheared, tried, strict=True):
            if answer.utilisation is not None and answer.utilisation < highest:
                answers[place] = answer
    return answers


def withheld_elsewhere(highest: Assessment, withheld: Assessment, at: Case) -> Assessment:
    """The figures of the node of highest utilisation, with the reasons for which a lesser one has no pass."""
    node = at.loading.toe and at.loading.toe.node.node
    reasons = (
        *(each.reason for each in withheld.pass_conditions),
        f"That doubt is at node {node}, which is less utilised.",
    )
    return highest._replace(
        verdict=withheld.verdict,
        notes=(*reasons, *highest.notes),
        missing=withheld.missing,
        pass_conditions=withheld.pass_conditions,
    )


def table(
    cases: Sequence[Case], judged: Mapping[str, Sequence[Assessment]], worst: Mapping[str, int], first: int
) -> dict[str, Any]:
    """As the JSON states it. `worst` has each method's node and `first` the row's, by their places along the toe."""
    nodes = [case.loading.toe.node for case in cases if case.loading.toe]
    worked = [key for key, listed in judged.items() if any(each.has_figures for each in listed)]
    return {
        "worst_node": nodes[first].node,
        "worst_node_by_method": {key: nodes[worst[key]].node for key in worked},
        "nodes": [
            node._asdict()
            | {"point": list(node.point), "utilisation": {key: _figure(judged[key][place]) for key in worked}}
            for place, node in enumerate(nodes)
        ],
    }


def _figure(answer: Assessment) -> float | None:
    """An unloaded node's is zero, and not the last digits of the arithmetic."""
    return answer.utilisation and (0.0 if answer.utilisation < 1e-12 else answer.utilisation)
