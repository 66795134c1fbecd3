"""Reinforced and prestressed concrete by the deformation model.

Units are N, mm and MPa, and tension is positive. Every number may be an array.
"""

from . import laws, shapes
from ._machine import build_config
from ._status import Limit, Status
from .errors import BeyondCapacityError, FerrolithError, InputError, NotConvergedError
from .section import (
    Bar,
    Curve,
    InteractionDiagram,
    Properties,
    Region,
    RequiredSteel,
    Section,
    State,
    StrainPlane,
    Utilisation,
    bar_ring,
    bar_row,
)

__version__ = "0.1.0"

__all__ = [
    "Bar",
    "BeyondCapacityError",
    "Curve",
    "FerrolithError",
    "InputError",
    "InteractionDiagram",
    "Limit",
    "NotConvergedError",
    "Properties",
    "Region",
    "RequiredSteel",
    "Section",
    "State",
    "Status",
    "StrainPlane",
    "Utilisation",
    "bar_ring",
    "bar_row",
    "build_config",
    "laws",
    "shapes",
]
