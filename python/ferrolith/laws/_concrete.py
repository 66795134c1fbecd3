"""Laws for concrete."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._model import Diagram, Kind, Piece
from .._values import Number
from ..errors import InputError
from ._law import OUTLINE_RAMP, Law, constant, line
from ._tension import Tension

_LARGEST_STRAIN = 0.1


class _Concrete(Law):
    """A compression curve with its strength at `eps_c` and its end at `eps_cu`, and a tension."""

    fc: Number
    eps_c: Number
    eps_cu: Number
    eps_cu_uniform: Number | None
    tension: Tension | None
    _concrete = True

    def _define_concrete(
        self,
        fc: ArrayLike,
        eps_c: ArrayLike,
        eps_cu: ArrayLike,
        eps_cu_uniform: ArrayLike | None,
        tension: Tension | None,
        **own: Any,
    ) -> None:
        if not isinstance(tension, Tension | None):
            kinds = "None, laws.TensionBlock(...) or laws.TensionLinear(...)"
            raise InputError(f"tension = {tension!r}: must be {kinds}")
        if eps_cu_uniform is not None:
            eps_cu_uniform = _checks.strain_limit("eps_cu_uniform", eps_cu_uniform, _LARGEST_STRAIN)
        self._define(
            fc=_checks.strength("fc", fc),
            eps_c=_checks.strain_limit("eps_c", eps_c, _LARGEST_STRAIN),
            eps_cu=_checks.strain_limit("eps_cu", eps_cu, _LARGEST_STRAIN),
            **own,
            eps_cu_uniform=eps_cu_uniform,
            tension=tension,
        )
        for name in ("eps_c", "eps_cu_uniform"):
            if (value := self._arguments[name]) is not None:
                rule = f"{name} must not exceed eps_cu"
                _checks.require(value <= self.eps_cu, rule, **{name: value}, eps_cu=self.eps_cu)

    def _check_tension(self) -> None:
        """The tension may borrow the modulus, so it is checked once the curve is known."""
        if self.tension is not None:
            self._diagram(OUTLINE_RAMP)

    def _compression(self) -> Diagram:
        raise NotImplementedError

    def _diagram(self, ramp: float) -> Diagram:
        pivot = -math.inf if self.eps_cu_uniform is None else -self.eps_cu_uniform
        diagram = self._compression()._replace(limit_low=-self.eps_cu, pivot=pivot, stress_high=0.0)
        return diagram if self.tension is None else self.tension._added_to(diagram, ramp)

    def _piece(self, kind: Kind, start: Number, end: Number, *coefficients: Number) -> Piece:
        """A piece in x = |strain| / eps_c, between two magnitudes of strain."""
        return Piece(kind, -end, -start, 0.0, -1 / self.eps_c, coefficients)


class ParabolaRectangle(_Concrete):
    """fc (1 - (1 - eps / eps_c)^n) up to eps_c, then fc up to eps_cu.

    Args:
        fc: The strength, MPa.
        eps_c: The strain at which it is reached.
        eps_cu: The strain limit.
        n: The exponent, from 1 to 100.
        eps_cu_uniform: A lower strain limit under uniform compression. It then also bounds the
            strain at the share (1 - eps_cu_uniform / eps_cu) of this concrete's depth.
        tension: A `TensionBlock` or a `TensionLinear`; by default no tension is taken.
    """

    n: Number

    def __init__(
        self,
        *,
        fc: ArrayLike,
        eps_c: ArrayLike,
        eps_cu: ArrayLike,
        n: ArrayLike = 2.0,
        eps_cu_uniform: ArrayLike | None = None,
        tension: Tension | None = None,
    ) -> None:
        n = _checks.between("n", n, 1, 100)
        self._define_concrete(fc, eps_c, eps_cu, eps_cu_uniform, tension, n=n)
        self._check_tension()

    def _compression(self) -> Diagram:
        fc, eps_c, n = self.fc, self.eps_c, self.n
        pieces = [constant(-math.inf, -eps_c, -fc)]
        # Each case uses either the exact parabola or the power pieces; the others have no length.
        square = n == 2
        if square is True or np.any(square):
            pieces.append(self._piece(Kind.QUADRATIC, 0.0, eps_c * square, 0.0, -2 * fc, fc))
        if square is not True and not np.all(square):
            end = eps_c * (n != 2)
            # A high power is cut where it has fallen by e^6, so that each rule sees a mild curve.
            steps = range(1, 5) if np.any(n > 4) else ()
            cuts = [0.0, *(end * -np.expm1(-6 * k / n) * (n > 4) for k in steps), end]
            for start, stop in pairwise(cuts):
                pieces.append(self._piece(Kind.POWER, start, stop, -fc, n))
        return Diagram(tuple(pieces), n * fc / eps_c, stress_low=-fc)


class Bilinear(_Concrete):
    """Linear up to fc at eps_c, then fc up to eps_cu. Arguments as in `ParabolaRectangle`."""

    def __init__(
        self,
        *,
        fc: ArrayLike,
        eps_c: ArrayLike,
        eps_cu: ArrayLike,
        eps_cu_uniform: ArrayLike | None = None,
        tension: Tension | None = None,
    ) -> None:
        self._define_concrete(fc, eps_c, eps_cu, eps_cu_uniform, tension)
        self._check_tension()

    def _compression(self) -> Diagram:
        E = self.fc / self.eps_c
        pieces = (constant(-math.inf, -self.eps_c, -self.fc), line(-self.eps_c, 0.0, 0.0, 0.0, E))
        return Diagram(pieces, E, stress_low=-self.fc)


class Rational(_Concrete):
    """Sargin's law: fc (k x - x^2) / (1 + (k - 2) x), with x = eps / eps_c, up to eps_cu.

    Args:
        fc: The strength, MPa.
        eps_c: The strain at the peak.
        eps_cu: The strain limit, on the descending branch.
        E: The modulus in MPa from which k = 1.05 E eps_c / fc. Give this or `k`.
        k: The initial slope over the secant to the peak.
        eps_cu_uniform, tension: As in `ParabolaRectangle`.
    """

    k: Number

    def __init__(
        self,
        *,
        fc: ArrayLike,
        eps_c: ArrayLike,
        eps_cu: ArrayLike,
        E: ArrayLike | None = None,
        k: ArrayLike | None = None,
        eps_cu_uniform: ArrayLike | None = None,
        tension: Tension | None = None,
    ) -> None:
        if (E is None) == (k is None):
            raise InputError(f"E = {E!r}, k = {k!r}: give one of them")
        modulus = None if E is None else _checks.modulus("E", E)
        given = None if k is None else _checks.finite("k", k)
        self._define_concrete(fc, eps_c, eps_cu, eps_cu_uniform, tension, E=modulus, k=given)
        if modulus is not None:
            self._derive(k=_checks.kept(1.05 * modulus * self.eps_c / self.fc))
        _checks.require((self.k >= 1.01) & (self.k <= 100), "must be from 1.01 to 100", k=self.k)
        _checks.require(
            self.eps_cu <= self.k * self.eps_c,
            "the stress changes sign at k eps_c, which eps_cu must not exceed",
            eps_cu=self.eps_cu,
            k=self.k,
            eps_c=self.eps_c,
        )
        self._check_tension()

    def _compression(self) -> Diagram:
        fc, k, end = self.fc, self.k, self.eps_cu / self.eps_c
        last = 1 + (k - 2) * end
        pieces = [constant(-math.inf, -self.eps_cu, -fc * end * (k - end) / last)]
        # The pole must stay far from each piece: the denominator changes by 2.5 at most over one.
        parts = np.maximum(np.ceil(np.abs(np.log(last)) / math.log(2.5)), 1)
        start: Number = 0.0
        for part in range(1, int(np.max(parts, initial=1)) + 1):
            inner = (
                self.eps_c * np.expm1(np.log(last) * part / parts) / np.where(k == 2, 1.0, k - 2)
            )
            stop = np.where(part < parts, inner, self.eps_cu)
            pieces.append(self._piece(Kind.RATIONAL, start, stop, -fc, k))
            start = stop
        return Diagram(tuple(pieces), k * fc / self.eps_c, soften_low=-self.eps_c, stress_low=-fc)
