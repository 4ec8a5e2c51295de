"""Judge a port's answers by the spec, and shrink an input that it fails on."""

import re
import time
from collections.abc import Sequence
from dataclasses import dataclass

from quadcolor.coloring import METHODS, Algorithm
from quadcolor.picture import Picture, draw
from quadcolor.quadtree import Quadtree
from quadcolor_proofs.port.process import Reply, ask
from quadcolor_proofs.port.vector import is_valid, reference_colors
from quadcolor_spec.coloring import clashes
from quadcolor_spec.squares import Square, share_edge, touch

REFUSAL = 2
SHRINK_SECONDS = 3


@dataclass(frozen=True)
class Fault:
    """A wrong answer to one input. `rows` are the squares to look at."""

    kind: str
    problem: str
    squares: Sequence[Square]
    colors: list[int] | None = None
    rows: Sequence[int] = ()

    def picture(self, title: str) -> Picture | None:
        """The port's coloring with the squares at fault marked, if the input can be drawn."""
        if not is_valid(self.squares):
            return None
        labels = dict.fromkeys(self.rows, "\u00d7")
        return draw(Quadtree.from_squares(self.squares), self.colors, title=title, labels=labels)


@dataclass(frozen=True)
class Port:
    """A command, and how strictly it is judged."""

    command: Sequence[str]
    exact: bool
    seconds: float

    def judge(
        self, algorithm: Algorithm, squares: Sequence[Square], expected: list[int] | None
    ) -> Fault | None:
        """Run the port once. `expected` is the reference's colors, or None for a refusal."""
        question = "".join(f"{level} {x} {y}\n" for level, x, y in squares)
        reply = ask([*self.command, algorithm], question, self.seconds)
        if wrong := _wrong_conduct(reply, len(squares), must_refuse=expected is None):
            return Fault(*wrong, squares)
        if expected is None:
            return None
        colors = list(map(int, reply.output.split()))
        return _wrong_colors(algorithm, squares, colors, expected if self.exact else colors)

    def shrink(self, algorithm: Algorithm, fault: Fault) -> Fault:
        """Drop ever smaller runs of rows, for as long as the same kind of fault remains."""
        deadline, length = time.monotonic() + SHRINK_SECONDS, len(fault.squares) // 2
        while length > 0 and fault.kind != "stopped":
            size = len(fault.squares)
            for start in reversed(range(0, size, length)):
                if time.monotonic() > deadline:
                    return fault
                rest = [*fault.squares[:start], *fault.squares[start + length :]]
                smaller = self.judge(algorithm, rest, reference_colors(rest, algorithm))
                fault = smaller if smaller and smaller.kind == fault.kind else fault
            length = length // 2 if length > 1 else int(len(fault.squares) < size)
        return fault


def _wrong_conduct(reply: Reply, count: int, must_refuse: bool) -> tuple[str, str] | None:
    said = "".join(f"; it said {line[:200]!r}" for line in reply.errors.strip().splitlines()[-1:])
    if reply.stopped:
        return "stopped", f"the port {reply.stopped}, and was ended"
    if reply.status not in (0, REFUSAL):
        how = f"signal {-reply.status}" if reply.status < 0 else f"status {reply.status}"
        return "crash", f"the port crashed with {how}{said}"
    if must_refuse:
        return None if reply.status else ("accepted", "the port must exit 2 here, but exits 0")
    if reply.status == REFUSAL:
        return "refused", f"the port refused a valid input{said}"
    lines = reply.output.rstrip().splitlines()
    for number, line in enumerate(lines, 1):
        if not re.fullmatch(r"-?[0-9]{1,18}", line.strip()):
            return "rubbish", f"line {number} of the output is {line[:40]!r}, not a color"
    if len(lines) != count:
        return "count", f"the port printed {len(lines)} colors for {count} squares"
    return None


def _wrong_colors(
    algorithm: Algorithm, squares: Sequence[Square], colors: list[int], expected: list[int]
) -> Fault | None:
    method = METHODS[algorithm]
    for row, (s, c) in enumerate(zip(squares, colors, strict=True)):
        if not 0 <= c < method.bound:
            problem = f"{tuple(s)} has color {c}, which is not from 0 to {method.bound - 1}"
            return Fault("bound", problem, squares, colors if min(colors) >= 0 else None, [row])
    color = dict(zip(squares, colors, strict=True))
    for a, b in clashes(color, touch if method.adjacency == "corner" else share_edge):
        problem = f"{tuple(a)} and {tuple(b)} are neighbors, and both have color {color[a]}"
        return Fault("clash", problem, squares, colors, [squares.index(a), squares.index(b)])
    for row, (s, c, right) in enumerate(zip(squares, colors, expected, strict=True)):
        if c != right:
            problem = (
                f"the coloring is proper, but {tuple(s)} has {c} where the reference has {right}"
            )
            return Fault("inexact", problem, squares, colors, [row])
    return None
