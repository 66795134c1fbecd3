"""Concrete and steel by SNiP 2.03.01-84."""

from __future__ import annotations

from numpy.typing import ArrayLike

from ... import _checks
from .._material import ClassTable, Material, Names, class_names, named_sheet, recipe
from .._sheet import Override

_CONCRETE = ClassTable(
    """
    class  B[D]  Rb[1]  Rb_ser[1]  Rbt[1]   Rbt_ser[M]  Eb*1e3[1]
    B10    10    6.0    7.5[M]     0.57[M]  0.85        18[M]
    B15    15    8.5    11[M]      0.75     1.15        23[M]
    B20    20    11.5   15         0.90     1.40        27
    B25    25    14.5   18.5       1.05     1.60        30
    B30    30    17     22         1.20     1.80        32.5
    B35    35    19.5   25.5       1.30     1.95        34.5
    B40    40    22     29         1.40     2.10        36
    B45    45    25     32[M]      1.45     2.20        37.5[M]
    B50    50    27.5   36         1.55     2.30        39[M]
    B55    55    30     39.5[M]    1.60[M]  2.40        39.5[M]
    B60    60    33     43[M]      1.65[M]  2.50        40[M]
    """,
    "Tables 12, 13, 18?",
)
# A-III is listed as for 6 and 8 mm. The norm has no strain limit: eps_u is that of SP 52-102.
_STEEL = ClassTable(
    """
    class   Rs_table[2]  Rsc_table[1]  Es[1]   Rs_ser[1]  eps_u[M]
    A-I     225          225           210000  235        0.025
    A-II    280          280           210000  295        0.025
    A-III   355          355[M]        200000  390        0.025
    A-IV    510          450[2]        190000  590        0.015
    A-V     680[1]       500[2]        190000  788[M]     0.015
    A-VI    815[1]       500[2]        190000  980[M]     0.015
    At-VII  980[1]       500           190000  1175[M]    0.015
    """,
    "Tables 19, 22, 29?",
)
_ALIASES = {"A-1": "A-I", "A-2": "A-II", "A-3": "A-III", "A-4": "A-IV", "A-5": "A-V", "A-6": "A-VI"}


def concrete(name: Names, *, gamma_b: ArrayLike = 1.0, override: Override = None) -> Material:
    """Heavy concrete of a class from B10 to B60.

    The norm has no stress-strain diagram. The law, "three-linear", is that of its successor
    SP 52-101: linear up to 0.6 of the strength, which it reaches at a strain of 0.002.

    Args:
        gamma_b: The product of the working-condition factors, such as 0.9 for long-term load. It
            gives `Rb_d` and `Rbt_d`, which the ultimate law and anchorage use.
    """
    s, names = named_sheet("snip.concrete", class_names("name", name, _CONCRETE.names), override)
    s.given(lambda name, value: _checks.between(name, value, 0.3, 1.5), gamma_b=gamma_b)
    _CONCRETE.look_up(s, names)
    s.let("Rb_d", "gamma_b * Rb")
    s.let("Rbt_d", "gamma_b * Rbt")
    s.tabulated("eps_b0", 0.002, "[M]")
    s.tabulated("eps_b2", 0.0035, "[M]")
    curve = {"E": "Eb", "eps_c": "eps_b0", "eps_cu": "eps_b2"}
    laws = (
        recipe("ultimate", "three-linear", "three-linear", fc="Rb_d", **curve),
        recipe("service", "three-linear", "three-linear", fc="Rb_ser", **curve),
    )
    return s.finish(Material, dict(laws))


def steel(name: Names, *, diameter: ArrayLike | None = None, override: Override = None) -> Material:
    """Bar steel of a class from A-I to At-VII, prestressed or not. Its law is a "plateau".

    Args:
        diameter: In mm. A-III is stronger from 10 mm; without a diameter it is the weaker kind.
    """
    names = class_names("name", name, _STEEL.names, _ALIASES)
    s, names = named_sheet("snip.steel", names, override)
    _STEEL.look_up(s, names)
    s.tabulated("ribbed", names != "A-I", "")
    if s.optional(_checks.size, diameter=diameter):
        s.tabulated("is_AIII", names == "A-III", "")
        s.let("Rs", "365 if is_AIII and diameter >= 10 else Rs_table", "Table 22? [2]", "")
        s.let("Rsc", "365 if is_AIII and diameter >= 10 else Rsc_table", "Table 22? [1]", "")
    else:
        s.let("Rs", "Rs_table")
        s.let("Rsc", "Rsc_table")
    laws = (
        recipe("ultimate", "plateau", "ElasticPlastic", E="Es", fy="Rs", fyc="Rsc", eps_u="eps_u"),
        recipe("service", "plateau", "ElasticPlastic", E="Es", fy="Rs_ser", eps_u="eps_u"),
    )
    return s.finish(Material, dict(laws))
