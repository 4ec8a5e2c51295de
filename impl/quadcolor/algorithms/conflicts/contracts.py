"""The contracts of the kernels in this folder, file by file."""

from collections.abc import Hashable, Sequence

from quadcolor.algorithms.flat import HIGH, INSIDE, LOW, OUTSIDE, Graph, Tree
from quadcolor.algorithms.meaning import conflict, contact, is_graph_of, lists_of, squares_of
from quadcolor.algorithms.options import Options
from quadcolor.algorithms.results import Conflicts
from quadcolor_spec import hanging, periodic

# periodic_neighbors.py


def is_the_wrapped_graph(
    tree: Tree, corners: bool, wrap_x: bool, wrap_y: bool, result: Graph
) -> bool:
    domain = periodic.domain(squares_of(tree), wrap_x, wrap_y)
    in_order = Graph(result.start, [t for each in lists_of(result) for t in sorted(each)])
    return is_graph_of(tree, in_order, periodic.wrapped(contact(corners), domain))


# hanging_nodes.py


def is_a_point_and_a_span(point: int, low: int, high: int, period: int) -> bool:
    is_in_one_period = period == 0 or max(point, high) - min(point, low) <= period
    return (
        is_in_one_period
        and min(point, low, period) >= 0
        and low < high
        and max(point, high, period) <= 2**60
    )


def locates_the_point(point: int, low: int, high: int, period: int, result: int) -> bool:
    copies = (point - period, point, point + period)
    if low in copies or high in copies:
        return result == (LOW if low in copies else HIGH)
    return result == (INSIDE if low < point < high else OUTSIDE)


def _writers(written: Sequence[Sequence[Hashable]]) -> list[list[int]]:
    nodes = {node for nodes in written for node in nodes}
    return sorted([s for s, nodes in enumerate(written) if node in nodes] for node in nodes)


def are_the_specs_nodes(tree: Tree, wrap_x: bool, wrap_y: bool, most: int, result: Graph) -> bool:
    """The nodes have other names here, but the same squares write to each."""
    squares = squares_of(tree)
    nodes = hanging.written_nodes(squares, periodic.domain(squares, wrap_x, wrap_y))
    if (total := sum(map(len, nodes.values()))) > most:
        return len(result.neighbor) < result.start[-1]
    expected = _writers([list(nodes[s]) for s in squares])
    return len(result.neighbor) == total and _writers(lists_of(result)) == expected


# conflict_graph.py


def is_the_specs_graph(tree: Tree, options: Options, result: Conflicts) -> bool:
    return is_graph_of(tree, result.graph, conflict(squares_of(tree), options))
