"""The `configurations` command, which tries Lemma 1 on the reader's own squares."""

import json
from typing import Annotated, NamedTuple

from typer import Option

from quadcolor.cli.exiting import CheckFailedError
from quadcolor.cli.options import AsJson, ColumnsOption, FormatOption, InputArgument, Scale
from quadcolor.cli.steps import counted, working_on
from quadcolor.cli.terminal import emit, say
from quadcolor.errors import InputError
from quadcolor.picture import Picture, draw
from quadcolor.quadtree import Quadtree
from quadcolor_proofs.claims.lemma import HIGHEST_DEGREE
from quadcolor_spec.coloring import degree
from quadcolor_spec.configurations import good_configurations

MAX_SQUARES = 1000  # the spec takes quadratic time
LETTERS = {"big box": "B", "hanging box": "H", "good chain": "C"}


class Configuration(NamedTuple):
    """A good configuration: its kind, its rows, and the degree of each of those."""

    kind: str
    rows: list[int]
    degrees: list[int]


def configurations_of(tree: Quadtree) -> list[Configuration]:
    """List the good configurations that the spec finds among a tree's squares."""
    if len(tree) == 0:
        raise InputError("there are no squares, and the lemma speaks only of non-empty subsets")
    if len(tree) > MAX_SQUARES:
        problem = f"{len(tree):,} squares are more than the limit of {MAX_SQUARES:,}"
        raise InputError(f"{problem}, since the spec is slow; try a part of the mesh")
    row_of = {square: row for row, square in enumerate(tree)}
    q = list(row_of)
    return [
        Configuration(kind, [row_of[s] for s in squares], [degree(s, q) for s in squares])
        for kind, found in good_configurations(q).items()
        for squares in found
    ]


def draw_configurations(tree: Quadtree, found: list[Configuration]) -> Picture:
    """Draw the squares, each marked with a letter for every configuration that it is in."""
    labels: dict[int, str] = {}
    for configuration in found:
        for row in configuration.rows:
            labels[row] = labels.get(row, "") + LETTERS[configuration.kind]
    return draw(tree, labels=labels)


def _lines(tree: Quadtree, found: list[Configuration]) -> list[str]:
    """Give a line for each square of each configuration. The first of them names the kind."""
    squares = list(tree)
    lines = []
    for kind, rows, degrees in found:
        heading = kind
        for row, its_degree in zip(rows, degrees, strict=True):
            lines.append(f"{heading:<13}row {row}: {tuple(squares[row])} has degree {its_degree}")
            heading = ""
    return lines


def _why_the_lemma_fails(found: list[Configuration]) -> str | None:
    if not found:
        return "there is no good configuration"
    for kind, rows, degrees in found:
        for row, its_degree in zip(rows, degrees, strict=True):
            if its_degree > HIGHEST_DEGREE:
                return f"row {row} is in a {kind}, but has degree {its_degree}"
    return None


def configurations(
    source: InputArgument,
    output: Annotated[
        str | None, Option("--output", "-o", metavar="FILE.svg", help="Also draw them.")
    ] = None,
    as_json: AsJson = False,
    format: FormatOption = None,
    columns: ColumnsOption = None,
    scale: Scale = None,
) -> None:
    """List the good configurations of Lemma 1 in a mesh of up to 1,000 squares.

    Exit 1 if there is none, or if a square of one has more than five neighbors.

    \b
    Example:
      quadcolor-verify configurations example:degree-five -o marked.svg
    """
    with working_on(source, format, columns, scale, None, "searching") as mesh:
        found = configurations_of(mesh.tree)
    if output is not None:
        draw_configurations(mesh.tree, found).save(output)
        say(f"wrote {output}")
    if as_json:
        emit(json.dumps([configuration._asdict() for configuration in found]))
    elif found:
        emit("\n".join(_lines(mesh.tree, found)))
    if problem := _why_the_lemma_fails(found):
        say(f"Lemma 1 fails here: {problem}")
        raise CheckFailedError
    say(f"Lemma 1 holds here: {counted(len(found), 'good configuration')}, no degree above five")
