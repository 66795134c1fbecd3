"""DBN V.2.6-98:2009 and DSTU B V.2.6-156:2010."""

from ._losses import prestress_losses, prestress_losses_of
from ._materials import concrete, prestressing_steel, steel

__all__ = ["concrete", "prestress_losses", "prestress_losses_of", "prestressing_steel", "steel"]
