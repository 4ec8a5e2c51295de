import shutil
import subprocess

import pytest

from tests.commands import EXAMPLES

SOURCE = (EXAMPLES / "port.c").read_text()


@pytest.fixture
def build(tmp_path):
    """Compile the C port, with a fault in it if one is given."""
    if not shutil.which("cc"):
        pytest.skip("there is no C compiler")

    def build(right="", wrong="", flags=("-std=c99", "-w", "-O1")):
        assert right in SOURCE
        (tmp_path / "port.c").write_text(SOURCE.replace(right, wrong) if right else SOURCE)
        subprocess.run(["cc", *flags, "-o", "port", "port.c"], cwd=tmp_path, check=True)
        return tmp_path / "port"

    return build
