"""The graph of the squares that must differ, under any options, within the limits on its size."""

from quadcolor.algorithms.conflicts import contracts
from quadcolor.algorithms.conflicts.hanging_nodes import written_nodes
from quadcolor.algorithms.conflicts.periodic_neighbors import periodic_graph
from quadcolor.algorithms.conflicts.two_steps import pairs_on_lists, two_steps
from quadcolor.algorithms.conflicts.unique_lists import is_worth_another_try, room_needed
from quadcolor.algorithms.flat import NONE, Graph, Pairs, Tree, blank, filled
from quadcolor.algorithms.limits import MAX_ENTRIES, pair_limit
from quadcolor.algorithms.options import (
    HANGING,
    WRAP_X,
    WRAP_Y,
    Options,
    adjacency_of,
    has_corners,
    has_plain_adjacency,
    wraps,
)
from quadcolor.algorithms.results import Conflicts, Listed
from quadcolor.algorithms.tree.graph import edges_of, max_degree, turned_around, with_sorted_lists
from quadcolor.algorithms.tree.neighbors import neighbor_pairs
from quadcolor.algorithms.tree.unbalanced import first_unbalanced
from quadcolor.algorithms.verdicts import (
    CROWDED_CELL,
    CROWDED_NODE,
    FINE,
    TOO_MANY_CONFLICTS,
    Verdict,
    verdict_of,
)
from quadcolor.contracts import ensure

USUAL_DEGREE = 32


def too_large(cause: int, crowd: int) -> Conflicts:
    """A refusal, with the most cells that have one thing in common if that is known."""
    return Conflicts(Verdict(cause, NONE, NONE, crowd), Graph(filled(1, 0), blank(0)))


def unless_too_large(graph: Graph) -> Conflicts:
    """The finished lists, now in ascending order."""
    if room_needed(graph) > MAX_ENTRIES:
        return too_large(TOO_MANY_CONFLICTS, 0)
    return Conflicts(verdict_of(FINE), with_sorted_lists(graph))


def joined(out: Graph, back: Graph, halfway_too: bool) -> Conflicts:
    """The graph of `two_steps`. If the usual room is too little, the first try tells how much."""
    graph = two_steps(out, back, halfway_too, min(USUAL_DEGREE * len(out.start), MAX_ENTRIES))
    if is_worth_another_try(graph, MAX_ENTRIES):
        return unless_too_large(two_steps(out, back, halfway_too, room_needed(graph)))
    return unless_too_large(graph)


def hanging_graph(tree: Tree, wrap_x: bool, wrap_y: bool) -> Conflicts:
    """Join every two squares that write to one node, as all do that touch."""
    touching = periodic_graph(tree, True, wrap_x, wrap_y)
    if room_needed(touching) > MAX_ENTRIES:
        return too_large(TOO_MANY_CONFLICTS, 0)
    nodes, limit = 4 * len(tree.level), pair_limit(len(tree.level))
    written = written_nodes(tree, wrap_x, wrap_y, touching, nodes + limit)
    if room_needed(written) > nodes + limit:  # each entry but a node's first makes a pair
        return too_large(CROWDED_NODE, 0)
    writers = turned_around(written, nodes)
    if pairs_on_lists(writers) > limit:
        return too_large(CROWDED_NODE, max_degree(writers))
    return joined(written, writers, False)


def at_distance_one(tree: Tree, options: Options) -> Conflicts:
    """The neighbors, under this adjacency and on this domain."""
    wrap_x, wrap_y = wraps(options, WRAP_X), wraps(options, WRAP_Y)
    if adjacency_of(options) == HANGING:
        return hanging_graph(tree, wrap_x, wrap_y)
    return unless_too_large(periodic_graph(tree, has_corners(options), wrap_x, wrap_y))


def is_balanced_across(tree: Tree, options: Options) -> bool:
    """Squares that share an edge, across periodic sides too, differ by one level at most."""
    graph = periodic_graph(tree, False, wraps(options, WRAP_X), wraps(options, WRAP_Y))
    return first_unbalanced(tree, edges_of(graph)) == NONE


@ensure(contracts.is_the_specs_graph)
def conflict_graph(tree: Tree, options: Options) -> Conflicts:
    """At distance two, squares conflict also if they have a neighbor in common."""
    near = at_distance_one(tree, options)
    if near.verdict.cause != FINE or options.distance < 2:
        return near
    is_crowded = pairs_on_lists(near.graph) > pair_limit(len(tree.level))
    if is_crowded and not is_balanced_across(tree, options):
        return too_large(CROWDED_CELL, max_degree(near.graph))
    return joined(near.graph, near.graph, True)


def no_pairs(verdict: Verdict) -> Listed:
    """A refusal."""
    return Listed(verdict, Pairs(blank(0), blank(0)))


def conflict_pairs(tree: Tree, options: Options) -> Listed:
    """The same as pairs, each once."""
    if has_plain_adjacency(options):
        return Listed(verdict_of(FINE), neighbor_pairs(tree, has_corners(options)))
    found = conflict_graph(tree, options)
    if found.verdict.cause != FINE:
        return no_pairs(found.verdict)
    return Listed(found.verdict, edges_of(found.graph))
