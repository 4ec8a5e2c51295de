"""Color the squares of a quadtree so that neighbors differ.

The names below are the public interface, with `quadcolor.testing`. Other modules may change.

>>> import quadcolor
>>> tree = quadcolor.read("example:grid")
>>> [len(rows) for rows in quadcolor.color_classes(quadcolor.color(tree))]
[16, 16, 16, 16]
"""

from quadcolor.adjacency import neighbor_pairs, to_networkx, to_scipy
from quadcolor.checking import clashes
from quadcolor.coloring import color, color_classes
from quadcolor.errors import CheckError, InputError, MissingExtraError
from quadcolor.exact import Chromatic, chromatic
from quadcolor.files.discretize import from_discretize
from quadcolor.files.reading import read
from quadcolor.files.writing import write
from quadcolor.geometry.boxes import from_boxes
from quadcolor.geometry.recovery import from_polygons
from quadcolor.measures import Info, balance, info, is_balanced
from quadcolor.picture import Picture, draw
from quadcolor.plugins import register_with_earlier_tools as _register_with_earlier_tools
from quadcolor.quadtree import Quadtree
from quadcolor.scheduling import Plan, Schedule, schedule, schedule_nodes

__version__ = "0.5.0"

__all__ = [
    "CheckError",
    "Chromatic",
    "Info",
    "InputError",
    "MissingExtraError",
    "Picture",
    "Plan",
    "Quadtree",
    "Schedule",
    "balance",
    "chromatic",
    "clashes",
    "color",
    "color_classes",
    "draw",
    "from_boxes",
    "from_discretize",
    "from_polygons",
    "info",
    "is_balanced",
    "neighbor_pairs",
    "read",
    "schedule",
    "schedule_nodes",
    "to_networkx",
    "to_scipy",
    "write",
]

_register_with_earlier_tools()
