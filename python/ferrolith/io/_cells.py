"""A value of an outcome as people read it, the same on a terminal and in a report."""

from __future__ import annotations

import math
from typing import Any

from ._units import shown_unit

# Values of these dimensions are shown to a fixed number of decimals, so that a residual reads as 0.
_DECIMALS = {"force": 2, "moment": 2, "strain": 4, "curvature": 4, "stress": 2, "area": 1}
_RESIDUAL = 5e-7  # of any other dimension


def cell(value: Any, dimension: str | None) -> str:
    if dimension is None or isinstance(value, str):
        return str(value)
    if value is None or math.isnan(value):
        return "-"
    shown = value / shown_unit(dimension)[1]
    if dimension in _DECIMALS:
        return f"{shown:z.{_DECIMALS[dimension]}f}"
    text = f"{0.0 if abs(shown) < _RESIDUAL else shown:.5g}"
    # A utilisation just above 1 is not met, and must not read as 1.
    return "1.0001" if dimension == "ratio" and text == "1" and shown > 1 else text


def unit(dimension: str | None) -> str:
    return shown_unit(dimension)[0] if dimension else ""
