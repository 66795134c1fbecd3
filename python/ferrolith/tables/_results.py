"""The rows of a check as they are written back: the input's columns, then the results."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pyarrow as pa

from .._status import Limit, Status
from ._header import Layout, distinct
from ._loads import Loads
from ._rows import is_text
from ._solving import Verdicts

ENVELOPE = "an envelope row: its forces may not act together"
_STATUSES, _LIMITS = (pa.array([str(word) for word in words]) for words in (Status, Limit))


def status_columns(status: Any, governs: Any) -> dict[str, Any]:
    """The words for the core's codes."""
    return {"status": _STATUSES.take(status), "governs": _LIMITS.take(governs)}


def message_column(messages: Mapping[int, str], count: int) -> Any:
    places = np.zeros(count, np.int32)
    places[list(messages)] = np.arange(1, len(messages) + 1)
    return pa.array(["", *messages.values()]).take(places)


def result_columns(
    loads: Loads, found: Verdicts, names: Sequence[str], sections: Any
) -> dict[str, Any]:
    for row in np.flatnonzero(loads.envelope).tolist():
        found.say(row, ENVELOPE)
    numbers = {name: pa.array(values, from_pandas=True) for name, values in found.numbers.items()}
    return {
        "line": pa.array(loads.rows.lines, pa.int64()),
        "section": pa.array(["", *names]).take(sections + 1),
        "utilisation": numbers.pop("utilisation"),
        **status_columns(found.status, found.governs),
        **numbers,
        "met": pa.array(found.met),
        "message": message_column(found.messages, len(sections)),
    }


def _numbers_or_text(values: Any, text: Any) -> Any:
    """For a sheet, whose cells each have a type: a cell that is no number stays as it was."""
    kinds = pa.array(np.isnan(values).astype(np.int8))
    return pa.UnionArray.from_sparse(kinds, [pa.array(values), text])


def written_back(loads: Loads, layout: Layout, results: Mapping[str, Any], kind: str) -> Any:
    columns = list(loads.rows.columns)
    if kind == ".xlsx":
        for k, values in {**loads.rows.numbers, **loads.written}.items():
            columns[k] = _numbers_or_text(values, columns[k]) if is_text(columns[k]) else columns[k]
    elif kind not in (".csv", ".tsv"):
        for k, values in loads.written.items():
            columns[k] = pa.array(values, from_pandas=True) if is_text(columns[k]) else columns[k]
    own = (f"{name} (input)" if name.casefold() in results else name for name in layout.names)
    names = distinct([*results, *own])[len(results) :]
    return pa.record_batch([*columns, *results.values()], names=[*names, *results])
