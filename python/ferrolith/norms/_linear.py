"""A section as the norms' service formulas see it: linear, with tendons that hold their force."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._status import Limit, Status
from .._values import Number, same
from ..errors import InputError
from ..laws._law import FIBRE_RAMP
from ..section import Bar, Section, State, _service
from ._sheet import Check, Codes

_YIELDED = (list(Status).index(Status.BEYOND_CAPACITY), list(Limit).index(Limit.BAR_STRAIN))


def checked(section: Any) -> Section:
    found: Section = _checks.instance("section", section, Section, "a Section")
    if not any(region._concrete for region in found.regions):
        raise InputError("the section has no concrete region")
    return found


def bar_indices(name: str, indices: Any, section: Section) -> tuple[int, ...]:
    count = len(checked(section).bars)
    if not count:
        raise InputError(f"{name} = {indices!r}: the section has no bars")
    listed = indices if isinstance(indices, Iterable) else [indices]
    chosen = tuple(_checks.count(name, index, 0, count - 1) for index in listed)
    if not chosen or len(set(chosen)) < len(chosen):
        raise InputError(f"{name} = {indices!r}: must list indices into the bars, each once")
    return chosen


def supplied(found: Mapping[str, Any], others: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments that a section supplies, and the caller's, which may not repeat them."""
    for name in found.keys() & others.keys():
        raise InputError(f"{name} = {others[name]!r}: the section supplies this; leave it out")
    return {**found, **others}


def loads_on(section: Section, **loads: ArrayLike) -> dict[str, Any]:
    numbers = {name: _checks.kept(_checks.load(name, value)) for name, value in loads.items()}
    _checks.shape_of(**{"the section": checked(section)}, **numbers)
    return numbers


def basis(**numbers: Any) -> tuple[tuple[str, Any, Check], ...]:
    """For `Measured`: what a section's state was found from, which is already checked."""
    return tuple((name, value, lambda _, number: number) for name, value in numbers.items())


def is_tendon(bar: Bar) -> Any:
    """For each case: a bar that is stretched before the concrete is."""
    return bar.prestrain > 0


def linear(section: Section, Ec: Any) -> Section:
    """The section with uncracked concrete of the modulus `Ec`, and steel that does not yield."""
    return _service.linearised(section, _service.concrete(section, Ec, 0, 0), False, wholly=True)


def holding_prestress(
    section: Section, loads: Mapping[str, Any], Ecm: Number, creep: Number, **solver: Any
) -> Section:
    """The section whose tendons, once the concrete has crept, have the force they had before.

    A tendon's prestrain is taken as that after all losses. An effective modulus would take the
    loss by creep a second time, so the shortening that creep adds at each tendon is given back.
    """
    tendons = [k for k, bar in enumerate(section.bars) if np.any(is_tendon(bar))]
    if not tendons or not np.any(creep):
        return section
    whole = linear(section, Ecm)
    before = whole.solve(**loads, **solver)
    N, My, Mz = loads["N"], loads["My"], loads.get("Mz", 0.0)
    rest = list(whole.bars)
    for k in tendons:
        bar = whole.bars[k]
        area = bar.area * is_tendon(bar)
        force = area * before.bar_stress[..., k]
        N = N - force
        My = My + force * (bar.z - whole.reference[1])
        Mz = Mz + force * (bar.y - whole.reference[0])
        rest[k] = bar.replace(area=bar.area - area)
    after = whole.replace(bars=rest).service(N, My, Mz, cracked=False, creep=creep, **solver)
    bars = list(section.bars)
    for k in tendons:
        bar = bars[k]
        crept = before.strain_at(y=bar.y, z=bar.z) - after.strain_at(y=bar.y, z=bar.z)
        # The concrete cracks long before it is stretched by 0.005, so no real case is cut short.
        given_back = np.clip(np.nan_to_num(crept), 0, 0.005) * is_tendon(bar)
        bars[k] = bar.replace(prestrain=bar.prestrain + given_back)
    return section.replace(bars=bars)


def elastic_codes(state: State, strains: Iterable[Any]) -> Codes:
    """The state's codes, with each case in which a bar yields in tension beyond capacity."""
    yielded: Any = False
    limits: dict[int, Number] = {}
    for bar, strain in zip(state.section.bars, strains, strict=True):
        if id(bar.law) not in limits:
            limits[id(bar.law)] = bar.law._diagram(FIBRE_RAMP).yield_high
        past = strain > limits[id(bar.law)]
        if np.any(past):
            yielded = yielded | (past & (bar.area > 0))
    if not np.any(yielded):
        return state._codes
    pairs = zip(_YIELDED, state._codes, strict=True)
    return np.stack([np.where(yielded, np.uint8(new), old) for new, old in pairs])


def concrete_prestrain(section: Section) -> Number:
    """The strain that all the concrete has on top of the section's plane."""
    concrete = [region for region in section.regions if region._concrete]
    if any(
        r.added_at is not None or not same(r.prestrain, concrete[0].prestrain) for r in concrete
    ):
        raise InputError(
            "the section's concrete regions start from different strains, so it has no one "
            "tension zone; find the stresses with Section.service and pass them as numbers"
        )
    return concrete[0].prestrain


def concrete_stresses(state: State) -> tuple[Any, Any]:
    """The least and the greatest stress in the concrete."""
    concrete = [k for k, region in enumerate(state.section.regions) if region._concrete]
    stress = state.region_stress[..., concrete, :]
    return stress[..., 0].min(axis=-1), stress[..., 1].max(axis=-1)
