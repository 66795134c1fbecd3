"""Runs a batch around the cases that the library refuses."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError

T = TypeVar("T")
Indices = NDArray[np.intp]


def _suspects(error: BaseException, count: int) -> Any:
    """The cases that the failed `require` found at fault, or None.

    It is only a hint of where to split the batch: each suspect is then tried on its own.
    """
    while error.__context__ is not None:
        error = error.__context__
    failing = np.squeeze(error._failing if isinstance(error, InputError) else False)
    return failing if failing.shape == (count,) else None


def in_parts(
    cases: Indices, run: Callable[[Indices], T]
) -> Iterator[tuple[Indices, T | InputError]]:
    """Each part of `cases` with its result. A case that is refused comes alone, with its error."""
    waiting = [cases]
    while waiting:
        part = waiting.pop()
        try:
            result: T | InputError = run(part)
        except InputError as error:
            if len(part) > 1:
                suspects = _suspects(error, len(part))
                if suspects is None or not suspects.any():
                    waiting += np.array_split(part, 2)
                else:
                    waiting += [] if suspects.all() else [part[~suspects]]
                    waiting += list(part[suspects, None])
                continue
            result = InputError(str(error))
        yield part, result
