"""What a port can be asked, and the reference's answer."""

from collections.abc import Sequence
from typing import Any, NamedTuple, get_args

import quadcolor
from quadcolor.adjacency import Adjacency, Periodic
from quadcolor.coloring import METHODS
from quadcolor_proofs.oracle import Row

Answer = list[tuple[int, ...]]  # its lines

CORE = ("three", "four", "six", "sweep")
NAMES = (*CORE, "five", "sweep5", "auto", "pairs", "balance")
ADJACENCIES, WRAPS = get_args(Adjacency), get_args(Periodic)


class Task(NamedTuple):
    """A task with its options. An adjacency of None is not given to the port."""

    name: str
    given_adjacency: str | None = None
    periodic: str | None = None
    even: bool = False

    @property
    def adjacency(self) -> str:
        """The one that applies."""
        if self.name in METHODS:
            return METHODS[self.name].adjacency
        return self.given_adjacency or ("edge" if self.name == "balance" else "corner")

    @property
    def width(self) -> int:
        """The numbers on each line of the answer."""
        return {"pairs": 2, "balance": 3}.get(self.name, 1)

    @property
    def arguments(self) -> list[str]:
        """As the port gets it."""
        options = {"--adjacency": self.given_adjacency, "--periodic": self.periodic}
        words = [word for option, value in options.items() if value for word in (option, value)]
        return [self.name, *words, *["--even"] * self.even]

    @property
    def section(self) -> str:
        """As a vector names it."""
        return "/".join(filter(None, [*self[:3], "even" * self.even]))

    def __str__(self) -> str:
        return " ".join(self.arguments)


def from_section(section: str) -> Task | None:
    """The task that a section of a vector answers, if it is one.

    >>> str(from_section("auto/edge/x/even")), from_section("z_order")
    ('auto --adjacency edge --periodic x --even', None)
    """
    name, *words = section.split("/")
    adjacency, periodic = (next((w for w in words if w in c), None) for c in (ADJACENCIES, WRAPS))
    task = Task(name, adjacency, periodic, "even" in words)
    return task if name in NAMES and task.section == section else None


def reference_answer(squares: Sequence[Row], task: Task) -> Answer | None:
    """None if the reference refuses."""
    options: dict[str, Any] = {"adjacency": task.adjacency, "periodic": task.periodic}
    try:
        tree = quadcolor.Quadtree.from_squares(squares)
        if task.name == "balance":
            return list(quadcolor.balance(tree, **options))
        if task.name == "pairs":
            return list(map(tuple, quadcolor.neighbor_pairs(tree, **options).tolist()))
        options |= {"algorithm": task.name, "even": task.even}
        return [(color,) for color in quadcolor.color(tree, **options).tolist()]
    except quadcolor.InputError:
        return None
