"""What is outside the subset is refused, with its file and line."""

from pathlib import Path

import pytest

from quadcolor.algorithms import flat
from quadcolor.compiler.c.library import ENTRIES
from quadcolor.compiler.front_end import checked_kernels
from quadcolor.compiler.source import RefusedError, is_record
from quadcolor_proofs.contract_check import coverage
from quadcolor_proofs.contract_check.large import INNER
from tests.impl.compiler.toys import HEAD

CALLEES = """
def same(a: Ints) -> Ints: return a
def move(a: Ints, b: Ints) -> None: a[0] = b[0]
def either(a: Ints, n: int) -> Ints:
    if n > 0: return blank(1)
    return a
@cache
def cached(n: int) -> Ints: return blank(n)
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
    "a sequence that is set to an old one": "b = blank(1); b = a",
    "a sequence that is set again under a view": "b = a[:1]; a = blank(1)",
    "a write under one of two results": "b = either(a, n); a[0] = 1",
    "a wide sequence for a narrow one": "b = same(blank_wide(1))",
    "a wide sequence in a narrow field": "p = Pairs(a, blank_wide(1))",
    "a narrow sequence in a wide field": "p = Pieces(a, a, a, a)",
    "a helper with a cache": "b = cached(1)",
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
        checked_kernels([module.f])


@pytest.mark.parametrize(
    "source",
    [
        "def f(n: int) -> int: return f(n)",
        "def f(a: Ints) -> int:\n a[0] = 1\n return 1",
        "def f(n: int) -> int:\n if n > 0: m = 1\n return m",
        "def f(n: int) -> int:\n if n > 0: return 1",
        "def f(a: Wide) -> Ints: return a",
        "def f(a: Ints) -> int:\n a = blank(1)\n return 1",
        "def f(a: float) -> int: return 1",
    ],
)
def test_a_function_that_cannot_be_modeled_is_refused(toy, source):
    with pytest.raises(RefusedError, match=r"\.py:\d+: "):
        checked_kernels([toy(HEAD, source).f])


def test_every_kernel_keeps_to_the_subset():
    assert set(map(coverage.label, checked_kernels([*ENTRIES, *INNER]))) == coverage.all_kernels()


def test_a_field_cannot_be_declared_narrower_than_its_values(monkeypatch):
    monkeypatch.setitem(flat.Tree.__annotations__, "x", flat.Ints)
    with pytest.raises(RefusedError, match="the type is wrong"):
        checked_kernels(ENTRIES)


def test_source_that_has_changed_since_it_was_loaded(toy):
    module = toy(HEAD, "def f(n: int) -> int: return n + 1")
    source = Path(module.__file__)
    source.write_text(source.read_text().replace("n + 1", "n + 2"))
    with pytest.raises(RefusedError, match="as this file has it"):
        checked_kernels([module.f])


def test_a_record_has_no_methods_of_its_own(toy):
    module = toy(HEAD, "class Odd(NamedTuple):\n    a: int\n    def __len__(self): return 5")
    assert is_record(flat.Tree)
    assert not is_record(module.Odd)


@pytest.mark.parametrize("decorators", ["@cache @promise", "@promise @cache", "@wrap @promise"])
def test_only_a_contract_is_looked_through(toy, decorators):
    source = f"""
import functools, icontract
promise = icontract.ensure(lambda: True)
wrap = lambda inner: functools.wraps(inner)(lambda n: inner(n + 1))
{decorators.replace(" ", chr(10))}
def helper(n: int) -> Ints: return blank(n)
@promise
def f(n: int) -> int: return len(helper(n))
"""
    with pytest.raises(RefusedError, match=r"\.py:\d+: "):
        checked_kernels([toy(HEAD, source).f])
    assert (
        len(checked_kernels([toy(HEAD, source.replace("@cache", "").replace("@wrap", "")).f])) == 2
    )
