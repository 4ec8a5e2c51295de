"""Five colors suffice one level deeper than trees can be listed, since quadrants fit together."""

from itertools import combinations

from quadcolor_proofs.claim import Evidence, claim, with_progress
from quadcolor_proofs.tools.search import find_coloring
from quadcolor_proofs.verdict import RefutedError, refute_unless
from quadcolor_spec import enumeration, trees
from quadcolor_spec.coloring import neighbor_pairs
from quadcolor_spec.squares import Square, touch

COLORS = frozenset(range(5))
ALONG_THE_RIGHT = frozenset({0, 4})
ALONG_THE_BOTTOM = frozenset({0, 1, 2})


def allowed(s: Square) -> frozenset[int]:
    """Give the colors that a square may have in the upper left quadrant, which is its root."""
    last = 2**s.level - 1
    by_column = ALONG_THE_RIGHT if s.x == last else COLORS
    return by_column & (ALONG_THE_BOTTOM if s.y == last else COLORS)


def placed(s: Square, turns: int) -> Square:
    """Put a square in the upper left quadrant of a larger root, and turn that clockwise."""
    level, x, y = s.level + 1, s.x, s.y
    for _ in range(turns):
        x, y = 2**level - 1 - y, x
    return Square(level, x, y)


def shifted(color: int, turns: int) -> int:
    """Move the colors 0 to 3 on by one for each turn. Color 4 stays."""
    return color if color == 4 else (color + turns) % 4


def check_that_quadrants_fit(depth: int) -> None:
    """Check that turning changes no contact, and that no colors meet across quadrants."""
    squares = enumeration.squares_to_depth(depth)
    places = [(s, turns) for turns in range(4) for s in squares]
    everywhere = sorted(enumeration.squares_to_depth(depth + 1)[1:])
    refute_unless(sorted(placed(*each) for each in places) == everywhere, "the turns miss a square")
    for (s, i), (t, j) in combinations(places, 2):
        a, b = placed(s, i), placed(t, j)
        if i == j:
            refute_unless(touch(a, b) == touch(s, t), f"turning changes the contact of {s} and {t}")
        elif touch(a, b):
            shared = {shifted(c, i) for c in allowed(s)} & {shifted(c, j) for c in allowed(t)}
            refute_unless(not shared, f"{a} and {b} touch, and may have the same color")


def check_one_quadrant(tree: enumeration.Subset) -> None:
    """Search for a coloring within the allowed colors, and check it against the spec's pairs."""
    pairs = neighbor_pairs(tree, touch)
    barred = [sum(1 << color for color in COLORS - allowed(s)) for s in tree]
    color = find_coloring(len(tree), pairs, len(COLORS), barred) or []
    is_proper = len(color) == len(tree) and all(color[v] != color[w] for v, w in pairs)
    if not (is_proper and all(color[v] in allowed(s) for v, s in enumerate(tree))):
        raise RefutedError(f"the tree {trees.to_code(tree)} has no coloring with these sides")


@claim("census-quadrants", "enumeration of quadrants")
def by_quadrants(full: bool) -> Evidence:
    """Five colors suffice one level deeper: every tree in a quadrant has a five-coloring whose
    sides fit those of any three others."""
    depth = 3 if full else 2
    count = 0
    check_that_quadrants_fit(depth)
    for tree in with_progress(enumeration.trees_to_depth(depth)):
        check_one_quadrant(tree)
        count += 1
    refute_unless(
        count == enumeration.count_trees_to_depth(depth), f"only {count:,} trees were listed"
    )
    whole = enumeration.count_trees_to_depth(depth + 1)
    return Evidence(f"exhaustive to depth {depth + 1}", whole, [f"{count:,} trees in a quadrant"])
