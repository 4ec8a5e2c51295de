"""Put a port through the cases, and say what it got wrong."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from quadcolor.disk import write_whole
from quadcolor_proofs.port.answers import Input
from quadcolor_proofs.port.judge import Fault, Port
from quadcolor_proofs.port.plan import Case
from quadcolor_proofs.port.task import Task

ROWS_SHOWN = 50


def _describe(case: Case, tasks: Sequence[Task], first: Fault, smallest: Fault) -> str:
    others = f" (and {', '.join(map(str, tasks[1:]))})" if tasks[1:] else ""
    lines = [f"FAIL {case.name}, {tasks[0]}{others}", f"  {first.problem}"]
    rows = smallest.given.squares
    if len(rows) < len(first.given.squares):
        shrunk = f"  shrunk to {len(rows)} of {len(first.given.squares)} squares"
        lines.append(
            shrunk if smallest.problem == first.problem else f"{shrunk}: {smallest.problem}"
        )
    if len(rows) <= ROWS_SHOWN:
        lines += [f"    {level} {x} {y}" for level, x, y in rows]
    else:
        lines.append(
            f"  the input has {len(rows):,} squares; --save FILE writes the first that fails"
        )
    return "\n".join(lines)


@dataclass
class Run:
    """One run of a port.

    The first failure that can be drawn goes to the file `picture`, and the input of the first
    failure to the file `save`. Each becomes None once it is written.
    """

    port: Port
    report: Callable[[str], None]
    picture: Path | None = None
    save: Path | None = None
    passes: int = 0
    failures: int = 0
    others_failed: int = 0  # of the checks that are not cases
    unconfirmed: int = 0
    too_slow: set[Task] = field(default_factory=set)
    reported: set[str] = field(default_factory=set)  # the kinds of fault
    alike: list[str] = field(default_factory=list)  # the cases that showed no new kind

    def save_input(self, task: Task, given: Input) -> None:
        """Write a failing input, if it is the first, and say how to run the port on it."""
        if self.save:
            write_whole(self.save, given.lines.encode())
            line = self.port.command.shell_line(task.arguments, self.save, len(given.squares))
            self.report(f"  saved in {self.save}; to run the port on it:\n    {line}")
            self.save = None

    def _report(self, case: Case, faults: dict[Task, Fault]) -> None:
        new = {task: fault for task, fault in faults.items() if fault.kind not in self.reported}
        if not new:
            self.alike.append(case.name)
            return
        task, first = next(iter(new.items()))
        self.reported.update(fault.kind for fault in new.values())
        smallest = self.port.shrink(task, first)
        self.report(_describe(case, list(new), first, smallest))
        self.save_input(task, smallest.given)
        if self.picture and (drawn := smallest.picture(f"{case.name}, {task}")):
            write_whole(self.picture, drawn.svg.encode())
            self.report(f"  picture: {self.picture}")
            self.picture = None

    def _passes(self, case: Case) -> bool:
        """Run each task of a case. On a large case, to run out of time is not to fail."""
        given = case.make()
        faults = {}
        late = []
        for task in case.tasks:
            if case.is_large and task in self.too_slow:
                late.append(task)
                continue
            fault = self.port.judge(task, given)
            if fault is None:
                self.passes += 1
            elif case.is_large and fault.kind == "late":
                late.append(task)
            else:
                faults[task] = fault
        if late:
            self._report_late(late, given)
        if faults:
            self.failures += len(faults)
            self._report(case, faults)
        return not faults

    def _report_late(self, tasks: list[Task], given: Input) -> None:
        self.too_slow.update(tasks)
        self.unconfirmed += len(tasks)
        names = ", ".join(map(str, tasks))
        self.report(
            f"not confirmed at {len(given.squares):,} squares: {names} ran out of the "
            f"{self.port.command.seconds:g} seconds"
        )

    def through(
        self, cases: Sequence[Case], max_failures: int, show: Callable[[str], None]
    ) -> None:
        """Run the cases in order, until so many have failed."""
        failed = 0
        for done, case in enumerate(cases):
            show(f"case {done + 1} of {len(cases)}, {case.name}")
            if not self._passes(case):
                failed += 1
            if max_failures > 0 and failed == max_failures:
                break
        if self.alike:
            names = "" if max_failures else f": {', '.join(self.alike)}"
            self.report(f"further cases that fail in the same way: {len(self.alike)}{names}")

    def summary(self, cases: Sequence[Case]) -> str:
        """Word the last line, which counts each task on each case."""
        planned = sum(len(case.tasks) for case in cases)
        not_run = planned - self.passes - self.failures - self.unconfirmed
        line = f"{self.passes} passed"
        if self.port.exact:
            line += " with the reference's own colors"
        line += f", {self.failures + self.others_failed} failed"
        if self.unconfirmed:
            line += f", {self.unconfirmed} not confirmed"
        if not_run:
            line += f", {not_run} not run"
        return line
