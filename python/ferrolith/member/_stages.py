"""The history of a member: its stages, and when each branch, bond and anchor comes in."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .. import _checks
from ..errors import InputError
from ._branch import Branch
from ._loads import Load, Totals
from ._places import SAME_PLACE, Piece, StageName
from ._prestress import Jack, LockOff, Loss, Release

if TYPE_CHECKING:
    from ._member import Member

AT_LOCK_OFF = -1
_MOST_STAGES = 1000


class Stage(Piece):
    """What is added to a member at one time. The loads of earlier stages stay on.

    Args:
        loads: Loads and tensioning, which rise together. There may be none.
        name: By which a `Branch`, `Bond` or `Anchor` may come in at this stage's start.
    """

    loads: tuple[Load, ...]
    name: str | None

    def __init__(self, loads: Load | Iterable[Load] = (), *, name: str | None = None) -> None:
        self._define(
            loads=_checks.instances("loads", loads, Load, "a load, such as UniformLoad(q=20)"),
            name=None if name is None else _checks.instance("name", name, str, "text"),
        )


def as_stages(name: str, given: Any) -> tuple[Stage, ...]:
    """A list of stages; or a list of loads, which is one stage."""
    items = _checks.instances(name, given, Piece, "a load or a Stage")
    stages = tuple(item for item in items if isinstance(item, Stage))
    if not stages:
        return (Stage(_checks.instances(name, items, Load, "a load or a Stage")),)
    if len(stages) < len(items):
        raise InputError(f"{name} mixes loads and stages: put every load in a Stage")
    _checks.count("the number of stages", len(stages), 1, _MOST_STAGES)
    return stages


def index_of(stage: StageName, names: Sequence[str | None], default: int = 0) -> int:
    if stage is None:
        return default
    if stage in names:
        return names.index(stage)
    if isinstance(stage, int) and 0 <= stage < len(names):
        return stage
    known = ", ".join(repr(k if name is None else name) for k, name in enumerate(names))
    raise InputError(f"stage = {stage!r}: the stages are {known}")


class Timing(NamedTuple):
    """The stages at which a branch, each of its bond zones and each of its anchors come in."""

    branch: int
    bond: list[int]
    anchors: list[int]
    locks_itself: int | None  # the stage that jacks it, if no LockOff follows


def _tensioning(index: int, stages: Sequence[Stage]) -> tuple[int | None, Any, int | None]:
    """The stage that tensions a branch, what does, and the stage of its LockOff."""
    own = [
        (k, load)
        for k, s in enumerate(stages)
        for load in s.loads
        if getattr(load, "branch", None) == index
    ]
    pulls = [(k, load) for k, load in own if isinstance(load, Jack | Release)]
    locks = [k for k, load in own if isinstance(load, LockOff)]
    if len(pulls) > 1 or len(locks) > 1:
        raise InputError("it is tensioned or locked off more than once")
    at, pull = pulls[0] if pulls else (None, None)
    if locks and (at is None or not isinstance(pull, Jack) or locks[0] < at):
        raise InputError("it is locked off before it is jacked")
    ready = locks[0] + 1 if locks else at + 1 if at is not None and isinstance(pull, Jack) else at
    if any(isinstance(load, Loss) and (ready is None or k < ready) for k, load in own):
        raise InputError("a Loss must come after its Release, or in a stage after its lock-off")
    return at, pull, locks[0] if locks else None


def _jacked_anchors(branch: Branch, jack: Jack, length: Any) -> set[int]:
    found = set()
    for end, x in zip(("left", "right"), branch._extent(length), strict=True):
        if jack.end in (end, "both"):
            there = [
                k
                for k, a in enumerate(branch.anchors)
                if np.all(abs(a.x - x) <= SAME_PLACE * length)
            ]
            if not there or not np.all(branch.anchors[there[0]].K > 0):
                raise InputError(
                    f"it is jacked at its {end} end, and has no anchor there to lock off"
                )
            found.add(there[0])
    if jack.end != "both" and len(branch.anchors) < 2:
        raise InputError("it is jacked from one end, and has no other anchor to pull against")
    for anchor in branch.anchors:
        rule = "the anchors of a jacked branch must be stiff points"
        _checks.require(
            (anchor.length == 0) & (anchor.K > 0), rule, length=anchor.length, K=anchor.K
        )
    return found


def timing_of(member: Member, index: int, stages: Sequence[Stage]) -> Timing:
    branch, names = member.branches[index], [stage.name for stage in stages]
    tensioned, pull, locked = _tensioning(index, stages)
    own = index_of(branch.stage, names, tensioned or 0)
    if tensioned is not None and own != tensioned:
        raise InputError(
            f"stage = {branch.stage!r}: a branch comes in at the stage that tensions it"
        )
    bond = [index_of(zone.stage, names, own) for zone in branch.bond]
    anchors = [index_of(anchor.stage, names, own) for anchor in branch.anchors]
    if min(bond + anchors) < own:
        raise InputError("a bond or an anchor comes in at an earlier stage than the branch")
    if not isinstance(pull, Jack):
        holds = [
            z._flows(branch.perimeter)[0]
            for z, k in zip(branch.bond, bond, strict=True)
            if k == own
        ]
        holds += [anchor.K for anchor, k in zip(branch.anchors, anchors, strict=True) if k == own]
        _checks.require(sum(holds) > 0, "it is held nowhere in the stage at which it comes in")
        return Timing(own, bond, anchors, None)
    if any(k <= (own if locked is None else locked) for k in bond):
        raise InputError(
            "it is bonded while it is jacked: give its Bond a stage after the lock-off"
        )
    if any(k != own for k in anchors):
        raise InputError("the anchors of a jacked branch come in with it: give them no stage")
    active = _jacked_anchors(branch, pull, member.length)
    anchors = [AT_LOCK_OFF if k in active else own for k in range(len(anchors))]
    return Timing(own, bond, anchors, own if locked is None else None)


def schedule(member: Member, stages: Sequence[Stage]) -> tuple[list[Timing], list[Totals]]:
    names = [stage.name for stage in stages if stage.name is not None]
    if len(set(names)) < len(names):
        raise InputError(f"two stages have one name: {names}")
    totals = [Totals(prestrains=[0.0] * len(member.branches)) for _ in stages]
    for k, stage in enumerate(stages):
        for n, load in enumerate(stage.loads):
            within = f"stages[{k}], " if len(stages) > 1 else ""
            with _checks.located(f"{within}loads[{n}], a {type(load).__name__}"):
                load._add_to(totals[k], member)
    timings = []
    for index in range(len(member.branches)):
        with _checks.located(f"branches[{index}]"):
            timings.append(timing := timing_of(member, index, stages))
        if timing.locks_itself is not None:
            totals[timing.locks_itself].lock_offs.append((index, 0.0))
    return timings, totals
