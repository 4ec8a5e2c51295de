"""What the entry points give back: each result beside a verdict."""

from typing import NamedTuple

from quadcolor.algorithms.flat import Graph, Ints, Pairs, Pieces, Plan, Tree, Wide
from quadcolor.algorithms.verdicts import Verdict


class Ordered(NamedTuple):
    """The tree, and the row that each of its squares came from. Both are empty after a refusal."""

    verdict: Verdict
    tree: Tree
    rows: Ints


class Answer(NamedTuple):
    """A color for each row, or none unless the verdict is FINE; and the algorithm that ran."""

    verdict: Verdict
    algorithm: int
    colors: Wide


class Conflicts(NamedTuple):
    """The graph is empty after a refusal."""

    verdict: Verdict
    graph: Graph


class Listed(NamedTuple):
    """The pairs are none after a refusal."""

    verdict: Verdict
    pairs: Pairs


class Survey(NamedTuple):
    """The number of pairs, and whether each is within one level."""

    verdict: Verdict
    pairs: int
    is_balanced: bool


class Refinement(NamedTuple):
    """The origin of each piece is a row. There are none after a refusal."""

    verdict: Verdict
    pieces: Pieces


class Scheduled(NamedTuple):
    """A block and a color for each row, or none unless the verdict is FINE."""

    verdict: Verdict
    block: Wide
    colors: Wide


class BlockColors(NamedTuple):
    """A color for each block, or none unless the verdict is FINE."""

    verdict: Verdict
    colors: Ints


class TableSchedule(NamedTuple):
    """A block and a color for each row of a node table, or none unless the verdict is FINE."""

    verdict: Verdict
    block: Ints
    colors: Ints


class Planned(NamedTuple):
    """The plan is empty after a refusal."""

    verdict: Verdict
    plan: Plan
