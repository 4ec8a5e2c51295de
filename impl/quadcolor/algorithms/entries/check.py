"""The check that every coloring passes before it leaves.

It reads the tree and the colors, and makes its own look-ups. So it shares no table, list or graph
with the kernel whose result it judges.
"""

from quadcolor.algorithms.entries import contracts
from quadcolor.algorithms.flat import NONE, Graph, Pairs, Tree, Wide, blank
from quadcolor.algorithms.tree.around import surroundings
from quadcolor.algorithms.tree.graph import vertex_count
from quadcolor.algorithms.tree.look_ups import look_ups
from quadcolor.contracts import ensure


def in_line(tree: Tree, s: int, t: int) -> bool:
    """The squares have a column or a row in common. If they touch, they then share an edge."""
    level = min(tree.level[s], tree.level[t])
    up_s, up_t = tree.level[s] - level, tree.level[t] - level
    return tree.x[s] >> up_s == tree.x[t] >> up_t or tree.y[s] >> up_s == tree.y[t] >> up_t


@ensure(contracts.are_all_the_faults)
def check(tree: Tree, colors: Wide, corners: bool, highest: int) -> Pairs:
    """The faults: (s, s) for a color outside 0 to `highest`, and (s, t) for neighbors of one color.

    A clash may be listed more than once.
    """
    around = surroundings(tree)
    first, second = blank(6 * len(tree.level)), blank(6 * len(tree.level))
    count = 0
    for s in range(len(tree.level)):
        if colors[s] < 0 or colors[s] > highest:
            first[count], second[count] = s, s
            count += 1
        for t in look_ups(tree, around, s):
            if t != NONE and colors[t] == colors[s] and (corners or in_line(tree, s, t)):
                first[count], second[count] = s, t
                count += 1
    return Pairs(first[:count], second[:count])


@ensure(contracts.are_all_the_clashes)
def check_graph(graph: Graph, colors: Wide) -> Pairs:
    """The edges whose ends have one color, for conflicts that the tree does not show."""
    first, second = blank(len(graph.neighbor)), blank(len(graph.neighbor))
    count = 0
    for v in range(vertex_count(graph)):
        for k in range(graph.start[v], graph.start[v + 1]):
            w = graph.neighbor[k]
            if colors[w] == colors[v] and w < v:
                first[count], second[count] = v, w
                count += 1
    return Pairs(first[:count], second[:count])
