"""A law from a table of points."""

from __future__ import annotations

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._model import Diagram
from .._values import Array, Number, Value
from ..errors import InputError
from ._law import OUTLINE_RAMP, Law, constant, line

_MOST_POINTS = 10_000


class Table(Law):
    """Straight lines through points, with their signs: compression is negative.

    The first and last strains are the law's limits. The exceptions are an end at zero strain, and
    a last point with zero stress: past those the material carries nothing and has no limit.

    Args:
        strain: The strains in rising order, on the last axis. A repeated strain is a jump.
        stress: The stresses, MPa. The law passes through (0, 0), so list that point too.
        material: "concrete" or "reinforcement". By default concrete in a region, else not.
        eps_y: The magnitude of the strain that counts as yield on a state curve.
    """

    strain: Array
    material: str | None
    eps_y: Number | None
    _stress: Array

    def __init__(
        self,
        *,
        strain: ArrayLike,
        stress: ArrayLike,
        material: Literal["concrete", "reinforcement"] | None = None,
        eps_y: ArrayLike | None = None,
    ) -> None:
        e = np.asarray(_checks.strain("strain", strain))
        s = np.asarray(_checks.between("stress", stress, -1e4, 1e4))
        if not e.ndim or e.shape[-1:] != s.shape[-1:] or not 2 <= e.shape[-1] <= _MOST_POINTS:
            raise InputError(
                f"strain has shape {e.shape} and stress {s.shape}: both must list the same 2 to "
                f"{_MOST_POINTS} points on their last axis"
            )
        eps_y = None if eps_y is None else _checks.strain_limit("eps_y", eps_y)
        _checks.choice("material", material, ("concrete", "reinforcement", None))
        Value._define(self, strain=e, stress=s, material=material, eps_y=eps_y)
        del self.__dict__["stress"]  # the name belongs to the method
        self._derive(
            _stress=s,
            _concrete=None if material is None else material == "concrete",
            batch_shape=_checks.shape_of(strain=e[..., 0], stress=s[..., 0], eps_y=eps_y),
        )
        _checks.require(np.diff(e) >= 0, "the strains must rise", strain=e[..., 1:])
        _checks.require(
            (e * s >= 0) & ((e != 0) | (s == 0)),
            "a stress has the sign of its strain: both are negative in compression",
            strain=e,
            stress=s,
        )
        _checks.require(np.any(e == 0, axis=-1), "strain must include 0, with zero stress")
        modulus = self._diagram(OUTLINE_RAMP).modulus
        _checks.require(modulus > 0, "the stress must rise from zero on at least one side")

    def _diagram(self, ramp: float) -> Diagram:
        e, s = (np.array(v) for v in np.broadcast_arrays(self.strain, self._stress))
        # A jump becomes a ramp on its side away from zero.
        for k in range(1, e.shape[-1]):
            outward = np.maximum(e[..., k], e[..., k - 1] + ramp)
            e[..., k] = np.where(e[..., k] > 0, outward, e[..., k])
            outward = np.minimum(e[..., -1 - k], e[..., -k] - ramp)
            e[..., -1 - k] = np.where(e[..., -1 - k] < 0, outward, e[..., -1 - k])
        lo, hi = e[..., :-1], e[..., 1:]
        slope = np.diff(s) / np.where(hi > lo, hi - lo, 1.0)
        # Measuring each piece from its end nearer zero keeps small stresses exact.
        origin, stress = np.where(hi <= 0, hi, lo), np.where(hi <= 0, s[..., 1:], s[..., :-1])
        pieces = [
            constant(-math.inf, e[..., 0], s[..., 0]),
            constant(e[..., -1], math.inf, s[..., -1]),
        ]
        for k in range(lo.shape[-1]):
            pieces.append(
                line(lo[..., k], hi[..., k], origin[..., k], stress[..., k], slope[..., k])
            )

        below = np.sum(slope * ((hi == 0) & (lo < 0)), axis=-1)
        above = np.sum(slope * ((lo == 0) & (hi > 0)), axis=-1)
        soften_high = np.min(np.where((slope < 0) & (lo >= 0), lo, math.inf), axis=-1)
        eps_y = math.inf if self.eps_y is None else self.eps_y
        return Diagram(
            tuple(pieces),
            np.where(below > 0, below, above),
            limit_low=np.where(e[..., 0] < 0, e[..., 0], -math.inf),
            limit_high=np.where(s[..., -1] > 0, e[..., -1], math.inf),
            soften_low=np.max(np.where((slope < 0) & (hi <= 0), hi, -math.inf), axis=-1),
            soften_high=soften_high,
            crack=soften_high,
            yield_low=-eps_y,
            yield_high=eps_y,
            stress_low=s.min(axis=-1),
            stress_high=s.max(axis=-1),
        )
