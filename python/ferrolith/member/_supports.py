"""Supports."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._values import Number
from ._places import SAME_PLACE, Piece, require_within, stiffness


class Support(Piece):
    """A support at `x` mm; by default rigid against deflection, and free to turn and slide.

    Args:
        K: Its stiffness against deflection, N/mm.
        K_rotation: Against turning, N mm per radian.
        K_axial: Against sliding, N/mm, at the level of the member's axis. It takes two such
            supports to restrain shrinkage, temperature and prestress.
    """

    x: Number
    K: Number
    K_rotation: Number
    K_axial: Number

    def __init__(
        self,
        x: ArrayLike,
        *,
        K: ArrayLike = math.inf,
        K_rotation: ArrayLike = 0.0,
        K_axial: ArrayLike = 0.0,
    ) -> None:
        self._define(
            x=_checks.coordinate("x", x),
            K=stiffness("K", K),
            K_rotation=stiffness("K_rotation", K_rotation),
            K_axial=stiffness("K_axial", K_axial),
        )

    @classmethod
    def fixed(cls, x: ArrayLike) -> Self:
        """Rigid against deflection and turning. It still slides: see `K_axial`."""
        return cls(x, K_rotation=math.inf)


def check_supports(supports: Sequence[Support], length: Number) -> None:
    for k, support in enumerate(supports):
        require_within(f"supports[{k}]", support.x, 0.0, length)
    for (i, a), (j, b) in combinations(enumerate(supports), 2):
        rule = f"supports[{i}] and supports[{j}] are at one place"
        _checks.require(np.abs(a.x - b.x) > 1e3 * SAME_PLACE * length, rule, x=a.x)
    bearing, clamping = restraints(supports)
    _checks.require(
        (bearing >= 2) | ((bearing == 1) & (clamping >= 1)),
        "the member is a mechanism: it needs two supports against deflection, or one and a "
        "restraint against turning",
        supports=len(supports),
    )


def restraints(supports: Sequence[Support]) -> tuple[Any, Any]:
    """How many hold against deflection, and how many against turning."""
    return sum(s.K > 0 for s in supports), sum(s.K_rotation > 0 for s in supports)
