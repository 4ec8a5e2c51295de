"""Run VTK and netCDF4 in a child process, so that their crashes and global state stay there.

Each has a child, which serves one call at a time. It is replaced after any failure, which may have
damaged it.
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
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from quadcolor.errors import InputError, MissingExtraError, holding_notices, missing, notice
from quadcolor.files import lifeline
from quadcolor.running import engine

Result = TypeVar("Result")

START = (
    "import sys; sys.path[:] = sys.argv[2:]; "
    "from quadcolor.files import isolation; isolation.serve()"
)
READY = "quadcolor: ready"
SECONDS = 300  # after which the library is taken to hang
SECONDS_A_MEGABYTE = 20  # of the request, in addition


class Library(NamedTuple):
    """A package that runs only in the child."""

    module: str
    feature: str
    extra: str
    loads: str  # the module that shows whether it works
    known_fault: str = ""


def _search_path(library: Library) -> list[str]:
    """List this process's paths, less the current folder, whose files may be named like modules."""
    specs = map(find_spec, ("numpy", "quadcolor", "quadcolor_spec", library.module))
    homes = [str(Path(spec.origin).parents[1]) for spec in specs if spec and spec.origin]
    paths = [path for path in map(str, sys.path) if Path(path).is_absolute()]
    with suppress(OSError):
        paths = [path for path in paths if Path(path).resolve() != Path.cwd() or path in homes]
    return list(dict.fromkeys([*paths, *homes]))


def _wait_until_ready(process: "subprocess.Popen[bytes]") -> str | None:
    """Wait for the child's word that it is ready. If it ends first, return the cause.

    The end of its standard error is no such sign, since a launcher may hold that open.
    """
    assert process.stderr
    last_line = ""
    for line in process.stderr:
        last_line = line.decode(errors="replace").rstrip()
        if last_line == READY:
            return None
    return last_line or f"it ended with status {process.wait()}"


class _Child:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.process: subprocess.Popen[bytes] | None = None
        self.watcher: subprocess.Popen[bytes] | None = None

    def start(self, library: Library) -> None:
        """Start the child, which loads the library before it sees a file."""
        self.stop()
        command = [sys.executable or "", "-P", "-c", START, library.loads, *_search_path(library)]
        try:
            self.process = lifeline.start_apart(command, subprocess.PIPE)
            self.watcher = lifeline.start_watcher(self.process.pid)
            cause = _wait_until_ready(self.process)
        except OSError as error:
            cause = f"{sys.executable!r} cannot be run: {error.strerror}"
        if cause:
            problem = "is read in a second Python process, which cannot start or load"
            raise MissingExtraError(f"{library.feature} {problem} {library.module}: {cause}")

    def ask(self, library: Library, request: bytes) -> Any:
        if self.process is None or self.process.poll() is not None:
            self.start(library)
        assert self.process
        assert self.process.stdin
        assert self.process.stdout
        pickle.dump(request, self.process.stdin)
        self.process.stdin.flush()
        return pickle.load(self.process.stdout)

    def stop(self) -> None:
        """End the child and its watcher, close their pipes, and wait for them."""
        processes = [process for process in (self.process, self.watcher) if process]
        self.process = self.watcher = None
        for process in processes:
            lifeline.end_with_descendants(process.pid)
        for process in processes:
            with suppress(OSError), process:
                process.kill()


_children: dict[Library, _Child] = {}


@atexit.register
def _stop_all() -> None:
    for child in _children.values():
        child.stop()


if hasattr(os, "register_at_fork"):  # a fork must not talk to the children of its parent
    os.register_at_fork(after_in_child=_children.clear)


def call(library: Library, function: Callable[..., Result], *arguments: Any) -> Result:
    """Run a function in the library's child. Its result, error and notices come back here."""
    if find_spec(library.module) is None:
        raise missing(*library[:3], f"there is no module {library.module}")
    request = pickle.dumps((function, arguments))
    failed = True
    with (child := _children.setdefault(library, _Child())).lock:
        try:
            failed, answer, notices = child.ask(library, request)
        except (EOFError, OSError, pickle.UnpicklingError):
            problem = f"{library.module} crashed, hung or ran out of memory on it"
            raise InputError(problem + library.known_fault) from None
        finally:
            if failed:
                child.stop()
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
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)  # what a library prints is no answer
    faulthandler.dump_traceback_later(SECONDS, exit=True)
    import_module(sys.argv[1])
    print(f"\n{READY}", file=sys.stderr, flush=True)
    os.dup2(nowhere, 2)
    faulthandler.cancel_dump_traceback_later()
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
