"""The readings that the names in a header allow."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from quadcolor.files.columns import (
    BOXES,
    CENTER,
    CORNERS,
    LEAVES,
    QUADKEYS,
    ROOTS,
    WIDTH_NAMES,
    WIDTHS,
    Reading,
    without_unit,
)
from quadcolor.files.table import simplified

BOX_NAMES = [
    BOXES,
    ("west", "south", "east", "north"),
    ("minlon", "minlat", "maxlon", "maxlat"),
    ("minlng", "minlat", "maxlng", "maxlat"),
    ("lonmin", "latmin", "lonmax", "latmax"),
]
CENTER_NAMES = [
    (form.format("x"), form.format("y"))
    for form in ("{}", "{}c", "c{}", "{}center", "center{}", "{}centre", "centre{}", "centroid{}")
]
SYNONYMS = {
    "zoom": "level",
    "quadkeys": "quadkey",
    "minx": "xmin",
    "miny": "ymin",
    "maxx": "xmax",
    "maxy": "ymax",
}


class Pattern(NamedTuple):
    """Some roles, the name that a header has for each, and `first` as in a `Reading`."""

    roles: Sequence[str]
    names: Sequence[str]
    first: int | None = None


def _patterns(format: str | None) -> Iterator[Pattern]:
    """Yield the patterns of a format, or those of all formats, the plainest first."""
    if format in (None, "csv", "zxy"):
        yield Pattern(LEAVES, LEAVES)
    if format == "forest":
        yield Pattern(LEAVES, LEAVES, first=0)
    if format in (None, "quadkeys"):
        yield Pattern(QUADKEYS, QUADKEYS)
    if format in (None, "boxes"):
        for names in BOX_NAMES:
            yield Pattern(BOXES, names)
    if format in (None, "centers"):
        for center in CENTER_NAMES:
            yield from _with_each_size(CENTER, center)
    if format is None:
        yield Pattern(LEAVES, LEAVES, first=0)
        yield Pattern(LEAVES, LEAVES, first=1)
        for corner in CORNERS:
            yield from _with_each_size(corner, corner)
            yield from _with_each_size(corner, ("x", "y"))


def _with_each_size(roles: Sequence[str], names: Sequence[str]) -> Iterator[Pattern]:
    """Complete a center or a corner by each pair of widths, and by a level."""
    for widths in WIDTH_NAMES:
        yield Pattern((*roles, *WIDTHS), (*names, *widths))
    yield Pattern((*roles, "level"), (*names, "level"))


NAMES_THAT_LOCATE = [pattern.names for pattern in _patterns(None)]


def meanings(header: Sequence[str]) -> list[str]:
    """Give each name as the patterns spell it.

    Units, as in `x [m]`, are dropped only if the names with them locate no cell.
    """
    names = _standard(header)
    if any(map(set(names).issuperset, NAMES_THAT_LOCATE)):
        return names
    return _standard([without_unit(name) for name in header])


def _standard(header: Sequence[str]) -> list[str]:
    """Replace synonyms. Where no column is named level, z may be the zoom of a map tile."""
    names = [SYNONYMS.get(name, name) for name in map(simplified, header)]
    if "level" in names:
        return names
    return ["level" if name == "z" else name for name in names]


def allowed(header: Sequence[str], format: str | None) -> list[Reading]:
    """List every reading that these names allow. Of two that give one mesh, the earlier stands."""
    names = meanings(header)
    readings = _without_corners_of_boxes(list(_matching(names, format)), names)
    if not readings or not readings[0].counts_squares:
        return sorted(readings, key=lambda reading: not _is_named_as_boxes(reading, names))
    squares, *others = readings
    if roots := _root_columns(names):
        return [Reading(roots | squares.roles)]
    tiles = [] if format == "forest" else _with_another_level(squares, names)
    centers_first = sorted(others, key=lambda reading: "xc" not in reading.roles)
    return [squares, *tiles, *centers_first]


def _matching(names: list[str], format: str | None) -> Iterator[Reading]:
    """Yield a reading for each pattern whose names are all there."""
    present = set(names)
    for pattern in _patterns(format):
        if present.issuperset(pattern.names):
            columns = map(names.index, pattern.names)
            yield Reading(dict(zip(pattern.roles, columns, strict=True)), pattern.first)


def _without_corners_of_boxes(readings: list[Reading], names: list[str]) -> list[Reading]:
    """Where all four sides are named, xmin and ymin are not a corner to go with some width."""
    if not any(reading.is_boxes for reading in readings):
        return readings
    return [
        reading
        for reading in readings
        if reading.is_boxes or all(names[k] != "xmin" for k in reading.key)
    ]


def _is_named_as_boxes(reading: Reading, names: list[str]) -> bool:
    return tuple(names[k] for k in reading.key) == BOXES


def _root_columns(names: list[str]) -> dict[str, int]:
    return {root: names.index(simplified(root)) for root in ROOTS if simplified(root) in names}


def _with_another_level(squares: Reading, names: list[str]) -> list[Reading]:
    """Take each further column named z, zoom or level for the level, as beside a water level."""
    return [
        Reading(squares.roles | {"level": k})
        for k, name in enumerate(names)
        if name in ("z", "level") and k != squares.roles["level"]
    ]


def objection_to(header: Sequence[str], reading: Reading) -> str | None:
    """Say what in the header speaks against a reading: a name twice, one root, or a third axis."""
    names = meanings(header)
    needed = [names[k] for k in reading.key]
    if not reading.roles.keys().isdisjoint(ROOTS):
        needed = [*map(simplified, ROOTS), *needed]
    for name in needed:
        if names.count(name) != 1:
            return f"{names.count(name)} columns are named {name}"
    for name in _names_of_a_third_axis(reading):
        if name in names:
            own = header[names.index(name)]
            return f"column {own} makes this a 3-D mesh, and quadcolor colors only 2-D ones"
    return None


def _names_of_a_third_axis(reading: Reading) -> Sequence[str]:
    if reading.counts_squares:
        return "z", "rootz"
    if reading.is_boxes:
        return "zmin", "zmax"
    return ("dz", "zc", "centerz") if reading.has_coordinates else ()
