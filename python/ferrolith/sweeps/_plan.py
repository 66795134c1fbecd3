"""A sweep made ready: its cases, its columns and its chunks. A plan is all that a worker needs."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from .. import __version__, _checks
from .._status import Status
from .._values import Value
from ..errors import InputError
from ..io._fields import named
from ..io._sections import bars_outside
from ..io._units import base_unit
from ..member import FailurePath, MemberResult
from ..norms.ec2 import Deflection
from ..tables._results import message_column, status_columns
from . import _cases
from ._cases import Solved
from ._grid import Grid
from ._values import Drawn

FORMAT = 1
_LARGEST_CHUNK = 1 << 16
_MOST_CHUNKS = 1_000_000
_CHUNK_BYTES = 1 << 25  # of the library's results
_SLOW_CHUNK = 32  # for members that crack
_DEFLECTION_WORK = 16
_TRIALS = 64
_INVALID = list(Status).index(Status.INVALID)


class Field(NamedTuple):
    """One column of results. `kind` is NumPy's letter for its type, or "l" for a list."""

    heading: str
    kind: str


def _heading(name: str, dimension: str | None) -> str:
    unit = base_unit(dimension) if dimension else ""
    return f"{name} ({unit})" if unit else name


@dataclass(frozen=True)
class Plan:
    grid: Grid
    fields: Mapping[str, Field]
    checks: bool
    chunk: int
    notes: tuple[str, ...]
    version: str = __version__

    @property
    def chunks(self) -> int:
        return -(-self.grid.count // self.chunk)

    def span(self, chunk: int) -> tuple[int, int]:
        return chunk * self.chunk, min((chunk + 1) * self.chunk, self.grid.count)

    def fingerprint(self, entry: Mapping[str, Any]) -> str:
        """Of all that decides the rows; so not of the file's comments, layout or other analyses."""
        drawings = [[s.polygons, s.circles] for s in self.grid.source.drawings.values()]
        parts = [self.grid.source.data, drawings, list(entry["vary"]), entry]
        return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


def _lists(parts: list[tuple[Any, Any]], kept: Any) -> Any:
    sizes = np.zeros(len(kept), np.int32)
    for cases, values in parts:
        sizes[cases] = values.shape[-1] * kept[cases]
    ends = np.concatenate([[0], np.cumsum(sizes)]).astype(np.int32)
    flat = np.empty(ends[-1])
    for cases, values in parts:
        whole = np.broadcast_to(values, (len(cases), values.shape[-1]))[kept[cases]]
        flat[ends[cases[kept[cases]], None] + np.arange(values.shape[-1])] = whole
    return pa.ListArray.from_arrays(ends, flat, mask=pa.array(sizes == 0))


def _column(parts: list[tuple[Any, Any]], kind: str, ok: Any) -> Any:
    """A case with no result has nulls."""
    if kind == "l":
        return _lists(parts, ok)
    column = np.zeros(len(ok), {"b": bool, "i": np.int64}.get(kind, float))
    known = np.zeros(len(ok), bool)
    for cases, values in parts:
        column[cases], known[cases] = values, values == values
    return pa.array(column, mask=~(known & ok))


def _remarks(found: Solved, cases: Any) -> Iterator[tuple[int, str]]:
    """A section that shrinks may leave a bar behind, which is legal but seldom meant."""
    sections: Any = found.defined.sections
    for name, section in sections.built.items():
        for bar, outside in bars_outside(section):
            remark = f"sections.{name}: bar {bar} is outside the concrete"
            for case in cases[np.broadcast_to(outside, cases.shape)].tolist():
                yield case, remark


def run_chunk(plan: Plan, chunk: int, threads: int | None) -> Any:
    """The rows of one chunk, as a record batch."""
    if plan.version != __version__:
        raise InputError(f"a worker has Ferrolith {__version__}, and the sweep {plan.version}")
    grid, (start, stop) = plan.grid, plan.span(chunk)
    inputs, count = grid.between(start, stop), stop - start
    codes, met = np.zeros((2, count), np.uint8), np.zeros(count, bool)
    messages: dict[int, str] = {}
    parts: dict[str, list[tuple[Any, Any]]] = {name: [] for name in plan.fields}
    for cases, found in _cases.solve(grid, inputs, list(plan.fields), threads):
        if isinstance(found, InputError):
            codes[0, cases] = _INVALID
            messages |= dict.fromkeys(cases.tolist(), str(found))
            continue
        codes[0, cases], codes[1, cases] = found.outputs.codes
        met[cases] = True if found.outputs.met is None else found.outputs.met
        for case, remark in _remarks(found, cases):
            messages.setdefault(case, remark)
        for name, values in found.values.items():
            parts[name].append((cases, values))
    ok = codes[0] == 0
    columns = {"case": pa.array(np.arange(start, stop, dtype=np.int64))}
    for own, values in zip(grid.inputs, inputs, strict=True):
        columns[_heading(own.name, own.dimension)] = own.column(values)
    columns |= {f.heading: _column(parts[name], f.kind, ok) for name, f in plan.fields.items()}
    columns |= status_columns(*codes)
    columns |= {"met": pa.array(met & ok)} if plan.checks else {}
    return pa.record_batch(columns | {"message": message_column(messages, count)})


def _trial(grid: Grid, inputs: Sequence[Any]) -> Solved | InputError:
    return next(_cases.solve(grid, inputs, (), 1))[1]


def _trials(grid: Grid) -> Iterator[Solved]:
    """A case that has a result, and then the same with each other choice of each input."""
    cases = [0, grid.count - 1, *np.random.default_rng(0).integers(grid.count, size=_TRIALS)]
    refusal = None
    for case in dict.fromkeys(map(int, cases)):
        inputs = grid.between(case, case + 1)
        found = _trial(grid, inputs)
        if isinstance(found, InputError):
            refusal = refusal or f"case {case} is invalid: {found}"
        elif found.result is not None:
            break
    else:
        cause = refusal or "the file's own loads may be beyond capacity"
        raise InputError(f"sweep: none of the cases that were tried has a result; {cause}")
    yield found
    for k, own in enumerate(grid.inputs):
        words = [j for j, choice in enumerate(own.choices or ()) if not isinstance(choice, float)]
        for choice in (j for j in words[:_TRIALS] if j != inputs[k][0]):
            other = _trial(grid, [*inputs[:k], np.array([choice]), *inputs[k + 1 :]])
            if not isinstance(other, InputError):
                yield other


def _require_use(grid: Grid, trials: Sequence[Solved]) -> None:
    """An input that reaches nothing would give rows that only seem to differ."""
    for own in grid.inputs:
        for (table, name, *_), _, _ in own.targets:
            if table != "analyses" and not any(
                name in getattr(trial.defined, str(table)).built for trial in trials
            ):
                raise InputError(
                    f"sweep.vary.{own.name}: analyses[{grid.analysis}] does not use {table}.{name}"
                )


def _fields(grid: Grid, trials: Sequence[Solved], wanted: Sequence[str] | None) -> dict[str, Field]:
    known = {name: own for trial in trials for name, own in trial.outputs.columns.items()}
    taken, fields = {own.name for own in grid.inputs}, {}
    for name in [name for name, own in known.items() if own.usual] if wanted is None else wanted:
        with _checks.located("sweep.outputs"):
            output = named(known, name, "output")
        kind = "l" if output.series else np.asarray(output.read()).dtype.kind
        heading = f"result_{name}" if name in taken or name == "case" else name
        fields[name] = Field(_heading(heading, output.dimension), kind)
    return fields


def _bytes_of(value: Any) -> int:
    if isinstance(value, Value):
        value = tuple(value._arguments.values())
    if isinstance(value, tuple | list):
        return sum(map(_bytes_of, value))
    return int(value.nbytes) if isinstance(value, np.ndarray) else 0


def _usual_chunk(grid: Grid, trials: Sequence[Solved]) -> int:
    """Large enough to keep the core busy, and small enough to keep memory and lost work small."""
    chunk = _CHUNK_BYTES // max(1, *(_bytes_of(trial.result) for trial in trials))
    if isinstance(trials[0].result, Deflection):  # a whole calculation at each station, not kept
        chunk //= _DEFLECTION_WORK
    analysis = grid.source.data["analyses"][grid.analysis]
    if isinstance(trials[0].result, MemberResult | FailurePath) and "cracking" in analysis:
        chunk = min(chunk, _SLOW_CHUNK)
    if any(isinstance(own.values, Drawn) and not own.vectorised for own in grid.inputs):
        chunk = min(chunk, 1024)
    return max(1, min(chunk, _LARGEST_CHUNK))


def plan_of(grid: Grid, outputs: Sequence[str] | None, chunk: int | None) -> Plan:
    trials = list(_trials(grid))
    _require_use(grid, trials)
    if chunk is None:
        chunk = _usual_chunk(grid, trials)
    chunk = _checks.count("chunk", chunk, 1, 1_000_000)
    if grid.count > chunk * _MOST_CHUNKS:
        raise InputError(
            f"sweep: {grid.count:,} cases make more than {_MOST_CHUNKS:,} chunks of {chunk:,}"
        )
    calculations = (own for trial in trials for own in trial.outputs.unconfirmed)
    symbols = dict.fromkeys(step.symbol for own in calculations for step in own.unconfirmed)
    notes = [f"unconfirmed, so check against the norm: {', '.join(symbols)}"] if symbols else []
    checks = any(trial.outputs.met is not None for trial in trials)
    return Plan(grid, _fields(grid, trials, outputs), checks, chunk, tuple(notes))
