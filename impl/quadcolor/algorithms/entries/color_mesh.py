"""Choose an algorithm, refuse it where its theorem does not apply, run it, and check the result."""

from quadcolor.algorithms.colors.even import even_out
from quadcolor.algorithms.colors.five import five, sweep5
from quadcolor.algorithms.colors.grid import by_parity, is_an_even_grid
from quadcolor.algorithms.colors.palette import color_count
from quadcolor.algorithms.colors.sweep import sweep
from quadcolor.algorithms.conflicts.conflict_graph import conflict_graph
from quadcolor.algorithms.entries import contracts
from quadcolor.algorithms.entries.final_check import answer, judge_colors, judge_on_graph, no_answer
from quadcolor.algorithms.entries.rows import judge_input
from quadcolor.algorithms.flat import Graph, Ints, Tree
from quadcolor.algorithms.options import (
    AUTO,
    FIVE,
    FOUR,
    NO_WRAP,
    SIX,
    SMALLEST_LAST,
    SWEEP,
    THREE,
    Options,
    has_corners,
    has_plain_adjacency,
)
from quadcolor.algorithms.paper.four import four
from quadcolor.algorithms.paper.six import six
from quadcolor.algorithms.paper.smallest_last import smallest_last
from quadcolor.algorithms.paper.three import three
from quadcolor.algorithms.results import Answer, Ordered
from quadcolor.algorithms.tree.neighbors import neighbor_graph
from quadcolor.algorithms.tree.unbalanced import judge_balance
from quadcolor.algorithms.verdicts import FINE, blaming
from quadcolor.contracts import ensure


def best_algorithm(tree: Tree, corners: bool) -> int:
    """What `auto` comes to: the best bound that applies."""
    if corners:
        return FIVE
    return THREE if judge_balance(tree).cause == FINE else FOUR


def bound_of(algorithm: int) -> int:
    """How many colors it promises at most."""
    if algorithm == THREE:
        return 3
    return 4 if algorithm == FOUR else 6


def colors_by(tree: Tree, algorithm: int) -> Ints:
    """Run one of the six."""
    if algorithm == THREE:
        return three(tree)
    if algorithm == FOUR:
        return four(tree)
    if algorithm == FIVE:
        return five(tree)
    if algorithm == SIX:
        return six(tree)
    if algorithm == SWEEP:
        return sweep(tree)
    return sweep5(tree)


def color_squares(mesh: Ordered, algorithm: int, corners: bool, even: bool) -> Answer:
    """Under plain edge or corner adjacency. Evening out takes a proper coloring."""
    colors = colors_by(mesh.tree, algorithm)
    verdict = judge_colors(mesh, colors, corners, bound_of(algorithm))
    if verdict.cause != FINE or not even:
        return answer(mesh, algorithm, colors, verdict)
    evened = even_out(neighbor_graph(mesh.tree, corners), colors)
    return answer(mesh, algorithm, evened, judge_colors(mesh, evened, corners, bound_of(algorithm)))


def color_plain(mesh: Ordered, options: Options) -> Answer:
    """Settle `auto`, and refuse `three` where the mesh is not balanced."""
    corners = has_corners(options)
    if options.algorithm == AUTO:
        return color_squares(mesh, best_algorithm(mesh.tree, corners), corners, options.even)
    if options.algorithm != THREE:
        return color_squares(mesh, options.algorithm, corners, options.even)
    found = judge_balance(mesh.tree)
    if found.cause != FINE:
        return no_answer(blaming(found.cause, mesh.rows[found.row], mesh.rows[found.other], 0))
    return color_squares(mesh, THREE, corners, options.even)


def greedy_or_parity(tree: Tree, graph: Graph, options: Options) -> Ints:
    """Smallest-last, unless parity is proper on the periodic domain and does better."""
    colors = smallest_last(graph)
    is_wrapped = options.periodic != NO_WRAP and options.distance < 2
    if is_wrapped and color_count(colors) > 4 and is_an_even_grid(tree):
        return by_parity(tree)
    return colors


def color_conflicts(mesh: Ordered, options: Options) -> Answer:
    """For hanging nodes, a periodic domain or distance two, where no bound is promised."""
    found = conflict_graph(mesh.tree, options)
    if found.verdict.cause != FINE:
        return no_answer(found.verdict)
    corners = has_corners(options)
    colors = greedy_or_parity(mesh.tree, found.graph, options)
    verdict = judge_on_graph(mesh, colors, corners, found.graph)
    if verdict.cause != FINE or not options.even:
        return answer(mesh, SMALLEST_LAST, colors, verdict)
    evened = even_out(found.graph, colors)
    return answer(mesh, SMALLEST_LAST, evened, judge_on_graph(mesh, evened, corners, found.graph))


@ensure(contracts.is_refused_just_where_no_theorem_applies)
@ensure(contracts.is_proper_by_row)
def color_mesh(mesh: Ordered, options: Options) -> Answer:
    """A checked color for each row, or a refusal."""
    verdict = judge_input(mesh, options)
    if verdict.cause != FINE:
        return no_answer(verdict)
    if has_plain_adjacency(options):
        return color_plain(mesh, options)
    return color_conflicts(mesh, options)
