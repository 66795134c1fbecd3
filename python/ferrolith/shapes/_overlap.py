"""The areas that outlines share, and the points they hold. Circles are true circles here too."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from .._values import Number
from ._outline import Circle, Point, Vertices, edges


def to_shapely(vertices: Vertices) -> Any:
    """A shapely polygon, or an array of them for a batch."""
    import shapely

    numbers = [number for vertex in vertices for number in vertex]
    shape = np.broadcast_shapes(*{np.shape(number) for number in numbers})
    coordinates = np.empty((*shape, len(numbers)))
    for index, number in enumerate(numbers):
        coordinates[..., index] = number
    return shapely.polygons(coordinates.reshape(*shape, len(vertices), 2))


def shared_by_polygons(a: Vertices, b: Vertices) -> Number:
    import shapely

    area: Number = shapely.area(shapely.intersection(to_shapely(a), to_shapely(b)))
    return area


def shared_by_circles(a: Circle, b: Circle) -> Any:
    r, R, d = np.minimum(a[2], b[2]), np.maximum(a[2], b[2]), np.hypot(a[0] - b[0], a[1] - b[1])
    apart = np.maximum(d, 1e-12 * R)

    def segment(own: Number, other: Number) -> Any:
        half = np.arccos(np.clip((apart**2 + own**2 - other**2) / (2 * apart * own), -1, 1))
        return own**2 * (half - np.sin(2 * half) / 2)

    return np.where(d <= R - r, math.pi * r**2, segment(r, R) + segment(R, r))


def shared_by_circle_and_polygon(circle: Circle, vertices: Vertices) -> Any:
    """Each edge adds a triangle for its stretch inside the circle, and sectors for the rest."""
    radius = circle[2]
    twice: Any = 0.0
    for y0, z0, y1, z1 in edges(vertices, circle[:2]):
        dy, dz, cross = y1 - y0, z1 - z0, y0 * z1 - y1 * z0
        length2 = np.maximum(dy * dy + dz * dz, 1e-200)
        nearest = -(y0 * dy + z0 * dz) / length2
        half = np.sqrt(np.maximum(radius**2 * length2 - cross**2, 0)) / length2
        enter, leave = np.clip(nearest - half, 0, 1), np.clip(nearest + half, 0, 1)
        twice = twice + (leave - enter) * cross
        for share, y, z, sense in ((enter, y0, z0, 1), (1 - leave, y1, z1, -1)):
            along = y * (y + sense * share * dy) + z * (z + sense * share * dz)
            twice = twice + radius**2 * np.where(share > 0, np.arctan2(share * cross, along), 0.0)
    return abs(twice) / 2


def polygon_holds(vertices: Vertices, point: Point) -> Any:
    """By the crossings of a ray. A point on an edge belongs to just one of the two sides."""
    inside: Any = False
    for y0, z0, y1, z1 in edges(vertices, point):
        inside = inside ^ (((z0 > 0) != (z1 > 0)) & ((y0 * z1 - y1 * z0) * (z1 - z0) > 0))
    return inside


def circle_holds(circle: Circle, point: Point) -> Any:
    return (point[0] - circle[0]) ** 2 + (point[1] - circle[1]) ** 2 < circle[2] ** 2
