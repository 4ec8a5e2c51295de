"""The options that the public functions take, and their numbers for the kernels."""

from dataclasses import dataclass
from typing import Literal, get_args

from quadcolor.algorithms.options import Options, adjacency_of
from quadcolor.errors import InputError, one_of

Adjacency = Literal["corner", "edge", "hanging"]
Periodic = Literal["x", "y", "xy"]
Algorithm = Literal["auto", "three", "four", "five", "six", "sweep", "sweep5"]

# Each of these is in the order of the kernels' numbers.
ADJACENCIES = (None, *get_args(Adjacency))
PERIODS = (None, *get_args(Periodic))
ALGORITHMS = (*get_args(Algorithm), "smallest-last")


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
        """The same options, as the numbers that the kernels take."""
        return Options(
            adjacency=ADJACENCIES.index(self.adjacency),
            algorithm=ALGORITHMS.index(self.algorithm),
            periodic=PERIODS.index(self.periodic),
            distance=int(self.distance),
            even=bool(self.even),
        )

    @property
    def is_indirect(self) -> bool:
        """Whether two squares can conflict though they do not touch."""
        return self.adjacency == "hanging" or self.distance == 2

    def __str__(self) -> str:
        words = f"{ADJACENCIES[adjacency_of(self.options)]} adjacency"
        if self.distance == 2:
            words += " at distance two"
        if self.periodic:
            words += f", periodic in {self.periodic}"
        return words
