"""Cells that are each shrunk about their center, as p4est writes them."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from quadcolor.algorithms.tree.sort import DIGIT_LEVELS, DIGIT_MASK, DIGITS, spread
from quadcolor.geometry.frame import Boxes, Reals

SMALLEST_SCALE = 0.45  # cells that are smaller still are more likely just apart


def _orders(center: Reals) -> Iterator[Any]:
    """Yield some orders in which cells that touch tend to come side by side."""
    yield np.arange(len(center))
    extent = np.maximum(np.ptp(center, axis=0), np.finfo(float).tiny)
    x, y = ((center - center.min(axis=0)) / extent * (2**30 - 1)).astype(np.int64).T
    bits = np.array([spread(k) for k in range(DIGIT_MASK + 1)])
    key = np.zeros_like(x)
    for up in range(30 - DIGIT_LEVELS, -1, -DIGIT_LEVELS):
        key = DIGITS * key + 2 * bits[y >> up & DIGIT_MASK] + bits[x >> up & DIGIT_MASK]
    yield np.argsort(key)
    yield np.argsort(y << 30 | x)
    yield np.argsort(x << 30 | y)


def estimated_scale(boxes: Boxes) -> float:
    """Find the scale at which the closest two cells would touch. It is 0 if there are no two."""
    center = (boxes.low + boxes.high) / 2
    half = (boxes.high - boxes.low) / 2
    best = np.inf
    scale = 0.0
    for order in _orders(center):
        distance = np.abs(np.diff(center[order], axis=0))
        reach = half[order[1:]] + half[order[:-1]]
        apart = (distance / reach).max(axis=1, initial=0)
        doubt = (np.maximum(boxes.noise / reach, 1e-12)).max(axis=1, initial=0)
        # Cells that overlap say nothing, and large ones say it most precisely.
        at_most = np.where(apart + doubt > 0.99, apart + 2 * doubt, np.inf)
        if at_most.min(initial=np.inf) < best:
            k = at_most.argmin()
            best = at_most[k]
            scale = 1 / max(apart[k], 1)
            roundings = (round(scale, digits) for digits in range(7))
            scale = next((r for r in roundings if abs(r - scale) <= doubt[k]), scale)
        if scale == 1:
            break
    return float(scale)
