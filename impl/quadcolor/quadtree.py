"""The Quadtree: checked squares in the caller's order, and the tree that the algorithms use."""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from quadcolor.algorithms.entries.rows import judge_range, put_in_order
from quadcolor.algorithms.flat import MAX_LEVEL, Tree
from quadcolor.algorithms.results import Ordered
from quadcolor.algorithms.verdicts import FINE, verdict_of
from quadcolor.errors import InputError, NotATreeError
from quadcolor.integers import Array, Integers, integer_columns
from quadcolor.running.engine import run
from quadcolor.running.requests import Request, Row, demand
from quadcolor_spec.squares import Square

WORK_OF_BALANCE = 20  # times that of a pass, since its result can be far larger


class Source(Protocol):
    """What a tree remembers of the file that it was read from."""

    def refined(self, fine: "Quadtree", origin: Integers) -> "Source":
        """The same for a refinement, given the row that each of its squares came from."""


@dataclass(frozen=True, eq=False, repr=False)
class Quadtree:
    """Squares that do not overlap, in the order of the rows they came from. It is immutable.

    Make one with `from_leaves`, `from_squares` or `from_forest`. It need not cover its root.

    >>> tree = Quadtree.from_leaves([1, 2, 2], [0, 2, 2], [0, 0, 1])
    >>> len(tree), tree.depth, tree.x.tolist()
    (3, 2, [0, 2, 2])
    """

    _tree: Tree
    _rows: Array | None  # of each square. A stored tree has None if they were in Z-order.
    root_level: int = 0
    """A forest lies in one larger tree, with its roots at this level."""
    _source: Source | None = None

    @classmethod
    def from_leaves(cls, level: ArrayLike, x: ArrayLike, y: ArrayLike) -> "Quadtree":
        """The squares (level, x, y), with 0 <= level <= 60 and 0 <= x, y < 2**level."""
        return cls(*_in_order(integer_columns(level=level, x=x, y=y)))

    @classmethod
    def from_squares(cls, squares: Iterable[tuple[int, int, int]]) -> "Quadtree":
        """The same from rows, such as the spec's squares."""
        rows = list(squares)
        for row, square in enumerate(rows):
            if len(square) != 3:
                raise InputError(f"{square} is not (level, x, y)", [row])
        return cls.from_leaves(*([square[k] for square in rows] for k in range(3)))

    @classmethod
    def from_forest(
        cls, root_x: ArrayLike, root_y: ArrayLike, level: ArrayLike, x: ArrayLike, y: ArrayLike
    ) -> "Quadtree":
        """Squares that are each local to a root, on any grid of equal, equally oriented roots.

        The roots become squares of one larger tree, whose corner is at the least root_x and root_y.
        """
        across, down, levels, xs, ys = integer_columns(
            root_x=root_x, root_y=root_y, level=level, x=x, y=y
        )
        verdict = run(len(levels) // 10, judge_range, levels, xs, ys)
        demand(verdict, len(levels), partial(_row, [levels, xs, ys], 0))
        if len(levels) == 0:
            return cls.from_leaves(levels, xs, ys)
        root_level = max(int(r.max()) - int(r.min()) for r in (across, down)).bit_length()
        if root_level + levels.max() > MAX_LEVEL:
            problem = f"the grid of roots takes {root_level} of the {MAX_LEVEL} levels"
            raise InputError(f"level {levels.max()} is too deep: {problem}", [int(levels.argmax())])
        xs, ys = (((r - r.min()) << levels) + local for r, local in ((across, xs), (down, ys)))
        return cls(*_in_order([levels + root_level, xs, ys], root_level), root_level)

    @cached_property
    def level(self) -> Integers:
        """The level of each row."""
        return self._by_row(self._tree.level)

    @cached_property
    def x(self) -> Integers:
        """The column of each row's square, among the 2**level of its size."""
        return self._by_row(self._tree.x)

    @cached_property
    def y(self) -> Integers:
        """Likewise, counted from the top."""
        return self._by_row(self._tree.y)

    @property
    def depth(self) -> int:
        """The deepest level, counted from the roots."""
        return int(np.asarray(self._tree.level).max(initial=self.root_level)) - self.root_level

    def __len__(self) -> int:
        return len(self._tree.level)

    def __iter__(self) -> Iterator[Square]:
        return map(Square, self.level.tolist(), self.x.tolist(), self.y.tolist())

    def __eq__(self, other: object) -> bool:
        """The same squares in the same rows."""
        return isinstance(other, Quadtree) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy works out its read-only columns afresh."""
        return Quadtree, (self._tree, self._rows, self.root_level, self._source)

    def __repr__(self) -> str:
        return f"<Quadtree of {len(self):,} squares, depth {self.depth}>"

    def _by_row(self, values: Any) -> Integers:
        result = np.empty(len(self), np.int64)
        result[ordered(self).rows] = values
        result.flags.writeable = False
        return result.view()  # whose flag cannot be set back

    def _key(self) -> tuple[bytes, ...]:
        return self.level.tobytes(), self.x.tobytes(), self.y.tobytes()


def ordered(tree: Quadtree) -> Ordered:
    """The tree as the algorithms take it. This is the one way in for the rest of the package."""
    demand_tree(tree)
    rows: Any = np.arange(len(tree), dtype=np.int32) if tree._rows is None else tree._rows
    return Ordered(verdict_of(FINE), tree._tree, rows)


def ask(tree: Quadtree, kernel: Callable[..., Any], request: Request, *arguments: Any) -> Any:
    """The result of one of the entries, unless its verdict is an error."""
    mesh = ordered(tree)
    work = _work(mesh, request) * (WORK_OF_BALANCE if kernel.__name__ == "balance_mesh" else 1)
    result = run(work, kernel, mesh, request.options, *arguments)
    demand(result.verdict, len(tree), partial(as_given, tree), request)
    return result


def _work(mesh: Ordered, request: Request) -> int:
    """A pass over the tree, gaps included; or more, where few rows can make a far larger result."""
    work, level = len(mesh.tree.split), mesh.tree.level
    if len(level) and (request.adjacency == "hanging" or request.distance == 2):
        work += 4 * work + min(len(level), 1 << int(np.ptp(level))) ** 2 // 32
    return work


def covers(tree: Quadtree, root_level: int) -> bool:
    """There are squares, and they fill every square of this level that they lie in."""
    level, x, y = map(np.asarray, ordered(tree).tree[:3])
    up = level - root_level
    roots = 1 + np.count_nonzero(np.diff(x >> up) | np.diff(y >> up))  # Z-order groups them
    area = sum(int(n) << 2 * (MAX_LEVEL - k) for k, n in enumerate(np.bincount(up)))
    return area == int(roots) << 2 * MAX_LEVEL


def source_of(tree: Quadtree) -> Source | None:
    """Its file, if it came from one."""
    demand_tree(tree)
    return tree._source


def as_given(tree: Quadtree, row: int) -> Row:
    """A square as its row gave it: in a forest, within its own root."""
    return _row([tree.level, tree.x, tree.y], tree.root_level, row)


def demand_tree(value: object) -> None:
    """Refuse anything but a `Quadtree`, and say what to call to make one of it."""
    if isinstance(value, Quadtree):
        return
    if isinstance(value, str | bytes | os.PathLike):
        remedy = f"quadcolor.read({os.fsdecode(value)!r})"
    elif hasattr(value, "columns") or hasattr(value, "keys"):
        remedy = 'Quadtree.from_leaves(table["level"], table["x"], table["y"])'
    elif hasattr(value, "cell_state"):
        remedy = "quadcolor.from_discretize(mesh)"
    else:
        remedy = "Quadtree.from_squares(rows), or Quadtree.from_leaves(level, x, y),"
    raise NotATreeError(f"a Quadtree is needed, not {type(value).__name__}; call {remedy} first")


def _row(columns: list[Integers], root_level: int, row: int) -> Row:
    level, x, y = (int(column[row]) for column in columns)
    depth = level - root_level
    return (depth, x % 2**depth, y % 2**depth) if root_level else (level, x, y)


def _in_order(columns: list[Integers], root_level: int = 0) -> tuple[Tree, Array]:
    """With gaps, a row can need a split at each of its levels."""
    count, deepest = len(columns[0]), int(columns[0][:4096].max(initial=0))
    mesh = run(count * max(1, min(deepest, MAX_LEVEL) // 12) // 4, put_in_order, *columns)
    demand(mesh.verdict, count, partial(_row, columns, root_level))
    own = (  # the caller may change the columns that it gave
        cells.copy() if np.may_share_memory(cells, given) else cells
        for cells, given in zip(mesh.tree, columns, strict=False)
    )
    return Tree(*own, *mesh.tree[3:]), mesh.rows
