"""Color blocks so that those that write to a common node differ. No geometry is needed.

The blocks are colored in order. Each takes the least color that no earlier block has on any of its
nodes. A `Graph` named `writes` lists the nodes of each block, with repeats and negative entries.
"""

from quadcolor.algorithms.flat import NONE, Graph, Ints, Visits, blank, filled
from quadcolor.algorithms.limits import MAX_SHARERS
from quadcolor.algorithms.schedules import contracts
from quadcolor.algorithms.schedules.numbers import sorted_by_number
from quadcolor.algorithms.tree.graph import vertex_count
from quadcolor.algorithms.tree.sort import as_they_come
from quadcolor.contracts import ensure


def visits_of(writes: Graph, node_count: int) -> Visits:
    """Chain the visits to each node. A block that names a node again makes no second visit."""
    start, block = blank(len(writes.start)), blank(len(writes.neighbor))
    earlier, latest = blank(len(writes.neighbor)), filled(node_count, NONE)
    count, start[0] = 0, 0
    for b in range(vertex_count(writes)):
        first = count
        for k in range(writes.start[b], writes.start[b + 1]):
            node = writes.neighbor[k]
            if node >= 0 and latest[node] < first:
                block[count], earlier[count], latest[node] = b, latest[node], count
                count += 1
        start[b + 1] = count
    return Visits(start, block, earlier, latest)


def sharers(visits: Visits, node: int) -> int:
    """How many blocks write to the node."""
    count, visit = 0, visits.latest[node]
    while visit != NONE:
        count, visit = count + 1, visits.earlier[visit]
    return count


def first_crowded(visits: Visits) -> int:
    """The first node that more than MAX_SHARERS blocks write to, or NONE."""
    node = 0
    while node < len(visits.latest) and sharers(visits, node) <= MAX_SHARERS:
        node += 1
    return node if node < len(visits.latest) else NONE


def mark_earlier(visits: Visits, colors: Ints, b: int, taken_for: Ints) -> None:
    """Mark the color of each earlier block that shares a node with b."""
    for own in range(visits.start[b], visits.start[b + 1]):
        visit = visits.earlier[own]
        while visit != NONE:
            taken_for[colors[visits.block[visit]]] = b
            visit = visits.earlier[visit]


def color_blocks(visits: Visits) -> Ints:
    """The greedy algorithm. Block b has b earlier blocks, so its color is b at most."""
    colors, taken_for = blank(len(visits.start) - 1), filled(len(visits.start) - 1, NONE)
    for b in range(len(colors)):
        mark_earlier(visits, colors, b, taken_for)
        color = 0
        while taken_for[color] == b:
            color += 1
        colors[b] = color
    return colors


@ensure(contracts.finds_a_race_if_there_is_one)
def find_race(writes: Graph, node_count: int, block_colors: Ints) -> int:
    """The check: an entry whose node another block of the same color writes to, or NONE.

    It gives the blocks their turns color by color, as threads would, and does not use the visits.
    """
    order = sorted_by_number(block_colors, as_they_come(len(block_colors)))
    last_turn, barrier, race = filled(node_count, NONE), 0, NONE
    for turn in range(len(order)):
        b = order[turn]
        if block_colors[b] != block_colors[order[barrier]]:
            barrier = turn
        for k in range(writes.start[b], writes.start[b + 1]):
            node = writes.neighbor[k]
            if node >= 0:
                # Was its last turn since the barrier, and before this one? One test is faster.
                if min(last_turn[node] - barrier, turn - 1 - last_turn[node]) >= 0:
                    race = k
                last_turn[node] = turn
    return race
