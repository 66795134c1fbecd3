"""Checks that parts make a section, and builds the core's model of it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np

from .. import _checks
from .._model import Model, ModelBuilder
from .._values import Number, same
from ..errors import InputError
from ..laws._law import FIBRE_RAMP, OUTLINE_RAMP
from ..shapes._outline import Point
from ..shapes._shape import TOUCHING
from ._parts import Bar, Region, _Part


def check_overlaps(regions: Sequence[Region]) -> None:
    if len(regions) < 2:
        return
    outlined = [(k, r.shape, r.shape.bounds) for k, r in enumerate(regions) if not r.shape.fibres]
    for (i, a, box_a), (j, b, box_b) in combinations(outlined, 2):
        apart = (box_a[2] <= box_b[0]) | (box_b[2] <= box_a[0])
        if np.all(apart | (box_a[3] <= box_b[1]) | (box_b[3] <= box_a[1])):
            continue
        shared = a._shared_area(b)
        _checks.require(
            shared <= TOUCHING * np.minimum(a.area, b.area),
            f"regions[{i}] and regions[{j}] overlap; move one, or cut a hole with Shape.without",
            **{"shared area": shared},
        )


def check_prestrains(regions: Sequence[Region], bars: Sequence[Bar]) -> None:
    """A prestrain past the part's own limit is most often a slip of units."""
    for kind, parts in (("regions", regions), ("bars", bars)):
        for index, part in enumerate(parts):
            if not same(part.prestrain, 0.0):
                diagram = part.law._diagram(OUTLINE_RAMP)
                _checks.require(
                    (part.prestrain >= diagram.limit_low) & (part.prestrain <= diagram.limit_high),
                    f"{kind}[{index}] starts past its law's strain limit; strains are plain ratios",
                    prestrain=part.prestrain,
                )


def displaced_area(region: Region, bar: Bar) -> Number:
    """The area of `region` that `bar` takes the place of, where bars are deducted."""
    if region.shape.fibres:
        raise InputError(
            "deduct_bars = True: fibres have no outline; take the bars off their areas"
        )
    area: Number = bar.area * region.shape._holds((bar.y, bar.z))
    return area


def _alike(parts: Sequence[_Part], *names: str) -> list[list[int]]:
    """The indices of `parts`, grouped by the named attributes."""
    groups: list[tuple[tuple[Any, ...], list[int]]] = []
    for index, part in enumerate(parts):
        key = tuple(getattr(part, name) for name in names)
        members = next((members for known, members in groups if same(known, key)), None)
        if members is None:
            groups.append((key, [index]))
        else:
            members.append(index)
    return [members for _, members in groups]


def _debonding(part: _Part) -> Number:
    return math.inf if part.eps_debond is None else part.eps_debond


def _initial_plane(region: Region, reference: Point) -> tuple[Number, Number, Number]:
    plane = region.added_at
    slopes = (0.0, 0.0) if plane is None else (plane.kappa_z, plane.kappa_y)
    return region._initial_strain(reference), *slopes


def _add_regions(builder: ModelBuilder, regions: Sequence[Region], reference: Point) -> None:
    """Adds regions of one material and initial strain, as one part."""
    polygons, circles, points = [], [], []
    for region in regions:
        shape = region.shape
        for vertices, hole in shape.polygons:
            slot = builder.add(number for vertex in vertices for number in vertex)
            polygons.append((slot, len(vertices), hole))
        circles += [(builder.add(circle), hole) for circle, hole in shape.circles]
        if shape.fibres:
            columns = [c.tolist() if c.ndim == 1 else np.moveaxis(c, -1, 0) for c in shape.fibres]
            slot = builder.add(n for fibre in zip(*columns, strict=True) for n in (*fibre, 0.0))
            points.append((slot, len(columns[0])))
    first = regions[0]
    diagram = first.law._diagram(FIBRE_RAMP if points else OUTLINE_RAMP)
    builder.add_part(
        diagram if first._concrete else diagram._replace(crack=math.inf),
        concrete=first._concrete,
        region=True,
        shrinks=first._concrete,
        prestrain=_initial_plane(first, reference),
        debonding=_debonding(first),
        polygons=polygons,
        circles=circles,
        points=points,
    )


def region_model(region: Region, reference: Point, shape: tuple[int, ...]) -> Model:
    builder = ModelBuilder(reference)
    _add_regions(builder, [region], reference)
    return builder.build(shape)


def section_model(
    regions: Sequence[Region],
    bars: Sequence[Bar],
    reference: Point,
    deduct_bars: bool,
    shape: tuple[int, ...],
) -> tuple[Model, list[list[int]]]:
    """The model, and for each bar the slots that hold its area or the area it displaces."""
    seed: tuple[Number, ...] = (0.0, 0.0, 0.0)
    for part in (*regions, *bars):
        if (plane := part.added_at) is not None:
            seed = (plane.strain_at(y=reference[0], z=reference[1]), plane.kappa_y, plane.kappa_z)
    builder = ModelBuilder(reference, seed)
    area_slots: list[list[int]] = [[] for _ in bars]

    def add_points(points: dict[int, tuple[Number, Number]]) -> list[tuple[int, int]]:
        slot = builder.add(n for k, rest in points.items() for n in (bars[k].y, bars[k].z, *rest))
        for position, k in enumerate(points):
            area_slots[k].append(slot + 4 * position + 2)
        return [(slot, len(points))]

    for members in _alike(regions, "law", "prestrain", "eps_debond", "added_at"):
        alike = [regions[k] for k in members]
        _add_regions(builder, alike, reference)
        if deduct_bars and bars:
            taken = [sum((displaced_area(region, bar) for region in alike), 0.0) for bar in bars]
            builder.add_part(
                alike[0].law._diagram(FIBRE_RAMP),
                concrete=False,
                shrinks=alike[0]._concrete,
                prestrain=_initial_plane(alike[0], reference),
                points=add_points({k: (-area, 0.0) for k, area in enumerate(taken)}),
            )
    for members in _alike(bars, "law", "eps_debond"):
        first = bars[members[0]]
        own = {k: (bars[k].area, bars[k]._initial_strain((bars[k].y, bars[k].z))) for k in members}
        builder.add_part(
            first.law._diagram(FIBRE_RAMP)._replace(crack=math.inf),
            concrete=first.law._concrete is True,
            debonding=_debonding(first),
            points=add_points(own),
        )
    return builder.build(shape), area_slots
