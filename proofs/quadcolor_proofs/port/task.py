"""What a port can be asked, and the reference's answer."""

import re
from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple, get_args

import quadcolor
from quadcolor.errors import holding_notices
from quadcolor.option_types import Adjacency, Periodic
from quadcolor_proofs.oracle import Row

Answer = list[tuple[int, ...]]  # its lines

CORE = ("three", "four", "six", "sweep")
ALL = (*CORE, "five", "sweep5", "auto", "pairs", "balance")
NAMES = (*ALL, "schedule", "distance2")  # the last two run only when they are named
USUAL_BLOCK = 1024
ADJACENCIES = get_args(Adjacency)
WRAPS = get_args(Periodic)


class Method(NamedTuple):
    """What an algorithm promises."""

    adjacency: Adjacency
    bound: int


METHODS = {"three": Method("edge", 3), "four": Method("edge", 4)} | dict.fromkeys(
    ("five", "six", "sweep", "sweep5"), Method("corner", 6)
)


class Task(NamedTuple):
    """A task with its options. An adjacency of None is not given to the port."""

    name: str
    given_adjacency: str | None = None
    periodic: str | None = None
    even: bool = False
    block: int | None = None
    given_distance: int | None = None

    @property
    def distance(self) -> int:
        """The distance that applies, whether or not it was given."""
        return 2 if self.name == "distance2" else self.given_distance or 1

    @property
    def adjacency(self) -> str:
        """The adjacency that applies, whether or not it was given."""
        if self.name in METHODS:
            return METHODS[self.name].adjacency
        return self.given_adjacency or ("edge" if self.name == "balance" else "corner")

    @property
    def width(self) -> int:
        """How many numbers each line of the answer has."""
        return {"pairs": 2, "schedule": 2, "balance": 3}.get(self.name, 1)

    @property
    def arguments(self) -> list[str]:
        """The task as words on the port's command line."""
        options = {
            "--block": self.block,
            "--adjacency": self.given_adjacency,
            "--periodic": self.periodic,
            "--distance": self.given_distance,
        }
        words = [self.name]
        for option, value in options.items():
            if value:
                words += [option, str(value)]
        if self.even:
            words.append("--even")
        return words

    @property
    def section(self) -> str:
        """The name of the section of a vector that holds the answer to this task."""
        words = [word for word in (self.name, self.given_adjacency, self.periodic) if word]
        if self.even:
            words.append("even")
        if self.block:
            words.append(f"block={self.block}")
        if self.given_distance:
            words.append(f"distance={self.given_distance}")
        return "/".join(words)

    def __str__(self) -> str:
        return " ".join(self.arguments)


def _with_options(name: str, adjacencies: Sequence[str], **more: Sequence[Any]) -> list[Task]:
    choices = {"given_adjacency": adjacencies, "periodic": (None, *WRAPS), **more}
    return [
        Task(name, **dict(zip(choices, each, strict=True))) for each in product(*choices.values())
    ]


EVERY_TASK = {name: [Task(name)] for name in METHODS} | {
    "auto": _with_options("auto", ADJACENCIES, even=(False, True)),
    "pairs": _with_options("pairs", ADJACENCIES),
    "balance": _with_options("balance", ("edge", "corner")),
    "schedule": _with_options("schedule", ADJACENCIES, given_distance=(1, 2), block=(1, 3, 7, 16)),
    "distance2": _with_options("distance2", ADJACENCIES, even=(False, True)),
}


def from_section(section: str) -> Task | None:
    """Give the task that a section of a vector answers, if it is one.

    >>> str(from_section("auto/edge/x/even")), from_section("z_order")
    ('auto --adjacency edge --periodic x --even', None)
    """
    name, *words = section.split("/")
    numbers = {key: int(value) for key, value in re.findall(r"/(\w+)=([0-9]{1,9})", section)}
    task = Task(
        name,
        given_adjacency=next((word for word in words if word in ADJACENCIES), None),
        periodic=next((word for word in words if word in WRAPS), None),
        even="even" in words,
        block=numbers.get("block"),
        given_distance=numbers.get("distance"),
    )
    return task if name in NAMES and task.section == section else None


@holding_notices()  # the cases have gaps on purpose
def reference_answer(squares: Sequence[Row], task: Task) -> Answer | None:
    """Give quadcolor's own answer to a task, or None if it refuses the squares."""
    options: dict[str, Any] = {"adjacency": task.adjacency, "periodic": task.periodic}
    try:
        tree = quadcolor.Quadtree.from_squares(squares)
        if task.name == "balance":
            return list(quadcolor.balance(tree, **options))
        if task.name == "pairs":
            return list(map(tuple, quadcolor.neighbor_pairs(tree, **options).tolist()))
        options["distance"] = task.distance
        if task.name == "schedule":
            found = quadcolor.schedule(tree, block=task.block or USUAL_BLOCK, **options)
            return list(zip(found.block.tolist(), found.color.tolist(), strict=True))
        options |= {"algorithm": task.name if task.name in METHODS else "auto", "even": task.even}
        return [(color,) for color in quadcolor.color(tree, **options).tolist()]
    except quadcolor.InputError:
        return None
