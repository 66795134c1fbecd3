"""Runs an analysis of a case file over many inputs. It needs the extra "tables"."""

from .._extras import require as _require

_require("pyarrow", "tables")

from ._sweep import SweepResult, sweep  # noqa: E402

__all__ = ["SweepResult", "sweep"]
