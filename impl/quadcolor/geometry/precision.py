"""How far rounding may have moved some coordinates, and how far a side may be off its line."""

import numpy as np

from quadcolor.geometry.frame import Reals

# In widths of the smallest cell: always this much, and up to the second figure where the
# coordinates were plainly rounded as coarsely as that.
SLACK = 0.01
MOST_SLACK = 0.125
OF_THE_LAST_DIGIT = 0.75  # rounding moves a number by half of it, and the fit adds some more
UNSEEN = 1e-5  # a gap of so many such widths is not worth a word


def tolerance(noise: float, finest: float) -> float:
    """Give the distance up to which two sides are taken to lie on one line."""
    return float(np.clip(noise, SLACK * finest, MOST_SLACK * finest))


def closed_gaps(name: str, gap: float, noise: float, finest: float) -> tuple[str, ...]:
    """Word a notice on sides that were put on one line, unless rounding explains their gap."""
    if gap <= max(noise, UNSEEN * finest):
        return ()
    return (f"sides that are up to {gap:.3g} apart in {name} are taken to lie on one line",)


def is_single(values: Reals) -> bool:
    """Tell whether some numbers look as if they have been through single precision."""
    with np.errstate(over="ignore"):
        return bool((values.astype(np.float32) == values).all() and (values % 1).any())


def float_rounding(values: Reals, single: bool = False) -> float:
    """Bound how far single or double precision may have moved some numbers."""
    size = np.abs(values).max()
    return float(
        2 * np.spacing(np.float32(size)) if single or is_single(values) else 4 * np.spacing(size)
    )


def decimal_rounding(values: Reals) -> float:
    """Bound how far some numbers may have moved, if they have only a few decimals or digits."""
    return OF_THE_LAST_DIGIT * last_digit(values)


def last_digit(values: Reals) -> float:
    """Give the worth of the last digit to which some numbers were written, or 0 if it is tiny."""
    nonzero = values[values != 0]
    if len(nonzero) == 0:
        return 0.0
    magnitude = 10.0 ** np.floor(np.log10(np.abs(nonzero)))
    with_fixed_decimals = _last_place(nonzero, fewest=0)
    with_fixed_digits = float(magnitude.max()) * _last_place(nonzero / magnitude, fewest=4)
    return max(with_fixed_decimals, with_fixed_digits)


def _last_place(values: Reals, fewest: int) -> float:
    """Give 10**-k for the fewest decimals k that spell these numbers, or 0 if nine do not."""
    for decimals in range(fewest, 10):
        scaled = values * 10.0**decimals
        if np.abs(scaled - np.rint(scaled)).max() < 1e-4:
            return 10.0**-decimals
    return 0.0
