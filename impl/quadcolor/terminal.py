"""What both commands share: one clear message for bad input, and progress on a terminal."""

import logging
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn

import typer

from quadcolor.errors import InputError, MissingExtraError

CHECK_FAILED, BAD_INPUT, BROKEN_PIPE = 1, 2, 141
LONG_RUN_BYTES = 2**20


def new_app(help: str) -> typer.Typer:
    """A command with plain help, which keeps the layout of its examples."""
    return typer.Typer(
        help=help,
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )


def say(message: str) -> None:
    """Print to standard error."""
    print(message, file=sys.stderr)


def emit(content: str | bytes) -> None:
    """Print to standard output. If its reader has gone, stop quietly, as other filters do."""
    data = memoryview(
        f"{content}\n".encode(errors="replace") if isinstance(content, str) else content
    )
    try:
        while data:  # an unbuffered stream may take only a part
            data = data[sys.stdout.buffer.write(data) :]
        sys.stdout.buffer.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # for the flush at exit
        if isinstance(error, BrokenPipeError):
            raise typer.Exit(BROKEN_PIPE) from None
        raise InputError(f"cannot write to standard output: {error.strerror}") from None


@contextmanager
def progress(source: str) -> Iterator[Callable[[str], None]]:
    """Show the stage of the work and the time so far, on a terminal and for a large input."""
    is_large = source == "-" or (
        Path(source).is_file() and Path(source).stat().st_size > LONG_RUN_BYTES
    )
    if not (sys.stderr.isatty() and is_large and not (source == "-" and sys.stdin.isatty())):
        yield lambda stage: None
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

    columns = SpinnerColumn(), "{task.description}", TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as display:
        task = display.add_task("reading")
        yield lambda stage: display.update(task, description=stage)


def run_app(app: typer.Typer, name: str, arguments: list[str] | None = None) -> NoReturn:
    """Run a command, and turn the errors that it means to raise into a message and status 2."""
    logging.basicConfig(format=f"{name}: %(message)s")
    try:
        app(arguments, prog_name=name)
    except (InputError, MissingExtraError) as error:
        say(f"{name}: {error}")
    except MemoryError:
        say(f"{name}: there is not enough memory for this mesh")
    sys.exit(BAD_INPUT)
