"""The finished chunks of a sweep, in a folder beside its output.

A chunk is a file that takes its name only when whole, so whatever ends the run, the files that
exist are exactly the work that is done.
"""

from __future__ import annotations

import contextlib
import json
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.ipc

from .._extras import require
from ..errors import InputError
from ..io._writing import whole_or_absent
from ._plan import FORMAT, Plan, run_chunk

_MANIFEST, _LOCK = "sweep.json", "lock"
_CHUNK = re.compile(r"(\d{7})\.arrow")
_SAME = 1e-6  # of a column's greatest value: as far as instruction sets may differ


class Store:
    """Made by `opened`. Its `plan` has the size of chunk that the folder was begun with.

    `begun_by` is the version of Ferrolith that began it.
    """

    def __init__(self, folder: Path, plan: Plan, begun_by: str) -> None:
        self.folder, self.plan, self.begun_by = folder, plan, begun_by

    def _path(self, chunk: int) -> Path:
        return self.folder / f"{chunk:07}.arrow"

    def write(self, chunk: int, batch: Any) -> None:
        with (
            whole_or_absent(self._path(chunk)) as file,
            pyarrow.ipc.new_file(file, batch.schema) as writer,
        ):
            writer.write_batch(batch)

    def read(self, chunk: int) -> Any:
        with pa.OSFile(str(self._path(chunk))) as file:
            return pyarrow.ipc.open_file(file).get_batch(0)

    def holds(self, chunk: int) -> bool:
        """A chunk that is damaged, as by a copy cut short, is run again."""
        try:
            cases = self.read(chunk)["case"]
        except (OSError, KeyError, ValueError, pa.ArrowException):
            return False
        return (cases[0].as_py(), cases[0].as_py() + len(cases)) == self.plan.span(chunk)

    def clear(self) -> None:
        """The manifest goes first, so chunks are never taken for another sweep's."""
        (self.folder / _MANIFEST).unlink(missing_ok=True)
        for path in self.folder.iterdir():
            if _CHUNK.fullmatch(path.name):
                path.unlink()


def _agree(old: Any, new: Any) -> bool:
    """Whether two columns are the same, but for the last digits of their numbers."""
    if old.type != new.type or old.is_null() != new.is_null():
        return False
    if pa.types.is_list(old.type):
        return bool(old.offsets == new.offsets) and _agree(old.flatten(), new.flatten())
    if not pa.types.is_floating(old.type):
        return bool(old.to_pylist() == new.to_pylist())
    a, b = (column.to_numpy(zero_copy_only=False) for column in (old, new))
    scale = np.abs(a[np.isfinite(a)]).max(initial=0)
    return bool(np.allclose(a, b, rtol=_SAME, atol=_SAME * scale, equal_nan=True))


def require_same_rows(store: Store, threads: int | None) -> None:
    """Another version's work is kept only if this one repeats its first and last chunks."""
    done = [k for k in range(store.plan.chunks) if store.holds(k)]
    for chunk in dict.fromkeys(done[:1] + done[-1:]):
        old, new = store.read(chunk), run_chunk(store.plan, chunk, threads)
        names = [name for name in old.schema.names if name != "message"]
        if old.schema != new.schema or not all(_agree(old[name], new[name]) for name in names):
            raise InputError(
                f"{store.folder} holds an unfinished sweep by Ferrolith {store.begun_by}, and "
                f"{store.plan.version} gives other rows: finish it with that version, discard the "
                "work with --restart, or write to another name"
            )


def _resumed(folder: Path, plan: Plan, fingerprint: str) -> Store:
    try:
        manifest = json.loads((folder / _MANIFEST).read_text("utf-8"))
        same = manifest["format"] == FORMAT and manifest["fingerprint"] == fingerprint
        version, chunk = manifest["version"], int(manifest["chunk"])
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{folder / _MANIFEST} is damaged: begin again with --restart") from None
    if not same:
        raise InputError(
            f"{folder} holds an unfinished sweep, but the case has changed since it began: put "
            "that back to resume, discard the work with --restart, or write to another name"
        )
    return Store(folder, replace(plan, chunk=chunk), version)


@contextlib.contextmanager
def opened(output: Path, plan: Plan, fingerprint: str, restart: bool) -> Iterator[Store]:
    """The folder is removed if the block ends without an error."""
    folder = output.with_name(f"{output.name}.parts")
    filelock = require("filelock", "tables")
    try:
        folder.mkdir(exist_ok=True)
        with filelock.FileLock(folder / _LOCK, timeout=0):
            for path in folder.glob("*.partial"):
                path.unlink()
            if (folder / _MANIFEST).exists() and not restart:
                store = _resumed(folder, plan, fingerprint)
            else:
                store = Store(folder, plan, plan.version)
                store.clear()
                about = {"format": FORMAT, "version": plan.version, "chunk": plan.chunk}
                with whole_or_absent(folder / _MANIFEST) as file:
                    file.write(json.dumps({**about, "fingerprint": fingerprint}).encode())
            yield store
            store.clear()
    except filelock.Timeout:
        raise InputError(f"another run is writing {output}: wait for it, or stop it") from None
    except (ConnectionError, TimeoutError):
        raise
    except OSError as error:
        raise InputError(f"{folder} cannot be written: {error.strerror or error}") from None
    with contextlib.suppress(OSError):  # it stays if the user has put something there
        (folder / _LOCK).unlink(missing_ok=True)
        folder.rmdir()
