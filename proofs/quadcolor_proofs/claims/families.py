"""The three families of trees that the lower bounds and the census speak of."""

from collections.abc import Callable

from quadcolor_spec.squares import Squares
from quadcolor_spec.trees import is_balanced, is_corner_balanced

FAMILIES: dict[str, Callable[[Squares], bool]] = {
    "any": lambda tree: True,
    "balanced": is_balanced,
    "corner-balanced": is_corner_balanced,
}
