"""Under hanging adjacency at distance two, a piece of any shape needs three layers of ghosts."""

from collections import Counter

import numpy as np
from scipy.sparse.csgraph import shortest_path

import quadcolor
from quadcolor import Quadtree
from quadcolor_proofs import generated


def conflicts(tree):
    return quadcolor.neighbor_pairs(tree, "hanging", distance=2).tolist()


def layers_needed(tree, steps, pair):
    """Count the layers with which a piece of just these two cells shows that they conflict."""
    for layers in range(1, 6):
        rows = np.flatnonzero(steps[pair].min(axis=0) <= layers)
        piece = Quadtree.from_leaves(tree.level[rows], tree.x[rows], tree.y[rows])
        if np.searchsorted(rows, pair).tolist() in conflicts(piece):
            return layers
    return None


def test_three_layers_are_enough_and_two_are_not():
    """A larger piece has all the ghosts of a smaller one, so two cells are the worst case."""
    needed = Counter()
    for seed in range(25):
        tree = quadcolor.balance(Quadtree.from_squares(generated.mesh(seed, [5, 3])), "corner")
        if len(tree) <= 250:
            steps = shortest_path(quadcolor.to_scipy(tree), unweighted=True)
            far_apart = [[a, b] for a, b in conflicts(tree) if steps[a, b] > 4]
            needed.update(layers_needed(tree, steps, pair) for pair in far_apart[:20])
    assert None not in needed
    assert max(needed) == 3
