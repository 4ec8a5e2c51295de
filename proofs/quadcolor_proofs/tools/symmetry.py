"""Trees up to the eight symmetries of the square, which change no adjacency."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache

from quadcolor_spec.enumeration import Subset
from quadcolor_spec.squares import Square, Squares
from quadcolor_spec.trees import leaves, splits

Classes = dict[Subset, int]  # the splits of one tree of each class, and how many trees it has


@cache
def _images(s: Square) -> list[Square]:
    last = 2**s.level - 1
    flips = [(x, y) for x in (s.x, last - s.x) for y in (s.y, last - s.y)]
    return [Square(s.level, *place) for x, y in flips for place in ((x, y), (y, x))]


def _classes(split_sets: Iterable[Squares]) -> Classes:
    found: Classes = {}
    for split in split_sets:
        images = {tuple(sorted(image)) for image in zip(*map(_images, split), strict=True)} or {()}
        found[min(images)] = len(images)
    return found


def classes_of(trees: Iterable[Squares]) -> Classes:
    """Sort some trees into their classes under the symmetries."""
    return _classes(map(splits, trees))


def classes_by_splits(most: int, belongs: Callable[[Squares], bool]) -> Iterator[Classes]:
    """Yield a family's trees with 0, 1, ... `most` splits, each size grown from the one before.

    This misses no balanced tree of either kind, since undoing a deepest split keeps the balance.
    """
    classes: Classes = {(): 1}
    yield classes
    for _ in range(most):
        grown = _classes((*split, leaf) for split in classes for leaf in leaves(split))
        classes = {split: size for split, size in grown.items() if belongs(leaves(split))}
        yield classes
