"""The 36 seismogenic zones of ZS9 (Meletti et al., 2004, INGV), with their names and largest magnitudes."""

import csv
import struct
from functools import cache
from typing import NamedTuple

import numpy as np

from spettri import data
from spettri.arrays import Floats, floats
from spettri.places import container
from spettri.places.borders import UNITS_PER_DEGREE, Segments, distance_m
from spettri.places.islands import inside


class SourceZone(NamedTuple):
    number: int
    name: str
    mw_max: float
    lon: Floats
    lat: Floats


def pack(files: dict[str, bytes]) -> bytes:
    rings = zip(_dbf_column(files["zs9.dbf"], b"ZS9_ID"), _shp_rings(files["zs9.shp"]), strict=True)
    return container.pack({}, {zone: np.round(ring * UNITS_PER_DEGREE) for zone, ring in sorted(rings)})


@cache
def source_zones() -> list[SourceZone]:
    """Raises DataMissing."""
    _, rings = container.unpack(data.load("zs9"))
    zones = []
    for row in csv.DictReader(data.table("zs9_zones.csv").splitlines()):
        lon, lat = rings[row["zone"]].reshape(-1, 2).T / UNITS_PER_DEGREE
        zones.append(SourceZone(int(row["zone"]), row["name"], float(row["mw_max"]), lon, lat))
    return zones


def zones_by_distance(lat: float, lon: float) -> list[tuple[SourceZone, float]]:
    """Every zone with its distance in km, nearest first; 0 for the zone that holds the point."""
    return sorted(((zone, _distance_km(zone, lat, lon)) for zone in source_zones()), key=lambda z: z[1])


def _distance_km(zone: SourceZone, lat: float, lon: float) -> float:
    if inside(zone.lon, zone.lat, floats([lon]), floats([lat]))[0]:
        return 0.0
    x, y = zone.lon * UNITS_PER_DEGREE, zone.lat * UNITS_PER_DEGREE
    edges = np.flatnonzero((np.diff(x) != 0) | (np.diff(y) != 0))
    outline = Segments(x[edges], y[edges], x[edges + 1], y[edges + 1], edges, edges)
    return float(distance_m(outline, lon * UNITS_PER_DEGREE, lat * UNITS_PER_DEGREE).min()) / 1000


# The two files are pinned by their hashes, so these read just their layout: one ring to a record.
def _shp_rings(content: bytes) -> list[Floats]:
    rings, offset = [], 100
    while offset < len(content):
        (words,) = struct.unpack_from(">i", content, offset + 4)
        parts, points = struct.unpack_from("<ii", content, offset + 44)
        rings.append(np.frombuffer(content, "<f8", 2 * points, offset + 52 + 4 * parts))
        offset += 8 + 2 * words
    return rings


def _dbf_column(content: bytes, name: bytes) -> list[str]:
    count, header_size, record_size = struct.unpack_from("<IHH", content, 4)
    fields = [
        (content[at : at + 11].split(b"\0")[0], content[at + 16]) for at in range(32, header_size - 1, 32)
    ]
    position = [field for field, _ in fields].index(name)
    first = header_size + 1 + sum(width for _, width in fields[:position])
    starts = range(first, first + count * record_size, record_size)
    return [content[at : at + fields[position][1]].decode().strip() for at in starts]
