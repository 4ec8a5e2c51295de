"""Between Python and the kernels: options as numbers, and verdicts as errors."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, get_args

from quadcolor.algorithms import limits, verdicts
from quadcolor.algorithms.flat import MAX_LEVEL, NONE
from quadcolor.algorithms.options import Options, adjacency_of
from quadcolor.algorithms.verdicts import Verdict
from quadcolor.errors import CheckError, InputError, one_of

Adjacency = Literal["corner", "edge", "hanging"]
Periodic = Literal["x", "y", "xy"]
Algorithm = Literal["auto", "three", "four", "five", "six", "sweep", "sweep5"]
Row = tuple[int, int, int]

ADJACENCIES, PERIODS = (None, *get_args(Adjacency)), (None, *get_args(Periodic))
ALGORITHMS = (*get_args(Algorithm), "smallest-last")  # each in the order of the kernels' numbers


@dataclass(frozen=True)
class Request:
    """All that decides which squares must differ, and how they are to be colored."""

    adjacency: Adjacency | None = "corner"
    periodic: Periodic | None = None
    distance: int = 1
    algorithm: Algorithm = "auto"
    even: bool = False

    def __post_init__(self) -> None:
        one_of("algorithm", self.algorithm, get_args(Algorithm))
        if self.adjacency is not None:
            one_of("adjacency", self.adjacency, get_args(Adjacency))
        if self.periodic is not None:
            one_of("periodic", self.periodic, get_args(Periodic))
        if isinstance(self.distance, bool) or self.distance not in (1, 2):
            raise InputError(f"distance must be 1 or 2, not {self.distance!r}")

    @property
    def options(self) -> Options:
        """As the kernels take it."""
        adjacency, periodic = ADJACENCIES.index(self.adjacency), PERIODS.index(self.periodic)
        algorithm = ALGORITHMS.index(self.algorithm)
        return Options(adjacency, algorithm, periodic, int(self.distance), bool(self.even))

    @property
    def is_indirect(self) -> bool:
        """Two squares can conflict though they do not touch."""
        return self.adjacency == "hanging" or self.distance == 2

    def __str__(self) -> str:
        further = " at distance two" * (self.distance == 2)
        wrapped = f", periodic in {self.periodic}" if self.periodic else ""
        return f"{ADJACENCIES[adjacency_of(self.options)]} adjacency{further}{wrapped}"


def _of_squares(verdict: Verdict, squares: list[Row], request: Request) -> str:
    a, b = squares[0], squares[-1]
    match verdict.cause:
        case verdicts.BAD_LEVEL:
            return f"level is {a[0]}, but must be from 0 to {MAX_LEVEL}"
        case verdicts.BAD_X | verdicts.BAD_Y:
            name, value = ("x", a[1]) if verdict.cause == verdicts.BAD_X else ("y", a[2])
            allowed = f"at level {a[0]} it must be from 0 to {2 ** a[0] - 1}"
            return f"{name} is {value}, out of range: {allowed}"
        case verdicts.OVERLAP:
            return f"square {a} is repeated" if a == b else f"{a} and {b} overlap"
        case verdicts.UNBALANCED:
            return (
                f"three needs a balanced mesh, but {a} and {b} share an edge and differ by "
                f"{abs(a[0] - b[0])} levels; use four, or balance the mesh first"
            )
    return {
        verdicts.NEGATIVE_COLOR: f"color is {verdict.number}, but colors count from 0",
        verdicts.BAD_BLOCK: f"block is {verdict.number}, which is out of range",
        verdicts.MISSORTED: "the sort left two squares out of Z-order",
        verdicts.BAD_COLOR: f"{a} has color {verdict.number}, which is beyond the bound",
        verdicts.CLASH: f"{a} and {b} both have color {verdict.number} under {request}",
        verdicts.SPLIT_BLOCK: f"{a} and {b} are in one block, but differ in color",
    }[verdict.cause]


def _of_the_whole(verdict: Verdict, count: int, request: Request) -> str:
    number, name = f"{verdict.number:,}", request.algorithm
    crowded = f"more than the limit of {limits.pair_limit(count):,} conflicts"
    on_a_node = f", with {number} cells on one node" * (verdict.number > 0)
    return {
        verdicts.TOO_MANY_SQUARES: f"{number} squares are more than the limit of "
        f"{limits.MAX_SQUARES:,}",
        verdicts.TOO_MANY_SPLITS: "the squares need more than the limit of "
        f"{limits.MAX_SPLITS:,} splits",
        verdicts.BAD_LENGTH: "there must be one value for each square",
        verdicts.NO_BOUND: f"the bound of {name} does not hold under {request}; "
        "use auto, which promises only a proper coloring",
        verdicts.EDGES_ONLY: f"{name} keeps apart only squares that share an edge; "
        "for corner adjacency use five, six or sweep",
        verdicts.CROWDED_NODE: f"hanging adjacency gives {crowded}{on_a_node}; "
        "balance the mesh first",
        verdicts.CROWDED_CELL: f"distance two gives {crowded}, with {number} cells beside one; "
        "balance the mesh first",
        verdicts.TOO_MANY_CONFLICTS: f"{request} gives more than the limit of "
        f"{limits.MAX_ENTRIES // 2:,} conflicts",
        verdicts.UNCOLORED_BLOCKS: "the coloring of the blocks is not proper",
        verdicts.WRONG_COUNT: f"there are {number} colors for {count:,} squares",
    }.get(verdict.cause, f"this cannot be done under {request}")


def demand(
    verdict: Verdict, count: int, square: Callable[[int], Row], request: Request | None = None
) -> None:
    """Raise the error that a verdict on so many rows stands for, if any."""
    if verdict.cause == verdicts.FINE:
        return
    rows, request = (
        [row for row in (verdict.row, verdict.other) if row != NONE],
        request or Request(),
    )
    if rows:
        problem = _of_squares(verdict, list(map(square, rows)), request)
    else:
        problem = _of_the_whole(verdict, count, request)
    raise (InputError if verdict.cause < verdicts.MISSORTED else CheckError)(problem, rows)


def demand_of_table(verdict: Verdict) -> None:
    """The same for a node table, whose shape is known to be valid."""
    if verdict.cause == verdicts.SHARED_NODE:
        raise InputError(
            f"node {verdict.number} is shared by more than the limit of {limits.MAX_SHARERS:,} "
            "blocks; use larger blocks, or leave that node out and add to it separately"
        )
    if verdict.cause != verdicts.FINE:
        raise CheckError(f"two blocks of one color write to node {verdict.number}")
