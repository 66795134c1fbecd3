"""A case file and its results as one page to print and sign. Needs the `report` extra."""
# ruff: noqa: E402

from .._extras import require as _require

_require("jinja2", "report")
_require("matplotlib", "report")

from ._file import to_html, write

__all__ = ["to_html", "write"]
