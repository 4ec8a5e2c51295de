"""The test of balance."""

from quadcolor.algorithms.flat import NONE, Pairs, Tree
from quadcolor.algorithms.tree import contracts
from quadcolor.algorithms.tree.neighbors import neighbor_pairs
from quadcolor.algorithms.verdicts import FINE, UNBALANCED, Verdict, verdict_of
from quadcolor.contracts import ensure


def levels_apart(tree: Tree, s: int, t: int) -> int:
    """How much two squares differ in level."""
    return max(tree.level[s] - tree.level[t], tree.level[t] - tree.level[s])


def first_unbalanced(tree: Tree, pairs: Pairs) -> int:
    """The first pair whose squares differ by more than one level, or NONE."""
    k = 0
    while k < len(pairs.first) and levels_apart(tree, pairs.first[k], pairs.second[k]) <= 1:
        k += 1
    return k if k < len(pairs.first) else NONE


@ensure(contracts.names_an_offender_unless_balanced)
def judge_balance(tree: Tree) -> Verdict:
    """Two squares, not rows, that share an edge and are out of balance."""
    pairs = neighbor_pairs(tree, False)
    k = first_unbalanced(tree, pairs)
    if k == NONE:
        return verdict_of(FINE)
    return Verdict(UNBALANCED, pairs.first[k], pairs.second[k], 0)
