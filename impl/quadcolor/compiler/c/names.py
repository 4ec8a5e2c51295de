"""The names in the C text. No name from Python may capture another, or one of C's own."""

import re
from pathlib import Path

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
# The runtime defines a name by #define, at the end of a typedef, or as a function.
DEFINED_NAME = re.compile(r"(?m)^(?:#define |} |(?:INLINE|SHARED|SELDOM) \w+ \*?)(\w+)")
USED_AROUND_THE_KERNELS = (
    "run",
    "in",
    "out",
    "data",
    "NULL",
    "malloc",
    "free",
    "setjmp",
    "longjmp",
)
RESERVED = {*KEYWORDS.split(), *DEFINED_NAME.findall(RUNTIME), *USED_AROUND_THE_KERNELS}

# Names of these shapes are made up by the printers, or belong to the header or to C's library.
# The endings include those of an escaped name, so no two names are escaped to the same one.
RESERVED_START = re.compile(r"(?i)tmp\d|make_|leave_|keep_|api_|enter_|quadcolor|u?int\d|_")
RESERVED_ENDINGS = ("_", "_t", "_0")


def escaped(name: str) -> str:
    """Give a Python name as C may have it. One that is reserved gets an underscore."""
    if not name.isascii():
        raise RefusedError(f"{name} is not in ASCII")
    if name in RESERVED or RESERVED_START.match(name) or name.lower().endswith(RESERVED_ENDINGS):
        return f"{name}_"
    return name


class GlobalNames:
    """The kernels, records and constants of all the modules, which share one space in C."""

    def __init__(self) -> None:
        self._meanings: dict[str, object] = {}

    def claim(self, name: str, meaning: object) -> str:
        """Give a global its name in C, unless that name already means something else."""
        if self._meanings.setdefault(name, meaning) != meaning:
            raise RefusedError(f"{name} has two meanings among the kernels")
        return escaped(name)
