"""Run an entry point of the kernels on a `Quadtree`."""

from collections.abc import Callable
from functools import partial
from threading import Event
from typing import Any

import numpy as np

from quadcolor.algorithms.results import Ordered
from quadcolor.errors import notice
from quadcolor.filling import fills_its_box
from quadcolor.quadtree import Quadtree, as_given, ordered
from quadcolor.running.engine import run
from quadcolor.running.requests import Request, demand

WORK_OF_BALANCE = 20  # times that of a pass, since its result can be far larger

told_of_ghosts = Event()


def ask(tree: Quadtree, kernel: Callable[..., Any], request: Request, *arguments: Any) -> Any:
    """The result of one of the entries, unless its verdict is an error."""
    mesh = ordered(tree)
    work = _work(mesh, request) * (WORK_OF_BALANCE if kernel.__name__ == "balance_mesh" else 1)
    result = run(work, kernel, mesh, request.options, *arguments)
    demand(result.verdict, len(tree), partial(as_given, tree), request)
    _tell_of_ghosts(tree, request)
    return result


def _work(mesh: Ordered, request: Request) -> int:
    """A pass over the tree, gaps included; or more, where few rows can make a far larger result."""
    work, level = len(mesh.tree.split), mesh.tree.level
    if len(level) and request.is_indirect:
        work += 4 * work + min(len(level), 1 << int(np.ptp(level))) ** 2 // 32
    return work


def _tell_of_ghosts(tree: Quadtree, request: Request) -> None:
    """Once a process. Under these options two cells can conflict because of a third."""
    if request.is_indirect and not told_of_ghosts.is_set() and not fills_its_box(tree):
        told_of_ghosts.set()
        notice(
            f"the cells leave gaps in their rectangle, and under {request} an absent cell causes "
            "no conflict. If this is one piece of a larger mesh, such as one MPI rank's, append "
            "its ghost cells, or use schedule_nodes"
        )
