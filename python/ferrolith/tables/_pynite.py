"""The forces of a solved PyNite model."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from .. import _checks
from ..errors import InputError
from ..io._fields import named


def pynite_forces(
    model: Any, *, combinations: Iterable[str] | None = None, points: int = 11
) -> dict[str, Any]:
    """A table for `check` with convention="pynite", in the model's own units and signs.

    Each member is read at `points` equal steps, on both sides of each node within it, and under
    each of its point loads. A peak under a spread load may lie between two of those places.

    Args:
        combinations: The names of the load combinations; by default all.
    """
    points = _checks.count("points", points, 2, 10_000)
    if getattr(model, "solution", None) is None:
        raise InputError("the model has no results: give a PyNite model after its analyze()")
    wanted = [combinations] if isinstance(combinations, str) else combinations
    cases = list(model.load_combos if wanted is None else wanted)
    for case in cases:
        named(model.load_combos, case, "combination")
    rows = []
    for name, member in model.members.items():
        steps, start = np.linspace(0, member.L(), points), 0.0
        for part in member.sub_members.values():
            length = part.L()
            # A force jumps at a point load, so it is read just before it too.
            loaded = [load[2] - shift for load in part.PtLoads for shift in (0, 1e-7 * length)]
            places = np.clip([0, length, *(steps - start), *loaded], 0, length)
            for case in cases:
                for x in np.unique(places).tolist():
                    moments = (part.moment(axis, x, case) for axis in ("My", "Mz"))
                    rows.append((name, case, start + x, part.axial(x, case), *moments))
            start += length
    names = ("member", "case", "x", "axial", "My", "Mz")
    return {name: np.array([row[k] for row in rows]) for k, name in enumerate(names)}
