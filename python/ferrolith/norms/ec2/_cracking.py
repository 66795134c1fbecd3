"""The width of cracks by 7.3.4 of EN 1992-1-1:2004, from plain numbers."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ... import _checks
from ...errors import InputError
from .._bond import COVER
from .._calculation import Calculation, Field
from .._geometry import CONCRETE_AREA, DIMENSION
from .._material import Material, Names, class_names, figure
from .._sheet import Measured, Override, Sheet, one_of, taken, whole, within
from ._materials import FCT, concrete_of
from ._stresses import ServiceStress

EXPOSURES = ("X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3")
HC_EFF = "min(2.5 * (h - d), (h - x) / 3, h / 2) if x > 0 else min(2.5 * (h - d), h / 2)"
XI = within(0.1, 1, "the tendon's bond over a ribbed bar's, EN 1992-1-1 Table 6.2")
SIZE = within(2, 200, "a diameter in mm")
_STRESS = within(0, 1200, "the elastic tension in the steel beyond decompression, in MPa")
_LIMITS = "7.3.1(5), Table 7.1N"


class CrackWidth(Calculation):
    """The width of cracks, in mm and MPa."""

    wk = Field("The characteristic width.")
    w_max = Field("Its limit, if an exposure or a limit was given; else None.")
    sr_max = Field("The greatest spacing of the cracks.")
    strain = Field("The mean strain of the steel less that of the concrete.")
    sigma_s = Field("The steel's stress at a crack, beyond decompression.")
    x = Field("The depth of the compression zone.")
    Ac_eff = Field("The effective area of concrete in tension, mm2.")
    rho_p_eff = Field("The effective ratio of reinforcement.")


def crack_width(
    *,
    sigma_s: ArrayLike | ServiceStress,
    x: ArrayLike | ServiceStress,
    h: ArrayLike,
    d: ArrayLike,
    c: ArrayLike,
    b: ArrayLike | None = None,
    Ac_eff: ArrayLike | None = None,
    As: ArrayLike | None = None,
    diameter: ArrayLike | None = None,
    n: ArrayLike | None = None,
    n2: ArrayLike | None = None,
    diameter2: ArrayLike | None = None,
    Ap: ArrayLike | None = None,
    diameter_p: ArrayLike | None = None,
    xi: ArrayLike | None = None,
    spacing: ArrayLike | None = None,
    concrete: Names | Material | None = None,
    Ecm: ArrayLike | None = None,
    fct_eff: ArrayLike | None = None,
    Es: ArrayLike = 200e3,
    duration: Literal["long", "short"] = "long",
    eps1: ArrayLike | None = None,
    eps2: ArrayLike | None = None,
    k1: ArrayLike | None = None,
    k3: ArrayLike | None = None,
    k4: ArrayLike | None = None,
    exposure: str | None = None,
    w_max: ArrayLike | None = None,
    bonded_tendons: bool | None = None,
    combination: Literal["frequent", "quasi-permanent"] | None = None,
    a_dec: ArrayLike | None = None,
    override: Override = None,
) -> CrackWidth:
    """The characteristic crack width, and its check if `exposure` or `w_max` is given.

    Args:
        sigma_s: The steel's stress in the cracked section, MPa; for a tendon, its increase over
            decompression. Or its calculation.
        x: The depth of the compression zone, mm, or its calculation; 0 for a member in tension,
            of which one face is then described.
        h, d, c: The height, the effective depth and the bars' clear cover, mm.
        b: The width at the tension face, mm; or give `Ac_eff`, mm2.
        As, diameter: The bars within the effective area, mm2, and their diameter, mm.
        n, n2, diameter2: For two sizes of bar: how many have `diameter`, and the others.
        Ap, diameter_p, xi: The bonded tendons within the effective area, mm2; their equivalent
            diameter, mm; and their bond over a ribbed bar's, from Table 6.2.
        spacing: That of the bars' centres, mm. Without it they are taken as close, for (7.11).
        concrete: Its class; or give `Ecm` and `fct_eff`, MPa.
        Es: The steel's modulus, MPa.
        duration: That of the load.
        eps1, eps2: For a member in tension, the greater and the lesser strain at its faces.
            Without them its tension is taken as uniform.
        k1: By default 0.8, for ribbed bars; with tendons alone 1.6, as for a plain surface.
        k3, k4: Nationally determined; by default as recommended.
        exposure: A class from X0 to XS3, for the limit of Table 7.1N; or give `w_max`, mm.
        bonded_tendons: Whether the member has any, which sets the limit; by default if Ap is given.
        combination: That of the load. By default the table's: frequent with bonded tendons, else
            quasi-permanent. With them, XC2 to XC4 ask for decompression under the latter too.
        a_dec: How far the tendons lie within the compressed concrete, mm, where the table asks for
            decompression. Without it no crack at all is allowed.
    """
    s = Sheet("ec2.crack_width", override)
    mix = concrete_of(concrete)
    s.given(_checks.modulus, Ecm=figure("Ecm", Ecm, mix))
    s.given(FCT, fct_eff=figure("fct_eff", fct_eff, mix, "fctm"))
    s.word(("long", "short"), duration=duration)
    s.given(_STRESS, sigma_s=taken(sigma_s, ServiceStress, "sigma_s"))
    s.given(_checks.modulus, Es=Es)
    s.given(DIMENSION, h=h, d=d)
    s.given(_checks.not_negative, x=taken(x, ServiceStress, "x"))
    s.given(COVER, c=c)
    if not isinstance(x, Measured):
        s.require("x < d and d < h", "7.3.4 is for steel in the tension zone, within the section")
        s.require("c < h - d", "the cover reaches to the bars' surface, and h - d to their centre")

    s.let("hc_eff", HC_EFF, "7.3.2(3), Figure 7.1 [2]")
    if one_of(b=b, Ac_eff=Ac_eff) == "b":
        s.given(DIMENSION, b=b)
        s.let("Ac_eff", "b * hc_eff", "7.3.2(3) [2]")
    else:
        s.given(CONCRETE_AREA, Ac_eff=Ac_eff)
    size, bonded = _reinforcement(s, As, diameter, (n, n2, diameter2), Ap, diameter_p, xi)
    if not isinstance(x, Measured):
        s.require(f"{bonded} > 0", "7.3.4 needs bonded steel in the effective area")
    s.let("rho_p_eff", f"{bonded} / Ac_eff if Ac_eff > 0 else 0", "(7.10) [2]")
    s.let("alpha_e", "Es / Ecm", "7.3.4(2) [2]")
    s.let("kt", "0.4" if duration == "long" else "0.6", "7.3.4(2) [2]")
    stiffened = "(sigma_s - kt * fct_eff / rho_p_eff * (1 + alpha_e * rho_p_eff)) / Es"
    s.let(
        "eps_sm_cm",
        f"max({stiffened}, 0.6 * sigma_s / Es) if rho_p_eff > 0 else sigma_s / Es",
        "7.3.4(2), (7.9) [2]",
        "",
    )

    surface = "0.8" if Ap is None else "1.6" if As is None else "0.8 if As > 0 else 1.6"
    s.default("k1", k1, within(0.8, 1.6, "EN 1992-1-1 7.3.4(3)"), surface, "7.3.4(3) [2]")
    if s.optional(_checks.strain, eps1=eps1, eps2=eps2):
        if not isinstance(eps1, Measured):
            s.require("eps1 > 0 and eps1 >= eps2 and (eps2 >= 0 or x > 0)", "the range of (7.13)")
        formula = "0.5 if x > 0 else (eps1 + eps2) / (2 * eps1)"
        s.let("k2", formula, "7.3.4(3) [2]", "7.3.4(3), (7.13) [2]")
    else:
        s.let("k2", "0.5 if x > 0 else 1", "7.3.4(3) [2]")
    s.default("k3", k3, within(0, 10, "EN 1992-1-1 7.3.4(3)"), "3.4", "7.3.4(3) [2]")
    s.default("k4", k4, within(0.1, 1, "EN 1992-1-1 7.3.4(3)"), "0.425", "7.3.4(3) [2]")
    s.let("spacing_max", f"5 * (c + {size} / 2)", "7.3.4(3) [2]")
    close = "rho_p_eff > 0"
    if s.optional(DIMENSION, spacing=spacing):
        close += " and spacing <= spacing_max"
    s.let(
        "sr_max",
        f"k3 * c + k1 * k2 * k4 * {size} / rho_p_eff if {close} else 1.3 * (h - x)",
        "7.3.4(3), (7.11) [2]",
        "7.3.4(3), (7.14) [2]",
    )
    s.let("wk", "sr_max * eps_sm_cm", "7.3.4(1), (7.8) [2]")

    if exposure is not None:
        one_of(exposure=exposure, w_max=w_max)
        tendons = Ap is not None if bonded_tendons is None else bonded_tendons
        _table_7_1N(s, exposure, _checks.flag("bonded_tendons", tendons), combination, a_dec)
    elif s.optional(within(0, 2, "a crack width in mm"), w_max=w_max):
        s.check("width", "wk <= w_max", "7.3.1(5)")
    return s.finish(CrackWidth, strain="eps_sm_cm")


def _reinforcement(
    s: Sheet, As: Any, diameter: Any, mixed: tuple[Any, Any, Any], Ap: Any, diameter_p: Any, xi: Any
) -> tuple[str, str]:
    """The symbol of the diameter in (7.11), and the formula of the bonded area in (7.10)."""
    if As is None and Ap is None:
        raise InputError("As and Ap are missing: give the bars, the tendons, or both")
    size = largest = "diameter"
    two_sizes = any(value is not None for value in mixed)
    if As is not None or diameter is not None or two_sizes:
        s.given(_checks.area, As=As)
        s.given(SIZE, diameter=diameter)
    if two_sizes:
        s.given(whole, n=mixed[0], n2=mixed[1])
        s.given(SIZE, diameter2=mixed[2])
        equivalent = "(n * diameter^2 + n2 * diameter2^2) / (n * diameter + n2 * diameter2)"
        s.let("diameter_eq", equivalent, "7.3.4(3), (7.12) [2]")
        size, largest = "diameter_eq", "max(diameter, diameter2)"
    if Ap is None and diameter_p is None:
        return size, "As"
    s.given(_checks.area, Ap=Ap)
    s.given(SIZE, diameter_p=diameter_p)
    s.given(XI, xi=xi)
    if As is None:
        s.let("xi1", "sqrt(xi)", "7.3.2(3) [2]")
        return "diameter_p", "xi1^2 * Ap"
    formula = f"sqrt(xi * {largest} / diameter_p) if As > 0 and Ap > 0 else sqrt(xi)"
    s.let("xi1", formula, "7.3.2(3), (7.5) [2]", "7.3.2(3) [2]")
    s.let("diameter_r", f"{size} if As > 0 else diameter_p")
    return "diameter_r", "(As + xi1^2 * Ap)"


def _table_7_1N(s: Sheet, exposure: Any, tendons: bool, combination: Any, a_dec: Any) -> None:
    name = class_names("exposure", exposure, EXPOSURES)
    if np.ndim(name):
        raise InputError(f"exposure = {exposure!r}: must be one class; for several, give w_max")
    s.word(EXPOSURES, exposure=name)
    dry, carbonation = name in ("X0", "XC1"), name.startswith("XC")
    own = "frequent" if tendons else "quasi-permanent"
    s.word(("frequent", "quasi-permanent"), combination=combination or own)
    if tendons and s["combination"] != own and (dry or not carbonation):
        raise InputError(
            f"combination = {combination!r}: Table 7.1N checks {name} under {own} load"
        )
    if not tendons:
        mark = "M" if name == "XD3" else "2"
        s.let("w_max", "0.4" if dry else "0.3", f"{_LIMITS} [{mark}]")
        s.check("width", "wk <= w_max", _LIMITS)
    elif dry or (carbonation and s["combination"] == "frequent"):
        s.let("w_max", "0.2", f"{_LIMITS} [2]" if dry else _LIMITS)
        s.check("width" if dry else "width_frequent", "wk <= w_max", _LIMITS)
    elif s.optional(_checks.coordinate, a_dec=a_dec):
        s.let("a_min", "25", f"{_LIMITS} [M]")
        s.check("decompression", "a_dec >= a_min", f"{_LIMITS} [M]")
    else:
        s.let("w_max", "0", f"{_LIMITS} [M]")
        s.check("decompression", "wk <= w_max", f"{_LIMITS} [M]")
