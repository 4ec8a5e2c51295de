"""The vectors for the tasks beyond the paper's, each named for the mistake that it catches."""

from collections.abc import Iterator

from quadcolor_proofs import generated
from quadcolor_proofs.port.shapes import balanced, grid, inside, random_tree, shuffled, toward
from quadcolor_proofs.port.vector import VectorCase
from quadcolor_spec.squares import Square

REPAIRS = "five sweep5 auto"
PERIODIC = "pairs/corner/x pairs/corner/y pairs/edge/xy pairs/corner/xy auto/corner/xy auto/edge/x"
HANGING = "pairs/hanging auto/hanging"
WRAPPED_HANGING = "pairs/hanging/x pairs/hanging/xy auto/hanging/y"
EVEN = "auto/even auto/edge/even auto/hanging/even auto/corner/xy/even"
BALANCE = "balance balance/corner"
FURTHER = "distance2 distance2/edge distance2/hanging distance2/even"
WRAPPED_BALANCE = "balance/edge/x balance/edge/y balance/edge/xy balance/corner/xy"


def _repairs() -> Iterator[VectorCase]:
    for seed, name, catches in (
        (195, "repair-ties", "among colors that weigh the same, the repair takes the lowest"),
        (63, "repair-stack", "the repair takes the last square that lost its color first"),
        (55, "repair-weights", "a square weighs more each time that it is placed"),
        (566, "repair-weights-by-one", "by one, and not by a factor"),
    ):
        yield VectorCase(name, catches, generated.mesh(seed, [7] * 9, graded=0.7), REPAIRS)
    yield VectorCase(
        "five-by-parity",
        "five colors equal squares by parity if six takes five",
        grid(4, 3, 2, 5, 5),
        REPAIRS,
    )
    yield VectorCase("five-keeps-four", "but not if six takes four", grid(3, 1, 1, 4, 4), REPAIRS)
    yield VectorCase(
        "auto-by-balance",
        "under edge adjacency auto takes three only if it may",
        toward(3, 3, 4),
        "auto/edge",
    )
    yield VectorCase(
        "auto-takes-three",
        "and always if it may",
        balanced(toward(3, 3, 4)),
        "auto/edge auto/corner",
    )


def _seams() -> Iterator[VectorCase]:
    ragged = [
        s for s in random_tree(9, 25) if 4 * (s.x + 1) <= 3 << s.level and 4 * s.y >= 1 << s.level
    ]
    yield VectorCase(
        "seam-of-the-extent",
        "the period is the extent of the squares, not of the root",
        shuffled(ragged, 1),
        f"{PERIODIC} {WRAPPED_HANGING} {WRAPPED_BALANCE}",
    )
    yield VectorCase(
        "seam-meets-itself",
        "a square is not its own neighbor",
        grid(3, 2, 1, 1, 3),
        f"{PERIODIC} {WRAPPED_HANGING}",
    )
    yield VectorCase(
        "seam-meets-twice",
        "a pair that meets on both sides counts once",
        grid(2, 1, 1, 2, 2),
        PERIODIC,
    )
    yield VectorCase(
        "seam-corners",
        "opposite corners touch only if both axes wrap",
        [(3, 1, 1), (3, 5, 5), (4, 2, 11), (4, 11, 2)],
        PERIODIC,
    )
    yield VectorCase(
        "seam-even-grid",
        "a wrapped grid with even sides falls back on parity",
        grid(4, 1, 2, 10, 6),
        f"{PERIODIC} auto/hanging/xy",
    )
    yield VectorCase(
        "seam-odd-grid",
        "one with an odd side does not",
        grid(4, 1, 2, 10, 7),
        f"{PERIODIC} auto/corner/x",
    )
    deep = inside(Square(55, 2**55 - 1, 2**54), toward(5, 0, 11))
    yield VectorCase(
        "seam-at-level-60",
        "wrapping, nodes and balance need all 61 bits",
        deep,
        f"{PERIODIC} {WRAPPED_HANGING} {WRAPPED_BALANCE}",
    )


def _hanging() -> Iterator[VectorCase]:
    yield VectorCase(
        "hanging-node", "squares that do not touch can write to one node", toward(2, 1, 1), HANGING
    )
    yield VectorCase(
        "hanging-again",
        "the end of a side can hang too",
        shuffled(toward(5, 10, 21), 2),
        f"{HANGING} {WRAPPED_HANGING}",
    )
    yield VectorCase(
        "hanging-on-a-gap",
        "only a side of a square makes a corner hang",
        random_tree(5, 40)[::2],
        HANGING,
    )
    crowd = [(1, 0, 0), *grid(8, 128, 20, 1, 70)]
    yield VectorCase(
        "hanging-many-colors",
        "there can be more colors than a word has bits",
        crowd,
        f"{HANGING} auto/hanging/even",
    )


def _evening() -> Iterator[VectorCase]:
    yield VectorCase(
        "even-ties",
        "the lowest of the smallest classes, and counts that change at once",
        shuffled(random_tree(11, 20), 3),
        EVEN,
    )
    yield VectorCase("even-passes", "one pass is not enough", generated.mesh(4, [5] * 4), EVEN)
    unused = [(2, 0, 0), (2, 3, 0), (2, 0, 3), (2, 3, 3), (2, 1, 1)]
    yield VectorCase(
        "even-unused-color", "a color that no square has stays unused", unused, "auto/edge/even"
    )


def _balance() -> Iterator[VectorCase]:
    yield VectorCase(
        "balance-ripples",
        "a split can force others",
        toward(6, 31, 31),
        f"{BALANCE} {WRAPPED_BALANCE}",
    )
    yield VectorCase(
        "balance-corners",
        "a corner counts only under corner adjacency",
        [(1, 0, 0), (4, 8, 8)],
        BALANCE,
    )
    yield VectorCase(
        "balance-keeps-gaps",
        "a gap is not filled, and forces nothing",
        [(1, 0, 0), (5, 17, 3), (2, 3, 3), (5, 23, 30)],
        BALANCE,
    )
    yield VectorCase(
        "balance-against-itself",
        "when it wraps, a square's own pieces are its neighbors",
        [(1, 0, 0), (5, 3, 16)],
        WRAPPED_BALANCE,
    )


def _blocks() -> Iterator[VectorCase]:
    yield VectorCase(
        "blocks-are-the-largest",
        "a block is the largest node with few enough squares",
        shuffled([*inside(Square(2, 1, 1), toward(3, 0, 5)), *toward(2, 3, 3)[-4:]], 4),
        "schedule schedule/block=1 schedule/block=2 schedule/edge/block=4 schedule/edge/block=10",
    )
    yield VectorCase(
        "blocks-as-squares",
        "plain blocks conflict if their nodes touch, even where no cells do",
        random_tree(5, 40)[::2],
        "schedule/block=3 schedule/edge/block=3",
    )
    yield VectorCase(
        "blocks-by-their-cells",
        "other blocks conflict only if their cells do",
        random_tree(5, 40)[::2],
        "schedule/hanging/block=3 schedule/corner/xy/block=3 schedule/edge/block=3/distance=2",
    )


def _distance() -> Iterator[VectorCase]:
    yield VectorCase(
        "distance-through-a-square",
        "the neighbor in common must be a square, not a gap",
        [(3, 0, 0), (3, 1, 0), (3, 2, 0), (3, 4, 0), (3, 3, 1), (2, 3, 0)],
        FURTHER,
    )
    yield VectorCase(
        "distance-across-a-seam",
        "either step may wrap around, and parity never serves",
        grid(4, 1, 2, 6, 4),
        f"{FURTHER} distance2/corner/xy distance2/edge/x/even",
    )
    yield VectorCase(
        "distance-many-colors",
        "all the neighbors of one square conflict",
        [(1, 0, 0), *grid(8, 128, 20, 1, 70)],
        FURTHER,
    )


def extension_cases() -> list[VectorCase]:
    """List the cases for every task beyond the paper's."""
    return [*_repairs(), *_seams(), *_hanging(), *_evening(), *_balance(), *_blocks(), *_distance()]
