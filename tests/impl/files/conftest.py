import pytest

import quadcolor


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "mesh").write_text(content)
        return quadcolor.read(tmp_path / "mesh", **options)

    return read
