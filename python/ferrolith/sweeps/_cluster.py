"""Runs chunks on Dask. Workers share no files: the rows come back, and the caller writes them."""

from __future__ import annotations

import contextlib
import pickle
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import CancelledError
from itertools import islice
from typing import Any

from .._extras import require
from ..errors import FerrolithError, InputError
from ._plan import Plan, run_chunk

_AHEAD = 2  # chunks under way for each thread of the cluster
_CONNECT_SECONDS = 10


@contextlib.contextmanager
def connected(client: Any) -> Iterator[Any]:
    """A client as it is, or a new one for a scheduler's address."""
    if client is None:
        yield None
        return
    distributed = require("distributed", "cluster")
    if isinstance(client, distributed.Client):
        yield client
        return
    if not isinstance(client, str) or not client.strip():
        raise InputError(f"client = {client!r}: must be a Dask Client or a scheduler's address")
    try:
        own = distributed.Client(client, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(f"no Dask scheduler answers at {client}: {error}") from None
    with own:
        yield own


def _task(plan: bytes, chunk: int, threads: int) -> tuple[int, Any]:
    return chunk, run_chunk(pickle.loads(plan), chunk, threads)


def on_cluster(
    client: Any, plan: Plan, chunks: Iterable[int], threads: int | None
) -> Generator[tuple[int, Any], None, None]:
    """Each chunk as it is done. Dask runs again any that a lost worker had.

    The plan goes with every task: data scattered beforehand would die with its worker.
    """
    distributed = require("distributed", "cluster")
    waiting, packed = iter(chunks), pickle.dumps(plan)
    running: set[Any] = set()
    finished = distributed.as_completed(loop=client.loop)
    try:
        while True:
            room = _AHEAD * max(sum(client.nthreads().values()), 1) - len(running)
            for chunk in islice(waiting, max(room, 0)):
                running.add(future := client.submit(_task, packed, chunk, threads or 1, pure=False))
                finished.add(future)
            if not running:
                return
            yield (future := next(finished)).result()
            running.remove(future)
    except (distributed.KilledWorker, CancelledError, OSError) as error:
        raise FerrolithError(f"the cluster failed ({error}); run again to resume") from error
    finally:
        for future in running:
            future.release()
