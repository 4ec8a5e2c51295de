"""What follows each call of a kernel on a `Quadtree`: an error for a refusal, or else a notice."""

from functools import partial

from quadcolor.algorithms.verdicts import Verdict
from quadcolor.errors import has_given_notice, notice_once
from quadcolor.filling import fills_its_box
from quadcolor.option_types import Request
from quadcolor.quadtree import Quadtree, as_given
from quadcolor.running.verdict_errors import raise_for_verdict

GHOST_CELLS = "ghost cells"  # the kind of notice


def accept_verdict(verdict: Verdict, tree: Quadtree, request: Request) -> None:
    """Raise the error for a kernel's verdict on this tree, unless the verdict is FINE."""
    raise_for_verdict(verdict, len(tree), partial(as_given, tree), request)
    _tell_of_ghosts(tree, request)


def _tell_of_ghosts(tree: Quadtree, request: Request) -> None:
    """Warn of gaps under the options with which two cells can conflict because of a third."""
    if not request.is_indirect or has_given_notice(GHOST_CELLS) or fills_its_box(tree):
        return
    layers = (
        "three layers" if (request.adjacency, request.distance) == ("hanging", 2) else "one layer"
    )
    notice_once(
        GHOST_CELLS,
        f"the cells leave gaps in their rectangle, and under {request} an absent cell causes "
        "no conflict. If this is one piece of a larger mesh, such as one MPI rank's, append "
        f"its ghost cells, {layers} deep if the mesh is balanced, or use schedule_nodes",
    )
