"""The `quadcolor` command."""

import gc
import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import numpy as np
import typer
from typer import Argument, Option

from quadcolor import __version__, checking, coloring, exact, measures, scheduling
from quadcolor.algorithms.schedule import USUAL_SIZE
from quadcolor.cli.options import (
    AdjacencyOption,
    Arrays,
    AsJson,
    ColumnsOption,
    Distance,
    FormatOption,
    Output,
    PeriodicOption,
    Scale,
    Source,
    Title,
    YUp,
)
from quadcolor.cli.terminal import (
    BROKEN_PIPE,
    CHECK_FAILED,
    emit,
    legible,
    new_app,
    progress,
    run_app,
    say,
)
from quadcolor.compiler.c.library import HEADER, print_library
from quadcolor.compiler.source import RefusedError
from quadcolor.disk import write_whole
from quadcolor.errors import InputError
from quadcolor.examples import EXAMPLES
from quadcolor.files.mesh import Mesh
from quadcolor.files.reading import Format, naming_source, read_mesh
from quadcolor.files.refining import refined
from quadcolor.files.writing import mesh_bytes, output_format
from quadcolor.integers import Integers
from quadcolor.running.requests import Adjacency, Algorithm, Periodic, Request

CELLS_NAMED = 50

app = new_app(
    "Color a quadtree's squares so that neighbors differ.\n\n"
    "\b\nExample:\n  quadcolor color example:graded -o graded.svg\n\n"
    f"Built-in meshes, for example:NAME: {', '.join(EXAMPLES)}."
)


def _roles(columns: str) -> dict[str, str]:
    pairs = [[word.strip() for word in pair.split("=", 1)] for pair in columns.split(",")]
    if any(len(pair) < 2 for pair in pairs) or len({pair[0] for pair in pairs}) < len(pairs):
        raise InputError(f"--columns takes ROLE=NAME,... with each role once, not {columns!r}")
    return {pair[0]: pair[1] for pair in pairs}


@contextmanager
def _working_on(
    source: str,
    format: Format | None,
    columns: str | None,
    scale: float | None,
    periodic: Periodic | None,
    stage: str,
) -> Iterator[Mesh]:
    """Read the mesh, show progress, and word errors in the terms of the file."""
    with progress(source) as show:
        mesh = read_mesh(
            source, format, scale, None if columns is None else _roles(columns), periodic
        )
        show(f"{stage} {len(mesh.tree):,} squares")
        with naming_source(source), mesh.wording_errors():
            yield mesh


def _deliver(content: bytes, output: str | None) -> None:
    if output is None or output == "-":
        emit(content)
        return
    try:
        write_whole(output, content)
    except BrokenPipeError:
        raise typer.Exit(BROKEN_PIPE) from None


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _class_sizes(colors: Integers) -> list[int]:
    return [size for size in np.bincount(colors).tolist() if size]


def _show_version(asked: bool) -> None:
    if asked:
        emit(f"quadcolor {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, Option("--version", callback=_show_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


@app.command()
def color(
    source: Source,
    adjacency: Annotated[
        Adjacency | None, Option(help="Which squares must differ. Default: the algorithm's own.")
    ] = None,
    algorithm: Annotated[
        Algorithm,
        Option(help="auto takes the best bound that applies. five and sweep5 are heuristics."),
    ] = "auto",
    periodic: PeriodicOption = None,
    distance: Distance = 1,
    even: Annotated[bool, Option("--even", help="Even out the sizes of the classes.")] = False,
    output: Output = None,
    format: FormatOption = None,
    columns: ColumnsOption = None,
    scale: Scale = None,
    y_up: YUp = None,
    title: Title = "",
    arrays: Arrays = False,
) -> None:
    """Color a mesh, and print it as CSV with a color column.

    \b
    Example:
      quadcolor color example:graded --adjacency edge -o graded.svg
    """
    extension = output_format(output)
    with _working_on(source, format, columns, scale, periodic, "coloring") as mesh:
        request = Request(adjacency, periodic, distance, algorithm, even)
        colors, chosen = coloring.colors_and_algorithm(mesh.tree, request)
        content = mesh_bytes(mesh, colors, extension, y_up, title, arrays)
    _deliver(content, output)
    sizes = _class_sizes(colors)
    method = "the heuristic " * (chosen in coloring.HEURISTICS) + chosen
    counts = f"{_count(len(colors), 'square')}, {_count(len(sizes), 'color')}"
    say(f"{counts} by {method}, {request}")
    say(f"class sizes: {' '.join(map(str, sizes)) or 'none'}")


@app.command()
def schedule(
    source: Source,
    block: Annotated[
        int, Option(min=1, metavar="N", help="The most cells in a block.")
    ] = USUAL_SIZE,
    adjacency: AdjacencyOption = "corner",
    periodic: PeriodicOption = None,
    distance: Distance = 1,
    output: Output = None,
    format: FormatOption = None,
    columns: ColumnsOption = None,
    scale: Scale = None,
    y_up: YUp = None,
    title: Title = "",
    arrays: Arrays = False,
) -> None:
    """Color blocks of cells, and print the mesh as CSV with block and color columns.

    \b
    Example:
      quadcolor schedule example:graded --block 16 -o blocks.svg
    """
    extension = output_format(output)
    with _working_on(source, format, columns, scale, periodic, "scheduling") as mesh:
        found = scheduling.schedule(
            mesh.tree, adjacency, block=block, periodic=periodic, distance=distance
        )
        content = mesh_bytes(mesh, found.color, extension, y_up, title, arrays, found.block)
    _deliver(content, output)
    sizes = [len(blocks) for blocks in found.by_color()]
    counts = f"{_count(len(mesh.tree), 'square')} in {_count(sum(sizes), 'block')}"
    say(f"{counts}, {_count(len(sizes), 'color')}, {Request(adjacency, periodic, distance)}")
    say(f"blocks of each color: {' '.join(map(str, sizes)) or 'none'}")


@app.command()
def check(
    source: Source,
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
    with _working_on(source, format, columns, scale, periodic, "checking") as mesh:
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
        emit(f"not proper under {conflicts}: {_count(len(pairs), 'clashing pair')}{shown}")
        raise typer.Exit(CHECK_FAILED)
    used = _count(len(np.unique(colors)), "color")
    emit(f"proper under {conflicts}: {_count(len(colors), 'square')}, {used}")


@app.command()
def info(
    source: Source,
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
    with _working_on(source, format, columns, scale, periodic, "measuring") as mesh:
        facts = asdict(measures.info(mesh.tree, periodic=periodic))
    lines = (f"{name:<16} {json.dumps(value)}" for name, value in facts.items())
    emit(json.dumps(facts) if as_json else "\n".join(lines))


@app.command()
def balance(
    source: Source,
    adjacency: Annotated[
        measures.Contact, Option(help="Which neighbors must be within one level.")
    ] = "edge",
    periodic: PeriodicOption = None,
    output: Output = None,
    format: FormatOption = None,
    columns: ColumnsOption = None,
    scale: Scale = None,
    y_up: YUp = None,
    title: Title = "",
    arrays: Arrays = False,
) -> None:
    """Print the least refinement that is balanced. New cells take the columns of the old.

    \b
    Example:
      quadcolor balance example:unbalanced | quadcolor color - --algorithm three
    """
    extension = output_format(output)
    with _working_on(source, format, columns, scale, periodic, "balancing") as mesh:
        fine = refined(mesh, *measures.balance_with_origins(mesh.tree, adjacency, periodic))
        content = mesh_bytes(fine, None, extension, y_up, title, arrays)
    _deliver(content, output)
    how = f"{adjacency}-balanced" + (f", periodic in {periodic}" if periodic else "")
    say(f"{_count(len(mesh.tree), 'square')} became {len(fine.tree):,}, {how}")


@app.command()
def chromatic(
    source: Source,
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
    with _working_on(source, format, columns, scale, periodic, "solving") as mesh:
        found = exact.chromatic(
            mesh.tree, adjacency, periodic=periodic, time_limit=time_limit, distance=distance
        )
    if output:
        _deliver(mesh_bytes(mesh, found.colors, extension), output)
    if as_json:
        arrays = {"colors": found.colors.tolist(), "witness": found.witness.tolist()}
        emit(json.dumps({"chromatic_number": found.chromatic_number} | asdict(found) | arrays))
        return
    bounds = f"from {found.lower_bound} to {found.upper_bound}, not confirmed in the time limit"
    emit(f"chromatic number: {bounds if found.chromatic_number is None else found.upper_bound}")
    sizes = " ".join(map(str, _class_sizes(found.colors)))
    emit(f"at most {found.upper_bound}: a coloring has class sizes {sizes or 'none'}")
    is_short = 0 < len(found.witness) <= CELLS_NAMED
    where = f" ({mesh.name(found.witness.tolist())})" if is_short else ""
    emit(f"at least {found.lower_bound}: {found.reason}{where}")


@app.command()
def export(folder: Annotated[Path, Argument(metavar="DIR", help="It is made if need be.")]) -> None:
    """Write the C library: quadcolor.h and quadcolor.c.

    \b
    Example:
      quadcolor export src/quadcolor
    """
    try:
        files = {"quadcolor.c": print_library().text, "quadcolor.h": HEADER}
        folder.mkdir(parents=True, exist_ok=True)
    except RefusedError as error:
        raise InputError(str(error)) from None
    except OSError as error:
        raise InputError(f"{folder}: cannot make this folder: {error.strerror}") from None
    for name, text in files.items():
        write_whole(folder / name, text.encode())
    say(f"wrote {folder / 'quadcolor.h'} and {folder / 'quadcolor.c'}")


def main() -> None:
    """The entry point."""
    gc.disable()  # a run leaves few cycles, and searching a large table's rows for them is slow
    run_app(app, "quadcolor")
