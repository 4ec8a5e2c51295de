import fcntl
import importlib
import os
import shutil
import textwrap
from itertools import count

import pytest

from quadcolor_proofs.coq import audit, project

_numbers = count()


@pytest.fixture(scope="session")
def coq():
    """Coq is there. In CI it has to be."""
    if not shutil.which("coqc"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Coq is not installed")


@pytest.fixture(scope="session")
def built(coq, tmp_path_factory):
    """The whole project has been built, by one worker, so that the others find it in the cache."""
    with (tmp_path_factory.getbasetemp().parent / "coq.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        return audit.audit(project.assemble())


@pytest.fixture
def toy(tmp_path, monkeypatch):
    """Make a module of some source, after a head of one line."""

    def make(head, source):
        name = f"toy{next(_numbers)}"
        (tmp_path / f"{name}.py").write_text(f"{head}\n{textwrap.dedent(source).strip()}\n")
        monkeypatch.syspath_prepend(tmp_path)
        return importlib.import_module(name)

    return make
