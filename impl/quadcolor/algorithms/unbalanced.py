"""The test of balance."""

from quadcolor.algorithms.flat import Pairs, Tree
from quadcolor.algorithms.neighbors import neighbor_pairs
from quadcolor.contracts import ensure
from quadcolor.contracts import unbalanced as promise


@ensure(promise.are_the_offenders)
@ensure(promise.are_none_just_if_balanced)
def unbalanced_pairs(tree: Tree, corners: bool) -> Pairs:
    """The neighbors that differ by more than one level, the smaller square first."""
    small, large = neighbor_pairs(tree, corners)
    count = 0
    for k in range(len(small)):
        if tree.level[small[k]] > tree.level[large[k]] + 1:
            small[count], large[count] = small[k], large[k]
            count += 1
    return Pairs(small[:count], large[:count])
