"""Judge an answer by the oracle, in near-linear time, and say only what was seen."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from quadcolor_proofs import oracle
from quadcolor_proofs.oracle import Row
from quadcolor_proofs.port.task import METHODS, USUAL_BLOCK, Answer, Task, reference_answer
from quadcolor_spec.orders import z_order
from quadcolor_spec.squares import Square

DIAGNOSED_UP_TO = 2000  # squares


class Wrong(NamedTuple):
    """What is wrong with an answer. `rows` are the squares to look at."""

    kind: str
    problem: str
    rows: Sequence[int] = ()


class Input:
    """Some rows, which need not be valid, and what has been worked out about them so far."""

    def __init__(
        self, squares: Sequence[Row], answers: dict[str, Answer | None] | None = None
    ) -> None:
        self.squares: list[Row] = [(level, x, y) for level, x, y in squares]
        self._answers = dict(answers or {})
        self._pairs: dict[tuple[str, str | None, int], set[tuple[int, int]]] = {}

    @cached_property
    def lines(self) -> str:
        """As a port gets them."""
        return "".join(f"{level} {x} {y}\n" for level, x, y in self.squares)

    @cached_property
    def why_invalid(self) -> str | None:
        """Why every task must refuse them, if it must."""
        return oracle.why_invalid(self.squares)

    @cached_property
    def _why_unbalanced(self) -> str | None:
        for i, j in sorted(self.pairs(Task("three"))):
            if abs(self.squares[i][0] - self.squares[j][0]) > 1:
                return (
                    f"{self.squares[i]} and {self.squares[j]} share an edge, and are out of balance"
                )
        return None

    def why_refused(self, task: Task) -> str | None:
        """Why this task must refuse them, if it must."""
        return self.why_invalid or (self._why_unbalanced if task.name == "three" else None)

    def pairs(self, task: Task) -> set[tuple[int, int]]:
        """The rows i < j of the neighbors."""
        if (key := (task.adjacency, task.periodic, task.distance)) not in self._pairs:
            self._pairs[key] = oracle.Mesh(self.squares, task.periodic).pairs_within(
                task.adjacency, task.distance
            )
        return self._pairs[key]

    def reference(self, task: Task) -> Answer:
        """The answer that a vector holds, or else the reference's."""
        if task.section not in self._answers:
            self._answers[task.section] = reference_answer(self.squares, task)
        return self._answers[task.section] or []

    def lines_due(self, task: Task) -> int:
        """How long a right answer is."""
        if task.name not in ("pairs", "balance") or self.why_invalid:
            return len(self.squares)
        return len(self.pairs(task) if task.name == "pairs" else self.reference(task))

    def bound(self, task: Task) -> int:
        """The number of colors that the task promises."""
        if task.name in METHODS:
            return METHODS[task.name].bound
        if task.adjacency == "hanging" or task.periodic or task.distance == 2:
            return len(self.squares)
        return 6 if task.adjacency == "corner" else 4 if self._why_unbalanced else 3

    def judge(self, task: Task, answer: Answer, exact: bool) -> Wrong | None:
        """For a task that must not refuse."""
        if task.name == "balance":
            fine = [(level, x, y) for level, x, y in answer]
            problem = oracle.why_invalid(fine) or oracle.Mesh(
                fine, task.periodic
            ).why_not_balance_of(self.squares, task.adjacency)
            return Wrong("balance", f"in the answer, {problem}") if problem else None
        if task.name == "pairs":
            return self._wrong_pairs(task, answer)
        if len(answer) != len(self.squares):
            return Wrong(
                "count", f"the port printed {len(answer)} colors for {len(self.squares)} squares"
            )
        if task.name == "schedule":
            return self._wrong_schedule(task, answer, exact)
        wrong = self._wrong_colors(
            task, [color for (color,) in answer], exact, self.bound(task), range(len(answer))
        )
        if wrong and len(answer) <= DIAGNOSED_UP_TO:
            color = dict(zip(z_order([Square(*s) for s in self.squares]), answer, strict=True))
            if [color[Square(*s)] for s in self.squares] == self.reference(task):
                seen = "these are the reference's colors in Z-order, not in the order of the rows"
                return Wrong("order", f"{wrong.problem}; {seen}", wrong.rows)
        return wrong

    def _wrong_schedule(self, task: Task, answer: Answer, exact: bool) -> Wrong | None:
        nodes, right = oracle.blocks(self.squares, task.block or USUAL_BLOCK)
        leader: dict[int, int] = {}
        for row, (block, color) in enumerate(answer):
            if block != right[row]:
                own = f"block {right[row]}, {nodes[right[row]]}"
                seen = f"is in block {block}, where it belongs in {own}"
                return Wrong("block", f"{self.squares[row]} {seen}", [row])
            if answer[first := leader.setdefault(block, row)][1] != color:
                both = f"{self.squares[first]} and {self.squares[row]}"
                return Wrong("split", f"{both} are in one block, but differ in color", (first, row))
        return self._wrong_colors(
            task, [color for _, color in answer], exact, Input(nodes).bound(task), right
        )

    def _wrong_pairs(self, task: Task, answer: Answer) -> Wrong | None:
        for row in (row for pair in answer for row in pair if not 0 <= row < len(self.squares)):
            return Wrong("row", f"there is no row {row}; rows count from 0")
        printed = Counter((min(pair), max(pair)) for pair in answer)
        right = self.pairs(task)
        for kind, pairs, seen in (
            ("extra", printed.keys() - right, "are printed as a pair, but are not neighbors"),
            ("missing", right - printed.keys(), "are neighbors, but are not printed as a pair"),
            (
                "twice",
                {pair for pair in printed if printed[pair] > 1},
                "are printed more than once",
            ),
        ):
            if pairs:
                i, j = min(pairs)
                return Wrong(kind, f"{self.squares[i]} and {self.squares[j]} {seen}", (i, j))
        return None

    def _wrong_colors(
        self, task: Task, colors: list[int], exact: bool, bound: int, block: Sequence[int]
    ) -> Wrong | None:
        squares = self.squares
        for row in (row for row, color in enumerate(colors) if not 0 <= color < bound):
            problem = f"{squares[row]} has color {colors[row]}, which is not from 0 to {bound - 1}"
            return Wrong("bound", problem, [row])
        for i, j in sorted(
            (i, j) for i, j in self.pairs(task) if colors[i] == colors[j] and block[i] != block[j]
        ):
            how = "are neighbors" if task.distance == 1 else "conflict"
            problem = f"{squares[i]} and {squares[j]} {how}, and both have color {colors[i]}"
            return Wrong("clash", problem, (i, j))
        if task.even and (wrong := self._uneven(task, colors)):
            return wrong
        for row, (*_, right) in enumerate(self.reference(task) if exact else []):
            if colors[row] != right:
                seen = f"{squares[row]} has {colors[row]} where the reference has {right}"
                return Wrong("inexact", f"the coloring is proper, but {seen}", [row])
        return None

    def _uneven(self, task: Task, colors: list[int]) -> Wrong | None:
        size = Counter(colors)
        around = [set[int]() for _ in colors]
        for i, j in self.pairs(task):
            around[i].add(colors[j])
            around[j].add(colors[i])
        for row, own in enumerate(colors):
            for free in (c for c in size if size[c] + 1 < size[own] and c not in around[row]):
                move = f"from color {own}, of {size[own]} squares, to color {free}, of {size[free]}"
                return Wrong("uneven", f"{self.squares[row]} could still move {move}", [row])
        return None
