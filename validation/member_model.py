"""A beam with glued FRP as a compound bar, loaded until it fails. No strain limit is imposed."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

import ferrolith as fl
from ferrolith import laws

from . import materials, section_model
from .cross_section import Prediction
from .frp_beams import FrpBeam


@dataclass(frozen=True)
class Variation:
    """A departure from the method, to see what a result depends on. Numbers are factors.

    `hardening` is fu / fy of the bottom bars. With `held`, the glue keeps its strength at any slip.
    """

    cells: float = 1
    steps: int = 1
    bars: int = 1
    fct: float = 1
    Gf: float = 1
    hardening: float = 1
    held: bool = False


@dataclass(frozen=True)
class Failure(Prediction):
    """`energy` is the greatest t (f1^2 - f2^2) / (2 E Gf) of the plate's stresses at two
    neighbouring cracks. By the first integral of t f' = tau(s), s' = f / E, glue on rigid concrete
    lets go at 1, or under it if the cracks are too close for the whole law to act between them.
    """

    energy: float = math.nan
    cells: int = 0


AS_CHOSEN = Variation()


def to_failure(beam: FrpBeam, variation: Variation = AS_CHOSEN) -> Failure:
    fct = variation.fct * materials.tensile_strength(beam.section.fc)
    cracking = fl.Cracking(fct=fct, steps=10 * variation.steps)
    member, loads = build(beam, variation), unit_loads(beam)
    cells = None
    if variation.cells != 1:
        unloaded = member.solve([x.replace(P=0) for x in loads], cracking=cracking, threads=1)
        cells = round(variation.cells * _cells(unloaded))
    path = member.to_failure(loads, cracking=cracking, cells=cells, threads=1)
    if not path.ok:
        return Failure(math.nan, str(path.status))
    plate, peak = beam.plate, path.peak
    Gf = variation.Gf * float(materials.glue(beam.section, plate).Gf)
    # The plate's stress peaks in the cracks, which lie between the stations.
    stresses = peak.cracks.stress[:, 1]
    drop = np.abs(np.diff(stresses**2)).max(initial=0)
    return Failure(
        moment=1e6 * float(path.ultimate_factor),
        mode=str(path.governs),
        plate_strain=float(stresses.max(initial=0)) / plate.E,
        energy=float(drop) * plate.thickness / (2 * plate.E * Gf),
        cells=_cells(peak),
    )


def _cells(result: fl.MemberResult) -> int:
    return len(np.unique(result.x)) - 1


def build(beam: FrpBeam, variation: Variation = AS_CHOSEN) -> fl.Member:
    """The bottom bars and the plate slip; the top bars do not."""
    section, plate, bottom = beam.section, beam.plate, beam.section.deepest
    # The file gives the bars' area alone: take one bar to 100 mm of width, and at least two.
    count = variation.bars * max(2, round(section.b / 100))
    diameter = math.sqrt(4 * bottom.area / (math.pi * count))
    steel = (
        replace(bottom, fu=variation.hardening * bottom.fy) if variation.hardening > 1 else bottom
    )
    bilinear = materials.glue(section, plate)
    glue = (
        laws.BondTable(slip=[float(bilinear.slip_peak), 100], stress=[float(bilinear.tau_max)] * 2)
        if variation.held
        else bilinear.replace(Gf=variation.Gf * bilinear.Gf)
    )
    bars = fl.Branch(
        z=section.h - bottom.depth,
        area=bottom.area,
        law=materials.steel(steel),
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
        bond=[fl.Bond(law=glue)],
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
