"""Run a port once, within limits of time and output, and leave nothing of it running."""

import os
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import IO, NamedTuple

from quadcolor.errors import InputError

MAX_OUTPUT = 2**20  # bytes on each stream; a right answer to the largest case has a few thousand
POLL_SECONDS = 0.01


class Reply(NamedTuple):
    """`stopped` says why the runner had to end the port, if it had to."""

    status: int
    output: str
    errors: str
    stopped: str | None


def _is_flooded(stream: IO[bytes]) -> bool:
    return os.fstat(stream.fileno()).st_size > MAX_OUTPUT


def _start_of(stream: IO[bytes]) -> str:
    stream.seek(0)
    return stream.read(MAX_OUTPUT).decode(errors="replace")


def _end(process: subprocess.Popen[bytes]) -> None:
    """End the port, and whatever it started in its own process group."""
    if os.name == "posix":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()


def ask(command: Sequence[str], question: str, seconds: float) -> Reply:
    """The streams are files, so neither side can block on a full pipe."""
    new_file = tempfile.TemporaryFile
    with new_file() as stdin, new_file() as stdout, new_file() as stderr:
        stdin.write(question.encode())
        stdin.seek(0)
        try:
            process = subprocess.Popen(
                command, stdin=stdin, stdout=stdout, stderr=stderr,
                process_group=0 if os.name == "posix" else None,
            )  # fmt: skip
        except OSError as error:
            raise InputError(f"cannot start {command[0]}: {error.strerror}") from None
        deadline, stopped = time.monotonic() + seconds, None
        try:
            while stopped is None and process.returncode is None:
                with suppress(subprocess.TimeoutExpired):
                    process.wait(POLL_SECONDS)
                if _is_flooded(stdout) or _is_flooded(stderr):
                    stopped = f"printed more than {MAX_OUTPUT:,} bytes"
                elif process.returncode is None and time.monotonic() > deadline:
                    stopped = f"did not finish in {seconds:g} seconds"
        finally:
            _end(process)
        return Reply(process.returncode, _start_of(stdout), _start_of(stderr), stopped)
