"""Checks tables of forces from finite-element programs. It needs the extra "tables"."""

from .._extras import require as _require

_require("pyarrow", "tables")

from ._check import CheckResult, check  # noqa: E402
from ._pynite import pynite_forces  # noqa: E402

__all__ = ["CheckResult", "check", "pynite_forces"]
