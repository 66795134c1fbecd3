"""The fifth-degree polynomial law of Bambura and co-authors."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._model import Diagram, Kind
from .._values import Number
from ..errors import InputError
from ._concrete import _Concrete
from ._law import constant
from ._tension import Tension

# Published coefficients are rounded, so P(1) = 1 holds only this well, and the peak is near x = 1.
_ROUNDING = 0.02
_SAMPLES = 24


def _value(a: Sequence[Number], x: Number) -> Any:
    return x * (a[0] + x * (a[1] + x * (a[2] + x * (a[3] + x * a[4]))))


def _slope(a: Sequence[Number], x: Number) -> Number:
    return a[0] + x * (2 * a[1] + x * (3 * a[2] + x * (4 * a[3] + x * 5 * a[4])))


class Polynomial(_Concrete):
    """fc P(x), P = a1 x + ... + a5 x^5, with x = eps / eps_c, through the peak to eps_cu.

    Args:
        fc: The strength, MPa.
        eps_c: The strain at the peak.
        eps_cu: The strain limit, on the descending branch.
        a: The five coefficients, each a number or an array. They must sum to 1.
        eps_cu_uniform, tension: As in `ParabolaRectangle`.
    """

    a: tuple[Number, ...]
    _rises_to: Number

    def __init__(
        self,
        *,
        fc: ArrayLike,
        eps_c: ArrayLike,
        eps_cu: ArrayLike,
        a: Sequence[ArrayLike] | np.ndarray[Any, Any],
        eps_cu_uniform: ArrayLike | None = None,
        tension: Tension | None = None,
    ) -> None:
        if not (isinstance(a, Sequence) or np.ndim(a)) or len(a) != 5:
            raise InputError(f"a = {a!r}: must be the five coefficients a1 to a5")
        named = {f"a{k}": _checks.between(f"a{k}", c, -1e3, 1e3) for k, c in enumerate(a, 1)}
        self._define_concrete(fc, eps_c, eps_cu, eps_cu_uniform, tension, a=tuple(named.values()))
        self._derive(batch_shape=_checks.shape_of(law=self, **named))
        self._derive(_rises_to=self._check_curve(named))
        self._check_tension()

    def _check_curve(self, named: dict[str, Number]) -> Number:
        """Refuses a curve that is no concrete's, and finds an x up to which it does not fall."""
        a, end = self.a, self.eps_cu / self.eps_c
        _checks.require(a[0] > 0, "must be positive: it is the initial slope", a1=a[0])
        rule = "must sum to 1, so that the stress at eps_c is fc"
        _checks.require(abs(_value(a, 1.0) - 1) <= _ROUNDING, rule, **named)
        rising: Any = True
        plausible: Any = True
        rises_to: Number = 0.0
        for k in range(1, _SAMPLES + 1):
            x = 0.99 * k / _SAMPLES
            rising = rising & (_slope(a, x) >= 0)
            rises_to = rises_to + rising * (0.99 / _SAMPLES)
            for P in (_value(a, x), _value(a, 1 + (end - 1) * (k / _SAMPLES))):
                plausible = plausible & (P >= 0) & (P <= 1 + _ROUNDING)
        rule = "the stress must stay between 0 and fc up to eps_cu"
        _checks.require(plausible, rule, **named, eps_c=self.eps_c, eps_cu=self.eps_cu)
        return rises_to + 1e-3 * (rises_to == 0)

    @classmethod
    def fitted(
        cls,
        *,
        fc: ArrayLike,
        E: ArrayLike,
        eps_c: ArrayLike,
        eps_cu: ArrayLike,
        beta: ArrayLike,
        eps_cu_uniform: ArrayLike | None = None,
        tension: Tension | None = None,
    ) -> Self:
        """The law for a concrete of your own, from its modulus `E` and beta = stress(eps_cu) / fc.

        With g = eps_cu / eps_c, the coefficients solve P'(0) = 1.1 E eps_c / fc, P(1) = 1,
        P'(1) = 0, P(g) = beta and P''(g) = 2.7 g - 6.1 - 0.05 / (g - 1)^2. These conditions are a
        fit to the tabulated coefficients of DBN V.2.6-98, and hold for g from 1.2 to 2.4.
        """
        fc, E = _checks.strength("fc", fc), _checks.modulus("E", E)
        eps_c, eps_cu = _checks.strain_limit("eps_c", eps_c), _checks.strain_limit("eps_cu", eps_cu)
        beta = _checks.between("beta", beta, 0, 1)
        _checks.shape_of(fc=fc, E=E, eps_c=eps_c, eps_cu=eps_cu, beta=beta)
        g = eps_cu / eps_c
        rule = "the fit holds for eps_cu / eps_c from 1.2 to 2.4"
        _checks.require((g >= 1.19) & (g <= 2.41), rule, eps_c=eps_c, eps_cu=eps_cu)

        # P = cubic + x^2 (x - 1)^2 (p + q x), and the cubic alone meets the first three conditions.
        a1 = 1.1 * E * eps_c / fc
        c2, c3 = 3 - 2 * a1, a1 - 2
        w, w1, w2 = g**2 * (g - 1) ** 2, 2 * g * (g - 1) * (2 * g - 1), 12 * g * (g - 1) + 2
        at_g = (beta - g * (a1 + g * (c2 + g * c3))) / w
        q = (2.7 * g - 6.1 - 0.05 / (g - 1) ** 2 - 2 * c2 - 6 * c3 * g - w2 * at_g) / (2 * w1)
        p = at_g - q * g
        a = (a1, c2 + p, c3 - 2 * p + q, p - 2 * q, q)
        return cls(
            fc=fc, eps_c=eps_c, eps_cu=eps_cu, a=a, eps_cu_uniform=eps_cu_uniform, tension=tension
        )

    def _compression(self) -> Diagram:
        fc = self.fc
        pieces = (
            constant(-math.inf, -self.eps_cu, -fc * _value(self.a, self.eps_cu / self.eps_c)),
            self._piece(Kind.QUINTIC, 0.0, self.eps_cu, 0.0, *(-fc * c for c in self.a)),
        )
        return Diagram(
            pieces,
            self.a[0] * fc / self.eps_c,
            soften_low=-self._rises_to * self.eps_c,
            stress_low=-(1 + 2 * _ROUNDING) * fc,
        )
