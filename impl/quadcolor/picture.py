"""A mesh as an SVG picture."""

import colorsys
import os
import re
import textwrap
from dataclasses import dataclass, field
from html import escape
from pathlib import PurePath

import numpy as np
from numpy.typing import ArrayLike

from quadcolor.algorithms.flat import MAX_LEVEL
from quadcolor.checking import checked_blocks, checked_colors
from quadcolor.disk import write_whole
from quadcolor.errors import InputError
from quadcolor.integers import Array, Integers
from quadcolor.quadtree import Quadtree, require_tree

MAX_CELLS = 500_000
MAX_LEGEND = 24

# Okabe and Ito's palette for color-blind readers, with two grays in place of its black.
PALETTE = (
    "#56B4E9",  # sky blue
    "#E69F00",  # orange
    "#009E73",  # green
    "#F0E442",  # yellow
    "#0072B2",  # blue
    "#D55E00",  # vermilion
    "#CC79A7",  # purple
    "#DDDDDD",
    "#666666",
)
UNCOLORED = "#E8E8E8"
SIZE = 600
MARGIN = 8
LINE = 1.0
LEGEND_ROW = 24
LEGEND_COLUMN = 120
TITLE_SIZE = 17
TITLE_ROW = 22


@dataclass(frozen=True)
class Picture:
    """A picture of a mesh, as `draw` returns it. It shows itself in a notebook.

    Attributes:
        svg: The text of the SVG document.

    Example:
        >>> Picture("<svg/>").svg
        '<svg/>'
    """

    svg: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the picture to a file, whole or not at all.

        Parameters:
            path: The name of the file.

        Raises:
            InputError: The file cannot be written.

        Example:
            >>> from tempfile import TemporaryDirectory
            >>> with TemporaryDirectory() as folder:
            ...     draw(Quadtree.from_leaves([0], [0], [0])).save(f"{folder}/root.svg")
        """
        if PurePath(path).suffix.lower() not in ("", ".svg"):
            raise InputError(f"{os.fspath(path)}: a picture is saved as .svg")
        write_whole(path, self.svg.encode())

    def _repr_svg_(self) -> str:
        return self.svg


def fill(index: int) -> str:
    """Give the paint for a color. Beyond the palette, hues are spread by the golden ratio."""
    if index < len(PALETTE):
        return PALETTE[index]
    rgb = colorsys.hls_to_rgb(index * 0.618034 % 1, 0.45 + 0.15 * (index % 3), 0.6)
    return "#" + "".join(f"{round(255 * part):02X}" for part in rgb)


def draw(
    tree: Quadtree,
    colors: ArrayLike | None = None,
    *,
    y_up: bool = False,
    title: str = "",
    labels: dict[int, str] | None = None,
    blocks: ArrayLike | None = None,
) -> Picture:
    """Draw the squares in their colors, with a legend of class sizes.

    Parameters:
        tree: The mesh.
        colors: A whole number from 0 for each row. Without them, only outlines are drawn.
        y_up: Let y grow upward. By default it grows downward, as in the paper.
        title: A heading for the picture.
        labels: Text for some squares, as a dict from rows to strings.
        blocks: The block of each row. Each block gets a heavy outline.

    Returns:
        A `Picture`.

    Raises:
        InputError: The colors or blocks do not fit the mesh, or it has over 500,000 squares.

    Example:
        >>> draw(Quadtree.from_leaves([0], [0], [0]), [0]).svg[:4]
        '<svg'
    """
    require_tree(tree)
    if len(tree) > MAX_CELLS:
        problem = f"a picture is limited to {MAX_CELLS:,} cells, and this mesh has {len(tree):,}"
        raise InputError(f"{problem}; write a .vtu file for ParaView instead")
    array = None if colors is None else checked_colors(colors, len(tree))
    left, top, side = _placed(tree, y_up)
    width, height = (float((low + side).max(initial=1)) for low in (left, top))
    heading = _wrapped(title)
    if heading:
        room = TITLE_ROW * len(heading) + 6
        top += room
        height += room
    parts = [
        f'<text y="{16 + TITLE_ROW * k}" font-size="{TITLE_SIZE}">{_text(line)}</text>'
        for k, line in enumerate(heading)
    ]
    parts += _cells(left, top, side, array)
    if blocks is not None:
        parts += _outlines(left, top, side, checked_blocks(blocks, len(tree)))
    parts += _labels(left, top, side, labels or {})
    if array is not None and len(tree) > 0:
        legend, legend_width, height = _legend(array, height)
        parts += legend
        width = max(width, legend_width)
    width = max([width, *map(_width, heading)])
    return Picture(_document(parts, width, height, title or f"A quadtree of {len(tree):,} squares"))


def _document(parts: list[str], width: float, height: float, title: str) -> str:
    """Put a margin around some elements, and make an SVG document of them."""
    width += 2 * MARGIN
    height += 2 * MARGIN
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="{-MARGIN} {-MARGIN} {width:.0f} {height:.0f}" role="img" '
        'font-family="Helvetica, Arial, sans-serif" font-size="13" style="background:white">'
    )
    return "\n".join([head, f"<title>{_text(title)}</title>", *parts, "</svg>\n"])


def _labels(left: Array, top: Array, side: Array, labels: dict[int, str]) -> list[str]:
    """Write each label in the middle of its cell."""
    parts = []
    for row, label in labels.items():
        if not 0 <= row < len(side):
            raise InputError(f"there is a label for row {row}, but only {len(side):,} rows")
        size = min(26, 0.7 * side[row])
        x = left[row] + side[row] / 2
        y = top[row] + side[row] / 2 + 0.35 * size
        place = f'x="{x:.6g}" y="{y:.6g}" font-size="{size:.3g}" text-anchor="middle"'
        parts.append(f"<text {place}>{_text(label)}</text>")
    return parts


def _width(line: str) -> float:
    """Bound the width of a line of the title, in any of the fonts."""
    return TITLE_SIZE * sum(map(_width_in_ems, line))


def _width_in_ems(character: str) -> float:
    if character in "MWmw@%" or not character.isascii():
        return 1.05
    if character.isupper() or character in "#&+<=>^~":
        return 0.8
    return 0.65


def _wrapped(title: str) -> list[str]:
    """Break the title into lines that fit the picture."""
    widths = range(min(len(title), SIZE // 10), 0, -1)
    tries = (textwrap.wrap(title, width) for width in widths)
    return next((lines for lines in tries if all(_width(line) <= SIZE for line in lines)), [])


def _text(text: str) -> str:
    """Escape markup, and replace what XML cannot hold, so that text stays text."""
    return escape(re.sub("[\x00-\x1f\ud800-\udfff\ufffe\uffff]", "\ufffd", text))


def _placed(tree: Quadtree, y_up: bool) -> list[np.typing.NDArray[np.float64]]:
    """Give each cell's left, top and side, zoomed to the cells. Integers keep deep ones exact."""
    side = 1 << (MAX_LEVEL - tree.level)
    left, top = tree.x * side, (-1 - tree.y if y_up else tree.y) * side
    left, top = (low - low.min(initial=2**MAX_LEVEL) for low in (left, top))
    extent = max((low + side).max(initial=1) for low in (left, top))
    return [length / extent * SIZE for length in (left, top, side)]


def _cells(left: ArrayLike, top: ArrayLike, side: ArrayLike, colors: Integers | None) -> list[str]:
    """Draw the cells in row order. Small ones get thin outlines, so that their color shows."""
    x, y, sides = (np.asarray(column).tolist() for column in (left, top, side))
    fills = [UNCOLORED] * len(x) if colors is None else list(map(fill, colors.tolist()))
    rects = (
        f'<rect x="{a:.7g}" y="{b:.7g}" width="{s:.6g}" height="{s:.6g}" fill="{paint}"'
        + ("/>" if s >= 14 * LINE else f' stroke-width="{s / 14:.2g}"/>')
        for a, b, s, paint in zip(x, y, sides, fills, strict=True)
    )
    return [f'<g stroke="#222222" stroke-width="{LINE}" stroke-linejoin="round">', *rects, "</g>"]


def _outlines(left: Array, top: Array, side: Array, blocks: Integers) -> list[str]:
    """Draw the rectangle around the cells of each block, all as one path."""
    order = np.argsort(blocks, kind="stable")
    starts = np.unique(blocks[order], return_index=True)[1]
    lows = (np.minimum.reduceat(low[order], starts) for low in (left, top))
    highs = (np.maximum.reduceat((low + side)[order], starts) for low in (left, top))
    steps = (
        f"M{a:.7g} {b:.7g}H{c:.7g}V{d:.7g}H{a:.7g}Z"
        for a, b, c, d in zip(*lows, *highs, strict=True)
    )
    width = min(3 * LINE, max(SIZE / 25 / max(len(starts), 1) ** 0.5, 0.2))
    return [f'<path d="{"".join(steps)}" fill="none" stroke="black" stroke-width="{width:.2g}"/>']


def _legend(colors: Integers, top: float) -> tuple[list[str], float, float]:
    """Draw a swatch and a size for each color in use. Give the width and the bottom too."""
    used, sizes = np.unique(colors, return_counts=True)
    columns = SIZE // LEGEND_COLUMN
    parts = []
    y = top
    for k, (index, size) in enumerate(zip(used[:MAX_LEGEND].tolist(), sizes, strict=False)):
        x, y = k % columns * LEGEND_COLUMN, top + (k // columns + 1) * LEGEND_ROW
        swatch = f'cx="{x + 8}" cy="{y - 5:.6g}" r="7" fill="{fill(index)}" stroke="#222222"'
        label = f'<text x="{x + 20}" y="{y:.6g}">color {index}: {size:,}</text>'
        parts.append(f"<circle {swatch}/>{label}")
    if len(used) > MAX_LEGEND:
        y += LEGEND_ROW
        parts.append(f'<text y="{y:.6g}">and {len(used) - MAX_LEGEND:,} more colors</text>')
    return parts, min(len(used), columns) * LEGEND_COLUMN, y + 4
