"""The printed C means what the Python does, under the sanitizers of gcc and of clang."""

import subprocess
from itertools import product

import pytest

from quadcolor.compiler.c import proved
from quadcolor.compiler.c.library import HEADER, print_library
from quadcolor.compiler.source import RefusedError
from tests.impl.compiler.toys import EDGES, HEAD, OUTCOMES, functions_of

SANITIZED = ["-std=c99", "-O1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
every_compiler = pytest.mark.parametrize("compiler", ["gcc", "clang"])


def results(folder, compiler, functions, arguments):
    """Of each function on each of the arguments. A fault gives None."""
    printed = print_library(functions)
    table = ", ".join("{" + ", ".join(map(str, each)) + "}" for each in arguments)
    values = [f"given[{k}]" for k in range(len(arguments[0]))]
    cases = (
        f"case {k}: *out = {printed.printer.call(f, values)}; break;"
        for k, f in enumerate(printed.roots)
    )
    (folder / "quadcolor.h").write_text(HEADER)
    (folder / "toys.c").write_text(f"""{printed.text}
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
    functions, arguments = functions_of(toy(HEAD, EDGES)), [*product(range(-5, 6), range(-4, 5))]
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
    sweep, faults = (
        printed.text.partition(f" {f}(Run")[2].partition("\n}")[0] for f in ("sweep", "faults_in")
    )
    assert "GET(" in sweep and "AT(" not in sweep and "AT_WIDE(" in faults and "GET(" not in faults
    monkeypatch.setattr("quadcolor.algorithms.colors.repair.BUDGET", 1)
    assert "GET(" not in print_library().text.partition("#define SHL")[2]
