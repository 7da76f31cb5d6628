"""The guards that keep a bad element out of a stiffener's result."""

import math

import numpy as np
import pytest

from checker.mechanics import stiffener_analysis, stiffener_mesh, tetrahedra
from checker.mechanics.stiffener import Stiffener
from checker.mechanics.tetrahedra import EDGES, Mesh, NotSolved

SHAPE = Stiffener(5, 30, 30, 4, 10, 3, math.pi / 4, 1, 2)


def element(bulge):
    """The middle of one edge is pushed into the element."""
    corners = np.vstack([np.zeros(3), np.eye(3)])
    nodes = np.vstack([corners, corners[EDGES].mean(axis=1)])
    nodes[4, 1] += bulge
    return Mesh(nodes, np.arange(10)[None])


def test_quality_is_the_least_jacobian():
    assert [tetrahedra.quality(element(bulge))[0] for bulge in (0, 0.1, 0.25)] == pytest.approx([1, 0.6, 0])


def test_a_flat_element_is_straightened_unless_it_is_read():
    assert stiffener_mesh.without_bad_elements(element(0.25), np.array([])).nodes == pytest.approx(element(0).nodes)
    with pytest.raises(NotSolved, match="flat"):
        stiffener_mesh.without_bad_elements(element(0.25), np.array([2]))


@pytest.mark.parametrize("place", [0, 7, 19])
def test_a_spike_along_the_toe_is_refused(place):
    along = np.arange(20.0)
    stress = 5.5 - 0.02 * along
    assert stiffener_analysis.notch_factor(along, stress, 1) == 5.5
    stress[place] = 23
    with pytest.raises(NotSolved, match="spike"):
        stiffener_analysis.notch_factor(along, stress, 1)


def test_a_bad_mesh_is_made_again_and_at_last_refused(monkeypatch):
    tried, make_mesh = [], stiffener_mesh.make_mesh

    def bad_at_first(shape, fineness):
        tried.append(fineness)
        if len(tried) != 2:
            raise NotSolved("An element is flat or folded.")
        return make_mesh(shape, fineness)

    monkeypatch.setattr(stiffener_mesh, "make_mesh", bad_at_first)
    assert stiffener_analysis.analyse(SHAPE).element_size == stiffener_mesh.notch_element(SHAPE, tried[1])
    assert tried[0] != tried[1]
    with pytest.raises(NotSolved, match="flat"):
        stiffener_analysis.analyse(SHAPE)
