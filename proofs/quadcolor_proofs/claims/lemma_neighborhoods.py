"""Lemma 1 on every way to surround one square.

Whether a square has five neighbors at most depends only on what is around it. A subset with few
splits has no room for a large square with six neighbors, so a definition that wrongly admits such
a square passes the other enumerations. This one refutes it.
"""

from collections.abc import Iterator

from quadcolor_proofs.claim import Evidence, claim
from quadcolor_proofs.claims.lemma import check_lemma
from quadcolor_proofs.claims.lemma_enumeration import all_of
from quadcolor_spec.enumeration import Subset, joined, squares_to_depth
from quadcolor_spec.squares import ROOT, Square, children, overlap, touch

INNER_SQUARES = [Square(2, x, y) for y in (1, 2) for x in (1, 2)]
FAR_LEVEL = 4  # of a further square, beside which no square of a neighborhood is smallest


def neighborhoods(s: Square, place: Square = ROOT) -> list[Subset]:
    """List every set of squares in `place` that touch s and are at most one level deeper than s."""
    if place == s or not (overlap(place, s) or touch(place, s)):
        return [()]
    if place.level > s.level:
        return [(), (place,)]
    if_split = list(joined([neighborhoods(s, child) for child in children(place)]))
    return if_split if overlap(place, s) else [*if_split, (place,)]


def count_at_a_corner(levels: int) -> int:
    """Count the ways to fill a place that meets the square at a corner, so many levels deep.

    The place is taken whole, or else the choice goes on in its one child at that corner.
    """
    return 1 + count_at_a_corner(levels - 1) if levels else 2


def count_along_a_side(levels: int) -> int:
    """Count the same for a place along a side, where the choice goes on in two children."""
    return 1 + count_along_a_side(levels - 1) ** 2 if levels else 2


def count_neighborhoods() -> int:
    """Count the neighborhoods of an inner square of level 2, by the four quarters of the root."""
    corner = count_at_a_corner(1)
    side = count_along_a_side(1)
    own_quarter = corner * side * side
    quarter_beside = 1 + corner * side
    opposite_quarter = count_at_a_corner(2)
    return own_quarter * quarter_beside**2 * opposite_quarter


def surroundings(s: Square) -> Iterator[Subset]:
    """Yield s with each neighborhood, and again with a smaller square apart from s if one fits."""
    apart = [
        t
        for t in squares_to_depth(FAR_LEVEL)
        if t.level == FAR_LEVEL and not (touch(t, s) or overlap(t, s))
    ]
    covered_by = {
        t: {far for far in apart if overlap(far, t)} for t in squares_to_depth(s.level + 1)
    }
    for around in all_of(neighborhoods(s), count_neighborhoods()):
        yield (s, *around)
        if room := set(apart).difference(*(covered_by[t] for t in around)):
            yield (s, *around, max(room))


@claim("lemma-1-neighborhoods", "enumeration of neighborhoods")
def by_neighborhoods(full: bool) -> Evidence:
    """Lemma 1 and its degree bound again, on a square of level 2 with every set of neighbors down
    to level 3. Each set is tried alone, and with a square of level 4 elsewhere."""
    centers = INNER_SQUARES if full else INNER_SQUARES[:1]
    subsets = (q for s in centers for q in surroundings(s))
    which = "each inner square" if full else "one square"
    return check_lemma(subsets, f"exhaustive: {count_neighborhoods():,} sets around {which}")
