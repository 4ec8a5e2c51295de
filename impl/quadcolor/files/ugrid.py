"""A two-dimensional mesh in a NetCDF file that follows the UGRID conventions."""

import math
from typing import Any

import numpy as np

from quadcolor.engine import Array
from quadcolor.errors import InputError, in_words, notice, optional
from quadcolor.files import disk
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.geometry.polygons import Polygons
from quadcolor.geometry.recovery import recover

MAGIC = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF\r\n\x1a\n")
NORTHWARD = ("latitude", "projection_y_coordinate")


def read_ugrid(data: bytes, scale: float | None) -> Mesh:
    """The faces, and the variables that have one value for each."""
    library = optional("netCDF4", "a NetCDF or HDF5 file", "ugrid")
    try:
        with library.Dataset("mesh.nc", memory=data) as dataset:
            return _read(dataset.variables, len(data), scale)
    except (OSError, RuntimeError, UnicodeError) as error:
        raise InputError(
            f"it starts as NetCDF or HDF5, but cannot be read as that: {error}"
        ) from None


def _topology(variables: dict[str, Any]) -> Any:
    meshes = [v for v in variables.values() if getattr(v, "cf_role", None) == "mesh_topology"]
    flat = [mesh for mesh in meshes if str(getattr(mesh, "topology_dimension", "")) == "2"]
    if not flat:
        found = "no two-dimensional one" if meshes else "no variable has cf_role = mesh_topology"
        raise InputError(f"it is a binary NetCDF or HDF5 file with no UGRID mesh: {found}")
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


def _values(variable: Any, size: int) -> Any:
    disk.check_claim(math.prod(variable.shape), size)
    return variable[...]


def _read(variables: dict[str, Any], size: int, scale: float | None) -> Mesh:
    mesh = _topology(variables)
    axes = _named(variables, mesh, "node_coordinates", 2)
    axes.sort(key=lambda axis: getattr(axis, "standard_name", "") in NORTHWARD)
    (faces,) = _named(variables, mesh, "face_node_connectivity", 1)
    x, y, nodes = (np.ma.asarray(_values(variable, size)) for variable in (*axes, faces))
    is_numeric = all(array.dtype.kind in "iuf" for array in (x, y, nodes))
    if not (is_numeric and x.ndim == 1 and x.shape == y.shape and nodes.ndim == 2):
        raise InputError(f"the nodes or the faces of {mesh.name} have the wrong shape or type")
    along = getattr(mesh, "face_dimension", faces.dimensions[0])
    nodes = nodes.T if along == faces.dimensions[1] != faces.dimensions[0] else nodes
    first = np.ravel(getattr(faces, "start_index", 0))[0]
    if str(first) not in ("0", "1", "0.0", "1.0"):
        raise InputError(f"the start_index of {faces.name} is {first}, not 0 or 1")
    is_node = np.ma.filled(nodes >= float(first), False)  # not every writer declares its filling
    corners = np.ma.getdata(nodes)[is_node].astype(np.int64) - int(float(first))
    points = np.column_stack([np.ma.filled(axis.astype(float), np.nan) for axis in (x, y)])
    with naming_cells(None):
        if (missing := corners >= len(points)).any():
            raise InputError(
                "it uses a node that does not exist", np.nonzero(is_node)[0][missing][:1].tolist()
            )
        polygons = Polygons(points[corners], is_node.sum(axis=1), x.dtype == np.float32)
        tree, frame, _ = recover(polygons, scale)
    arrays = {
        name: _plain(_values(v, size)) for name, v in variables.items() if v.dimensions == (along,)
    }
    unread = [
        name
        for name, v in variables.items()
        if name not in arrays and v not in (mesh, faces, *axes)
    ]
    return Mesh(tree, frame=frame, outlines=lambda: polygons, arrays=arrays, unread=unread)


def _plain(values: Any) -> Array:
    """A missing real number becomes NaN. A missing integer keeps the file's own filling."""
    return np.asarray(np.ma.filled(values, np.nan) if values.dtype.kind == "f" else values)
