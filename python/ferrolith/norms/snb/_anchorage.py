"""Anchorage and laps by SNB 5.03.01-02.

The formulas are as Lymoreva gives them in "Analysis of the methods for calculating the anchorage
of longitudinal non-prestressed reinforcement".
"""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ... import _checks
from ...section import Section
from .._bond import (
    COVER,
    DIAMETER,
    FCTD,
    K_FIGURE,
    PRESSURE,
    Anchorage,
    arguments_from,
    stress_or_area_ratio,
)
from .._material import Material, Names, figure, material_of
from .._sheet import Flags, Override, Sheet, flags, whole, within
from .._twin import twin
from . import _materials

_PAPER = "[1]"
_FACTORS = {"stress": "sigma_sd", "bond": "fbd", "cover": "alpha1", "confinement": "alpha2"}
_FACTORS |= {"welded": "alpha3", "pressure": "alpha4", "basic": "lb"}


def anchorage(
    *,
    diameter: ArrayLike,
    cd: ArrayLike,
    good_bond: Flags,
    compression: Flags = False,
    steel: Names | Material | None = None,
    fyd: ArrayLike | None = None,
    ribbed: Flags | None = None,
    concrete: Names | Material | None = None,
    fctd: ArrayLike | None = None,
    As_ratio: ArrayLike | None = None,
    sigma_sd: ArrayLike | None = None,
    bent: Flags = False,
    Ast: ArrayLike | None = None,
    K: ArrayLike | None = None,
    slab: Flags = False,
    welded_bars: ArrayLike = 0,
    p: ArrayLike = 0.0,
    override: Override = None,
) -> Anchorage:
    """The design anchorage length.

    Args:
        diameter, cd: The bar's diameter and its cover, mm.
        good_bond: Whether the bar's position during casting gives good bond.
        compression: Whether the bar is compressed.
        steel: Its class; or give `fyd`, MPa, and `ribbed`, which is then true by default.
        concrete: Its class; or give `fctd`, MPa.
        As_ratio: The area required over that provided, 1 by default; or give the bar's design
            stress `sigma_sd`, MPa.
        bent: Whether the bar ends in a bend, a hook or a loop.
        Ast, K, slab: The tied transverse bars, as in `ec2.anchorage`.
        welded_bars: How many cross bars are welded to it along the anchorage. Three count.
        p: The transverse pressure along the anchorage, MPa.
    """
    s = Sheet("snb.anchorage", override)
    _factors(s, locals())
    minimum = (
        "max(0.3 * lb, 15 * diameter, 100) if compression else max(0.6 * lb, 15 * diameter, 100)"
    )
    s.let("lb_min", minimum, "[M]")
    s.let("lbd", "max(alpha_all * lb * As_ratio, lb_min)", _PAPER)
    return s.finish(Anchorage, length="lbd", minimum="lb_min", **_FACTORS)


def lap(
    *,
    diameter: ArrayLike,
    cd: ArrayLike,
    good_bond: Flags,
    alpha_lap: ArrayLike,
    compression: Flags = False,
    steel: Names | Material | None = None,
    fyd: ArrayLike | None = None,
    ribbed: Flags | None = None,
    concrete: Names | Material | None = None,
    fctd: ArrayLike | None = None,
    As_ratio: ArrayLike | None = None,
    sigma_sd: ArrayLike | None = None,
    bent: Flags = False,
    Ast: ArrayLike | None = None,
    K: ArrayLike | None = None,
    slab: Flags = False,
    welded_bars: ArrayLike = 0,
    p: ArrayLike = 0.0,
    override: Override = None,
) -> Anchorage:
    """A lap: the `anchorage` length, with its minimum, times a factor, and at least 200 mm.

    No source for this norm's laps was found, so the form is unconfirmed and the factor is yours.

    Args:
        alpha_lap: The norm's factor for the share of the bars that are lapped, from 1 to 2.
    """
    s = Sheet("snb.lap", override)
    _factors(s, locals())
    s.given(within(1, 2, "the factor for the share of the bars lapped"), alpha_lap=alpha_lap)
    minimum = "max(0.3 * lb, 15 * diameter) if compression else max(0.6 * lb, 15 * diameter)"
    s.let("lb_min", minimum, "[M]")
    s.let("l0_min", "max(alpha_lap * lb_min, 200)", "[M]")
    s.let("l0", "max(alpha_lap * alpha_all * lb * As_ratio, l0_min)", "[M]")
    return s.finish(Anchorage, length="l0", minimum="l0_min", lapping="alpha_lap", **_FACTORS)


def _factors(s: Sheet, given: dict[str, Any]) -> None:
    """The steps up to the product of the factors. `given` has the arguments of `anchorage`."""
    bar = material_of("steel", given["steel"], _materials.steel, "snb.steel")
    mix = material_of("concrete", given["concrete"], _materials.concrete, "snb.concrete")
    ribbed = figure("ribbed", given["ribbed"], bar)
    s.given(DIAMETER, diameter=given["diameter"])
    s.given(COVER, cd=given["cd"])
    s.given(flags, **{name: given[name] for name in ("good_bond", "compression", "bent")})
    s.given(flags, ribbed=True if ribbed is None else ribbed)
    s.given(_checks.strength, fyd=figure("fyd", given["fyd"], bar))
    s.given(FCTD, fctd=figure("fctd", given["fctd"], mix))
    s.given(whole, welded_bars=given["welded_bars"])
    s.given(PRESSURE, p=given["p"])
    stress_or_area_ratio(s, given, "fyd")

    s.let("eta1", "1 if good_bond else 0.7", "[M]", _PAPER)
    s.let("eta2", "1 if diameter <= 32 else (132 - diameter) / 100", _PAPER, "[M]")
    s.let("eta3", "2.25 if ribbed else 1.5", _PAPER)
    s.let("fbd", "eta1 * eta2 * eta3 * fctd", _PAPER)
    s.let("lb", "diameter / 4 * fyd / fbd", _PAPER)
    s.let(
        "alpha1",
        "1 if compression else clamp(1 - 0.15 * (cd - 3 * diameter) / diameter, 0.7, 1) if bent "
        "else clamp(1 - 0.15 * (cd - diameter) / diameter, 0.7, 1)",
        _PAPER,
    )
    if given["Ast"] is None and given["K"] is None:
        s.let("alpha2", "1", _PAPER)
    else:
        s.given(_checks.area, Ast=given["Ast"])
        s.given(K_FIGURE, K=given["K"])
        s.given(flags, slab=given["slab"])
        s.let("As", "pi * diameter^2 / 4")
        s.let("Ast_min", "0 if slab else 0.25 * As", "[M]")
        s.let(
            "alpha2",
            "1 if compression else clamp(1 - K * (Ast - Ast_min) / As, 0.7, 1)",
            _PAPER,
            "[M]",
        )
    s.let("alpha3", "0.7 if ribbed and welded_bars >= 3 else 1", _PAPER)
    s.let("alpha4", "1 if compression else clamp(1 - 0.04 * p, 0.7, 1)", _PAPER)
    # The paper states the bound for ribbed bars. Plain ones are not let off it.
    s.let("alpha_all", "max(alpha1 * alpha2 * alpha4, 0.7) * alpha3", _PAPER)


@twin(anchorage, supplies="diameter sigma_sd compression As_ratio", unless_given="cd")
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

    The section supplies diameter, sigma_sd, compression and, unless it is given, cd.
    """
    return anchorage(**arguments_from(section, bar, (N, My, Mz), threads, others))


@twin(lap, supplies="diameter sigma_sd compression As_ratio", unless_given="cd")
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
