"""The state of a member after a stage. Units are N and mm."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._notebook import Drawn
from .._status import Result
from .._values import Array, Number, Value, frozen
from ..laws._law import FIBRE_RAMP
from ._places import require_within
from ._stages import index_of

if TYPE_CHECKING:
    from ._member import Member

_STATION_COLUMNS, _CRACK_COLUMNS = 10, 6


class _Columns(Value):
    """A table of the core: its columns on the first axis, then the cases, then any rows."""

    member: Member
    _table: Array
    _extra_axes: int

    def __init__(self, member: Member, table: Array, extra_axes: int = 1) -> None:
        self._derive(member=member, _table=frozen(table), _extra_axes=extra_axes)
        self._derive(_arguments={"member": member, "table": table, "extra_axes": extra_axes})

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._table.shape[1:]}>"

    def _column(self, index: int) -> Any:
        return frozen(self._table[index])

    def _of_branches(self, first: int, group: int) -> Array:
        count = len(self.member.branches)
        return np.moveaxis(self._table[first + group * count :][:count], 0, -1)

    def _per_branch(self, numbers: Iterable[Number]) -> Array:
        columns = np.broadcast_arrays(0.0, *numbers)
        stacked = np.stack(columns, axis=-1)[..., 1:]
        return stacked.reshape(*stacked.shape[:-1], *(1,) * self._extra_axes, stacked.shape[-1])

    def _as_stress(self, force: Array) -> Array:
        stress: Array = frozen(force / self._per_branch(b.area for b in self.member.branches))
        return stress


class Stations(_Columns):
    """Results at places along a member, in N and mm. Those of branches have one more axis, last."""

    def __repr__(self) -> str:
        if self._table.ndim > 1:
            return super().__repr__()
        force, slip = (", ".join(f"{v:.6g}" for v in values) for values in (self.force, self.slip))
        return (
            f"<Stations x={self.x:.6g}, M={self.M:.6g}, deflection={self.deflection:.6g}, "
            f"force=[{force}], slip=[{slip}]>"
        )

    @property
    def x(self) -> Any:
        """The place. One where a value may jump is listed twice: its left side, then its right."""
        return self._column(0)

    @property
    def N(self) -> Any:
        """The axial force of the whole member, from loads and supports."""
        return self._column(1)

    @property
    def V(self) -> Any:
        """The shear force dM/dx."""
        return self._column(2)

    @property
    def M(self) -> Any:
        """The moment from loads and supports, sagging positive, secondary moments included."""
        return self._column(3)

    @property
    def deflection(self) -> Any:
        """Downward, since the member was unloaded."""
        return self._column(4)

    @property
    def kappa(self) -> Any:
        """The curvature, sagging positive, 1/mm. A discrete crack turns by `Cracks.rotation`."""
        return self._column(5)

    @property
    def eps_top(self) -> Any:
        """The concrete's strain at its top face, without free shrinkage or thermal strain."""
        return self._column(6)

    @property
    def eps_bottom(self) -> Any:
        """The same at its bottom face."""
        return self._column(7)

    @property
    def tension_depth(self) -> Any:
        """The depth of the stretched concrete, from whichever face is stretched."""
        high, low = (
            np.maximum(self.eps_top, self.eps_bottom),
            np.minimum(self.eps_top, self.eps_bottom),
        )
        with np.errstate(invalid="ignore", divide="ignore"):
            return frozen(
                self._table[8] * np.where(high <= 0, 0.0, high / (high - np.minimum(low, 0)))
            )

    @property
    def smeared(self) -> Any:
        """True where smeared cracking has taken the concrete's tension."""
        return frozen(self._table[9] >= 0.5)

    @property
    def force(self) -> Array:
        """Each branch's force, tension positive; zero where it is absent."""
        return self._of_branches(_STATION_COLUMNS, 0)

    @property
    def stress(self) -> Array:
        """Each branch's stress, MPa."""
        return self._as_stress(self.force)

    @property
    def slip(self) -> Array:
        """Each branch's movement to the right, less the concrete's, since it came in."""
        return self._of_branches(_STATION_COLUMNS, 1)

    @property
    def bond_force(self) -> Array:
        """The force a length, in N/mm, by which bond raises each branch's force along x."""
        return self._of_branches(_STATION_COLUMNS, 2)

    @property
    def bond_stress(self) -> Array:
        """`bond_force` over the perimeter, MPa; NaN for a branch that has none given."""
        widths = (np.nan if b.perimeter is None else b.perimeter for b in self.member.branches)
        stress: Array = frozen(self.bond_force / self._per_branch(widths))
        return stress


class Cracks(_Columns):
    """The discrete cracks in order of x, on the last axis; N and mm. NaN fills up a batch."""

    @property
    def count(self) -> Any:
        """How many there are, closed ones included."""
        return frozen(np.isfinite(self.x).sum(axis=-1))

    @property
    def x(self) -> Any:
        """The place of each."""
        return self._column(0)

    @property
    def stage(self) -> Any:
        """The index of the stage in which it opened; -1 for one that was given."""
        return self._column(1)

    @property
    def load_factor(self) -> Any:
        """The share of that stage's load at which it opened."""
        return self._column(2)

    @property
    def height(self) -> Any:
        """How far it reaches from its face; zero if it has closed."""
        return self._column(3)

    @property
    def width(self) -> Any:
        """Its width at the face."""
        return self._column(4)

    @property
    def side(self) -> Any:
        """That face: +1 for the top, -1 for the bottom."""
        return self._column(5)

    @property
    def width_at_branch(self) -> Array:
        """Its width at each branch, on one more axis; NaN where the branch is absent."""
        return self._of_branches(_CRACK_COLUMNS, 0)

    @property
    def force(self) -> Array:
        """Each branch's force in it."""
        return self._of_branches(_CRACK_COLUMNS, 1)

    @property
    def stress(self) -> Array:
        """Each branch's stress in it, MPa."""
        return self._as_stress(self.force)

    @property
    def rotation(self) -> Any:
        """The turn in it, radians, sagging positive."""
        return self._column(-3)

    @property
    def eps_top(self) -> Any:
        """The strain of the cracked section at its top. Bars in the section follow that plane."""
        return self._column(-2)

    @property
    def eps_bottom(self) -> Any:
        """The same at its bottom."""
        return self._column(-1)


class Reactions(_Columns):
    """What each support does to the member, on the last axis."""

    @property
    def force(self) -> Any:
        """Upward, N."""
        return self._column(0)

    @property
    def moment(self) -> Any:
        """Clockwise, N mm."""
        return self._column(1)

    @property
    def axial(self) -> Any:
        """To the left, N."""
        return self._column(2)


class ElasticChecks(Value):
    """Whether a linear analysis holds, for each case. A failed case meets none.

    Attributes:
        uncracked: No face is stretched past eps_tu.
        elastic: No face is compressed past fc / Ec.
        branches_elastic: No branch is past its law's yield strain or strain limit.
        tension_ratio, compression_ratio, branch_ratio: The greatest strains over those limits.
    """

    uncracked: Any
    elastic: Any
    branches_elastic: Any
    tension_ratio: Any
    compression_ratio: Any
    branch_ratio: Any

    def __init__(self, tension_ratio: Any, compression_ratio: Any, branch_ratio: Any) -> None:
        """Made by `MemberResult.checks`."""
        self._define(
            tension_ratio=frozen(tension_ratio),
            compression_ratio=frozen(compression_ratio),
            branch_ratio=frozen(branch_ratio),
        )
        self._derive(
            uncracked=frozen(tension_ratio <= 1),
            elastic=frozen(compression_ratio <= 1),
            branches_elastic=frozen(branch_ratio <= 1),
        )


class MemberResult(Stations, Result, Drawn):
    """A member after a stage, with its stations on the last axis. Units are N and mm.

    A batch whose cases have meshes of different sizes repeats each one's last station.
    """

    def __init__(
        self,
        member: Member,
        name: str | None,
        ending: Array,
        tables: tuple[Array, ...],
        before: tuple[MemberResult, ...],
    ) -> None:
        """Made by `Member.solve`."""
        super().__init__(member, tables[0])
        arguments = {
            "member": member,
            "name": name,
            "ending": frozen(ending),
            "tables": tuple(map(frozen, tables)),
            "before": before,
        }
        self._derive(_codes=frozen(ending[:2].astype(np.uint8)), _arguments=arguments)

    def __repr__(self) -> str:
        if self.batch_shape or not self.ok:
            return self._by_status()
        deflection = self.deflection[np.abs(self.deflection).argmax()]
        return f"<MemberResult deflection={deflection:.6g}, cracks={self.cracks.count}: converged>"

    @property
    def name(self) -> str | None:
        """That of the stage."""
        name: str | None = self._arguments["name"]
        return name

    @property
    def load_factor(self) -> Any:
        """The share of the stage's load that was carried: 1, unless the case failed."""
        return frozen(self._arguments["ending"][2])

    @property
    def stages(self) -> tuple[MemberResult, ...]:
        """The results after each stage, this one last."""
        return (*self._arguments["before"], self)

    def stage(self, name: str | int) -> MemberResult:
        """The result after the stage with that name or index."""
        return self.stages[index_of(name, [result.name for result in self.stages])]

    @property
    def cracks(self) -> Cracks:
        """The discrete cracks."""
        return Cracks(self.member, self._arguments["tables"][1])

    @property
    def reactions(self) -> Reactions:
        """The supports' reactions."""
        return Reactions(self.member, self._rows(2, len(self.member.supports)))

    @property
    def anchor_forces(self) -> tuple[Array, ...]:
        """For each branch, what each of its anchors adds to its force going to the right."""
        ends = np.cumsum([0, *(len(branch.anchors) for branch in self.member.branches)])
        return tuple(np.split(self._rows(3, ends[-1])[0], ends[1:], axis=-1)[:-1])

    def at(self, x: ArrayLike) -> Stations:
        """The results at `x`, which broadcasts with the cases. At a jump, its right side."""
        x = _checks.coordinate("x", x)
        shape = _checks.shape_of(result=self, x=x)
        require_within("the place", x, 0.0, self.member.length)
        table = self._rows(0, 2)
        table = table.reshape(
            len(table), *(1,) * (len(shape) - len(self.batch_shape)), *table.shape[1:]
        )
        nudged = np.broadcast_to(
            np.minimum(x + 1e-9 * self.member.length, (1 - 5e-10) * self.member.length), shape
        )
        if self.batch_shape:
            index = np.sum(table[0] <= nudged[..., None], axis=-1)
        else:
            index = np.searchsorted(table[0].ravel(), nudged, side="right")
        index = np.clip(index, 1, table.shape[-1] - 1)[None, ..., None]
        left, right = (np.take_along_axis(table, k, -1)[..., 0] for k in (index - 1, index))
        return Stations(
            self.member, left + (right - left) * ((x - left[0]) / (right[0] - left[0])), 0
        )

    def checks(self, *, eps_tu: ArrayLike, fc: ArrayLike, Ec: ArrayLike) -> ElasticChecks:
        """Balushkin's checks that the concrete is uncracked and elastic, and one of the branches.

        Args:
            eps_tu: The strain at which the concrete cracks.
            fc, Ec: Its compressive strength and modulus, MPa. The paper calls the three eps_btu,
                Rb and Eb.
        """
        eps_tu = _checks.strain_limit("eps_tu", eps_tu, 0.01)
        fc, Ec = _checks.strength("fc", fc), _checks.modulus("Ec", Ec)
        _checks.shape_of(result=self, eps_tu=eps_tu, fc=fc, Ec=Ec)
        faces = self._rows(0, 1)[6:8]
        worst: Any = np.where(self.ok, 0.0, np.nan)
        stresses = self._as_stress(self._every_force())
        for k, branch in enumerate(self.member.branches):
            law, stress = branch.law._diagram(FIBRE_RAMP), stresses[..., k]
            limits = (
                np.minimum(law.yield_high, law.limit_high),
                np.maximum(law.yield_low, law.limit_low),
            )
            for extreme, limit in zip(
                (stress.max(-1, initial=0), stress.min(-1, initial=0)), limits, strict=True
            ):
                worst = np.maximum(worst, extreme / law.modulus / limit)
        high, low = faces.max(axis=(0, -1), initial=0), faces.min(axis=(0, -1), initial=0)
        return ElasticChecks(high / eps_tu, -low * Ec / fc + 0.0, worst)

    def _every_force(self) -> Array:
        """The branches' forces at the stations, then in the cracks, where they peak."""
        return np.concatenate([self.force, np.nan_to_num(self.cracks.force)], axis=-2)

    def _rows(self, kind: int, least: int) -> Array:
        """One of the tables. If every case failed it has no rows, and NaN stands in for them."""
        table: Array = self._arguments["tables"][kind]
        return (
            table
            if table.shape[-1] >= least
            else np.broadcast_to(np.nan, (*table.shape[:-1], least))
        )
