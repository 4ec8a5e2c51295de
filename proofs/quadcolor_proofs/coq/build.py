"""Compile Coq files side by side, within limits, and only those whose inputs have changed."""

import hashlib
import os
import re
import subprocess
import tempfile
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from functools import partial
from graphlib import TopologicalSorter
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from quadcolor_proofs.coq import cache, project
from quadcolor_proofs.coq.explain import explain
from quadcolor_proofs.coq.installation import find_coq
from quadcolor_proofs.runner import cores

NO_SUCH_FILE = "there is no Coq file"
MEMORY = 8 * 2**30  # the bytes that each run of Coq may use


class Built(NamedTuple):
    """What Coq printed. `failure` is why the file, or one that it needs, did not compile."""

    output: str = ""
    digest: str = ""  # of the compiled file
    failure: str | None = None


def _needs(files: dict[str, str]) -> dict[str, list[str]]:
    """Find the files that each one requires. Coq itself fails on any that this overlooks."""
    paths = {PurePosixPath(path).stem: path for path in files}
    required = re.compile(r"From Quadcolor Require\s+(?:Import|Export)?([\w\s]+)\.")
    return {
        path: [
            paths.get(name, name)
            for names in required.findall(project.without_comments(text))
            for name in names.split()
        ]
        for path, text in files.items()
    }


class _Builder:
    def __init__(self, files: dict[str, str], folder: Path, seconds: float) -> None:
        self.files = files
        self.folder = folder
        self.seconds = seconds
        self.coq = find_coq()
        self.stopping = threading.Event()

    def build(self, path: str, inputs: list[Built]) -> Built:
        if failed := [built for built in inputs if built.failure]:
            return failed[0]
        if path not in self.files:
            return Built(failure=f"{NO_SUCH_FILE} {path}")
        parts = [self.coq.banner, path, self.files[path], *(built.digest for built in inputs)]
        key = _digest("\0".join(parts).encode())
        target = self.folder / f"{path}o"
        if entry := cache.load(key):
            output, compiled = entry
            target.write_bytes(compiled)
        else:
            status, output = self._compile(path)
            if status is None:
                late = f"Coq did not finish in {self.seconds:g} seconds"
                return Built(failure=f"{path}: not confirmed: {late}")
            if status:
                why = explain(path, self.files, output, partial(self._print, path))
                return Built(failure=f"{path} does not compile:\n{why}")
            compiled = target.read_bytes()
            cache.save(key, output, compiled)
        return Built(output, _digest(compiled))

    def _print(self, path: str, text: str) -> str:
        scratch = f"{path.removesuffix('.v')}_shown.v"
        (self.folder / scratch).write_text(text, "utf-8")
        return self._compile(scratch)[1]

    def _compile(self, path: str) -> tuple[int | None, str]:
        """Compile a file. Give the exit status, which is None after a time-out, and the output."""
        return self._run([*self.coq.compiler, "-q", "-noglob", "-Q", ".", "Quadcolor", path])

    def recheck(self, paths: Iterable[str]) -> Built:
        """Have Coq's separate checker go through the compiled files, and the library under them."""
        modules = [f"Quadcolor.{path.removesuffix('.v').replace('/', '.')}" for path in paths]
        status, output = self._run(
            [*self.coq.checker, "-silent", "-o", "-Q", ".", "Quadcolor", *modules]
        )
        if status is None:
            return Built(
                failure=f"not confirmed: coqchk did not finish in {self.seconds:g} seconds"
            )
        is_clean = status == 0 and "* Axioms: <none>" in output and output.count("<none>") >= 4
        return Built(output, failure=None if is_clean else f"coqchk objects:\n{output.strip()}")

    def _run(self, command: list[str]) -> tuple[int | None, str]:
        environment = dict(os.environ)
        for search_path in ("COQPATH", "ROCQPATH"):
            environment.pop(search_path, None)
        with tempfile.TemporaryFile("w+", errors="replace") as log:
            process = subprocess.Popen(
                command, cwd=self.folder, env=environment, stdout=log, stderr=log
            )
            _limit_memory(process.pid)
            waited = 0.0
            while process.poll() is None and waited < self.seconds and not self.stopping.wait(0.02):
                waited += 0.02
            if process.poll() is None:
                process.kill()
                process.wait()
                return None, ""
            log.seek(0)
            return process.returncode, log.read()


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _limit_memory(pid: int) -> None:
    """Cap the memory that a process uses, so that a runaway proof is stopped.

    The address space is left uncapped, since OCaml 5 reserves 32 GiB of it as it starts.
    """
    with suppress(ImportError, AttributeError, OSError):  # only Linux has this
        import resource

        resource.prlimit(pid, resource.RLIMIT_DATA, (MEMORY, MEMORY))


def _with_all_they_need(
    targets: Iterable[str], needs: dict[str, list[str]]
) -> dict[str, list[str]]:
    """Keep of `needs` only the targets, and the files that they need directly or through others."""
    graph: dict[str, list[str]] = {}
    waiting = list(targets)
    while waiting:
        path = waiting.pop()
        if path not in graph:
            graph[path] = needs.get(path, [])
            waiting += graph[path]
    return graph


def build(
    files: dict[str, str],
    targets: Iterable[str],
    seconds: float,
    watch: Callable[[str, int, int], None] = lambda path, done, total: None,
    recheck: bool = False,
) -> dict[str, Built]:
    """Compile the targets and all that they need, in a temporary folder."""
    graph = _with_all_they_need(targets, _needs(files))
    order = TopologicalSorter(graph)
    order.prepare()
    built: dict[str, Built] = {}
    running: dict[Future[Built], str] = {}
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(cores()) as pool:
        builder = _Builder(files, Path(folder), seconds)
        project.write(files, Path(folder))
        try:
            while order.is_active():
                for path in order.get_ready():
                    inputs = [built[needed] for needed in graph[path]]
                    running[pool.submit(builder.build, path, inputs)] = path
                for job in wait(running, return_when=FIRST_COMPLETED).done:
                    path = running.pop(job)
                    built[path] = job.result()
                    order.done(path)
                    watch(path, len(built), len(graph))
            if recheck and not any(each.failure for each in built.values()):
                built["coqchk"] = builder.recheck(graph)
                watch("coqchk has checked them all again", len(graph), len(graph))
        finally:
            builder.stopping.set()
    cache.forget_the_unused()
    return built
