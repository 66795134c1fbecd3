"""A tested cross-section as plain numbers, which every method of calculation starts from."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

# The strengths of concrete, in MPa, for which the laws in `materials` keep their shape.
FC_RANGE = (10, 130)


@dataclass(frozen=True)
class Layer:
    """Steel bars at one depth under the compressed face. `fu` is None where it is unknown."""

    depth: float
    area: float
    fy: float
    fu: float | None = None
    E: float = 200e3


@dataclass(frozen=True)
class Plate:
    """FRP glued to the stretched face."""

    width: float
    thickness: float
    E: float
    fu: float

    @property
    def area(self) -> float:
        return self.width * self.thickness

    @property
    def rupture_strain(self) -> float:
        return self.fu / self.E


@dataclass(frozen=True)
class CrossSection:
    """A rectangle, or a tee if `h_flange` is not zero. N, mm and MPa."""

    b: float
    h: float
    fc: float
    layers: tuple[Layer, ...]
    plate: Plate | None = None
    b_flange: float = 0
    h_flange: float = 0

    @property
    def deepest(self) -> Layer:
        return max(self.layers, key=lambda layer: layer.depth)

    def without_hardening(self) -> CrossSection:
        return replace(self, layers=tuple(replace(layer, fu=None) for layer in self.layers))


@dataclass(frozen=True)
class Prediction:
    """A calculated moment in N mm, and what set it. Without one, `mode` is the status."""

    moment: float
    mode: str
    plate_strain: float = math.nan
