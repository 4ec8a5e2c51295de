"""VTK's writer does not escape names. So it is given stand-ins, which are then replaced."""

import re
import secrets
from typing import Any
from xml.sax.saxutils import escape

from quadcolor.errors import notice
from quadcolor.files import text
from quadcolor.files.vtk.library import arrays_of, name_of

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
ESCAPES = {'"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}


def usable(name: str, taken: set[str]) -> str:
    """A name that XML can hold and that no other array has. Any change is said."""
    new = plain = NOT_IN_XML.sub("_", name) or "unnamed"
    for number in range(2, len(taken) + 3):
        if new in taken:
            new = f"{plain}_{number}"
    if new != name:
        notice(f"a .vtu file cannot hold the name {name!r} here, so that array is called {new}")
    taken.add(new)
    return new


def put_stand_ins(grid: Any) -> dict[str, str]:
    """Rename the arrays and their components. Gives the XML for each stand-in."""
    prefix, real = secrets.token_hex(8), dict[str, str]()

    def stand_in(name: str) -> str:
        key = f"{prefix}-{len(real)}-"
        real[key] = escape(NOT_IN_XML.sub("_", name), ESCAPES)
        return key

    for data in (grid.GetCellData(), grid.GetPointData(), grid.GetFieldData()):
        taken: set[str] = set()
        for array in arrays_of(data):
            array.SetName(stand_in(usable(name_of(array), taken)))
            for k in range(array.GetNumberOfComponents()):
                if part := array.GetComponentName(k):
                    array.SetComponentName(k, stand_in(text.as_text(part)))
    return real
