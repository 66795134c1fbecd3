"""The uncorroded control beams compiled by Matthews and co-authors."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from .cross_section import FC_RANGE, CrossSection, Layer
from .table import Dataset, Row, read_dataset

FILE = "rc_beams_uncorroded.csv"
COLUMNS = (
    *("test_type", "b_mm", "h_mm", "shear_span_mm", "top_to_bar_centre_mm", "bar_type"),
    *("fy_MPa", "fu_MPa", "fc_MPa", "Mu_test_kNm"),
    *("derived_d_mm", "derived_As_mm2", "derived_As_comp_mm2"),
)


@dataclass(frozen=True)
class Beam:
    row: int
    section: CrossSection
    moment: float
    shear_span: float
    plain_bars: bool
    continuous: bool


def read(path: Path) -> Dataset[Beam]:
    return read_dataset(path, "source_row", COLUMNS, _beam)


def _beam(row: Row) -> Beam:
    h, fy, fu = row.positive("h_mm"), row.positive("fy_MPa"), row.positive("fu_MPa")
    if fu < fy:
        raise row.fault("fu_MPa", "must not be under fy_MPa")
    d = row.below("derived_d_mm", h)
    layers = [Layer(d, row.positive("derived_As_mm2"), fy, fu)]
    # The file has one steel a beam, so the top bars take the strengths of the bottom ones.
    if area := row.magnitude("derived_As_comp_mm2"):
        layers.append(Layer(row.below("top_to_bar_centre_mm", d), area, fy, fu))
    return Beam(
        row=row.label,
        section=CrossSection(
            row.positive("b_mm"), h, row.within("fc_MPa", *FC_RANGE), tuple(layers)
        ),
        moment=1e6 * row.positive("Mu_test_kNm"),
        shear_span=row.positive("shear_span_mm"),
        plain_bars=row.choice("bar_type", ("D", "P")) == "P",
        continuous="CONT" in row.cells["test_type"].upper(),
    )
