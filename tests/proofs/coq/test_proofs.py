"""Every theorem is proved, and each way of being wrong makes `quadcolor-verify coq` fail."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import quadcolor
import quadcolor_proofs
import quadcolor_spec
from quadcolor.algorithms.entries import rows
from quadcolor.compiler.c.library import ENTRIES
from quadcolor_proofs.coq import audit, build, project, provenance
from tests.commands import REPOSITORY, verify

pytestmark = pytest.mark.slow

NAMES = [name for names in project.THEOREMS.values() for name in names]
PACKAGES = {
    p.__name__: Path(p.__file__).parent for p in (quadcolor, quadcolor_proofs, quadcolor_spec)
}


def after_edit(folder, path, right, wrong, *arguments):
    """Run the command on a copy of a package with one edit in it."""
    package = path.partition("/")[0]
    shutil.copytree(PACKAGES[package], folder / package)
    assert (folder / path).read_text().count(right) == 1
    (folder / path).write_text((folder / path).read_text().replace(right, wrong))
    return verify("coq", "--json", *arguments, PYTHONPATH=folder)


def test_every_theorem_is_proved_and_the_export_builds(built, tmp_path):
    assert built.failures == []
    run = verify("coq", "--json", "--export", tmp_path)
    rows = json.loads(run.out)
    assert run.status == 0
    assert [row["name"] for row in rows] == NAMES
    assert all(row["proved"] and row["assumptions"] == [] and row["statement"] for row in rows)
    listed = (tmp_path / "_CoqProject").read_text().split()
    assert {f"audit/{name}.v" for name in NAMES} < set(listed)
    subprocess.run(["make", "CoqMakefile"], cwd=tmp_path, check=True)
    made = subprocess.check_output(
        ["make", "-f", "CoqMakefile", "audit/theorem_3.vo"], cwd=tmp_path, text=True
    )
    assert audit.CLOSED in made


SPEC = "quadcolor_spec/"
KERNELS = "quadcolor/algorithms/"
FALSE = {  # the theorem, the file, the right text, the wrong text, and where the proof stops
    "two at the corner of a hanging box": (
        "lemma_1",
        SPEC + "configurations.py",
        "len(others) <= 3",
        "len(others) <= 2",
        "Configurations",
    ),
    "a fault at level 40 alone": (
        "theorem_1",
        SPEC + "trees.py",
        "b.level) <= 1 for",
        "b.level) <= (2 if a.level == 40 else 1) for",
        "Subsets",
    ),
    "an order that is taken on trust": (
        "order_correct",
        KERNELS + "tree/z_order.py",
        "parting) < quadrant_of",
        "parting) != quadrant_of",
        "OrderCorrect",
    ),
    "a check that tires": (
        "check_correct",
        KERNELS + "entries/check.py",
        "(corners or",
        "(corners and s < 5000 or",
        "CheckCorrect",
    ),
    "a clash on large inputs only": (
        "six_correct",
        KERNELS + "paper/smallest_last.py",
        "[other] = v",
        "[other] = v % 70000",
        "ColorInReverse",
    ),
    "a bad index": (
        "sweep_correct",
        KERNELS + "colors/sweep.py",
        "stack = blank(len(tree.level))",
        "stack = blank(min(len(tree.level), 99999))",
        "SweepCorrect",
    ),
    "a range test that skips rows": (
        "color_correct",
        KERNELS + "entries/rows.py",
        "row += 1",
        "row += 1 if row < 40000 else 2",
        "PutInOrder",
    ),
    "a balance that stops short at depth": (
        "balance_correct",
        KERNELS + "balance/refine.py",
        "< level - 1 and",
        "< min(level - 1, 55) and",
        "SplitToward",
    ),
    "a greedy step that skips an earlier block": (
        "nodes_correct",
        KERNELS + "schedules/shared_nodes.py",
        "taken_for[colors[visits.block[visit]]] = b",
        "taken_for[colors[visits.block[visit]] % 64] = b",
        "BlockColors",
    ),
    "an unwritten cell": (
        "four_correct",
        KERNELS + "paper/four.py",
        "filled(len(tree.split), 0)",
        "blank(len(tree.split))",
        "FourCorrect",
    ),
    "an overflow": (
        "three_correct",
        KERNELS + "paper/three.py",
        "return (x + y) % 3",
        "return (16 * (x + y)) % 3",
        "ThreeCorrect",
    ),
    "a quadratic loop": (
        "three_correct",
        KERNELS + "paper/three.py",
        "        colors[s] = color_by",
        "        for _ in range(s):\n            s += 0\n        colors[s] = color_by",
        "ThreeCorrect",
    ),
    "a limit that is raised too far": (
        "order_correct",
        KERNELS + "limits.py",
        "MAX_SQUARES = 200_",
        "MAX_SQUARES = 300_",
        "OrderCorrect",
    ),
}


@pytest.mark.parametrize("fault", FALSE)
def test_a_false_edit_fails_its_proof(built, tmp_path, fault):
    theorem, path, right, wrong, stop = FALSE[fault]
    run = after_edit(tmp_path, path, right, wrong, theorem, "theorem_3")
    assert run.status == 1
    assert f"/{stop}.v does not compile" in run.err
    assert [row["proved"] for row in json.loads(run.out)] == [False, stop != "Subsets"]


def test_a_failure_names_the_function_and_shows_the_goal(built, tmp_path):
    """This is the change that the manual works through."""
    first = "    earlier = earlier_neighbors(tree)\n"
    second = "    colors = filled(len(tree.level), NONE)\n"
    run = after_edit(
        tmp_path, KERNELS + "colors/sweep.py", first + second, second + first, "sweep_correct"
    )
    assert run.status == 1
    assert "in sweep_ends, about sweep in algorithms/colors/sweep.py" in run.err
    assert "forall s : sequence, ready s n n ->" in run.err.partition("=====")[2]
    call = "call earlier_neighbors_ends as found [Table Found]."
    make = "make colors0 filled_with NoColor."
    lines = f"{call}\n    {make}", f"{make}\n    {call}"
    assert all(line in (REPOSITORY / "docs/proofs.md").read_text() for line in (call, make))
    proof = "quadcolor_proofs/coq/theories/colors/SweepCorrect.v"
    assert after_edit(tmp_path, proof, *lines, "sweep_correct").status == 0


def test_a_theorem_runs_each_entry_point_from_the_users_own_input():
    """The C has no index checks, because these theorems say that it needs none."""
    files = project.assemble().files
    statements = project.without_comments(files["Entries.v"] + files["Tables.v"])
    assert re.search(r"from_rows .*\n +mesh <- rows.put_in_order \(levels q\)", statements)
    for kernel in set(ENTRIES) - {rows.put_in_order}:
        name = f"{kernel.__module__.rpartition('.')[2]}.{kernel.__name__}"
        takes_a_mesh = "mesh" in kernel.__annotations__
        run = f"from_rows q (fun mesh => {name} mesh o" if takes_a_mesh else name
        assert f"ends ({run}" in statements, name


def test_the_manual_explains_every_tactic():
    tactics = re.findall(
        r'^(?:Ltac |Tactic Notation ")(\w+)', (project.FOLDER / "logic/Run.v").read_text(), re.M
    )
    manual = (REPOSITORY / "docs/proofs.md").read_text()
    assert len(tactics) > 12
    assert [name for name in tactics if f"`{name}" not in manual] == []


def test_source_outside_the_subset_is_named(built, tmp_path):
    edit = KERNELS + "paper/three.py", "return (x + y) % 3", "return divmod(x + y, 3)[1]"
    run = after_edit(tmp_path, *edit, "three_correct", "theorem_1")
    assert run.status == 1
    assert "algorithms/paper/three.py:" in run.err
    assert "divmod" in run.err
    assert [row["proved"] for row in json.loads(run.out)] == [False, True]


def test_comments_and_docstrings_change_nothing(built, tmp_path):
    edit = '"""The square lies in the root."""', '"""Other\n    words."""  # (* Admitted.\n\n'
    after_edit(tmp_path, SPEC + "squares.py", *edit, "theorem_3", "--export", tmp_path / "out")
    for path, text in project.assemble().files.items():
        assert (tmp_path / "out" / path).read_text() == text


PROOF = "Proof. intros q S. eexists. now apply greedy_in_sweep_order. Qed."
CHEATS = {  # what replaces the proof of theorem_5, and what is then said
    "an admitted lemma": ("Admitted.", "theorem_5 assumes"),
    "an axiom": ("Proof. Axiom lie : False. destruct lie. Qed.", "lie : False"),
    "a check that is switched off": (
        "Abort. Unset Guard Checking. Fixpoint lie (n : nat) : False := lie n.\n"
        "Theorem theorem_5 : Paper.theorem_5. Proof. destruct (lie O). Qed.",
        "is assumed to be guarded",
    ),
    "another statement": (
        "Abort.\nTheorem theorem_5 : True. Proof. easy. Qed.",
        "does not compile",
    ),
}


def with_proof(proof):
    files = project.assemble().files
    assert PROOF in files["paper/SixColors.v"]
    changed = files["paper/SixColors.v"].replace(PROOF, proof)
    return project.Project(files | {"paper/SixColors.v": changed}, [])


@pytest.mark.parametrize("cheat", CHEATS)
def test_a_cheat_is_no_proof(built, cheat):
    proof, said = CHEATS[cheat]
    report = audit.audit(with_proof(proof), ["theorem_5"])
    assert not report.theorems[0].proved
    assert said in "\n".join(report.failures)
    assert bool(report.theorems[0].assumptions) == (cheat != "another statement")


def test_an_admitted_lemma_that_nothing_uses_fails_too(built):
    report = audit.audit(with_proof(f"{PROOF} Lemma idle : False. Admitted."), ["theorem_5"])
    assert report.theorems[0].proved
    assert "Admitted is not allowed" in report.failures[0]


def test_a_theorem_that_is_missing_or_not_listed(built):
    files = project.assemble().files
    del files["paper/ThreeColors.v"]
    files["Paper.v"] += "Definition theorem_6 : Prop := False.\n"
    failures = audit.audit(project.Project(files, []), ["theorem_1"]).failures
    assert "theorem_6, which is not on the list" in failures[0]
    assert "is missing" in failures[1]


def test_a_time_out_is_not_a_pass(built, tmp_path):
    path = "quadcolor_proofs/coq/theories/paper/SixColors.v"
    endless = "Proof. do 999999999 idtac."
    run = after_edit(tmp_path, path, PROOF, endless, "theorem_5", "--time-limit", 2)
    assert run.status == 1
    assert "not confirmed: Coq did not finish in 2 seconds" in run.err
    assert not json.loads(run.out)[0]["proved"]


def test_only_what_changed_is_compiled_and_a_damaged_cache_is_mended(coq, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    compiled = []
    start = subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda c, **k: compiled.append(c[-1]) or start(c, **k))
    files = {"A.v": "Definition a := 1.", "B.v": "From Quadcolor Require A.", "C.v": "Check 1."}

    def run():
        compiled.clear()
        assert not any(each.failure for each in build.build(files, files, 60).values())
        return sorted(set(compiled) & set(files))

    assert [run(), run()] == [list(files), []]
    files["A.v"] = "Definition a := 2."
    assert run() == ["A.v", "B.v"]
    for entry in (tmp_path / "quadcolor/coq").iterdir():
        entry.write_bytes(entry.read_bytes()[:-9])
    assert run() == list(files)


def test_the_manual_names_every_theorem():
    docs = "".join(page.read_text() for page in (REPOSITORY / "docs").glob("*.md"))
    assert [name for name in NAMES if f"`{name}`" not in docs] == []


def test_the_manual_the_proofs_and_the_tests_follow_the_folders_of_the_kernels():
    kernels = PACKAGES["quadcolor"] / "algorithms"
    folders = [file.parent.name for file in kernels.glob("*/contracts.py")]
    manual = (REPOSITORY / "docs/architecture.md").read_text()
    assert len(folders) == 7
    for name in folders:
        assert f"`{name}/`" in manual
        assert (project.FOLDER / name).is_dir()
        assert (REPOSITORY / f"tests/impl/algorithms/test_{name}.py").is_file()


def test_it_names_its_source_and_warns_of_a_checkout_that_differs(tmp_path):
    for part, package in provenance.PACKAGES.items():
        shutil.copytree(package.__path__[0], tmp_path / part / package.__name__)
    said = f"proving the source in {PACKAGES['quadcolor']}"
    assert list(provenance.describe(tmp_path / "impl")) == [said]
    (tmp_path / "impl/quadcolor/algorithms/paper/six.py").write_text("")
    lines = verify("coq", "no_such_theorem", cwd=tmp_path).err.splitlines()
    assert lines[0] == said
    assert "differs from that source, in impl/quadcolor/algorithms" in lines[1]


def test_the_second_checker_objects_to_an_axiom(coq):
    for text, is_clean in (("Definition a := 1.", True), ("Axiom lie : False.", False)):
        checked = build.build({"A.v": text}, ["A.v"], 120, recheck=True)["coqchk"]
        assert (checked.failure is None) == is_clean
        assert "Axioms" in checked.output


def test_the_report_has_the_whole_of_coqs_reason(coq):
    names = " ".join(f"n{k}" for k in range(9))
    hypotheses = "".join(f"n{k} = {k} -> " for k in range(9))
    text = f"Lemma wrong : forall {names}, {hypotheses} n0 = 1.\nProof. intros. reflexivity. Qed."
    failure = build.build({"A.v": text}, ["A.v"], 60)["A.v"].failure
    assert 'Error:\nUnable to unify "1" with "n0".\nThis is in wrong.' in failure.replace(
        "Error: ", "Error:\n"
    )
