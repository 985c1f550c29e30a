"""The coordinates that a document gives, or that follow from its distances to the grid's nodes."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from spettri.analyses.check.reading.case import Position, Statement
from spettri.arrays import floats
from spettri.core.inputs.kinds import Degrees
from spettri.core.inputs.printed.lines import Line
from spettri.errors import DataMissing, InputError
from spettri.site.geo.distance import great_circle_m
from spettri.site.hazard.grid import national_grid

_DECIMAL = r"\d{1,2}[.,]\d+"
_ANGLE = rf"""\d{{1,2}} ?° ?\d{{1,2}} ?' ?\d{{1,2}}(?:[.,]\d+)? ?(?:"|'')?|{_DECIMAL}"""
_BEFORE_VALUE = (
    r"\b\.?(?:\s?(?:\([^)]{0,14}\)|\[[^\]]{0,9}\]|wgs ?84|ed ?50|del sito|nord|est|[NE]\b))*[\s:=]*"
)
_LATITUDE = re.compile(rf"(?i)\blat(?:it(?:ud(?:ine|e))?)?{_BEFORE_VALUE}({_ANGLE})")
_LONGITUDE = re.compile(rf"(?i)\blon(?:g(?:it(?:ud(?:ine|e))?)?)?{_BEFORE_VALUE}({_ANGLE})")
_BY_COMPASS = re.compile(rf"(?<![\d.,])({_ANGLE}) ?°? ?N\b[\s,;–-]*({_ANGLE}) ?°? ?E\b")
_BARE_PAIR = re.compile(
    rf"(?<![\d.,])({_DECIMAL})°?[\s,;–-]+({_DECIMAL})°?\s*(?:\(?(?:WGS|ED) ?\d\d\)?)?\.?$"
)
_NODE_ROW = re.compile(rf"\b(\d{{4,5}})\D{{1,9}}{_DECIMAL}\D{{1,9}}{_DECIMAL}\D{{1,14}}(\d+(?:[.,]\d+)?)")
_OF_SOMETHING_ELSE = re.compile(
    r"(?i)\bid\b|distan[zc]|\bnod[oie]\b|epicentr|sondaggi|\bprova\b|stazione|\bmasw\b|\bhvsr\b|\bpozzo\b"
)
_METRES_A_DEGREE = 111_195
_LARGEST_MISFIT_M = 60
# Programs shift the datum and measure distances each in its own way.
_SMALLEST_MARGIN = 0.00005


class _Pair(NamedTuple):
    first: str
    second: str
    is_labelled: bool
    """Whether the document calls the first a latitude."""


def positions_in(lines: Sequence[Line]) -> list[Statement]:
    """In order. A position from the nodes is given only as long as the text has given no other."""
    statements = []
    for at, line in enumerate(lines):
        pair = _pair_at(lines, at)
        position = _position(pair, _datum_near(lines, at)) if pair else None
        if pair and position:
            near = [
                one.text
                for one in lines[max(at - 2, 0) : at + 4]
                if pair.first in one.text or pair.second in one.text
            ]
            text = line.text if pair.first in line.text and pair.second in line.text else " ".join(near[:2])
            statements.append(Statement("position", position, line._replace(text=text)))
    return statements or _from_nodes(lines)


def has_nodes(lines: Sequence[Line]) -> bool:
    """Whether the document lists the grid's nodes around a site."""
    return sum(bool(_NODE_ROW.search(line.text)) for line in lines) >= 3


def _pair_at(lines: Sequence[Line], at: int) -> _Pair | None:
    """Latitude and longitude, where the line gives the latitude."""
    text = lines[at].text
    if not re.search(r"°|\d[.,]\d\d|lat", text.lower()):
        return None
    if len(text) < 300 and _OF_SOMETHING_ELSE.search(text):
        return None
    if found := _BY_COMPASS.search(text):
        return _Pair(found[1], found[2], is_labelled=True)
    following = " ".join(line.text for line in lines[at : at + 2])
    latitude = _LATITUDE.search(following) if re.search(r"(?i)\blat", text) else None
    if latitude and latitude.start() < len(text):
        for start in (at, at + 1, at - 1, at + 2, at - 2):
            near = " ".join(line.text for line in lines[max(start, 0) : start + 2])
            longitude = _LONGITUDE.search(near)
            is_taken = start > at and _LATITUDE.search(near) and not _LATITUDE.search(lines[at].text)
            if longitude and longitude.start() < len(lines[max(start, 0)].text) and not is_taken:
                return _Pair(latitude[1], longitude[1], is_labelled=True)
    bare = _BARE_PAIR.search(text)
    if bare and len(re.findall(r"\d+[.,]\d+", text)) == 2:
        above = " ".join(line.text for line in lines[max(at - 2, 0) : at + 1])
        is_named = re.search(r"(?i)coordinat|\blat\w*\b.*\blon|\blon\w*\b.*\blat", above)
        is_of_the_site = re.match(r"(?i)loc\.|sito\s\d+[.,]", text) or not _OF_SOMETHING_ELSE.search(above)
        if is_named and is_of_the_site:
            return _Pair(bare[1], bare[2], is_labelled=False)
    return None


def _datum_near(lines: Sequence[Line], at: int) -> str | None:
    for line in (lines[at], *reversed(lines[max(at - 2, 0) : at])):
        datums = set(re.findall(r"wgs(?= ?84)|ed(?= ?50)", line.text.lower()))
        if len(datums) == 1:
            return "wgs84" if datums == {"wgs"} else "ed50"
    return None


def _position(pair: _Pair, datum: str | None) -> Position | None:
    try:
        angles = [Degrees().read(text, "lat") for text in (pair.first, pair.second)]
    except InputError:
        return None
    lon, lat = sorted(angles)
    if not (35 < lat < 48 and 6 < lon < 19):
        return None
    margin = max(min(_margin(pair.first), _margin(pair.second)), _SMALLEST_MARGIN)
    return Position(lat, lon, datum, margin, is_swapped=pair.is_labelled and angles[0] != lat)


def _margin(angle: str) -> float:
    """Half its last digit, in degrees."""
    fraction = re.search(r"[.,](\d+)", angle)
    half = 0.5 * 10.0 ** -len(fraction[1] if fraction else "")
    return half / 3600 if "'" in angle else half


def _from_nodes(lines: Sequence[Line]) -> list[Statement]:
    runs: list[list[tuple[Line, int, float]]] = []
    last = -9
    for at, line in enumerate(lines):
        if found := _NODE_ROW.search(line.text):
            if at - last > 1:
                runs.append([])
            runs[-1].append((line, int(found[1]), float(found[2].replace(",", "."))))
            last = at
    statements = []
    for run in runs:
        position = _trilaterated([row[1] for row in run], [row[2] for row in run])
        if position:
            statements.append(Statement("position", position, run[0][0]))
    return statements


def _trilaterated(ids: list[int], distances: list[float]) -> Position | None:
    """The point at those distances, in m, from those nodes; None if there is no such point."""
    try:
        nodes = national_grid().nodes
    except DataMissing:
        return None
    found = [np.flatnonzero(nodes.ids == node) for node in ids]
    if len(set(ids)) not in (3, 4) or not all(map(len, found)):
        return None
    node_lat = floats(nodes.lat[np.concatenate(found)])
    node_lon = floats(nodes.lon[np.concatenate(found)])
    lat = float(node_lat.mean())
    lon = float(node_lon.mean())
    east_scale = _METRES_A_DEGREE * math.cos(math.radians(lat))
    # Gauss-Newton on the two unknowns, in metres.
    for _ in range(12):
        reach = np.maximum(great_circle_m(floats(lat), floats(lon), node_lat, node_lon), 1e-6)
        north = (lat - node_lat) * _METRES_A_DEGREE / reach
        east = (lon - node_lon) * east_scale / reach
        misfit = floats(distances) - reach
        determinant = (north @ north) * (east @ east) - (north @ east) ** 2
        if determinant < 1e-9 or np.abs(misfit).max() > 20_000:
            return None
        step_north = (east @ east) * (north @ misfit) - (north @ east) * (east @ misfit)
        step_east = (north @ north) * (east @ misfit) - (north @ east) * (north @ misfit)
        lat += float(step_north / determinant) / _METRES_A_DEGREE
        lon += float(step_east / determinant) / east_scale
    largest = float(np.abs(misfit).max())
    if largest > _LARGEST_MISFIT_M:
        return None
    margin = max(largest / _METRES_A_DEGREE, _SMALLEST_MARGIN)
    return Position(round(lat, 6), round(lon, 6), "ed50", margin, is_from_nodes=True)
