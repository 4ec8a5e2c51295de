"""The inputs of the test vectors, each named for the mistake that it is there to catch."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from quadcolor.disk import write_whole
from quadcolor.errors import InputError
from quadcolor.examples import LOWER_BOUND_CODES, example
from quadcolor_proofs.port.extension_cases import extension_cases
from quadcolor_proofs.port.shapes import balanced, grid, inside, random_tree, shuffled, toward
from quadcolor_proofs.port.task import from_section
from quadcolor_proofs.port.vector import make_vector
from quadcolor_spec.coloring import greedy_coloring
from quadcolor_spec.squares import ROOT, Adjacency, Square, children, share_edge, touch
from quadcolor_spec.trees import from_code

Case = tuple[str, str, Iterable[tuple[int, int, int]]]


def _defeating_greed(adjacent: Adjacency, bound: int, shuffle: bool) -> list[Square]:
    """The first of a sequence of trees on which greed in row order goes over the bound."""
    trees = (random_tree(seed, 30) for seed in range(10_000))
    rows = (shuffled(tree, 0) if shuffle else tree for tree in trees)
    return next(r for r in rows if max(greedy_coloring(r, adjacent).values()) >= bound)


def _shapes() -> Iterator[Case]:
    yield "no-squares", "an empty input is valid, and has an empty answer", []
    yield "root-alone", "the root can be a leaf, with no parent and no split", [ROOT]
    yield "one-deep-square", "one square need not be the root", [(7, 100, 3)]
    yield "corner-contact", "squares that share only a corner are neighbors", children(ROOT)
    yield "x-and-y-swapped", "x is the column and y the row", from_code("1010000" + "00")
    yield "corner-between-sizes", "a small square can touch a large one at a corner alone", [
        (1, 0, 0), (3, 4, 4), (4, 10, 7), (2, 1, 2), (5, 20, 20),
    ]  # fmt: skip
    yield (
        "large-neighbor-twice",
        "a large neighbor seen at a side and a corner counts once",
        (random_tree(3, 12)),
    )
    yield "no-wrap-around", "opposite sides of the root do not touch", [
        (3, 0, 3), (3, 7, 3), (3, 7, 2), (3, 3, 0), (3, 3, 7), (3, 0, 0), (3, 7, 7),
    ]  # fmt: skip
    yield "high-degree", "one square can have hundreds of neighbors", [
        (1, 0, 0), *grid(10, 512, 0, 1, 300), *grid(7, 0, 64, 65, 1),
    ]  # fmt: skip
    yield "holes", "a partial cover has places with no square", random_tree(5, 40)[::2]
    yield (
        "holes-keep-colors",
        "four colors the whole enclosing tree, gaps too",
        (shuffled(random_tree(8, 50), 1)[:50]),
    )
    yield (
        "separate-islands",
        "the graph need not be connected",
        (grid(6, 3, 3, 3, 3) + grid(5, 20, 9, 2, 3) + grid(9, 77, 500, 1, 1)),
    )
    yield "balanced-across-a-gap", "balance concerns only the squares that are there", [
        (1, 0, 0), (4, 9, 0), (4, 10, 0), (2, 0, 2),
    ]  # fmt: skip
    yield (
        "balanced-but-for-a-corner",
        "three accepts two levels' difference at a corner",
        (balanced(toward(3, 3, 3))),
    )
    yield (
        "sign-of-remainder",
        "on odd levels the formula takes % of a negative number",
        (balanced(toward(5, 9, 22))),
    )
    yield "many-squares", "fixed-size buffers", shuffled(balanced(random_tree(2, 90)), 2)


def _orders() -> Iterator[Case]:
    graded = balanced(random_tree(4, 14))
    yield (
        "rows-out-of-order",
        "the answer is by row, not in Z-order",
        [(2, 1, 0), (2, 3, 3), (2, 0, 0)],
    )
    yield "rows-in-z-order", "the baseline for the other two row orders", graded
    yield "rows-reversed", "colors come back in the input's order", graded[::-1]
    yield "rows-shuffled", "ties go by Z-order, not by row", shuffled(graded, 4)
    yield "ties-on-a-grid", "first-in-first-out lists give a grid four colors", grid(3, 0, 0, 8, 8)
    yield "ties-on-an-odd-grid", "neighbors are updated in Z-order", grid(4, 3, 2, 7, 5)
    yield (
        "ties-on-a-diagonal",
        "the sweep takes larger squares first, then lower x",
        (shuffled(random_tree(6, 45), 6)),
    )
    yield "four-level-by-level", "four splits by level, not depth first", random_tree(7, 60)
    yield "minimum-degree-five", "no square has degree four or less", example("degree-five")
    for name, adjacent, bound in (("edge", share_edge, 4), ("corner", touch, 6)):
        for order, shuffle in (("z-order", False), ("row-order", True)):
            catches = f"greed in {order} needs more than {bound} colors under {name} adjacency"
            yield f"greed-in-{order}-{name}", catches, _defeating_greed(adjacent, bound, shuffle)
    for name in LOWER_BOUND_CODES:
        yield name, "a smallest tree that needs this many colors", example(name)


def _depths() -> Iterator[Case]:
    pattern = balanced(toward(3, 3, 4))
    top = 2**60 - 1
    for name, level, catches in (
        ("32-bit-key", 17, "a Z-order key passes 32 bits at level 17"),
        ("single-precision", 26, "a float has 24 bits"),
        ("32-bit-sum", 31, "x + y passes 31 bits at level 31"),
        ("32-bit-coordinate", 33, "coordinates, and 1 << level, pass 32 bits"),
        ("64-bit-key", 40, "a Z-order key passes 64 bits at level 33"),
        ("double-precision", 56, "a double has 53 bits"),
        ("level-60", 60, "the deepest level, at the far corner"),
    ):
        last = 2 ** (level - 3) - 1
        yield name, catches, shuffled(inside(Square(level - 3, last, last), pattern), level)
    yield (
        "keys-that-wrap",
        "squares that differ only in their high bits are apart",
        [(60, x, y) for x in (0, 1, 2**32, 2**32 + 1, 2**59) for y in (5, 2**32 + 5, 2**53 + 5)],
    )
    yield (
        "across-the-center",
        "neighbors at level 60 whose paths part at the root",
        (grid(60, 2**59 - 2, 2**59 - 2, 4, 4)),
    )
    yield "huge-beside-tiny", "neighbors can be 59 levels apart", [
        (1, 0, 0), (1, 0, 1), *grid(60, 2**59, 2**59 - 2, 2, 4), (60, 2**59 + 1, 0),
        (60, top, top),
    ]  # fmt: skip
    yield (
        "every-level",
        "a complete tree with squares of all 60 levels",
        (toward(60, 2**60 // 3, 2**60 // 5)),
    )


def _refusals() -> Iterator[Case]:
    cells = grid(2, 0, 0, 4, 4)
    yield "refuse-repeated", "a square given twice, far apart", [*cells, cells[1]]
    yield "refuse-inner-after", "a square inside an earlier one", [(1, 1, 0), (1, 0, 0), (4, 13, 2)]
    yield "refuse-inner-before", "a square inside a later one", [(4, 13, 2), (1, 0, 0), (1, 1, 0)]
    yield "refuse-same-corner", "nested squares with one Z-order key", [(3, 4, 4), (1, 1, 1)]
    yield "refuse-root-and-more", "the root overlaps everything", [(60, 2**60 - 1, 7), ROOT]
    yield "refuse-deep-overlap", "overlap in the last bits", [(59, 2**58, 3), (60, 2**59 + 1, 7)]
    yield "refuse-x-too-large", "x = 2**level is out of range", [(2, 0, 0), (2, 4, 1)]
    yield "refuse-y-too-large", "y = 2**level is out of range", [(60, 0, 2**60)]
    yield "refuse-negative-x", "a negative coordinate", [(2, -1, 0)]
    yield "refuse-negative-y", "a negative coordinate", [(2, 0, -1)]
    yield "refuse-negative-level", "a negative level", [(-1, 0, 0)]
    yield "refuse-level-61", "a level above 60", [(61, 0, 0)]
    yield "refuse-level-64", "a shift by 64 is a shift by 0 on some machines", [(64, 0, 0)]
    yield "refuse-level-that-wraps", "a level that is small modulo 2**32", [(2**32 + 1, 0, 0)]
    yield "refuse-beyond-64-bits", "a number that is small modulo 2**64", [(2, 2**64 + 1, 0)]
    for side, small in (("right", (8, 6)), ("left", (3, 5)), ("above", (6, 3)), ("below", (5, 8))):
        catches = f"three must refuse a square that is two levels smaller and {side} of a large one"
        yield f"unbalanced-{side}", catches, [(2, 1, 1), (4, *small)]


def regenerate(folder: Path) -> int:
    """Write every vector into a folder, and return how many there are."""
    core = [*_shapes(), *_orders(), *_depths(), *_refusals()]
    cases = [*((*case, "") for case in core), *extension_cases()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot make this folder: {error.strerror}") from None
    for name, catches, rows, sections in cases:
        tasks = list(filter(None, map(from_section, sections.split())))
        vector = make_vector(name, catches, [Square(*row) for row in rows], tasks)
        write_whole(folder / f"{name}.txt", vector.to_text().encode())
    return len(cases)
