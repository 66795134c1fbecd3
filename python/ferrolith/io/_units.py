"""Units at the edge: "150 kNm" on the way in, and engineers' units on the way out."""

from __future__ import annotations

import re
import unicodedata

_KGF, _LBF, _FOOT = 9.80665, 4.4482216152605, 304.8  # exact, by definition

# For each dimension, the size of its units in N and mm. The first is that of a bare number.
UNITS: dict[str, dict[str, float]] = {
    "length": {"mm": 1, "cm": 10, "m": 1e3, "in": 25.4, "ft": _FOOT},
    "area": {"mm2": 1, "cm2": 1e2, "m2": 1e6, "in2": 645.16},
    "section modulus": {"mm3": 1, "cm3": 1e3, "m3": 1e9},
    "second moment": {"mm4": 1, "cm4": 1e4, "m4": 1e12},
    "force": {
        "N": 1,
        "kN": 1e3,
        "MN": 1e6,
        "kgf": _KGF,
        "tf": 1e3 * _KGF,
        "lbf": _LBF,
        "kip": 1e3 * _LBF,
    },
    "moment": {
        "Nmm": 1,
        "Nm": 1e3,
        "kNcm": 1e4,
        "kNm": 1e6,
        "MNm": 1e9,
        "tfm": 1e6 * _KGF,
        "kipft": 1e3 * _LBF * _FOOT,
        "kipin": 25.4e3 * _LBF,
    },
    "stress": {
        "MPa": 1,
        "N/mm2": 1,
        "GPa": 1e3,
        "kPa": 1e-3,
        "Pa": 1e-6,
        "kN/cm2": 10,
        "kN/m2": 1e-3,
        "kgf/cm2": _KGF / 100,
        "psi": _LBF / 645.16,
        "ksi": _LBF / 0.64516,
    },
    "force per length": {"N/mm": 1, "kN/m": 1, "N/m": 1e-3, "kN/mm": 1e3, "MN/m": 1e3},
    "force per volume": {"N/mm3": 1, "kN/m3": 1e-6},
    "strain": {"": 1, "%": 1e-2, "\u2030": 1e-3, "permille": 1e-3, "mm/m": 1e-3},
    "curvature": {"1/mm": 1, "1/m": 1e-3, "1/km": 1e-6},
    "angle": {"deg": 1, "\u00b0": 1, "rad": 57.29577951308232},
    "temperature": {"K": 1, "\u00b0C": 1},
    "ratio": {"": 1, "%": 1e-2},
    "percentage": {"%": 1},
    "age": {"days": 1, "d": 1, "h": 1 / 24, "years": 365.25},
    "duration": {"h": 1, "days": 24, "d": 24, "years": 8766},
    "temperature rise": {"K": 1, "\u00b0C": 1},
    "expansion": {"1/K": 1},
}

_SHOWN = {
    "force": "kN",
    "moment": "kNm",
    "strain": "mm/m",
    "curvature": "1/km",
    "force per length": "kN/m",
}

_QUANTITY = re.compile(
    r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(?:\s+|(?=[^\d\s.,])|$)(.*)", re.ASCII
)


def base_unit(dimension: str) -> str:
    return next(iter(UNITS[dimension]))


def shown_unit(dimension: str) -> tuple[str, float]:
    """The unit in which people read the dimension, and its size."""
    unit = _SHOWN.get(dimension) or base_unit(dimension)
    return unit, UNITS[dimension][unit]


def parse(text: str, dimension: str) -> float:
    """A number with a unit, in N and mm. Letter case counts: mN is not MN."""
    units = UNITS[dimension]
    found = _QUANTITY.fullmatch(unicodedata.normalize("NFKC", text).replace("\u2212", "-").strip())
    if found:
        unit = re.sub(r"[\s*^\u00b7]", "", found[2])
        unit = "1" + unit if unit.startswith("/") else unit
        if unit in units or not unit:
            return float(found[1]) * units.get(unit, 1)
    hint = "; write decimals with a point" if "," in text else ""
    known = ", ".join(unit for unit in units if unit)
    raise ValueError(f"must be a number, or a number and a unit of {dimension} ({known}){hint}")
