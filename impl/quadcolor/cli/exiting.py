"""How both commands end. Status 1 means that a check failed, and nothing else does."""

import logging
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NoReturn

from quadcolor.cli.terminal import say
from quadcolor.errors import CheckError, InputError, MissingExtraError

CHECK_FAILED = 1
NOT_DONE = 2  # bad input, and any other reason that there is no result
BROKEN_PIPE = 141  # as a shell reports a filter whose reader has gone


class CheckFailedError(Exception):
    """A check has run and has not passed. If there is no message, the command has said why."""


def run_command(command: Callable[[], object], name: str) -> NoReturn:
    """Run a command, show its notices, and turn any error into a message and a status."""
    _occupy_closed_streams()
    with _showing_notices(name):
        try:
            command()
        except SystemExit as stop:
            sys.exit(_status_for_typers(stop, name))
        except Exception as error:
            status, message = _status_and_message(error)
            if message:
                say(f"{name}: {message}")
            sys.exit(status)
    sys.exit(0)


def _status_for_typers(stop: SystemExit, name: str) -> int:
    """Typer exits with 1 for a closed pipe or an early end of input, which are no failed checks."""
    if stop.code is None or (isinstance(stop.code, int) and stop.code != CHECK_FAILED):
        return stop.code or 0
    if isinstance(stop.__context__, BrokenPipeError):
        return BROKEN_PIPE
    say(f"{name}: it stopped before it was done")
    return NOT_DONE


def _status_and_message(error: Exception) -> tuple[int, str]:
    match error:
        case CheckFailedError():
            return CHECK_FAILED, str(error)
        case CheckError():
            return (
                CHECK_FAILED,
                f"a result failed its check, which is a fault in quadcolor: {error}",
            )
        case InputError() | MissingExtraError():
            return NOT_DONE, str(error)
        case BrokenPipeError():
            return BROKEN_PIPE, ""
        case MemoryError():
            return NOT_DONE, "there is not enough memory for this mesh"
        case OSError():
            return NOT_DONE, f"the system refused a step: {error}"
    last = traceback.extract_tb(error.__traceback__)[-1]
    place = f"{last.filename}, line {last.lineno}"
    return NOT_DONE, f"an unforeseen error, which is a fault in quadcolor: {error!r} at {place}"


def _occupy_closed_streams() -> None:
    """No file that is opened later may take the place of a standard stream that is closed."""
    while (spare := os.open(os.devnull, os.O_RDWR)) <= 2:
        pass
    os.close(spare)


class _Notices(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        say(f"{self.name}: {record.getMessage()}")


@contextmanager
def _showing_notices(name: str) -> Iterator[None]:
    handler = _Notices()
    handler.name = name
    logger = logging.getLogger("quadcolor")
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)


class _Terminated(BaseException):
    """A signal has asked the process to end. Like Ctrl-C, it passes `except Exception`."""


@contextmanager
def cleaning_up_when_terminated() -> Iterator[None]:
    """On SIGTERM or SIGHUP, let every `finally` run, and only then end by that signal."""
    received = []

    def unwind(number: int, frame: object) -> None:
        received.append(number)
        if len(received) == 1:  # a second signal must not cut the cleaning short
            raise _Terminated

    is_main = threading.current_thread() is threading.main_thread()
    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    fatal = [number for number in numbers if is_main and signal.getsignal(number) == signal.SIG_DFL]
    try:
        for number in fatal:
            signal.signal(number, unwind)
        yield
    finally:
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)
        if received:
            signal.raise_signal(received[0])
