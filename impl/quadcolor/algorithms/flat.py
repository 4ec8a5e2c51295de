"""The flat sequences that the algorithms work on, and the three ways to make one."""

from typing import Annotated, NamedTuple

Ints = list[int]  # in C its cells have 32 bits
Wide = Annotated[Ints, 64]  # and these 64. The front end takes neither for the other.

NONE = -1  # no square, no node, no color
MAX_LEVEL = 60  # so that a sum of two coordinates fits a signed 64-bit integer
ROOT = 0
UPPER_LEFT, UPPER_RIGHT, LOWER_LEFT, LOWER_RIGHT = range(4)  # quadrant = 2 * row + column
FOUND, VISITED = range(2)  # the cells of a walk's tally
LOW, HIGH, INSIDE, OUTSIDE = range(4)  # where a point lies on a span


class Tree(NamedTuple):
    """Squares in Z-order, and their smallest enclosing tree.

    Node 0 is the root. Splits are numbered in pre-order, and split k makes nodes 4k+1 to 4k+4.
    """

    level: Wide  # of each square
    x: Wide
    y: Wide
    node: Ints
    split: Ints  # of each node, or NONE at a leaf
    square: Ints  # of each node, or NONE at a split and at a leaf outside the subset


class Pairs(NamedTuple):
    """Pairs of numbers, as two columns."""

    first: Ints
    second: Ints


class Graph(NamedTuple):
    """The neighbors of vertex v are `neighbor[start[v] : start[v + 1]]`, in ascending order
    unless the kernel that makes them says otherwise."""

    start: Ints
    neighbor: Ints


class DegreeLists(NamedTuple):
    """Circular lists. With n vertices, entry n + d is the head of the list for degree d."""

    degree: Ints  # of each vertex, or NONE once it is removed
    after: Ints
    before: Ints


class Elimination(NamedTuple):
    """Step k removed `order[k]`, which left the neighbors `later[start[k] : start[k + 1]]`."""

    order: Ints
    start: Ints
    later: Ints


class Walk(NamedTuple):
    """The result of the latest walk, and a stack of nodes with their boxes."""

    found: Ints
    tally: Ints  # how many squares were FOUND, and how many nodes VISITED
    node: Ints
    x: Wide
    y: Wide
    side: Wide


class Growing(NamedTuple):
    """A tree with room for splits to come. Its nodes are numbered as in `Tree`."""

    level: Ints  # of each node
    x: Wide
    y: Wide
    split: Ints
    origin: Ints  # the square of the first tree that it lies in, or NONE
    owner: Ints  # of each split: its node
    splits: Ints  # one cell: how many there are


class Pieces(NamedTuple):
    """The squares of a refinement, and the square that each came from."""

    level: Wide
    x: Wide
    y: Wide
    origin: Ints


class Blocks(NamedTuple):
    """Nodes as squares, in Z-order, and the number of the one that each square lies in."""

    level: Wide
    x: Wide
    y: Wide
    of_square: Ints


class Visits(NamedTuple):
    """A visit is one block at one of its nodes. Visits are numbered block by block."""

    start: Ints  # of each block: its first visit. One more cell has the number of visits.
    block: Ints  # of each visit
    earlier: Ints  # of each visit: the one before it to the same node, or NONE
    latest: Ints  # of each node: the last visit to it, or NONE


class Plan(NamedTuple):
    """Rows in groups. Each color has a run of blocks, and each block has a run of rows."""

    color_start: Ints
    block_start: Ints
    rows: Ints


class Extent(NamedTuple):
    """The first and last column, or row, that any square lies in."""

    first: int
    last: int
    wraps: bool


class Spans(NamedTuple):
    """Where each square starts and ends along one axis."""

    low: Wide
    high: Wide
    first: int  # the least of `low`
    period: int  # the extent of them all if the axis wraps, or 0


class Layout(NamedTuple):
    """Both axes, measured in squares of the deepest level."""

    depth: int
    x: Spans
    y: Spans


class UniqueLists(NamedTuple):
    """Lists with no repeats, which are being made one after another."""

    start: Ints
    items: Ints
    seen_by: Ints  # of each item: the latest list that has it
    total: Wide  # one cell: the entries so far


class Corners(NamedTuple):
    """Of each corner: its node, and the two ends of the side that it hangs on, or NONE."""

    node: Ints
    one_end: Ints
    other_end: Ints


def filled(length: int, value: int) -> Ints:
    """A sequence of 32-bit integers, all with this value."""
    return [value] * length


def blank(length: int) -> Ints:
    """Room for 32-bit integers, each to be written before it is read."""
    return [NONE] * length


def blank_wide(length: int) -> Wide:
    """Room for 64-bit integers, each to be written before it is read."""
    return [NONE] * length
