"""Ask a port, within limits of time and output, and leave nothing of it running."""

import os
import re
import shlex
import signal
import subprocess
import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from quadcolor.errors import InputError

REFUSAL = 2
POLL_SECONDS = 0.001
FIRST_ERRORS = 4096  # the bytes of standard error that are kept
LAST_ERRORS = 16384
PIPE_BYTES = 4096  # where the system lets it be chosen
LAG_SECONDS = 0.02


class Reply(NamedTuple):
    """A `status` of None means that the runner had to end the port, and `trouble` says why."""

    status: int | None
    output: str
    errors: str
    trouble: str = ""
    is_late: bool = False


class _Process:
    """A running port. Threads serve its three pipes, so neither side can block the other for good.

    Its output goes through a small pipe, as it would in real use. A port that exits without waiting
    for a full pipe to drain then loses output here too.
    """

    def __init__(self, command: Sequence[str]) -> None:
        try:
            self.child = subprocess.Popen(
                command,
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                pipesize=PIPE_BYTES,
                process_group=0 if os.name == "posix" else None,
            )
        except OSError as error:
            raise InputError(f"cannot start {command[0]}: {error.strerror}") from None
        self.errors = b""
        self.is_ended = False
        self._unread = deque[bytes]()
        self._lags = False
        self._readers = [
            threading.Thread(target=reader, daemon=True)
            for reader in (self._read_output, self._read_errors)
        ]
        for reader in self._readers:
            reader.start()

    def lag_once(self) -> None:
        """Play a slow reader: let the pipe fill up once, if the next answer is long enough."""
        self._lags = True

    def _read_output(self) -> None:
        assert self.child.stdout
        since_asked = 0
        with self.child.stdout as pipe:
            while not self.is_ended and (chunk := pipe.read(2**16)):
                self._unread.append(chunk)
                since_asked = since_asked + len(chunk) if self._lags else 0
                if since_asked >= PIPE_BYTES:
                    self._lags = False
                    time.sleep(LAG_SECONDS)

    def _read_errors(self) -> None:
        assert self.child.stderr
        with self.child.stderr as pipe:
            while chunk := pipe.read(2**16):
                errors = self.errors + chunk
                if len(errors) > FIRST_ERRORS + LAST_ERRORS:
                    errors = errors[:FIRST_ERRORS] + errors[-LAST_ERRORS:]
                self.errors = errors

    def _take_output(self) -> bytes:
        return b"".join(self._unread.popleft() for _ in range(len(self._unread)))

    def send(self, text: str, is_last: bool) -> None:
        def write() -> None:
            data = memoryview(text.encode())
            pipe = self.child.stdin
            with suppress(OSError, ValueError):  # a port need not read all that it refuses
                while pipe and data:
                    data = data[pipe.write(data) :]
            if pipe and is_last:
                pipe.close()

        threading.Thread(target=write, daemon=True).start()

    def receive(self, seconds: float, limit: int, is_whole: Callable[[bytearray], bool]) -> Reply:
        """Wait until the output is whole, which gives status 0, or until the port has ended."""
        deadline = time.monotonic() + seconds
        output = bytearray()
        while True:
            status = self.child.poll()
            if status is not None:
                self._end_group()  # which waits for what is still in the pipe
            more = self._take_output()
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

    def _end_group(self) -> None:
        if os.name == "posix":
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.child.pid, signal.SIGKILL)
        self.child.kill()
        self.child.wait()
        for reader in self._readers:
            reader.join(1)  # a process outside that group may still hold a pipe

    def end(self) -> str:
        """End it, with whatever it started in its own process group. Return its standard error."""
        if not self.is_ended:
            self._end_group()
            self.is_ended = True
        return self.errors.decode(errors="replace")


class Command:
    """A port that is started once for each question."""

    refusal = "exit 2"

    def __init__(self, words: Sequence[str], seconds: float) -> None:
        self.words = words
        self.seconds = seconds

    def ask(self, arguments: Sequence[str], lines: str, limit: int, lags: bool = False) -> Reply:
        """Get its answer, of `limit` bytes at most. With `lags`, read it with a short pause."""
        process = _Process([*self.words, *arguments])
        try:
            if lags:
                process.lag_once()
            process.send(lines, is_last=True)
            return process.receive(self.seconds, limit, lambda output: False)
        finally:
            process.end()

    def shell_line(self, arguments: Sequence[str], file: Path, count: int) -> str:
        """Write the shell command that puts one question, whose `count` squares are in a file."""
        return f"{shlex.join([*self.words, *arguments])} < {shlex.quote(str(file))}"

    def finish(self) -> str | None:
        """Say what is wrong with the way that the port ends, if anything is."""
        return None

    def stop(self) -> None:
        """Leave nothing running."""


class Batch(Command):
    """A port that takes all questions in one process. Its replies are put as those of the other."""

    refusal = "answer refused"
    _process: _Process | None = None

    def ask(self, arguments: Sequence[str], lines: str, limit: int, lags: bool = False) -> Reply:
        """After anything but a well-formed answer, the next question gets a new process."""
        if self._process is None or self._process.is_ended:
            self._process = _Process([*self.words, "batch"])
        self._process.errors = b""
        if lags:
            self._process.lag_once()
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

    def shell_line(self, arguments: Sequence[str], file: Path, count: int) -> str:
        """Write the shell command that puts one question, as a batch of one."""
        question = f"(echo {count} {' '.join(arguments)}; cat {shlex.quote(str(file))})"
        return f"{question} | {shlex.join([*self.words, 'batch'])}"

    def finish(self) -> str | None:
        """Close the port's input. It must then exit with 0, and have nothing more to say."""
        if self._process is None or self._process.is_ended:
            return None
        self._process.send("", is_last=True)
        reply = self._process.receive(self.seconds, PIPE_BYTES, lambda output: False)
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
