"""Turns arguments into checked numbers. Every error names the argument and the value."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ._values import Number, frozen
from .errors import InputError

T = TypeVar("T")

# No structure comes near these, and within them no product of sizes overflows or underflows.
LONGEST = 1e9
SHORTEST = 1e-6
LARGEST_STRAIN = 0.5

_FLOAT = np.dtype(np.float64)
_PER_MILLE = "strains are plain ratios, so 3.5 per mille is 0.0035 and 4.5% is 0.045"
_IN_MPA = "the unit is MPa (N/mm2)"


def as_number(name: str, value: ArrayLike, *, copy: bool = True) -> Number:
    """A float, or a float64 array whose broadcast axes stay unexpanded. It may hold NaN."""
    if type(value) is float:
        return value
    if not copy and type(value) is np.ndarray and value.dtype == _FLOAT and value.flags.aligned:
        return value if value.ndim else float(value)
    try:
        if type(value) is int:
            return float(value)
        if isinstance(value, np.ma.MaskedArray):
            value = np.ma.filled(value.astype(np.float64), np.nan)
        array = np.asarray(value)
        textual = array.dtype.kind == "O" and any(
            item is None or isinstance(item, str | bytes) for item in array.flat
        )
        if textual or array.dtype.kind not in "fiuO":
            raise TypeError
        if not array.ndim:
            return float(array)
        compact = array[tuple(slice(None) if step else slice(1) for step in array.strides)]
        copy = copy or not compact.flags.aligned
        compact = compact.astype(np.float64, copy=copy)
    except (TypeError, ValueError, OverflowError):
        shown = repr(value)
        shown = shown if len(shown) < 80 else shown[:76] + " ..."
        raise InputError(f"{name} = {shown}: must be a real number or an array of them") from None
    return np.broadcast_to(compact, array.shape)


def require(holds: Any, rule: str, **values: Any) -> None:
    """Raises, with `values` at the first case where `holds` is false."""
    if holds is True or np.all(holds):
        return
    shape = np.broadcast_shapes(np.shape(holds), *map(np.shape, values.values()))
    failing = ~np.broadcast_to(holds, shape)
    index = np.unravel_index(np.argmax(failing), shape)
    shown = ", ".join(f"{k} = {np.broadcast_to(v, shape)[index]:.10g}" for k, v in values.items())
    if shape:
        count = f"{np.count_nonzero(failing)} of {failing.size} cases"
        shown += f" at index {list(map(int, index))} ({count})"
    error = InputError(f"{shown.strip()}: {rule}" if shown else rule)
    error._failing = failing
    raise error


def _bounded(name: str, value: ArrayLike, *rules: tuple[float, float, str]) -> Number:
    number = as_number(name, value)
    if isinstance(number, float):
        least = greatest = number
    elif number.size:
        least, greatest = number.min(), number.max()
    else:
        return number
    if least != least:
        require(number == number, "must be a number", **{name: number})
    for low, high, rule in rules:
        if not low <= least <= greatest <= high:
            require((number >= low) & (number <= high), rule, **{name: number})
    return number


_FINITE = (-1e100, 1e100, "must be finite")
_POSITIVE = (5e-324, math.inf, "must be positive")
_MAGNITUDE = (5e-324, math.inf, "must be positive: strengths and strain limits are magnitudes")
_NOT_NEGATIVE = (0.0, math.inf, "must not be negative")
_IN_REACH = (-LONGEST, LONGEST, f"must be within {LONGEST:g} mm")


def finite(name: str, value: ArrayLike) -> Number:
    return _bounded(name, value, _FINITE)


def positive(name: str, value: ArrayLike) -> Number:
    return _bounded(name, value, _POSITIVE, _FINITE)


def not_negative(name: str, value: ArrayLike) -> Number:
    return _bounded(name, value, _NOT_NEGATIVE, _FINITE)


def between(name: str, value: ArrayLike, low: float, high: float) -> Number:
    return _bounded(name, value, (low, high, f"must be from {low:g} to {high:g}"))


def coordinate(name: str, value: ArrayLike) -> Number:
    return _bounded(name, value, _IN_REACH)


def size(name: str, value: ArrayLike) -> Number:
    least = (SHORTEST, math.inf, f"must be at least {SHORTEST:g} mm")
    return _bounded(name, value, _POSITIVE, least, _IN_REACH)


def area(name: str, value: ArrayLike) -> Number:
    most = (0.0, LONGEST**2, f"must be at most {LONGEST**2:g} mm2")
    return _bounded(name, value, _NOT_NEGATIVE, most)


def strength(name: str, value: ArrayLike) -> Number:
    plausible = (1e-6, 1e4, f"is not the strength of a structural material: {_IN_MPA}")
    return _bounded(name, value, _MAGNITUDE, plausible)


def modulus(name: str, value: ArrayLike) -> Number:
    low = (1e3, math.inf, f"is too small for a modulus: {_IN_MPA}, so 200 GPa is 200e3")
    high = (0.0, 2e6, f"is too large for a modulus: {_IN_MPA}, not Pa or kPa")
    return _bounded(name, value, _POSITIVE, low, high)


def strain(name: str, value: ArrayLike) -> Number:
    """A strain of either sign."""
    return _bounded(name, value, (-LARGEST_STRAIN, LARGEST_STRAIN, f"is too large: {_PER_MILLE}"))


def strain_limit(name: str, value: ArrayLike, most: float = LARGEST_STRAIN) -> Number:
    large = (0.0, most, f"is too large, the most being {most:g}: {_PER_MILLE}")
    return _bounded(name, value, _MAGNITUDE, large, (1e-6, math.inf, "must be at least 1e-06"))


def shrinkage(name: str, value: ArrayLike) -> Number:
    rule = "shrinkage is the magnitude of the free shortening, a plain ratio such as 4e-4"
    return _bounded(name, value, (0.0, 0.01, rule))


def load(name: str, value: ArrayLike) -> Number:
    """A solver's argument. One bad value is an error; in an array it marks its own case invalid."""
    number = value if type(value) is float else as_number(name, value, copy=False)
    if isinstance(number, float) and not abs(number) < 1e100:
        raise InputError(f"{name} = {number}: must be a finite number, under 1e100")
    return number


def point(name: str, value: Any) -> tuple[Number, Number]:
    """A (y, z) pair."""
    try:
        y, z = value
    except (TypeError, ValueError):
        raise InputError(f"{name} = {value!r}: must be a (y, z) pair") from None
    return coordinate(f"{name} y", y), coordinate(f"{name} z", z)


def count(name: str, value: Any, least: int, most: int) -> int:
    try:
        whole = None if isinstance(value, bool) else operator.index(value)
    except TypeError:
        whole = None
    if whole is None or not least <= whole <= most:
        raise InputError(f"{name} = {value!r}: must be a whole number from {least} to {most}")
    return whole


def flag(name: str, value: Any) -> bool:
    if type(value) is not bool and not isinstance(value, np.bool_):
        raise InputError(f"{name} = {value!r}: must be True or False")
    return bool(value)


def choice(name: str, value: T, choices: tuple[Any, ...]) -> T:
    if not isinstance(value, str | None) or value not in choices:
        raise InputError(f"{name} = {value!r}: must be one of {', '.join(map(repr, choices))}")
    return value


def instance(name: str, value: Any, kind: type[T], example: str) -> T:
    if not isinstance(value, kind):
        raise InputError(f"{name} = {value!r}: must be {example}")
    return value


def instances(name: str, values: Any, kind: type[T], example: str) -> tuple[T, ...]:
    """One instance or any nesting of lists of them, as a flat tuple."""
    if isinstance(values, kind):
        return (values,)
    if not isinstance(values, Iterable) or isinstance(values, str | bytes | Mapping):
        raise InputError(f"{name} = {values!r}: must be {example}, or a list of them")
    found: list[T] = []
    for index, value in enumerate(values):
        if isinstance(value, kind):
            found.append(value)
        else:
            found += instances(f"{name}[{index}]", value, kind, example)
    return tuple(found)


def common_shape(shapes: Mapping[str, tuple[int, ...]]) -> tuple[int, ...]:
    """The shape that the named shapes broadcast to."""
    distinct = {shape: name for name, shape in reversed(list(shapes.items())) if shape}
    if len(distinct) < 2:
        return next(iter(distinct), ())
    try:
        return np.broadcast_shapes(*distinct)
    except ValueError:
        listed = ", ".join(f"{name} has shape {shape}" for shape, name in distinct.items())
        raise InputError(f"the arrays do not broadcast together: {listed}") from None


def shape_of(**values: Any) -> tuple[int, ...]:
    """The shape that numbers, and inputs that have a `batch_shape`, broadcast to."""
    return common_shape(
        {
            name: value.shape if isinstance(value, np.ndarray) else value.batch_shape
            for name, value in values.items()
            if isinstance(value, np.ndarray) or hasattr(value, "batch_shape")
        }
    )


def kept(number: Number) -> Number:
    """A copy of a solver's argument, for a result to hold on to."""
    return number if isinstance(number, float) else frozen(as_number("", number))


@contextmanager
def located(place: str) -> Iterator[None]:
    """Says where an error of input arose."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
