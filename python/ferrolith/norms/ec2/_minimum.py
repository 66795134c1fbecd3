"""The least reinforcement by EN 1992-1-1:2004: against cracking, and in beams and columns."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import _checks
from ...section import Section
from .. import _linear
from .._calculation import Calculation, Field
from .._face import Face
from .._geometry import CONCRETE_AREA, DIMENSION
from .._material import Material, Names, figure
from .._sheet import Measured, Override, Sheet, number_of, one_of, within
from .._twin import twin
from ._materials import FCT, concrete_of

_STEEL = within(50, 1000, "the steel's stress in MPa")
_SIZE_FACTOR = "clamp(1 - 0.35 * ({} - 300) / 500, 0.65, 1)"


class MinimumSteel(Calculation):
    """The limits on the area of reinforcement, in mm2."""

    As_min = Field("The least area.")
    As_max = Field("The greatest area, for a beam or a column whose Ac is given; else None.")


def minimum_steel(
    *,
    b: ArrayLike,
    h: ArrayLike,
    sigma_s: ArrayLike,
    concrete: Names | Material | None = None,
    fct_eff: ArrayLike | None = None,
    N: ArrayLike | None = None,
    sigma_c: ArrayLike | None = None,
    pure_tension: bool = False,
    Act: ArrayLike | None = None,
    Act_flange: ArrayLike | None = None,
    F_cr: ArrayLike | None = None,
    b_flange: ArrayLike | None = None,
    Ap: ArrayLike | None = None,
    xi1: ArrayLike | None = None,
    dsigma_p: ArrayLike | None = None,
    As: ArrayLike | None = None,
    override: Override = None,
) -> MinimumSteel:
    """The least area that controls cracking (7.3.2): of a web or a rectangle, and a flange.

    Args:
        b, h: The width of the web or rectangle, and the height, mm.
        sigma_s: The stress allowed in the bars just after cracking, MPa: fyk, or less.
        concrete: Its class; or give `fct_eff`, MPa, as you must for cracking before 28 days.
        N: The axial force on the web with the prestress, in N, tension positive. Or give the mean
            stress `sigma_c`, MPa, which is positive in compression as the norm has it.
        pure_tension: Whether the whole section is stretched evenly, as by restraint.
        Act: The web's area in tension just before it cracks, mm2; by default a rectangle's.
        Act_flange, F_cr, b_flange: A stretched flange's area beside the web, mm2, its force just
            before cracking, N, and its width, mm.
        Ap, xi1, dsigma_p: Bonded tendons that help, by 7.3.2(3): their area, mm2, their bond
            factor (7.5), and their increase of stress, MPa.
        As: The area provided in the tension zone, mm2, to be checked.
    """
    s = Sheet("ec2.minimum", override)
    s.given(DIMENSION, b=b, h=h)
    s.given(_STEEL, sigma_s=sigma_s)
    s.given(FCT, fct_eff=figure("fct_eff", fct_eff, concrete_of(concrete), "fctm"))
    clause = "7.3.2(2)"
    s.let("k", _SIZE_FACTOR.format("h"), f"{clause} [2]")
    if _checks.flag("pure_tension", pure_tension):
        one_of(pure_tension=True, N=N, sigma_c=sigma_c)
        s.let("kc", "1", f"{clause} [2]")
        s.default("Act", Act, _checks.area, "b * h")
    else:
        if s.optional(_checks.finite, N=N):
            one_of(N=N, sigma_c=sigma_c)
        mean = "0" if N is None else "-N / (b * h)"
        s.default(
            "sigma_c", sigma_c, within(-100, 100, "a stress in MPa"), mean, f"{clause}, (7.4)"
        )
        s.let("h_star", "min(h, 1000)", clause)
        s.let("k1", "1.5 if sigma_c > 0 else 2 * h_star / (3 * h)", f"{clause} [2]")
        kc = "clamp(0.4 * (1 - sigma_c / (k1 * h / h_star * fct_eff)), 0, 1)"
        s.let("kc", kc, f"{clause}, (7.2) [2]")
        zone = "b * h / 2 * fct_eff / (fct_eff + sigma_c) if sigma_c > -fct_eff / 2 else b * h"
        s.default("Act", Act, _checks.area, zone)
    force = "kc * k * fct_eff * Act"
    if s.optional(_checks.not_negative, Act_flange=Act_flange, F_cr=F_cr, b_flange=b_flange):
        s.let("k_flange", _SIZE_FACTOR.format("b_flange"), f"{clause} [2]")
        kc = "max(0.9 * F_cr / (Act_flange * fct_eff), 0.5) if Act_flange > 0 else 0.5"
        s.let("kc_flange", "1" if pure_tension else kc, f"{clause}, (7.3) [2]")
        force += " + kc_flange * k_flange * fct_eff * Act_flange"
    s.let("F_ct", force, f"{clause}, (7.1) [2]")
    if s.optional(_checks.not_negative, Ap=Ap, xi1=xi1, dsigma_p=dsigma_p):
        s.let("As_min", "max(F_ct - xi1 * Ap * dsigma_p, 0) / sigma_s", "7.3.2(3), (7.1)")
    else:
        s.let("As_min", "F_ct / sigma_s", f"{clause}, (7.1) [2]")
    if s.optional(_checks.area, As=As):
        s.check("minimum", "As >= As_min", clause)
    return s.finish(MinimumSteel)


@twin(minimum_steel, supplies="b h sigma_c pure_tension Act Act_flange F_cr b_flange As")
def minimum_steel_of(
    section: Section,
    N: ArrayLike = 0.0,
    *,
    hogging: bool = False,
    concrete: Names | Material | None = None,
    Ecm: ArrayLike | None = None,
    fct_eff: ArrayLike | None = None,
    bw: ArrayLike | None = None,
    threads: int | None = None,
    **others: Any,
) -> MinimumSteel:
    """`minimum_steel` of a section that cracks in bending about y, under N and prestress.

    The section supplies b, h, sigma_c, the tension zone of its gross concrete split into web and
    flange, and the area As of the reinforcing bars in that zone.

    Args:
        hogging: Whether the top cracks, or the bottom.
        concrete: Its class; or give `Ecm` and `fct_eff`, MPa.
        bw: The web's width, mm; by default the least in the middle half of the height.
    """
    loads = _linear.loads_on(section, N=N)
    mix = concrete_of(concrete)
    strength = figure("fct_eff", fct_eff, mix, "fctm")
    fct = number_of("fct_eff", strength, FCT)
    E = number_of("Ecm", figure("Ecm", Ecm, mix), _checks.modulus)
    face = Face(section, 0.0, 1.0 if _checks.flag("hogging", hogging) else -1.0)
    web = face.web_width() if bw is None else DIMENSION("bw", bw)
    gross = Section([region for region in section.regions if region._concrete]).gross
    state = _linear.linear(section, E).solve(**loads, restrained=True, threads=threads)
    force = loads["N"]
    for index, bar in enumerate(section.bars):
        if np.any(_linear.is_tendon(bar)):
            force = force - bar.area * _linear.is_tendon(bar) * state.bar_stress[..., index]
    mean = force / gross.area
    # Just before cracking the stress falls by `slope` for each mm, from fct at the face.
    slope = np.maximum(fct - mean, 0) / face.depth(gross.y, gross.z)
    zone = fct / np.maximum(slope, fct / face.height)
    area = face.area(zone)
    total = (fct - slope * zone) * area + slope * face.first_moment(zone)
    in_web = np.minimum(web * zone, area)
    flange = np.where(area - in_web > 1e-9 * area, area - in_web, 0.0)
    As = sum(
        bar.area * np.logical_not(_linear.is_tendon(bar)) * (face.depth(bar.y, bar.z) <= zone)
        for bar in section.bars
    )
    numbers = {"b": web, "h": face.height, "Act": in_web, "As": As + 0.0}
    if np.any(flange):
        F_cr = np.maximum(total - in_web * (fct - slope * zone / 2), 0)
        numbers |= {"Act_flange": flange, "F_cr": F_cr, "b_flange": face.flange_width()}
    found = {name: Measured(value) for name, value in numbers.items()}
    # The mean stress on the web, which is the section's only if its centroid is at half height.
    found["sigma_c"] = Measured(
        slope * face.height / 2 - np.maximum(fct, mean), state._codes, _linear.basis(**loads)
    )
    return minimum_steel(fct_eff=strength, **_linear.supplied(found, others))


def beam_steel_limits(
    *,
    bt: ArrayLike,
    d: ArrayLike,
    fyk: ArrayLike,
    concrete: Names | Material | None = None,
    fctm: ArrayLike | None = None,
    Ac: ArrayLike | None = None,
    As: ArrayLike | None = None,
    override: Override = None,
) -> MinimumSteel:
    """The least and the greatest tension steel of a beam or a slab, as 9.2.1.1 recommends.

    Args:
        bt, d: The mean width of the tension zone and the effective depth, mm.
        fyk: The steel's strength, MPa.
        concrete: Its class; or give `fctm`, MPa.
        Ac, As: The concrete's area, for the upper limit, and the area provided, to be checked; mm2.
    """
    s = Sheet("ec2.beam_steel", override)
    s.given(DIMENSION, bt=bt, d=d)
    s.given(_STEEL, fyk=fyk)
    s.given(FCT, fctm=figure("fctm", fctm, concrete_of(concrete)))
    s.let("As_min", "max(0.26 * fctm / fyk, 0.0013) * bt * d", "9.2.1.1(1), (9.1N) [2]")
    if s.optional(CONCRETE_AREA, Ac=Ac):
        s.let("As_max", "0.04 * Ac", "9.2.1.1(3) [2]")
    return _checked(s, As, "9.2.1.1")


def column_steel_limits(
    *,
    N: ArrayLike,
    Ac: ArrayLike,
    fyd: ArrayLike,
    As: ArrayLike | None = None,
    override: Override = None,
) -> MinimumSteel:
    """The least and the greatest longitudinal steel of a column, as 9.5.2 recommends.

    Args:
        N: The design axial force in N, negative in compression.
        fyd: The steel's design strength, MPa.
        Ac, As: The concrete's area, and the area provided, to be checked; mm2.
    """
    s = Sheet("ec2.column_steel", override)
    s.given(_checks.finite, N=N)
    s.require("N <= 0", "9.5.2(2) is for compression, which is negative")
    s.given(CONCRETE_AREA, Ac=Ac)
    s.given(_STEEL, fyd=fyd)
    s.let("As_min", "max(0.1 * abs(N) / fyd, 0.002 * Ac)", "9.5.2(2), (9.12N) [2]")
    s.let("As_max", "0.04 * Ac", "9.5.2(3) [2]")
    return _checked(s, As, "9.5.2")


def _checked(s: Sheet, As: ArrayLike | None, clause: str) -> MinimumSteel:
    if s.optional(_checks.area, As=As):
        s.check("minimum", "As >= As_min", clause)
        if "As_max" in s:
            s.check("maximum", "As <= As_max", clause)
    return s.finish(MinimumSteel)
