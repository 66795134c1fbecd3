"""Compares Ferrolith with laboratory tests, and rewrites docs/validation.md and its pictures."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from ferrolith.errors import InputError

from . import report
from .markdown import PageError
from .table import DataError


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m validation", description=__doc__)
    parser.add_argument("folder", type=Path, help="the folder that holds the three CSV files")
    parser.add_argument(
        "--page",
        type=Path,
        default=Path(__file__).parents[1] / "docs" / "validation.md",
        help="a copy of the page to rewrite instead; the pictures go in images/ beside it",
    )
    parser.add_argument(
        "--threads", type=int, default=os.cpu_count() or 1, help="members solved at once"
    )
    options = parser.parse_args(arguments)
    if options.threads < 1:
        parser.error("--threads must be at least 1")
    try:
        print(report.write(options.folder, options.page, options.threads))
    except (DataError, PageError, InputError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
