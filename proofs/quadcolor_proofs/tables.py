"""The tables that `quadcolor-verify` prints."""

import shutil
import sys
from collections import Counter
from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from quadcolor_proofs.gate import run as gate
from quadcolor_proofs.gate import stages
from quadcolor_proofs.runner import PASSED, Outcome


def _rendered(table: Table) -> str:
    width = max(shutil.get_terminal_size().columns, 100) if sys.stdout.isatty() else 160
    console = Console(width=width)
    with console.capture() as captured:
        console.print(table)
    return "\n".join(line.rstrip() for line in captured.get().splitlines())


def _cases(count: int) -> str:
    return f"{count:,}" if count < 10**9 else f"{count:.1e}".replace("+", "")


def claims_table(outcomes: Sequence[Outcome]) -> str:
    """A row for each claim, then what each found, then any counterexample."""
    table = Table(
        Column("claim", no_wrap=True),
        *("statement", "scope", "method"),
        *(Column(name, justify="right", no_wrap=True) for name in ("cases", "time")),
        Column("verdict", no_wrap=True),
        box=box.HORIZONTALS,
        show_lines=True,
    )
    for o in outcomes:
        verdict = Text(o.verdict, "green" if o.verdict == PASSED else "bold red")
        cells = (o.name, o.statement, o.scope, o.method, _cases(o.cases), f"{o.seconds} s")
        table.add_row(*map(Text, cells), verdict)
    lines = [_rendered(table)]
    for o in outcomes:
        lines += [o.name, *(f"  {finding}" for finding in o.findings)] if o.findings else []
    lines += [f"{o.name} is refuted: {o.counterexample}" for o in outcomes if o.counterexample]
    passed = sum(o.verdict == PASSED for o in outcomes)
    return "\n".join([*lines, f"{passed} of {len(outcomes)} claims passed"])


def contracts_table(report: gate.Report) -> str:
    """A row for each contract, then the bounds, then the failures."""
    table = Table(
        "function", "contract", "status", Column("examples", justify="right"), box=box.SIMPLE
    )
    for row in report.rows:
        table.add_row(row.function, f"{row.kind} {row.contract}", row.status, f"{row.examples:,}")
    tally = Counter(row.status for row in report.rows)
    return "\n".join(
        [
            _rendered(table),
            f"The bound is CrossHair's: {stages.BOUND}, with every switch symbolic too.",
            f"The examples are {stages.ENUMERATED}, then samples from Hypothesis.",
            ", ".join(f"{count} {status}" for status, count in sorted(tally.items())),
            *(f"FAIL {failure}" for failure in report.failures),
        ]
    )
