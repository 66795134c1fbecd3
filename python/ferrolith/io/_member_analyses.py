"""The analyses of a member that a case file may ask for."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np
from pydantic import Field

from ..errors import InputError
from ..member import FailurePath, MemberResult
from ._analysis import Analysis, Definitions
from ._fields import Count, Entry, Length, Strain, Stress, built, named
from ._member_loads import CrackingEntry, LoadEntry, StageEntry
from ._outcome import Column, Outcome, Quantity, Table

_PLACES = 11


def _per_branch(key: str, values: Any, dimension: str) -> list[Column]:
    columns = np.moveaxis(np.asarray(values), -1, 0)
    return [
        Column(f"{key}_{k}", f"{key} {k}", column, dimension) for k, column in enumerate(columns)
    ]


def _extreme(values: Any) -> Any:
    """The value of greatest size along the first axis, with its sign."""
    return np.take_along_axis(values, np.abs(values).argmax(axis=0)[None], 0)[0]


def _face_strains(result: MemberResult) -> Any:
    """Those of the concrete: in a crack, only its compressed face has any."""
    in_cracks = np.minimum(result.cracks.eps_top, result.cracks.eps_bottom)
    return np.concatenate([result.eps_top, result.eps_bottom, in_cracks[in_cracks < 0]])


def _stage_table(result: MemberResult) -> Table:
    stages = result.stages
    columns = (
        Column("stage", "stage", [stage.name or str(k) for k, stage in enumerate(stages)]),
        Column("deflection", "deflection", [_extreme(s.deflection) for s in stages], "length"),
        Column(
            "eps_min",
            "least strain",
            [_face_strains(s).min() for s in stages],
            "strain",
        ),
        Column(
            "eps_max",
            "greatest strain",
            [_face_strains(s).max() for s in stages],
            "strain",
        ),
        *_per_branch("force", [_extreme(s._every_force()) for s in stages], "force"),
    )
    return Table("stages", "Extremes after each stage", columns)


def _state_tables(result: MemberResult, places: list[float] | None) -> tuple[Table, ...]:
    member, reactions, cracks = result.member, result.reactions, result.cracks
    at = result.at(np.linspace(0, member.length, _PLACES) if places is None else places)
    along = (
        Column("x", "x", at.x, "length"),
        Column("M", "M", at.M, "moment"),
        Column("deflection", "deflection", at.deflection, "length"),
        Column("eps_top", "top strain", at.eps_top, "strain"),
        Column("eps_bottom", "bottom strain", at.eps_bottom, "strain"),
        *_per_branch("force", at.force, "force"),
        *_per_branch("slip", at.slip, "length"),
    )
    supports = (
        Column("x", "x", [support.x for support in member.supports], "length"),
        Column("force", "force", reactions.force, "force"),
        Column("moment", "moment", reactions.moment, "moment"),
        Column("axial", "axial", reactions.axial, "force"),
    )
    held = [(k, anchor.x) for k, branch in enumerate(member.branches) for anchor in branch.anchors]
    anchors = (
        Column("branch", "branch", [k for k, _ in held]),
        Column("x", "x", [x for _, x in held], "length"),
        Column("force", "force", [f for forces in result.anchor_forces for f in forces], "force"),
    )
    opened = (
        Column("x", "x", cracks.x, "length"),
        Column("side", "side", ["top" if side > 0 else "bottom" for side in cracks.side]),
        Column("stage", "stage", [int(stage) for stage in cracks.stage]),
        Column("load_factor", "at load factor", cracks.load_factor, "ratio"),
        Column("height", "height", cracks.height, "length"),
        Column("width", "width", cracks.width, "length"),
        Column("eps_min", "least strain", np.minimum(cracks.eps_top, cracks.eps_bottom), "strain"),
        *_per_branch("stress", cracks.stress, "stress"),
    )
    return (
        _stage_table(result),
        Table("along", "Along the member", along),
        Table("reactions", "Reactions", supports),
        Table("anchors", "Anchors", anchors),
        Table("cracks", "Cracks", opened),
    )


class ChecksEntry(Entry):
    eps_tu: Strain
    fc: Stress
    Ec: Stress


class _MemberAnalysis(Analysis):
    member: str | None = None
    cells: Count | None = None
    at: list[Length] | None = None


class MemberAnalysis(_MemberAnalysis):
    """Member under load."""

    kind: Literal["member"]
    loads: list[LoadEntry] | None = None
    stages: list[StageEntry] | None = None
    cracking: CrackingEntry | None = None
    checks: ChecksEntry | None = None

    def result(self, defined: Definitions) -> MemberResult:
        if (self.loads is None) == (self.stages is None):
            raise InputError("give one of loads and stages")
        loads = built("loads", self.loads or []) + built("stages", self.stages or [])
        member = named(defined.members, self.member, "member")
        cracking = None if self.cracking is None else self.cracking.build()
        return member.solve(loads, cells=self.cells, cracking=cracking, threads=defined.threads)

    def present(self, result: MemberResult) -> Outcome:
        tables = _state_tables(result, self.at)
        if self.checks is None:
            linear = "Linear and uncracked, however high the stresses: add checks or cracking."
            return self.outcome(tables=tables, message=None if self.cracking else linear)
        found = [stage.checks(**self.checks.given()) for stage in result.stages]
        labels = {
            "tension_ratio": "tension over eps_tu",
            "compression_ratio": "compression over fc / Ec",
            "branch_ratio": "branch strain over its elastic limit",
        }
        ratios = tuple(
            Quantity(key, label, max(getattr(own, key) for own in found), "ratio")
            for key, label in labels.items()
        )
        over = [ratio.label for ratio in ratios if ratio.value > 1]
        message = (
            f"a linear analysis does not hold: {' and '.join(over)} is above 1" if over else None
        )
        return self.outcome(quantities=ratios, tables=tables, met=not over, message=message)


class FailureAnalysis(_MemberAnalysis):
    """Member to failure."""

    kind: Literal["member-to-failure"]
    loads: list[LoadEntry]
    stage: str | None = None
    after: list[StageEntry] = Field(default_factory=list)
    cracking: CrackingEntry

    def result(self, defined: Definitions) -> FailurePath:
        return named(defined.members, self.member, "member").to_failure(
            StageEntry.model_construct(name=self.stage, loads=self.loads).build(),
            after=built("after", self.after),
            cracking=self.cracking.build(),
            cells=self.cells,
            threads=defined.threads,
        )

    def present(self, path: FailurePath) -> Outcome:
        points = (
            Column("load_factor", "load factor", path.load_factor, "ratio"),
            Column("deflection", "deflection", path.deflection, "length"),
            Column("crack_count", "cracks", [int(count) for count in path.crack_count]),
            *_per_branch("stress", path.stress, "stress"),
        )
        table = Table("path", "Path", points)
        if not path.ok:
            return self.outcome(
                tables=(table,),
                met=False,
                message=f"no failure was reached: {path.status}, {path.governs}",
            )
        quantities = (
            Quantity("ultimate_factor", "ultimate load factor", path.ultimate_factor, "ratio"),
            Quantity("governs", "mode", path.governs),
            *(
                Quantity(f"stress_increase_{k}", f"stress increase in branch {k}", rise, "stress")
                for k, rise in enumerate(path.stress_increase)
            ),
        )
        return self.outcome(
            quantities=quantities, tables=(*_state_tables(path.peak, self.at), table)
        )


MemberAnalyses = MemberAnalysis | FailureAnalysis
