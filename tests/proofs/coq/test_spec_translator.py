"""The translated spec computes what the spec does, and all else is refused."""

import inspect
import random
from collections import abc
from fractions import Fraction
from itertools import product
from typing import get_args, get_origin

import pytest

from quadcolor.compiler.source import RefusedError
from quadcolor.examples import LOWER_BOUND_CODES
from quadcolor_proofs.coq.translate import spec
from quadcolor_spec import boxes, configurations, periodic, squares, trees
from quadcolor_spec.boxes import Box
from quadcolor_spec.hanging import Point
from quadcolor_spec.periodic import Domain
from quadcolor_spec.squares import Square
from tests.proofs.coq.evaluation import agrees, coq_list, run_in_coq, translated_functions

pytestmark = pytest.mark.slow

HEAD = "from collections.abc import *; from functools import *; from typing import NamedTuple"
TREES = [trees.from_code(code) for code in ("10000", *list(LOWER_BOUND_CODES.values())[:3])]


def module_of(value):
    return value.__module__.rpartition(".")[2]


def written(value):
    match value:
        case bool():
            return str(value).lower()
        case int():
            return f"({value})"
        case Square() | Box() | Domain():
            return (
                f"({module_of(value)}.make_{type(value).__name__} {' '.join(map(written, value))})"
            )
        case tuple():
            return f"({', '.join(map(written, value))})"
        case dict():
            return coq_list(map(written, value.items()))
        case list():
            return coq_list(map(written, value))
        case _ if callable(value):
            return f"{module_of(value)}.{value.__name__}"
    raise TypeError(value)


def drawn(name, kind, draw, mesh):
    """Mostly from one mesh, so that the squares meet. Otherwise negative, huge or at an edge."""
    if kind is int:
        return draw.choice([-3, -1, 0, 1, 2, 3, 4, 5, 61])
    if kind is bool:
        return draw.random() < 0.5
    if kind is Domain:
        return periodic.domain(mesh, draw.random() < 0.5, draw.random() < 0.5)
    if kind == Point:
        return draw.randrange(-2, 5), draw.randrange(-2, 5)
    if name == "contact":
        return draw.choice([boxes.touch, boxes.share_edge])
    if kind is Box:
        return Box(*(draw.randrange(-2, 4) for _ in range(3)))
    if kind is Square:
        level = draw.choice([-1, 0, 1, 2, 40, 70])
        edges = [-(2**65) - 1, -3, -1, 0, 1, 2 ** abs(level) - 1, 2 ** abs(level)]
        odd = Square(level, draw.choice(edges), draw.choice(edges))
        return draw.choice(mesh) if mesh and draw.random() < 0.7 else odd
    if get_origin(kind) is abc.Callable:
        return draw.choice([squares.touch, squares.share_edge])
    if get_origin(kind) is abc.Mapping:
        keys = mesh if name == "block" else draw.sample(mesh, min(len(mesh), 4))
        return {s: draw.randrange(-1, 4) for s in keys}
    if get_args(kind) == (int,):
        return [draw.randrange(-1, 4) for _ in range(draw.randrange(7))]
    if name == "chain" and mesh and draw.random() < 0.7:
        return draw.choice(configurations.good_chains(mesh) or [[]])
    if name in ("chain", "link", "found", "before", "after"):
        return draw.sample(mesh, min(len(mesh), draw.randrange(3)))
    odd = [drawn(name, Square, draw, mesh)] if draw.random() < 0.2 else []
    odd = [] if name in ("fine", "coarse") else odd  # of level 70, it has too many ancestors
    return mesh[: draw.choice([2, 99, 99])] + odd


def case(name, function, draw):
    tree = draw.choice(TREES)
    mesh = draw.sample(tree, draw.choice([len(tree), draw.randrange(len(tree))]))
    parameters = inspect.signature(function).parameters
    arguments = [drawn(n, p.annotation, draw, mesh) for n, p in parameters.items()]
    if "on" in parameters:  # a domain is one of a subset, and has nothing deeper in it
        mesh = mesh or tree
        own = {"on": drawn("on", Domain, draw, mesh), "squares": mesh, "s": draw.choice(mesh)}
        arguments = [own.get(n, each) for n, each in zip(parameters, arguments, strict=True)]
    call = f"({name} {' '.join(map(written, arguments))})"
    result = function(*arguments)
    if callable(result):  # which is then called too, on squares of the mesh
        more = [draw.choice(mesh or tree) for _ in inspect.signature(result).parameters]
        call = f"({call} {' '.join(map(written, more))})"
        result = result(*more)
    if isinstance(result, Fraction):
        return agrees(
            f"Qeq_bool {call} ({result.numerator} # {result.denominator})", "true"
        ), result
    if isinstance(result, set):
        has = f"forallb (fun s => existsb (squares.Square_eqb s) {call}) {written([*result])}"
        return agrees(f"({has}, len {call})", f"(true, {len(result)})"), len(result)
    return agrees(call, written(result)), repr(result)


def test_every_translated_function_agrees_with_python(coq):
    draw = random.Random(1)
    commands = []
    functions = translated_functions("spec", "quadcolor_spec")
    assert len(functions) > 35
    for name, function in functions.items():
        by_result = {}
        for _ in range(400):
            try:
                command, result = case(name, function, draw)
            except TypeError:  # a float, which the next test is about
                continue
            by_result.setdefault(result, []).append(command)
        assert len(by_result) > 1, name
        each = max(1, 40 // len(by_result))
        commands += [c for same in list(by_result.values())[:40] for c in same[:each]]
    run_in_coq("Python", commands)


def test_a_wrong_value_does_not_agree(coq):
    with pytest.raises(AssertionError, match="Unable to unify"):
        run_in_coq("Python", [agrees("squares.is_square (squares.make_Square 1 2 0)", "true")])


EDGES = """
class P(NamedTuple):
    v: int
def divide(a: int, b: int) -> int: return a // b
def rest(a: int, b: int) -> int: return a % b
def power(a: int, b: int) -> int: return a**b
def item(a: int, b: int) -> int: return [P(k) for k in range(a)][b].v
def part(a: int, b: int) -> list[int]: return [0, 1, 2][a:b]
def first(a: int, b: int) -> int: return next(k for k in range(a, b))
def largest(a: int, b: int) -> int: return max((-k for k in range(a, b)), default=7)
def least(a: int, b: int) -> int: return min((-k for k in range(a, b)), default=7)
def nested(a: int, b: int) -> list[int]:
    def down(k: int) -> list[int]: return [k, *down(k - 1)] if k > b else [k]
    return down(a)
def guarded(a: int, b: int) -> bool: return b == 0 or a // b > 0
def stops(a: int, b: int) -> bool: return any(6 // k > 0 for k in [1, a, b])
def stable(a: int, b: int) -> list[int]: return sorted([3, a, b, 0], key=lambda k: [k % 2])
def look_up(a: int, b: int) -> int:
    d: dict[int, int] = {}
    for k in [0, 1, a]:
        d[k] = len(list(d)) + 10 * k
    return d[b]
"""


def test_the_edges_of_python_and_what_it_leaves_undefined(coq, toy):
    module = toy(HEAD, EDGES)
    commands = []
    undefined = 0
    functions = [
        f for f in vars(module).values() if getattr(f, "__module__", "") == module.__name__
    ][1:]
    for function, a, b in product(functions, range(-4, 5), range(-4, 5)):
        call = f"{module.__name__}.{function.__name__} ({a}) ({b})"
        try:
            commands.append(agrees(call, written(function(a, b))))
        except (ArithmeticError, LookupError, StopIteration, TypeError):
            commands.append(f"Eval vm_compute in {call}.")
            undefined += 1
    results = run_in_coq("Python", commands, spec.translate(functions)).split("     = ")[1:]
    assert len(results) == undefined > 100
    assert all("undefined" in result for result in results)


REFUSED = {
    "a while loop": "while n: pass",
    "a handler": "try: pass\n    finally: pass",
    "a call for its effect": "print(n)",
    "an assertion": "assert n",
    "a second assignment": "n = 1",
    "an else": "if n > 0: return 1\n    else: return 2",
    "true division": "m = n / 2",
    "a float": "m = 0.5",
    "a shift": "m = n >> 1",
    "an integer as a condition": "m = 1 if n else 0",
    "the value of an or": "m = n or 1",
    "a boolean as a number": "m = (n > 0) + 1",
    "identity": "m = n is n",
    "a generator that is kept": "m = (k for k in q)",
    "an iterator that is kept": "m = enumerate(q)",
    "the order of a set": "m = [k for k in set(q)]",
    "a tuple that may be a list": "m = q == [1]",
    "a step": "m = q[::2]",
    "a keyword": "m = max(n, n, key=abs)",
    "a reverse": "m = sorted(q, key=abs, reverse=True)",
    "a mutation": "q.append(1)",
    "a name that is set later": "m = ONE\n    ONE = 2",
    "an unknown name": "m = nothing",
    "a function of a library": "m = reduce(max, q)",
    "a nested function": "def g() -> int: return 1",
    "a lambda that is kept": "m = lambda k: n",
    "a walrus": "m = (k := 1)",
}


@pytest.mark.parametrize("name", REFUSED)
def test_it_is_refused_with_file_and_line(toy, name):
    source = f"ONE = 1\ndef f(n: int, q: Sequence[int]) -> int:\n    {REFUSED[name]}\n    return n"
    module = toy(HEAD, source)
    with pytest.raises(RefusedError, match=rf"{module.__name__}\.py:4: |functools\.py"):
        spec.translate([module.f])


@pytest.mark.parametrize(
    "source",
    [
        "def f(n: int) -> int: return f(n)",
        "def f(*n: int) -> int: return 1",
        "def f(n) -> int: return 1",
        "f = lambda n: 1",
        "def g(n: int) -> int: return n\nf = wraps(g)(lambda n: -n)",
        "class P(NamedTuple):\n v: int\n def __eq__(a, b): return True\n"
        "def f(p: P) -> int: return 1",
    ],
)
def test_a_function_that_is_not_plain_is_refused(toy, source):
    with pytest.raises(RefusedError, match=r"\.py:\d+: "):
        spec.translate([toy(HEAD, source).f])


def test_a_name_means_what_it_is_bound_to_last(toy):
    source = """
    def g(n: int) -> int: return 111
    def f(n: int) -> int: return min(g(n), 0)
    def other(n: int) -> int: return 222
    g, min = other, max
    """
    (text,) = spec.translate([toy(HEAD, source).f]).values()
    assert "222" in text
    assert "111" not in text
    assert "Z.max" in text
