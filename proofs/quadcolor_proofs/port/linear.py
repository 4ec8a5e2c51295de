"""Time a port on two sizes, and fail it if its time grows far faster than its input."""

from collections.abc import Callable, Sequence

from quadcolor.errors import InputError
from quadcolor_proofs import generated
from quadcolor_proofs.oracle import Row
from quadcolor_proofs.port.answers import Input
from quadcolor_proofs.port.judge import Port
from quadcolor_proofs.port.task import Task

SLACK = 4  # for a logarithm, and for a small input that fits the cache
REPEATS = 3
SHORTEST = 0.005  # seconds; no time is known better than this
SHARE_OF_START = 0.05  # nor better than this part of the time that the port takes to start
DEPTH = 16
COMB = "a mesh with a huge degree"  # at distance two its conflicts are quadratic
WITH_OPTIONS = [
    Task("auto", "edge"),
    Task("auto", None, "xy"),
    Task("pairs", None, "xy"),
    Task("balance", "corner", "xy"),
    Task("schedule", None, "xy", block=4),
]


def _comb(count: int) -> list[Row]:
    """Make one square, with all the others in two rows along its sides."""
    half = 2 ** (DEPTH - 1)
    strips = [(half + k, j) for j in range(count // 4) for k in (0, 1)]
    return [(1, 0, 0), *((DEPTH, a, b) for x, y in strips for a, b in ((x, y), (y, x)))]


def _inputs(depth: int) -> dict[str, list[Input]]:
    graded = [generated.mesh(2, [min(depth, 12)] * count) for count in (30, 750)]
    inputs = {"a graded mesh": list(map(Input, graded))}
    if depth >= DEPTH:
        inputs[COMB] = [Input(_comb(count)) for count in (6_000, 96_000)]
    return inputs


def _timed(port: Port, task: Task, sizes: Sequence[Input]) -> tuple[bool, str]:
    """Tell whether a task fails, and what was measured. While it seems to, it is timed again."""
    best = [float("inf")] * 3
    inputs = [Input([]), *sizes]
    growth = len(sizes[1].squares) / len(sizes[0].squares)
    for repeat in range(REPEATS):
        for k, given in enumerate(inputs):
            reply, seconds = port.ask(task, given)
            if (repeat == 0 or reply.status != 0) and (fault := port.judge(task, given, reply)):
                return True, f"on {len(given.squares):,} squares, {fault.problem}"
            best[k] = min(best[k], seconds)
        start, small, large = best
        ratio = (large - start) / max(small - start, SHORTEST, SHARE_OF_START * start)
        if repeat > 0 and ratio <= SLACK * growth:  # one slow run on the small input hides much
            break
    measured = f"{growth:.0f} times the squares took {max(ratio, 0):.0f} times as long"
    return ratio > SLACK * growth, f"{measured} ({small:.3f} s, then {large:.3f} s)"


def is_linear(
    port: Port,
    names: Sequence[str],
    max_level: int | None,
    report: Callable[[str], None],
    save_input: Callable[[Task, Input], None],
) -> bool:
    """Tell whether every task passes. Hanging adjacency and --even are not linear, nor tried."""
    if max_level is not None and max_level < 12:
        raise InputError("--linear needs squares down to level 12")
    inputs = _inputs(DEPTH if max_level is None else max_level)
    passed = True
    tasks = [*map(Task, names), *(task for task in WITH_OPTIONS if task.name in names)]
    for task in tasks:
        for name, sizes in inputs.items():
            if sizes[0].why_refused(task) or (task.distance == 2 and name == COMB):
                continue
            fails, seen = _timed(port, task, sizes)
            verdict = "FAIL linear" if fails else "linear, as tested"
            report(f"{verdict}: {task}, on {name}: {seen}")
            if fails:
                save_input(task, sizes[-1])
                passed = False
                break
    return passed
