"""Random kernels, rich in aliasing. On those that the front end takes, Python, C and Coq agree."""

import random
from contextlib import suppress

import pytest

from quadcolor.compiler.front_end import checked_kernels
from quadcolor.compiler.source import RefusedError
from quadcolor_proofs.coq.translate import kernels
from tests.impl.compiler.test_c import results
from tests.impl.compiler.toys import HEAD
from tests.proofs.coq.evaluation import agrees, run_in_coq

pytestmark = pytest.mark.slow

HELPERS = """
def same(a: Ints) -> Ints: return a
def fresh(n: int) -> Ints: return filled(3, n)
def either(a: Ints, b: Ints, n: int) -> Ints:
    if n % 2 == 0: return a
    return b
def both(a: Ints) -> Pairs: return Pairs(a, a)
def turned(p: Pairs) -> Pairs: return Pairs(p.second, p.first.copy())
def move(a: Ints, b: Ints) -> None: a[0], a[1] = b[1] + 1, b[0] + a[0]
def digest(a: Ints) -> int: return a[0] + 7 * a[1] + len(a)
"""
SHARED = ["{s}", "{s}[:2]", "same({s})", "either({s}, {s}, {n})", "turned({p}).first"]
FRESH = ["{s}.copy()", "fresh({n})", "filled(2, {n})", "turned({p}).second", "same(fresh({n}))"]
SEQUENCES = SHARED + FRESH + FRESH  # so that a fair part of the kernels is accepted
RECORDS = ["{p}", "Pairs({s}, {s})", "both({s})", "turned({p})", "Pairs({s}.copy(), fresh({n}))"]
NUMBERS = ["n", "n + 1", "{s}[0]", "{s}[1] % 50", "digest({s}) % 50", "3"]
ARGUMENTS = [(0,), (1,), (6,)]


class Writer:
    def __init__(self, seed):
        self.draw = random.Random(seed)
        self.names = 0

    def fill(self, template, scope):
        """Put a random sequence, record or number in the place of each {s}, {p} and {n}."""
        while "{" in template:
            before, _, rest = template.partition("{")
            fields = [f"{p}.{field}" for p in scope["p"] for field in ("first", "second")]
            choices = {"s": scope["s"] * 2 + fields, "p": scope["p"], "n": NUMBERS}[rest[0]]
            template = before + self.draw.choice(choices) + rest[2:]
        return template

    def block(self, outer, depth):
        scope = {kind: list(names) for kind, names in outer.items()}
        pick = self.draw.choice
        for _ in range(self.draw.randint(2, 5 - depth)):
            self.names += 1
            new = f"v{self.names}"
            kind = pick("ssp")
            value = pick(SEQUENCES if kind == "s" else RECORDS)
            stores = [f"{new} = {value}", f"{pick(scope[kind])} = {value}", "{s}[0] = {n}"]
            lines = [*stores, *stores, "{s}[1] += 1", "move({s}, {s})", "n = {n}"]
            if depth < 2:
                lines += [f"for {new} in range(3):", f"for {new} in {{s}}:", "if {n} > 2:"]
            line = pick(lines)
            yield self.fill(line, scope)
            if line.endswith(":"):
                yield from (f"    {inner}" for inner in self.block(scope, depth + 1))
            elif line.startswith(f"{new} ="):
                scope[kind].append(new)
        seen = [*scope["s"], *(f"{p}.first" for p in scope["p"]), "p.second"]
        yield f"total = (31 * total + {' + 3 * '.join(f'digest({s})' for s in seen)}) % 1000003"

    def kernel(self, name):
        start = "total, a, b, p = 0, fresh(n), fresh(2), Pairs(fresh(4), fresh(5))"
        lines = [start, *self.block({"s": ["a", "b"], "p": ["p"]}, 0), "return total"]
        return f"def {name}(n: int) -> int:\n" + "".join(f"    {line}\n" for line in lines)


def test_python_sanitized_c_and_coq_agree(coq, tool, toy, tmp_path):
    sources = {f"f{seed}": Writer(seed).kernel(f"f{seed}") for seed in range(400)}
    module = toy(HEAD, HELPERS + "".join(sources.values()))
    accepted = []
    for name in sources:
        with suppress(RefusedError):
            checked_kernels([getattr(module, name)])
            accepted.append(getattr(module, name))
    with_loops = [f for f in accepted if " for " in sources[f.__name__]]
    assert len(with_loops) > 15
    assert 100 < len(accepted) < 300
    calls = [(function, n) for function in accepted for (n,) in ARGUMENTS]
    expected = [function(n) for function, n in calls]
    assert results(tmp_path, tool("gcc"), accepted, ARGUMENTS) == expected
    commands = [
        agrees(f"match {module.__name__}.{f.__name__} {n} with Done a _ => a | _ => -1 end", value)
        for (f, n), value in zip(calls, expected, strict=True)
    ]
    run_in_coq("Machine", commands, kernels.translate(accepted))
