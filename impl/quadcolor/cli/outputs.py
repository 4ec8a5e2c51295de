"""The commands that make something: colors, a schedule, a balanced mesh, or the C library."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from quadcolor import coloring, measures, scheduling
from quadcolor.algorithms.limits import USUAL_SIZE
from quadcolor.cli.options import (
    AdjacencyOption,
    Arrays,
    ColumnsOption,
    Distance,
    FormatOption,
    InputArgument,
    Output,
    PeriodicOption,
    Scale,
    Title,
    YUp,
)
from quadcolor.cli.steps import class_sizes, counted, deliver, working_on
from quadcolor.cli.terminal import say
from quadcolor.compiler.c.library import FORTRAN, HEADER, print_library
from quadcolor.compiler.source import RefusedError
from quadcolor.disk import write_together
from quadcolor.errors import InputError, in_words
from quadcolor.files.refinement.carry_data import refined
from quadcolor.files.writing import mesh_bytes, output_format
from quadcolor.option_types import Adjacency, Algorithm, Request


def color(
    source: InputArgument,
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
    with working_on(source, format, columns, scale, periodic, "coloring") as mesh:
        request = Request(adjacency, periodic, distance, algorithm, even)
        colors, chosen = coloring.colors_and_algorithm(mesh.tree, request)
        content = mesh_bytes(mesh, colors, extension, y_up, title, arrays)
    deliver(content, output)
    sizes = class_sizes(colors)
    method = f"the heuristic {chosen}" if chosen in coloring.HEURISTICS else chosen
    counts = f"{counted(len(colors), 'square')}, {counted(len(sizes), 'color')}"
    say(f"{counts} by {method}, {request}")
    say(f"class sizes: {' '.join(map(str, sizes)) or 'none'}")


def schedule(
    source: InputArgument,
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
    with working_on(source, format, columns, scale, periodic, "scheduling") as mesh:
        found = scheduling.schedule(
            mesh.tree, adjacency, block=block, periodic=periodic, distance=distance
        )
        content = mesh_bytes(mesh, found.color, extension, y_up, title, arrays, found.block)
    deliver(content, output)
    sizes = [len(blocks) for blocks in found.by_color()]
    counts = f"{counted(len(mesh.tree), 'square')} in {counted(sum(sizes), 'block')}"
    say(f"{counts}, {counted(len(sizes), 'color')}, {Request(adjacency, periodic, distance)}")
    say(f"blocks of each color: {' '.join(map(str, sizes)) or 'none'}")


def balance(
    source: InputArgument,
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
    with working_on(source, format, columns, scale, periodic, "balancing") as mesh:
        fine = refined(mesh, *measures.balance_with_origins(mesh.tree, adjacency, periodic))
        content = mesh_bytes(fine, None, extension, y_up, title, arrays)
    deliver(content, output)
    how = f"{adjacency}-balanced"
    if periodic:
        how += f", periodic in {periodic}"
    say(f"{counted(len(mesh.tree), 'square')} became {len(fine.tree):,}, {how}")


def export(folder: Annotated[Path, Argument(metavar="DIR", help="It is made if need be.")]) -> None:
    """Write the C library: quadcolor.h, quadcolor.c and the Fortran module quadcolor_f.f90.

    \b
    Example:
      quadcolor export src/quadcolor
    """
    try:
        files = {
            "quadcolor.h": HEADER,
            "quadcolor.c": print_library().text,
            "quadcolor_f.f90": FORTRAN,
        }
        folder.mkdir(parents=True, exist_ok=True)
    except RefusedError as error:
        raise InputError(str(error)) from None
    except OSError as error:
        raise InputError(f"{folder}: cannot make this folder: {error.strerror}") from None
    write_together({folder / name: text.encode() for name, text in files.items()})
    say(f"wrote {in_words([str(folder / name) for name in files])}")
