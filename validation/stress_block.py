"""The hand method: a rectangular stress block. It shares no code with Ferrolith.

The concrete carries 0.85 fc over beta1 c and crushes at 0.003, as in ACI 318. The steel is elastic,
then level at fy. The depth c of the neutral axis solves

    block + sum of bar forces - plate force = P,

whose left side rises with c, so bisection ends.
"""

from __future__ import annotations

import math

from .cross_section import CrossSection, Prediction

CRUSHING = 0.003


def beta1(fc: float) -> float:
    return min(0.85, max(0.65, 0.85 - 0.05 * (fc - 28) / 7))


def capacity(section: CrossSection, *, P: float = 0, plate_limit: float = math.inf) -> Prediction:
    """The moment about mid-depth under the compression P, with the plate's strain limited."""
    plate = section.plate
    reach = section.h + (plate.thickness / 2 if plate else 0)
    limit = min(plate_limit, plate.rupture_strain) if plate else math.inf

    def curvature(c: float) -> float:
        return min(CRUSHING / c, limit / (reach - c) if c < reach else math.inf)

    def forces(c: float) -> list[tuple[float, float]]:
        """Each compressive force with its depth."""
        a = min(beta1(section.fc) * c, section.h)
        top = min(a, section.h_flange)
        parts = [
            (0.85 * section.fc * section.b_flange * top, top / 2),
            (0.85 * section.fc * section.b * (a - top), (a + top) / 2),
        ]
        for layer in section.layers:
            stress = layer.E * curvature(c) * (c - layer.depth)
            parts.append((layer.area * max(-layer.fy, min(layer.fy, stress)), layer.depth))
        if plate and c < reach:
            parts.append((-plate.area * plate.E * curvature(c) * (reach - c), reach))
        return parts

    def excess(c: float) -> float:
        return sum(force for force, _ in forces(c)) - P

    low, high = 1e-9 * section.h, 1e3 * section.h
    if excess(low) > 0 or excess(high) < 0:
        return Prediction(math.nan, "beyond capacity")
    while high - low > 1e-12 * high:
        c = (low + high) / 2
        low, high = (c, high) if excess(c) < 0 else (low, c)
    return Prediction(
        sum(force * (section.h / 2 - depth) for force, depth in forces(high)),
        "FRP strain" if curvature(high) < CRUSHING / high else "crushing",
        curvature(high) * (reach - high) if plate else math.nan,
    )
