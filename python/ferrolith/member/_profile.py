"""The height of a branch along a member."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._values import Number
from ..errors import InputError
from ._places import Piece, listed_points

Points = Iterable[tuple[ArrayLike, ArrayLike]]


class Profile(Piece):
    """A line through (x, z) points in mm, with z as in the section. Use `harped` or `parabolic`."""

    points: tuple[tuple[Number, Number], ...]
    curved: bool

    def __init__(self, points: Points, *, curved: bool = False) -> None:
        checked = listed_points("points", points, 2, "z")
        if _checks.flag("curved", curved) and len(checked) % 2 == 0:
            raise InputError(f"points has {len(checked)} pairs: parabolas need 3, 5, 7 or more")
        self._define(points=checked, curved=curved)
        for (x0, z0), (x1, z1) in pairwise(checked):
            rule = "a profile must advance along x, and no steeper than 1 in 1"
            _checks.require(
                (x1 > x0) & (np.abs(z1 - z0) <= x1 - x0), rule, x0=x0, z0=z0, x1=x1, z1=z1
            )

    @classmethod
    def harped(cls, points: Points) -> Self:
        """Straight lines from point to point."""
        return cls(points)

    @classmethod
    def parabolic(cls, points: Points) -> Self:
        """A parabola through points 0, 1 and 2, another through 2, 3 and 4, and so on."""
        return cls(points, curved=True)

    def _pieces(self) -> list[tuple[Number, ...]]:
        """The start and end of each, and its heights there and midway."""
        points = self.points
        if not self.curved:
            return [(x0, x1, z0, (z0 + z1) / 2, z1) for (x0, z0), (x1, z1) in pairwise(points)]
        pieces: list[tuple[Number, ...]] = []
        for (x0, z0), (x, z), (x1, z1) in zip(
            points[::2], points[1::2], points[2::2], strict=False
        ):
            t = (x - x0) / (x1 - x0)
            above_chord = (z - z0 - t * (z1 - z0)) / (4 * t * (1 - t))
            pieces.append((x0, x1, z0, (z0 + z1) / 2 + above_chord, z1))
        return pieces
