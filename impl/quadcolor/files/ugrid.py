"""A two-dimensional mesh in a NetCDF file that follows the UGRID conventions."""

import math
import re
from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np

from quadcolor.errors import InputError, in_words, notice, optional
from quadcolor.files import isolation, text
from quadcolor.files.budget import Budget
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.files.unsupported import SAVE_AS_VTU, USE_FROM_POLYGONS
from quadcolor.geometry.polygons import Polygons
from quadcolor.geometry.recovery import recover
from quadcolor.integers import Array

MAGIC = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF\r\n\x1a\n")
DATA_OF_A_FACE = 1000  # bytes, which take no room in the file if they were never written
KNOWN_FAULT = "; a fixed-length text variable with a fill value can do that, so remove any such"
NETCDF = isolation.Library("netCDF4", "a NetCDF or HDF5 file", "ugrid", "netCDF4", KNOWN_FAULT)
NORTHWARD = re.compile(r"(?i)y|(grid_)?latitude|projection_y_coordinate|degrees?_?n(orth)?")

_unclosed: list[Any] = []  # closing a damaged file can abort the process before its error is told


def read_ugrid(data: bytes, scale: float | None) -> Mesh:
    """Read the faces of the mesh, and the variables that have one value for each face."""
    return isolation.call(NETCDF, _read_in_child, data, scale)


def _read_in_child(data: bytes, scale: float | None) -> Mesh:
    library = optional(*NETCDF[:3])
    try:
        _unclosed.append(dataset := library.Dataset("mesh.nc", memory=data))
        dataset.set_auto_chartostring(False)
        mesh = _read(dataset.variables, _topology(dataset), Budget(len(data)), scale)
        _unclosed.pop().close()
    except (OSError, RuntimeError, UnicodeError, AttributeError) as error:
        raise InputError(
            f"it starts as NetCDF or HDF5, but cannot be read as that: {error}"
        ) from None
    return mesh


def _what_else(dataset: Any) -> str:
    if "VTKHDF" in dataset.groups:
        return f"a VTKHDF file; {SAVE_AS_VTU}"
    if "num_el_blk" in dataset.dimensions:
        return f"an Exodus II file; read it with meshio, and {USE_FROM_POLYGONS}"
    for variable in dataset.variables.values():
        bounds = dataset.variables.get(str(getattr(variable, "bounds", "")))
        if bounds is not None and bounds.shape[-1:] >= (4,):
            return (
                f"NetCDF with CF cell bounds, such as {bounds.name}, not UGRID; {USE_FROM_POLYGONS}"
            )
    return "a binary NetCDF or HDF5 file with no UGRID mesh in two dimensions; " + USE_FROM_POLYGONS


def _topology(dataset: Any) -> Any:
    flat = [
        mesh
        for mesh in dataset.variables.values()
        if str(getattr(mesh, "cf_role", "")) == "mesh_topology"
        and str(getattr(mesh, "topology_dimension", "")) == "2"
    ]
    if not flat:
        raise InputError(f"it is {_what_else(dataset)}")
    if flat[1:]:
        notice(
            f"it has the meshes {in_words([mesh.name for mesh in flat])}; only the first is read"
        )
    return flat[0]


def _named(variables: dict[str, Any], mesh: Any, attribute: str, count: int) -> list[Any]:
    names = str(getattr(mesh, attribute, "")).split()[:count]
    if len(names) < count or not all(name in variables for name in names):
        raise InputError(f"the {attribute} of {mesh.name} are not in the file")
    return [variables[name] for name in names]


def _unpacked_size(variables: Iterable[Any]) -> int:
    """Count the bytes that some variables take here, where numbers are worked on in 64 bits."""
    return sum(math.prod(v.shape) * (1 if v.dtype == "S1" else 8) for v in variables)


def _is_northward(axis: Any) -> bool:
    marks = (str(getattr(axis, mark, "")) for mark in ("standard_name", "units", "axis"))
    return any(map(NORTHWARD.fullmatch, marks))


def _read(variables: dict[str, Any], mesh: Any, budget: Budget, scale: float | None) -> Mesh:
    axes = sorted(_named(variables, mesh, "node_coordinates", 2), key=_is_northward)
    (faces,) = _named(variables, mesh, "face_node_connectivity", 1)
    budget.charge(_unpacked_size([*axes, faces]), "points or cells")
    x, y, nodes = (np.ma.asarray(variable[...]) for variable in (*axes, faces))
    is_numeric = all(array.dtype.kind in "iuf" for array in (x, y, nodes))
    if not (is_numeric and x.ndim == 1 and x.shape == y.shape and nodes.ndim == 2):
        raise InputError(f"the nodes or the faces of {mesh.name} have the wrong shape or type")
    face_dimension = getattr(mesh, "face_dimension", faces.dimensions[0])
    if face_dimension == faces.dimensions[1] != faces.dimensions[0]:
        nodes = nodes.T
    first_node = _first_node(faces)
    with naming_cells(None):
        polygons = _polygons(x, y, nodes, first_node)
        tree, frame, _ = recover(polygons, scale)
    budget.allow_data(DATA_OF_A_FACE * len(tree))
    of_faces = {name: v for name, v in variables.items() if _has_one_value_each(v, face_dimension)}
    budget.charge_data(_unpacked_size(of_faces.values()))
    arrays = {name: _plain(variable[...]) for name, variable in of_faces.items()}
    geometry = (mesh, faces, *axes)
    unread = [name for name, v in variables.items() if name not in arrays and v not in geometry]
    outlines = partial(Polygons, *polygons)
    return Mesh(tree, frame=frame, outlines=outlines, arrays=arrays, unread=unread)


def _first_node(faces: Any) -> int:
    """Give the number that the faces have for the first node."""
    first = np.ravel(getattr(faces, "start_index", 0))[0]
    if str(first) not in ("0", "1", "0.0", "1.0"):
        raise InputError(f"the start_index of {faces.name} is {first}, not 0 or 1")
    return int(float(first))


def _polygons(x: Any, y: Any, nodes: Any, first_node: int) -> Polygons:
    """Look up the corners of each face. The arrays are masked where the file has no value."""
    is_node = np.ma.filled(nodes >= first_node, False)  # not every writer declares its filling
    corners = np.ma.getdata(nodes)[is_node].astype(np.int64) - first_node
    points = np.column_stack([np.ma.filled(axis.astype(float), np.nan) for axis in (x, y)])
    is_missing = corners >= len(points)
    if is_missing.any():
        face = np.nonzero(is_node)[0][is_missing.argmax()]
        raise InputError("it uses a node that does not exist", [face])
    return Polygons(points[corners], is_node.sum(axis=1), x.dtype == np.float32)


def _has_one_value_each(variable: Any, dimension: str) -> bool:
    """Tell whether a variable has a number, or a row of characters, for each face."""
    most_dimensions = 2 if variable.dtype == "S1" else 1
    return bool(variable.dimensions[:1] == (dimension,) and variable.ndim <= most_dimensions)


def _plain(values: Any) -> Array:
    """Unmask an array. A missing real number becomes NaN, and an integer keeps its filling."""
    if values.dtype.kind == "S":
        rows = np.ma.filled(values, b"").reshape(len(values), -1)
        return np.array([text.decode(row.tobytes().replace(b"\0", b"")) for row in rows], object)
    return np.asarray(np.ma.filled(values, np.nan) if values.dtype.kind == "f" else values)
