"""Steps of the direct proof of the degree bound and of Lemma 1, each on a few boxes.

s has its upper left corner at the origin. Each pair of squares is measured in units of the
smaller, so one of the two sides is 1. The whole proof is in Coq.
"""

from quadcolor_proofs.claim import Evidence, claim
from quadcolor_proofs.tools.prover import assume, prove_all
from quadcolor_proofs.verdict import refute_unless
from quadcolor_spec import boxes
from quadcolor_spec.boxes import Box
from quadcolor_spec.orders import sweep_key

LOOK_UPS = ((-1, -1), (0, -1), (-1, 0), (1, -1), (-1, 1))


def precedes(a: Box, b: Box) -> bool:
    """Tell whether box a comes before box b in sweep order."""
    return sweep_key(a) < sweep_key(b)


def cells(side: int) -> list[Box]:
    """List the unit cells that `sweep` looks at, around a square of this side."""
    return [Box(side if dx > 0 else dx, side if dy > 0 else dy, 1) for dx, dy in LOOK_UPS]


def earlier_neighbor(side: int, x: int, y: int, t_side: int) -> tuple[Box, Box]:
    """Make any square s, and assume that t is a neighbor that comes before it."""
    s, t = Box(0, 0, side), Box(x, y, t_side)
    assume(min(side, t_side) == 1)
    assume(precedes(t, s) and boxes.touch(s, t))
    return s, t


def covers_one_of_five_cells(side: int, x: int, y: int, t_side: int) -> bool:
    """An earlier neighbor covers one of the five cells."""
    _, t = earlier_neighbor(side, x, y, t_side)
    return any(boxes.overlap(t, cell) for cell in cells(side))


def one_cell_has_one_holder(
    x: int, y: int, ax: int, ay: int, a_side: int, bx: int, by: int, b_side: int
) -> bool:
    """Two boxes that cover the same unit cell overlap."""
    cell = Box(x, y, 1)
    a = Box(ax, ay, a_side)
    b = Box(bx, by, b_side)
    assume(boxes.overlap(a, cell) and boxes.overlap(b, cell))
    return boxes.overlap(a, b)


def order_is_total(ax: int, ay: int, a_side: int, bx: int, by: int, b_side: int) -> bool:
    """Of two different boxes, exactly one comes first."""
    a, b = Box(ax, ay, a_side), Box(bx, by, b_side)
    assume(a != b)
    return bool(precedes(a, b) != precedes(b, a))


def order_is_transitive(
    ax: int, ay: int, a_side: int, bx: int, by: int, b_side: int, cx: int, cy: int, c_side: int
) -> bool:
    """With totality, this gives every non-empty subset a last square."""
    a, b, c = Box(ax, ay, a_side), Box(bx, by, b_side), Box(cx, cy, c_side)
    assume(precedes(a, b) and precedes(b, c))
    return precedes(a, c)


def neighbors_suit_a_hanging_box(side: int, x: int, y: int, t_side: int) -> bool:
    """An earlier neighbor that holds the upper left corner covers one of the first three cells.

    Any other is below or right of s, covers one of the last two, and is no smaller than s.
    """
    s, t = earlier_neighbor(side, x, y, t_side)
    if boxes.holds_upper_left_corner(t, s):
        return any(boxes.overlap(t, cell) for cell in cells(side)[:3])
    return (
        (boxes.is_below(t, s) or boxes.is_right_of(t, s))
        and any(boxes.overlap(t, cell) for cell in cells(side)[3:])
        and t.side >= s.side
    )


def neighbors_suit_a_chain(x: int, y: int, t_side: int, last_x: int) -> bool:
    """Let the last square be smallest, and s be a smallest square on its diagonal.

    A neighbor below s covers the cell at its lower left, so is that square or a larger one; a
    neighbor right of s covers the cell at its upper right. Either is the only one.
    """
    s = Box(0, 0, 1)
    t = Box(x, y, t_side)
    last = Box(last_x, -last_x, 1)
    assume(t_side >= 1 and not precedes(last, t) and boxes.touch(s, t))
    return (not boxes.is_below(t, s) or boxes.overlap(t, Box(-1, 1, 1))) and (
        not boxes.is_right_of(t, s) or boxes.overlap(t, Box(1, -1, 1))
    )


@claim("five-cells", "CrossHair paths")
def five_cells(full: bool) -> Evidence:
    """Steps toward Theorem 5: a box's earlier neighbor covers one of five cells, two boxes that
    cover one cell overlap, and the sweep order is total."""
    refute_unless(len(cells(1)) <= 5, f"there are {len(cells(1))} cells")
    paths = prove_all(
        covers_one_of_five_cells,
        one_cell_has_one_holder,
        order_is_total,
        order_is_transitive,
    )
    return Evidence("proved for two or three boxes of any size", paths)


@claim("lemma-1-direct", "CrossHair paths")
def lemma_1_direct(full: bool) -> Evidence:
    """Steps toward Lemma 1: where an earlier neighbor of the last box can lie. They do not use the
    spec's definitions of the configurations."""
    refute_unless(len(cells(1)) <= 5, f"there are {len(cells(1))} cells")
    paths = prove_all(neighbors_suit_a_hanging_box, neighbors_suit_a_chain, one_cell_has_one_holder)
    return Evidence("proved for two or three boxes of any size", paths)
