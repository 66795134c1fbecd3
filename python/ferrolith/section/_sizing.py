"""The least steel that carries a set of load cases."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _checks
from .._core import Task
from .._status import Result
from .._values import Array, Number, frozen
from ..errors import InputError
from . import _failures

if TYPE_CHECKING:
    from ._section import Section

_MOST_GROUPS = 8
_DEFAULT_SHARE = 0.1  # of the gross area


class RequiredSteel(Result):
    """The least areas of some groups of bars. Where no area will do, they are NaN."""

    def __init__(
        self,
        drawn: Section,
        groups: tuple[tuple[int, ...], ...],
        numbers: Array,
        codes: NDArray[np.uint8],
    ) -> None:
        """Made by `Section.required_steel`."""
        self._derive(
            _codes=frozen(codes),
            _arguments={
                "drawn": drawn,
                "groups": groups,
                "numbers": frozen(numbers),
                "codes": codes,
            },
        )

    def __repr__(self) -> str:
        return f"<RequiredSteel areas={self.areas}, governing_case={self.governing_case}>"

    @property
    def areas(self) -> Array:
        """The area of each group in mm2, on the last axis."""
        areas: Array = self._arguments["numbers"][..., 2:]
        return areas

    @property
    def area(self) -> Any:
        """The total area, mm2."""
        return frozen(self.areas.sum(axis=-1))

    @property
    def governing_case(self) -> Any:
        """The index of the load case with the greatest utilisation; -1 for invalid input."""
        return frozen(np.nan_to_num(self._arguments["numbers"][..., 0], nan=-1).astype(np.intp))

    @property
    def utilisation(self) -> Any:
        """That of the governing case: with the areas found, or with `max_area` if none will do."""
        return frozen(self._arguments["numbers"][..., 1])

    @property
    def section(self) -> Section:
        """The section with these areas. Every case must have them."""
        _checks.require(self.ok, "no area carries the loads of this case", area=self.area)
        groups = self._arguments["groups"]
        areas = [self.areas[..., k] for k in range(len(groups))]
        return _with_areas(self._arguments["drawn"], groups, areas)


def _with_areas(
    section: Section, groups: Sequence[Sequence[int]], areas: Sequence[Number]
) -> Section:
    """Each group's area is shared among its bars as drawn, or equally if they have none."""
    bars = list(section.bars)
    for group, area in zip(groups, areas, strict=True):
        total = sum(bars[k].area for k in group)
        for k in group:
            share = (bars[k].area + (total == 0)) / (total + len(group) * (total == 0))
            bars[k] = bars[k].replace(area=share * area, diameter=None)
    return section.replace(bars=bars)


def _checked_groups(section: Section, groups: Any) -> tuple[tuple[int, ...], ...]:
    listed = list(groups) if isinstance(groups, Iterable) else []
    if not 1 <= len(listed) <= _MOST_GROUPS or not all(isinstance(g, Iterable) for g in listed):
        raise InputError(
            f"groups = {groups!r}: must be 1 to {_MOST_GROUPS} lists of bar indices, "
            "such as [[0, 1], [2, 3]]"
        )
    if not section.bars:
        raise InputError("the section has no bars to size: draw them first, with any area")
    checked = tuple(
        tuple(_checks.count(f"a bar of groups[{g}]", k, 0, len(section.bars) - 1) for k in group)
        for g, group in enumerate(listed)
    )
    indices = [k for group in checked for k in group]
    if not all(checked) or len(set(indices)) < len(indices):
        raise InputError(f"groups = {checked}: each needs a bar, and no bar may be listed twice")
    return checked


def required_steel(
    section: Section,
    groups: Any,
    load: dict[str, Number],
    max_area: ArrayLike | None,
    restrained: bool,
    threads: int | None,
) -> RequiredSteel:
    groups = _checked_groups(section, groups)
    most = _DEFAULT_SHARE * section.gross.area if max_area is None else max_area
    most = _checks.positive("max_area", _checks.area("max_area", most))
    lists = {name: np.atleast_1d(value) for name, value in load.items()}
    shape = _checks.shape_of(**lists)
    if not shape[-1]:
        raise InputError(f"the loads have shape {shape}: there is no load case on the last axis")
    cases = {"the loads, less their last axis,": shape[:-1], "max_area": np.shape(most)}
    if not _checks.common_shape({"the section": section.batch_shape, **cases}):
        for name, values in lists.items():
            _checks.finite(name, values)

    unit = _with_areas(section, groups, [1.0] * len(groups))
    sized = [
        (slot, g) for g, group in enumerate(groups) for k in group for slot in unit._area_slots[k]
    ]
    output = unit._model._replace(shape=section.batch_shape).run(
        Task.sizing,
        {"max_area": most},
        threads,
        lists=list(lists.values()),
        items=shape[-1],
        restrained=restrained,
        sized=sized,
    )
    result = RequiredSteel(section, groups, output.numbers, output.codes[..., 0])
    if result.batch_shape or result.ok:
        return result
    case = result.governing_case
    return _failures.unless_failed(
        result,
        {name: np.broadcast_to(values, shape)[case] for name, values in lists.items()},
        lambda: (
            f"no area up to max_area carries load case {case};",
            {"area": most, "utilisation": result.utilisation},
        ),
    )
