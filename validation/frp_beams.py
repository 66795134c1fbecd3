"""The beams with glued FRP compiled by Yang."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from .cross_section import FC_RANGE, CrossSection, Layer, Plate
from .table import Dataset, Excluded, Row, read_dataset

FILE = "frp_beams_yang.csv"
COLUMNS = (
    *("reference", "b_mm", "h_mm", "flange_width_mm", "flange_thk_mm", "fc_MPa"),
    *("support_to_frp_end_mm", "shear_span_mm", "span_mm", "test_type"),
    *("d_mm", "Es_GPa", "fy_MPa", "As_mm2", "d_comp_mm", "Es_comp_GPa", "fy_comp_MPa"),
    *("As_comp_mm2", "Ef_GPa", "ffu_MPa", "tf_mm", "bf_mm", "Mu_test_kNm", "failure_mode"),
)
# Their span grows by 2 mm a row, and their flange and depth differ from the rest of their series.
_CORRUPT = (265, 266, 267)
_LOADS = {"c.b.t.": 1, "3.p.b.t.": 1, "4.p.b.t.": 2, "6.p.b.t.": 4, "10.p.b.t.": 8}


@dataclass(frozen=True)
class FrpBeam:
    """A simply supported beam under equal loads; a cantilever is half of one.

    `shear_span` is the greatest moment over the reaction. The plate ends `plate_gap` short of each
    support.
    """

    row: int
    section: CrossSection
    plate: Plate
    moment: float
    debonded: bool
    span: float
    shear_span: float
    loads: int
    plate_gap: float
    series: str

    @property
    def own_moment(self) -> float:
        """From self-weight, which the test moment leaves out; the same for a cantilever."""
        s = self.section
        return 25e-6 * (s.b * s.h + (s.b_flange - s.b) * s.h_flange) * self.span**2 / 8


def read(path: Path) -> Dataset[FrpBeam]:
    return read_dataset(path, "source_no", COLUMNS, _beam)


def _beam(row: Row) -> FrpBeam | Excluded:
    if row.label in _CORRUPT:
        return Excluded("geometry contradicts the rest of its series")
    if row.blank("ffu_MPa"):
        return Excluded("FRP strength unknown")
    b, h = row.positive("b_mm"), row.positive("h_mm")
    d = row.below("d_mm", h)
    layers = [Layer(d, row.positive("As_mm2"), row.positive("fy_MPa"), E=_modulus(row, "Es_GPa"))]
    if area := row.magnitude("As_comp_mm2"):
        depth, fy = row.below("d_comp_mm", d), row.positive("fy_comp_MPa")
        layers.append(Layer(depth, area, fy, E=_modulus(row, "Es_comp_GPa")))
    plate = Plate(
        width=row.below("bf_mm", 1.05 * b),  # as wide as the soffit, within measuring error
        thickness=row.positive("tf_mm"),
        E=_modulus(row, "Ef_GPa"),
        fu=row.positive("ffu_MPa"),
    )
    flange = (0.0, 0.0)
    if row.magnitude("flange_thk_mm"):
        flange = row.positive("flange_width_mm"), row.below("flange_thk_mm", h)
    test = row.choice("test_type", _LOADS)
    shear_span = row.positive("shear_span_mm")
    span = 2 * shear_span if _LOADS[test] == 1 else row.positive("span_mm")
    if 2 * shear_span > span:
        raise row.fault("shear_span_mm", "must not be over half the span")
    if row.magnitude("support_to_frp_end_mm") >= shear_span:
        raise row.fault("support_to_frp_end_mm", "must be under the shear span")
    return FrpBeam(
        row=row.label,
        section=CrossSection(b, h, row.within("fc_MPa", *FC_RANGE), tuple(layers), plate, *flange),
        plate=plate,
        moment=1e6 * row.positive("Mu_test_kNm"),
        debonded=row.choice("failure_mode", ("IC", "rupture")) == "IC",
        span=span,
        shear_span=shear_span,
        loads=_LOADS[test],
        plate_gap=row.magnitude("support_to_frp_end_mm"),
        series=" ".join(row.cells["reference"].split()),
    )


def _modulus(row: Row, column: str) -> float:
    return 1e3 * row.within(column, 1, 1000)
