import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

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
    """The folder of meshes that other people's software wrote."""
    if not os.environ.get("QUADCOLOR_MESHES"):
        pytest.skip("QUADCOLOR_MESHES does not name the folder of outside meshes")
    return Path(os.environ["QUADCOLOR_MESHES"])
