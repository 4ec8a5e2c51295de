"""The data of a mesh after balancing. A piece takes its cell's values, but never its location."""

from dataclasses import replace

from quadcolor.files.mesh import Mesh
from quadcolor.files.refinement.carry_table import with_carried_table
from quadcolor.files.refinement.derived_columns import DerivedColumns
from quadcolor.files.table import simplified
from quadcolor.integers import Array, Integers
from quadcolor.quadtree import Quadtree


def refined(mesh: Mesh, fine: Quadtree, origin: Integers) -> Mesh:
    """Carry a mesh's data over to a refinement, given the row that each piece came from.

    Colors are not kept, since they would not be proper.
    """
    derived = DerivedColumns(mesh, fine) if len(fine) > len(mesh.tree) else None
    arrays = {
        name: _carried(name, values, derived, origin)
        for name, values in mesh.arrays.items()
        if not _are_colors(name, values)
    }
    new = replace(
        mesh, tree=fine, lines=None, cells=None, outlines=None, arrays=arrays, coarse=(mesh, origin)
    )
    return with_carried_table(mesh, new, derived, origin) if mesh.table else new


def _are_colors(name: str, values: Array) -> bool:
    return simplified(name) == "color" and values.ndim == 1 and values.dtype.kind in "iu"


def _carried(name: str, values: Array, derived: DerivedColumns | None, origin: Integers) -> Array:
    if derived:
        if (recomputed := derived.recomputed(name, values)) is not None:
            return recomputed
        derived.say_if_it_may_be_stale(name, values)
    return values[origin]
