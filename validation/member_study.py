"""Runs the compound bars, and checks whether their results come from the code or the model."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor

from rich.console import Console
from rich.progress import track

from . import markdown, member_model, stress_block
from .frp_beams import FrpBeam
from .member_model import AS_CHOSEN, Failure, Variation
from .ratios import summarise

VARIATIONS = {
    "half the cells": Variation(cells=0.5),
    "twice the cells": Variation(cells=2),
    "four times the load steps": Variation(steps=4),
    "twice the bars, of the same area": Variation(bars=2),
    "fct times 1.3": Variation(fct=1.3),
    "Gf times 1.5": Variation(Gf=1.5),
    "bars that harden to 1.25 fy": Variation(hardening=1.25),
}
_EVERY, _EXTREMES = 12, 3


def run(
    beams: Sequence[FrpBeam], threads: int, variation: Variation = AS_CHOSEN, name: str = "members"
) -> dict[int, Failure]:
    pool = ThreadPoolExecutor(threads)
    try:
        failures = pool.map(lambda beam: member_model.to_failure(beam, variation), beams)
        shown = list(track(failures, name, total=len(beams), console=Console(stderr=True)))
    finally:
        pool.shutdown(cancel_futures=True)
    return {beam.row: failure for beam, failure in zip(beams, shown, strict=True)}


def sample(beams: Sequence[FrpBeam], results: Mapping[int, Failure]) -> list[FrpBeam]:
    """Every twelfth beam, and those that the compound bar misses most on either side."""
    ranked = sorted(
        (beam for beam in beams if results[beam.row].moment > 0),
        key=lambda beam: beam.moment / results[beam.row].moment,
    )
    rows = {beam.row for beam in (*beams[::_EVERY], *ranked[:_EXTREMES], *ranked[-_EXTREMES:])}
    return [beam for beam in beams if beam.row in rows]


def tables(
    beams: Sequence[FrpBeam], results: Mapping[int, Failure], threads: int
) -> dict[str, str]:
    debonded = [beam for beam in beams if beam.debonded]
    ruptured = [beam for beam in beams if not beam.debonded]
    chosen = sample(debonded, results)
    studies = [(name, chosen, variation) for name, variation in VARIATIONS.items()]
    studies.append(("ruptured beams, glue that holds", ruptured, Variation(held=True)))
    rows = [["none", len(chosen), "", _ratio(chosen, results), ""]]
    for name, group, variation in studies:
        varied = run(group, threads, variation, name)
        change = summarise(varied[x.row].moment / results[x.row].moment for x in group)
        modes = sum(varied[x.row].mode != results[x.row].mode for x in group)
        rows.append([name, len(group), markdown.spread(change), _ratio(group, varied), modes])
    header = ["change", "count", "moment over the unchanged one", "test / calculated"]
    return {
        "hand checks": hand_checks(beams, results),
        "sensitivity": markdown.grid([*header, "modes changed"], rows),
    }


def _ratio(beams: Iterable[FrpBeam], results: Mapping[int, Failure]) -> str:
    return markdown.brief(summarise(beam.moment / results[beam.row].moment for beam in beams))


def hand_checks(beams: Sequence[FrpBeam], results: Mapping[int, Failure]) -> str:
    """Two balances that use nothing of the member solver but the plate's stresses."""
    loose = [(x, results[x.row]) for x in beams if results[x.row].mode == "debonding"]
    checks = {
        "moment over the stress block's at the same FRP strain": summarise(
            end.moment / stress_block.capacity(beam.section, plate_limit=end.plate_strain).moment
            for beam, end in loose
        ),
        "energy released between two cracks, over Gf": summarise(end.energy for _, end in loose),
    }
    return markdown.grid(
        ["at calculated debonding", "count", "median (least to greatest)", "16% to 84%"],
        (
            [name, s.count, markdown.spread(s), markdown.between(s.low, s.high)]
            for name, s in checks.items()
        ),
    )
