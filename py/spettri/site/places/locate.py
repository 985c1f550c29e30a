"""Which area a point is in: by one ray for a few points, and through a raster for many."""

from functools import cache
from typing import NamedTuple

import numpy as np

from spettri.arrays import Bools, Floats, Ints, floats
from spettri.site.places.borders import (
    COAST_REACH_M,
    EXTENT,
    METRES_PER_UNIT,
    SEA,
    UNITS_PER_DEGREE,
    Segments,
    borders,
    distance_m,
    spread,
)

_MANY_POINTS = 1500  # from here on, building the raster pays
_CHUNK = 20_000
_RASTER_CELL = 64
_COAST_CELL = 100
# Typed coordinates often fall on a vertex: a shift of a hundredth of a millimetre settles the side.
_NUDGE_X = 1.414213e-6
_NUDGE_Y = 1.732051e-6
# How far the coast's reach goes in lattice units, where a degree of longitude is shortest.
_REACH_Y = COAST_REACH_M / METRES_PER_UNIT
_REACH_X = _REACH_Y / np.cos(np.radians(46.0))


class Location(NamedTuple):
    """Where many points are, as flat arrays."""

    area: Ints
    """As in `borders`. Near the coast, the nearest municipality takes the place of the sea."""
    offshore_m: Floats
    """0 on land; infinite on the open sea and beyond the map."""


def locate(lat: object, lon: object) -> Location:
    """For points in WGS84 degrees, of any shape."""
    x, y = _lattice(lat, lon)
    west, south, east, north = (degrees * UNITS_PER_DEGREE for degrees in EXTENT)
    mapped = np.flatnonzero((x > west) & (x < east) & (y > south) & (y < north))
    area = np.full(len(x), SEA, dtype=np.intp)
    offshore = np.full(len(x), np.inf)
    if len(mapped) < _MANY_POINTS:
        for i in mapped:
            area[i], offshore[i] = _one_point(x[i], y[i])
    else:
        for start in range(0, len(mapped), _CHUNK):
            chunk = mapped[start : start + _CHUNK]
            area[chunk], offshore[chunk] = _many_points(x[chunk], y[chunk])
    return Location(area, offshore)


def distance_to_border_m(area: int, lat: float, lon: float) -> float:
    """From a point to the outline of an area, on either side of it."""
    segments = borders().segments(borders().arcs_of(area))
    return float(distance_m(segments, *_lattice(lat, lon)).min())


def near_border_of(areas: Ints, lat: Floats, lon: Floats, reach_m: float) -> Bools:
    """Whether each point is within reach of the outline of its own one of `areas`."""
    x, y = _lattice(lat, lon)
    near = np.zeros(len(x), dtype=bool)
    for start in range(0, len(x), _CHUNK):
        chunk = slice(start, start + _CHUNK)
        point, arcs = borders().arcs_of_each(areas[chunk])
        point += start
        is_close = borders().boxes_near(arcs, x[point], y[point], reach_m)
        point = point[is_close]
        arcs = arcs[is_close]
        point = np.repeat(point, borders().length[arcs] - 1)
        distances = distance_m(borders().segments(arcs), x[point], y[point])
        near[point[distances <= reach_m]] = True
    return near


def neighbour_within(area: int, lat: float, lon: float, reach_m: float) -> int | None:
    """The nearest municipality that borders on an area, if it is within reach of the point."""
    lines = borders()
    x, y = _lattice(lat, lon)
    arcs = lines.arcs_of(area)
    arcs = arcs[lines.boxes_near(arcs, x, y, reach_m)]
    if not len(arcs):
        return None
    segments = lines.segments(arcs)
    beyond = np.where(segments.left == area, segments.right, segments.left)
    distances = distance_m(segments, x, y)
    distances[(beyond == SEA) | (beyond == lines.abroad)] = np.inf
    nearest = distances.argmin()
    return int(beyond[nearest]) if distances[nearest] <= reach_m else None


def _lattice(lat: object, lon: object) -> tuple[Floats, Floats]:
    x = floats(lon).ravel() * UNITS_PER_DEGREE + _NUDGE_X
    y = floats(lat).ravel() * UNITS_PER_DEGREE + _NUDGE_Y
    return x, y


def _one_point(x: float, y: float) -> tuple[int, float]:
    lines = borders()
    s = lines.segments_across(lines.arcs_in(-np.inf, y, x, y), y)
    crossed = s.x0 + (y - s.y0) * (s.x1 - s.x0) / (s.y1 - s.y0) < x
    area = int(np.bitwise_xor.reduce((s.left ^ s.right)[crossed]))
    if area != SEA:
        return area, 0.0
    near = lines.arcs_in(x - _REACH_X, y - _REACH_Y, x + _REACH_X, y + _REACH_Y)
    coast = lines.segments(near[np.isin(near, lines.coast)])
    distances = distance_m(coast, x, y)
    if not (distances <= COAST_REACH_M).any():
        return SEA, np.inf
    nearest = distances.min()
    return int(coast.left[distances <= nearest + 1e-6].min()), float(nearest)


class _Buckets:
    """Segments listed under each square cell that their box, grown by a reach, meets."""

    def __init__(self, segments: Segments, cell: int, reach: tuple[float, float] = (0, 0)) -> None:
        self.segments = segments
        self.cell = cell
        # Half a unit off the lattice, so that no vertex is level with a corner.
        self.west = EXTENT[0] * UNITS_PER_DEGREE - 0.5
        self.south = EXTENT[1] * UNITS_PER_DEGREE - 0.5
        self.columns = self.column(floats(EXTENT[2] * UNITS_PER_DEGREE)) + 2
        s = segments
        first_column = self.column(np.minimum(s.x0, s.x1) - reach[0])
        first_row = self.row(np.minimum(s.y0, s.y1) - reach[1])
        width = self.column(np.maximum(s.x0, s.x1) + reach[0]) - first_column + 1
        height = self.row(np.maximum(s.y0, s.y1) + reach[1]) - first_row + 1
        owner, row = spread(first_row, height)
        strip, cells = spread(row * self.columns + first_column[owner], width[owner])
        order = np.argsort(cells)
        self.cells = cells[order]
        self.members = owner[strip][order]

    def column(self, x: Floats) -> Ints:
        return ((x - self.west) / self.cell).astype(np.intp)

    def row(self, y: Floats) -> Ints:
        return ((y - self.south) / self.cell).astype(np.intp)

    def pairs(self, x: Floats, y: Floats) -> tuple[Ints, Segments]:
        """Each point's index, ascending, beside each segment of its cell."""
        cells = self.row(y) * self.columns + self.column(x)
        first = np.searchsorted(self.cells, cells)
        point, listed = spread(first, np.searchsorted(self.cells, cells, "right") - first)
        return point, self.segments.take(self.members[listed])


class _Raster:
    """The area at the south-west corner of every cell; only cells with a border need more work."""

    def __init__(self) -> None:
        s = borders().segments(np.arange(len(borders().left)))
        buckets = _Buckets(s, _RASTER_CELL)
        self.buckets = buckets
        # Shifted again along x, so that no border passes exactly through a corner.
        self.west = buckets.west + 1e-4 * np.pi
        low = buckets.row(np.minimum(s.y0, s.y1))
        high = buckets.row(np.maximum(s.y0, s.y1))
        crossing, row = spread(low + 1, high - low)
        s = s.take(crossing)
        x = s.x0 + (buckets.south + row * _RASTER_CELL - s.y0) * (s.x1 - s.x0) / (s.y1 - s.y0)
        column = np.floor((x - self.west) / _RASTER_CELL).astype(np.intp) + 1
        self.corners = np.zeros((high.max() + 2, buckets.columns), dtype=np.int16)
        np.bitwise_xor.at(self.corners, (row, column), (s.left ^ s.right).astype(np.int16))
        np.bitwise_xor.accumulate(self.corners, axis=1, out=self.corners)
        self.has_border = np.zeros(self.corners.shape, dtype=bool)
        self.has_border.ravel()[buckets.cells] = True

    def areas(self, x: Floats, y: Floats) -> Ints:
        row = self.buckets.row(y)
        column = self.buckets.column(x)
        area: Ints = self.corners[row, column].astype(np.intp)
        near = np.flatnonzero(self.has_border[row, column])
        point, s = self.buckets.pairs(x[near], y[near])
        point = near[point]
        corner_x = floats(self.west + column[point] * _RASTER_CELL)
        corner_y = floats(self.buckets.south + row[point] * _RASTER_CELL)
        crossed = _crosses(s, corner_x, corner_y, x[point], y[point])
        np.bitwise_xor.at(area, point[crossed], (s.left ^ s.right)[crossed])
        return area


def _crosses(s: Segments, x0: Floats, y0: Floats, x1: Floats, y1: Floats) -> Bools:
    """Whether each segment crosses its own path: the ends of either lie on both sides of the other."""
    segment_straddles = _on_left(x0, y0, x1, y1, s.x0, s.y0) != _on_left(x0, y0, x1, y1, s.x1, s.y1)
    path_straddles = _on_left(s.x0, s.y0, s.x1, s.y1, x0, y0) != _on_left(s.x0, s.y0, s.x1, s.y1, x1, y1)
    crosses: Bools = segment_straddles & path_straddles
    return crosses


def _on_left(x0: Floats, y0: Floats, x1: Floats, y1: Floats, x: Floats, y: Floats) -> Bools:
    return (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0)


@cache
def _raster() -> _Raster:
    return _Raster()


@cache
def _coast() -> _Buckets:
    return _Buckets(borders().segments(borders().coast), _COAST_CELL, (_REACH_X, _REACH_Y))


def _many_points(x: Floats, y: Floats) -> Location:
    area = _raster().areas(x, y)
    offshore = np.where(area == SEA, np.inf, 0.0)
    at_sea = np.flatnonzero(area == SEA)
    if len(at_sea):
        point, coast = _coast().pairs(x[at_sea], y[at_sea])
        point = at_sea[point]
        distances = distance_m(coast, x[point], y[point])
        np.minimum.at(offshore, point, np.where(distances <= COAST_REACH_M, distances, np.inf))
        # Where two municipalities share the nearest vertex, the first in ISTAT order takes the point.
        nearest = np.flatnonzero(np.abs(distances - offshore[point]) <= 1e-6)
        area[point[nearest]] = borders().abroad
        np.minimum.at(area, point[nearest], coast.left[nearest])
    return Location(area, offshore)
