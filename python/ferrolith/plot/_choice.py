"""The drawing that stands for each kind of object, in a notebook and in a report."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from matplotlib.figure import Figure

from ..laws import Law
from ..laws._bond import BondLaw
from ..member import FailurePath, Member, MemberResult
from ..norms import PrestressLosses
from ..norms.ec2 import Deflection
from ..section import Curve, InteractionDiagram, Section, State
from ..shapes import Shape
from ._canvas import Into
from ._curves import draw_curve, draw_law, draw_path
from ._interaction import draw_diagram
from ._losses import draw_losses
from ._member import draw_deflection, draw_member
from ._section import draw_section
from ._state import draw_state
from ._words import Words

Draw = Callable[[Any, Into, Words], Figure]

# A subclass comes before its base.
_DRAWINGS: tuple[tuple[Any, Draw, str], ...] = (
    (Law | BondLaw, draw_law, "Law of the material"),
    (Section | Shape, draw_section, "Section"),
    (Curve, draw_curve, "State curve"),
    (InteractionDiagram, draw_diagram, "Interaction diagram"),
    (State, draw_state, "Strains and stresses"),
    (Member, draw_member, "Member"),
    (MemberResult, draw_member, "Along the member"),
    (FailurePath, draw_path, "Load and deflection"),
    (PrestressLosses, draw_losses, "Losses of prestress"),
    (Deflection, draw_deflection, "Along the span"),
)


def drawing_of(subject: Any) -> tuple[Draw, str] | None:
    """The function that draws it, and the caption."""
    return next(((draw, text) for kind, draw, text in _DRAWINGS if isinstance(subject, kind)), None)
