"""Lists with no repeats, made one after another, whose size is not known beforehand.

Lists that outgrow their room are still counted, so that a second try can have enough.
"""

from quadcolor.algorithms.flat import NONE, Graph, UniqueLists, blank, blank_wide, filled
from quadcolor.algorithms.limits import MAX_ENTRIES


def empty_lists(lists: int, items: int, room: int) -> UniqueLists:
    """For so many lists, of the numbers below `items`."""
    total = blank_wide(1)
    total[0] = 0
    return UniqueLists(filled(lists + 1, 0), blank(room), filled(items, NONE), total)


def add_once(lists: UniqueLists, v: int, item: int) -> None:
    """Put the item on the list of v, which is the current one, unless it is there."""
    if lists.seen_by[item] != v:
        place = lists.total[0]
        if place < len(lists.items):
            lists.items[place] = item
        lists.seen_by[item], lists.total[0] = v, place + 1


def end_list(lists: UniqueLists, v: int) -> None:
    """The next list starts here."""
    lists.start[v + 1] = min(lists.total[0], MAX_ENTRIES + 1)


def finished_lists(lists: UniqueLists) -> Graph:
    """The lists, as far as there was room."""
    return Graph(lists.start, lists.items[: min(lists.total[0], len(lists.items))])


def room_needed(graph: Graph) -> int:
    """The entries of all its lists, or one more than MAX_ENTRIES."""
    return graph.start[len(graph.start) - 1]


def is_worth_another_try(graph: Graph, most: int) -> bool:
    """There was too little room, but `most` would do."""
    return room_needed(graph) > len(graph.neighbor) and room_needed(graph) <= most
