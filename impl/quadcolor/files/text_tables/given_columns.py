"""The reading that a user gives with --columns."""

import re
from collections.abc import Mapping, Sequence

from quadcolor.errors import InputError, one_of
from quadcolor.files.columns import FOREST, LEAVES, QUADKEYS, ROLES, WIDTHS, Asked, Reading
from quadcolor.files.table import simplified


def parse_columns(option: str) -> dict[str, str]:
    """Split the text of --columns into the name for each role.

    >>> parse_columns("level=k, x=i,y=3")
    {'level': 'k', 'x': 'i', 'y': '3'}
    """
    names = {}
    for pair in option.split(","):
        role, equals, name = pair.partition("=")
        if not equals or role.strip() in names:
            raise InputError(f"--columns takes ROLE=NAME,... with each role once, not {option!r}")
        names[role.strip()] = name.strip()
    return names


def checked_roles(columns: Mapping[str, str]) -> dict[str, str]:
    """Refuse roles that do not say, just once, where a cell is."""
    if not isinstance(columns, Mapping):
        raise InputError(f"columns must be a dict from roles to names, not {columns!r}")
    for role in columns:
        one_of("a role of --columns", role, ROLES)
    roles = set(_with_both_widths(columns))
    if roles not in ({*LEAVES}, {*FOREST}, {*QUADKEYS}) and not _locate_a_rectangle(roles):
        raise InputError(
            f"the roles {','.join(columns)} do not locate a cell; give level,x,y, with or without "
            "root_x,root_y; or quadkey; or xmin,ymin,xmax,ymax; or a center xc,yc or a corner such "
            "as xmin,ymin, with dx,dy or with level"
        )
    return {role: str(name) for role, name in columns.items()}


def _with_both_widths(columns: Mapping[str, str]) -> dict[str, str]:
    """Let dx stand for dy too, where only a point is given beside it."""
    if "dx" in columns and len(columns) == 3:
        return {"dy": columns["dx"], **columns}
    return dict(columns)


def _locate_a_rectangle(roles: set[str]) -> bool:
    """Each axis needs two facts, or else one place and a level that serves both."""
    along_x = roles & {"xmin", "xmax", "xc", "dx"}
    along_y = roles & {"ymin", "ymax", "yc", "dy"}
    others = roles - along_x - along_y
    if others == {"level"}:
        return len(along_x) == len(along_y) == 1 and roles.isdisjoint(WIDTHS)
    return len(along_x) == len(along_y) == 2 and not others


def given_reading(header: Sequence[str], asked: Asked) -> Reading:
    """Find the columns that the user named."""
    names = _with_both_widths(asked.columns or {})
    roles = {role: _column_called(header, names[role]) for role in ROLES if role in names}
    is_on_a_base_grid = asked.format == "forest" and tuple(roles) == LEAVES
    return Reading(roles, 0 if is_on_a_base_grid else None)


def _column_called(header: Sequence[str], name: str) -> int:
    """The exact name comes first, then another spelling of it, and then a position."""
    places = [k for k, own in enumerate(header) if own == name]
    if not places:
        places = [k for k, own in enumerate(header) if is_called(own, name)]
    if not places and 0 < position(name) <= len(header):
        places = [position(name) - 1]
    if len(places) != 1:
        problem = f"{len(places)} columns are named {name}, among {','.join(header)[:200]}"
        raise InputError(f"{problem}; --columns takes a name, or a position from 1")
    return places[0]


def header_of_roles(width: int, asked: Asked) -> list[str]:
    """Make a header for a table that has none. A column with no role is named by its position."""
    roles: dict[int, str] = {}
    for role, name in (asked.columns or {}).items():
        roles.setdefault(position(name), role)
    return [roles.get(k, f"column_{k}") for k in range(1, width + 1)]


def is_called(field: str, name: str) -> bool:
    """Tell whether a field of a header has this name, however it is spelled."""
    return field == name or (simplified(field) == simplified(name) != "" and not position(name))


def position(name: str) -> int:
    """Give the position, from 1, that a name may stand for. It is 0 if the name is no number."""
    return int(name) if re.fullmatch("[0-9]{1,6}", name) else 0
