"""What a report is made of. The template blocks.html has a macro for each, and escapes all text."""

from __future__ import annotations

import base64
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

from markupsafe import Markup
from matplotlib.figure import Figure

from ..errors import FerrolithError
from ..norms import Steps, _layout
from ..plot._canvas import WIDTH, saved
from ..plot._choice import drawing_of
from ..plot._words import Words


class Heading(NamedTuple):
    text: str
    level: int = 3


class Paragraph(NamedTuple):
    text: str
    style: str = ""


class Picture(NamedTuple):
    address: str
    caption: str
    share: float  # of the page's width, so that every drawing's letters are of one size


class Cell(NamedTuple):
    text: str
    style: str = ""


class Grid(NamedTuple):
    rows: Sequence[Sequence[Cell]]
    head: Sequence[Cell] = ()
    caption: str = ""
    style: str = ""


class Working(NamedTuple):
    """Steps of a norm, as the norms lay them out and escape them."""

    html: Markup


class Beside(NamedTuple):
    left: Sequence[Any]
    right: Sequence[Any]


Block: TypeAlias = Heading | Paragraph | Picture | Grid | Working | Beside


def typeset(formula: str) -> Markup:
    """With Greek letters and subscripts. Whatever else is in it is escaped."""
    return Markup(_layout._typeset(formula))


def working(steps: Steps, words: Words) -> Working:
    return Working(Markup(steps.to_html(words.language)))


def _svg(figure: Figure) -> bytes:
    """Without its random names and the address of its DTD: the same case gives the same page."""
    text = saved(figure, "svg").decode()
    text = re.sub(r"\s*\n\s*", " ", text[text.index("<svg") :])
    names: dict[str, str] = {}
    random = r'(?:(?<=id=")|(?<=#))(?:[pmh]|image|C[0-9a-f]+_[0-9a-f]+_)[0-9a-f]{10}\b'
    return re.sub(random, lambda found: names.setdefault(found[0], f"n{len(names)}"), text).encode()


def picture(draw: Callable[[], Figure], caption: str, words: Words) -> Block:
    """A drawing; or, where there can be none, why not. The results stand without it."""
    try:
        figure = draw()
    except FerrolithError as error:
        return Paragraph(f"{caption}. {words('No drawing')}: {words(str(error))}", "note")
    address = "data:image/svg+xml;base64," + base64.b64encode(_svg(figure)).decode()
    return Picture(address, caption, figure.get_figwidth() / WIDTH)


def pictures_of(subject: Any, words: Words, detail: str = "") -> list[Block]:
    """The drawing that stands for an object, if its kind has one."""
    if (found := drawing_of(subject)) is None:
        return []
    draw, caption = found
    text = f"{words(caption)}: {detail}" if detail else words(caption)
    return [picture(lambda: draw(subject, None, words), text, words)]
