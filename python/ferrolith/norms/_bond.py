"""What the norms' anchorages and laps share: the result, and a section's part in them."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from ..errors import InputError
from ..section import Section
from ..shapes._outline import least
from ._calculation import Calculation, Field
from ._face import concrete_shapes, in_concrete, least_cover
from ._linear import bar_indices, basis, loads_on, supplied
from ._sheet import Measured, Sheet, one_of, within

DIAMETER = within(3, 60, "a bar's diameter in mm")
STRESS = within(0, 2500, "the magnitude of the bar's stress in MPa")
FCTD = within(0.1, 5, "the concrete's design tensile strength in MPa")
COVER = within(1, 1e4, "a cover in mm")
PRESSURE = within(0, 200, "a pressure in MPa, as a magnitude")
K_FIGURE = within(0, 0.1, "0.1 for a bar in a link's corner, 0.05 inside a cross bar, else 0")
SHARE = within(0, 1, "a share of 1, so 50% is 0.5")

# A bar whose area is this much more than its diameter gives stands for several.
LUMPED = 1.5


class Anchorage(Calculation):
    """An anchorage or a lap, in mm."""

    length = Field("The design length.")
    basic = Field("The basic length, before the factors.")
    minimum = Field("The least length that the norm allows.")


def stress_or_area_ratio(s: Sheet, given: dict[str, Any], strength: str) -> None:
    """Puts sigma_sd and As_ratio on the sheet: either gives the other through `strength`."""
    if s.optional(STRESS, sigma_sd=given["sigma_sd"]):
        one_of(As_ratio=given["As_ratio"], sigma_sd=given["sigma_sd"])
        s.let("As_ratio", f"sigma_sd / {strength}")
    else:
        s.default("As_ratio", given["As_ratio"], within(0, 1, "As,req over As,prov"), "1")
        s.let("sigma_sd", f"{strength} * As_ratio")


def arguments_from(
    section: Section,
    bar: int,
    forces: tuple[ArrayLike, ArrayLike, ArrayLike],
    threads: int | None,
    others: dict[str, Any],
    *,
    cover: bool = True,
) -> dict[str, Any]:
    """`others`, with a bar's diameter, its stress under N, My and Mz, and its cover."""
    (index,) = bar_indices("bar", [bar], section)
    loads = loads_on(section, N=forces[0], My=forces[1], Mz=forces[2])
    own = section.bars[index]
    if own.diameter is None:
        raise InputError(f"bars[{index}] has no diameter: give it one, as in Bar(diameter=16, ...)")
    if np.any(own.prestrain):
        raise InputError(f"bars[{index}] is prestressed: see ec2.transmission_length")
    state = section.solve(**loads, threads=threads)
    stress = state.bar_stress[..., index]
    found = {
        "diameter": Measured(DIAMETER("diameter", own.diameter)),
        "sigma_sd": Measured(abs(stress), state._codes, basis(**loads)),
        "compression": Measured(stress < 0),
    }
    if cover and "cd" not in others:
        found["cd"] = _cover(section, index)
    return supplied(found, others)


def _cover(section: Section, bar: int) -> Measured:
    """The least of the bar's covers and of half the clear distances to the other bars."""
    own: Any = section.bars[bar]
    shapes = concrete_shapes(section)
    rule = f"bars[{bar}] stands for several bars, whose spacing is not known: give cd"
    one = math.pi / 4 * own.diameter**2
    _checks.require(own.area < LUMPED * one, rule, area=own.area, diameter=own.diameter)
    rule = f"bars[{bar}] is outside the concrete"
    _checks.require(in_concrete(shapes, own.y, own.z), rule, y=own.y, z=own.z)
    distances = [least_cover(shapes, own.y, own.z) - own.diameter / 2]
    for index, other in enumerate(section.bars):
        if index != bar:
            size = np.sqrt(4 / math.pi * other.area) if other.diameter is None else other.diameter
            clear = np.hypot(other.y - own.y, other.z - own.z) - (own.diameter + size) / 2
            distances.append(np.where(other.area > 0, clear / 2, np.inf))
    cd = least(distances)
    _checks.require(cd > 0, f"bars[{bar}] touches a face or another bar: give cd", cd=cd)
    return Measured(cd)
