"""The closed outlines that shapes are made of, and their areas and moments."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

import numpy as np

from .._values import Number

Point: TypeAlias = tuple[Number, Number]
Vertices: TypeAlias = tuple[Point, ...]
Circle: TypeAlias = tuple[Number, Number, Number]  # y, z, radius


class Moments(NamedTuple):
    """The integrals of 1, y, z, y^2, y z and z^2 over an area, about some point."""

    area: Number
    y: Number
    z: Number
    yy: Number
    yz: Number
    zz: Number


def weighted_sum(terms: Iterable[tuple[Number, Moments]]) -> Moments:
    total: list[Number] = [0.0] * 6
    for weight, moments in terms:
        total = [so_far + weight * moment for so_far, moment in zip(total, moments, strict=True)]
    return Moments(*total)


def edges(vertices: Vertices, about: Point) -> Iterator[tuple[Number, Number, Number, Number]]:
    """y0, z0, y1, z1 of each edge, measured from `about`."""
    y0, z0 = vertices[-1][0] - about[0], vertices[-1][1] - about[1]
    for y, z in vertices:
        y1, z1 = y - about[0], z - about[1]
        yield y0, z0, y1, z1
        y0, z0 = y1, z1


def point_moments(y: Number, z: Number, area: Number) -> Moments:
    return Moments(area, area * y, area * z, area * y * y, area * y * z, area * z * z)


def circle_moments(circle: Circle, about: Point) -> Moments:
    y, z, radius = circle
    moments = point_moments(y - about[0], z - about[1], math.pi * radius**2)
    own = moments.area * radius**2 / 4
    return moments._replace(yy=moments.yy + own, zz=moments.zz + own)


def polygon_moments(vertices: Vertices, about: Point, second: bool) -> Moments:
    """For either winding. The second moments are left at zero unless asked for."""
    area: Number = 0.0
    y = z = yy = yz = zz = area
    for y0, z0, y1, z1 in edges(vertices, about):
        cross = y0 * z1 - y1 * z0
        area, y, z = area + cross, y + cross * (y0 + y1), z + cross * (z0 + z1)
        if second:
            yy = yy + cross * (y0 * y0 + y0 * y1 + y1 * y1)
            zz = zz + cross * (z0 * z0 + z0 * z1 + z1 * z1)
            yz = yz + cross * (2 * y0 * z0 + y0 * z1 + y1 * z0 + 2 * y1 * z1)
    sign = 1.0 - 2.0 * (area < 0)
    sixth = sign / 6
    return Moments(
        sign * area / 2, sixth * y, sixth * z, sixth * yy / 2, sixth * yz / 4, sixth * zz / 2
    )


def least(numbers: Iterable[Number]) -> Number:
    return functools.reduce(np.minimum, numbers)


def greatest(numbers: Iterable[Number]) -> Number:
    return functools.reduce(np.maximum, numbers)


def cos_sin(degrees: Number) -> tuple[Number, Number]:
    """Exact at quarter turns, so that a symmetric section stays symmetric."""
    if isinstance(degrees, float) and degrees == 0:
        return 1.0, 0.0
    with np.errstate(invalid="ignore"):
        angle = np.fmod(degrees, 360)
        cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
        quarter = np.fmod(angle, 90) == 0
    return np.where(quarter, np.rint(cos), cos)[()], np.where(quarter, np.rint(sin), sin)[()]
