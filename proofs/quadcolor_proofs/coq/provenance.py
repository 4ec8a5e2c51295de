"""Which source the proofs are about: the one that Python imports, which may not be the checkout."""

from collections.abc import Iterator
from pathlib import Path

import quadcolor
import quadcolor_proofs
import quadcolor_spec

PACKAGES = {"impl": quadcolor, "spec": quadcolor_spec, "proofs": quadcolor_proofs}


def _sources(folder: Path) -> dict[Path, bytes]:
    files = (file for suffix in ("py", "v", "c", "h") for file in folder.rglob(f"*.{suffix}"))
    return {file.relative_to(folder): file.read_bytes() for file in files}


def _differing(checkout: Path) -> Iterator[Path]:
    for part, package in PACKAGES.items():
        own = Path(part, package.__name__)
        theirs = _sources(checkout / own)
        ours = _sources(Path(package.__path__[0]))
        yield from (own / name for name in theirs | ours if theirs.get(name) != ours.get(name))


def describe(here: Path) -> Iterator[str]:
    """Say where that source is, and warn if `here` lies in a checkout that differs from it."""
    yield f"proving the source in {quadcolor.__path__[0]}"
    for folder in (here, *here.parents):
        if (folder / "impl/quadcolor/algorithms").is_dir():
            if differing := sorted(_differing(folder)):
                more = f" and {len(differing) - 1} more" if len(differing) > 1 else ""
                yield (
                    f"warning: the checkout in {folder} differs from that source, in "
                    f"{differing[0]}{more}. To prove the checkout, run pip install -e . in it"
                )
            return
