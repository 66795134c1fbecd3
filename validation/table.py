"""Reads a CSV file of tests, and accounts for each of its rows."""

from __future__ import annotations

import codecs
import csv
import io
import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

T = TypeVar("T")

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


class DataError(Exception):
    """A file cannot be read as what it should be."""


@dataclass(frozen=True)
class Row:
    """One line of a file. `label` is the number that the compilers gave it."""

    place: str
    label: int
    cells: Mapping[str, str]

    def fault(self, column: str, rule: str) -> DataError:
        return DataError(f"{self.place}: {column} = {self.cells[column]!r}: {rule}")

    def blank(self, column: str) -> bool:
        return not self.cells[column]

    def signed(self, column: str) -> float:
        text = self.cells[column]
        if not _NUMBER.fullmatch(text) or not math.isfinite(float(text)):
            raise self.fault(column, "must be a number, written like 1234.5")
        return float(text)

    def magnitude(self, column: str) -> float:
        if self.signed(column) < 0:
            raise self.fault(column, "must not be negative")
        return self.signed(column)

    def positive(self, column: str) -> float:
        if self.signed(column) <= 0:
            raise self.fault(column, "must be positive")
        return self.signed(column)

    def below(self, column: str, most: float) -> float:
        """A positive length that must fit within another."""
        if self.positive(column) >= most:
            raise self.fault(column, f"must be under {most:g}")
        return self.positive(column)

    def within(self, column: str, least: float, most: float) -> float:
        """Outside such a range a slip of units is assumed."""
        if not least <= self.signed(column) <= most:
            raise self.fault(column, f"must be from {least:g} to {most:g}")
        return self.signed(column)

    def count(self, column: str) -> int:
        if not self.magnitude(column).is_integer():
            raise self.fault(column, "must be a whole number")
        return int(self.magnitude(column))

    def choice(self, column: str, options: Iterable[str]) -> str:
        spellings = {option.casefold(): option for option in options}
        if self.cells[column].casefold() not in spellings:
            raise self.fault(column, f"must be one of {', '.join(spellings.values())}")
        return spellings[self.cells[column].casefold()]


@dataclass(frozen=True)
class Excluded:
    """Why a row is left out."""

    reason: str


@dataclass(frozen=True)
class Dataset(Generic[T]):
    """A file's rows: each is one of the `specimens`, or listed under its reason in `excluded`."""

    rows: int
    specimens: tuple[T, ...]
    excluded: Mapping[str, tuple[int, ...]]


def read_dataset(
    path: Path, key: str, columns: Iterable[str], specimen_of: Callable[[Row], T | Excluded]
) -> Dataset[T]:
    """Turns each row into a specimen or an exclusion. `key` is the column that numbers the rows."""
    rows = _rows(path, key, columns)
    specimens: list[T] = []
    excluded: dict[str, tuple[int, ...]] = {}
    for row in rows:
        found = specimen_of(row)
        if isinstance(found, Excluded):
            excluded[found.reason] = (*excluded.get(found.reason, ()), row.label)
        else:
            specimens.append(found)
    return Dataset(len(rows), tuple(specimens), excluded)


def _text(path: Path) -> str:
    try:
        raw = path.read_bytes()
    except OSError as error:
        raise DataError(f"{path}: cannot be read: {error.strerror}") from None
    wide = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = raw.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise DataError(f"{path}: is not UTF-8 text; save it as CSV in UTF-8")
    return text


def _rows(path: Path, key: str, columns: Iterable[str]) -> list[Row]:
    text = _text(path)
    delimiter = max(",;\t", key=text.lstrip().partition("\n")[0].count)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        lines = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise DataError(f"{path}, line {reader.line_num}: {error}") from None
    lines = [(number, cells) for number, cells in lines if any(cells)]
    if len(lines) < 2:
        raise DataError(f"{path}: has no rows under a header")
    wanted = [key, *columns]
    spellings = {name.casefold(): name for name in wanted}
    header = [spellings.get(name.casefold(), name) for name in lines[0][1]]
    if missing := [name for name in wanted if name not in header]:
        raise DataError(
            f"{path}: the first line must name the columns, but lacks {', '.join(missing)}"
        )
    if twice := [name for name in wanted if header.count(name) > 1]:
        raise DataError(f"{path}: has the column {', '.join(twice)} twice")
    rows: dict[int, Row] = {}
    for number, cells in lines[1:]:
        place = f"{path}, line {number}"
        if len(cells) != len(header):
            raise DataError(f"{place}: has {len(cells)} cells under {len(header)} headings")
        named = dict(zip(header, cells, strict=True))
        row = Row(place, Row(place, 0, named).count(key), named)
        if row.label in rows:
            raise row.fault(key, "is used twice")
        rows[row.label] = row
    return list(rows.values())
