"""Lemma 1 on every small subset, in the spec's own words."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, combinations

from quadcolor.examples import example
from quadcolor_proofs.claim import Evidence, claim, with_progress
from quadcolor_proofs.claims.lemma import check_lemma
from quadcolor_proofs.verdict import refute_unless, show
from quadcolor_spec import configurations, enumeration
from quadcolor_spec.coloring import degree, neighbors
from quadcolor_spec.configurations import is_smallest
from quadcolor_spec.enumeration import Subset
from quadcolor_spec.squares import Square, Squares, holds_upper_left_corner, is_below, is_right_of
from quadcolor_spec.trees import is_subset

# A square of level 2, and six squares of level 3 that touch it.
LOOSE_SQUARE = Square(2, 1, 1)
LOOSE_SUBSET = (
    LOOSE_SQUARE,
    *(Square(3, x, y) for x, y in ((1, 1), (2, 1), (3, 1), (4, 1), (1, 2), (1, 3))),
)
LOOSE_HANGING_SUBSET = (
    LOOSE_SQUARE,
    *(Square(3, x, y) for x, y in ((1, 1), (2, 1), (3, 1), (1, 2), (1, 3))),
    Square(2, 2, 1),
)


def all_of(subsets: Iterable[Subset], expected: int) -> Iterator[Subset]:
    """Yield the same subsets, and raise at the end unless so many of them were distinct."""
    seen: set[frozenset[Square]] = set()
    for q in with_progress(subsets):
        seen.add(frozenset(q))
        yield q
    refute_unless(
        len(seen) == expected, f"{len(seen):,} subsets, where the recurrence gives {expected:,}"
    )


def to_depth_two() -> Iterator[Subset]:
    """Yield every non-empty subset of depth 2 at most."""
    return all_of(enumeration.subsets_to_depth(2), enumeration.count_subsets_to_depth(2))


def to_splits(most: int) -> Iterator[Subset]:
    """Yield every non-empty subset whose enclosing tree has this many splits at most."""
    for k in range(most + 1):
        yield from all_of(
            enumeration.subsets_with_splits(k), enumeration.count_subsets_with_splits(k)
        )


def few_squares(most: int) -> Iterator[Subset]:
    """Yield every subset of depth 3 with up to so many squares. Some need over four splits."""
    choices = (combinations(enumeration.squares_to_depth(3), k) for k in range(1, most + 1))
    return with_progress(filter(is_subset, chain(*choices)))


@claim("lemma-1-depth-2", "enumeration of subsets")
def by_depth(full: bool) -> Evidence:
    """Lemma 1: every non-empty subset has a good configuration, and every square of every good
    configuration has degree at most five."""
    return check_lemma(to_depth_two(), "exhaustive to depth 2")


@claim("lemma-1-splits", "enumeration of subsets")
def by_splits(full: bool) -> Evidence:
    """Lemma 1 and its degree bound again, on subsets that are deeper and sparser."""
    most = 4 if full else 3
    return check_lemma(to_splits(most), f"exhaustive to {most} splits")


@claim("five-is-tight", "degrees by the spec")
def five_is_tight(full: bool) -> Evidence:
    """Five cannot be lowered: the subset example:degree-five has minimum degree five, and
    Lemma 1 holds on it."""
    q = list(example("degree-five"))
    least = min(degree(s, q) for s in q)
    refute_unless(is_subset(q) and least == 5, f"{show(q)} has minimum degree {least}")
    return check_lemma([q], "proved by an example")._replace(cases=len(q))


def is_loose_big_box(s: Square, q: Squares) -> bool:
    """Test a big box loosely, by counting only the neighbors that are not smallest."""
    return not is_smallest(s, q) and sum(not is_smallest(t, q) for t in neighbors(s, q)) <= 5


def is_loose_hanging_box(s: Square, q: Squares) -> bool:
    """Test a hanging box loosely, by ignoring further neighbors along its top and left side."""
    kept = [t for t in q if holds_upper_left_corner(t, s) or is_below(t, s) or is_right_of(t, s)]
    around = neighbors(s, kept)
    others = [t for t in around if not holds_upper_left_corner(t, s)]
    few = len(around) - len(others) <= 3 and len(others) <= 2
    return few and not any(is_smallest(t, q) for t in (s, *others))


LOOSE_READINGS: dict[str, tuple[Callable[[Square, Squares], bool], Subset]] = {
    "big box": (is_loose_big_box, LOOSE_SUBSET),
    "hanging box": (is_loose_hanging_box, LOOSE_HANGING_SUBSET),
}


@claim("loose-readings", "degrees by the spec")
def loose_readings(full: bool) -> Evidence:
    """The looser readings of big box and hanging box are wrong: each admits a square of degree
    above five, which the spec's reading does not."""
    findings = []
    s = LOOSE_SQUARE
    for kind, (admits, q) in LOOSE_READINGS.items():
        found = f"{tuple(s)} has degree {degree(s, q)} in {show(q)}"
        refute_unless(
            is_subset(q) and admits(s, q) and degree(s, q) > 5, f"no loose {kind}: {found}"
        )
        refute_unless(
            [s] not in configurations.good_configurations(q)[kind], f"a true {kind}: {found}"
        )
        findings.append(f"loose {kind}: {found}")
    return Evidence("proved by an example", len(findings), findings)
