"""What files cost: python -m tests.benchmarks.files. It needs Linux, and takes a few minutes."""

import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tests.benchmarks import report
from tests.benchmarks.meshes import MESHES

LEAVES = 1_000_000
REPEATS = 3
TELL_THE_PEAK = "import atexit; atexit.register(lambda: print(open('/proc/self/status').read()))\n"
COMMAND = "from quadcolor.cli import main; main()"
READ = "import sys, quadcolor; quadcolor.read(sys.argv[1], columns={columns})"
READ_AND_BALANCE = "import sys, quadcolor; quadcolor.balance(quadcolor.read(sys.argv[1]))"


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self):
        return f"{self.seconds:.1f} s, {self.megabytes:.0f} MB"


def cost_of(code, *arguments):
    """Run some Python a few times, and give its best time with the peak of its memory."""
    costs = []
    for _ in range(REPEATS):
        started = time.perf_counter()
        command = [sys.executable, "-c", TELL_THE_PEAK + code, *map(str, arguments)]
        status = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        kilobytes = int(re.search(r"VmHWM:\s*(\d+)", status)[1])
        costs.append(Cost(time.perf_counter() - started, kilobytes / 1000))
    return min(costs)


def save(path, columns):
    rows = np.column_stack(list(columns.values()))
    np.savetxt(path, rows, "%.12g", ",", header=",".join(columns), comments="")


def tables():
    """Yield tables of a circle with a hole: a name, the columns, and the role of each."""
    level, x, y = MESHES["circle"](LEAVES)
    side = 2.0**-level
    is_kept = np.hypot((x + 0.5) * side - 0.5, (y + 0.5) * side - 0.5) > 0.1
    level, x, y, side = (column[is_kept] for column in (level, x, y, side))
    centers = {"x": (x + 0.5) * side, "y": (y + 0.5) * side}
    corners = {"x": x * side, "y": y * side}
    yield "squares", {"level": level, "x": x, "y": y}, ["level", "x", "y"]
    yield "centers and widths", centers | {"dx": side, "dy": side}, ["xc", "yc", "dx", "dy"]
    yield "centers and levels", centers | {"level": level}, ["xc", "yc", "level"]
    yield "corners and one width", corners | {"size": side}, ["xmin", "ymin", "dx"]


def main():
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "in.csv")
        rows = []
        for name, columns, roles in tables():
            save(source, columns)
            given = dict(zip(roles, columns, strict=True))
            costs = [cost_of(READ.format(columns=each), source) for each in (None, given)]
            rows.append([name, *costs])
        print(report.table(["", "choosing the reading", "with `--columns`"], rows))
        save(source, dict(zip(("level", "x", "y"), MESHES["random"](LEAVES), strict=True)))
        print("\nread and balance:", cost_of(READ_AND_BALANCE, source))
        print(
            "quadcolor balance:", cost_of(COMMAND, "balance", source, "-o", Path(folder, "out.csv"))
        )


if __name__ == "__main__":
    main()
