"""Cases at the limits that a language puts on a port: of its numbers, its stack and its arrays.

They are made when they are needed, since they are large or depend on the depth that is asked for.
"""

from collections.abc import Callable, Sequence

from quadcolor_proofs import generated
from quadcolor_proofs.oracle import DEEPEST, Row
from quadcolor_proofs.port.answers import Input
from quadcolor_proofs.port.plan import Case
from quadcolor_proofs.port.task import NAMES, Task, from_section

EVERY_NAME = " ".join(NAMES)

# If the sweep's keys are rounded, greedy coloring takes a seventh color on one of these subsets.
# A SAT solver found them. Each has a depth of 4, and is in Z-order.
PATTERN_DEPTH = 4
SEVENTH_COLOR: dict[str, list[Row]] = {
    "ties-by-x": [  # all keys are equal, and so x decides
        (4, 2, 1),
        (4, 1, 2),
        (4, 1, 3),
        (4, 2, 2),
        (4, 3, 2),
        (4, 2, 3),
        (4, 3, 3),
        (3, 2, 0),
        (3, 2, 1),
        (2, 0, 1),
        (3, 2, 2),
        (1, 0, 1),
    ],
    "ties-by-order": [  # x is rounded too, and so the order of the rows decides
        (3, 3, 0),
        (3, 3, 1),
        (3, 2, 2),
        (3, 3, 2),
        (4, 5, 6),
        (4, 5, 7),
        (4, 6, 6),
        (4, 7, 6),
        (4, 6, 7),
        (4, 7, 7),
        (3, 5, 2),
        (3, 4, 3),
        (3, 2, 4),
        (3, 3, 4),
        (2, 1, 3),
        (2, 2, 2),
    ],
    "last-bit": [  # only the last bit of a key is lost, as in a double at level 53
        (1, 0, 0),
        (4, 9, 1),
        (4, 11, 1),
        (3, 4, 1),
        (4, 10, 2),
        (4, 11, 2),
        (4, 10, 3),
        (4, 11, 3),
        (4, 12, 0),
        (4, 12, 1),
        (4, 13, 1),
        (3, 7, 0),
        (4, 12, 2),
        (4, 13, 2),
        (4, 12, 3),
        (3, 7, 1),
        (4, 11, 4),
        (4, 10, 5),
        (4, 9, 6),
        (2, 3, 1),
    ],
}


def _tasks(sections: str) -> list[Task]:
    """Read tasks that are written as a vector names its sections."""
    return [task for task in map(from_section, sections.split()) if task]


def _small(name: str, catches: str, squares: Sequence[Row], sections: str) -> Case:
    depth = max(level for level, _, _ in squares)
    return Case(name, catches, depth, lambda: Input(squares), _tasks(sections))


def _at_the_far_corner(squares: Sequence[Row], deeper: int) -> list[Row]:
    """Shrink the root by so many levels, into its own lower right corner."""
    last = 2**deeper - 1
    return [(deeper + level, (last << level) + x, (last << level) + y) for level, x, y in squares]


def of_depth(max_level: int | None) -> list[Case]:
    """Make cases of exactly the deepest level that is run, with the largest coordinates."""
    depth = DEEPEST if max_level is None else min(max_level, DEEPEST)
    grid_level = min(depth, 3)
    side = range(2**grid_level)
    grid = [(grid_level, x, y) for y in side for x in side]
    catches = f"the largest coordinates of level {depth}, whose sums need one more bit"
    sections = f"{EVERY_NAME} auto/edge auto/hanging/xy pairs/hanging schedule/edge/block=1"
    cases = [
        _small("deepest-grid", catches, _at_the_far_corner(grid, depth - grid_level), sections)
    ]
    if depth >= PATTERN_DEPTH:
        catches = "sweep keys that are rounded give a seventh color"
        for name, pattern in SEVENTH_COLOR.items():
            squares = _at_the_far_corner(pattern, depth - PATTERN_DEPTH)
            cases.append(_small(f"deepest-{name}", catches, squares, sections))
    return cases


def _levels_apart(difference: int) -> Case:
    """Put four small squares along a large one. The formula of `three` then gives a clash."""
    level = 1 + difference
    squares = [(1, 0, 0), *((level, 2**difference, y) for y in range(4))]
    catches = f"neighbors that are {difference} levels apart are out of balance"
    sections = "three auto/edge balance/edge balance/corner schedule/edge/block=1"
    return _small(f"levels-apart-{difference}", catches, squares, sections)


LEVELS_APART = [_levels_apart(difference) for difference in range(2, DEEPEST)]


def _large(
    name: str, catches: str, depth: int, squares: Callable[[], list[Row]], sections: str
) -> Case:
    return Case(name, catches, depth, lambda: Input(squares()), _tasks(sections), is_large=True)


def _chain() -> list[Row]:
    """Run a diagonal from the upper right. In the sweep, each square waits for the next."""
    count = 2**15
    return [(15, count - 1 - k, k) for k in range(count)]


def _crowded_square() -> list[Row]:
    """Give one square 2**16 + 1 neighbors, along two of its sides."""
    side = 2**15
    right = [(16, side, k) for k in range(side)]
    below = [(16, k, side) for k in range(side)]
    return [(1, 0, 0), *right, *below, (16, side, side)]


def _wide_grid() -> list[Row]:
    side = range(363)
    return [(9, x, y) for y in side for x in side]


LARGE = [
    _large(
        "large-graded",
        "numbers of squares pass 16 bits",
        12,
        lambda: generated.mesh(1, [12] * 500),
        f"{EVERY_NAME} auto/hanging/x pairs/edge schedule/hanging/block=100",
    ),
    _large(
        "large-with-holes",
        "the same out of balance, where nodes outnumber squares",
        12,
        lambda: generated.mesh(1, [12] * 700, graded=0.7, kept=0.95),
        f"{EVERY_NAME} auto/edge/even pairs/corner/xy balance/corner/xy",
    ),
    _large(
        "long-chain",
        "recursion along 32,768 squares that each wait for the next",
        15,
        _chain,
        EVERY_NAME,
    ),
    _large(  # at distance two, its conflicts would be quadratic
        "huge-degree",
        "a degree passes 16 bits",
        16,
        _crowded_square,
        "six sweep five sweep5 auto pairs schedule/block=1",
    ),
    _large("huge-grid", "a limit that is met only above 2**17 squares", 9, _wide_grid, EVERY_NAME),
]
