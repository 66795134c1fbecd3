"""Output that is never left half-written under its final name."""

from __future__ import annotations

import contextlib
import os
import secrets
from collections.abc import Iterator
from pathlib import Path
from typing import IO


@contextlib.contextmanager
def whole_or_absent(path: Path, folder: Path | None = None) -> Iterator[IO[bytes]]:
    """Writes under another name, in `folder` or beside `path`, and renames the file at the end."""
    partial = (folder or path.parent) / f"{path.name}.{secrets.token_hex(4)}.partial"
    try:
        with partial.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
