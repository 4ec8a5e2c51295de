"""The `port` and `vectors` commands."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from quadcolor.cli.exiting import CheckFailedError
from quadcolor.cli.terminal import emit, progress, say
from quadcolor.errors import InputError
from quadcolor_proofs.port import limit_cases, paper_cases, plan, vector
from quadcolor_proofs.port.judge import Port
from quadcolor_proofs.port.linear import is_linear
from quadcolor_proofs.port.process import Batch, Command
from quadcolor_proofs.port.random_cases import USUAL, random_cases
from quadcolor_proofs.port.run import Run

SECONDS_BETWEEN_LINES = 20


def port(
    command: Annotated[list[str] | None, Argument(metavar="-- COMMAND...")] = None,
    exact: Annotated[bool, Option("--exact", help="Ask for the reference's own colors.")] = False,
    algorithm: Annotated[list[str] | None, Option(help="Only this task. Repeatable.")] = None,
    everything: Annotated[
        bool, Option("--all", help="Every task but schedule and distance2.")
    ] = False,
    linear: Annotated[bool, Option("--linear", help="Also compare the time on two sizes.")] = False,
    batch: Annotated[bool, Option("--batch", help="Send all cases through one process.")] = False,
    max_level: Annotated[
        int | None, Option(min=0, metavar="N", help="Try this depth, and no deeper one.")
    ] = None,
    case: Annotated[list[str] | None, Option(help="Only these; * matches. Repeatable.")] = None,
    random: Annotated[
        int | None, Option(min=0, metavar="N", help=f"So many generated meshes. Default: {USUAL}.")
    ] = None,
    seed: Annotated[int, Option(metavar="N", help="Of the generated meshes.")] = 0,
    time_limit: Annotated[float, Option(min=0.001, metavar="SECONDS", help="For each run.")] = 10,
    max_failures: Annotated[int, Option(min=0, help="Then stop; 0 never stops.")] = 3,
    picture: Annotated[Path | None, Option(help="Draw the first failure in this .svg.")] = None,
    save: Annotated[
        Path | None, Option(metavar="FILE", help="Write the first failing input, once shrunk.")
    ] = None,
    vectors: Annotated[Path | None, Option(help="Use the vectors in this folder.")] = None,
    list_cases: Annotated[bool, Option("--list", help="Name the cases, and stop.")] = False,
) -> None:
    """Run COMMAND TASK on each case, and judge its answers.

    \b
    Example:
      quadcolor-verify port --exact -- ./my-port
    """
    known = list(map(plan.from_vector, vector.read_vectors(vectors or vector.FOLDER)))
    known += random_cases(seed, (0 if vectors else USUAL) if random is None else random)
    if not vectors:
        known += [*limit_cases.of_depth(max_level), *limit_cases.LEVELS_APART, *limit_cases.LARGE]
    if list_cases:
        emit("\n".join(f"{each.name}: {each.catches}" for each in known))
        return
    if not command:
        raise InputError("name the port: quadcolor-verify port -- COMMAND")
    names = plan.task_names(algorithm or [], everything)
    chosen, too_deep = plan.select(known, case or [], names, max_level)
    if max_level is not None:
        emit(f"{too_deep} cases are deeper than level {max_level}, and are left out")
    for remark in plan.left_out(chosen, names, is_default=not (algorithm or everything)):
        say(remark)
    process = (Batch if batch else Command)(command, time_limit)
    run = Run(Port(process, exact), emit, picture, save)
    try:
        with progress("", every=SECONDS_BETWEEN_LINES) as show:
            run.through(chosen, max_failures, show)
            if linear and not run.failures:
                show("timing two sizes")
                if not is_linear(Port(process, False), names, max_level, emit, run.save_input):
                    run.others_failed += 1
        if trouble := process.finish():
            emit(f"FAIL at the end of its input, the port {trouble}")
            run.others_failed += 1
    finally:
        process.stop()
    emit(run.summary(chosen))
    if run.failures or run.others_failed:
        raise CheckFailedError


def export_vectors(folder: Path) -> None:
    """Generate the test vectors in a folder, as plain text that needs no Python.

    \b
    Example:
      quadcolor-verify vectors my-vectors
    """
    say(f"{paper_cases.regenerate(folder)} vectors are in {folder}")
