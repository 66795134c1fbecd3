"""What every reader gives: a layout, and the rows in batches."""

from __future__ import annotations

from collections.abc import Callable, Generator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from .._values import Array
from ._header import Layout

BATCH = 1 << 16


@dataclass(frozen=True)
class Rows:
    """Some rows of a table, as they were written.

    Attributes:
        columns: Arrow arrays.
        lines: Where each row begins, counted from 1.
        faults: Why a row could not be split into cells, by its index.
        numbers: Of a workbook's columns of text and numbers mixed, the numbers; NaN for text.
    """

    columns: list[Any]
    lines: NDArray[np.int64]
    faults: Mapping[int, str] = field(default_factory=dict)
    numbers: Mapping[int, Array] = field(default_factory=dict)

    def where(self, kept: NDArray[np.bool_]) -> Rows:
        places, mask = np.cumsum(kept) - 1, pa.array(kept)
        return Rows(
            [column.filter(mask) for column in self.columns],
            self.lines[kept],
            {int(places[k]): fault for k, fault in self.faults.items() if kept[k]},
            {k: numbers[kept] for k, numbers in self.numbers.items()},
        )


@dataclass(frozen=True)
class Reader:
    """An open table.

    Attributes:
        count: Gives the number of rows, or a little more; it may read the file to do so.
        delimiter: Of a text file.
        has_lines: Whether people lay it out, so that a blank row is only a gap.
    """

    layout: Layout
    batches: Generator[Rows, None, None]
    count: Callable[[], int]
    notes: tuple[str, ...] = ()
    delimiter: str | None = None
    has_lines: bool = True


def is_text(column: Any) -> bool:
    return bool(pa.types.is_string(column.type) or pa.types.is_large_string(column.type))


def as_text(column: Any) -> Any:
    """Any column as strings, with no nulls."""
    try:
        return column.cast(pa.string()).fill_null("")
    except pa.ArrowException:
        return pa.array(["" if v is None else str(v) for v in column.to_pylist()], pa.string())


def flags(column: Any) -> NDArray[np.bool_]:
    found: NDArray[np.bool_] = column.fill_null(False).to_numpy(zero_copy_only=False)
    return found
