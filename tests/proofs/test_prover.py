"""A later CrossHair that breaks the prover never gives a pass, and is named as the likely cause."""

import crosshair
import crosshair.core_and_libs
import pytest
from crosshair import core

from quadcolor_proofs import runner
from quadcolor_proofs.tools import prover
from quadcolor_proofs.verdict import RefutedError

explore_paths = core.explore_paths


def explores_nothing(*arguments):
    return iter(())


def takes_other_arguments(function):
    return iter(())


def swallows_counterexamples(*arguments):
    for _ in explore_paths(*arguments):
        pass
    return iter(())


def calls_every_result_true(function, *arguments):
    return explore_paths(lambda bound: True, *arguments)


def calls_every_result_false(function, *arguments):
    return explore_paths(lambda bound: False, *arguments)


@pytest.fixture
def later_version(monkeypatch):
    monkeypatch.setattr(crosshair, "__version__", "0.0.999")
    prover._try_known_statements.cache_clear()


@pytest.mark.parametrize(
    "stand_in",
    [
        explores_nothing,
        takes_other_arguments,
        swallows_counterexamples,
        calls_every_result_true,
        calls_every_result_false,
    ],
)
def test_a_version_that_breaks_the_prover_is_named(later_version, monkeypatch, stand_in):
    monkeypatch.setattr(core, "explore_paths", stand_in)
    outcome = runner.check("theorem-1-top-down", full=False)
    assert outcome.verdict == runner.NOT_CONFIRMED
    assert "the likely cause is CrossHair 0.0.999" in outcome.findings[0]


def test_a_later_version_that_works_proves_and_refutes(later_version):
    def grows(n: int) -> bool:
        return n + 1 > n

    def is_small(n: int) -> bool:
        return n < 100

    assert prover.prove(grows) == 1
    with pytest.raises(RefutedError, match=r"is_small\(n=\d+\) fails"):
        prover.prove(is_small)
