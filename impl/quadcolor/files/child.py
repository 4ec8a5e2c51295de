"""Run VTK and netCDF4 in a child process, so that their crashes and global state stay there.

One child serves one call at a time. It is replaced after any failure, which may have damaged it.
"""

import atexit
import faulthandler
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib.util import find_spec
from typing import Any, NamedTuple, TypeVar

from quadcolor.errors import InputError, holding_notices, missing, notice
from quadcolor.running import engine

Result = TypeVar("Result")

START = "import sys; sys.path[:] = sys.argv[1:]; from quadcolor.files import child; child.serve()"
SECONDS, SECONDS_A_MEGABYTE = 300, 20  # after which the library is taken to hang


class Library(NamedTuple):
    """A package that runs only in the child."""

    module: str
    feature: str
    extra: str
    known_fault: str = ""


class _Child:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.process: subprocess.Popen[bytes] | None = None

    def ask(self, request: bytes) -> Any:
        if self.process is None or self.process.poll() is not None:
            self.stop()
            self.process = subprocess.Popen(
                [sys.executable, "-c", START, *map(os.path.abspath, map(str, sys.path))],
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
            )  # fmt: skip
        assert self.process.stdin and self.process.stdout
        pickle.dump(request, self.process.stdin)
        self.process.stdin.flush()
        return pickle.load(self.process.stdout)

    def stop(self) -> None:
        if process := self.process:
            self.process = None
            with suppress(OSError), process:
                process.kill()


_child = _Child()
atexit.register(_child.stop)
if hasattr(os, "register_at_fork"):  # a fork must not talk to the child of its parent
    os.register_at_fork(after_in_child=lambda: _Child.__init__(_child))


def call(library: Library, function: Callable[..., Result], *arguments: Any) -> Result:
    """The function's result, error and notices, as if it had run here."""
    if find_spec(library.module) is None:
        raise missing(*library[:3], f"there is no module {library.module}")
    request, failed = pickle.dumps((function, arguments)), True
    with _child.lock:
        try:
            failed, answer, notices = _child.ask(request)
        except (EOFError, BrokenPipeError, pickle.UnpicklingError):
            problem = f"{library.module} crashed, hung or ran out of memory on it"
            raise InputError(problem + library.known_fault) from None
        finally:
            if failed:
                _child.stop()
    for said in notices:
        notice(said)
    if failed:
        raise answer
    result: Result = answer
    return result


def serve() -> None:
    """Answer calls until the parent goes away."""
    engine.keep_quiet()
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints is no answer
    while request := pickle.load(sys.stdin.buffer):
        seconds = SECONDS + SECONDS_A_MEGABYTE * len(request) / 2**20
        faulthandler.dump_traceback_later(seconds, exit=True)
        with holding_notices() as notices:
            try:
                function, arguments = pickle.loads(request)
                answer = False, function(*arguments), notices
            except Exception as error:  # the caller raises it
                answer = True, error, notices
        faulthandler.cancel_dump_traceback_later()
        pickle.dump(answer, answers)
        answers.flush()
        del request, answer
