"""The Quadtree: checked squares in the caller's order, and the tree that the algorithms use."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from quadcolor.algorithms.flat import MAX_LEVEL, Tree
from quadcolor.errors import InputError, NotATreeError
from quadcolor.integers import Integers, integer_columns
from quadcolor.ordered import MAX_SQUARES, Ordered, in_its_root, put_in_order
from quadcolor_spec.squares import Square

BLOCK = 2**15  # rows that are checked at a time, so as to stay in the cache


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
    _rows: Integers | None
    root_level: int = 0
    """A forest lies in one larger tree, with its roots at this level."""
    _source: Source | None = None

    @classmethod
    def from_leaves(cls, level: ArrayLike, x: ArrayLike, y: ArrayLike) -> "Quadtree":
        """The squares (level, x, y), with 0 <= level <= 60 and 0 <= x, y < 2**level."""
        levels, xs, ys = integer_columns(level=level, x=x, y=y)
        _check_ranges(levels, xs, ys)
        return cls(*put_in_order(levels, xs, ys))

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
        _check_ranges(levels, xs, ys)
        if len(levels) == 0:
            return cls.from_leaves(levels, xs, ys)
        root_level = max(int(r.max()) - int(r.min()) for r in (across, down)).bit_length()
        if root_level + levels.max() > MAX_LEVEL:
            problem = f"the grid of roots takes {root_level} of the {MAX_LEVEL} levels"
            raise InputError(f"level {levels.max()} is too deep: {problem}", [int(levels.argmax())])
        xs, ys = (((r - r.min()) << levels) + local for r, local in ((across, xs), (down, ys)))
        return cls(*put_in_order(levels + root_level, xs, ys, root_level), root_level)

    @cached_property
    def level(self) -> Integers:
        """The level of each row."""
        return _read_only(ordered(self).by_row(self._tree.level))

    @cached_property
    def x(self) -> Integers:
        """The column of each row's square, among the 2**level of its size."""
        return _read_only(ordered(self).by_row(self._tree.x))

    @cached_property
    def y(self) -> Integers:
        """Likewise, counted from the top."""
        return _read_only(ordered(self).by_row(self._tree.y))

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

    def _key(self) -> tuple[bytes, ...]:
        return self.level.tobytes(), self.x.tobytes(), self.y.tobytes()


def ordered(tree: Quadtree) -> Ordered:
    """The tree as the algorithms take it. This is the one way in for the rest of the package."""
    demand_tree(tree)
    return Ordered(tree._tree, tree._rows)


def source_of(tree: Quadtree) -> Source | None:
    """Its file, if it came from one."""
    demand_tree(tree)
    return tree._source


def as_given(tree: Quadtree, row: int) -> tuple[int, int, int]:
    """A square as its row gave it: in a forest, within its own root."""
    return in_its_root(tree.level[row], tree.x[row], tree.y[row], tree.root_level)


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


def _read_only(values: Integers) -> Integers:
    values = values if values.flags.owndata else values.copy()
    values.flags.writeable = False
    return values.view()  # whose flag cannot be set back


def _check_ranges(level: Integers, x: Integers, y: Integers) -> None:
    if len(level) > MAX_SQUARES:
        raise InputError(f"{len(level):,} squares are more than the limit of {MAX_SQUARES:,}")
    if level.min(initial=0) < 0 or level.max(initial=0) > MAX_LEVEL:
        row = int(np.argmax((level < 0) | (level > MAX_LEVEL)))
        raise InputError(f"level is {level[row]}, but must be from 0 to {MAX_LEVEL}", [row])
    for name, position in (("x", x), ("y", y)):
        for start in range(0, len(level), BLOCK):
            beyond = position[start : start + BLOCK] >> level[start : start + BLOCK]
            if not beyond.any():
                continue
            row = start + int(np.flatnonzero(beyond)[0])
            allowed = f"at level {level[row]} it must be from 0 to {2 ** int(level[row]) - 1}"
            raise InputError(f"{name} is {position[row]}, out of range: {allowed}", [row])
