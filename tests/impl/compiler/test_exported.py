"""The library that `quadcolor export` writes."""

import re
import subprocess
from pathlib import Path

import pytest

import quadcolor
from quadcolor.compiler.c.library import print_library
from tests import commands
from tests.impl.compiler.conftest import WARNINGS
from tests.impl.compiler.test_c import SANITIZED, every_compiler

MESSAGES = """\
2 1 -1 row 1: level is out of range: it must be from 0 to 60
2 1 -1 row 1: x is out of range: it must be from 0 to 2^level - 1
2 1 -1 row 1: y is out of range: it must be from 0 to 2^level - 1
2 0 1 rows 0 and 1: the squares overlap, or one is repeated
2 0 1 rows 0 and 1: three needs a balanced mesh, and these are out of balance
2 -1 -1 three and four keep apart only squares that share an edge
2 -1 -1 adjacency has a value that this function does not take
algorithm has a value that this function does not take
periodic is out of range: it must be from 0 to 3
distance has a value that this function does not take
block is negative: it must be a size, or 0 for the usual one
distance has a value that this function does not take
n, width and their product must be from 0 to 2^31 - 1
n, width and their product must be from 0 to 2^31 - 1
node 2147483647: more than 4096 blocks write to it; if it is padding, use -1, or else leave it out
rows 0 and 2: they are in one block, but differ in color
row 1: the color is negative
row 1: the block is out of range: it must be from 0 to n - 1
"""


def sh(folder, *words):
    return subprocess.check_output(words, cwd=folder, text=True)


def test_it_is_the_text_that_python_compiles_and_has_the_kernels_words(exported):
    text = (exported / "quadcolor.c").read_text()
    assert text == print_library().text
    assert "each square on it is earlier than the one beneath" in text
    assert " sweep(Run *run" in text


@pytest.mark.parametrize("compiler", ["clang -std=c99", "g++ -x c++", "clang++ -x c++"])
def test_it_has_no_warning(tool, exported, compiler):
    name, *flags = compiler.split()
    assert sh(exported, tool(name), *flags, *WARNINGS, "-fsyntax-only", "quadcolor.c") == ""


def test_it_has_no_state_and_needs_only_memory(tool, library):
    symbols = [line.split()[-2:] for line in sh(library.parent, tool("nm"), library).splitlines()]
    assert not [name for kind, name in symbols if kind in "BbCDd"]
    assert all(name.startswith("quadcolor_") for kind, name in symbols if kind == "T")
    needed = "malloc|free|.*(set|long)jmp.*|mem(set|cpy|move)|strlen|__stack_chk_fail|_GLOBAL_.*"
    assert all(re.fullmatch(needed, name) for kind, name in symbols if kind == "U")


@every_compiler
@pytest.mark.slow
def test_nothing_leaks_and_nothing_is_undefined(tool, exported, tmp_path, compiler):
    harness = Path(__file__).with_name("harness.c")
    sh(tmp_path, tool(compiler), *SANITIZED, "-O0", "-I", exported, harness, "-o", "harness")
    calls, _, messages = sh(tmp_path, "./harness").partition("\n")
    assert int(calls) > 20_000
    assert messages == MESSAGES


@pytest.mark.slow
def test_it_passes_as_a_port(library, tmp_path):
    wrapper = Path(__file__).with_name("as_a_port.c")
    sh(tmp_path, "gcc", "-O2", "-I", library.parent, wrapper, library, "-o", "port")
    tasks = "--all", "--algorithm", "schedule", "--algorithm", "distance2"
    run = commands.verify("port", *tasks, "--exact", "--batch", "--", tmp_path / "port")
    assert run.status == 0, run.out
    assert run.out.endswith("own colors, 0 failed\n"), run.out


SYSTEM_HEADERS = """assert complex ctype dirent dlfcn errno fcntl fenv float glob inttypes limits
locale math poll pthread regex sched search semaphore signal stdio stdlib string strings sys/mman
sys/param sys/resource sys/socket sys/stat sys/time sys/wait termios time unistd wchar"""


def test_it_compiles_after_the_systems_headers(tool, exported, tmp_path):
    includes = [f"#include <{name}.h>" for name in SYSTEM_HEADERS.split()]
    (tmp_path / "all.c").write_text("\n".join([*includes, '#include "quadcolor.c"', ""]))
    flags = "-D_GNU_SOURCE", "-Wall", "-Wextra", "-Werror", "-fsyntax-only", "-I", exported
    assert sh(tmp_path, tool("gcc"), *flags, "all.c") == ""


def build_and_run(folder, compiler, library, source):
    arguments = ["-Wall", "-Wextra", "-Werror", "-I", library.parent]
    if compiler == "gfortran":
        arguments += ["-std=f2018", "-fopenmp", library.with_name("quadcolor_f.f90")]
    sh(folder, compiler, *arguments, source, library, "-o", "main")
    return sh(folder, "./main")


@pytest.mark.parametrize(
    ("language", "compiler", "name"),
    [("c", "gcc", "main.c"), ("c", "g++", "main.cpp"), ("fortran", "gfortran", "main.f90")],
)
def test_the_manuals_programs(tool, library, tmp_path, language, compiler, name):
    (page,) = (commands.REPOSITORY / "docs").rglob("c.md")
    (tmp_path / name).write_text(re.search(rf"```{language}\n(.*?)```", page.read_text(), re.S)[1])
    assert build_and_run(tmp_path, tool(compiler), library, name).split() == ["2", "1", "0"]


def test_the_manuals_loop_in_fortran(tool, library, tmp_path):
    page = (commands.REPOSITORY / "docs/c.md").read_text()
    (tmp_path / "main.f90").write_text(re.findall(r"```fortran\n(.*?)```", page, re.S)[1])
    load = build_and_run(tmp_path, tool("gfortran"), library, "main.f90")
    assert load.split() == ["1", "2", "2", "2", "1"]


def test_fortran_has_every_name_of_the_header_with_its_value(tool, library, tmp_path):
    header, module = (library.with_name(n).read_text() for n in ("quadcolor.h", "quadcolor_f.f90"))
    code = re.sub(r"(?s)/\*.*?\*/", "", header)
    constants = sorted(
        set(re.findall(r"QUADCOLOR_\w+", code)) - {"QUADCOLOR_H", "QUADCOLOR_VERSION"}
    )
    types = re.findall(r"typedef struct (\w+)", code)
    assert len(constants) == 18
    assert set(re.findall(r"quadcolor_\w+", code)) < set(re.findall(r"\w+", module))
    values = [*constants, *(f"(int)sizeof({name})" for name in types)]
    lines = "".join(f'printf("%d\\n", {value});' for value in values)
    (tmp_path / "main.c").write_text(
        '#include <stdio.h>\n#include "quadcolor.h"\n'
        f"int main(void) {{ puts(QUADCOLOR_VERSION); {lines} }}"
    )
    values = ["QUADCOLOR_VERSION", *constants, *(f"storage_size({name}()) / 8" for name in types)]
    (tmp_path / "main.f90").write_text(
        "\n".join(["use quadcolor", *(f"print *, {v}" for v in values), "end"])
    )
    in_c = build_and_run(tmp_path, "gcc", library, "main.c").split()
    assert in_c == build_and_run(tmp_path, tool("gfortran"), library, "main.f90").split()
    assert in_c[0] == quadcolor.__version__
    assert in_c[-5:] == ["24", "176", "24", "40", "32"]


def test_fortran_calls_every_function(tool, library, tmp_path):
    said = build_and_run(tmp_path, tool("gfortran"), library, Path(__file__).with_name("every.f90"))
    assert said == "rows 0 and 1: the squares conflict, and have the same color\n"


def test_the_assembly_agrees_with_the_serial_one_in_any_order_of_rows(library, tmp_path):
    flags = "-O2", "-fopenmp", "-Wall", "-Wextra", "-Werror", "-I", library.parent
    sh(tmp_path, "gcc", *flags, commands.EXAMPLES / "assembly.c", library, "-lm", "-o", "run")
    tasks = [
        dict(
            re.findall(
                r"(?m)^\| ([a-z ]+) \| \d+ \| (\d+) ", sh(tmp_path, "./run", "9000", "1", *order)
            )
        )
        for order in ([], ["shuffled"])
    ]
    assert tasks[0] == tasks[1]
    assert len(tasks[0]) == 6
    assert 8 < int(tasks[0]["blocks"]) < 99


def test_a_folder_that_cannot_be_made(tmp_path):
    (tmp_path / "file").touch()
    run = commands.quadcolor("export", tmp_path / "file")
    assert run.status == 2
    assert "cannot make this folder" in run.err
