import fcntl
import shutil

import pytest

from quadcolor_proofs.coq import audit, project


@pytest.fixture(scope="session")
def coq(tool):
    tool("rocq" if shutil.which("rocq") else "coqc")


@pytest.fixture(scope="session")
def built(coq, tmp_path_factory):
    """Have one worker build the whole project, so that the others find it in the cache."""
    with (tmp_path_factory.getbasetemp().parent / "coq.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        return audit.audit(project.assemble())
