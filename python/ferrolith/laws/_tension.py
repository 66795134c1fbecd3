"""What concrete does in tension. By default it takes none."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._model import Diagram
from .._values import Input, Number
from ._law import constant, line


class TensionBlock(Input):
    """A uniform stress psi * fct over the whole stretched zone: the psi_bt block of Bambura.

    Args:
        fct: The tensile strength R_bt, MPa.
        psi: The share of it that acts, from 0 to 1. The paper leaves its value to the user.
    """

    fct: Number
    psi: Number
    batch_shape: tuple[int, ...]

    def __init__(self, *, fct: ArrayLike, psi: ArrayLike) -> None:
        self._define(fct=_checks.strength("fct", fct), psi=_checks.between("psi", psi, 0, 1))
        self._derive(batch_shape=_checks.shape_of(**self._arguments))

    def _added_to(self, diagram: Diagram, ramp: float) -> Diagram:
        stress = self.psi * self.fct
        pieces = (line(0.0, ramp, 0.0, 0.0, stress / ramp), constant(ramp, math.inf, stress))
        return diagram._replace(pieces=diagram.pieces + pieces, stress_high=stress)


class TensionLinear(Input):
    """Linear up to cracking; then a drop to zero, or a straight softening branch.

    Args:
        fct: The tensile strength, MPa.
        E: The modulus in tension, MPa. By default the law's own at zero strain.
        eps_tu: The strain at which the softening branch reaches zero. By default there is none.
    """

    fct: Number
    E: Number | None
    eps_tu: Number | None
    batch_shape: tuple[int, ...]

    def __init__(
        self, *, fct: ArrayLike, E: ArrayLike | None = None, eps_tu: ArrayLike | None = None
    ) -> None:
        self._define(
            fct=_checks.strength("fct", fct),
            E=None if E is None else _checks.modulus("E", E),
            eps_tu=None if eps_tu is None else _checks.strain_limit("eps_tu", eps_tu, 0.1),
        )
        self._derive(batch_shape=_checks.shape_of(**self._arguments))

    def _added_to(self, diagram: Diagram, ramp: float) -> Diagram:
        E = diagram.modulus if self.E is None else self.E
        crack = self.fct / E
        end = crack + ramp
        if self.eps_tu is not None:
            rule = "eps_tu must not be under the cracking strain fct / E"
            _checks.require(self.eps_tu >= crack, rule, eps_tu=self.eps_tu, fct=self.fct, E=E)
            end = np.maximum(self.eps_tu, end)
        pieces = (
            line(0.0, crack, 0.0, 0.0, E),
            line(crack, end, end, 0.0, self.fct / (crack - end)),
        )
        return diagram._replace(
            pieces=diagram.pieces + pieces, soften_high=crack, crack=crack, stress_high=self.fct
        )


Tension = TensionBlock | TensionLinear
