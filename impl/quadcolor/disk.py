"""Bytes in and out: a file is read whole, and written whole or not at all."""

import errno
import os
import re
import secrets
import shutil
import stat
import sys
from pathlib import Path
from typing import BinaryIO

from quadcolor.errors import InputError

MAX_BYTES = 4 * 2**30
CHUNK = 2**16
MOST_LINKS = 40


def read_bytes(source: str) -> bytes:
    """The content of a file, or of standard input for `-`."""
    try:
        if source == "-":
            if sys.stdin is None:
                raise InputError("cannot read it: it is closed")
            return _limited(sys.stdin.buffer, 0)
        with Path(source).open("rb") as stream:
            return _limited(stream, os.fstat(stream.fileno()).st_size)
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}") from None


def _limited(stream: BinaryIO, size: int) -> bytes:
    """Python allocates all that is asked for, so ask for little more than is known to be there."""
    check_size(size)
    chunks, total = [], 0
    while chunk := stream.read(max(size - total, CHUNK)):
        chunks.append(chunk)
        check_size(total := total + len(chunk))
    return b"".join(chunks)


def check_size(size: int) -> None:
    """Refuse an input of too many bytes."""
    if size > MAX_BYTES:
        raise InputError(f"it is larger than the limit of {MAX_BYTES // 2**30} GiB")


def cache_folder(name: str) -> Path:
    """Where compiled files of this kind are kept. It may not be there yet."""
    usual = {
        "win32": os.environ.get("LOCALAPPDATA") or "~/AppData/Local",
        "darwin": "~/Library/Caches",
    }.get(sys.platform, "~/.cache")
    home = os.environ.get("XDG_CACHE_HOME", "")
    if not Path(home).is_absolute():  # its specification says to ignore a relative path
        home = os.path.expanduser(usual)  # noqa: PTH111
    return Path(home, "quadcolor", name).absolute()


def check_is_no_folder(path: str | os.PathLike[str]) -> None:
    """A path that ends in a slash names a folder, even one that is not there."""
    if os.path.basename(path) in ("", ".", "..") or os.path.isdir(path):  # noqa: PTH112, PTH119
        raise InputError(f"{os.fspath(path)}: cannot write it: it names a folder, not a file")


def is_closed_pipe(error: Exception) -> bool:
    """A write to a stream has failed because its reader has gone. Windows says so by EINVAL."""
    is_invalid = isinstance(error, OSError) and error.errno == errno.EINVAL
    return isinstance(error, BrokenPipeError) or (is_invalid and sys.platform == "win32")


def _descriptor(path: Path) -> int | None:
    """The open stream that a path such as /dev/stdout stands for."""
    for _ in range(MOST_LINKS):
        place = Path(os.path.realpath(path.parent), path.name)
        if found := re.fullmatch(rf"/(?:dev|proc/{os.getpid()})/fd/(\d+)", str(place)):
            return int(found[1])
        if not place.is_symlink():
            break
        path = place.parent / place.readlink()
    return None


def _can_be_replaced(path: Path) -> bool:
    """A pipe or a device cannot."""
    try:
        return stat.S_ISREG(path.stat().st_mode)
    except FileNotFoundError:
        return True


def write_whole(target: str | os.PathLike[str], content: bytes) -> None:
    """Write beside the target, then move into place, so that a failure leaves the old file."""
    check_is_no_folder(target)
    path, is_a_file = Path(target), True
    try:
        if (descriptor := _descriptor(path)) is not None:  # it may be open for appending
            is_a_file = False
            with os.fdopen(os.dup(descriptor), "wb") as stream:
                stream.write(content)
        elif _can_be_replaced(path):
            _replace(path.resolve(), content)
        else:
            is_a_file = False
            path.write_bytes(content)
    except OSError as error:
        if is_closed_pipe(error) and not is_a_file:
            raise BrokenPipeError(*error.args) from None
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
