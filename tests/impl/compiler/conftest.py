import subprocess

import pytest

WARNINGS = ["-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Werror"]


@pytest.fixture(scope="session")
def library(tool, exported):
    """quadcolor.o, beside its header."""
    command = [tool("gcc"), "-std=c99", "-O2", *WARNINGS, "-c", "quadcolor.c"]
    subprocess.run(command, cwd=exported, check=True)
    return exported / "quadcolor.o"
