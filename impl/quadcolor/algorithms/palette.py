"""The colors that a coloring has in use."""

from quadcolor.algorithms.flat import Ints
from quadcolor.contracts import ensure
from quadcolor.contracts import palette as promise


@ensure(promise.is_the_highest_plus_one)
def color_count(colors: Ints) -> int:
    """One more than the highest color."""
    count = 0
    for color in colors:
        count = max(count, color + 1)
    return count
