"""The map of Italy as arcs on an integer lattice, each with the area on its left and on its right.

An area is SEA, a municipality (its index plus one), or foreign land (the last). The arcs form a planar
map, so the area at a point is the exclusive or of `left ^ right` over the borders that any ray crosses.
"""

import math
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from spettri.arrays import Bools, Floats, Ints
from spettri.base import data
from spettri.site.geo.distance import EARTH_RADIUS_M
from spettri.site.places import container

UNITS_PER_DEGREE = 10_000
METRES_PER_UNIT = EARTH_RADIUS_M * np.pi / 180 / UNITS_PER_DEGREE
SEA = 0
EXTENT = (-2.0, 31.0, 27.0, 51.0)
"""West, south, east and north of the mapped land, in degrees."""
COAST_REACH_M = 3000.0
"""A point at sea belongs to the nearest municipality within this distance."""


class Segments(NamedTuple):
    """Straight pieces of border, in lattice units, with the area on each side."""

    x0: Floats
    y0: Floats
    x1: Floats
    y1: Floats
    left: Ints
    right: Ints

    def take(self, index: Ints) -> "Segments":
        """The segments at these positions."""
        return Segments._make(column[index] for column in self)


class Borders:
    """Arc i has `length[i]` vertices of `x` and `y`, from `start[i]`, and lies in its own box."""

    def __init__(self, columns: dict[str, Any]) -> None:
        self.left: Ints = columns["left"].astype(np.intp)
        self.right: Ints = columns["right"].astype(np.intp)
        self.length: Ints = columns["length"].astype(np.intp)
        self.start = np.cumsum(self.length) - self.length
        self.x = np.cumsum(columns["x"], dtype=np.int32)
        self.y = np.cumsum(columns["y"], dtype=np.int32)
        self.west = np.minimum.reduceat(self.x, self.start)
        self.east = np.maximum.reduceat(self.x, self.start)
        self.south = np.minimum.reduceat(self.y, self.start)
        self.north = np.maximum.reduceat(self.y, self.start)
        self.abroad = int(self.left.max())

    @cached_property
    def coast(self) -> Ints:
        """The arcs between Italy and the sea, which is always on the right."""
        return np.flatnonzero((self.right == SEA) & (self.left != self.abroad))

    def arcs_of(self, area: int) -> Ints:
        """The arcs that outline an area."""
        sides, arcs = self._arcs_by_side
        first, end = sides.searchsorted([area, area + 1])
        return np.sort(arcs[first:end])

    def arcs_of_each(self, areas: Ints) -> tuple[Ints, Ints]:
        """The arcs that outline many areas, as (position in `areas`, arc)."""
        sides, arcs = self._arcs_by_side
        first = np.searchsorted(sides, areas)
        position, listed = spread(first, np.searchsorted(sides, areas, "right") - first)
        return position, arcs[listed]

    def arcs_in(self, west: float, south: float, east: float, north: float) -> Ints:
        """The arcs whose box meets this one, in lattice units."""
        # Against a float, every box would be converted first.
        level = np.flatnonzero((self.south <= math.floor(north)) & (self.north >= math.ceil(south)))
        return level[(self.west[level] <= east) & (self.east[level] >= west)]

    def boxes_near(self, arcs: Ints, x: Floats, y: Floats, reach_m: float) -> Bools:
        """Whether the box of each arc is within reach of its own lattice point."""
        reach_y = reach_m / METRES_PER_UNIT
        reach_x = reach_y / np.cos(np.radians(y / UNITS_PER_DEGREE))
        is_level = (self.south[arcs] <= y + reach_y) & (self.north[arcs] >= y - reach_y)
        is_near: Bools = is_level & (self.west[arcs] <= x + reach_x) & (self.east[arcs] >= x - reach_x)
        return is_near

    def segments(self, arcs: Ints) -> Segments:
        """The straight pieces of the arcs, in order."""
        owner, first = spread(self.start[arcs], self.length[arcs] - 1)
        return self._segments_from(first, arcs[owner])

    def segments_across(self, arcs: Ints, y: float) -> Segments:
        """Those of the arcs' straight pieces that have one end north of this level, and the other not."""
        owner, first = spread(self.start[arcs], self.length[arcs] - 1)
        level = math.floor(y)
        across = np.flatnonzero((self.y[first] > level) != (self.y[first + 1] > level))
        return self._segments_from(first[across], arcs[owner[across]])

    def _segments_from(self, first: Ints, arcs: Ints) -> Segments:
        return Segments(
            x0=self.x[first].astype(float),
            y0=self.y[first].astype(float),
            x1=self.x[first + 1].astype(float),
            y1=self.y[first + 1].astype(float),
            left=self.left[arcs],
            right=self.right[arcs],
        )

    @cached_property
    def _arcs_by_side(self) -> tuple[Ints, Ints]:
        sides = np.concatenate([self.left, self.right])
        order = np.argsort(sides)
        return sides[order], order % len(self.left)


@cache
def packed() -> tuple[dict[str, Any], dict[str, Any]]:
    """The header and the columns of municipalities.bin."""
    return container.unpack(data.load("municipalities"))


@cache
def borders() -> Borders:
    """Read on first use."""
    return Borders(packed()[1])


def spread(starts: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """The ranges `starts[i] + range(counts[i])` end to end, as (i, member)."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (starts - np.cumsum(counts) + counts)[owner]


def distance_m(segments: Segments, x: Floats | float, y: Floats | float) -> Floats:
    """From lattice points to segments, on the plane tangent at the point."""
    narrowing = np.cos(np.radians(y / UNITS_PER_DEGREE))
    dx = (segments.x1 - segments.x0) * narrowing
    dy = segments.y1 - segments.y0
    px = (x - segments.x0) * narrowing
    py = y - segments.y0
    along = np.clip((px * dx + py * dy) / (dx * dx + dy * dy), 0, 1)
    distance: Floats = np.sqrt((px - along * dx) ** 2 + (py - along * dy) ** 2) * METRES_PER_UNIT
    return distance
