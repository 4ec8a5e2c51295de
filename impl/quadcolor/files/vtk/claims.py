"""Charge what a VTK file claims to hold to the budget of its read, before VTK sees it."""

import binascii
import codecs
import math
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Literal
from xml.parsers import expat

from quadcolor.files.budget import MOST_COMPRESSION, POINT_OR_CELL, Budget

# A legacy file has a line such as "POINTS 4 float", or "DIMENSIONS 3 3 1", or "speed 2 4 double".
LEGACY_COUNTS = re.compile(
    rb"(?im)^[ \t]*+(?:POINTS|CELLS|CELL_TYPES|POLYGONS|LINES|VERTICES|TRIANGLE_STRIPS|\w+_DATA"
    rb"|._COORDINATES|LOOKUP_TABLE \S+|FIELD \S+)[ \t]+(\d{1,30})(?:[ \t]+(\d{1,30}))?"
)
LEGACY_IMAGE = re.compile(
    rb"(?im)^[ \t]*+DIMENSIONS[ \t]+(\d{1,30})[ \t]+(\d{1,30})[ \t]+(\d{1,30})"
)
LEGACY_ARRAY = re.compile(
    rb"(?im)^[ \t]*+[^\s\d.+-]\S*+[ \t]+(\d{1,30})[ \t]+(\d{1,30}+)[ \t]*+[a-z]"
)
LEGACY_VALUE = MOST_COMPRESSION // 32  # nothing is compressed, but bits are packed and recounted

NUMBER = re.compile(r"[+-]?\d{1,30}")
START_TAG = re.compile(rb"""(?:[^"'>]|"[^"]*+"|'[^']*+')*+>\s*+""")  # and the blanks after it
DATA_OF_AN_IMAGE_POINT = 64  # bytes, which may be compressed to next to nothing


def charge_legacy(data: bytes, budget: Budget) -> None:
    """Charge for the counts in a legacy file. Its second line is a title, and may say anything."""
    body = data.lstrip().split(b"\n", 2)[-1]
    for sides in LEGACY_IMAGE.findall(body):
        budget.charge_image(math.prod(map(int, sides)), each_extra_point=MOST_COMPRESSION // 8)
    values = sum(int(count or 0) for counts in LEGACY_COUNTS.findall(body) for count in counts)
    values += sum(int(width) * int(length) for width, length in LEGACY_ARRAY.findall(body))
    budget.charge(LEGACY_VALUE * values, "points or cells")


def charge_xml(data: bytes, budget: Budget) -> None:
    """Charge for the pieces, the arrays and the compressed blocks of an XML file."""
    _XmlClaims(data.removeprefix(codecs.BOM_UTF8), budget).charge_all()


class _EndOfXmlError(Exception):
    """The appended data has begun, which is not XML."""


class _XmlClaims:
    """Goes through the tags with the parser that VTK has too, so that both see the same."""

    def __init__(self, data: bytes, budget: Budget) -> None:
        self._data = data
        self._budget = budget
        self._parser = expat.ParserCreate("iso-8859-1")  # in which any byte is a character
        self._parser.StartElementHandler = self._tag
        self._file: Mapping[str, str] = {}  # the attributes of the VTKFile tag
        self._section = ""  # the tag around an array, such as PointData
        self._points = 0  # of the present piece
        self._cells = 0
        self._image_points_charged = 0  # for the whole image, and not yet met in its pieces
        self._appended: list[tuple[int, int]] = []  # each array's offset, and its bytes so far

    def charge_all(self) -> None:
        with suppress(expat.ExpatError, _EndOfXmlError):  # VTK will name a fault in the XML
            for start in range(0, len(self._data), 2**30):
                self._parser.Parse(self._data[start : start + 2**30], False)

    def _tag(self, name: str, attributes: dict[str, str]) -> None:
        if name == "VTKFile":
            self._file = attributes
        elif name in ("DataArray", "Array"):
            self._array(attributes)
        elif name == "AppendedData":
            self._appended_data(is_base64=attributes.get("encoding") != "raw")
            raise _EndOfXmlError
        elif name == "Piece":
            self._piece(attributes)
        elif "WholeExtent" in attributes:
            self._image_points_charged = _points_in(attributes["WholeExtent"])
            self._image(self._image_points_charged)
        elif name not in ("InformationKey", "Value"):
            self._section = name

    def _image(self, points: int) -> None:
        self._budget.charge_image(points, each_extra_point=8)
        self._budget.allow_data(DATA_OF_AN_IMAGE_POINT * points)

    def _piece(self, attributes: dict[str, str]) -> None:
        counts = {key: _count(value) for key, value in attributes.items() if "NumberOf" in key}
        self._budget.charge(POINT_OR_CELL * sum(counts.values()), "points or cells")
        self._points = counts.pop("NumberOfPoints", 0)
        self._cells = sum(counts.values())
        if "Extent" in attributes:
            self._points = self._cells = _points_in(attributes["Extent"])
            self._image(max(self._points - self._image_points_charged, 0))
            self._image_points_charged = max(self._image_points_charged - self._points, 0)

    def _array(self, attributes: dict[str, str]) -> None:
        if "NumberOfTuples" in attributes:
            tuples = _count(attributes["NumberOfTuples"])
        elif self._section == "Coordinates":
            tuples = 0  # they are along one axis only
        else:
            tuples = self._points if self._section in ("Points", "PointData") else self._cells
        components = _count(attributes.get("NumberOfComponents", "1"))
        claimed = max(tuples, 1) * components * _bytes_of(attributes.get("type", ""))
        self._budget.charge_data(claimed)
        if attributes.get("format") == "appended":
            self._appended.append((_count(attributes.get("offset", "0")), claimed))
        elif attributes.get("format") == "binary":
            tag = START_TAG.match(self._data, self._parser.CurrentByteIndex)
            self._blocks(tag.end() if tag else 0, claimed, is_base64=True)

    def _appended_data(self, is_base64: bool) -> None:
        start = self._data.find(b"_", self._parser.CurrentByteIndex) + 1
        for offset, claimed in self._appended:
            self._blocks(start + offset, claimed, is_base64)

    def _blocks(self, start: int, charged: int, is_base64: bool) -> None:
        """Compressed data starts with the number of its blocks, their size, and the last one's."""
        if not self._file.get("compressor"):
            return
        word = 8 if self._file.get("header_type") == "UInt64" else 4
        header = self._data[start : start + 4 * word]
        if is_base64:
            try:
                header = binascii.a2b_base64(header, strict_mode=True)
            except binascii.Error:
                return
        is_big = self._file.get("byte_order") == "BigEndian"
        order: Literal["big", "little"] = "big" if is_big else "little"
        blocks, size, last = (int.from_bytes(header[k * word :][:word], order) for k in range(3))
        self._budget.charge(POINT_OR_CELL * blocks, "compressed blocks")
        unpacked = (blocks - 1) * size + (last or size) if blocks else 0
        self._budget.charge(max(unpacked - charged, 0), "compressed data")


def _count(value: str) -> int:
    found = NUMBER.match(value.strip())
    return abs(int(found[0])) if found else 0


def _points_in(extent: str) -> int:
    """Count the points in a range such as "0 9 0 9 0 0", which has two ends for each axis."""
    ends = list(map(int, NUMBER.findall(extent)[:6]))
    return math.prod(abs(high - low) + 1 for low, high in zip(ends[::2], ends[1::2], strict=False))


def _bytes_of(type_name: str) -> int:
    """Give the size of one value of a type such as Float64. Bits and text count as one byte."""
    bits = NUMBER.search(type_name)
    return min(max(abs(int(bits[0])) // 8, 1), 8) if bits else 1
