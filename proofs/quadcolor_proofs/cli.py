"""The `quadcolor-verify` command."""

import json
import sys
from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer
from rich.progress import TaskID
from typer import Argument, Option

from quadcolor.errors import InputError, one_of
from quadcolor.terminal import CHECK_FAILED, emit, new_app, run_app, say, spinner
from quadcolor_proofs import certificate as certificates
from quadcolor_proofs import hunt as hunting
from quadcolor_proofs import runner, tables
from quadcolor_proofs.catalog import CLAIMS
from quadcolor_proofs.coq import audit, project
from quadcolor_proofs.gate.run import run_gate
from quadcolor_proofs.port import cases, plan, vector
from quadcolor_proofs.port.judge import Port
from quadcolor_proofs.port.linear import is_linear
from quadcolor_proofs.port.process import Batch, Command
from quadcolor_proofs.port.run import Run
from quadcolor_proofs.verdict import NotConfirmedError

app = new_app(
    "Check the paper's claims, its proofs, the contracts or a port. The default is claims.\n\n"
    "\b\nExamples:\n  quadcolor-verify --full\n  quadcolor-verify theorem-1 lemma-1-sat --json"
)
AsJson = Annotated[bool, Option("--json", help="Print JSON.")]


def _finish(passed: bool) -> None:
    raise typer.Exit(0 if passed else CHECK_FAILED)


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
) -> None:
    """Translate the spec and the kernels to Coq, and check every proof about them.

    Exit 1 unless each theorem is proved with no assumption, and 2 if Coq is missing.

    \b
    Example:
      quadcolor-verify coq theorem_5 --export coq-project
    """
    translated = project.assemble()
    if export and not translated.refusals:
        project.write(audit.with_audits(translated.files), export)

    def watch(path: str, done: int, total: int) -> None:
        display.update(task, description=f"{done} of {total} files: {path}")
        if display.disable:
            say(f"[{done}/{total}] {path}")

    with spinner() as display:
        task = display.add_task("starting Coq")
        report = audit.audit(translated, names or [], time_limit, watch)
    if as_json:
        for failure in report.failures:
            say(f"FAIL {failure}")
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
    with spinner() as display:
        task = display.add_task("finding the contracts")
        report = run_gate(
            names or [],
            lambda done, of: display.update(task, description=f"{done} of {of} checks"),
        )
    emit(json.dumps(asdict(report), indent=1) if as_json else tables.contracts_table(report))
    _finish(not report.failures)


@app.command()
def port(
    command: Annotated[list[str] | None, Argument(metavar="-- COMMAND...")] = None,
    exact: Annotated[bool, Option("--exact", help="Ask for the reference's own colors.")] = False,
    algorithm: Annotated[list[str] | None, Option(help="Only this task. Repeatable.")] = None,
    everything: Annotated[bool, Option("--all", help="Every task, not just the paper's.")] = False,
    linear: Annotated[bool, Option("--linear", help="Also compare the time on two sizes.")] = False,
    batch: Annotated[bool, Option("--batch", help="Send all cases through one process.")] = False,
    max_level: Annotated[
        int | None, Option(min=0, metavar="N", help="Leave out deeper cases.")
    ] = None,
    case: Annotated[list[str] | None, Option(help="Only these; * matches. Repeatable.")] = None,
    time_limit: Annotated[float, Option(min=0.001, metavar="SECONDS", help="For each run.")] = 10,
    max_failures: Annotated[int, Option(min=0, help="Then stop; 0 never stops.")] = 3,
    picture: Annotated[Path | None, Option(help="Draw the first failure in this .svg.")] = None,
    vectors: Annotated[Path | None, Option(help="Use the vectors in this folder.")] = None,
    list_cases: Annotated[bool, Option("--list", help="Name the cases, and stop.")] = False,
) -> None:
    """Run COMMAND TASK on each case, and judge its answers.

    \b
    Example:
      quadcolor-verify port --exact -- ./my-port
    """
    known = list(map(plan.from_vector, vector.read_vectors(vectors or vector.FOLDER)))
    known += [] if vectors else plan.LARGE
    if list_cases:
        emit("\n".join(f"{each.name}: {each.catches}" for each in known))
        return
    if not command:
        raise InputError("name the port: quadcolor-verify port -- COMMAND")
    names = plan.task_names(algorithm or [], everything)
    chosen, too_deep = plan.select(known, case or [], names, max_level)
    if max_level is not None:
        emit(f"{too_deep} cases are deeper than level {max_level}, and are left out")
    process = (Batch if batch else Command)(command, time_limit)
    run = Run(Port(process, exact), emit, picture)
    try:
        run.through(chosen, max_failures)
        if (
            linear
            and not run.failures
            and not is_linear(Port(process, False), names, max_level, emit)
        ):
            run.others_failed += 1
        if trouble := process.finish():
            emit(f"FAIL at the end of its input, the port {trouble}")
            run.others_failed += 1
    finally:
        process.stop()
    emit(run.summary(chosen))
    _finish(not run.failures and not run.others_failed)


@app.command("vectors")
def export_vectors(folder: Path) -> None:
    """Generate the test vectors in a folder, as plain text that needs no Python.

    \b
    Example:
      quadcolor-verify vectors my-vectors
    """
    say(f"{cases.regenerate(folder)} vectors are in {folder}")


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


def main() -> None:
    """The entry point. `claims` is the command when no other is named."""
    arguments = sys.argv[1:]
    commands = {
        "claims",
        "coq",
        "contracts",
        "port",
        "vectors",
        "hunt",
        "certificate",
        "-h",
        "--help",
    }
    try:
        run_app(
            app,
            "quadcolor-verify",
            arguments if commands & {*arguments[:1]} else ["claims", *arguments],
        )
    except NotConfirmedError as error:
        say(f"quadcolor-verify: not confirmed: {error}")
        sys.exit(CHECK_FAILED)
