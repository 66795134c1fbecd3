"""Finds the forces and moments of a case file that look like kN and kNm with the unit left out.

Such a load is a thousand or a million times too small, so every check passes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from ._fields import Watched

# A structure's loads in kN and kNm are under these figures, and in N and Nmm seldom are.
_SUSPICIOUS = {"force": (1e4, "N", "kN"), "moment": (1e5, "Nmm", "kNm")}
_GREATEST = max(limit for limit, _, _ in _SUSPICIOUS.values())


class _Whole(Watched, int):
    pass


class _Real(Watched, float):
    pass


def _watched(data: Any, place: str, found: list[tuple[str, Any]]) -> Any:
    if isinstance(data, dict):
        return {key: _watched(value, f"{place}.{key}", found) for key, value in data.items()}
    if isinstance(data, list):
        return [_watched(value, f"{place}[{k}]", found) for k, value in enumerate(data)]
    # A load of 1 is a unit load, as on a path to failure.
    if type(data) not in (int, float) or abs(data) in (0, 1) or abs(data) >= _GREATEST:
        return data
    number = _Whole(data) if isinstance(data, int) else _Real(data)
    found.append((place.removeprefix("."), number))
    return number


def small_loads(data: dict[str, Any], validate: Callable[[dict[str, Any]], Any]) -> Iterator[str]:
    """A note on the first suspicious force, and one on the first moment, of a valid file."""
    found: list[tuple[str, Any]] = []
    # The schema knows each key's dimension, and tells it to the numbers as it reads them.
    validate(_watched(data, "", found))
    for dimension, (limit, unit, meant) in _SUSPICIOUS.items():
        for place, number in found:
            if number.dimension == dimension and abs(number) < limit:
                yield f'{place} = {number:g} is in {unit}: for {meant} write "{number:g} {meant}"'
                break
