"""Judge an answer by the oracle, in near-linear time, and say only what was seen."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import chain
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
        """The rows as text, as a port gets them."""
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
        """Say why this task must refuse the rows, if it must."""
        return self.why_invalid or (self._why_unbalanced if task.name == "three" else None)

    def pairs(self, task: Task) -> set[tuple[int, int]]:
        """Collect the rows i < j that conflict under a task's options."""
        if (key := (task.adjacency, task.periodic, task.distance)) not in self._pairs:
            self._pairs[key] = oracle.Mesh(self.squares, task.periodic).pairs_within(
                task.adjacency, task.distance
            )
        return self._pairs[key]

    def reference(self, task: Task) -> Answer:
        """Give the answer that a vector holds, or else that of the reference."""
        if task.section not in self._answers:
            self._answers[task.section] = reference_answer(self.squares, task)
        return self._answers[task.section] or []

    def lines_due(self, task: Task) -> int:
        """Count the lines of a right answer."""
        if task.name not in ("pairs", "balance") or self.why_invalid:
            return len(self.squares)
        return len(self.pairs(task) if task.name == "pairs" else self.reference(task))

    def bound(self, task: Task) -> int:
        """Give the number of colors that the task promises."""
        if task.name in METHODS:
            return METHODS[task.name].bound
        if task.adjacency == "hanging" or task.periodic or task.distance == 2:
            return len(self.squares)
        if task.adjacency == "corner":
            return 6
        return 4 if self._why_unbalanced else 3

    def judge(self, task: Task, answer: Answer, exact: bool) -> Wrong | None:
        """Find what is wrong with the answer to a task that must not refuse, if anything is."""
        if task.name == "balance":
            return self._wrong_balance(task, answer)
        if task.name == "pairs":
            return self._wrong_pairs(task, answer)
        if len(answer) != len(self.squares):
            problem = f"the port printed {len(answer)} colors for {len(self.squares)} squares"
            return Wrong("count", problem)
        if task.name == "schedule":
            return self._wrong_schedule(task, answer, exact)
        colors = [color for (color,) in answer]
        wrong = self._wrong_colors(task, colors, exact, self.bound(task), range(len(answer)))
        if wrong and self._is_right_but_in_z_order(task, answer):
            seen = "these are the reference's colors in Z-order, not in the order of the rows"
            return Wrong("order", f"{wrong.problem}; {seen}", wrong.rows)
        return wrong

    def _is_right_but_in_z_order(self, task: Task, answer: Answer) -> bool:
        if len(answer) > DIAGNOSED_UP_TO:
            return False
        squares = [Square(*row) for row in self.squares]
        color = dict(zip(z_order(squares), answer, strict=True))
        return [color[square] for square in squares] == self.reference(task)

    def _wrong_balance(self, task: Task, answer: Answer) -> Wrong | None:
        fine = [(level, x, y) for level, x, y in answer]
        problem = oracle.why_invalid(fine)
        if problem is None:
            mesh = oracle.Mesh(fine, task.periodic)
            problem = mesh.why_not_balance_of(self.squares, task.adjacency)
        return Wrong("balance", f"in the answer, {problem}") if problem else None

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
        for row in chain.from_iterable(answer):
            if not 0 <= row < len(self.squares):
                return Wrong("row", f"there is no row {row}; rows count from 0")
        printed = Counter((min(pair), max(pair)) for pair in answer)
        right = self.pairs(task)
        if extra := printed.keys() - right:
            return self._about("extra", extra, "are printed as a pair, but are not neighbors")
        if missing := right - printed.keys():
            return self._about("missing", missing, "are neighbors, but are not printed as a pair")
        if twice := {pair for pair, times in printed.items() if times > 1}:
            return self._about("twice", twice, "are printed more than once")
        return None

    def _about(self, kind: str, pairs: set[tuple[int, int]], seen: str) -> Wrong:
        """Blame the first of some pairs."""
        i, j = min(pairs)
        return Wrong(kind, f"{self.squares[i]} and {self.squares[j]} {seen}", (i, j))

    def _wrong_colors(
        self, task: Task, colors: list[int], exact: bool, bound: int, block: Sequence[int]
    ) -> Wrong | None:
        wrong = self._out_of_bounds(colors, bound) or self._clash(task, colors, block)
        if wrong is None and task.even:
            wrong = self._uneven(task, colors)
        if wrong is None and exact:
            wrong = self._inexact(task, colors)
        return wrong

    def _out_of_bounds(self, colors: list[int], bound: int) -> Wrong | None:
        for row, color in enumerate(colors):
            if not 0 <= color < bound:
                seen = f"has color {color}, which is not from 0 to {bound - 1}"
                return Wrong("bound", f"{self.squares[row]} {seen}", [row])
        return None

    def _clash(self, task: Task, colors: list[int], block: Sequence[int]) -> Wrong | None:
        pairs = self.pairs(task)
        clashes = {(i, j) for i, j in pairs if colors[i] == colors[j] and block[i] != block[j]}
        if not clashes:
            return None
        how = "are neighbors" if task.distance == 1 else "conflict"
        first, _ = min(clashes)
        return self._about("clash", clashes, f"{how}, and both have color {colors[first]}")

    def _uneven(self, task: Task, colors: list[int]) -> Wrong | None:
        size = Counter(colors)
        around = [set[int]() for _ in colors]
        for i, j in self.pairs(task):
            around[i].add(colors[j])
            around[j].add(colors[i])
        for row, own in enumerate(colors):
            for other in size:
                if size[other] + 1 < size[own] and other not in around[row]:
                    start = f"from color {own}, of {size[own]} squares"
                    move = f"{start}, to color {other}, of {size[other]}"
                    return Wrong("uneven", f"{self.squares[row]} could still move {move}", [row])
        return None

    def _inexact(self, task: Task, colors: list[int]) -> Wrong | None:
        for row, (*_, right) in enumerate(self.reference(task)):
            if colors[row] != right:
                seen = f"{self.squares[row]} has {colors[row]} where the reference has {right}"
                return Wrong("inexact", f"the coloring is proper, but {seen}", [row])
        return None
