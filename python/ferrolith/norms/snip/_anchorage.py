"""Anchorage and laps by SNiP 2.03.01-84.

The formula and its coefficients are as Lymoreva gives them in "Analysis of the methods for
calculating the anchorage of longitudinal non-prestressed reinforcement".
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import _checks
from ...section import Section
from .._bond import DIAMETER, Anchorage, arguments_from, stress_or_area_ratio
from .._material import Material, Names, figure, material_of
from .._sheet import Flags, Override, Sheet, flags, number_of, within
from .._twin import twin
from . import _materials

_TABLE = "Table 37?"
_RB = within(1, 100, "the concrete's design strength in MPa")


def anchorage(
    *,
    diameter: ArrayLike,
    compression: Flags = False,
    compressed_concrete: Flags = False,
    steel: Names | Material | None = None,
    Rs: ArrayLike | None = None,
    ribbed: Flags | None = None,
    concrete: Names | Material | None = None,
    Rb: ArrayLike | None = None,
    As_ratio: ArrayLike | None = None,
    sigma_sd: ArrayLike | None = None,
    hooked: Flags = False,
    mu_v: ArrayLike | None = None,
    override: Override = None,
) -> Anchorage:
    """The anchorage length l_an.

    Args:
        diameter: The bar's, mm.
        compression: Whether the bar is compressed.
        compressed_concrete: Whether a stretched bar is anchored in compressed concrete.
        steel: Its class; or give `Rs`, MPa, and `ribbed`, which is then true by default.
        concrete: Its class; or give `Rb`, MPa.
        As_ratio: The area required over that provided, 1 by default; or give the bar's design
            stress `sigma_sd`, MPa. The minima stay as they are.
        hooked: Whether it ends in a hook or has cross bars welded on. A stretched plain bar must.
        mu_v: The volume ratio of confining mesh or links along the anchorage.
    """
    s = Sheet("snip.anchorage", override)
    _inputs(s, locals())
    s.let("omega_an", _by_case(0.5, 0.8, 0.7, 1.2), _TABLE)
    s.let("lambda_an", _by_case(12, 15, 20, 20), f"{_TABLE} [M]")
    return _length(s, mu_v)


def lap(
    *,
    diameter: ArrayLike,
    compression: Flags = False,
    compressed_concrete: Flags = False,
    steel: Names | Material | None = None,
    Rs: ArrayLike | None = None,
    ribbed: Flags | None = None,
    concrete: Names | Material | None = None,
    Rb: ArrayLike | None = None,
    As_ratio: ArrayLike | None = None,
    sigma_sd: ArrayLike | None = None,
    hooked: Flags = False,
    mu_v: ArrayLike | None = None,
    override: Override = None,
) -> Anchorage:
    """The length of a lap. The arguments are those of `anchorage`."""
    s = Sheet("snip.lap", override)
    _inputs(s, locals())
    s.let("omega_an", _by_case(0.65, 1.0, 0.9, 1.55), _TABLE)
    s.let("lambda_an", _by_case(15, 15, 20, 20), f"{_TABLE} [M]")
    return _length(s, mu_v)


def _by_case(*figures: float) -> str:
    """The figures for a ribbed and a plain bar in compressed concrete, then in stretched."""
    return "{} if compressed and ribbed else {} if compressed else {} if ribbed else {}".format(
        *figures
    )


def _inputs(s: Sheet, given: dict[str, Any]) -> None:
    """`given` has the arguments of `anchorage`."""
    size = number_of("diameter", given["diameter"], DIAMETER)
    bar = material_of(
        "steel", given["steel"], lambda name: _materials.steel(name, diameter=size), "snip.steel"
    )
    mix = material_of("concrete", given["concrete"], _materials.concrete, "snip.concrete")
    ribbed = figure("ribbed", given["ribbed"], bar)
    s.given(DIAMETER, diameter=given["diameter"])
    s.given(
        flags, **{name: given[name] for name in ("compression", "compressed_concrete", "hooked")}
    )
    s.given(flags, ribbed=True if ribbed is None else ribbed)
    s.given(_checks.strength, Rs=figure("Rs", given["Rs"], bar))
    s.given(_RB, Rb=figure("Rb", given["Rb"], mix, "Rb_d"))
    stress_or_area_ratio(s, given, "Rs")
    s.let("compressed", "compression or compressed_concrete")


def _length(s: Sheet, mu_v: ArrayLike | None) -> Anchorage:
    s.let("dlambda_an", "8 if compressed else 11", _TABLE)
    s.let("l_min", "200 if compressed else 250", f"{_TABLE} [M]")
    if s.optional(within(0, 0.1, "a ratio of volumes"), mu_v=mu_v):
        s.let("k_mu", "1 + 12 * mu_v", "[M]")
        s.let("l_b", "(omega_an / k_mu * Rs / Rb + dlambda_an) * diameter", "5.14?")
    else:
        s.let("l_b", "(omega_an * Rs / Rb + dlambda_an) * diameter", "5.14?")
    s.let("l_an_min", "max(lambda_an * diameter, l_min)", "5.14? [M]")
    s.let(
        "l_an",
        "max(l_b, l_an_min) if As_ratio == 1 else max(As_ratio * l_b, l_an_min)",
        "5.14?",
        "5.14? [M]",
    )
    s.let("fbd", "Rs * diameter / (4 * l_b)")
    if not np.all(s["ribbed"]):
        s.check("hooks", "ribbed or hooked or compression", "5.13? [M]")
    roles = {"stress": "sigma_sd", "bond": "fbd", "basic": "l_b"}
    return s.finish(Anchorage, length="l_an", minimum="l_an_min", **roles)


@twin(anchorage, supplies="diameter sigma_sd compression As_ratio")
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

    The section supplies diameter, sigma_sd and compression.
    """
    return anchorage(**arguments_from(section, bar, (N, My, Mz), threads, others, cover=False))


@twin(lap, supplies="diameter sigma_sd compression As_ratio")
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
    return lap(**arguments_from(section, bar, (N, My, Mz), threads, others, cover=False))
