"""The unstrengthened beams: each method's moment, and the splits that locate a difference."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from . import markdown, section_model, stress_block
from .beams import Beam
from .cross_section import CrossSection
from .ratios import BAND, Comparison

SECTION, BLOCK = "Ferrolith", "stress block"
LEVEL, CUBE = "Ferrolith, no hardening", "Ferrolith, 0.8 fc"


def compare(beams: Iterable[Beam]) -> list[Comparison[Beam]]:
    return [
        Comparison(
            beam,
            {
                SECTION: section_model.capacity(beam.section),
                BLOCK: stress_block.capacity(beam.section),
                LEVEL: section_model.capacity(beam.section.without_hardening()),
                CUBE: section_model.capacity(replace(beam.section, fc=0.8 * beam.section.fc)),
            },
        )
        for beam in beams
    ]


def ceiling(section: CrossSection) -> float:
    """Every bar at its tensile strength, about the top face: no cracked section carries more."""
    return sum(x.area * (x.fu or x.fy) * x.depth for x in section.layers)


def tables(beams: Sequence[Comparison[Beam]]) -> dict[str, str]:
    over = [x for x in beams if x.specimen.moment > ceiling(x.specimen.section)]
    rest = [x for x in beams if x not in over]

    def short(x: Comparison[Beam]) -> bool:
        return x.specimen.shear_span < 2.5 * x.specimen.section.deepest.depth

    groups = {
        **markdown.by_mode(beams, SECTION),
        "ribbed bars": [x for x in beams if not x.specimen.plain_bars],
        "plain bars": [x for x in beams if x.specimen.plain_bars],
        "shear span under 2.5 d": [x for x in beams if short(x)],
        "continuous": [x for x in beams if x.specimen.continuous],
        "over the ceiling": over,
        "under the ceiling": rest,
        "under it, plain bars": [x for x in rest if x.specimen.plain_bars],
        "under it, shear span under 2.5 d": [x for x in rest if short(x)],
    }
    twins: dict[tuple[CrossSection, float], list[Beam]] = defaultdict(list)
    for x in beams:
        twins[x.specimen.section, x.specimen.shear_span].append(x.specimen)
    unlike = [
        beam.row
        for same in twins.values()
        if max(x.moment for x in same) > (1 + BAND) * min(x.moment for x in same)
        for beam in same
    ]
    notable = {
        "test moment over the ceiling": [x.specimen.row for x in over],
        f"ratio under {1 - BAND:.2f}": [
            x.specimen.row for x in beams if x.ratio(SECTION) < 1 - BAND
        ],
        f"equal inputs, but test moments over {BAND:.0%} apart": unlike,
    }
    return {
        "beams": markdown.split(groups, [SECTION, BLOCK, LEVEL, CUBE]),
        "beam rows": markdown.notable(notable),
    }
