"""Write a mesh in the format that the file's extension names."""

import os
from pathlib import Path

from numpy.typing import ArrayLike

from quadcolor.checking import checked_colors
from quadcolor.errors import InputError
from quadcolor.files.disk import write_whole
from quadcolor.files.mesh import Mesh
from quadcolor.files.npy import npy_bytes
from quadcolor.files.vtu import vtu_bytes
from quadcolor.integers import Integers
from quadcolor.picture import draw
from quadcolor.quadtree import Quadtree, demand_tree

EXTENSIONS = (".csv", ".svg", ".npy", ".vtu")


def output_format(path: Path | None) -> str:
    """The extension, which must be a known one. With none, the format is CSV."""
    extension = (path.suffix.lower() if path else "") or ".csv"
    if extension not in EXTENSIONS:
        raise InputError(f"{path}: the extension must be one of {', '.join(EXTENSIONS)}")
    return extension


def mesh_bytes(
    mesh: Mesh, colors: Integers | None, extension: str, y_up: bool | None = None, title: str = ""
) -> bytes:
    """The content of the file. In a picture, y points up by default if the mesh has a frame."""
    if extension == ".svg":
        up = mesh.frame is not None if y_up is None else y_up
        return draw(mesh.tree, colors, y_up=up, title=title).svg.encode()
    if extension == ".npy":
        return npy_bytes(mesh, colors)
    if extension == ".vtu":
        return vtu_bytes(mesh, colors)
    table = mesh.as_table()
    return (table if colors is None else table.with_colors(colors)).to_bytes()


def write(path: str | os.PathLike[str], tree: Quadtree, colors: ArrayLike | None = None) -> None:
    """Save a mesh, and its colors if given, as .csv, .npy, .svg or .vtu: whole or not at all."""
    demand_tree(tree)
    array = None if colors is None else checked_colors(colors, len(tree))
    write_whole(Path(path), mesh_bytes(Mesh(tree), array, output_format(Path(path))))
