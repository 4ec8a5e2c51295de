"""The manual's pictures. To draw them again: python -m tests.docs.pictures"""

from quadcolor import Picture, Quadtree, balance, color, draw, neighbor_pairs, read, schedule
from quadcolor_proofs.claims.replays import LETTERS, Forcing
from quadcolor_proofs.configurations import configurations_of, draw_configurations
from tests.commands import REPOSITORY

FOLDER = REPOSITORY / "docs/pictures"


def colored(name, algorithm, labels=None):
    tree = read(f"example:{name}")
    rows = {list(tree).index(square): text for square, text in (labels or {}).items()}
    return draw(tree, color(tree, algorithm=algorithm), labels=rows)


def configurations():
    tree = Quadtree.from_squares(
        [
            (2, 0, 0),
            (2, 1, 0),
            (2, 2, 0),
            (2, 1, 1),
            (2, 2, 1),
            (2, 3, 0),
            (3, 2, 5),
            (3, 1, 6),
            (3, 1, 5),
            (3, 0, 5),
            (3, 0, 6),
            (3, 1, 4),
            (3, 2, 4),
            (3, 5, 5),
            (3, 6, 5),
            (3, 5, 6),
            (2, 3, 3),
        ]
    )
    return draw_configurations(tree, configurations_of(tree))


def five_cells():
    squares = [(2, 1, 1), (3, 1, 1), (3, 2, 1), (3, 1, 2), (1, 1, 0), (1, 0, 1)]
    tree = Quadtree.from_squares(squares)
    return draw(tree, color(tree, algorithm="sweep"), labels=dict(enumerate("s12345")))


def forcing():
    four, d = Forcing(list(read("example:needs-five-balanced"))).find_refutation()
    return colored("needs-five-balanced", "five", dict.fromkeys(four, "C") | {d: "D"})


def blocks():
    tree = read("example:graded")
    found = schedule(tree, block=16)
    return draw(tree, found.color, blocks=found.block)


SMALL = Quadtree.from_squares(  # the tutorial's tree
    [
        (1, 0, 0),
        (1, 0, 1),
        (1, 1, 1),
        (2, 2, 0),
        (2, 3, 0),
        (2, 3, 1),
        (3, 4, 2),
        (3, 5, 2),
        (3, 4, 3),
        (3, 5, 3),
    ]
)


def tutorial():
    return {
        "tutorial-tree": draw(SMALL, labels={row: str(row) for row in range(10)}),
        "tutorial-four": draw(SMALL, color(SMALL, "edge", "four")),
        "tutorial-three": draw(balance(SMALL), color(balance(SMALL), "edge", "three")),
        "tutorial-six": draw(SMALL, color(SMALL, "corner", "six")),
    }


def hanging_nodes(tree):
    """A picture is 600 wide, so a square of level 3 is 75."""
    boxes = [(x << 3 - level, y << 3 - level, 1 << 3 - level) for level, x, y in tree]
    corners = {(x + i, y + j) for x, y, side in boxes for i in (0, side) for j in (0, side)}
    dots = "".join(
        f'<circle cx="{75 * a}" cy="{75 * b}" r="12" fill="#D55E00"/>\n'
        for a, b in sorted(corners)
        for x, y, side in boxes
        if (a in (x, x + side) and y < b < y + side) or (b in (y, y + side) and x < a < x + side)
    )
    return Picture(draw(tree).svg.replace("</svg>", dots + "</svg>"))


def conflicts(tree, square, adjacency):
    row = list(tree).index(square)
    pairs = [pair for pair in neighbor_pairs(tree, adjacency).tolist() if row in pair]
    return draw(
        tree, labels={sum(pair) - row: "\N{MULTIPLICATION SIGN}" for pair in pairs} | {row: "s"}
    )


def glossary():
    fine = balance(SMALL)
    return {
        "unbalanced": draw(SMALL, labels={0: "L", 6: "s"}),
        "balanced": draw(fine),
        "hanging-nodes": hanging_nodes(fine),
        **{f"adjacency-{a}": conflicts(fine, (3, 4, 2), a) for a in ("edge", "corner", "hanging")},
    }


def pictures():
    return {
        **tutorial(),
        **glossary(),
        "graded": colored("graded", "auto"),
        "theorem-1": colored("graded", "three"),
        "theorem-2": colored("unbalanced", "four"),
        "theorem-3": colored("needs-four", "four", {s: letter for letter, s in LETTERS.items()}),
        "theorem-4": forcing(),
        "theorem-5": colored("unbalanced", "six"),
        "configurations": configurations(),
        "degree-five": draw(read("example:degree-five")),
        "five-cells": five_cells(),
        "blocks": blocks(),
    }


if __name__ == "__main__":
    for name, picture in pictures().items():
        (FOLDER / f"{name}.svg").write_text(picture.svg)
