"""How far rounding may have moved some coordinates, and how far a side may be off its line."""

import numpy as np

from quadcolor.geometry.frame import Reals

# In widths of the smallest cell: always this much, and up to the second figure where the
# coordinates were plainly rounded as coarsely as that.
SLACK = 0.01
MOST_SLACK = 0.125
UNSEEN = 1e-5  # a gap of so many such widths is not worth a word


def tolerance(noise: float, finest: float) -> float:
    """Sides that are so close are on one line."""
    return float(np.clip(noise, SLACK * finest, MOST_SLACK * finest))


def closed_gaps(name: str, gap: float, noise: float, finest: float) -> tuple[str, ...]:
    """A word on sides that were put on one line, if rounding does not explain their distance."""
    if gap <= max(noise, UNSEEN * finest):
        return ()
    return (f"sides that are up to {gap:.3g} apart in {name} are taken to lie on one line",)


def is_single(values: Reals) -> bool:
    """They have been through single precision, by the look of them."""
    with np.errstate(over="ignore"):
        return bool((values.astype(np.float32) == values).all() and (values % 1).any())


def float_rounding(values: Reals, single: bool = False) -> float:
    """How far single or double precision may have moved these."""
    size = np.abs(values).max()
    return float(
        2 * np.spacing(np.float32(size)) if single or is_single(values) else 4 * np.spacing(size)
    )


def decimal_rounding(values: Reals) -> float:
    """How far they may have moved if they have only so many decimals, or so many digits."""
    if not values.any():
        return 0.0
    magnitude = 10.0 ** np.floor(np.log10(np.abs(values[values != 0])))
    steps = [0.0]
    for unit, fewest in ((np.ones(1), 0), (magnitude, 4)):
        for digits in range(fewest, 10):
            scaled = values[values != 0] / unit * 10.0**digits
            if np.abs(scaled - np.rint(scaled)).max() < 1e-4:
                steps.append(0.75 * float(unit.max()) / 10.0**digits)
                break
    return max(steps)
