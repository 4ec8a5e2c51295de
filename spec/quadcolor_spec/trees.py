"""Quadtrees, their subsets, their codes, and balance. A tree is the collection of its leaves."""

from fractions import Fraction
from itertools import combinations

from quadcolor_spec.squares import (
    ROOT,
    Adjacency,
    Square,
    Squares,
    ancestors,
    children,
    is_square,
    overlap,
    share_edge,
    touch,
)


def depth(squares: Squares) -> int:
    """The level of the smallest squares."""
    return max((s.level for s in squares), default=0)


def area(squares: Squares) -> Fraction:
    """The part of the root that the squares cover."""
    return sum((Fraction(1, 4**s.level) for s in squares), Fraction(0))


def is_subset(squares: Squares) -> bool:
    """Some of the leaves of a quadtree: squares that do not overlap."""
    return all(is_square(s) for s in squares) and not any(
        overlap(a, b) for a, b in combinations(squares, 2)
    )


def is_quadtree(squares: Squares) -> bool:
    """All the leaves of a quadtree: a subset that covers the root."""
    return is_subset(squares) and area(squares) == 1


def splits(squares: Squares) -> set[Square]:
    """The squares that must be split to make these."""
    return {above for s in squares for above in ancestors(s)}


def leaves(split: Squares) -> set[Square]:
    """The tree that is left when these squares have been split."""
    return {ROOT, *(child for s in split for child in children(s))} - set(split)


def enclosing_tree(squares: Squares) -> set[Square]:
    """The smallest quadtree that has these squares among its leaves."""
    return leaves(splits(squares))


def to_code(tree: Squares) -> str:
    """The tree's pre-order walk: 1 for a split and 0 for a leaf.

    >>> to_code(children(ROOT))
    '10000'
    """
    split, code, waiting = splits(tree), "", [ROOT]
    while waiting:
        s = waiting.pop()
        code += "1" if s in split else "0"
        waiting += reversed(children(s)) if s in split else []
    return code


def from_code(code: str) -> list[Square]:
    """The leaves of the tree that has this code, in the order of the walk."""
    tree, waiting = [], [ROOT]
    for position, digit in enumerate(code):
        if digit not in "01" or not waiting:
            raise ValueError(f"tree code {code!r}: unexpected {digit!r} at position {position}")
        s = waiting.pop()
        if digit == "1":
            waiting += reversed(children(s))
        else:
            tree.append(s)
    if waiting:
        raise ValueError(f"tree code {code!r} ends too early")
    return tree


def is_balanced(squares: Squares, adjacent: Adjacency = share_edge) -> bool:
    """Squares that share an edge are within a factor of two in size."""
    return all(abs(a.level - b.level) <= 1 for a, b in combinations(squares, 2) if adjacent(a, b))


def is_corner_balanced(squares: Squares) -> bool:
    """Balanced, and so are the squares that share only a corner."""
    return is_balanced(squares, touch)


def lies_in_one(s: Square, squares: Squares) -> bool:
    """s is one of the squares, or a part of one."""
    return any(above in squares for above in [s, *ancestors(s)])


def is_refinement(fine: Squares, coarse: Squares) -> bool:
    """`fine` comes from `coarse` by splitting squares: it adds nothing, and no piece is lost."""
    split, kept = splits(fine), set(fine)
    cut = [above for s in fine for above in ancestors(s) if lies_in_one(above, coarse)]
    pieces = [*coarse, *[child for s in cut for child in children(s)]]
    return (
        is_subset(fine)
        and is_subset(coarse)
        and all(lies_in_one(s, coarse) for s in fine)
        and all(s in kept or s in split for s in pieces)
    )


def splits_only_as_forced(fine: Squares, coarse: Squares, adjacent: Adjacency) -> bool:
    """Each square that was split to make `fine` would be too large for one of its neighbors there.

    Then, from the deepest split up, every balanced refinement of `coarse` has all these splits.
    """
    before = splits(coarse)
    return all(
        any(t.level > above.level + 1 and adjacent(above, t) for t in fine)
        for s in fine
        for above in ancestors(s)
        if above not in before
    )
