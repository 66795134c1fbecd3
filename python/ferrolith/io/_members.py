"""The [members] of a case file."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from .. import laws
from ..errors import InputError
from ..member import Anchor, Bond, Branch, Member, Profile, Support
from ..section import Section
from ._fields import (
    Area,
    Built,
    Count,
    Entry,
    Flag,
    Force,
    Length,
    Point,
    Ratio,
    Stress,
    built,
    in_units,
    named,
    number_of,
)

LineLoad = Annotated[float, in_units("force per length")]
StageName = Annotated[str, Field(strict=True)] | Count


def _stiffness(dimension: str) -> BeforeValidator:
    return BeforeValidator(
        lambda value: math.inf if value in ("rigid", math.inf) else number_of(value, dimension),
        json_schema_input_type=float | str,
    )


Spring = Annotated[float, _stiffness("force per length")]


class ModelCodeBond(Built):
    makes = laws.BondModelCode2010
    kind: Literal["model-code-2010"]
    diameter: Length
    fcm: Stress
    good_bond: Flag = True
    rib_spacing: Length | None = None


class BilinearBond(Built):
    makes = laws.BondBilinear
    kind: Literal["bilinear"]
    tau_max: Stress
    slip_peak: Length
    Gf: LineLoad


class TableBond(Built):
    makes = laws.BondTable
    kind: Literal["table"]
    slip: list[Length]
    stress: list[Stress]


class BondEntry(Built):
    makes = Bond
    G: Annotated[float, _stiffness("stress")] | None = None
    law: Annotated[ModelCodeBond | BilinearBond | TableBond, Field(discriminator="kind")] | None = (
        None
    )
    start: Length | None = None
    end: Length | None = None
    G_web: Stress | None = None
    stage: StageName | None = None


class AnchorEntry(Built):
    makes = Anchor
    x: Length
    K: Spring = math.inf
    length: Length = 0.0
    strength: Force | None = None
    stage: StageName | None = None


class SupportEntry(Entry):
    x: Length
    fixed: Flag = False
    K: Spring = math.inf
    K_rotation: Annotated[float, _stiffness("moment")] = 0.0
    K_axial: Spring = 0.0

    def build(self) -> Support:
        if self.fixed and "K_rotation" in self.model_fields_set:
            raise InputError("give fixed or K_rotation, not both")
        return Support(**self.given("fixed"), **({"K_rotation": math.inf} if self.fixed else {}))


class BranchEntry(Entry):
    material: str
    area: Area
    z: Length | None = None
    harped: list[Point] | None = None
    parabolic: list[Point] | None = None
    bond: list[BondEntry] = Field(default_factory=list)
    anchors: list[AnchorEntry] = Field(default_factory=list)
    start: Length | None = None
    end: Length | None = None
    diameter: Length | None = None
    perimeter: Length | None = None
    alpha: Ratio | None = None
    stage: StageName | None = None

    def build(self, materials: Mapping[str, laws.Law]) -> Branch:
        if len(self.model_fields_set & {"z", "harped", "parabolic"}) != 1:
            raise InputError("give one of z, harped and parabolic")
        points = self.harped if self.parabolic is None else self.parabolic
        return Branch(
            z=Profile(points or (), curved=self.parabolic is not None)
            if self.z is None
            else self.z,
            law=named(materials, self.material, "material"),
            bond=built("bond", self.bond),
            anchors=built("anchors", self.anchors),
            **self.given("material", "z", "harped", "parabolic", "bond", "anchors"),
        )


class PlacedSection(Entry):
    x: Length
    section: str

    def build(self, sections: Mapping[str, Section]) -> tuple[float, Section]:
        return self.x, named(sections, self.section, "section")


class MemberEntry(Entry):
    length: Length
    section: str | None = None
    sections: list[PlacedSection] | None = None
    branches: list[BranchEntry] = Field(default_factory=list)
    supports: list[SupportEntry] | None = None
    alpha: Ratio = 1e-5

    def build(self, materials: Mapping[str, laws.Law], sections: Mapping[str, Section]) -> Member:
        if self.sections is not None and self.section is not None:
            raise InputError("give section or sections, not both")
        return Member(
            named(sections, self.section, "section")
            if self.sections is None
            else built("sections", self.sections, sections),
            branches=built("branches", self.branches, materials),
            supports=None if self.supports is None else built("supports", self.supports),
            **self.given("section", "sections", "branches", "supports"),
        )
