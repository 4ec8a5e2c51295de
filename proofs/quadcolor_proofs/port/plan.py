"""Which cases to run, and which tasks on each."""

from collections.abc import Callable, Iterator, Sequence
from fnmatch import fnmatch
from functools import partial
from typing import NamedTuple

from quadcolor.errors import InputError, in_words, one_of
from quadcolor_proofs.port.answers import Input
from quadcolor_proofs.port.task import ALL, CORE, EVERY_TASK, NAMES, Task
from quadcolor_proofs.port.vector import Vector
from quadcolor_spec.trees import depth


class Case(NamedTuple):
    """An input, made when it is needed, and every task that it has."""

    name: str
    catches: str
    depth: int
    make: Callable[[], Input]
    tasks: list[Task]
    is_large: bool = False


def from_vector(vector: Vector) -> Case:
    """Make the case that a vector holds."""
    tasks = [task for name in NAMES for task in vector.tasks(name)]
    make = partial(Input, vector.squares, vector.sections)
    return Case(vector.name, vector.catches, depth(vector.squares), make, tasks)


def task_names(asked: Sequence[str], everything: bool) -> Sequence[str]:
    """Name the tasks to run: those that are asked for, all with --all, or else the paper's."""
    for name in asked:
        one_of("algorithm", name, NAMES)
    return [*dict.fromkeys([*ALL, *asked])] if everything else asked or CORE


def select(
    cases: Sequence[Case], patterns: Sequence[str], names: Sequence[str], max_level: int | None
) -> tuple[list[Case], int]:
    """Choose the cases to run, and count those that are too deep. To choose none is an error."""
    for pattern in patterns:
        if not any(fnmatch(case.name, pattern) for case in cases):
            raise InputError(f"no case matches {pattern!r}; --list names them")
    named = [case for case in cases if any(fnmatch(case.name, p) for p in patterns or ["*"])]
    kept = [case for case in named if max_level is None or case.depth <= max_level]
    if not kept:
        raise InputError(f"every one of these cases is deeper than level {max_level}")
    chosen = [case._replace(tasks=[t for t in case.tasks if t.name in names]) for case in kept]
    if not (chosen := [case for case in chosen if case.tasks]):
        raise InputError("none of these cases has one of these tasks")
    return chosen, len(named) - len(kept)


def left_out(cases: Sequence[Case], names: Sequence[str], is_default: bool) -> Iterator[str]:
    """Say what a run of these cases does not try, though the user may think that it does."""
    if is_default:
        others = in_words([name for name in ALL if name not in names])
        yield f"only the paper's tasks are run; --all adds {others}"
    may_seem_complete = is_default or {*ALL} <= {*names}
    if may_seem_complete and "schedule" not in names and "distance2" not in names:
        yield "schedule and distance2 run only when --algorithm names them"
    run_with_options = {
        task.name for case in cases for task in case.tasks if task != Task(task.name)
    }
    for name in names:
        if len(EVERY_TASK[name]) > 1 and name not in run_with_options:
            yield f"these cases run {name} with none of its options"
