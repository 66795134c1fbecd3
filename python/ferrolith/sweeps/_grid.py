"""The cases of a sweep: what each input is, where it goes, and its value in each case."""

from __future__ import annotations

import contextlib
import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from .._checks import located
from ..errors import InputError
from ..io._case import CaseFile, Source
from ..io._fields import Probe, named, number_of
from ..io._norm_entries import Call
from ..io._section_analyses import LoadCases
from ..io._sweep_entry import SweepEntry, Varied
from . import _keys
from ._keys import Key
from ._values import MOST_CASES, Drawn, Listed, Spaced, values_of

_MOST_CHOICES = 1000
_RESERVED = ("case", "status", "governs", "met", "message")


@dataclass(frozen=True)
class Input:
    """One entry of `vary`.

    Attributes:
        targets: Each key that it sets, with a factor and an offset.
        choices: For an input that is no real number: its values, which `values` then indexes.
        vectorised: Whether its keys take arrays. If not, the cases are grouped by its value.
    """

    name: str
    targets: tuple[tuple[Key, float, float], ...]
    values: Listed | Spaced | Drawn
    dimension: str | None
    choices: tuple[Any, ...] | None
    vectorised: bool

    def settings(self, value: Any) -> list[tuple[Key, Any]]:
        if self.choices is not None:
            return [(key, self.choices[int(value)]) for key, _, _ in self.targets]
        return [(key, factor * value + offset) for key, factor, offset in self.targets]

    def column(self, values: NDArray[Any]) -> Any:
        if self.choices is None:
            return pa.array(values)
        alike = len({type(choice) for choice in self.choices}) == 1
        return pa.array(self.choices if alike else [str(c) for c in self.choices]).take(values)


@dataclass(frozen=True)
class Grid:
    """Every combination of the lists and ranges, the last running fastest, times the samples."""

    source: Source
    analysis: int
    inputs: tuple[Input, ...]
    count: int

    def between(self, start: int, stop: int) -> list[NDArray[Any]]:
        """The values of each input in those cases."""
        cases, stride, columns = np.arange(start, stop), self.count, []
        for values in (own.values for own in self.inputs):
            if isinstance(values, Drawn):
                columns.append(values.between(start, stop))
            else:
                stride //= values.count
                columns.append(values.at(cases // stride % values.count))
        return columns


def _only_analysis(source: Source, index: int) -> Source:
    """So that no time goes to the others. They keep their places, which messages name."""
    filler = {"kind": "properties"}
    analyses = [a if k == index else filler for k, a in enumerate(source.data["analyses"])]
    data = {key: value for key, value in source.data.items() if key in _keys.TABLES}
    return Source({**data, "analyses": analyses[: index + 1]}, source.folder, dict(source.drawings))


def _analysis(source: Source, wanted: int | str | None) -> int:
    analyses = source.data.get("analyses", [])
    if not analyses:
        raise InputError("there is nothing to sweep: add an [[analyses]] table")
    if isinstance(wanted, str):
        labels = [(own.get("title"), own["kind"]) for own in analyses]
        fitting = [k for k, label in enumerate(labels) if wanted in label]
        if len(fitting) > 1:
            raise InputError(f"analysis = {wanted!r} fits several: give its index, of {fitting}")
        return named(
            {name: k for k, own in enumerate(labels) for name in own if name}, wanted, "analysis"
        )
    if wanted is None and len(analyses) == 1:
        return 0
    if wanted is None or not 0 <= wanted < len(analyses):
        listed = ", ".join(
            f"{k} ({own.get('title', own['kind'])})" for k, own in enumerate(analyses)
        )
        raise InputError(f"say which to run with analysis = its index, title or kind: {listed}")
    return wanted


def _probed(source: Source, key: Key) -> tuple[str | None, bool]:
    """The dimension of a key that takes a real number, and whether it also takes an array."""
    probe = Probe()
    data = _keys.written(source.data, key, probe)
    with contextlib.suppress(InputError):  # another input may be what the file lacks
        source.validated(data)
    if probe.dimension is None:
        return None, False
    file = source.validated(_keys.written(source.data, key, 0.0))
    in_list = isinstance(_keys.found(file, key[:-1]), list)
    return probe.dimension, not in_list or isinstance(_keys.found(file, key[:-2]), LoadCases)


def _choices(name: str, entry: Varied, source: Source, key: Key) -> tuple[Any, ...]:
    if entry.values is not None and not entry.model_fields_set & {"start", "distribution"}:
        return tuple(entry.values)
    source.validated(_keys.written(source.data, key, 1))  # most often, this names a misspelt key

    def whole(what: str, value: Any) -> float:
        if type(value) is not int:
            raise InputError(f"{what} = {value!r}: this key takes only whole numbers")
        return value

    values = None if entry.distribution else values_of(name, entry, whole, None)
    if not isinstance(values, Spaced) or values.step % 1:
        raise InputError("this key takes no fractions: give values, or a range with a whole step")
    return tuple(map(int, values.at(np.arange(min(values.count, _MOST_CHOICES + 1)))))


def _number(dimension: str) -> Any:
    def read(what: str, value: Any) -> float:
        try:
            return number_of(value, dimension)
        except ValueError as error:
            raise InputError(f"{what} = {value!r}: {error}") from None

    return read


def _input(name: str, entry: Varied, source: Source, analysis: int, seed: int | None) -> Input:
    if name in _RESERVED:
        raise InputError(f"the output has a column {name!r} of its own: give another name")
    if "(" in name or name.startswith("result_"):
        raise InputError("brackets are for units, and result_ for outputs: give another name")
    keys, probed = [], []
    for text in (entry.key, *(other.key for other in entry.also)):
        with located(f"key = {text!r}"):
            keys.append(_keys.parsed(text, analysis))
            probed.append(_probed(source, keys[-1]))
    dimension = probed[0][0]
    if dimension and not any(word in ("rigid", "none") for word in entry.values or ()):
        targets = [(keys[0], 1.0, 0.0)]
        for other, key, (own, _) in zip(entry.also, keys[1:], probed[1:], strict=True):
            if own is None:
                source.validated(_keys.written(source.data, key, 0.5))
                raise InputError(f"also: {other.key} does not take a real number")
            targets.append((key, other.factor, _number(own)("offset", other.offset)))
        values = values_of(name, entry, _number(dimension), seed)
        return Input(name, tuple(targets), values, dimension, None, all(p[1] for p in probed))
    if any(other.model_fields_set - {"key"} for other in entry.also):
        raise InputError("factor and offset are only for real numbers")
    choices = _choices(name, entry, source, keys[0])
    if len(choices) > _MOST_CHOICES:
        raise InputError(f"an input that is no real number takes at most {_MOST_CHOICES:,} values")
    for choice in choices:
        data = source.data
        for key in keys:
            data = _keys.written(data, key, choice)
        source.validated(data)
    same = tuple((key, 1.0, 0.0) for key in keys)
    return Input(name, same, Listed(np.arange(len(choices))), None, choices, False)


def _refuse_batches(grid: Grid) -> None:
    """A list in a norm's table is a batch, which would be mixed up with the sweep's own."""
    data = grid.source.data
    for own, values in zip(grid.inputs, grid.between(0, 1), strict=True):
        for key, value in own.settings(values[0].item()):
            data = _keys.written(data, key, value)
    file: CaseFile = grid.source.validated(data)
    analysis = file.analyses[grid.analysis]
    if isinstance(analysis, Call) and (listed := analysis.listed()):
        raise InputError(
            f"analyses[{grid.analysis}].{listed[0]} is a list: give it one value, or vary it"
        )


def grid_of(source: Source, entry: SweepEntry) -> Grid:
    with located("sweep"):
        analysis = _analysis(source, entry.analysis)
    source, inputs = _only_analysis(source, analysis), []
    owners: dict[Key, str] = {}
    for name, varied in entry.vary.items():
        with located(f"sweep.vary.{name}"):
            inputs.append(_input(name, varied, source, analysis, entry.seed))
            for key, _, _ in inputs[-1].targets:
                if key in owners:
                    raise InputError(f"it sets a key that {owners[key]} sets too")
                owners[key] = name
    counts = [own.values.count for own in inputs if not isinstance(own.values, Drawn)]
    if (len(counts) < len(inputs)) != (entry.samples is not None):
        raise InputError("sweep: give samples if an input has a distribution, and only then")
    count = math.prod(counts) * (entry.samples or 1)
    if count > MOST_CASES:
        sizes = " x ".join(f"{n:,}" for n in (*counts, entry.samples) if n)
        raise InputError(f"sweep: {sizes} = {count:,} cases, and the most is {MOST_CASES:,}")
    grid = Grid(source, analysis, tuple(inputs), count)
    _refuse_batches(grid)
    return grid
