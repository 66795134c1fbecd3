"""Test over calculated moments, and their statistics."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

import numpy as np

from .cross_section import Prediction

# A ratio farther than this from 1 asks for a cause.
BAND = 0.15


class Specimen(Protocol):
    @property
    def row(self) -> int: ...

    @property
    def moment(self) -> float: ...


S_co = TypeVar("S_co", bound=Specimen, covariant=True)


@dataclass(frozen=True)
class Comparison(Generic[S_co]):
    """A specimen, and what each method calculates for it."""

    specimen: S_co
    by: Mapping[str, Prediction]

    def ratio(self, method: str) -> float:
        return self.specimen.moment / self.by[method].moment


@dataclass(frozen=True)
class Summary:
    """`count` includes the `failed`, which have no ratio; the rest describes the others.

    `cov` is the sample standard deviation over the mean. `low` and `high` are the 16th and 84th
    percentiles, which wrong rows hardly move. `unsafe` counts the ratios under the band.
    """

    count: int
    failed: int
    unsafe: int = 0
    median: float = math.nan
    cov: float = math.nan
    least: float = math.nan
    low: float = math.nan
    high: float = math.nan
    most: float = math.nan

    @property
    def off(self) -> bool:
        return abs(self.median - 1) > BAND


def summarise(ratios: Iterable[float]) -> Summary:
    every = np.array(list(ratios), dtype=float)
    found = every[np.isfinite(every)]
    if not found.size:
        return Summary(every.size, every.size)
    least, low, median, high, most = map(float, np.percentile(found, [0, 16, 50, 84, 100]))
    return Summary(
        count=every.size,
        failed=every.size - found.size,
        unsafe=int((found < 1 - BAND).sum()),
        median=median,
        cov=float(found.std(ddof=1) / found.mean()) if found.size > 1 else math.nan,
        least=least,
        low=low,
        high=high,
        most=most,
    )


def summary_of(group: Iterable[Comparison[Specimen]], method: str) -> Summary:
    return summarise(one.ratio(method) for one in group)
