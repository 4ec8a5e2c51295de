"""Find a C compiler, and have it build for every processor of this machine's family."""

import os
import platform
import re
import shlex
import shutil
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.util import find_spec

import numpy as np

FLAGS = ["-std=c99", "-O1", "-fwrapv", "-shared"]
BASELINES = {"x86_64": "-march=x86-64", "amd64": "-march=x86-64", "aarch64": "-march=armv8-a"}
FOR_ONE_PROCESSOR = re.compile(r"-m(arch|cpu|tune)=.*|-xHost")


def named() -> str:
    """The user's own choice, if any."""
    return os.environ.get("CC", "").strip()


def _readings(command: str) -> Iterator[list[str]]:
    """It may be one path, or words for a shell, or words whose backslashes part folders."""
    yield [command]
    for escape in ("\\", ""):
        words = shlex.shlex(command, posix=True)
        words.whitespace_split = True
        words.commenters = ""
        words.escape = escape
        with suppress(ValueError):
            yield list(words) or [""]


def own_compiler() -> list[str] | None:
    """What $CC names, if it is there."""
    readings = list(_readings(named()))
    in_order = readings[::-1] if sys.platform == "win32" else readings
    return next((words for words in in_order if shutil.which(words[0])), None)


def compilers() -> Iterator[list[str]]:
    """That of $CC, or else those of the system; and then the one that [fast] brings."""
    if own := own_compiler():
        yield [word for word in own if not FOR_ONE_PROCESSOR.fullmatch(word)]
    paths = {name: shutil.which(name) for name in ("clang", "gcc", "cc") if not named()}
    distinct = {os.path.realpath(path): name for name, path in paths.items() if path}
    yield from ([name] for name in sorted(distinct.values(), key=("cc", "gcc", "clang").index))
    if find_spec("ziglang"):
        yield [sys.executable, "-P", "-m", "ziglang", "cc"]


def flags_for(compiler: list[str]) -> list[str]:
    """Zig builds for the processor that it runs on unless it is told not to, and others may."""
    is_zig = any(re.search(r"\bzig(lang)?(\.exe)?$", word) for word in compiler)
    baseline = "-mcpu=baseline" if is_zig else BASELINES.get(platform.machine().lower())
    return [*FLAGS, *["-fPIC"] * (sys.platform != "win32"), *filter(None, [baseline])]


def processor() -> str:
    """Its kind, as far as NumPy tells. A script in $CC may build for this kind alone."""
    return repr((np.show_config(mode="dicts") or {}).get("SIMD Extensions"))
