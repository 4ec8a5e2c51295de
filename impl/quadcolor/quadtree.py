"""The Quadtree: checked squares in the caller's order, and the tree that the algorithms use."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields
from functools import cached_property, partial
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from quadcolor import kernel_calls
from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.algorithms.verdicts import FINE, verdict_of
from quadcolor.errors import InputError, NotATreeError
from quadcolor.integers import Integers, integer_column, integer_columns
from quadcolor.kernel_calls import Int32s, OrderedMesh, TreeArrays
from quadcolor.running.verdict_errors import Row, raise_for_verdict
from quadcolor_spec.squares import Square


class RememberedFile(Protocol):
    """What a tree remembers of the file that it was read from."""

    def refined(self, fine: "Quadtree", origin: Integers) -> "RememberedFile":
        """Give the same for a refinement, from the row that each of its squares came from."""


@dataclass(frozen=True, eq=False, repr=False, init=False)
class Quadtree:
    """An immutable list of squares that do not overlap. They need not cover the root.

    A square (level, x, y) is column x and row y of a grid of 2**level by 2**level. Its place in
    the list is its *row*, and every result comes in the order of the rows. Make a tree with
    `from_leaves`, `from_squares` or `from_forest`. Iterating over it gives its squares.

    Attributes:
        level, x, y: Read-only arrays, with an entry for each row.
        depth: The deepest level, counted from the roots.
        root_level: A forest lies in one larger tree, with its roots at this level. Otherwise 0.

    Example:
        >>> tree = Quadtree.from_leaves([1, 2, 2], [0, 2, 2], [0, 0, 1])
        >>> len(tree), tree.depth, tree.x.tolist()
        (3, 2, [0, 2, 2])
    """

    _tree: TreeArrays
    _rows: Int32s  # of each square
    root_level: int = 0
    _source: RememberedFile | None = None

    def __init__(
        self,
        _tree: Any,
        _rows: ArrayLike | None,
        root_level: int = 0,
        _source: RememberedFile | None = None,
    ) -> None:
        """Rebuild a tree for `pickle` or `copy`, from its three columns, which are checked anew."""
        columns = _stored_columns(_tree, _rows, root_level)
        _fill(self, *_in_order(columns, root_level), root_level, _source)

    @classmethod
    def from_leaves(cls, level: ArrayLike, x: ArrayLike, y: ArrayLike) -> "Quadtree":
        """Make a tree from three columns of whole numbers, which are copied.

        Parameters:
            level: The level of each square, from 0 to 60.
            x, y: Its column and its row, from 0 to 2**level - 1.

        Returns:
            A `Quadtree` with those rows, in the order given.

        Raises:
            InputError: A square is not valid, or two overlap. The error names their rows.

        Example:
            >>> list(Quadtree.from_leaves([1], [0], [1]))
            [Square(level=1, x=0, y=1)]
        """
        return _fill(object.__new__(cls), *_in_order(integer_columns(level=level, x=x, y=y)))

    @classmethod
    def from_squares(cls, squares: Iterable[tuple[int, int, int]]) -> "Quadtree":
        """Make a tree from a list of squares.

        Parameters:
            squares: A (level, x, y) for each square, in the ranges of `from_leaves`.

        Returns:
            A `Quadtree` with those rows, in the order given.

        Raises:
            InputError: A square is not valid, or two overlap. The error names their rows.

        Example:
            >>> Quadtree.from_squares([(1, 0, 1), (2, 3, 3)]).level.tolist()
            [1, 2]
        """
        rows = list(squares)
        for row, square in enumerate(rows):
            if len(square) != 3:
                raise InputError(f"{square} is not (level, x, y)", [row])
        return cls.from_leaves(*([square[k] for square in rows] for k in range(3)))

    @classmethod
    def from_forest(
        cls, root_x: ArrayLike, root_y: ArrayLike, level: ArrayLike, x: ArrayLike, y: ArrayLike
    ) -> "Quadtree":
        """Make a tree from several equal, equally oriented roots that lie on a grid.

        The roots become squares of one larger tree, whose corner is at the least root_x and root_y.

        Parameters:
            root_x, root_y: The column and the row of each square's root.
            level, x, y: The square within that root, as for `from_leaves`.

        Returns:
            A `Quadtree` with those rows, in the order given.

        Raises:
            InputError: A square is not valid, or two overlap. The error names their rows.

        Example:
            >>> list(Quadtree.from_forest([0, 1], [0, 0], [0, 1], [0, 0], [0, 1]))
            [Square(level=1, x=0, y=0), Square(level=2, x=2, y=1)]
        """
        across, down, levels, xs, ys = integer_columns(
            root_x=root_x, root_y=root_y, level=level, x=x, y=y
        )
        verdict = kernel_calls.judge_range(levels, xs, ys)
        raise_for_verdict(verdict, len(levels), partial(_row, [levels, xs, ys], 0))
        if len(levels) == 0:
            return cls.from_leaves(levels, xs, ys)
        root_level = max(int(r.max()) - int(r.min()) for r in (across, down)).bit_length()
        if root_level + levels.max() > MAX_LEVEL:
            problem = f"the grid of roots takes {root_level} of the {MAX_LEVEL} levels"
            raise InputError(f"level {levels.max()} is too deep: {problem}", [int(levels.argmax())])
        xs = ((across - across.min()) << levels) + xs
        ys = ((down - down.min()) << levels) + ys
        columns = [levels + root_level, xs, ys]
        return _fill(object.__new__(cls), *_in_order(columns, root_level), root_level)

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
        """The row of each row's square among those of its size, counted from the top."""
        return self._by_row(self._tree.y)

    @property
    def depth(self) -> int:
        """The deepest level, counted from the roots."""
        return int(self._tree.level.max(initial=self.root_level)) - self.root_level

    def __len__(self) -> int:
        return len(self._tree.level)

    def __iter__(self) -> Iterator[Square]:
        return map(Square, self.level.tolist(), self.x.tolist(), self.y.tolist())

    def __eq__(self, other: object) -> bool:
        """Two trees are equal if they have the same squares in the same rows."""
        return isinstance(other, Quadtree) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        return Quadtree, ((self.level, self.x, self.y), None, self.root_level, self._source)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """No pickle can put its own arrays in place of those that were checked."""
        Quadtree.__init__(self, *(state.get(each.name, each.default) for each in fields(self)))

    def __repr__(self) -> str:
        return f"<Quadtree of {len(self):,} squares, depth {self.depth}>"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """Show Hypothesis a call that can be pasted. IPython asks too, and gets the summary."""
        is_hypothesis = type(printer).__module__.startswith("hypothesis.")
        printer.text(as_a_call(self) if is_hypothesis else repr(self))

    def _by_row(self, values: Integers) -> Integers:
        result = np.empty(len(self), np.int64)
        result[ordered(self).rows] = values
        result.flags.writeable = False
        return result.view()  # whose flag cannot be set back

    def _key(self) -> tuple[bytes, ...]:
        return self.level.tobytes(), self.x.tobytes(), self.y.tobytes()


def ordered(tree: Quadtree) -> OrderedMesh:
    """Give the tree as the algorithms take it. The rest of the package has no other way to it."""
    require_tree(tree)
    return OrderedMesh(verdict_of(FINE), tree._tree, tree._rows)


def as_a_call(tree: Quadtree) -> str:
    """Write the Python that makes these squares, so that a counterexample can be pasted."""
    return f"Quadtree.from_squares({list(map(tuple, tree))})"


def with_roots(tree: Quadtree, root_level: int) -> Quadtree:
    """Give the same squares as a forest. None of them may be larger than a root."""
    return _fill(object.__new__(Quadtree), tree._tree, tree._rows, root_level, tree._source)


def with_source(tree: Quadtree, source: RememberedFile) -> Quadtree:
    """Give the same tree, which now remembers its file."""
    return _fill(object.__new__(Quadtree), tree._tree, tree._rows, tree.root_level, source)


def source_of(tree: Quadtree) -> RememberedFile | None:
    """Give what a tree remembers of its file, if it came from one."""
    require_tree(tree)
    return tree._source


def as_given(tree: Quadtree, row: int) -> Row:
    """Give a square as its row gave it, which in a forest is within its own root."""
    return _row([tree.level, tree.x, tree.y], tree.root_level, row)


def require_tree(value: object) -> None:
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


def _stored_columns(squares: Any, rows: ArrayLike | None, root_level: int) -> list[Integers]:
    """Copy a pickle's columns into row order. `rows` has each square's row, if they are not so."""
    columns = integer_columns(level=squares[0], x=squares[1], y=squares[2])
    if not (isinstance(root_level, int) and 0 <= root_level <= columns[0].min(initial=MAX_LEVEL)):
        raise InputError(f"the stored tree is damaged: its roots cannot have level {root_level!r}")
    if rows is None:
        return columns
    order = np.argsort(numbers := integer_column("row", rows))
    if not np.array_equal(numbers[order], np.arange(len(columns[0]))):
        raise InputError("the stored tree is damaged: it does not have one row for each square")
    return [column[order] for column in columns]


def _fill(
    new: Quadtree,
    tree: TreeArrays,
    rows: Int32s,
    root_level: int = 0,
    source: RememberedFile | None = None,
) -> Quadtree:
    vars(new).update(_tree=tree, _rows=rows, root_level=root_level, _source=source)
    return new


def _in_order(columns: list[Integers], root_level: int = 0) -> tuple[TreeArrays, Int32s]:
    """Check three columns, and build their tree. Every `Quadtree` is made through this function.

    The theorems hold only if nobody changes the tree's arrays afterwards. So the columns must be
    private copies, and the results are made read-only.
    """
    level, x, y = columns
    mesh = kernel_calls.put_in_order(level, x, y)
    raise_for_verdict(mesh.verdict, len(level), partial(_row, columns, root_level))
    for cells in (*mesh.tree, mesh.rows):
        cells.flags.writeable = False
    return mesh.tree, mesh.rows
