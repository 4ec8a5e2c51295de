"""The colors that are in use, and those that are free."""

from quadcolor.algorithms.colors import contracts
from quadcolor.algorithms.flat import Ints
from quadcolor.contracts import ensure, require


@ensure(contracts.is_the_highest_plus_one)
def color_count(colors: Ints) -> int:
    """One more than the highest color."""
    count = 0
    for color in colors:
        count = max(count, color + 1)
    return count


@require(contracts.leaves_a_color)
@ensure(contracts.is_the_lowest_clear_bit)
def least_free(taken: int) -> int:
    """The least color whose bit is not set."""
    least = 5
    for color in range(4, -1, -1):  # of fixed length, so that it compiles to no branch
        if (taken >> color) & 1 == 0:
            least = color
    return least
