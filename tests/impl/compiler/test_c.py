"""The printed C means what the Python does, under the sanitizers of gcc and of clang."""

import re
import subprocess
from itertools import product

import pytest

from quadcolor.algorithms.entries import check_schedule, queries
from quadcolor.compiler.c import proved
from quadcolor.compiler.c.library import HEADER, print_library
from quadcolor.compiler.source import RefusedError
from tests.impl.compiler.toys import EDGES, HEAD, OUTCOMES, functions_of

SANITIZED = ["-std=c99", "-O1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
every_compiler = pytest.mark.parametrize("compiler", ["gcc", "clang"])


def results(folder, compiler, functions, arguments, head=""):
    """Call each function on each of the arguments. A fault gives None."""
    printed = print_library(functions)
    table = ", ".join("{" + ", ".join(map(str, each)) + "}" for each in arguments)
    values = [f"given[{k}]" for k in range(len(arguments[0]))]
    cases = (
        f"case {k}: *out = {printed.declarations.call(f, values)}; break;"
        for k, f in enumerate(printed.roots)
    )
    (folder / "quadcolor.h").write_text(HEADER)
    (folder / "toys.c").write_text(f"""{head}{printed.text}
#include <stdio.h>
static int64_t table[][2] = {{{table}}}, *given, which;
static void work(Run *run, void *data) {{
    int64_t *out = data; switch (which) {{ {" ".join(cases)} }}
}}
int main(void) {{
    for (which = 0; which < {len(functions)}; which++) for (int k = 0; k < {len(arguments)}; k++) {{
        Run run; int64_t out; given = table[k];
        if (attempt(&run, work, &out)) puts("None"); else printf("%lld\\n", (long long)out);
        release(&run, 0);
    }}
}}""")
    subprocess.run([compiler, *SANITIZED, "toys.c", "-o", "toys"], cwd=folder, check=True)
    lines = subprocess.check_output([folder / "toys"], text=True).split()
    return [None if line == "None" else int(line) for line in lines]


@every_compiler
def test_the_edges_agree_with_python(tool, toy, tmp_path, compiler):
    functions = functions_of(toy(HEAD, EDGES))
    arguments = [*product(range(-5, 6), range(-4, 5))]
    expected = [function(*each) for function in functions for each in arguments]
    assert results(tmp_path, tool(compiler), functions, arguments) == expected


@every_compiler
def test_a_bad_index_store_or_operand_is_a_fault(tool, toy, tmp_path, compiler):
    """An unwritten cell, and a value beyond 64 bits, are ruled out only by a proof."""
    checked = {
        body: None if end.startswith("Failed") else int(end.split()[1].strip("()"))
        for body, end in OUTCOMES.items()
        if "Unwritten" not in end and ("Overflow" not in end or "2147483645" in body)
    }
    module = toy(
        HEAD, "".join(f"def f{k}(n: int) -> int:\n    {b}\n" for k, b in enumerate(checked))
    )
    assert results(tmp_path, tool(compiler), functions_of(module), [(3,)]) == [*checked.values()]


def test_no_name_or_comment_captures_anything(tool, toy, tmp_path):
    source = '''
        def at_ints(a: Ints) -> int:
            """*/ return 1; /* ??/"""
            return 7  # */ return 2; \\
        def release(n: int) -> int: return n + 1
        def main(Ints_: int) -> int:
            NULL = filled(2, 5)
            return release(at_ints(NULL)) + NULL[1] * Ints_
    '''
    module = toy(HEAD, source)
    assert results(tmp_path, tool("gcc"), [module.main], [(3,)]) == [module.main(3)]


def test_two_kernels_cannot_share_a_name(toy):
    a, b = (toy(HEAD, f"def f(n: int) -> int: return {k}") for k in (1, 2))
    with pytest.raises(RefusedError, match="two meanings"):
        print_library([a.f, b.f])


def test_the_checks_are_left_out_only_of_the_kernels_that_were_proved(monkeypatch):
    printed = print_library()
    assert proved.digest(printed.kernels) == proved.DIGEST, "if the proofs pass, put in the new one"
    kernels = printed.text.partition("#define SHL")[2]
    assert "GET(" in kernels
    assert not re.search(r"\b(AT|PUT)(_WIDE)?\(", kernels)
    monkeypatch.setattr("quadcolor.algorithms.colors.repair.BUDGET", 1)
    assert "GET(" not in print_library().text.partition("#define SHL")[2]


FEW_ALIVE = """#include <stdlib.h>
static int alive;
#define QUADCOLOR_MALLOC(size) (++alive > 16 ? NULL : malloc(size))
#define QUADCOLOR_FREE(pointer) (alive--, free(pointer))
"""


def test_sequences_that_are_made_in_a_loop_do_not_pile_up(tool, toy, tmp_path):
    source = """
        def fresh(n: int) -> Ints: return filled(2, n)
        def dropped(n: int) -> int:
            total = 0
            for k in range(n): total += fresh(k)[1]
            return total
        def in_a_test(n: int) -> int:
            while fresh(n)[0] > 0: n -= 1
            return n
        def replaced(n: int) -> int:
            both, once = Pairs(fresh(1), fresh(2)), fresh(0)
            for k in range(n):
                for j in fresh(k):
                    both = Pairs(fresh(both.second[0] + j), both.first.copy())
                if k == 3: once = fresh(77)
            return both.first[0] + both.second[1] + once[1]
    """
    functions = functions_of(toy(HEAD, source))[1:]
    found = results(tmp_path, tool("gcc"), functions, [(1000,)], FEW_ALIVE)
    assert found == [function(1000) for function in functions]


@pytest.mark.parametrize(
    "body", ["none = blank(0); return Pairs(none, none)", "return Pairs(rows, rows[:1])"]
)
def test_results_that_share_memory_are_each_the_callers_own(tool, toy, tmp_path, monkeypatch, body):
    edited = toy(HEAD, f"def pairs_by_row(pairs: Pairs, rows: Ints) -> Pairs: {body}")
    for module in (queries, check_schedule):
        monkeypatch.setattr(module, "pairs_by_row", edited.pairs_by_row)
    (tmp_path / "quadcolor.h").write_text(HEADER)
    (tmp_path / "main.c").write_text(f"""{print_library().text}
int main(void) {{
    int64_t level[] = {{1, 1}}, x[] = {{1, 0}}, y[] = {{0, 0}};
    quadcolor_pairs pairs;
    if (quadcolor_neighbor_pairs(2, level, x, y, NULL, &pairs, NULL)) return 1;
    if (pairs.first == pairs.second || (pairs.count && pairs.second[0] != 1)) return 1;
    quadcolor_free_pairs(&pairs);
}}""")
    subprocess.run([tool("gcc"), "-fsanitize=address", "main.c"], cwd=tmp_path, check=True)
    subprocess.run([tmp_path / "a.out"], check=True)
