"""What the inputs of a member share: places along it, stiffnesses and stages."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._values import Input, Number
from ..errors import InputError

StageName: TypeAlias = str | int | None

# Places closer than this share of the length are one place, as they are in the core's mesh.
SAME_PLACE = 1e-9


class Piece(Input):
    """An input of a member.

    Attributes:
        batch_shape: The shape that its arrays broadcast to.
    """

    batch_shape: tuple[int, ...]

    def _define(self, **arguments: Any) -> None:
        super()._define(**arguments)
        self._derive(batch_shape=_checks.shape_of(**dict(_leaves("", arguments.items()))))


def _leaves(prefix: str, items: Iterable[tuple[str, Any]]) -> Iterable[tuple[str, Any]]:
    for name, value in items:
        if isinstance(value, tuple):
            yield from _leaves(prefix + name, ((f"[{k}]", item) for k, item in enumerate(value)))
        else:
            yield prefix + name, value


def optional_place(name: str, value: ArrayLike | None) -> Number | None:
    return None if value is None else _checks.coordinate(name, value)


def stiffness(name: str, value: ArrayLike) -> Number:
    """From zero to infinity, which is rigid."""
    number = _checks.as_number(name, value)
    _checks.require(number >= 0, "a stiffness must not be negative; inf is rigid", **{name: number})
    rule = "a stiffness is 0, from 1e-9 to 1e100, or inf"
    holds = (number == 0) | ((number >= 1e-9) & (number <= 1e100)) | (number == np.inf)
    _checks.require(holds, rule, **{name: number})
    return number


def stage_name(value: Any) -> StageName:
    return (
        value if value is None or isinstance(value, str) else _checks.count("stage", value, 0, 999)
    )


def require_within(what: str, x: Number, start: Number, end: Number, of: str = "member") -> None:
    slack = SAME_PLACE * (end - start) / 2
    holds = (x >= start - slack) & (x <= end + slack)
    _checks.require(
        holds, f"{what} is off the {of}", x=x, **{f"{of} start": start, f"{of} end": end}
    )


def stretch(
    what: str,
    start: Number | None,
    end: Number | None,
    first: Number,
    last: Number,
    of: str = "member",
) -> tuple[Number, Number]:
    """A stretch within [first, last], which are its defaults."""
    start, end = first if start is None else start, last if end is None else end
    require_within(f"the start of {what}", start, first, last, of)
    require_within(f"the end of {what}", end, first, last, of)
    _checks.require(
        end - start > 1e3 * SAME_PLACE * last,
        f"{what} must end after it starts",
        start=start,
        end=end,
    )
    return start, end


def listed_points(
    name: str, points: Any, least: int, what: str
) -> tuple[tuple[Number, Number], ...]:
    """(x, value) pairs in order of x."""
    try:
        pairs = [(x, value) for x, value in points]
    except (TypeError, ValueError):
        pairs = []
    if len(pairs) < least:
        raise InputError(f"{name} = {points!r}: must be {least} or more (x, {what}) pairs")
    checked = tuple(
        (_checks.coordinate(f"{name}[{k}] x", x), _checks.finite(f"{name}[{k}] {what}", value))
        for k, (x, value) in enumerate(pairs)
    )
    _checks.shape_of(**dict(_leaves("", [(name, checked)])))
    for k in range(1, len(checked)):
        before, x = checked[k - 1][0], checked[k][0]
        _checks.require(
            np.greater_equal(x, before), f"{name} must be in order of x", x=x, before=before
        )
    return checked
