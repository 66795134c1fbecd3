"""Lays a section's numbers out in the slots of the core's model, and runs tasks on it.

The layout is that of cpp/section/model.hpp and cpp/laws/spec.hpp.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _checks, _core, _machine
from ._values import Array, Number

_BYTES_PER_STATE = 50
_FEW_STATES = 1_000_000


class Kind(IntEnum):
    CONSTANT = 0
    LINEAR = 1
    QUADRATIC = 2
    QUINTIC = 3
    RATIONAL = 4
    POWER = 5


class Piece(NamedTuple):
    """The stress for lo < strain <= hi, as a formula in x = (strain - origin) * scale."""

    kind: Kind
    lo: Number
    hi: Number
    origin: Number
    scale: Number
    coefficients: tuple[Number, ...]


class Diagram(NamedTuple):
    """A law as the core takes it. Strains and stresses have their signs."""

    pieces: tuple[Piece, ...]
    modulus: Number
    limit_low: Number = -math.inf
    limit_high: Number = math.inf
    pivot: Number = -math.inf
    soften_low: Number = -math.inf
    soften_high: Number = math.inf
    crack: Number = math.inf
    yield_low: Number = -math.inf
    yield_high: Number = math.inf
    stress_low: Number = -math.inf
    stress_high: Number = math.inf


class Output(NamedTuple):
    states: Array  # eps0, kappa_y, kappa_z, N, My, Mz; then the cases; then the states of a case
    codes: NDArray[np.uint8]  # Status, Limit; then likewise
    numbers: Array  # the cases; then the numbers of a case


class Model(NamedTuple):
    core: _core.Model
    varying: list[tuple[int, Array]]
    shape: tuple[int, ...]
    layout: list[tuple[Any, ...]]  # equal for models whose slots mean the same

    def run(
        self,
        task: _core.Task,
        inputs: Mapping[str, Number],
        threads: int | None,
        *,
        lists: Sequence[Array] = (),
        items: int = 1,
        restrained: bool = False,
        sized: Sequence[tuple[int, int]] = (),
        extra_axes: int = 0,
    ) -> Output:
        """Runs `task` on every case. `lists` have `items` entries on their last axis.

        The inputs' last `extra_axes` axes lie beyond the model's own, as a curve's points do.
        """
        varying, shape = self.varying, self.shape
        if extra_axes and shape:
            widen = (..., *(None,) * extra_axes)
            varying = [(slot, array[widen]) for slot, array in varying]
            shape += (1,) * extra_axes
        shapes = {}
        for name, value in inputs.items():
            if type(value) is not float and isinstance(value, np.ndarray):
                shapes[name] = value.shape
        for index, entries in enumerate(lists):
            if entries.ndim > 1:
                shapes[f"list {index + 1}, less its last axis,"] = entries.shape[:-1]
        if shapes:
            shape = _checks.common_shape({"the section": shape, **shapes})
        states = math.prod(shape) * (1 if sized else items)
        if states > _FEW_STATES:
            _machine.require_memory(states * _BYTES_PER_STATE, f"the {states:,} states of {shape}")
        columns = [*inputs.values(), *lists]
        restrained = _checks.flag("restrained", restrained)
        count = _machine.thread_count(threads)
        return Output._make(
            self.core.run(task, shape, varying, columns, items, restrained, sized, count)
        )


class Slots:
    """Numbers for the core: `values` holds those that all cases share, `varying` the others."""

    def __init__(self) -> None:
        self.values: list[float] = []
        self.varying: list[tuple[int, Array]] = []

    def add(self, numbers: Iterable[Number]) -> int:
        """Gives each number a slot, and returns the first."""
        values = self.values
        first = len(values)
        for number in numbers:
            if isinstance(number, np.ndarray) and number.ndim:
                self.varying.append((len(values), number))
                values.append(0.0)
            else:
                values.append(float(number))
        return first


class ModelBuilder(Slots):
    def __init__(self, reference: Sequence[Number], seed: Sequence[Number] = (0.0,) * 3) -> None:
        super().__init__()
        self._parts: list[tuple[Any, ...]] = []
        self.add((*reference, *seed))

    def add_part(
        self,
        diagram: Diagram,
        *,
        concrete: bool,
        region: bool = False,
        shrinks: bool = False,
        prestrain: Sequence[Number] = (0.0,) * 3,
        debonding: Number = math.inf,
        polygons: Sequence[tuple[int, int, bool]] = (),
        circles: Sequence[tuple[int, bool]] = (),
        points: Sequence[tuple[int, int]] = (),
    ) -> None:
        """`prestrain` is the strain at the reference point, and its slopes along y and z."""
        pieces = [(p.kind, self.add((*p[1:5], *p.coefficients))) for p in diagram.pieces]
        slot, law = self.add((*prestrain, debonding)), self.add(diagram[1:])
        self._parts.append(
            (slot, concrete, region, shrinks, law, pieces, polygons, circles, points)
        )

    def build(self, shape: tuple[int, ...]) -> Model:
        return Model(_core.Model(self.values, self._parts), self.varying, shape, self._parts)
