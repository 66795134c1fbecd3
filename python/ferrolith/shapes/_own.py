"""Shapes from the user's own points."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._values import same
from ..errors import InputError
from . import _overlap
from ._shape import Shape

_MOST_VERTICES = 100_000
_MOST_FIBRES = 1_000_000


def _plain_polygon(name: str, points: Any) -> Shape:
    import shapely

    if not isinstance(points, Iterable) or isinstance(points, str):
        raise InputError(f"{name} = {points!r}: must be a list of (y, z) pairs")
    pairs = list(points)
    if len(pairs) > _MOST_VERTICES:
        raise InputError(f"{name} has {len(pairs)} vertices: the most is {_MOST_VERTICES}")
    vertices = tuple(_checks.point(f"{name}[{k}]", pair) for k, pair in enumerate(pairs))
    if len(vertices) > 1 and same(vertices[0], vertices[-1]):
        vertices = vertices[:-1]
    if len(vertices) < 3:
        raise InputError(f"{name} = {pairs!r}: an outline needs three vertices or more")
    shape = Shape(polygons=((vertices, False),))

    outlines = np.asarray(_overlap.to_shapely(vertices))
    valid = shapely.is_valid(outlines)
    if not np.all(valid):
        index = np.unravel_index(np.argmin(valid), outlines.shape)
        case = f" at index {list(map(int, index))}" if outlines.ndim else ""
        raise InputError(
            f"{name}{case}: the outline crosses or touches itself, or has no area "
            f"({shapely.is_valid_reason(outlines[index])}); list the vertices in order around it"
        )
    area = shape.area
    _checks.require(area >= _checks.SHORTEST**2, f"{name} encloses no area", area=area)
    return shape


def polygon(points: Any, holes: Iterable[Any] = ()) -> Shape:
    """Any polygon, with holes.

    Args:
        points: The (y, z) pairs in mm, in either winding; each y and z may be an array. Or a
            shapely polygon, with its holes.
        holes: Each is a list of pairs, a shapely polygon, or a shape such as a moved circle.
    """
    if not isinstance(holes, Iterable):
        raise InputError(f"holes = {holes!r}: must be a list of outlines")
    cuts = list(holes)
    if hasattr(points, "geom_type"):
        if points.geom_type != "Polygon":
            raise InputError(f"points is a {points.geom_type}: give one Polygon for each region")
        cuts = [*(ring.coords for ring in points.interiors), *cuts]
        points = points.exterior.coords
    outline = _plain_polygon("points", points)
    for index, cut in enumerate(cuts):
        if hasattr(cut, "geom_type"):
            cuts[index] = polygon(cut)
        elif not isinstance(cut, Shape):
            cuts[index] = _plain_polygon(f"holes[{index}]", cut)
    return outline.without(*cuts)


def fibres(*, y: ArrayLike, z: ArrayLike, area: ArrayLike) -> Shape:
    """Your own fibres, along the last axis: their centres in mm and their areas in mm2.

    Each takes the stress at its centre, and strain limits are checked there.
    """
    columns = {
        "y": np.atleast_1d(_checks.coordinate("y", y)),
        "z": np.atleast_1d(_checks.coordinate("z", z)),
        "area": np.atleast_1d(_checks.area("area", area)),
    }
    count = _checks.count("the number of fibres", _checks.shape_of(**columns)[-1], 1, _MOST_FIBRES)
    ys, zs, areas = (np.broadcast_to(c, (*c.shape[:-1], count)) for c in columns.values())
    total = areas.sum(axis=-1)
    _checks.require(total > 0, "the fibres must have some area", **{"total area": total})
    return Shape(fibres=(ys, zs, areas))
