"""Anchorage, laps and the transmission of prestress, by section 8 of EN 1992-1-1:2004.

TKP EN 1992-1-1-2009 has the same formulas.
"""

from __future__ import annotations

from typing import Any, Literal

from numpy.typing import ArrayLike

from ... import _checks
from ...errors import InputError
from ...section import Section
from .._bond import (
    COVER,
    DIAMETER,
    FCTD,
    K_FIGURE,
    PRESSURE,
    SHARE,
    STRESS,
    Anchorage,
    arguments_from,
)
from .._calculation import Calculation, Field
from .._geometry import DIMENSION
from .._material import Material, Names, figure
from .._sheet import Flags, Override, Sheet, Taken, flags, number_of, one_of, taken
from .._twin import twin
from ._ageing import ConcreteAtAge
from ._materials import FCK, FCT, FCTM, GAMMA, LONG_TERM, concrete_of

_TABLE = "8.4.4(1), Table 8.2 [2]"
_FACTORS = {"stress": "sigma_sd", "bond": "fbd", "shape": "alpha1", "cover": "alpha2"}
_FACTORS |= {"confinement": "alpha3", "pressure": "alpha5", "basic": "lb_rqd"}


class Transmission(Calculation):
    """The lengths over which a pre-tensioned tendon is anchored, in mm."""

    length = Field("The basic transmission length l_pt.")
    l_pt1 = Field("Its lower design value, for local stresses at release.")
    l_pt2 = Field("Its upper design value, for the ultimate limit state.")
    l_disp = Field("The dispersion length, if d was given; else None.")
    l_bpd = Field("The anchorage length for sigma_pd, if that was given; else None.")


def _tensile_strength(s: Sheet, concrete: Any, fck: Any, fctd: Any) -> None:
    """The sheet's `fctd`, as far as bond may count on it."""
    if one_of(concrete=concrete, fck=fck, fctd=fctd) == "fctd":
        number_of("fctd", fctd, FCTD)
        s.given(FCTD, fctd_c=fctd)
    elif isinstance(concrete, Material):
        s.given(FCTD, fctd_c=Taken(concrete_of(concrete), "fctd"))
    else:
        s.given(FCK, fck=figure("fck", fck, concrete_of(concrete)))
        s.let("fctm", FCTM, "Table 3.1")
        s.let("fctd_c", "alpha_ct * 0.7 * fctm / gamma_c", "3.1.6(2), (3.16) [2]")
    # Stronger concrete is more brittle, so bond counts none above C60/75.
    s.let("fctd", "min(fctd_c, alpha_ct * 0.7 * 2.12 * ln(1 + 68 / 10) / gamma_c)", "8.4.2(2) [2]")


def _factors(s: Sheet, concrete: Any, gamma_c: Any, alpha_ct: Any) -> None:
    material = concrete_of(concrete) if isinstance(concrete, Material) else None
    if material is not None and (gamma_c is not None or alpha_ct is not None):
        raise InputError("gamma_c and alpha_ct are the material's own: pass them to ec2.concrete")
    s.default("gamma_c", figure("gamma_c", gamma_c, material), GAMMA, "1.5", "2.4.2.4 [2]")
    s.default("alpha_ct", figure("alpha_ct", alpha_ct, material), LONG_TERM, "1", "3.1.6(2) [2]")


def _bond_and_table_8_2(s: Sheet, p: ArrayLike, confined: bool) -> None:
    s.require("ribbed", "the bond stress of EN 1992-1-1 8.4.2(2) is for ribbed bars alone")
    s.given(PRESSURE, p=p)
    s.let("eta1", "1 if good_bond else 0.7", "8.4.2(2) [2]")
    s.let("eta2", "1 if diameter <= 32 else (132 - diameter) / 100", "8.4.2(2) [2]")
    s.let("fbd", "2.25 * eta1 * eta2 * fctd", "8.4.2(2), (8.2) [2]")
    s.let("lb_rqd", "diameter / 4 * sigma_sd / fbd", "8.4.3(2), (8.3) [2]")
    s.let("alpha1", "0.7 if bent and cd > 3 * diameter and not compression else 1", _TABLE)
    s.let(
        "alpha2",
        "1 if compression else clamp(1 - 0.15 * (cd - 3 * diameter) / diameter, 0.7, 1) if bent "
        "else clamp(1 - 0.15 * (cd - diameter) / diameter, 0.7, 1)",
        _TABLE,
    )
    confinement = "1 if compression else clamp(1 - K * (Ast - Ast_min) / As, 0.7, 1)"
    s.let("alpha3", confinement if confined else "1", _TABLE)
    s.let("alpha5", "1 if compression else clamp(1 - 0.04 * p, 0.7, 1)", _TABLE)
    s.let("alpha235", "max(alpha2 * alpha3 * alpha5, 0.7)", "8.4.4(1), (8.5) [2]")


def _confined(s: Sheet, Ast: ArrayLike | None, K: ArrayLike | None) -> bool:
    if Ast is None and K is None:
        return False
    s.given(_checks.area, Ast=Ast)
    s.given(K_FIGURE, K=K)
    s.let("As", "pi * diameter^2 / 4")
    return True


def anchorage(
    *,
    diameter: ArrayLike,
    sigma_sd: ArrayLike,
    cd: ArrayLike,
    good_bond: Flags,
    compression: Flags = False,
    concrete: Names | Material | None = None,
    fck: ArrayLike | None = None,
    fctd: ArrayLike | None = None,
    bent: Flags = False,
    Ast: ArrayLike | None = None,
    K: ArrayLike | None = None,
    slab: Flags = False,
    welded_diameter: ArrayLike = 0.0,
    p: ArrayLike = 0.0,
    ribbed: Flags = True,
    gamma_c: ArrayLike | None = None,
    alpha_ct: ArrayLike | None = None,
    override: Override = None,
) -> Anchorage:
    """The design anchorage length of 8.4.4.

    Args:
        diameter: The bar's, mm.
        sigma_sd: The magnitude of its design stress where the anchorage starts, MPa.
        cd: The cover of Figure 8.3, mm: for a straight bar the least of its covers and of half
            the clear distance to its neighbour.
        good_bond: Whether the conditions of bond are good, by Figure 8.2.
        compression: Whether the bar is compressed.
        concrete: Its class; or give `fck` or `fctd`, MPa. However it is given, bond counts no more
            than the fctd of C60/75, which depends on `gamma_c` and `alpha_ct`.
        bent: Whether it ends in a bend, a hook or a loop.
        Ast, K: The area of the transverse bars along the anchorage that are not welded to it, mm2,
            and Figure 8.4's factor for where they lie.
        slab: Whether all of Ast counts; in a beam the first 0.25 As does not.
        welded_diameter: That of a welded cross bar, mm. It counts if over 0.6 of the bar's.
        p: The transverse pressure along the anchorage, MPa.
        ribbed: Plain bars are outside this norm, and are refused.
        gamma_c, alpha_ct: Nationally determined; by default the material's, or as recommended.
    """
    s = Sheet("ec2.anchorage", override)
    s.given(DIAMETER, diameter=diameter)
    s.given(STRESS, sigma_sd=sigma_sd)
    s.given(COVER, cd=cd)
    s.given(flags, good_bond=good_bond, compression=compression, bent=bent, ribbed=ribbed)
    s.given(_checks.not_negative, welded_diameter=welded_diameter)
    _factors(s, concrete, gamma_c, alpha_ct)
    _tensile_strength(s, concrete, fck, fctd)
    if confined := _confined(s, Ast, K):
        s.given(flags, slab=slab)
        s.let("Ast_min", "0 if slab else 0.25 * As", _TABLE)
    _bond_and_table_8_2(s, p, confined)
    s.let("alpha4", "0.7 if welded_diameter > 0.6 * diameter else 1", _TABLE)
    s.let(
        "lb_min",
        "max(0.6 * lb_rqd, 10 * diameter, 100) if compression "
        "else max(0.3 * lb_rqd, 10 * diameter, 100)",
        "8.4.4(1), (8.7) [2]",
        "8.4.4(1), (8.6) [2]",
    )
    s.let("lbd", "max(alpha1 * alpha235 * alpha4 * lb_rqd, lb_min)", "8.4.4(1), (8.4) [2]")
    return s.finish(Anchorage, length="lbd", minimum="lb_min", welded="alpha4", **_FACTORS)


def lap(
    *,
    diameter: ArrayLike,
    sigma_sd: ArrayLike,
    cd: ArrayLike,
    lapped: ArrayLike,
    good_bond: Flags,
    compression: Flags = False,
    concrete: Names | Material | None = None,
    fck: ArrayLike | None = None,
    fctd: ArrayLike | None = None,
    bent: Flags = False,
    Ast: ArrayLike | None = None,
    K: ArrayLike | None = None,
    fyd: ArrayLike | None = None,
    p: ArrayLike = 0.0,
    ribbed: Flags = True,
    gamma_c: ArrayLike | None = None,
    alpha_ct: ArrayLike | None = None,
    override: Override = None,
) -> Anchorage:
    """The design lap length of 8.7.3. Other arguments are as in `anchorage`.

    Args:
        lapped: The share of the bars, from 0 to 1, lapped within 0.65 l0 of this lap's middle.
        fyd: The steel's design strength, MPa, which `Ast` needs.
    """
    s = Sheet("ec2.lap", override)
    s.given(DIAMETER, diameter=diameter)
    s.given(STRESS, sigma_sd=sigma_sd)
    s.given(COVER, cd=cd)
    s.given(SHARE, lapped=lapped)
    s.given(flags, good_bond=good_bond, compression=compression, bent=bent, ribbed=ribbed)
    _factors(s, concrete, gamma_c, alpha_ct)
    _tensile_strength(s, concrete, fck, fctd)
    if confined := _confined(s, Ast, K):
        s.given(_checks.strength, fyd=fyd)
        s.let("Ast_min", "As * sigma_sd / fyd", "8.7.3(1)")
    _bond_and_table_8_2(s, p, confined)
    s.let("alpha6", "clamp(sqrt(100 * lapped / 25), 1, 1.5)", "8.7.3(1) [2]")
    s.let("l0_min", "max(0.3 * alpha6 * lb_rqd, 15 * diameter, 200)", "8.7.3(1), (8.11) [2]")
    s.let("l0", "max(alpha1 * alpha235 * alpha6 * lb_rqd, l0_min)", "8.7.3(1), (8.10) [2]")
    return s.finish(Anchorage, length="l0", minimum="l0_min", lapping="alpha6", **_FACTORS)


@twin(anchorage, supplies="diameter sigma_sd compression", unless_given="cd")
def anchorage_of(
    section: Section,
    bar: int,
    N: ArrayLike = 0.0,
    My: ArrayLike = 0.0,
    Mz: ArrayLike = 0.0,
    *,
    threads: int | None = None,
    **others: Any,
) -> Anchorage:
    """`anchorage` of the bar with the index `bar`, for the stress that the design forces give it.

    The section supplies diameter, sigma_sd, compression and, unless it is given, cd. Shear adds to
    a bar's force: pass the moment of the shifted diagram.
    """
    return anchorage(**arguments_from(section, bar, (N, My, Mz), threads, others))


@twin(lap, supplies="diameter sigma_sd compression", unless_given="cd")
def lap_of(
    section: Section,
    bar: int,
    N: ArrayLike = 0.0,
    My: ArrayLike = 0.0,
    Mz: ArrayLike = 0.0,
    *,
    threads: int | None = None,
    **others: Any,
) -> Anchorage:
    """`lap` of a bar of a section, which supplies what it does for `anchorage_of`."""
    return lap(**arguments_from(section, bar, (N, My, Mz), threads, others))


def transmission_length(
    *,
    tendon: Literal["strand", "indented wire"],
    diameter: ArrayLike,
    sigma_pm0: ArrayLike,
    fctm_t: ArrayLike | ConcreteAtAge,
    sudden: Flags,
    good_bond: Flags,
    d: ArrayLike | None = None,
    sigma_pd: ArrayLike | None = None,
    sigma_pm_inf: ArrayLike | None = None,
    concrete: Names | Material | None = None,
    fck: ArrayLike | None = None,
    fctd: ArrayLike | None = None,
    gamma_c: ArrayLike | None = None,
    alpha_ct: ArrayLike | None = None,
    override: Override = None,
) -> Transmission:
    """The transmission length of a pre-tensioned tendon (8.10.2.2), and its anchorage (8.10.2.3).

    Args:
        diameter, sigma_pm0: The tendon's nominal diameter, mm, and its stress after release, MPa.
        fctm_t: The concrete's mean tensile strength at release, MPa, or its calculation.
        sudden: Whether the release is sudden, or gradual.
        d: The effective depth, mm, for the dispersion length.
        sigma_pd, sigma_pm_inf: For the anchorage length: the tendon's stress at the ultimate limit
            state and after all losses, MPa. They need `concrete`, `fck` or `fctd`.
    """
    s = Sheet("ec2.transmission", override)
    s.word(("strand", "indented wire"), tendon=tendon)
    strand = tendon == "strand"
    s.given(DIAMETER, diameter=diameter)
    s.given(STRESS, sigma_pm0=sigma_pm0)
    s.given(FCT, fctm_t=taken(fctm_t, ConcreteAtAge, "fctm_t"))
    s.given(flags, sudden=sudden, good_bond=good_bond)
    _factors(s, concrete, gamma_c, alpha_ct)
    s.let("fctd_t", "alpha_ct * 0.7 * fctm_t / gamma_c", "8.10.2.2(1)")
    s.let("eta_p1", "3.2" if strand else "2.7", "8.10.2.2(1) [2]")
    s.let("eta1", "1 if good_bond else 0.7", "8.10.2.2(1)")
    s.let("fbpt", "eta_p1 * eta1 * fctd_t", "8.10.2.2(1), (8.15) [2]")
    s.let("alpha1", "1.25 if sudden else 1", "8.10.2.2(2) [2]")
    s.let("alpha2", "0.19" if strand else "0.25", "8.10.2.2(2) [2]")
    s.let("l_pt", "alpha1 * alpha2 * diameter * sigma_pm0 / fbpt", "8.10.2.2(2), (8.16) [2]")
    s.let("l_pt1", "0.8 * l_pt", "(8.17)")
    s.let("l_pt2", "1.2 * l_pt", "(8.18)")
    if s.optional(DIMENSION, d=d):
        s.let("l_disp", "sqrt(l_pt^2 + d^2)", "8.10.2.2(4), (8.19) [2]")
    if s.optional(STRESS, sigma_pd=sigma_pd, sigma_pm_inf=sigma_pm_inf):
        s.require("sigma_pd >= sigma_pm_inf", "the range of EN 1992-1-1 (8.21)")
        _tensile_strength(s, concrete, fck, fctd)
        s.let("eta_p2", "1.2" if strand else "1.4", "8.10.2.3(2)")
        s.let("fbpd", "eta_p2 * eta1 * fctd", "8.10.2.3(2), (8.20)")
        extra = "alpha2 * diameter * (sigma_pd - sigma_pm_inf) / fbpd"
        s.let("l_bpd", f"l_pt2 + {extra}", "8.10.2.3(4), (8.21)")
    return s.finish(Transmission, length="l_pt")
