"""A tested cross-section as a Ferrolith section, and its capacity."""

from __future__ import annotations

import math
from collections.abc import Iterable

import ferrolith as fl
from ferrolith import shapes

from . import materials
from .cross_section import CrossSection, Layer, Prediction


def build(section: CrossSection, layers: Iterable[Layer]) -> fl.Section:
    """The concrete with these of its bars."""
    shape = (
        shapes.tee(b=section.b, h=section.h, b_flange=section.b_flange, h_flange=section.h_flange)
        if section.h_flange
        else shapes.rectangle(b=section.b, h=section.h)
    )
    return fl.Section(
        [fl.Region(shape, materials.concrete(section.fc))],
        [fl.Bar(z=section.h - x.depth, area=x.area, law=materials.steel(x)) for x in layers],
    )


def capacity(
    section: CrossSection, *, P: float = 0, plate_limit: float | None = None
) -> Prediction:
    """The greatest moment under the compression P, with the plate's strain limited."""
    model, plate = build(section, section.layers), section.plate
    if plate:
        glued = fl.Bar(
            z=-plate.thickness / 2,
            area=plate.area,
            law=materials.frp(plate),
            eps_debond=plate_limit,
        )
        model = model.replace(bars=[*model.bars, glued])
    # As a batch of one, a failure is a status to count and not an error.
    state = model.capacity(N=[-P], threads=1)
    if not state.ok[0]:
        return Prediction(math.nan, str(state.status[0]))
    strains = state.bar_strain[0]
    deepest = section.deepest
    if state.governs[0] == "debonding":
        mode = "debonding"
    elif state.governs[0] == "bar strain":
        mode = "rupture"
    elif strains[section.layers.index(deepest)] >= deepest.fy / deepest.E:
        mode = "crushing after yield"
    else:
        mode = "crushing before yield"
    return Prediction(float(state.My[0]), mode, float(strains[-1]) if plate else math.nan)
