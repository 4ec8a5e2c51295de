"""The paper's own arguments for Theorems 3 and 4, step by step, on our trees."""

from collections.abc import Iterator
from itertools import combinations

from quadcolor.examples import example
from quadcolor_proofs.claim import Evidence, claim
from quadcolor_proofs.verdict import RefutedError, refute_unless, show
from quadcolor_spec.coloring import is_proper, neighbors
from quadcolor_spec.squares import Square, Squares, share_edge, touch

LETTERS = {
    "A": Square(1, 0, 1),
    "B": Square(2, 2, 2),
    "C": Square(4, 8, 12),
    "D": Square(4, 8, 13),
    "E": Square(4, 9, 12),
    "F": Square(4, 9, 13),
    "G": Square(3, 5, 6),
}
# Each square, the neighbors that the paper names for it, and the colors that they leave.
THEOREM_3_STEPS = [
    ("D", "AC", {"blue"}),
    ("E", "BC", {"red"}),
    ("F", "DE", {"green"}),
    ("G", "EFB", set()),
]
FOUR_COLORS = frozenset(range(4))
THEOREM_4_TREES = ("needs-five-balanced", "needs-five-corner-balanced")


@claim("theorem-3", "replay of steps")
def theorem_3(full: bool) -> Evidence:
    """Theorem 3's argument, from A to G, refutes three colors on example:needs-four."""
    missing = set(LETTERS.values()) - set(example("needs-four"))
    refute_unless(not missing, f"{show(missing)} is not in the tree")
    color = {"A": "red", "B": "blue", "C": "green"}
    palette = set(color.values())
    for a, b in [*combinations(color, 2), *((s, t) for s, ts, _ in THEOREM_3_STEPS for t in ts)]:
        refute_unless(share_edge(LETTERS[a], LETTERS[b]), f"{a} and {b} share no edge")
    for letter, named, printed in THEOREM_3_STEPS:
        left = palette - {color[t] for t in named}
        refute_unless(left == printed and len(left) <= 1, f"{letter} can be {sorted(left)}")
        if left:
            color[letter] = min(left)
    refute_unless(not left, "the last square can be colored")
    return Evidence("proved by an example", len(THEOREM_3_STEPS))


class Forcing:
    """Theorem 4's two rules, on one tree."""

    def __init__(self, tree: list[Square]) -> None:
        self.neighbors = {s: neighbors(s, tree) for s in tree}
        self.points = [  # four squares that all touch meet at a point
            four
            for four in combinations(tree, 4)
            if all(touch(*pair) for pair in combinations(four, 2))
        ]

    def around(self, s: Square, color: dict[Square, int]) -> set[int]:
        """Collect the colors of the neighbors of s."""
        return {color[t] for t in self.neighbors[s] if t in color}

    def rule_1(self, color: dict[Square, int]) -> Iterator[tuple[Square, int]]:
        """A square with three differently colored neighbors takes the fourth color."""
        for s in self.neighbors:
            if len(taken := self.around(s, color)) == 3:
                yield s, min(FOUR_COLORS - taken)

    def rule_2(self, color: dict[Square, int]) -> Iterator[tuple[Square, int]]:
        """If three squares at a point are each adjacent to a color, the fourth takes it."""
        for four in self.points:
            for s in four:
                for a in FOUR_COLORS.intersection(*(self.around(t, color) for t in four if t != s)):
                    yield s, a

    def leads_to_conflict(self, start: dict[Square, int]) -> bool:
        """Tell whether the rules force two colors on one square, or one on two neighbors."""
        color = dict(start)
        while is_proper(color, touch):
            forced = [step for rule in (self.rule_1, self.rule_2) for step in rule(color)]
            new = [(s, a) for s, a in forced if color.get(s) != a]
            if not new:
                return False
            if any(color.setdefault(s, a) != a for s, a in new):
                return True
        return True

    def find_refutation(self) -> tuple[Squares, Square]:
        """Find four squares at a point, and one more for which every color leads to a conflict."""
        for four in self.points:
            start = {s: a for a, s in enumerate(four)}
            beside_them = [s for s in self.neighbors if s not in start and self.around(s, start)]
            for d in beside_them:
                if all(self.leads_to_conflict(start | {d: a}) for a in FOUR_COLORS):
                    return four, d
        raise RefutedError(f"the rules do not refute four colors on {show(self.neighbors)}")


@claim("theorem-4", "replay of the forcing rules")
def theorem_4(full: bool) -> Evidence:
    """Theorem 4's two rules refute four colors on the two balanced trees that need five, from
    four squares around a point and with one case split."""
    findings = []
    for name in THEOREM_4_TREES:
        four, d = Forcing(list(example(name))).find_refutation()
        findings.append(f"{name}: from {show(four)}, every color of {tuple(d)} fails")
    return Evidence("proved by an example", len(findings), findings)
