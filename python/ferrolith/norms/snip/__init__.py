"""SNiP 2.03.01-84."""

from ._anchorage import anchorage, anchorage_of, lap, lap_of
from ._losses import prestress_losses, prestress_losses_of
from ._materials import concrete, steel

__all__ = [
    "anchorage",
    "anchorage_of",
    "concrete",
    "lap",
    "lap_of",
    "prestress_losses",
    "prestress_losses_of",
    "steel",
]
