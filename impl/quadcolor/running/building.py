"""Compile the C text, and keep the result in the user's cache folder.

An entry's name has a hash of the kernels as they are loaded, and a hash of its own bytes. So one
that is stale or damaged is never loaded. The front end refuses source that no longer matches those
kernels.
"""

import hashlib
import os
import platform
import shlex
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from quadcolor import compiler as translator
from quadcolor import running
from quadcolor.compiler.c.library import HEADER, print_library
from quadcolor.compiler.c.python_entries import print_python_entries
from quadcolor.compiler.source import RefusedError
from quadcolor.disk import cache_folder, write_whole
from quadcolor.errors import InputError, notice
from quadcolor.running.calling import Library
from quadcolor.running.compilers import compilers, flags_for, named, own_compiler, processor
from quadcolor.running.fingerprint import Fingerprint

SECONDS = 1800  # for the compiler. That of [fast] first builds parts of itself.
QUIET_SECONDS = 15
SAY_EVERY = 60
GET_ONE = "install a C compiler that works, or the [fast] extra with pip install '.[fast]'"
KEPT_FOR = 30 * 24 * 3600  # seconds


class NotBuiltError(Exception):
    """There is no library, for this reason."""


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def tool_files() -> list[Path]:
    """List the files that shape the compiled library, apart from the kernels themselves.

    They are those of the translator and of this package. CrossHair's audit of side effects allows
    `os.walk`, but not `Path.rglob`.
    """
    files = []
    for package in (translator, running):
        for folder, _, names in os.walk(package.__path__[0]):
            files += [Path(folder, name) for name in names if name.endswith((".py", ".c", ".h"))]
    return sorted(files)


TOOLS = _digest(b"\0".join(file.read_bytes() for file in tool_files()))  # as they are imported


def _key(kernels: Fingerprint, *more: str) -> str:
    parts = kernels.digest, TOOLS, sys.version, sys.platform, platform.machine(), *more
    return _digest(" ".join(parts).encode(errors="backslashreplace"))


def _key_for_this_compiler(kernels: Fingerprint) -> str:
    """Give the key under which a new library is kept.

    What `$CC` builds may suit only this processor, need a sanitizer, or change how the host
    rounds. So it is kept apart, for runs that have the same `$CC` on the same kind of processor.
    """
    if own_compiler():
        return _key(kernels, named(), processor())
    return _key(kernels)


def _cached(folder: Path, key: str) -> Library | None:
    """Load a library that is kept under this key, if there is one that is whole."""
    with suppress(OSError):
        for path in folder.glob(f"{key}-*.so"):
            with suppress(OSError):
                if path.stem == f"{key}-{_digest(path.read_bytes())}":
                    return Library(path)
    return None


def load(kernels: Fingerprint, may_compile: bool = True) -> Library | None:
    """Load these kernels as machine code. Give None if that takes compiling, and it may not."""
    folder = cache_folder("kernels")
    key = _key_for_this_compiler(kernels)
    if library := _cached(folder, _key(kernels)) or _cached(folder, key):
        return library
    if not may_compile:
        return None
    try:
        printed = print_library(kernels.roots)
        files = {
            "quadcolor.h": HEADER,
            "quadcolor.c": printed.text,
            "python.c": print_python_entries(printed),
        }
        return _build(files, folder, key)
    except (RefusedError, OSError) as error:
        raise NotBuiltError(f"they cannot be compiled: {error}") from None


def _compile(compiler: list[str], source: Path, built: Path) -> None:
    """Run one compiler. If it takes long, give a notice now and then."""
    name = shlex.join(compiler)
    done = threading.Event()
    started = time.monotonic()

    def tell() -> None:
        seconds = QUIET_SECONDS
        while not done.wait(seconds):
            seconds = SAY_EVERY
            so_far = f"{time.monotonic() - started:.0f} s so far"
            notice(f"compiling the kernels with {name}, which is done only once: {so_far}")

    with suppress(RuntimeError):  # no thread can be started
        threading.Thread(target=tell, daemon=True).start()
    try:
        command = [*compiler, *flags_for(compiler), str(source), "-o", str(built)]
        subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=SECONDS, check=True
        )
    except subprocess.TimeoutExpired:
        raise NotBuiltError(f"{name} did not finish in {SECONDS} seconds") from None
    except subprocess.CalledProcessError as error:
        said = " ".join(error.stderr.decode(errors="replace").split())[:300]
        raise NotBuiltError(f"{name} failed: {said or f'status {error.returncode}'}") from None
    except OSError as error:
        raise NotBuiltError(f"{name} cannot be run: {error.strerror}") from None
    finally:
        done.set()


def _build(files: dict[str, str], folder: Path, key: str) -> Library:
    """Try each compiler in turn on these files, and keep the first library that loads."""
    problems = []
    if named() and not own_compiler():
        problems.append(f"$CC is {named()}, which was not found")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        for name, text in files.items():
            Path(scratch, name).write_text(text, "utf-8")
        for number, compiler in enumerate(compilers()):
            built = Path(scratch, f"kernels{number}.so")
            try:
                _compile(compiler, Path(scratch, "python.c"), built)
                library = _kept(built, folder, key)
            except NotBuiltError as error:
                problems.append(str(error))
            except OSError as error:
                problems.append(f"what {shlex.join(compiler)} compiled cannot be loaded: {error}")
            else:
                if named() and problems:
                    notice(f"{problems[0]}; the compiler of [fast] is used in its place")
                return library
    if not problems:
        problems.append("there is no C compiler")
    if not find_spec("ziglang"):
        problems.append(GET_ONE)
    raise NotBuiltError("; ".join(problems))


def _kept(built: Path, folder: Path, key: str) -> Library:
    """Put a new library in the cache, and load it from there, or failing that from where it is.

    The cache comes first because a temporary folder may forbid loading code.
    """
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
