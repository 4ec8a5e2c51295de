"""The notices about a reading that was taken: how the rows were read, and what else they may be."""

from collections.abc import Sequence

import numpy as np

from quadcolor.errors import notice
from quadcolor.files.text_tables.choice import Choice
from quadcolor.files.text_tables.conventions import Convention
from quadcolor.files.text_tables.offers import GAPS, Reread, offers, options_for
from quadcolor.files.text_tables.trials import Trial
from quadcolor.geometry.shape import FEW
from quadcolor.quadtree import Quadtree


def say_how_it_is_read(choice: Choice, taken: Trial) -> None:
    """Name the reading and the option that stands for it, unless the format left no other."""
    if choice.format is not None and len(choice.trials) == 1:
        return
    message = f"the rows are read as {taken.meaning}"
    if choice.has_header and not taken.reading.counts_from_one:
        message += f", as by {next(options_for(taken))}"
    if taken.is_guess and not taken.fills:
        message += f"; that is a guess, and the cells {GAPS}"
    if 1 < taken.table.length <= FEW and not taken.touches:  # of more cells, every format says it
        message += "; no two cells touch"
    notice(message)


def say_what_tied(taken: Trial, best: Sequence[Trial]) -> None:
    """Name another mesh that weighed as much as the one taken, if there is one."""
    for other in best:
        if other is not taken and not other.has_the_mesh_of(taken):
            notice(
                f"the rows give another mesh too, as {other.meaning}; cells that are neighbors "
                "there are neighbors here, so the colors are proper for both"
            )
            return


def say_if_a_convention_is_better(convention: Convention | None) -> None:
    """Name an edit under which more cells would touch than in a reading that is obeyed."""
    if convention:
        notice(f"more cells would touch if the table were edited; {convention.advice}")


def say_if_squares_may_mean_another_mesh(
    squares: Trial, others: Sequence[Trial], reread: Reread | None
) -> None:
    """Speak up if valid squares with gaps may count from 1, or may be corners in a finer unit."""
    tree = squares.tree
    if squares.reading.is_tiles(squares.table.header) or np.ptp(tree.level) == 0:
        return
    for other in others:
        if other.reading.counts_from_one:
            is_likely = min(tree.x.min(), tree.y.min()) > 0 and other.fits
        elif set(other.reading.roles) == {"xmin", "ymin", "level"}:
            is_likely = _look_like_corners(tree) and other.touches
        else:
            continue
        if not is_likely or squares.has_the_mesh_of(other):
            continue
        for way in offers([other], reread):
            notice(f"x and y count squares from 0 here, but may mean another mesh; {way}")


def _look_like_corners(tree: Quadtree) -> bool:
    """Corners in units of the finest cell are multiples of their own cell's size."""
    size = 1 << tree.level.max() - tree.level
    both = tree.x | tree.y
    return not (both % size).any() and bool(both[size > 1].any())
