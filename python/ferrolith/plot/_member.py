"""Results along a member."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .. import _checks
from .._values import Array
from ..errors import InputError
from ..member import Member, MemberResult
from ..norms._glossary import Language
from ..norms.ec2 import Deflection
from . import _canvas
from ._canvas import AMBER, GREY, INK, RED, UNITS, Canvas, Into, number
from ._elevation import METRE, colour_of, draw_cracks, elevation, faces
from ._words import Words

# A result's attribute, its label and its unit.
_OF_MEMBER = {
    "N": ("N", "kN"),
    "V": ("V", "kN"),
    "M": ("M", "kNm"),
    "deflection": ("deflection", "mm"),
    "kappa": ("curvature", "1/km"),
    "eps_top": ("top strain", "mm/m"),
    "eps_bottom": ("bottom strain", "mm/m"),
}
_OF_BRANCHES = {
    "force": ("force in the branches", "kN"),
    "stress": ("stress in the branches", "MPa"),
    "slip": ("slip", "mm"),
    "bond_force": ("bond force", "kN/m"),
    "bond_stress": ("bond stress", "MPa"),
}
_QUANTITIES = _OF_MEMBER | _OF_BRANCHES
_DOWNWARD = ("M", "deflection", "kappa")  # a moment is drawn on the side that it stretches
_ABOVE: dict[str, Any] = {"loc": "lower right", "bbox_to_anchor": (1, 1), "borderaxespad": 0}


def _solved(result: MemberResult) -> None:
    _canvas.single("result", result, MemberResult, "a MemberResult, from Member.solve")
    if not result.ok:
        raise InputError(f"result: this case has nothing to draw; it is {result.status}")


def _top_panel(canvas: Canvas, ax: Axes, subject: Member | MemberResult) -> None:
    entries = elevation(canvas, ax, subject if isinstance(subject, Member) else subject.member)
    if isinstance(subject, MemberResult):
        draw_cracks(ax, subject.cracks)
        if np.any(subject.smeared):
            x, bottom, top = faces(subject.member, subject.x)
            depth, sagging = subject.tension_depth, subject.eps_bottom > subject.eps_top
            ends = np.where(sagging, (bottom, bottom + depth), (top - depth, top))
            look: Any = {"fc": AMBER, "alpha": 0.35, "lw": 0, "gid": "smeared"}
            zone = ax.fill_between(x / METRE, ends[0], ends[1], subject.smeared, **look)
            entries[canvas.words("smeared cracks")] = zone
    _canvas.legend(ax, entries, ncols=5, **_ABOVE)


def _along(canvas: Canvas, ax: Axes, name: str, x: Array, lines: list[tuple[Array, str]]) -> None:
    label, unit = _QUANTITIES[name]
    for values, colour in lines:
        ax.plot(x / METRE, values / UNITS[unit], color=colour, lw=1.3, gid=name)
        if len(lines) == 1:
            ax.fill_between(x / METRE, values / UNITS[unit], color=colour, alpha=0.1, lw=0)
    known = np.concatenate([values[np.isfinite(values)] for values, _ in lines]) / UNITS[unit]
    heading = canvas.label(label, unit)
    if len(known):
        heading += f":  {canvas.words('from {} to {}', number(known.min()), number(known.max()))}"
    if np.abs(known).max(initial=0) < 1e-6:
        ax.set_ylim(-1, 1)  # rounding is not magnified into a shape
    _canvas.title(ax, heading)
    ax.axhline(0, color=GREY, lw=0.6)
    ax.yaxis.set_inverted(name in _DOWNWARD)
    ax.locator_params(axis="y", nbins=4)


def member(
    result: MemberResult | Member,
    quantities: str | Iterable[str] | None = None,
    *,
    into: Into = None,
    language: Language = "en",
) -> Figure:
    """The member from the side and, under it, results along its length.

    Args:
        result: That of one stage; or a `Member`, which is drawn alone.
        quantities: Attributes of the result, a panel each: "N", "V", "M", "deflection",
            "kappa", "eps_top", "eps_bottom", and of the branches "force", "stress", "slip",
            "bond_force", "bond_stress". By default M, force, slip and deflection.
    """
    return draw_member(result, into, Words(language), quantities)


def draw_member(
    result: MemberResult | Member, into: Into, words: Words, quantities: Any = None
) -> Figure:
    if isinstance(result, Member):
        _canvas.single("result", result, Member, "a Member")
        if quantities is not None:
            raise InputError(f"quantities = {quantities!r}: a Member has none; solve it first")
        canvas = Canvas(into, words, 1.8)
        ax = canvas.panel()
        _top_panel(canvas, ax, result)
        ax.set_xlabel(canvas.label("x", "m"))
        return canvas.done()
    _solved(result)
    branches = len(result.member.branches)
    if quantities is None:
        quantities = ("M", "force", "slip", "deflection") if branches else ("M", "deflection")
    names = _checks.instances("quantities", quantities, str, 'a name, such as "slip"')
    for name in names:
        _checks.choice("quantities", name, tuple(_QUANTITIES))
        if name in _OF_BRANCHES and not branches:
            raise InputError(f"quantities = {name!r}: this member has no branches")
    if "bond_stress" in names and all(b.perimeter is None for b in result.member.branches):
        raise InputError("quantities = 'bond_stress': no branch has a diameter or a perimeter")
    canvas = Canvas(into, words, 1.6 + 1.1 * len(names))
    panels = canvas.panels(1 + len(names), sharex=True)
    _top_panel(canvas, panels[0], result)
    for ax, name in zip(panels[1:], names, strict=True):
        values = getattr(result, name)
        if name in _OF_MEMBER:
            lines = [(values, INK)]
        else:
            lines = [(values[:, k], colour_of(k)) for k in range(branches)]
        _along(canvas, ax, name, result.x, lines)
        ax.set_xmargin(0.02)
    panels[-1].set_xlabel(canvas.label("x", "m"))
    return canvas.done()


def cracks(result: MemberResult, *, into: Into = None, language: Language = "en") -> Figure:
    """The pattern of the cracks, and the width of each at the face that it opens from."""
    return draw_pattern(result, into, Words(language))


def draw_pattern(result: MemberResult, into: Into, words: Words) -> Figure:
    _solved(result)
    canvas = Canvas(into, words, 3.1)
    side, widths = canvas.panels(2, sharex=True, height_ratios=(1.2, 1))
    _top_panel(canvas, side, result)
    found = result.cracks
    heading = words("no discrete cracks")
    if found.count:
        widths.vlines(found.x / METRE, 0, found.width, color=RED, lw=1.3)
        widths.plot(found.x / METRE, found.width, "o", color=RED, ms=3, gid="width", clip_on=False)
        heading = canvas.label("crack width", "mm") + ":  "
        heading += words("at most {}; cracks: {}", number(found.width.max(), 3), found.count)
    else:
        widths.set_yticks([])
    _canvas.title(widths, heading)
    widths.set(xlabel=canvas.label("x", "m"), xmargin=0.02)
    widths.set_ylim(0, 1.1 * found.width.max(initial=0) or 1)
    return canvas.done()


def deflection(result: Deflection, *, into: Into = None, language: Language = "en") -> Figure:
    """The curvature and the deflection along a span, from `ec2.deflection` or its twin."""
    return draw_deflection(result, into, Words(language))


def draw_deflection(result: Deflection, into: Into, words: Words) -> Figure:
    _canvas.single("result", result, Deflection, "the result of ec2.deflection")
    canvas = Canvas(into, words, 3.0)
    above, below = canvas.panels(2, sharex=True)
    _along(canvas, above, "kappa", result.x, [(result.kappa, INK)])
    _along(canvas, below, "deflection", result.x, [(result.profile, colour_of(0))])
    if result.limit is not None:
        level = np.copysign(result.limit, result.deflection)
        line = below.axhline(level, color=RED, lw=1, ls="--", gid="limit")
        _canvas.legend(
            below, {f"{words('limit')}: {canvas.amount(result.limit, 'mm')}": line}, **_ABOVE
        )
    below.set_xlabel(canvas.label("x", "m"))
    return canvas.done()
