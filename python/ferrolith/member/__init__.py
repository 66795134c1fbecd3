"""Members as compound bars. Everything here is also in the `ferrolith` namespace."""

from ._branch import Anchor, Bond, Branch
from ._cracking import Cracking
from ._failure import FailurePath
from ._loads import (
    AxialLoad,
    MomentDiagram,
    MomentLoad,
    PointLoad,
    SelfWeight,
    Shrinkage,
    Temperature,
    TrapezoidalLoad,
    UniformLoad,
)
from ._member import Member
from ._prestress import Jack, LockOff, Loss, Release
from ._profile import Profile
from ._result import Cracks, ElasticChecks, MemberResult, Reactions, Stations
from ._stages import Stage
from ._supports import Support

__all__ = [
    "Anchor",
    "AxialLoad",
    "Bond",
    "Branch",
    "Cracking",
    "Cracks",
    "ElasticChecks",
    "FailurePath",
    "Jack",
    "LockOff",
    "Loss",
    "Member",
    "MemberResult",
    "MomentDiagram",
    "MomentLoad",
    "PointLoad",
    "Profile",
    "Reactions",
    "Release",
    "SelfWeight",
    "Shrinkage",
    "Stage",
    "Stations",
    "Support",
    "Temperature",
    "TrapezoidalLoad",
    "UniformLoad",
]
