"""The path of a member to failure."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._notebook import Drawn
from .._status import Result
from .._values import Array, frozen
from ._result import MemberResult, _Columns

_PATH_COLUMNS = 4


class FailurePath(_Columns, Result, Drawn):
    """A growing load against the movement that it causes, with the points on the last axis.

    `governs` is the mode of failure. If a step did not converge, or nothing ever fails, the status
    says so: the path so far is kept, and the ultimate load is NaN. A batch is filled up with NaN.

    Attributes:
        peak: The member under its ultimate load, with the earlier stages in its `stages`.
    """

    peak: MemberResult

    def __init__(self, peak: MemberResult, table: Array) -> None:
        """Made by `Member.to_failure`."""
        super().__init__(peak.member, table)
        self._derive(peak=peak, _codes=peak._codes, _arguments={"peak": peak, "table": table})

    def __repr__(self) -> str:
        if self.batch_shape or not self.ok:
            return self._by_status()
        factor = self.ultimate_factor
        return f"<FailurePath ultimate_factor={factor:.6g}: converged, governs: {self.governs}>"

    @property
    def ultimate_factor(self) -> Any:
        """The greatest factor on the loads."""
        return frozen(np.where(self.ok, self.peak.load_factor, np.nan))

    @property
    def load_factor(self) -> Any:
        """The factor on the loads at each point."""
        return self._column(0)

    @property
    def travel(self) -> Any:
        """What controls the path: the work of the unfactored loads since they began, N mm."""
        return self._column(1)

    @property
    def deflection(self) -> Any:
        """The greatest deflection anywhere, with its sign, mm."""
        return self._column(2)

    @property
    def crack_count(self) -> Any:
        """The number of discrete cracks."""
        return self._column(3)

    @property
    def stress(self) -> Array:
        """Each branch's greatest stress, MPa, on one more axis."""
        return self._as_stress(self._of_branches(_PATH_COLUMNS, 0))

    @property
    def stress_increase(self) -> Array:
        """The rise of each branch's greatest stress from the start to the ultimate load, MPa."""
        stress = self.stress
        if not stress.shape[-2]:
            return np.full((*self.batch_shape, stress.shape[-1]), np.nan)
        index = np.nan_to_num(self.load_factor, nan=-np.inf).argmax(axis=-1)[..., None, None]
        rise = np.take_along_axis(stress, index, -2)[..., 0, :] - stress[..., 0, :]
        increase: Array = frozen(np.where(np.asarray(self.ok)[..., None], rise, np.nan))
        return increase
