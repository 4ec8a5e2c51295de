"""Subsets and their good configurations as clauses for a SAT solver.

Each square has a variable that says whether it is in the subset. Which squares overlap, touch, or
lie below each other comes from the spec. The configurations are restated here, so the claim that
uses them first compares them with the spec's.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from quadcolor_proofs.tools.sat import Formula
from quadcolor_spec.coloring import neighbors
from quadcolor_spec.configurations import lower_left
from quadcolor_spec.enumeration import Subset, squares_to_depth
from quadcolor_spec.squares import Square, holds_upper_left_corner, is_below, is_right_of, overlap


class Candidate(NamedTuple):
    """Squares that may be a good configuration. They are none if one of `faults` is true."""

    kind: str
    squares: Subset
    faults: list[int]


class Subsets(Formula):
    """The subsets whose smallest squares are of level `depth`, until a method rules some out."""

    def __init__(self, depth: int) -> None:
        super().__init__()
        self.has = {s: self.variable() for s in squares_to_depth(depth)}
        self.smallest = [s for s in self.has if s.level == depth]
        self.larger = [s for s in self.has if s.level < depth]
        self.add(*self.any_of(self.smallest))
        for a, b in combinations(self.has, 2):
            if overlap(a, b):
                self.add(-self.has[a], -self.has[b])

    def any_of(self, squares: Iterable[Square]) -> list[int]:
        """Give the literals that say that one of these is in the subset."""
        return [self.has[s] for s in squares]

    def more_than(self, count: int, squares: Iterable[Square]) -> int:
        """Give a literal that says that more than `count` of these are in the subset."""
        return self.at_least(count + 1, self.any_of(squares))

    def no_degree_up_to(self, most: int) -> None:
        """Keep only the subsets in which every square has more neighbors than this."""
        for s in self.has:
            self.add(-self.has[s], self.more_than(most, neighbors(s, self.has)))

    def rule_out(self, candidates: Iterable[Candidate]) -> None:
        """Keep only the subsets in which none of these is a good configuration."""
        for candidate in candidates:
            self.add(*candidate.faults)

    def candidates(self) -> list[Candidate]:
        """List all that may be a good configuration, of any kind."""
        return [*self.big_boxes(), *self.hanging_boxes(), *self.good_chains()]

    def big_boxes(self) -> Iterator[Candidate]:
        """A larger square is no big box if it has a smallest neighbor, or too many neighbors."""
        for s in self.larger:
            too_many = self.more_than(5, neighbors(s, self.larger))
            smallest = self.any_of(neighbors(s, self.smallest))
            yield Candidate("big box", (s,), [-self.has[s], too_many, *smallest])

    def hanging_boxes(self) -> Iterator[Candidate]:
        """It is no hanging box if it has a neighbor of neither kind, or too many of one kind."""
        for s in self.larger:
            around = neighbors(s, self.has)
            corner = [t for t in around if holds_upper_left_corner(t, s)]
            beyond = [t for t in neighbors(s, self.larger) if is_below(t, s) or is_right_of(t, s)]
            too_many = [self.more_than(3, corner), self.more_than(2, beyond)]
            neither = self.any_of(t for t in around if t not in corner + beyond)
            yield Candidate("hanging box", (s,), [-self.has[s], *too_many, *neither])

    def good_chains(self) -> Iterator[Candidate]:
        """A diagonal run is no good chain if a wrong neighbor is below or right of a square."""
        for run in self._runs():
            faults = [-self.has[s] for s in run]
            for i, s in enumerate(run):
                around = neighbors(s, self.has)
                below = [t for t in around if is_below(t, s)]
                right = [t for t in around if is_right_of(t, s)]
                faults += self._wrong_neighbors(s, below, link=run[i + 1 : i + 2])
                faults += self._wrong_neighbors(s, right, link=run[:i][-1:])
            yield Candidate("good chain", tuple(run), faults)

    def _wrong_neighbors(self, s: Square, side: list[Square], link: list[Square]) -> list[int]:
        """One side of s may hold just its link or, at an end of the chain, one larger square."""
        if link:
            return self.any_of(t for t in side if t not in link)
        same_size = self.any_of(t for t in side if t.level == s.level)
        return [*same_size, self.more_than(1, side)]

    def _runs(self) -> Iterator[list[Square]]:
        for first in self.smallest:
            run = [first]
            while run[-1] in self.has:
                yield run
                run = [*run, lower_left(run[-1])]
