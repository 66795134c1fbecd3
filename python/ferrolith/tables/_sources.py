"""Opens whatever holds a table: a file, by its content, or columns in memory."""

from __future__ import annotations

from collections.abc import Generator, Iterable, Iterator, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet

from ..errors import InputError
from ._header import Options, distinct, layout_of
from ._rows import BATCH, Reader, Rows
from ._text import open_text
from ._workbook import open_workbook

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def _column(name: str, values: Any) -> Any:
    if isinstance(values, pa.Array | pa.ChunkedArray):
        return values
    if isinstance(values, np.ndarray) and values.ndim != 1:
        raise InputError(f"column {name!r} has the shape {values.shape}: it must have one axis")
    try:
        return pa.array(values, from_pandas=True)
    except (pa.ArrowException, OverflowError):  # numbers and text mixed
        return pa.array([None if v is None else str(v) for v in values], pa.string())


def _arrow(forces: Any) -> Any:
    if hasattr(forces, "reset_index"):  # pandas, whose index may name the members
        index = [name for name in forces.index.names if name and name not in forces.columns]
        pairs = list((forces.reset_index(index) if index else forces).items())
    elif isinstance(forces, Mapping):
        single = {k for k, v in forces.items() if isinstance(v, str) or not np.iterable(v)}
        lengths = {name: len(values) for name, values in forces.items() if name not in single}
        if len(set(lengths.values())) > 1:
            raise InputError(f"the columns differ in length: {lengths}")
        count = next(iter(lengths.values()), 1)
        pairs = [(k, np.full(count, v) if k in single else v) for k, v in forces.items()]
    elif hasattr(forces, "__arrow_c_stream__"):
        return pa.table(forces)
    else:
        raise InputError(
            f"forces is a {type(forces).__name__}: it must be a path, a DataFrame, an Arrow table "
            "or a dict of arrays"
        )
    return pa.table([_column(*pair) for pair in pairs], names=[str(name) for name, _ in pairs])


def _numbered(batches: Iterable[Any]) -> Generator[Rows, None, None]:
    first = 1
    try:
        for batch in batches:
            yield Rows(batch.columns, np.arange(first, first + len(batch)))
            first += len(batch)
    except (pa.ArrowException, OSError) as error:
        raise InputError(f"is damaged after row {first - 1}: {error}") from None


def _typed(names: list[str], batches: Iterable[Any], count: int, options: Options) -> Reader:
    if options.header is not None and len(options.header) != len(names):
        raise InputError(f"has {len(names)} columns, but header names {len(options.header)}")
    layout = layout_of([options.header or names], options)
    layout = replace(layout, names=distinct(options.header or names))
    return Reader(layout, _numbered(batches), lambda: count, has_lines=False)


def _groups(path: Path) -> Iterator[Any]:
    with pyarrow.parquet.ParquetFile(path, buffer_size=1 << 20, pre_buffer=False) as file:
        for group in range(file.num_row_groups):  # one at a time, or Arrow reads far ahead
            yield from file.iter_batches(BATCH, [group])


def open_table(forces: Any, options: Options) -> Reader:
    if not isinstance(forces, str | PathLike):
        table = _arrow(forces)
        return _typed(table.column_names, table.to_batches(BATCH), len(table), options)
    path = Path(forces)
    try:
        if path.exists() and not path.is_file():
            raise InputError("is a folder or a pipe, not a file")
        with path.open("rb") as file:
            magic = file.read(4)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    if magic in _WORKBOOKS:
        return open_workbook(path, options)
    if magic != b"PAR1":
        return open_text(path, options)
    try:
        with pyarrow.parquet.ParquetFile(path) as parquet:
            names, count = parquet.schema_arrow.names, parquet.metadata.num_rows
    except (pa.ArrowException, OSError) as error:
        raise InputError(f"is a damaged Parquet file: {error}") from None
    return _typed(names, _groups(path), count, options)
