"""Numbers as people write them. One file has one decimal mark, and 1,250 is never guessed at."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from .._values import Array
from ..errors import InputError
from ._rows import Rows, as_text, flags, is_text

_OTHER = {".": ",", ",": "."}
_WORDS = {".": "point", ",": "comma"}
_EVIDENCE_ROWS = 2000
_MINUSES = str.maketrans("\u2212\u2013", "--")


def _count(columns: Sequence[Any], pattern: str) -> int:
    return sum(pc.sum(pc.match_substring_regex(c, pattern)).as_py() or 0 for c in columns)


def _proofs(columns: Sequence[Any], mark: str) -> int:
    """How many cells have `mark` where it cannot part thousands."""
    m, o = re.escape(mark), re.escape(_OTHER[mark])
    forms = (
        rf"\d+{m}(\d{{1,2}}|\d{{4,}})",
        rf"(0?|\d{{4,}}){m}\d+",
        rf"\d+{m}\d*[eE][-+]?\d+",
        rf"\d+([{o} '\x{{a0}}\x{{202f}}]\d{{3}})+{m}\d+",
    )
    return _count(columns, rf"^\s*[-+(\x{{2212}}]?({'|'.join(forms)})[-)]?\s*$")


class Numbers:
    """Reads the forces of one table. It settles the decimal mark at the first that it meets."""

    def __init__(self, given: str | None, delimiter: str | None) -> None:
        self.mark, self.certain, self.delimiter = given, given is not None, delimiter

    def settle(self, rows: Rows, forces: Sequence[int]) -> None:
        if self.mark is not None:
            return
        own = [_text_cells(rows, k) for k in forces if is_text(rows.columns[k])]
        others = [_text_cells(rows, k) for k, column in enumerate(rows.columns) if is_text(column)]
        for columns in ([column[:_EVIDENCE_ROWS] for column in own], own):
            points, commas = (_proofs(columns, mark) for mark in ".,")
            if points or commas:
                self.mark = "." if points >= commas else ","
                return
        unsure = {m: _count(own, rf"^\s*\S?\d+{re.escape(m)}\d{{3}}[-)]?\s*$") for m in ".,"}
        if not any(unsure.values()):
            return
        mark = max(unsure, key=lambda mark: unsure[mark])
        # A comma elsewhere proves the mark. A point may be that of a name, such as 1.2.
        usual = {",": ".", " ": ".", ";": ","}.get(self.delimiter or "")
        all_marked = not _count(own, r"^\s*\S?\d+\s*$") and not unsure[_OTHER[mark]]
        if mark == usual or (_proofs(others, mark) if mark == "," else all_marked):
            self.mark = mark
            return
        pattern = rf"\d{re.escape(mark)}\d{{3}}"
        texts = (as_text(rows.columns[k]) for k in forces if is_text(rows.columns[k]))
        marked = ((c, flags(pc.match_substring_regex(c, pattern))) for c in texts)
        at, cell = min((m.argmax(), c[int(m.argmax())].as_py()) for c, m in marked if m.any())
        raise InputError(
            f"line {rows.lines[at]}: the {_WORDS[mark]} of {cell!r} may mark decimals or "
            "thousands, and nothing in the file tells: give --decimal point or --decimal comma"
        )

    def read(self, rows: Rows, k: int) -> tuple[Array, dict[int, str]]:
        """The column's numbers, and for each that is NaN what is wrong with its cell."""
        column, reasons = rows.columns[k], dict[int, str]()
        if pa.types.is_floating(column.type) or pa.types.is_integer(column.type):
            values = column.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False)
        elif pa.types.is_decimal(column.type):
            values = column.cast(pa.float64()).to_numpy(zero_copy_only=False)
        else:
            values = self._of_text(as_text(column), rows.numbers.get(k), reasons)
        wrong = np.flatnonzero(~(np.abs(values) < 1e50))
        if len(wrong):
            values = np.where(np.abs(values) < 1e50, values, np.nan)
            for index, cell in zip(wrong.tolist(), column.take(wrong).to_pylist(), strict=True):
                empty = cell is None or not str(cell).strip()
                cause = reasons.get(index, "is not a finite number")
                reasons[index] = "is empty" if empty else f"= {cell!r} {cause}"
        return values, reasons

    def _of_text(self, text: Any, known: Array | None, reasons: dict[int, str]) -> Array:
        mark = self.mark or "."
        plain = text
        if mark == ",":
            plain = pc.replace_substring(pc.replace_substring(text, ".", "?"), ",", ".")
        try:
            values: Array = plain.cast(pa.float64()).to_numpy()
            return values if known is None else np.where(np.isnan(known), values, known)
        except pa.ArrowInvalid:
            plain = pc.utf8_trim_whitespace(plain)
        sound = pc.match_substring_regex(plain, r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$")
        values = pc.if_else(sound, plain, "nan").cast(pa.float64()).to_numpy().copy()
        if known is not None:
            values = np.where(np.isnan(known), values, known)
        odd = np.flatnonzero(np.isnan(values))
        for index, cell in zip(odd.tolist(), text.take(odd).to_pylist(), strict=True):
            try:
                values[index] = self._spelled_out(cell, mark)
            except ValueError as error:
                reasons[index] = str(error)
        return values

    def _spelled_out(self, cell: str, mark: str) -> float:
        """A number with its thousands parted, or with a printer's or an accountant's minus."""
        if re.search(r"[^\W\d_eE]|[\u00b2\u00b3\u00b9\u2070-\u209f]", cell):
            raise ValueError("is not a number")
        cell = unicodedata.normalize("NFKC", cell).translate(_MINUSES).strip()
        cell = re.sub(r"^\((\d.*)\)$|^(\d.*)-$", r"-\1\2", cell)
        m, o = re.escape(mark), re.escape(_OTHER[mark])
        grouped = rf"[1-9]\d{{0,2}}([{o} '\u2019])\d{{3}}(?:\1\d{{3}})*"
        found = re.fullmatch(rf"[-+]?(?:{grouped}|\d+)({m}\d*)?(?:[eE][-+]?\d+)?", cell, re.ASCII)
        if not found:
            stray = re.fullmatch(rf"[-+]?\d*{o}\d+", cell)
            rule = f"is not a number with a decimal {_WORDS[mark]}, as the others are"
            raise ValueError(rule if stray else "is not a number")
        if cell.count(_OTHER[mark]) == 1 and not found[2] and not self.certain:
            raise ValueError("may have decimals or thousands: give --decimal point or comma")
        return float((cell.replace(found[1], "") if found[1] else cell).replace(mark, "."))


def _text_cells(rows: Rows, k: int) -> Any:
    column = rows.columns[k]
    return column.filter(pa.array(np.isnan(rows.numbers[k]))) if k in rows.numbers else column
