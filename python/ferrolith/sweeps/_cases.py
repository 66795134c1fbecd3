"""Runs some cases of a sweep: one call into the library for all that can share one."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._status import Limit, Status
from ..errors import BeyondCapacityError, InputError, NotConvergedError
from ..io._analysis import Definitions
from ..io._case import CaseFile, on_use
from ..io._refusals import Indices, in_parts
from . import _keys
from ._grid import Grid
from ._outputs import Outputs, outputs_of

Columns = Sequence[NDArray[Any]]


@dataclass(frozen=True)
class Solved:
    """Some cases that the library took. `result` is None if it was one case, and failed."""

    result: Any
    outputs: Outputs
    values: Mapping[str, Any]
    defined: Definitions


def _failure(status: Status, governs: str) -> Outputs:
    return Outputs(np.array([list(Status).index(status), list(Limit).index(Limit(governs))]))


def _solved(file: CaseFile, index: int, wanted: Sequence[str], threads: int | None) -> Solved:
    analysis, defined = file.analyses[index], on_use(file, threads)
    try:
        result = analysis.result(defined)
    except BeyondCapacityError as error:
        return Solved(None, _failure(Status.BEYOND_CAPACITY, error.governs), {}, defined)
    except NotConvergedError:
        return Solved(None, _failure(Status.NOT_CONVERGED, Limit.NONE), {}, defined)
    outputs = outputs_of(analysis, result)
    values = {name: outputs.columns[name].read() for name in wanted if name in outputs.columns}
    return Solved(result, outputs, values, defined)


def _groups(grid: Grid, columns: Columns) -> list[Indices]:
    """The cases that agree in every input that cannot be an array."""
    fixed = [column for own, column in zip(grid.inputs, columns, strict=True) if not own.vectorised]
    if not fixed:
        return [np.arange(len(columns[0]))]
    order = np.lexsort(fixed)
    changes = np.logical_or.reduce([np.diff(column[order]) != 0 for column in fixed])
    return np.split(order, np.flatnonzero(changes) + 1)


def _group(
    grid: Grid, columns: Columns, cases: Indices, wanted: Sequence[str], threads: int | None
) -> Iterator[tuple[Indices, Solved | InputError]]:
    data, arrays = grid.source.data, []
    for own, column in zip(grid.inputs, columns, strict=True):
        for key, value in own.settings(column[cases[0]].item()):
            data = _keys.written(data, key, 0.0 if own.vectorised else value)
        arrays += [(own, column)] if own.vectorised else []
    try:
        file = grid.source.validated(data)
    except InputError as error:
        yield cases, error
        return

    def solved(part: Indices | int) -> Solved:
        changed = file
        for own, column in arrays:
            for key, value in own.settings(column[part]):
                changed = _keys.placed(changed, key, value if np.ndim(value) else float(value))
        return _solved(changed, grid.analysis, wanted, threads)

    def run(part: Indices) -> Solved:
        if len(part) > 1:
            return solved(part)
        # Plain numbers give the plainest error; arrays give the very bits of a larger batch.
        alone = solved(int(part[0]))
        with contextlib.suppress(InputError):
            return solved(part) if arrays else alone
        return alone

    if arrays:
        yield from in_parts(cases, run)
    else:  # the cases are all one
        yield from ((cases, result) for _, result in in_parts(cases[:1], run))


def solve(
    grid: Grid, columns: Columns, wanted: Sequence[str], threads: int | None
) -> Iterator[tuple[Indices, Solved | InputError]]:
    """Each part of the cases whose inputs are `columns`, with what came of it."""
    for cases in _groups(grid, columns):
        yield from _group(grid, columns, cases, wanted, threads)
