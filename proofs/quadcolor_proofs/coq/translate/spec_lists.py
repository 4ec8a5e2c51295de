"""Translate the spec's lists, sets and comprehensions, and what its loops run over."""

import ast
from itertools import combinations
from typing import TYPE_CHECKING

from quadcolor_proofs.coq.translate.kinds import INT, ORDERED, Kind, Term, list_of

if TYPE_CHECKING:
    from quadcolor_proofs.coq.translate.spec_expressions import Expressions


def looped(expressions: "Expressions", node: ast.expr) -> Term:
    """Translate what a loop runs over, as a list.

    Python uses an iterator up as it reads it, so iterators are translated here and nowhere else.
    """
    match node:
        case ast.Tuple([_, *_] as items):
            return display(expressions, items)
        case ast.Call(keywords=[]) if iterator := _iterator(expressions, node):
            return iterator
    code, kind = expressions.term(node)
    if kind.head is dict:
        return Term(f"(Python.keys {code})", list_of(kind.parts[0]))
    if kind.head not in ORDERED:
        expressions.source.refuse(node, "this has no order to loop in")
    return Term(code, list_of(kind.parts[0]))


def _iterator(expressions: "Expressions", node: ast.Call) -> Term | None:
    """Translate a call that gives an iterator. Give None for any other call."""
    callee = expressions.source.find(node.func)
    match node.func, node.args:
        case ast.Attribute(owner, "values"), []:
            code, kind = expressions.term(owner)
            if kind.head is dict:
                return Term(f"(Python.values {code})", list_of(kind.parts[1]))
        case _, [items, ast.Constant(2)] if callee is combinations:
            code, kind = looped(expressions, items)
            pair = Kind(tuple, (kind.parts[0], kind.parts[0]))
            return Term(f"(Python.pairs {code})", list_of(pair))
        case _, [items] if callee is enumerate:
            code, kind = looped(expressions, items)
            numbered = Kind(tuple, (INT, kind.parts[0]))
            return Term(f"(Python.enumerate {code})", list_of(numbered))
        case _, [ast.List() as items] if callee is reversed:
            code, kind = looped(expressions, items)
            return Term(f"(rev {code})", kind)
        case _, [stop] if callee is range:
            return Term(f"(Python.range 0 {expressions.integer(stop)})", list_of(INT))
        case _, [start, stop] if callee is range:
            bounds = f"{expressions.integer(start)} {expressions.integer(stop)}"
            return Term(f"(Python.range {bounds})", list_of(INT))
    return None


def comprehension(
    expressions: "Expressions", item: ast.expr, loops: list[ast.comprehension]
) -> Term:
    """Translate a comprehension or a generator, as the list of its items."""
    loop, *inner_loops = loops
    code, kind = looped(expressions, loop.iter)
    pattern, bound = expressions.pattern(loop.target, kind.parts[0])
    inside = expressions.with_names(bound)
    for condition in loop.ifs:
        code = f"(filter (fun {pattern} => {inside.truth(condition)}) {code})"
    if inner_loops:
        items = comprehension(inside, item, inner_loops)
        return Term(f"(flat_map (fun {pattern} => {items.code}) {code})", items.kind)
    each = inside.term(item)
    return Term(f"(map (fun {pattern} => {each.code}) {code})", list_of(each.kind))


def display(expressions: "Expressions", items: list[ast.expr]) -> Term:
    """Translate a list that is written out, such as `[first, *rest]`."""
    parts = []
    for item in items:
        if isinstance(item, ast.Starred):
            parts.append(looped(expressions, item.value))
        else:
            code, kind = expressions.term(item)
            parts.append(Term(f"[{code}]", list_of(kind)))
        if parts[-1].kind != parts[0].kind:
            expressions.source.refuse(item, "the items differ in type")
    return Term(f"({' ++ '.join(part.code for part in parts)})", parts[0].kind)


def as_set(expressions: "Expressions", items: Term, node: ast.AST) -> Term:
    """Make a set of a list, by dropping its repeats."""
    equality = expressions.equality(items.kind.parts[0], node)
    return Term(f"(Python.distinct {equality} {items.code})", Kind(set, items.kind.parts))
