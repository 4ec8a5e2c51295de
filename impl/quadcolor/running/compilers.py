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
    """Give the user's own choice of compiler, as the text of $CC. It may be empty."""
    return os.environ.get("CC", "").strip()


def _readings(command: str) -> Iterator[list[str]]:
    """Yield the ways to split $CC: as one path, as a shell would, and with plain backslashes."""
    yield [command]
    for escape in ("\\", ""):
        words = shlex.shlex(command, posix=True)
        words.whitespace_split = True
        words.commenters = ""
        words.escape = escape
        with suppress(ValueError):
            yield list(words) or [""]


def own_compiler() -> list[str] | None:
    """Give the words of the command that $CC names, if there is such a program."""
    readings = list(_readings(named()))
    in_order = readings[::-1] if sys.platform == "win32" else readings
    return next((words for words in in_order if shutil.which(words[0])), None)


def compilers() -> Iterator[list[str]]:
    """Yield the compiler of $CC or else those of the system, and then the one of [fast]."""
    if own := own_compiler():
        yield [word for word in own if not FOR_ONE_PROCESSOR.fullmatch(word)]
    paths = {name: shutil.which(name) for name in ("clang", "gcc", "cc") if not named()}
    distinct = {os.path.realpath(path): name for name, path in paths.items() if path}
    yield from ([name] for name in sorted(distinct.values(), key=("cc", "gcc", "clang").index))
    if find_spec("ziglang"):
        yield [sys.executable, "-P", "-m", "ziglang", "cc"]


def flags_for(compiler: list[str]) -> list[str]:
    """List a compiler's flags. Zig, and maybe others, must be told not to suit this processor."""
    is_zig = any(re.search(r"\bzig(lang)?(\.exe)?$", word) for word in compiler)
    baseline = "-mcpu=baseline" if is_zig else BASELINES.get(platform.machine().lower())
    flags = [*FLAGS]
    if sys.platform != "win32":
        flags.append("-fPIC")
    if baseline:
        flags.append(baseline)
    return flags


def processor() -> str:
    """Describe this kind of processor, since a script in $CC may build for that kind alone."""
    return repr((np.show_config(mode="dicts") or {}).get("SIMD Extensions"))
