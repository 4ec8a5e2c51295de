"""What guards the unchecked C loses sight of nothing: two hashes, and mypy on the printers."""

import dataclasses
import re
import shutil
import sys
from pathlib import Path

import pytest

import quadcolor
from quadcolor.compiler import nodes
from quadcolor.compiler.c import proved
from quadcolor.compiler.c.library import print_library
from quadcolor.compiler.c.python_entries import print_python_entries
from quadcolor.compiler.front_end import checked_kernels
from quadcolor.running import building
from tests.commands import REPOSITORY, python
from tests.impl.compiler.toys import HEAD

PACKAGE = Path(quadcolor.__file__).parent
KERNEL = """
LIMIT = 5
class Both(NamedTuple):
    low: Ints
    high: Ints
    spare: int
def touch(cells: Ints, other: Ints) -> None:
    cells[0] = other[1]
def twice(n: int) -> int:
    return 2 * n
def thrice(n: int) -> int:
    return 3 * n
def f(n: int, m: int, unused: Ints) -> int:
    '''Words.'''
    if n < 0:
        return 0
    both = Both(filled(4, 1), blank(4), 0)
    room = blank_wide(3)
    mine = both.low.copy()
    total = min(twice(n), thrice(m))  # a comment
    for k in range(n, 4):
        total += both.low[k] // 2
    for step in (1, 2):
        total = total ^ step
    while total > LIMIT and not m == 0:
        total -= 1 if n > m else 2
    if total > 1:
        both.high[0] = len(mine[:2])
    else:
        n, m = m, 7
    touch(mine, both.low)
    return total
"""
EDITS = {
    "a literal": ("return 0", "return 1"),
    "a constant's value": ("LIMIT = 5", "LIMIT = 6"),
    "a variable": ("range(n, 4)", "range(m, 4)"),
    "a field that is read": ("both.low[k]", "both.high[k]"),
    "a field that is written": ("both.high[0]", "both.low[0]"),
    "the order of fields": ("low: Ints\n    high: Ints", "high: Ints\n    low: Ints"),
    "a parameter's width": ("unused: Ints", "unused: Wide"),
    "the order of parameters": ("n: int, m: int", "m: int, n: int"),
    "a new sequence's width": ("blank_wide(3)", "blank(3)"),
    "a new sequence's length": ("blank(4)", "blank(3)"),
    "a fill": ("filled(4, 1)", "filled(4, 2)"),
    "an index": ("other[1]", "other[2]"),
    "an index that is written": ("cells[0]", "cells[1]"),
    "a slice": ("[:2]", "[:3]"),
    "a sum": ("total +=", "total -="),
    "a division": ("// 2", "% 2"),
    "a bitwise operator": ("total ^ step", "total | step"),
    "min for max": ("min(", "max("),
    "a comparison": ("n < 0", "n <= 0"),
    "and for or": (" and ", " or "),
    "a dropped not": ("not m", "m"),
    "the branches of a choice": ("1 if n > m else 2", "2 if n > m else 1"),
    "the items of a tuple": ("(1, 2)", "(1, 2, 3)"),
    "a callee": ("twice(n), thrice(m)", "twice(n), twice(m) + 0 * thrice(m)"),
    "a callee's body": ("3 * n", "4 * n"),
    "an argument": ("touch(mine, both.low)", "touch(mine, both.high)"),
    "a range's stop": ("range(n, 4)", "range(n, 5)"),
    "a range's step": ("range(n, 4)", "range(n, 4, -1)"),
    "while for if": ("while total", "if total"),
    "an else branch": ("m, 7", "m, 8"),
    "a parallel assignment": ("n, m = m, 7", "n = m; m = 7"),
    "a statement's block": ("\n    touch(mine", "\n        touch(mine"),
    "a dropped statement": ("    touch(mine, both.low)\n", ""),
}


def digest_of(toy, source):
    return proved.digest(checked_kernels([toy(HEAD, source).f]).values())


@pytest.mark.parametrize("edit", EDITS)
def test_each_kind_of_edit_changes_the_hash(toy, edit):
    right, wrong = EDITS[edit]
    assert KERNEL.count(right) == 1
    assert digest_of(toy, KERNEL.replace(right, wrong)) != digest_of(toy, KERNEL)


def test_comments_docstrings_and_layout_do_not_change_the_hash(toy):
    reworded = KERNEL.replace("Words", "Other words").replace("  # a comment", "\n\n")
    assert digest_of(toy, reworded) == digest_of(toy, KERNEL)


def test_a_new_field_counts_toward_the_hash(toy):
    @dataclasses.dataclass(frozen=True)
    class Later(nodes.Variable):
        is_new: bool

    (kernel,) = checked_kernels([toy(HEAD, KERNEL).twice]).values()
    digests = {
        proved.digest([dataclasses.replace(kernel, parameters=(Later("n", nodes.INT, is_new),))])
        for is_new in (False, True)
    }
    assert len(digests) == 2


def test_the_caches_key_covers_every_file_that_shapes_the_c():
    """Those are the files whose code runs as the C is printed, and those that it includes."""
    files_run = set()
    sys.setprofile(lambda frame, *_: files_run.add(frame.f_code.co_filename))
    try:
        print_python_entries(print_library())
    finally:
        sys.setprofile(None)
    shaping = {file for file in map(Path, files_run) if file.is_relative_to(PACKAGE)}
    shaping |= {*PACKAGE.rglob("*.c"), *PACKAGE.rglob("*.h"), PACKAGE / "running/compilers.py"}
    assert len(shaping) > 20
    assert shaping - set(building.tool_files()) == set()


@pytest.mark.parametrize("file", ["compiler/aliasing.py", "compiler/c/runtime.c"])
def test_an_edit_to_such_a_file_changes_the_key(tmp_path, file):
    package = shutil.copytree(PACKAGE, tmp_path / "quadcolor")
    code = "from quadcolor.running.building import TOOLS; print(TOOLS)"
    assert python("-c", code, cwd=tmp_path).out.strip() == building.TOOLS
    (package / file).write_text((package / file).read_text() + "\n")
    assert python("-c", code, cwd=tmp_path).out.strip() != building.TOOLS


NEW_KINDS = {  # the start of a union, and the same with a new kind
    "\nExpression = (": "\nclass NewExpression:\n    type: Type\nExpression = (NewExpression |",
    "\nStatement = ": "\nclass NewStatement(InSource): ...\nStatement = NewStatement | ",
}


@pytest.mark.slow
def test_mypy_reports_a_kind_that_a_printer_forgets(tmp_path):
    own = "impl/quadcolor/compiler/nodes.py"
    source = (REPOSITORY / own).read_text()
    for union, with_a_new_kind in NEW_KINDS.items():
        source = source.replace(union, with_a_new_kind)
    (tmp_path / "nodes.py").write_text(source)
    printers = "impl/quadcolor/compiler", "proofs/quadcolor_proofs/coq/translate"
    options = "--cache-dir", tmp_path / "cache", "--shadow-file", own
    run = python("-m", "mypy", *options, tmp_path / "nodes.py", *printers, cwd=REPOSITORY)
    reported = set(re.findall(r"(\w+)\.py:\d+: error: .*assert_never.*New(\w+)", run.out))
    assert reported >= {
        ("expressions", "Expression"),
        ("statements", "Statement"),
        ("kernel_expressions", "Expression"),
        ("kernels", "Statement"),
        ("aliasing", "Expression"),
        ("aliasing", "Statement"),
        ("effects", "Expression"),
        ("walking", "Statement"),
    }, run.out
