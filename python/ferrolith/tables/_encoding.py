"""Tells a text file's encoding, and reads it as blocks of whole UTF-8 lines."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from pathlib import Path

from .._extras import require
from ..errors import InputError
from ..io._reading import marked_encoding

BLOCK = 1 << 21
LONGEST_LINE = 1 << 20
_SAMPLE = 1 << 16
_CODE_PAGES = {"cp1251": "Windows-1251", "cp1252": "Windows-1252"}
_WORD = re.compile(rb"[A-Za-z\xa5\xa8\xaa\xaf\xb2-\xb4\xb8\xba\xbf-\xff]+")


def _code_page(lines: list[bytes], first: int) -> str:
    """A Cyrillic word has no ASCII letter, and a Western one nearly always has."""
    sample = b"\n".join(lines)
    readings = [sample.decode(name, "replace") for name in _CODE_PAGES]
    if readings[0] == readings[1]:
        return "cp1252"
    words = {word for word in _WORD.findall(sample) if len(word) > 1 and not word.isascii()}
    cyrillic = sum(min(word) > 127 for word in words)
    if bool(cyrillic) != (cyrillic < len(words)):
        return "cp1251" if cyrillic else "cp1252"
    if words:
        detector = require("charset_normalizer", "tables")
        matches = list(detector.from_bytes(sample, cp_isolation=list(_CODE_PAGES)))
        if len(matches) == 1:
            return str(matches[0].encoding)
    a, b = (lines[0].decode(name, "replace")[:60] for name in _CODE_PAGES)
    raise InputError(
        f"line {first} is not UTF-8, and reads {a!r} in Windows-1251 but {b!r} in Windows-1252: "
        "give --encoding cp1251, cp1252 or another, or save the file as UTF-8"
    )


def _foreign_lines(path: Path) -> tuple[list[bytes], int]:
    """If the file is not UTF-8: some of its lines that are not ASCII, and the first's number."""
    found: list[bytes] = []
    passed = first = size = 0
    with path.open("rb") as file:
        while size < _SAMPLE and (block := file.read(BLOCK) + file.readline(LONGEST_LINE)):
            if not block.isascii() and (found or block.decode(errors="ignore").encode() != block):
                for index, line in enumerate(block.splitlines()):
                    if size < _SAMPLE and not line.isascii():
                        first = first or passed + index + 1
                        found.append(line[:_SAMPLE])
                        size += len(line)
            passed += block.count(b"\n")
            if len(block) == BLOCK + LONGEST_LINE:
                break  # a line too long to read, which `blocks` reports
    return found, first


def encoding_of(path: Path, given: str | None) -> tuple[str, list[str]]:
    """The encoding, and notes for the user. A byte-order mark counts before `given`."""
    with path.open("rb") as file:
        start = file.read(4096)
    if marked := marked_encoding(start):
        return marked, []
    if b"\0" in start and given is None:
        for name, zeros in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
            if zeros.count(0) > 0.6 * start.count(0) and start.count(0) > len(start) // 8:
                return name, []
        if len(re.findall(rb"[\0-\x08\x0e-\x19]", start)) > 3:
            raise InputError("is not a table of text, a workbook or a Parquet file")
    if given is not None:
        try:
            "".encode(given)
            return codecs.lookup(given).name, []
        except LookupError:
            raise InputError(f"encoding = {given!r} is unknown; try cp1251 or cp1252") from None
    lines, first = _foreign_lines(path)
    if not lines:
        return "utf-8", []
    text = b"".join(lines).decode(errors="replace")
    if sum(letter > "\x7f" for letter in text) > 3 * text.count("\ufffd"):
        return "utf-8", ["some bytes are not UTF-8, and are shown as \ufffd"]
    name = _code_page(lines, first)
    return name, [f"read as {_CODE_PAGES[name]}; give --encoding if names look wrong"]


def blocks(path: Path, encoding: str) -> Iterator[bytes]:
    """Each line of each block ends with one line feed."""
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    rest, plain = b"", encoding == "utf-8"
    with path.open("rb") as file:
        while raw := file.read(BLOCK):
            if not (plain and raw.isascii() and not decoder.getstate()[0]):
                raw = decoder.decode(raw).encode(errors="replace")
            data = rest + raw
            body = data.rstrip(b"\r")  # its line feed may open the next block
            body, returns = _with_line_feeds(body), data[len(body) :]
            cut = body.rfind(b"\n") + 1
            rest = body[cut:] + returns
            if len(rest) > LONGEST_LINE:
                raise InputError(f"has a line longer than {LONGEST_LINE >> 20} MB, the most")
            if cut:
                yield body[:cut]
    if rest := (rest + decoder.decode(b"", True).encode()).rstrip(b"\r\x1a"):
        yield rest + b"\n"


def _with_line_feeds(data: bytes) -> bytes:
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n")
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in data else data
