"""Reads delimited text in blocks.

A block in which each line is one whole row goes to Arrow's parser. Any other is split line by
line, so that a broken row keeps its number and cannot swallow those after it.
"""

from __future__ import annotations

import csv
import itertools
import re
from collections.abc import Generator, Iterator, Sequence
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv

from ..errors import InputError
from . import _encoding
from ._header import HEAD_ROWS, Layout, Options, best_row, layout_of
from ._rows import Reader, Rows

_DELIMITERS = ("\t", ";", ",", "|", " ")  # a space stands for any run of blanks
_MOST_LINES_OF_A_ROW = 20
_UNCLOSED = "a quote is not closed"
_RECORDED = {4: ("P", "Mz", "My", "T"), 5: ("time", "P", "Mz", "My", "T")}


def _quoted(text: str, delimiter: str) -> list[str] | None:
    try:
        rows = list(csv.reader([text], delimiter=delimiter, strict=True, skipinitialspace=True))
    except csv.Error:
        return None
    return rows[0]


def _row_at(
    lines: Sequence[str], at: int, delimiter: str, width: int | None
) -> tuple[list[str], int, bool]:
    """The cells of the row that begins on a line, its number of lines, and whether it is sound."""
    line = lines[at]
    if delimiter == " ":
        return re.findall(r"\S+(?:\s+[(\[][^)\]]*[)\]])?" if "(" in line else r"\S+", line), 1, True
    if '"' not in line:
        return line.split(delimiter), 1, True
    for count in range(1, min(_MOST_LINES_OF_A_ROW, len(lines) - at) + 1):
        cells = _quoted("\n".join(lines[at : at + count]), delimiter)
        if cells is None and count == 1:  # blanks after a closing quote are harmless
            cells = _quoted(re.sub(f'" +(?={re.escape(delimiter)}|$)', '"', line), delimiter)
        if cells is not None:
            # Two stray quotes would make one cell of whole rows.
            swallows = any("\n" in c and c.count(delimiter) >= (width or 99) - 1 for c in cells)
            if count == 1 or (width in (None, len(cells)) and not swallows):
                return cells, count, True
            break
    return line.split(delimiter), 1, False


def _head(lines: Sequence[str], delimiter: str) -> tuple[list[list[str]], list[int]]:
    """The first rows, and the index of the line after each."""
    rows: list[list[str]] = []
    ends = [0]
    while ends[-1] < len(lines) and len(rows) < HEAD_ROWS:
        cells, count, _ = _row_at(lines, ends[-1], delimiter, None)
        rows.append(cells)
        ends.append(ends[-1] + count)
    return rows, ends[1:]


def _recorder_names(rows: list[list[str]]) -> Sequence[str]:
    """The columns of an OpenSees section recorder, where their number tells."""
    first = np.array([row[0] for row in rows if re.fullmatch(r"[\d.]+(e[-+]?\d+)?", row[0])])
    try:
        like_time = len(first) == len(rows) > 1 and np.all(np.diff(first.astype(float)) > 0)
    except ValueError:
        like_time = False
    width = len(rows[0])
    if width not in _RECORDED or (width == 4 and like_time):
        raise InputError(
            f"has {width} columns and no names, which does not tell which is which: give them "
            "with --header, such as time,P,Mz or P,Mz,My,T"
        )
    return _RECORDED[width]


def _layout(lines: Sequence[str], options: Options) -> tuple[Layout, str, int, list[str]]:
    """With the delimiter, the number of lines before the data, and notes."""
    heads = {delimiter: _head(lines, delimiter) for delimiter in _DELIMITERS}
    scores = {d: best_row(rows, options)[0] for d, (rows, _) in heads.items()}
    filled = {d: [row for row in rows if any(row)] for d, (rows, _) in heads.items()}
    widths = {d: max(map(len, rows), default=0) for d, rows in filled.items()}
    delimiter = max(_DELIMITERS, key=lambda d: (scores[d], d != " " and widths[d] > 1))
    names, notes = options.header, []
    if names is not None or (options.convention.bare and not scores[delimiter] and filled[" "]):
        delimiter = next((d for d in _DELIMITERS if widths[d] > 1), " ")
        names = names or _recorder_names(filled[delimiter])
        notes.append(f"the columns are read as {', '.join(names)}")
        return layout_of([names], options), delimiter, 0, notes
    rows, ends = heads[delimiter]
    layout = layout_of(rows, options)
    return layout, delimiter, ends[layout.start - 1], notes


def _regular(block: bytes, first: int, delimiter: str, width: int) -> Rows | None:
    if delimiter == " ":
        block = block.replace(b" \n", b"\n")
        if b"  " in block or b"\n " in block or b"\t" in block or block.startswith(b" "):
            return None
    elif b'"' in block and (block.count(b'"') % 2 or f'{delimiter} "'.encode() in block):
        return None
    names = [str(k) for k in range(width)]
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(block),
            pyarrow.csv.ReadOptions(column_names=names, block_size=len(block) + 1),
            pyarrow.csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()), check_utf8=False
            ),
        )
    except pa.ArrowInvalid:
        return None
    if len(table) != np.count_nonzero(np.frombuffer(block, np.uint8) == ord("\n")):
        return None
    columns = [column.combine_chunks() for column in table.columns]
    return Rows(columns, np.arange(first, first + len(table)))


def _irregular(
    block: bytes, first: int, delimiter: str, layout: Layout, last: bool
) -> tuple[Rows, int, bytes]:
    """The rows, the lines that they take, and the start of a row that the next block may end."""
    lines, width = block.decode().split("\n")[:-1], len(layout.cells)
    named = max(k for k, cell in enumerate(layout.cells) if cell) + 1
    rows: list[list[str]] = []
    starts, faults, at = [], {}, 0
    while at < len(lines):
        cells, count, sound = _row_at(lines, at, delimiter, width)
        if not sound and not last and len(lines) - at < _MOST_LINES_OF_A_ROW:
            break
        if not sound:
            faults[len(rows)] = f"{_UNCLOSED}: {lines[at][:1000]}"
        elif len(cells) != width and "".join(cells[0 if len(cells) < named else named :]).strip():
            # A cell too many or too few shifts the others, so no number of this row is trusted.
            faults[len(rows)] = f"has {len(cells)} cells, not {named}: {lines[at][:1000]}"
        rows.append(cells if len(cells) == width else (cells + [""] * width)[:width])
        starts.append(first + at)
        at += count
    columns = [pa.array([row[k] for row in rows], pa.string()) for k in range(width)]
    rest = "".join(f"{line}\n" for line in lines[at:]).encode()
    return Rows(columns, np.array(starts, np.int64), faults), at, rest


def _batches(
    blocks: Iterator[bytes], first: int, delimiter: str, layout: Layout
) -> Generator[Rows, None, None]:
    rest = b""
    for block in itertools.chain(blocks, [None]):
        data, rest = rest + (block or b""), b""
        if not data:
            continue
        rows = _regular(data, first, delimiter, len(layout.cells))
        if rows is None:
            rows, count, rest = _irregular(data, first, delimiter, layout, block is None)
        else:
            count = len(rows.lines)
        first += count
        yield rows


def open_text(path: Path, options: Options) -> Reader:
    encoding, notes = _encoding.encoding_of(path, options.encoding)
    blocks = _encoding.blocks(path, encoding)
    start = next(blocks, b"")
    if not start.strip():
        raise InputError("is empty")
    lines = [line.decode() for line in start.split(b"\n", 2 * HEAD_ROWS)[:-1]]
    layout, delimiter, skipped, more = _layout(lines, options)
    data = itertools.chain([start.split(b"\n", skipped)[-1]], blocks)
    return Reader(
        layout,
        _batches(data, skipped + 1, delimiter, layout),
        lambda: sum(block.count(b"\n") for block in _encoding.blocks(path, encoding)) - skipped,
        (*notes, *more),
        delimiter,
    )
