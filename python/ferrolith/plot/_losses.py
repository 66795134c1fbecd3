"""The losses of prestress as a waterfall."""

from __future__ import annotations

from matplotlib.figure import Figure

from ..norms import PrestressLosses, _glossary
from ..norms._glossary import Language
from ..norms._prestress import ITEMS, LATER_ITEMS
from . import _canvas
from ._canvas import AMBER, BLUE, GREY, RED, UNITS, Canvas, Into, number
from ._words import Words


def _rows(result: PrestressLosses, words: Words) -> list[tuple[str, float, float, str]]:
    """The label, the two ends in N, and the colour of each bar."""

    def label(key: str) -> str:
        return _glossary.entry("comparison", key).label(words.language)

    order = [step.symbol for step in result.items]
    rows = [(label("P0"), 0.0, result.P0, BLUE)]
    for items, colour, name, force in (
        (ITEMS, RED, words("force after the first losses"), result.P_transfer),
        (LATER_ITEMS, AMBER, label("P"), result.P),
    ):
        level = rows[-1][2]
        taken = [item for item in items if result._role(item)]
        for item in sorted(taken, key=lambda item: order.index(result._roles[item])):
            rows.append((label(item), level, level - result._role(item), colour))
            level = rows[-1][2]
        if abs(level - force) > 1e-9 * result.P0:  # a total was overridden
            rows.append((words("to the total given"), level, force, GREY))
        rows.append((name, 0.0, force, BLUE))
    return rows


def losses(result: PrestressLosses, *, into: Into = None, language: Language = "en") -> Figure:
    """From the force applied, through each loss that is not zero, to the force that is left."""
    return draw_losses(result, into, Words(language))


def draw_losses(result: PrestressLosses, into: Into, words: Words) -> Figure:
    _canvas.single("result", result, PrestressLosses, "the result of a norm's prestress_losses")
    rows, kN = _rows(result, words), UNITS["kN"]
    canvas = Canvas(into, words, 0.9 + 0.24 * len(rows))
    ax = canvas.panel()
    for k, (_, start, end, colour) in enumerate(rows):
        ax.barh(k, (end - start) / kN, 0.66, start / kN, color=colour, gid="bar")
        if k + 1 < len(rows):
            ax.plot([end / kN] * 2, [k, k + 1], color=GREY, lw=0.6, zorder=0.9)
        share = f"{abs(end - start) / result.P0:.1%}"
        sign = "+" * (colour != BLUE and end > start)
        text = f"{sign}{number((end - start) / kN)}  ({share})"
        _canvas.note(ax, text, (max(start, end) / kN, k), (4, 0))
    ax.set_yticks(range(len(rows)), [row[0] for row in rows])
    ax.set(xlim=(0, 1.27 * max(row[2] for row in rows) / kN), ylim=(len(rows) - 0.4, -0.6))
    ax.set_xlabel(canvas.label("force in the tendons", "kN"))
    ax.grid(False, axis="y")
    heading = _glossary.norm(result.topic, words.language)
    if count := len(result.unconfirmed):
        heading += f";  {words('unconfirmed values: {}', count)}"
    _canvas.title(ax, heading)
    return canvas.done()
