"""Compiled Coq files in the user's cache folder, each under a hash of all that went into it.

An entry that is missing or damaged, or cannot be written, costs only a fresh compilation.
"""

import hashlib
import os
import time
from contextlib import suppress
from pathlib import Path

from quadcolor.errors import InputError
from quadcolor.files.disk import write_whole

KEPT_FOR = 30 * 24 * 3600  # seconds since an entry was last used
SEAL = hashlib.sha256().digest_size


def _folder() -> Path:
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
    return Path(home, "quadcolor", "coq")


def load(key: str) -> tuple[str, bytes] | None:
    """What Coq printed, and the compiled file."""
    with suppress(OSError):
        entry = (_folder() / key).read_bytes()
        if entry[:SEAL] == hashlib.sha256(key.encode() + entry[SEAL:]).digest():
            with suppress(OSError):
                (_folder() / key).touch()
            output, _, compiled = entry[SEAL:].partition(b"\0")
            return output.decode(), compiled
    return None


def save(key: str, output: str, compiled: bytes) -> None:
    """Keep an entry."""
    content = output.encode() + b"\0" + compiled
    with suppress(OSError, InputError):
        _folder().mkdir(parents=True, exist_ok=True)
        write_whole(_folder() / key, hashlib.sha256(key.encode() + content).digest() + content)


def forget_the_unused() -> None:
    """Remove old entries."""
    with suppress(OSError):
        for entry in _folder().iterdir():
            if entry.stat().st_mtime < time.time() - KEPT_FOR:
                entry.unlink()
