"""Case files: an analysis written down in TOML."""

from ._case import Case, load_case
from ._dxf import read_dxf
from ._outcome import Column, Outcome, Quantity, Table
from ._schema import case_schema

__all__ = [
    "Case",
    "Column",
    "Outcome",
    "Quantity",
    "Table",
    "case_schema",
    "load_case",
    "read_dxf",
]
