"""The member, and the questions that can be put to it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._notebook import Drawn
from .._status import Status
from .._values import Number, same
from ..errors import BeyondCapacityError, InputError, NotConvergedError
from ..section import Section, _service
from . import _encoding
from ._branch import Branch
from ._cracking import Cracking
from ._failure import FailurePath
from ._loads import Load
from ._places import Piece, require_within
from ._result import MemberResult
from ._stages import Stage, as_stages
from ._supports import Support, check_supports

_MOST_BRANCHES, _MOST_SUPPORTS = 64, 200
_SHORTEST = 0.2  # over the depth; a pull-out specimen is longer, and a span in metres is shorter

Loads = Load | Stage | Iterable[Load] | Iterable[Stage]


class Member(Piece, Drawn):
    """A straight beam, slab strip or tie as a compound bar: concrete, and branches that may slip.

    It bends in the plane of z alone. Any number in it, its loads or its sections may be an array.

    Args:
        section: The concrete, with any bars that are rigidly bonded. Or (x, section) pairs in order
            of x: every dimension runs straight from one to the next, and a repeated x is a step.
        length: In mm.
        branches: The reinforcement that may slip, or is anchored or tensioned.
        supports: By default a simple one at each end.
        alpha: The coefficient of thermal expansion, 1/K.

    Attributes:
        axis: The level z of the first section's reference point. N acts there, and M is about it.
    """

    section: Section | tuple[tuple[Number, Section], ...]
    length: Number
    branches: tuple[Branch, ...]
    supports: tuple[Support, ...]
    alpha: Number
    axis: Number
    _stations: list[tuple[Number, Section, Section]]  # x, the section on the axis, and it linear

    def __init__(
        self,
        section: Section | Iterable[tuple[ArrayLike, Section]],
        *,
        length: ArrayLike,
        branches: Branch | Iterable[Branch] = (),
        supports: Support | Iterable[Support] | None = None,
        alpha: ArrayLike = 1e-5,
    ) -> None:
        self._define(
            section=section if isinstance(section, Section) else _placed_sections(section),
            length=_checks.size("length", length),
            branches=_checks.instances("branches", branches, Branch, "a Branch"),
            supports=None
            if supports is None
            else _checks.instances("supports", supports, Support, "a Support(x)"),
            alpha=_checks.between("alpha", alpha, 0, 1e-3),
        )
        if supports is None:
            self._derive(supports=(Support(0.0), Support(self.length)))
        _checks.count("the number of branches", len(self.branches), 0, _MOST_BRANCHES)
        _checks.count("the number of supports", len(self.supports), 0, _MOST_SUPPORTS)
        check_supports(self.supports, self.length)
        for k, branch in enumerate(self.branches):
            with _checks.located(f"branches[{k}]"):
                branch._check_on(self.length)
        placed = ((0.0, self.section),) if isinstance(self.section, Section) else self.section
        self._derive(axis=placed[0][1].reference[1])
        self._derive(_stations=_stations(placed, self.axis, self.length))

    def solve(
        self,
        loads: Loads,
        *,
        cells: int | None = None,
        cracking: Cracking | None = None,
        threads: int | None = None,
    ) -> MemberResult:
        """The member under a list of loads, or after a list of `Stage`s.

        Without `cracking` the concrete and the branches are linear, with their laws' initial
        moduli, however far they are stressed: see `MemberResult.checks`.

        Args:
            cells: About how many to use, evenly. By default they follow the decay of the bond.
            threads: The most to use for a batch; by default all the cores that this process may.
        """
        stages = as_stages("loads", loads)
        results = self._results(
            stages, _encoding.solve(self, stages, cells, cracking, False, threads)
        )
        _raise_if_failed(results)
        return results[-1]

    def to_failure(
        self,
        loads: Load | Stage | Iterable[Load],
        *,
        cracking: Cracking,
        after: Loads = (),
        cells: int | None = None,
        threads: int | None = None,
    ) -> FailurePath:
        """Raises `loads` in proportion, under control of the movement, through the peak.

        Args:
            after: The loads or stages that come first and stay as they are, such as self-weight
                and prestress.
        """
        _checks.instance("cracking", cracking, Cracking, "a Cracking(fct=...)")
        growing = as_stages("loads", loads)
        if (
            len(growing) > 1
            or not growing[0].loads
            or not all(x._is_force for x in growing[0].loads)
        ):
            raise InputError("loads must be one set of forces; give anything else in `after`")
        earlier = as_stages("after", after)
        stages = growing if earlier == (Stage(),) else earlier + growing
        solution = _encoding.solve(self, stages, cells, cracking, True, threads)
        results = self._results(stages, solution)
        _raise_if_failed(results[:-1])
        return FailurePath(results[-1], solution.path)

    def _results(self, stages: Sequence[Stage], solution: _encoding.Solution) -> list[MemberResult]:
        results: list[MemberResult] = []
        for stage, ending, tables in zip(stages, solution.endings, solution.tables, strict=True):
            results.append(MemberResult(self, stage.name, ending, tables, tuple(results)))
        return results


def _placed_sections(given: Any) -> tuple[tuple[Number, Section], ...]:
    try:
        pairs = [(x, section) for x, section in given]
    except (TypeError, ValueError):
        pairs = []
    if not pairs or not all(isinstance(section, Section) for _, section in pairs):
        raise InputError(f"section = {given!r}: must be a Section, or a list of (x, Section) pairs")
    return tuple((_checks.coordinate(f"section[{k}] x", x), s) for k, (x, s) in enumerate(pairs))


def _stations(
    placed: Sequence[tuple[Number, Section]], axis: Number, length: Number
) -> list[tuple[Number, Section, Section]]:
    stations = []
    for k, (x, section) in enumerate(placed):
        require_within(f"section[{k}]", x, 0.0, length)
        if not any(region._concrete for region in section.regions):
            raise InputError(
                f"section[{k}] has no concrete region; laws.Elastic serves any material"
            )
        for region in section.regions:
            _, bottom, _, top = region.shape.bounds
            _checks.require(
                length >= _SHORTEST * (top - bottom),
                "the member is far shorter than it is deep: the unit is mm, so 6 m is 6000",
                length=length,
                depth=top - bottom,
            )
        on_axis = section.replace(reference=(section.reference[0], axis)) if k else section
        linear = _service.linearised(on_axis, _service.Concrete(), False, wholly=True)
        rule = f"section[{k}] has no stiffness in bending"
        if any(region.shape.fibres for region in section.regions):
            _checks.require(linear.transformed().Iy > 1e-6 * linear.gross.area, rule)
        stations.append((x, on_axis, linear))
    for k, ((x0, a, a_linear), (x1, b, b_linear)) in enumerate(pairwise(stations)):
        _checks.require(
            np.greater_equal(x1, x0), "the sections must be in order of x", x=x1, before=x0
        )
        laws = [tuple(part.law for part in (*s.regions, *s.bars)) for s in (a, b)]
        alike = (
            a._model.layout == b._model.layout and a_linear._model.layout == b_linear._model.layout
        )
        if not same(x0, x1) and not (alike and same(*laws)):
            raise InputError(
                f"section[{k}] and section[{k + 1}] differ in more than their dimensions: give "
                "them the same shapes, bars and laws, or the same x for a step"
            )
    return stations


def _raise_if_failed(results: Sequence[MemberResult]) -> None:
    for index, result in enumerate(results):
        if result.batch_shape or result.ok:
            continue
        stage = "the load" if len(results) == 1 else f"stage {result.name or index!r}"
        factor = result.load_factor
        if result.status == Status.NOT_CONVERGED:
            raise NotConvergedError(f"no equilibrium was found past {factor:.4g} of {stage}")
        cause = f"the member fails ({result.governs}) at {factor:.4g} of {stage}"
        if result.governs == "prestress":
            cause = f"in {stage} the anchor set takes all of a tendon's force"
        raise BeyondCapacityError(
            cause, {"load_factor": 1.0}, {"load_factor": factor}, result.governs
        )
