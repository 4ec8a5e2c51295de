"""Toward the open problem: five colors suffice for every small tree, but not by position alone."""

from collections import Counter
from itertools import combinations

from quadcolor.measures import balance
from quadcolor.quadtree import Quadtree
from quadcolor_proofs.certificate import ADJACENCIES, try_coloring
from quadcolor_proofs.claim import Evidence, claim, with_progress
from quadcolor_proofs.claims.families import FAMILIES
from quadcolor_proofs.tools.search import chromatic_number
from quadcolor_proofs.tools.symmetry import Classes, classes_by_splits, classes_of
from quadcolor_proofs.verdict import RefutedError, refute_unless
from quadcolor_spec import enumeration, trees
from quadcolor_spec.squares import Square, touch

COLORS = 5


def survey(classes: Classes, label: str) -> str:
    """Check a five-coloring of one tree of each class, and tally the chromatic numbers."""
    tallies = {name: Counter[int]() for name in ADJACENCIES}
    for split, size in with_progress(classes.items()):
        tree = sorted(trees.leaves(split))
        for name, adjacent in ADJACENCIES.items():
            needed = chromatic_number(tree, adjacent)
            if needed > COLORS:
                raise RefutedError(f"the tree {trees.to_code(tree)} needs {needed} colors")
            tallies[name][needed] += size
    parts = [
        f"{name} " + " ".join(f"{k}:{count:,}" for k, count in sorted(tally.items()))
        for name, tally in tallies.items()
    ]
    return f"{label}, {sum(classes.values()):,} trees; {'; '.join(parts)}"


def _check_count(classes: Classes, expected: int) -> int:
    found = sum(classes.values())
    refute_unless(found == expected, f"{found:,} trees, where there must be {expected:,}")
    return found


@claim("census-depth", "enumeration of trees")
def by_depth(full: bool) -> Evidence:
    """Every shallow quadtree has a five-coloring under corner adjacency."""
    depth = 3 if full else 2
    classes = classes_of(enumeration.trees_to_depth(depth))
    cases = _check_count(classes, enumeration.count_trees_to_depth(depth))
    return Evidence(f"exhaustive to depth {depth}", cases, [survey(classes, f"depth {depth}")])


@claim("census-leaves", "enumeration of trees")
def by_leaves(full: bool) -> Evidence:
    """Every quadtree with few leaves has a five-coloring under corner adjacency."""
    most = 9 if full else 6
    cases = 0
    findings = []
    for splits, classes in enumerate(classes_by_splits(most, FAMILIES["any"])):
        cases += _check_count(classes, enumeration.count_trees_with_splits(splits))
        findings.append(survey(classes, f"{3 * splits + 1} leaves"))
    return Evidence(f"exhaustive to {3 * most + 1} leaves", cases, findings)


@claim("census-balanced", "enumeration of trees")
def balanced(full: bool) -> Evidence:
    """So has every balanced quadtree, up to more leaves."""
    most = 12 if full else 8
    cases = 0
    findings = []
    for splits, classes in enumerate(classes_by_splits(most, FAMILIES["balanced"])):
        if splits <= (8 if full else 5):  # there is no recurrence, so count another way
            every_tree = enumeration.trees_with_splits(splits)
            _check_count(classes, sum(map(trees.is_balanced, every_tree)))
        cases += sum(classes.values())
        strict = {s: n for s, n in classes.items() if trees.is_corner_balanced(trees.leaves(s))}
        findings.append(survey(classes, f"{3 * splits + 1} leaves, balanced"))
        findings.append(survey(strict, f"{3 * splits + 1} leaves, corner-balanced"))
    return Evidence(f"exhaustive to {3 * most + 1} leaves", cases, findings)


def can_touch(a: Square, b: Square) -> bool:
    """Tell whether two squares touch as leaves of a corner-balanced tree, by building that tree."""
    if not touch(a, b) or abs(a.level - b.level) > 1:
        return False
    tree = list(balance(Quadtree.from_squares(trees.enclosing_tree([a, b])), "corner"))
    return a in tree and b in tree and trees.is_quadtree(tree) and trees.is_corner_balanced(tree)


@claim("no-five-by-position", "SAT over pairs, with a certificate")
def by_position(full: bool) -> Evidence:
    """Theorem 1 has no five-color twin: no color that depends on the square alone serves every
    corner-balanced tree of depth 3."""
    squares = enumeration.squares_to_depth(3)
    pairs = [(i, j) for (i, a), (j, b) in combinations(enumerate(squares), 2) if can_touch(a, b)]
    _, answer = try_coloring(len(squares), pairs, COLORS)
    refute_unless(
        answer.model is None, f"{COLORS} colors serve: variables {sorted(answer.model or [])}"
    )
    return Evidence("proved by an example", len(pairs), [f"a graph on {len(squares)} squares"])
