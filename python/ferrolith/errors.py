"""The errors that Ferrolith raises."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

__all__ = [
    "BeyondCapacityError",
    "FerrolithError",
    "InputError",
    "MissingExtraError",
    "NotConvergedError",
]


class FerrolithError(Exception):
    """The base of every error that Ferrolith raises."""


class InputError(FerrolithError, ValueError):
    """An argument is not valid. The message names it and its value."""

    _failing: Any = None  # which cases of a batch are at fault, if that is known


class BeyondCapacityError(FerrolithError):
    """A single case asks for more than the structure can give.

    Attributes:
        asked: The load or strain asked for, by name, in N and mm.
        capacity: What there is instead, likewise; empty if nothing at all is carried.
        governs: The `Limit` that stood in the way.
    """

    def __init__(
        self,
        message: str,
        asked: Mapping[str, float] | None = None,
        capacity: Mapping[str, float] | None = None,
        governs: str = "none",
    ) -> None:
        super().__init__(message)
        self.asked = dict(asked or {})
        self.capacity = dict(capacity or {})
        self.governs = governs


class NotConvergedError(FerrolithError):
    """A search ended without equilibrium. That says nothing about the structure's capacity."""


class MissingExtraError(FerrolithError, ImportError):
    """An optional dependency is not installed. The message gives the command that installs it."""
