"""Interaction diagrams: closed lines and surfaces of capacities."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .. import _checks
from .._core import Task
from .._model import Output
from .._values import Array, Number
from ..shapes._outline import cos_sin
from . import _failures
from ._state import Direction, State, state_of

if TYPE_CHECKING:
    from ._section import Section

_MOST_POINTS = 100_000


class InteractionDiagram(State):
    """States at capacity around a closed line, on the last axis; its last point is its first.

    A surface has one such line for each level of N, on the axis before.
    """

    def __init__(
        self,
        section: Section,
        fields: Array,
        codes: NDArray[np.uint8],
        direction: Direction | None,
        extra_axes: int,
        keys: tuple[tuple[str, State], ...],
    ) -> None:
        """Diagrams are made by the methods of `Section`."""
        super().__init__(section, fields, codes, direction, extra_axes)
        self._arguments["keys"] = keys

    @property
    def key_points(self) -> Mapping[str, State]:
        """The characteristic states by name. One that the section lacks is not `ok`."""
        return MappingProxyType(dict(self._arguments["keys"]))


def _new_axis(number: Any) -> Array:
    return np.asarray(number)[..., None]


def _levels(low: Any, high: Any, count: int) -> Any:
    """`count` forces strictly between two limits, closer together toward both."""
    share = (1 - np.cos(np.pi * np.arange(1, count + 1) / (count + 1))) / 2
    return _new_axis(low) + _new_axis(high - low) * share


def _limits(section: Section, output: Output, direction: Direction | None = None) -> list[State]:
    ends = [state_of(section, output, k, direction) for k in (0, 1)]
    return [_failures.unless_failed(end, {"N": 0.0}, _failures.nothing) for end in ends]


def _joined(parts: Sequence[tuple[Any, Any]], axis: int) -> tuple[Array, NDArray[np.uint8]]:
    fields, codes = zip(*parts, strict=True)
    return np.concatenate(fields, axis=axis), np.concatenate(codes, axis=axis)


def n_m(
    section: Section, direction: Direction, points: int, restrained: bool, threads: int | None
) -> InteractionDiagram:
    points = _checks.count("points", points, 2, _MOST_POINTS)
    model, (cos, sin) = section._model, direction
    output = model.run(Task.axial_limits, {"cos": cos, "sin": sin}, threads, restrained=restrained)
    low, high = _limits(section, output, direction)
    keys = {"compression": low, "tension": high}
    levels = _levels(low.N, high.N, points)
    sides = []
    for sense, suffix in ((1.0, ""), (-1.0, " reversed")):
        facing = {"cos": sense * cos, "sin": sense * sin}
        bending = model.run(Task.capacity, {"N": 0.0, **facing}, threads, restrained=restrained)
        span = {"low": low.N, "high": high.N, **facing}
        found = model.run(Task.diagram_keys, span, threads, restrained=restrained)
        own = {
            "bending": state_of(section, bending, 0, direction),
            "greatest moment": state_of(section, found, 0, direction),
            "balanced": state_of(section, found, 1, direction),
        }
        keys |= {name + suffix: key for name, key in own.items()}
        # The line passes through its key points: each takes the place of the nearest free level.
        N, taken = levels.copy(), np.zeros(levels.shape, dtype=bool)
        for key in own.values():
            force = _new_axis(key.N)
            distance = np.where(taken, np.inf, np.abs(levels - force))
            nearest = np.arange(points) == distance.argmin(axis=-1)[..., None]
            nearest &= (force > _new_axis(low.N)) & (force < _new_axis(high.N)) & ~taken
            N, taken = np.where(nearest, force, N), taken | nearest
        inputs = {
            "N": np.sort(N)[..., :: int(sense)],
            **{k: _new_axis(v) for k, v in facing.items()},
        }
        side = model.run(Task.capacity, inputs, threads, restrained=restrained, extra_axes=1)
        sides.append((side.states[..., 0], side.codes[..., 0]))
    first, middle = ((_new_axis(end._fields), _new_axis(end._codes)) for end in (low, high))
    fields, codes = _joined([first, sides[0], middle, sides[1], first], -1)
    along = (_new_axis(cos), _new_axis(sin))
    return InteractionDiagram(section, fields, codes, along, 1, tuple(keys.items()))


def _tips(section: Section, threads: int | None) -> Output:
    return section._model.run(Task.axial_tips, {}, threads)


def _spine(section: Section, N: Any, tips: Output, threads: int | None, extra_axes: int) -> Any:
    """(My, Mz) within the diagram at each N: on the line from no load to the nearer tip.

    A section that does not stand with no load takes the middle between its capacities about y.
    """
    model = section._model
    ends = tips.states[3:][(..., *(None,) * extra_axes, slice(None))]
    force, My, Mz = (np.where(N < 0, row[..., 0], row[..., 1]) for row in ends)
    share = N / np.where(force == 0, 1.0, force)
    centre = np.stack([share * My, share * Mz])
    load = {"N": N, "My": centre[0], "Mz": centre[1]}
    outside = model.run(Task.solve, load, threads, extra_axes=extra_axes).codes[0, ..., 0] != 0
    if np.any(outside):
        sagging, hogging = (
            model.run(Task.capacity, {"N": N, "cos": c, "sin": 0.0}, threads, extra_axes=extra_axes)
            for c in (1.0, -1.0)
        )
        middle = (sagging.states[4:, ..., 0] + hogging.states[4:, ..., 0]) / 2
        centre = np.where(outside & np.isfinite(middle), middle, centre)
    return np.nan_to_num(centre)


def _contours(
    section: Section, N: Any, centre: Array, angles: Array, threads: int | None, extra_axes: int
) -> Output:
    cos, sin = cos_sin(angles)
    load = {"N": _new_axis(N), "My": _new_axis(centre[0]), "Mz": _new_axis(centre[1])}
    inputs = {**load, "cos": cos, "sin": sin}
    return section._model.run(Task.contour, inputs, threads, extra_axes=extra_axes + 1)


def _turn(points: int) -> Array:
    return np.append(np.arange(points) * 360 / points, 0.0)


def my_mz(section: Section, N: Number, points: int, threads: int | None) -> InteractionDiagram:
    points = _checks.count("points", points, 3, _MOST_POINTS)
    alone = state_of(
        section, section._model.run(Task.solve, {"N": N, "My": 0.0, "Mz": 0.0}, threads)
    )
    centre = np.zeros((2, *alone.batch_shape))
    tips = None
    if np.any(alone.status == "beyond capacity"):
        tips = _tips(section, threads)
        centre = np.where(alone.ok, 0.0, _spine(section, N, tips, threads, 0))
    output = _contours(section, N, centre, np.append(_turn(points), [0, 90, 180, 270]), threads, 0)
    fields, codes = output.states[..., 0], output.codes[..., 0]
    if not alone.batch_shape:

        def instead() -> _failures.Instead:
            low, high = _limits(section, tips or _tips(section, 1))
            return "its axial limits are", {"N_min": low.N, "N_max": high.N}

        worst = int(codes[0].argmax())
        _failures.unless_failed(
            State(section, fields[:, worst], codes[:, worst]), {"N": N}, instead
        )
    names = ("+My", "+Mz", "-My", "-Mz")
    keys = tuple(
        (n, State(section, fields[..., k - 4], codes[..., k - 4])) for k, n in enumerate(names)
    )
    return InteractionDiagram(section, fields[..., :-4], codes[..., :-4], None, 1, keys)


def surface(section: Section, levels: int, points: int, threads: int | None) -> InteractionDiagram:
    levels = _checks.count("levels", levels, 1, _MOST_POINTS)
    points = _checks.count("points", points, 3, _MOST_POINTS)
    tips = _tips(section, threads)
    low, high = _limits(section, tips)
    N = _levels(low.N, high.N, levels)
    rings = _contours(section, N, _spine(section, N, tips, threads, 1), _turn(points), threads, 1)
    bottom, top = (
        (
            np.repeat(end._fields[..., None, None], points + 1, -1),
            np.repeat(end._codes[..., None, None], points + 1, -1),
        )
        for end in (low, high)
    )
    fields, codes = _joined([bottom, (rings.states[..., 0], rings.codes[..., 0]), top], -2)
    return InteractionDiagram(
        section, fields, codes, None, 2, (("compression", low), ("tension", high))
    )
