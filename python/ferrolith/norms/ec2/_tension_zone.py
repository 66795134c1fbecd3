"""What 7.3.4 of EN 1992-1-1 needs to know of a cracked section, found for each case."""

from __future__ import annotations

import math
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np

from ... import _checks, _machine
from ...section import Section, State
from .. import _formula, _linear
from .._bond import LUMPED
from .._face import Face, concrete_shapes, in_concrete
from ._cracking import HC_EFF

# Strains that differ by less than this share are uniform, and depths by this share are level.
_ROUNDING = 1e-9
# Steel deeper than this share of the tension zone is too near the neutral axis to hold a crack.
_REACH = 2 / 3
# The cover is that of the bars which, from the face inward, make up this share of the steel.
_LEADING = 1 / 4
_BLOCK = 65_536


class Steel(NamedTuple):
    """A bar as it is drawn. Its area is zero where it lies outside the concrete."""

    number: int
    y: Any
    z: Any
    area: Any
    diameter: Any
    E: Any
    tendon: Any


def bonded_steel(section: Section, diameter: Any, diameter_p: Any) -> list[Steel]:
    """`diameter` and `diameter_p` serve the bars and the tendons that have none of their own."""
    shapes, found = concrete_shapes(section), []
    moduli = {id(bar.law): bar.law for bar in section.bars}
    E = {key: law.modulus for key, law in moduli.items()}
    for number, bar in enumerate(section.bars):
        area, tendon = bar.area * in_concrete(shapes, bar.y, bar.z), _linear.is_tendon(bar)
        size: Any = bar.diameter
        if size is None:
            size = _pick(tendon, *(np.nan if d is None else d for d in (diameter_p, diameter)))
        if np.any(area):
            found.append(Steel(number, bar.y, bar.z, area, size, E[id(bar.law)], tendon))
    return found


def _pick(condition: Any, a: Any, b: Any) -> Any:
    """As `np.where`, but with no array made where all the cases agree."""
    return _formula.pick(condition, lambda: a, lambda: b)


def _settled(condition: Any) -> Any:
    return _pick(condition, True, False)


def stretched_face(state: State) -> tuple[Face, Any]:
    """The face toward which the strain grows, and the curvature; the bottom where there is none."""
    ky, kz = state.kappa_y, state.kappa_z
    section = state.section
    size = np.sqrt(section.regions[0].shape.area)
    noise = _ROUNDING * (abs(ky) + abs(state.eps0) / size)
    if not np.any(abs(kz) > noise):
        return Face(section, 0.0, _pick(ky < -noise, 1.0, -1.0)), abs(ky)
    kappa = np.sqrt(ky * ky + kz * kz)
    bent = kappa > noise
    with np.errstate(all="ignore"):
        return Face(section, _pick(bent, -kz / kappa, 0.0), _pick(bent, -ky / kappa, -1.0)), kappa


def measure(
    face: Face, steel: list[Steel], eps1: Any, eps2: Any, hc_eff: Any, threads: int | None
) -> dict[str, Any]:
    """The arguments of `crack_width` for a face with the strain `eps1`; `eps2` is the far one's.

    Many loads on one section are taken in blocks of like cases. A block fits the cache, and within
    it most of the geometry is the same number for every case.
    """
    shape = np.shape(eps1)
    fixed = (hc_eff, *(bar.diameter for bar in steel))
    if math.prod(shape) <= _BLOCK or face.section.batch_shape or any(map(np.ndim, fixed)):
        return _measured(face, steel, eps1, eps2, hc_eff)
    columns = [np.ravel(v) if np.ndim(v) else v for v in (face.ny, face.nz, eps1, eps2)]
    kinds = np.uint8(4) * (columns[1] > 0) + np.uint8(2) * (columns[2] > 0) + (columns[3] >= 0)
    places: list[Any] = []
    for kind in np.flatnonzero(np.bincount(kinds)):
        cases = np.flatnonzero(kinds == kind)
        for block in np.split(cases, range(_BLOCK, len(cases), _BLOCK)):
            unbroken = block[-1] - block[0] + 1 == len(block)
            places.append(slice(block[0], block[-1] + 1) if unbroken else block)

    def of_block(block: Any) -> dict[str, Any]:
        ny, nz, first, second = (v[block] if np.ndim(v) else v for v in columns)
        own = Face(face.section, ny, nz if np.ndim(ny) else np.ravel(nz)[0])
        return _measured(own, steel, first, second, hc_eff)

    with ThreadPoolExecutor(_machine.thread_count(threads)) as pool:
        blocks = list(zip(places, pool.map(of_block, places), strict=True))
    found = {"eps1": eps1, "eps2": eps2}
    for name in dict.fromkeys(name for _, part in blocks for name in part if name not in found):
        values = [part.get(name, 0.0) for _, part in blocks]
        if all(np.ndim(value) == 0 and value == values[0] for value in values):
            found[name] = values[0]
        else:
            whole = np.empty(math.prod(shape))
            for (block, _), value in zip(blocks, values, strict=True):
                whole[block] = value
            found[name] = whole.reshape(shape)
    return found


def _measured(face: Face, steel: list[Steel], eps1: Any, eps2: Any, hc_eff: Any) -> dict[str, Any]:
    h = face.height
    with np.errstate(all="ignore"):
        tie = _settled((eps2 >= 0) & (eps1 > 0))
        # The depth of the tension zone; in a member in tension each face has half the height.
        zone = _pick(eps1 > 0, _pick(tie, h / 2, h * eps1 / (eps1 - eps2)), 0.0)
        x = _pick(tie, 0.0, h - zone)
        depths = [face.depth(bar.y, bar.z) for bar in steel]
        areas, total, moment = [], np.float64(0), np.float64(0)
        outer: Any = (np.inf, 0.0, 0.0, 200e3)  # the depth, offset, diameter and modulus
        for bar, depth in zip(steel, depths, strict=True):
            share = _settled(depth < zone)
            if np.any(tie):  # a bar midway serves both faces
                share = _pick(tie & (abs(depth - zone) <= _ROUNDING * h), 0.5, share)
            area = bar.area * share
            areas.append(area)
            if np.any(area):
                total, moment = total + area, moment + area * depth
                # Of bars at one level the largest leads, then the stiffest, whatever their order.
                leads = (bar.diameter > outer[2]) | (
                    (bar.diameter == outer[2]) & (outer[3] < bar.E)
                )
                margin = _pick(leads, _ROUNDING, -_ROUNDING) * h
                nearer = _settled((area > 0) & (depth < outer[0] + margin))
                if np.any(nearer):
                    own = (depth, face.offset(bar.y, bar.z), bar.diameter, bar.E)
                    outer = tuple(_pick(nearer, a, b) for a, b in zip(own, outer, strict=True))
        held = _settled((total > 0) & (tie | (outer[0] <= _REACH * zone)))
        centroid = _pick(held, moment / total, 0.0)
        if hc_eff is None:
            hc_eff = _formula.evaluate(HC_EFF, {"h": h, "d": h - centroid, "x": x})
        # In a thin slab (h - x) / 3 may stop short of the outer layer, which counts all the same.
        reach = _pick(
            held, np.fmax(hc_eff + _ROUNDING * h, outer[0] + np.nan_to_num(outer[2])), -1.0
        )
        areas = [
            a * _settled(t <= reach) if np.any(a) else 0.0
            for a, t in zip(areas, depths, strict=True)
        ]
        b = _pick(held, face.area(hc_eff) / hc_eff, 0.0)
        depth = _pick(held, outer[0], 0.0)
        sizes = _sizes(steel, areas)
        c = _pick(held, face.distance_ahead(depth, outer[1]) - outer[2] / 2, 0.0)
        _checks.require(~np.less(c, 0), "a bar breaks the concrete's surface", c=c)
        c = _cover(face, steel, depths, areas, depth - outer[2] / 2, c)
        strain = np.maximum(eps1 - (eps1 - eps2) * (depth / h), 0)
        spacing = _spacing(face, steel, areas, centroid, b, sizes.pop("count"), c)
    found = {"sigma_s": outer[3] * strain, "Es": outer[3], "h": h, "d": h - centroid, "x": x}
    return {**found, "c": c, "b": b, "spacing": spacing, "eps1": eps1, "eps2": eps2, **sizes}


def _cover(
    face: Face, steel: list[Steel], depths: list[Any], areas: list[Any], surface: Any, c: Any
) -> Any:
    """The outermost bar's cover `c`, or the greater one of the bars that hold the cracks.

    A light bar ahead of the main ones does not set the spacing of cracks, and its small cover
    would make them too narrow in (7.11). `surface` is the depth of the outermost bar's surface.
    """
    counted = [
        (area, depth - np.nan_to_num(bar.diameter) / 2, depth, bar)
        for bar, depth, area in zip(steel, depths, areas, strict=True)
        if np.any(area)
    ]
    enough = _LEADING * (1 - _ROUNDING) * sum(row[0] for row in counted)
    level = surface + _ROUNDING * face.height
    light = sum(area * (own <= level) for area, own, _, _ in counted) < enough
    if not np.any(light):
        return c
    rows = [(*row[:3], face.offset(row[3].y, row[3].z)) for row in counted]
    flat = np.broadcast_arrays(light, *(value for row in rows for value in row))[1:]
    area, surfaces, centres, offsets = (np.stack(flat[k::4], axis=-1) for k in range(4))
    order = np.argsort(surfaces, axis=-1)
    reached = np.take_along_axis(area, order, -1).cumsum(axis=-1) >= np.asarray(enough)[..., None]
    index = np.take_along_axis(order, reached.argmax(axis=-1)[..., None], -1)
    front, centre, offset = (
        np.take_along_axis(v, index, -1)[..., 0] for v in (surfaces, centres, offsets)
    )
    return _pick(light, np.fmax(c, face.distance_ahead(centre, offset) - (centre - front)), c)


def _sizes(steel: list[Steel], areas: list[Any]) -> dict[str, Any]:
    """The areas of the bars and of the tendons that count, and their diameters by (7.12)."""
    sums: dict[bool, list[Any]] = {False: [0.0, 0.0], True: [0.0, 0.0]}
    count: Any = 0.0
    for bar, area in zip(steel, areas, strict=True):
        if not np.any(area):
            continue
        rule = (
            f"bars[{bar.number}] holds the cracks and has no diameter: give it one, or pass "
            f"{'diameter_p' if np.any(bar.tendon) else 'diameter'}"
        )
        _checks.require((area == 0) | (bar.diameter > 0), rule, area=area)
        perimeter = _pick(bar.diameter > 0, area / bar.diameter, 0.0)
        # A bar that two faces share has its whole place in each one's row.
        one = math.pi / 4 * bar.diameter**2
        count = count + (area > 0) * _pick(bar.diameter > 0, np.divide(bar.area, one), 0.0)
        for tendon, pair in sums.items():
            if np.any(own := bar.tendon == tendon):
                pair[0], pair[1] = (
                    pair[0] + _pick(own, area, 0.0),
                    pair[1] + _pick(own, perimeter, 0.0),
                )
    found = {"count": count}
    for tendon, names in ((False, ("As", "diameter")), (True, ("Ap", "diameter_p"))):
        area, perimeter = sums[tendon]
        if not tendon or np.any(area):
            found[names[0]] = area
            found[names[1]] = _pick(area > 0, np.divide(area, perimeter), 0.0)
    return found


def _spacing(
    face: Face, steel: list[Steel], areas: list[Any], depth: Any, b: Any, count: Any, c: Any
) -> Any:
    """The widest gap in concrete between neighbouring bars, along the face.

    Where the bars' own places are not drawn, or there is one, it is the width for each bar.
    """
    offsets = []
    lumped: Any = False
    for bar, area in zip(steel, areas, strict=True):
        if np.any(area):
            offsets.append(_pick(area > 0, face.offset(bar.y, bar.z), np.nan))
            if np.any(several := bar.area >= LUMPED * math.pi / 4 * bar.diameter**2):
                lumped = lumped | (several & (area > 0))
    widest: Any = 0.0
    if len(offsets) > 1 and not np.all(lumped):
        ordered = np.sort(np.stack(np.broadcast_arrays(*offsets), axis=-1), axis=-1)
        for k in range(len(offsets) - 1):
            gap = ordered[..., k + 1] - ordered[..., k]
            # Only a gap that could pass the norm's limit is worth asking whether it spans a void.
            if np.any(wide := gap > 5 * c):
                gap = _pick(wide & ~face.holds(depth, ordered[..., k] + gap / 2), 0.0, gap)
            widest = np.fmax(widest, gap)
    drawn = np.logical_not(lumped) & (widest > _ROUNDING * face.height)
    return _pick(drawn, widest, _pick(count > 0, np.divide(b, count), 0.0))
