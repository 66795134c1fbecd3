"""The loads and stages of a member in a case file."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from .. import member
from ._fields import (
    Built,
    Count,
    Entry,
    Flag,
    Force,
    Length,
    Moment,
    Ratio,
    Strain,
    Stress,
    built,
    in_units,
)
from ._members import LineLoad


class PointLoad(Built):
    makes = member.PointLoad
    kind: Literal["point"]
    P: Force
    x: Length


class MomentLoad(Built):
    makes = member.MomentLoad
    kind: Literal["moment"]
    M: Moment
    x: Length


class _Spread(Built):
    start: Length | None = None
    end: Length | None = None


class UniformLoad(_Spread):
    makes = member.UniformLoad
    kind: Literal["uniform"]
    q: LineLoad


class TrapezoidalLoad(_Spread):
    makes = member.TrapezoidalLoad
    kind: Literal["trapezoidal"]
    q_start: LineLoad
    q_end: LineLoad


class AxialLoad(_Spread):
    makes = member.AxialLoad
    kind: Literal["axial"]
    N: Force


class SelfWeight(Built):
    makes = member.SelfWeight
    kind: Literal["self-weight"]
    unit_weight: Annotated[float, in_units("force per volume")] = 25e-6


class MomentDiagram(Built):
    makes = member.MomentDiagram
    kind: Literal["moment-diagram"]
    points: list[tuple[Length, Moment]]


class Temperature(Built):
    makes = member.Temperature
    kind: Literal["temperature"]
    top: Annotated[float, in_units("temperature")]
    bottom: Annotated[float, in_units("temperature")] | None = None


class Shrinkage(Built):
    makes = member.Shrinkage
    kind: Literal["shrinkage"]
    strain: Strain


class _OnBranch(Built):
    branch: Count


class Release(_OnBranch):
    makes = member.Release
    kind: Literal["release"]
    force: Force


class Jack(_OnBranch):
    makes = member.Jack
    kind: Literal["jack"]
    force: Force
    end: Literal["left", "right", "both"] = "left"
    mu: Ratio = 0.0
    wobble: Annotated[float, in_units("curvature")] = 0.0


class LockOff(_OnBranch):
    makes = member.LockOff
    kind: Literal["lock-off"]
    anchor_set: Length = 0.0


class Loss(_OnBranch):
    makes = member.Loss
    kind: Literal["loss"]
    stress: Stress


LoadEntry = Annotated[
    PointLoad
    | MomentLoad
    | UniformLoad
    | TrapezoidalLoad
    | AxialLoad
    | SelfWeight
    | MomentDiagram
    | Temperature
    | Shrinkage
    | Release
    | Jack
    | LockOff
    | Loss,
    Field(discriminator="kind"),
]


class StageEntry(Entry):
    name: str | None = None
    loads: list[LoadEntry] = Field(default_factory=list)

    def build(self) -> member.Stage:
        return member.Stage(built("loads", self.loads), name=self.name)


class CrackingEntry(Built):
    makes = member.Cracking
    fct: Stress
    existing: list[Length] = Field(default_factory=list)
    smeared: Flag = False
    steps: Count = 10
