"""The values of one input. Those of any case follow from its number, so none need be stored."""

from __future__ import annotations

import hashlib
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _checks
from .._values import Array
from ..errors import InputError
from ..io._sweep_entry import Varied

MOST_CASES = 1_000_000_000
_PARAMETERS = {
    "normal": ("mean", "sd"),
    "lognormal": ("mean", "sd"),
    "gumbel": ("mean", "sd"),
    "uniform": ("low", "high"),
    "triangular": ("low", "mode", "high"),
}
_ROUNDING = 1e-9  # of a step


@dataclass(frozen=True)
class Listed:
    values: NDArray[Any]

    @property
    def count(self) -> int:
        return len(self.values)

    def at(self, index: NDArray[np.intp]) -> NDArray[Any]:
        return self.values[index]


@dataclass(frozen=True)
class Spaced:
    start: float
    last: float
    step: float
    count: int

    def at(self, index: NDArray[np.intp]) -> Array:
        return np.where(index == self.count - 1, self.last, self.start + index * self.step)


@dataclass(frozen=True)
class Drawn:
    """Case k takes words 2k and 2k + 1 of a stream that the seed and the input's name choose.

    NumPy keeps the raw streams of its bit generators fixed, but not its distributions.
    """

    distribution: str
    parameters: tuple[float, ...]
    entropy: tuple[int, int]

    def between(self, start: int, stop: int) -> Array:
        stream = np.random.PCG64(np.random.SeedSequence(self.entropy))
        words = stream.advance(2 * start).random_raw(2 * (stop - start))
        u, v = (((words[k::2] >> np.uint64(12)) + 0.5) / 2.0**52 for k in (0, 1))
        values: Array = self._shaped(u, v)
        return values

    def _shaped(self, u: Array, v: Array) -> Any:
        if self.distribution == "uniform":
            low, high = self.parameters
            return low + (high - low) * u
        if self.distribution == "triangular":
            low, mode, high = self.parameters
            rising = low + np.sqrt(u * (high - low) * (mode - low))
            falling = high - np.sqrt((1 - u) * (high - low) * (high - mode))
            return np.where(u * (high - low) < mode - low, rising, falling)
        mean, sd = self.parameters
        if self.distribution == "gumbel":  # its long tail points away from zero, as a load's does
            scale = math.copysign(sd * math.sqrt(6) / math.pi, mean)
            return mean - scale * (np.euler_gamma + np.log(-np.log(u)))
        normal = np.sqrt(-2 * np.log(u)) * np.cos(2 * np.pi * v)  # Box and Muller
        if self.distribution == "normal":
            return mean + sd * normal
        variance = math.log1p((sd / mean) ** 2)
        return mean * np.exp(math.sqrt(variance) * normal - variance / 2)


def _spaced(start: float, stop: float, step: float | None, count: int | None) -> Spaced:
    if step is None:
        count = _checks.count("count", count, 2, MOST_CASES)
        return Spaced(start, stop, (stop - start) / (count - 1), count)
    steps = (stop - start) / step if step else -1.0
    if steps < 0:
        raise InputError(f"step = {step:g} does not lead from {start:g} to {stop:g}")
    if steps >= MOST_CASES:
        raise InputError(f"step = {step:g} makes more than {MOST_CASES:,} values, the most")
    whole = math.floor(steps + _ROUNDING * max(1.0, steps * 1e-6))
    return Spaced(
        start, stop if steps - whole < _ROUNDING else start + whole * step, step, whole + 1
    )


def _drawn(name: str, kind: str, given: dict[str, float], seed: int | None) -> Drawn:
    if seed is None:
        raise InputError("a distribution needs a seed and a number of samples, in [sweep]")
    numbers = tuple(given.values())
    if "sd" in given:
        _checks.not_negative("sd", given["sd"])
        if kind == "lognormal" and not given["mean"]:
            raise InputError("mean = 0: a lognormal value has one sign, that of its mean")
    elif list(numbers) != sorted(numbers):
        raise InputError(f"{', '.join(given)} must be in rising order, and are {numbers}")
    stream = int.from_bytes(hashlib.sha256(name.encode()).digest()[:8], "little")
    return Drawn(kind, numbers, (seed, stream))


def values_of(
    name: str, entry: Varied, number: Callable[[str, Any], float], seed: int | None
) -> Listed | Spaced | Drawn:
    """`number` reads a key's value in the units of the input."""
    keys = {key for key, value in entry.given("key", "also").items() if value is not None}
    if entry.values is not None and keys == {"values"}:
        return Listed(np.array([number("values", value) for value in entry.values]))
    if keys in ({"start", "stop", "step"}, {"start", "stop", "count"}):
        step = None if entry.step is None else number("step", entry.step)
        return _spaced(number("start", entry.start), number("stop", entry.stop), step, entry.count)
    if entry.distribution is None:
        raise InputError(
            f"the keys [{', '.join(sorted(keys))}] do not make an input: give values; start, stop "
            "and one of step and count; or a distribution"
        )
    needed = _PARAMETERS[entry.distribution]
    if keys != {"distribution", *needed}:
        raise InputError(f"a {entry.distribution} distribution takes {', '.join(needed)}, no more")
    given = {key: number(key, getattr(entry, key)) for key in needed}
    return _drawn(name, entry.distribution, given, seed)
