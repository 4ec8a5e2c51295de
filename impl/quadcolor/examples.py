"""The built-in meshes, read as `example:NAME`."""

from collections.abc import Callable
from functools import partial

from quadcolor.errors import one_of
from quadcolor.measures import balance
from quadcolor.quadtree import Quadtree
from quadcolor_spec.squares import ROOT, Square, children
from quadcolor_spec.trees import from_code

# The smallest trees that need each number of colors. They need not be the paper's figures.
LOWER_BOUND_CODES = {
    "needs-three": "100010000",
    "needs-four": "10001001100000000",
    "needs-five": "100011000001100000000",
    "needs-five-balanced": "1010000100001100001000010000110000000",
    "needs-five-corner-balanced": "11000010000100001100001000010000110000000",
}


def _refined(should_split: Callable[[Square], bool], s: Square = ROOT) -> list[Square]:
    if not should_split(s):
        return [s]
    return [leaf for child in children(s) for leaf in _refined(should_split, child)]


def _on_the_arc(s: Square) -> bool:
    """Tell whether the circle of radius 5/7 about the upper left corner passes through s."""
    near = s.x**2 + s.y**2
    far = (s.x + 1) ** 2 + (s.y + 1) ** 2
    return s.level < 6 and 49 * near <= 25 * 4**s.level <= 49 * far


def degree_five() -> list[Square]:
    """Make a 4x4 block with eight larger squares along its sides. No degree is below five."""
    block = [Square(3, x, y) for y in range(2, 6) for x in range(2, 6)]
    ring = [Square(2, x, y) for y in range(4) for x in range(4) if (x in (0, 3)) != (y in (0, 3))]
    return block + ring


def _from_code(code: str) -> Quadtree:
    return Quadtree.from_squares(from_code(code))


EXAMPLES: dict[str, Callable[[], Quadtree]] = {
    "graded": lambda: balance(example("unbalanced"), "corner"),
    "unbalanced": lambda: Quadtree.from_squares(_refined(_on_the_arc)),
    "grid": lambda: Quadtree.from_squares(_refined(lambda s: s.level < 3)),
    "degree-five": lambda: Quadtree.from_squares(degree_five()),
    **{name: partial(_from_code, code) for name, code in LOWER_BOUND_CODES.items()},
}


def example(name: str) -> Quadtree:
    """Make the built-in mesh of this name."""
    one_of("the example", name, list(EXAMPLES))
    return EXAMPLES[name]()
