"""Tell whether sizes that were worked out leave the largest cells apart from all the others.

That is the mark of a wrong guess: the largest cells have come out too small to reach a neighbor.
"""

import numpy as np

from quadcolor.adjacency import neighbor_pairs
from quadcolor.files.text_tables.trials import Trial
from quadcolor.geometry.shape import FEW

MOST_DOUBLINGS = 4  # of the largest cells, in the search for a size at which they would touch


def cuts_off_its_largest_cells(trial: Trial) -> bool:
    """Of five rows or more, two or more are largest, and none of those touches any cell."""
    if not trial.reading.works_out_sizes or trial.table.length <= FEW or trial.fills:
        return False
    is_largest = trial.tree.level == trial.tree.level.min()
    has_a_neighbor = _has_a_neighbor(trial)
    if np.count_nonzero(is_largest) < 2 or has_a_neighbor[is_largest].any():
        return False
    most_others_touch = np.count_nonzero(has_a_neighbor) > np.count_nonzero(~is_largest) / 2
    return not (most_others_touch and _are_true_strays(trial, is_largest))


def _has_a_neighbor(trial: Trial) -> np.ndarray:
    result = np.zeros(trial.table.length, bool)
    result[neighbor_pairs(trial.tree)] = True
    return result


def _are_true_strays(trial: Trial, is_largest: np.ndarray) -> bool:
    """A mask can leave a few coarse cells by themselves. No larger size then gives them a place."""
    if trial.takes_z_for_the_level or not trial.reading.has_coordinates:
        return False
    for doublings in range(1, MOST_DOUBLINGS + 1):
        enlarged = _with_largest_enlarged(trial, doublings)
        if enlarged.fits and _has_a_neighbor(enlarged)[is_largest].any():
            return False
    return True


def _with_largest_enlarged(trial: Trial, doublings: int) -> Trial:
    column = trial.reading.roles["level"]
    least = trial.table.numbers([column], whole=True)[0].min()
    return trial.edited({column: lambda level: np.where(level == least, level - doublings, level)})
