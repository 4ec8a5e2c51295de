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
NAME_WIDTH = 23
VERDICT_WIDTH = 15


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
    """Yield a line for each result of the paper whose claims were all checked."""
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
    """Lay out the paper's results, then a line for each claim, and then any counterexample."""
    lines = [*_results(outcomes), "", _claim_line("claim", "verdict", "scope")]
    for outcome in outcomes:
        first, *more = textwrap.wrap(outcome.scope, WIDTH - NAME_WIDTH - VERDICT_WIDTH) or [""]
        lines.append(_claim_line(outcome.name, outcome.verdict, first))
        lines += [_claim_line("", "", scope) for scope in more]
        if details or outcome.verdict != PASSED:
            lines += _details(outcome)
    for outcome in outcomes:
        if outcome.counterexample:
            lines += _wrapped(f"{outcome.name} is refuted: {outcome.counterexample}")
    passed = sum(outcome.verdict == PASSED for outcome in outcomes)
    summary = f"{passed} of {len(outcomes)} claims passed."
    if not details:
        summary += " --details says what each one checks and found."
    lines += [
        "",
        summary,
        "For the whole theorems, proved for every size, run: quadcolor-verify coq",
    ]
    return "\n".join(line.rstrip() for line in lines).lstrip("\n")


def _claim_line(name: str, verdict: str, scope: str) -> str:
    return f"{name:<{NAME_WIDTH}}{verdict:<{VERDICT_WIDTH}}{scope}"


def theorems_table(report: audit.Report) -> str:
    """Lay out a line for each theorem, and then the failures."""
    lines = [f"{t.name:<32}{'proved' if t.proved else 'NOT PROVED'}" for t in report.theorems]
    lines += [f"FAIL {failure}" for failure in report.failures]
    proved = sum(theorem.proved for theorem in report.theorems)
    total = len(report.theorems)
    lines.append(f"{proved} of {total} theorems proved, with no assumption, by {report.coq}")
    return "\n".join(lines)


def contracts_table(report: Report) -> str:
    """Lay out a row for each contract, then the bounds, and then the failures."""
    table = Table(
        "function", "contract", "status", Column("examples", justify="right"), box=box.SIMPLE
    )
    for row in report.rows:
        table.add_row(row.function, f"{row.kind} {row.contract}", row.status, f"{row.examples:,}")
    lines = [
        _rendered(table),
        f"The bound is CrossHair's: {stages.BOUND}.",
        f"The examples are {stages.ENUMERATED}, then samples from Hypothesis.",
        f"Every set of options is tried on {in_words(list(stages.FOR_EVERY_OPTION))}.",
    ]
    if report.large:
        lines += [_large_jobs_table(report), f"These are {large.SCOPE}."]
    if report.unguarded:
        lines += _wrapped(
            "Kernels with neither a contract nor a proof, tested only through their callers: "
            + ", ".join(report.unguarded)
        )
    tally = Counter(row.status for row in report.rows)
    lines.append(", ".join(f"{count} {status}" for status, count in sorted(tally.items())))
    lines += [f"FAIL {failure}" for failure in report.failures]
    return "\n".join(lines)


def _large_jobs_table(report: Report) -> str:
    table = Table("large meshes", "interpreted", "compiled", box=box.SIMPLE)
    for job in report.large:
        table.add_row(Text(job.job), Text(job.interpreted), Text(job.compiled))
    return _rendered(table)
