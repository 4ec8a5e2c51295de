"""A saved proof that some squares cannot be colored with so many colors.

The file holds no formula. The reader builds that again from the squares, by the spec, so a
certificate cannot refute anything but what it says.
"""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from quadcolor.algorithms.meaning import lists_from
from quadcolor.disk import read_bytes, write_whole
from quadcolor.errors import InputError, one_of
from quadcolor.quadtree import Quadtree
from quadcolor_proofs.tools.drup import refutes
from quadcolor_proofs.tools.sat import Answer, Clauses, coloring_clauses, solve
from quadcolor_proofs.verdict import RefutedError, show
from quadcolor_spec.coloring import neighbor_pairs
from quadcolor_spec.squares import Square, share_edge, touch

FORMAT = "quadcolor-certificate"
VERSION = 1
ADJACENCIES = {"edge": share_edge, "corner": touch}
MAX_COLORS = 64


@dataclass(frozen=True)
class Certificate:
    """A proof that some squares need more than `colors` colors.

    `refutation` is DRUP for `coloring_clauses`, with the colors of `clique` fixed.
    """

    squares: list[Square]
    adjacency: str
    colors: int
    clique: list[int]
    refutation: list[str]

    def clauses(self) -> Clauses:
        """Build the formula that says that the squares can be colored."""
        pairs = neighbor_pairs(self.squares, ADJACENCIES[self.adjacency])
        return coloring_clauses(len(self.squares), pairs, self.colors, self.clique)

    def holds(self) -> bool:
        """Tell whether the checker accepts the refutation. No solver is involved."""
        return refutes(self.clauses(), self.refutation)

    def save(self, path: Path) -> None:
        """Write it as JSON."""
        content = {"format": FORMAT, "version": VERSION} | asdict(self)
        write_whole(path, json.dumps(content).encode() + b"\n")


def load(path: Path) -> Certificate:
    """Read a saved certificate, without judging it."""
    try:
        content = json.loads(read_bytes(str(path)))
        if (content["format"], content["version"]) != (FORMAT, VERSION):
            raise InputError(f"this release reads {FORMAT} version {VERSION}")
        one_of("adjacency", content["adjacency"], list(ADJACENCIES))
        colors = int(content["colors"])
        clique = list(map(int, content["clique"]))
        steps = list(map(str, content["refutation"]))
        squares = list(Quadtree.from_squares(content["squares"]))
        if not 0 < colors <= MAX_COLORS or not set(clique) <= set(range(len(squares))):
            raise InputError("colors or clique is out of range")
        if not all(k.lstrip("-").isdecimal() for s in steps for k in s.removeprefix("d").split()):
            raise InputError("a step of the refutation is not a clause")
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(f"{path}: not a usable certificate: {error}") from None
    return Certificate(squares, content["adjacency"], colors, clique, steps)


def try_coloring(
    size: int, pairs: Sequence[tuple[int, int]], colors: int
) -> tuple[list[int], Answer]:
    """Find a clique among the pairs (i < j), fix its colors, and get a checked answer."""
    neighbors = list(map(set, lists_from(size, pairs)))
    clique = []
    common = set(range(size))
    while common:
        clique.append(max(sorted(common), key=lambda v: len(neighbors[v] & common)))
        common &= neighbors[clique[-1]]
    return clique, solve(coloring_clauses(size, pairs, colors, clique))


def certify(squares: Sequence[Square], adjacency: str, colors: int) -> Certificate:
    """Make a checked certificate that these squares need more colors."""
    pairs = neighbor_pairs(squares, ADJACENCIES[adjacency])
    clique, answer = try_coloring(len(squares), pairs, colors)
    if answer.model is not None:
        raise RefutedError(f"{show(squares)} can be colored with {colors} colors")
    return Certificate(list(squares), adjacency, colors, clique, answer.proof)
