"""Case files: an analysis written down in TOML."""

from ._case import Case, load_case
from ._outcome import Column, Outcome, Quantity, Table

__all__ = ["Case", "Column", "Outcome", "Quantity", "Table", "load_case"]
