"""Lemma 1 on given subsets, in the spec's own words, and the way that a counterexample is shown."""

from collections import Counter
from collections.abc import Iterable

from quadcolor_proofs.claim import Evidence
from quadcolor_proofs.verdict import RefutedError, show
from quadcolor_spec import configurations
from quadcolor_spec.coloring import degree
from quadcolor_spec.squares import Squares

HIGHEST_DEGREE = 5


def with_command(problem: str, q: Squares) -> str:
    """Add a line to a message: the shell command that lists the good configurations of q."""
    rows = "".join(rf"{level},{x},{y}\n" for level, x, y in q)
    return f"{problem}\nprintf 'level,x,y\\n{rows}' | quadcolor-verify configurations -"


class LemmaRefutedError(RefutedError):
    """Lemma 1 is false on the subset q, by the spec's definitions."""

    def __init__(self, problem: str, q: Squares) -> None:
        super().__init__(with_command(problem, q))


def check_subset(q: Squares) -> list[str]:
    """Raise unless the lemma holds on q. Return the kinds of good configuration that q has."""
    kinds = []
    for kind, found in configurations.good_configurations(q).items():
        for configuration in found:
            for s in configuration:
                if degree(s, q) > HIGHEST_DEGREE:
                    problem = f"in {show(q)}, {tuple(s)} of a {kind} has degree {degree(s, q)}"
                    raise LemmaRefutedError(problem, q)
        if found:
            kinds.append(kind)
    if not kinds:
        raise LemmaRefutedError(f"{show(q)} has no good configuration", q)
    return kinds


def check_lemma(subsets: Iterable[Squares], scope: str) -> Evidence:
    """Each subset has a good configuration, and each square of each has degree five at most."""
    cases = 0
    having = Counter[str]()
    for q in subsets:
        having.update(check_subset(q))
        cases += 1
    return Evidence(scope, cases, [f"{having[kind]:,} have a {kind}" for kind in sorted(having)])
