"""How a member cracks."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._model import Diagram
from .._values import Number
from ..errors import InputError
from ..laws import Law
from ..laws._law import line
from ..section import Section
from ._places import Piece


class Cracking(Piece):
    """Makes an analysis nonlinear: the concrete cracks, and every material follows its own law.

    The concrete is linear in tension until it cracks, whatever tension its law has.

    Args:
        fct: The tensile strength, MPa.
        existing: The places of cracks that are there from the start, mm.
        smeared: Instead of discrete cracks, a cell that cracks takes no tension from then on. That
            is quicker, gives no widths, and leaves out the concrete's help between cracks.
        steps: The load steps in a stage; on the way to failure, the steps in which the movement
            grows by the factor e. Cracks and limits are located between steps.
    """

    fct: Number
    existing: tuple[Number, ...]
    smeared: bool
    steps: int

    def __init__(
        self,
        *,
        fct: ArrayLike,
        existing: Iterable[ArrayLike] = (),
        smeared: bool = False,
        steps: int = 10,
    ) -> None:
        if not isinstance(existing, Iterable):
            raise InputError(f"existing = {existing!r}: must be a list of places")
        self._define(
            fct=_checks.between("fct", fct, 0, 1e4),
            existing=tuple(_checks.coordinate(f"existing[{k}]", x) for k, x in enumerate(existing)),
            smeared=_checks.flag("smeared", smeared),
            steps=_checks.count("steps", steps, 1, 1000),
        )
        if smeared and self.existing:
            raise InputError("existing cracks are discrete: leave out smeared, or give fct = 0")
        _checks.require(
            (self.fct > 0) | self.smeared, "only smeared cracks may have no strength", fct=self.fct
        )


class _InTension(Law):
    """A law's compression, with linear tension or none."""

    law: Law
    linear: bool
    _concrete = True

    def __init__(self, law: Law, linear: bool) -> None:
        self._define(law=law, linear=linear)

    def _diagram(self, ramp: float) -> Diagram:
        own = self.law._diagram(ramp)
        pieces = [
            p._replace(lo=np.minimum(p.lo, 0), hi=np.minimum(p.hi, 0))
            for p in own.pieces
            if np.any(p.lo < 0)
        ]
        if self.linear:
            pieces.append(line(0.0, math.inf, 0.0, 0.0, own.modulus))
        never = dict.fromkeys(
            ("limit_high", "soften_high", "crack", "yield_high", "stress_high"), math.inf
        )
        return own._replace(pieces=tuple(pieces), **never)


def with_tension(section: Section, linear: bool) -> Section:
    regions = [
        r.replace(law=_InTension(r.law, linear)) if r._concrete else r for r in section.regions
    ]
    return section.replace(regions=regions)
