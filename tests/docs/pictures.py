"""The manual's pictures. To draw them again: python -m tests.docs.pictures"""

from quadcolor import Quadtree, color, draw, read, schedule
from quadcolor_proofs.claims.replays import LETTERS, Forcing
from quadcolor_spec.configurations import good_configurations
from tests.commands import REPOSITORY

FOLDER = REPOSITORY / "docs/pictures"


def colored(name, algorithm, labels=None):
    tree = read(f"example:{name}")
    rows = {list(tree).index(square): text for square, text in (labels or {}).items()}
    return draw(tree, color(tree, algorithm=algorithm), labels=rows)


def configurations():
    tree = Quadtree.from_squares(
        [
            *((2, 0, 0), (2, 1, 0), (2, 2, 0), (2, 1, 1), (2, 2, 1), (2, 3, 0)),
            *((3, 2, 5), (3, 1, 6), (3, 1, 5), (3, 0, 5), (3, 0, 6), (3, 1, 4), (3, 2, 4)),
            *((3, 5, 5), (3, 6, 5), (3, 5, 6), (2, 3, 3)),
        ]
    )
    squares, labels = list(tree), {}
    for kind, found in good_configurations(squares).items():
        for row in (squares.index(s) for configuration in found for s in configuration):
            labels[row] = labels.get(row, "") + {"big box": "B", "hanging box": "H"}.get(kind, "C")
    return draw(tree, labels=labels)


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


def pictures():
    return {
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
