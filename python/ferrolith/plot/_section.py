"""A section's outline and bars."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path
from shapely.geometry.polygon import orient

from .._values import Array
from ..norms._glossary import Language
from ..section import Bar, Section
from ..shapes import Shape
from . import _canvas
from ._canvas import CONCRETE, GREY, INK, RED, Canvas, Into, number
from ._words import Words

Move = Callable[[Any], Array]  # from (y, z) pairs to the drawing's coordinates

_MOST_LISTED = 8


def area_of(shape: Shape) -> Any:
    """The shape as a shapely geometry. Each fibre is a square of its own area."""
    if shape.fibres:
        y, z, area = np.broadcast_arrays(*shape.fibres)
        half = np.sqrt(area) / 2
        return shapely.GeometryCollection(list(shapely.box(y - half, z - half, y + half, z + half)))
    parts = [(shapely.Polygon(np.array(points, float)), hole) for points, hole in shape.polygons]
    for circle, hole in shape.circles:
        y0, z0, r = map(float, circle)
        parts.append((shapely.Point(y0, z0).buffer(r, 32), hole))
    solid, holes = ([part for part, hole in parts if hole == wanted] for wanted in (False, True))
    return shapely.union_all(solid).difference(shapely.union_all(holes))


def fill(ax: Axes, area: Any, move: Move = np.asarray, **look: Any) -> None:
    rings = []
    for part in shapely.get_parts(shapely.get_parts(area)):
        if isinstance(part, shapely.Polygon) and not part.is_empty:
            part = orient(part)  # a hole must wind against its outline to stay unfilled
            rings += [Path(move(r.coords), closed=True) for r in (part.exterior, *part.interiors)]
    if rings:
        ax.add_patch(PathPatch(Path.make_compound_path(*rings), **look))


def present(section: Section) -> list[int]:
    """The indices of the bars that have an area."""
    return [k for k, bar in enumerate(section.bars) if bar.area > 0]


def radius(bar: Bar) -> float:
    return math.sqrt(bar.area / math.pi)


def draw_regions(ax: Axes, section: Section, move: Move = np.asarray) -> None:
    for region in section.regions:
        face = GREY if not region._concrete else "#d9d4c7" if region.added_at else CONCRETE
        width = 0.2 if region.shape.fibres else 0.9
        fill(ax, area_of(region.shape), move, fc=face, ec=INK, lw=width, gid="region")


def draw_bars(ax: Axes, bars: list[Bar], colours: list[str], move: Move = np.asarray) -> None:
    """Each is a disc of its own area."""
    discs = [Circle(tuple(move([(bar.y, bar.z)])[0]), radius(bar)) for bar in bars]
    ax.add_collection(PatchCollection(discs, fc=colours, ec=colours, lw=0.8, zorder=3, gid="bars"))


def _schedule(canvas: Canvas, bars: list[Bar]) -> list[str]:
    """Such as "4 Ø20". A bar whose area is not that of its diameter is listed by its area."""
    sizes = Counter(
        f"Ø{number(bar.diameter)}"  # type: ignore[arg-type]
        if bar.diameter and math.isclose(2 * radius(bar), bar.diameter, rel_tol=0.01)
        else f"\N{MULTIPLICATION SIGN} {number(bar.area)} {canvas.words('mm²')}"  # type: ignore[arg-type]
        for bar in bars
    )
    listed = [f"{count} {size}" for size, count in sizes.items()]
    return listed if len(listed) <= _MOST_LISTED else [canvas.words("bars: {}", len(bars))]


def section(section: Section | Shape, *, into: Into = None, language: Language = "en") -> Figure:
    """A section to scale, with its bars and its reference point; or a bare shape."""
    return draw_section(section, into, Words(language))


def draw_section(subject: Section | Shape, into: Into, words: Words) -> Figure:
    kinds: Any = Section | Shape
    _canvas.single("section", subject, kinds, "a Section or a shape")
    shapes = [subject] if isinstance(subject, Shape) else [r.shape for r in subject.regions]
    bounds = np.array([shape.bounds for shape in shapes])
    width, depth = np.maximum(bounds[:, 2:].max(axis=0) - bounds[:, :2].min(axis=0), 1.0)
    height = float(np.clip(4.6 * depth / width + 0.8, 1.7, 3.3))
    across = float(np.clip((height - 0.6) * width / depth + 2.9, 4.0, _canvas.WIDTH))
    canvas = Canvas(into, words, height, across)
    ax = canvas.panel()
    if isinstance(subject, Shape):
        fill(ax, area_of(subject), fc=CONCRETE, ec=INK, lw=0.9, gid="region")
    else:
        draw_regions(ax, subject)
        bars = [subject.bars[k] for k in present(subject)]
        draw_bars(ax, bars, [RED if bar.prestrain else INK for bar in bars])
        (cross,) = ax.plot(*subject.reference, "+", color=GREY, ms=9, mew=1, gid="reference")
        entries = {words("reference point"): cross}
        for stressed, colour in ((False, INK), (True, RED)):
            if own := [bar for bar in bars if bool(bar.prestrain) == stressed]:
                lines = [words("prestrained:")] * stressed + _schedule(canvas, own)
                entries["\n".join(lines)] = ax.plot([], [], "o", color=colour, ms=4)[0]
        _canvas.legend(ax, entries, **_canvas.BESIDE)
    ax.set(xlabel=canvas.label("y", "mm"), ylabel=canvas.label("z", "mm"), aspect="equal")
    ax.margins(0.04 * max(depth / width, 1), 0.04 * max(width / depth, 1))
    ax.autoscale_view()
    ax.locator_params(axis="x", nbins=max(2, min(6, round(5 * width / depth))))
    return canvas.done()
