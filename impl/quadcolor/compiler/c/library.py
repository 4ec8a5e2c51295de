"""The whole text of the library: the runtime, the kernels, and the functions of its header."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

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
from quadcolor.compiler.c import proved
from quadcolor.compiler.c.declarations import Declarations
from quadcolor.compiler.c.effects import EffectFinder
from quadcolor.compiler.c.names import RUNTIME
from quadcolor.compiler.c.statements import KernelPrinter
from quadcolor.compiler.front_end import checked_kernels
from quadcolor.compiler.nodes import Kernel
from quadcolor.compiler.source import without_contracts


def _text(name: str) -> str:
    return Path(__file__).with_name(name).read_text("utf-8")


HEADER = _text("quadcolor.h")
FORTRAN = _text("quadcolor_f.f90")
INTERFACE = "#ifndef QUADCOLOR_KERNELS_ONLY\n\n{}\n#endif\n".format(
    "\n".join(map(_text, ("messages.c", "calls.c", "interface.c")))
)
ENTRIES = (  # Python and C both enter by these, and by no other
    rows.judge_range,
    rows.put_in_order,
    color_mesh.color_mesh,
    queries.pairs_in,
    queries.survey,
    queries.clashes_in,
    balance_mesh.balance_mesh,
    schedule_mesh.schedule_mesh,
    check_schedule.faults_in,
    schedule_table.schedule_table,
    plans.plan_of,
)
PREFACE = """/* quadcolor: color the squares of a quadtree so that neighbors differ.

   `quadcolor export` prints this file from the Python kernels, whose names and comments it keeps.
   It has three parts: the runtime, the kernels, and the functions of quadcolor.h. */

#include "quadcolor.h"
"""


class Printed(NamedTuple):
    """The text of quadcolor.c, and what it was printed from."""

    text: str
    roots: list[Kernel]
    kernels: list[Kernel]
    declarations: Declarations


def print_library(roots: Iterable[Any] = ENTRIES) -> Printed:
    """Translate these kernels as they are loaded, with all that they call."""
    functions = [without_contracts(root) for root in roots]
    by_function = checked_kernels(functions)
    kernels = list(by_function.values())

    checks_indices = proved.digest(kernels) != proved.DIGEST
    declarations = Declarations(EffectFinder(kernels, checks_indices), checks_indices)
    definitions = []
    for kernel in kernels:
        definitions += ["", *KernelPrinter(declarations, kernel).lines()]

    parts = [PREFACE, RUNTIME, "\n".join([*declarations.lines(), *definitions, ""])]
    if functions == [without_contracts(entry) for entry in ENTRIES]:
        parts.append(INTERFACE)  # the header's functions need all the entries
    entered = [by_function[function] for function in functions]
    return Printed("\n".join(parts), entered, kernels, declarations)
