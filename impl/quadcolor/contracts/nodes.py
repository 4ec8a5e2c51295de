"""The contracts of `algorithms/nodes.py`."""

from collections.abc import Hashable, Sequence

from quadcolor.algorithms.flat import HIGH, INSIDE, LOW, OUTSIDE, Graph, Tree
from quadcolor.contracts.meaning import lists_of, squares_of
from quadcolor_spec import hanging, periodic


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
