"""The features of a map file. Positions are (longitude, latitude) in WGS84."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from spettri.arrays import Floats, floats
from spettri.errors import InputError


@dataclass(slots=True)
class Feature:
    properties: dict[str, str]
    points: list[tuple[float, float]] = field(default_factory=list)
    lines: list[Floats] = field(default_factory=list)
    """The parts of one alignment, in order."""
    polygons: list[list[Floats]] = field(default_factory=list)
    """Each is its closed outer ring, then its holes."""
    fault: InputError | None = None

    def add_point(self, position: Any) -> None:
        """Like the other two, it raises ValueError, TypeError or LookupError for anything but positions."""
        self.points.append(_position(position))

    def add_line(self, positions: Any) -> None:
        self.lines.append(_path(positions, 2))

    def add_polygon(self, rings: Any) -> None:
        paths = [_path(ring, 3) for ring in rings]
        if not paths:
            raise ValueError("no ring")
        self.polygons.append([np.vstack([path, path[:1]]) for path in paths])

    def refuse(self, error: Exception) -> None:
        self.points, self.lines, self.polygons = [], [], []
        self.fault = error if isinstance(error, InputError) else InputError("batch.bad_geometry")


GEOMETRY_FAULTS = (ValueError, TypeError, LookupError, OverflowError, RecursionError)


def _position(position: Any) -> tuple[float, float]:
    if not isinstance(position, list):
        raise TypeError("not a position")
    lon, lat = float(position[0]), float(position[1])
    if not (abs(lon) <= 180 and abs(lat) <= 90):
        raise InputError("batch.geometry_not_degrees")
    return lon, lat


def _path(positions: Any, least: int) -> Floats:
    path = floats([_position(position) for position in positions])
    if len(path) < least:
        raise ValueError("too few positions")
    return path
