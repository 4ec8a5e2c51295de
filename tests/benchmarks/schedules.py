"""What a schedule costs to make, beside the default coloring under the same adjacency."""

import timeit
from functools import partial

import quadcolor
from tests.benchmarks.meshes import MESHES

OPTIONS = {
    "corner": {},
    "edge": {"adjacency": "edge"},
    "hanging": {"adjacency": "hanging"},
    "corner, periodic": {"periodic": "xy"},
    "corner, distance two": {"distance": 2},
}


def measure(leaves):
    tree = quadcolor.Quadtree.from_leaves(*MESHES["circle"](leaves))

    def best(function, options):
        return f"{min(timeit.repeat(partial(function, tree, **options), number=1, repeat=4)):.2f}"

    return [
        [name, best(quadcolor.color, options), best(quadcolor.schedule, options)]
        for name, options in OPTIONS.items()
    ]
