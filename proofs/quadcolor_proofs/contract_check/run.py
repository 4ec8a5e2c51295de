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
    """Sum up what all the jobs did with one contract."""
    counts = Counter[str]()
    for result in results.values():
        counts.update(result.evaluations.get((listing.name, contract), {}))
    status = (
        REFUTED if _is_refuted(listing, contract, results) else _status(listing, counts, results)
    )
    kind = "requires" if listing.contracts[contract] else "ensures"
    bound = stages.BOUND if status == BOUNDED else None
    return Row(listing.name, contract, kind, status, bound, counts["examples"])


def _is_refuted(listing: Listing, contract: str, results: dict[str, Result]) -> bool:
    """A contract is refuted if it broke, or if its function failed and no contract is to blame."""
    if any(result.culprit == (listing.name, contract) for result in results.values()):
        return True
    own = results.get(listing.name)
    return own is not None and own.refuted and own.culprit is None


def _status(listing: Listing, counts: Counter[str], results: dict[str, Result]) -> str:
    """Judge a contract that was not refuted, by how often each stage has evaluated it."""
    own = results.get(listing.name)
    if (own and own.failure) or not counts["examples"]:
        return NOT_CONFIRMED
    if listing.is_beyond_crosshair:
        return TESTED
    if listing.on_integers:
        return FOR_ALL if counts[f"all inputs of {listing.name}"] else NOT_CONFIRMED
    return BOUNDED if counts["small trees"] else NOT_CONFIRMED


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
    """Find the functions that are asked for. A module's name matters only between namesakes."""
    found = []
    for name in only:
        namesakes = [each for each in known if _last_part(each) == _last_part(name)]
        if not namesakes:
            one_of("the function", name, known)
        in_that_module = [each for each in namesakes if f".{name}".endswith(f".{each}")]
        found += in_that_module or namesakes
    return list(dict.fromkeys(found))


def _last_part(name: str) -> str:
    return name.rpartition(".")[2]


def _on_small_inputs(only: Sequence[str], watch: Watcher, package: str) -> Report:
    """Put the chosen functions through enumeration, Hypothesis and CrossHair."""
    with _pool(with_contracts=True) as pool:
        listings = {found.name: found for found in pool.submit(worker.listings, package).result()}
        names = _named(only, list(listings)) if only else list(listings)
        chosen = [listings[name] for name in names]
        to_call = _functions_to_call(chosen, list(listings.values()))
        jobs = {name: pool.submit(worker.check, package, name) for name in to_call}
        results = _gather(jobs, watch)
    rows = [_row(listing, name, results) for listing in chosen for name in listing.contracts]
    is_the_whole_product = package == PRODUCT and not only
    unguarded = coverage.unguarded(listings) if is_the_whole_product else []
    return Report(rows, _failures(results) or _not_reached(rows), unguarded=unguarded)


def _functions_to_call(chosen: list[Listing], listings: list[Listing]) -> list[str]:
    """Name the chosen functions that can be called directly, and the callers that matter.

    A step with inner state is reached only through its callers, and any caller may break a
    precondition.
    """
    need_callers = {each.name for each in chosen if not each.is_driven or each.has_preconditions}
    return [
        each.name
        for each in listings
        if each.is_driven and (each in chosen or each.reaches & need_callers)
    ]


def _failures(results: dict[str, Result]) -> list[str]:
    """List the distinct failures. The shortest come first, since they show the smallest inputs."""
    return sorted({result.failure for result in results.values() if result.failure}, key=len)


def _not_reached(rows: list[Row]) -> list[str]:
    unconfirmed = [row for row in rows if row.status == NOT_CONFIRMED]
    return [f"{row.function}: {row.contract} was not reached" for row in unconfirmed]


def _on_large_inputs(report: Report, only: Sequence[str], watch: Watcher) -> Report:
    """Add to a report the jobs on large meshes that reach any of its functions."""
    chosen = {row.function for row in report.rows}
    names = [
        name
        for name, job in large.JOBS.items()
        if not only or coverage.reached_from([job]) & chosen
    ]
    interpreted, failures = _run_large_jobs(names, "interpreted", watch)
    compiled = dict.fromkeys(names, NOT_RUN)
    if any(compilers()):
        compiled, more_failures = _run_large_jobs(names, "compiled", watch)
        failures += more_failures
    rows = [LargeRow(name, interpreted[name], compiled[name]) for name in names]
    return replace(report, failures=list(dict.fromkeys(failures)), large=rows)


def _run_large_jobs(names: list[str], way: str, watch: Watcher) -> tuple[dict[str, str], list[str]]:
    """Run some jobs "interpreted" or "compiled". Give the status of each, and the failures."""
    is_compiled = way == "compiled"
    with _pool(with_contracts=not is_compiled) as pool:
        jobs = {name: pool.submit(worker.check_large, name, is_compiled) for name in names}
        problems = _gather(jobs, watch, f", on large meshes, {way}")
    statuses = {name: REFUTED if problem else TESTED for name, problem in problems.items()}
    failures = [f"{problem}, on a large mesh, {way}" for problem in problems.values() if problem]
    return statuses, failures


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
