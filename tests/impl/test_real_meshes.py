"""Meshes that other programs wrote, against those programs' own figures and neighbor lists."""

import json
from itertools import combinations

import numpy as np
import pytest

import quadcolor
from quadcolor.coloring import HEURISTICS
from quadcolor_proofs.port.task import METHODS
from quadcolor_spec import coloring, hanging, periodic
from quadcolor_spec.squares import share_edge, touch
from tests import commands

P4EST = (".csv", "_0000.vtu")
DISCRETIZE = (".json", ".msh", ".vtu")
TILES = (".zxy.txt", ".quadkeys.txt")
SETS = {  # leaves, edge pairs, touching pairs, balanced, corner-balanced
    "p4est/unit_unbalanced": (P4EST, 139, 318, 462, False, False),
    "p4est/unit_face": (P4EST, 211, 453, 731, True, False),
    "p4est/unit_corner": (P4EST, 232, 489, 813, True, True),
    "p4est/periodic_corner": (P4EST, 250, 551, 949, True, True),
    "p4est/brick3x2_corner": (P4EST, 432, 943, 1571, True, True),
    "discretize/sq64_face": (DISCRETIZE, 262, 576, 942, True, False),
    "discretize/offset_aniso": (DISCRETIZE, 262, 576, 942, True, False),
    "discretize/rect64x32": (DISCRETIZE, 206, 445, 731, True, False),
    "tiles/tilecover_uk": (TILES, 68, 117, 161, False, False),
    "tiles/tilecover_polygon": (TILES, 127, 242, 311, False, False),
    "tiles/tilecover_tetris": (TILES, 255, 470, 904, True, True),
    "public/ferrite_elasticity_amr-4": ((".vtu",), 105, 196, 339, True, True),
    "public/freyberg_layer1": ((".boxes.csv",), 1499, 3127, 5617, True, False),
}
FILES = [(name, ending) for name in SETS for ending in SETS[name][0]]
FIGURES = ("leaves", "edge_pairs", "corner_pairs", "edge_balanced", "corner_balanced")


def wrap(name):
    return "xy" if "periodic" in name else None


def rows_of(path):
    return np.loadtxt(path, int, delimiter=",", skiprows=1).tolist()


@pytest.mark.parametrize(("name", "ending"), FILES)
def test_figures(meshes, name, ending):
    options = ["--periodic", "xy"] if wrap(name) else []
    facts = json.loads(commands.quadcolor("info", meshes / (name + ending), "--json", *options).out)
    assert tuple(facts[figure] for figure in FIGURES) == SETS[name][1:]
    assert facts["complete"] == ("tiles" not in name)


@pytest.mark.parametrize(("name", "ending"), FILES)
def test_the_command_colors_it_and_checks_it(meshes, tmp_path, name, ending):
    options = ["--periodic", "xy"] if wrap(name) else []
    output = tmp_path / ("out.vtu" if ending.endswith("vtu") else "out.csv")
    assert commands.quadcolor("color", meshes / (name + ending), "-o", output, *options).status == 0
    assert commands.quadcolor("check", output, *options).out.startswith("proper")


@pytest.mark.parametrize("name", SETS)
def test_every_format_gives_the_same_squares(meshes, name):
    first, *others = (quadcolor.read(meshes / (name + ending)) for ending in SETS[name][0])
    assert len(first) == SETS[name][1]
    assert all(set(other) == set(first) for other in others)


def test_the_producers_own_pairs(meshes):
    lists = sorted(meshes.glob("*/*_pairs.csv"))
    assert len(lists) == 11
    for path in lists:
        name = f"{path.parent.name}/{path.name.split('.')[0]}"
        for ending in set(SETS[name][0]) - {".msh"}:  # whose rows are in another order
            tree = quadcolor.read(meshes / (name + ending))
            adjacency = "edge" if "face_pairs" in path.name else "corner"
            pairs = quadcolor.neighbor_pairs(tree, adjacency, periodic=wrap(name))
            assert pairs.tolist() == sorted(map(sorted, rows_of(path)))


@pytest.mark.parametrize("name", SETS)
def test_every_algorithm_that_applies(meshes, name):
    tree = quadcolor.read(meshes / (name + SETS[name][0][0]))
    for algorithm, method in METHODS.items():
        if algorithm != "three" or SETS[name][4]:
            color = dict(
                zip(tree, quadcolor.color(tree, algorithm=algorithm).tolist(), strict=True)
            )
            assert coloring.is_proper(color, touch if method.adjacency == "corner" else share_edge)
            assert coloring.uses_at_most(color, 5 if algorithm in HEURISTICS else method.bound)


@pytest.mark.parametrize("name", ["unit_corner", "periodic_corner", "brick3x2_corner"])
def test_hanging_conflicts_are_p4ests(meshes, name):
    tree = quadcolor.read(meshes / f"p4est/{name}.csv")
    nodes = list(map(set, rows_of(meshes / f"p4est/{name}.q1_dofs.csv")))
    expected = [(i, j) for i, j in combinations(range(len(nodes)), 2) if nodes[i] & nodes[j]]
    assert (
        list(map(tuple, quadcolor.neighbor_pairs(tree, "hanging", periodic=wrap(name)))) == expected
    )
    on = periodic.domain(list(tree), bool(wrap(name)), bool(wrap(name)))
    assert coloring.neighbor_pairs(list(tree), hanging.share_node(list(tree), on)) == expected
    colors = quadcolor.color(tree, "hanging", periodic=wrap(name))
    assert all(colors[i] != colors[j] for i, j in expected)


def test_a_corner_coloring_is_not_safe_with_hanging_nodes(meshes):
    tree = quadcolor.read(meshes / "p4est/unit_corner.csv")
    assert len(quadcolor.neighbor_pairs(tree, "hanging")) == 1232
    assert len(quadcolor.clashes(tree, quadcolor.color(tree), "hanging")) > 0
    assert quadcolor.chromatic(tree, "hanging").chromatic_number == 8


def test_ferrites_grid(meshes):
    path = meshes / "public/ferrite_colored_10x10.vtu"
    assert quadcolor.color(quadcolor.read(path)).max() == 3
    for column, count in (("workstream-coloring", 6), ("greedy-coloring", 4)):
        assert (
            f"100 squares, {count} colors"
            in commands.quadcolor("check", path, "--column", column).out
        )


@pytest.mark.parametrize(("adjacency", "name"), [("edge", "face"), ("corner", "corner")])
def test_balance_gives_p4ests_own_result(meshes, adjacency, name):
    fine = quadcolor.balance(quadcolor.read(meshes / "p4est/unit_unbalanced.csv"), adjacency)
    assert fine == quadcolor.read(meshes / f"p4est/unit_{name}.csv")


def test_a_flood_models_ugrid(meshes):
    facts = quadcolor.info(quadcolor.read(meshes / "public/sfincs_map.nc"))
    assert facts.leaves == 4452
    assert facts.corner_pairs == 17306


def test_tiles_as_geojson(meshes):
    tiles, listed = (
        quadcolor.read(meshes / f"tiles/tilecover_uk{end}") for end in ("_out.geojson", ".zxy.txt")
    )
    assert len(tiles) == 68
    assert set(tiles) == set(listed)
