"""The tensioning of branches. Each of these names its branch by its index in the member."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._values import Number
from ..errors import InputError
from ..laws._law import FIBRE_RAMP
from ._branch import Branch
from ._loads import Load, Totals

if TYPE_CHECKING:
    from ._member import Member


class _OnBranch(Load):
    branch: int
    _is_force = False

    def _define_on(self, branch: int, **rest: Any) -> None:
        self._define(branch=_checks.count("branch", branch, 0, 999), **rest)

    def _subject(self, member: Member) -> Branch:
        if self.branch >= len(member.branches):
            raise InputError(
                f"branch = {self.branch}: the member has {len(member.branches)}, counted from 0"
            )
        return member.branches[self.branch]


def _elastic_strain(branch: Branch, force: Number) -> Number:
    diagram = branch.law._diagram(FIBRE_RAMP)
    strain = force / (branch.area * diagram.modulus)
    _checks.require(
        (strain <= np.minimum(diagram.yield_high, diagram.limit_high))
        & (force < branch.area * diagram.stress_high),
        "the branch would yield or break under that force, which is in N",
        force=force,
        stress=force / branch.area,
    )
    return strain


class Release(_OnBranch):
    """Lets go of a branch that was tensioned to `force` N on abutments.

    The concrete's elastic shortening then lowers the force, and bond or anchors pass it over.
    """

    force: Number

    def __init__(self, branch: int, *, force: ArrayLike) -> None:
        self._define_on(branch, force=_checks.not_negative("force", force))

    def _add_to(self, totals: Totals, member: Member) -> None:
        strain = _elastic_strain(self._subject(member), self.force)
        totals.prestrains[self.branch] = totals.prestrains[self.branch] + strain


class Jack(_OnBranch):
    """Tensions a branch against the concrete: `force` N is what it has after the shortening.

    The branch needs an anchor at each jacked end, which takes over at lock-off: at the end of this
    stage, or at a later `LockOff`. Its other anchors are passive, and a jack reaches the first.

    Args:
        end: Where the jack is: "left", "right" or "both".
        mu: The coefficient of friction. The force falls as exp(-mu (angle + wobble length)).
        wobble: The unintended angle a length, in radians per mm.
    """

    force: Number
    end: str
    mu: Number
    wobble: Number

    def __init__(
        self,
        branch: int,
        *,
        force: ArrayLike,
        end: Literal["left", "right", "both"] = "left",
        mu: ArrayLike = 0.0,
        wobble: ArrayLike = 0.0,
    ) -> None:
        self._define_on(
            branch,
            force=_checks.positive("force", force),
            end=_checks.choice("end", end, ("left", "right", "both")),
            mu=_checks.between("mu", mu, 0, 1),
            wobble=_checks.not_negative("wobble", wobble),
        )
        rule = "the unit is radians per mm, so 0.005 per metre is 5e-6"
        _checks.require(self.wobble <= 2e-4, rule, wobble=self.wobble)

    def _add_to(self, totals: Totals, member: Member) -> None:
        _elastic_strain(self._subject(member), self.force)
        left, right = self.force * (self.end != "right"), self.force * (self.end != "left")
        totals.jacks.append((self.branch, left, right, self.mu, self.wobble))


class LockOff(_OnBranch):
    """Hands a jacked branch over to its anchors, whose wedges draw in by `anchor_set` mm each.

    It comes at the end of its stage. Friction acts against the draw-in too.
    """

    anchor_set: Number

    def __init__(self, branch: int, *, anchor_set: ArrayLike = 0.0) -> None:
        self._define_on(branch, anchor_set=_checks.between("anchor_set", anchor_set, 0, 100))

    def _add_to(self, totals: Totals, member: Member) -> None:
        totals.lock_offs.append((self.branch, self.anchor_set))


class Loss(_OnBranch):
    """A later loss of `stress` MPa in a branch, as by relaxation or creep.

    It is a free strain of the branch. The concrete springs back a little, so the force falls by
    somewhat less than stress times area.
    """

    stress: Number

    def __init__(self, branch: int, *, stress: ArrayLike) -> None:
        self._define_on(branch, stress=_checks.between("stress", stress, 0, 1e4))

    def _add_to(self, totals: Totals, member: Member) -> None:
        strain = self.stress / self._subject(member).law.modulus
        totals.prestrains[self.branch] = totals.prestrains[self.branch] - strain
