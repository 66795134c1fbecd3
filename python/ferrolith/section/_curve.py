"""State curves and their key points."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _checks
from .._core import Task
from .._model import Output
from .._values import Array, Number
from ..errors import InputError
from . import _failures
from ._state import Direction, State, state_of

if TYPE_CHECKING:
    from ._section import Section

MOST_POINTS = 10_000_000


class Curve(State):
    """The states along a path of loading, with the points on the last axis.

    The key points are located exactly, not at the nearest point, each time one is read. One that
    the path never reaches is not `ok` and holds NaN.
    """

    def __init__(
        self,
        section: Section,
        fields: Array,
        codes: NDArray[np.uint8],
        path: tuple[str, Number, Direction, bool],
    ) -> None:
        """Curves are made by the methods of `Section`.

        `path` holds what is fixed ("N" or "eccentricity"), its value, the direction, and whether
        the section is restrained.
        """
        cos, sin = path[2]
        if isinstance(cos, np.ndarray) and isinstance(sin, np.ndarray):
            cos, sin = cos[..., None], sin[..., None]
        arguments = {"section": section, "fields": fields, "codes": codes, "path": path}
        self._hold(arguments, (cos, sin), 1)

    @property
    def cracking(self) -> State:
        """Where the concrete first reaches its tensile strength; the start, if cracked already.

        Only a law that is linear in tension, or a table, has such a point.
        """
        return self._key(0)

    @property
    def first_yield(self) -> State:
        """Where the first bar or steel region yields, in tension or in compression."""
        return self._key(1)

    @property
    def peak(self) -> State:
        """The greatest load: the capacity, with what governs it."""
        return self._key(2)

    @property
    def ultimate(self) -> State:
        """The end of the path, with the limit that ends it."""
        return self._key(3)

    def _key(self, index: int) -> State:
        fixed, value, (cos, sin), restrained = self._arguments["path"]
        task = Task.curve_keys if fixed == "N" else Task.eccentric_keys
        inputs = {fixed: value, "cos": cos, "sin": sin}
        output = self.section._model.run(task, inputs, None, restrained=restrained)
        key = state_of(self.section, output, index, (cos, sin))
        if key.batch_shape == self.batch_shape[:-1]:
            return key
        # The curvatures have axes of their own, over which the path is the same.
        fields, codes = (
            np.stack([np.broadcast_to(row, self.batch_shape[:-1]) for row in rows])
            for rows in (key._fields, key._codes)
        )
        return State(self.section, fields, codes, (cos, sin))


def to_failure(
    section: Section,
    fixed: str,
    value: Number,
    direction: Direction,
    points: int,
    restrained: bool,
    threads: int | None,
    asked: Mapping[str, Number],
) -> Curve:
    points = _checks.count("points", points, 2, MOST_POINTS)
    task = Task.curve if fixed == "N" else Task.eccentric_curve
    inputs = {fixed: value, "cos": direction[0], "sin": direction[1]}
    output = section._model.run(task, inputs, threads, items=points, restrained=restrained)
    if output.codes.ndim == 2 and output.codes[0].any():
        _failures.unless_failed(
            state_of(section, output, int(output.codes[0].argmax())),
            asked,
            lambda: _failures.axial_range(section, direction, restrained),
        )
    path = (fixed, _checks.kept(value), direction, restrained)
    return Curve(section, output.states, output.codes, path)


def run_curvatures(
    section: Section,
    steps: Array,
    N: Number,
    direction: Direction,
    restrained: bool,
    threads: int | None,
) -> Output:
    inputs = {"N": N, "cos": direction[0], "sin": direction[1]}
    return section._model.run(
        Task.at_curvature,
        inputs,
        threads,
        lists=[steps],
        items=steps.shape[-1],
        restrained=restrained,
    )


def at_curvatures(
    section: Section,
    kappa: ArrayLike,
    N: Number,
    direction: Direction,
    restrained: bool,
    threads: int | None,
) -> Curve:
    steps = _checks.as_number("kappa", kappa, copy=False)
    if isinstance(steps, float):
        raise InputError(f"kappa = {kappa!r}: must be a list; for one curvature use at_curvature")
    if steps.ndim > 1 and steps.size:
        _checks.shape_of(section=section, N=N, **{"kappa, less its last axis,": steps[..., 0]})
    output = run_curvatures(section, steps, N, direction, restrained, threads)
    if output.codes.ndim == 2 and steps.size and output.codes[0, 0] and output.codes[0].all():
        # Points past the end of a curve only hold NaN; a force with no curve at all is an error.
        inputs = {"N": N, "cos": direction[0], "sin": direction[1]}
        start = section._model.run(Task.curve, inputs, 1, items=2, restrained=restrained)
        if (first := state_of(section, start)).status != "invalid":
            _failures.unless_failed(
                first, {"N": N}, lambda: _failures.axial_range(section, direction, restrained)
            )
    return Curve(
        section, output.states, output.codes, ("N", _checks.kept(N), direction, restrained)
    )
