"""Bytes in and out: a file is read whole, and written whole or not at all."""

import os
import secrets
import shutil
import sys
from pathlib import Path
from typing import BinaryIO

from quadcolor.errors import InputError

MAX_BYTES = 4 * 2**30
CHUNK = 2**27


def read_bytes(source: str) -> bytes:
    """The content of a file, or of standard input for `-`."""
    if source == "-":
        return _limited(sys.stdin.buffer, 0)
    try:
        with Path(source).open("rb") as stream:
            return _limited(stream, os.fstat(stream.fileno()).st_size)
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}") from None


def _limited(stream: BinaryIO, size: int) -> bytes:
    chunks: list[bytes] = []
    while max(size, CHUNK * (len(chunks) - 1)) <= MAX_BYTES:
        chunks.append(stream.read(CHUNK))
        if len(chunks[-1]) < CHUNK:
            return b"".join(chunks)
    raise InputError(f"it is larger than the limit of {MAX_BYTES // 2**30} GiB")


def write_whole(path: Path, content: bytes) -> None:
    """Write beside the target, then move into place, so that a failure leaves the old file."""
    try:
        if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
            path.write_bytes(content)
        else:
            _replace(path.resolve(), content)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{path}: cannot write it: {error.strerror}") from None


def _replace(target: Path, content: bytes) -> None:
    draft = target.with_name(f".quadcolor-{secrets.token_hex(6)}")
    try:
        if target.exists():
            target.open("ab").close()  # a file that is write-protected stays so
        draft.write_bytes(content)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
