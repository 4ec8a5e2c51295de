"""Print the typed tree of the kernels as Coq. `Machine.v` gives its meaning.

Whatever can fail becomes a line of its own, in Python's order of evaluation. A write makes a new
sequence under the old name, and a kernel that writes to its arguments returns them.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import count
from typing import Any

from quadcolor.compiler.source import without_contracts
from quadcolor.compiler.statements import parse
from quadcolor.compiler.typed import BITS, FEW, INTS, WIDE, Expression, Kernel, Statement, fields_of
from quadcolor_proofs.coq.translate.output import Output, local, number

TYPES = {int: "Z", bool: "bool", FEW: "list Z", INTS: "Ints", WIDE: "Wide"}
STEPS = {  # these can fail
    "+": "int64 ({} + {})", "-": "int64 ({} - {})", "*": "int64 ({} * {})",
    "//": "divide {} {}", "%": "remainder {} {}",
    "<<": "shift_left {} {}", ">>": "shift_right {} {}",
    "item": "read {} {}", "prefix": "prefix {} {}", "copy": "copy {}",
    "filled": "filled {} {}", "blank": "blank {bits} {}",
}  # fmt: skip
TERMS = {
    "&": "(Z.land {} {})", "|": "(Z.lor {} {})", "^": "(Z.lxor {} {})",
    "<": "({} <? {})", "<=": "({} <=? {})", ">": "({} >? {})", ">=": "({} >=? {})",
    "==": "({} =? {})", "!=": "(negb ({} =? {}))", "not": "(negb {})",
    "len": "(size {})", "min": "(Z.min {} {})", "max": "(Z.max {} {})",
}  # fmt: skip
LOOPS = {"up": "for_range", "down": "for_down"}


def _together(names: Iterable[str]) -> tuple[str, str]:
    """Some variables as one Coq value, and the pattern that takes it apart."""
    coq = list(map(local, names))
    if len(coq) > 1:
        return f"({', '.join(coq)})", f"'({', '.join(coq)})"
    return (coq[0], coq[0]) if coq else ("tt", "_")


class _Printer:
    """One kernel. A root starts by making sure of the widths that its parameters declare."""

    def __init__(self, kernel: Kernel, output: Output, roots: Sequence[Any]) -> None:
        self.kernel, self.output, self.roots = kernel, output, roots
        self.lines: list[str] = []
        self.numbers = count(1)

    def define(self) -> str:
        return self.output.define(self.kernel.source.function, self.text)

    def text(self) -> str:
        kernel = self.kernel
        for p in kernel.parameters if kernel.source.function in self.roots else ():
            if p.type in BITS:
                self.bind(f"has_bits {BITS[p.type]} {local(p.name)}")
        last = self.block(kernel.body, f"ret {_together(kernel.written)[0]}")
        head = "".join(f" ({local(p.name)} : {self.type(p.type)})" for p in kernel.parameters)
        body = "\n".join([*self.lines, last])
        return f"Definition {kernel.name}{head} :=\n{body}".replace("\n", "\n  ") + "."

    def type(self, kind: Any) -> str:
        def text() -> str:
            name = kind.__name__
            fields = (f"{name}_{field} : {self.type(t)}" for field, t in fields_of(kind).items())
            return f"Record {name} := make_{name} {{ {'; '.join(fields)} }}."

        return TYPES.get(kind) or self.output.define(kind, text)

    def record(self, kind: Any, fields: Iterable[str]) -> str:
        return f"({self.type(kind).replace('.', '.make_')} {' '.join(fields)})"

    def bind(self, step: str) -> str:
        """Run a step now, and name its result."""
        name = f"v{next(self.numbers)}"
        self.lines.append(f"{name} <- {step} ;;")
        return name

    def nested(self, ending: Callable[[], str]) -> str:
        """Lines that run only on a condition, or in a loop."""
        outer, self.lines = self.lines, []
        last = ending()
        text, self.lines = "\n".join([*self.lines, last]).replace("\n", "\n  "), outer
        return f"(\n  {text})"

    def later(self, e: Expression) -> str:
        return self.nested(lambda: f"ret {self.value(e)}")

    def call(self, e: Expression) -> str:
        name = _Printer(e.detail, self.output, self.roots).define()
        return " ".join([name, *map(self.value, e.parts)])

    def value(self, e: Expression) -> str:
        """A term that cannot fail, after the lines that it needs."""
        match e.form, e.parts:
            case "constant", _:
                return str(e.detail).lower() if e.type is bool else number(e.detail)
            case "variable", _:
                return local(e.name)
            case "field", [owner]:
                return f"({self.type(owner.type)}_{e.name} {self.value(owner)})"
            case "and", [a, b]:
                return self.bind(f"(if {self.value(a)} then {self.later(b)} else ret false)")
            case "or", [a, b]:
                return self.bind(f"(if {self.value(a)} then ret true else {self.later(b)})")
            case "if", [test, a, b]:
                return self.bind(
                    f"(if {self.value(test)} then {self.later(a)} else {self.later(b)})"
                )
            case "call", _:
                return self.bind(self.call(e))
        parts = list(map(self.value, e.parts))
        if e.form in STEPS:
            return self.bind(STEPS[e.form].format(*parts, bits=BITS.get(e.type)))
        if e.form == "record":
            return self.record(e.type, parts)
        return f"[{'; '.join(parts)}]" if e.form == "few" else TERMS[e.form].format(*parts)

    def assign(self, target: Expression, value: str) -> None:
        if target.form == "item":
            target, index = target.parts
            value = self.bind(f"write {self.value(target)} {self.value(index)} {value}")
        if target.form == "field":
            name, (target,) = target.name, target.parts
            old = {
                f: f"({self.type(target.type)}_{f} {local(target.name)})"
                for f in fields_of(target.type)
            }
            value = self.record(target.type, (old | {name: value}).values())
        self.lines.append(f"{local(target.name)} <- ret {value} ;;")

    def block(self, body: list[Statement], ending: str) -> str:
        """Its last line. An `if` with one block ends in a return, so all the rest is its `else`."""
        for k, s in enumerate(body):
            if s.form == "return":
                return f"ret {self.value(s.values[0])}"
            if s.form == "if" and len(s.blocks) == 1:
                test, blocks = self.value(s.values[0]), (s.blocks[0], body[k + 1 :])
                a, b = (self.nested(partial(self.block, each, ending)) for each in blocks)
                return f"if {test} then {a} else {b}"
            self.statement(s)
        return ending

    def statement(self, s: Statement) -> None:
        if s.form == "set":
            values = [
                self.bind(f"ret {self.value(e)}") if s.values[1:] else self.value(e)
                for e in s.values
            ]
            for target, value in zip(s.targets, values, strict=True):
                self.assign(target, value)
            return
        state, pattern = _together(s.changed)
        ready = {"do": self.call, "while": self.later}.get(s.form, self.value)
        head = " ".join(map(ready, s.values))
        blocks = [self.nested(partial(self.block, each, f"ret {state}")) for each in s.blocks]
        if s.form == "do":
            step = head
        elif s.form == "if":
            step = f"(if {head} then {blocks[0]} else {blocks[1]})"
        elif s.form == "while":
            step = f"while (fun {pattern} => {head}) (fun {pattern} => {blocks[0]}) {state}"
        else:
            loop = LOOPS.get(s.form, "for_each" if s.values[0].type == FEW else "for_cells")
            step = (
                f"{loop} {head} (fun {local(s.targets[0].name)} {pattern} => {blocks[0]}) {state}"
            )
        self.lines.append(f"{pattern} <- {step} ;;")


def translate(functions: Iterable[Any]) -> dict[str, str]:
    """These kernels and all that they call, as the text of a Coq file for each module."""
    output, roots = Output("Machine"), list(map(without_contracts, functions))
    kernels = parse(roots)
    for root in roots:
        _Printer(kernels[root], output, roots).define()
    return output.files()
