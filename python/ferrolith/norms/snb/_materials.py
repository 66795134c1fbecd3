"""Concrete and steel by SNB 5.03.01-02."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._material import ClassTable, Material, Names, class_names, named_sheet, recipe
from .._sheet import Override, within

# The tensile strengths of C16/20 are those behind the paper's 1.27 and 0.87 MPa.
_CONCRETE = ClassTable(
    """
    class   fck[D]  fctm[M]  fctk[M]
    C8/10   8       1.2      0.85
    C12/15  12      1.6      1.1
    C16/20  16      1.9[D]   1.3[D]
    C20/25  20      2.2      1.5
    C25/30  25      2.6      1.8
    C30/37  30      2.9      2.0
    C35/45  35      3.2      2.2
    C40/50  40      3.5      2.5
    C45/55  45      3.8      2.7
    C50/60  50      4.1      2.9
    """,
    "Table 6.1?",
)
_STEEL = ClassTable(
    """
    class  fyk[D]  fyd[1]  Es[M]   eps_u[M]
    S240   240     218[M]  200000  0.01
    S400   400     364     200000  0.01
    S500   500     435     200000  0.01
    """,
    "Table 6.5?",
)


def concrete(
    name: Names, *, gamma_c: ArrayLike = 1.5, alpha: ArrayLike = 1.0, override: Override = None
) -> Material:
    """Heavy concrete of a class from C8/10 to C50/60.

    Its laws are "parabola-rectangle" for the ultimate state and "rational" for service. The norm
    lists Ecm by the workability of the mix; EN 1992-1-1's formula stands in for that table, so
    `override` it.

    Args:
        gamma_c: The partial factor.
        alpha: The factor on fcd for long-term load.
    """
    s, names = named_sheet("snb.concrete", class_names("name", name, _CONCRETE.names), override)
    s.given(within(1, 2.5, "a partial factor"), gamma_c=gamma_c)
    s.given(within(0.5, 1, "the factor for long-term load"), alpha=alpha)
    _CONCRETE.look_up(s, names)
    s.let("fcd", "alpha * fck / gamma_c", "[M]")
    s.let("fctd", "fctk / gamma_c", "[M]")
    s.let("fcm", "fck + 8", "[M]")
    s.let("Ecm", "22000 * (fcm / 10)^0.3", "[M]")
    s.let("eps_c1", "0.0007 * fcm^0.31", "[M]")
    s.tabulated("eps_c2", 0.002, "[M]")
    s.tabulated("eps_cu2", 0.0035, "[M]")
    design = {"eps_c": "eps_c2", "eps_cu": "eps_cu2", "eps_cu_uniform": "eps_c2"}
    service = {"eps_c": "eps_c1", "eps_cu": "eps_cu2", "E": "Ecm"}
    laws = (
        recipe(
            "ultimate",
            "parabola-rectangle",
            "ParabolaRectangle",
            fc="fcd",
            **design,
            tension="fctd",
        ),
        recipe("service", "rational", "Rational", fc="fcm", **service, tension="fctm"),
    )
    return s.finish(Material, dict(laws))


def steel(name: Names, *, override: Override = None) -> Material:
    """Reinforcing steel: S240 (plain), S400 or S500. Its law is a "plateau"."""
    s, names = named_sheet("snb.steel", class_names("name", name, _STEEL.names), override)
    _STEEL.look_up(s, names)
    s.tabulated("ribbed", names != "S240", "")
    laws = (
        recipe("ultimate", "plateau", "ElasticPlastic", E="Es", fy="fyd", eps_u="eps_u"),
        recipe("service", "plateau", "ElasticPlastic", E="Es", fy="fyk", eps_u="eps_u"),
    )
    return s.finish(Material, dict(laws))
