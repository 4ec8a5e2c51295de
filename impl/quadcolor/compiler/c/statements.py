"""Print the statements and the kernels of the typed tree as C99."""

import inspect
from collections.abc import Iterator
from itertools import count
from typing import Any

from quadcolor.compiler.c.values import ARITHMETIC, BY_WIDTH, CHECKED, Values, comment, wrapped
from quadcolor.compiler.typed import (
    BITS,
    FEW,
    WIDE,
    Expression,
    Kernel,
    Statement,
    expressions_in,
    fields_of,
    parts_of,
    sequences_in,
    statements_in,
)

ALLOCATING = ("filled", "blank", "copy")
LOOPS = ("while", "up", "down", "each")


def _is_short(loop: Statement) -> bool:
    return loop.values[-1].type == FEW or all(e.form == "constant" for e in loop.values)


class Printer(Values):
    """The constants, the records and the kernels, each in the order in which they are needed."""

    def __init__(self, kernels: list[Kernel], is_proved: bool) -> None:
        """Kernels that are proved get no checks of their indices and stores."""
        super().__init__(is_proved)
        self._helpers: dict[str, list[str]] = {}
        self._allocates: set[str] = set()
        self._long: set[str] = set()
        self._kernels = [line for kernel in kernels for line in ("", *self._kernel(kernel))]

    def text(self) -> str:
        """All that has been printed."""
        parts = (*self._records.values(), *self._helpers.values())
        records = [line for part in parts for line in ("", *part)]
        return "\n".join([*self._constants.values(), *records, *self._kernels, ""])

    def _declare(self, name: str, kind: Any, value: str) -> list[str]:
        unused = [f"(void){self._local(name)};"] * (name not in self._read)
        return [f"{self.type(kind)} {self._local(name)} = {value};", *unused]

    def _set(self, target: Expression, value: Expression | str, known: set[str]) -> list[str]:
        text = value if isinstance(value, str) else self._value(value)
        if target.form == "item":
            cell = ", ".join(map(self._value, target.parts))
            name = ("SET" if self._is_proved else "PUT") + "_WIDE" * (target.parts[0].type == WIDE)
            return [f"{name}({cell}, {text});"]
        if target.name not in known:
            known.add(target.name)
            return self._declare(target.name, target.type, text)
        if not isinstance(value, str) and value.form in "+-|" and value.parts[0] == target:
            return [f"{self._value(target)} {value.form}= {self._value(value.parts[1])};"]
        return [f"{self._value(target)} = {text};"]

    def _assignment(self, s: Statement, known: set[str]) -> Iterator[str]:
        """Python finds all the values first. That shows only if one reads an earlier target."""
        values: list[Expression | str] = list(s.values)
        for k, value in enumerate(s.values):
            names = {e.name for e in parts_of(value) if e.form == "variable"}
            reads = any(e.form in ("item", "call", "copy") for e in parts_of(value))
            if any(t.name in names or (t.form == "item" and reads) for t in s.targets[:k]):
                values[k] = f"tmp{next(self._numbers)}"
                yield f"{self.type(value.type)} {values[k]} = {self._value(value)};"
        for target, each in zip(s.targets, values, strict=True):
            yield from self._set(target, each, known)

    def _may_run_long(self, block: list[Statement]) -> bool:
        """It has a loop of no fixed length, or calls for one. To unroll that only wastes time."""
        return any(
            s.form in LOOPS and (s.form == "while" or not _is_short(s))
            for s in statements_in(block)
        ) or any(e.form == "call" and e.detail.name in self._long for e in expressions_in(block))

    def _for(self, s: Statement) -> tuple[list[str], list[str]]:
        """The head of a loop, and the start of its block. Python finds its bounds just once."""
        name, counter, held = s.targets[0].name, f"tmp{next(self._numbers)}", s.values[-1]
        before, text = [], self._operand(held, "<", False)
        is_fixed = all(
            e.form in ("constant", "field", "len", *ARITHMETIC)
            or (e.form == "variable" and (e.name not in s.changed and self._local(e.name) != name))
            for e in parts_of(held)
        )
        if not is_fixed:
            before, text = [f"{self.type(held.type)} {counter}_end = {text};"], f"{counter}_end"
        is_long = self._may_run_long([s]) or self._makes_sequences([s])
        before += ["UNROLLED"] * (self._is_proved and not is_long)
        if s.form == "each":
            head = f"for (int64_t {counter} = 0; {counter} < {text}.length; {counter}++) {{"
            return [*before, head], self._declare(name, int, f"{text}.cell[{counter}]")
        is_set = any(t.name == name for each in statements_in(s.blocks[0]) for t in each.targets)
        i, (test, step) = counter if is_set else self._local(name), "<+" if s.form == "up" else ">-"
        head = (
            f"for (int64_t {i} = {self._value(s.values[0])}; {i} {test} {text}; {i}{step * 2}) {{"
        )
        return [*before, head], self._declare(name, int, counter) if is_set else []

    def _block(self, block: list[Statement], outer: set[str], indent: str) -> Iterator[str]:
        known = set(outer)
        for s in block:
            yield from comment(s.comment, indent)
            inner: list[str] = []
            frees = s.form in LOOPS and self._makes_sequences([s])
            mark = f"tmp{next(self._numbers)}" if frees else ""
            if s.form == "set":
                lines = list(self._assignment(s, known))
            elif s.form == "do":
                lines = [f"{self._value(s.values[0])};"]
            elif s.form == "return":
                lines = [f"return {self._leaving(s.values[0].type, self._value(s.values[0]))};"]
            elif s.form in ("if", "while"):
                lines = [f"{s.form} ({self._value(s.values[0])}) {{"]
            else:
                lines, inner = self._for(s)
            if frees:
                lines.insert(-1, f"int64_t {mark} = run->made;")
            for line in (*lines, *(f"    {line}" for line in inner)):
                yield from wrapped(indent + line)
            for k, each in enumerate(s.blocks):
                yield from [f"{indent}}} else {{"] * (k == 1 and bool(each))
                yield from self._block(each, known | {t.name for t in s.targets}, indent + "    ")
            if frees:
                yield from (f"{indent}    {line}" for line in self._end_of_round(s, mark))
            yield from [f"{indent}}}"] * bool(s.blocks)

    def _makes_sequences(self, block: list[Statement]) -> bool:
        return any(
            e.form in ALLOCATING or (e.form == "call" and self._name(e.detail) in self._allocates)
            for e in expressions_in(block)
        )

    def _keeping(self, mark: str, path: str, kind: Any) -> Iterator[str]:
        yield from [f"keep(run, {mark}, {path}.cell);"] * (kind in BITS)
        for field, inner in fields_of(kind).items():
            yield from self._keeping(mark, f"{path}.{self.names.of_field(field)}", inner)

    def _end_of_round(self, loop: Statement, mark: str) -> Iterator[str]:
        """A round frees what the loop has made, but for what its outer variables now hold."""
        targets = (t for s in statements_in([loop]) for t in s.targets if t.form == "variable")
        for name, kind in {t.name: t.type for t in targets if t.name in loop.changed}.items():
            yield from self._keeping(mark, self._local(name), kind)
        yield f"release(run, {mark});"

    def _leaving(self, kind: Any, value: str) -> str:
        """A kernel that allocates frees all but its result as it returns."""
        if not self._must_free:
            return value
        name = self.type(kind)
        self._helpers[name] = [
            f"SHARED {name} leave_{name}(Run *run, int64_t mark, {name} result) {{",
            *(f"    {line}" for line in self._keeping("mark", "result", kind)),
            *("    release(run, mark);", "    return result;", "}"),
        ]
        return f"leave_{name}(run, mark, {value})"

    def _kernel(self, kernel: Kernel) -> Iterator[str]:
        inside = list(expressions_in(kernel.body))
        name, callees = (
            self._name(kernel),
            {self._name(e.detail) for e in inside if e.form == "call"},
        )
        forms = {e.form for e in inside} - ({"item"} if self._is_proved else set())
        self._must_free = self._makes_sequences(kernel.body)
        self._allocates |= {name} if self._must_free and sequences_in(kernel.type) else set()
        if forms & {*CHECKED, *BY_WIDTH} or callees & self._fails:
            self._fails.add(name)
        self._globals = {e.detail.name for e in inside if e.form == "call"} | {
            getattr(e.type, "__name__", "") for e in inside
        }
        self._globals |= {e.name for e in inside if e.form == "constant"}
        reading = [
            part
            for s in statements_in(kernel.body)
            for part in parts_of(*s.values, *(t for t in s.targets if t.form == "item"))
        ]
        self._read, self._numbers = {e.name for e in reading if e.form == "variable"}, count(1)
        parameters = [f"{self.type(p.type)} {self._local(p.name)}" for p in kernel.parameters]
        head = self.call(kernel, parameters).replace("(run", "(Run *run", name in self._fails)
        module = kernel.source.function.__module__.rpartition(".")[2]
        about = inspect.getdoc(kernel.source.function) or kernel.name
        yield from comment(f"{module}.py: {about}")
        self._long |= {kernel.name} if self._may_run_long(kernel.body) else set()
        loops = sum(s.form in LOOPS for s in statements_in(kernel.body))
        linkage = "SHARED" if self._must_free else "INLINE" if loops < 2 else "PLAIN"
        yield from wrapped(f"{linkage} {self.type(kernel.type)} {head.replace('()', '(void)')} {{")
        yield from ["    int64_t mark = run->made;"] * self._must_free
        for parameter in kernel.parameters:
            yield from [f"    (void){self._local(parameter.name)};"] * (
                parameter.name not in self._read
            )
        yield from self._block(kernel.body, {p.name for p in kernel.parameters}, "    ")
        yield from ["    release(run, mark);"] * (self._must_free and kernel.type is None)
        yield "}"
