"""Interaction diagrams, and the loads on them."""

from __future__ import annotations

import math
from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from .. import _checks
from .._values import Array
from ..errors import BeyondCapacityError, InputError
from ..norms._glossary import Language
from ..section import InteractionDiagram, Section
from . import _canvas
from ._canvas import BLUE, GREEN, GREY, INK, NORMAL, RED, SMALL, UNITS, Canvas, Into, number
from ._curves import without_result
from ._words import Words

_UNIT = {"N": "kN", "M": "kNm", "My": "kNm", "Mz": "kNm"}
_MARKERS = {
    "compression": "^",
    "tension": "v",
    "bending": "s",
    "greatest moment": "D",
    "balanced": "o",
}
_MOST_LABELS, _MOST_VECTORS, _MOST_PANELS = 8, 2000, 4


def _axes_of(diagram: InteractionDiagram) -> tuple[str, ...]:
    if diagram._extra_axes == 2:
        return "My", "Mz", "N"
    return ("My", "Mz") if diagram._direction is None else ("M", "N")


def _shown(source: Any, names: tuple[str, ...]) -> list[Any]:
    return [getattr(source, name) / UNITS[_UNIT[name]] for name in names]


def _flat(**loads: ArrayLike) -> list[Array]:
    checked = {name: _checks.load(name, value) for name, value in loads.items()}
    _checks.shape_of(**checked)
    return [np.ravel(column) for column in np.broadcast_arrays(*checked.values())]


def _outline(canvas: Canvas, ax: Axes, diagram: InteractionDiagram) -> None:
    names = _axes_of(diagram)
    x, y = _shown(diagram, names)
    ax.plot(x, y, color=BLUE, lw=1.6, gid="diagram")
    if np.all(diagram.ok):
        ax.fill(x, y, color=BLUE, alpha=0.08, lw=0)
    ax.set(xlabel=canvas.label(names[0], "kNm"), ylabel=canvas.label(names[1], _UNIT[names[1]]))
    _canvas.zero_lines(ax)
    if names[1] == "N":
        ax.yaxis.set_inverted(True)  # compression is up, as these diagrams are read
        cos, sin = (float(np.ravel(n)[0]) for n in diagram._direction or ())
        angle = number(math.degrees(math.atan2(sin, cos)))
        heading = {"0": "M = My", "90": "M = Mz"}.get(angle) or canvas.words(
            "M at {}° from My", angle
        )
    else:
        ax.set_aspect("equal", adjustable="datalim")
        forces = diagram.N[diagram.ok]
        heading = f"N = {canvas.amount(forces[0], 'kN')}" if len(forces) else ""
    _canvas.title(ax, heading + without_result(canvas.words, diagram))


def _key_points(canvas: Canvas, ax: Axes, diagram: InteractionDiagram) -> dict[str, Any]:
    names, entries = _axes_of(diagram), {}
    for name, key in diagram.key_points.items():
        if not key.ok:
            continue
        marker = (
            _MARKERS.get(name.removesuffix(" reversed"))
            or "^>v<"[("+Mz", "+My", "-Mz", "-My").index(name)]
        )
        (mark,) = ax.plot(*_shown(key, names), marker, ms=5.5, mec=INK, mfc="white", gid=name)
        if names[1] == "Mz":
            entries[f"{name[1:]} = {canvas.amount(getattr(key, name[1:]), 'kNm')}"] = mark
        elif not name.endswith(" reversed"):
            values = f"N = {canvas.amount(key.N, 'kN')}, M = {canvas.amount(key.M, 'kNm')}"
            entries[f"{canvas.words(name)}\n{values}"] = mark
    return entries


def _dots(ax: Axes, points: list[Array], marker: str, colour: str, name: str) -> Any:
    many = len(points[0]) > _MOST_VECTORS
    look: Any = {"color": colour, "ms": 2 if many else 5.5, "mew": 0, "rasterized": many}
    return ax.plot(*points, marker, zorder=4, gid=name, **look)[0]


def _surface(canvas: Canvas, diagram: InteractionDiagram) -> Any:
    ax: Any = canvas.figure.add_subplot(projection="3d", facecolor="white")
    x, y, z = _shown(diagram, ("My", "Mz", "N"))
    for ring in zip(x, y, z, strict=True):
        ax.plot(*ring, color=BLUE, lw=0.7, gid="diagram")
    for k in range(0, x.shape[1] - 1, max(1, x.shape[1] // 12)):
        ax.plot(x[:, k], y[:, k], z[:, k], color=GREY, lw=0.4)
    for axis, name in ((ax.xaxis, "My"), (ax.yaxis, "Mz"), (ax.zaxis, "N")):
        axis.set_label_text(canvas.label(name, _UNIT[name]), fontsize=NORMAL, color=INK)
        axis.set_pane_color("white")
        axis.labelpad = 10 if name == "N" else 4
    ax.tick_params(labelsize=SMALL, labelcolor=INK)
    ax.locator_params(nbins=5)
    ax.grid(False)
    ax.invert_zaxis()
    ax.view_init(elev=18, azim=-55)
    ax.set_box_aspect((1, 1, 1.1), zoom=0.88)
    _canvas.title(ax, without_result(canvas.words, diagram).strip())
    return ax


def interaction(
    diagram: InteractionDiagram,
    *,
    N: ArrayLike | None = None,
    M: ArrayLike | None = None,
    My: ArrayLike | None = None,
    Mz: ArrayLike | None = None,
    into: Into = None,
    language: Language = "en",
) -> Figure:
    """An N-M diagram, an My-Mz diagram or the whole surface, with any loads as points.

    The loads, in N and mm, are given by the diagram's own axes: `N` and `M`; `My` and `Mz`; or
    `N`, `My` and `Mz`. They are drawn and not judged: for verdicts see `utilisation`.
    """
    loads = {"N": N, "M": M, "My": My, "Mz": Mz}
    return draw_diagram(diagram, into, Words(language), **loads)


def draw_diagram(diagram: InteractionDiagram, into: Into, words: Words, **loads: Any) -> Figure:
    axes = getattr(diagram, "_extra_axes", 0)
    _canvas.single("diagram", diagram, InteractionDiagram, "such as section.nm_diagram()", axes)
    names = _axes_of(diagram)
    given = [name for name, value in loads.items() if value is not None]
    if given and set(given) != set(names):
        raise InputError(
            f"the loads are given as {' and '.join(given)}, and this diagram's axes are "
            f"{' and '.join(names)}: give just those"
        )
    columns = _flat(**{name: loads[name] for name in names}) if given else []
    if len(names) == 3:
        canvas = Canvas(into, words, 4.6, 5.4)
        ax, entries = _surface(canvas, diagram), {}
    else:
        canvas = Canvas(into, words, 3.9)
        ax = canvas.panel()
        _outline(canvas, ax, diagram)
        entries = _key_points(canvas, ax, diagram)
    if given:
        points = [c / UNITS[_UNIT[name]] for c, name in zip(columns, names, strict=True)]
        entries[words("loads")] = _dots(ax, points, "o", INK, "loads")
    _canvas.legend(ax, entries, **(_canvas.BESIDE if len(names) == 2 else {}), labelspacing=0.8)
    return canvas.done()


def utilisation(
    section: Section,
    N: ArrayLike = 0.0,
    My: ArrayLike = 0.0,
    Mz: ArrayLike = 0.0,
    *,
    along: Literal["ray", "constant N"] = "ray",
    restrained: bool = False,
    into: Into = None,
    language: Language = "en",
) -> Figure:
    """Load cases on the diagrams that pass through them, each marked by its computed utilisation.

    The arguments are those of `Section.utilisation`. Loads with no Mz share one N-M diagram.
    Otherwise each axial force has its own My-Mz diagram, and the four worst are drawn.
    """
    _canvas.single("section", section, Section, "a Section")
    force, y, z = _flat(N=N, My=My, Mz=Mz)
    if not len(force):
        raise InputError("the loads are empty: there is nothing to draw")
    ratio = section.utilisation(force, y, z, along=along, restrained=restrained).ratio
    return draw_loads(section, (force, y, z), ratio, restrained, into, Words(language))


def _cuts(
    section: Section, loads: tuple[Array, ...], ratio: Array, restrained: bool
) -> list[tuple[InteractionDiagram, Any, Array, Array]]:
    """Each diagram, with the indices of the loads that lie in its plane and their coordinates."""
    N, My, Mz = loads
    if restrained or not np.any(Mz):
        return [(section.nm_diagram(restrained=restrained), np.arange(len(N)), My, N)]
    cuts: list[tuple[InteractionDiagram, Any, Array, Array]] = []
    left = np.argsort(-np.nan_to_num(ratio, nan=np.inf), kind="stable")
    while len(left) and len(cuts) < _MOST_PANELS:
        worst = left[0]
        try:
            own = np.flatnonzero(N[worst] == N)
            cuts.append((section.mm_diagram(N[worst], points=96), own, My[own], Mz[own]))
        except BeyondCapacityError:  # no moment is carried under this force: cut along it instead
            own = left[:1]
            diagram = section.nm_diagram(direction=math.degrees(math.atan2(Mz[worst], My[worst])))
            cuts.append((diagram, own, np.hypot(My[own], Mz[own]), N[own]))
        left = left[~np.isin(left, own)]
    return cuts


def draw_loads(
    section: Section,
    loads: tuple[Array, ...],
    ratio: Array,
    restrained: bool,
    into: Into,
    words: Words,
) -> Figure:
    cuts = _cuts(section, loads, ratio, restrained)
    columns = len(cuts) if len(cuts) < 4 else 2
    rows = len(cuts) // columns
    canvas = Canvas(into, words, (3.9, 3.4, 2.8)[columns - 1] * rows)
    panels, entries = canvas.panels(rows, columns), {}
    for ax, (diagram, own, x, y) in zip(panels, cuts, strict=True):
        _outline(canvas, ax, diagram)
        x, y, used = x / UNITS["kNm"], y / UNITS[_UNIT[_axes_of(diagram)[1]]], ratio[own]
        for name, marker, colour, chosen in (
            ("carried", "o", GREEN, used <= 1),
            ("not carried", "X", RED, used > 1),
            ("no result", "s", RED, np.isnan(used)),
        ):
            if np.any(chosen):
                entries[words(name)] = _dots(ax, [x[chosen], y[chosen]], marker, colour, name)
        worst = np.argsort(-used, kind="stable")[: _MOST_LABELS if len(own) <= _MOST_LABELS else 1]
        for k in worst[~np.isnan(used[worst])]:
            _canvas.note(ax, _canvas.ratio(used[k]), (x[k], y[k]), (0, 4))
        ax.margins(0.1)
    drawn = sum(len(own) for _, own, _, _ in cuts)
    if len(cuts) == 1:
        _canvas.legend(panels[0], entries, **_canvas.BESIDE)
    else:
        if drawn < len(ratio):
            text = words("{} of {} load cases are drawn, the worst among them", drawn, len(ratio))
            canvas.figure.suptitle(text, fontsize=NORMAL, color=INK)
        look: Any = {"fontsize": SMALL, "labelcolor": INK, "frameon": False, "ncols": 3}
        canvas.figure.legend(entries.values(), entries, loc="outside lower center", **look)
    return canvas.done()
