"""Reinforcement that may slip, and what holds it to the concrete."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._values import Number
from ..errors import InputError
from ..laws import BondLaw, BondModelCode2010, Law
from ..laws._law import checked_law
from ._places import (
    SAME_PLACE,
    Piece,
    StageName,
    optional_place,
    require_within,
    stage_name,
    stiffness,
    stretch,
)
from ._profile import Profile


class Bond(Piece):
    """A length of a branch that is bonded to the concrete.

    Args:
        G: Its stiffness: force a length over slip, in N/mm per mm. From 0 to `math.inf`, rigid.
        law: Or a law of bond stress, which acts on the branch's perimeter.
        start, end: Where it lies, mm. By default the whole branch.
        G_web: The shear stiffness of the concrete between the branch and the centroid, in the unit
            of G. It acts in series with the bond.
        stage: The name or index of the stage from which it acts, as grout does. By default that of
            the branch. Its slip counts from then.
    """

    G: Number | None
    law: BondLaw | None
    start: Number | None
    end: Number | None
    G_web: Number | None
    stage: StageName

    def __init__(
        self,
        *,
        G: ArrayLike | None = None,
        law: BondLaw | None = None,
        start: ArrayLike | None = None,
        end: ArrayLike | None = None,
        G_web: ArrayLike | None = None,
        stage: StageName = None,
    ) -> None:
        if (G is None) == (law is None):
            raise InputError(f"G = {G!r}, law = {law!r}: a bond needs one of them")
        if law is not None:
            _checks.instance("law", law, BondLaw, "a bond law, such as laws.BondModelCode2010(...)")
        self._define(
            G=None if G is None else stiffness("G", G),
            law=law,
            start=optional_place("start", start),
            end=optional_place("end", end),
            G_web=None if G_web is None else _checks.positive("G_web", G_web),
            stage=stage_name(stage),
        )

    def _flows(self, perimeter: Number | None) -> tuple[Number, list[Number], list[Number]]:
        """The first stiffness; and for a law, its slips and forces a length from (0, 0)."""
        web = 0.0 if self.G_web is None else 1 / self.G_web
        if self.law is None:
            with np.errstate(divide="ignore", over="ignore"):
                G = np.asarray(self.G) if self.G_web is None else 1 / (1 / np.asarray(self.G) + web)
            # Past this the slip is lost in rounding, and the bond is rigid to every digit.
            return np.where(G > 1e14, math.inf, G), [], []
        if perimeter is None:
            raise InputError("a bond law needs the branch's diameter or perimeter")
        own, stresses = self.law._points()
        flows = [stress * perimeter for stress in stresses]
        slips = [slip + flow * web for slip, flow in zip(own, flows, strict=True)]
        for k in range(1, len(slips)):
            rule = "G_web is so small that the bond law would turn back on itself"
            _checks.require(slips[k] > slips[k - 1], rule, slip=own[k])
        return flows[0] / slips[0], [0.0, *slips], [0.0, *flows]


class Anchor(Piece):
    """A point at which a branch is held to the concrete.

    Args:
        x: Its place, mm.
        K: Its stiffness, N per mm of slip. Rigid by default.
        length: Spreads K evenly over this length, centred on x or kept within the branch.
        strength: The force at which it fails, N.
        stage: The stage from which it acts; by default that of the branch.
    """

    x: Number
    K: Number
    length: Number
    strength: Number | None
    stage: StageName

    def __init__(
        self,
        *,
        x: ArrayLike,
        K: ArrayLike = math.inf,
        length: ArrayLike = 0.0,
        strength: ArrayLike | None = None,
        stage: StageName = None,
    ) -> None:
        self._define(
            x=_checks.coordinate("x", x),
            K=stiffness("K", K),
            length=_checks.not_negative("length", length),
            strength=None if strength is None else _checks.positive("strength", strength),
            stage=stage_name(stage),
        )
        rule = "a spread anchor needs a finite K; for a rigid length use Bond(G=math.inf)"
        _checks.require((self.length == 0) | (self.K < 1e14), rule, K=self.K, length=self.length)

    def _stretch(self, first: Number, last: Number) -> tuple[Number, Number]:
        start = np.clip(self.x - self.length / 2, first, last - self.length)
        return start, start + self.length


class Branch(Piece):
    """Bars, a tendon or a plate that act with the concrete only through bond and anchors.

    Args:
        z: Its height in the section's own coordinates, mm; or a `Profile`, which sets its extent.
        area: Its whole area, mm2.
        law: Its stress-strain law.
        bond: The lengths that are bonded. They must not overlap.
        anchors: The points that are held.
        start, end: The extent of a straight branch; by default the whole member.
        diameter: That of one of its bars, mm, which gives the perimeter 4 area / diameter.
        perimeter: Or the width of its whole contact with the concrete, mm.
        alpha: Its coefficient of thermal expansion; by default the member's.
        stage: The stage at whose start it is put in, free of strain, as a plate glued under load
            is. By default the one that tensions it, or else the first.
    """

    z: Number | Profile
    area: Number
    law: Law
    bond: tuple[Bond, ...]
    anchors: tuple[Anchor, ...]
    start: Number | None
    end: Number | None
    diameter: Number | None
    perimeter: Number | None
    alpha: Number | None
    stage: StageName

    def __init__(
        self,
        *,
        z: ArrayLike | Profile,
        area: ArrayLike,
        law: Law,
        bond: Bond | Iterable[Bond] = (),
        anchors: Anchor | Iterable[Anchor] = (),
        start: ArrayLike | None = None,
        end: ArrayLike | None = None,
        diameter: ArrayLike | None = None,
        perimeter: ArrayLike | None = None,
        alpha: ArrayLike | None = None,
        stage: StageName = None,
    ) -> None:
        if isinstance(z, Profile) and not (start is None and end is None):
            raise InputError(f"start = {start!r}, end = {end!r}: a profile sets its own extent")
        self._define(
            z=z if isinstance(z, Profile) else _checks.coordinate("z", z),
            area=_checks.between("area", _checks.positive("area", area), 1e-6, 1e12),
            law=checked_law(law, "laws.Elastic(E=200e3)"),
            bond=_checks.instances("bond", bond, Bond, "a Bond"),
            anchors=_checks.instances("anchors", anchors, Anchor, "an Anchor"),
            start=optional_place("start", start),
            end=optional_place("end", end),
            diameter=None if diameter is None else _checks.size("diameter", diameter),
            perimeter=None if perimeter is None else _checks.size("perimeter", perimeter),
            alpha=None if alpha is None else _checks.between("alpha", alpha, -1e-3, 1e-3),
            stage=stage_name(stage),
        )
        if perimeter is None:
            own = [z.law.diameter for z in self.bond if isinstance(z.law, BondModelCode2010)]
            size = next(iter(own), None) if diameter is None else self.diameter
            self._derive(perimeter=None if size is None else _checks.kept(4 * self.area / size))
        for zone in self.bond:
            zone._flows(self.perimeter)

    def _extent(self, length: Number) -> tuple[Number, Number]:
        if isinstance(self.z, Profile):
            return stretch("the branch", self.z.points[0][0], self.z.points[-1][0], 0.0, length)
        return stretch("the branch", self.start, self.end, 0.0, length)

    def _zones(self, length: Number) -> list[tuple[Number, Number]]:
        extent = self._extent(length)
        return [
            stretch(f"bond[{k}]", z.start, z.end, *extent, "branch")
            for k, z in enumerate(self.bond)
        ]

    def _check_on(self, length: Number) -> None:
        start, end = self._extent(length)
        for (i, a), (j, b) in combinations(enumerate(self._zones(length)), 2):
            shared = np.minimum(a[1], b[1]) - np.maximum(a[0], b[0])
            _checks.require(
                shared <= SAME_PLACE * length, f"bond[{i}] and bond[{j}] overlap", by=shared
            )
        for k, anchor in enumerate(self.anchors):
            require_within(f"anchors[{k}]", anchor.x, 0.0, length)
            require_within(f"anchors[{k}]", anchor.x, start, end, "branch")
            rule = f"anchors[{k}] is longer than its branch"
            _checks.require(anchor.length <= end - start, rule, length=anchor.length)
        if len(self.anchors) > 1:
            places = np.sort(
                np.stack(np.broadcast_arrays(length, *(a.x for a in self.anchors))[1:]), axis=0
            )
            rule = "two anchors are at one place: give one, with the sum of their stiffnesses"
            _checks.require(np.diff(places, axis=0) > 2 * SAME_PLACE * length, rule, x=places[1:])
        holds = [zone._flows(self.perimeter)[0] for zone in self.bond] + [a.K for a in self.anchors]
        _checks.require(sum(holds) > 0, "it is held nowhere: give it some bond or an anchor")
