"""Areas and second moments of sections."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._values import Number, Value, frozen
from ..shapes._outline import Moments, Point, greatest, least, point_moments, weighted_sum
from ._assembly import displaced_area
from ._parts import Region

if TYPE_CHECKING:
    from ._section import Section


class Properties(Value):
    """The geometric properties of an area, in mm.

    Attributes:
        area: The area, mm2.
        y, z: Its centroid.
        Iy, Iz, Iyz: The integrals of z^2, y^2 and y z, measured from the centroid, mm4.
        top, bottom: The levels of the concrete's faces.
    """

    area: Any
    y: Any
    z: Any
    Iy: Any
    Iz: Any
    Iyz: Any
    top: Any
    bottom: Any

    def __init__(self, **fields: Any) -> None:
        values = np.broadcast_arrays(*fields.values())
        self._define(**{name: frozen(v.view()) for name, v in zip(fields, values, strict=True)})

    @property
    def W_top(self) -> Any:
        """The section modulus for the top face, mm3."""
        return frozen(self.Iy / (self.top - self.z))

    @property
    def W_bottom(self) -> Any:
        """The section modulus for the bottom face, mm3."""
        return frozen(self.Iy / (self.z - self.bottom))


def concrete_regions(regions: Sequence[Region]) -> list[int]:
    """The indices of the regions that have the section's faces: all, if none is concrete."""
    return [k for k, region in enumerate(regions) if region._concrete] or list(range(len(regions)))


def face_levels(regions: Sequence[Region]) -> tuple[Number, Number]:
    """The bottom and the top."""
    bounds = [regions[k].shape.bounds for k in concrete_regions(regions)]
    return least(box[1] for box in bounds), greatest(box[3] for box in bounds)


def centroid(regions: Sequence[Region]) -> Point:
    about = regions[0].shape._anchor()
    each = [region.shape._moments(about, second=False) for region in regions]
    moments = each[0] if len(each) == 1 else weighted_sum((1.0, m) for m in each)
    return frozen(about[0] + moments.y / moments.area), frozen(about[1] + moments.z / moments.area)


def from_moments(m: Moments, about: Point, levels: tuple[Number, Number]) -> Properties:
    with np.errstate(invalid="ignore", divide="ignore"):
        y, z = np.divide(m.y, m.area), np.divide(m.z, m.area)
    return Properties(
        area=m.area,
        y=about[0] + y,
        z=about[1] + z,
        Iy=m.zz - m.z * z,
        Iz=m.yy - m.y * y,
        Iyz=m.yz - m.y * z,
        top=levels[1],
        bottom=levels[0],
    )


def base_modulus(section: Section, E: ArrayLike | None) -> Number:
    if E is None:
        return section.regions[concrete_regions(section.regions)[0]].law.modulus
    E = _checks.modulus("E", E)
    _checks.shape_of(section=section, E=E)
    return E


def gross(section: Section) -> Properties:
    about = centroid(section.regions)
    moments = weighted_sum((1.0, region.shape._moments(about)) for region in section.regions)
    return from_moments(moments, about, face_levels(section.regions))


def transformed(section: Section, E: ArrayLike | None) -> Properties:
    about, base = centroid(section.regions), base_modulus(section, E)
    terms = [(r.law.modulus / base, r.shape._moments(about)) for r in section.regions]
    for bar in section.bars:
        stiffness = bar.law.modulus * bar.area
        for region in section.regions if section.deduct_bars else ():
            stiffness = stiffness - region.law.modulus * displaced_area(region, bar)
        terms.append((stiffness / base, point_moments(bar.y - about[0], bar.z - about[1], 1.0)))
    return from_moments(weighted_sum(terms), about, face_levels(section.regions))
