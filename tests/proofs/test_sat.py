"""The encodings against the spec, and the checker against false proofs."""

import json
import random
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.solvers import Glucose4

from quadcolor import InputError
from quadcolor.examples import example
from quadcolor_proofs import certificate, hunt
from quadcolor_proofs.claims.lemma_clauses import Subsets
from quadcolor_proofs.tools import sat
from quadcolor_proofs.tools.drup import refutes
from quadcolor_proofs.tools.search import chromatic_number
from quadcolor_proofs.verdict import NotConfirmedError
from quadcolor_spec.coloring import degree
from quadcolor_spec.configurations import good_configurations
from quadcolor_spec.squares import ROOT, Square, children, touch
from quadcolor_spec.trees import depth, from_code
from tests.commands import REPOSITORY, verify


def random_subset(generator, split, keep, s=ROOT):
    if s.level < 3 and (s == ROOT or generator.random() < split):
        return [t for c in children(s) for t in random_subset(generator, split, keep, c)]
    return [s] if generator.random() < keep else []


def samples():
    generator = random.Random(1)
    drawn = (
        random_subset(generator, *rates) for rates in [*product((0.3, 0.6), (0.3, 0.7, 1))] * 100
    )
    no_chain = [Square(1, 1, 1), Square(3, 3, 3), Square(3, 2, 4)]
    return [q for q in (*drawn, no_chain, list(example("degree-five"))) if depth(q) == 3]


@pytest.mark.parametrize(
    ("encode", "by_the_spec"),
    [
        (lambda f: f.rule_out(f.big_boxes()), lambda q: not good_configurations(q)["big box"]),
        (
            lambda f: f.rule_out(f.hanging_boxes()),
            lambda q: not good_configurations(q)["hanging box"],
        ),
        (lambda f: f.rule_out(f.good_chains()), lambda q: not good_configurations(q)["good chain"]),
        (lambda f: f.no_degree_up_to(2), lambda q: min(degree(s, q) for s in q) > 2),
        (lambda f: f.no_degree_up_to(4), lambda q: min(degree(s, q) for s in q) > 4),
    ],
)
def test_each_encoding_admits_just_the_subsets_that_the_spec_does(encode, by_the_spec):
    formula = Subsets(3)
    answers = set()
    encode(formula)
    with Glucose4(bootstrap_with=formula.clauses) as solver:
        for q in samples():
            admitted = solver.solve([v if s in q else -v for s, v in formula.has.items()])
            assert admitted == by_the_spec(q), q
            answers.add(admitted)
        assert not solver.solve([formula.has[ROOT]])
    assert answers == {True, False}


def test_depth_2_is_too_small_for_minimum_degree_five():
    subsets = Subsets(2)
    subsets.no_degree_up_to(4)
    assert sat.solve(subsets.clauses).model is None


def test_at_least():
    for size, count in product(range(7), range(1, 8)):
        formula = sat.Formula()
        literals = [formula.variable() for _ in range(size)]
        formula.add(formula.at_least(count, literals))
        with Glucose4(bootstrap_with=formula.clauses) as solver:
            for signs in product((1, -1), repeat=size):
                chosen = [sign * k for sign, k in zip(signs, literals, strict=True)]
                assert solver.solve(chosen) == (signs.count(1) >= count)


clauses = st.lists(
    st.lists(st.sampled_from([1, 2, 3, 4, -1, -2, -3, -4]), min_size=1, max_size=3), max_size=16
)


@given(clauses, clauses)
def test_the_checker_accepts_no_refutation_of_a_formula_that_has_a_solution(formula, steps):
    models = [{s * v for v, s in enumerate(signs, 1)} for signs in product((1, -1), repeat=4)]
    solvable = any(all(model.intersection(clause) for clause in formula) for model in models)
    assert (sat.solve(formula).model is not None) == solvable
    for k in range(len(steps) + 1):
        proof = [" ".join(map(str, [*step, 0])) for step in steps[:k]]
        assert not (solvable and (refutes(formula, proof) or refutes(formula, [*proof, "0"])))


def test_the_checker_follows_each_step():
    formula = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
    assert refutes(formula, ["1 0"])
    assert not refutes(formula, [])
    assert not refutes(formula, ["0"])
    assert not refutes(formula, ["d 1 2 0", "1 0"])
    assert not refutes(formula[:3], ["-1 0"])


def test_a_solver_that_lies_is_not_believed(monkeypatch):
    monkeypatch.setattr(Glucose4, "solve", lambda self: False)
    monkeypatch.setattr(Glucose4, "get_proof", lambda self: ["0"])
    with pytest.raises(NotConfirmedError, match="rejects"):
        sat.solve([[1, 2]])


def test_a_find_is_shrunk_and_saved_with_a_certificate(tmp_path):
    run = verify("hunt", "--colors", 4, "--seed", 1, "--json", cwd=tmp_path)
    report = json.loads(run.out)
    tree = from_code(report["found"])
    assert chromatic_number(tree, touch) == 5
    assert len(tree) < report["most_leaves"]
    assert verify("certificate", "find.json", cwd=tmp_path).out.startswith("proved")


def test_a_seed_fixes_the_hunt():
    def first_trees(seed):
        walk = hunt._walk(hunt.Report(seed, 5))
        return [next(walk) for _ in range(40)]

    assert first_trees(1) == first_trees(1) != first_trees(2)
    report, proof = hunt.hunt(0, 0, 5, lambda report: None)
    assert report.trees == 1
    assert report.found is None
    assert proof is None


def test_a_certificate_of_version_1_still_opens_and_cannot_be_stretched(tmp_path):
    saved = REPOSITORY / "tests/proofs/certificate-1.json"
    assert certificate.load(saved).holds()
    content = json.loads(saved.read_text())
    path = tmp_path / "changed.json"
    for change in ({"colors": 5}, {"adjacency": "edge", "clique": []}, {"clique": list(range(6))}):
        path.write_text(json.dumps(content | change))
        assert verify("certificate", path).status == 1
    for change in ({"version": 2}, {"squares": [[0, 0, 0]] * 2}, {"refutation": ["x"]}):
        path.write_text(json.dumps(content | change))
        with pytest.raises(InputError, match="not a usable certificate"):
            certificate.load(path)
