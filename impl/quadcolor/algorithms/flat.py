"""The flat sequences that the algorithms work on, and the three ways to make one."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple, Protocol, overload

if TYPE_CHECKING:

    class Ints(Protocol):
        """A list when interpreted, an array when compiled."""

        def __len__(self) -> int: ...
        def __iter__(self) -> Iterator[int]: ...
        def __setitem__(self, index: int, value: int, /) -> None: ...
        @overload
        def __getitem__(self, index: int, /) -> int: ...
        @overload
        def __getitem__(self, index: slice, /) -> "Ints": ...
        def copy(self) -> "Ints": ...

else:
    Ints = list[int]

NONE = -1  # no square, no node, no color
MAX_LEVEL = 60  # so that a sum of two coordinates fits a signed 64-bit integer


class Tree(NamedTuple):
    """Squares in Z-order, and their smallest enclosing tree.

    Node 0 is the root. Splits are numbered in pre-order, and split k makes nodes 4k+1 to 4k+4.
    """

    level: Ints  # of each square
    x: Ints
    y: Ints
    node: Ints
    split: Ints  # of each node, or NONE at a leaf
    square: Ints  # of each node, or NONE at a split and at a leaf outside the subset


class Pairs(NamedTuple):
    """Pairs of numbers, as two columns."""

    first: Ints
    second: Ints


class Graph(NamedTuple):
    """The neighbors of vertex v are `neighbor[start[v] : start[v + 1]]`, in ascending order."""

    start: Ints
    neighbor: Ints


def filled(length: int, value: int) -> Ints:
    """A sequence of 32-bit integers, all with this value."""
    return [value] * length


def blank(length: int) -> Ints:
    """Room for 32-bit integers, each to be written before it is read."""
    return [NONE] * length


def blank_wide(length: int) -> Ints:
    """Room for 64-bit integers, each to be written before it is read."""
    return [NONE] * length
