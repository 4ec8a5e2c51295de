"""The kernels on large and deep meshes, interpreted and compiled, with the oracle as the judge.

The contracts cost quadratic time, so they cannot see a fault that needs many squares.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np

from quadcolor import engine
from quadcolor.algorithms import (
    balance,
    check,
    even,
    five,
    four,
    hanging,
    neighbors,
    periodic,
    six,
    smallest_last,
    sweep,
    sweep5,
    three,
    tree,
    unbalanced,
    z_order,
)
from quadcolor.algorithms.flat import NONE
from quadcolor_proofs import generated, oracle
from quadcolor_proofs.verdict import demand

Run = Callable[..., Any]
Pair = tuple[int, int]

DEPTHS = [60] * 4 + [33, 34, 40] + [10] * 1500
BALANCED, UNBALANCED = 1, 0.9  # the part of the refinement that is graded
SCOPE = "seeded meshes of over 75,000 squares, with holes, at every level to 60"


def _z_key(square: oracle.Row) -> int:
    level, x, y = square
    return int(f"{y << 60 - level:b}", 4) * 2 + int(f"{x << 60 - level:b}", 4)


@cache
def _squares(graded: float) -> list[oracle.Row]:
    """In Z-order. They stop short of the root's right side, so that a seam there is its own."""
    rows = generated.mesh(1, DEPTHS, graded, kept=0.98)
    return sorted((s for s in rows if 16 * (s[1] + 1) <= 15 << s[0]), key=_z_key)


@cache
def _pairs(graded: float, adjacency: str, wrap: str | None = None) -> set[Pair]:
    return oracle.Mesh(_squares(graded), wrap).pairs(adjacency)


def _columns(squares: Sequence[oracle.Row]) -> list[Any]:
    return list(np.array(squares, np.int64).T.copy())


def _tree(run: Run, graded: float) -> Any:
    return run(tree.build_tree, *_columns(_squares(graded)))


def _listed(first: Any, second: Any) -> list[Pair]:
    return sorted(
        zip(np.minimum(first, second).tolist(), np.maximum(first, second).tolist(), strict=True)
    )


def _judge_colors(name: str, colors: Any, graded: float, pairs: set[Pair], bound: int) -> None:
    squares, color = _squares(graded), colors.tolist()
    in_range = len(color) == len(squares) and min(color) >= 0 and max(color) < bound
    demand(in_range, f"{name} does not give each square one of {bound} colors")
    for i, j in (pair for pair in pairs if color[pair[0]] == color[pair[1]]):
        demand(False, f"{name} gives one color to {squares[i]} and {squares[j]}")


def _judge_graph(name: str, graph: Any, pairs: set[Pair]) -> None:
    owner = np.repeat(np.arange(len(graph.start) - 1), np.diff(graph.start))
    entries = list(zip(owner.tolist(), graph.neighbor.tolist(), strict=True))
    demand(entries == sorted([*pairs, *((j, i) for i, j in pairs)]), f"{name} has the wrong lists")


def _order(run: Run) -> None:
    squares = _squares(UNBALANCED)
    high, low = (word.tolist() for word in run(z_order.z_keys, *_columns(squares)))
    keys = [a << 60 | b for a, b in zip(high, low, strict=True)]
    demand(keys == list(map(_z_key, squares)), "z_keys has the wrong keys")
    demand(run(z_order.first_misplaced, *_columns(squares)) == NONE, "a subset is refused")
    for last in (squares[-1], squares[-3]):
        found = run(z_order.first_misplaced, *_columns([*squares, last]))
        demand(found == len(squares), "a misplaced square is accepted")


def _neighbors(run: Run) -> None:
    built, level = _tree(run, UNBALANCED), [square[0] for square in _squares(UNBALANCED)]
    found = _listed(*run(neighbors.neighbor_pairs, built, True))
    demand(found == sorted(_pairs(UNBALANCED, "corner")), "neighbor_pairs has the wrong pairs")
    uneven = sorted((i, j) for i, j in _pairs(UNBALANCED, "edge") if abs(level[i] - level[j]) > 1)
    found = _listed(*run(unbalanced.unbalanced_pairs, built, False))
    demand(found == uneven, "unbalanced_pairs has the wrong pairs")


def _edge_colors(run: Run) -> None:
    built = _tree(run, BALANCED)
    for kernel in (three.three, three.three_top_down):
        _judge_colors(kernel.__name__, run(kernel, built), BALANCED, _pairs(BALANCED, "edge"), 3)
    colors = run(four.four, _tree(run, UNBALANCED))
    _judge_colors("four", colors, UNBALANCED, _pairs(UNBALANCED, "edge"), 4)


def _corner_colors(run: Run, kernel: Run, bound: int) -> None:
    colors = run(kernel, _tree(run, UNBALANCED))
    _judge_colors(kernel.__name__, colors, UNBALANCED, _pairs(UNBALANCED, "corner"), bound)


def _check(run: Run) -> None:
    built, colors = _tree(run, UNBALANCED), np.arange(len(_squares(UNBALANCED))) % 3 << 40
    for adjacency in ("edge", "corner"):
        found = set(_listed(*run(check.check, built, colors, adjacency == "corner", 2**41)))
        clashes = {(i, j) for i, j in _pairs(UNBALANCED, adjacency) if (i - j) % 3 == 0}
        demand(found == clashes, f"check has the wrong clashes under {adjacency} adjacency")


def _periodic_and_even(run: Run) -> None:
    graph = run(periodic.periodic_graph, _tree(run, UNBALANCED), True, True, True)
    pairs = _pairs(UNBALANCED, "corner", "xy")
    _judge_graph("periodic_graph", graph, pairs)
    found = _listed(*run(check.check_graph, graph, np.arange(len(graph.start) - 1) % 3))
    demand(found == sorted(p for p in pairs if (p[0] - p[1]) % 3 == 0), "check_graph is wrong")
    colors = run(smallest_last.smallest_last, graph)
    _judge_colors("smallest_last", colors, UNBALANCED, pairs, len(colors))
    evened = run(even.even_out, graph, colors)
    _judge_colors("even_out", evened, UNBALANCED, pairs, colors.max() + 1)
    size, neighbor = np.bincount(evened).tolist(), evened[graph.neighbor].tolist()
    for own, start, end in zip(evened.tolist(), graph.start, graph.start[1:], strict=False):
        free = set(range(len(size))).difference(neighbor[start:end])
        demand(all(size[own] <= size[c] + 1 for c in free), "even_out stops too soon")


def _hanging(run: Run) -> None:
    writers = run(hanging.node_writers, _tree(run, BALANCED), True, False)
    graph = run(hanging.conflict_graph, len(_squares(BALANCED)), writers)
    _judge_graph("conflict_graph", graph, _pairs(BALANCED, "hanging", "x"))


def _balance(run: Run, adjacency: str, wrap: str) -> None:
    coarse, options = _squares(UNBALANCED), (adjacency == "corner", "x" in wrap, "y" in wrap)
    pieces = run(balance.balance, _tree(run, UNBALANCED), *options, len(coarse))
    fine = list(zip(*(column.tolist() for column in pieces[:3]), strict=True))
    problem = oracle.why_invalid(fine) or oracle.Mesh(fine, wrap).why_not_balance_of(
        coarse, adjacency
    )
    demand(problem is None, f"balance: {problem}")


JOBS: dict[str, Callable[[Run], None]] = {
    "hanging": _hanging,
    "periodic and even": _periodic_and_even,
    "balance": lambda run: _balance(run, "edge", ""),
    "periodic balance": lambda run: _balance(run, "corner", "xy"),
    "order": _order,
    "neighbors": _neighbors,
    "check": _check,
    "three and four": _edge_colors,
    "six": lambda run: _corner_colors(run, six.six, 6),
    "five": lambda run: _corner_colors(run, five.five, 5),
    "sweep": lambda run: _corner_colors(run, sweep.sweep, 6),
    "sweep5": lambda run: _corner_colors(run, sweep5.sweep5, 5),
}


def run_job(name: str, compiled: bool) -> None:
    """Raises if a kernel is wrong."""
    work = engine.COMPILE_FROM if compiled else 0
    JOBS[name](lambda kernel, *arguments: engine.run(work, kernel, *arguments))
