"""Writes a table in batches. The file takes its name only when it is whole."""

from __future__ import annotations

import codecs
import contextlib
import csv
import io
import math
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import IO, Any

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.parquet

from .._extras import require
from ..errors import InputError
from ..io._writing import whole_or_absent
from ._rows import as_text, is_text

MOST_SHEET_ROWS = 1_048_575
_MOST_CELL_LETTERS = 32_767
_FORMULA = r"^([=@]|[-+].*[(|!])"
Write = Callable[[Any], None]


def kind_of(path: Path, kinds: tuple[str, ...]) -> str:
    if (kind := path.suffix.lower()) not in kinds:
        raise InputError(f"{path}: the output's name must end in {', '.join(kinds)}")
    if path.is_dir() or not path.absolute().parent.is_dir():
        raise InputError(f"{path}: is a folder, or lies in one that does not exist")
    return kind


def require_sheet_room(rows: int) -> None:
    if rows > MOST_SHEET_ROWS:
        raise InputError(
            f"has more than {MOST_SHEET_ROWS:,} rows, the most for a sheet: write CSV or Parquet"
        )


def _bytes_of(column: Any) -> bytes:
    return bytes(column.buffers()[2] or b"")


def _for_csv(column: Any) -> Any:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    if pa.types.is_list(column.type):
        return pc.binary_join(column.cast(pa.list_(pa.string())), " ")
    if pa.types.is_primitive(column.type):
        return column
    column = column if is_text(column) else as_text(column)
    data = _bytes_of(column)
    if any(sign in data for sign in b"=@(|!"):
        return pc.replace_substring_regex(column, _FORMULA, r"'\1", max_replacements=1)
    return column


@contextlib.contextmanager
def _text(file: IO[bytes], delimiter: str) -> Iterator[Write]:
    def write(batch: Any) -> None:
        batch = pa.record_batch([_for_csv(c) for c in batch.columns], names=batch.schema.names)
        texts = [_bytes_of(column) for column in batch.columns if is_text(column)]
        if not file.tell():
            line = io.StringIO()
            names = _for_csv(pa.array(batch.schema.names)).to_pylist()
            csv.writer(line, delimiter=delimiter, lineterminator="\n").writerow(names)
            # Without the mark Excel reads UTF-8 as the local code page.
            plain = line.getvalue().isascii() and all(data.isascii() for data in texts)
            file.write((b"" if plain else codecs.BOM_UTF8) + line.getvalue().encode())
        quoted = any(sign in data for data in texts for sign in f'{delimiter}"\r\n'.encode())
        options = pyarrow.csv.WriteOptions(
            include_header=False,
            batch_size=8192,
            delimiter=delimiter,
            quoting_style="needed" if quoted else "none",
        )
        pyarrow.csv.write_csv(batch, file, options)

    yield write


@contextlib.contextmanager
def _parquet(file: IO[bytes], metadata: Mapping[str, str]) -> Iterator[Write]:
    with contextlib.ExitStack() as stack:
        writers: list[Any] = []

        def write(batch: Any) -> None:
            if not writers:
                schema = batch.schema.with_metadata(metadata)
                words = [field.name for field in schema if is_text(field)]
                writer = pyarrow.parquet.ParquetWriter(file, schema, use_dictionary=words)
                writers.append(stack.enter_context(writer))
            writers[0].write_batch(batch)

        yield write


@contextlib.contextmanager
def _workbook(file: IO[bytes]) -> Iterator[Write]:
    options = {"constant_memory": True, "use_zip64": True}
    with require("xlsxwriter", "tables").Workbook(file, options) as book:
        sheet, row = book.add_worksheet("results"), 0
        sheet.freeze_panes(1, 0)

        def write(batch: Any) -> None:
            nonlocal row
            require_sheet_room(max(row - 1, 0) + len(batch))
            rows = zip(*(column.to_pylist() for column in batch.columns), strict=True)
            for cells in [*([] if row else [batch.schema.names]), *rows]:
                for k, cell in enumerate(cells):
                    if isinstance(cell, bool):
                        sheet.write_boolean(row, k, cell)
                    elif isinstance(cell, int | float) and math.isfinite(cell) and cell < 1e15:
                        sheet.write_number(row, k, cell)
                    elif cell is not None and cell != "":
                        sheet.write_string(row, k, str(cell)[:_MOST_CELL_LETTERS])
                row += 1

        yield write


@contextlib.contextmanager
def table_writer(
    path: Path, metadata: Mapping[str, str], folder: Path | None = None
) -> Iterator[Write]:
    """Gives a function that takes record batches. Only Parquet holds the `metadata`."""
    kind = path.suffix.lower()
    try:
        with whole_or_absent(path, folder) as file:
            if kind == ".parquet":
                writer = _parquet(file, metadata)
            else:
                delimiter = "\t" if kind == ".tsv" else ","
                writer = _workbook(file) if kind == ".xlsx" else _text(file, delimiter)
            with writer as write:
                yield write
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror or error}") from None
