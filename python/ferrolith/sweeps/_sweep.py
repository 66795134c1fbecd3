"""Runs a sweep, or what is left of it."""

from __future__ import annotations

import contextlib
import json
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from .. import _checks
from .._machine import require_memory, thread_count
from .._values import Record
from ..errors import InputError
from ..io import Case, load_case
from ..io._reading import validated
from ..io._sweep_entry import SweepEntry
from ..tables import _writers
from . import _cluster, _store
from ._grid import grid_of
from ._plan import FORMAT, Plan, plan_of, run_chunk

Progress = Callable[[int, int], None]


@dataclass(frozen=True, eq=False, kw_only=True)
class SweepResult(Record):
    """What `sweep` did.

    Attributes:
        table: The rows as an Arrow table; None if they went to a file.
        cases: How many there are.
        resumed: How many of them an earlier run had done.
        statuses: How many ended with each status.
        not_met: If the analysis makes a check: how many do not meet it, or have no result.
        notes: What the reader must know, such as the unconfirmed figures of a norm.
    """

    table: Any = field(repr=False)
    cases: int
    resumed: int
    statuses: Mapping[str, int]
    not_met: int
    notes: tuple[str, ...]


def _plain(value: Any) -> Any:
    """Arrays and ranges as the lists that a file would hold."""
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    return [*map(_plain, value)] if isinstance(value, list | tuple | range) else value


def _run(
    plan: Plan, chunks: Iterable[int], client: Any, threads: int | None
) -> Generator[tuple[int, Any], None, None]:
    if client is not None:
        return _cluster.on_cluster(client, plan, chunks, threads)
    return ((chunk, run_chunk(plan, chunk, threads)) for chunk in chunks)


def _complete(
    plan: Plan,
    chunks: Sequence[int],
    keep: Callable[[int, Any], None],
    client: Any,
    threads: int | None,
    progress: Progress | None,
) -> int:
    """Runs `chunks`, and gives the number of cases that were done before."""
    before = done = plan.grid.count - sum(stop - start for start, stop in map(plan.span, chunks))
    report = progress or (lambda done, total: None)
    report(done, plan.grid.count)
    with contextlib.closing(_run(plan, chunks, client, threads)) as finished:
        for chunk, batch in finished:
            keep(chunk, batch)
            report(done := done + len(batch), plan.grid.count)
    return before


def _summary(batches: Iterable[Any], write: Callable[[Any], None], resumed: int) -> SweepResult:
    statuses, not_met, remarked = Counter[str](), 0, 0
    first: dict[str, str] = {}
    for batch in batches:
        write(batch)
        statuses.update(
            {row["values"]: row["counts"] for row in batch["status"].value_counts().to_pylist()}
        )
        not_met += batch["met"].false_count if "met" in batch.schema.names else 0
        said, invalid = pc.not_equal(batch["message"], ""), pc.equal(batch["status"], "invalid")
        remarks = pc.and_not(said, invalid)
        remarked += remarks.true_count
        for kind, rows in (("invalid", pc.and_(said, invalid)), ("remark", remarks)):
            if kind not in first and (row := rows.index(True).as_py()) >= 0:
                first[kind] = f"case {batch['case'][row]}: {batch['message'][row]}"
    counts = {
        "invalid": f"{statuses['invalid']:,} invalid",
        "remark": f"{remarked:,} with a remark",
    }
    return SweepResult(
        table=None,
        cases=statuses.total(),
        resumed=resumed,
        statuses=dict(statuses),
        not_met=not_met,
        notes=tuple(f"{counts[kind]}, such as {first[kind]}" for kind in sorted(first)),
    )


def sweep(
    case: str | PathLike[str] | Case,
    output: str | PathLike[str] | None = None,
    *,
    settings: Mapping[str, Any] | None = None,
    chunk: int | None = None,
    client: Any = None,
    restart: bool = False,
    progress: Progress | None = None,
    threads: int | None = None,
) -> SweepResult:
    """Runs one analysis of a case file for every combination of some inputs: one row a case.

    A case whose input is invalid gets that status and a message, and the rest go on.

    Args:
        output: A .parquet, .csv or .tsv file for the rows, which are then not kept in memory.
            A run that was cut short goes on from where it stopped.
        settings: Keys of a case file's [sweep], in place of the file's own.
        chunk: How many cases to run and store at a time. It does not change the rows.
        client: A Dask `Client`, or a scheduler's address, to run the chunks on.
        restart: Discard what an unfinished run has done.
        progress: Called with the number of cases done and their total, after each chunk.
        threads: For each chunk: by default every core, or one on a cluster.
    """
    case = load_case(case) if isinstance(case, str | PathLike) else case
    _checks.instance("case", case, Case, "a case file's path, or what load_case gives")
    threads = None if threads is None else thread_count(threads)
    path = None if output is None else Path(output)
    if path is not None:
        _writers.kind_of(path, (".parquet", ".csv", ".tsv"))
    with _checks.located(str(case.path)):
        given = {**case._source.data.get("sweep", {}), **_plain(settings or {})}
        if not given:
            raise InputError("there is nothing to vary: add a [sweep.vary] table")
        with _checks.located("sweep"):
            entry = validated(SweepEntry, given)
        plan = plan_of(grid_of(case._source, entry), entry.outputs, chunk)
    table, count, notes = None, plan.grid.count, [*case.notes, *plan.notes]
    with _cluster.connected(client) as cluster:
        if path is None:
            columns = len(plan.fields) + len(plan.grid.inputs) + 6
            require_memory(8 * columns * count, "without an output file the sweep")
            kept: dict[int, Any] = {}
            resumed = _complete(
                plan, range(plan.chunks), kept.__setitem__, cluster, threads, progress
            )
            table = pa.Table.from_batches([kept[k] for k in range(plan.chunks)])
            result = _summary(table.to_batches(), lambda batch: None, resumed)
        else:
            fingerprint = plan.fingerprint(given)
            about = {"format": FORMAT, "version": plan.version, "fingerprint": fingerprint}
            with _store.opened(path, plan, fingerprint, restart) as store:
                if store.begun_by != plan.version:
                    _store.require_same_rows(store, threads)
                    notes.append(f"Ferrolith {store.begun_by} began this sweep: its rows are kept")
                metadata = {"ferrolith.sweep": json.dumps({**about, "begun_by": store.begun_by})}
                chunks = range(store.plan.chunks)
                left = [k for k in chunks if not store.holds(k)]
                resumed = _complete(store.plan, left, store.write, cluster, threads, progress)
                with _writers.table_writer(path, metadata, store.folder) as write:
                    result = _summary(map(store.read, chunks), write, resumed)
    return replace(result, table=table, notes=(*notes, *result.notes))
