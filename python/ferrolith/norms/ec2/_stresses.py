"""Stresses in service, and their limits by 7.2 of EN 1992-1-1:2004."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ... import _checks
from ...errors import InputError
from ...section import Section
from ...shapes._outline import greatest
from .. import _linear
from .._calculation import Calculation, Field
from .._geometry import DIMENSION, SECOND_MOMENT
from .._material import Material, Names, figure
from .._prestress import PHI
from .._sheet import Measured, Override, Sheet, flags, number_of, taken, within
from .._twin import twin
from ._ageing import Creep
from ._materials import FCK, FCT, concrete_of

_MAGNITUDE = within(0, 1e4, "the magnitude of a stress in MPa")
_SHARE = within(0.1, 1, "a share of the strength, EN 1992-1-1 7.2")


class ServiceStress(Calculation):
    """The stress in the tension steel, in MPa, and what goes with it. What is not known is None."""

    sigma_s = Field("The steel's stress, or a tendon's increase of stress.")
    x = Field("The depth of the compression zone, mm.")
    I_cr = Field("The cracked section's second moment, mm4.")
    sigma_c = Field("The magnitude of the concrete's greatest compression.")


class StressLimits(Calculation):
    """Stresses in service against their limits, in MPa. What was not checked is None."""

    utilisation = Field("The greatest of the stresses over their limits.")
    sigma_c = Field("The magnitude of the concrete's greatest compression.")
    sigma_s = Field("The greatest tension in the reinforcing bars.")
    sigma_p = Field("The greatest tension in the tendons.")


def cracked_section(
    *,
    b: ArrayLike,
    d: ArrayLike,
    As: ArrayLike,
    M: ArrayLike | None = None,
    concrete: Names | Material | None = None,
    Ecm: ArrayLike | None = None,
    phi: ArrayLike | Creep = 0.0,
    Es: ArrayLike = 200e3,
    h_flange: ArrayLike | None = None,
    bw: ArrayLike | None = None,
    As2: ArrayLike = 0.0,
    d2: ArrayLike = 0.0,
    override: Override = None,
) -> ServiceStress:
    """A cracked rectangle or tee in bending alone, with no prestress, as it is done by hand.

    Args:
        b, d, As: The compressed face's width and the effective depth, mm; the tension steel, mm2.
        M: The magnitude of the moment, N mm, for the stresses.
        concrete: Its class; or give `Ecm`, MPa.
        phi: The creep coefficient, or its calculation.
        Es: The steel's modulus, MPa.
        h_flange, bw: A tee's flange thickness and web width, mm. With bw = 0 the web is left out.
        As2, d2: The compression steel, mm2, and its depth, mm.
    """
    s = Sheet("ec2.cracked", override)
    s.given(DIMENSION, b=b, d=d)
    s.given(_checks.positive, As=As)
    s.given(_checks.not_negative, As2=As2, d2=d2)
    s.require("d2 < d and (d2 > 0 or As2 == 0)", "the compression steel lies above the other")
    s.given(_checks.modulus, Ecm=figure("Ecm", Ecm, concrete_of(concrete)), Es=Es)
    s.given(PHI, phi=taken(phi, Creep, "phi"))
    s.let("alpha", "Es / Ecm * (1 + phi)")
    s.let("A_st", "alpha * (As + As2)")
    s.let("S_st", "alpha * (As * d + As2 * d2)")
    rectangle = "2 * S_st / (A_st + sqrt(A_st^2 + 2 * b * S_st))"
    inertia = "alpha * (As * (d - x)^2 + As2 * (x - d2)^2)"
    if s.optional(_checks.not_negative, h_flange=h_flange, bw=bw):
        s.require("bw <= b and h_flange < d", "a tee has a flange on top of its web")
        s.let("x_rect", rectangle)
        s.let("A_f", "A_st + (b - bw) * h_flange")
        s.let("S_f", "S_st + (b - bw) * h_flange^2 / 2")
        s.let("x", "x_rect if x_rect <= h_flange else 2 * S_f / (A_f + sqrt(A_f^2 + 2 * bw * S_f))")
        s.let("I_cr", f"b * x^3 / 3 - (b - bw) * max(x - h_flange, 0)^3 / 3 + {inertia}")
    else:
        s.let("x", rectangle)
        s.let("I_cr", f"b * x^3 / 3 + {inertia}")
    if s.optional(_checks.not_negative, M=M):
        s.let("sigma_c", "M * x / I_cr")
        s.let("sigma_s", "alpha * M * (d - x) / I_cr")
    return s.finish(ServiceStress)


def uncracked_times_creep(
    *,
    M: ArrayLike,
    y_p: ArrayLike,
    I_red: ArrayLike,
    phi: ArrayLike | Creep,
    Ep: ArrayLike,
    concrete: Names | Material | None = None,
    Ecm: ArrayLike | None = None,
    override: Override = None,
) -> ServiceStress:
    """A tendon's increase of stress as the published roof beam has it. This is not the norm's way.

    It is the uncracked section's stress under the whole moment, times the creep coefficient. The
    norm takes the cracked section's increase over decompression, as `crack_width_of` does.

    Args:
        M: The magnitude of the moment, N mm.
        phi: The creep coefficient, or its calculation.
        Ep: The tendons' modulus, MPa.
        concrete: Its class; or give `Ecm`, MPa.
        y_p, I_red: From the transformed section's centroid to the tendons, mm, and its second
            moment, mm4.
    """
    s = Sheet("ec2.uncracked", override)
    s.given(_checks.not_negative, M=M, y_p=y_p)
    s.given(SECOND_MOMENT, I_red=I_red)
    s.given(_checks.modulus, Ep=Ep, Ecm=figure("Ecm", Ecm, concrete_of(concrete)))
    s.given(PHI, phi=taken(phi, Creep, "phi"))
    s.require("phi > 0", "this method multiplies by the creep coefficient")
    s.let("dsigma_p", "Ep / Ecm * phi * M * y_p / I_red")
    return s.finish(ServiceStress, sigma_s="dsigma_p")


def stress_limits(
    *,
    combination: Literal["characteristic", "quasi-permanent"],
    sigma_c: ArrayLike | None = None,
    sigma_s: ArrayLike | None = None,
    sigma_p: ArrayLike | None = None,
    concrete: Names | Material | None = None,
    fck: ArrayLike | None = None,
    fyk: ArrayLike | None = None,
    fpk: ArrayLike | None = None,
    aggressive: bool = True,
    imposed: bool = False,
    k1: ArrayLike | None = None,
    k2: ArrayLike | None = None,
    k3: ArrayLike | None = None,
    k4: ArrayLike | None = None,
    k5: ArrayLike | None = None,
    override: Override = None,
) -> StressLimits:
    """Checks each stress that is given against the limit for the combination of loads.

    Under quasi-permanent load the concrete's limit is that of linear creep. The steel's limits are
    those of the characteristic load, which a lesser load must meet too.

    Args:
        sigma_c: The magnitude of the concrete's compression, MPa. It needs `concrete` or `fck`.
        sigma_s, sigma_p: The tension in bars and in tendons, MPa. They need `fyk` and `fpk`.
        aggressive: Whether the exposure is XD, XF or XS. In others the norm does not limit the
            concrete's stress under characteristic load.
        imposed: Whether the bars' stress comes from an imposed deformation.
        k1, k2, k3, k4, k5: Nationally determined; by default as recommended.
    """
    s = Sheet("ec2.stress_limits", override)
    s.word(("characteristic", "quasi-permanent"), combination=combination)
    s.given(flags, aggressive=_checks.flag("aggressive", aggressive))
    ratios = []

    def limit(stress: str, k: str, factor: Any, recommended: str, strength: str, at: str) -> None:
        s.default(k, factor, _SHARE, recommended, f"{at} [2]")
        s.let(f"{stress}_max", f"{k} * {strength}", f"{at} [2]")
        s.check(stress, f"{stress} <= {stress}_max", f"{at} [2]")
        ratios.append(f"{stress} / {stress}_max")

    if s.optional(_MAGNITUDE, sigma_c=sigma_c):
        s.given(FCK, fck=figure("fck", fck, concrete_of(concrete)))
        if combination == "quasi-permanent":
            limit("sigma_c", "k2", k2, "0.45", "fck", "7.2(3)")
        elif aggressive:
            limit("sigma_c", "k1", k1, "0.6", "fck", "7.2(2)")
    if s.optional(_MAGNITUDE, sigma_s=sigma_s):
        s.given(_checks.strength, fyk=fyk)
        if _checks.flag("imposed", imposed):
            limit("sigma_s", "k4", k4, "1", "fyk", "7.2(5)")
        else:
            limit("sigma_s", "k3", k3, "0.8", "fyk", "7.2(5)")
    if s.optional(_MAGNITUDE, sigma_p=sigma_p):
        s.given(_checks.strength, fpk=fpk)
        limit("sigma_p", "k5", k5, "0.75", "fpk", "7.2(5)")
    if not ratios:
        raise InputError(
            "there is nothing to check: give sigma_s or sigma_p, or sigma_c with a limit"
        )
    s.let("utilisation", f"max({', '.join(ratios)})" if len(ratios) > 1 else ratios[0])
    return s.finish(StressLimits)


@twin(stress_limits, supplies="sigma_c sigma_s sigma_p")
def stress_limits_of(
    section: Section,
    N: ArrayLike = 0.0,
    My: ArrayLike = 0.0,
    Mz: ArrayLike = 0.0,
    *,
    concrete: Names | Material | None = None,
    Ecm: ArrayLike | None = None,
    phi: ArrayLike | Creep = 0.0,
    fct_eff: ArrayLike | None = None,
    assume_cracked: bool = True,
    restrained: bool = False,
    threads: int | None = None,
    **others: Any,
) -> StressLimits:
    """`stress_limits` for the stresses that the forces give a section.

    The steel is taken as linear, so that one which would yield shows as over its limit. Bars with a
    prestrain are the tendons. The other arguments are as in `crack_width_of`.
    """
    loads = _linear.loads_on(section, N=N, My=My, Mz=Mz)
    mix = concrete_of(concrete)
    causes: Any = (("Ecm", figure("Ecm", Ecm, mix), _checks.modulus),)
    causes += (("phi", taken(phi, Creep, "phi"), PHI),)
    if not _checks.flag("assume_cracked", assume_cracked):
        causes += (("fct_eff", figure("fct_eff", fct_eff, mix, "fctm"), FCT),)
    E, creep, *fct = (number_of(*cause) for cause in causes)
    solver: dict[str, Any] = {"restrained": restrained, "threads": threads}
    held = _linear.linear(_linear.holding_prestress(section, loads, E, creep, **solver), E)
    state = held.service(**loads, fct=fct[0] if fct else None, creep=creep, **solver)
    compression = np.maximum(-_linear.concrete_stresses(state)[0], 0)
    found = {"sigma_c": Measured(compression, state._codes, _linear.basis(**loads) + causes)}
    stress = state.bar_stress
    for name, tendons in (("sigma_s", False), ("sigma_p", True)):
        counted = [(_linear.is_tendon(bar) == tendons) & (bar.area > 0) for bar in section.bars]
        if any(map(np.any, counted)):
            each = (stress[..., k] * counts for k, counts in enumerate(counted))
            found[name] = Measured(np.maximum(greatest(each), 0))
    return stress_limits(concrete=mix, **_linear.supplied(found, others))
