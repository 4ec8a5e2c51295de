"""The contenders. Each takes a mesh, and gives its seconds, its peak bytes and its colors.

quadcolor is timed from three arrays to colors. The peers are timed on a graph that is already in
their own form; their peak memory includes that graph.
"""

import ctypes
import re
import shutil
import subprocess
import time
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

import quadcolor
from quadcolor.algorithms.flat import Graph

SPELL = 1.0  # seconds of the clock, in which each contender runs as often as it can


class Mesh(NamedTuple):
    columns: tuple  # level, x, y
    pairs: np.ndarray  # of touching rows
    graph: Graph  # the same, as lists of neighbors
    scratch: Path


def _status(field):
    return 1024 * int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def repeated(run):
    """Call a function again and again for a spell. Equal spells have as many quiet moments."""
    end = time.perf_counter() + SPELL
    results = [run()]
    while time.perf_counter() < end:
        results.append(run())
    return results


def measured(prepare, color):
    """Give the best time of several runs, and the growth of resident memory in the first."""
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")  # reset the high-water mark
    before = _status("VmRSS")
    prepared = prepare()
    peak = None
    colors = None

    def run():
        nonlocal peak, colors
        started = time.perf_counter()
        colors = color(prepared)
        seconds = time.perf_counter() - started
        peak = peak or _status("VmHWM") - before
        return seconds

    return min(repeated(run)), peak, colors


def end_to_end(algorithm, mesh):
    def color(columns):
        return quadcolor.color(quadcolor.Quadtree.from_leaves(*columns), algorithm=algorithm)

    return measured(lambda: mesh.columns, color)


def by_networkx(mesh):
    import networkx

    def prepare():
        graph = networkx.empty_graph(len(mesh.columns[0]))
        graph.add_edges_from(mesh.pairs.tolist())
        return graph

    seconds, peak, colors = measured(
        prepare, partial(networkx.greedy_color, strategy="smallest_last")
    )
    return seconds, peak, [colors[v] for v in range(len(colors))]


def by_igraph(mesh):
    import igraph

    prepare = partial(igraph.Graph, len(mesh.columns[0]), mesh.pairs)
    return measured(prepare, igraph.Graph.vertex_coloring_greedy)


def by_rustworkx(mesh):
    import rustworkx

    def prepare():
        graph = rustworkx.PyGraph()
        graph.add_nodes_from([None] * len(mesh.columns[0]))
        for part in np.array_split(mesh.pairs, 100):
            graph.add_edges_from_no_data(list(zip(*part.T.tolist(), strict=True)))
        return graph

    seconds, peak, colors = measured(prepare, rustworkx.graph_greedy_color)
    return seconds, peak, [colors[v] for v in range(len(colors))]


def build_colpack(scratch):
    """True if ColPack is installed, and its driver is now in the scratch folder."""
    source = Path(__file__).with_name("colpack.cpp")
    command = ["c++", "-O2", "-fopenmp", source, "-lColPack", "-o", scratch / "colpack"]
    return shutil.which("c++") and subprocess.run(command, capture_output=True).returncode == 0


def by_colpack(mesh):
    files = [mesh.scratch / name for name in ("start", "neighbor", "colors")]
    mesh.graph.start.tofile(files[0])
    mesh.graph.neighbor.tofile(files[1])
    command = [mesh.scratch / "colpack", *files]
    runs = repeated(lambda: subprocess.check_output(command, timeout=300).split())
    seconds, peak = min((float(seconds), int(peak)) for seconds, peak in runs)
    return seconds, peak, np.fromfile(files[2], np.int32)


NAMES = ("three", "four", "sweep", "sweep5", "six", "five")
OURS = {name: partial(end_to_end, name) for name in NAMES}
CONTENDERS = OURS | {
    "ColPack": by_colpack,
    "igraph": by_igraph,
    "rustworkx": by_rustworkx,
    "networkx": by_networkx,
}
