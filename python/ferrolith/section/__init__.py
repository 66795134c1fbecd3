"""Sections by the deformation model. Everything here is also in the `ferrolith` namespace."""

from ._curve import Curve
from ._diagrams import InteractionDiagram
from ._parts import Bar, Region, bar_ring, bar_row
from ._plane import StrainPlane
from ._properties import Properties
from ._section import Section
from ._sizing import RequiredSteel
from ._state import State
from ._utilisation import Utilisation

__all__ = [
    "Bar",
    "Curve",
    "InteractionDiagram",
    "Properties",
    "Region",
    "RequiredSteel",
    "Section",
    "State",
    "StrainPlane",
    "Utilisation",
    "bar_ring",
    "bar_row",
]
