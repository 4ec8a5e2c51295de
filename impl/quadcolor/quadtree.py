"""The Quadtree: checked squares in the caller's order, and the tree that the algorithms use."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from quadcolor.algorithms.flat import MAX_LEVEL, NONE, Tree
from quadcolor.algorithms.tree import build_tree, count_splits
from quadcolor.algorithms.z_order import WORD_LEVELS, first_overlap, z_keys
from quadcolor.engine import Array, run
from quadcolor.errors import InputError
from quadcolor.integers import Integers, integer_columns
from quadcolor_spec.squares import Square

# With no more than these, every index into the tree and its graph fits 32 bits.
MAX_SQUARES = 200_000_000
MAX_SPLITS = 200_000_000


@dataclass(frozen=True, eq=False, repr=False)
class Quadtree:
    """Squares that do not overlap, in the order of the rows they came from. It is immutable.

    Make one with `from_leaves`, `from_squares` or `from_forest`. It need not cover its root.

    >>> tree = Quadtree.from_leaves([1, 2, 2], [0, 2, 2], [0, 0, 1])
    >>> len(tree), tree.depth, tree.x.tolist()
    (3, 2, [0, 2, 2])
    """

    _tree: Tree
    _rows: Integers  # the row of each square in Z-order
    root_level: int = 0
    """A forest lies in one larger tree, with its roots at this level."""

    @classmethod
    def from_leaves(cls, level: ArrayLike, x: ArrayLike, y: ArrayLike) -> "Quadtree":
        """The squares (level, x, y), with 0 <= level <= 60 and 0 <= x, y < 2**level."""
        levels, xs, ys = integer_columns(level=level, x=x, y=y)
        _check_ranges(levels, xs, ys)
        return cls(*_build(levels, xs, ys))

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
        return cls(*_build(levels + root_level, xs, ys, root_level), root_level)

    @cached_property
    def level(self) -> Integers:
        """The level of each row."""
        return _read_only(self._by_row(self._tree.level))

    @cached_property
    def x(self) -> Integers:
        """The column of each row's square, among the 2**level of its size."""
        return _read_only(self._by_row(self._tree.x))

    @cached_property
    def y(self) -> Integers:
        """Likewise, counted from the top."""
        return _read_only(self._by_row(self._tree.y))

    @property
    def depth(self) -> int:
        """The deepest level, counted from the roots."""
        return int(np.asarray(self._tree.level).max(initial=self.root_level)) - self.root_level

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[Square]:
        return map(Square, self.level.tolist(), self.x.tolist(), self.y.tolist())

    def __eq__(self, other: object) -> bool:
        """The same squares in the same rows."""
        return isinstance(other, Quadtree) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy works out its read-only columns afresh."""
        return Quadtree, (self._tree, self._rows, self.root_level)

    def __repr__(self) -> str:
        return f"<Quadtree of {len(self):,} squares, depth {self.depth}>"

    def _key(self) -> tuple[bytes, ...]:
        return self.level.tobytes(), self.x.tobytes(), self.y.tobytes()

    def _run(self, algorithm: Callable[..., Any], *arguments: Any) -> Any:
        """Run an algorithm whose first argument is the tree."""
        return run(len(self), algorithm, self._tree, *arguments)

    def _covers(self, root_level: int) -> bool:
        """There are squares, and they fill every square of this level that they lie in."""
        level, x, y = map(np.asarray, self._tree[:3])
        up = level - root_level
        roots = 1 + np.count_nonzero(np.diff(x >> up) | np.diff(y >> up))  # Z-order groups them
        area = sum(int(n) << 2 * (MAX_LEVEL - k) for k, n in enumerate(np.bincount(up)))
        return area == int(roots) << 2 * MAX_LEVEL

    def _as_given(self, row: int) -> tuple[int, int, int]:
        return _local(self.level[row], self.x[row], self.y[row], self.root_level)

    def _by_row(self, in_z_order: Any) -> Integers:
        values = np.empty(len(self), np.int64)
        values[self._rows] = in_z_order
        return values


def _read_only(values: Integers) -> Integers:
    values.flags.writeable = False
    return values.view()  # whose flag cannot be set back


def _check_ranges(level: Integers, x: Integers, y: Integers) -> None:
    if len(level) > MAX_SQUARES:
        raise InputError(f"{len(level):,} squares are more than the limit of {MAX_SQUARES:,}")
    if level.min(initial=0) < 0 or level.max(initial=0) > MAX_LEVEL:
        row = int(np.argmax((level < 0) | (level > MAX_LEVEL)))
        raise InputError(f"level is {level[row]}, but must be from 0 to {MAX_LEVEL}", [row])
    for name, position in (("x", x), ("y", y)):
        beyond = position >> level
        if beyond.any():
            row = int(np.flatnonzero(beyond)[0])
            allowed = f"at level {level[row]} it must be from 0 to {2 ** int(level[row]) - 1}"
            raise InputError(f"{name} is {position[row]}, out of range: {allowed}", [row])


def _z_order(level: Integers, x: Integers, y: Integers) -> Array:
    high, low = run(len(level), z_keys, level, x, y)
    if np.all((high[1:] > high[:-1]) | ((high[1:] == high[:-1]) & (low[1:] >= low[:-1]))):
        return np.arange(len(level))
    deepest, row_bits = level.max(), len(level).bit_length()
    if deepest > WORD_LEVELS:
        return np.lexsort((low, high))
    if 2 * deepest + row_bits >= 64:
        return np.argsort(high)
    high >>= 2 * (WORD_LEVELS - deepest)  # a key and its row in one word sort far faster
    high <<= row_bits
    high |= np.arange(len(level))
    high.sort()
    return np.asarray(high & ((1 << row_bits) - 1))


def _build(level: Integers, x: Integers, y: Integers, root_level: int = 0) -> tuple[Tree, Array]:
    size = len(level)
    given = [np.require(column, None, ["C", "W", "A"]) for column in (level, x, y)]  # for Numba
    rows = _z_order(*given)
    columns = [column.take(rows) for column in given]
    s = run(size, first_overlap, *columns)
    if s != NONE:
        pair = sorted(rows[s - 1 : s + 1].tolist())
        a, b = (_local(level[row], x[row], y[row], root_level) for row in pair)
        raise InputError(f"square {a} is repeated" if a == b else f"{a} and {b} overlap", pair)
    if size * MAX_LEVEL > MAX_SPLITS and run(size, count_splits, *columns) > MAX_SPLITS:
        raise InputError(f"the squares need more than the limit of {MAX_SPLITS:,} splits")
    return run(size, build_tree, *columns), rows


def _local(level: int, x: int, y: int, root_level: int) -> tuple[int, int, int]:
    """A square as its row gave it: in a forest, within its own root."""
    depth = int(level) - root_level
    return depth, int(x) % 2**depth, int(y) % 2**depth
