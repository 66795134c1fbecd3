"""A member from the side, with its depth stretched to fill the panel."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from .._values import Array
from ..member import Branch, Cracks, Member, Profile
from ..section._properties import face_levels
from ._canvas import CONCRETE, GREY, INK, SERIES, UNITS, Canvas

METRE = UNITS["m"]


def colour_of(branch: int) -> str:
    return SERIES[branch % len(SERIES)]


def _placed(member: Member) -> list[Any]:
    """The (x, section) pairs, from end to end."""
    placed = [(x, section) for x, section, _ in member._stations]
    return [(0.0, placed[0][1]), *placed, (member.length, placed[-1][1])]


def faces(member: Member, x: Any = None) -> tuple[Array, Array, Array]:
    """x, and the levels of the concrete's bottom and top there; by default at its corners."""
    at, bottom, top = np.array([(x, *face_levels(s.regions)) for x, s in _placed(member)], float).T
    return (at, bottom, top) if x is None else (x, np.interp(x, at, bottom), np.interp(x, at, top))


def _line(branch: Branch, start: Any, end: Any) -> tuple[Array, Array]:
    """A branch between two places: x in metres, and z."""
    if not isinstance(branch.z, Profile):
        return np.array([start, end]) / METRE, np.full(2, branch.z)
    pieces = np.array(branch.z._pieces(), float)
    corners = pieces[(pieces[:, 0] > start) & (pieces[:, 0] < end), 0]
    x = np.union1d(np.linspace(start, end, 101), corners)
    x0, x1, z0, middle, z1 = pieces[np.searchsorted(pieces[1:, 0], x, side="right")].T
    t = (x - x0) / (x1 - x0)
    return x / METRE, z0 + t * (z1 - z0) + 4 * t * (1 - t) * (middle - (z0 + z1) / 2)


def _branches(ax: Axes, member: Member) -> set[str]:
    """Draws them, and gives the kinds of hold that there are."""
    holds = set()
    for k, branch in enumerate(member.branches):
        colour, extent = colour_of(k), branch._extent(member.length)
        ax.plot(*_line(branch, *extent), color=colour, lw=1, ls=(0, (3, 2)), gid="branch")
        bonded: Any = 0.0
        for zone, (start, end) in zip(branch.bond, branch._zones(member.length), strict=True):
            if zone.G != 0:
                line = _line(branch, start, end)
                ax.plot(*line, color=colour, lw=2.2, solid_capstyle="butt", gid="bond")
                bonded += end - start
        for anchor in branch.anchors:
            x, z = _line(branch, anchor.x, anchor.x)
            ax.plot(x[0], z[0], "s", color=colour, ms=5, mec=INK, mew=0.6, zorder=4, gid="anchor")
        holds |= {"bonded"} if bonded else set()
        holds |= {"unbonded"} if bonded < 0.999 * (extent[1] - extent[0]) else set()
        holds |= {"anchor"} if branch.anchors else set()
    return holds


def elevation(canvas: Canvas, ax: Axes, member: Member) -> dict[str, Any]:
    """Draws the member, and gives the entries of its legend."""
    x, bottom, top = faces(member)
    ax.fill_between(x / METRE, bottom, top, fc=CONCRETE, ec=INK, lw=0.8, gid="concrete")
    placed = _placed(member)
    for (x0, left), (x1, right) in pairwise(placed):
        if x1 > x0:
            for levels in {
                (a.z, b.z) for a, b in zip(left.bars, right.bars, strict=True) if a.area
            }:
                ax.plot([x0 / METRE, x1 / METRE], levels, color=GREY, lw=0.9, gid="bars")
    holds = _branches(ax, member)
    for support in member.supports:
        _, low, high = faces(member, support.x)
        look: Any = {"color": INK, "clip_on": False, "gid": "support", "zorder": 3}
        if support.K_rotation > 0:
            ax.plot(np.full(2, support.x / METRE), [low, high], lw=4, **look)
        if support.K > 0:
            face = INK if np.isinf(support.K) else "white"
            ax.plot(support.x / METRE, low, marker=6, ms=9, mfc=face, mew=0.8, **look)
    ax.set_ylabel(canvas.label("z", "mm"))
    ax.use_sticky_edges = False
    ax.margins(0.02, 0.22)
    ax.grid(False)
    words = canvas.words
    entries = {
        words(f"branch {k}"): Line2D([], [], color=colour_of(k), lw=2.2)
        for k in range(len(member.branches) if len(member.branches) > 1 else 0)
    }
    colour = GREY if entries else colour_of(0)
    samples = {
        "bonded": Line2D([], [], color=colour, lw=2.2),
        "unbonded": Line2D([], [], color=colour, lw=1, ls=(0, (3, 2))),
        "anchor": Line2D([], [], color=colour, ls="", marker="s", ms=5, mec=INK, mew=0.6),
    }
    return entries | {words(name): line for name, line in samples.items() if name in holds}


def draw_cracks(ax: Axes, cracks: Cracks) -> None:
    """Each is a wedge from its face to its tip. Its mouth is in proportion to its width."""
    x, bottom, top = faces(cracks.member, cracks.x)
    face = np.where(cracks.side > 0, top, bottom)
    tip = face - cracks.side * cracks.height
    mouth = 0.003 * cracks.member.length * cracks.width / max(cracks.width.max(initial=0), 1e-12)
    for at, half, start, end in zip(x / METRE, mouth / METRE, face, tip, strict=True):
        ax.fill([at - half, at, at + half], [start, end, start], color=INK, lw=0.4, gid="crack")
