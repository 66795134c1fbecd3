"""The [sweep] of a case file: the inputs that vary, and how."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field, StrictBool, StrictFloat, StrictInt, StrictStr

from ._fields import Count, Entry, Ratio

# A value takes its dimension from the key that it goes to, so it is read once that is known.
Amount = StrictInt | StrictFloat | StrictStr


class Follower(Entry):
    """Another key, which takes factor * value + offset."""

    key: str
    factor: Ratio = 1.0
    offset: Amount = 0.0


class Varied(Entry):
    """One input: a list (values), a range (start, stop, and step or count) or a distribution."""

    key: str
    also: list[Follower] = Field(default_factory=list)
    values: Annotated[list[Amount | StrictBool], Field(min_length=1)] | None = None
    start: Amount | None = None
    stop: Amount | None = None
    step: Amount | None = None
    count: Count | None = None
    distribution: Literal["normal", "lognormal", "gumbel", "uniform", "triangular"] | None = None
    mean: Amount | None = None
    sd: Amount | None = None
    low: Amount | None = None
    mode: Amount | None = None
    high: Amount | None = None


class SweepEntry(Entry):
    """Runs one analysis for every combination of the inputs in `vary`."""

    vary: dict[str, Varied] = Field(min_length=1)
    analysis: Count | StrictStr | None = None
    samples: Annotated[Count, Field(ge=1)] | None = None
    seed: Annotated[Count, Field(ge=0)] | None = None
    outputs: list[str] | None = None
