"""The exported library on the ranks of a p4est forest. MPI runs on this machine alone."""

import os
import subprocess
from pathlib import Path

import pytest

from tests.commands import EXAMPLES

pytestmark = pytest.mark.slow

BRICKS = ("square", "brick", "cylinder", "torus")
PLACEMENT = ("--oversubscribe", "--bind-to", "none")  # there may be more ranks than cores
LOCAL = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_plm": "isolated",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_btl_vader_single_copy_mechanism": "none",
    "OMP_NUM_THREADS": "2",
    "OMP_WAIT_POLICY": "passive",
}


@pytest.fixture
def on_ranks(tool, library, tmp_path):
    def run(source):
        if subprocess.run(
            [tool("mpicc"), "-E", "-x", "c", "-"], input=b"#include <p4est.h>", capture_output=True
        ).returncode:
            (pytest.fail if os.environ.get("CI") else pytest.skip)("p4est is not installed")
        flags = "-O1", "-fopenmp", "-Wall", "-Wextra", "-Werror", "-I", library.parent
        command = ["mpicc", *flags, source, library, "-lp4est", "-lsc", "-lm", "-o", "run"]
        subprocess.run(command, cwd=tmp_path, check=True)
        return {
            ranks: subprocess.check_output(
                [tool("mpirun"), *PLACEMENT, "-n", str(ranks), tmp_path / "run"],
                text=True,
                env=os.environ | LOCAL,
                timeout=300,
            )
            for ranks in (1, 3)
        }

    return run


def test_the_example_gives_one_load_on_one_rank_and_on_three(on_ranks):
    said = on_ranks(EXAMPLES / "p4est_assembly.c")
    assert said[1] == said[3]
    assert said[1].endswith(" cells, and a total load of 6\n")
    assert int(said[1].split()[0]) > 5000


def test_both_recipes_are_free_of_races_and_a_piece_needs_its_ghosts(on_ranks):
    for ranks, said in on_ranks(Path(__file__).with_name("pieces.c")).items():
        lines = [line.split() for line in said.splitlines()]
        assert len(lines) == 14
        for forest, _, by_nodes, with_ghosts, without_ghosts in lines:
            assert by_nodes == with_ghosts == "0", forest
            assert (int(without_ghosts) > 0) == (ranks > 1 and forest in BRICKS), forest


def test_how_many_layers_of_ghosts_each_option_needs(on_ranks):
    lines = map(str.split, on_ranks(Path(__file__).with_name("ghost_layers.c"))[3].splitlines())
    missed = {option: list(map(int, by_layers)) for option, *by_layers in lines}
    assert {option: counts.index(0) for option, counts in missed.items()} == {
        "edge-1": 0,
        "corner-1": 0,
        "hanging-1": 1,
        "edge-2": 1,
        "corner-2": 1,
        "hanging-2": 2,  # on these pieces; test_ghost_layers.py has one that needs three
    }
    assert all(counts[3] == 0 for counts in missed.values())
