"""A beam with glued FRP as a compound bar, loaded until it fails. No strain limit is imposed."""

from __future__ import annotations

import math

import ferrolith as fl
from ferrolith import laws

from . import materials, section_model
from .cross_section import Prediction
from .frp_beams import FrpBeam


def build(beam: FrpBeam) -> fl.Member:
    """The bottom bars and the plate slip; the top bars do not."""
    section, plate, bottom = beam.section, beam.plate, beam.section.deepest
    # The file gives the bars' area alone: take one bar to 100 mm of width, and at least two.
    count = max(2, round(section.b / 100))
    diameter = math.sqrt(4 * bottom.area / (math.pi * count))
    bars = fl.Branch(
        z=section.h - bottom.depth,
        area=bottom.area,
        law=materials.steel(bottom),
        perimeter=count * math.pi * diameter,
        bond=[fl.Bond(law=laws.BondModelCode2010(diameter=diameter, fcm=section.fc))],
        # The bars run on past the supports.
        anchors=[fl.Anchor(x=0), fl.Anchor(x=beam.span)],
    )
    glued = fl.Branch(
        z=-plate.thickness / 2,
        area=plate.area,
        law=materials.frp(plate),
        perimeter=plate.width,
        start=beam.plate_gap,
        end=beam.span - beam.plate_gap,
        bond=[fl.Bond(law=materials.glue(section, plate))],
    )
    concrete = section_model.build(section, [x for x in section.layers if x is not bottom])
    return fl.Member(concrete, length=beam.span, branches=[bars, glued])


def unit_loads(beam: FrpBeam) -> list[fl.PointLoad]:
    """Equal loads, evenly spaced about midspan, which give it a moment of 1 kNm."""
    spacing = (2 * beam.span - 4 * beam.shear_span) / beam.loads
    return [
        fl.PointLoad(
            P=2e6 / (beam.shear_span * beam.loads),
            x=beam.span / 2 + (k - (beam.loads - 1) / 2) * spacing,
        )
        for k in range(beam.loads)
    ]
