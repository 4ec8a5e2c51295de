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
BETWEEN = re.compile(r"[\s\x1e]*")


def documents(content: str) -> list[Any]:
    """The JSON texts that follow each other in a file."""
    found = []
    decoder = json.JSONDecoder()
    at = 0
    try:
        while (at := BETWEEN.match(content, at).end()) < len(content):  # type: ignore[union-attr]
            value, at = decoder.raw_decode(content, at)
            found.append(value)
    except (ValueError, RecursionError) as error:
        raise InputError(f"it is not valid JSON: {error}") from None
    return found


def is_geojson(document: Any) -> bool:
    """It says so itself."""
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
    """The outline, without its closing point, if the feature is one polygon with no hole."""
    match feature.get("geometry"):
        case {"type": "Polygon", "coordinates": [ring]} | {
            "type": "MultiPolygon",
            "coordinates": [[ring]],
        }:
            if isinstance(ring, list) and all(isinstance(point, list) for point in ring):
                return [point[:2] for point in (ring[:-1] if ring[:1] == ring[-1:] else ring)]
    return []


def _place(polygons: outlines.Polygons) -> Placed:
    """If most of the polygons are tiles, the others are left out, unless they are cells too."""
    if len(polygons.sizes) > 0:
        boxes, is_rectangle = outlines.rectangles(polygons, 0)
        fit, is_tile = as_tiles(boxes)
        tiles = np.flatnonzero(is_tile & is_rectangle)
        width = (boxes.high - boxes.low)[:, 0]
        is_as_wide = is_rectangle & np.isclose(np.ldexp(width, fit.level), 360, rtol=0.01)
        if len(tiles) >= len(polygons.sizes) / 2 and not (is_as_wide & ~is_tile).any():
            fit = fit._replace(level=fit.level[tiles], x=fit.x[tiles], y=fit.y[tiles])
            try:
                tree, frame, _ = assembled(
                    fit, boxes._replace(low=boxes.low[tiles], high=boxes.high[tiles])
                )
            except InputError as error:
                raise error.about_rows(tiles[list(error.rows)].tolist()) from None
            return Placed(with_roots(tree, 0), frame, tiles)
    return recover(polygons)


def _properties(feature: dict[str, Any]) -> dict[str, Any]:
    given = feature.get("properties")
    own = given if isinstance(given, dict) else {}
    return {"feature_id" if "id" in own else "id": feature["id"]} | own if "id" in feature else own


def _text(value: Any) -> str:
    if isinstance(value, str):
        return re.sub("[\ud800-\udc7f\udd00-\udfff]", "\ufffd", value)  # half a character
    return "" if value is None else json.dumps(value)


def read_geojson(texts: list[Any], size: int) -> Mesh:
    """The features' ids and properties become columns."""
    features = [feature for document in texts for feature in _features(document)]
    rings = [_ring(feature) for feature in features]
    used = np.array([k for k, ring in enumerate(rings) if len(ring) > 3], np.int64)
    if len(features) > 0 == len(used):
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
