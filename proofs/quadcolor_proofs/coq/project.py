"""The Coq project: the written files, the translated ones, and the list of what must be proved."""

import os
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from quadcolor.algorithms import flat, limits, options, verdicts
from quadcolor.algorithms.paper import three
from quadcolor.compiler.c.library import ENTRIES
from quadcolor.compiler.source import RefusedError
from quadcolor.disk import write_together
from quadcolor.errors import InputError
from quadcolor_proofs.coq.translate import kernels, spec
from quadcolor_proofs.coq.translate.output import number
from quadcolor_spec import (
    blocks,
    coloring,
    configurations,
    distance,
    hanging,
    orders,
    periodic,
    squares,
    trees,
)

FOLDER = Path(__file__).with_name("theories")
MAKEFILE = """MAKE_MAKEFILE = $(if $(shell command -v rocq),rocq makefile,coq_makefile)

all: CoqMakefile
\t$(MAKE) -f CoqMakefile

CoqMakefile: _CoqProject
\t$(MAKE_MAKEFILE) -f _CoqProject -o CoqMakefile
"""

SPEC = (
    squares.touch,
    squares.share_edge,
    trees.is_quadtree,
    trees.is_balanced,
    trees.splits,
    trees.is_refinement,
    trees.splits_only_as_forced,
    coloring.degree,
    coloring.neighbor_pairs,
    coloring.is_proper,
    coloring.uses_at_most,
    coloring.greedy_coloring,
    orders.z_order,
    orders.sweep_order,
    orders.is_smallest_last,
    configurations.is_big_box,
    configurations.is_hanging_box,
    configurations.is_good_chain,
    periodic.is_balanced,
    hanging.share_node,
    distance.within_two,
    blocks.is_schedule,
)
KERNELS = (*ENTRIES, three.three_top_down)  # the theorems are about these, and all that they call
CONSTANTS = (flat, limits, options, verdicts)
THEOREMS = {  # by the file that states them
    "Paper": (
        "theorem_1",
        "theorem_2",
        "theorem_3",
        "theorem_4",
        "theorem_5",
        "lemma_1",
        "greedy_in_sweep_order",
        "greedy_in_smallest_last_order",
        "five_is_best",
        "three_are_needed",
        "hypotheses_can_be_met",
    ),
    "Kernels": (
        "order_correct",
        "check_correct",
        "three_correct",
        "sweep_correct",
        "four_correct",
        "neighbor_pairs_correct",
        "six_correct",
        "five_correct",
        "sweep5_correct",
        "top_down_correct",
        "inputs_exist",
    ),
    "Entries": (
        "color_correct",
        "conflicts_correct",
        "even_correct",
        "schedule_correct",
        "balance_correct",
        "balance_is_least",
        "check_schedule_correct",
        "info_correct",
        "range_correct",
        "requests_exist",
    ),
    "Tables": ("nodes_correct", "plan_correct", "tables_exist"),
}


class Project(NamedTuple):
    """The text of each file by its path, and why any could not be translated."""

    files: dict[str, str]
    refusals: list[str]


def without_comments(text: str) -> str:
    """Blank each comment of some Coq source, so that its lines stay where they were."""
    innermost = re.compile(r"\(\*(?:(?!\(\*).)*?\*\)", re.S)
    while found := innermost.search(text):
        text = text.replace(found[0], re.sub(r"[^\n]", " ", found[0]))
    return text


def assemble() -> Project:
    """Translate the source that is imported, and put it with the proofs."""
    written = sorted(FOLDER.rglob("*.v"))
    files = {path.relative_to(FOLDER).as_posix(): path.read_text("utf-8") for path in written}
    refusals = []
    for folder, translator, roots in (
        ("spec", spec, SPEC),
        ("algorithms", kernels, KERNELS),
    ):
        try:
            modules = translator.translate(roots)
        except RefusedError as error:
            refusals.append(str(error))
        else:
            files |= {f"translated/{folder}/{name}.v": text for name, text in modules.items()}
    stems = Counter(Path(path).stem for path in files)
    refusals += [f"two modules are named {stem}; rename one" for stem, n in stems.items() if n > 1]
    values = {n: v for module in CONSTANTS for n, v in vars(module).items() if type(v) is int}
    definitions = (f"Definition {name} := {number(value)}%Z.\n" for name, value in values.items())
    files["translated/constants.v"] = "From Coq Require Import ZArith.\n" + "".join(definitions)
    return Project(files, refusals)


def write(files: dict[str, str], folder: Path) -> None:
    """Lay the files out as a project for `coq_makefile` and for editors."""
    listing = "\n".join(["-Q . Quadcolor", *files]) + "\n"
    if folder.resolve() == FOLDER.resolve():
        raise InputError(f"{folder}: these are the package's own files; name another folder")
    changed: dict[str | os.PathLike[str], bytes] = {}  # make goes by dates, so the rest stay
    for name, text in {**files, "_CoqProject": listing, "Makefile": MAKEFILE}.items():
        path = folder / name
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            if not (path.is_file() and path.read_bytes() == text.encode()):
                changed[path] = text.encode()
        except OSError as error:
            raise InputError(f"{path}: cannot write it: {error.strerror}") from None
    write_together(changed)
