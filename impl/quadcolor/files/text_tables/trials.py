"""A trial: one reading of a table, and the facts about its mesh by which readings are judged."""

from functools import cached_property

import numpy as np

from quadcolor.adjacency import neighbor_pairs
from quadcolor.errors import InputError, holding_notices
from quadcolor.files.columns import ROOTS, Reading
from quadcolor.files.mesh import Mesh
from quadcolor.files.table import simplified
from quadcolor.files.text_tables.locating import located
from quadcolor.files.text_tables.names import objection_to
from quadcolor.files.text_tables.parsed import Edit, ParsedTable
from quadcolor.files.text_tables.rectangles import Rectangles
from quadcolor.filling import fills_its_box
from quadcolor.geometry.frame import Ruler
from quadcolor.geometry.shape import any_touch
from quadcolor.integers import Integers
from quadcolor.measures import Contact, count_pairs
from quadcolor.quadtree import Quadtree

CONTACTS: tuple[Contact, ...] = ("corner", "edge")


class Trial:
    """A reading of a table. Each fact about it is worked out when it is first asked for."""

    def __init__(self, table: ParsedTable, reading: Reading) -> None:
        self.table = table
        self.reading = reading
        self.notices: list[str] = []  # what the reading assumed, to be told if it is taken

    def edited(self, edits: dict[int, Edit]) -> "Trial":
        """Try the same reading on the table as it would be after some edits."""
        return Trial(self.table.edited(edits), self.reading)

    def name_of(self, role: str) -> str:
        """Give the table's own name for the column that has this role."""
        return self.table.header[self.reading.roles[role]]

    @property
    def meaning(self) -> str:
        """The reading in words, as in "centers and widths"."""
        return self.reading.meaning(self.table.header)

    @property
    def is_guess(self) -> bool:
        """Whether the reading assumes anything that the header does not say."""
        return self.reading.is_guess(self.table.header)

    @property
    def has_sure_names(self) -> bool:
        """Whether the names of its columns plainly say what the reading takes them for."""
        return self.reading.has_sure_names(self.table.header)

    @property
    def takes_z_for_the_level(self) -> bool:
        """Whether the level comes from a column named z, which may as well be a height."""
        return "level" in self.reading.roles and simplified(self.name_of("level")) == "z"

    @cached_property
    def objection(self) -> str | None:
        """What in the header speaks against the reading, whatever the rows hold."""
        return objection_to(self.table.header, self.reading)

    @cached_property
    def result(self) -> Mesh | InputError:
        """The mesh, or the reason that there is none."""
        if len(self.reading.roles.keys() & ROOTS) == 1:
            return InputError(str(self.objection))
        with holding_notices() as self.notices:
            try:
                return located(self.table, self.reading)
            except InputError as error:
                return error.about_rows(error.rows)  # a copy, whose traceback holds no arrays

    @property
    def mesh(self) -> Mesh:
        """The mesh. If there is none, asking for it raises the reason."""
        if isinstance(self.result, InputError):
            raise self.result
        return self.result

    @property
    def tree(self) -> Quadtree:
        """The tree of the mesh."""
        return self.mesh.tree

    def rectangles(self) -> Rectangles | None:
        """Give the cells in real coordinates, unless the reading has none or they are not valid."""
        if not self.reading.has_coordinates or self.table.length == 0 or self._fails_on_a_sample:
            return None
        try:
            return Rectangles(self.table, self.reading)
        except InputError:
            return None

    @cached_property
    def fits(self) -> bool:
        """Whether the reading gives a mesh. Two quick tests can show that it does not."""
        if self._fails_on_a_sample or self._plainly_overlaps():
            return False
        return isinstance(self.result, Mesh)

    @cached_property
    def _fails_on_a_sample(self) -> bool:
        """Look only for the faults that more rows cannot mend: bad numbers, and bad squares."""
        sample = self.table.sample
        if sample is self.table:
            return False
        if not self.reading.has_coordinates:
            return not Trial(sample, self.reading).fits
        try:
            for role, k in self.reading.roles.items():
                sample.numbers([k], whole=role == "level")
        except InputError:
            return True
        return False

    def _plainly_overlaps(self) -> bool:
        cells = self.rectangles()
        return cells is not None and cells.plainly_overlap()

    @cached_property
    def fills(self) -> bool:
        """Whether there is a mesh, and its cells leave no gap in their rectangle."""
        return self.fits and fills_its_box(self.tree)

    @cached_property
    def touches(self) -> bool:
        """Whether there is a mesh, and some two of its cells touch."""
        return self.fits and any_touch(self.tree)

    @property
    def is_even(self) -> bool:
        """Whether there is a mesh, and its grid is not stretched."""
        if not self.fits:
            return False
        return self.mesh.frame is None or not isinstance(self.mesh.frame.x, Ruler)

    @cached_property
    def pair_count(self) -> int:
        """The number of pairs of cells that touch, which is 0 if there is no mesh."""
        return count_pairs(self.tree) if self.fits else 0

    @cached_property
    def joins_levels(self) -> bool:
        """Whether there is a mesh, and some two of its cells of different sizes touch."""
        if not self.fits:
            return False
        first, second = neighbor_pairs(self.tree).T
        return bool((self.tree.level[first] != self.tree.level[second]).any())

    def has_the_mesh_of(self, other: "Trial") -> bool:
        """Tell whether the same cells touch, and have the same sizes, wherever the whole lies."""
        if not self.touches and not other.touches:
            return True
        if np.ptp(self.tree.level - other.tree.level) != 0:
            return False
        return all(np.array_equal(self._pairs(kind), other._pairs(kind)) for kind in CONTACTS)

    def has_every_pair_of(self, other: "Trial") -> bool:
        """Tell whether cells that touch in `other`, or share an edge there, do so here too."""
        return all(np.isin(other._pairs(kind), self._pairs(kind)).all() for kind in CONTACTS)

    def _pairs(self, contact: Contact) -> Integers:
        """Give each pair of neighbors as one number."""
        first, second = neighbor_pairs(self.tree, contact).T
        return np.asarray(first * self.table.length + second)
