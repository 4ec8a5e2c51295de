"""The functions of the spec in Coq: their calls and their statements."""

import ast
from collections import abc
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from itertools import combinations
from types import FunctionType
from typing import Any

from quadcolor.compiler.source import is_record
from quadcolor_proofs.coq.translate import kinds
from quadcolor_proofs.coq.translate.kinds import BOOL, FRACTION, INT, Kind
from quadcolor_proofs.coq.translate.output import Output, local
from quadcolor_proofs.coq.translate.spec_expressions import ORDERED, Expressions, Scope, Term, bare

INTS = Kind(list, (INT,))
ON_INTEGERS = {  # by the function and its number of arguments
    (min, 2): Term("Z.min", INT),
    (max, 2): Term("Z.max", INT),
    (abs, 1): Term("Z.abs", INT),
    (range, 1): Term("Python.range 0", INTS),
    (range, 2): Term("Python.range", INTS),
    (Fraction, 1): Term("inject_Z", FRACTION),
    (Fraction, 2): Term("Python.fraction", FRACTION),
}
# A generator is used up as it is read, so it may stand only as the first argument of one of these.
# By the function, the kind of the items, and the keywords or further arguments.
CONSUMERS = {
    (all, BOOL, ()): "Python.all",
    (any, BOOL, ()): "Python.any",
    (next, INT, ()): "Python.first",
    (max, INT, ("default",)): "Python.largest",
    (min, INT, ("default",)): "Python.smallest",
    (sum, FRACTION, (None,)): "fold_left Qplus",
}


class Function(Expressions):
    """One function of the spec."""

    def reference(self) -> Term:
        """Its name in Coq, and its kind."""
        node, signature = self.source.node, self.source.signature
        scope = {n: self.declared(p.annotation, node) for n, p in signature.parameters.items()}
        result = self.declared(signature.return_annotation, node)

        def text() -> str:
            given = (f" ({local(n)} : {kinds.coq_type(k, self.output)})" for n, k in scope.items())
            head = f"{node.name}{''.join(given)} : {kinds.coq_type(result, self.output)}"
            return f"Definition {head} :=\n  {self.block(self.source.body, scope, result)}."

        name = self.output.define(self.source.function, text)
        return Term(name, Kind(abc.Callable, (*scope.values(), result)))

    def constant(self, value: Any, node: ast.AST) -> Term:
        """A function is a value too."""
        if isinstance(bare(value), FunctionType):
            return Function(bare(value), self.output).reference()
        return super().constant(value, node)

    def block(self, body: list[ast.stmt], scope: Scope, result: Kind) -> str:
        """Statements that end in a return. No variable is set twice, so none ever changes."""
        match body:
            case [ast.Return(ast.Lambda(given, value))] if result.head is abc.Callable:
                names, (*wanted, gives) = self.parameters(given), result.parts
                if len(names) != len(wanted):
                    self.source.refuse(body[0], "the number of parameters is wrong")
                inner = {**scope, **dict(zip(names, wanted, strict=True))}
                return f"fun {' '.join(map(local, names))} => {self.as_kind(value, inner, gives)}"
            case [ast.Return(ast.List([]))] if result.head is list:
                return "[]"
            case [ast.Return(ast.expr() as value)]:
                return self.as_kind(value, scope, result)
            case [ast.If(test, then, []), *rest]:
                first, second = self.block(then, scope, result), self.block(rest, scope, result)
                return f"if {self.truth(test, scope)} then {first} else\n  {second}"
            case [ast.FunctionDef(name) as node, *rest]:
                target = ast.copy_location(ast.Name(name), node)
                code, kind = self.inner_function(node, scope)
            case [ast.Assign([target], value), *rest]:
                code, kind = self.term(value, scope)
            case [
                ast.AnnAssign(ast.Name(name) as target, _, ast.Dict([])),
                ast.For(each, items, [ast.Assign([ast.Subscript(ast.Name(same), key)], value)], []),
                *rest,
            ] if same == name:  # the one loop: it fills a new dict, with integers by its items
                code, listed = self.looped(items, scope)
                pattern, bound = self.pattern(each, listed.parts[0])
                if bound.keys() & {*scope, name}:
                    self.source.refuse(each, "this variable is set twice")
                kind = Kind(dict, (listed.parts[0], INT))
                inner = {**scope, **bound, name: kind}
                entry = (
                    f"{self.as_kind(key, inner, kind.parts[0])} {self.as_kind(value, inner, INT)}"
                )
                put = f"Python.put {self.equality(kind.parts[0], key)} {local(name)} {entry}"
                code = f"fold_left (fun {local(name)} {pattern} => {put}) {code} []"
            case _:
                self.source.refuse(body[0] if body else self.source.node)
        pattern, bound = self.pattern(target, kind)
        if bound.keys() & scope.keys():
            self.source.refuse(target, "this variable is set twice")
        return f"let {pattern} := {code} in\n  {self.block(rest, {**scope, **bound}, result)}"

    def parameters(self, given: ast.arguments) -> list[str]:
        """The names of plain parameters, of which there must be some."""
        match given:
            case ast.arguments([], [_, *_] as each, None, [], [], None, []):
                return [parameter.arg for parameter in each]
        self.source.refuse(self.source.node, "an inner function needs plain parameters")

    def inner_function(self, node: ast.FunctionDef, scope: Scope) -> Term:
        """It has one parameter, and may be cached. If it gives a list, it may call itself."""
        is_plain = all(self.source.find(each) is cache for each in node.decorator_list)
        if not is_plain or len(node.args.args) != 1:
            self.source.refuse(node)
        (name,), space = self.parameters(node.args), self.source.function.__globals__
        taken, gives = (
            self.declared(each and eval(ast.unparse(each), space), node)
            for each in (node.args.args[0].annotation, node.returns)
        )
        kind = Kind(abc.Callable, (taken, gives))
        if gives.head is list and node.name in {getattr(n, "id", "") for n in ast.walk(node)}:
            code = self.block(node.body, {**scope, node.name: kind, name: taken}, gives)
            return Term(f"Python.recursive (fun {local(node.name)} {local(name)} => {code})", kind)
        code = self.block(node.body, {**scope, name: taken}, gives)
        return Term(f"(fun {local(name)} => {code})", kind)

    def looped(self, node: ast.expr, scope: Scope) -> Term:
        """What a loop runs over, as a list. Iterators are used up, so they may stand only here."""
        match node:
            case ast.Tuple([_, *_] as items):
                return self.display(items, scope)
            case ast.Call(ast.Attribute(owner, "values"), [], []):
                code, kind = self.term(owner, scope)
                if kind.head is dict:
                    return Term(f"(Python.values {code})", Kind(list, kind.parts[1:]))
            case ast.Call(name, [a, ast.Constant(2)], []) if self.source.find(name) is combinations:
                code, kind = self.looped(a, scope)
                return Term(f"(Python.pairs {code})", Kind(list, (Kind(tuple, kind.parts * 2),)))
            case ast.Call(name, [a], []) if self.source.find(name) is enumerate:
                code, kind = self.looped(a, scope)
                numbered = Kind(tuple, (INT, *kind.parts))
                return Term(f"(Python.enumerate {code})", Kind(list, (numbered,)))
            case ast.Call(name, [ast.List() as a], []) if self.source.find(name) is reversed:
                code, kind = self.looped(a, scope)
                return Term(f"(rev {code})", kind)
            case ast.Call(name, given, []) if self.source.find(name) is range:
                return self.on_integers(range, node, given, scope)
        code, kind = self.term(node, scope)
        if kind.head not in (*ORDERED, dict):
            self.source.refuse(node, "this has no order to loop in")
        return Term(
            f"(Python.keys {code})" if kind.head is dict else code, Kind(list, kind.parts[:1])
        )

    def on_integers(self, callee: Any, node: ast.AST, given: list[ast.expr], scope: Scope) -> Term:
        """A built-in function of integers."""
        code, kind = ON_INTEGERS.get((callee, len(given))) or self.source.refuse(node)
        return Term(f"({code} {' '.join(self.as_kind(a, scope, INT) for a in given)})", kind)

    def sort(self, items: Term, key: ast.expr, scope: Scope) -> Term:
        """`sorted`, by a key that is a list or a tuple of integers."""
        match key:
            case ast.Lambda(ast.arguments([], [ast.arg(name)], None, [], [], None, []), body):
                code, kind = self.term(body, {**scope, name: items.kind.parts[0]})
            case _:
                name, (code, callee) = "item", self.constant(self.source.find(key), key)
                if callee.parts[:-1] != items.kind.parts:
                    self.source.refuse(key)
                code, kind = f"({code} {local(name)})", callee.parts[-1]
        if kind.head not in (list, tuple) or set(kind.parts) != {INT}:
            self.source.refuse(key, "a key must be a list or a tuple of integers")
        if kind.head is tuple:
            names = [f"k{k}" for k in range(len(kind.parts))]
            code = f"let '({', '.join(names)}) := {code} in [{'; '.join(names)}]"
        return Term(f"(Python.sorted (fun {local(name)} => {code}) {items.code})", items.kind)

    def call(self, node: ast.Call, scope: Scope) -> Term:
        """A call of a built-in function, a record, or a function of the spec."""
        callee = bare(self.source.find(node.func))
        match node.args, node.keywords:
            case [ast.GeneratorExp(item, loops), *more], keywords:
                code, listed = self.comprehension(item, loops, scope)
                kind, shape = listed.parts[0], (*(None for _ in more), *(k.arg for k in keywords))
                name = CONSUMERS.get((callee, kind, shape)) or self.source.refuse(node)
                rest = (self.as_kind(a, scope, kind) for a in (*more, *(k.value for k in keywords)))
                return Term(f"({' '.join([name, code, *rest])})", kind)
            case [a], [ast.keyword("key", key)] if callee is sorted:
                return self.sort(self.looped(a, scope), key, scope)
            case [a], [] if callee is len and (sized := self.term(a, scope)).kind.head in (
                *ORDERED,
                set,
            ):
                return Term(f"(Python.len {sized.code})", INT)
            case [a], [] if callee is list:
                return self.looped(a, scope)
            case [a], [] if callee is set:
                return self.as_set(self.looped(a, scope), node)
            case given, [] if callee in (min, max, abs, Fraction):
                return self.on_integers(callee, node, given, scope)
            case given, [] if is_record(callee) and len(given) == len(callee._fields):
                kind = self.declared(callee, node)
                make = kinds.coq_type(kind, self.output).replace(".", ".make_")
                return Term(
                    f"({make} {' '.join(self.as_kind(a, scope, INT) for a in given)})", kind
                )
            case given, [] if (function := self.term(node.func, scope)).kind.head is abc.Callable:
                return self.apply(
                    function, getattr(callee, "__defaults__", None) or (), node, scope
                )
        self.source.refuse(node)

    def apply(
        self, function: Term, defaults: tuple[Any, ...], node: ast.Call, scope: Scope
    ) -> Term:
        """Arguments by position, with the defaults filled in; or else one starred tuple."""
        *wanted, result = function.kind.parts
        match node.args:
            case [ast.Starred(value)] if len(wanted) == 2:
                pair = self.as_kind(value, scope, Kind(tuple, tuple(wanted)))
                return Term(f"(Python.star {function.code} {pair})", result)
        missing = len(wanted) - len(node.args)
        if not 0 <= missing <= len(defaults):
            self.source.refuse(node, "the number of arguments is wrong")
        given = [self.as_kind(a, scope, kind) for a, kind in zip(node.args, wanted, strict=False)]
        given += [self.constant(value, node).code for value in defaults[len(defaults) - missing :]]
        return Term(f"({' '.join([function.code, *given])})", result)


def translate(functions: Iterable[Any]) -> dict[str, str]:
    """These functions and all that they use, as the text of a Coq file for each module."""
    output = Output("Python")
    for function in functions:
        Function(bare(function), output).reference()
    return output.files()
