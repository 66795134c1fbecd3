"""How each case of a calculation ended."""

from __future__ import annotations

from enum import StrEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._values import Value, frozen


# The core's codes are the positions of these members, and results store them: only append.
class Status(StrEnum):
    """Whether a case has a result. Members are strings: ``status == "converged"`` works."""

    CONVERGED = "converged"
    """The force residual was checked and is within tolerance."""
    BEYOND_CAPACITY = "beyond capacity"
    """No state within the limits gives what was asked."""
    NOT_CONVERGED = "not converged"
    """The search failed, which says nothing about the capacity."""
    INVALID = "invalid"
    """An input of this case is not finite, or it asks for a capacity that nothing bounds."""


class Limit(StrEnum):
    """What set a capacity, ended a curve, or stood in the way of a case."""

    NONE = "none"
    CONCRETE_STRAIN = "concrete strain"
    BAR_STRAIN = "bar strain"
    """The strain limit of a bar, or of a region of steel or FRP."""
    DEBONDING = "debonding"
    PEAK = "peak"
    """The load peaks before any strain limit."""
    INSTABILITY = "instability"
    """Past this state the softened section no longer holds its axial force."""
    AXIAL_FORCE = "axial force"
    PRESTRESS = "prestress"
    """Initial strains alone break the section."""
    LARGE_STRAIN = "large strain"
    """A strain of 1 was reached with no limit on the way."""
    MAXIMUM_AREA = "maximum area"
    CRUSHING = "crushing"
    RUPTURE = "rupture"
    PULL_OUT = "pull-out"
    ANCHOR = "anchor"
    CRACKING = "cracking"
    """A member is strongest as it cracks."""


Status.__module__ = Limit.__module__ = "ferrolith"

_STATUSES = np.array(list(Status), dtype=object)
_LIMITS = np.array(list(Limit), dtype=object)


class Result(Value):
    """A result with a status for each case."""

    _codes: NDArray[np.uint8]  # the Status and the Limit, on the first axis

    def _by_status(self) -> str:
        """The repr of a batch, or of a case that has no numbers to show."""
        name = type(self).__name__
        if self.batch_shape:
            return f"<{name} {self.batch_shape}: {np.sum(self.ok)} of {self.ok.size} converged>"
        return f"<{name}: {self.status}, governs: {self.governs}>"

    @property
    def batch_shape(self) -> tuple[int, ...]:
        """The shape of each field; () for a single case."""
        return self._codes.shape[1:]

    @property
    def ok(self) -> Any:
        """True for each case that converged. The others hold NaN."""
        return frozen(self._codes[0] == 0)

    @property
    def status(self) -> Any:
        """The `Status` of each case."""
        return frozen(_STATUSES[self._codes[0]])

    @property
    def governs(self) -> Any:
        """The `Limit` of each case."""
        return frozen(_LIMITS[self._codes[1]])
