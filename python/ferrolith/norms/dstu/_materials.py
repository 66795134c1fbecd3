"""Concrete by DBN V.2.6-98:2009 and steel by DSTU B V.2.6-156:2010."""

from __future__ import annotations

from numpy.typing import ArrayLike

from ... import _checks
from .._material import ClassTable, Material, Names, class_names, named_sheet, recipe, starts_with
from .._sheet import Override

_DESIGN = ClassTable(
    """
    class  fck_prism[1] fcd[2] fctm[1] fctk[1] Ecm*1e3[1] Ecd*1e3[2]
    C8/10   7.5  6.0  1.2  0.8  18    12.6
    C12/15  11   8.5  1.6  1.1  23    16.3
    C16/20  15   11.5 1.9  1.3  27    20
    C20/25  18.5 14.5 2.2  1.5  30    23
    C25/30  22   17   2.6  1.8  32.5  25
    C30/35  25.5 19.5 2.8  2.0  34.5  27
    C32/40  29   22   3.0  2.1  36    28.5
    C35/45  32   25   3.2  2.2  37.5  30.5
    C40/50  36   27.5 3.5  2.5  39    32
    C45/55  39.5 30   3.8  2.7  39.5  33
    C50/60  43   33   4.1  3.0  40    34
    """,
    "Table 3.1?",
)
_STRAINS = ClassTable(
    """
    class  eps_c1_cd*1e-3[2] eps_cu1_cd*1e-3[2] eps_cu1_ck*1e-3[1] Eck*1e3[M] eps_c1_ck*1e-3[M]
    C8/10   1.56  3.75  4.50  15  1.57
    C12/15  1.58  3.70  4.40  20  1.61
    C16/20  1.62  3.59  4.15  23  1.66
    C20/25  1.65  3.44  3.85  26  1.71
    C25/30  1.69  3.28  3.55  29  1.76
    C30/35  1.72  3.10  3.25  31  1.81
    C32/40  1.76  2.93  3.00  32  1.86
    C35/45  1.80  2.72  2.83  34  1.90
    C40/50  1.84  2.57  2.63  35  1.94
    C45/55  1.87  2.43  2.50  36  1.98
    C50/60  1.91  2.29  2.40  37  2.02
    """,
    "Table 3.1?",
)
_BILINEAR = ClassTable(
    """
    class  eps_c3_ck*1e-3[M] eps_c3_cd*1e-3[M] eps_cu3_ck*1e-3[M] eps_cu3_cd*1e-3[M]
    C8/10   0.50  0.48  4.05  3.38
    C12/15  0.55  0.52  3.96  3.33
    C16/20  0.65  0.58  3.73  3.23
    C20/25  0.71  0.63  3.46  3.10
    C25/30  0.76  0.68  3.20  3.00
    C30/35  0.82  0.72  2.93  2.80
    C32/40  0.91  0.77  2.70  2.64
    C35/45  0.94  0.83  2.55  2.45
    C40/50  1.03  0.86  2.37  2.31
    C45/55  1.10  0.91  2.25  2.19
    C50/60  1.16  0.97  2.16  2.06
    """,
    "Table 3.1?",
)
# The source prints the last a5 as 0.4008, with which the coefficients do not sum to 1.
_POLYNOMIAL = ClassTable(
    """
    class   a1[1]    a2[1]     a3[1]    a4[1]     a5[1]
    C8/10   3.6082   -5.1559   3.6537   -1.2723   0.1663
    C12/15  3.3358   -4.4171   2.9586   -1.0093   0.1319
    C16/20  3.0798   -3.7184   2.2946   -0.7533   0.09727
    C20/25  2.8785   -3.1586   1.7454   -0.52904  0.06374
    C25/30  2.7404   -2.7649   1.3416   -0.35004  0.03295
    C30/35  2.6219   -2.4250   0.98327  -0.17908  -0.001067
    C32/40  2.51816  -2.14804  0.71003  -0.04839  -0.03169
    C35/45  2.40816  -1.9689   0.6885   -0.10286  -0.02488
    C40/50  2.32566  -2.1144   1.3717   -0.70272  0.11981
    C45/55  2.24964  -2.2642   2.04693  -1.3      0.2675
    C50/60  2.1653   -2.2379   2.2202   -1.3876   0.24008[D]
    """,
    "",
)
_ULTIMATE = {"fc": "fcd", "tension": "fctd"}
_SERVICE = {"fc": "fck_prism", "tension": "fctm"}
_CURVE = {**_ULTIMATE, "eps_c": "eps_c1_cd", "eps_cu": "eps_cu1_cd"}
_CONCRETE_LAWS = (
    recipe("ultimate", "polynomial", "Polynomial", **_CURVE, a=("a1", "a2", "a3", "a4", "a5")),
    recipe("ultimate", "rational", "Rational", **_CURVE, E="Ecd"),
    recipe("ultimate", "bilinear", "Bilinear", **_ULTIMATE, eps_c="eps_c3_cd", eps_cu="eps_cu3_cd"),
    recipe(
        "service",
        "rational",
        "Rational",
        **_SERVICE,
        eps_c="eps_c1_ck",
        eps_cu="eps_cu1_ck",
        E="Eck",
    ),
    recipe("service", "bilinear", "Bilinear", **_SERVICE, eps_c="eps_c3_ck", eps_cu="eps_cu3_ck"),
)

_STEEL = ClassTable(
    """
    class  fyk[2]  gamma_s_table[2]  Es[1]      eps_ud[1]
    A240C  240     1.05              210000     0.025
    A400C  400     1.10              210000     0.025
    A500C  500     1.20              200000[M]  0.020
    B500   500     1.20              190000     0.012
    """,
    "Table 3.4?",
)
_PRESTRESSING = ClassTable(
    """
    class   fpk[M]  fp01k[M]  Ep[M]      eps_uk[M]  gamma_s[M]
    A600    630     575       190000     0.020      1.2
    A800    840[1]  765[1]    190000[1]  0.018      1.2
    A1000   1050    955       190000     0.018      1.2
    Bp1200  1260    1145      190000     0.016      1.25
    Bp1300  1365    1240      190000     0.016      1.25
    Bp1400  1470    1335      190000     0.016      1.25
    Bp1500  1575    1430      190000     0.016      1.25
    K1400   1470    1335      180000     0.014      1.2
    K1500   1575    1430      180000     0.014      1.2
    """,
    "Table 3.5?",
)


def concrete(name: Names, *, override: Override = None) -> Material:
    """Heavy concrete of a class from C8/10 to C50/60.

    Its laws are "polynomial", "rational" and "bilinear" for the ultimate state, and "rational" and
    "bilinear" for service.
    """
    s, names = named_sheet("dbn.concrete", class_names("name", name, _DESIGN.names), override)
    for table in (_DESIGN, _STRAINS, _BILINEAR, _POLYNOMIAL):
        table.look_up(s, names)
    s.let("fctd", "fctk / 1.5", "[M]")
    return s.finish(Material, dict(_CONCRETE_LAWS))


def steel(name: Names, *, diameter: ArrayLike | None = None, override: Override = None) -> Material:
    """Reinforcing steel: A240C, A400C, A500C or B500. Its law is a "plateau" up to eps_ud.

    Args:
        diameter: In mm. A500C is stronger up to 22 mm; without a diameter it is the weaker kind.
    """
    aliases = {known[:-1]: known for known in _STEEL.names if known.endswith("C")}
    names = class_names("name", name, _STEEL.names, aliases)
    s, names = named_sheet("dstu.steel", names, override)
    _STEEL.look_up(s, names)
    if s.optional(_checks.size, diameter=diameter):
        s.tabulated("is_A500C", names == "A500C", "")
        s.let("gamma_s", "1.15 if is_A500C and diameter <= 22 else gamma_s_table", "Table 3.4? [2]")
    else:
        s.let("gamma_s", "gamma_s_table")
    s.let("fyd", "fyk / gamma_s", "[1]")
    laws = (
        recipe("ultimate", "plateau", "ElasticPlastic", E="Es", fy="fyd", eps_u="eps_ud"),
        recipe("service", "plateau", "ElasticPlastic", E="Es", fy="fyk", eps_u="eps_ud"),
    )
    return s.finish(Material, dict(laws))


def prestressing_steel(name: Names, *, override: Override = None) -> Material:
    """Bars A600 to A1000, wire Bp1200 to Bp1500, or strand K1400 and K1500.

    Its laws are "plateau" and "hardening".
    """
    names = class_names("name", name, _PRESTRESSING.names)
    s, names = named_sheet("dstu.prestressing_steel", names, override)
    _PRESTRESSING.look_up(s, names)
    s.tabulated("wire", ~starts_with(names, "A"), "")
    s.let("fpd", "fp01k / gamma_s", "[M]")
    s.let("eps_ud", "0.9 * eps_uk", "[M]")
    rise = "(fpk / gamma_s - fpd) * (eps_ud - fpd / Ep) / (eps_uk - fpd / Ep)"
    s.let("fpd_u", f"fpd + {rise}")
    design = {"E": "Ep", "fy": "fpd", "eps_u": "eps_ud"}
    service = {"E": "Ep", "fy": "fp01k", "eps_u": "eps_uk"}
    laws = (
        recipe("ultimate", "plateau", "ElasticPlastic", **design),
        recipe("ultimate", "hardening", "ElasticPlastic", **design, fu="fpd_u"),
        recipe("service", "plateau", "ElasticPlastic", **service),
        recipe("service", "hardening", "ElasticPlastic", **service, fu="fpk"),
    )
    return s.finish(Material, dict(laws))
