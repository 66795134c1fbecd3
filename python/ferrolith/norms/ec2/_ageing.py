"""What time does to the materials: hardening, creep, shrinkage and relaxation (EN 1992-1-1)."""

from __future__ import annotations

from typing import Literal

from numpy.typing import ArrayLike

from ... import _checks
from .._calculation import Calculation, Field
from .._material import Material, Names, figure
from .._sheet import Override, Sheet, one_of, within
from ._materials import FCK, FCTM, Cement, by_cement, concrete_of

_AGE = within(0, 1e8, "an age in days")
_FOR_EVER = 1e8  # days, by when every function of time is within 0.01% of its end
_RELAXATION = {
    1: ("5.39 * rho_1000 * exp(6.7 * {mu})", "3.3.2(7), (3.28)", 8.0),
    2: ("0.66 * rho_1000 * exp(9.1 * {mu})", "3.3.2(7), (3.29)", 2.5),
    3: ("1.98 * rho_1000 * exp(8 * {mu})", "3.3.2(7), (3.30)", 4.0),
}
HOURS = within(0, 1e7, "a time in hours")


class ConcreteAtAge(Calculation):
    """Concrete that is younger or older than 28 days."""

    fcm_t = Field("The mean strength, MPa.")
    fctm_t = Field("The mean tensile strength, MPa.")
    Ecm_t = Field("The modulus, MPa.")


class Creep(Calculation):
    """The creep of concrete."""

    phi = Field("The creep coefficient phi(t, t0), which relates to the modulus 1.05 Ecm.")


class Shrinkage(Calculation):
    """The shrinkage of concrete, as magnitudes."""

    eps_cs = Field("The total strain.")
    eps_cd = Field("Its part from drying.")
    eps_ca = Field("Its autogenous part.")


class Relaxation(Calculation):
    """The relaxation of prestressing steel."""

    dsigma_pr = Field("The loss of stress, MPa.")


def _sheet(topic: str, concrete: object, fck: object, cement: Cement, override: Override) -> Sheet:
    s = Sheet(topic, override)
    one_of(concrete=concrete, fck=fck)
    s.given(FCK, fck=figure("fck", fck, concrete_of(concrete)))
    s.word(("S", "N", "R"), cement=cement)
    _at_28_days(s, concrete, "fcm", "fck + 8")
    return s


def _at_28_days(s: Sheet, concrete: object, symbol: str, formula: str) -> None:
    """A figure of Table 3.1. A material may have it overridden, so its own is taken."""
    s.default(
        symbol, figure(symbol, None, concrete_of(concrete)), _checks.positive, formula, "Table 3.1"
    )


def _notional_size(
    s: Sheet, h0: ArrayLike | None, Ac: ArrayLike | None, u: ArrayLike | None
) -> None:
    if one_of(h0=h0, u=u) == "u":
        s.given(_checks.positive, Ac=Ac, u=u)
        s.let("h0", "2 * Ac / u", "(B.6)")
        s.require("h0 >= 10", "Ac is in mm2 and u in mm")
    else:
        one_of(h0=h0, Ac=Ac)
        s.given(within(10, 1e5, "the notional size 2 Ac / u, in mm"), h0=h0)


def concrete_at_age(
    *,
    t: ArrayLike,
    concrete: Names | Material | None = None,
    fck: ArrayLike | None = None,
    cement: Cement = "N",
    override: Override = None,
) -> ConcreteAtAge:
    """Strengths and modulus at the age of `t` days, cured at 20 C (3.1.2, 3.1.3).

    Args:
        concrete: Its class; or give `fck`, MPa.
        cement: Slow, normal or rapid.
    """
    s = _sheet("ec2.age", concrete, fck, cement, override)
    s.given(within(0.5, 1e8, "an age in days, EN 1992-1-1 3.1.2(6)"), t=t)
    by_cement(s, "s", (0.38, 0.25, 0.2), "(3.2)")
    s.let("beta_cc", "exp(s * (1 - sqrt(28 / t)))", "(3.2)")
    s.let("fcm_t", "beta_cc * fcm", "(3.1)")
    _at_28_days(s, concrete, "fctm", FCTM)
    s.let("fctm_t", "beta_cc * fctm if t < 28 else beta_cc^(2/3) * fctm", "(3.4)")
    _at_28_days(s, concrete, "Ecm", "22000 * (fcm / 10)^0.3")
    s.let("Ecm_t", "(fcm_t / fcm)^0.3 * Ecm", "(3.5)")
    return s.finish(ConcreteAtAge)


def creep(
    *,
    RH: ArrayLike,
    t0: ArrayLike,
    t: ArrayLike = _FOR_EVER,
    concrete: Names | Material | None = None,
    fck: ArrayLike | None = None,
    h0: ArrayLike | None = None,
    Ac: ArrayLike | None = None,
    u: ArrayLike | None = None,
    cement: Cement = "N",
    k_sigma: ArrayLike | None = None,
    override: Override = None,
) -> Creep:
    """The creep coefficient by Annex B.1.

    Args:
        RH: The relative humidity in per cent, from 40 to 100.
        t0, t: The ages in days at loading and when creep is wanted; by default its end.
        concrete: Its class; or give `fck`, MPa.
        h0: The notional size, mm; or give the area `Ac`, mm2, and the drying perimeter `u`, mm.
        cement: Slow, normal or rapid.
        k_sigma: The sustained stress over fck(t0). Above 0.45 creep is not linear (3.7).
    """
    s = _sheet("ec2.creep", concrete, fck, cement, override)
    s.given(within(40, 100, "in per cent, the range of EN 1992-1-1 3.1.4(5)"), RH=RH)
    s.given(_AGE, t0=t0, t=t)
    s.require("t >= t0", "creep starts at loading")
    _notional_size(s, h0, Ac, u)
    s.let("alpha1", "(35 / fcm)^0.7 if fcm > 35 else 1", "(B.8c)")
    s.let("alpha2", "(35 / fcm)^0.2 if fcm > 35 else 1", "(B.8c)")
    s.let("alpha3", "(35 / fcm)^0.5 if fcm > 35 else 1", "(B.8c)")
    s.let("phi_RH", "(1 + (1 - RH / 100) / (0.1 * h0^(1/3)) * alpha1) * alpha2", "(B.3) [2]")
    s.let("beta_fcm", "16.8 / sqrt(fcm)", "(B.4) [2]")
    by_cement(s, "alpha", (-1, 0, 1), "(B.9)")
    s.let("t0_adj", "max(t0 * (9 / (2 + t0^1.2) + 1)^alpha, 0.5)", "(B.9)")
    s.let("beta_t0", "1 / (0.1 + t0_adj^0.2)", "(B.5) [2]")
    s.let("phi_0", "phi_RH * beta_fcm * beta_t0", "(B.2) [2]")
    beta_H = "min(1.5 * (1 + (0.012 * RH)^18) * h0 + 250 * alpha3, 1500 * alpha3)"
    s.let("beta_H", beta_H, "(B.8) [2]")
    s.let("beta_c", "((t - t0) / (beta_H + t - t0))^0.3", "(B.7)")
    if s.optional(within(0, 1, "a stress over the strength, EN 1992-1-1 (3.7)"), k_sigma=k_sigma):
        s.let("k_nl", "exp(1.5 * (k_sigma - 0.45)) if k_sigma > 0.45 else 1", "(3.7)")
        s.let("phi", "phi_0 * beta_c * k_nl", "(B.1), (3.7)")
    else:
        s.let("phi", "phi_0 * beta_c", "(B.1) [2]")
    return s.finish(Creep)


def shrinkage(
    *,
    RH: ArrayLike,
    ts: ArrayLike,
    t: ArrayLike = _FOR_EVER,
    t0: ArrayLike | None = None,
    concrete: Names | Material | None = None,
    fck: ArrayLike | None = None,
    h0: ArrayLike | None = None,
    Ac: ArrayLike | None = None,
    u: ArrayLike | None = None,
    cement: Cement = "N",
    override: Override = None,
) -> Shrinkage:
    """The shrinkage strain by 3.1.4(6) and Annex B.2. Other arguments are as in `creep`.

    Args:
        RH: The relative humidity in per cent, from 20 to 100.
        ts, t: The ages in days when drying starts and when shrinkage is wanted; by default its end.
        t0: Count only what comes after this age, as a loss of prestress does.
    """
    s = _sheet("ec2.shrinkage", concrete, fck, cement, override)
    s.given(within(20, 100, "in per cent, the range of EN 1992-1-1 Table 3.2"), RH=RH)
    s.given(_AGE, ts=ts, t=t)
    _notional_size(s, h0, Ac, u)
    by_cement(s, "alpha_ds1", (3, 4, 6), "(B.11)")
    by_cement(s, "alpha_ds2", (0.13, 0.12, 0.11), "(B.11)")
    s.let("beta_RH", "1.55 * (1 - (RH / 100)^3)", "(B.12) [2]")
    basic = "0.85 * (220 + 110 * alpha_ds1) * exp(-alpha_ds2 * fcm / 10) * 1e-6 * beta_RH"
    s.let("eps_cd0", basic, "(B.11) [2]")
    k_h = (
        "1 if h0 <= 100 else 1 - 0.0015 * (h0 - 100) if h0 <= 200 "
        "else 0.85 - 0.001 * (h0 - 200) if h0 <= 300 "
        "else 0.75 - 0.00025 * (h0 - 300) if h0 <= 500 else 0.7"
    )
    s.let("k_h", k_h, "Table 3.3")
    s.let("eps_ca_inf", "2.5 * (fck - 10) * 1e-6", "(3.12) [2]")
    drying = "({t} - ts) / ({t} - ts + 0.04 * h0^1.5) if {t} > ts else 0"
    s.let("beta_ds", drying.format(t="t"), "(3.10) [2]")
    s.let("beta_as", "1 - exp(-0.2 * sqrt(t))", "(3.13) [2]")
    if s.optional(_AGE, t0=t0):
        s.require("t >= t0", "shrinkage is counted from t0 to t")
        s.let("beta_ds0", drying.format(t="t0"), "(3.10) [2]")
        s.let("beta_as0", "1 - exp(-0.2 * sqrt(t0))", "(3.13) [2]")
        s.let("eps_cd", "(beta_ds - beta_ds0) * k_h * eps_cd0", "(3.9) [2]")
        s.let("eps_ca", "(beta_as - beta_as0) * eps_ca_inf", "(3.11) [2]")
    else:
        s.let("eps_cd", "beta_ds * k_h * eps_cd0", "(3.9) [2]")
        s.let("eps_ca", "beta_as * eps_ca_inf", "(3.11) [2]")
    s.let("eps_cs", "eps_cd + eps_ca", "(3.8) [2]")
    return s.finish(Shrinkage)


def relaxation_class_on(s: Sheet, relaxation_class: int, rho_1000: ArrayLike | None) -> None:
    number = _checks.count("relaxation_class", relaxation_class, 1, 3)
    s.given(_checks.finite, relaxation_class=number)
    check = within(0.2, 20, "the loss after 1000 hours in per cent, such as 2.5")
    s.default("rho_1000", rho_1000, check, f"{_RELAXATION[number][2]:g}", "3.3.2(6)?")


def relax(s: Sheet, symbol: str, stress: str, hours: str, since: str | None = None) -> None:
    """The relaxation from the sheet's `stress` up to `hours`, less that up to `since`."""
    factor, citation, _ = _RELAXATION[int(s["relaxation_class"])]
    mu = f"mu_{symbol.rpartition('_')[2]}"
    s.let(mu, f"{stress} / fpk", "3.3.2(7)")
    time = f"({hours} / 1000)^(0.75 * (1 - {mu}))"
    if since:
        time = f"({time} - ({since} / 1000)^(0.75 * (1 - {mu})))"
    s.let(symbol, f"{stress} * {factor.format(mu=mu)} * {time} * 1e-5", citation)


def relaxation(
    *,
    sigma_pi: ArrayLike,
    fpk: ArrayLike,
    relaxation_class: Literal[1, 2, 3],
    hours: ArrayLike = 500e3,
    rho_1000: ArrayLike | None = None,
    override: Override = None,
) -> Relaxation:
    """The loss of stress by relaxation, (3.28) to (3.30).

    Args:
        sigma_pi, fpk: The initial stress and the tensile strength, MPa.
        relaxation_class: 1 for ordinary wire or strand, 2 for low relaxation, 3 for bars.
        hours: The time since tensioning; by default the norm's long term.
        rho_1000: The loss after 1000 hours in per cent; by default 8, 2.5 or 4 by the class.
    """
    s = Sheet("ec2.relaxation", override)
    s.given(_checks.strength, sigma_pi=sigma_pi, fpk=fpk)
    s.given(HOURS, hours=hours)
    s.require("sigma_pi < fpk", "the range of EN 1992-1-1 3.3.2(7)")
    relaxation_class_on(s, relaxation_class, rho_1000)
    relax(s, "dsigma_pr", "sigma_pi", "hours")
    return s.finish(Relaxation)
