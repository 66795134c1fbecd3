"""Concrete and steel by section 3 of EN 1992-1-1:2004."""

from __future__ import annotations

from typing import Any, Literal, TypeAlias

from numpy.typing import ArrayLike

from ... import _checks
from .._material import ClassTable, Material, Names, class_names, material_of, named_sheet, recipe
from .._sheet import Override, Sheet, one_of, within

Cement: TypeAlias = Literal["S", "N", "R"]

_CUBES = {12: 15, 16: 20, 20: 25, 25: 30, 30: 37, 35: 45, 40: 50, 45: 55, 50: 60, 55: 67, 60: 75}
_CUBES |= {70: 85, 80: 95, 90: 105}
_CONCRETE = ClassTable(
    "\n".join(["class fck[D]", *(f"C{fck}/{cube} {fck}" for fck, cube in _CUBES.items())]), ""
)
_DUCTILITY = {"A": "1.05 0.025", "B": "1.08 0.05", "C": "1.15 0.075"}
_STEEL = ClassTable(
    "class fyk[D] k[1] eps_uk[1]\n"
    + "\n".join(
        f"B{fyk}{letter} {fyk} {figures}"
        for fyk in (400, 450, 500, 550, 600)
        for letter, figures in _DUCTILITY.items()
    ),
    "Table C.1?",
)
_PRESTRESSING = ClassTable(
    """
    class    fpk[D]  Ep[M]
    Y1570C   1570    205000
    Y1670C   1670    205000
    Y1770C   1770    205000
    Y1860C   1860    205000
    Y1770S7  1770    195000
    Y1860S7  1860    195000
    Y1960S7  1960    195000
    """,
    "3.3.6?",
)

FCK = within(12, 90, "EN 1992-1-1 Table 3.1 covers C12/15 to C90/105")
GAMMA = within(1, 2.5, "a partial factor, EN 1992-1-1 2.4.2.4")
LONG_TERM = within(0.5, 1, "the factor for long-term effects, EN 1992-1-1 3.1.6")
FCT = within(0.1, 10, "a tensile strength of concrete, in MPa")
FCTM = "0.3 * fck^(2/3) if fck <= 50 else 2.12 * ln(1 + (fck + 8) / 10)"


def concrete(
    name: Names | None = None,
    *,
    fck: ArrayLike | None = None,
    gamma_c: ArrayLike = 1.5,
    alpha_cc: ArrayLike = 1.0,
    alpha_ct: ArrayLike = 1.0,
    override: Override = None,
) -> Material:
    """Concrete of a class from C12/15 to C90/105, or of any `fck` between, by Table 3.1's formulas.

    The ultimate laws, "parabola-rectangle" and "bilinear", hold a wholly compressed section to
    eps_c2 or eps_c3 as Figure 6.1 asks. The service law is the "rational" one of (3.14).

    Args:
        gamma_c, alpha_cc, alpha_ct: Nationally determined; by default as recommended.
    """
    if one_of(name=name, fck=fck) == "name":
        s, names = named_sheet("ec2.concrete", class_names("name", name, _CONCRETE.names), override)
        _CONCRETE.look_up(s, names)
    else:
        s = Sheet("ec2.concrete", override)
        s.given(FCK, fck=fck)
    s.given(GAMMA, gamma_c=gamma_c)
    s.given(LONG_TERM, alpha_cc=alpha_cc, alpha_ct=alpha_ct)
    table = "Table 3.1"
    s.let("fcm", "fck + 8", table)
    s.let("fctm", FCTM, table)
    s.let("fctk", "0.7 * fctm", table)
    s.let("Ecm", "22000 * (fcm / 10)^0.3", table)
    s.let("fcd", "alpha_cc * fck / gamma_c", "3.1.6(1), (3.15) [2]")
    s.let("fctd", "alpha_ct * fctk / gamma_c", "3.1.6(2), (3.16) [2]")
    s.let("eps_c1", "min(0.7 * fcm^0.31, 2.8) / 1000", table)
    s.let("eps_cu1", "0.0035 if fck < 50 else (2.8 + 27 * ((98 - fcm) / 100)^4) / 1000", table)
    s.let("eps_cu2", "0.0035 if fck <= 50 else (2.6 + 35 * ((90 - fck) / 100)^4) / 1000", table)
    # At C90/105 the formula for eps_c2 passes eps_cu2 in its fourth digit.
    high = "min((2 + 0.085 * (fck - 50)^0.53) / 1000, eps_cu2)"
    s.let("eps_c2", f"0.002 if fck <= 50 else {high}", table)
    s.let("n", "2 if fck <= 50 else 1.4 + 23.4 * ((90 - fck) / 100)^4", table)
    s.let("eps_c3", "0.00175 if fck <= 50 else (1.75 + 0.55 * (fck - 50) / 40) / 1000", table)
    s.let("eps_cu3", "eps_cu2", table)
    design = {"fc": "fcd", "tension": "fctd"}
    parabola = {"eps_c": "eps_c2", "eps_cu": "eps_cu2", "eps_cu_uniform": "eps_c2", "n": "n"}
    bilinear = {"eps_c": "eps_c3", "eps_cu": "eps_cu3", "eps_cu_uniform": "eps_c3"}
    service = {"fc": "fcm", "eps_c": "eps_c1", "eps_cu": "eps_cu1", "E": "Ecm", "tension": "fctm"}
    laws = (
        recipe("ultimate", "parabola-rectangle", "ParabolaRectangle", **design, **parabola),
        recipe("ultimate", "bilinear", "Bilinear", **design, **bilinear),
        recipe("service", "rational", "Rational", **service),
    )
    return s.finish(Material, dict(laws))


def concrete_of(value: Any) -> Any:
    """The material behind a `concrete` argument, or None."""
    return material_of("concrete", value, concrete, "ec2.concrete")


def steel(name: Names, *, gamma_s: ArrayLike = 1.15, override: Override = None) -> Material:
    """Reinforcing steel such as B500B: fyk from 400 to 600 MPa, and the ductility A, B or C.

    Its laws are the two of 3.2.7(2): "plateau", with no strain limit, and "hardening", to eps_ud.
    """
    s, names = named_sheet("ec2.steel", class_names("name", name, _STEEL.names), override)
    s.given(GAMMA, gamma_s=gamma_s)
    _STEEL.look_up(s, names)
    s.tabulated("Es", 200e3, "3.2.7(4) [2]")
    s.let("fyd", "fyk / gamma_s", "3.2.7(2) [2]")
    s.let("ftk", "k * fyk", "Table C.1?")
    s.let("eps_ud", "0.9 * eps_uk", "3.2.7(2)?")
    rise = "(ftk / gamma_s - fyd) * (eps_ud - fyd / Es) / (eps_uk - fyd / Es)"
    s.let("fyd_u", f"fyd + {rise}", "Figure 3.8? [D]")
    law = "ElasticPlastic"
    laws = (
        recipe("ultimate", "plateau", law, E="Es", fy="fyd", eps_u=None),
        recipe("ultimate", "hardening", law, E="Es", fy="fyd", eps_u="eps_ud", fu="fyd_u"),
        recipe("service", "plateau", law, E="Es", fy="fyk", eps_u="eps_uk"),
        recipe("service", "hardening", law, E="Es", fy="fyk", eps_u="eps_uk", fu="ftk"),
    )
    return s.finish(Material, dict(laws))


def prestressing_steel(
    name: Names,
    *,
    fp01k: ArrayLike | None = None,
    gamma_s: ArrayLike = 1.15,
    override: Override = None,
) -> Material:
    """Wire Y1570C to Y1860C or strand Y1770S7 to Y1960S7. Its laws: "plateau" and "hardening".

    Args:
        fp01k: The 0.1% proof stress from the certificate, MPa; by default 0.86 fpk.
    """
    aliases = {"Y1770": "Y1770S7", "Y1860": "Y1860S7"}
    names = class_names("name", name, _PRESTRESSING.names, aliases)
    s, names = named_sheet("ec2.prestressing_steel", names, override)
    s.given(GAMMA, gamma_s=gamma_s)
    _PRESTRESSING.look_up(s, names)
    s.default("fp01k", fp01k, _checks.strength, "0.86 * fpk", "[M]")
    s.require("fp01k <= fpk", "the proof stress is under the strength")
    s.let("fpd", "fp01k / gamma_s", "3.3.6(6)? [M]")
    s.tabulated("eps_ud", 0.02, "3.3.6(7)? [M]")
    s.tabulated("eps_uk", 0.035, "[M]")
    rise = "(fpk / gamma_s - fpd) * (eps_ud - fpd / Ep) / (eps_uk - fpd / Ep)"
    s.let("fpd_u", f"fpd + {rise}", "Figure 3.10? [D]")
    law = "ElasticPlastic"
    laws = (
        recipe("ultimate", "plateau", law, E="Ep", fy="fpd", eps_u=None),
        recipe("ultimate", "hardening", law, E="Ep", fy="fpd", eps_u="eps_ud", fu="fpd_u"),
        recipe("service", "plateau", law, E="Ep", fy="fp01k", eps_u="eps_uk"),
        recipe("service", "hardening", law, E="Ep", fy="fp01k", eps_u="eps_uk", fu="fpk"),
    )
    return s.finish(Material, dict(laws))


def tendon_of(value: Any) -> Any:
    """The material behind a `steel` argument that names a prestressing steel, or None."""
    return material_of("steel", value, prestressing_steel, "ec2.prestressing_steel")


def by_cement(s: Sheet, symbol: str, figures: tuple[float, float, float], citation: str) -> None:
    """The figure for the sheet's class of cement; `figures` are those of S, N and R."""
    s.tabulated(symbol, float(figures["SNR".index(s["cement"])]), citation)
