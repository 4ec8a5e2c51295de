"""Check claims side by side, one process for each core, and report how far each has come."""

import multiprocessing
import os
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from multiprocessing.queues import SimpleQueue

from quadcolor_proofs import claim
from quadcolor_proofs.catalog import CLAIMS
from quadcolor_proofs.verdict import NotConfirmedError, RefutedError

PASSED = "passed"
REFUTED = "refuted"
NOT_CONFIRMED = "not confirmed"

Watcher = Callable[[str, int | None], None]  # a claim's name, and more cases or None at its end


@dataclass(frozen=True)
class Outcome:
    """What came of checking one claim. It is a row of the table."""

    name: str
    statement: str
    scope: str
    method: str
    cases: int
    seconds: float
    verdict: str
    findings: Sequence[str]
    counterexample: str | None


def cores() -> int:
    """Count the processes that can run at once."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def check(name: str, full: bool) -> Outcome:
    """Check one claim in this process."""
    chosen = CLAIMS[name]
    started = time.monotonic()
    evidence = claim.Evidence("", 0)
    verdict = PASSED
    counterexample = None
    try:
        evidence = chosen.check(full)
        if evidence.cases == 0:
            raise NotConfirmedError("no case was checked")
    except RefutedError as error:
        verdict = REFUTED
        counterexample = str(error)
    except NotConfirmedError as error:
        evidence = claim.Evidence("", 0, [str(error)])
        verdict = NOT_CONFIRMED
    seconds = round(time.monotonic() - started, 1)
    return Outcome(
        name=name,
        statement=chosen.statement,
        scope=evidence.scope,
        method=chosen.method,
        cases=evidence.cases,
        seconds=seconds,
        verdict=verdict,
        findings=evidence.findings,
        counterexample=counterexample,
    )


_news: "list[SimpleQueue[tuple[str, int | None]]]" = []  # a worker's line to its parent


def _connect(news: "SimpleQueue[tuple[str, int | None]]") -> None:
    _news.append(news)


def _check_and_tell(name: str, full: bool) -> Outcome:
    claim.listeners[:] = [lambda cases: _news[0].put((name, cases))]
    _news[0].put((name, 0))
    outcome = check(name, full)
    _news[0].put((name, None))
    return outcome


def check_all(names: Sequence[str], full: bool, watch: Watcher) -> list[Outcome]:
    """Check some claims side by side, and give their outcomes in the order of the names."""
    context = multiprocessing.get_context("spawn")
    news: SimpleQueue[tuple[str, int | None]] = context.SimpleQueue()
    with ProcessPoolExecutor(min(cores(), len(names)), context, _connect, (news,)) as pool:
        futures = [pool.submit(_check_and_tell, name, full) for name in names]
        try:
            running = True
            while running:
                running = bool(wait(futures, timeout=0.2).not_done)
                while not news.empty():
                    watch(*news.get())
            return [future.result() for future in futures]
        except BrokenProcessPool:
            raise NotConfirmedError("a process that was checking a claim was ended") from None
        except KeyboardInterrupt:
            for worker in multiprocessing.active_children():
                worker.terminate()
            raise
