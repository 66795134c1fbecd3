"""The errors of a single failed case: its cause, what was asked for and what there is."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from .._core import Task
from .._status import Limit, Result, Status
from .._values import Number
from ..errors import BeyondCapacityError, InputError, NotConvergedError
from ._state import Direction, state_of

if TYPE_CHECKING:
    from ._section import Section

R = TypeVar("R", bound=Result)

# What the section has instead: a phrase, and its numbers by name.
Instead = tuple[str, Mapping[str, Any]]

_UNITS = {"N": (1e-3, " kN"), "M": (1e-6, " kNm"), "kappa": (1.0, " /mm"), "e0": (1.0, " mm")}
_UNITS |= {"direction": (1.0, " deg"), "area": (1.0, " mm2"), "fct": (1.0, " MPa")}
_UNITS |= {"My": _UNITS["M"], "Mz": _UNITS["M"]}


def _listed(numbers: Mapping[str, Any]) -> str:
    units = {name: _UNITS.get(name.partition("_")[0], (1.0, "")) for name in numbers}
    return ", ".join(f"{k} = {numbers[k] * scale:.6g}{unit}" for k, (scale, unit) in units.items())


def unless_failed(result: R, asked: Mapping[str, Number], instead: Callable[[], Instead]) -> R:
    """`result`, unless it is a single case that failed."""
    if result._codes.ndim > 1 or not result._codes[0]:
        return result
    if result.status == Status.NOT_CONVERGED:
        raise NotConvergedError(f"no equilibrium was found for {_listed(asked)}")
    if result.status == Status.INVALID:
        raise InputError(
            f"{_listed(asked)}: the section has no capacity to find, as it reaches no strength "
            "and no strain limit under this load; use laws that have them"
        )
    if result.governs == Limit.PRESTRESS:
        phrase: str = "its initial strains alone break it, with no load"
        numbers: Mapping[str, Any] = {}
    else:
        phrase, numbers = instead()
    raise BeyondCapacityError(
        f"{_listed(asked)} is beyond the section's capacity ({result.governs}): "
        f"{phrase} {_listed(numbers)}".rstrip(),
        {name: float(value) for name, value in asked.items()},
        numbers,
        result.governs,
    )


def nothing() -> Instead:
    return "it carries no such load", {}


def along_ray(section: Section, load: Mapping[str, Number], restrained: bool) -> Instead:
    ratio = float(section._model.run(Task.ray, load, 1, restrained=restrained).numbers[0])
    if not 0 < ratio < math.inf:
        return nothing()
    return "in that proportion it carries", {name: value / ratio for name, value in load.items()}


def axial_range(section: Section, direction: Direction, restrained: bool) -> Instead:
    inputs = {"cos": direction[0], "sin": direction[1]}
    output = section._model.run(Task.axial_limits, inputs, 1, restrained=restrained)
    ends = {"N_min": state_of(section, output, 0), "N_max": state_of(section, output, 1)}
    limits = {name: end.N for name, end in ends.items() if end.ok}
    return ("its axial limits in this direction are", limits) if limits else nothing()


def last_curvature(
    section: Section, N: Number, direction: Direction, restrained: bool, kappa: Number
) -> Instead:
    for sense in (1.0, -1.0):
        inputs = {"N": N, "cos": sense * direction[0], "sin": sense * direction[1]}
        output = section._model.run(Task.curve, inputs, 1, items=2, restrained=restrained)
        end = state_of(section, output, 1, direction)
        if end.ok and sense * kappa > sense * end.kappa:
            return "at this N the curve ends at", {"kappa": end.kappa, "M": end.M}
    return axial_range(section, direction, restrained)


def strains_reached(section: Section, plane: Mapping[str, Number]) -> Instead:
    low, high = section._model.run(Task.faces, plane, 1).numbers.tolist()
    return "a strain is past its limit; the concrete has", {"eps_min": low, "eps_max": high}
