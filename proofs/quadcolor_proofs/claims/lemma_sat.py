"""Lemma 1 and the degree bound on every subset of a depth, by SAT with checked refutations.

Each square has a variable that says whether it is in the subset. Which squares overlap, touch, or
lie below each other comes from the spec. The tests hold each encoding against the spec.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations

from quadcolor_proofs.claim import Evidence, claim
from quadcolor_proofs.tools.sat import Formula, solve
from quadcolor_proofs.verdict import RefutedError, show
from quadcolor_spec.coloring import neighbors
from quadcolor_spec.configurations import lower_left
from quadcolor_spec.enumeration import count_subsets_to_depth, squares_to_depth
from quadcolor_spec.squares import Square, holds_upper_left_corner, is_below, is_right_of, overlap


class Subsets(Formula):
    """The subsets whose smallest squares are of level `depth`. Each method rules some out."""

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
        """The literals that say that one of these is in the subset."""
        return [self.has[s] for s in squares]

    def more_than(self, count: int, squares: Iterable[Square]) -> int:
        """A literal that says that more than `count` of these are in the subset."""
        return self.at_least(count + 1, self.any_of(squares))

    def no_degree_up_to(self, most: int) -> None:
        """Every square has more neighbors than this."""
        for s in self.has:
            self.add(-self.has[s], self.more_than(most, neighbors(s, self.has)))

    def no_big_box(self) -> None:
        """Each larger square has a smallest neighbor, or too many."""
        for s in self.larger:
            too_many = self.more_than(5, neighbors(s, self.larger))
            self.add(-self.has[s], too_many, *self.any_of(neighbors(s, self.smallest)))

    def no_hanging_box(self) -> None:
        """Each larger square has a neighbor of neither kind, or too many of one."""
        for s in self.larger:
            around = neighbors(s, self.has)
            corner = [t for t in around if holds_upper_left_corner(t, s)]
            beyond = [t for t in neighbors(s, self.larger) if is_below(t, s) or is_right_of(t, s)]
            neither = self.any_of(t for t in around if t not in corner + beyond)
            self.add(-self.has[s], self.more_than(3, corner), self.more_than(2, beyond), *neither)

    def no_good_chain(self) -> None:
        """Each diagonal run lacks a square, or has a wrong neighbor below or right of one."""
        for run in self._runs():
            faults = [-self.has[s] for s in run]
            for i, s in enumerate(run):
                for side, link in ((is_below, run[i + 1 : i + 2]), (is_right_of, run[:i][-1:])):
                    found = [t for t in neighbors(s, self.has) if side(t, s)]
                    if link:
                        faults += self.any_of(t for t in found if t not in link)
                    else:
                        faults += self.any_of(t for t in found if t.level == s.level)
                        faults.append(self.more_than(1, found))
            self.add(*faults)

    def _runs(self) -> Iterator[list[Square]]:
        for first in self.smallest:
            run = [first]
            while run[-1] in self.has:
                yield run
                run = [*run, lower_left(run[-1])]

    def refute(self, lacking: str) -> int:
        """Show that no subset is left, and return the length of the checked refutation."""
        model, proof, _ = solve(self.clauses)
        if model is not None:
            q = [s for s, variable in self.has.items() if variable in model]
            raise RefutedError(f"{show(q)} has no {lacking}")
        return sum(not line.startswith("d") for line in proof)


def _evidence(depth: int, steps: int) -> Evidence:
    finding = f"{depth + 1} refutations of {steps:,} steps in all, accepted by the checker"
    return Evidence(f"exhaustive to depth {depth}", count_subsets_to_depth(depth), [finding])


@claim("lemma-1-sat", "SAT over subsets, with certificates")
def lemma_by_sat(full: bool) -> Evidence:
    """Lemma 1: every non-empty subset has a good configuration."""
    deepest, steps = 4 if full else 3, 0
    for subsets in map(Subsets, range(deepest + 1)):
        subsets.no_big_box()
        subsets.no_hanging_box()
        subsets.no_good_chain()
        steps += subsets.refute("good configuration")
    return _evidence(deepest, steps)


@claim("degree-bound-sat", "SAT over subsets, with certificates")
def degree_by_sat(full: bool) -> Evidence:
    """Every non-empty subset has a square of degree at most five."""
    deepest, steps = 4, 0
    for subsets in map(Subsets, range(deepest + 1)):
        subsets.no_degree_up_to(5)
        steps += subsets.refute("square of degree five or less")
    return _evidence(deepest, steps)
