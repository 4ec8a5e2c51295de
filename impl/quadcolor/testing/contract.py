"""The contract of a user's own coloring function."""

from collections.abc import Callable, Sized
from functools import lru_cache
from typing import TypeVar, cast

import icontract
import numpy as np

from quadcolor.algorithms.meaning import conflict
from quadcolor.option_types import Adjacency, Periodic, Request
from quadcolor.quadtree import Quadtree, require_tree
from quadcolor.testing.attaching import attach
from quadcolor_spec import coloring
from quadcolor_spec.squares import Square

Function = TypeVar("Function", bound=Callable[..., object])


def coloring_contract(
    adjacency: Adjacency = "corner",
    *,
    at_most: int | None = None,
    periodic: Periodic | None = None,
    distance: int = 1,
) -> Callable[[Function], Function]:
    """Require of a function from a `Quadtree` to colors that neighbors differ.

    This contract is always on. It is also an icontract postcondition, so
    `crosshair check --analysis_kind icontract` looks for a tree that breaks it.

    The tree is the first parameter that is annotated as a `Quadtree`, or else the first after
    `self` or `cls`. Any other arguments are passed on.

    Parameters:
        adjacency, periodic, distance: Which squares conflict, as for `quadcolor.color`.
        at_most: The number of colors that the function may use. They run from 0 to `at_most - 1`.

    Returns:
        A decorator. The decorated function raises `icontract.ViolationError` on a wrong result.

    Raises:
        InputError: An option is not valid, or the function has no parameter for the tree.

    Example:
        >>> @coloring_contract("edge", at_most=2)
        ... def checkerboard(tree):
        ...     return (tree.x + tree.y) % 2
        >>> checkerboard(Quadtree.from_squares([(1, 0, 0), (1, 1, 0)])).tolist()
        [0, 1]
    """
    options = Request(adjacency, periodic, distance).options
    bound = 2**63 if at_most is None else at_most

    @lru_cache(maxsize=1)  # the wrapper and icontract both ask
    def fault_of(squares: tuple[Square, ...], colors: tuple[int, ...]) -> str | None:
        color = dict(zip(squares, colors, strict=True))
        if not coloring.uses_at_most(color, bound):
            allowed = "up" if at_most is None else f"to {at_most - 1}"
            used = sorted(set(colors))
            return f"the colors {used} are not all within the bound: colors run from 0 {allowed}"
        for a, b in coloring.clashes(color, conflict(list(squares), options)):
            return f"{a} and {b} have the same color"
        return None

    def check(tree: Quadtree, result: object) -> None:
        if not isinstance(tree, Sized):
            require_tree(tree)
        colors = _integers(result)
        fault: str | None
        if colors is None or len(colors) != len(tree):
            fault = f"{len(tree)} integers are needed, not {result!r}"
        else:
            fault = fault_of(tuple(tree), colors)
        if fault:
            raise icontract.ViolationError(f"{fault}, on {list(map(tuple, tree))}")

    def decorate(function: Function) -> Function:
        return cast(Function, attach(check, function))

    return decorate


def _integers(result: object) -> tuple[int, ...] | None:
    """Give the items of a flat sequence of integers, or None if the result is no such thing.

    CrossHair's symbolic integers count too, although NumPy can hold them only as objects.
    """
    try:
        array = np.asarray(result)
    except ValueError:
        return None
    if array.ndim != 1:
        return None
    items = tuple(array.tolist())
    if all(isinstance(item, int | np.integer) and not isinstance(item, bool) for item in items):
        return items
    return None
