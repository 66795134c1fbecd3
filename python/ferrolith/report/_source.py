"""The case file as it was written, which a `Case` does not keep."""

from __future__ import annotations

import hashlib
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from .._checks import located
from ..errors import InputError
from ..io import Case, load_case
from ..io._materials import Material
from ..io._norm_materials import ByClass
from ..io._reading import _decoded, read_toml


class Source(NamedTuple):
    case: Case
    text: str
    digest: str
    tables: dict[str, Any]
    by_class: dict[str, ByClass]  # the materials that a norm makes


def source_of(case: Case) -> Source:
    """Reads the file again, and refuses to print inputs other than those that are computed."""
    with located(str(case.path)):
        if not case.path.is_file():
            raise InputError("a report quotes the case file, and there is no such file on disk")
        tables = read_toml(case.path)
        data = case.path.read_bytes()
    again = load_case(case.path)
    if any(getattr(again, n) != getattr(case, n) for n in ("title", "_defined", "_analyses")):
        raise InputError(f"{case.path}: has changed since it was loaded; load it again")
    entries = TypeAdapter(dict[str, Material]).validate_python(tables.get("materials", {}))
    by_class = {name: entry for name, entry in entries.items() if isinstance(entry, ByClass)}
    return Source(case, _decoded(data), hashlib.sha256(data).hexdigest(), tables, by_class)
