"""The contracts of `algorithms/touching.py`."""

from quadcolor.algorithms.flat import FOUND, Tree, Walk
from quadcolor.contracts.meaning import squares_of
from quadcolor_spec.boxes import Box, overlap, touch
from quadcolor_spec.squares import box


def are_those_that_meet_the_box(
    tree: Tree, walk: Walk, depth: int, left: int, top: int, size: int
) -> bool:
    own, boxes = Box(left, top, size), [box(s, depth) for s in squares_of(tree)]
    meeting = [t for t, other in enumerate(boxes) if touch(own, other) or overlap(own, other)]
    return walk.found[: walk.tally[FOUND]] == meeting
