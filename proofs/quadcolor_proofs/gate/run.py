"""Run the gate in fresh processes, and judge each contract by what was done to it.

There is no list of expected results. A function on integers must be confirmed for all inputs, and
any other on small trees, unless it is marked `beyond_crosshair`. So a contract that stops being
confirmed, or is never evaluated, fails the gate.
"""

import multiprocessing
import os
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from unittest import mock

from quadcolor.errors import one_of, optional
from quadcolor_proofs.gate import stages, worker
from quadcolor_proofs.gate.worker import Listing, Result
from quadcolor_proofs.runner import NOT_CONFIRMED, REFUTED, cores
from quadcolor_proofs.verdict import NotConfirmedError

FOR_ALL, BOUNDED, TESTED = "confirmed for all inputs", "confirmed within a bound", "tested only"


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
class Report:
    """The table, and what went wrong."""

    rows: list[Row]
    failures: list[str]


def _row(listing: Listing, contract: str, results: dict[str, Result]) -> Row:
    key, counts = (listing.name, contract), Counter[str]()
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


def run_gate(
    only: Sequence[str] = (),
    watch: Callable[[int, int], None] = lambda done, total: None,
    package: str = "quadcolor",
) -> Report:
    """Check the contracts of the named functions, or of all."""
    for module in ("crosshair", "hypothesis"):
        optional(module, "the contract gate", "verify")
    context = multiprocessing.get_context("spawn")
    results: dict[str, Result] = {}
    with (
        mock.patch.dict(os.environ, ICONTRACT_SLOW="1"),
        ProcessPoolExecutor(cores(), context) as pool,
    ):
        try:
            listings = {
                found.name: found for found in pool.submit(worker.listings, package).result()
            }
            for name in only:
                one_of("the function", name, list(listings))
            chosen = [listings[name] for name in only or listings]
            # A step with inner state is reached only through the functions that call it.
            drivers = chosen if all(c.is_driven for c in chosen) else listings.values()
            jobs = {
                pool.submit(worker.check, package, d.name): d.name for d in drivers if d.is_driven
            }
            for job in as_completed(jobs):
                results[jobs[job]] = job.result()
                watch(len(results), len(jobs))
        except (NotConfirmedError, BrokenProcessPool) as error:
            return Report([], [str(error)])
        finally:
            pool.shutdown(cancel_futures=True)
    rows = [_row(listing, name, results) for listing in chosen for name in listing.contracts]
    failures = sorted({result.failure for result in results.values() if result.failure}, key=len)
    unmet = [row for row in rows if row.status == NOT_CONFIRMED]
    return Report(rows, failures or [f"{r.function}: {r.contract} was not reached" for r in unmet])
