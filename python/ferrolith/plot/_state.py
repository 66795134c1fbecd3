"""A section beside its diagrams of strain and stress.

The section is turned until its neutral axis is level, so that all the panels share one vertical
axis: the distance across the neutral axis. Under My alone that is z.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._values import Array
from ..errors import InputError
from ..laws._law import OUTLINE_RAMP
from ..norms._glossary import Language
from ..section import State
from . import _canvas, _section
from ._canvas import BLUE, GREY, INK, NORMAL, RED, SMALL, Canvas, Into, number
from ._curves import strains_between
from ._words import Words

_FLAT = 1e-10  # a difference of strain across a section that is only rounding
_WIDEST = 2.5  # width over depth; a flatter section has its depth stretched


@dataclass(frozen=True)
class _View:
    up: Array  # the unit vector in (y, z) that points up the page

    def __call__(self, points: Any) -> Array:
        turn = np.array([[self.up[1], self.up[0]], [-self.up[0], self.up[1]]])
        moved: Array = np.asarray(points, float) @ turn
        return moved


class _Profile(NamedTuple):
    """A region along the line from its least to its greatest strain."""

    concrete: bool
    level: Array
    strain: Array
    stress: Array
    compressed: Any  # the area


def _view(state: State, size: float) -> _View:
    slope = np.array([state.kappa_z, state.kappa_y])
    slope = np.where(np.abs(slope) < 1e-6 * np.abs(slope).max(), 0.0, slope)
    if np.hypot(*slope) * size < _FLAT:
        return _View(np.array([0.0, 1.0]))
    return _View(slope / np.hypot(*slope) * (np.sign(slope[1]) or np.sign(slope[0])))


def _profile(state: State, index: int, ends: Array, view: _View, size: float) -> _Profile:
    region = state.section.regions[index]
    area, shape, before = _section.area_of(region.shape), region.shape, region.added_at
    slope = np.array([state.kappa_z, state.kappa_y])  # the strain falls along this
    slope = slope - (0.0 if before is None else np.array([before.kappa_z, before.kappa_y]))
    flat = ends[1] - ends[0] < _FLAT
    along = view.up if flat else slope / np.hypot(*slope)
    points = [np.array(vertices, float) for vertices, _ in shape.polygons]
    points += [np.array([y, z]) + r * np.array([along, -along]) for (y, z, r), _ in shape.circles]
    points += [np.stack(np.broadcast_arrays(*shape.fibres[:2]), -1)] if shape.fibres else []
    corners = np.concatenate(points)
    first, last = corners[np.argmax(corners @ along)], corners[np.argmin(corners @ along)]
    strain = ends if flat else strains_between(region.law, *ends)
    share = np.array([0.0, 1.0]) if flat else (strain - ends[0]) / (ends[1] - ends[0])
    level = (first + np.outer(share, last - first)) @ view.up
    compressed = area if ends[0] < -_FLAT else shapely.Polygon()
    if ends[0] < -_FLAT and ends[1] > 0:
        zero = first + (last - first) * ends[0] / (ends[0] - ends[1])
        side, out = 2 * size * np.array([along[1], -along[0]]), 2 * size * along
        half = shapely.Polygon([zero - side, zero + side, zero + side + out, zero - side + out])
        compressed = shapely.intersection(shapely.get_parts(area), half)
    stress = region.law._evaluate(strain, OUTLINE_RAMP, 0)
    return _Profile(region._concrete, level, strain, stress, compressed)


class _Diagram:
    """One panel. It gathers its values, and writes as many of them as have room."""

    def __init__(self, ax: Axes, name: str, heading: str) -> None:
        self.ax, self.name = ax, name
        self.marks: list[tuple[float, float]] = []
        ax.set_axis_off()
        ax.set_title(heading, fontsize=SMALL, color=INK)

    def region(self, level: Array, values: Array) -> None:
        for colour, part in ((BLUE, np.minimum(values, 0)), (RED, np.maximum(values, 0))):
            self.ax.fill_betweenx(level, part, fc=colour, alpha=0.25, lw=0)
        self.ax.plot(
            [0, *values, 0], [level[0], *level, level[-1]], color=INK, lw=0.9, gid=self.name
        )
        self.marks += [(values[k], level[k]) for k in (0, -1)]
        for signed in (values, -values):
            peak = np.argmax(signed)
            if signed[peak] > 1.005 * max(signed[0], signed[-1], 0):
                self.marks.append((values[peak], level[peak]))

    def bars(self, level: Array, values: Array) -> None:
        colours = [BLUE if value < 0 else RED for value in values]
        self.ax.hlines(level, 0, values, colors=colours, lw=1.3)
        self.ax.scatter(values, level, s=12, c=colours, zorder=3, gid=f"bar {self.name}")
        self.marks += list(zip(values, level, strict=True))

    def finish(self, bottom: float, top: float, room: float, digits: int) -> None:
        """`room` is the height of a line of text."""
        values = [0.0, *(value for value, _ in self.marks)]
        span = max(max(values) - min(values), 1e-6)
        self.ax.set_xlim(min(values) - 0.55 * span, max(values) + 0.55 * span)
        self.ax.plot([0, 0], [bottom, top], color=GREY, lw=0.7)
        written: list[tuple[float, float]] = []
        for value, level in sorted(self.marks, key=lambda mark: -abs(mark[0])):
            clear = all(abs(level - at) > room or value * other < 0 for other, at in written)
            if clear and abs(value) > 1e-4 * span:
                written.append((value, level))
                # Beyond whatever else reaches this level, so that no line runs through the text.
                near = [v for v, at in self.marks if abs(at - level) < room / 2 and v * value > 0]
                side = (math.copysign(4, value), 0)
                _canvas.note(self.ax, number(value, digits), (max(near, key=abs), level), side)


def _heading(canvas: Canvas, state: State) -> str:
    forces = [("N", state.N, "kN"), ("My", state.My, "kNm"), ("Mz", state.Mz, "kNm")]
    parts = [f"{name} = {canvas.amount(value, unit)}" for name, value, unit in forces]
    if state.governs != "none":
        parts.append(f"{canvas.words('governed by')}: {canvas.words(state.governs)}")
    return "     ".join(parts)


def _axes_cross(ax: Axes, state: State, view: _View, length: float) -> None:
    origin = view([state.section.reference])[0]
    for name, tip in zip("yz", origin + length * view(np.eye(2)), strict=True):
        arrow = {"arrowstyle": "<-", "color": INK, "lw": 0.7, "shrinkA": 0, "shrinkB": 0}
        look: Any = {"fontsize": SMALL, "color": INK, "ha": "center", "va": "center"}
        ax.annotate(name, tuple(origin), tuple(tip), arrowprops=arrow, **look)


def state(state: State, *, into: Into = None, language: Language = "en") -> Figure:
    """The section with its compressed zone, and the strains and stresses across it.

    If the neutral axis is inclined, the section is drawn turned so that the axis is level.
    """
    return draw_state(state, into, Words(language))


def draw_state(state: State, into: Into, words: Words) -> Figure:
    _canvas.single("state", state, State, "a State, such as section.capacity()")
    if not state.ok:
        raise InputError(f"state: this case has no strains to draw; it is {state.status}")
    section, kept = state.section, _section.present(state.section)
    bars = [section.bars[k] for k in kept]
    centres = np.array([(bar.y, bar.z) for bar in bars], float).reshape(-1, 2)
    outlines = (shapely.get_coordinates(_section.area_of(r.shape)) for r in section.regions)
    points = np.concatenate([centres, *outlines])
    size = float(np.hypot(*np.ptp(points, axis=0)))
    view = _view(state, size)
    (left, bottom), (right, top) = view(points).min(axis=0), view(points).max(axis=0)
    profiles = [_profile(state, k, e, view, size) for k, e in enumerate(state.region_strain)]

    panels = {"strain": ("strain", "mm/m")}
    if any(profile.concrete for profile in profiles):
        panels["stress"] = ("stress in\nthe concrete", "MPa")
    if bars or not all(profile.concrete for profile in profiles):
        panels["reinforcement"] = ("stress in the\nreinforcement", "MPa")
    width, depth = right - left, top - bottom
    stretch = max(1, math.ceil(width / depth / _WIDEST - 0.2))
    each = max(0.78 * depth * stretch, 0.5 * width)
    start, pad = right + 0.1 * each, 0.07 * depth
    edge = min(left, right - 0.45 * each) - 0.04 * each
    inches = (_canvas.WIDTH - 0.2) / (start + 3 * each - edge)  # to a millimetre of width
    canvas = Canvas(into, words, 1.14 * depth * stretch * inches + 1.02)
    ax = canvas.panel()
    ax.set(xlim=(edge, start + 3 * each), ylim=(bottom - pad, top + pad), aspect=stretch)
    ax.set_axis_off()
    ax.set_title(_heading(canvas, state), loc="left", fontsize=NORMAL, color=INK, pad=34, y=1.0)

    _section.draw_regions(ax, section, view)
    for profile in profiles:
        _section.fill(ax, profile.compressed, view, fc=BLUE, alpha=0.25, lw=0, gid="compressed")
    stress, levels = state.bar_stress[kept], centres @ view.up
    _section.draw_bars(ax, bars, [BLUE if s < 0 else RED if s > 0 else INK for s in stress], view)

    diagrams = {}
    for k, (name, (heading, unit)) in enumerate(panels.items()):
        box = (start + k * each, bottom - pad, each, depth + 2 * pad)
        inset = ax.inset_axes(box, transform=ax.transData, ylim=ax.get_ylim())
        diagrams[name] = _Diagram(inset, name, canvas.label(heading, unit))
    for profile in profiles:
        diagrams["strain"].region(profile.level, profile.strain / _canvas.UNITS["mm/m"])
        name = "stress" if profile.concrete else "reinforcement"
        diagrams[name].region(profile.level, profile.stress)
    if bars:
        diagrams["strain"].bars(levels, state.bar_strain[kept] / _canvas.UNITS["mm/m"])
        diagrams["reinforcement"].bars(levels, stress)
    for diagram in diagrams.values():
        diagram.finish(bottom, top, 0.125 / (inches * stretch), 3)

    remarks = []
    crossed = [p for p in profiles if p.concrete and p.strain[0] < -_FLAT and p.strain[-1] > _FLAT]
    for level in {round(float(np.interp(0, p.strain, p.level)), 6) for p in crossed}:
        reach = [left - 0.03 * each, start + len(panels) * each]
        ax.plot(reach, [level, level], color=GREY, lw=0.7, ls=(0, (7, 2, 1, 2)), gid="neutral axis")
    if 0 < state.neutral_axis_depth < math.inf:
        remarks.append(
            f"{words('neutral-axis depth')} {canvas.amount(state.neutral_axis_depth, 'mm')}"
        )
    if view.up[0]:
        _axes_cross(ax, state, view, 0.25 * min(width, depth))
        angle = abs(math.degrees(math.atan2(*view.up)))
        remarks.append(words("drawn turned by {}°", number(angle, 3)))
    if stretch > 1:
        remarks.append(words("depth drawn {} times its size", stretch))
    remarks.append(words("compression is negative"))
    ax.text(0, -0.01, ";  ".join(remarks), transform=ax.transAxes, va="top", size=SMALL, color=GREY)
    return canvas.done()
