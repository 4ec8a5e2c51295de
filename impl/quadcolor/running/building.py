"""Compile the C text, and keep the result in the user's cache folder.

An entry's name has a hash of the kernels as they are loaded, and a hash of its own bytes. So one
that is stale or damaged is never loaded. The front end refuses source that no longer matches those
kernels.
"""

import hashlib
import os
import platform
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from quadcolor.compiler.c.library import HEADER, print_library
from quadcolor.compiler.source import RefusedError
from quadcolor.disk import cache_folder, write_whole
from quadcolor.errors import InputError, notice
from quadcolor.running.calling import Library, entrances
from quadcolor.running.loaded import Loaded

FLAGS = ["-std=c99", "-O1", "-fwrapv", "-shared", "-fPIC"]
SECONDS = 300  # for the compiler
KEPT_FOR = 30 * 24 * 3600  # seconds


class NotBuiltError(Exception):
    """There is no library, for this reason."""


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def _tools() -> str:
    """The front end, the printer and this folder, read as they are imported.

    CrossHair's audit of side effects allows `os.walk`, but not `Path.rglob`.
    """
    folders = Path(__file__).parent, Path(__file__).parent.with_name("compiler")
    found = (Path(at, name) for top in folders for at, _, names in os.walk(top) for name in names)
    files = sorted(file for file in found if file.suffix in (".py", ".c", ".h"))
    return _digest(b"".join(file.read_bytes() for file in files))


TOOLS = _tools()


def compilers() -> Iterator[list[str]]:
    """The system's, and then the one that [fast] brings."""
    with suppress(ValueError):
        if (own := shlex.split(os.environ.get("CC") or "cc")) and shutil.which(own[0]):
            yield own
    if find_spec("ziglang"):
        yield [sys.executable, "-m", "ziglang", "cc"]


def load(kernels: Loaded, may_compile: bool = True) -> Library | None:
    """These kernels as machine code. None if that takes a compiler, which may not be called."""
    folder = cache_folder("kernels")
    key = _digest(f"{kernels.digest} {TOOLS} {sys.version} {platform.machine()}".encode())
    with suppress(OSError):
        for path in folder.glob(f"{key}-*.so"):
            with suppress(OSError):
                if path.stem == f"{key}-{_digest(path.read_bytes())}":
                    return Library(path)
    if not may_compile:
        return None
    try:
        printed = print_library(kernels.roots)
        files = {"quadcolor.h": HEADER, "quadcolor.c": printed.text, "python.c": entrances(printed)}
        return _build(files, folder, key)
    except (RefusedError, OSError) as error:
        raise NotBuiltError(f"they cannot be compiled: {error}") from None


def _build(files: dict[str, str], folder: Path, key: str) -> Library:
    problem = "there is no C compiler; install one, or the [fast] extra with pip install '.[fast]'"
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        for name, text in files.items():
            Path(scratch, name).write_text(text, "utf-8")
        built = Path(scratch, "kernels.so")
        for compiler in compilers():
            command = [*compiler, *FLAGS, str(Path(scratch, "python.c")), "-o", str(built)]
            try:
                subprocess.run(
                    command,
                    stdin=subprocess.DEVNULL,
                    capture_output=True,
                    timeout=SECONDS,
                    check=True,
                )
                return _kept(built, folder, key)
            except (OSError, subprocess.SubprocessError) as error:
                said = (getattr(error, "stderr", None) or b"").decode(errors="replace").strip()
                problem = f"{shlex.join(compiler)} failed: {said[:300] or type(error).__name__}"
    raise NotBuiltError(problem)


def _kept(built: Path, folder: Path, key: str) -> Library:
    """Loaded from the cache, since a temporary folder may forbid that, or else from where it is."""
    content = built.read_bytes()
    path = folder / f"{key}-{_digest(content)}.so"
    try:
        folder.mkdir(0o700, parents=True, exist_ok=True)
        for old in folder.iterdir():
            with suppress(OSError):
                if old.stat().st_mtime < time.time() - KEPT_FOR:
                    old.unlink()
        write_whole(path, content)
        return Library(path)
    except (OSError, InputError):
        library = Library(built)
    notice(f"the compiled kernels cannot be kept in {folder}, so each run compiles them anew")
    return library
