"""The default run passes and finds the known values, and every claim can fail."""

import importlib
import json
import pkgutil

import pytest

from quadcolor import examples
from quadcolor.algorithms.paper import four, three
from quadcolor_proofs import claims, cli, runner, tables
from quadcolor_proofs.catalog import CLAIMS
from quadcolor_proofs.claim import Claim, Evidence
from quadcolor_proofs.claims import (
    census,
    five_cells,
    induction,
    lemma_enumeration,
    lemma_neighborhoods,
    lemma_sat,
    lower_bounds,
    quadrants,
    replays,
)
from quadcolor_spec import configurations, enumeration
from quadcolor_spec.coloring import degree
from quadcolor_spec.trees import from_code, is_subset
from tests.commands import REPOSITORY, python, verify, without


@pytest.mark.slow
def test_the_default_run():
    run = verify("--json")
    rows = {row["name"]: row for row in json.loads(run.out)}
    assert run.status == 0
    assert list(rows) == list(CLAIMS)
    assert {row["verdict"] for row in rows.values()} == {"passed"}
    assert rows["lemma-1-depth-2"]["cases"] == 83_521
    assert rows["lemma-1-splits"]["cases"] == 21_256
    assert rows["lemma-1-sat"]["cases"] == 48_663_522_406_470_666_256
    assert "76,800 sets" in rows["lemma-1-neighborhoods"]["scope"]
    assert rows["census-quadrants"]["cases"] == 83_522
    findings = "\n".join(line for row in rows.values() for line in row["findings"])
    for expected in (
        "778 have a big box",
        "2,238 have a hanging box",
        "83,089 have a good chain",
        "4 of the 4 ",
        "24 of the 140 ",
        "8 of the 969 ",
        "8 of the 5,940 ",
        "32 of the 14,968 ",
        "chain-3: fails under our reading on Q = {(1,1,1), (3,2,4), (3,3,3)}",
        "chain-5: fails under our reading on Q = {(1,0,1), (1,1,1), (2,1,1)}",
        "25 leaves, balanced, 1,960 trees",
        "25 leaves, corner-balanced, 1,664 trees",
    ):
        assert expected in findings
    outcomes = [runner.Outcome(**row) for row in rows.values()]
    short, long = (tables.claims_table(outcomes, details).splitlines() for details in (False, True))
    assert max(map(len, short + long)) <= 80
    assert len(short) < 37 < len(long)
    assert [line.partition(":")[0] for line in short[:6]] == [
        *(f"Theorem {k}" for k in "12345"),
        "Lemma 1",
    ]
    assert short[-1].endswith("quadcolor-verify coq")


def tree_of(code):
    return lambda: examples.Quadtree.from_squares(from_code(code))


def without_the_tie_break(a, b):
    return (a.x + a.y, a.x) < (b.x + b.y, b.x)


def without_the_last(enumerate_them):
    return lambda *arguments: list(enumerate_them(*arguments))[
        : -1 if len(arguments) == 1 else None
    ]


FALSE_VARIANTS = [  # a claim, where to make it false, what to put there, and what it must then say
    ("theorem-1", three, "color_by_position", lambda level, x, y: (x + y) % 3, "unequal_neighbors"),
    (
        "theorem-1-top-down",
        three,
        "color_from_parent",
        lambda c, level, q: (c + 1 - (q + 1) // 2) % 3,
        "rules_agree",
    ),
    (
        "theorem-2",
        four,
        "child_color",
        lambda p, q, *sides: four.least_other(p, *sides[:2]) if q % 3 == 0 else p,
        "a split leaves",
    ),
    ("theorem-3", replays.LETTERS, "G", (3, 4, 7), "share no edge"),
    ("theorem-4", replays, "THEOREM_4_TREES", ["needs-four"], "do not refute"),
    ("lower-bounds", examples.EXAMPLES, "needs-four", tree_of("10000"), "needs 2 colors"),
    (
        "lower-bounds-smallest",
        lower_bounds,
        "BOUNDS",
        [lower_bounds.Bound("needs-five-balanced", "any", "corner", 5)],
        "is smaller",
    ),
    ("lemma-1-depth-2", configurations, "good_chains", lambda q: [], "no good configuration"),
    (
        "lemma-1-splits",
        configurations,
        "is_big_box",
        lemma_enumeration.is_loose_big_box,
        "has degree 6",
    ),
    (
        "lemma-1-splits",
        enumeration,
        "subsets_with_splits",
        without_the_last(enumeration.subsets_with_splits),
        "recurrence",
    ),
    (
        "lemma-1-neighborhoods",
        configurations,
        "is_hanging_box",
        lemma_enumeration.is_loose_hanging_box,
        "of a hanging box has degree 6",
    ),
    ("lemma-1-neighborhoods", lemma_neighborhoods, "neighborhoods", lambda s: [()], "recurrence"),
    ("lemma-1-sat", configurations, "good_chains", lambda q: [], "no good configuration"),
    ("degree-bound-sat", lemma_sat, "HIGHEST_DEGREE", 4, "has no square"),
    ("five-is-tight", configurations, "good_chains", lambda q: [], "no good configuration"),
    (
        "lemma-1-induction",
        induction,
        "OTHER",
        induction.OURS._replace(upper_or_left=induction.share_edge),
        "chain-3 fails",
    ),
    ("five-is-tight", examples.EXAMPLES, "degree-five", tree_of("10000"), "minimum degree 3"),
    (
        "loose-readings",
        configurations,
        "is_hanging_box",
        lemma_enumeration.is_loose_hanging_box,
        "a true hanging box",
    ),
    ("five-cells", five_cells, "precedes", without_the_tie_break, "covers_one_of_five_cells"),
    ("five-cells", five_cells, "LOOK_UPS", five_cells.LOOK_UPS[:4], "covers_one_of_five_cells"),
    (
        "lemma-1-direct",
        five_cells,
        "precedes",
        without_the_tie_break,
        "neighbors_suit_a_hanging_box",
    ),
    ("census-leaves", census, "COLORS", 4, "needs 5 colors"),
    ("census-depth", census, "COLORS", 3, "needs 4 colors"),
    ("census-quadrants", quadrants, "ALONG_THE_RIGHT", {0, 3, 4}, "may have the same color"),
    ("census-quadrants", quadrants, "ALONG_THE_BOTTOM", {0}, "no coloring with these sides"),
    ("census-quadrants", quadrants, "shifted", lambda color, turns: color, "the same color"),
    ("census-balanced", census, "COLORS", 3, "needs 4 colors"),
    ("no-five-by-position", census, "COLORS", 9, "9 colors serve"),
]


@pytest.mark.parametrize(
    ("name", "owner", "key", "variant", "said"), FALSE_VARIANTS, ids=[v[0] for v in FALSE_VARIANTS]
)
@pytest.mark.slow
def test_a_false_variant_is_refuted(monkeypatch, name, owner, key, variant, said):
    if isinstance(owner, dict):
        monkeypatch.setitem(owner, key, replays.Square(*variant) if key == "G" else variant)
    else:
        monkeypatch.setattr(owner, key, variant)
    outcome = runner.check(name, full=False)
    assert outcome.verdict == runner.REFUTED
    assert said in outcome.counterexample


degree_up_to = lemma_sat.Subsets.no_degree_up_to
is_big_box = configurations.is_big_box
OTHER_ENCODINGS = {  # a claim, where to change it, what to put there, and what it must then say
    "clauses with no hanging box": (
        "lemma-1-sat",
        lemma_sat.Subsets,
        "hanging_boxes",
        lambda self: [],
        "is a hanging box only by the spec",
    ),
    "a spec with fewer big boxes": (
        "lemma-1-sat",
        configurations,
        "is_big_box",
        lambda s, q: is_big_box(s, q) and degree(s, q) < 5,
        "is a big box only by the clauses",
    ),
    "clauses that count one neighbor too few": (
        "degree-bound-sat",
        lemma_sat.Subsets,
        "no_degree_up_to",
        lambda self, most: degree_up_to(self, most - 1),
        "it has a square of degree 5",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("change", OTHER_ENCODINGS)
def test_clauses_that_differ_from_the_spec_confirm_nothing(monkeypatch, change):
    name, owner, key, variant, said = OTHER_ENCODINGS[change]
    monkeypatch.setattr(owner, key, variant)
    outcome = runner.check(name, full=False)
    assert outcome.verdict == runner.NOT_CONFIRMED
    assert said in outcome.findings[0]


@pytest.mark.parametrize("square", lemma_neighborhoods.INNER_SQUARES)
def test_each_inner_square_has_as_many_neighborhoods_as_the_recurrence_gives(square):
    found = lemma_neighborhoods.neighborhoods(square)
    assert len(set(found)) == lemma_neighborhoods.count_neighborhoods() == 76_800
    for around in found[::997]:
        assert is_subset([square, *around])
        assert degree(square, around) == len(around)


def test_no_claim_is_missing_from_the_table_the_controls_or_the_docs():
    modules = pkgutil.iter_modules(claims.__path__, f"{claims.__name__}.")
    values = [v for found in modules for v in vars(importlib.import_module(found.name)).values()]
    written = {value.name for value in values if isinstance(value, Claim)}
    assert written == set(CLAIMS) == {variant[0] for variant in FALSE_VARIANTS}
    docs = "".join(page.read_text() for page in (REPOSITORY / "docs").glob("*.md"))
    assert [name for name in CLAIMS if f"`{name}`" not in docs] == []


def test_a_failure_exits_1_and_shows_its_counterexample(monkeypatch, capsys):
    monkeypatch.setitem(examples.EXAMPLES, "degree-five", tree_of("10000"))
    monkeypatch.setattr(runner, "check_all", lambda names, *_: [runner.check(names[0], False)])
    monkeypatch.setattr("sys.argv", ["quadcolor-verify", "five-is-tight"])
    with pytest.raises(SystemExit) as stop:
        cli.main()
    assert stop.value.code == 1
    assert "refuted: {(1,0,0), (1,1,0)" in capsys.readouterr().out


def test_a_claim_that_checks_nothing_does_not_pass(monkeypatch):
    monkeypatch.setitem(CLAIMS, "idle", Claim("idle", "", "", lambda full: Evidence("", 0)))
    assert runner.check("idle", False).verdict == runner.NOT_CONFIRMED


def test_an_unknown_claim_and_a_missing_extra_exit_2():
    assert verify("theorem-9").status == 2
    code = without("crosshair") + "from quadcolor_proofs import cli; cli.main()"
    run = python("-c", code, "contracts")
    assert run.status == 2
    assert "[verify] extra" in run.err
