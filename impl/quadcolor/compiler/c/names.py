"""The names in the C text. No name from Python may capture another, or one of C's own."""

import re
from pathlib import Path
from typing import Any

from quadcolor.compiler.source import RefusedError

RUNTIME = Path(__file__).with_name("runtime.c").read_text("utf-8")
KEYWORDS = """
alignas alignof and and_eq asm auto bitand bitor bool break case catch char class compl concept
const const_cast consteval constexpr constinit continue decltype default delete do double else enum
dynamic_cast explicit export extern false float for friend goto if inline int long mutable namespace
new noexcept not not_eq nullptr operator or or_eq private protected public register requires
reinterpret_cast restrict return short signed sizeof static static_assert static_cast struct switch
template this thread_local throw true try typedef typeid typename typeof union unsigned using
virtual void volatile while xor xor_eq main linux unix errno offsetof abort abs atexit atof atoi
atol bsearch calloc div exit getenv labs ldiv qsort rand random realloc select srand system unlink
mark result"""
_DEFINED = r"(?m)^(?:#define |} |(?:INLINE|SHARED|SELDOM) \w+ \*?)(\w+)"
IN_RUNTIME = re.findall(_DEFINED, RUNTIME)
RESERVED = {
    *KEYWORDS.split(),
    *IN_RUNTIME,
    "run",
    "in",
    "out",
    "data",
    "NULL",
    "malloc",
    "free",
    "setjmp",
    "longjmp",
}
MADE_UP = re.compile(r"(?i)(tmp\d|make_|leave_|keep_|api_|enter_|quadcolor|u?int\d|_).*|.*_(t|0)?")


class Names:
    """All the globals share one space in C. A name that is taken gets an underscore."""

    def __init__(self) -> None:
        self._owners: dict[str, Any] = {}

    def of_global(self, name: str, owner: Any) -> str:
        """A kernel, a record or a constant."""
        if self._owners.setdefault(name, owner) != owner:
            raise RefusedError(f"{name} has two meanings among the kernels")
        return self.of_field(name)

    def of_field(self, name: str) -> str:
        """It cannot be a keyword or a macro."""
        if not name.isascii():
            raise RefusedError(f"{name} is not in ASCII")
        return f"{name}_" if name in RESERVED or MADE_UP.fullmatch(name) else name
