"""The rectangular columns of the PEER Structural Performance Database."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path

from .cross_section import FC_RANGE, CrossSection, Layer
from .table import Dataset, Excluded, Row, read_dataset

FILE = "peer_columns_rectangular.csv"
_PEAKS = (("F_max_kN", "disp_at_F_max_mm"), ("F_min_kN", "disp_at_F_min_mm"))
COLUMNS = (
    *("failure_type", "pdelta_code", "Lsplice_mm", "fc_MPa", "P_kN"),
    *("b_mm", "h_mm", "L_mm", "cover_perp_mm", "tie_dia_close_mm", "rho_trans_vol", "fyt_MPa"),
    *("n_bars", "n_interm_perp", "n_interm_par", "db_corner_mm", "db_interm_mm"),
    *("fy_corner_MPa", "fu_corner_MPa", "fy_interm_MPa", "fu_interm_MPa"),
    *_PEAKS[0],
    *_PEAKS[1],
)


@dataclass(frozen=True)
class Column:
    """`moment` is the greater of the two directions' and holds P-delta; `first_order` is F L.

    `tie_stress` is the ties' volume ratio times their yield stress, and zero if unknown.
    `core_inset` reaches from a face to their centre line.
    """

    row: int
    section: CrossSection
    moment: float
    first_order: float
    P: float
    tie_stress: float
    core_inset: float

    @property
    def axial_ratio(self) -> float:
        return self.P / (self.section.b * self.section.h * self.section.fc)


def read(path: Path) -> Dataset[Column]:
    return read_dataset(path, "peer_no", COLUMNS, _column)


def _column(row: Row) -> Column | Excluded:
    failure = row.choice("failure_type", ("Flexure", "Flexure-Shear", "Shear"))
    if failure != "Flexure":
        return Excluded(f"failed in {failure.lower()}")
    if row.magnitude("Lsplice_mm"):
        return Excluded("spliced bars")
    if row.blank("pdelta_code"):
        return Excluded("no P-delta code, so the moment is unknown")
    code = row.count("pdelta_code")
    if code in (3, 4):
        return Excluded("P-delta code 3 or 4: the axial ram turns")
    if code not in (1, 2):
        raise row.fault("pdelta_code", "must be 1, 2, 3 or 4")
    if any(row.blank(force) for force, _ in _PEAKS):
        return Excluded("no record of force")
    if not row.magnitude("cover_perp_mm"):
        return Excluded("cover unknown")

    P, length, fc = (
        1e3 * row.magnitude("P_kN"),
        row.positive("L_mm"),
        row.within("fc_MPa", *FC_RANGE),
    )
    peaks = [(1e3 * abs(row.signed(F)) * length, abs(row.signed(u))) for F, u in _PEAKS]
    return Column(
        row=row.label,
        section=CrossSection(row.positive("b_mm"), row.positive("h_mm"), fc, _layers(row)),
        moment=max(moment + (P * sway if code == 2 else 0) for moment, sway in peaks),
        first_order=max(moment for moment, _ in peaks),
        P=P,
        tie_stress=row.magnitude("rho_trans_vol") * row.magnitude("fyt_MPa"),
        core_inset=row.positive("cover_perp_mm") + row.magnitude("tie_dia_close_mm") / 2,
    )


def _layers(row: Row) -> tuple[Layer, ...]:
    """Corner bars, and intermediate ones spaced evenly on the faces across and along the load."""
    h, across, along = row.positive("h_mm"), row.count("n_interm_perp"), row.count("n_interm_par")
    if row.count("n_bars") != 4 + 2 * (across + along):
        raise row.fault("n_bars", "must be the 4 corner bars and the intermediate ones of 4 faces")
    inside = row.below("cover_perp_mm", h / 2) + row.magnitude("tie_dia_close_mm")

    def bars(kind: str, number: int, share: float) -> Layer:
        diameter = row.positive(f"db_{kind}_mm")
        edge = inside + diameter / 2
        fy, fu = row.positive(f"fy_{kind}_MPa"), row.magnitude(f"fu_{kind}_MPa")
        if 0 < fu < fy:
            raise row.fault(f"fu_{kind}_MPa", f"must not be under fy_{kind}_MPa")
        return Layer(
            depth=edge + share * (h - 2 * edge),
            area=number * math.pi * diameter**2 / 4,
            fy=fy,
            fu=fu or None,
        )

    return (
        *(bars("corner", 2, share) for share in (0, 1)),
        *(bars("interm", across, share) for share in (0, 1) if across),
        *(bars("interm", 2, (k + 1) / (along + 1)) for k in range(along)),
    )
