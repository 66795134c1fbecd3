"""Loads on a member. Forces are positive downward, and x runs from the left end."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from .. import _checks
from .._values import Number
from ._places import Piece, listed_points, optional_place, require_within, stretch
from ._supports import restraints

if TYPE_CHECKING:
    from ._member import Member


@dataclass
class Totals:
    """The loads of one stage, in the order and form of the core's StageSpec."""

    points: list[tuple[Number, ...]] = field(default_factory=list)
    lines: list[tuple[Number, ...]] = field(default_factory=list)
    given: list[tuple[Number, ...]] = field(default_factory=list)
    unit_weight: Number = 0.0
    shrinkage: Number = 0.0
    warming_top: Number = 0.0
    warming_bottom: Number = 0.0
    prestrains: list[Number] = field(default_factory=list)
    jacks: list[tuple[Number, ...]] = field(default_factory=list)
    lock_offs: list[tuple[Number, ...]] = field(default_factory=list)


class Load(Piece):
    """The base of all that a stage may hold."""

    _is_force = True

    def _add_to(self, totals: Totals, member: Member) -> None:
        raise NotImplementedError


class PointLoad(Load):
    """A force `P` in N at `x` mm, downward positive."""

    P: Number
    x: Number

    def __init__(self, *, P: ArrayLike, x: ArrayLike) -> None:
        self._define(P=_checks.finite("P", P), x=_checks.coordinate("x", x))

    def _add_to(self, totals: Totals, member: Member) -> None:
        require_within("the load", self.x, 0.0, member.length)
        totals.points.append((self.x, self.P, 0.0))


class MomentLoad(Load):
    """A couple `M` in N mm at `x`, clockwise positive: the moment diagram steps up by M there."""

    M: Number
    x: Number

    def __init__(self, *, M: ArrayLike, x: ArrayLike) -> None:
        self._define(M=_checks.finite("M", M), x=_checks.coordinate("x", x))

    def _add_to(self, totals: Totals, member: Member) -> None:
        require_within("the load", self.x, 0.0, member.length)
        totals.points.append((self.x, 0.0, self.M))


class _Spread(Load):
    start: Number | None
    end: Number | None

    def _define_over(
        self, start: ArrayLike | None, end: ArrayLike | None, **sizes: ArrayLike
    ) -> None:
        checked = {name: _checks.finite(name, size) for name, size in sizes.items()}
        self._define(
            **checked, start=optional_place("start", start), end=optional_place("end", end)
        )

    def _stretch(self, member: Member) -> tuple[Number, Number]:
        return stretch("the load", self.start, self.end, 0.0, member.length)


class UniformLoad(_Spread):
    """A load `q` in N/mm from `start` to `end`; by default over the whole member."""

    q: Number

    def __init__(
        self, *, q: ArrayLike, start: ArrayLike | None = None, end: ArrayLike | None = None
    ) -> None:
        self._define_over(start, end, q=q)

    def _add_to(self, totals: Totals, member: Member) -> None:
        totals.lines.append((*self._stretch(member), self.q, self.q))


class TrapezoidalLoad(_Spread):
    """A load in N/mm that runs straight from `q_start` at `start` to `q_end` at `end`."""

    q_start: Number
    q_end: Number

    def __init__(
        self,
        *,
        q_start: ArrayLike,
        q_end: ArrayLike,
        start: ArrayLike | None = None,
        end: ArrayLike | None = None,
    ) -> None:
        self._define_over(start, end, q_start=q_start, q_end=q_end)

    def _add_to(self, totals: Totals, member: Member) -> None:
        totals.lines.append((*self._stretch(member), self.q_start, self.q_end))


class AxialLoad(_Spread):
    """Opposite forces on the concrete's axis at `start` and `end`. `N` > 0 pulls them apart.

    `N` is in N, and the places are in mm: by default the member's ends.
    """

    N: Number

    def __init__(
        self, *, N: ArrayLike, start: ArrayLike | None = None, end: ArrayLike | None = None
    ) -> None:
        self._define_over(start, end, N=N)

    def _add_to(self, totals: Totals, member: Member) -> None:
        totals.given.append((*self._stretch(member), self.N, 0.0, 0.0))


class SelfWeight(Load):
    """The weight of the regions' gross area. `unit_weight` is in N/mm3: 25 kN/m3 by default."""

    unit_weight: Number

    def __init__(self, *, unit_weight: ArrayLike = 25e-6) -> None:
        self._define(unit_weight=_checks.not_negative("unit_weight", unit_weight))
        rule = "the unit is N/mm3, so 25 kN/m3 is 25e-6"
        _checks.require(self.unit_weight <= 1e-3, rule, unit_weight=self.unit_weight)

    def _add_to(self, totals: Totals, member: Member) -> None:
        totals.unit_weight = totals.unit_weight + self.unit_weight


class MomentDiagram(Load):
    """Moments given outright, as from an FE model: straight lines through (x, M) points.

    They are in mm and N mm. Sagging is positive, a repeated x is a jump, and there is no moment
    beyond the points. The member must be statically determinate, or its supports would change the
    diagram.
    """

    points: tuple[tuple[Number, Number], ...]

    def __init__(self, points: Iterable[tuple[ArrayLike, ArrayLike]]) -> None:
        self._define(points=listed_points("points", points, 2, "M"))

    def _add_to(self, totals: Totals, member: Member) -> None:
        rule = "a given moment diagram needs a statically determinate member, such as the default"
        count = sum(restraints(member.supports))
        _checks.require(count == 2, rule, restraints=count)
        for x, _ in self.points:
            require_within("the diagram", x, 0.0, member.length)
        totals.given += [(x0, x1, 0.0, M0, M1) for (x0, M0), (x1, M1) in pairwise(self.points)]


class Temperature(Load):
    """A warming in kelvin of the `top` face and of the `bottom` one, by default the same."""

    top: Number
    bottom: Number | None
    _is_force = False

    def __init__(self, *, top: ArrayLike, bottom: ArrayLike | None = None) -> None:
        self._define(
            top=_checks.between("top", top, -2000, 2000),
            bottom=None if bottom is None else _checks.between("bottom", bottom, -2000, 2000),
        )

    def _add_to(self, totals: Totals, member: Member) -> None:
        totals.warming_top = totals.warming_top + self.top
        totals.warming_bottom = totals.warming_bottom + (
            self.top if self.bottom is None else self.bottom
        )


class Shrinkage(Load):
    """A free shortening of the concrete: `strain` is its magnitude, such as 4e-4."""

    strain: Number
    _is_force = False

    def __init__(self, *, strain: ArrayLike) -> None:
        self._define(strain=_checks.shrinkage("strain", strain))

    def _add_to(self, totals: Totals, member: Member) -> None:
        totals.shrinkage = totals.shrinkage + self.strain
