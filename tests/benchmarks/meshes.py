"""The benchmark's meshes, at any size: `MESHES[name](leaves)` gives level, x, y in Z-order."""

from functools import partial

import numpy as np

import quadcolor

LEAVES_PER_RADIUS = 35.31  # on the circle, with the radius measured in the smallest squares


def refine(should_split):
    """Split from the root, level by level, wherever `should_split(level, x, y)` says so."""
    level, x, y = (np.zeros(1, np.int64) for _ in range(3))
    for depth in range(61):
        split = level == depth
        split[split] = should_split(depth, x[split], y[split])
        if not split.any():
            break
        copies = np.where(split, 4, 1)
        quadrant = np.arange(copies.sum()) - np.repeat(np.cumsum(copies) - copies, copies)
        level, x, y, split = (np.repeat(column, copies) for column in (level, x, y, split))
        level, x, y = level + split, (x << split) + (quadrant & 1), (y << split) + (quadrant >> 1)
    return level, x, y


def circle(leaves, flattened=1):
    """Squares that a circle, or an ellipse, crosses are split, and then the tree is balanced."""
    radii = leaves / LEAVES_PER_RADIUS * 2 / (1 + 1 / flattened)
    depth = int(np.ceil(np.log2(radii / 0.48)))
    radius = radii / 2**depth

    def crossed(level, x, y):
        side = 2.0**-level
        dx, dy = np.abs((x + 0.5) * side - 0.5), np.abs((y + 0.5) * side - 0.5)
        near = np.hypot(np.maximum(dx - side / 2, 0), flattened * np.maximum(dy - side / 2, 0))
        far = np.hypot(dx + side / 2, flattened * (dy + side / 2))
        return (near <= radius) & (radius <= far) & (level < depth)

    tree = quadcolor.balance(quadcolor.Quadtree.from_leaves(*refine(crossed)))
    return tree.level.copy(), tree.x.copy(), tree.y.copy()


def random(leaves):
    """Below level 4 each square is split on the toss of a coin: far from balanced."""
    generator = np.random.default_rng(1)
    splits_left = leaves // 3

    def heads(level, x, y):
        nonlocal splits_left
        chance = 1 if level < 4 else min(0.5, splits_left / len(x))
        split = generator.random(len(x)) < chance
        splits_left = splits_left - split.sum() if chance >= 0.5 else 0
        return split

    return refine(heads)


def uniform(leaves):
    """Make a square grid of equal cells."""
    side = 2 * round(leaves**0.5 / 2)
    depth = (side - 1).bit_length()
    level, x, y = refine(lambda k, x, y: (k < depth) & (np.maximum(x, y) << (depth - k) < side))
    inside = (level == depth) & (x < side) & (y < side)
    return level[inside], x[inside], y[inside]


def comb(leaves):
    """Make the worst case for degrees: two huge squares whose sides are lined with tiny ones."""
    depth = int(np.ceil(np.log2(leaves / 3)))
    return refine(lambda k, x, y: (k < depth) & (x == 2**k // 2) & (y << (depth - k) < leaves // 3))


MESHES = {
    "circle": circle,
    "ellipse": partial(circle, flattened=1.7),
    "random": random,
    "uniform": uniform,
    "comb": comb,
}
