"""The kernels in Coq: their statements, and their calls of each other.

In Coq a write makes a new sequence under the old name. That is exact only if no other name shares
the memory, so any other write is refused. A function that writes to its arguments returns None in
Python, and those arguments in Coq.
"""

import ast
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from types import FunctionType
from typing import Any, NamedTuple

from quadcolor_proofs.coq.translate.kernel_expressions import SEQUENCE, TUPLE, Expressions, Value
from quadcolor_proofs.coq.translate.source import Output, Source, bare, is_record, local


class Summary(NamedTuple):
    """What a caller must know of a kernel."""

    parameters: dict[str, Value]
    written: list[str]
    result: Value


def _together(names: Iterable[str]) -> tuple[str, str]:
    """Some variables as one Coq value, and the pattern that takes it apart."""
    coq = list(map(local, names))
    if len(coq) > 1:
        return f"({', '.join(coq)})", f"'({', '.join(coq)})"
    return (coq[0], coq[0]) if coq else ("tt", "_")


class Kernel(Expressions):
    """One kernel."""

    def __init__(self, function: FunctionType, output: Output, known: dict[Any, Summary]) -> None:
        super().__init__(Source(function), output)
        self.known = known
        self.changed: set[str] = set()  # the variables that the current block sets or writes to
        self.result = Value("", None)

    def define(self) -> str:
        """Its name in Coq. Afterwards its summary is known."""
        return self.output.define(self.source.function, self._text)

    def _text(self) -> str:
        node, signature = self.source.node, self.source.signature
        for name, parameter in signature.parameters.items():
            kind = self.declared(parameter.annotation, node) or self.source.refuse(node)
            sequences = len(kind._fields) if is_record(kind) else kind is SEQUENCE
            self.scope[name] = Value(local(name), kind, tuple(object() for _ in range(sequences)))
        parameters = dict(self.scope)
        if self.declared(signature.return_annotation, node) is None:
            self.statements(self.source.body)
            last = ""
        else:
            last = self.returning(self.source.body, is_early=False)
        written = [name for name, p in parameters.items() if p.memory and name in self.changed]
        if last and written:
            self.source.refuse(node, "a function that writes to an argument must return None")
        self.known[self.source.function] = Summary(parameters, written, self.result)
        head = "".join(f" ({p.code} : {self.coq_type(p.kind)})" for p in parameters.values())
        body = "\n".join([*self.lines, last or f"ret {_together(written)[0]}"])
        return f"Definition {node.name}{head} :=\n{body}".replace("\n", "\n  ") + "."

    def returning(self, body: list[ast.stmt], is_early: bool) -> str:
        """Statements that end in a return. Before it, an `if` may end in one too."""
        for k, statement in enumerate(body):
            match statement:
                case ast.If(test, [*_, ast.Return()] as then, []):
                    condition, rest = self.typed(test, bool), body[k + 1 :]
                    first = self.nested(lambda: self.returning(then, True))
                    second = self.nested(lambda: self.returning(rest, True))  # noqa: B023
                    return f"if {condition} then {first} else {second}"
                case ast.Return(ast.expr() as value) if statement is body[-1]:
                    self.result = self.value(value)
                    declared = self.declared(self.source.signature.return_annotation, statement)
                    if self.result.kind != declared or (is_early and self.result.memory):
                        self.source.refuse(
                            value, "this has the wrong type, or is one of two sequences"
                        )
                    return f"ret {self.result.code}"
            self.statements([statement])
        self.source.refuse(self.source.node, "it may end with no return")

    def call_kernel(
        self, function: FunctionType, node: ast.Call, as_statement: bool = False
    ) -> Value:
        """The result shares with the arguments whatever it shares with the parameters."""
        name = Kernel(function, self.output, self.known).define()
        parameters, written, result = self.known[function]
        given = dict(zip(parameters, map(self.value, node.args), strict=False))
        wrong = [value.kind for value in given.values()] != [p.kind for p in parameters.values()]
        if wrong or len(node.args) > len(given) or as_statement != (result.kind is None):
            self.source.refuse(node, "the arguments or the result do not fit")
        step = " ".join([name, *(value.code for value in given.values())])
        if not as_statement:
            memory: dict[object, object] = defaultdict(object)
            for key, parameter in parameters.items():
                memory.update(zip(parameter.memory, given[key].memory, strict=True))
            return self.bind(step, result.kind, tuple(memory[token] for token in result.memory))
        nodes = dict(zip(parameters, node.args, strict=True))
        owners = [self.owner(nodes[key], given.values()) for key in written]
        self.lines.append(f"{_together(owners)[1]} <- {step} ;;")
        return result

    def owner(self, node: ast.expr, arguments: Iterable[Value] = ()) -> str:
        """A variable that is about to be written to. Nothing else may share its memory."""
        if not isinstance(node, ast.Name) or node.id not in self.scope:
            self.source.refuse(node, "only a variable can be written to")
        for holders in (self.scope.values(), arguments):
            uses = Counter(token for value in holders for token in value.memory)
            if any(uses[token] > 1 for token in self.scope[node.id].memory):
                self.source.refuse(node, "this is written to while it shares its memory")
        self.changed.add(node.id)
        return node.id

    def assign(self, target: ast.expr, value: Value) -> None:
        """A variable keeps its type, and one that holds sequences is set once."""
        match target:
            case ast.Name(name):
                if (old := self.scope.get(name)) and (old.kind != value.kind or old.memory):
                    self.source.refuse(target, "this variable cannot be set again")
                self.changed.add(name)
                self.set(name, value)
            case ast.Subscript(sequence, index) if value.kind is int:
                cell = f"{self.typed(sequence, SEQUENCE)} {self.typed(index)}"
                new = self.bind(f"write {cell} {value.code}").code
                name = self.owner(
                    sequence.value if isinstance(sequence, ast.Attribute) else sequence
                )
                old = self.scope[name]
                if isinstance(sequence, ast.Attribute):
                    fields = {field: self.field(old, field).code for field in old.kind._fields}
                    new = self.record(old.kind, list({**fields, sequence.attr: new}.values()))
                self.set(name, old._replace(code=new))
            case _:
                self.source.refuse(target)

    def blocks(self, *bodies: Callable[[], object]) -> tuple[str, str, list[str]]:
        """Blocks that each end with the outer variables that any of them changes, in the order in
        which those were first set. Returns those as a value and as a pattern, and the blocks."""
        outer, self.changed = self.changed, set()
        texts = [self.nested(lambda: (body(), "ret <>")[1]) for body in bodies]  # noqa: B023
        value, pattern = _together(name for name in self.scope if name in self.changed)
        self.changed |= outer
        return value, pattern, [text.replace("ret <>", f"ret {value}") for text in texts]

    def loop_header(self, items: ast.expr) -> Value:
        """What a `for` runs over."""
        match items:
            case ast.Call(name, [end], []) if self.source.find(name) is range:
                return Value(f"for_range 0 {self.typed(end)}", None)
            case ast.Call(name, [start, end], []) if self.source.find(name) is range:
                return Value(f"for_range {self.typed(start)} {self.typed(end)}", None)
            case ast.Call(name, [start, end, step], []) if self.source.find(name) is range:
                if self.typed(step) != "(-1)":
                    self.source.refuse(step, "the only step is -1")
                return Value(f"for_down {self.typed(start)} {self.typed(end)}", None)
        code, kind, memory = self.value(items)
        loop = {SEQUENCE: "for_cells", TUPLE: "for_each"}.get(kind) or self.source.refuse(items)
        return Value(f"{loop} {code}", None, memory)

    def for_loop(self, name: ast.Name, items: ast.expr, body: list[ast.stmt]) -> None:
        """The loop holds on to its sequence, so the body cannot write to that."""
        header = self.loop_header(items)
        if name.id in self.scope:
            self.source.refuse(name, "a loop needs a variable of its own")

        def one_round() -> None:
            self.scope.update({name.id: Value(local(name.id), int), f"for {name.id}": header})
            self.statements(body)

        value, pattern, (text,) = self.blocks(one_round)
        self.lines.append(
            f"{pattern} <- {header.code} (fun {local(name.id)} {pattern} => {text}) {value} ;;"
        )

    def statements(self, body: list[ast.stmt]) -> None:
        """Statements with no return, break or continue."""
        for statement in body:
            self.statement(statement)

    def statement(self, node: ast.stmt) -> None:
        """One of those."""
        match node:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(items)) if len(targets) == len(items):
                values = [self.bind(f"ret {v.code}", *v[1:]) for v in map(self.value, items)]
                if any(v.memory for v in values) and not all(type(t) is ast.Name for t in targets):
                    self.source.refuse(node, "this both names a sequence and writes to one")
                for target, value in zip(targets, values, strict=True):
                    self.assign(target, value)
            case ast.Assign([target], item):
                self.assign(target, self.value(item))
            case ast.AugAssign(target, op, item) if not _has_call(target):
                self.assign(target, self.operate(self.typed(target), op, self.typed(item), node))
            case ast.Expr(ast.Call(name, _, []) as call) if (
                type(self.source.find(name)) is FunctionType
            ):
                self.call_kernel(self.source.find(name), call, as_statement=True)
            case ast.If(test, then, other):
                condition = self.typed(test, bool)
                _, pattern, (a, b) = self.blocks(
                    lambda: self.statements(then), lambda: self.statements(other)
                )
                self.lines.append(f"{pattern} <- (if {condition} then {a} else {b}) ;;")
            case ast.For(ast.Name() as name, items, body, []):
                self.for_loop(name, items, body)
            case ast.While(test, body, []):
                condition = self.later(test, bool)
                state, pattern, (text,) = self.blocks(lambda: self.statements(body))
                loop = f"while (fun {pattern} => {condition}) (fun {pattern} => {text}) {state}"
                self.lines.append(f"{pattern} <- {loop} ;;")
            case _:
                self.source.refuse(node)


def _has_call(target: ast.expr) -> bool:
    """The target of `+=` is translated twice, which would count a call's steps twice."""
    return any(isinstance(part, ast.Call) for part in ast.walk(target))


def translate(functions: Iterable[Any]) -> dict[str, str]:
    """These kernels and all that they call, as the text of a Coq file for each module."""
    output, known = Output("Machine"), dict[Any, Summary]()
    for function in functions:
        Kernel(bare(function), output, known).define()
    return output.files()
