"""Numba's cache on disk, made safe: whatever is wrong with it costs only a fresh compilation."""

import hashlib
import logging
import pickle
from contextlib import suppress
from functools import cache
from typing import Any

from numba.core.serialize import dumps


@cache
def say_once(message: str) -> None:
    """A notice for the user, however many kernels give cause for it."""
    logging.getLogger("quadcolor").warning(message)


def say_not_saved() -> None:
    """The next run will have to compile too."""
    say_once("the compiled code cannot be saved; set NUMBA_CACHE_DIR to a folder with room")


class CheckedStore:
    """Seals each entry with a hash of itself and of its source, since machine code that is damaged
    or stale would be run without question. Numba's own check misses an edit to a callee."""

    def __init__(self, files: Any, source: bytes) -> None:
        self._files, self._source = files, source

    def _seal(self, key: object, content: bytes) -> bytes:
        return hashlib.sha256(self._source + repr(key).encode() + content).digest()

    def load(self, key: object) -> Any:
        """The entry, or None if it has to be compiled."""
        try:
            if entry := self._files.load(key):
                seal, content = entry
                if seal == self._seal(key, content):
                    return pickle.loads(content)
        except Exception:  # a damaged pickle can raise anything
            self.flush()
        say_once("compiling for this machine; this takes a few seconds, and happens once")
        return None

    def save(self, key: object, data: object) -> None:
        """Keep an entry, if the disk allows."""
        content = dumps(data)
        try:
            self._files.save(key, (self._seal(key, content), content))
        except Exception:  # it reads the index first, which may be damaged and write-protected
            say_not_saved()

    def flush(self) -> None:
        """Forget every entry."""
        with suppress(OSError):
            self._files.flush()
