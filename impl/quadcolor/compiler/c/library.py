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
from quadcolor.compiler.c.names import RUNTIME
from quadcolor.compiler.c.printer import Printer
from quadcolor.compiler.source import without_contracts
from quadcolor.compiler.statements import parse
from quadcolor.compiler.typed import Kernel


def _text(name: str) -> str:
    return Path(__file__).with_name(name).read_text("utf-8")


HEADER, FORTRAN = _text("quadcolor.h"), _text("quadcolor_f.f90")
INTERFACE = "#ifndef QUADCOLOR_KERNELS_ONLY\n\n{}\n#endif\n".format(
    "\n".join(map(_text, ("messages.c", "calls.c", "interface.c")))
)
ENTRIES = (  # Python and C both enter by these, and by no other
    *(rows.judge_range, rows.put_in_order, color_mesh.color_mesh),
    *(queries.pairs_in, queries.survey, queries.clashes_in, balance_mesh.balance_mesh),
    *(schedule_mesh.schedule_mesh, check_schedule.faults_in),
    *(schedule_table.schedule_table, plans.plan_of),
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
    printer: Printer


def print_library(roots: Iterable[Any] = ENTRIES) -> Printed:
    """From the kernels as they are loaded. The header's functions need all the entries."""
    kernels = parse(roots := tuple(map(without_contracts, roots)))
    is_whole = roots == tuple(map(without_contracts, ENTRIES))
    entered, every = [kernels[root] for root in roots], [*kernels.values()]
    printer = Printer(every, proved.digest(every) == proved.DIGEST)
    parts = [PREFACE, RUNTIME, printer.text(), *[INTERFACE] * is_whole]
    return Printed("\n".join(parts), entered, every, printer)
