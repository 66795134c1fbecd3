"""The [sections] of a case file."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from .. import shapes
from .._checks import located
from ..errors import BeyondCapacityError, InputError
from ..laws import Law
from ..section import Bar, Region, Section, StrainPlane, bar_ring, bar_row
from ._dxf import read_dxf
from ._fields import (
    Angle,
    Area,
    Count,
    Curvature,
    Entry,
    Flag,
    Force,
    Length,
    Moment,
    Point,
    Strain,
    built,
    named,
)


class _PartEntry(Entry):
    material: str
    prestrain: Strain = 0.0
    eps_debond: Strain | None = None


class _RegionEntry(_PartEntry):
    shape: Any
    mirrored: Flag = False
    rotated: Angle | None = None
    moved: Point = (0.0, 0.0)

    def outline(self) -> shapes.Shape:
        make = getattr(shapes, self.shape.replace("-", "_"))
        shape: shapes.Shape = make(**self.given(*_RegionEntry.model_fields))
        return shape

    def build(self, materials: Mapping[str, Law]) -> Region:
        shape = self.outline().mirrored() if self.mirrored else self.outline()
        shape = shape if self.rotated is None else shape.rotated(self.rotated)
        return Region(
            shape.moved(y=self.moved[0], z=self.moved[1]),
            named(materials, self.material, "material"),
            prestrain=self.prestrain,
            eps_debond=self.eps_debond,
        )


class Rectangle(_RegionEntry):
    shape: Literal["rectangle"]
    b: Length
    h: Length


class Tee(_RegionEntry):
    shape: Literal["tee"]
    b: Length
    h: Length
    b_flange: Length
    h_flange: Length


class IBeam(_RegionEntry):
    shape: Literal["i-beam"]
    b: Length
    h: Length
    b_top: Length
    h_top: Length
    b_bottom: Length
    h_bottom: Length


class Circle(_RegionEntry):
    shape: Literal["circle"]
    d: Length


class Ring(_RegionEntry):
    shape: Literal["ring"]
    d: Length
    d_inner: Length


class HollowCore(_RegionEntry):
    shape: Literal["hollow-core"]
    b: Length
    h: Length
    n: Count
    d: Length
    spacing: Length | None = None
    z: Length | None = None


class Polygon(_RegionEntry):
    shape: Literal["polygon"]
    points: list[Point]
    holes: list[list[Point]] = Field(default_factory=list)


class Fibres(_RegionEntry):
    shape: Literal["fibres"]
    y: list[Length]
    z: list[Length]
    area: list[Area]


class Drawing(_RegionEntry):
    """An outline from a DXF file, whose path counts from the case file's folder."""

    shape: Literal["dxf"]
    file: str
    layer: str | None = None
    unit: str | None = None
    _drawn: shapes.Shape = PrivateAttr()

    @model_validator(mode="after")
    def _read(self, info: ValidationInfo) -> Self:
        # The case keeps what was read, so the workers of a sweep need no copy of the file.
        source: Any = info.context
        key = (self.file, self.layer, self.unit)
        if key not in source.drawings:
            path = source.folder / self.file
            source.drawings[key] = read_dxf(path, layer=self.layer, unit=self.unit)
        self._drawn = source.drawings[key]
        return self

    def outline(self) -> shapes.Shape:
        return self._drawn


RegionEntry = Annotated[
    Rectangle | Tee | IBeam | Circle | Ring | HollowCore | Polygon | Fibres | Drawing,
    Field(discriminator="shape"),
]


class BarEntry(_PartEntry):
    """One bar (y, z), a row (n, start, end) or a ring (n, radius, centre, angle)."""

    area: Area | None = None
    diameter: Length | None = None
    group: str | None = None
    y: Length = 0.0
    z: Length | None = None
    n: Count | None = None
    start: Point | None = None
    end: Point | None = None
    radius: Length | None = None
    centre: Point | None = None
    angle: Angle = 0.0

    def build(self, materials: Mapping[str, Law]) -> tuple[Bar, ...]:
        given = {
            **self.given("material", "group"),
            "law": named(materials, self.material, "material"),
        }
        keys = self.model_fields_set & {"y", "z", "n", "start", "end", "radius", "centre", "angle"}
        if keys - {"y"} == {"z"}:
            return (Bar(**given),)
        if keys == {"n", "start", "end"}:
            return bar_row(**given)
        if keys - {"angle"} == {"n", "radius", "centre"}:
            return bar_ring(**given)
        raise InputError(
            f"the keys [{', '.join(sorted(keys))}] do not place bars: give y and z for one; n, "
            "start and end for a row; or n, radius and centre for a ring"
        )


class _PartsEntry(Entry):
    regions: list[RegionEntry] = Field(default_factory=list)
    bars: list[BarEntry] = Field(default_factory=list)

    def parts(self, materials: Mapping[str, Law]) -> tuple[list[Region], list[Bar]]:
        rows = built("bars", self.bars, materials)
        return built("regions", self.regions, materials), [bar for row in rows for bar in row]


class MeasuredPlane(Entry):
    """A plane of strain, about the section's reference point."""

    eps0: Strain = 0.0
    kappa_y: Curvature = 0.0
    kappa_z: Curvature = 0.0


class Stage(_PartsEntry):
    """Parts added under a load, after it was applied and taken off, or at a measured plane."""

    N: Force = 0.0
    My: Moment = 0.0
    Mz: Moment = 0.0
    unloaded: Flag = False
    plane: MeasuredPlane | None = None

    def applied_to(self, section: Section, materials: Mapping[str, Law]) -> Section:
        if self.plane is not None:
            if self.model_fields_set & {"N", "My", "Mz", "unloaded"}:
                raise InputError("give a plane or a load, not both")
            plane = StrainPlane(**self.plane.given(), origin=section.reference)
            return section.strengthened(*self.parts(materials), at=plane)
        try:
            state = section.solve(self.N, self.My, self.Mz)
        except BeyondCapacityError as error:
            raise InputError(f"the section fails before it is strengthened: {error}") from None
        at = section.residual_plane(state) if self.unloaded else state
        return section.strengthened(*self.parts(materials), at=at)


class SectionEntry(_PartsEntry):
    reference: Point | None = None
    deduct_bars: Flag = False
    stages: list[Stage] = Field(default_factory=list)

    def build(self, materials: Mapping[str, Law]) -> Section:
        section = Section(
            *self.parts(materials), reference=self.reference, deduct_bars=self.deduct_bars
        )
        for index, stage in enumerate(self.stages):
            with located(f"stages[{index}]"):
                section = stage.applied_to(section, materials)
        return section

    def groups(self) -> dict[str, list[int]]:
        """The indices in the section of the bars of each named group."""
        entries = [*self.bars, *(entry for stage in self.stages for entry in stage.bars)]
        groups: dict[str, list[int]] = {}
        for index, name in enumerate(entry.group for entry in entries for _ in range(entry.n or 1)):
            if name is not None:
                groups.setdefault(name, []).append(index)
        return groups


def bars_outside(section: Section) -> Iterator[tuple[int, Any]]:
    """Each bar that lies in no region in some case, and in which cases."""
    for index, bar in enumerate(section.bars):
        inside: Any = np.False_
        for shape in (region.shape for region in section.regions):
            if shape.fibres:
                y0, z0, y1, z1 = shape.bounds
                inside = inside | ((y0 <= bar.y) & (bar.y <= y1) & (z0 <= bar.z) & (bar.z <= z1))
            else:
                inside = inside | (shape._holds((bar.y, bar.z)) > 0)
        if not np.all(inside):
            yield index, ~inside


def remarks(section: Section) -> Iterator[str]:
    """What is legal but may be a slip."""
    boxes = [region.shape.bounds for region in section.regions]
    extent = max(max(box[2] - box[0], box[3] - box[1]) for box in boxes)
    if extent < 10:
        yield f"the section is only {extent:g} mm across: bare numbers are in mm"
    for index, _ in bars_outside(section):
        bar = section.bars[index]
        yield f"bar {index} at y = {bar.y:g}, z = {bar.z:g} mm is outside the concrete"
