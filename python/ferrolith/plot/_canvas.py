"""Figures, their look and their units. All of it is set on the artists, none in rcParams."""

from __future__ import annotations

import io
from collections.abc import Mapping
from typing import Any, TypeAlias, TypeVar

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure
from matplotlib.text import Text
from matplotlib.ticker import ScalarFormatter

from .. import _checks
from ..errors import InputError
from ._words import Words

T = TypeVar("T")
Into: TypeAlias = Figure | SubFigure | Axes | None

# The colours of Okabe and Ito, which readers who are colour-blind tell apart.
BLUE, RED, GREEN, AMBER, PINK, SKY = (
    "#0072b2",
    "#d55e00",
    "#009e73",
    "#e69f00",
    "#cc79a7",
    "#56b4e9",
)
SERIES = (BLUE, RED, GREEN, AMBER, PINK, SKY)
INK, GREY, FAINT, CONCRETE = "#1c2329", "#6b7580", "#e3e6e9", "#ebe9e4"
WIDTH = 7.2  # inches: the width of the text on an A4 page
SMALL, NORMAL = 8.0, 9.0

# The size of each unit in N and mm.
UNITS = {"kN": 1e3, "kNm": 1e6, "kN/m": 1.0, "MPa": 1.0, "mm": 1.0, "m": 1e3}
UNITS |= {"mm/m": 1e-3, "1/km": 1e-6}


class Drawing(Figure):
    """A figure that a notebook shows even if pyplot was never imported."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return saved(self, "png"), {"width": round(96 * self.get_figwidth())}


def saved(figure: Figure, kind: str) -> bytes:
    """The figure as "png" or "svg", with no date and no address in it."""
    blank = dict.fromkeys(("Date", "Creator", "Format", "Type") if kind == "svg" else ("Software",))
    file = io.BytesIO()
    figure.savefig(file, format=kind, dpi=192, facecolor="white", transparent=False, metadata=blank)
    return file.getvalue()


def single(name: str, value: Any, kind: type[T], example: str, axes: int = 0) -> T:
    """`value`, if it is one case. `axes` is how many of its last axes hold points, not cases."""
    _checks.instance(name, value, kind, example)
    if len(shape := value.batch_shape) > axes:
        raise InputError(
            f"{name} is a batch of shape {shape[: len(shape) - axes]}, and a drawing shows one "
            "case: compute the case that you want on its own"
        )
    checked: T = value
    return checked


def by_name(name: str, given: Any, kind: type[T], example: str, axes: int = 0) -> dict[str, T]:
    """One result, which needs no name, or a dict of them to draw together."""
    if not isinstance(given, Mapping):
        return {"": single(name, given, kind, example, axes)}
    if not given:
        raise InputError(f"{name} = {given!r}: there is nothing to draw")
    return {str(k): single(f"{name}[{k!r}]", v, kind, example, axes) for k, v in given.items()}


def number(value: float, digits: int = 4) -> str:
    """To so many significant digits, with no exponent. What is only rounding reads as 0."""
    rounded = round(float(value), 6) + 0.0
    whole = len(f"{abs(rounded):.0f}")
    text = np.format_float_positional(rounded, max(digits, whole), fractional=False, trim="-")
    return text.replace("-", "\N{MINUS SIGN}")


def ratio(value: float) -> str:
    """A utilisation, rounded up so that one above 1 never reads as 1."""
    hundredths = max(np.ceil(round(value * 100, 9)), 101 if value > 1 else 0)
    return "\N{INFINITY}" if value == np.inf else f"{hundredths / 100:.2f}"


class Canvas:
    """The place of one drawing, and the language of its words."""

    def __init__(self, into: Into, words: Words, height: float, width: float = WIDTH) -> None:
        if into is None:
            into = Drawing(figsize=(width, height), layout="constrained", facecolor="white")
        elif not isinstance(into, Figure | SubFigure | Axes):
            raise InputError(f"into = {into!r}: must be a matplotlib figure, subfigure or axes")
        elif not isinstance(into, Axes) and into.axes:
            raise InputError(
                "into: this figure has axes already; give an empty one, or a subfigure"
            )
        self.words, self._into = words, into
        self._users = set(into.texts)

    @property
    def figure(self) -> Figure | SubFigure:
        if isinstance(self._into, Axes):
            raise InputError("into: this drawing makes its own axes; give a figure or a subfigure")
        return self._into

    def panel(self) -> Axes:
        return styled(self._into if isinstance(self._into, Axes) else self._into.add_subplot())

    def panels(self, rows: int, columns: int = 1, **options: Any) -> list[Axes]:
        if rows * columns == 1:
            return [self.panel()]
        return [styled(ax) for ax in self.figure.subplots(rows, columns, **options).flat]

    def label(self, text: str, unit: str) -> str:
        return f"{self.words(text)}, {self.words(unit)}"

    def amount(self, value: float, unit: str) -> str:
        """A value in N and mm, written in `unit`. A solver's residual reads as 0."""
        shown = value / UNITS[unit]
        return f"{number(shown if abs(shown) > 5e-5 else 0)} {self.words(unit)}"

    def done(self) -> Figure:
        for text in set(self._into.findobj(Text)) - self._users:
            text.set(usetex=False, fontfamily="DejaVu Sans")
        root: Any = self._into
        while not isinstance(root, Figure):
            root = root.figure
        return root


def styled(ax: Axes) -> Axes:
    ax.set_facecolor("white")
    ax.set_axisbelow(True)
    ax.grid(True, color=FAINT, linewidth=0.6, linestyle="-")
    ax.tick_params(labelsize=SMALL, color=GREY, labelcolor=INK, length=2.5, width=0.6)
    for side, spine in ax.spines.items():
        spine.set(visible=side in ("left", "bottom"), color=GREY, linewidth=0.6)
    for axis in (ax.xaxis, ax.yaxis):
        axis.label.set(fontsize=NORMAL, color=INK)
        axis.get_offset_text().set(fontsize=SMALL, color=INK)
        if isinstance(formatter := axis.get_major_formatter(), ScalarFormatter):
            formatter.set_useOffset(False)
    return ax


def title(ax: Axes, text: str) -> None:
    ax.set_title(text, loc="left", fontsize=NORMAL, color=INK)


def legend(ax: Axes, entries: Mapping[str, Any], **place: Any) -> None:
    """Takes the labels as given: matplotlib's own gathering drops one that starts with "_"."""
    if entries:
        box = ax.legend(
            list(entries.values()),
            [f" {label}" if label.startswith("_") else label for label in entries],
            fontsize=SMALL,
            labelcolor=INK,
            facecolor="white",
            edgecolor="none",
            framealpha=0.85,
            **place,
        )
        for text in box.get_texts():
            text.set_parse_math(False)  # a name with dollar signs in it is not mathematics
        box.set_zorder(1.9)  # under the lines: a legend never hides a result


BESIDE: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1.0, 1.0)}


def note(ax: Axes, text: str, at: tuple[float, float], offset: tuple[float, float]) -> None:
    """Text beside a point, on the side that `offset`, in points, leads to."""
    ax.annotate(
        text,
        at,
        xytext=offset,
        textcoords="offset points",
        ha=("center", "left", "right")[int(np.sign(offset[0]))],
        va=("center", "bottom", "top")[int(np.sign(offset[1]))],
        fontsize=SMALL,
        color=INK,
        annotation_clip=False,
        bbox={"fc": "white", "ec": "none", "pad": 0.4, "alpha": 0.75},
    )


def zero_lines(ax: Axes) -> None:
    ax.axhline(0, color=GREY, linewidth=0.6, zorder=1)
    ax.axvline(0, color=GREY, linewidth=0.6, zorder=1)
