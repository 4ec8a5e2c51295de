"""The inputs of the test vectors, each named for the mistake that it is there to catch."""

import os
from collections.abc import Iterator
from pathlib import Path

from quadcolor.disk import write_together
from quadcolor.errors import InputError
from quadcolor.examples import LOWER_BOUND_CODES, example
from quadcolor_proofs.port.extension_cases import extension_cases
from quadcolor_proofs.port.shapes import balanced, grid, inside, random_tree, shuffled, toward
from quadcolor_proofs.port.task import from_section
from quadcolor_proofs.port.vector import VectorCase, make_vector
from quadcolor_spec.coloring import greedy_coloring
from quadcolor_spec.squares import ROOT, Adjacency, Square, children, share_edge, touch
from quadcolor_spec.trees import from_code


def _defeating_greed(adjacent: Adjacency, bound: int, shuffle: bool) -> list[Square]:
    """Find the first of some random trees on which greed in row order goes over the bound."""
    trees = (random_tree(seed, 30) for seed in range(10_000))
    rows = (shuffled(tree, 0) if shuffle else tree for tree in trees)
    return next(r for r in rows if max(greedy_coloring(r, adjacent).values()) >= bound)


def _shapes() -> Iterator[VectorCase]:
    yield VectorCase("no-squares", "an empty input is valid, and has an empty answer", [])
    yield VectorCase("root-alone", "the root can be a leaf, with no parent and no split", [ROOT])
    yield VectorCase("one-deep-square", "one square need not be the root", [(7, 100, 3)])
    yield VectorCase(
        "corner-contact", "squares that share only a corner are neighbors", children(ROOT)
    )
    yield VectorCase(
        "x-and-y-swapped", "x is the column and y the row", from_code("1010000" + "00")
    )
    yield VectorCase(
        "corner-between-sizes",
        "a small square can touch a large one at a corner alone",
        [
            (1, 0, 0),
            (3, 4, 4),
            (4, 10, 7),
            (2, 1, 2),
            (5, 20, 20),
        ],
    )
    yield VectorCase(
        "large-neighbor-twice",
        "a large neighbor seen at a side and a corner counts once",
        random_tree(3, 12),
    )
    yield VectorCase(
        "no-wrap-around",
        "opposite sides of the root do not touch",
        [
            (3, 0, 3),
            (3, 7, 3),
            (3, 7, 2),
            (3, 3, 0),
            (3, 3, 7),
            (3, 0, 0),
            (3, 7, 7),
        ],
    )
    yield VectorCase(
        "high-degree",
        "one square can have hundreds of neighbors",
        [
            (1, 0, 0),
            *grid(10, 512, 0, 1, 300),
            *grid(7, 0, 64, 65, 1),
        ],
    )
    yield VectorCase("holes", "a partial cover has places with no square", random_tree(5, 40)[::2])
    yield VectorCase(
        "holes-keep-colors",
        "four colors the whole enclosing tree, gaps too",
        shuffled(random_tree(8, 50), 1)[:50],
    )
    yield VectorCase(
        "separate-islands",
        "the graph need not be connected",
        grid(6, 3, 3, 3, 3) + grid(5, 20, 9, 2, 3) + grid(9, 77, 500, 1, 1),
    )
    yield VectorCase(
        "balanced-across-a-gap",
        "balance concerns only the squares that are there",
        [
            (1, 0, 0),
            (4, 9, 0),
            (4, 10, 0),
            (2, 0, 2),
        ],
    )
    yield VectorCase(
        "balanced-but-for-a-corner",
        "three accepts two levels' difference at a corner",
        balanced(toward(3, 3, 3)),
    )
    yield VectorCase(
        "sign-of-remainder",
        "on odd levels the formula takes % of a negative number",
        balanced(toward(5, 9, 22)),
    )
    yield VectorCase(
        "many-squares", "fixed-size buffers", shuffled(balanced(random_tree(2, 90)), 2)
    )


def _orders() -> Iterator[VectorCase]:
    graded = balanced(random_tree(4, 14))
    yield VectorCase(
        "rows-out-of-order",
        "the answer is by row, not in Z-order",
        [(2, 1, 0), (2, 3, 3), (2, 0, 0)],
    )
    yield VectorCase("rows-in-z-order", "the baseline for the other two row orders", graded)
    yield VectorCase("rows-reversed", "colors come back in the input's order", graded[::-1])
    yield VectorCase("rows-shuffled", "ties go by Z-order, not by row", shuffled(graded, 4))
    yield VectorCase(
        "ties-on-a-grid", "first-in-first-out lists give a grid four colors", grid(3, 0, 0, 8, 8)
    )
    yield VectorCase("ties-on-an-odd-grid", "neighbors are updated in Z-order", grid(4, 3, 2, 7, 5))
    yield VectorCase(
        "ties-on-a-diagonal",
        "the sweep takes larger squares first, then lower x",
        shuffled(random_tree(6, 45), 6),
    )
    yield VectorCase(
        "four-level-by-level", "four splits by level, not depth first", random_tree(7, 60)
    )
    yield VectorCase(
        "minimum-degree-five", "no square has degree four or less", example("degree-five")
    )
    for name, adjacent, bound in (("edge", share_edge, 4), ("corner", touch, 6)):
        for order, shuffle in (("z-order", False), ("row-order", True)):
            catches = f"greed in {order} needs more than {bound} colors under {name} adjacency"
            yield VectorCase(
                f"greed-in-{order}-{name}", catches, _defeating_greed(adjacent, bound, shuffle)
            )
    for name in LOWER_BOUND_CODES:
        yield VectorCase(name, "a smallest tree that needs this many colors", example(name))


def _depths() -> Iterator[VectorCase]:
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
        yield VectorCase(
            name, catches, shuffled(inside(Square(level - 3, last, last), pattern), level)
        )
    yield VectorCase(
        "keys-that-wrap",
        "squares that differ only in their high bits are apart",
        [(60, x, y) for x in (0, 1, 2**32, 2**32 + 1, 2**59) for y in (5, 2**32 + 5, 2**53 + 5)],
    )
    yield VectorCase(
        "across-the-center",
        "neighbors at level 60 whose paths part at the root",
        grid(60, 2**59 - 2, 2**59 - 2, 4, 4),
    )
    yield VectorCase(
        "huge-beside-tiny",
        "neighbors can be 59 levels apart",
        [
            (1, 0, 0),
            (1, 0, 1),
            *grid(60, 2**59, 2**59 - 2, 2, 4),
            (60, 2**59 + 1, 0),
            (60, top, top),
        ],
    )
    yield VectorCase(
        "every-level",
        "a complete tree with squares of all 60 levels",
        toward(60, 2**60 // 3, 2**60 // 5),
    )


def _refusals() -> Iterator[VectorCase]:
    cells = grid(2, 0, 0, 4, 4)
    yield VectorCase("refuse-repeated", "a square given twice, far apart", [*cells, cells[1]])
    yield VectorCase(
        "refuse-inner-after", "a square inside an earlier one", [(1, 1, 0), (1, 0, 0), (4, 13, 2)]
    )
    yield VectorCase(
        "refuse-inner-before", "a square inside a later one", [(4, 13, 2), (1, 0, 0), (1, 1, 0)]
    )
    yield VectorCase(
        "refuse-same-corner", "nested squares with one Z-order key", [(3, 4, 4), (1, 1, 1)]
    )
    yield VectorCase(
        "refuse-root-and-more", "the root overlaps everything", [(60, 2**60 - 1, 7), ROOT]
    )
    yield VectorCase(
        "refuse-deep-overlap", "overlap in the last bits", [(59, 2**58, 3), (60, 2**59 + 1, 7)]
    )
    yield VectorCase("refuse-x-too-large", "x = 2**level is out of range", [(2, 0, 0), (2, 4, 1)])
    yield VectorCase("refuse-y-too-large", "y = 2**level is out of range", [(60, 0, 2**60)])
    yield VectorCase("refuse-negative-x", "a negative coordinate", [(2, -1, 0)])
    yield VectorCase("refuse-negative-y", "a negative coordinate", [(2, 0, -1)])
    yield VectorCase("refuse-negative-level", "a negative level", [(-1, 0, 0)])
    yield VectorCase("refuse-level-61", "a level above 60", [(61, 0, 0)])
    yield VectorCase(
        "refuse-level-64", "a shift by 64 is a shift by 0 on some machines", [(64, 0, 0)]
    )
    yield VectorCase(
        "refuse-level-that-wraps", "a level that is small modulo 2**32", [(2**32 + 1, 0, 0)]
    )
    yield VectorCase(
        "refuse-beyond-64-bits", "a number that is small modulo 2**64", [(2, 2**64 + 1, 0)]
    )
    for side, small in (("right", (8, 6)), ("left", (3, 5)), ("above", (6, 3)), ("below", (5, 8))):
        catches = f"three must refuse a square that is two levels smaller and {side} of a large one"
        yield VectorCase(f"unbalanced-{side}", catches, [(2, 1, 1), (4, *small)])


def regenerate(folder: Path) -> int:
    """Write every vector into a folder, and return how many there are."""
    cases = [*_shapes(), *_orders(), *_depths(), *_refusals(), *extension_cases()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot make this folder: {error.strerror}") from None
    files: dict[str | os.PathLike[str], bytes] = {}
    for name, catches, rows, sections in cases:
        tasks = list(filter(None, map(from_section, sections.split())))
        vector = make_vector(name, catches, [Square(*row) for row in rows], tasks)
        files[folder / f"{name}.txt"] = vector.to_text().encode()
    write_together(files)
    return len(cases)
