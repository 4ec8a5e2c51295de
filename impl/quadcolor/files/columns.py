"""The readings that the names of some columns allow. Names are compared as `simplified`."""

import re
import shlex
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from quadcolor.errors import InputError, notice, one_of
from quadcolor.files.table import simplified

LEAVES, BOXES, QUADKEYS = ("level", "x", "y"), ("xmin", "ymin", "xmax", "ymax"), ("quadkey",)
FOREST = ("root_x", "root_y", *LEAVES)
ROLES = (*FOREST, *QUADKEYS, *BOXES, "xc", "yc", "dx", "dy")
CENTER, CORNERS = ("xc", "yc"), [("xmin", "ymin"), ("xmin", "ymax")]

BOUNDS: list[tuple[str, ...]] = [
    BOXES,
    ("west", "south", "east", "north"),
    *((f"min{lon}", "minlat", f"max{lon}", "maxlat") for lon in ("lon", "lng")),
    ("lonmin", "latmin", "lonmax", "latmax"),
]
POINTS = [
    (form.format("x"), form.format("y"))
    for form in ("{}", "{}c", "c{}", "{}center", "center{}", "{}centre", "centre{}", "centroid{}")
]
WIDTHS = [("dx", "dy"), ("width", "height"), ("hx", "hy"), ("delr", "delc"), ("w", "h")]
WIDTHS += [(name, name) for name in ("dx", "width", "size", "cellsize", "h", "delta")]
OFTEN_DATA = {"z", "h", "size", "width", "delta"}  # a height, a depth, the bytes of a tile, ...
SYNONYMS = {"zoom": "level", "quadkeys": "quadkey"} | {name[1:] + name[0]: name for name in BOXES}
WAY_IN = "say what the columns mean, with --columns and a ROLE=NAME for each"
UNIT = re.compile(r"\s*[\[(][^\[(]*[\])]\s*$")


class Asked(NamedTuple):
    """What the user said of a table: its format, and the name of the column for each role."""

    format: str | None = None
    columns: Mapping[str, str] | None = None


class Reading(NamedTuple):
    """The column for each role. On a base grid, x and y count across all of it, from `first`."""

    roles: dict[str, int]
    first: int | None = None

    @property
    def key(self) -> list[int]:
        """The columns that say where a cell is."""
        return list(dict.fromkeys(self.roles.values()))

    @property
    def is_guess(self) -> bool:
        """It takes a grid, or the size of a cell, that no column gives."""
        return self.first is not None or ("level" in self.roles and "x" not in self.roles)

    def is_sure(self, header: Sequence[str]) -> bool:
        """The names alone speak for it."""
        names = {role: simplified(UNIT.sub("", header[k])) for role, k in self.roles.items()}
        is_corner = names.get("xmin") == "x"
        is_unnamed = "dx" in names and (names["dx"], names["dy"]) not in WIDTHS
        return not (self.is_guess or is_corner or is_unnamed or OFTEN_DATA & {*names.values()})

    def is_tiles(self, header: Sequence[str]) -> bool:
        """The squares lie on the map, with y downward."""
        is_zoom = "x" in self.roles and simplified(header[self.roles["level"]]) in ("z", "zoom")
        return is_zoom or "quadkey" in self.roles

    def option(self, header: Sequence[str]) -> str:
        """What a user gives, or does, to select it."""
        names = {
            role: header[k] if re.fullmatch("[^,=]+", header[k]) else str(k + 1)
            for role, k in self.roles.items()
        }
        columns = "--columns " + shlex.quote(",".join(map("=".join, names.items())))
        if self.first is None:
            return columns
        grid = "--format forest" + ("" if tuple(names.values()) == LEAVES else f" {columns}")
        return f"{grid} with 1 taken from each x and y" if self.first else grid

    def meaning(self, header: Sequence[str]) -> str:
        """In words."""
        if self.first is not None:
            return "squares that count from 1" if self.first else "squares on a base grid"
        if "x" in self.roles or "quadkey" in self.roles:
            return "map tiles" if self.is_tiles(header) else "squares"
        kind = "centers" if "xc" in self.roles else "corners"
        sizes = "levels" if "level" in self.roles else "widths"
        return "boxes" if set(self.roles) == set(BOXES) else f"{kind} and {sizes}"


def meanings(header: Sequence[str]) -> list[str]:
    """The names as the readers know them: without units, as in `x [m]`, if only those locate cells.
    With no level, z may be the zoom."""
    for spelled in (header, [UNIT.sub("", name) for name in header]):
        names = [SYNONYMS.get(name, name) for name in map(simplified, spelled)]
        names = names if "level" in names else ["level" if n == "z" else n for n in names]
        if any(map({*names}.issuperset, KEYS)):
            break
    return names


def _conventions(format: str | None) -> Iterator[tuple[Sequence[str], Sequence[str], int | None]]:
    """Roles, the names that columns have for them, and the start of a base grid."""
    if format in (None, "csv", "zxy", "forest"):
        yield LEAVES, LEAVES, 0 if format == "forest" else None
    if format in (None, "quadkeys"):
        yield QUADKEYS, QUADKEYS, None
    if format in (None, "boxes"):
        yield from ((BOXES, names, None) for names in BOUNDS)
    for point in POINTS if format in (None, "centers") else ():
        yield from (((*CENTER, "dx", "dy"), (*point, *size), None) for size in WIDTHS)
        yield (*CENTER, "level"), (*point, "level"), None
    if format is None:
        yield from ((LEAVES, LEAVES, first) for first in (0, 1))
        for corner, point in ((each, p) for each in CORNERS for p in (each, ("x", "y"))):
            yield from (((*corner, "dx", "dy"), (*point, *size), None) for size in WIDTHS)
            yield (*corner, "level"), (*point, "level"), None


KEYS = [key for _, key, _ in _conventions(None)]


def allowed(header: Sequence[str], format: str | None) -> list[Reading]:
    """Every reading that these names allow. Of two that give one mesh, the earlier stands."""
    names = meanings(header)
    place = {name: k for k, name in reversed(list(enumerate(names)))}
    found = [
        Reading({role: place[name] for role, name in zip(roles, key, strict=True)}, first)
        for roles, key, first in _conventions(format)
        if all(name in place for name in key)
    ]
    if any("xmax" in reading.roles for reading in found):  # then xmin,ymin are no corner of others
        found = [
            r for r in found if "xmax" in r.roles or "xmin" not in map(names.__getitem__, r.key)
        ]
    if not (found and "x" in found[0].roles):
        return sorted(found, key=lambda reading: tuple(names[k] for k in reading.key) != BOXES)
    if roots := {root: place[simplified(root)] for root in FOREST[:2] if simplified(root) in place}:
        return [Reading(roots | found[0].roles)]
    zooms = [k for k, name in enumerate(names) if name in ("z", "level") and k != place["level"]]
    tiles = [Reading(found[0].roles | {"level": k}) for k in zooms if format != "forest"]
    return [found[0], *tiles, *sorted(found[1:], key=lambda reading: "xc" not in reading.roles)]


def objection_to(header: Sequence[str], reading: Reading) -> str | None:
    """A name of the reading is missing or repeated, or another shows a third axis."""
    names, roles = meanings(header), reading.roles
    roots = list(map(simplified, FOREST[:2])) if {*FOREST[:2]} & {*roles} else []
    for name in (*roots, *(names[k] for k in reading.key)):
        if names.count(name) != 1:
            return f"{names.count(name)} columns are named {name}"
    depths = ("zmin", "zmax") if "xmax" in roles else ("dz", "zc", "centerz")
    for name in ("z", "rootz") if "x" in roles else () if "quadkey" in roles else depths:
        if name in names:
            own = header[names.index(name)]
            return f"column {own} makes this a 3-D mesh, and quadcolor colors only 2-D ones"
    return None


def checked_roles(columns: Mapping[str, str]) -> dict[str, str]:
    """Refuse roles that do not say, just once, where a cell is."""
    if not isinstance(columns, Mapping):
        raise InputError(f"columns must be a dict from roles to names, not {columns!r}")
    for role in columns:
        one_of("a role of --columns", role, ROLES)
    given = {*columns, "dy"} if "dx" in columns and len(columns) == 3 else {*columns}
    axes = [given & {f"{axis}min", f"{axis}max", f"{axis}c", f"d{axis}"} for axis in "xy"]
    by_level = given - axes[0] - axes[1] == {"level"} and not given & {"dx", "dy"}
    is_real = by_level or given == axes[0] | axes[1]
    is_enough = is_real and all(len(axis) == 2 - by_level for axis in axes)
    if not is_enough and given not in ({*LEAVES}, {*FOREST}, {*QUADKEYS}):
        raise InputError(
            f"the roles {','.join(columns)} do not locate a cell; give level,x,y, with or without "
            "root_x,root_y; or quadkey; or xmin,ymin,xmax,ymax; or a center xc,yc or a corner such "
            "as xmin,ymin, with dx,dy or with level"
        )
    return {role: str(name) for role, name in columns.items()}


def named(header: Sequence[str], asked: Asked) -> Reading:
    """The reading that the user gave. A name that is not in the header is a position."""
    roles = {}
    for role, name in sorted((asked.columns or {}).items(), key=lambda item: ROLES.index(item[0])):
        places = [k for k, own in enumerate(header) if own == name]
        places = places or [k for k, own in enumerate(header) if is_called(own, name)]
        places = places or [k - 1 for k in [position(name)] if 0 < k <= len(header)]
        if len(places) != 1:
            problem = f"{len(places)} columns are named {name}, among {','.join(header)[:200]}"
            raise InputError(f"{problem}; --columns takes a name, or a position from 1")
        roles[role] = places[0]
    if "dx" in roles and len(roles) == 3:
        roles["dy"] = roles["dx"]
    return Reading(roles, 0 if asked.format == "forest" and tuple(roles) == LEAVES else None)


def header_of_roles(width: int, asked: Asked) -> list[str]:
    """For a table that has none. A column that is only data is named by its position."""
    roles = {position(name): role for role, name in reversed(dict(asked.columns or {}).items())}
    return [roles.get(k, f"column_{k}") for k in range(1, width + 1)]


def is_called(field: str, name: str) -> bool:
    """A field of a header has this name, however it is spelled."""
    return field == name or (simplified(field) == simplified(name) != "" and not position(name))


def position(name: str) -> int:
    """The position that a name may stand for, or 0."""
    return int(name) if re.fullmatch("[0-9]{1,6}", name) else 0


def apart_from_keys(names: Sequence[str]) -> list[str]:
    """Names for columns that are to stand beside level,x,y, and must not be taken for them."""
    taken = {*map(simplified, FOREST), "z", "rootz", "zoom"}
    for name in (name for name in names if simplified(name) in taken):
        notice(f"{name} is written as given_{name}, since level,x,y name the squares")
    return [f"given_{name}" if simplified(name) in taken else name for name in names]
