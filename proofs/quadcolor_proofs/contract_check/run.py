"""Check the contracts in fresh processes, and judge each contract by what was done to it.

There is no list of expected results. A function on integers must be confirmed for all inputs, and
any other on small trees, unless it is marked `beyond_crosshair`. So a contract that stops being
confirmed, or is never evaluated, fails the run.
"""

import multiprocessing
import os
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import TypeVar
from unittest import mock

from quadcolor.errors import one_of, optional
from quadcolor.running.compilers import compilers
from quadcolor_proofs.contract_check import coverage, large, stages, worker
from quadcolor_proofs.contract_check.worker import Listing, Result
from quadcolor_proofs.runner import NOT_CONFIRMED, REFUTED, cores
from quadcolor_proofs.verdict import NotConfirmedError

FOR_ALL = "confirmed for all inputs"
BOUNDED = "confirmed within a bound"
TESTED = "tested only"
PRODUCT = "quadcolor"
T = TypeVar("T")
Watcher = Callable[[str, int, int], None]  # a job that is done, and how many are, of how many
NOT_RUN = "not run: it needs a C compiler, or the [fast] extra"


@dataclass(frozen=True)
class Row:
    """One contract. `examples` counts its evaluations under enumeration and Hypothesis."""

    function: str
    contract: str
    kind: str
    status: str
    bound: str | None
    examples: int


@dataclass(frozen=True)
class LargeRow:
    """One job on the large meshes."""

    job: str
    interpreted: str
    compiled: str


@dataclass(frozen=True)
class Report:
    """The tables, what went wrong, and the kernels that have neither a contract nor a proof."""

    rows: list[Row]
    failures: list[str]
    large: list[LargeRow] = field(default_factory=list)
    unguarded: list[str] = field(default_factory=list)


def _row(listing: Listing, contract: str, results: dict[str, Result]) -> Row:
    key = (listing.name, contract)
    counts = Counter[str]()
    for result in results.values():
        counts.update(result.evaluations.get(key, {}))
    own = results.get(listing.name)
    if any(r.culprit == key for r in results.values()) or (own and own.refuted and not own.culprit):
        status = REFUTED
    elif (own and own.failure) or not counts["examples"]:
        status = NOT_CONFIRMED
    elif listing.is_beyond_crosshair:
        status = TESTED
    elif listing.on_integers:
        status = FOR_ALL if counts[f"all inputs of {listing.name}"] else NOT_CONFIRMED
    else:
        status = BOUNDED if counts["small trees"] else NOT_CONFIRMED
    kind = "requires" if listing.contracts[contract] else "ensures"
    bound = stages.BOUND if status == BOUNDED else None
    return Row(listing.name, contract, kind, status, bound, counts["examples"])


@contextmanager
def _pool(with_contracts: bool) -> Iterator[ProcessPoolExecutor]:
    with (
        mock.patch.dict(os.environ, ICONTRACT_SLOW="1" if with_contracts else ""),
        ProcessPoolExecutor(cores(), multiprocessing.get_context("spawn")) as pool,
    ):
        try:
            yield pool
        finally:
            pool.shutdown(cancel_futures=True)


def _gather(jobs: dict[str, Future[T]], watch: Watcher, how: str = "") -> dict[str, T]:
    names = {job: name for name, job in jobs.items()}
    for done, job in enumerate(as_completed(names), 1):
        watch(names[job] + how, done, len(jobs))
    return {name: job.result() for name, job in jobs.items()}


def _named(only: Sequence[str], known: list[str]) -> list[str]:
    """The functions that are asked for. A module before a name matters only between namesakes."""
    found = []
    for name in only:
        own = [each for each in known if each.rpartition(".")[2] == name.rpartition(".")[2]]
        if not own:
            one_of("the function", name, known)
        found += [each for each in own if f".{name}".endswith(f".{each}")] or own
    return list(dict.fromkeys(found))


def _on_small_inputs(only: Sequence[str], watch: Watcher, package: str) -> Report:
    with _pool(with_contracts=True) as pool:
        listings = {found.name: found for found in pool.submit(worker.listings, package).result()}
        chosen = [listings[name] for name in _named(only, list(listings)) or listings]
        # A step with inner state is reached only through its callers, and any caller may break
        # a precondition.
        called = {c.name for c in chosen if not c.is_driven or any(c.contracts.values())}
        drivers = [
            d for d in listings.values() if d.is_driven and (d in chosen or d.reaches & called)
        ]
        results = _gather(
            {d.name: pool.submit(worker.check, package, d.name) for d in drivers}, watch
        )
    rows = [_row(listing, name, results) for listing in chosen for name in listing.contracts]
    failures = sorted({result.failure for result in results.values() if result.failure}, key=len)
    unmet = [
        f"{r.function}: {r.contract} was not reached" for r in rows if r.status == NOT_CONFIRMED
    ]
    unguarded = coverage.unguarded(listings) if package == PRODUCT and not only else []
    return Report(rows, failures or unmet, unguarded=unguarded)


def _on_large_inputs(report: Report, only: Sequence[str], watch: Watcher) -> Report:
    chosen = {row.function for row in report.rows}
    names = [
        n for n, job in large.JOBS.items() if not only or coverage.reached_from([job]) & chosen
    ]
    statuses = {way: dict.fromkeys(names, NOT_RUN) for way in ("interpreted", "compiled")}
    failures = []
    for way in list(statuses)[: 2 if any(compilers()) else 1]:
        with _pool(with_contracts=way == "interpreted") as pool:
            jobs = {
                name: pool.submit(worker.check_large, name, way == "compiled") for name in names
            }
            for name, failure in _gather(jobs, watch, f", on large meshes, {way}").items():
                statuses[way][name] = REFUTED if failure else TESTED
                failures += [f"{failure}, on a large mesh, {way}"] if failure else []
    rows = [LargeRow(name, *(status[name] for status in statuses.values())) for name in names]
    return replace(report, failures=list(dict.fromkeys(failures)), large=rows)


def check_contracts(
    only: Sequence[str] = (), watch: Watcher = lambda *_: None, package: str = PRODUCT
) -> Report:
    """Check the contracts of the named functions, or of all. If they hold, try large meshes."""
    for module in ("crosshair", "hypothesis"):
        optional(module, "checking the contracts", "verify")
    try:
        report = _on_small_inputs(only, watch, package)
        if report.failures or package != PRODUCT:
            return report
        return _on_large_inputs(report, only, watch)
    except (NotConfirmedError, BrokenProcessPool) as error:
        return Report([], [str(error)])
