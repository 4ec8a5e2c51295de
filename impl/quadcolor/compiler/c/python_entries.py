"""Print the C functions through which Python calls the kernels.

Arguments and results pass in one array of 64-bit words: a word for a number, and an address and a
length for a sequence. A record is its fields in order. `running/calling.py` is the other side.
"""

from pathlib import Path
from typing import NamedTuple, assert_never

from quadcolor.compiler import types
from quadcolor.compiler.c.declarations import Declarations
from quadcolor.compiler.c.library import Printed
from quadcolor.compiler.c.names import escaped
from quadcolor.compiler.nodes import Kernel
from quadcolor.compiler.source import RefusedError
from quadcolor.compiler.types import Type

MOST_WORDS = 64
PROLOG = Path(__file__).with_name("python.c").read_text("utf-8")
ENTRY = """
static void enter_{name}_work(Run *run, void *data) {{
    int64_t *in = data, *out = data;
    {arguments}
    {result_type} result = {call};
    {results}
}}
QUADCOLOR_EXPORT int enter_{name}(int64_t *words) {{
    return quadcolor_enter(enter_{name}_work, words);
}}
"""


class _Word(NamedTuple):
    """The part of a C value that one word carries."""

    place: str
    is_address: bool = False

    def read(self) -> str:
        cast = "(void *)(intptr_t)" if self.is_address else ""
        return f"{self.place} = {cast}*in++;"

    def write(self) -> str:
        cast = "(intptr_t)" if self.is_address else ""
        return f"*out++ = {cast}{self.place};"


def _words(value: str, value_type: Type) -> list[_Word]:
    match value_type:
        case types.Int() | types.Bool():
            return [_Word(value)]
        case types.Sequence():
            return [_Word(f"{value}.cell", is_address=True), _Word(f"{value}.length")]
        case types.Record(fields=fields):
            words = []
            for name, field_type in fields:
                words += _words(f"{value}.{escaped(name)}", field_type)
            return words
        case types.Few():
            raise RefusedError("a tuple cannot pass between Python and C")
    assert_never(value_type)


def _entry(kernel: Kernel, declarations: Declarations) -> str:
    if kernel.result is None:
        raise RefusedError(f"{kernel.name} has no result to give to Python")
    arguments = {f"tmp{k}": parameter.type for k, parameter in enumerate(kernel.parameters)}
    words_in = [word for name, each in arguments.items() for word in _words(name, each)]
    words_out = _words("result", kernel.result)
    if max(len(words_in), len(words_out)) > MOST_WORDS:
        raise RefusedError(f"{kernel.name} takes or gives more than {MOST_WORDS} words")
    variables = [f"{declarations.type_name(each)} {name};" for name, each in arguments.items()]
    return ENTRY.format(
        name=kernel.name,
        arguments=" ".join(variables + [word.read() for word in words_in]),
        result_type=declarations.type_name(kernel.result),
        call=declarations.call(kernel, arguments),
        results=" ".join(word.write() for word in words_out),
    )


def print_python_entries(printed: Printed) -> str:
    """Print C that includes the library, and has a function for Python to call for each root."""
    return PROLOG + "".join(_entry(kernel, printed.declarations) for kernel in printed.roots)
