"""The largest inputs. With no more than these, every index into a tree or a graph fits 32 bits."""

MAX_SQUARES = 200_000_000
MAX_SPLITS = 200_000_000
MAX_ENTRIES = 2_000_000_000  # in the lists of a graph
MAX_TABLE = 2**31 - 1  # the rows of a plan; and the rows, columns and entries of a node table

USUAL_SIZE = 1024  # the most rows in a block, unless the user says otherwise

# Each block looks at the earlier blocks on each of its nodes, so this keeps the time linear.
MAX_SHARERS = 4096  # blocks that write to one node

# All the cells along a side of a far larger cell conflict with each other, under hanging adjacency
# and at distance two. So on an unbalanced mesh their pairs can be quadratic.
SHARED_PAIRS, SHARED_PAIRS_A_CELL, SHARED_PAIRS_CAP = 50_000_000, 50, 1_000_000_000


def pair_limit(cells: int) -> int:
    """How many pairs of cells may have a node, or a neighbor, in common."""
    return min(SHARED_PAIRS + SHARED_PAIRS_A_CELL * cells, SHARED_PAIRS_CAP)
