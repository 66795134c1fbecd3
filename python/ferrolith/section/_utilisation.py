"""How much of a section's capacity a load uses."""

from __future__ import annotations

from typing import Any

from .._status import Result
from .._values import frozen
from ._state import State


class Utilisation(Result):
    """A load over the capacity, for each case. An overloaded case is `ok`, with a ratio above 1.

    Attributes:
        ratio: The load over the capacity: 0 for no load, infinite where none of it is carried.
        capacity: The state at that capacity.
    """

    ratio: Any
    capacity: State

    def __init__(self, ratio: Any, capacity: State) -> None:
        """Made by `Section.utilisation`."""
        self._define(ratio=frozen(ratio), capacity=capacity)
        self._derive(_codes=capacity._codes)

    @property
    def met(self) -> Any:
        """True where the load is carried: the ratio is at most 1. False for a failed case."""
        return frozen(self.ratio <= 1)
