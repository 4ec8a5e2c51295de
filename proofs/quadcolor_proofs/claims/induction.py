"""The paper's induction for Lemma 1, case by case, on every small subset.

Q' is Q with each smallest square replaced by its parent, and C is a good configuration of Q'.
Every such C falls under exactly one case, whose conclusion is then tested in Q. This is done
twice, since two phrases of the paper are loose: under our reading of them, which is the spec's,
and under another that is as fair.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from quadcolor_proofs.claim import Evidence, claim
from quadcolor_proofs.claims.lemma_enumeration import few_squares, to_depth_two, to_splits
from quadcolor_proofs.verdict import RefutedError, refute_unless, show
from quadcolor_spec import configurations as good
from quadcolor_spec.coloring import neighbors
from quadcolor_spec.configurations import Chain, lower_left
from quadcolor_spec.squares import (
    Adjacency,
    Square,
    Squares,
    children,
    holds_upper_left_corner,
    is_below,
    is_right_of,
    parent,
    share_edge,
    touch,
)
from quadcolor_spec.trees import depth

UPPER_LEFT, UPPER_RIGHT, LOWER_LEFT, LOWER_RIGHT = range(4)


class Reading(NamedTuple):
    """The two places where the paper's words leave a choice."""

    is_good_chain: Callable[[Chain, Squares], bool]
    upper_or_left: Adjacency  # which neighbors of a chain its fifth case means


def is_one_sided_chain(chain: Chain, q: Squares) -> bool:
    """Test a good chain, where a neighbor at the lower right corner counts on one side only."""

    def is_good_link(i: int, s: Square) -> bool:
        below, right = ([t for t in neighbors(s, q) if on(t, s)] for on in (is_below, is_right_of))
        return any(
            good.may_adjoin([t for t in below if t not in not_below], s, chain[i + 1 :][:1])
            and good.may_adjoin([t for t in right if t not in not_right], s, chain[:i][-1:])
            for not_below, not_right in ((right, []), ([], below))
        )

    return all(good.is_smallest(s, q) and is_good_link(i, s) for i, s in enumerate(chain))


OURS = Reading(good.is_good_chain, touch)
OTHER = Reading(is_one_sided_chain, share_edge)


class Step(NamedTuple):
    """One step of the induction: the subset Q, the coarser Q', and a configuration C of that."""

    reading: Reading
    q: frozenset[Square]
    coarse: frozenset[Square]
    c: Chain

    def kept(self, parents: Chain, *quadrants: int) -> list[Square]:
        """List the children of some squares, in these quadrants, that are in Q."""
        split = [s for s in parents if s not in self.q]
        return [t for s in split for k in quadrants if (t := children(s)[k]) in self.q]

    def split_neighbors(self, adjacent: Adjacency = touch) -> list[Square]:
        """List the neighbors of C, outside it, that are subdivided."""
        split = self.coarse - self.q - set(self.c)
        return [t for t in split if neighbors(t, self.c, adjacent)]

    def are_good_chains(self, singles: Chain) -> bool:
        """Tell whether each of these squares is a good chain by itself."""
        return all(self.reading.is_good_chain([s], self.q) for s in singles)


Paragraph = Callable[[Step], tuple[str, bool]]  # which case it is, and whether that case holds
Failures = dict[tuple[Reading, str], tuple[int, int, str]]  # the smallest: squares, depth, text


def runs(squares: Chain) -> Iterator[list[Square]]:
    """Yield the longest diagonal runs among these squares."""
    for first in set(squares) - set(map(lower_left, squares)):
        run = [first]
        while lower_left(run[-1]) in squares:
            run.append(lower_left(run[-1]))
        yield run


def from_big_box(step: Step) -> tuple[str, bool]:
    """Follow the first paragraph of the paper's proof, in which C is a big box."""
    return "big", good.is_big_box(step.c[0], step.q)


def from_hanging_box(step: Step) -> tuple[str, bool]:
    """Follow the second paragraph, in which C is a hanging box."""
    s = step.c[0]
    split = step.split_neighbors()
    if not split:
        return "hanging-1", good.is_big_box(s, step.q)
    touching = neighbors(s, step.kept(split, *range(4)))
    if away := [t for t in touching if not holds_upper_left_corner(t, s)]:
        return "hanging-2", step.are_good_chains(away)
    return "hanging-3", good.is_hanging_box(s, step.q)


def from_good_chain(step: Step) -> tuple[str, bool]:
    """Follow the third paragraph, in which C is a good chain."""
    if lower_right := step.kept(step.c, LOWER_RIGHT):
        return "chain-1", step.are_good_chains(lower_right)
    if diagonal := step.kept(step.c, UPPER_RIGHT, LOWER_LEFT):
        return "chain-2", all(step.reading.is_good_chain(run, step.q) for run in runs(diagonal))
    if upper_left := step.kept(step.c, UPPER_LEFT):
        allowed = upper_left + step.kept(step.split_neighbors(), LOWER_RIGHT)
        return "chain-3", any(step.reading.is_good_chain(run, step.q) for run in runs(allowed))
    if not step.split_neighbors():
        return "chain-4", all(good.is_big_box(s, step.q) for s in step.c)
    if lower_right := step.kept(step.split_neighbors(step.reading.upper_or_left), LOWER_RIGHT):
        return "chain-5", step.are_good_chains(lower_right)
    return "chain-6", all(good.is_hanging_box(s, step.q) for s in step.c)


CASES = ["big", *(f"hanging-{k}" for k in (1, 2, 3)), *(f"chain-{k}" for k in range(1, 7))]
FAIL_UNDER_OURS = {"chain-3", "chain-5"}


@lru_cache(maxsize=4096)
def configurations(coarse: frozenset[Square], reading: Reading) -> list[tuple[Paragraph, Chain]]:
    """List each good configuration of Q', with the paragraph of the proof that treats it."""
    found = good.good_configurations(coarse)
    chains = [run for run in runs(list(coarse)) if reading.is_good_chain(run, coarse)]
    return [
        *((from_big_box, c) for c in found["big box"]),
        *((from_hanging_box, c) for c in found["hanging box"]),
        *((from_good_chain, c) for c in chains),
    ]


@claim("lemma-1-induction", "enumeration of subsets")
def induction(full: bool) -> Evidence:
    """Two of the ten cases of the paper's induction fail under our reading of two loose phrases.
    All ten hold under another fair reading, in which a chain's lower right neighbor counts on one
    side only, and an upper or left neighbor shares an edge. For chain-5, the paper's next sentence
    suggests that other reading."""
    splits, squares = (4, 4) if full else (3, 3)
    subsets = chain(to_splits(splits), few_squares(squares), to_depth_two() if full else [])
    met = Counter[tuple[Reading, str]]()
    cases = 0
    failures: Failures = {}
    for q in subsets:
        deepest = depth(q)
        if deepest == 0:  # the root alone is the base of the induction
            continue
        cases += 1
        coarse = frozenset(parent(s) if s.level == deepest else s for s in q)
        for reading in (OURS, OTHER):
            for paragraph, c in configurations(coarse, reading):
                case, holds = paragraph(Step(reading, frozenset(q), coarse, c))
                met[reading, case] += 1
                if not holds:
                    example = (len(q), deepest, f"Q = {show(sorted(q))}, C = {show(c)}")
                    failures[reading, case] = min(failures.get((reading, case), example), example)
    scope = (
        f"{len(FAIL_UNDER_OURS)} cases fail under our reading of two loose phrases, "
        "and hold under another; "
        f"exhaustive to {splits} splits, and to {squares} squares at depth 3"
    )
    return Evidence(scope, cases, [_report(case, met, failures) for case in CASES])


def _report(case: str, met: Counter[tuple[Reading, str]], failures: Failures) -> str:
    """Say how one case fared, and raise unless that is what the claim states."""
    refute_unless(min(met[OURS, case], met[OTHER, case]) > 0, f"{case} never arises")
    if failure := failures.get((OTHER, case)):
        raise RefutedError(f"{case} fails under the other reading too, on {failure[2]}")
    if failure := failures.get((OURS, case)):
        outcome = (
            f"fails under our reading on {failure[2]}; "
            f"holds under the other ({met[OTHER, case]:,} times)"
        )
    else:
        outcome = f"holds under both readings ({met[OURS, case]:,} times under ours)"
    refute_unless(bool(failure) == (case in FAIL_UNDER_OURS), f"{case} {outcome}")
    return f"{case}: {outcome}"
