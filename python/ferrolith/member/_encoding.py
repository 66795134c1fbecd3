"""Hands a member and its history to the core, in the order of cpp/member/spec.hpp."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .. import _checks, _core, _machine
from .._model import Model, Slots
from .._status import Limit
from .._values import Array, Number
from ..laws._law import FIBRE_RAMP
from ._branch import Branch
from ._cracking import Cracking, with_tension
from ._places import require_within
from ._profile import Profile
from ._stages import Stage, Timing, schedule

if TYPE_CHECKING:
    from ._member import Member

MOST_CELLS = 10_000_000
_MOST_CRACKING_CELLS = 100_000
_FEWEST_CELLS = 120  # of a default mesh


class Solution(NamedTuple):
    """The core's tables, each as (columns, *cases, rows); see cpp/member/report.hpp."""

    endings: Array  # (stages, 3, *cases): Status, Limit and the load factor
    tables: list[tuple[Array, ...]]  # for each stage: stations, cracks, reactions, anchors
    path: Array


def _flat(item: Any) -> Iterator[Number]:
    """A tuple gives its items; a list gives its length first."""
    if isinstance(item, list):
        yield len(item)
    if isinstance(item, list | tuple):
        for part in item:
            yield from _flat(part)
    else:
        yield item


def _branch(member: Member, branch: Branch, timing: Timing, law: int) -> tuple[Any, ...]:
    start, end = branch._extent(member.length)
    z = branch.z
    pieces = z._pieces() if isinstance(z, Profile) else [(start, end, z, z, z)]
    bond = []
    for zone, place, stage in zip(
        branch.bond, branch._zones(member.length), timing.bond, strict=True
    ):
        G, slips, flows = zone._flows(branch.perimeter)
        failure = Limit.PULL_OUT if zone.law is None else zone.law._failure
        bond.append((*place, G, stage, slips, flows, list(Limit).index(failure)))
    anchors = [
        (
            a.x,
            *a._stretch(start, end),
            np.where(a.K > 1e16, math.inf, a.K),
            math.inf if a.strength is None else a.strength,
            stage,
        )
        for a, stage in zip(branch.anchors, timing.anchors, strict=True)
    ]
    profile = [
        (x0, x1, *(height - member.axis for height in heights)) for x0, x1, *heights in pieces
    ]
    alpha = member.alpha if branch.alpha is None else branch.alpha
    return branch.area, alpha, law, timing.branch, profile, bond, anchors


def _check_cracking(member: Member, cracking: Cracking) -> None:
    for k, x in enumerate(cracking.existing):
        require_within(f"existing[{k}]", x, 0.0, member.length)
    for b, branch in enumerate(member.branches):
        for k, zone in enumerate(branch.bond):
            G = zone._flows(branch.perimeter)[0]
            rule = (
                f"branches[{b}].bond[{k}]: a discrete crack cannot open across rigid bond; give a "
                "finite G or a law, put the bars in the section, or use smeared cracks"
            )
            _checks.require((math.inf > G) | cracking.smeared, rule, G=G)


def _require_memory(member: Member, cases: int, stages: int, threads: int, cells: int) -> None:
    m, redundants = len(member.branches), 3 * len(member.supports)
    results = (cases + min(threads, cases - 1)) * stages * (10 + 3 * m)
    work = min(threads, cases) * (m * (m + redundants + 12) + 12)
    _machine.require_memory(8 * cells * (results + work), f"{cases:,} cases of {cells:,} cells")


def solve(
    member: Member,
    stages: Sequence[Stage],
    cells: int | None,
    cracking: Cracking | None,
    to_failure: bool,
    threads: int | None,
) -> Solution:
    if cracking is not None:
        _checks.instance("cracking", cracking, Cracking, "a Cracking(fct=...)")
    most = MOST_CELLS if cracking is None else _MOST_CRACKING_CELLS
    count = 0 if cells is None else _checks.count("cells", cells, 1, most)
    named = {f"stages[{k}]": stage for k, stage in enumerate(stages)}
    shape = _checks.shape_of(member=member, cracking=cracking, **named)
    workers = _machine.thread_count(threads)
    check_size = partial(_require_memory, member, math.prod(shape), len(stages), workers)
    check_size(count or _FEWEST_CELLS)
    timings, totals = schedule(member, stages)

    models: list[Model] = []

    def add(model: Model) -> int:
        models.append(model)
        return len(models) - 1

    sections = []
    for x, section, linear in member._stations:
        indices = [add(linear._model)] * 3
        if cracking is not None:
            indices[1:] = (add(with_tension(section, tension)._model) for tension in (True, False))
        sections.append((x, *indices))
    options: tuple[Any, ...] = (0, 0.0, 1, False, [])
    if cracking is not None:
        _check_cracking(member, cracking)
        options = (
            1 + cracking.smeared,
            cracking.fct,
            cracking.steps,
            to_failure,
            [*cracking.existing],
        )
    supports = [(s.x, s.K, s.K_rotation, s.K_axial) for s in member.supports]
    branches = [
        _branch(member, branch, timing, add(branch.law._model(FIBRE_RAMP)))
        for branch, timing in zip(member.branches, timings, strict=True)
    ]
    loads = [tuple(vars(stage).values()) for stage in totals]
    slots = Slots()
    slots.add(
        _flat((member.length, member.alpha, count, options, sections, supports, branches, loads))
    )

    endings, tables, path = _core.solve_members(
        slots.values,
        slots.varying,
        [(model.core, model.varying) for model in models],
        shape,
        len(branches),
        len(stages),
        workers,
        check_size,
    )
    *tables, path = (t.reshape(t.shape[0], *shape, t.shape[-1]) for t in (*tables, path))
    by_stage = [tuple(tables[4 * k : 4 * k + 4]) for k in range(len(stages))]
    return Solution(endings.reshape(len(stages), 3, *shape), by_stage, path)
