"""What this machine offers a batch: threads, memory and vector instructions."""

from __future__ import annotations

import contextlib
import os
import sys
from typing import Any

import numpy as np

from . import _checks, _core
from .errors import InputError

_MOST_THREADS = 1024


def thread_count(threads: int | None) -> int:
    """`threads`, or the number of cores that this process may use."""
    if threads is not None:
        return _checks.count("threads", threads, 1, _MOST_THREADS)
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def require_memory(size: int, what: str) -> None:
    """Refuses a result of `size` bytes that the machine's whole memory could not hold."""
    memory = sys.maxsize
    with contextlib.suppress(AttributeError, ValueError, OSError):
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    if size > memory:
        raise InputError(
            f"{what} would take {size / 1e9:,.0f} GB, and this machine has "
            f"{memory / 1e9:,.0f} GB: split the batch, and check that its shape is the one meant"
        )


def build_config() -> dict[str, Any]:
    """The versions and the instruction set in use, for bug reports."""
    from . import __version__

    return {
        "ferrolith": __version__,
        "python": sys.version.split()[0],
        "numpy": np.__version__,
        "compiler": _core.compiler,
        "isa": _core.isa,
        "lanes": _core.lanes,
        "available_isas": _core.available_isas,
        "threads": thread_count(None),
    }
