"""Cases from a seed, for the holes that vectors picked by hand always leave.

Each kind of mesh meets every combination of options in turn. No kernel has a part in making them.
"""

import random
from collections.abc import Callable
from functools import partial

from quadcolor_proofs.oracle import DEEPEST, Row, children
from quadcolor_proofs.port.answers import Input
from quadcolor_proofs.port.plan import Case
from quadcolor_proofs.port.task import EVERY_TASK, Task

USUAL = 132  # meshes
TURNS = 4  # of one kind, in which a task meets all its options
Draw = Callable[[int], int]  # a number below the given one


def _roots(draw: Draw, level: int, most: int) -> list[Row]:
    """Draw a rectangle of equal squares, often against a side of the root."""
    width, height = (1 + draw(min(most, 2**level)) for _ in "xy")
    left, top = (
        (0, room, draw(room + 1))[draw(3)] for room in (2**level - width, 2**level - height)
    )
    return [(level, left + i, top + j) for i in range(width) for j in range(height)]


def _toward(squares: list[Row], x: int, y: int, level: int) -> None:
    """Split the square that holds this cell of level 60, down to a level."""
    for depth in range(level):
        if (square := (depth, x >> DEEPEST - depth, y >> DEEPEST - depth)) in squares:
            squares.remove(square)
            squares += children(square)


def _at_the_rim(draw: Draw, level: int, more: int) -> list[Row]:
    """Draw a mesh that is refined toward its corners and sides, where a step wraps around."""
    squares = _roots(draw, level, 3)
    up = DEEPEST - level
    (_, left, top) = squares[0]
    (_, right, bottom) = squares[-1]
    for _ in range(1 + draw(4)):
        spans = ((low << up, (high + 1 << up) - 1) for low, high in ((left, right), (top, bottom)))
        x, y = ((a, b, a, b, a + draw(b + 1 - a))[draw(5)] for a, b in spans)
        _toward(squares, x, y, level + 1 + draw(more))
    return squares


def _small(draw: Draw) -> list[Row]:
    squares = _roots(draw, draw(4), 4)
    for _ in range(draw(9)):
        squares += children(squares.pop(draw(len(squares))))
    return squares


def _tall(draw: Draw) -> list[Row]:
    """Draw huge squares and tiny ones, at one corner or side of the root."""
    squares = [(0, 0, 0)]
    last = 2**DEEPEST - 1
    for _ in range(1 + draw(2)):
        x, y = ((0, last, last // 2, last // 2 + 1)[draw(4)] for _ in "xy")
        _toward(squares, x, y, DEEPEST - draw(2))
    return [s for s in squares if s[0] < 4 or s[0] > DEEPEST - 4 or draw(8) == 0]


def _crowd(draw: Draw) -> list[Row]:
    """Draw hundreds of squares along one. They need as many colors at a node or at distance two."""
    level = (10, DEEPEST)[draw(2)]
    count = (70, 140, 270)[draw(3)]
    first = draw(2 ** (level - 1) - count)
    squares = [(1, 0, 0), *((level, 2 ** (level - 1), first + k) for k in range(count))]
    return [(level, y, x) for level, x, y in squares] if draw(2) else squares


def _lined(draw: Draw) -> list[Row]:
    """Draw a crowd along one huge square, in a tree whose other squares can take its colors."""
    count = 70 + draw(20)
    squares = [(0, 0, 0)]
    first = draw(2**8 - count)
    for k in range(first, first + count):
        _toward(squares, 2 ** (DEEPEST - 1), k << DEEPEST - 9, 9)
    return [(level, y, x) for level, x, y in squares] if draw(2) else squares


KINDS: list[tuple[str, Callable[[Draw], list[Row]]]] = [
    ("a few squares", _small),
    ("squares at the domain's corners and sides", lambda draw: _at_the_rim(draw, draw(3), 3)),
    ("a grid of any size, anywhere", lambda draw: _roots(draw, (3, 4, DEEPEST)[draw(3)], 8)),
    ("corners and sides at level 60", lambda draw: _at_the_rim(draw, DEEPEST - 3, 3)),
    ("huge squares with tiny ones", _tall),
    ("more squares at corners and sides", lambda draw: _at_the_rim(draw, 1, 4)),
    ("hundreds of colors", _crowd),
    ("a large unbalanced tree, in which squares can move to many colors", _lined),
]
ROUND = [*range(6), 0, 1, 3, 6, 7]  # the kinds in turn; the last two are the slowest to judge


def _case(seed: int, number: int) -> Case:
    source = random.Random(f"{seed} {number}").random  # only this is the same in every Python

    def draw(count: int) -> int:
        return (int(source() * 2**31) << 31 | int(source() * 2**31)) % count

    turn, place = divmod(number, len(ROUND))
    catches, make = KINDS[ROUND[place]]
    has_holes = draw(3) == 0
    squares = sorted((s for s in make(draw) if not has_holes or draw(5)), key=lambda _: source())
    tasks = [task for every in EVERY_TASK.values() for task in _share(every, seed + place, turn)]
    depth = max((level for level, _, _ in squares), default=0)
    return Case(f"random-{number}", catches, depth, partial(Input, squares), tasks)


def _share(tasks: list[Task], seed: int, turn: int) -> list[Task]:
    """Pick the tasks of one turn. A task with few options runs with all of them every time."""
    turns = TURNS * (1 + len(tasks) // 48) if len(tasks) > 12 else 1
    source = random.Random(f"{seed} {turn // turns}").random
    return sorted(tasks, key=lambda _: source())[turn % turns :: turns]


def random_cases(seed: int, count: int) -> list[Case]:
    """Make the first so many cases of a seed."""
    return [_case(seed, number) for number in range(count)]
