"""The `quadcolor-verify` command."""

import json
import sys
from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from rich.progress import TaskID
from typer import Argument, Option
from typer.main import get_group

from quadcolor.cli.exiting import CheckFailedError, run_command
from quadcolor.cli.terminal import emit, new_app, say, spinner
from quadcolor.errors import one_of
from quadcolor_proofs import certificate as certificates
from quadcolor_proofs import hunt as hunting
from quadcolor_proofs import runner, tables
from quadcolor_proofs.catalog import CLAIMS
from quadcolor_proofs.configurations import configurations
from quadcolor_proofs.contract_check.run import check_contracts
from quadcolor_proofs.coq import audit, project, provenance
from quadcolor_proofs.port.commands import export_vectors, port
from quadcolor_proofs.verdict import NotConfirmedError

app = new_app(
    "Check the paper's claims, its proofs, the contracts or a port. The default is claims.\n\n"
    "\b\nExamples:\n  quadcolor-verify --full\n  quadcolor-verify theorem-1 lemma-1-sat --json"
)
AsJson = Annotated[bool, Option("--json", help="Print JSON.")]


def _finish(passed: bool) -> None:
    if not passed:
        raise CheckFailedError


@app.command(epilog=f"The claims: {', '.join(CLAIMS)}.")
def claims(
    names: Annotated[list[str] | None, Argument(metavar="[CLAIM]...", help="Default: all.")] = None,
    full: Annotated[bool, Option("--full", help="Use the larger bounds.")] = False,
    details: Annotated[bool, Option("--details", help="Add statements and findings.")] = False,
    as_json: AsJson = False,
) -> None:
    """Check the claims. Exit 1 if any is refuted or not confirmed.

    \b
    Example:
      quadcolor-verify lemma-1-splits --full
    """
    chosen = list(dict.fromkeys(names or CLAIMS))
    for name in chosen:
        one_of("a claim", name, list(CLAIMS))
    tasks: dict[str, TaskID] = {}
    counts = Counter[str]()

    def watch(name: str, more: int | None) -> None:
        if more is None:
            display.remove_task(tasks[name])
            if display.disable and full:
                say(f"{name}: done")
            return
        counts[name] += more
        tasks[name] = tasks[name] if name in tasks else display.add_task(name)
        position = f"claim {chosen.index(name) + 1} of {len(chosen)}"
        so_far = f", {counts[name]:,} cases" if counts[name] else ""
        display.update(tasks[name], description=f"{position}: {name}{so_far}")

    with spinner() as display:
        outcomes = runner.check_all(chosen, full, watch)
    rows = list(map(asdict, outcomes))
    emit(
        json.dumps(rows, indent=1)
        if as_json
        else tables.claims_table(outcomes, details or bool(names))
    )
    _finish(all(outcome.verdict == runner.PASSED for outcome in outcomes))


@app.command()
def coq(
    names: Annotated[
        list[str] | None, Argument(metavar="[THEOREM]...", help="Default: all.")
    ] = None,
    as_json: AsJson = False,
    export: Annotated[
        Path | None, Option(metavar="DIR", help="Also write the Coq project into this folder.")
    ] = None,
    time_limit: Annotated[
        float, Option(min=0, metavar="SECONDS", help="For each file.")
    ] = audit.SECONDS,
    recheck: Annotated[
        bool, Option("--recheck", help="Then check the compiled proofs again, with coqchk.")
    ] = False,
) -> None:
    """Translate the spec and the kernels to Coq, and check every proof about them.

    Exit 1 unless each theorem is proved with no assumption, and 2 if Coq is missing.

    \b
    Example:
      quadcolor-verify coq theorem_5 --export coq-project
    """
    for line in provenance.describe(Path.cwd()):
        say(line)
    translated = project.assemble()
    if export and not translated.refusals:
        project.write(audit.with_audits(translated.files), export)
        say(f"wrote the Coq project to {export}")

    def watch(path: str, done: int, total: int) -> None:
        display.update(task, description=f"{done} of {total} files: {path}")
        if display.disable:
            say(f"[{done}/{total}] {path}")

    with spinner() as display:
        task = display.add_task("starting Coq")
        report = audit.audit(translated, names or [], time_limit, watch, recheck)
    if as_json:
        say(f"checked by {report.coq}")
        for failure in report.failures:
            for line in f"FAIL {failure}".splitlines():
                say(line)
    emit(
        json.dumps(list(map(asdict, report.theorems)), indent=1)
        if as_json
        else tables.theorems_table(report)
    )
    _finish(not report.failures)


@app.command()
def contracts(
    names: Annotated[list[str] | None, Argument(metavar="[FUNCTION]...")] = None,
    as_json: AsJson = False,
) -> None:
    """Check every contract with CrossHair, Hypothesis and enumeration.

    \b
    Example:
      quadcolor-verify contracts six.six
    """

    def watch(name: str, done: int, total: int) -> None:
        display.update(task, description=f"{done} of {total} checks: {name}")
        if display.disable:
            say(f"[{done}/{total}] {name}")

    with spinner() as display:
        task = display.add_task("finding the contracts")
        report = check_contracts(names or [], watch)
    emit(json.dumps(asdict(report), indent=1) if as_json else tables.contracts_table(report))
    _finish(not report.failures)


app.command()(configurations)
app.command()(port)
app.command("vectors")(export_vectors)


@app.command()
def hunt(
    seed: int = 0,
    time_limit: Annotated[float, Option(min=0, metavar="SECONDS")] = 60,
    colors: Annotated[int, Option(min=1, max=5, help="Look for a tree that needs more.")] = 5,
    output: Annotated[Path, Option("--output", "-o", help="Where to save a find.")] = Path(
        "find.json"
    ),
    as_json: AsJson = False,
) -> None:
    """Look for a tree that needs six colors. A find is shrunk, and saved with a certificate.

    \b
    Example:
      quadcolor-verify hunt --seed 1 --time-limit 600
    """
    with spinner() as display:
        task = display.add_task("")
        report, proof = hunting.hunt(
            seed,
            time_limit,
            colors,
            lambda r: display.update(task, description=f"{r.trees:,} trees"),
        )
    facts = asdict(report)
    emit(json.dumps(facts) if as_json else "\n".join(f"{k:<19} {v}" for k, v in facts.items()))
    if proof is None:
        say(f"{colors} colors sufficed for every tree that was tried: tested, not proved")
    else:
        proof.save(output)
        say(f"a tree of {len(proof.squares)} leaves needs more than {colors} colors: see {output}")


@app.command()
def certificate(file: Path) -> None:
    """Check a certificate that hunt saved. It needs no solver.

    \b
    Example:
      quadcolor-verify certificate find.json
    """
    proof = certificates.load(file)
    holds = proof.holds()
    statement = f"{len(proof.squares)} squares need more than {proof.colors} colors"
    emit(f"{'proved' if holds else 'not confirmed'}: {statement} under {proof.adjacency} adjacency")
    _finish(holds)


def _run(arguments: list[str]) -> None:
    try:
        app(arguments, prog_name="quadcolor-verify")
    except NotConfirmedError as error:
        raise CheckFailedError(f"not confirmed: {error}") from None


def main() -> None:
    """Run the command. Where no subcommand is named, it is `claims`."""
    arguments = sys.argv[1:]
    first_words = [*get_group(app).commands, "-h", "--help"]
    if not arguments or arguments[0] not in first_words:
        arguments.insert(0, "claims")
    run_command(lambda: _run(arguments), "quadcolor-verify")
