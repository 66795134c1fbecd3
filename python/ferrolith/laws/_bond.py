"""Laws of bond: shear stress against slip."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._notebook import Drawn
from .._status import Limit
from .._values import Array, Input, Number, frozen
from ..errors import InputError

_MOST_POINTS = 1000


class BondLaw(Input, Drawn):
    """The base of the bond laws. Each is the same for both signs of slip.

    Attributes:
        batch_shape: The shape that the law's arrays broadcast to.
    """

    batch_shape: tuple[int, ...]
    _failure = Limit.PULL_OUT

    def _points(self) -> tuple[list[Number], list[Number]]:
        """The slips and stresses after (0, 0). The stress stays level past the last."""
        raise NotImplementedError

    def stress(self, slip: ArrayLike) -> Any:
        """The bond stress in MPa at a slip in mm."""
        slip = _checks.as_number("slip", slip)
        _checks.shape_of(law=self, slip=slip)
        total: Any = 0.0
        s0: Number = 0.0
        t0: Number = 0.0
        for s1, t1 in zip(*self._points(), strict=True):
            total = total + (t1 - t0) * np.clip((np.abs(slip) - s0) / (s1 - s0), 0, 1)
            s0, t0 = s1, t1
        return frozen(np.copysign(total, slip))


class BondTable(BondLaw):
    """Straight lines from (0, 0) through points, and level past the last.

    A branch has pulled out when its free end has slipped as far as the last point.

    Args:
        slip: Rising slips in mm, on the last axis. A first point (0, 0) may be listed.
        stress: The bond stresses, MPa.
    """

    slip: Array
    _stress: Array

    def __init__(self, *, slip: ArrayLike, stress: ArrayLike) -> None:
        s = np.atleast_1d(_checks.between("slip", slip, 0, 1e3))
        t = np.atleast_1d(_checks.between("stress", stress, 0, 1e4))
        if s.shape[-1] != t.shape[-1] or not 1 <= s.shape[-1] <= _MOST_POINTS:
            raise InputError(
                f"slip has shape {s.shape} and stress {t.shape}: both must list the same 1 to "
                f"{_MOST_POINTS} points on their last axis"
            )
        if s.shape[-1] > 1 and not np.any(s[..., 0]) and not np.any(t[..., 0]):
            s, t = s[..., 1:], t[..., 1:]
        self._define(slip=frozen(s), stress=frozen(t))
        del self.__dict__["stress"]  # the name belongs to the method
        self._derive(_stress=t, batch_shape=_checks.shape_of(slip=s[..., 0], stress=t[..., 0]))
        _checks.require(np.diff(s, prepend=0) >= 1e-9, "the slips must rise from zero", slip=s)
        _checks.require(t[..., 0] > 0, "the first stress must be positive", stress=t[..., 0])

    def _points(self) -> tuple[list[Number], list[Number]]:
        return list(np.moveaxis(self.slip, -1, 0)), list(np.moveaxis(self._stress, -1, 0))


class BondModelCode2010(BondLaw):
    """The pull-out law of the fib Model Code 2010 for ribbed bars in well-confined concrete.

    It rises as tau_max (s / s1)^0.4, is level to s2, and falls to 0.4 tau_max at s3. For good bond
    tau_max = 2.5 sqrt(fcm), s1 = 1 mm and s2 = 2 mm; otherwise 1.25 sqrt(fcm), 1.8 mm and 3.6 mm.
    The rise is taken as chords within 0.2% of it, and as one straight line below 0.002 s1, where
    its slope would be infinite. Splitting and the loss of bond at yield are left out.

    Args:
        diameter: Of the bars, mm.
        fcm: The concrete's mean cylinder strength, MPa.
        good_bond: Whether the conditions of bond are good.
        rib_spacing: s3, the clear distance between ribs, mm. The default is an assumption: 0.6 of
            the diameter, and at least s2 + 1 mm.
    """

    diameter: Number
    fcm: Number
    good_bond: bool
    rib_spacing: Number | None

    def __init__(
        self,
        *,
        diameter: ArrayLike,
        fcm: ArrayLike,
        good_bond: bool = True,
        rib_spacing: ArrayLike | None = None,
    ) -> None:
        least = 2.1 if _checks.flag("good_bond", good_bond) else 3.7
        self._define(
            diameter=_checks.between("diameter", diameter, 1, 200),
            fcm=_checks.between("fcm", fcm, 1, 300),
            good_bond=good_bond,
            rib_spacing=None
            if rib_spacing is None
            else _checks.between("rib_spacing", rib_spacing, least, 200),
        )
        self._derive(batch_shape=_checks.shape_of(**self._arguments))

    def _points(self) -> tuple[list[Number], list[Number]]:
        factor, s1, s2 = (2.5, 1.0, 2.0) if self.good_bond else (1.25, 1.8, 3.6)
        most = factor * np.sqrt(self.fcm)
        s3 = (
            np.maximum(0.6 * self.diameter, s2 + 1)
            if self.rib_spacing is None
            else self.rib_spacing
        )
        shares = [0.002 ** (k / 26) for k in range(26, -1, -1)]
        slips: list[Number] = [*(s1 * share for share in shares), s2, s3]
        return slips, [*(most * share**0.4 for share in shares), most, 0.4 * most]


class BondBilinear(BondLaw):
    """A glued joint: linear up to `tau_max`, then falling to zero.

    Args:
        tau_max: The joint's strength, MPa.
        slip_peak: The slip at that stress, mm.
        Gf: The fracture energy in N/mm: the area under the law, which ends at 2 Gf / tau_max.
    """

    tau_max: Number
    slip_peak: Number
    Gf: Number
    _failure = Limit.DEBONDING

    def __init__(self, *, tau_max: ArrayLike, slip_peak: ArrayLike, Gf: ArrayLike) -> None:
        self._define(
            tau_max=_checks.strength("tau_max", tau_max),
            slip_peak=_checks.between("slip_peak", slip_peak, 1e-6, 100),
            Gf=_checks.between("Gf", Gf, 1e-6, 100),
        )
        self._derive(batch_shape=_checks.shape_of(**self._arguments))
        rule = "Gf must exceed the energy up to the peak, tau_max slip_peak / 2; its unit is N/mm"
        _checks.require(
            2 * self.Gf > 1.001 * self.tau_max * self.slip_peak, rule, **self._arguments
        )

    def _points(self) -> tuple[list[Number], list[Number]]:
        return [self.slip_peak, 2 * self.Gf / self.tau_max], [self.tau_max, 0.0]
