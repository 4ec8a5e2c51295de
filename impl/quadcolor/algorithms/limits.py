"""The largest inputs. With no more than these, every index into a tree or a graph fits 32 bits."""

MAX_SQUARES = 200_000_000
MAX_SPLITS = 200_000_000
MAX_ENTRIES = 2_000_000_000  # in the lists of a graph

# All the cells along a side of a far larger cell conflict with each other, under hanging adjacency
# and at distance two. So on an unbalanced mesh their pairs can be quadratic.
SHARED_PAIRS, SHARED_PAIRS_A_CELL, SHARED_PAIRS_CAP = 50_000_000, 50, 1_000_000_000


def pair_limit(cells: int) -> int:
    """How many pairs of cells may have a node, or a neighbor, in common."""
    return min(SHARED_PAIRS + SHARED_PAIRS_A_CELL * cells, SHARED_PAIRS_CAP)
