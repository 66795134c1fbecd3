"""Reads one sheet of an XLSX, XLS or ODS workbook. The sheet is held in memory whole."""

from __future__ import annotations

import re
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from .._extras import require
from ..errors import InputError
from ..io._fields import suggestion
from ._header import HEAD_ROWS, Options, best_row, layout_of
from ._rows import Reader, Rows

_MOST_BYTES = 500_000_000  # once unpacked
_MOST_CELLS = 20_000_000
_USED_RANGE = re.compile(rb'dimension ref="[A-Z]+\d+:([A-Z]+)(\d+)"')
_INSTEAD = "the most for a workbook: save the table as CSV, which has no limit"


def _refuse_if_huge(path: Path) -> None:
    size, cells = path.stat().st_size, 0
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            size = sum(item.file_size for item in archive.infolist())
            for name in (name for name in archive.namelist() if "worksheets/" in name):
                with archive.open(name) as sheet:
                    used = _USED_RANGE.search(sheet.read(4096))
                if used:
                    width = sum((c - 64) * 26**k for k, c in enumerate(reversed(used[1])))
                    cells = max(cells, width * int(used[2]))
    if size > _MOST_BYTES:
        raise InputError(f"holds more than {_MOST_BYTES // 10**6} MB, {_INSTEAD}")
    if cells > _MOST_CELLS:
        raise InputError(f"has a sheet that spans more than {_MOST_CELLS:,} cells, {_INSTEAD}")


def _shown(cell: Any) -> str:
    return str(
        int(cell) if type(cell) is float and cell.is_integer() and abs(cell) < 1e15 else cell
    )


def _head(sheet: Any) -> list[list[str]]:
    rows = sheet.to_python(skip_empty_area=False, nrows=HEAD_ROWS)
    return [[_shown(cell) for cell in row] for row in rows]


def _chosen(book: Any, options: Options) -> Any:
    names = book.sheet_names
    if options.sheet is not None:
        if options.sheet not in names:
            raise InputError(f"has no sheet {options.sheet!r}; {suggestion(options.sheet, names)}")
        return book.get_sheet_by_name(options.sheet)
    if len(names) == 1:
        return book.get_sheet_by_name(names[0])
    scores = {name: best_row(_head(book.get_sheet_by_name(name)), options)[0] for name in names}
    best = max(scores, key=lambda name: scores[name])
    fitting = [name for name in names if scores[name] >= min(2, scores[best])]
    if len(fitting) > 1 and (scores[best] or options.header):
        raise InputError(f"has forces on several sheets: choose with --sheet, of {fitting}")
    return book.get_sheet_by_name(best)


def _rows(cells: Sequence[Sequence[Any]], width: int, first: int) -> Rows:
    columns, mixed = [], {}
    for k in range(width):
        own = [row[k] if k < len(row) else "" for row in cells]
        numbers = np.array([c if type(c) in (float, int) else np.nan for c in own], float)
        absent = np.isnan(numbers)
        if own.count("") == np.count_nonzero(absent) < len(own):
            columns.append(pa.array(numbers, mask=absent))
        else:
            columns.append(pa.array(map(_shown, own), pa.string()))
            mixed[k] = numbers
    return Rows(columns, np.arange(first, first + len(cells)), numbers=mixed)


def open_workbook(path: Path, options: Options) -> Reader:
    calamine = require("python_calamine", "tables")
    try:
        _refuse_if_huge(path)
        with path.open("rb") as file:  # by its content, since the name often lies
            sheet = _chosen(calamine.CalamineWorkbook.from_filelike(file), options)
    except (calamine.CalamineError, zipfile.BadZipFile) as error:
        raise InputError(f"is a damaged or protected workbook ({error}): save it again") from None
    layout = layout_of([options.header] if options.header else _head(sheet), options)
    start = 0 if options.header else layout.start
    cells = sheet.to_python(skip_empty_area=False)[start:]
    if cells and len(cells[0]) != len(layout.cells):
        raise InputError(f"has {len(cells[0])} columns, but header names {len(layout.cells)}")
    rows = _rows(cells, len(layout.cells), start + 1)
    return Reader(layout, (batch for batch in [rows]), lambda: len(rows.lines))
