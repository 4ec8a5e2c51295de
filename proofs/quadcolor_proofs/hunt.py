"""A seeded search for a tree that cannot be colored with five colors under corner adjacency.

Only a tree's *core*, the largest part with minimum degree five, can resist five colors. The search
splits and merges squares by simulated annealing, toward trees whose core is large and costs the
solver many conflicts. A seed fixes the sequence of trees; the time limit says how far it gets.
"""

import math
import random
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from quadcolor.adjacency import neighbor_pairs
from quadcolor.algorithms.colors.five import five
from quadcolor.algorithms.meaning import lists_from
from quadcolor.exact import peel
from quadcolor.quadtree import Quadtree, ordered
from quadcolor.running.engine import interpret
from quadcolor_proofs.certificate import Certificate, certify, try_coloring
from quadcolor_spec.squares import ROOT, Square, ancestors, children
from quadcolor_spec.trees import leaves, to_code

SPLIT_LIMITS = (15, 30, 60, 120)  # the restarts take these in turn
STEPS = 3000  # between restarts
MAX_DEPTH = 12
TEMPERATURE = 0.15

Splits = frozenset[Square]


@dataclass
class Report:
    """What the search covered. Trees are counted each time they are tried."""

    seed: int
    colors: int
    seconds: float = 0
    trees: int = 0
    trees_with_a_core: int = 0
    most_leaves: int = 0
    largest_core: int = 0
    most_conflicts: int = 0
    hardest_tree: str = ""
    heuristic_left_six: int = 0
    found: str | None = None  # the code of a tree that needs more colors


def _core(tree: Quadtree, colors: int) -> tuple[int, list[tuple[int, int]]]:
    """Give the size of a tree's core, and its pairs with the squares numbered afresh."""
    graph = dict(enumerate(map(set, lists_from(len(tree), neighbor_pairs(tree).tolist()))))
    core, _ = peel(graph, graph, colors)
    number = {v: k for k, v in enumerate(core)}
    return len(core), sorted((number[v], number[w]) for v in core for w in core[v] if v < w)


def _hardness(split: Splits, report: Report) -> float:
    """Score how hard a tree is to color, and note it in the report. Infinity means impossible."""
    squares = sorted(leaves(split))
    tree = Quadtree.from_squares(squares)
    size, pairs = _core(tree, report.colors)
    report.trees += 1
    report.most_leaves = max(report.most_leaves, len(tree))
    if size == 0:
        return 0
    _, answer = try_coloring(size, pairs, report.colors)
    report.trees_with_a_core += 1
    report.heuristic_left_six += int(interpret(five, ordered(tree).tree).max() == 5)
    report.largest_core = max(report.largest_core, size)
    if answer.conflicts > report.most_conflicts:
        report.most_conflicts = answer.conflicts
        report.hardest_tree = to_code(squares)
    if answer.model is None:
        return math.inf
    density = 2 * len(pairs) / size
    return 4 * density + math.log(size) + math.log1p(answer.conflicts) / 4


def _mergeable(split: Splits) -> list[Square]:
    return [s for s in sorted(split) if split.isdisjoint(children(s))]


def _changed(split: Splits, limit: int, generator: random.Random) -> Splits:
    """Make a tree that differs by a few splits and merges."""
    for _ in range(generator.randint(1, 3)):
        if split and (len(split) >= limit or generator.random() < 0.4):
            split -= {generator.choice(_mergeable(split))}
        else:
            split |= {generator.choice([s for s in sorted(leaves(split)) if s.level < MAX_DEPTH])}
    return split


def _walk(report: Report) -> Iterator[tuple[Splits, float]]:
    """Yield trees without end, each with its hardness."""
    generator = random.Random(report.seed)
    while True:
        for limit in SPLIT_LIMITS:
            current = frozenset({ROOT})
            score = 0.0
            for step in range(STEPS):
                candidate = _changed(current, limit, generator)
                hardness = _hardness(candidate, report)
                yield candidate, hardness
                tolerance = TEMPERATURE * (1 - step / STEPS) * generator.expovariate(1)
                if hardness >= score - tolerance:
                    current = candidate
                    score = hardness


def shrink(split: Splits, colors: int) -> Splits:
    """Undo splits, with all below them, for as long as the tree still cannot be colored."""
    for s in sorted(split):
        smaller = frozenset(t for t in split if t != s and s not in ancestors(t))
        if _hardness(smaller, Report(0, colors)) == math.inf:
            return shrink(smaller, colors)
    return split


def hunt(
    seed: int, seconds: float, colors: int, watch: Callable[[Report], None]
) -> tuple[Report, Certificate | None]:
    """Search until the time is up, or a tree needs more than `colors`."""
    report = Report(seed, colors)
    started = time.monotonic()
    for split, hardness in _walk(report):
        report.seconds = round(time.monotonic() - started, 1)
        watch(report)
        if hardness == math.inf:
            tree = sorted(leaves(shrink(split, colors)))
            report.found = to_code(tree)
            return report, certify(tree, "corner", colors)
        if report.seconds >= seconds:
            break
    return report, None
