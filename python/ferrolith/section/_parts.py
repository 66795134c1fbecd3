"""What a section is made of: regions and bars."""

from __future__ import annotations

import math
from typing import Any

from numpy.typing import ArrayLike

from .. import _checks
from .._values import Input, Number
from ..errors import InputError
from ..laws import Law
from ..laws._law import checked_law
from ..shapes import Shape
from ..shapes._outline import Point, cos_sin
from ._plane import StrainPlane

_MOST_BARS = 10_000


class _Part(Input):
    law: Law
    prestrain: Number
    eps_debond: Number | None
    added_at: StrainPlane | None
    batch_shape: tuple[int, ...]

    def _define_part(
        self,
        law: Law,
        prestrain: ArrayLike,
        eps_debond: ArrayLike | None,
        added_at: StrainPlane | None,
        **geometry: Any,
    ) -> None:
        if added_at is not None:
            _checks.instance("added_at", added_at, StrainPlane, "a StrainPlane")
        self._define(
            **geometry,
            law=checked_law(law, "laws.Elastic(E=30e3)"),
            prestrain=_checks.strain("prestrain", prestrain),
            eps_debond=None
            if eps_debond is None
            else _checks.strain_limit("eps_debond", eps_debond),
            added_at=added_at,
        )
        self._derive(batch_shape=_checks.shape_of(**self._arguments))

    def _initial_strain(self, point: Point) -> Number:
        """The part's own strain at `point` when the section's strain plane is zero."""
        if self.added_at is None:
            return self.prestrain
        offset: Number = self.added_at.strain_at(y=point[0], z=point[1])
        return self.prestrain - offset


class Region(_Part):
    """An area of one material.

    Args:
        shape: Its outline or fibres, from `shapes`.
        law: Its stress-strain law, from `laws`.
        prestrain: A strain that it has on top of the section's, tension positive. Restrained
            shrinkage is a positive prestrain.
        eps_debond: For a glued part, the tensile strain at which it comes off.
        added_at: The section's strain plane when the part was added; see `Section.strengthened`.
    """

    shape: Shape

    def __init__(
        self,
        shape: Shape,
        law: Law,
        *,
        prestrain: ArrayLike = 0.0,
        eps_debond: ArrayLike | None = None,
        added_at: StrainPlane | None = None,
    ) -> None:
        _checks.instance("shape", shape, Shape, "a shape, such as shapes.polygon(points)")
        self._define_part(law, prestrain, eps_debond, added_at, shape=shape)

    @property
    def _concrete(self) -> bool:
        return self.law._concrete is not False


class Bar(_Part):
    """A bar, tendon or thin strip, taken as a point and fully bonded.

    Args:
        y, z: Its position, mm.
        area: Its area, mm2. A bar of zero area is absent, so a batch may vary the number of bars.
        diameter: Its diameter, mm, which gives the area unless that is given too.
        law: Its stress-strain law, which acts on the total strain, prestrain included.
        prestrain: Its strain when the concrete around it has none, tension positive.
        eps_debond, added_at: As in `Region`.
    """

    y: Number
    z: Number
    area: Number
    diameter: Number | None

    def __init__(
        self,
        *,
        y: ArrayLike = 0.0,
        z: ArrayLike,
        area: ArrayLike | None = None,
        diameter: ArrayLike | None = None,
        law: Law,
        prestrain: ArrayLike = 0.0,
        eps_debond: ArrayLike | None = None,
        added_at: StrainPlane | None = None,
    ) -> None:
        if area is None and diameter is None:
            raise InputError("area = None, diameter = None: a bar needs one of them")
        self._define_part(
            law,
            prestrain,
            eps_debond,
            added_at,
            y=_checks.coordinate("y", y),
            z=_checks.coordinate("z", z),
            area=None if area is None else _checks.area("area", area),
            diameter=None if diameter is None else _checks.between("diameter", diameter, 0, 1e4),
        )
        if area is None and self.diameter is not None:
            self._derive(area=_checks.kept(math.pi / 4 * self.diameter**2))


def bar_row(
    *, n: int, start: tuple[ArrayLike, ArrayLike], end: tuple[ArrayLike, ArrayLike], **bar: Any
) -> tuple[Bar, ...]:
    """`n` equal bars, evenly spaced from the (y, z) point `start` to `end`; one stands midway.

    The other arguments are those of `Bar`: the area or diameter is that of each bar.
    """
    n = _checks.count("n", n, 1, _MOST_BARS)
    (y0, z0), (y1, z1) = _checks.point("start", start), _checks.point("end", end)
    _checks.shape_of(**{"start y": y0, "start z": z0, "end y": y1, "end z": z1})
    y, z, dy, dz = (y0 + y1) / 2, (z0 + z1) / 2, y1 - y0, z1 - z0
    shares = [(k - (n - 1) / 2) / max(n - 1, 1) for k in range(n)]
    return tuple(Bar(y=y + share * dy, z=z + share * dz, **bar) for share in shares)


def bar_ring(
    *,
    n: int,
    radius: ArrayLike,
    centre: tuple[ArrayLike, ArrayLike],
    angle: ArrayLike = 0.0,
    **bar: Any,
) -> tuple[Bar, ...]:
    """`n` equal bars on a circle of `radius` about the (y, z) point `centre`.

    The first is `angle` degrees from the top toward +y. The other arguments are those of `Bar`.
    """
    n = _checks.count("n", n, 1, _MOST_BARS)
    radius, angle = _checks.size("radius", radius), _checks.finite("angle", angle)
    y, z = _checks.point("centre", centre)
    _checks.shape_of(radius=radius, angle=angle, **{"centre y": y, "centre z": z})
    turns = (cos_sin(angle + 360 * (k if 2 * k <= n else k - n) / n) for k in range(n))
    return tuple(Bar(y=y + radius * sin, z=z + radius * cos, **bar) for cos, sin in turns)
