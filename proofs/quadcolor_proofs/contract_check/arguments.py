"""Make a function's arguments from some squares and a few switches, going by parameter names.

A function whose parameters can all be made is called directly. Any other is a step with inner
state, and its contracts are checked as the functions that call it run.
"""

import inspect
from collections.abc import Callable, Sequence
from itertools import product
from typing import Any, get_args

from quadcolor.algorithms.entries.rows import put_in_order
from quadcolor.algorithms.flat import Elimination, Graph, Tree, Wide
from quadcolor.algorithms.meaning import conflict
from quadcolor.algorithms.options import Options
from quadcolor.algorithms.results import Ordered
from quadcolor.option_types import ADJACENCIES, ALGORITHMS, PERIODS, Algorithm, Request
from quadcolor.plugins.values import Rows, elimination_of, graph_of, tree_of
from quadcolor.quadtree import Quadtree
from quadcolor_proofs.contract_check.discovery import Subject
from quadcolor_proofs.contract_check.monitor import parameter_names
from quadcolor_spec.boxes import touch
from quadcolor_spec.coloring import greedy_coloring
from quadcolor_spec.orders import z_order
from quadcolor_spec.periodic import domain, wrapped
from quadcolor_spec.squares import Adjacency, Square, parent

EITHER = (False, True)
OPTION_VALUES: dict[str, Sequence[Any]] = {  # by the name of the public functions' parameter
    "adjacency": ADJACENCIES,
    "algorithm": get_args(Algorithm),
    "periodic": PERIODS,
    "distance": (1, 2),
    "even": EITHER,
}


def _column(k: int) -> Callable[[Rows, bool, bool], list[int]]:
    """Give the maker of the column level, x or y. Its rows may be unsorted, and have a fault."""

    def column(rows: Rows, overlapping: bool, unsorted: bool) -> list[int]:
        squares = list(rows)
        if overlapping and rows:
            squares.append(_faulty_row(rows[0], out_of_range=unsorted and len(rows) % 3 == 0))
        return [square[k] for square in (squares if unsorted else z_order(squares))]

    return column


def _faulty_row(first: Square, out_of_range: bool) -> Square:
    """Make a row that overlaps the first one. If asked, move it out of range where it can be."""
    s = parent(first) if first.level % 2 else first
    if not out_of_range:
        return s
    side = 1 << s.level
    return Square(s.level, s.x + side * (s.y % 2), s.y - side * (s.x % 2))


def _adjacent(rows: Rows, dense: bool) -> Adjacency:
    """Choose corner adjacency, or else one whose graph is beyond the paper's degree bound."""
    return conflict(list(rows), (Request("hanging", "xy") if dense else Request()).options)


def _options(rows: Rows, plain: bool) -> Options:
    """Let the mesh pick one set of options. `Driver.option_sets` has them all, for a few meshes."""
    named = [
        Options(*each) for each in product(range(4), range(len(ALGORITHMS) - 1), [0], [1], EITHER)
    ]
    others = [
        Options(*each) for each in product(range(1, 4), [0], range(len(PERIODS)), (1, 2), EITHER)
    ]
    choices = named if plain else others
    mark = sum(k * (3 * s.level + 5 * s.x + 11 * s.y) for k, s in enumerate(rows, 1))
    return choices[mark % len(choices)]


def _every_choice(values: dict[str, Sequence[Any]]) -> list[dict[str, Any]]:
    """List every way to give each name one of its values."""
    return [dict(zip(values, choice, strict=True)) for choice in product(*values.values())]


def _touching(rows: Rows, wrap_x: bool, wrap_y: bool) -> Graph:
    return graph_of(rows, wrapped(touch, domain(rows, wrap_x, wrap_y)))


def _colors(rows: Rows, dense: bool) -> list[int]:
    color = greedy_coloring(rows, _adjacent(rows, dense))
    return [color[s] + color[s] // 3 for s in z_order(rows)]  # with a gap, as `three` can leave


def _any_colors(rows: Rows, dense: bool) -> list[int]:
    """Give proper colors if `dense`, and otherwise colors that clash and go out of range."""
    return _colors(rows, False) if dense else [(s.x + s.level * s.y) % 5 - 1 for s in z_order(rows)]


def _nodes(rows: Rows, sparse: bool) -> list[int]:
    """Make a table of nodes with three columns, which has repeats and negative entries."""
    nodes = [node for s in rows for node in (s.x, s.y - 1, (s.x + s.y + s.level) % 5)]
    return [node % 7 * 2**28 + node % 3 if sparse and node >= 0 else min(node, 7) for node in nodes]


def _blocks(rows: Rows, dense: bool) -> list[int]:
    """Make blocks for `_colors`. Each has one color, unless the rows are a multiple of three."""
    colors = _colors(rows, dense)
    if len(rows) % 3 == 0:
        return [k // 2 + s.y - 1 for k, s in enumerate(rows)]
    return [k if s.x % 2 else colors.index(colors[k]) for k, s in enumerate(rows)]


# The parameters of each maker, other than `rows`, are switches that are tried both ways.
MAKERS: dict[tuple[str, object], Callable[..., Any]] = {
    ("tree", Tree): tree_of,
    ("tree", Quadtree): lambda rows: Quadtree.from_squares(rows),
    ("graph", Graph): lambda rows, dense: graph_of(rows, _adjacent(rows, dense)),
    ("touching", Graph): _touching,
    ("mesh", Ordered): lambda rows: put_in_order(*([s[k] for s in rows] for k in range(3))),
    ("options", Options): _options,
    ("given", Wide): lambda rows: [(s.x + s.level * s.y) % 4 for s in rows],
    ("numbers", Wide): lambda rows: [(s.x + 2 * s.y) % len(rows) for s in rows],
    ("size", int): lambda rows: 1 + len(rows) % 5,
    ("nodes", list[int]): _nodes,
    ("height", int): lambda rows: len(rows),
    ("width", int): lambda: 3,
    ("writes", Graph): lambda rows: Graph([*range(0, 3 * len(rows) + 1, 3)], _nodes(rows, False)),
    ("node_count", int): lambda: 8,
    ("block_colors", list[int]): lambda rows, tight: [
        s.y if tight else k for k, s in enumerate(rows)
    ],
    ("blocks", list[int]): _blocks,
    ("values", list[int]): lambda rows: [s.level for s in rows],
    ("most", int): lambda rows, tight: 4 * len(rows) if tight else 500 * len(rows),
    ("level", Wide): _column(0),
    ("x", Wide): _column(1),
    ("y", Wide): _column(2),
    ("colors", list[int]): _colors,
    ("colors", Wide): _any_colors,
    ("highest", int): lambda tight: 2 if tight else 2**63 - 1,
    ("removed", Elimination): lambda rows, dense: elimination_of(rows, _adjacent(rows, dense)),
    ("bound", int): lambda tight: 4 if tight else 5,
    ("corners", bool): lambda corners: corners,
    ("wrap_x", bool): lambda wrap_x: wrap_x,
    ("wrap_y", bool): lambda wrap_y: wrap_y,
    ("even", None): lambda even: even,
    ("adjacency", None): lambda edge: "edge" if edge else "corner",
    ("periodic", None): lambda wrap_x: "x" if wrap_x else None,
}


def _makers(subject: Subject) -> dict[str, Callable[..., Any] | None]:
    """Find a maker for each parameter, or None. A parameter with a default can do without."""
    makers = {}
    for name, parameter in inspect.signature(subject.function).parameters.items():
        is_optional = parameter.default is not parameter.empty
        maker = MAKERS.get((name, None if is_optional else parameter.annotation))
        if maker or not is_optional:
            makers[name] = maker
    return makers


def integer_parameters(subject: Subject) -> dict[str, type] | None:
    """Give the type of each parameter, if they are all integers or booleans."""
    parameters = inspect.signature(subject.function).parameters
    types = {name: parameter.annotation for name, parameter in parameters.items()}
    return types if all(kind in (int, bool) for kind in types.values()) else None


class Driver:
    """Makes the arguments of one function."""

    def __init__(self, makers: dict[str, Callable[..., Any]], parameters: Sequence[str]) -> None:
        self._makers = makers
        self._parameters = parameters
        self.switches = sorted({n for m in makers.values() for n in parameter_names(m)} - {"rows"})

    def arguments(self, rows: Rows, switches: dict[str, bool]) -> dict[str, Any]:
        """Make the arguments for these squares, in this order of the rows."""
        values = {"rows": rows, **switches}
        return {
            name: maker(*(values[key] for key in parameter_names(maker)))
            for name, maker in self._makers.items()
        }

    def option_sets(self) -> list[dict[str, Any]]:
        """List the arguments for every set of options, valid or not, if the function takes any."""
        if "options" in self._parameters:
            return [{"options": Request(**each).options} for each in _every_choice(OPTION_VALUES)]
        own = {name: OPTION_VALUES[name] for name in self._parameters if name in OPTION_VALUES}
        return _every_choice(own) if own else []


def driver_for(subject: Subject) -> Driver | None:
    """Give the driver of a function, if every parameter can be made."""
    makers = _makers(subject)
    known = {name: maker for name, maker in makers.items() if maker}
    return Driver(known, parameter_names(subject.function)) if len(known) == len(makers) else None


def is_driven(subject: Subject) -> bool:
    """Tell whether the checker can call this function directly."""
    return integer_parameters(subject) is not None or driver_for(subject) is not None
