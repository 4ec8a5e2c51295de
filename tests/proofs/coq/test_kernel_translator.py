"""The translated kernels compute what the kernels do, fail where compiled code would go wrong,
and count their steps. All else is refused."""

import copy
import random
import sys
from itertools import product

import pytest

from quadcolor.algorithms.balance import growing
from quadcolor.algorithms.colors import repair
from quadcolor.algorithms.entries import (
    balance_mesh,
    check_schedule,
    color_mesh,
    plans,
    queries,
    rows,
    schedule_mesh,
    schedule_table,
)
from quadcolor.algorithms.options import Options
from quadcolor.algorithms.paper import six, three
from quadcolor.compiler.front_end import checked_kernels
from quadcolor.compiler.source import RefusedError
from quadcolor.compiler.types import BOOL, WIDE, Few, Record, Sequence
from quadcolor.examples import degree_five
from quadcolor_proofs.coq.translate import kernels
from quadcolor_spec.squares import Square
from quadcolor_spec.trees import from_code
from tests.impl.compiler.toys import EDGES, HEAD, OUTCOMES, functions_of
from tests.proofs.coq.evaluation import agrees, coq_list, run_in_coq, translated_functions

pytestmark = pytest.mark.slow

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
    [Square(3, x, y) for x in range(4) for y in range(6)],
    [Square(3, x, y) for x in range(5) for y in range(5)],
    [Square(1, 0, 0), *(Square(60, 2**59 + i, 2**59 - j) for i, j in ((0, 0), (0, 1), (1, 2)))],
]


def module_of(kind):
    return kind.__module__.rpartition(".")[2]


def given(value, kind):
    """Write a Python value as an argument in Coq."""
    if isinstance(kind, Record):
        inner = " ".join(map(given, value, dict(kind.fields).values()))
        return f"({module_of(kind.python_class)}.make_{kind.name} {inner})"
    if isinstance(kind, Sequence):
        return f"({'column' if kind == WIDE else 'narrow'} {shown(value, kind)})"
    return shown(value, kind)


def shown(value, kind):
    """Write a Python value in Coq, with tuples for records and lists for sequences."""
    if isinstance(kind, Record):
        return f"({', '.join(map(shown, value, dict(kind.fields).values()))})"
    if isinstance(kind, Few | Sequence):
        return coq_list(f"({each})" for each in value)
    return str(value).lower() if kind == BOOL else f"({value})"


def seen(term, kind):
    """Make a Coq term comparable with what `shown` gives."""
    if isinstance(kind, Record):
        prefix = f"{module_of(kind.python_class)}.{kind.name}"
        parts = [seen(f"({prefix}_{name} {term})", inner) for name, inner in kind.fields]
        return f"({', '.join(parts)})"
    return f"(cells {term})" if isinstance(kind, Sequence) else term


OPTIONS = [
    *(Options(0, algorithm, 0, 1, algorithm == 6) for algorithm in (0, 1, 2, 5, 6)),
    Options(2, 0, 0, 0, False),
    Options(3, 0, 3, 1, True),
    Options(2, 0, 1, 2, False),
    Options(1, 0, 3, 1, False),
    Options(9, 0, 0, 0, False),
]


def run_them_all(squares, draw):
    columns = [[s[k] for s in squares[::-1]] for k in range(3)]
    rows.put_in_order(*(column[:1] * 2 for column in columns))
    mesh = rows.put_in_order(*columns)
    three.three_top_down(mesh.tree)
    repair.repair(mesh.tree, [color or 5 for color in six.six(mesh.tree)], 5)
    splits = len(mesh.tree.split) // 4
    growing.with_more_room(growing.start_growing(mesh.tree, splits), splits + 1)
    colors = [draw.choice([0, 1, 2**63 - 1]) for _ in squares]
    for apart, size in ((1, 2), (2**20, 1), (1, -1)):
        nodes = [apart * (v % 7) - 1 for s in squares[:9] for v in s[1:]]
        found = schedule_table.schedule_table(nodes, len(nodes) // 2, 2, size)
        plans.plan_of(found.block, found.colors)
    schedule_table.first_place([3, 5, 4], 4)
    for options in OPTIONS:
        for kernel in (color_mesh.color_mesh, queries.pairs_in, queries.survey):
            kernel(mesh, options)
        queries.clashes_in(mesh, options, colors)
        schedule_mesh.schedule_mesh(mesh, options, 3)
        check_schedule.faults_in(mesh, options, colors, [k // 2 for k in range(len(squares))])
        if all(s.level < 9 for s in squares):
            balance_mesh.balance_mesh(mesh, options)


def recorded_calls(names, draw):
    """Record some calls of each function: its arguments before and after, and its result."""
    calls = {name: [] for name in names.values()}
    stack = []

    def profile(frame, event, result):
        if frame.f_code in names and event in ("call", "return"):
            arguments = frame.f_code.co_varnames[: frame.f_code.co_argcount]
            values = [frame.f_locals[name] for name in arguments]
            seen = calls[names[frame.f_code]]
            if event == "call":
                stack.append(
                    copy.deepcopy(values) if draw.random() < 2 / (1 + len(seen) ** 5) else None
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


SELDOM = {"conflict_graph.too_large", "conflict_graph.is_balanced_across"}  # these take a huge mesh


def test_every_translated_kernel_agrees_with_python(coq, monkeypatch):
    """Two constants are lowered, since long sequences are slow in Coq."""
    monkeypatch.setattr("quadcolor.algorithms.balance.refine.RESERVE", 9)
    monkeypatch.setattr("quadcolor.algorithms.conflicts.periodic_neighbors.USUAL_WRAPPED", 9)
    functions = translated_functions("algorithms", "quadcolor.algorithms")
    calls = recorded_calls({f.__code__: name for name, f in functions.items()}, random.Random(1))
    typed = {
        f"{module_of(f)}.{f.__name__}": k for f, k in checked_kernels(functions.values()).items()
    }
    commands = [HELPERS]
    assert len(functions) > 150
    assert {name for name in calls if not calls[name]} == SELDOM
    for name, kernel in typed.items():
        kinds = {parameter.name: parameter.type for parameter in kernel.parameters}
        for before, after, result in calls[name]:
            if kernel.result is None:  # it gives back what it writes to
                values = dict(zip(kinds, after, strict=True))
                pattern = f"'({', '.join(f'r{k}' for k in kernel.written)})"
                terms = (seen(f"r{k}", kinds[k]) for k in kernel.written)
                viewer = f"(fun {pattern} => ({', '.join(terms)}))"
                value = f"({', '.join(shown(values[k], kinds[k]) for k in kernel.written)})"
            else:
                viewer = f"(fun r => {seen('r', kernel.result)})"
                value = shown(result, kernel.result)
            call = f"({name} {' '.join(map(given, before, kinds.values()))})"
            commands.append(agrees(f"result {viewer} {call}", f"Some {value}"))
    run_in_coq("Machine", commands)


def test_the_edges_agree_with_python(coq, toy):
    module = toy(HEAD, EDGES)
    commands = [HELPERS]
    for function, a, b in product(functions_of(module), range(-5, 6), range(-4, 5)):
        call = f"result id ({module.__name__}.{function.__name__} ({a}) ({b}))"
        commands.append(agrees(call, f"Some ({function(a, b)})"))
    run_in_coq("Machine", commands, kernels.translate(functions_of(module)))


def test_failures_and_steps(coq, toy):
    module = toy(
        HEAD, "".join(f"def f{k}(n: int) -> int:\n    {b}\n" for k, b in enumerate(OUTCOMES))
    )
    functions = functions_of(module)
    calls = (f"{module.__name__}.{f.__name__} 3" for f in functions)
    run_in_coq("Machine", list(map(agrees, calls, OUTCOMES.values())), kernels.translate(functions))


@pytest.mark.parametrize(
    "helper",
    [
        "def read(a: Ints, i: int) -> int: return 0",
        "def size(a: Ints, i: int) -> int: return 0",
        "def negb(a: Ints, i: int) -> int: return 0",
    ],
)
def test_no_helper_captures_a_name_of_the_coq_text(toy, helper):
    body = f"n = {helper[4:8]}(a, 0)\n    return a[-1] if not n > len(a) else 0"
    module = toy(HEAD, f"{helper}\ndef f(a: Ints) -> int:\n    {body}")
    with pytest.raises(RefusedError, match=r"\.py:2: .* has a name that the Coq text uses"):
        kernels.translate([module.f])


def test_a_root_fails_on_a_sequence_of_another_width(coq, toy):
    module = toy(HEAD, "def f(a: Ints) -> int: return 1\ndef g(a: Wide) -> int: return 1")
    outcomes = {"f": "Failed BadOperand", "g": "Done 1 0"}
    commands = [agrees(f"{module.__name__}.{f} (column [])", end) for f, end in outcomes.items()]
    run_in_coq("Machine", commands, kernels.translate([module.f, module.g]))
