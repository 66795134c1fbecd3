"""A column with its core confined by the ties, to test whether that explains its extra strength.

The law is that of Mander, Priestley and Park (1988), with the usual effectiveness of 0.75 for
rectangular ties. Its formulas are recalled.
"""

from __future__ import annotations

import math

import numpy as np

import ferrolith as fl
from ferrolith import laws, shapes

from . import materials, section_model
from .columns import Column
from .cross_section import Prediction

_EFFECTIVENESS = 0.75
# The cover starts to spall at the first strain, and is gone at the second.
_SPALLING = (0.004, 0.006)


def confined_strength(fc: float, pressure: float) -> float:
    return fc * (2.254 * math.sqrt(1 + 7.94 * pressure / fc) - 2 * pressure / fc - 1.254)


def capacity(column: Column) -> Prediction:
    """The highest point of the moment-curvature curve, which may come after the cover is lost."""
    section, inset = column.section, column.core_inset
    plain = materials.concrete(section.fc)
    E, eps_c = float(plain.modulus), float(plain.eps_c)

    def curve(strength: float, end: float) -> tuple[list[float], list[float]]:
        peak = eps_c * (1 + 5 * (strength / section.fc - 1))
        r = E / (E - strength / peak)
        x = end / peak * np.linspace(1, 0, 40) ** 2
        return list(-x * peak), list(-strength * x * r / (r - 1 + x**r))

    fcc = confined_strength(section.fc, _EFFECTIVENESS * column.tie_stress / 2)
    strain, stress = curve(fcc, 0.004 + 1.4 * column.tie_stress * materials.STEEL_LIMIT / fcc)
    core_law = laws.Table(strain=strain, stress=stress)
    strain, stress = curve(section.fc, _SPALLING[0])
    cover_law = laws.Table(strain=[-0.1, -_SPALLING[1], *strain], stress=[0, 0, *stress])
    core = shapes.rectangle(b=section.b - 2 * inset, h=section.h - 2 * inset).moved(z=inset)
    cover = shapes.rectangle(b=section.b, h=section.h).without(core)
    model = section_model.build(section, section.layers).replace(
        regions=[fl.Region(core, core_law), fl.Region(cover, cover_law)]
    )
    state = model.capacity(N=[-column.P], threads=1)
    mode = state.governs[0] if state.ok[0] else state.status[0]
    return Prediction(float(state.My[0]), str(mode))
