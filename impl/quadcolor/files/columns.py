"""What the names of columns mean. All are compared as `simplified` gives them."""

import re
from collections.abc import Sequence

from quadcolor.errors import notice
from quadcolor.files.table import simplified

LEAVES, BOXES, QUADKEYS = ("level", "x", "y"), ("xmin", "ymin", "xmax", "ymax"), ("quadkey",)
ROOTS = ("rootx", "rooty")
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
WIDTHS = [
    ("dx", "dy"),
    ("width", "height"),
    ("hx", "hy"),
    ("delr", "delc"),
    *((name,) for name in ("dx", "width", "size", "cellsize", "h")),
]
CENTERS = [(*point, *size) for point in POINTS for size in (*WIDTHS, ("level",))]
SYNONYMS = {"zoom": "level", "quadkeys": "quadkey"} | {name[1:] + name[0]: name for name in BOXES}

_LEVEL = re.compile(r".*levels?|lev|lvl|zoom")
_LOCATION = re.compile(
    r"(cell)?(cent(er|re|roid)s?|c|min|max|d|h|mid)?(x|y|lon|lng|lat|longitude|latitude)"
    r"(cent(er|re|roid)|c|min|max|mid|[01])?"
    r"|(cell)?(cent(er|re|roid)s?|size|area|width|bounds|bbox|geometry|wkt)"
    r"|tile(id|path)?|morton.*|easting|northing|indexcellcorner"
)


def meanings(header: Sequence[str]) -> list[str]:
    """The names as the readers know them. With no level, z is the zoom."""
    names = [SYNONYMS.get(name, name) for name in map(simplified, header)]
    return names if "level" in names else ["level" if name == "z" else name for name in names]


def is_level(name: str) -> bool:
    """The name is one for a cell's level."""
    return _LEVEL.fullmatch(simplified(name)) is not None


def is_location(name: str) -> bool:
    """The name is one for a cell's place or size."""
    plain = SYNONYMS.get(simplified(name), simplified(name))
    known = {*QUADKEYS, *(side for bounds in BOUNDS for side in bounds)}
    return is_level(name) or plain in known or _LOCATION.fullmatch(plain) is not None


def apart_from_keys(names: Sequence[str]) -> list[str]:
    """Names for columns that are to stand beside level,x,y, and must not be taken for them."""
    taken = {*LEAVES, *ROOTS, "z", "rootz", "zoom"}
    for name in (name for name in names if simplified(name) in taken):
        notice(f"{name} is written as given_{name}, since level,x,y name the squares")
    return [f"given_{name}" if simplified(name) in taken else name for name in names]
