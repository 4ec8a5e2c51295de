"""The chromatic number, exactly: a clique from below, a coloring from above, and SAT between.

An obstacle to k colors is nearly always small and local. So the solver is first given short runs
of squares in Z-order, and longer runs only if those can all be colored.
"""

import math
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from quadcolor import coloring
from quadcolor.adjacency import neighbor_pairs
from quadcolor.checking import clashes
from quadcolor.errors import CheckError, InputError, optional
from quadcolor.integers import Integers
from quadcolor.option_types import Adjacency, Periodic
from quadcolor.quadtree import Quadtree, ordered
from quadcolor_spec.coloring import least_color_not_in

Neighbors = dict[int, set[int]]

CONFLICTS_BETWEEN_CLOCK_CHECKS = 2_000
SHRINK_UP_TO = 300  # squares in an obstacle


@dataclass(frozen=True, eq=False)
class Chromatic:
    """Bounds on the fewest colors that a mesh needs, as `chromatic` returns them.

    Attributes:
        lower_bound, upper_bound: They are equal unless the time limit was reached.
        colors: A proper coloring with `upper_bound` colors.
        witness: Rows that by themselves need `lower_bound` colors.
        reason: Why they do, in words.

    Example:
        >>> found = chromatic(Quadtree.from_squares([(1, 0, 0), (1, 1, 1)]))
        >>> found.chromatic_number, found.witness.tolist()
        (2, [0, 1])
    """

    lower_bound: int
    upper_bound: int
    colors: Integers
    witness: Integers
    reason: str

    @property
    def chromatic_number(self) -> int | None:
        """The fewest colors that suffice, or None if that was not settled."""
        return self.upper_bound if self.lower_bound == self.upper_bound else None


def chromatic(
    tree: Quadtree,
    adjacency: Adjacency = "corner",
    *,
    periodic: Periodic | None = None,
    time_limit: float | None = None,
    distance: int = 1,
) -> Chromatic:
    """Find the fewest colors that suffice, and show why one fewer fails.

    Parameters:
        tree: The mesh.
        adjacency, periodic, distance: Which squares conflict, as for `color`.
        time_limit: After so many seconds, return the bounds that have been reached.

    Returns:
        A `Chromatic`, with the bounds, a coloring and a witness.

    Raises:
        InputError: An option is not valid, or the mesh has too many conflicts.
        MissingExtraError: A SAT solver has to decide, and the [verify] extra is missing.

    Example:
        >>> chromatic(Quadtree.from_leaves([1, 1, 1, 1], [0, 1, 0, 1], [0, 0, 1, 1])).reason
        '4 squares are all neighbors of each other'
    """
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"the time limit must be 0 seconds or more, not {time_limit}")
    deadline = time.monotonic() + (math.inf if time_limit is None else time_limit)
    options: dict[str, Any] = {"periodic": periodic, "distance": distance}
    row_of = np.asarray(ordered(tree).rows, np.int64)
    square_of = np.argsort(row_of)  # the search goes by Z-order
    colors = _renumbered(coloring.color(tree, adjacency, **options)[row_of])
    graph = _graph_of(len(tree), square_of[neighbor_pairs(tree, adjacency, **options)])
    witness = _large_clique(graph, len(set(colors)), deadline)
    lower = len(witness)
    reason = _reason_of_a_clique(lower)
    with suppress(TimeoutError):  # the bounds so far stand
        while lower < len(set(colors)):
            found = _color_or_obstacle(graph, lower, deadline)
            if isinstance(found, dict):
                colors = _renumbered(np.array([found[v] for v in graph]))
            else:
                witness = found
                reason = f"a SAT solver finds no way to color {len(found):,} of the squares"
                reason += f" with {lower} colors"
                lower += 1
    by_row = np.array(colors, np.int64)[square_of]
    faults = clashes(tree, by_row, adjacency, **options)
    if len(faults) > 0:
        raise CheckError(
            "the solver's coloring gives these neighbors one color", faults[0].tolist()
        )
    return Chromatic(lower, len(set(colors)), by_row, np.sort(row_of[witness]), reason)


def _graph_of(count: int, pairs: Integers) -> Neighbors:
    graph: Neighbors = {v: set() for v in range(count)}
    for v, w in pairs.tolist():
        graph[v].add(w)
        graph[w].add(v)
    return graph


def _reason_of_a_clique(size: int) -> str:
    if size == 0:
        return "there are no squares"
    if size == 1:
        return "a square needs a color"
    return f"{size} squares are all neighbors of each other"


def _renumbered(colors: Integers) -> list[int]:
    return list(np.unique(colors, return_inverse=True)[1].tolist())


def _large_clique(graph: Neighbors, enough: int, deadline: float) -> list[int]:
    """Find the largest clique that can be grown greedily from any one edge."""
    best = list(graph)[:1]
    for v, w in ((a, b) for a in graph for b in sorted(graph[a]) if a < b):
        clique = [v, w]
        common = graph[v] & graph[w]
        while common:
            clique.append(min(common))
            common &= graph[clique[-1]]
        best = max(best, clique, key=len)
        if len(best) >= enough or time.monotonic() > deadline:
            break
    return best


def peel(graph: Neighbors, part: Iterable[int], k: int) -> tuple[Neighbors, list[int]]:
    """Peel off what has fewer than k neighbors left, since it can always be colored last."""
    inside = set(part)
    core = {v: graph[v] & inside for v in sorted(inside)}
    peeled = [v for v in core if len(core[v]) < k]
    for v in peeled:  # the list grows
        for w in sorted(core.pop(v)):
            core[w].discard(v)
            if len(core[w]) == k - 1:
                peeled.append(w)
    return core, peeled


def _solve(graph: Neighbors, part: Iterable[int], k: int, deadline: float) -> dict[int, int] | None:
    """Color this part of the graph with k colors, or give None if that cannot be done."""
    solvers = optional("pysat.solvers", "settling this chromatic number", "verify")
    _check_clock(deadline)
    core, peeled = peel(graph, part, k)
    has = {v: range(k * i + 1, k * i + k + 1) for i, v in enumerate(core)}  # a variable a color
    with solvers.Cadical195() as solver:
        for v in core:
            _check_clock(deadline)
            solver.add_clause(list(has[v]))
            for w in sorted(core[v]):
                if v < w:
                    solver.append_formula([[-a, -b] for a, b in zip(has[v], has[w], strict=True)])
        for c, v in enumerate(_large_clique(core, k, deadline)[:k]):  # names of colors are free
            solver.add_clause([has[v][c]])
        answer = None
        while answer is None:
            _check_clock(deadline)
            solver.conf_budget(CONFLICTS_BETWEEN_CLOCK_CHECKS)
            with ThreadPoolExecutor(1) as aside:  # Ctrl-C wrecks a solver in the main thread
                answer = aside.submit(solver.solve_limited).result()
        if not answer:
            return None
        true = set(solver.get_model())
    color = {v: next(c for c in range(k) if has[v][c] in true) for v in core}
    for v in reversed(peeled):
        color[v] = least_color_not_in(color[w] for w in graph[v] if w in color)
    return color


def _check_clock(deadline: float) -> None:
    if time.monotonic() >= deadline:
        raise TimeoutError


def _runs(vertices: list[int]) -> Iterator[list[int]]:
    """Yield overlapping runs of 64 vertices, then of 1,024 and so on, short of the whole."""
    length = 64
    while length < len(vertices):
        yield from (vertices[k : k + length] for k in range(0, len(vertices), length // 2))
        length *= 16


def _color_or_obstacle(graph: Neighbors, k: int, deadline: float) -> dict[int, int] | list[int]:
    """Find a coloring with k colors, or else some vertices that have none."""
    core, _ = peel(graph, graph, k)
    for run in _runs(list(core)):
        if _solve(graph, run, k, deadline) is None:
            return _shrunk(graph, run, k, deadline)
    color = _solve(graph, graph, k, deadline)
    return _shrunk(graph, list(core), k, deadline) if color is None else color


def _shrunk(graph: Neighbors, obstacle: list[int], k: int, deadline: float) -> list[int]:
    """Drop the vertices that an obstacle can do without, for as long as time allows."""
    obstacle = list(peel(graph, obstacle, k)[0])
    if len(obstacle) > SHRINK_UP_TO:
        return obstacle
    with suppress(TimeoutError):  # it is an obstacle all the same
        for v in obstacle.copy():
            rest = [w for w in obstacle if w != v]
            if _solve(graph, rest, k, deadline) is None:
                obstacle = rest
    return obstacle
