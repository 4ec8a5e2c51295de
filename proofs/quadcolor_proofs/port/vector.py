"""A test vector: an input, and what each stage must make of it. docs/porting.md has the format."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from quadcolor.algorithms.neighbors import neighbor_graph
from quadcolor.algorithms.smallest_last import elimination_order
from quadcolor.coloring import Algorithm, color
from quadcolor.engine import run
from quadcolor.errors import InputError
from quadcolor.quadtree import Quadtree, ordered
from quadcolor_spec import coloring, orders, trees
from quadcolor_spec.squares import Square, share_edge, touch

FIRST_LINE = "quadcolor-vectors 1"
FOLDER = Path(__file__).with_name("vectors")
ALGORITHMS: tuple[Algorithm, ...] = ("three", "four", "six", "sweep")
REFUSED = "refused"


@dataclass(frozen=True)
class Vector:
    """`sections` holds rows of integers by name. An algorithm that must refuse has None."""

    name: str
    catches: str
    sections: dict[str, list[tuple[int, ...]] | None]

    @property
    def squares(self) -> list[Square]:
        """The input, which need not be valid."""
        return [Square(*row) for row in self.sections["squares"] or []]

    def colors(self, algorithm: str) -> list[int] | None:
        """The reference's colors, or None if the input must be refused."""
        rows = self.sections[algorithm]
        return None if rows is None else [c for (c,) in rows]

    def to_text(self) -> str:
        """The content of its file."""
        lines = [FIRST_LINE, f"catches {self.catches}"]
        for name, rows in self.sections.items():
            lines.append(f"{name} {REFUSED if rows is None else len(rows)}")
            lines += [" ".join(map(str, row)) for row in rows or []]
        return "\n".join(lines) + "\n"


def is_valid(squares: Sequence[Square]) -> bool:
    """A port must accept these squares, balance aside."""
    return all(s.level <= 60 for s in squares) and trees.is_subset(squares)


def reference_colors(squares: Sequence[Square], algorithm: Algorithm) -> list[int] | None:
    """The reference's colors, or None if it refuses. The tests hold both against the spec."""
    try:
        return list(color(Quadtree.from_squares(squares), algorithm=algorithm).tolist())
    except InputError:
        return None


def make_vector(name: str, catches: str, squares: Sequence[Square]) -> Vector:
    """Pairs and orders come from the spec, the elimination order and colors from the reference."""
    sections: dict[str, list[tuple[int, ...]] | None] = {"squares": list(squares)}
    if is_valid(squares):
        tree, row = Quadtree.from_squares(squares), {s: k for k, s in enumerate(squares)}
        removed = run(len(tree), elimination_order, ordered(tree).run(neighbor_graph, True))
        sections |= {
            "z_order": [(row[s],) for s in orders.z_order(squares)],
            "edge_pairs": list(coloring.neighbor_pairs(squares, share_edge)),
            "corner_pairs": list(coloring.neighbor_pairs(squares, touch)),
            "elimination_order": [(k,) for k in ordered(tree).rows_of(removed).tolist()],
            "sweep_order": [(row[s],) for s in orders.sweep_order(squares)],
        }
    for algorithm in ALGORITHMS:
        colors = reference_colors(squares, algorithm)
        sections[algorithm] = None if colors is None else [(c,) for c in colors]
    return Vector(name, catches, sections)


def read_vector(path: Path) -> Vector:
    """The vector in a file."""
    at = 0
    try:
        lines = path.read_text().splitlines()
        if lines[:1] != [FIRST_LINE]:
            raise ValueError(f"this release reads files that start with {FIRST_LINE!r}")
        vector, at = Vector(path.stem, lines[1].removeprefix("catches "), {}), 2
        while at < len(lines):
            name, size = lines[at].split()
            count = 0 if size == REFUSED else int(size)
            rows = [tuple(map(int, line.split())) for line in lines[at + 1 : at + 1 + count]]
            width = 3 if name == "squares" else 2 if name.endswith("pairs") else 1
            if len(rows) != count or any(len(row) != width for row in rows):
                raise ValueError(f"{name} does not have {count} rows of {width} numbers")
            vector.sections[name] = None if size == REFUSED else rows
            at += 1 + count
        for name in ("squares", *ALGORITHMS):
            if name not in vector.sections:
                raise ValueError(f"the section {name} is missing")
    except (OSError, ValueError, IndexError) as error:
        raise InputError(f"{path}: line {at + 1}: {error}") from None
    return vector


def read_vectors(folder: Path = FOLDER) -> list[Vector]:
    """The vectors in a folder, smallest first."""
    vectors = [read_vector(path) for path in sorted(folder.glob("*.txt"))]
    if not vectors:
        raise InputError(f"{folder}: there are no vectors here")
    return sorted(vectors, key=lambda vector: len(vector.squares))
