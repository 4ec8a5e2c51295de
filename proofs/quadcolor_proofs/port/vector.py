"""A test vector: an input, and what each stage must make of it. docs/porting.md has the format."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from quadcolor.algorithms.paper.smallest_last import eliminate
from quadcolor.algorithms.tree.neighbors import neighbor_graph
from quadcolor.errors import InputError
from quadcolor.quadtree import Quadtree, ordered
from quadcolor.running.engine import interpret
from quadcolor_proofs.port.task import CORE, Task, from_section, reference_answer
from quadcolor_spec import coloring, orders, trees
from quadcolor_spec.squares import Square, share_edge, touch

FIRST_LINE = "quadcolor-vectors 1"
FOLDER = Path(__file__).with_name("vectors")
REFUSED = "refused"
WIDTHS = {"squares": 3, "edge_pairs": 2, "corner_pairs": 2} | dict.fromkeys(
    ("z_order", "elimination_order", "sweep_order"), 1
)


class VectorCase(NamedTuple):
    """What a vector is made from. It is named for the mistake that it catches."""

    name: str
    catches: str
    squares: Iterable[tuple[int, int, int]]
    sections: str = ""  # the tasks beyond the paper's, as the sections of a vector name them


@dataclass(frozen=True)
class Vector:
    """`sections` holds rows of integers by name. A task that must refuse has None."""

    name: str
    catches: str
    sections: dict[str, list[tuple[int, ...]] | None]

    @property
    def squares(self) -> list[Square]:
        """The input, which need not be valid."""
        return [Square(*row) for row in self.sections["squares"] or []]

    def tasks(self, name: str) -> list[Task]:
        """List the tasks of this name that it answers, or else that task with no options."""
        own = [task for task in map(from_section, self.sections) if task and task.name == name]
        return own or [Task(name)]

    def to_text(self) -> str:
        """Write the content of its file."""
        lines = [FIRST_LINE, f"catches {self.catches}"]
        for name, rows in self.sections.items():
            lines.append(f"{name} {REFUSED if rows is None else len(rows)}")
            lines += [" ".join(map(str, row)) for row in rows or []]
        return "\n".join(lines) + "\n"


def is_valid(squares: Sequence[Square]) -> bool:
    """Tell whether a port must accept these squares, balance aside."""
    return all(s.level <= 60 for s in squares) and trees.is_subset(squares)


def make_vector(
    name: str, catches: str, squares: Sequence[Square], tasks: Sequence[Task] = ()
) -> Vector:
    """Pairs and orders come from the spec, the elimination order and colors from the reference."""
    sections: dict[str, list[tuple[int, ...]] | None] = {"squares": list(squares)}
    if is_valid(squares):
        tree = Quadtree.from_squares(squares)
        row = {s: k for k, s in enumerate(squares)}
        _, flat, rows = ordered(tree)
        removed = interpret(eliminate, interpret(neighbor_graph, flat, True)).order
        sections |= {
            "z_order": [(row[s],) for s in orders.z_order(squares)],
            "edge_pairs": list(coloring.neighbor_pairs(squares, share_edge)),
            "corner_pairs": list(coloring.neighbor_pairs(squares, touch)),
            "elimination_order": [(int(rows[s]),) for s in removed],
            "sweep_order": [(row[s],) for s in orders.sweep_order(squares)],
        }
    for task in [*map(Task, CORE), *tasks]:
        sections[task.section] = reference_answer(squares, task)
    return Vector(name, catches, sections)


def read_vector(path: Path) -> Vector:
    """Read the vector in a file."""
    at = 0
    try:
        lines = path.read_text().splitlines()
        if lines[:1] != [FIRST_LINE]:
            raise ValueError(f"this release reads files that start with {FIRST_LINE!r}")
        vector = Vector(path.stem, lines[1].removeprefix("catches "), {})
        at = 2
        while at < len(lines):
            name, size = lines[at].split()
            count = 0 if size == REFUSED else int(size)
            rows = [tuple(map(int, line.split())) for line in lines[at + 1 : at + 1 + count]]
            task = from_section(name)
            width = task.width if task else WIDTHS.get(name)
            if len(rows) != count or any(len(row) != (width or len(row)) for row in rows):
                raise ValueError(f"{name} does not have {count} rows of {width or 'some'} numbers")
            vector.sections[name] = None if size == REFUSED else rows
            at += 1 + count
        for name in ("squares", *CORE):
            if name not in vector.sections:
                raise ValueError(f"the section {name} is missing")
    except (OSError, ValueError, IndexError) as error:
        raise InputError(f"{path}: line {at + 1}: {error}") from None
    return vector


def read_vectors(folder: Path = FOLDER) -> list[Vector]:
    """Read the vectors in a folder, and put the simplest first."""
    vectors = [read_vector(path) for path in sorted(folder.glob("*.txt"))]
    if not vectors:
        raise InputError(f"{folder}: there are no vectors here")
    return sorted(vectors, key=lambda v: (len(v.squares), trees.depth(v.squares)))
