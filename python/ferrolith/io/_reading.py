"""Reads a TOML file as people save it, and words the schema's complaints."""

from __future__ import annotations

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from ..errors import InputError
from ._fields import suggestion

M = TypeVar("M", bound=BaseModel)

_MOST_BYTES = 20_000_000
_MOST_COMPLAINTS = 10
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark declares."""
    return next((name for mark, name in _MARKS if data.startswith(mark)), None)


def _decoded(data: bytes) -> str:
    encoding = marked_encoding(data) or "utf-8"
    if encoding == "utf-8" and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"line {line} is not Unicode text: save the file as UTF-8") from None


def read_toml(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            data = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    if len(data) > _MOST_BYTES:
        raise InputError(f"is larger than {_MOST_BYTES // 10**6} MB, the most for a case file")
    text = re.sub(r"\r+\n?", "\n", _decoded(data))
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError("is nested too deeply for a case file") from None
    except ValueError as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1].strip() if place else ""
        hint = ""
        if re.search(r"=\s*-?\d+,\d", line):
            hint = "; write decimals with a point"
        elif re.search(r"=\s*-?[\d.]+\s*[A-Za-z%]", line):
            hint = '; put a number with a unit in quotes, as in "150 kNm"'
        raise InputError(f"is not valid TOML: {error}{line and f': {line[:80]!r}'}{hint}") from None


def _place(location: tuple[int | str, ...], data: Any, missing: bool) -> str:
    """The keys of the file that lead to a complaint; pydantic's own tags among them are dropped."""
    place = ""
    for depth, step in enumerate(location):
        if isinstance(step, int) and isinstance(data, list):
            place, data = f"{place}[{step}]", data[step] if step < len(data) else None
        elif isinstance(data, dict) and (step in data or (missing and depth == len(location) - 1)):
            place, data = f"{place}.{step}", data.get(step)
    return place.lstrip(".")


def _complaints(error: ValidationError, data: dict[str, Any]) -> str:
    found: dict[str, str] = {}
    for item in error.errors():
        kind, context, value = item["type"], item.get("ctx", {}), item["input"]
        place = _place(item["loc"], data, kind == "missing")
        if kind == "missing":
            text = f"{place} is missing"
        elif kind == "model_type":
            text = f"{place}: must be a table, as in {{ key = value }}"
        elif kind.startswith("union_tag") and isinstance(value, dict):
            key = context["discriminator"].strip("'")
            if kind == "union_tag_invalid":
                choices = re.findall("'([^']*)'", context["expected_tags"])
                hint = suggestion(context["tag"], choices)
                text = f"{place}.{key} = {value[key]!r} is unknown; {hint}"
            else:
                text = f"{place}.{key} is missing; the table has {', '.join(value) or 'no keys'}"
        else:
            shown = "" if isinstance(value, dict | list) else f" = {value!r}"
            text = f"{place}{shown}: {item['msg'].removeprefix('Value error, ')}".removeprefix(": ")
        found.setdefault(place, text)
    return "\n  ".join(list(found.values())[:_MOST_COMPLAINTS])


def validated(model: type[M], data: dict[str, Any], context: Any = None) -> M:
    try:
        return model.model_validate(data, context=context)
    except ValidationError as error:
        raise InputError(_complaints(error, data)) from None
