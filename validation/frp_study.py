"""The beams with FRP: a norm's strain limit against the compound bar, and where each is off."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from . import markdown, materials, section_model, stress_block
from .cross_section import Prediction
from .frp_beams import FrpBeam
from .ratios import BAND, Comparison, summarise, summary_of

MEMBER = "compound bar"
ACI, ACI_BLOCK = "section, ACI limit", "stress block, ACI limit"
BONDED, BLOCK = "section, full bond", "stress block, full bond"
BARE, WEIGHED = "section, no FRP", "compound bar, test with self-weight"


def compare(
    beams: Iterable[FrpBeam], members: Mapping[int, Prediction]
) -> list[Comparison[FrpBeam]]:
    """`members` holds the compound bar's result for each row."""
    return [Comparison(x, by_sections(x) | _by_member(x, members[x.row])) for x in beams]


def _by_member(beam: FrpBeam, end: Prediction) -> dict[str, Prediction]:
    # Scaled so that the ratio has the self-weight's moment added to the test's.
    share = beam.moment / (beam.moment + beam.own_moment)
    return {MEMBER: end, WEIGHED: Prediction(share * end.moment, end.mode)}


def by_sections(beam: FrpBeam) -> dict[str, Prediction]:
    section = beam.section
    limit = materials.aci_debonding_strain(section.fc, beam.plate)
    return {
        ACI: section_model.capacity(section, plate_limit=limit),
        ACI_BLOCK: stress_block.capacity(section, plate_limit=limit),
        BONDED: section_model.capacity(section),
        BLOCK: stress_block.capacity(section),
        BARE: section_model.capacity(replace(section, plate=None)),
    }


def stiffness_ratio(beam: FrpBeam) -> float:
    """E A of the plate over that of the bottom bars."""
    bars = beam.section.deepest
    return beam.plate.E * beam.plate.area / (bars.E * bars.area)


def gain(one: Comparison[FrpBeam], method: str) -> float:
    """What the FRP added in the test, over what it adds by the method."""
    bare = one.by[BARE].moment
    added = one.by[method].moment - bare
    return (one.specimen.moment - bare) / added if added > 0 else math.nan


def tables(
    debonded: Sequence[Comparison[FrpBeam]], ruptured: Sequence[Comparison[FrpBeam]]
) -> dict[str, str]:
    slabs = [x for x in debonded if x.specimen.section.b > x.specimen.section.h]
    above = [x for x in debonded if x.ratio(BONDED) > 1]
    groups = {
        "beams": [x for x in debonded if x not in slabs],
        "slabs: wider than deep": slabs,
        "one load, or a cantilever": [x for x in debonded if x.specimen.loads == 1],
        "two or more loads": [x for x in debonded if x.specimen.loads > 1],
        "r under 0.1": [x for x in debonded if stiffness_ratio(x.specimen) < 0.1],
        "r from 0.1 to 0.25": [x for x in debonded if 0.1 <= stiffness_ratio(x.specimen) < 0.25],
        "r of 0.25 or more": [x for x in debonded if stiffness_ratio(x.specimen) >= 0.25],
        "test over the fully bonded section": above,
        "the others": [x for x in debonded if x not in above],
    }
    names = sorted({x.specimen.series for x in debonded})
    series = {name: [x for x in debonded if x.specimen.series == name] for name in names}
    off = {
        name: group
        for name, group in sorted(series.items(), key=lambda s: summary_of(s[1], MEMBER).median)
        if len(group) >= 3 and (summary_of(group, MEMBER).off or summary_of(group, ACI).off)
    }
    notable = {
        f"{method}: ratio under {1 - BAND:.2f}": [
            x.specimen.row for x in debonded if x.ratio(method) < 1 - BAND
        ]
        for method in (MEMBER, ACI)
    }
    return {
        "debonding": markdown.split(groups, [MEMBER, WEIGHED, ACI, ACI_BLOCK, BONDED]),
        "series": markdown.split(off, [MEMBER, WEIGHED, ACI, ACI_BLOCK, BONDED], "series"),
        "gain": _gains(debonded, series.values()),
        "frp rows": markdown.notable(notable),
        "modes": _modes({"debonding": debonded, "rupture": ruptured}),
    }


def _gains(
    debonded: Sequence[Comparison[FrpBeam]], series: Iterable[Sequence[Comparison[FrpBeam]]]
) -> str:
    repeated = [group for group in series if len(group) >= 3]
    rows = []
    for method in (MEMBER, ACI):
        added = summarise(gain(x, method) for x in debonded)
        within = summarise(
            x.ratio(method) / summary_of(group, method).median for group in repeated for x in group
        )
        between = summarise(summary_of(group, method).median for group in repeated)
        rows.append(
            [
                method,
                markdown.middle(added),
                markdown.figure(between.cov),
                markdown.figure(within.cov),
            ]
        )
    header = ["method", "gain from the FRP (16% to 84%)", "CoV between series"]
    return markdown.grid([*header, "CoV within series"], rows)


def _modes(observed: Mapping[str, Sequence[Comparison[FrpBeam]]]) -> str:
    """Every beam under the end that each method gave it. The rarer ends list their rows."""
    rows = []
    for seen, group in observed.items():
        for method in (MEMBER, ACI if seen == "debonding" else BONDED):
            for mode, ended in markdown.by_mode(group, method).items():
                labels = "" if mode == seen else markdown.row_list(x.specimen.row for x in ended)
                ratio = markdown.brief(summary_of(ended, method))
                rows.append([seen, method, mode, len(ended), ratio, labels])
    return markdown.grid(["observed", "method", "calculated", "count", "ratio", "rows"], rows)
