"""The kernels on large and deep meshes, interpreted and compiled, with the oracle as the judge.

The contracts cost quadratic time, so they cannot see a fault that needs many squares.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np

from quadcolor.algorithms.colors import even, five, sweep
from quadcolor.algorithms.conflicts import conflict_graph
from quadcolor.algorithms.entries import (
    balance_mesh,
    check,
    check_schedule,
    color_mesh,
    queries,
    rows,
    schedule_mesh,
)
from quadcolor.algorithms.paper import four, six, smallest_last, three
from quadcolor.algorithms.tree import build
from quadcolor.algorithms.verdicts import FINE, OVERLAP
from quadcolor.compiler.c.library import ENTRIES
from quadcolor.option_types import Request
from quadcolor.running import building, engine
from quadcolor.running.calling import Library
from quadcolor.running.fingerprint import Fingerprint
from quadcolor_proofs import generated, oracle
from quadcolor_proofs.contract_check import tables
from quadcolor_proofs.verdict import RefutedError, refute_unless

Run = Callable[..., Any]
Pair = tuple[int, int]

DEPTHS = [60] * 4 + [33, 34, 40] + [10] * 1500
BALANCED = 1  # the part of the refinement that is graded
UNBALANCED = 0.9
SCOPE = "seeded meshes of over 75,000 squares, with holes, at every level to 60"


@cache
def _squares(graded: float) -> list[oracle.Row]:
    """Make a mesh in Z-order. It stops short of the root's right side, so its period differs."""
    rows = generated.mesh(1, DEPTHS, graded, kept=0.98)
    return sorted((s for s in rows if 16 * (s[1] + 1) <= 15 << s[0]), key=oracle.z_key)


@cache
def _pairs(graded: float, adjacency: str, wrap: str | None = None) -> set[Pair]:
    return oracle.Mesh(_squares(graded), wrap).pairs(adjacency)


def _columns(squares: Sequence[oracle.Row]) -> list[Any]:
    return list(np.array(squares, np.int64).T.copy())


def _tree(run: Run, graded: float) -> Any:
    return run(build.build_tree, *_columns(_squares(graded)))


def _listed(first: Any, second: Any) -> list[Pair]:
    return sorted(
        zip(np.minimum(first, second).tolist(), np.maximum(first, second).tolist(), strict=True)
    )


def _judge_colors(name: str, colors: Any, graded: float, pairs: set[Pair], bound: int) -> None:
    squares = _squares(graded)
    color = colors.tolist()
    in_range = len(color) == len(squares) and min(color) >= 0 and max(color) < bound
    refute_unless(in_range, f"{name} does not give each square one of {bound} colors")
    for i, j in pairs:
        if color[i] == color[j]:
            raise RefutedError(f"{name} gives one color to {squares[i]} and {squares[j]}")


def _judge_graph(name: str, graph: Any, pairs: set[Pair]) -> None:
    owner = np.repeat(np.arange(len(graph.start) - 1), np.diff(graph.start))
    entries = list(zip(owner.tolist(), graph.neighbor.tolist(), strict=True))
    refute_unless(
        entries == sorted([*pairs, *((j, i) for i, j in pairs)]), f"{name} has the wrong lists"
    )


def _mesh(run: Run, graded: float) -> Any:
    """Build the kernels' mesh from rows in reverse, so that they have to be sorted."""
    return run(rows.put_in_order, *_columns(_squares(graded)[::-1]))


def _ask(run: Run, kernel: Run, graded: float, request: Request, *more: Any) -> Any:
    result = run(kernel, _mesh(run, graded), request.options, *more)
    refute_unless(result.verdict.cause == FINE, f"{kernel.__name__} gives {result.verdict}")
    return result


def _by_square(pairs: Any, graded: float) -> list[Pair]:
    return _listed(*(len(_squares(graded)) - 1 - each for each in pairs))


def _order(run: Run) -> None:
    squares = _squares(UNBALANCED)
    found = _mesh(run, UNBALANCED).rows.tolist()
    refute_unless(found == list(reversed(range(len(squares)))), "put_in_order has the wrong order")
    for last in (squares[-1], squares[-3]):
        verdict = run(rows.put_in_order, *_columns([*squares, last])).verdict
        refute_unless(
            verdict[:3] == (OVERLAP, squares.index(last), len(squares)), "a repeat is not named"
        )
    verdict = run(rows.judge_range, *_columns([*squares, (3, 8, 0)]))
    refute_unless(verdict.row == len(squares), "a row that is out of range is not named")


def _neighbors(run: Run) -> None:
    found = _by_square(_ask(run, queries.pairs_in, UNBALANCED, Request()).pairs, UNBALANCED)
    refute_unless(found == sorted(_pairs(UNBALANCED, "corner")), "pairs_in has the wrong pairs")
    found = _ask(run, queries.survey, UNBALANCED, Request("edge"))
    refute_unless(found[1:] == (len(_pairs(UNBALANCED, "edge")), False), "survey is wrong")


def _colors_by_row(run: Run) -> None:
    colors = _ask(run, color_mesh.color_mesh, UNBALANCED, Request("edge")).colors[::-1]
    _judge_colors("color_mesh", colors, UNBALANCED, _pairs(UNBALANCED, "edge"), 4)


def _schedule(run: Run) -> None:
    request = Request("edge", distance=2)
    squares = _squares(BALANCED)
    _, block, colors = _ask(run, schedule_mesh.schedule_mesh, BALANCED, request, 50)
    number = oracle.blocks(squares, 50)[1]
    refute_unless(block[::-1].tolist() == number, "schedule_mesh has the wrong blocks")
    pairs = {
        (i, j) for i, j in oracle.Mesh(squares).pairs_within("edge", 2) if number[i] != number[j]
    }
    _judge_colors("schedule_mesh", colors[::-1], BALANCED, pairs, len(squares))
    found = _by_square(
        _ask(run, check_schedule.faults_in, BALANCED, Request("edge"), 0 * colors, block).pairs,
        BALANCED,
    )
    refute_unless(
        found == sorted(pairs & _pairs(BALANCED, "edge")), "faults_in has the wrong clashes"
    )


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
    colors = np.arange(len(_squares(UNBALANCED))) % 3 << 40
    for request in (Request("edge"), Request("corner")):
        found = _ask(run, queries.clashes_in, UNBALANCED, request, colors).pairs
        clashes = [(i, j) for i, j in _pairs(UNBALANCED, request.adjacency) if (i - j) % 3 == 0]
        refute_unless(
            _by_square(found, UNBALANCED) == sorted(clashes), f"wrong clashes under {request}"
        )


def _periodic_and_even(run: Run) -> None:
    graph = run(
        conflict_graph.conflict_graph, _tree(run, UNBALANCED), Request(None, "xy").options
    ).graph
    pairs = _pairs(UNBALANCED, "corner", "xy")
    _judge_graph("conflict_graph", graph, pairs)
    found = _listed(*run(check.check_graph, graph, np.arange(len(graph.start) - 1) % 3))
    refute_unless(
        found == sorted(p for p in pairs if (p[0] - p[1]) % 3 == 0), "check_graph is wrong"
    )
    colors = run(smallest_last.smallest_last, graph)
    _judge_colors("smallest_last", colors, UNBALANCED, pairs, len(colors))
    evened = run(even.even_out, graph, colors)
    _judge_colors("even_out", evened, UNBALANCED, pairs, colors.max() + 1)
    size = np.bincount(evened).tolist()
    neighbor = evened[graph.neighbor].tolist()
    for own, start, end in zip(evened.tolist(), graph.start, graph.start[1:], strict=False):
        free = set(range(len(size))).difference(neighbor[start:end])
        refute_unless(all(size[own] <= size[c] + 1 for c in free), "even_out stops too soon")


def _hanging(run: Run) -> None:
    found = _by_square(
        _ask(run, queries.pairs_in, BALANCED, Request("hanging", "x")).pairs, BALANCED
    )
    refute_unless(found == sorted(_pairs(BALANCED, "hanging", "x")), "the hanging pairs are wrong")


def _balance(run: Run, adjacency: Any, wrap: Any) -> None:
    coarse = _squares(UNBALANCED)
    pieces = _ask(run, balance_mesh.balance_mesh, UNBALANCED, Request(adjacency, wrap)).pieces
    fine = list(zip(*(column.tolist() for column in pieces[:3]), strict=True))
    problem = oracle.why_invalid(fine) or oracle.Mesh(fine, wrap).why_not_balance_of(
        coarse, adjacency
    )
    refute_unless(problem is None, f"balance: {problem}")


JOBS: dict[str, Callable[[Run], None]] = {
    "hanging": _hanging,
    "periodic and even": _periodic_and_even,
    "balance": lambda run: _balance(run, "edge", None),
    "periodic balance": lambda run: _balance(run, "corner", "xy"),
    "schedule": _schedule,
    "node table and plan": lambda run: tables.check_table_and_plan(run, _squares(BALANCED)),
    "order": _order,
    "colors by row": _colors_by_row,
    "neighbors": _neighbors,
    "check": _check,
    "three and four": _edge_colors,
    "six": lambda run: _corner_colors(run, six.six, 6),
    "five": lambda run: _corner_colors(run, five.five, 5),
    "sweep": lambda run: _corner_colors(run, sweep.sweep, 6),
    "sweep5": lambda run: _corner_colors(run, five.sweep5, 5),
}


INNER = (  # the kernels that the jobs call, beside the entries
    build.build_tree,
    three.three,
    three.three_top_down,
    four.four,
    five.five,
    six.six,
    sweep.sweep,
    five.sweep5,
    conflict_graph.conflict_graph,
    check.check_graph,
    smallest_last.smallest_last,
    even.even_out,
)


@cache
def _library(of_entries: bool) -> Library:
    library = building.load(Fingerprint(ENTRIES if of_entries else INNER))
    assert library
    return library


def run_job(name: str, compiled: bool) -> None:
    """Run one of `JOBS`, and raise if a kernel is wrong."""

    def run(kernel: Run, *arguments: Any) -> Any:
        way = _library(kernel in ENTRIES).call if compiled else engine.interpret
        return way(kernel, *arguments)

    JOBS[name](run)
