"""Laws for steel and fibre-reinforced polymer, and the elastic law that serves any material."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._model import Diagram
from .._values import Number
from ..errors import InputError
from ._law import Law, constant, line


def _modulus_or_zero(name: str, value: ArrayLike) -> Number:
    number = _checks.not_negative(name, value)
    _checks.modulus(name, np.where(number == 0, 1e4, number))
    return number


class Elastic(Law):
    """Linear, with no strength and no strain limit.

    Args:
        E: The modulus, MPa.
        E_tension: Another modulus for tension; 0 gives cracked elastic concrete.
    """

    E: Number
    E_tension: Number | None

    def __init__(self, *, E: ArrayLike, E_tension: ArrayLike | None = None) -> None:
        self._define(
            E=_checks.modulus("E", E),
            E_tension=None if E_tension is None else _modulus_or_zero("E_tension", E_tension),
        )

    def _diagram(self, ramp: float) -> Diagram:
        if self.E_tension is None:
            return Diagram((line(-math.inf, math.inf, 0.0, 0.0, self.E),), self.E)
        pieces = [line(-math.inf, 0.0, 0.0, 0.0, self.E)]
        if np.any(self.E_tension):
            pieces.append(line(0.0, math.inf, 0.0, 0.0, self.E_tension))
        most = np.where(self.E_tension > 0, math.inf, 0.0)
        return Diagram(tuple(pieces), self.E, stress_high=most)


class ElasticPlastic(Law):
    """Linear up to yield, then level or hardening in a straight line.

    Args:
        E: The modulus, MPa.
        fy: The yield stress, MPa.
        eps_u: The strain limit, in tension and compression. None gives a plateau with no end.
        fu: The stress at eps_u, MPa, if the steel hardens.
        fyc: Another yield stress for compression, MPa.
    """

    E: Number
    fy: Number
    eps_u: Number | None
    fu: Number | None
    fyc: Number | None
    _concrete = False

    def __init__(
        self,
        *,
        E: ArrayLike,
        fy: ArrayLike,
        eps_u: ArrayLike | None,
        fu: ArrayLike | None = None,
        fyc: ArrayLike | None = None,
    ) -> None:
        self._define(
            E=_checks.modulus("E", E),
            fy=_checks.strength("fy", fy),
            eps_u=None if eps_u is None else _checks.strain_limit("eps_u", eps_u),
            fu=None if fu is None else _checks.strength("fu", fu),
            fyc=None if fyc is None else _checks.strength("fyc", fyc),
        )
        if self.eps_u is not None:
            rule = "eps_u must exceed the yield strain fy / E"
            _checks.require(
                self.eps_u * self.E > self.fy, rule, eps_u=self.eps_u, fy=self.fy, E=self.E
            )
        if self.fu is not None:
            if self.eps_u is None:
                raise InputError(f"fu = {fu!r}, eps_u = None: hardening needs the strain at fu")
            _checks.require(
                (self.fu >= self.fy) & (self.fu <= self.E * self.eps_u),
                "fu must be from fy to E eps_u",
                fu=self.fu,
                fy=self.fy,
                eps_u=self.eps_u,
            )

    def _diagram(self, ramp: float) -> Diagram:
        E, fy, fyc = self.E, self.fy, self.fy if self.fyc is None else self.fyc
        low, high = -fyc / E, fy / E
        limit = math.inf if self.eps_u is None else self.eps_u
        if self.fu is None:
            ends = (constant(-math.inf, low, -fyc), constant(high, math.inf, fy))
            least, most = -fyc, fy
        else:
            slope = (self.fu - fy) / (limit - high)
            ends = (line(-math.inf, low, low, -fyc, slope), line(high, math.inf, high, fy, slope))
            least, most = -fyc - slope * np.maximum(limit + low, 0), self.fu
        return Diagram(
            (*ends, line(low, high, 0.0, 0.0, E)),
            E,
            limit_low=-limit,
            limit_high=limit,
            yield_low=low,
            yield_high=high,
            stress_low=least,
            stress_high=most,
        )


class LinearToRupture(Law):
    """Linear in tension up to rupture, as fibre-reinforced polymer is.

    Args:
        E: The modulus, MPa.
        fu: The tensile strength, MPa. Give this or `eps_u`.
        eps_u: The strain at rupture.
        fc: The compressive strength, MPa. By default no compression is taken.
    """

    E: Number
    fu: Number
    eps_u: Number
    fc: Number | None
    _concrete = False

    def __init__(
        self,
        *,
        E: ArrayLike,
        fu: ArrayLike | None = None,
        eps_u: ArrayLike | None = None,
        fc: ArrayLike | None = None,
    ) -> None:
        if (fu is None) == (eps_u is None):
            raise InputError(f"fu = {fu!r}, eps_u = {eps_u!r}: give one of them")
        self._define(
            E=_checks.modulus("E", E),
            fu=None if fu is None else _checks.strength("fu", fu),
            eps_u=None if eps_u is None else _checks.strain_limit("eps_u", eps_u),
            fc=None if fc is None else _checks.strength("fc", fc),
        )
        if fu is None:
            self._derive(fu=_checks.kept(self.E * self.eps_u))
        else:
            self._derive(eps_u=_checks.strain_limit("fu / E", self.fu / self.E))

    def _diagram(self, ramp: float) -> Diagram:
        start = 0.0 if self.fc is None else -math.inf
        return Diagram(
            (line(start, math.inf, 0.0, 0.0, self.E),),
            self.E,
            limit_low=-math.inf if self.fc is None else -self.fc / self.E,
            limit_high=self.eps_u,
            stress_low=0.0 if self.fc is None else -self.fc,
            stress_high=self.fu,
        )
