"""A section's concrete as seen from one face: depths, areas, widths and covers, for each case."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..errors import InputError
from ..section import Section
from ..shapes import Shape
from ..shapes._outline import edges, greatest, least

_LEVELS = 65  # at which the widths of a web and of a flange are sought


def concrete_shapes(section: Section) -> list[Shape]:
    shapes = [region.shape for region in section.regions if region._concrete]
    if any(shape.fibres for shape in shapes):
        raise InputError(
            "the section's concrete is a list of fibres, which has no faces to measure"
        )
    return shapes


def in_concrete(shapes: list[Shape], y: Any, z: Any) -> Any:
    inside: Any = False
    for shape in shapes:
        inside = inside | shape._holds((y, z))
    return inside


def least_cover(shapes: list[Shape], y: Any, z: Any) -> Any:
    """From a point to the nearest outline or hole. A joint between regions counts as a face."""
    distances = []
    for shape in shapes:
        for vertices, _ in shape.polygons:
            for y0, z0, y1, z1 in edges(vertices, (y, z)):
                dy, dz = y1 - y0, z1 - z0
                share = np.clip(-(y0 * dy + z0 * dz) / np.maximum(dy * dy + dz * dz, 1e-30), 0, 1)
                distances.append(np.hypot(y0 + share * dy, z0 + share * dz))
        distances += [abs(np.hypot(y - cy, z - cz) - r) for (cy, cz, r), _ in shape.circles]
    return least(distances)


class Face:
    """Coordinates from the concrete's farthest point along the unit vector (`ny`, `nz`).

    A point's depth is measured inward from there, and its offset along the face.
    """

    def __init__(self, section: Section, ny: Any, nz: Any) -> None:
        self.shapes, self.section = concrete_shapes(section), section
        self.ny, self.nz, self._origin = ny, nz, section.reference
        self._level_only = np.ndim(ny) == 0 and ny == 0
        polygons = [pair for shape in self.shapes for pair in shape.polygons]
        circles = [pair for shape in self.shapes for pair in shape.circles]
        rings = [[self._level(*vertex) for vertex in vertices] for vertices, _ in polygons]
        centres = [self._level(y, z) for (y, z, _), _ in circles]
        levels = [level for ring in rings for level in ring]
        for centre, ((_, _, radius), _) in zip(centres, circles, strict=True):
            levels += [centre - radius, centre + radius]
        self.top = greatest(levels)
        self.height = self.top - least(levels)
        self._polygons = [
            ([(self.top - u, self.offset(*v)) for u, v in zip(ring, vertices, strict=True)], hole)
            for ring, (vertices, hole) in zip(rings, polygons, strict=True)
        ]
        self._circles = [
            (self.top - centre, self.offset(y, z), radius, hole)
            for centre, ((y, z, radius), hole) in zip(centres, circles, strict=True)
        ]

    def opposite(self) -> Face:
        return Face(self.section, -self.ny, -self.nz)

    def _level(self, y: Any, z: Any) -> Any:
        level = self.nz * (z - self._origin[1])
        return level if self._level_only else level + self.ny * (y - self._origin[0])

    def depth(self, y: Any, z: Any) -> Any:
        return self.top - self._level(y, z)

    def offset(self, y: Any, z: Any) -> Any:
        if self._level_only:
            return y - self._origin[0]
        return self.nz * (y - self._origin[0]) - self.ny * (z - self._origin[1])

    def holds(self, depth: Any, offset: Any) -> Any:
        level = self.top - depth
        if self._level_only:
            y, z = offset, self.nz * level
        else:
            y, z = self.ny * level + self.nz * offset, self.nz * level - self.ny * offset
        return in_concrete(self.shapes, y + self._origin[0], z + self._origin[1])

    @staticmethod
    def _slanted(ring: list[tuple[Any, Any]]) -> Iterator[tuple[Any, Any, Any, Any]]:
        """Each edge that changes depth: its two depths, its first offset and its slope."""
        for (t0, v0), (t1, v1) in zip(ring, [*ring[1:], ring[0]], strict=True):
            level = t0 == t1
            if not np.all(level):
                yield t0, t1, v0, (v1 - v0) / np.where(level, np.inf, t1 - t0)

    def area(self, depth: Any) -> Any:
        """Of the concrete within `depth` of the face."""
        total: Any = 0.0
        for ring, hole in self._polygons:
            signed: Any = 0.0
            for t0, t1, v0, slope in self._slanted(ring):
                a, b = np.minimum(t0, depth), np.minimum(t1, depth)
                middle = v0 + slope * ((a + b) / 2 - t0) if np.any(slope) else v0
                signed = signed + (b - a) * middle
            total = total - abs(signed) if hole else total + abs(signed)
        for centre, _, radius, hole in self._circles:
            u = np.clip((centre - depth) / radius, -1, 1)
            total = total + (1 - 2 * hole) * radius**2 * (np.arccos(u) - u * np.sqrt(1 - u * u))
        return total

    def first_moment(self, depth: Any) -> Any:
        """Of that area, about the line at `depth`."""
        total: Any = 0.0
        for ring, hole in self._polygons:
            signed: Any = 0.0
            for t0, t1, v0, slope in self._slanted(ring):
                a, b = np.minimum(t0, depth), np.minimum(t1, depth)
                for weight, t in ((1, a), (4, (a + b) / 2), (1, b)):  # Simpson's rule is exact
                    signed = signed + (b - a) * weight / 6 * (v0 + slope * (t - t0)) * (depth - t)
            total = total + (1 - 2 * hole) * abs(signed)
        for centre, _, radius, hole in self._circles:
            u = np.clip((centre - depth) / radius, -1, 1)
            area = radius**2 * (np.arccos(u) - u * np.sqrt(1 - u * u))
            own = 2 / 3 * radius**3 * (1 - u * u) ** 1.5
            total = total + (1 - 2 * hole) * (own + area * (depth - centre))
        return total

    def width(self, depth: Any) -> Any:
        total: Any = 0.0
        for ring, hole in self._polygons:
            signed: Any = 0.0
            for t0, t1, v0, slope in self._slanted(ring):
                crossing = 1.0 * (t0 <= depth) - (t1 <= depth)
                signed = signed + crossing * (v0 + slope * (depth - t0))
            total = total + (1 - 2 * hole) * abs(signed)
        for centre, _, radius, hole in self._circles:
            chord = 2 * np.sqrt(np.maximum(radius**2 - (centre - depth) ** 2, 0))
            total = total + (1 - 2 * hole) * chord
        return total

    def web_width(self) -> Any:
        """The least width in the middle half of the height."""
        return least(self.width(s * self.height) for s in np.linspace(0.25, 0.75, _LEVELS))

    def flange_width(self) -> Any:
        """The greatest width in the half of the height at this face."""
        return greatest(self.width(s * self.height) for s in np.linspace(1e-9, 0.5, _LEVELS))

    def distance_ahead(self, depth: Any, offset: Any) -> Any:
        """From a point, square to the outline that lies ahead of it in the face's direction.

        Bent about one axis, that is the face itself; about two, the side whose cover cracks.
        """
        nearest: Any = np.inf
        found: Any = depth
        for ring, hole in self._polygons:
            for (t0, v0), (t1, v1) in zip(ring, [*ring[1:], ring[0]], strict=True):
                crosses = (v0 <= offset) != (v1 <= offset)
                if hole or not np.any(crosses):
                    continue
                slope = (t1 - t0) / np.where(v0 == v1, np.inf, v1 - v0)
                at = t0 + slope * (offset - v0)
                first = crosses & (at < nearest)
                nearest = np.where(first, at, nearest)
                found = np.where(first, (depth - at) / np.sqrt(1 + slope * slope), found)
        for centre, middle, radius, hole in self._circles:
            if not hole:
                aside = (offset - middle) ** 2
                at = centre - np.sqrt(np.maximum(radius**2 - aside, 0))
                first = (aside < radius**2) & (at < nearest)
                nearest = np.where(first, at, nearest)
                found = np.where(first, radius - np.sqrt(aside + (depth - centre) ** 2), found)
        return found
