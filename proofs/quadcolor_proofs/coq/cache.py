"""Compiled Coq files in the user's cache folder, each under a hash of all that went into it.

An entry that is missing or damaged, or cannot be written, costs only a fresh compilation.
"""

import hashlib
import time
from contextlib import suppress

from quadcolor.disk import cache_folder, write_whole
from quadcolor.errors import InputError

KEPT_FOR = 30 * 24 * 3600  # seconds since an entry was last used
SEAL = hashlib.sha256().digest_size


def load(key: str) -> tuple[str, bytes] | None:
    """Give what Coq printed and the compiled file, if a whole entry has this key."""
    with suppress(OSError):
        entry = (cache_folder("coq") / key).read_bytes()
        if entry[:SEAL] == hashlib.sha256(key.encode() + entry[SEAL:]).digest():
            with suppress(OSError):
                (cache_folder("coq") / key).touch()
            output, _, compiled = entry[SEAL:].partition(b"\0")
            return output.decode(), compiled
    return None


def save(key: str, output: str, compiled: bytes) -> None:
    """Keep what Coq printed and the compiled file, under a seal that shows any damage."""
    content = output.encode() + b"\0" + compiled
    with suppress(OSError, InputError):
        cache_folder("coq").mkdir(parents=True, exist_ok=True)
        write_whole(
            cache_folder("coq") / key, hashlib.sha256(key.encode() + content).digest() + content
        )


def forget_the_unused() -> None:
    """Remove old entries."""
    with suppress(OSError):
        for entry in cache_folder("coq").iterdir():
            if entry.stat().st_mtime < time.time() - KEPT_FOR:
                entry.unlink()
