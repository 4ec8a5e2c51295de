"""The tables that `quadcolor-verify` prints."""

import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence

from rich import box
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from quadcolor.errors import in_words
from quadcolor_proofs.catalog import RESULTS
from quadcolor_proofs.contract_check import large, stages
from quadcolor_proofs.contract_check.run import Report
from quadcolor_proofs.coq import audit
from quadcolor_proofs.runner import PASSED, Outcome

WIDTH = 80


def _rendered(table: Table) -> str:
    console = Console(width=160)
    with console.capture() as captured:
        console.print(table)
    return "\n".join(line.rstrip() for line in captured.get().splitlines())


def _wrapped(text: str, indent: str = "") -> list[str]:
    """Wrap the first line of a text. Further lines are commands to paste, and stay whole."""
    prose, *commands = text.split("\n")
    lines = textwrap.wrap(prose, WIDTH, initial_indent=indent, subsequent_indent=indent)
    return lines + [indent + command for command in commands]


def _results(outcomes: Sequence[Outcome]) -> Iterator[str]:
    """A line for each result of the paper whose claims were all checked."""
    verdicts = {outcome.name: outcome.verdict for outcome in outcomes}
    for result, names in RESULTS.items():
        if set(names) <= verdicts.keys():
            failed = [f"{name} {verdicts[name]}" for name in names if verdicts[name] != PASSED]
            passed = f"{len(names)} of {len(names)} checks passed"
            yield f"{result:<42}{failed[0] if failed else passed}"


def _details(outcome: Outcome) -> Iterator[str]:
    cases = f"{outcome.cases:,}" if outcome.cases < 10**9 else f"{outcome.cases:.1e}"
    method = f"By {outcome.method}: {cases} cases in {outcome.seconds} s."
    for text in (outcome.statement, method, *outcome.findings):
        yield from _wrapped(text, "    ")


def claims_table(outcomes: Sequence[Outcome], details: bool = False) -> str:
    """The paper's results, then a line for each claim, then any counterexample."""
    lines = [*_results(outcomes), "", f"{'claim':<23}{'verdict':<15}scope"]
    for o in outcomes:
        scope = textwrap.wrap(o.scope, WIDTH - 38) or [""]
        lines += [
            f"{o.name:<23}{o.verdict:<15}{scope[0]}",
            *(" " * 38 + more for more in scope[1:]),
        ]
        lines += _details(o) if details or o.verdict != PASSED else []
    for o in outcomes:
        lines += _wrapped(f"{o.name} is refuted: {o.counterexample}") if o.counterexample else []
    passed = sum(o.verdict == PASSED for o in outcomes)
    more = "" if details else " --details says what each one checks and found."
    lines += ["", f"{passed} of {len(outcomes)} claims passed.{more}"]
    lines += ["For the whole theorems, proved for every size, run: quadcolor-verify coq"]
    return "\n".join(line.rstrip() for line in lines).lstrip("\n")


def theorems_table(report: audit.Report) -> str:
    """A line for each theorem, then the failures."""
    proved = sum(theorem.proved for theorem in report.theorems)
    return "\n".join(
        [
            *(f"{t.name:<32}{'proved' if t.proved else 'NOT PROVED'}" for t in report.theorems),
            *(f"FAIL {failure}" for failure in report.failures),
            f"{proved} of {len(report.theorems)} theorems proved, with no assumption, "
            f"by {report.coq}",
        ]
    )


def contracts_table(report: Report) -> str:
    """A row for each contract, then the bounds, then the failures."""
    table = Table(
        "function", "contract", "status", Column("examples", justify="right"), box=box.SIMPLE
    )
    for row in report.rows:
        table.add_row(row.function, f"{row.kind} {row.contract}", row.status, f"{row.examples:,}")
    on_large = Table("large meshes", "interpreted", "compiled", box=box.SIMPLE)
    for job in report.large:
        on_large.add_row(*map(Text, (job.job, job.interpreted, job.compiled)))
    unguarded = "Kernels with neither a contract nor a proof, tested only through their callers: "
    unguarded += ", ".join(report.unguarded)
    tally = Counter(row.status for row in report.rows)
    return "\n".join(
        [
            _rendered(table),
            f"The bound is CrossHair's: {stages.BOUND}.",
            f"The examples are {stages.ENUMERATED}, then samples from Hypothesis.",
            f"Every set of options is tried on {in_words(list(stages.FOR_EVERY_OPTION))}.",
            *([_rendered(on_large), f"These are {large.SCOPE}."] if report.large else []),
            *(_wrapped(unguarded) if report.unguarded else []),
            ", ".join(f"{count} {status}" for status, count in sorted(tally.items())),
            *(f"FAIL {failure}" for failure in report.failures),
        ]
    )
