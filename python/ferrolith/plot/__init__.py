"""Drawings of sections, members and their results, as matplotlib figures. Needs the `plot` extra.

Every function draws one case, not a batch, and returns the figure. They share two arguments:

- `into`: where to draw. An empty figure or subfigure; for a drawing of one panel, also an axes. By
  default a new figure that pyplot does not know of, so nothing has to be closed.
- `language`: "en" or "uk".
"""
# ruff: noqa: E402

from .._extras import require as _require

_require("matplotlib", "plot")

from ._curves import curve, law, load_deflection
from ._interaction import interaction, utilisation
from ._losses import losses
from ._member import cracks, deflection, member
from ._section import section
from ._state import state

__all__ = [
    "cracks",
    "curve",
    "deflection",
    "interaction",
    "law",
    "load_deflection",
    "losses",
    "member",
    "section",
    "state",
    "utilisation",
]
