"""The benchmark: python -m tests.benchmarks.run [--plot FILE.svg]. It needs Linux and 4 GB."""

import argparse
import multiprocessing
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path

import numpy as np

import quadcolor
from quadcolor import Quadtree
from quadcolor.algorithms.flat import Graph
from tests.benchmarks import command_line, report, schedules
from tests.benchmarks.contenders import CONTENDERS, OURS, Mesh, build_colpack
from tests.benchmarks.meshes import MESHES

ROUNDS = 5  # close rivals take turns, since a shared machine is slow for seconds at a time
current = []  # the mesh, which each contender's forked process inherits


def prepare(name, size, order, scratch):
    columns = MESHES[name](size)
    if order == "shuffled":
        rows = np.random.default_rng(0).permutation(len(columns[0]))
        columns = tuple(column[rows] for column in columns)
    tree = Quadtree.from_leaves(*columns)
    matrix = quadcolor.to_scipy(tree)
    matrix.sort_indices()
    graph = Graph(matrix.indptr.astype(np.int32), matrix.indices.astype(np.int32))
    return Mesh(columns, quadcolor.neighbor_pairs(tree), graph, scratch), quadcolor.is_balanced(
        tree
    )


def compete(contender):
    """Measure one contender, and check its colors."""
    mesh = current[0]
    seconds, peak, colors = CONTENDERS[contender](mesh)
    colors = np.asarray(colors)
    pairs = mesh.pairs
    if contender in ("three", "four"):
        pairs = quadcolor.neighbor_pairs(Quadtree.from_leaves(*mesh.columns), "edge")
    if len(colors) != len(mesh.columns[0]) or (colors[pairs[:, 0]] == colors[pairs[:, 1]]).any():
        raise RuntimeError(f"the coloring of {contender} is not proper")
    return {
        "seconds": seconds,
        "bytes": peak,
        "colors": len(np.unique(colors)),
        "leaves": len(colors),
    }


def entrants(name, size, order, large, balanced):
    """Name the contenders for a mesh. The slowest run only on the circle, where it is small."""
    if name == "ellipse":
        return ["sweep5", "five", "ColPack"]
    left_out = set() if balanced else {"three"}
    if size == large or order != "Z-order":
        left_out |= {"networkx"}
    if size == large and (name, order) != ("circle", "Z-order"):
        left_out |= {"igraph", "rustworkx"}
    return [contender for contender in CONTENDERS if contender not in left_out]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--leaves", type=int, default=2_070_000, help="of the largest size")
    parser.add_argument("--plot", type=Path)
    options = parser.parse_args()
    large = options.leaves
    results = []
    sizes = (large // 100, large // 10, large)
    cases = list(product(("circle", "ellipse"), sizes, ("Z-order", "shuffled")))
    cases += [(name, large, "Z-order") for name in ("random", "uniform", "comb")]
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        absent = set() if build_colpack(scratch) else {"ColPack"}
        OURS["five"](prepare("circle", 100_000, "shuffled", scratch)[0])  # loads the library
        for name, size, order in cases:
            mesh, balanced = prepare(name, size, order, scratch)
            current[:] = [mesh]
            names = [c for c in entrants(name, size, order, large, balanced) if c not in absent]
            again = [c for c in names if c in (*OURS, "ColPack")]
            best = {}
            for contender in names + again * (ROUNDS - 1):
                with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
                    figures = pool.submit(compete, contender).result()
                if contender not in best or figures["seconds"] < best[contender]["seconds"]:
                    case = {"mesh": name, "size": size, "order": order, "contender": contender}
                    best[contender] = case | figures
                print(*best[contender].values(), file=sys.stderr)
            results += best.values()
        command = command_line.measure(scratch, large)
    print(report.times_table(results, large), end="\n\n")
    if not absent:
        print(report.ratios_table(results, sizes), end="\n\n")
    print(report.table(["seconds", "color", "schedule"], schedules.measure(large)))
    print("", *(f"{name}: {seconds:.3g} s" for name, seconds in command.items()), sep="\n")
    if options.plot:
        report.plot(results, options.plot)


if __name__ == "__main__":
    main()
