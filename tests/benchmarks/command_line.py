"""The command's own times: a large CSV file, a small mesh, and the first run's compilation."""

import os
import subprocess
import sys
import time

import quadcolor
from tests.benchmarks.meshes import MESHES

AS_INSTALLED = {"PYTHONDONTWRITEBYTECODE": ""}
PLAIN_COPY = """
import csv, sys
with open(sys.argv[1], newline="") as source:
    rows = list(csv.reader(source))
with open(sys.argv[2], "w", newline="") as target:
    csv.writer(target).writerows(rows)
"""
COMPILING = """
import os, sys, time
os.environ["XDG_CACHE_HOME"] = sys.argv[1]
from quadcolor.compiler.c.library import ENTRIES
from quadcolor.running import building, fingerprint
started = time.perf_counter()
building.load(fingerprint.Fingerprint(ENTRIES), True)
print(time.perf_counter() - started)
"""
STREAMED_COPY = """
import csv, sys
with open(sys.argv[1], newline="") as source, open(sys.argv[2], "w", newline="") as target:
    csv.writer(target).writerows(csv.reader(source))
"""


def best_time(repeats, *arguments, **environment):
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        command = [sys.executable, *map(str, arguments)]
        subprocess.run(
            command, check=True, capture_output=True, env=os.environ | AS_INSTALLED | environment
        )
        times.append(time.perf_counter() - started)
    return min(times)


def measure(scratch, leaves):
    source = scratch / "in.csv"
    target = scratch / "out.csv"
    quadcolor.write(source, quadcolor.Quadtree.from_leaves(*MESHES["circle"](leaves)))
    color = ("-m", "quadcolor", "color")
    cache = {"XDG_CACHE_HOME": str(scratch / "cache")}
    times = {
        "first run": min(
            best_time(1, *color, source, "-o", target, XDG_CACHE_HOME=str(scratch / f"empty{k}"))
            for k in range(3)
        ),
        "large CSV": best_time(5, *color, source, "-o", target, **cache),
    }
    times["compiling"] = min(
        float(subprocess.check_output([sys.executable, "-c", COMPILING, scratch / f"new{k}"]))
        for k in range(3)
    )
    return times | {
        "csv, read then write": best_time(5, "-c", PLAIN_COPY, source, target),
        "csv, streamed": best_time(5, "-c", STREAMED_COPY, source, target),
        "small mesh": best_time(10, *color, "example:graded"),
        "import numpy": best_time(10, "-c", "import numpy"),
    }
