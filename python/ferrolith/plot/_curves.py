"""One quantity against another: laws, state curves and the path of a member to failure."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._values import Array
from ..errors import InputError
from ..laws import Law
from ..laws._bond import BondLaw
from ..laws._law import OUTLINE_RAMP
from ..member import FailurePath
from ..norms._glossary import Language
from ..section import Curve, State
from . import _canvas
from ._canvas import INK, SERIES, UNITS, Canvas, Into, number
from ._words import Words

_SAMPLES = 121
_ENDLESS = 0.002  # how far a law with no limit and no corner is drawn
_FEW = 25  # points, which are then marked so that the chords between them are not taken for results
_MARKERS = {"cracking": "D", "first yield": "s", "peak": "^", "ultimate": "X"}


def _corners(law: Law) -> Array:
    ends = np.array([end for p in law._diagram(OUTLINE_RAMP).pieces for end in (p.lo, p.hi)], float)
    finite: Array = ends[np.isfinite(ends)]
    return finite


def _limits(law: Law) -> Array:
    diagram = law._diagram(OUTLINE_RAMP)
    return np.array([diagram.limit_low, diagram.limit_high], float)


def strains_between(law: Law, low: float, high: float) -> Array:
    """Rising strains from `low` to `high` that miss no corner, jump or curve of the law."""
    corners = _corners(law)
    near = np.concatenate([corners - 1e-12, corners, corners + 1e-12, [0.0]])
    parts = [np.linspace(low, high, _SAMPLES), near[(near > low) & (near < high)]]
    if low < 0 < high:
        parts.append(np.linspace(low, 0, _SAMPLES))
    return np.unique(np.concatenate(parts))


def _law_points(law: Law | BondLaw) -> tuple[Array, Array]:
    if isinstance(law, BondLaw):
        slips = np.array([0.0, *law._points()[0]])
        slips = np.append(slips, 1.25 * slips[-1])
        return slips, law.stress(slips)
    limits = _limits(law)
    reach = np.abs([0.0, *_corners(law), *limits[np.isfinite(limits)]]).max() or _ENDLESS
    corners = np.append(_corners(law), 0.0)
    # With no limit, a side is drawn well past its last corner; not far, if it carries nothing.
    beyond = [
        end + sense * reach * (1.0 if law.stress(end + sense * reach) else 0.15)
        for end, sense in ((corners.min(), -1), (corners.max(), 1))
    ]
    strain = strains_between(law, *np.where(np.isfinite(limits), limits, beyond))
    return strain / UNITS["mm/m"], law.stress(strain)


def law(
    law: Law | BondLaw | Mapping[str, Law] | Mapping[str, BondLaw],
    *,
    into: Into = None,
    language: Language = "en",
) -> Figure:
    """Stress against strain, with a dot at each strain limit; or bond stress against slip.

    A dict of laws is drawn together, with its keys as the legend.
    """
    return draw_law(law, into, Words(language))


def draw_law(given: Any, into: Into, words: Words) -> Figure:
    kinds: Any = Law | BondLaw
    laws: dict[str, Any] = _canvas.by_name("law", given, kinds, "a law, or a dict of laws")
    bond = {isinstance(each, BondLaw) for each in laws.values()}
    if len(bond) > 1:
        raise InputError("law: laws of bond and laws of stress have other axes; draw them apart")
    canvas = Canvas(into, words, 2.1, 3.3) if "" in laws else Canvas(into, words, 3.2, 5.0)
    ax, entries = canvas.panel(), {}
    for (name, each), colour in zip(laws.items(), cycle(SERIES)):
        x, y = _law_points(each)
        (entries[name],) = ax.plot(x, y, color=colour, lw=1.5, gid="law")
        if isinstance(each, Law):
            ends = np.array([0, -1])[np.isfinite(_limits(each))]
            ax.plot(x[ends], y[ends], "o", color=colour, ms=4, gid="limits")
    x_label, y_label = (
        (("slip", "mm"), "bond stress") if bond.pop() else (("strain", "mm/m"), "stress")
    )
    ax.set(xlabel=canvas.label(*x_label), ylabel=canvas.label(y_label, "MPa"))
    _canvas.zero_lines(ax)
    _canvas.legend(ax, {name: line for name, line in entries.items() if name})
    return canvas.done()


def _mark(ax: Axes, key: str, x: float, y: float, colour: str) -> Any:
    size = 9 if key == "peak" else 6  # the peak is often the end too, and shows from under it
    face = colour if key == "ultimate" else "white"
    return ax.plot(x, y, _MARKERS[key], ms=size, mec=colour, mfc=face, mew=1.1, gid=key)[0]


def _through(line: Array, keys: list[Array]) -> Array:
    """The rows (order, x, y), with the key points that lie among them put in their places."""
    found = line[np.isfinite(line[:, 0])]
    if not len(found) or np.any(np.diff(found[:, 0]) < 0):
        return line
    for key in keys:
        if found[0, 0] < key[0] < found[-1, 0]:
            line = np.insert(line, np.argmax(line[:, 0] >= key[0]), key, axis=0)
    return line


def curve(
    curve: Curve | Mapping[str, Curve], *, into: Into = None, language: Language = "en"
) -> Figure:
    """A state curve with its key points: the moment against the curvature.

    At a fixed eccentricity it is the compressive force against the concrete's greatest shortening.
    A dict of curves is drawn together, with its keys as the legend.
    """
    return draw_curve(curve, into, Words(language))


def draw_curve(given: Any, into: Into, words: Words) -> Figure:
    curves = _canvas.by_name("curve", given, Curve, "a Curve, or a dict of curves", 1)
    fixed = {each._arguments["path"][0] for each in curves.values()}
    if len(fixed) > 1:
        raise InputError(
            "curve: those at a fixed force and at a fixed eccentricity have other axes"
        )
    bending = fixed == {"N"}
    units = ("1/km", "kNm") if bending else ("mm/m", "kN")
    names = ("curvature", "M") if bending else ("greatest shortening", "compressive force")

    def rows(state: State) -> Array:
        x, y = (state.kappa, state.M) if bending else (-state.eps_min, -state.N)
        return np.stack([x, x / UNITS[units[0]], y / UNITS[units[1]]], axis=-1)

    canvas = Canvas(into, words, 3.5)
    ax, lines, marks = canvas.panel(), {}, {}
    for (name, each), colour in zip(curves.items(), cycle(SERIES)):
        states = (each.cracking, each.first_yield, each.peak, each.ultimate)
        keys = {key: state for key, state in zip(_MARKERS, states, strict=True) if state.ok}
        points = rows(each)
        if bending and np.any(np.diff(points[each.ok, 0]) < 0):
            points = points[np.argsort(points[:, 0])]  # curvatures may be listed in any order
        line = _through(points, [rows(key) for key in keys.values()])
        (lines[name],) = ax.plot(line[:, 1], line[:, 2], color=colour, lw=1.6, gid="curve")
        if len(points) <= _FEW:
            ax.plot(points[:, 1], points[:, 2], ".", color=colour, ms=5)
        for key, state in keys.items():
            _, x, y = rows(state)
            label = words(key)
            if not name:
                label += f": {number(y)} {words(units[1])}, {number(x)} {words(units[0])}"
                label += f" ({words(state.governs)})" * (key == "ultimate")
            marks[label] = _mark(ax, key, x, y, colour if name else INK)
        if not name:
            held = each._arguments["path"][1]
            heading = (
                f"N = {canvas.amount(held, 'kN')}"
                if bending
                else f"e = {canvas.amount(held, 'mm')}"
            )
            _canvas.title(ax, heading + without_result(words, each))
    ax.set(xlabel=canvas.label(names[0], units[0]), ylabel=canvas.label(names[1], units[1]))
    _canvas.zero_lines(ax)
    _canvas.legend(
        ax, {**{name: line for name, line in lines.items() if name}, **marks}, loc="best"
    )
    return canvas.done()


def without_result(words: Words, states: State) -> str:
    """For a title: a gap in a line is never left unexplained."""
    failed = np.count_nonzero(~states.ok)
    return f"     {words('points with no result: {}', failed)}" if failed else ""


def load_deflection(
    path: FailurePath | Mapping[str, FailurePath], *, into: Into = None, language: Language = "en"
) -> Figure:
    """The factor on the loads against the greatest deflection, from `Member.to_failure`.

    A dict of paths is drawn together, with its keys as the legend.
    """
    return draw_path(path, into, Words(language))


def draw_path(given: Any, into: Into, words: Words) -> Figure:
    paths = _canvas.by_name("path", given, FailurePath, "a FailurePath, or a dict of them")
    canvas = Canvas(into, words, 3.3)
    ax, entries = canvas.panel(), {}
    for (name, path), colour in zip(paths.items(), cycle(SERIES)):
        x, y = path.deflection, path.load_factor
        (line,) = ax.plot(x, y, color=colour, lw=1.6, gid="path")
        ending = (
            words(f"no failure was reached: {path.status}, {path.governs}") if not path.ok else ""
        )
        if path.ok and len(y):
            ending = f"{words('ultimate load factor')}: {number(path.ultimate_factor)}"
            ending += f" ({words(path.governs)})"
            peak = _mark(
                ax, "peak", x[np.nanargmax(y)], path.ultimate_factor, colour if name else INK
            )
            line = line if name else peak
        # Not the least load at which any crack opened: the load drops, and the next may come lower.
        if not name and len(y) and (cracked := int(np.argmax(path.crack_count > 0))):
            mark = _mark(ax, "cracking", x[cracked - 1], y[cracked - 1], INK)
            entries[f"{words('first crack')}: {number(y[cracked - 1])}"] = mark
        entries[f"{name}, {ending}" if name else ending] = line
    ax.set(xlabel=canvas.label("greatest deflection", "mm"), ylabel=words("load factor"))
    _canvas.zero_lines(ax)
    _canvas.legend(ax, entries, loc="best")
    return canvas.done()
