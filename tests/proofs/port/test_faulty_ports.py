"""The likely mistakes, each planted in the C port. The runner must reject every one."""

import pytest

from tests.commands import verify

pytestmark = pytest.mark.slow

FAULTS = {  # the task and its flags, the right text, the wrong text, and what the runner must say
    "the sign of %": ("three", "(2 * sum + 1) % 3", "(-sum - 2) % 3", "which is not from 0 to 2"),
    "a sum in floating point": (
        "three",
        "= node->x + node->y;",
        "= (double)node->x + node->y;",
        "both have color",
    ),
    "a 32-bit shift": ("four", "(int64_t)1 << level", "1 << level", "both have color"),
    "no test of balance": (
        "three",
        "level_of(t) < level_of(s) - 1",
        "0",
        "must exit 2, since (2, 1, 1) and",
    ),
    "balance on two sides only": (
        "three",
        "s++)\n        for (int k = 0; k < 4; k++",
        "s++) for (int k = 0; k < 4; k += 2",
        "unbalanced-",
    ),
    "overlap in one order only": (
        "six",
        " || nodes[node].children != NONE) return",
        ") return",
        "has another square inside it",
    ),
    "a number that overflows": (
        "six",
        "strtoll(word, &end, 10)",
        "(int)strtoll(word, &end, 10)",
        "is out of range",
    ),
    "no corners between sizes": (
        "six",
        "if (corners ||",
        "if (t != NONE && level_of(t) == level_of(s) ||",
        "both have color",
    ),
    "colors in Z-order": (
        "sweep",
        "colors[node_of(s)->row] =",
        "colors[s] =",
        "in Z-order, not in the order of the rows",
    ),
    "greed in Z-order": (
        "sweep",
        "qsort(order, (size_t)square_count, sizeof(int), by_sweep);",
        "",
        "not from 0 to 5",
    ),
    "gaps without color": (
        "four",
        "nodes[node].color == NONE ?",
        "nodes[node].row == NONE ?",
        "both have color",
    ),
    "a crash on no squares": (
        "six",
        "    number_in_z_order(0, 0);",
        "if (!square_count) abort(); number_in_z_order(0, 0);",
        "no-squares",
    ),
    "16-bit numbers": (
        "six",
        "push(&squares[s].neighbors, t);",
        "push(&squares[s].neighbors, (uint16_t)t);",
        "large-graded",
    ),
    "no repair": ("five --exact", "else repair(64 * size);", "", "the reference has"),
    "the highest among equals": (
        "five --exact --case repair-ties",
        "sum[c] < sum[lightest]",
        "sum[c] <= sum[lightest]",
        "the reference has",
    ),
    "weights that stay": ("five --exact --case repair-weights", "weight[s]++;", "", "FAIL"),
    "weights that double": (
        "sweep5 --exact --case repair-weights-by-one",
        "weight[s]++;",
        "weight[s] *= 2;",
        "FAIL",
    ),
    "pushing in descending order": (
        "five --exact --case repair-stack",
        "k = 0; k < around.count; k++",
        "k = around.count - 1; k >= 0; k--",
        "FAIL",
    ),
    "a small budget": ("five --exact", "repair(64 * size)", "repair(64)", "the reference has"),
    "no parity": (
        "five --exact",
        "if (is_uniform_with_five_colors()) by_parity();\n    else ",
        "",
        "five-by-parity",
    ),
    "parity always": ("five --exact", "highest >= 4", "highest >= 3", "the reference has"),
    "a repair that leaves clashes": (
        "sweep5",
        "color[around.item[k]] == lightest",
        "0",
        "both have color",
    ),
    "sweep5 from six": (
        "sweep5 --exact",
        "    sweep();\n    repair",
        "six(); repair",
        "the reference has",
    ),
    "auto that never takes three": (
        "auto --exact",
        "else if (is_balanced()) three();",
        "",
        "auto-takes-three",
    ),
    "auto that always takes three": (
        "auto",
        "else if (is_balanced()) three();",
        "else if (1) three();",
        "both have color",
    ),
    "parity on an odd seam": (
        "auto",
        " && width % 2 == 0 && height % 2 == 0",
        "",
        "both have color",
    ),
    "no parity on an even seam": (
        "auto --exact",
        "return is_full &&",
        "return 0 &&",
        "seam-even-grid",
    ),
    "a word of bits for colors": (
        "auto",
        "seen_by[color + 1] == s + 1) color++",
        "color < 64 && seen_by[color + 1] == s + 1) color++",
        "hanging-many-colors",
    ),
    "one pass of evening": ("auto", "            moved = 1;", "", "could still move"),
    "evening into an unused color": ("auto --exact", "size[c] > 0 && ", "", "even-unused-color"),
    "evening into the last of equals": (
        "auto --exact",
        "size[c] < size[best]",
        "size[c] <= size[best]",
        "even-",
    ),
    "evening that forgets the colors from 64 up": (
        "auto",
        "for (int c = 0; c < colors; c++)",
        "for (int c = 0; c < colors && c < 64; c++)",
        "could still move",
    ),
    "the root as the period": (
        "pairs",
        "axis->period = end - axis->start;",
        "axis->start = 0, axis->period = (int64_t)1 << 60;",
        "are not printed",
    ),
    "a pair that is met twice": (
        "pairs",
        "i == 0 || list->item[i] != list->item[i - 1]",
        "1",
        "more than once",
    ),
    "pairs by number, not by row": (
        "pairs",
        "node_of(s)->row, node_of(t)->row",
        "s, t",
        "are not neighbors",
    ),
    "rows from 1": (
        "pairs",
        "node_of(s)->row, node_of(t)->row",
        "node_of(s)->row + 1, node_of(t)->row + 1",
        "rows count from 0",
    ),
    "ends that never hang": (
        "pairs",
        "write_to(s, ends[point].item[i], ends,",
        "write_to(s, ends[point].item[i], calloc(4 * square_count, sizeof(List)),",
        "hanging",
    ),
    "nodes that do not wrap": (
        "pairs",
        "{wrapped(&across, p.x), wrapped(&down, p.y), c}",
        "{p.x, p.y, c}",
        "--adjacency hanging --periodic",
    ),
    "a step that crosses one seam at most": (
        "pairs --case random-*",
        "    int node = 0;\n    if (!in_range(MAX_LEVEL",
        "if (x != outside(nodes[from].x, side, dx) && y != outside(nodes[from].y, side, dy)"
        " && nodes[from].level > 4) return NONE; int node = 0; if (!in_range(MAX_LEVEL",
        "random-",
    ),
    "balance that crosses one seam at most": (
        "balance",
        "    int node = 0;\n    if (!in_range(MAX_LEVEL",
        "if (x != outside(nodes[from].x, side, dx) && y != outside(nodes[from].y, side, dy))"
        " return NONE; int node = 0; if (!in_range(MAX_LEVEL",
        "--periodic xy",
    ),
    "colors in a byte": (
        "auto",
        "        squares[s].color = color;\n    }\n    free(seen_by);",
        "squares[s].color = color & 255; } free(seen_by);",
        "random-",
    ),
    "colors in 128 bits": (
        "auto",
        "while (seen_by[color + 1] == s + 1) color++;",
        "while (color < 127 && seen_by[color + 1] == s + 1) color++;",
        "random-",
    ),
    "a seam that is lost at the last column of level 60": (
        "pairs",
        "return axis->wraps ? ",
        "return axis->wraps && (axis->period < (1LL << 60) || at < (1LL << 60)"
        " || nodes[node_count - 1].level < 59) ? ",
        "random-",
    ),
    "balance that stops short of level 60": (
        "balance",
        "while (nodes[n].row != NONE &&",
        "while (nodes[n].row != NONE && (nodes[n].level < 60 || across.wraps) &&",
        "FAIL",
    ),
    "blocks that are too small": (
        "schedule",
        "count > block_size",
        "count > block_size - (block_size > 1)",
        "belongs in",
    ),
    "blocks that ignore the seams": (
        "schedule",
        "if (across.wraps || down.wraps || adjacency == HANGING ||",
        "if ((across.wraps = down.wraps = 0) || adjacency == HANGING ||",
        "--periodic",
    ),
    "distance two with no direct neighbors": (
        "distance2",
        "            push(&further[s], near.item[i]);",
        "",
        "conflict, and both",
    ),
    "parity at distance two": (
        "distance2",
        "    if (distance == 2) six();\n    else if",
        "if",
        "FAIL",
    ),
    "balance that does not ripple": (
        "balance",
        "for (int n = 0; n < node_count; n++) /*",
        "for (int n = 0, old = node_count; n < old; n++) /*",
        "out of balance",
    ),
    "balance at corners always": (
        "balance",
        "(adjacency == CORNER || !dx || !dy)",
        "1",
        "need not be",
    ),
    "balance at corners never": (
        "balance",
        "(adjacency == CORNER || !dx || !dy)",
        "(!dx || !dy)",
        "out of balance",
    ),
    "balance that fills gaps": (
        "balance",
        "if (n->row != NONE) printf",
        "if (n->children == NONE) printf",
        "do not come from the input",
    ),
    "balance that stops at a seam": (
        "balance",
        "        balance();",
        "across.wraps = down.wraps = 0; balance();",
        "--periodic",
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_port_with_one_fault_is_rejected(build, fault):
    task, right, wrong, said = FAULTS[fault]
    run = verify(
        "port", "--algorithm", *task.split(), "--max-failures", 1, "--", build(right, wrong)
    )
    assert run.status == 1, run.out
    assert said in run.out, run.out


def test_one_fault_is_reported_once_and_only_what_was_seen(build):
    run = verify("port", "--", build(*FAULTS["colors in Z-order"][1:3]))
    assert run.out.count("FAIL") == 1
    assert "FAIL rows-out-of-order" in run.out
    assert "corner" not in run.out
    assert "sweep" in run.out


def test_a_clash_is_shrunk_and_drawn(build, tmp_path):
    port = build(*FAULTS["no corners between sizes"][1:3])
    picture = tmp_path / "fault.svg"
    run = verify(
        "port", "--case", "holes-*", "--algorithm", "sweep", "--picture", picture, "--", port
    )
    assert "shrunk to 2 of 50 squares" in run.out
    assert picture.read_text().count("<rect") == 2


def test_other_tie_breaks_pass_unless_exact(build):
    port = build(
        "before = squares[head].before, after = head;",
        "before = head, after = squares[head].after;",
    )
    assert verify("port", "--algorithm", "six", "--", port).status == 0
    run = verify("port", "--algorithm", "six", "--exact", "--max-failures", 1, "--", port)
    assert run.status == 1
    assert "the coloring is proper, but" in run.out


def test_a_32_bit_port_passes_up_to_its_level(build):
    port = build(
        "strtoll(word, &end, 10);", "strtoll(word, &end, 10); errno |= number[k] > INT32_MAX;"
    )
    assert verify("port", "--algorithm", "four", "--", port).status == 1
    run = verify("port", "--algorithm", "four", "--max-level", 30, "--", port)
    assert run.status == 0
    assert " cases are deeper than level 30, and are left out" in run.out


def test_a_quadratic_port_is_not_confirmed_and_is_not_linear(build):
    idle = "for (volatile long long k = 0; k < 100LL * square_count * square_count; k++);"
    port = build("    squares = zeroed(", f"{idle} squares = zeroed(")
    options = ["--algorithm", "four", "--case", "root-alone", "--time-limit", 2]
    run = verify("port", *options, "--case", "large-*", "--", port)
    assert run.status == 0
    assert run.out.count("not confirmed at ") == 2
    assert run.out.endswith("2 passed, 0 failed, 2 not confirmed\n")
    run = verify("port", *options, "--linear", "--", port)
    assert run.status == 1
    assert "FAIL linear: four" in run.out
