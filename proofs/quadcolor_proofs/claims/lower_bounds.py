"""The smallest trees that need each number of colors. They need not be the paper's figures."""

from typing import NamedTuple

from quadcolor.examples import example
from quadcolor_proofs.certificate import ADJACENCIES, certify
from quadcolor_proofs.claim import Evidence, claim
from quadcolor_proofs.claims.families import FAMILIES
from quadcolor_proofs.tools.search import chromatic_number
from quadcolor_proofs.tools.symmetry import classes_by_splits
from quadcolor_proofs.verdict import refute_unless
from quadcolor_spec.trees import is_quadtree, leaves, to_code


class Bound(NamedTuple):
    """An example mesh, and what it is said to need."""

    name: str
    family: str
    adjacency: str
    colors: int


BOUNDS = [
    Bound("needs-three", "balanced", "edge", 3),
    Bound("needs-four", "any", "edge", 4),
    Bound("needs-five", "any", "corner", 5),
    Bound("needs-five-balanced", "balanced", "corner", 5),
    Bound("needs-five-corner-balanced", "corner-balanced", "corner", 5),
]


@claim("lower-bounds", "search, and SAT with certificates")
def lower_bounds(full: bool) -> Evidence:
    """Theorems 3 and 4, and three bounds like them: each example:needs-* tree has a coloring with
    the colors that it names, and none with one fewer."""
    findings = []
    for name, family, adjacency, colors in BOUNDS:
        tree = list(example(name))
        refute_unless(
            is_quadtree(tree) and FAMILIES[family](tree), f"{name} is no {family} quadtree"
        )
        needed = chromatic_number(tree, ADJACENCIES[adjacency])
        refute_unless(needed == colors, f"{name} needs {needed} colors, not {colors}")
        certify(tree, adjacency, colors - 1)
        findings.append(f"{name}: {len(tree)} leaves, {needed} colors under {adjacency} adjacency")
    return Evidence("proved by an example", len(findings), findings)


@claim("lower-bounds-smallest", "enumeration of trees")
def none_is_smaller(full: bool) -> Evidence:
    """No tree of its family with fewer leaves needs as many colors as an example:needs-* tree."""
    cases = 0
    findings = []
    for name, family, adjacency, colors in BOUNDS:
        size = len(example(name))
        for splits, classes in enumerate(classes_by_splits(size // 3, FAMILIES[family])):
            hard = {
                to_code(leaves(split)): count
                for split, count in classes.items()
                if chromatic_number(list(leaves(split)), ADJACENCIES[adjacency]) >= colors
            }
            is_smaller = 3 * splits + 1 < size
            refute_unless(
                not (hard and is_smaller), f"{min(hard, default='')} is smaller than {name}"
            )
            cases += sum(classes.values())
        share = f"{sum(hard.values())} of the {sum(classes.values()):,} trees"
        findings.append(f"{name}: {share} with {size} leaves ({family}) need {colors}")
    return Evidence("exhaustive to each example's size", cases, findings)
