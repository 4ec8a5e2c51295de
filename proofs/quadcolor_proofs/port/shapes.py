"""The meshes that the vectors are made of."""

import random
from collections.abc import Iterable

from quadcolor.measures import balance
from quadcolor.quadtree import Quadtree
from quadcolor_spec.orders import z_order
from quadcolor_spec.squares import ROOT, Square, children
from quadcolor_spec.trees import enclosing_tree


def shuffled(squares: Iterable[Square], seed: int) -> list[Square]:
    """Put some squares in an order that depends on the seed alone."""
    generator = random.Random(seed)  # of its methods, only random() is the same in every Python
    return sorted(z_order(list(squares)), key=lambda _: generator.random())


def random_tree(seed: int, splits: int) -> list[Square]:
    """Make a complete tree with so many splits, in Z-order."""
    generator = random.Random(seed)
    tree = [ROOT]
    for _ in range(splits):
        tree += children(tree.pop(int(generator.random() * len(tree))))
    return z_order(tree)


def balanced(squares: Iterable[Square]) -> list[Square]:
    """Give the least refinement that is balanced."""
    return list(balance(Quadtree.from_squares(squares)))


def grid(level: int, left: int, top: int, width: int, height: int) -> list[Square]:
    """Make a block of equal squares, row by row."""
    return [Square(level, left + x, top + y) for y in range(height) for x in range(width)]


def inside(outer: Square, squares: Iterable[Square]) -> list[Square]:
    """Shrink some squares so that `outer` becomes their root."""
    return [Square(outer.level + k, (outer.x << k) + x, (outer.y << k) + y) for k, x, y in squares]


def toward(level: int, x: int, y: int) -> list[Square]:
    """Make the smallest tree that has this square."""
    return z_order(enclosing_tree([Square(level, x, y)]))
