"""The pictures of the page: test over calculated, against what it depends on."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter, NullFormatter

from . import beam_study, column_study, frp_study
from .beams import Beam
from .columns import Column
from .frp_beams import FrpBeam
from .markdown import figure
from .ratios import BAND, Comparison, summarise

Points: TypeAlias = Sequence[tuple[float, float]]

_STYLES = (("#0072b2", "o"), ("#d55e00", "^"), ("#009e73", "s"), ("#cc79a7", "D"), ("black", "x"))


def _panels(rows: int, columns: int) -> tuple[Figure, list[Axes]]:
    picture = Figure(figsize=(10, 3.9 * rows), layout="constrained")
    picture.subplots(rows, columns, sharex=True, sharey=True)
    return picture, picture.axes


def _draw(axes: Axes, title: str, label: str, groups: Mapping[str, Points], log: bool) -> None:
    """Each name keeps its place in `groups`, and so its colour, from panel to panel."""
    axes.axhspan(1 - BAND, 1 + BAND, color="0.92", zorder=0)
    axes.axhline(1, color="0.4", linewidth=0.8, zorder=1)
    for k, (name, points) in enumerate(groups.items()):
        colour, marker = _STYLES[k % len(_STYLES)]
        if points:
            x, y = zip(*points, strict=True)
            axes.scatter(x, y, 16, colour, marker=marker, alpha=0.7, label=f"{name} ({len(x)})")
    whole = summarise(y for points in groups.values() for _, y in points)
    failed = f", {whole.failed} without a result" if whole.failed else ""
    statistics = f"median {figure(whole.median)}, CoV {figure(whole.cov)}{failed}"
    axes.set_title(f"{title}\n{statistics}", fontsize=10)
    axes.set(xlabel=label, ylabel="test / calculated")
    if log:
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter(FormatStrFormatter("%g"))
        axes.xaxis.set_minor_formatter(NullFormatter())
    if whole.count:
        axes.legend(fontsize=8)
    axes.label_outer()


def of_beams(beams: Sequence[Comparison[Beam]]) -> Figure:
    picture, panels = _panels(1, 2)
    for axes, method in zip(panels, (beam_study.SECTION, beam_study.BLOCK), strict=True):
        groups: dict[str, list[tuple[float, float]]] = {
            "under the ceiling": [],
            "over the ceiling": [],
        }
        for x in beams:
            over = x.specimen.moment > beam_study.ceiling(x.specimen.section)
            point = x.by[method].moment / 1e6, x.ratio(method)
            groups["over the ceiling" if over else "under the ceiling"].append(point)
        _draw(axes, method, "calculated moment, kNm", groups, log=True)
    return picture


def of_columns(columns: Sequence[Comparison[Column]]) -> Figure:
    picture, panels = _panels(1, 3)
    methods = (column_study.SECTION, column_study.BLOCK, column_study.CONFINED)
    for axes, method in zip(panels, methods, strict=True):
        groups = {
            name: [
                (x.specimen.axial_ratio, x.ratio(method))
                for x in columns
                if method in x.by and (x.specimen.section.fc > 60) == strong
            ]
            for name, strong in (("fc up to 60 MPa", False), ("fc over 60 MPa", True))
        }
        _draw(axes, method, "n = P / (b h fc)", groups, log=False)
    return picture


def of_frp(beams: Sequence[Comparison[FrpBeam]], methods: Sequence[str]) -> Figure:
    """Coloured by the calculated mode; two panels to a row."""
    picture, panels = _panels(len(methods) // 2, 2)
    for axes, method in zip(panels, methods, strict=True):
        groups: dict[str, list[tuple[float, float]]] = {
            mode: [] for mode in ("debonding", "crushing", "rupture", "FRP strain")
        }
        for x in beams:
            mode = x.by[method].mode
            groups.setdefault("crushing" if mode.startswith("crushing") else mode, []).append(
                (frp_study.stiffness_ratio(x.specimen), x.ratio(method))
            )
        _draw(axes, method, "r = E A of the FRP over that of the bars", groups, log=True)
    return picture
