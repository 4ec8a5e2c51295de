"""Write a mesh in the format that the file's extension names, and say what that cannot hold."""

import os
from collections.abc import Iterable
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
    """Give the extension of an output, which must be a known one. With none, it is CSV."""
    if path is None or path == "-":
        return ".csv"
    check_is_no_folder(path)
    extension = PurePath(path).suffix.lower() or ".csv"
    if extension not in EXTENSIONS:
        raise InputError(f"{path}: the extension must be one of {', '.join(EXTENSIONS)}")
    return extension


def mesh_bytes(
    mesh: Mesh,
    colors: Integers | None,
    extension: str,
    y_up: bool | None = None,
    title: str = "",
    with_arrays: bool = False,
    blocks: Integers | None = None,
) -> bytes:
    """Make the content of a file. In a picture, y points the way that the real coordinates say."""
    if extension == ".svg":
        if y_up is None:
            y_up = mesh.frame is not None and mesh.frame.is_y_up
        return draw(mesh.tree, colors, y_up=y_up, title=title, blocks=blocks).svg.encode()
    if extension == ".npy":
        content = npy_bytes(mesh, colors)
        if blocks is not None:
            notice(
                "the .npy output leaves out the blocks, which the colors need; write .csv or .vtu"
            )
    elif extension == ".vtu":
        content = vtu_bytes(mesh, colors, blocks)
    else:
        content = _csv_bytes(mesh, colors, blocks, with_arrays)
    _say_what_is_left_out(mesh, extension, colors is not None, with_arrays)
    return content


def _csv_bytes(
    mesh: Mesh, colors: Integers | None, blocks: Integers | None, with_arrays: bool
) -> bytes:
    table = _table_of_arrays(mesh) if with_arrays and mesh.arrays else mesh.as_table()
    if not mesh.is_table:
        table = table.without_formulas()
    text.say_nul_is_replaced(table.columns_with_nul(), ".csv")
    if blocks is not None:
        table = table.with_blocks(blocks)
    if colors is not None:
        table = table.with_colors(colors)
    return table.to_bytes()


def _table_of_arrays(mesh: Mesh) -> Table:
    """Make a table of level,x,y, with a column for each component of each array."""
    data: dict[str, list[str]] = {}
    for name, values in mesh.arrays.items():
        components = values.reshape(len(values), -1).T if len(values) else [values]
        for k, component in enumerate(components):
            heading = name if len(components) == 1 else f"{name}_{k}"
            data[heading] = list(map(text.as_text, component.tolist()))
    rows = [[*square, *row] for square, *row in zip(mesh.tree, *data.values(), strict=True)]
    return Table.from_rows([*columns.LEAVES, *columns.apart_from_keys(list(data))], rows)


def _say_what_is_left_out(mesh: Mesh, extension: str, has_colors: bool, with_arrays: bool) -> None:
    """Name all that the mesh has and this output has not, and say how to keep more of it."""
    only_in_vtu = []
    has_arrays = extension == ".csv" and with_arrays
    if extension != ".vtu":
        only_in_vtu += _lost_of_the_cells(mesh, extension, has_colors)
        if not has_arrays:
            only_in_vtu += _as_data(mesh.arrays, has_colors)
        only_in_vtu += mesh.only_in_grid
    if not mesh.unread and not only_in_vtu:
        return
    message = f"the {extension} output leaves out {in_words([*mesh.unread, *only_in_vtu])}"
    if only_in_vtu:
        message += "; a .vtu file holds more"
    if extension == ".csv" and mesh.arrays and not has_arrays:
        message += "; --arrays adds arrays as columns"
    notice(message)


def _lost_of_the_cells(mesh: Mesh, extension: str, has_colors: bool) -> list[str]:
    """Name the columns, or the facts about where the cells lie, that CSV or .npy does not hold."""
    if mesh.table and extension == ".npy":
        has_plain_squares = len(mesh.key) <= len(columns.LEAVES) and not mesh.frame
        held = mesh.key if has_plain_squares else []
        return _as_data((n for k, n in enumerate(mesh.table.header) if k not in held), has_colors)
    if mesh.frame and not mesh.key:
        return ["the real coordinates"]
    if not mesh.table and mesh.tree.root_level:
        return ["the roots"]
    return []


def _as_data(names: Iterable[str], has_colors: bool) -> list[str]:
    """Name some columns or arrays for a notice. Old colors are no loss where there are new ones."""
    return [
        name or "a column with no name"
        for name in names
        if not (has_colors and simplified(name) == "color")
    ]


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
