"""Lemma 1 and the degree bound on every subset of a depth, by SAT with checked refutations.

The clauses restate the spec's configurations. What the solver shows of them says nothing of the
spec unless the two agree, so they are first compared on small subsets.
"""

import random
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from quadcolor.errors import optional
from quadcolor_proofs.claim import Evidence, claim
from quadcolor_proofs.claims.lemma import (
    HIGHEST_DEGREE,
    LemmaRefutedError,
    check_subset,
    with_command,
)
from quadcolor_proofs.claims.lemma_clauses import Subsets
from quadcolor_proofs.claims.lemma_enumeration import few_squares, to_splits
from quadcolor_proofs.tools.sat import solve
from quadcolor_proofs.verdict import NotConfirmedError, RefutedError, show
from quadcolor_spec import configurations, trees
from quadcolor_spec.coloring import degree
from quadcolor_spec.enumeration import Subset, count_subsets_to_depth
from quadcolor_spec.squares import ROOT, Square, children

SEEDED_SUBSETS = 1000  # of depth 3, which are dense enough for a square with many neighbors
Configuration = tuple[str, Subset]  # its kind and its squares


class EncodingDiffersError(NotConfirmedError):
    """The clauses and the spec differ on the subset q, so the solver's answer shows nothing."""

    def __init__(self, how: str, q: Subset) -> None:
        self.problem = f"the clauses and the spec differ on {show(q)}: {how}"
        super().__init__(with_command(self.problem, q))


def _report_difference(how: str, q: Subset) -> Exception:
    """Make the error for a difference. It refutes the lemma only if the spec says so too."""
    difference = EncodingDiffersError(how, q)
    try:
        check_subset(q)
    except LemmaRefutedError as refutation:
        return RefutedError(f"{difference.problem}; and by the spec, {refutation}")
    return difference


def _seeded_subsets() -> Iterator[Subset]:
    draw = random.Random(1).random  # of its methods, only this is the same in every Python

    def grow(s: Square, chance_of_a_split: float, chance_to_stay: float) -> list[Square]:
        if s.level == 0 or (s.level < 3 and draw() < chance_of_a_split / s.level):
            return [t for c in children(s) for t in grow(c, chance_of_a_split, chance_to_stay)]
        return [s] if draw() < chance_to_stay else []

    for _ in range(SEEDED_SUBSETS):
        if squares := grow(ROOT, 0.3 + 0.7 * draw(), 0.3 + 0.7 * draw()):
            yield tuple(squares)


def _by_the_spec(q: Subset) -> set[Configuration]:
    found = configurations.good_configurations(q)
    return {(kind, tuple(squares)) for kind in found for squares in found[kind]}


def _compare_at_depth(depth: int, subsets: list[Subset]) -> None:
    """Require that the clauses and the spec find the same configurations in each subset."""
    formula = Subsets(depth)
    switches: dict[Configuration, int] = {}  # each one asks that its candidate have a fault
    for kind, squares, faults in formula.candidates():
        switches[kind, squares] = formula.variable()
        formula.add(-switches[kind, squares], *faults)
    solvers = optional("pysat.solvers", "a SAT proof", "verify")
    with solvers.Glucose4(bootstrap_with=formula.clauses) as solver:
        for q in subsets:
            members = set(q)
            is_q = [v if s in members else -v for s, v in formula.has.items()]
            by_the_clauses = {
                (kind, squares)
                for (kind, squares), switch in switches.items()
                if members.issuperset(squares) and not solver.solve([*is_q, switch])
            }
            for kind, squares in sorted(by_the_clauses ^ _by_the_spec(q)):
                judge = "the clauses" if (kind, squares) in by_the_clauses else "the spec"
                raise _report_difference(f"{show(squares)} is a {kind} only by {judge}", q)


def compare_with_the_spec() -> int:
    """Compare the clauses with the spec on small subsets, and return how many those are."""
    by_depth = defaultdict[int, list[Subset]](list)
    for q in sorted(chain(to_splits(2), few_squares(2), _seeded_subsets()), key=len):
        by_depth[trees.depth(q)].append(q)
    for depth, subsets in sorted(by_depth.items()):
        _compare_at_depth(depth, subsets)
    return sum(map(len, by_depth.values()))


def _solve(subsets: Subsets) -> tuple[Subset | None, int]:
    """Find a subset that is left. If there is none, count the steps of the checked refutation."""
    model, proof, _ = solve(subsets.clauses)
    if model is not None:
        return tuple(s for s, variable in subsets.has.items() if variable in model), 0
    return None, sum(not line.startswith("d") for line in proof)


def _evidence(depth: int, steps: int, *findings: str) -> Evidence:
    checked = f"{depth + 1} refutations of {steps:,} steps in all, accepted by the checker"
    cases = count_subsets_to_depth(depth)
    return Evidence(f"exhaustive to depth {depth}", cases, [checked, *findings])


@claim("lemma-1-sat", "SAT over subsets, with certificates")
def lemma_by_sat(full: bool) -> Evidence:
    """Lemma 1: every non-empty subset has a good configuration."""
    compared = compare_with_the_spec()
    deepest = 4 if full else 3
    all_steps = 0
    for depth in range(deepest + 1):
        subsets = Subsets(depth)
        subsets.rule_out(subsets.candidates())
        q, steps = _solve(subsets)
        if q is not None:
            raise _report_difference("by the clauses it has no good configuration", q)
        all_steps += steps
    agreement = (
        f"the clauses agree with the spec's configurations, as tested on {compared:,} subsets"
    )
    return _evidence(deepest, all_steps, agreement)


@claim("degree-bound-sat", "SAT over subsets, with certificates")
def degree_by_sat(full: bool) -> Evidence:
    """Every non-empty subset has a square of degree at most five."""
    deepest = 4
    all_steps = 0
    for depth in range(deepest + 1):
        subsets = Subsets(depth)
        subsets.no_degree_up_to(HIGHEST_DEGREE)
        q, steps = _solve(subsets)
        if q is not None:
            least = min(degree(s, q) for s in q)
            if least <= HIGHEST_DEGREE:
                raise EncodingDiffersError(f"by the spec it has a square of degree {least}", q)
            raise LemmaRefutedError(f"{show(q)} has no square of degree five or less", q)
        all_steps += steps
    return _evidence(deepest, all_steps)
