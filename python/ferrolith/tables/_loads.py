"""Turns rows as they were written into members, load cases and forces in N and mm."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from .._values import Array
from ._conventions import FORCES
from ._header import Layout, Options, folded, is_header
from ._numbers import Numbers
from ._rows import Reader, Rows, as_text, flags


@dataclass(frozen=True)
class Loads:
    """A batch of rows, understood.

    Attributes:
        written: The numbers of each column of forces, with the file's own units and signs.
        labels: The "member", "case" and "section" of each row, if the table has them.
        faults: What is wrong with a row, by its index.
    """

    rows: Rows
    written: Mapping[int, Array]
    forces: Mapping[str, Array]
    labels: Mapping[str, Any]
    envelope: NDArray[np.bool_]
    faults: dict[int, str]


def _without_gaps(
    rows: Rows, suspects: list[int], layout: Layout, options: Options
) -> tuple[Rows, int | None]:
    """Leaves out blank rows and the header printed again. Gives the line of any other header.

    The `suspects` are the rows in which no force is a number.
    """
    cells = [pc.utf8_trim_whitespace(as_text(column.take(suspects))) for column in rows.columns]
    gap = np.logical_and.reduce([flags(pc.equal(column, "")) for column in cells])
    filled, other = np.flatnonzero(~gap), None
    texts = zip(*(column.take(filled).to_pylist() for column in cells), strict=True)
    for index, row in zip(filled.tolist(), texts, strict=True):
        gap[index] = tuple(map(folded, row)) in layout.rows
        if not gap[index] and other is None and is_header(row, layout, options):
            other = int(rows.lines[suspects[index]])
    kept = np.ones(len(rows.lines), bool)
    kept[np.array(suspects)[gap]] = False
    kept[list(rows.faults)] = True
    return rows.where(kept), other


def _labels(rows: Rows, layout: Layout) -> dict[str, Any]:
    labels = {}
    if "key" in layout.roles:
        key = as_text(rows.columns[layout.roles["key"]])
        labels["member"] = pc.replace_substring_regex(key, "(?s)/.*", "")
        labels["case"] = pc.replace_substring_regex(key, r"^([^/]*/){1,2}|\s*\(C\)\s*$", "")
    for role in ("member", "case", "section"):
        if role in layout.roles:
            labels[role] = as_text(rows.columns[layout.roles[role]])
    return {role: pc.utf8_trim_whitespace(column) for role, column in labels.items()}


def _filled_down(members: Any, last: str) -> Any:
    named = pc.if_else(pc.equal(members, ""), pa.scalar(None, pa.string()), members)
    return pc.fill_null_forward(named).fill_null(last)


def loads_of(reader: Reader, options: Options, signs: Mapping[str, int]) -> Iterator[Loads]:
    layout, last = reader.layout, ""
    other: int | None = None
    numbers = Numbers(options.decimal, reader.delimiter)
    columns = [layout.roles[force] for force in layout.sizes]
    for rows in reader.batches:
        numbers.settle(rows, columns)
        read = {k: numbers.read(rows, k) for k in columns}
        suspects = sorted(set.intersection(*(set(reasons) for _, reasons in read.values())))
        # A blank row is no load; but in a table with no lines it is a row of missing values.
        if suspects and reader.has_lines:
            rows, found = _without_gaps(rows, suspects, layout, options)
            other = other or found
            read = {k: numbers.read(rows, k) for k in columns}
        if not (count := len(rows.lines)):
            continue
        faults: dict[int, str] = {}
        for k, (_, reasons) in read.items():
            for index, reason in reasons.items():
                before = f"{faults[index]}; " if index in faults else ""
                faults[index] = f"{before}{layout.names[k]} {reason}"
        faults.update(rows.faults)
        if other is not None:  # its columns or units may differ, so nothing after it is trusted
            fault = f"another header begins on line {other}: check that table on its own"
            faults |= dict.fromkeys(np.flatnonzero(rows.lines >= other).tolist(), fault)
        forces = {force: np.zeros(count) for force in FORCES if force not in layout.sizes}
        for force, size in layout.sizes.items():
            forces[force] = read[layout.roles[force]][0] * (size * (signs[force] or 1))
        labels = _labels(rows, layout)
        if options.convention.grouped and "member" in labels:
            labels["member"] = _filled_down(labels["member"], last)
            last = labels["member"][-1].as_py()
        envelope = np.zeros(count, bool)
        for k in layout.envelopes:
            marks = as_text(rows.columns[k])
            envelope |= flags(pc.match_substring_regex(marks, r"(?i)^\s*(max|min)(imum)?\b"))
        written = {k: values for k, (values, _) in read.items()}
        yield Loads(rows, written, forces, labels, envelope, faults)
