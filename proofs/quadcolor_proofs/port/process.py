"""Ask a port, within limits of time and output, and leave nothing of it running."""

import os
import re
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from quadcolor.errors import InputError

REFUSAL = 2
POLL_SECONDS = 0.001
ERRORS_KEPT = 4096  # bytes, from the end


class Reply(NamedTuple):
    """A `status` of None means that the runner had to end the port, and `trouble` says why."""

    status: int | None
    output: str
    errors: str
    trouble: str = ""
    is_late: bool = False


class _Process:
    """Its output goes to a file, and threads serve its pipes, so neither side can block."""

    def __init__(self, command: Sequence[str]) -> None:
        self._folder = tempfile.TemporaryDirectory()
        path = os.path.join(self._folder.name, "output")  # noqa: PTH118
        with open(path, "wb") as output:  # noqa: PTH123
            try:
                self.child = subprocess.Popen(
                    command, bufsize=0, stdin=subprocess.PIPE, stdout=output,
                    stderr=subprocess.PIPE, process_group=0 if os.name == "posix" else None,
                )  # fmt: skip
            except OSError as error:
                self._folder.cleanup()
                raise InputError(f"cannot start {command[0]}: {error.strerror}") from None
        self._output, self.errors = open(path, "rb", buffering=0), b""  # noqa: PTH123, SIM115
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()

    def _listen(self) -> None:
        while self.child.stderr and (chunk := self.child.stderr.read(2**16)):
            self.errors = (self.errors + chunk)[-ERRORS_KEPT:]

    def send(self, text: str, is_last: bool) -> None:
        def write() -> None:
            data, pipe = memoryview(text.encode()), self.child.stdin
            with suppress(OSError, ValueError):  # a port need not read all that it refuses
                while pipe and data:
                    data = data[pipe.write(data) :]
            if pipe and is_last:
                pipe.close()

        threading.Thread(target=write, daemon=True).start()

    def receive(self, seconds: float, limit: int, is_whole: Callable[[bytearray], bool]) -> Reply:
        """Wait until the output is whole, which gives status 0, or until the port has ended."""
        deadline, output = time.monotonic() + seconds, bytearray()
        while True:
            status, more = self.child.poll(), self._output.read(limit + 1)
            output += more
            if len(output) > limit:
                return Reply(None, "", self.end(), f"printed more than {limit:,} bytes")
            if more and is_whole(output):
                return Reply(0, output.decode(errors="replace"), "")
            if status is not None:
                return Reply(status, output.decode(errors="replace"), self.end())
            if time.monotonic() > deadline:
                return Reply(None, "", self.end(), f"did not finish in {seconds:g} seconds", True)
            time.sleep(POLL_SECONDS)

    def end(self) -> str:
        """End it, with whatever it started in its own process group. Returns what it last said."""
        if not self._output.closed:
            if os.name == "posix":
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(self.child.pid, signal.SIGKILL)
            self.child.kill()
            self.child.wait()
            self._listener.join(1)
            self._output.close()
            self._folder.cleanup()
        return self.errors.decode(errors="replace")

    @property
    def is_ended(self) -> bool:
        return self._output.closed


class Command:
    """A port that is started once for each question."""

    refusal = "exit 2"

    def __init__(self, words: Sequence[str], seconds: float) -> None:
        self.words, self.seconds = words, seconds

    def ask(self, arguments: Sequence[str], lines: str, limit: int) -> Reply:
        """Its answer, of `limit` bytes at most."""
        process = _Process([*self.words, *arguments])
        try:
            process.send(lines, is_last=True)
            return process.receive(self.seconds, limit, lambda output: False)
        finally:
            process.end()

    def finish(self) -> str | None:
        """What is wrong with how it ends, if anything."""
        return None

    def stop(self) -> None:
        """Leave nothing running."""


class Batch(Command):
    """A port that takes all questions in one process. Its replies are put as those of the other."""

    refusal = "answer refused"
    _process: _Process | None = None

    def ask(self, arguments: Sequence[str], lines: str, limit: int) -> Reply:
        """After anything but a well-formed answer, the next question gets a new process."""
        if self._process is None or self._process.is_ended:
            self._process = _Process([*self.words, "batch"])
        self._process.errors = b""
        self._process.send(f"{len(lines.splitlines())} {' '.join(arguments)}\n{lines}", False)
        reply = self._process.receive(self.seconds, limit, _is_whole)
        if reply.status is None or (self._process.is_ended and reply.status not in (0, REFUSAL)):
            return reply
        if self._process.is_ended:
            return reply._replace(
                status=None, trouble=f"exited with {reply.status} before it had answered"
            )
        head, _, rest = reply.output.partition("\n")
        if (head.strip(), rest) == ("refused", ""):
            return Reply(REFUSAL, "", self._process.errors.decode(errors="replace"))
        if head.strip() == str(rest.count("\n")) and rest[-1:] in ("", "\n"):
            return reply._replace(output=rest)
        trouble = f"began its answer with {head[:40]!r}, which is not the number of lines after it"
        return Reply(None, "", self._process.end(), trouble)

    def finish(self) -> str | None:
        """It must exit 0 at the end of its input, with nothing more to say."""
        if self._process is None or self._process.is_ended:
            return None
        self._process.send("", is_last=True)
        reply = self._process.receive(self.seconds, ERRORS_KEPT, lambda output: False)
        if reply.status == 0:
            return "printed more than it was asked for" if reply.output.strip() else None
        return reply.trouble or f"exited with {reply.status}"

    def stop(self) -> None:
        """Leave nothing running."""
        if self._process:
            self._process.end()


def _is_whole(output: bytearray) -> bool:
    count = re.match(rb"\s*(\d{1,18})\s*?\n", output)
    return output.count(b"\n") > (int(count[1]) if count else 0)
