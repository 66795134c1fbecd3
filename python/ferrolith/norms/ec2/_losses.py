"""Losses of prestress by 5.10 of EN 1992-1-1:2004."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal

from numpy.typing import ArrayLike

from ... import _checks
from ...errors import InputError
from ...section import Section
from .. import _prestress
from .._calculation import Calculation, Field
from .._geometry import CONCRETE_AREA, DIMENSION, SECOND_MOMENT
from .._linear import supplied
from .._material import Material, Names, figure
from .._prestress import ALPHA_C, ANGLE, DELTA_T, EPS_CS, PHI, SLIP, STAND, PrestressLosses
from .._sheet import Override, Sheet, number_of, taken, whole, within
from .._twin import twin
from ._ageing import HOURS, ConcreteAtAge, Creep, Relaxation, Shrinkage, relax, relaxation_class_on
from ._materials import concrete_of, tendon_of

_MU = within(0, 1, "a coefficient of friction, EN 1992-1-1 Table 5.1")
_WOBBLE = within(0, 1e-4, "the unintended turn in radians for each mm, so 0.005 per m is 5e-6")
_SHARE = within(0.5, 1, "a share of the steel's strength, EN 1992-1-1 5.10.2.1 and 5.10.3")
_SCATTER = within(0.5, 1.5, "a factor on the mean force, EN 1992-1-1 5.10.9")


class TendonForce(Calculation):
    """The force along a post-tensioned tendon after friction and the anchor's set, in N."""

    P = Field("The force at x.")
    friction_loss = Field("What friction takes up to x.")
    set_loss = Field("What the set takes at x.")
    l_set = Field("How far from the jack the set reaches, mm.")


class TimeDependentLoss(Calculation):
    """The loss by creep, shrinkage and relaxation together."""

    dP_csr = Field("As a force, N.")
    dsigma_csr = Field("As a stress, MPa.")


def _friction_and_set(s: Sheet) -> None:
    """The set slips back against the same friction, so the force is mirrored within its reach.

    With the force P0 exp(-beta x) before and P_jack exp(beta x) after, the area between the two is
    dl_anchor Ep Ap. That gives the reach, or P_jack if the whole tendon slips.
    """
    s.require("x <= l", "x is measured along the tendon from the jack")
    s.let("theta", "theta_deg * pi / 180 * x / l", "5.10.5.2(1)")
    s.let("dP_mu", "P0 * (1 - exp(-mu * (theta + k * x)))", "5.10.5.2(1), (5.45)")
    s.let("beta", "mu * (theta_deg * pi / 180 / l + k)")
    s.let("u_set", "sqrt(dl_anchor * Ep * Ap * beta / P0)")
    s.let("l_set", "-ln(1 - u_set) / beta if u_set < 1 - exp(-beta * l) else l")
    whole_length = "(P0 * (1 - exp(-beta * l)) - beta * dl_anchor * Ep * Ap) / (exp(beta * l) - 1)"
    s.let(
        "P_jack",
        f"P0 - dl_anchor / l * Ep * Ap if beta * l < 1e-7 else P0 * (1 - u_set)^2 if l_set < l "
        f"else {whole_length}",
    )
    s.require("P_jack > 0", "the anchor's set leaves no force in so short a tendon")
    s.let("dP_sl", "max(P0 - dP_mu - P_jack * exp(beta * x), 0)", "5.10.5.3? [D]")


def tendon_force(
    *,
    P0: ArrayLike,
    x: ArrayLike,
    l: ArrayLike,
    mu: ArrayLike,
    k: ArrayLike,
    theta_deg: ArrayLike,
    dl_anchor: ArrayLike,
    Ap: ArrayLike,
    Ep: ArrayLike,
    override: Override = None,
) -> TendonForce:
    """The force in a post-tensioned tendon that is jacked from one end and turns evenly.

    For a symmetric tendon jacked from both ends, pass its half.

    Args:
        P0: The force at the jack, N.
        x, l: The distance from the jack and the tendon's length, mm.
        mu, k: The coefficient of friction, and the unintended turn in radians for each mm.
        theta_deg: The tendon's total turn over its length, in degrees.
        dl_anchor: The anchor's set, mm.
        Ap, Ep: The tendon's area, mm2, and modulus, MPa.
    """
    s = Sheet("ec2.friction", override)
    s.given(_checks.positive, P0=P0, Ap=Ap)
    s.given(_checks.modulus, Ep=Ep)
    _duct(s, x, l, mu, k, theta_deg, dl_anchor)
    _friction_and_set(s)
    s.let("P_x", "P0 - dP_mu - dP_sl")
    return s.finish(TendonForce, P="P_x", friction_loss="dP_mu", set_loss="dP_sl")


def _duct(s: Sheet, x: Any, l: Any, mu: Any, k: Any, theta_deg: Any, dl_anchor: Any) -> None:
    s.given(_checks.not_negative, x=x)
    s.given(STAND, l=l)
    s.given(_MU, mu=mu)
    s.given(_WOBBLE, k=k)
    s.given(ANGLE, theta_deg=theta_deg)
    s.given(SLIP, dl_anchor=dl_anchor)


def time_dependent_loss(
    *,
    eps_cs: ArrayLike | Shrinkage,
    phi: ArrayLike | Creep,
    dsigma_pr: ArrayLike | Relaxation,
    sigma_c_QP: ArrayLike,
    Ap: ArrayLike,
    Ep: ArrayLike,
    Ac: ArrayLike,
    Ic: ArrayLike,
    z_cp: ArrayLike,
    concrete: Names | Material | None = None,
    Ecm: ArrayLike | None = None,
    override: Override = None,
) -> TimeDependentLoss:
    """Equation 5.46 on its own. Other arguments are as in `prestress_losses`.

    Args:
        dsigma_pr: The loss by relaxation alone, MPa.
        sigma_c_QP: The concrete's stress at the tendons under sustained load and the initial
            prestress, MPa; positive in compression, as the norm has it.
    """
    s = Sheet("ec2.time_dependent", override)
    _concrete_in_time(s, figure("Ecm", Ecm, concrete_of(concrete)), phi, eps_cs, Ap, Ac, Ic, z_cp)
    s.given(_checks.modulus, Ep=Ep)
    s.given(_checks.not_negative, dsigma_pr=taken(dsigma_pr, Relaxation, "dsigma_pr"))
    s.given(
        within(-10, 90, "the concrete's stress in MPa, compression positive"), sigma_c_QP=sigma_c_QP
    )
    _prestress.time_dependent(s, "5.10.6(2), (5.46) [2]")
    return s.finish(TimeDependentLoss)


def _concrete_in_time(
    s: Sheet, Ecm: Any, phi: Any, eps_cs: Any, Ap: Any, Ac: Any, Ic: Any, z_cp: Any
) -> None:
    s.given(_checks.modulus, Ecm=Ecm)
    s.given(PHI, phi=taken(phi, Creep, "phi"))
    s.given(EPS_CS, eps_cs=taken(eps_cs, Shrinkage, "eps_cs"))
    s.given(_checks.positive, Ap=Ap)
    s.given(CONCRETE_AREA, Ac=Ac)
    s.given(SECOND_MOMENT, Ic=Ic)
    s.given(_checks.coordinate, z_cp=z_cp)
    _prestress.require_plausible(s, "Ac", "Ic", "z_cp")


def prestress_losses(
    *,
    tensioning: Literal["pre", "post", "unbonded"],
    sigma_p: ArrayLike,
    Ap: ArrayLike,
    relaxation_class: Literal[1, 2, 3],
    phi: ArrayLike | Creep,
    eps_cs: ArrayLike | Shrinkage,
    Ac: ArrayLike,
    Ic: ArrayLike,
    z_cp: ArrayLike,
    M_qp: ArrayLike,
    l: ArrayLike,
    dl_anchor: ArrayLike,
    M0: ArrayLike = 0.0,
    steel: Names | Material | None = None,
    fpk: ArrayLike | None = None,
    fp01k: ArrayLike | None = None,
    Ep: ArrayLike | None = None,
    concrete: Names | Material | None = None,
    Ecm: ArrayLike | None = None,
    Ecm_t: ArrayLike | ConcreteAtAge | None = None,
    fck_t: ArrayLike | None = None,
    z_top: ArrayLike | None = None,
    z_bottom: ArrayLike | None = None,
    rho_1000: ArrayLike | None = None,
    hours: ArrayLike = 500e3,
    hours_to_release: ArrayLike | None = None,
    delta_T: ArrayLike | None = None,
    alpha_c: ArrayLike = 1e-5,
    n: ArrayLike | None = None,
    x: ArrayLike | None = None,
    mu: ArrayLike | None = None,
    k: ArrayLike | None = None,
    theta_deg: ArrayLike | None = None,
    k1: ArrayLike | None = None,
    k2: ArrayLike | None = None,
    k7: ArrayLike | None = None,
    k8: ArrayLike | None = None,
    r_sup: ArrayLike | None = None,
    r_inf: ArrayLike | None = None,
    override: Override = None,
) -> PrestressLosses:
    """The immediate and time-dependent losses, the limits on stress, and P_k,sup and P_k,inf.

    Stresses in the concrete are positive in compression here, as the norm has them.

    Args:
        tensioning: Pre-tensioned, post-tensioned and bonded, or unbonded. For unbonded tendons
            pass z_cp and the moments that give the mean stress along them.
        sigma_p, Ap: The stress at the jack, MPa, and the tendons' area, mm2.
        relaxation_class, rho_1000, hours: As in `relaxation`.
        phi, eps_cs: The creep coefficient and the shrinkage after transfer, or their calculations.
        Ac, Ic: The concrete's area, mm2, and second moment, mm4.
        z_cp: From the concrete's centroid down to the tendons, mm.
        M_qp, M0: The sagging moments under quasi-permanent load and at transfer, N mm.
        l, dl_anchor: The length between the anchors and their set, mm.
        steel: Its class; or give `fpk`, `fp01k` and `Ep`, MPa.
        concrete: Its class; or give `Ecm`, MPa.
        Ecm_t: The modulus at transfer, MPa, or its calculation; by default Ecm.
        fck_t: The strength at transfer, MPa, to check the concrete's greatest compression.
        z_top, z_bottom: For that check: from the concrete's centroid to each face, mm.
        hours_to_release: Pre-tensioned: the time from tensioning to release, with the equivalent
            time of any heat curing added.
        delta_T, alpha_c: Pre-tensioned: the rise in temperature in heat curing, none by default,
            and the concrete's expansion for each degree.
        n: Post-tensioned: how many tendons are stressed one after another.
        x, mu, k, theta_deg: Post-tensioned: as in `tendon_force`. Pre-tensioned: `mu` and
            `theta_deg` give the friction at deflectors, if there are any.
        k1, k2, k7, k8, r_sup, r_inf: Nationally determined; by default as recommended.
    """
    s = Sheet("ec2.losses", override)
    tendon = tendon_of(steel)
    s.word(("pre", "post", "unbonded"), tensioning=tensioning)
    pre = tensioning == "pre"
    of_pre, of_post = (
        {"hours_to_release": hours_to_release, "delta_T": delta_T},
        {"n": n, "x": x, "k": k},
    )
    for name, value in (of_post if pre else of_pre).items():
        if value is not None:
            raise InputError(f"{name} = {value!r} does not apply with tensioning = {tensioning!r}")
    s.given(_checks.strength, fpk=figure("fpk", fpk, tendon), fp01k=figure("fp01k", fp01k, tendon))
    s.given(_checks.modulus, Ep=figure("Ep", Ep, tendon))
    _concrete_in_time(s, figure("Ecm", Ecm, concrete_of(concrete)), phi, eps_cs, Ap, Ac, Ic, z_cp)
    s.default("Ecm_t", taken(Ecm_t, ConcreteAtAge, "Ecm_t"), _checks.modulus, "Ecm")
    s.given(_checks.strength, sigma_p=sigma_p)
    s.given(_checks.finite, M0=M0, M_qp=M_qp)
    s.given(HOURS, hours=hours)
    s.require("sigma_p < fpk", "the steel would break; 5.10.2.1 allows 0.8 fpk")
    relaxation_class_on(s, relaxation_class, rho_1000)

    s.default("k1", k1, _SHARE, "0.8", "5.10.2.1(1) [2]")
    s.default("k2", k2, _SHARE, "0.9", "5.10.2.1(1) [2]")
    s.let("sigma_p_max", "min(k1 * fpk, k2 * fp01k)", "5.10.2.1(1), (5.41)")
    s.check("upper", "sigma_p <= sigma_p_max", "5.10.2.1(1), (5.41)")
    s.let("P0", "Ap * sigma_p", "5.10.2.1(1), (5.41)")
    at_tendons = "{P} / Ac + ({P} * z_cp - {M}) * z_cp / Ic"
    if pre:
        s.given(STAND, l=l)
        s.given(SLIP, dl_anchor=dl_anchor)
        s.given(HOURS, hours_to_release=hours_to_release)
        s.require("hours >= hours_to_release", "the losses are wanted after release")
        s.default("delta_T", delta_T, DELTA_T, "0")
        s.given(ALPHA_C, alpha_c=alpha_c)
        if theta_deg is not None or mu is not None:
            s.given(ANGLE, theta_deg=theta_deg)
            s.given(_MU, mu=mu)
            s.let("dP_mu", "P0 * (1 - exp(-mu * theta_deg * pi / 180))", "5.10.5.2(1), (5.45)")
        else:
            s.let("dP_mu", "0")
        s.let("dP_sl", "dl_anchor / l * Ep * Ap", "5.10.4(1)? [D]")
        s.let("sigma_pi", "(P0 - dP_mu - dP_sl) / Ap")
        s.require("sigma_pi > 0", "the anchors' set leaves no force on so short a bed")
        relax(s, "dsigma_r", "sigma_pi", "hours_to_release")
        s.let("dP_r", "Ap * dsigma_r")
        s.let("dP_theta", "0.5 * Ap * Ep * alpha_c * delta_T", "10.5.2, (10.3)?")
        s.let("P_i", "P0 - dP_mu - dP_sl - dP_r - dP_theta")
        s.let("dsigma_c", at_tendons.format(P="P_i", M="M0"))
        # Bonded tendons shorten with the concrete, which relieves it in turn.
        relief = "1 + Ep / Ecm_t * Ap / Ac * (1 + Ac / Ic * z_cp^2)"
        s.let("dP_el", f"Ap * Ep / Ecm_t * dsigma_c / ({relief})", "5.10.4(1)? [D]")
    else:
        _duct(s, x, l, mu, k, theta_deg, dl_anchor)
        s.given(whole, n=n)
        s.require("n >= 1", "n counts the tendons")
        _friction_and_set(s)
        s.let("P_i", "P0 - dP_mu - dP_sl")
        s.let("j", "(n - 1) / (2 * n)", "5.10.5.1(2) [2]")
        s.let("dsigma_c", at_tendons.format(P="P_i", M="M0"))
        s.let("dP_el", "Ap * Ep * j * dsigma_c / Ecm_t", "5.10.5.1(2), (5.44) [2]")
    s.let("dP", "P0 - P_i + dP_el")
    s.let("P_m0", "P0 - dP", "5.10.3(2)")
    s.let("sigma_pm0", "P_m0 / Ap")
    s.require("P_m0 > 0", "the losses leave no prestress; check the units")
    s.default("k7", k7, _SHARE, "0.75", "5.10.3(2) [2]")
    s.default("k8", k8, _SHARE, "0.85", "5.10.3(2) [2]")
    s.check("transfer", "sigma_pm0 <= min(k7 * fpk, k8 * fp01k)", "5.10.3(2), (5.43)")
    s.let("sigma_c0", at_tendons.format(P="P_m0", M="M0"))
    if s.optional(_checks.strength, fck_t=fck_t):
        s.given(DIMENSION, z_top=z_top, z_bottom=z_bottom)
        bending = "max((P_m0 * z_cp - M0) * z_bottom, (M0 - P_m0 * z_cp) * z_top) / Ic"
        s.let("sigma_c_face", f"P_m0 / Ac + {bending}")
        s.check("concrete", "sigma_c_face <= 0.6 * fck_t", "5.10.2.2(5), (5.42)")

    s.let("sigma_c_QP", at_tendons.format(P="P_m0", M="M_qp"), "5.10.6(2) [2]")
    s.let("sigma_p_QP", "sigma_pm0 + Ep / Ecm * (M_qp - M0) * z_cp / Ic", "5.10.6(2) [D]")
    s.require("sigma_p_QP > 0 and sigma_p_QP < fpk", "the range of 3.3.2(7); moments are in N mm")
    relax(s, "dsigma_pr", "sigma_p_QP", "hours", "hours_to_release" if pre else None)
    _prestress.time_dependent(s, "5.10.6(2), (5.46) [2]")
    s.let("P", "P_m0 - dP_csr", "5.10.3(4)? [D]")
    bonded_later = tensioning == "post"
    citation = "5.10.9(1)"
    s.default("r_sup", r_sup, _SCATTER, "1.1" if bonded_later else "1.05", citation)
    s.default("r_inf", r_inf, _SCATTER, "0.9" if bonded_later else "0.95", citation)
    s.let("P_k_sup", "r_sup * P", "(5.47)")
    s.let("P_k_inf", "r_inf * P", "(5.48)")

    later = _prestress.split_time_dependent(s)
    _prestress.summarise(s, "dP_csr")
    s.let("sigma_release", "sigma_pm0 + Ep / Ecm_t * sigma_c0")
    _prestress.prestrains_after_time(s)
    first = {"friction": "dP_mu", "anchors": "dP_sl", "elastic": "dP_el"}
    first |= {"relaxation": "dP_r", "heat": "dP_theta"} if pre else {}
    return _prestress.finish(s, "dP_csr", {**first, **later})


@twin(prestress_losses, supplies="Ap Ep Ac Ic z_cp z_top z_bottom")
def prestress_losses_of(
    section: Section,
    tendons: Iterable[int],
    *,
    concrete: Names | Material | None = None,
    Ecm: ArrayLike | None = None,
    **others: Any,
) -> PrestressLosses:
    """`prestress_losses` of the bars of a section that have the indices `tendons`.

    The section supplies Ap, Ep, Ac, Ic, z_cp, z_top and z_bottom.
    """
    modulus = figure("Ecm", Ecm, concrete_of(concrete))
    found = _prestress.tendons_in(section, tendons, number_of("Ecm", modulus, _checks.modulus))
    numbers = {
        name: getattr(found, name) for name in ("Ap", "Ep", "Ac", "Ic", "z_cp", "z_top", "z_bottom")
    }
    return prestress_losses(Ecm=modulus, **supplied(numbers, others))
