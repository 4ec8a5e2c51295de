"""VTK's writer does not escape names. So it is given stand-ins, which are then replaced."""

import re
import secrets
from collections.abc import Iterable
from typing import Any
from xml.sax.saxutils import escape

from quadcolor.errors import notice
from quadcolor.files import text
from quadcolor.files.vtk.library import arrays_of, name_of

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
ESCAPES = {'"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}


class ArrayNames:
    """Hands out names that XML can hold, and that no other array of one kind has."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)
        self._last_number: dict[str, int] = {}  # that was added to each name

    def usable(self, name: str) -> str:
        """Give the name itself, or else one like it, with a notice."""
        plain = NOT_IN_XML.sub("_", name) or "unnamed"
        new = plain
        while new in self._taken:
            self._last_number[plain] = self._last_number.get(plain, 1) + 1
            new = f"{plain}_{self._last_number[plain]}"
        if new != name:
            problem = f"a .vtu file cannot hold the name {name!r} here"
            notice(f"{problem}, so that array is called {new}")
        self._taken.add(new)
        return new


class StandIns:
    """Renames the arrays of a grid and their components, and puts the names back into its XML."""

    def __init__(self, grid: Any) -> None:
        self._prefix = secrets.token_hex(8)
        self._escaped: list[str] = []  # the real names, by the numbers of their stand-ins
        for data in (grid.GetCellData(), grid.GetPointData(), grid.GetFieldData()):
            names = ArrayNames()
            for array in arrays_of(data):
                array.SetName(self._stand_in_for(names.usable(name_of(array))))
                for k in range(array.GetNumberOfComponents()):
                    if component := array.GetComponentName(k):
                        array.SetComponentName(k, self._stand_in_for(text.as_text(component)))

    def _stand_in_for(self, name: str) -> str:
        self._escaped.append(escape(NOT_IN_XML.sub("_", name), ESCAPES))
        return f"{self._prefix}-{len(self._escaped) - 1}-"

    def replaced_in(self, xml: str) -> str:
        """Give the text that VTK wrote, with the real names."""
        return re.sub(rf"{self._prefix}-(\d+)-", lambda found: self._escaped[int(found[1])], xml)
