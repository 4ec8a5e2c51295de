"""The proofs run under each kind of installation of Coq, and a failure names a likely cause."""

import os
import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

from quadcolor.errors import MissingExtraError
from quadcolor_proofs import tables
from quadcolor_proofs.coq import audit, build, installation, project
from tests.commands import REPOSITORY, verify

NOTHING_PROVED = project.Project({}, [])


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Make a shell script the only program on the PATH."""
    path = os.environ["PATH"]

    def write(name, script):
        (tmp_path / name).write_text(f'#!/bin/sh\nPATH="{path}"\n{script}\n')
        (tmp_path / name).chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path))

    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return write


def fails_with(version, error):
    """Write a script that gives this version, and fails on every file."""
    return f"""
case "$*" in *--version) echo "The Rocq Prover, version {version}"; exit;; esac
echo "{error}"; exit 1
"""


def test_without_coq_it_says_how_to_install_it():
    run = verify("coq", PATH=Path(sys.executable).parent)
    assert run.status == 2
    assert "apt-get install coq libcoq-stdlib" in run.err


def test_rocq_serves_where_there_is_no_coqc(coq, install):
    real = installation.find_coq()
    script = f"""
command=$1; shift
[ "$command" = compile ] && exec {shlex.join(real.compiler)} "$@"
[ "$command" = check ] && exec {shlex.join(real.checker)} "$@"
"""
    install("rocq", script)
    assert not shutil.which("coqc")
    built = build.build({"A.v": "Definition a := 1."}, ["A.v"], 120, recheck=True)
    assert built["A.v"].failure is None
    assert built["coqchk"].failure is None


def test_a_missing_standard_library_is_named(install):
    install("rocq", fails_with("9.2", "Error: Cannot find a physical path bound to ZArith"))
    with pytest.raises(MissingExtraError, match=r"standard library.*libcoq-stdlib"):
        audit.audit(NOTHING_PROVED, ["theorem_1"])


@pytest.mark.parametrize(("version", "is_blamed"), [("9.2", False), ("9.99", True)])
def test_a_failure_blames_only_a_version_that_has_not_been_run(install, version, is_blamed):
    install("rocq", fails_with(version, "Error: no"))
    report = tables.theorems_table(audit.audit(NOTHING_PROVED, ["theorem_1"]))
    assert report.endswith(f"0 of 1 theorems proved, with no assumption, by Rocq {version}")
    assert (f"have not been run under Rocq {version}" in report) == is_blamed


def test_the_manual_lists_the_versions_that_have_been_run():
    manual = (REPOSITORY / "docs/paper.md").read_text()
    for version in installation.VERSIONS_RUN:
        assert version in manual


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux caps another process's memory")
def test_a_runaway_proof_is_stopped_by_the_cap_on_memory(coq, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setattr(build, "MEMORY", 2**30)
    grow = """
Inductive tree := Leaf | Node (left right : tree).
Fixpoint grow n := match n with O => Leaf | S m => Node (grow m) (grow m) end.
Definition is_leaf t := match t with Leaf => true | _ => false end.
"""
    files = {
        "Modest.v": grow + "Eval vm_compute in is_leaf (grow 10).",
        "Runaway.v": grow + "Eval vm_compute in is_leaf (grow 27).",  # this takes 3 GiB
    }
    built = build.build(files, files, 300)
    assert built["Modest.v"].failure is None
    assert re.search("(?i)out of memory|allocation failure", built["Runaway.v"].failure)
