"""What stands before the kernels in C: constants, records, and the helpers that return a result.

Each is declared when a printer first asks for its name.
"""

import inspect
from collections.abc import Iterable
from typing import assert_never

from quadcolor.compiler import nodes, types
from quadcolor.compiler.c.effects import EffectFinder
from quadcolor.compiler.c.layout import comment, indented, wrapped
from quadcolor.compiler.c.names import GlobalNames, escaped
from quadcolor.compiler.types import Record, Type

SEQUENCE_NAMES = {32: "Ints", 64: "Wide"}  # by the bits of a cell


def keeping(mark: str, value: str, value_type: Type) -> list[str]:
    """Print the calls that spare each sequence of a value from the next release at this mark."""
    match value_type:
        case types.Int() | types.Bool() | types.Few():
            return []
        case types.Sequence():
            return [f"keep(run, {mark}, {value}.cell);"]
        case types.Record(fields=fields):
            lines = []
            for name, field_type in fields:
                lines += keeping(mark, f"{value}.{escaped(name)}", field_type)
            return lines
    assert_never(value_type)


class Declarations:
    """The globals of one C file, and the facts that hold all through it.

    Attributes:
        effects: What each kernel may do.
        checks_indices: Whether every index, and every store into 32 bits, is checked.
    """

    def __init__(self, effects: EffectFinder, checks_indices: bool) -> None:
        self.effects = effects
        self.checks_indices = checks_indices
        self._names = GlobalNames()
        self._constants: dict[str, str] = {}
        self._records: dict[Record, list[str]] = {}
        self._leavers: dict[str, list[str]] = {}

    def lines(self) -> list[str]:
        """Print all that has been asked for so far."""
        lines = list(self._constants.values())
        for definition in (*self._records.values(), *self._leavers.values()):
            lines += ["", *definition]
        return lines

    def type_name(self, value_type: Type) -> str:
        """Name a type in C."""
        match value_type:
            case types.Int():
                return "int64_t"
            case types.Bool():
                return "bool"
            case types.Few():
                return "Few"
            case types.Sequence(bits):
                return SEQUENCE_NAMES[bits]
            case types.Record():
                name = self._names.claim(value_type.name, value_type.python_class)
                if value_type not in self._records:
                    self._records[value_type] = self._record(name, value_type)
                return name
        assert_never(value_type)

    def _record(self, name: str, record: Record) -> list[str]:
        """Print a struct, and the function that makes one."""
        field_names = [escaped(field) for field, _ in record.fields]
        members = [f"{self.type_name(each)} {escaped(field)}" for field, each in record.fields]
        return [
            *comment(inspect.getdoc(record.python_class) or ""),
            "typedef struct {",
            *indented(f"{member};" for member in members),
            f"}} {name};",
            "",
            *wrapped(f"INLINE {name} make_{name}({', '.join(members)}) {{"),
            *wrapped(f"    {name} result = {{{', '.join(field_names)}}};"),
            "    return result;",
            "}",
        ]

    def constant(self, constant: nodes.Constant) -> str:
        """Print a literal, or name a global."""
        literal = str(constant.value).lower()  # for true and false
        if constant.value == -(2**63):
            literal = "INT64_MIN"  # C would negate a literal that does not fit
        if not constant.name:
            return literal
        name = self._names.claim(constant.name, (constant.type, constant.value))
        self._constants[name] = f"static const {self.type_name(constant.type)} {name} = {literal};"
        return name

    def leaver(self, result_type: Type) -> str:
        """Name the function that frees all that a kernel has allocated, except for its result."""
        c_type = self.type_name(result_type)
        self._leavers[c_type] = [
            f"SHARED {c_type} leave_{c_type}(Run *run, int64_t mark, {c_type} result) {{",
            *indented(keeping("mark", "result", result_type)),
            "    release(run, mark);",
            "    return result;",
            "}",
        ]
        return f"leave_{c_type}"

    def kernel_name(self, kernel: nodes.Kernel) -> str:
        """Name a kernel in C."""
        return self._names.claim(kernel.name, kernel.source.function)

    def call(self, kernel: nodes.Kernel, arguments: Iterable[str]) -> str:
        """Print a call. A kernel that can fail takes `run` before its own arguments."""
        if self.effects.of_kernel[kernel].can_fail:
            arguments = ["run", *arguments]
        return f"{self.kernel_name(kernel)}({', '.join(arguments)})"
