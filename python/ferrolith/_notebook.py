"""How objects show themselves in a notebook. Nothing is imported until one is shown."""

from __future__ import annotations

import base64

from .errors import FerrolithError

Picture = tuple[bytes, dict[str, int]]


def picture(subject: object) -> Picture | None:
    """A PNG and its width. None, which leaves the plain repr, for whatever cannot be drawn.

    That is a batch, a case with no result, or anything at all without matplotlib.
    """
    try:
        from .plot._canvas import Drawing
        from .plot._choice import drawing_of
        from .plot._words import Words

        found = drawing_of(subject)
        figure = found and found[0](subject, None, Words("en"))
    except FerrolithError:
        return None
    return figure._repr_png_() if isinstance(figure, Drawing) else None


def image_tag(subject: object) -> str:
    """The same within HTML; empty if there is none."""
    if (found := picture(subject)) is None:
        return ""
    data = base64.b64encode(found[0]).decode()
    return f'\n<img alt="" width="{found[1]["width"]}" src="data:image/png;base64,{data}">'


class Drawn:
    """An object that a notebook shows as its drawing."""

    def _repr_png_(self) -> Picture | None:
        return picture(self)
