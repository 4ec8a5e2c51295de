"""Bytes in and out: a file is read whole, and written whole or not at all."""

import errno
import os
import re
import secrets
import shutil
import stat
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO

from quadcolor.errors import InputError

MAX_BYTES = 4 * 2**30
CHUNK = 2**16
MOST_LINKS = 40


def read_bytes(source: str) -> bytes:
    """Read all of a file, or of standard input for `-`."""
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
    chunks = []
    total = 0
    while chunk := stream.read(max(size - total, CHUNK)):
        chunks.append(chunk)
        check_size(total := total + len(chunk))
    return b"".join(chunks)


def check_size(size: int) -> None:
    """Refuse an input of too many bytes."""
    if size > MAX_BYTES:
        raise InputError(f"it is larger than the limit of {MAX_BYTES // 2**30} GiB")


def cache_folder(name: str) -> Path:
    """Give the folder where compiled files of this kind are kept. It may not be there yet."""
    usual = {
        "win32": os.environ.get("LOCALAPPDATA") or "~/AppData/Local",
        "darwin": "~/Library/Caches",
    }.get(sys.platform, "~/.cache")
    home = os.environ.get("XDG_CACHE_HOME", "")
    if not Path(home).is_absolute():  # its specification says to ignore a relative path
        home = os.path.expanduser(usual)  # noqa: PTH111
    return Path(home, "quadcolor", name).absolute()


def check_is_no_folder(path: str | os.PathLike[str]) -> None:
    """Refuse a path that names a folder. One that ends in a slash does, even if it is not there."""
    if os.path.basename(path) in ("", ".", "..") or os.path.isdir(path):  # noqa: PTH112, PTH119
        raise InputError(f"{os.fspath(path)}: cannot write it: it names a folder, not a file")


def is_closed_pipe(error: Exception) -> bool:
    """Tell whether a write failed because its reader has gone. Windows says so by EINVAL."""
    is_invalid = isinstance(error, OSError) and error.errno == errno.EINVAL
    return isinstance(error, BrokenPipeError) or (is_invalid and sys.platform == "win32")


def _descriptor(path: Path) -> int | None:
    """Find the open stream that a path such as /dev/stdout stands for."""
    for _ in range(MOST_LINKS):
        place = Path(os.path.realpath(path.parent), path.name)
        if found := re.fullmatch(rf"/(?:dev|proc/{os.getpid()})/fd/(\d+)", str(place)):
            return int(found[1])
        if not place.is_symlink():
            break
        path = place.parent / place.readlink()
    return None


def _is_a_stream(path: Path) -> bool:
    """Tell whether a path is a pipe, a device or an open stream, which cannot be replaced."""
    if _descriptor(path) is not None:
        return True
    try:
        return not stat.S_ISREG(path.stat().st_mode)
    except FileNotFoundError:
        return False


def write_whole(target: str | os.PathLike[str], content: bytes) -> None:
    """Write beside the target, then move into place, so that a failure leaves the old file."""
    write_together({target: content})


def write_together(files: Mapping[str | os.PathLike[str], bytes]) -> None:
    """Write several files that belong together. None is replaced until all have been written."""
    drafts: list[tuple[Path, Path]] = []  # each hidden file, and the path that it is for
    try:
        for target, content in files.items():
            check_is_no_folder(target)
            path = Path(target)
            with _naming_the_file(path):
                if _is_a_stream(path):
                    _write_to_stream(path, content)
                else:
                    draft = path.resolve().with_name(f".quadcolor-{secrets.token_hex(6)}")
                    drafts.append((draft, path))
                    _write_draft(draft, path, content)
        for draft, path in drafts:
            with _naming_the_file(path):
                draft.replace(path.resolve())
    finally:
        for draft, _ in drafts:
            with suppress(OSError):  # it has been moved, or was never made
                draft.unlink()


@contextmanager
def _naming_the_file(path: Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{path}: cannot write it: {error.strerror}") from None


def _write_to_stream(path: Path, content: bytes) -> None:
    descriptor = _descriptor(path)
    try:
        if descriptor is None:
            path.write_bytes(content)
        else:  # opening it anew would empty a file that is open for appending
            with os.fdopen(os.dup(descriptor), "wb") as stream:
                stream.write(content)
    except OSError as error:
        if is_closed_pipe(error):
            raise BrokenPipeError(*error.args) from None
        raise


def _write_draft(draft: Path, target: Path, content: bytes) -> None:
    """Write the hidden file. If it is to replace one, nobody else can read it until it is whole."""
    is_replacing = target.exists()
    mode = 0o666
    if is_replacing:
        target.open("ab").close()  # a file that is write-protected stays so
        mode = target.stat().st_mode & 0o600
    with open(draft, "xb", opener=partial(os.open, mode=mode)) as stream:
        stream.write(content)
    if is_replacing:
        shutil.copymode(target, draft)
