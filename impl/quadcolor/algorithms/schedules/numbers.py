"""Sort and group by numbers of up to 31 bits, in time and memory that follow how many there are."""

from quadcolor.algorithms.flat import NONE, Ints, blank
from quadcolor.algorithms.schedules import contracts
from quadcolor.algorithms.tree.sort import as_they_come, sorted_by
from quadcolor.contracts import ensure

RADIX_BITS, RADIX = 8, 256


def greatest(numbers: Ints) -> int:
    """The greatest of the numbers, or 0."""
    most = 0
    for number in numbers:
        most = max(most, number)
    return most


def digits_of(numbers: Ints, shift: int) -> Ints:
    """One digit of each number. A negative number counts as 0."""
    digits = blank(len(numbers))
    for k in range(len(numbers)):
        digits[k] = (max(numbers[k], 0) >> shift) % RADIX
    return digits


def sorted_by_number(numbers: Ints, given: Ints) -> Ints:
    """A radix sort of the given order, from the lowest digit up. Equals keep their order."""
    order, most, shift = given.copy(), greatest(numbers), 0
    while most >> shift > 0:
        order = sorted_by(digits_of(numbers, shift), RADIX, order)
        shift += RADIX_BITS
    return order


@ensure(contracts.keep_equal_nodes_equal)
def renumbered(nodes: Ints) -> Ints:
    """New numbers for the nodes of a table, all below its size. Negative entries become NONE."""
    new, number, before = blank(len(nodes)), NONE, NONE
    for k in sorted_by_number(nodes, as_they_come(len(nodes))):
        if nodes[k] > before:
            number, before = number + 1, nodes[k]
        new[k] = number if nodes[k] >= 0 else NONE
    return new


def in_order_of(values: Ints, places: Ints) -> Ints:
    """The values at these places."""
    result = blank(len(places))
    for k in range(len(places)):
        result[k] = values[places[k]]
    return result


@ensure(contracts.are_where_the_runs_start)
def run_starts(values: Ints) -> Ints:
    """Where each run of equal values starts, and then where the last one ends."""
    start, count = blank(len(values) + 1), 0
    for k in range(len(values)):
        if k == 0 or values[k] != values[k - 1]:
            start[count] = k
            count += 1
    start[count] = len(values)
    return start[: count + 1]
