"""The translated kernels compute what the kernels do, fail where compiled code would go wrong,
and count their steps. All else is refused."""

import copy
import inspect
import random
import sys
from itertools import product

import numpy as np
import pytest

from quadcolor import compiler
from quadcolor.algorithms import check, flat, four, neighbors, six, sweep, three, tree, z_order
from quadcolor.examples import degree_five
from quadcolor_proofs.coq.translate import kernels
from quadcolor_proofs.coq.translate.source import RefusedError
from quadcolor_spec.orders import z_order as in_z_order
from quadcolor_spec.squares import Square
from quadcolor_spec.trees import from_code
from tests.proofs.coq.evaluation import agrees, coq_list, run_in_coq, translated_functions

HEAD = "from quadcolor.algorithms.flat import *"
HELPERS = """
Definition narrow l :=
  {| size := size (column l); bits := 32; written _ := true; cell := cell (column l) |}.
Definition cells s := map (fun i => if written s i then cell s i else -1) (count (size s)).
Definition result {A B} (show : A -> B) r := match r with Done a _ => Some (show a) | _ => None end.
"""
MESHES = [
    [],
    [Square(0, 0, 0)],
    from_code("100011000001100000000"),
    degree_five(),
    [Square(1, 0, 0), *(Square(60, 2**59 + i, 2**59 - j) for i, j in ((0, 0), (0, 1), (1, 2)))],
]


def is_record(kind):
    return hasattr(kind, "_fields")


def given(value, kind):
    if is_record(kind):
        fields = map(given, value, kind.__annotations__.values())
        return f"(flat.make_{kind.__name__} {' '.join(fields)})"
    if isinstance(value, list):
        return f"({'column' if kind is flat.Wide else 'narrow'} {shown(value)})"
    return shown(value)


def shown(value):
    if isinstance(value, list | tuple):
        return coq_list(map(shown, value))
    return str(value).lower() if isinstance(value, bool) else f"({value})"


def show(kind):
    """The Coq function that makes a result comparable."""
    if is_record(kind):
        fields = (f"cells (flat.{kind.__name__}_{field} r)" for field in kind._fields)
        return f"(fun r => {coq_list(fields)})"
    return "cells" if kind in (flat.Ints, flat.Wide) else "id"


def run_them_all(squares, draw):
    columns = [[s[k] for s in in_z_order(squares)] for k in range(3)]
    z_order.first_misplaced(*columns)
    z_order.first_misplaced(*(column[::-1] for column in columns))
    z_order.first_misplaced(*(column[:1] * 2 for column in columns))
    built = tree.build_tree(*columns)
    for kernel in (three.three, four.four, sweep.sweep, six.six):
        kernel(built)
    for corners in (False, True):
        neighbors.neighbor_pairs(built, corners)
        colors = [draw.choice([-(2**63), -1, 0, 1, 2**63 - 1]) for _ in squares]
        check.check(built, colors, corners, 1)


def recorded_calls(names, draw):
    """Some of the calls that each function gets: its arguments before and after, and its result."""
    calls, stack = {name: [] for name in names.values()}, []

    def profile(frame, event, result):
        if frame.f_code in names and event in ("call", "return"):
            arguments = frame.f_code.co_varnames[: frame.f_code.co_argcount]
            values = [frame.f_locals[name] for name in arguments]
            seen = calls[names[frame.f_code]]
            if event == "call":
                stack.append(
                    copy.deepcopy(values) if draw.random() < 8 / (1 + len(seen) ** 2) else None
                )
            elif (before := stack.pop()) is not None:
                seen.append((before, copy.deepcopy(values), copy.deepcopy(result)))

    sys.setprofile(profile)
    try:
        for squares in MESHES:
            run_them_all(squares, draw)
    finally:
        sys.setprofile(None)
    return calls


def test_every_translated_kernel_agrees_with_python(coq):
    functions = translated_functions("algorithms", "quadcolor.algorithms")
    calls = recorded_calls({f.__code__: name for name, f in functions.items()}, random.Random(1))
    commands = [HELPERS]
    assert len(functions) > 40
    for name, function in functions.items():
        signature = inspect.signature(function)
        kinds = [parameter.annotation for parameter in signature.parameters.values()]
        assert calls[name], name
        for before, after, result in calls[name]:
            viewer, value = show(signature.return_annotation), shown(result)
            if result is None:  # it gives back what it writes to
                changed = [(k, v) for k, v in zip(kinds, after, strict=True) if k is not int]
                value = f"({', '.join(shown(v) for _, v in changed)})"
                viewer = (
                    show(changed[0][0])
                    if len(changed) == 1
                    else "(fun '(a, b) => (cells a, cells b))"
                )
            call = f"({name} {' '.join(map(given, before, kinds))})"
            commands.append(agrees(f"result {viewer} {call}", f"Some {value}"))
    run_in_coq("Machine", commands)


EDGES = """
def divide(a: int, b: int) -> int: return a // (b * b + 1) + 100 * (a % (b * b + 1))
def shifts(a: int, b: int) -> int: return (a >> (b & 3)) + 100 * (a << (b & 3))
def bitwise(a: int, b: int) -> int: return (a & b) + 100 * (a | b) + 10000 * (a ^ b)
def swap(a: int, b: int) -> int:
    a, b = b, a + b
    return 100 * a + b
def lazy(a: int, b: int) -> int:
    cells = filled(2, 5)
    return 1 if a >= 0 and a < 2 and cells[a] > b or not b < 3 else cells[1]
def in_order(a: int, b: int) -> int:
    cells = filled(8, 0)
    k = a & 7
    k, cells[k] = b & 7, 9
    other = cells.copy()
    other[k] += 1
    return cells[b & 7] + 100 * other[k]
def loops(a: int, b: int) -> int:
    total = 0
    for i in range(a, b):
        b -= 1
        total = 3 * total + i
    for j in range(a, b, -1):
        total = 3 * total + j
    while a < 2:
        a += 1
        if a == b:
            total += 1
    return total
"""


def test_the_edges_agree_with_python_and_with_compiled_code(coq, toy, tmp_path, monkeypatch):
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))
    module, commands = toy(HEAD, EDGES), [HELPERS]
    functions = [
        f for f in vars(module).values() if getattr(f, "__module__", "") == module.__name__
    ]
    for function, a, b in product(functions, range(-5, 6), range(-4, 5)):
        assert compiler.compiled(function)(np.int64(a), np.int64(b)) == function(a, b)
        call = f"result id ({module.__name__}.{function.__name__} ({a}) ({b}))"
        commands.append(agrees(call, f"Some ({function(a, b)})"))
    run_in_coq("Machine", commands, kernels.translate(functions))


OUTCOMES = {
    "return filled(3, 0)[n]": "Failed BadIndex",
    "return filled(3, 0)[2 - n]": "Failed BadIndex",
    "return len(filled(2, 0)[:n])": "Failed BadIndex",
    "return blank(4)[n]": "Failed Unwritten",
    "return blank(4).copy()[n]": "Failed Unwritten",
    "return len(filled(1, 2147483645 + n))": "Failed Overflow",
    "a = blank(1); a[0] = 2147483645 + n; return 0": "Failed Overflow",
    "a = blank(1); a[0] = 2147483644 + n; return a[0]": "Done 2147483647 1",
    "a = blank_wide(1); a[0] = n << 40; return a[0] >> 40": "Done 3 1",
    "return 9223372036854775805 + n": "Failed Overflow",
    "return -9223372036854775806 - n": "Failed Overflow",
    "return -9223372036854775805 - n": "Done (-9223372036854775808) 0",
    "return n << 62": "Failed Overflow",
    "return n >> 64": "Failed BadOperand",
    "return n >> -1": "Failed BadOperand",
    "return n // 0": "Failed BadOperand",
    "return len(blank(0 - n))": "Failed BadOperand",
    "return len(filled(10 * n, 0).copy())": "Done 30 60",
    "for i in range(n):\n        for j in range(n): n += 0\n    return n": "Done 3 12",
    "while n > 0: n -= 1\n    return n": "Done 0 3",
}


def test_failures_and_steps(coq, toy):
    module = toy(
        HEAD, "".join(f"def f{k}(n: int) -> int:\n    {b}\n" for k, b in enumerate(OUTCOMES))
    )
    functions = [getattr(module, f"f{k}") for k in range(len(OUTCOMES))]
    calls = (f"{module.__name__}.{f.__name__} 3" for f in functions)
    run_in_coq("Machine", list(map(agrees, calls, OUTCOMES.values())), kernels.translate(functions))


CALLEES = """
def same(a: Ints) -> Ints: return a
def move(a: Ints, b: Ints) -> None: a[0] = b[0]
def twice(a: Ints) -> Pairs: return Pairs(a, a)
"""
REFUSED = {
    "a write through a second name": "b = a; b[0] = 1",
    "a write under a second name": "b = a; a[0] = 1",
    "a write under a view": "b = a[:1]; a[0] = 1",
    "a write under a record": "p = Pairs(a, blank(1)); a[0] = 1",
    "a write under a result": "b = same(a); a[0] = 1",
    "a record of one sequence twice": "p = twice(blank(1)); p.first[0] = 1",
    "one sequence as two arguments": "move(a, a)",
    "a write to what a loop reads": "for v in a: a[0] = v",
    "a name and a write at once": "a[0], b = 1, a",
    "a write to a result": "same(a)[0] = 1",
    "a sequence that is set again": "a = blank(1)",
    "a choice of sequences": "b = a if n > 0 else a",
    "a break": "while n > 0: break",
    "a return from a loop": "for k in range(n): return k",
    "a loop with an else": "while n > 0: n -= 1\n    else: n = 1",
    "a step of two": "for k in range(0, n, 2): n += 1",
    "a loop variable that lives on": "for n in range(3): a[0] = 1",
    "a variable from the round before": "for k in range(n): n = m; m = k",
    "an integer as a condition": "if n: n = 1",
    "a chain of comparisons": "if 0 < n < 2: n = 1",
    "a chain of assignments": "m = k = 1",
    "a power": "n = 2**n",
    "a float": "n = n / 2",
    "a literal beyond 64 bits": "n = 9223372036854775808",
    "a slice with a start": "b = a[1:]",
    "a list": "b = [1]",
    "a comprehension": "b = [k for k in a]",
    "a hidden loop": "n = max(a)",
    "a result that is dropped": "same(a)",
    "a keyword": "b = same(a=a)",
    "a global": "global m",
}


@pytest.mark.parametrize("name", REFUSED)
def test_it_is_refused_with_file_and_line(toy, name):
    source = (
        f"def f(n: int) -> int:\n    a = filled(2, 0)\n    {REFUSED[name]}\n    return n{CALLEES}"
    )
    module = toy(HEAD, source)
    with pytest.raises(RefusedError, match=rf"{module.__name__}\.py:4: "):
        kernels.translate([module.f])


@pytest.mark.parametrize(
    "source",
    [
        "def f(n: int) -> int: return f(n)",
        "def f(a: Ints) -> int:\n a[0] = 1\n return 1",
        "def f(n: int) -> int:\n if n > 0: m = 1\n return m",
        "def f(n: int) -> int:\n if n > 0: return 1",
        "def f(a: Ints) -> Ints:\n if len(a) > 0: return a\n return blank(1)",
    ],
)
def test_a_function_that_cannot_be_modeled_is_refused(toy, source):
    with pytest.raises(RefusedError, match=r"\.py:\d+: "):
        kernels.translate([toy(HEAD, source).f])
