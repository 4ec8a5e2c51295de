"""Which squares are neighbors: the three adjacencies, on a plain or a periodic domain."""

from dataclasses import dataclass
from typing import Any, Literal, get_args

import numpy as np

from quadcolor.algorithms import hanging, neighbors
from quadcolor.algorithms.flat import Graph
from quadcolor.algorithms.periodic import periodic_graph
from quadcolor.contracts import beyond_crosshair, ensure
from quadcolor.contracts.meaning import contact
from quadcolor.engine import ENTRIES_A_SQUARE, run
from quadcolor.errors import InputError, one_of, optional
from quadcolor.integers import Integers
from quadcolor.quadtree import Quadtree, ordered
from quadcolor_spec import coloring, squares
from quadcolor_spec.hanging import share_node
from quadcolor_spec.periodic import domain, wrapped

Adjacency = Literal["corner", "edge", "hanging"]
Periodic = Literal["x", "y", "xy"]

# All the cells along a side of a far larger cell conflict with each other, so on an unbalanced
# mesh the hanging graph can be quadratic. The cap keeps its indices within 32 bits.
SHARED_WRITES, SHARED_WRITES_A_CELL, SHARED_WRITES_CAP = 50_000_000, 50, 10**9


@dataclass(frozen=True)
class Conflicts:
    """An adjacency and a domain: all that decides which squares must differ."""

    adjacency: Adjacency
    periodic: Periodic | None

    def __post_init__(self) -> None:
        one_of("adjacency", self.adjacency, get_args(Adjacency))
        if self.periodic is not None:
            one_of("periodic", self.periodic, get_args(Periodic))

    def __str__(self) -> str:
        wrapped = f", periodic in {self.periodic}" if self.periodic else ""
        return f"{self.adjacency} adjacency{wrapped}"

    @property
    def in_the_paper(self) -> bool:
        """The paper's theorems apply."""
        return self.adjacency != "hanging" and self.periodic is None

    def by_definition(self, tree: Quadtree) -> squares.Adjacency:
        """The spec's own predicate. Only contracts use it."""
        on = domain(list(tree), *self.wraps)
        if self.adjacency == "hanging":
            return share_node(list(tree), on)
        return wrapped(contact(self.adjacency == "corner"), on)

    @property
    def wraps(self) -> list[bool]:
        """Whether x wraps, and whether y does."""
        return [axis in (self.periodic or "") for axis in "xy"]

    def graph(self, tree: Quadtree) -> Graph:
        """The graph on the squares, numbered in Z-order."""
        if self.adjacency == "hanging":
            writers = ordered(tree).run(hanging.node_writers, *self.wraps)
            entries = 2 * _shared_writes(writers, len(tree))
            work = max(len(tree), entries // ENTRIES_A_SQUARE)
            graph: Graph = run(work, hanging.conflict_graph, len(tree), writers)
        elif self.periodic:
            graph = ordered(tree).run(periodic_graph, self.adjacency == "corner", *self.wraps)
        else:
            graph = ordered(tree).run(neighbors.neighbor_graph, self.adjacency == "corner")
        return graph

    def row_pairs(self, tree: Quadtree) -> tuple[Integers, Integers]:
        """The two rows of each pair, in no particular order."""
        if self.in_the_paper:
            first, second = ordered(tree).run(neighbors.neighbor_pairs, self.adjacency == "corner")
        else:
            first, second = edges(self.graph(tree))
        return ordered(tree).rows_of(first), ordered(tree).rows_of(second)


def edges(graph: Graph) -> tuple[Integers, Integers]:
    """Each edge of a graph once, as two columns."""
    start, second = np.asarray(graph.start), np.asarray(graph.neighbor)
    first = np.repeat(np.arange(len(start) - 1), np.diff(start))
    once = first < second
    return first[once], second[once]


def _shared_writes(writers: Graph, cells: int) -> int:
    """How often two cells write to one node, if that is within the limit."""
    limit = min(SHARED_WRITES + SHARED_WRITES_A_CELL * cells, SHARED_WRITES_CAP)
    counts = np.diff(np.asarray(writers.start)).astype(np.int64)
    total = int((counts * (counts - 1) // 2).sum())
    if total > limit:
        raise InputError(
            f"hanging adjacency gives more than the limit of {limit:,} conflicts, "
            f"with {counts.max():,} cells on one node; balance the mesh first"
        )
    return total


def sorted_pairs(first: Integers, second: Integers) -> Integers:
    """Pairs of rows as (i, j) with i <= j, in ascending order, each once."""
    keys = np.sort(np.minimum(first, second) << 32 | np.maximum(first, second))
    keys = keys[np.diff(keys, prepend=-1) != 0]
    return np.column_stack((keys >> 32, keys & 0xFFFFFFFF))


def _are_the_specs_rows(
    tree: Quadtree, adjacency: Adjacency, periodic: Periodic | None, result: Integers
) -> bool:
    adjacent = Conflicts(adjacency, periodic).by_definition(tree)
    return list(map(tuple, result.tolist())) == coloring.neighbor_pairs(list(tree), adjacent)


@ensure(_are_the_specs_rows)
@beyond_crosshair
def neighbor_pairs(
    tree: Quadtree, adjacency: Adjacency = "corner", *, periodic: Periodic | None = None
) -> Integers:
    """The rows (i, j) of every two neighbors, with i < j, in ascending order.

    >>> neighbor_pairs(Quadtree.from_leaves([1, 1, 1], [0, 1, 1], [0, 0, 1]), "edge").tolist()
    [[0, 1], [1, 2]]
    """
    return sorted_pairs(*Conflicts(adjacency, periodic).row_pairs(tree))


def to_scipy(
    tree: Quadtree, adjacency: Adjacency = "corner", *, periodic: Periodic | None = None
) -> Any:
    """The neighbor graph as a symmetric `scipy.sparse.csr_array` of ones."""
    sparse = optional("scipy.sparse", "to_scipy")
    first, second = Conflicts(adjacency, periodic).row_pairs(tree)
    places = np.concatenate((first, second)), np.concatenate((second, first))
    return sparse.csr_array((np.ones(2 * len(first), np.int32), places), shape=(len(tree),) * 2)


def to_networkx(
    tree: Quadtree, adjacency: Adjacency = "corner", *, periodic: Periodic | None = None
) -> Any:
    """The neighbor graph as a `networkx.Graph` on the rows, each with its level, x and y."""
    pairs = neighbor_pairs(tree, adjacency, periodic=periodic)
    graph = optional("networkx", "to_networkx").Graph()
    graph.add_nodes_from((row, square._asdict()) for row, square in enumerate(tree))
    graph.add_edges_from(pairs.tolist())
    return graph
