"""The mean curvature of a member that may be cracked, by 7.4.3 of EN 1992-1-1:2004."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ... import _checks
from ...errors import InputError
from ...section import Section, State
from .. import _linear
from .._calculation import Calculation, Field
from .._geometry import SECOND_MOMENT
from .._material import Material, Names, figure
from .._prestress import EPS_CS, PHI
from .._sheet import Measured, Override, Sheet, checked_override, taken
from .._twin import twin
from ._ageing import Creep, Shrinkage
from ._materials import FCT, concrete_of


class Curvature(Calculation):
    """A curvature in 1/mm, positive in sagging."""

    kappa = Field("The mean curvature, with creep, shrinkage and prestress.")
    zeta = Field("The share of the cracked state in it.")
    kappa_I = Field("The uncracked section's curvature, without shrinkage.")
    kappa_II = Field("The cracked section's.")


def _sheet(modulus: Any, phi: Any, eps_cs: Any, duration: Any, override: Override) -> Sheet:
    s = Sheet("ec2.curvature", override)
    s.given(_checks.modulus, Ecm=modulus)
    s.given(PHI, phi=taken(phi, Creep, "phi"))
    s.given(EPS_CS, eps_cs=taken(eps_cs, Shrinkage, "eps_cs"))
    s.word(("long", "short"), duration=duration)
    s.let("Ec_eff", "Ecm / (1 + phi)", "7.4.3(5), (7.20) [2]")
    s.let("beta", "0.5" if duration == "long" else "1", "7.4.3(3) [2]")
    return s


def _interpolated(s: Sheet) -> Curvature:
    mean = "zeta * kappa_II + (1 - zeta) * kappa_I"
    if "S_I" in s:
        s.let("kappa_cs_I", "eps_cs * Es / Ec_eff * S_I / I_I", "7.4.3(6), (7.21) [2]")
        s.let("kappa_cs_II", "eps_cs * Es / Ec_eff * S_II / I_II", "7.4.3(6), (7.21) [2]")
        mean = "zeta * (kappa_II + kappa_cs_II) + (1 - zeta) * (kappa_I + kappa_cs_I)"
    s.let("kappa", mean, "7.4.3(3), (7.18) [2]")
    return s.finish(Curvature)


def curvature(
    *,
    M: ArrayLike,
    M_cr: ArrayLike,
    I_I: ArrayLike,
    I_II: ArrayLike,
    concrete: Names | Material | None = None,
    Ecm: ArrayLike | None = None,
    phi: ArrayLike | Creep = 0.0,
    eps_cs: ArrayLike | Shrinkage = 0.0,
    duration: Literal["long", "short"] = "long",
    S_I: ArrayLike | None = None,
    S_II: ArrayLike | None = None,
    Es: ArrayLike = 200e3,
    P: ArrayLike | None = None,
    e_I: ArrayLike | None = None,
    e_II: ArrayLike | None = None,
    M_dec: ArrayLike | None = None,
    override: Override = None,
) -> Curvature:
    """The mean curvature between the uncracked state I and the cracked state II.

    Args:
        M: The moment, N mm, positive in sagging.
        M_cr: The magnitude of the cracking moment in that sense, prestress included.
        I_I, I_II: The second moments, mm4, transformed by the effective modulus.
        concrete: Its class; or give `Ecm`, MPa.
        phi, eps_cs: The creep coefficient and the shrinkage strain, or their calculations.
        duration: "long" for a sustained or repeated load, "short" for a single brief one.
        S_I, S_II: For shrinkage: the bars' first moments about each state's centroid, mm3,
            positive below it. `Es` is their modulus, MPa.
        P, e_I, e_II, M_dec: For prestress: its force after losses, N; how far it acts below each
            state's centroid, mm; and the magnitude of the decompression moment, N mm.
    """
    s = _sheet(figure("Ecm", Ecm, concrete_of(concrete)), phi, eps_cs, duration, override)
    s.given(_checks.finite, M=M)
    s.given(_checks.not_negative, M_cr=M_cr)
    s.given(SECOND_MOMENT, I_I=I_I, I_II=I_II)
    s.require("I_II <= I_I", "cracking does not stiffen a section")
    if np.any(s["eps_cs"]) or S_I is not None or S_II is not None:
        s.given(_checks.finite, S_I=S_I, S_II=S_II)
        s.given(_checks.modulus, Es=Es)
    if s.optional(_checks.finite, P=P, e_I=e_I, e_II=e_II, M_dec=M_dec):
        s.require("P >= 0 and M_dec <= M_cr", "a section is decompressed before it cracks")
        ratio = "(M_cr - M_dec) / (abs(M) - M_dec)"
        moments = ("(M - P * e_I)", "(M - P * e_II)")
    else:
        ratio, moments = "M_cr / abs(M)", ("M", "M")
    s.let("zeta", f"1 - beta * ({ratio})^2 if abs(M) > M_cr else 0", "7.4.3(3), (7.19) [2]")
    s.let("kappa_I", f"{moments[0]} / (Ec_eff * I_I)")
    s.let("kappa_II", f"{moments[1]} / (Ec_eff * I_II)")
    return _interpolated(s)


@twin(curvature)
def curvature_of(
    section: Section,
    N: ArrayLike = 0.0,
    My: ArrayLike = 0.0,
    *,
    concrete: Names | Material | None = None,
    Ecm: ArrayLike | None = None,
    fct_eff: ArrayLike | None = None,
    phi: ArrayLike | Creep = 0.0,
    eps_cs: ArrayLike | Shrinkage = 0.0,
    duration: Literal["long", "short"] = "long",
    restrained: bool = False,
    threads: int | None = None,
    override: Override = None,
) -> Curvature:
    """`curvature` about y of a section under service forces; arguments as in `crack_width_of`.

    The ratio in (7.19) is fct_eff over the uncracked section's greatest tension. That is Mcr / M
    in bending and Ncr / N in tension, and counts from decompression under prestress.
    """
    loads = _linear.loads_on(section, N=N, My=My)
    if any(part.added_at is not None for part in (*section.regions, *section.bars)):
        raise InputError(
            "the section was strengthened under load, which (7.18) does not cover: use a Member "
            "with stages, or add the results for the load before and the load after"
        )
    mix = concrete_of(concrete)
    s = _sheet(figure("Ecm", Ecm, mix), phi, eps_cs, duration, override)
    s.given(FCT, fct_eff=figure("fct_eff", fct_eff, mix, "fctm"))
    solver: dict[str, Any] = {"restrained": restrained, "threads": threads}
    creep = np.maximum(s["Ecm"] / s["Ec_eff"] - 1, 0)
    held = _linear.holding_prestress(section, loads, s["Ecm"], creep, **solver)
    whole = _linear.linear(held, s["Ec_eff"]).solve(**loads, **solver)
    # A section that does not crack is left whole in its second state, unless zeta is the caller's.
    threshold = None if "zeta" in checked_override(override) else s["fct_eff"]
    cracked = held.service(**loads, fct=threshold, Ec=s["Ec_eff"], **solver)
    codes = _linear.elastic_codes(cracked, np.moveaxis(cracked.bar_strain, -1, 0))
    tension = _linear.concrete_stresses(whole)[1]
    found = {
        "sigma_ct": Measured(tension, codes, _linear.basis(**loads)),
        "kappa_I": Measured(whole.kappa_y),
        "kappa_II": Measured(cracked.kappa_y),
    }
    steel = [*section.bars, *(region for region in section.regions if not region._concrete)]
    if np.any(s["eps_cs"]) and steel:
        Es = steel[0].law.modulus
        found["Es"] = Measured(Es)
        for name, state in (("I", whole), ("II", cracked)):
            found[f"S_{name}"], found[f"I_{name}"] = _shrinkage_terms(section, state, Es)
    s.given(_checks.finite, **found)
    zeta = "1 - beta * (fct_eff / sigma_ct)^2 if sigma_ct > fct_eff else 0"
    s.let("zeta", zeta, "7.4.3(3), (7.19) [2]")
    return _interpolated(s)


def _shrinkage_terms(section: Section, state: State, Es: Any) -> tuple[Measured, Measured]:
    """S and I of (7.21). Tendons are left out of S: their loss by shrinkage is in the prestrain."""
    working = state.properties()
    S = sum(
        np.where(_linear.is_tendon(bar), 0, bar.area * bar.law.modulus / Es) * (working.z - bar.z)
        for bar in section.bars
    )
    for region in section.regions:
        if not region._concrete:
            own = Section([region]).gross
            S = S + own.area * region.law.modulus / Es * (working.z - own.z)
    return Measured(S), Measured(working.Iy)
