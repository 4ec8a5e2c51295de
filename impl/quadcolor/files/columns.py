"""The roles that a table's columns can have, and a reading, which gives each role a column.

Names are compared as `simplified`, so `X min` is `xmin`.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from quadcolor.errors import notice
from quadcolor.files.table import simplified

LEAVES = ("level", "x", "y")
ROOTS = ("root_x", "root_y")
FOREST = (*ROOTS, *LEAVES)
QUADKEYS = ("quadkey",)
BOXES = ("xmin", "ymin", "xmax", "ymax")
CENTER = ("xc", "yc")
CORNERS = [("xmin", "ymin"), ("xmin", "ymax")]
WIDTHS = ("dx", "dy")
ROLES = (*FOREST, *QUADKEYS, *BOXES, *CENTER, *WIDTHS)

# The names that a header may have for dx and dy: a pair of columns, or one column for both.
WIDTH_NAMES = [("dx", "dy"), ("width", "height"), ("hx", "hy"), ("delr", "delc"), ("w", "h")]
WIDTH_NAMES += [(name, name) for name in ("dx", "width", "size", "cellsize", "h", "delta")]
OFTEN_DATA = {"z", "h", "size", "width", "delta"}  # a height, a depth, the bytes of a tile, ...
GIVE_COLUMNS = "say what the columns mean, with --columns and a ROLE=NAME for each"


class Asked(NamedTuple):
    """What the user said of a table: its format, and the name of the column for each role."""

    format: str | None = None
    columns: Mapping[str, str] | None = None


class Reading(NamedTuple):
    """One meaning that a table may have: the position of the column for each role.

    On a base grid, x and y count across the whole grid, and `first` is the number that they count
    from. Otherwise it is None.
    """

    roles: dict[str, int]
    first: int | None = None

    @property
    def key(self) -> list[int]:
        """The columns that say where a cell is."""
        return list(dict.fromkeys(self.roles.values()))

    @property
    def point(self) -> dict[str, int]:
        """The roles that place a cell, as against those that give its size."""
        return {role: k for role, k in self.roles.items() if role not in ("level", *WIDTHS)}

    @property
    def counts_squares(self) -> bool:
        """Whether x and y are a square's column and row among the squares of its level."""
        return "x" in self.roles

    @property
    def has_coordinates(self) -> bool:
        """Whether the cells are placed by real coordinates."""
        return not self.counts_squares and "quadkey" not in self.roles

    @property
    def is_boxes(self) -> bool:
        """Whether a column gives each of a cell's four sides."""
        return set(self.roles) == set(BOXES)

    @property
    def is_on_a_base_grid(self) -> bool:
        """Whether level 0 is a grid of cells, and not one root."""
        return self.first is not None

    @property
    def counts_from_one(self) -> bool:
        """Whether the first column and the first row of squares have the number 1."""
        return self.first == 1

    @property
    def works_out_sizes(self) -> bool:
        """Whether it assumes a grid, or the size of a cell, that no column gives."""
        return self.is_on_a_base_grid or (self.has_coordinates and "level" in self.roles)

    @property
    def takes_one_width_for_two(self) -> bool:
        """Whether one column serves as both dx and dy."""
        return len(self.key) < len(self.roles)

    def has_sure_names(self, header: Sequence[str]) -> bool:
        """Tell whether the names of its columns plainly say what this reading takes them for."""
        names = {role: simplified(without_unit(header[k])) for role, k in self.roles.items()}
        takes_a_point_for_a_corner = names.get("xmin") == "x"
        has_unnamed_widths = "dx" in names and (names["dx"], names["dy"]) not in WIDTH_NAMES
        may_be_data = not OFTEN_DATA.isdisjoint(names.values())
        return not (
            self.works_out_sizes or takes_a_point_for_a_corner or has_unnamed_widths or may_be_data
        )

    def is_guess(self, header: Sequence[str]) -> bool:
        """Tell whether it assumes anything that the header does not say."""
        return self.takes_one_width_for_two or not self.has_sure_names(header)

    def is_tiles(self, header: Sequence[str]) -> bool:
        """Tell whether the squares lie on the map, with y downward."""
        if self.counts_squares:
            return simplified(header[self.roles["level"]]) in ("z", "zoom")
        return "quadkey" in self.roles

    def meaning(self, header: Sequence[str]) -> str:
        """Describe this reading for a message, as in "centers and widths"."""
        if self.counts_from_one:
            return "squares that count from 1"
        if self.is_on_a_base_grid:
            return "squares on a base grid"
        if not self.has_coordinates:
            return "map tiles" if self.is_tiles(header) else "squares"
        if self.is_boxes:
            return "boxes"
        points = "centers" if "xc" in self.roles else "corners"
        sizes = "levels" if "level" in self.roles else "widths"
        return f"{points} and {sizes}"


def without_unit(name: str) -> str:
    """Drop the unit that stands in brackets at the end of a name.

    >>> without_unit("x [m] "), without_unit("dx (km)"), without_unit("(x) max")
    ('x', 'dx', '(x) max')
    """
    opening = max(name.rfind("["), name.rfind("("))
    if opening >= 0 and name.rstrip().endswith(("]", ")")):
        return name[:opening].rstrip()
    return name


def apart_from_keys(names: Sequence[str]) -> list[str]:
    """Rename the columns that are to stand beside level,x,y, and would be taken for them."""
    taken = {*map(simplified, FOREST), "z", "rootz", "zoom"}
    renamed = []
    has_colors = False
    for name in names:
        if simplified(name) in taken:
            notice(f"{name} is written as given_{name}, since level,x,y name the squares")
            renamed.append(f"given_{name}")
        elif simplified(name) == "color" and has_colors:
            notice(f"{name} is written as given_{name}, since another column is named color")
            renamed.append(f"given_{name}")
        else:
            renamed.append(name)
            has_colors = has_colors or simplified(name) == "color"
    return renamed
