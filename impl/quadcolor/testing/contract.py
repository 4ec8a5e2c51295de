"""The contract of a user's own coloring function."""

from collections.abc import Callable
from functools import lru_cache, partial, wraps
from inspect import Parameter, Signature, signature, unwrap
from typing import Any

import icontract
import numpy as np
from numpy.typing import ArrayLike

from quadcolor.algorithms.meaning import conflict
from quadcolor.quadtree import Quadtree
from quadcolor.running.requests import Adjacency, Periodic, Request
from quadcolor_spec import coloring
from quadcolor_spec.squares import Square

ColoringFunction = Callable[[Quadtree], ArrayLike]
Demand = Callable[[Quadtree, ArrayLike], bool]


def coloring_contract(
    adjacency: Adjacency = "corner",
    *,
    at_most: int | None = None,
    periodic: Periodic | None = None,
    distance: int = 1,
) -> Callable[[ColoringFunction], ColoringFunction]:
    """Require of a function from a `Quadtree` to colors that neighbors differ.

    This contract is always on. It is also an icontract postcondition, so
    `crosshair check --analysis_kind icontract` looks for a tree that breaks it.

    Parameters:
        adjacency, periodic, distance: Which squares conflict, as for `quadcolor.color`.
        at_most: The most colors that the function may use.

    Returns:
        A decorator. The decorated function raises `icontract.ViolationError` on a wrong result.

    Raises:
        InputError: An option is not valid.

    Example:
        >>> @coloring_contract("edge", at_most=2)
        ... def checkerboard(tree):
        ...     return (tree.x + tree.y) % 2
        >>> checkerboard(Quadtree.from_squares([(1, 0, 0), (1, 1, 0)])).tolist()
        [0, 1]
    """
    options = Request(adjacency, periodic, distance).options

    @lru_cache(maxsize=1)  # the wrapper and icontract both ask
    def breach(squares: tuple[Square, ...], colors: tuple[int, ...]) -> str | None:
        color = dict(zip(squares, colors, strict=True))
        if not coloring.uses_at_most(color, 2**63 if at_most is None else at_most):
            return f"the colors {sorted(set(colors))} are not all within the bound"
        clashes = coloring.clashes(color, conflict(list(squares), options))
        return "{} and {} have the same color".format(*clashes[0]) if clashes else None

    def demand(tree: Quadtree, colors: ArrayLike) -> bool:
        array = np.asarray(colors)
        if array.shape != (len(tree),) or (len(tree) > 0 and array.dtype.kind not in "iu"):
            problem: str | None = f"{len(tree)} integers are needed, not {array!r}"
        else:
            problem = breach(tuple(tree), tuple(array.tolist()))
        if problem:
            raise icontract.ViolationError(f"{problem}, on {list(map(tuple, tree))}")
        return True

    return partial(_under_contract, demand)


def _under_contract(demand: Demand, function: Any) -> ColoringFunction:
    """A postcondition, which CrossHair can find, inside a wrapper that is always on."""
    declared = _with_postcondition(demand, function)

    @wraps(declared)
    def checked(*positional: Any, **named: Any) -> Any:
        (tree,) = *positional, *named.values()
        demand(tree, colors := declared(tree))  # importing CrossHair silences icontract
        return colors

    return checked


def _with_postcondition(demand: Demand, function: Any) -> Any:
    """A new function, which has the contracts of the old one too."""
    first = next(iter(signature(function).parameters.values()), None)
    if first is None or first.kind > first.POSITIONAL_OR_KEYWORD or first.name == "result":
        return function

    def is_a_proper_coloring(**named: Any) -> bool:
        return demand(named[first.name], named["result"])

    names = (Parameter(name, Parameter.KEYWORD_ONLY) for name in (first.name, "result"))
    vars(is_a_proper_coloring)["__signature__"] = Signature(list(names))  # icontract goes by name
    declared = icontract.ensure(is_a_proper_coloring, enabled=True)(_bare(function))
    declared.__annotations__ = {**declared.__annotations__, first.name: Quadtree}
    vars(declared)["__preconditions__"] += map(list, getattr(function, "__preconditions__", []))
    for name in ("__postconditions__", "__postcondition_snapshots__"):
        vars(declared)[name] += getattr(function, name, [])
    return declared


def _bare(function: Any) -> Any:
    """With no contract in sight. icontract would add ours to that, and so change the function."""
    if not hasattr(function, "__postconditions__"):
        return function
    if not hasattr(function.__wrapped__, "__postconditions__"):
        return function.__wrapped__
    hidden = wraps(function, updated=())(
        lambda *positional, **named: function(*positional, **named)
    )
    hidden.__wrapped__ = unwrap(function)
    return hidden
