"""What each kernel may do besides finding its result. These facts decide how it is printed."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import assert_never

from quadcolor.compiler import nodes
from quadcolor.compiler.nodes import Block, Expression, Kernel, Statement
from quadcolor.compiler.types import FEW, sequences_in
from quadcolor.compiler.walking import expressions_in, kernels_called_in, statements_in, targets_in


@dataclass(frozen=True)
class Effects:
    """The effects of a block, with those of the kernels that it calls.

    Attributes:
        allocates: It makes sequences, or is given new ones by a callee. They must be freed.
        can_fail: It may give up, at a check or for want of memory. For that it needs `run`.
        runs_long: It has a loop of no fixed length. To unroll that would only waste time.
    """

    allocates: bool
    can_fail: bool
    runs_long: bool


class EffectFinder:
    """Finds the effects of some kernels, each of which comes after those that it calls."""

    def __init__(self, kernels: Iterable[Kernel], checks_indices: bool) -> None:
        self._checks_indices = checks_indices
        self.of_kernel: dict[Kernel, Effects] = {}
        for kernel in kernels:
            self.of_kernel[kernel] = self.of_block(kernel.body)

    def of_block(self, block: Block) -> Effects:
        """Find the effects of some statements of those kernels."""
        expressions = list(expressions_in(block))
        callees = list(kernels_called_in(block))
        writes_a_cell = any(isinstance(target, nodes.Cell) for target in targets_in(block))
        return Effects(
            allocates=(
                any(isinstance(e, nodes.Filled | nodes.Blank | nodes.Copy) for e in expressions)
                or any(map(self._returns_new_sequences, callees))
            ),
            can_fail=(
                any(map(self._is_checked, expressions))
                or (writes_a_cell and self._checks_indices)
                or any(self.of_kernel[callee].can_fail for callee in callees)
            ),
            runs_long=(
                any(map(_is_a_long_loop, statements_in(block)))
                or any(self.of_kernel[callee].runs_long for callee in callees)
            ),
        )

    def _returns_new_sequences(self, kernel: Kernel) -> bool:
        """A kernel frees all that it allocates, except for what its result holds."""
        if kernel.result is None:
            return False
        return self.of_kernel[kernel].allocates and sequences_in(kernel.result) > 0

    def _is_checked(self, expression: Expression) -> bool:
        """Tell whether the C for this operation can give up, whatever its operands do."""
        match expression:
            case nodes.Item():
                return self._checks_indices
            case (
                nodes.DivisionOrShift()
                | nodes.Prefix()
                | nodes.Copy()
                | nodes.Filled()
                | nodes.Blank()
            ):
                return True
            case (
                nodes.Constant()
                | nodes.Variable()
                | nodes.Field()
                | nodes.MakeRecord()
                | nodes.MakeFew()
                | nodes.Length()
                | nodes.Arithmetic()
                | nodes.Bitwise()
                | nodes.Extreme()
                | nodes.Comparison()
                | nodes.Logical()
                | nodes.Not()
                | nodes.Choice()
                | nodes.Call()
            ):
                return False
        assert_never(expression)


def _is_a_long_loop(statement: Statement) -> bool:
    match statement:
        case nodes.While():
            return True
        case nodes.ForRange(start=start, stop=stop):
            return not (isinstance(start, nodes.Constant) and isinstance(stop, nodes.Constant))
        case nodes.ForEach(items=items):
            return items.type != FEW
        case (
            nodes.Assign() | nodes.CallForEffect() | nodes.If() | nodes.ReturnIf() | nodes.Return()
        ):
            return False
    assert_never(statement)
