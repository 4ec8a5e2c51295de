"""Realistic bugs, each planted in a copy of the source. The contract checker must catch each."""

import json
import re
import shutil
from pathlib import Path

import pytest

import quadcolor
from tests.commands import verify

pytestmark = pytest.mark.slow

BUGS = {  # the function that is checked, the file, the right text, the wrong text
    "a lost corner neighbor between sizes": (
        "neighbors.neighbor_pairs",
        "neighbors",
        "if t == side or t == end else",
        "if t == NONE or tree.level[t] != tree.level[s] else",
    ),
    "a large neighbor counted twice": (
        "neighbors.neighbor_pairs",
        "neighbors",
        "t == side or t == end",
        "t == side",
    ),
    "division that rounds toward zero": (
        "around.surroundings",
        "around",
        "column >> 1, row >> 1",
        "int(column / 2), row >> 1",
    ),
    "x and y swapped in the tree": (
        "build.build_tree",
        "z_order",
        "2 * ((y[s] >> up) & 1) + ((x[s] >> up) & 1)",
        "2 * ((x[s] >> up) & 1) + ((y[s] >> up) & 1)",
    ),
    "a sort that stops short of the deepest level": (
        "sort.z_rows",
        "sort",
        "(deepest + DIGIT_LEVELS - 1) //",
        "deepest //",
    ),
    "a range test that skips rows": ("rows.judge_range", "rows", "row += 1", "row += 2"),
    "a sort that loses a row": ("rows.put_in_order", "sort", "order[k] = k", "order[k] = k & 6"),
    "a list of clashes that drops its first": (
        "queries.clashes_in",
        "queries",
        "    for k in order:",
        "    for k in order[1:]:",
    ),
    "blocks that are too small": (
        "grouping.blocks_of",
        "grouping",
        "] > size",
        "] >= max(size, 2)",
    ),
    "distance two with no direct neighbors": (
        "conflict_graph.conflict_graph",
        "conflict_graph",
        "near.graph, True)",
        "near.graph, False)",
    ),
    "only repeats count as overlap": (
        "z_order.first_misplaced",
        "z_order",
        "return False",
        "return level[s - 1] != level[s]",
    ),
    "an order that is taken on trust": (
        "z_order.first_misplaced",
        "z_order",
        "s - 1, parting) < quadrant_of",
        "s - 1, parting) != quadrant_of",
    ),
    "a check that is blind to corners": ("check.check", "check", "corners or in_line", "in_line"),
    "a wrong sign on odd levels": ("three.three", "three", "(2 * (x + y) + 1) % 3", "(x + y) % 3"),
    "a top-down rule that ignores the level": (
        "three.three_top_down",
        "three",
        "step = 1 if level % 2 == 0 else 2",
        "step = 1",
    ),
    "the wrong pair of children": (
        "four.four",
        "four",
        "if quadrant == LOWER_RIGHT:",
        "if quadrant == LOWER_RIGHT - 1:",
    ),
    "the wrong side for the lower right child": (
        "four.four",
        "four",
        "least_other(parent, right, below)",
        "least_other(parent, right, above)",
    ),
    "a stale degree": ("six.six", "degree_lists", "lists.degree[v] = degree\n", "pass\n"),
    "a reversed tie-break in the lists": (
        "smallest_last.eliminate",
        "degree_lists",
        "else lists.after[head]",
        "else lists.before[head]",
    ),
    "a link that is not mended": (
        "smallest_last.eliminate",
        "degree_lists",
        "lists.after[before], lists.before[after] = after, before",
        "lists.after[before] = after",
    ),
    "a least degree that never falls": (
        "smallest_last.eliminate",
        "smallest_last",
        "least = max(least - 1, 0)",
        "least = max(least, 0)",
    ),
    "a search that ends at the sixth color": (
        "smallest_last.color_in_reverse",
        "smallest_last",
        "while seen_by[color] == v:",
        "while seen_by[color] == v and color < 5:",
    ),
    "coloring in the order of removal": (
        "six.six",
        "smallest_last",
        "range(len(colors) - 1, -1, -1)",
        "range(len(colors))",
    ),
    "a reversed tie-break in the sweep": (
        "sweep.sweep",
        "look_ups",
        "tree.level[upper_right] == tree.level[s]",
        "tree.level[upper_right] <= tree.level[s]",
    ),
    "a missing look-up": ("sweep.sweep", "look_ups", "right, lower_left", "right, NONE"),
    "balance that does not ripple": (
        "refine.balance",
        "refine",
        "while node <= 4 * mesh.splits[0] and",
        "while node < len(tree.split) and",
    ),
    "balance that splits too much": (
        "refine.balance",
        "refine",
        "if corners or dx == 0 or dy == 0:",
        "if True:",
    ),
    "balance that stops at a seam": (
        "refine.balance",
        "refine",
        "axis.wraps and low ==",
        "False and low ==",
    ),
    "a repair that keeps a clash": (
        "repair.repair",
        "repair",
        "if new[walk.found[k]] == color:",
        "if new[walk.found[k]] == color and walk.found[k] > s:",
    ),
    "a repair that returns half done": (
        "repair.repair",
        "repair",
        "return colors",
        "return new",
    ),
    "evening out into an unused color": (
        "even.even_out",
        "even",
        "size[color] > 0 and size[color] < size[best]",
        "size[color] < size[best]",
    ),
    "no corners across a seam": (
        "periodic_neighbors.periodic_graph",
        "periodic_neighbors",
        "(corners or max(width, height) > 0)",
        "max(width, height) > 0",
    ),
    "a cell that is its own neighbor": (
        "periodic_neighbors.periodic_graph",
        "periodic_neighbors",
        "if t != s and min",
        "if min",
    ),
    "a block that forgets its last node": (
        "schedule_table.schedule_table",
        "shared_nodes",
        "range(visits.start[b], visits.start[b + 1])",
        "range(visits.start[b], visits.start[b + 1] - 1)",
    ),
    "a plan that does not sort by color": (
        "plans.plan_of",
        "plans",
        "sorted_by_number(colors, sorted_by(",
        "sorted_by_number(blocks, sorted_by(",
    ),
    "the wrong end of a side": (
        "hanging_nodes.written_nodes",
        "hanging_nodes",
        "4 * t + column + 2",
        "4 * t + 2",
    ),
}


def check_after(folder, function, file, right, wrong):
    copy = shutil.copytree(Path(quadcolor.__file__).parent, folder / "quadcolor")
    (source,) = (copy / "algorithms").rglob(f"{file}.py")
    assert source.read_text().count(right) == 1
    source.write_text(source.read_text().replace(right, wrong))
    return verify("contracts", function, "--json", PYTHONPATH=folder)


@pytest.mark.parametrize("bug", BUGS)
def test_the_contract_checker_catches_it_on_a_small_tree(tmp_path, bug):
    run = check_after(tmp_path, *BUGS[bug])
    failure = json.loads(run.out)["failures"][0]
    assert run.status == 1
    assert re.search("does not hold|is not met|IndexError", failure)
    assert 1 <= len(re.findall(r"\(\d+,\d+,\d+\)", failure.partition(", on {")[2])) <= 24


def test_a_precondition_that_a_caller_breaks(tmp_path):
    run = check_after(
        tmp_path, "palette.least_free", "colors/contracts", "0 <= taken < 2**6 - 1", "taken == 0"
    )
    report = json.loads(run.out)
    assert run.status == 1
    assert "leaves_a_color is not met by a caller" in report["failures"][0]
    assert report["rows"][0]["status"] == "refuted"


LARGE_BUGS = {
    "past 2**16 squares": (
        ("even.even_out", "even", "own = new[v]", "own = new[v % 70000]"),
        ["interpreted", "compiled"],
    ),
    "an overflow, which only compiled code has": (
        (
            "sort.z_rows",
            "sort",
            "left >> (MAX_LEVEL - depth)",
            "max(left << 6, 0) >> 6 >> (MAX_LEVEL - depth)",
        ),
        ["compiled"],
    ),
}


@pytest.mark.parametrize("bug", LARGE_BUGS)
def test_the_contract_checker_catches_it_on_a_large_mesh(tmp_path, bug):
    edit, ways = LARGE_BUGS[bug]
    run = check_after(tmp_path, *edit)
    failures = json.loads(run.out)["failures"]
    assert run.status == 1
    assert {f.partition("on a large mesh, ")[2] for f in failures} == set(ways)
