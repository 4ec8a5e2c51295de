"""Print types and expressions as C99. `runtime.c` gives the meaning of what is not plain C."""

import inspect
import re
import textwrap
from collections.abc import Iterable
from typing import Any

from quadcolor.compiler.c.names import Names
from quadcolor.compiler.typed import (
    FEW,
    INTS,
    WIDE,
    Expression,
    Kernel,
    fields_of,
)

TYPES = {int: "int64_t", bool: "bool", INTS: "Ints", WIDE: "Wide", FEW: "Few", None: "void"}
ARITHMETIC, COMPARISONS = ("+", "-", "*"), ("<", "<=", ">", ">=", "==", "!=")
INFIX = {"and": "&&", "or": "||"} | {op: op for op in (*ARITHMETIC, *COMPARISONS, "&", "|", "^")}
# C rounds a quotient toward zero, and leaves shifts of negative numbers open.
CHECKED = {"//": "DIV", "%": "MOD", "<<": "SHL", ">>": "SHR", "filled": "FILLED"}
BY_WIDTH = {"item": "AT", "prefix": "PREFIX", "copy": "COPY", "blank": "BLANK"}


def comment(text: str, indent: str = "") -> list[str]:
    """Words that cannot end the comment, or join lines."""
    safe = re.sub(r"\*/|/\*|\\|\?\?|[^\n -~]", " ", text)
    width = {"width": 97, "initial_indent": indent + "   ", "subsequent_indent": indent + "   "}
    lines = "\n\n".join(textwrap.fill(part, **width) for part in safe.split("\n\n"))  # type: ignore[arg-type]
    return f"{indent}/* {lines.strip()} */".split("\n") if safe.strip() else []


def wrapped(line: str) -> list[str]:
    indent = " " * (len(line) - len(line.lstrip()) + 8)
    pieces = re.split(r"(?<=[,;?:]) |(?<=&&) |(?<=\|\|) ", line)
    lines = pieces[:1]
    for piece in pieces[1:]:
        if len(lines[-1]) + len(piece) < 100:
            lines[-1] += f" {piece}"
        else:
            lines.append(indent + piece)
    return lines


def _is_narrow(e: Expression) -> bool:
    """C would compute it in an `int`, since it has only literals."""
    if e.form == "if":
        return _is_narrow(e.parts[1]) and _is_narrow(e.parts[2])
    return e.form == "constant" and not e.name


class Values:
    """The constants and records that have been named. `Printer` adds the statements."""

    def __init__(self, is_proved: bool) -> None:
        self.names = Names()
        self._constants: dict[str, str] = {}
        self._records: dict[Any, list[str]] = {}
        self._fails: set[str] = set()  # the kernels that need `run`
        self._globals: set[str] = set()  # those that the current kernel names
        self._is_proved = is_proved

    def type(self, kind: Any) -> str:
        """Its name. A record is declared when it is first named."""
        if kind in TYPES:
            return TYPES[kind]
        name = self.names.of_global(kind.__name__, kind)
        if kind not in self._records:
            fields = {self.names.of_field(f): self.type(t) for f, t in fields_of(kind).items()}
            declared = [f"{c_type} {field}" for field, c_type in fields.items()]
            self._records[kind] = [
                *comment(inspect.getdoc(kind) or ""),
                *("typedef struct {", *(f"    {each};" for each in declared), f"}} {name};", ""),
                *wrapped(f"INLINE {name} make_{name}({', '.join(declared)}) {{"),
                *wrapped(f"    {name} result = {{{', '.join(fields)}}};"),
                *("    return result;", "}"),
            ]
        return name

    def constant(self, value: int, name: str = "") -> str:
        """A literal, or a global that is declared when it is first named."""
        text = "INT64_MIN" if value == -(2**63) else str(value).lower()
        if not name:
            return text
        name = self.names.of_global(name, (type(value), value))
        self._constants[name] = f"static const {self.type(type(value))} {name} = {text};"
        return name

    def _name(self, kernel: Kernel) -> str:
        return self.names.of_global(kernel.name, kernel.source.function)

    def call(self, kernel: Kernel, arguments: Iterable[str]) -> str:
        """A kernel that can fail takes `run` first."""
        name = self._name(kernel)
        return f"{name}({', '.join(['run'] * (name in self._fails) + [*arguments])})"

    def _operand(self, e: Expression, outer: str, is_first: bool) -> str:
        """In brackets, unless both C and its readers are sure to do without."""
        is_plain = (
            (e.form not in INFIX and e.form not in ("if", "not"))
            or (outer in ("and", "or") and e.form in (outer, "not", *COMPARISONS))
            or (outer in COMPARISONS and e.form in ARITHMETIC)
            or (outer in ("+", "-") and (e.form == "*" or (is_first and e.form in ARITHMETIC)))
        )
        return self._value(e) if is_plain else f"({self._value(e)})"

    def _value(self, e: Expression) -> str:
        if e.form in INFIX:
            a, b = (self._operand(part, e.form, k == 0) for k, part in enumerate(e.parts))
            cast = "(int64_t)" * (e.type is int and all(map(_is_narrow, e.parts)))
            return f"{cast}{a} {INFIX[e.form]} {b}"
        parts = list(map(self._value, e.parts))
        match e.form:
            case "constant":
                return self.constant(e.detail, e.name)
            case "variable":
                return self._local(e.name)
            case "field":
                return f"{parts[0]}.{self.names.of_field(e.name)}"
            case "len":
                return f"{parts[0]}.length"
            case "not":
                return f"!{self._operand(e.parts[0], 'not', True)}"
            case "if":
                return "({}) ? {} : {}".format(
                    parts[0], *(self._operand(p, "if", True) for p in e.parts[1:])
                )
            case "call":
                return self.call(e.detail, parts)
            case "record":
                name = f"make_{self.type(e.type)}"
            case "few":
                name, parts = "few", [str(len(parts)), *parts, *["0"] * (8 - len(parts))]
            case "min" | "max":
                name = e.form.upper() + "_OF"
            case "item" if self._is_proved:
                name = "GET"
            case form if form in BY_WIDTH:
                name = BY_WIDTH[form] + "_WIDE" * (WIDE in (e.type, e.parts[0].type))
            case form:
                name = CHECKED[form]
        return f"{name}({', '.join(parts)})"

    def _local(self, name: str) -> str:
        return self.names.of_field(name) + "_0" * (name in self._globals)
