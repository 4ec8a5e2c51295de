"""Mistakes that come from a language's limits, planted in the C port for the tasks that have them.

None of these runs asks for the reference's exact colors.
"""

import pytest

from quadcolor_proofs import cli
from quadcolor_proofs.port import judge
from quadcolor_proofs.port.task import NAMES
from tests.commands import in_process, verify

pytestmark = pytest.mark.slow

START = "    read_options(count, word);"
ANSWER = "    int is_answered ="
SWEEP_KEYS = "int64_t sum_a = (a.x + a.y) * side_of(&a), sum_b = (b.x + b.y) * side_of(&b);"
ROUNDED_KEYS = SWEEP_KEYS.replace("int64_t", "double")
RECURSIVE_SWEEP = """
static int colored(int s, int depth) {
    unsigned taken = 0;
    if (depth > 20000) abort();
    if (squares[s].color > 0) return squares[s].color - 1;
    for (int i = 0; i < squares[s].neighbors.count; i++) {
        int t = squares[s].neighbors.item[i];
        if (by_sweep(&t, &s) < 0) taken |= 1u << colored(t, depth + 1);
    }
    return (squares[s].color = least_free(taken) + 1) - 1;
}
static void sweep(void) {
    for (int s = 0; s < square_count; s++) colored(s, 0);
    for (int s = 0; s < square_count; s++) squares[s].color--;
    return;
"""
MISTAKES = {  # the tasks, the runner's flags, the right text, the wrong text, and what it must say
    "output that does not wait for a full pipe": (
        ["three", "pairs", "balance", "schedule"],
        "--case large-graded",
        START,
        f"fcntl(1, F_SETFL, O_NONBLOCK); {START}",
        "FAIL large-graded",
    ),
    "a test of balance that shifts 32 bits": (
        ["three", "auto", "schedule"],
        "--case levels-apart-*",
        "level_of(t) < level_of(s) - 1",
        "1u << (level_of(s) - level_of(t)) % 32 > 2",
        "FAIL levels-apart-32",
    ),
    "balancing that shifts 32 bits": (
        ["balance"],
        "--case levels-apart-*",
        "nodes[large].level > nodes[n].level - 2",
        "1u << (nodes[n].level - nodes[large].level) % 32 <= 2",
        "FAIL levels-apart-32",
    ),
    "recursion along a chain": (
        ["sweep", "sweep5"],
        "--case long-chain --case ties-*",
        "static void sweep(void) {",
        RECURSIVE_SWEEP,
        "FAIL long-chain",
    ),
    "room for 2**17 squares": (
        NAMES,
        "--case huge-grid",
        ANSWER,
        f"if (square_count > 1 << 17) abort(); {ANSWER}",
        "FAIL huge-grid",
    ),
    "a degree in 16 bits": (
        ["six", "five", "auto", "pairs", "schedule"],
        "--case huge-degree",
        "    list->count = kept;",
        "list->count = (uint16_t)kept;",
        "FAIL huge-degree",
    ),
    "sweep keys in doubles": (
        ["sweep", "sweep5"],
        "--case deepest-*",
        SWEEP_KEYS,
        ROUNDED_KEYS,
        "FAIL deepest-ties-by-x",
    ),
    "sweep keys in doubles, with no other tie-break": (
        ["sweep"],
        "--case deepest-*",
        "return (a.x > b.x) - (a.x < b.x);\n}\n\nstatic void sweep(void) {",
        "return 0; } static int rounded(const void *p, const void *q) {"
        " int s = *(const int *)p, t = *(const int *)q;"
        " return level_of(s) != level_of(t) ? level_of(s) - level_of(t) : s - t; }"
        "\n#define by_sweep rounded\nstatic void sweep(void) {",
        "has color 6",
    ),
    "sweep keys in doubles at level 53": (
        ["sweep"],
        "--case deepest-* --max-level 53",
        SWEEP_KEYS,
        ROUNDED_KEYS,
        "has color 6",
    ),
    "a sum in doubles at level 53": (
        ["three", "auto"],
        "--case deepest-* --max-level 53",
        "= node->x + node->y;",
        "= (double)node->x + node->y;",
        "both have color",
    ),
}
PLANTED = [(mistake, task) for mistake in MISTAKES for task in MISTAKES[mistake][0]]


@pytest.mark.parametrize(("mistake", "task"), PLANTED)
def test_the_mistake_is_caught(build, monkeypatch, mistake, task):
    _, flags, right, wrong, said = MISTAKES[mistake]
    port = build(right, wrong, flags=("-w", "-include", "fcntl.h"))
    monkeypatch.setattr(judge, "SHRINK_SECONDS", 0)
    run = in_process(cli.main, "port", "--algorithm", task, *flags.split(), "--", port)
    assert run.status == 1
    assert said in run.out


def test_doubles_are_enough_up_to_level_52(build):
    port = build("= node->x + node->y;", "= (double)node->x + node->y;")
    options = ["--exact", "--case", "deepest-*", "--max-level", 52]
    assert verify("port", *options, "--", port).status == 0


def test_a_port_that_is_only_slow_on_a_new_large_case_is_not_confirmed(build):
    port = build(ANSWER, f"while (square_count > 30000); {ANSWER}", flags=("-w",))
    cases = ["--case", "long-chain", "--case", "huge-degree", "--case", "huge-grid"]
    run = verify("port", "--algorithm", "six", *cases, "--time-limit", 1, "--", port)
    assert run.status == 0
    assert run.out.endswith("0 passed, 0 failed, 3 not confirmed\n")
