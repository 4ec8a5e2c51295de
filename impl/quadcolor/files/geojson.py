"""GeoJSON: one collection, or a sequence of features. Its polygons are map tiles, or any cells."""

import json
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from quadcolor.errors import InputError, listed, notice
from quadcolor.files import columns
from quadcolor.files.budget import FIELD, Budget
from quadcolor.files.mesh import Mesh, naming_cells
from quadcolor.files.table import Table
from quadcolor.geometry import polygons as outlines
from quadcolor.geometry.frame import Placed
from quadcolor.geometry.recovery import assembled, recover
from quadcolor.geometry.tiles import as_tiles
from quadcolor.quadtree import with_roots

KINDS = re.compile("Feature|(Feature|Geometry)Collection|(Multi)?(Point|LineString|Polygon)")
START_OF_A_TEXT = re.compile(r"[^\s\x1e]")  # a JSON sequence marks each with the latter


def documents(content: str) -> list[Any]:
    """Parse the JSON texts that follow each other in a file."""
    found = []
    decoder = json.JSONDecoder()
    end = 0
    try:
        while start := START_OF_A_TEXT.search(content, end):
            value, end = decoder.raw_decode(content, start.start())
            found.append(value)
    except (ValueError, RecursionError) as error:
        raise InputError(f"it is not valid JSON: {error}") from None
    return found


def is_geojson(document: Any) -> bool:
    """Tell whether a JSON document names one of the types of GeoJSON as its own."""
    return isinstance(document, dict) and bool(KINDS.fullmatch(str(document.get("type"))))


def _features(document: Any) -> Iterator[dict[str, Any]]:
    if not isinstance(document, dict):
        raise InputError(f"{json.dumps(document)[:60]} is not a GeoJSON object")
    members = document.get("features", document.get("geometries"))
    if isinstance(members, list):
        for member in members:
            yield from _features(member)
    else:
        yield document if "geometry" in document else {"geometry": document}


def _ring(feature: dict[str, Any]) -> list[Any]:
    """Give the outline without its closing point, if the feature is one polygon with no hole."""
    match feature.get("geometry"):
        case {"type": "Polygon", "coordinates": [ring]}:
            pass
        case {"type": "MultiPolygon", "coordinates": [[ring]]}:
            pass
        case _:
            return []
    if not (isinstance(ring, list) and all(isinstance(point, list) for point in ring)):
        return []
    if ring[:1] == ring[-1:]:
        ring = ring[:-1]
    return [point[:2] for point in ring]


def _place(polygons: outlines.Polygons) -> Placed:
    """Find the tree. If most polygons are map tiles, any others that are no cells are left out."""
    if len(polygons.sizes) == 0:
        return recover(polygons)
    boxes, is_rectangle = outlines.rectangles(polygons, 0)
    fit, is_tile = as_tiles(boxes)
    tiles = np.flatnonzero(is_tile & is_rectangle)
    width = (boxes.high - boxes.low)[:, 0]
    is_as_wide_as_a_tile = is_rectangle & np.isclose(np.ldexp(width, fit.level), 360, rtol=0.01)
    others_may_be_cells = (is_as_wide_as_a_tile & ~is_tile).any()
    if len(tiles) < len(polygons.sizes) / 2 or others_may_be_cells:
        return recover(polygons)
    fit = fit._replace(level=fit.level[tiles], x=fit.x[tiles], y=fit.y[tiles])
    boxes = boxes._replace(low=boxes.low[tiles], high=boxes.high[tiles])
    try:
        tree, frame, _ = assembled(fit, boxes)
    except InputError as error:
        raise error.about_rows(tiles[list(error.rows)].tolist()) from None
    return Placed(with_roots(tree, 0), frame, tiles)


def _properties(feature: dict[str, Any]) -> dict[str, Any]:
    given = feature.get("properties")
    own = given if isinstance(given, dict) else {}
    if "id" not in feature:
        return own
    name = "feature_id" if "id" in own else "id"
    return {name: feature["id"]} | own


def _text(value: Any) -> str:
    if isinstance(value, str):
        return re.sub("[\ud800-\udc7f\udd00-\udfff]", "\ufffd", value)  # half a character
    return "" if value is None else json.dumps(value)


def read_geojson(texts: list[Any], size: int) -> Mesh:
    """Read the features of a file of `size` bytes. Their ids and properties become columns."""
    features = [feature for document in texts for feature in _features(document)]
    rings = [_ring(feature) for feature in features]
    used = np.array([k for k, ring in enumerate(rings) if len(ring) > 3], np.int64)
    if features and len(used) == 0:
        raise InputError("none of its features is a polygon that could be a cell")
    with naming_cells(None, used):
        polygons = outlines.gathered(rings[k] for k in used)
        outlines.check_usable(polygons)
        tree, frame, kept = _place(polygons)
    used = used if kept is None else used[kept]
    if others := np.setdiff1d(np.arange(len(features)), used).tolist():
        notice(f"{listed('feature', others)}: not a tile or a cell, so left out")
    values = [_properties(features[k]) for k in used]
    names = list(dict.fromkeys(name for each in values for name in each))
    Budget(size).charge(FIELD * len(names) * len(values), "fields")
    rows = [
        [*square, *(_text(each.get(name)) for name in names)]
        for square, each in zip(tree, values, strict=True)
    ]
    return Mesh(
        tree,
        cells=used,
        frame=frame,
        outlines=partial(outlines.gathered, [rings[k] for k in used]),
        table=Table.from_rows(
            [*columns.LEAVES, *columns.apart_from_keys(list(map(_text, names)))], rows
        ),
    )
