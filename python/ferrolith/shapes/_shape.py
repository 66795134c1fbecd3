"""The geometry of one region."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._notebook import Drawn
from .._values import Array, Number, Value, frozen
from ..errors import InputError
from . import _outline, _overlap
from ._outline import Circle, Moments, Point, Vertices

# Outlines that share less than this part of the smaller one's area only touch.
TOUCHING = 1e-9


class Shape(Value, Drawn):
    """An outline with its holes, or a list of fibres. The functions of `shapes` make one.

    Attributes:
        polygons: For each polygon, its (y, z) vertices and whether it is a hole.
        circles: For each circle, its (y, z, radius) and whether it is a hole.
        fibres: The y, z and area of the fibres, on the last axis; or None.
        batch_shape: The shape that the dimensions broadcast to.
    """

    polygons: tuple[tuple[Vertices, bool], ...]
    circles: tuple[tuple[Circle, bool], ...]
    fibres: tuple[Array, Array, Array] | None
    batch_shape: tuple[int, ...]

    def __init__(
        self,
        *,
        polygons: tuple[tuple[Vertices, bool], ...] = (),
        circles: tuple[tuple[Circle, bool], ...] = (),
        fibres: tuple[Array, Array, Array] | None = None,
    ) -> None:
        if not (polygons or circles or fibres):
            raise InputError("make a shape with shapes.rectangle, shapes.polygon and the like")
        self._define(polygons=polygons, circles=circles, fibres=fibres)
        numbers = [number for vertices, _ in polygons for vertex in vertices for number in vertex]
        numbers += [number for circle, _ in circles for number in circle]
        found = {frozen(n).shape for n in numbers if isinstance(n, np.ndarray) and n.ndim}
        found |= {frozen(column).shape[:-1] for column in fibres or ()}
        named = {f"coordinate array {k + 1}": shape for k, shape in enumerate(sorted(found))}
        self._derive(batch_shape=_checks.common_shape(named))

    @property
    def area(self) -> Any:
        """In mm2."""
        return frozen(self._moments(self._anchor(), second=False).area)

    @property
    def bounds(self) -> tuple[Any, Any, Any, Any]:
        """The least y, least z, greatest y and greatest z."""
        points = [vertex for vertices, hole in self.polygons if not hole for vertex in vertices]
        for (y, z, radius), hole in self.circles:
            points += [] if hole else [(y - radius, z - radius), (y + radius, z + radius)]
        if self.fibres:
            y, z, _ = self.fibres
            points += [(y.min(axis=-1), z.min(axis=-1)), (y.max(axis=-1), z.max(axis=-1))]
        ys, zs = zip(*points, strict=True)
        ends = _outline.least(ys), _outline.least(zs), _outline.greatest(ys), _outline.greatest(zs)
        return frozen(ends[0]), frozen(ends[1]), frozen(ends[2]), frozen(ends[3])

    def moved(self, *, y: ArrayLike = 0.0, z: ArrayLike = 0.0) -> Shape:
        """The same shape, `y` further to the right and `z` higher."""
        dy, dz = _checks.coordinate("y", y), _checks.coordinate("z", z)
        _checks.shape_of(shape=self, y=dy, z=dz)
        return self._mapped(lambda y, z, dy, dz: (y + dy, z + dz), dy, dz)

    def rotated(self, angle: ArrayLike) -> Shape:
        """The same shape, turned about (0, 0) by `angle` degrees from +y toward +z."""
        angle = _checks.finite("angle", angle)
        _checks.shape_of(shape=self, angle=angle)
        return self._mapped(
            lambda y, z, c, s: (c * y - s * z, s * y + c * z), *_outline.cos_sin(angle)
        )

    def mirrored(self) -> Shape:
        """The mirror image about y = 0."""
        return self._mapped(lambda y, z: (-y, z))

    def without(self, *holes: Shape) -> Shape:
        """This shape with holes cut in it. Each must lie within it and have no holes itself."""
        shape = self
        for index, hole in enumerate(holes):
            name = f"holes[{index}]"
            _checks.instance(name, hole, Shape, "a shape, such as shapes.circle(d=100)")
            if self.fibres or hole.fibres or len(hole.polygons) + len(hole.circles) != 1:
                raise InputError(f"{name}: a hole is one plain outline, cut in an outline")
            _checks.shape_of(**{"the outline": shape, name: hole})
            outside = hole.area - shape._shared_area(hole)
            rule = f"{name} must lie within the outline and clear of the other holes"
            _checks.require(outside <= TOUCHING * hole.area, rule, **{"area outside": outside})
            shape = Shape(
                polygons=shape.polygons + tuple((p, True) for p, _ in hole.polygons),
                circles=shape.circles + tuple((c, True) for c, _ in hole.circles),
            )
        if holes:
            rule = "the holes leave nothing of the outline"
            _checks.require(shape.area > TOUCHING * self.area, rule, area=shape.area)
        return shape

    def _mapped(self, move: Callable[..., Point], *by: Number) -> Shape:
        fibres = None
        if self.fibres:
            y, z = move(*self.fibres[:2], *(np.asarray(number)[..., None] for number in by))
            fibres = (np.asarray(y), np.asarray(z), self.fibres[2])
        return Shape(
            polygons=tuple((tuple(move(*v, *by) for v in p), hole) for p, hole in self.polygons),
            circles=tuple(((*move(y, z, *by), r), hole) for (y, z, r), hole in self.circles),
            fibres=fibres,
        )

    def _anchor(self) -> Point:
        """Some point of the shape. Moments about it do not cancel, wherever the shape is drawn."""
        if self.fibres:
            return self.fibres[0][..., 0][()], self.fibres[1][..., 0][()]
        return self.polygons[0][0][0] if self.polygons else self.circles[0][0][:2]

    def _moments(self, about: Point, second: bool = True) -> Moments:
        if self.fibres:
            y, z, area = self.fibres
            y0, z0 = (np.asarray(number)[..., None] for number in about)
            return Moments(
                *(np.sum(m, axis=-1) for m in _outline.point_moments(y - y0, z - z0, area))
            )
        if len(self.polygons) == 1 and not self.circles:
            return _outline.polygon_moments(self.polygons[0][0], about, second)
        return _outline.weighted_sum(
            [(1.0 - 2 * h, _outline.polygon_moments(p, about, second)) for p, h in self.polygons]
            + [(1.0 - 2 * h, _outline.circle_moments(c, about)) for c, h in self.circles]
        )

    def _shared_terms(self, other: Shape) -> Iterator[tuple[bool, Number]]:
        for polygon, hole in self.polygons:
            for second, other_hole in other.polygons:
                yield hole != other_hole, _overlap.shared_by_polygons(polygon, second)
        for circle, hole in self.circles:
            for round_one, other_hole in other.circles:
                yield hole != other_hole, _overlap.shared_by_circles(circle, round_one)
        for a, b in ((self, other), (other, self)):
            for circle, hole in a.circles:
                for polygon, other_hole in b.polygons:
                    yield hole != other_hole, _overlap.shared_by_circle_and_polygon(circle, polygon)

    def _shared_area(self, other: Shape) -> Number:
        """Each shape is its outline less its holes, so the shared areas add with those signs."""
        return sum((-area if minus else area for minus, area in self._shared_terms(other)), 0.0)

    def _holds(self, point: Point) -> Any:
        inside: Any = False
        for polygon, _ in self.polygons:
            inside = inside ^ _overlap.polygon_holds(polygon, point)
        for circle, _ in self.circles:
            inside = inside ^ _overlap.circle_holds(circle, point)
        return inside
