"""The bridge between a caller's rows and the algorithms, which number the squares in Z-order."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from quadcolor.algorithms.flat import MAX_LEVEL, NONE, Tree
from quadcolor.algorithms.tree import build_tree, count_splits
from quadcolor.algorithms.z_order import WORD_LEVELS, first_misplaced, z_keys
from quadcolor.engine import Array, is_compiled, run, work_on
from quadcolor.errors import CheckError, InputError
from quadcolor.integers import Integers

# With no more than these, every index into the tree and its graph fits 32 bits.
MAX_SQUARES = 200_000_000
MAX_SPLITS = 200_000_000


class Ordered(NamedTuple):
    """The flat tree, and the row that each of its squares came from."""

    tree: Tree
    rows: Integers | None  # None if the rows were in Z-order already

    def run(self, algorithm: Callable[..., Any], *arguments: Any) -> Any:
        """Run an algorithm whose first argument is the tree."""
        return run(work_on(self.tree), algorithm, self.tree, *arguments)

    def rows_of(self, squares: Any) -> Integers:
        """The rows of the squares with these numbers."""
        return np.asarray(squares, np.int64) if self.rows is None else self.rows[squares]

    def by_row(self, values: Any) -> Integers:
        """A value for each square, put in the order of the rows. It may share their memory."""
        if self.rows is None:
            return np.asarray(values, np.int64)
        result = np.empty(len(self.rows), np.int64)
        result[self.rows] = values
        return result

    def by_square(self, values: Integers) -> Integers:
        """The reverse."""
        return values if self.rows is None else values[self.rows]

    def covers(self, root_level: int) -> bool:
        """There are squares, and they fill every square of this level that they lie in."""
        level, x, y = map(np.asarray, self.tree[:3])
        up = level - root_level
        roots = 1 + np.count_nonzero(np.diff(x >> up) | np.diff(y >> up))  # Z-order groups them
        area = sum(int(n) << 2 * (MAX_LEVEL - k) for k, n in enumerate(np.bincount(up)))
        return area == int(roots) << 2 * MAX_LEVEL


def in_its_root(level: int, x: int, y: int, root_level: int) -> tuple[int, int, int]:
    """A square as its row gave it: in a forest, within its own root."""
    depth = int(level) - root_level
    return depth, int(x) % 2**depth, int(y) % 2**depth


def _z_order(level: Integers, x: Integers, y: Integers) -> Array:
    high, low = run(len(level), z_keys, level, x, y)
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


def _misplaced(columns: list[Integers], rows: list[int], root_level: int) -> Exception:
    """Two rows that the sort has put side by side overlap, unless the sort is at fault."""
    squares = [[int(column[row]) for column in columns] for row in rows]
    (outer, x, y), (inner, inner_x, inner_y) = sorted(squares)
    if (inner_x >> inner - outer, inner_y >> inner - outer) != (x, y):
        return CheckError("the sort left two squares out of Z-order", rows)
    a, b = (in_its_root(level, x, y, root_level) for level, x, y in squares)
    return InputError(f"square {a} is repeated" if a == b else f"{a} and {b} overlap", rows)


def put_in_order(level: Integers, x: Integers, y: Integers, root_level: int = 0) -> Ordered:
    """The tree of squares that are in range. It is built only once the test of order accepts."""
    work, given, rows = len(level), [level, x, y], None
    if run(work, first_misplaced, *given) == NONE:
        columns = [column.copy() for column in given]
    else:
        rows = _z_order(*given)
        columns = [column.take(rows) for column in given]
        if (s := run(work, first_misplaced, *columns)) != NONE:
            raise _misplaced(given, sorted(rows[s - 1 : s + 1].tolist()), root_level)
    if not is_compiled(work) or work * MAX_LEVEL > MAX_SPLITS:
        splits = run(work, count_splits, *columns)
        check_splits(splits)
        work = max(work, splits)
    return Ordered(run(work, build_tree, *columns), rows)


def check_splits(splits: int) -> None:
    """Refuse a tree that is too large."""
    if splits > MAX_SPLITS:
        raise InputError(f"the squares need more than the limit of {MAX_SPLITS:,} splits")
