"""Put one question to a port, judge how it answers, and shrink an input that it fails on."""

import re
import time
from collections.abc import Sequence
from dataclasses import dataclass

from quadcolor.cli.terminal import legible
from quadcolor.picture import Picture, draw
from quadcolor.quadtree import Quadtree
from quadcolor_proofs.port.answers import Input, Wrong
from quadcolor_proofs.port.process import REFUSAL, Command, Reply
from quadcolor_proofs.port.task import Answer, Task

SHRINK_SECONDS = 3
FIRST_LINES = 10  # of standard error, that a report shows
LAST_LINES = 25
BYTES = 2**20  # of output that a port may print
BYTES_A_LINE = 64  # in addition, for each line of a right answer
LINES = {"pairs": "two rows", "schedule": "a block and a color", "balance": "a square"}


@dataclass(frozen=True)
class Fault:
    """A wrong answer to one input. `rows` are the squares to look at."""

    kind: str
    problem: str
    rows: Sequence[int]
    given: Input
    colors: list[int] | None

    def picture(self, title: str) -> Picture | None:
        """Draw the port's coloring with the squares at fault marked, if the input is valid."""
        if self.given.why_invalid:
            return None
        labels = dict.fromkeys(self.rows, "\u00d7")
        return draw(
            Quadtree.from_squares(self.given.squares), self.colors, title=title, labels=labels
        )


@dataclass(frozen=True)
class Port:
    """A command, and how strictly it is judged."""

    command: Command
    exact: bool

    def ask(self, task: Task, given: Input, lags: bool = False) -> tuple[Reply, float]:
        """Get its reply, and the seconds that it took. A run that is timed must not lag."""
        limit = BYTES + BYTES_A_LINE * given.lines_due(task)
        lines = given.lines
        started = time.monotonic()
        return self.command.ask(task.arguments, lines, limit, lags), time.monotonic() - started

    def judge(self, task: Task, given: Input, reply: Reply | None = None) -> Fault | None:
        """Run the port once, unless its reply is there already."""
        reply = reply or self.ask(task, given, lags=True)[0]
        reason = given.why_refused(task)
        if wrong := _wrong_conduct(reply, reason, self.command.refusal):
            return Fault(*wrong, given, None)
        if reason:
            return None
        answer = _parsed(reply.output, task)
        if isinstance(answer, Wrong):
            return Fault(*answer, given, None)
        if not (wrong := given.judge(task, answer, self.exact)):
            return None
        colors = [line[-1] for line in answer]
        can_be_drawn = (
            task.name not in ("pairs", "balance")
            and wrong.kind != "count"
            and 0 <= min(colors) <= max(colors) < 2**63
        )
        return Fault(*wrong, given, colors if can_be_drawn else None)

    def shrink(self, task: Task, fault: Fault) -> Fault:
        """Drop ever smaller runs of rows, for as long as the same kind of fault remains."""
        deadline = time.monotonic() + SHRINK_SECONDS
        length = len(fault.given.squares) // 2
        while length > 0 and fault.kind not in ("late", "stopped"):
            size = len(fault.given.squares)
            for start in reversed(range(0, size, length)):
                if time.monotonic() > deadline:
                    return fault
                rows = fault.given.squares
                smaller = self.judge(task, Input([*rows[:start], *rows[start + length :]]))
                if smaller and smaller.kind == fault.kind:
                    fault = smaller
            if length > 1:
                length //= 2
            elif len(fault.given.squares) == size:  # no single row can be dropped
                break
        return fault


def _quoted(errors: str) -> str:
    """Quote a port's standard error. The cause of a crash may stand near its start or its end."""
    lines = [legible(line.expandtabs(4)[:200]) for line in errors.splitlines() if line.strip()]
    if not lines:
        return ""
    if len(lines) == 1:
        return f"; it said {lines[0]!r}"
    if len(lines) > FIRST_LINES + LAST_LINES:
        lines = [*lines[:FIRST_LINES], "...", *lines[-LAST_LINES:]]
    return "; it said:" + "".join(f"\n    | {line}" for line in lines)


def _wrong_conduct(reply: Reply, reason: str | None, refusal: str) -> Wrong | None:
    said = _quoted(reply.errors)
    if reply.status is None:
        return Wrong("late" if reply.is_late else "stopped", f"the port {reply.trouble}{said}")
    if reply.status not in (0, REFUSAL):
        how = f"signal {-reply.status}" if reply.status < 0 else f"status {reply.status}"
        return Wrong("crash", f"the port crashed with {how}{said}")
    if reason and reply.status == 0:
        return Wrong("accepted", f"the port gave an answer, but must {refusal}, since {reason}")
    if not reason and reply.status == REFUSAL:
        return Wrong("refused", f"the port refused a valid input{said}")
    return None


def _parsed(output: str, task: Task) -> Answer | Wrong:
    lines = output.rstrip().splitlines()
    pattern = re.compile(r"\s+".join(["-?[0-9]{1,19}"] * task.width))
    for number, line in enumerate(lines, 1):
        if not pattern.fullmatch(line.strip()):
            due = LINES.get(task.name, "a color")
            return Wrong("rubbish", f"line {number} of the output is {line[:40]!r}, not {due}")
    return [tuple(map(int, line.split())) for line in lines]
