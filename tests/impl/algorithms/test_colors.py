"""The sweep, the heuristics and evening out, through the public interface."""

import zlib

import numpy as np
import pytest

import quadcolor
from quadcolor import Quadtree
from quadcolor.algorithms.colors import repair
from quadcolor.algorithms.colors.even import even_out
from quadcolor.algorithms.flat import Graph
from tests.benchmarks.meshes import MESHES
from tests.impl.algorithms.samples import grid


@pytest.mark.parametrize("algorithm", ["six", "sweep", "five", "sweep5"])
def test_a_uniform_grid_gets_four_colors(algorithm):
    for level in range(1, 6):
        assert quadcolor.color(grid(level, 2**level, 2**level), algorithm=algorithm).max() == 3


def test_five_keeps_four_on_a_grid_with_odd_sides():
    for width, height in ((5, 5), (4, 7), (9, 11)):
        tree = grid(4, width, height)
        colors = quadcolor.color(tree)
        assert colors.max() == 3
        assert len(quadcolor.clashes(tree, colors)) == 0


@pytest.mark.parametrize("name", MESHES)
def test_five_and_even_on_the_benchmark_meshes(name):
    tree = Quadtree.from_leaves(*MESHES[name](4000))
    plain = quadcolor.color(tree)
    even = quadcolor.color(tree, even=True)
    assert plain.max() == even.max() <= 4
    assert len(quadcolor.clashes(tree, plain)) == len(quadcolor.clashes(tree, even)) == 0
    assert quadcolor.color(tree, algorithm="sweep5").max() <= 4
    assert np.bincount(even).max() <= 1.05 * np.bincount(even).mean()


def test_the_heuristics_give_the_same_colors_everywhere():
    """No spec fixes their ties and weights, so a checksum of checked colors does."""
    tree = Quadtree.from_leaves(*MESHES["circle"](4000))
    colorings = [quadcolor.color(tree, even=even) for even in (False, True)]
    assert quadcolor.color(tree, algorithm="six").max() == 5
    assert all(c.max() == 4 and len(quadcolor.clashes(tree, c)) == 0 for c in colorings)
    assert [zlib.crc32(bytes(c.tolist())) for c in colorings] == [1980230512, 2041379324]


def test_evening_out_prefers_the_lowest_of_equally_small_classes():
    assert even_out(Graph([0] * 7, []), [0, 0, 0, 0, 1, 2]) == [1, 2, 0, 0, 1, 2]


@pytest.mark.parametrize(("heuristic", "start"), [("five", "six"), ("sweep5", "sweep")])
def test_a_heuristic_says_so_when_it_ends_with_six(monkeypatch, caplog, heuristic, start):
    tree = Quadtree.from_leaves(*MESHES["circle"](2000))
    monkeypatch.setattr(repair, "BUDGET", 0)
    colors = quadcolor.color(tree, algorithm=heuristic)
    assert colors.max() == 5
    assert list(colors) == list(quadcolor.color(tree, algorithm=start))
    assert f"{heuristic} used up its budget, so this coloring has six colors" in caplog.text
