"""How both commands speak: messages, results, and progress on a terminal."""

import os
import sys
import threading
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TextIO

import typer

from quadcolor.disk import is_closed_pipe
from quadcolor.errors import InputError

if TYPE_CHECKING:
    from rich.progress import Progress

QUIET_SECONDS = 1.0


def new_app(help: str) -> typer.Typer:
    """Make a command with plain help, which keeps the layout of its examples."""
    return typer.Typer(
        help=help,
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )


def say(message: str) -> None:
    """Print one legible line to standard error, if that can still be done."""
    if sys.stderr is not None:
        try:
            print(legible(message), file=sys.stderr, flush=True)
        except OSError:
            _discard(sys.stderr)


def _discard(stream: TextIO) -> None:
    """Let what is still buffered go nowhere, so that the flush at exit does not fail again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def legible(message: str) -> str:
    r"""Escape a message, so that no name from a file can move the cursor or pass for other text.

    >>> print(legible("a\x1b[2Jb\n"))
    a\x1b[2Jb\n
    """
    return "".join(
        ascii(c)[1:-1] if unicodedata.category(c) in ("Cc", "Cf", "Cs", "Zl", "Zp") else c
        for c in message
    )


def emit(content: str | bytes) -> None:
    """Print to standard output. If its reader has gone, raise `BrokenPipeError`."""
    data = memoryview(
        f"{content}\n".encode(errors="replace") if isinstance(content, str) else content
    )
    if sys.stdout is None:
        raise InputError("cannot write to standard output: it is closed")
    try:
        while data:  # an unbuffered stream may take only a part
            data = data[sys.stdout.buffer.write(data) :]
        sys.stdout.buffer.flush()
    except OSError as error:
        _discard(sys.stdout)
        if is_closed_pipe(error):
            raise BrokenPipeError from None
        raise InputError(f"cannot write to standard output: {error.strerror}") from None


@contextmanager
def progress(source: str, every: float | None = None) -> Iterator[Callable[[str], None]]:
    """Once a run has taken a second, show its stage and its time on the terminal.

    Where there is none, the stage is printed `every` so many seconds, if that is given.
    """
    stages = ["reading"]
    done = threading.Event()

    def animate() -> None:
        if done.wait(QUIET_SECONDS):
            return
        with spinner() as display:
            task = display.add_task(stages[-1])
            while not done.wait(0.1):
                display.update(task, description=stages[-1])

    def print_lines() -> None:
        while not done.wait(every):
            say(stages[-1])

    is_terminal = sys.stderr is not None and sys.stderr.isatty()
    is_being_typed = source == "-" and sys.stdin is not None and sys.stdin.isatty()
    thread = threading.Thread(target=animate if is_terminal else print_lines, daemon=True)
    if (is_terminal or every) and not is_being_typed:
        thread.start()
    try:
        yield stages.append
    finally:
        done.set()
        if thread.is_alive():
            thread.join()


def spinner() -> "Progress":
    """Make a display of running tasks, which shows only on a terminal."""
    from rich.console import Console  # a short run does not wait for this import
    from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

    console = Console(stderr=True)
    columns = SpinnerColumn(), "{task.description}", TimeElapsedColumn()
    return Progress(*columns, console=console, transient=True, disable=not console.is_terminal)
