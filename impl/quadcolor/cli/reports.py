"""The commands that answer a question about a mesh."""

import json
from dataclasses import asdict
from typing import Annotated

import numpy as np
from typer import Option

from quadcolor import checking, exact, measures
from quadcolor.cli.exiting import CheckFailedError
from quadcolor.cli.options import (
    AdjacencyOption,
    AsJson,
    ColumnsOption,
    Distance,
    FormatOption,
    InputArgument,
    Output,
    PeriodicOption,
    Scale,
)
from quadcolor.cli.steps import class_sizes, counted, deliver, working_on
from quadcolor.cli.terminal import emit, legible
from quadcolor.files.writing import mesh_bytes, output_format
from quadcolor.option_types import Request

CELLS_NAMED = 50


def check(
    source: InputArgument,
    adjacency: AdjacencyOption = "corner",
    periodic: PeriodicOption = None,
    distance: Distance = 1,
    column: Annotated[str, Option(help="The column or cell array with the colors.")] = "color",
    blocks: Annotated[
        bool,
        Option("--blocks", help="Cells with one `block` need one color, and may be neighbors."),
    ] = False,
    format: FormatOption = None,
    columns: ColumnsOption = None,
    scale: Scale = None,
) -> None:
    """Judge a colored mesh, and name the clashes. Exit 1 if there are any.

    \b
    Example:
      quadcolor color example:graded | quadcolor check -
    """
    with working_on(source, format, columns, scale, periodic, "checking") as mesh:
        colors = mesh.stored(column)
        numbers = mesh.stored("block") if blocks else None
        pairs = checking.clashes(
            mesh.tree, colors, adjacency, periodic=periodic, distance=distance, blocks=numbers
        )
    for i, j in pairs[:CELLS_NAMED].tolist():
        squares = f"{mesh.describe(i)} and {mesh.describe(j)}"
        fault = f"both have color {colors[i]}"
        if colors[i] != colors[j]:
            fault = f"are in one block, but have the colors {colors[i]} and {colors[j]}"
        emit(legible(f"{mesh.name((i, j))}: {squares} {fault}"))
    conflicts = Request(adjacency, periodic, distance)
    if len(pairs) > 0:
        shown = f"; the first {CELLS_NAMED} are named" if len(pairs) > CELLS_NAMED else ""
        emit(f"not proper under {conflicts}: {counted(len(pairs), 'clashing pair')}{shown}")
        raise CheckFailedError
    used = counted(len(np.unique(colors)), "color")
    emit(f"proper under {conflicts}: {counted(len(colors), 'square')}, {used}")


def info(
    source: InputArgument,
    periodic: PeriodicOption = None,
    as_json: AsJson = False,
    format: FormatOption = None,
    columns: ColumnsOption = None,
    scale: Scale = None,
) -> None:
    """Count leaves and pairs of neighbors, and test the balance.

    \b
    Example:
      quadcolor info example:unbalanced --json
    """
    with working_on(source, format, columns, scale, periodic, "measuring") as mesh:
        facts = asdict(measures.info(mesh.tree, periodic=periodic))
    lines = (f"{name:<16} {json.dumps(value)}" for name, value in facts.items())
    emit(json.dumps(facts) if as_json else "\n".join(lines))


def chromatic(
    source: InputArgument,
    adjacency: AdjacencyOption = "corner",
    periodic: PeriodicOption = None,
    distance: Distance = 1,
    time_limit: Annotated[
        float | None, Option(metavar="SECONDS", help="Then report the bounds so far.")
    ] = None,
    as_json: AsJson = False,
    output: Output = None,
    format: FormatOption = None,
    columns: ColumnsOption = None,
    scale: Scale = None,
) -> None:
    """Find the fewest colors that suffice, and why one fewer fails. -o saves the coloring.

    \b
    Example:
      quadcolor chromatic example:needs-five
    """
    extension = output_format(output)
    with working_on(source, format, columns, scale, periodic, "solving") as mesh:
        found = exact.chromatic(
            mesh.tree, adjacency, periodic=periodic, time_limit=time_limit, distance=distance
        )
    if output:
        deliver(mesh_bytes(mesh, found.colors, extension), output)
    if as_json:
        arrays = {"colors": found.colors.tolist(), "witness": found.witness.tolist()}
        emit(json.dumps({"chromatic_number": found.chromatic_number} | asdict(found) | arrays))
        return
    number = str(found.chromatic_number)
    if found.chromatic_number is None:
        number = f"from {found.lower_bound} to {found.upper_bound}, not confirmed in the time limit"
    emit(f"chromatic number: {number}")
    sizes = " ".join(map(str, class_sizes(found.colors)))
    emit(f"at most {found.upper_bound}: a coloring has class sizes {sizes or 'none'}")
    reason = found.reason
    if 0 < len(found.witness) <= CELLS_NAMED:
        reason += f" ({mesh.name(found.witness.tolist())})"
    emit(f"at least {found.lower_bound}: {reason}")
