"""Balance tests, and the least refinement that is balanced."""

from quadcolor.algorithms.flat import NONE, Ints, Pairs, Tree, blank, blank_wide, filled
from quadcolor.algorithms.meaning import adjacency, squares_of
from quadcolor.algorithms.neighbors import neighbor_pairs
from quadcolor.algorithms.tree import build_tree
from quadcolor.contracts import ensure
from quadcolor_spec import coloring, trees
from quadcolor_spec.squares import ancestors, children


def _are_the_offenders(tree: Tree, corners: bool, result: Pairs) -> bool:
    pairs = coloring.neighbor_pairs(squares_of(tree), adjacency(corners))
    both_ways = [*pairs, *((t, s) for s, t in pairs)]
    offenders = [(s, t) for s, t in both_ways if tree.level[s] > tree.level[t] + 1]
    return sorted(zip(result.first, result.second, strict=True)) == sorted(offenders)


def _are_none_just_if_balanced(tree: Tree, corners: bool, result: Pairs) -> bool:
    return (len(result.first) == 0) == trees.is_balanced(squares_of(tree), adjacency(corners))


@ensure(_are_the_offenders)
@ensure(_are_none_just_if_balanced)
def unbalanced_pairs(tree: Tree, corners: bool) -> Pairs:
    """The neighbors that differ by more than one level, the smaller square first."""
    small, large = neighbor_pairs(tree, corners)
    count = 0
    for k in range(len(small)):
        if tree.level[small[k]] > tree.level[large[k]] + 1:
            small[count], large[count] = small[k], large[k]
            count += 1
    return Pairs(small[:count], large[:count])


def _splits_just_those(tree: Tree, chosen: Ints, result: Tree) -> bool:
    parts = [children(s) if k in chosen else [s] for k, s in enumerate(squares_of(tree))]
    return squares_of(result) == [s for part in parts for s in part]


@ensure(_splits_just_those)
def split_squares(tree: Tree, chosen: Ints) -> Tree:
    """The tree with each chosen square replaced by its children. It may be chosen many times."""
    deeper = filled(len(tree.level), 0)
    total = len(tree.level)
    for s in chosen:
        total += 3 * (1 - deeper[s])
        deeper[s] = 1
    level, x, y = blank_wide(total), blank_wide(total), blank_wide(total)
    count = 0
    for s in range(len(tree.level)):
        for quadrant in range(4 if deeper[s] else 1):
            level[count] = tree.level[s] + deeper[s]
            x[count] = (tree.x[s] << deeper[s]) + (quadrant & 1)
            y[count] = (tree.y[s] << deeper[s]) + (quadrant >> 1)
            count += 1
    return build_tree(level, x, y)


def _is_balanced(corners: bool, result: Tree) -> bool:
    return trees.is_balanced(squares_of(result), adjacency(corners))


def _is_a_refinement(tree: Tree, result: Tree) -> bool:
    return trees.is_refinement(squares_of(result), squares_of(tree))


def _is_least(tree: Tree, corners: bool, result: Tree) -> bool:
    return trees.splits_only_as_forced(squares_of(result), squares_of(tree), adjacency(corners))


@ensure(_is_balanced)
@ensure(_is_a_refinement)
@ensure(_is_least)
def balance(tree: Tree, corners: bool) -> Tree:
    """Split every square that is too large for a neighbor, in rounds, until none is.

    Each such split is forced, since refining the neighbor leaves a still smaller one in its place.
    A round takes linear time, and the number of rounds grows with the depth.
    """
    too_large = unbalanced_pairs(tree, corners).second
    while len(too_large) > 0:
        tree = split_squares(tree, too_large)
        too_large = unbalanced_pairs(tree, corners).second
    return tree


def _hold_the_fine_squares(tree: Tree, fine: Tree, result: Ints) -> bool:
    coarse = squares_of(tree)
    rows = zip(squares_of(fine), result, strict=True)
    return all(k != NONE and coarse[k] in (s, *ancestors(s)) for s, k in rows)


@ensure(_hold_the_fine_squares)
def origins(tree: Tree, fine: Tree) -> Ints:
    """For each square of a refinement, the square that it came from."""
    origin = blank(len(fine.level))
    s = 0
    for f in range(len(fine.level)):
        up = fine.level[f] - tree.level[s]
        if up < 0 or fine.x[f] >> up != tree.x[s] or fine.y[f] >> up != tree.y[s]:
            s += 1
        origin[f] = s
    return origin
