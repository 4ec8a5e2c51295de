"""The good configurations of Lemma 1, in a non-empty subset q. Neighbors touch.

The paper's wording allows several readings. docs/paper.md says why these are the right ones.
"""

from collections.abc import Sequence

from quadcolor_spec.coloring import neighbors
from quadcolor_spec.squares import Square, Squares, holds_upper_left_corner, is_below, is_right_of

Chain = Sequence[Square]


def is_smallest(s: Square, q: Squares) -> bool:
    """No square of q is smaller than s."""
    return all(t.level <= s.level for t in q)


def is_big_box(s: Square, q: Squares) -> bool:
    """Not smallest, with at most five neighbors, none of them smallest."""
    if is_smallest(s, q):
        return False
    around = neighbors(s, q)
    return len(around) <= 5 and not any(is_smallest(t, q) for t in around)


def is_hanging_box(s: Square, q: Squares) -> bool:
    """Not smallest, and every neighbor is of one of two kinds.

    At most three hold its upper left corner. At most two, not smallest, are below or right of it.
    """
    if is_smallest(s, q):
        return False
    around = neighbors(s, q)
    others = [t for t in around if not holds_upper_left_corner(t, s)]
    return (
        len(around) - len(others) <= 3
        and len(others) <= 2
        and all((is_below(t, s) or is_right_of(t, s)) and not is_smallest(t, q) for t in others)
    )


def lower_left(s: Square) -> Square:
    """The square of the same size that meets s at its lower left corner."""
    return Square(s.level, s.x - 1, s.y + 1)


def may_adjoin(found: list[Square], s: Square, link: Chain) -> bool:
    """On one side of s lies just its link in the chain or, at an end, one larger square at most."""
    if link:
        return found == list(link)
    return len(found) <= 1 and all(t.level < s.level for t in found)


def is_good_link(before: Chain, s: Square, after: Chain, q: Squares) -> bool:
    """One square of a good chain. `before` and `after` each hold the next square, or nothing."""
    around = neighbors(s, q)
    return (
        all(t == lower_left(s) for t in after)
        and may_adjoin([t for t in around if is_below(t, s)], s, after)
        and may_adjoin([t for t in around if is_right_of(t, s)], s, before)
    )


def is_good_chain(chain: Chain, q: Squares) -> bool:
    """Smallest squares that run corner to corner, from upper right to lower left.

    The only neighbor below each is the next one, and the only neighbor right of each is the one
    before. The last may have one larger neighbor below, and the first one to its right.
    """
    return len(chain) > 0 and all(
        s in q and is_smallest(s, q) and is_good_link(chain[:i][-1:], s, chain[i + 1 :][:1], q)
        for i, s in enumerate(chain)
    )


def good_chains(q: Squares) -> list[Chain]:
    """Every good chain. One that stopped short of a square at its lower left would not be good."""
    runs = [[s] for s in q]
    for run in runs:
        while lower_left(run[-1]) in q:
            run.append(lower_left(run[-1]))
    return [run for run in runs if is_good_chain(run, q)]


def good_configurations(q: Squares) -> dict[str, list[Chain]]:
    """Every big box, hanging box and good chain, each as the list of its squares."""
    return {
        "big box": [[s] for s in q if is_big_box(s, q)],
        "hanging box": [[s] for s in q if is_hanging_box(s, q)],
        "good chain": good_chains(q),
    }
