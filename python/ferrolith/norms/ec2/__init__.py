"""EN 1992-1-1:2004, and TKP EN 1992-1-1-2009 which adopts it.

Nationally determined parameters are arguments, which default to the recommended values.
"""

from ._ageing import (
    ConcreteAtAge,
    Creep,
    Relaxation,
    Shrinkage,
    concrete_at_age,
    creep,
    relaxation,
    shrinkage,
)
from ._anchorage import Transmission, anchorage, anchorage_of, lap, lap_of, transmission_length
from ._cracking import CrackWidth, crack_width
from ._curvature import Curvature, curvature, curvature_of
from ._deflection import Deflection, deflection, deflection_of
from ._losses import (
    TendonForce,
    TimeDependentLoss,
    prestress_losses,
    prestress_losses_of,
    tendon_force,
    time_dependent_loss,
)
from ._materials import concrete, prestressing_steel, steel
from ._minimum import (
    MinimumSteel,
    beam_steel_limits,
    column_steel_limits,
    minimum_steel,
    minimum_steel_of,
)
from ._section_cracking import crack_width_of
from ._span_depth import SpanDepth, span_depth, span_depth_of
from ._stresses import (
    ServiceStress,
    StressLimits,
    cracked_section,
    stress_limits,
    stress_limits_of,
    uncracked_times_creep,
)

__all__ = [
    "ConcreteAtAge",
    "CrackWidth",
    "Creep",
    "Curvature",
    "Deflection",
    "MinimumSteel",
    "Relaxation",
    "ServiceStress",
    "Shrinkage",
    "SpanDepth",
    "StressLimits",
    "TendonForce",
    "TimeDependentLoss",
    "Transmission",
    "anchorage",
    "anchorage_of",
    "beam_steel_limits",
    "column_steel_limits",
    "concrete",
    "concrete_at_age",
    "crack_width",
    "crack_width_of",
    "cracked_section",
    "creep",
    "curvature",
    "curvature_of",
    "deflection",
    "deflection_of",
    "lap",
    "lap_of",
    "minimum_steel",
    "minimum_steel_of",
    "prestress_losses",
    "prestress_losses_of",
    "prestressing_steel",
    "relaxation",
    "shrinkage",
    "span_depth",
    "span_depth_of",
    "steel",
    "stress_limits",
    "stress_limits_of",
    "tendon_force",
    "time_dependent_loss",
    "transmission_length",
    "uncracked_times_creep",
]
