"""Write a mesh in the format that the file's extension names, and say what that cannot hold."""

import os
from collections.abc import Iterator
from pathlib import PurePath

from numpy.typing import ArrayLike

from quadcolor.checking import checked_blocks, checked_colors
from quadcolor.disk import check_is_no_folder, write_whole
from quadcolor.errors import InputError, in_words, notice
from quadcolor.files import columns, text
from quadcolor.files.mesh import Mesh
from quadcolor.files.npy import npy_bytes
from quadcolor.files.reading import Source
from quadcolor.files.table import Table, simplified
from quadcolor.files.vtk.writing import vtu_bytes
from quadcolor.integers import Integers
from quadcolor.picture import draw
from quadcolor.quadtree import Quadtree, source_of

EXTENSIONS = (".csv", ".svg", ".npy", ".vtu")


def output_format(path: str | None) -> str:
    """The extension, which must be a known one. With none, the format is CSV."""
    if path is None or path == "-":
        return ".csv"
    check_is_no_folder(path)
    extension = PurePath(path).suffix.lower() or ".csv"
    if extension not in EXTENSIONS:
        raise InputError(f"{path}: the extension must be one of {', '.join(EXTENSIONS)}")
    return extension


def _left_out(mesh: Mesh, extension: str, has_colors: bool, with_arrays: bool) -> Iterator[str]:
    """In words, all that the mesh has and this output has not."""

    def data(names: list[str]) -> list[str]:
        return [
            name or "a column with no name"
            for name in names
            if not (has_colors and simplified(name) == "color")
        ]

    yield from mesh.unread
    if extension == ".vtu":
        return
    if mesh.table and extension == ".npy":
        squares = mesh.key if len(mesh.key) < 4 and not mesh.frame else ()
        yield from data([name for k, name in enumerate(mesh.table.header) if k not in squares])
    elif mesh.frame and not (mesh.table and mesh.key):
        yield "the real coordinates"
    elif not mesh.table and mesh.tree.root_level:
        yield "the roots"
    yield from [] if with_arrays and extension == ".csv" else data(list(mesh.arrays))
    yield from mesh.only_in_grid


def _with_arrays(mesh: Mesh) -> Table:
    """level,x,y, and a column for each component of each array."""
    own: dict[str, list[str]] = {}
    for name, values in mesh.arrays.items():
        parts = values.reshape(len(values), -1).T if len(values) else [values]
        own |= {
            name if len(parts) == 1 else f"{name}_{k}": list(map(text.as_text, part.tolist()))
            for k, part in enumerate(parts)
        }
    rows = [[*square, *row] for square, *row in zip(mesh.tree, *own.values(), strict=True)]
    return Table.from_rows([*columns.LEAVES, *columns.apart_from_keys(list(own))], rows)


def mesh_bytes(
    mesh: Mesh,
    colors: Integers | None,
    extension: str,
    y_up: bool | None = None,
    title: str = "",
    with_arrays: bool = False,
    blocks: Integers | None = None,
) -> bytes:
    """The content of the file. In a picture, y points the way that the real coordinates say."""
    if extension == ".svg":
        up = mesh.frame is not None and mesh.frame.is_y_up if y_up is None else y_up
        return draw(mesh.tree, colors, y_up=up, title=title, blocks=blocks).svg.encode()
    if extension == ".npy":
        content = npy_bytes(mesh, colors)
        if blocks is not None:
            notice(
                "the .npy output leaves out the blocks, which the colors need; write .csv or .vtu"
            )
    elif extension == ".vtu":
        content = vtu_bytes(mesh, colors, blocks)
    else:
        table = _with_arrays(mesh) if with_arrays and mesh.arrays else mesh.as_table()
        table = table if mesh.is_table else table.without_formulas()
        text.say_nul_is_replaced(table.columns_with_nul(), extension)
        table = table if blocks is None else table.with_blocks(blocks)
        content = (table if colors is None else table.with_colors(colors)).to_bytes()
    if lost := list(_left_out(mesh, extension, colors is not None, with_arrays)):
        ways = ["a .vtu file holds more"] * (len(lost) > len(mesh.unread))
        ways += ["--arrays adds arrays as columns"] * (
            extension == ".csv" and bool(mesh.arrays) and not with_arrays
        )
        notice("; ".join([f"the {extension} output leaves out {in_words(lost)}", *ways]))
    return content


def write(
    path: str | os.PathLike[str],
    tree: Quadtree,
    colors: ArrayLike | None = None,
    *,
    blocks: ArrayLike | None = None,
) -> None:
    """Save a mesh. The file is written whole or not at all.

    Parameters:
        path: A name that ends in .csv, .npy, .svg or .vtu.
        tree: The mesh. One that came from `read` keeps its file's coordinates and data.
        colors: The color of each row, if any.
        blocks: The block of each row, for a schedule.

    Raises:
        InputError: The file cannot be written, or the colors or blocks do not fit the mesh.
        MissingExtraError: A .vtu file needs the [vtk] extra.

    Example:
        >>> from pathlib import Path
        >>> from tempfile import TemporaryDirectory
        >>> with TemporaryDirectory() as folder:
        ...     write(f"{folder}/mesh.csv", Quadtree.from_squares([(1, 0, 1)]), colors=[0])
        ...     Path(folder, "mesh.csv").read_text().split()
        ['level,x,y,color', '1,0,1,0']
    """
    source = source_of(tree)
    array = None if colors is None else checked_colors(colors, len(tree))
    mesh = source.mesh() if isinstance(source, Source) else Mesh(tree)
    numbers = None if blocks is None else checked_blocks(blocks, len(tree))
    write_whole(path, mesh_bytes(mesh, array, output_format(os.fspath(path)), blocks=numbers))
