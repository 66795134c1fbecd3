"""SNB 5.03.01-02."""

from ._anchorage import anchorage, anchorage_of, lap, lap_of
from ._materials import concrete, steel

__all__ = ["anchorage", "anchorage_of", "concrete", "lap", "lap_of", "steel"]
