import importlib
import os
import shutil
import textwrap
from itertools import count
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests import commands

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def meshes():
    """Give the folder of meshes that other people's software wrote, or skip the test."""
    if not os.environ.get("QUADCOLOR_MESHES"):
        pytest.skip("QUADCOLOR_MESHES does not name the folder of outside meshes")
    return Path(os.environ["QUADCOLOR_MESHES"])


_numbers = count()


@pytest.fixture
def toy(tmp_path, monkeypatch):
    """Make a module of some source, after a head of one line."""

    def make(head, source):
        name = f"toy{next(_numbers)}"
        (tmp_path / f"{name}.py").write_text(f"{head}\n{textwrap.dedent(source).strip()}\n")
        monkeypatch.syspath_prepend(tmp_path)
        return importlib.import_module(name)

    return make


@pytest.fixture(scope="session")
def tool():
    """Give a function that requires a program. If it is missing, a test skips, but fails in CI."""

    def find(name):
        if not shutil.which(name):
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
        return name

    return find


@pytest.fixture(scope="session")
def exported(tmp_path_factory):
    """Export the C library once, and give its folder."""
    folder = tmp_path_factory.mktemp("exported") / "made" / "anew"
    assert commands.quadcolor("export", folder).status == 0
    return folder
