"""The library that `quadcolor export` writes."""

import re
import subprocess
from pathlib import Path

import pytest

from quadcolor.compiler.c.library import print_library
from tests import commands
from tests.impl.compiler.test_c import SANITIZED, every_compiler

WARNINGS = ["-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Werror"]
MESSAGES = """\
2 1 -1 row 1: level is out of range: it must be from 0 to 60
2 1 -1 row 1: x is out of range: it must be from 0 to 2^level - 1
2 1 -1 row 1: y is out of range: it must be from 0 to 2^level - 1
2 0 1 rows 0 and 1: the squares overlap, or one is repeated
2 0 1 rows 0 and 1: three needs a balanced mesh, and these are out of balance
2 -1 -1 three and four keep apart only squares that share an edge
2 -1 -1 an option has a value that this function does not take
"""


def sh(folder, *words):
    return subprocess.check_output(words, cwd=folder, text=True)


@pytest.fixture(scope="module")
def library(tool, exported):
    sh(exported, tool("gcc"), "-std=c99", "-O2", *WARNINGS, "-c", "quadcolor.c")
    return exported / "quadcolor.o"


def test_it_is_the_text_that_python_compiles_and_has_the_kernels_words(exported):
    text = (exported / "quadcolor.c").read_text()
    assert text == print_library().text
    assert "each square on it is earlier than the one beneath" in text and " sweep(Run *run" in text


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
def test_nothing_leaks_and_nothing_is_undefined(tool, exported, tmp_path, compiler):
    harness = Path(__file__).with_name("harness.c")
    sh(tmp_path, tool(compiler), *SANITIZED, "-O0", "-I", exported, harness, "-o", "harness")
    calls, _, messages = sh(tmp_path, "./harness").partition("\n")
    assert int(calls) > 20_000 and messages == MESSAGES


def test_it_passes_as_a_port(library, tmp_path):
    wrapper = commands.REPOSITORY / "tests/port/exported.c"
    sh(tmp_path, "gcc", "-O2", "-I", library.parent, wrapper, library, "-o", "port")
    tasks = "--all", "--algorithm", "schedule", "--algorithm", "distance2"
    run = commands.verify("port", *tasks, "--exact", "--batch", "--", tmp_path / "port")
    assert run.status == 0 and run.out.endswith("own colors, 0 failed\n"), run.out


@pytest.mark.parametrize(
    ("language", "compiler", "name"),
    [("c", "gcc", "main.c"), ("c", "g++", "main.cpp"), ("fortran", "gfortran", "main.f90")],
)
def test_the_manuals_programs(tool, library, tmp_path, language, compiler, name):
    page = (commands.REPOSITORY / "docs/c.md").read_text()
    (tmp_path / name).write_text(re.search(rf"```{language}\n(.*?)```", page, re.S)[1])
    sh(tmp_path, tool(compiler), "-I", library.parent, name, library, "-o", "main")
    assert sh(tmp_path, "./main").split() == ["2", "1", "0"]


def test_the_assembly_agrees_with_the_serial_one(tool, library, tmp_path):
    source = commands.REPOSITORY / "tests/benchmarks/assembly.c"
    sh(
        tmp_path,
        "gcc",
        "-O2",
        "-fopenmp",
        "-I",
        library.parent,
        source,
        library,
        "-lm",
        "-o",
        "run",
    )
    table = sh(tmp_path, "./run", "4000", "1")
    assert len(re.findall(r"(?m)^\| (serial|atomics|cell colors|blocks) ", table)) == 4


def test_a_folder_that_cannot_be_made(tmp_path):
    (tmp_path / "file").touch()
    run = commands.quadcolor("export", tmp_path / "file")
    assert run.status == 2 and "cannot make this folder" in run.err
