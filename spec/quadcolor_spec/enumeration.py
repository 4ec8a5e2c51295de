"""Every small tree and subset, once each, and recurrences that say how many there must be."""

from collections.abc import Iterator
from functools import cache
from itertools import chain, product
from math import prod

from quadcolor_spec.squares import ROOT, Square, children

Subset = tuple[Square, ...]


def squares_to_depth(depth: int) -> list[Square]:
    """Every square of this level or a shallower one."""
    return [
        Square(level, x, y)
        for level in range(depth + 1)
        for y in range(2**level)
        for x in range(2**level)
    ]


def joined(quarters: list[list[Subset]]) -> Iterator[Subset]:
    """Every way to take one choice for each quarter."""
    return (tuple(chain(*choice)) for choice in product(*quarters))


def shares(total: int) -> list[tuple[int, ...]]:
    """Every way to share a number of splits among four children."""
    return [share for share in product(range(total + 1), repeat=4) if sum(share) == total]


def trees_to_depth(depth: int, s: Square = ROOT) -> Iterator[Subset]:
    """Every quadtree with no square deeper than `depth`."""
    yield (s,)
    if s.level < depth:
        yield from joined([list(trees_to_depth(depth, c)) for c in children(s)])


def subsets_to_depth(depth: int, s: Square = ROOT) -> Iterator[Subset]:
    """Every non-empty subset with no square deeper than `depth`."""
    yield (s,)
    if s.level < depth:
        yield from filter(None, joined([[(), *subsets_to_depth(depth, c)] for c in children(s)]))


def trees_with_splits(splits: int, s: Square = ROOT) -> Iterator[Subset]:
    """Every quadtree with exactly this many splits, and so 3 * splits + 1 leaves."""
    if splits == 0:
        yield (s,)
    for share in shares(splits - 1):
        parts = zip(share, children(s), strict=True)
        yield from joined([list(trees_with_splits(k, c)) for k, c in parts])


def subsets_with_splits(splits: int, s: Square = ROOT) -> Iterator[Subset]:
    """Every non-empty subset whose enclosing tree has exactly this many splits."""
    if splits == 0:
        yield (s,)
    for share in shares(splits - 1):
        parts = zip(share, children(s), strict=True)
        quarters = [list(subsets_with_splits(k, c)) if k else [(), (c,)] for k, c in parts]
        yield from filter(None, joined(quarters))


def count_trees_to_depth(depth: int) -> int:
    """The root alone, or a tree in each quarter."""
    return 1 + (count_trees_to_depth(depth - 1) ** 4 if depth else 0)


def count_subsets_to_depth(depth: int) -> int:
    """The root alone, or a subset or nothing in each quarter, but not nothing in all four."""
    return (count_subsets_to_depth(depth - 1) + 1) ** 4 if depth else 1


@cache
def count_trees_with_splits(splits: int) -> int:
    """One split at the root, and the rest shared among its children."""
    if splits == 0:
        return 1
    return sum(prod(map(count_trees_with_splits, share)) for share in shares(splits - 1))


@cache
def count_subsets_with_splits(splits: int) -> int:
    """The same, where a child that is not split is in or out, and not all four are out."""
    if splits <= 1:
        return 2**4 - 1 if splits else 1
    return sum(
        prod(count_subsets_with_splits(k) if k else 2 for k in share)
        for share in shares(splits - 1)
    )
