"""Places in a case file, such as sections.beam.regions[0].h, and copies with one changed."""

from __future__ import annotations

import re
from typing import Any

from pydantic import BaseModel

from ..errors import InputError
from ..io._fields import suggestion

Key = tuple[str | int, ...]
TABLES = ("materials", "sections", "members", "analyses")
_STEP = re.compile(r"""\[(\d{1,9})\]|(?:^|\.)(?:"([^"]+)"|'([^']+)'|([^.\[\]"']+))""")


def parsed(text: str, analysis: int) -> Key:
    """A key that begins with none of the file's tables is one of the analysis."""
    steps = list(_STEP.finditer(text))
    if not steps or "".join(step[0] for step in steps) != text:
        raise InputError(
            "write a key as in sections.beam.regions[0].h, or N for the analysis's own"
        )
    key: Key = tuple(int(s[1]) if s[1] else s[2] or s[3] or s[4] for s in steps)
    key = key if key[0] in TABLES else ("analyses", analysis, *key)
    if len(key) < 3 or key[::2] == ("analyses", "kind"):
        raise InputError("a whole table, or the kind of the analysis, cannot be varied")
    if key[0] == "analyses" and key[1] != analysis:
        raise InputError(f"the sweep runs analyses[{analysis}], not this one")
    return key


def written(data: Any, key: Key, value: Any) -> Any:
    """A copy of the file's raw `data`. The last step may be a key that the file leaves out."""
    if not key:
        return value
    step = key[0]
    if isinstance(step, int):
        if not isinstance(data, list) or step >= len(data):
            has = f"has {len(data)} items, from [0]" if isinstance(data, list) else "is not a list"
            raise InputError(f"there is no [{step}]: the value before it {has}")
        return [written(v, key[1:], value) if k == step else v for k, v in enumerate(data)]
    if not isinstance(data, dict):
        raise InputError(f"there is no {step!r}: the value before it is not a table; add [0]?")
    if step not in data and len(key) > 1:
        raise InputError(f"the file has no {step!r} there; {suggestion(step, list(data))}")
    return {**data, step: written(data.get(step), key[1:], value)}


def found(entry: Any, key: Key) -> Any:
    """What a validated file holds at `key`."""
    for step in key:
        entry = getattr(entry, str(step)) if isinstance(entry, BaseModel) else entry[step]
    return entry


def placed(entry: Any, key: Key, value: Any) -> Any:
    """A copy of a validated file, with a value that is not validated: an array, say."""
    if not key:
        return [value] if isinstance(entry, list) else value
    step, inner = key[0], placed(found(entry, key[:1]), key[1:], value)
    if isinstance(entry, BaseModel):
        return entry.model_copy(update={str(step): inner})
    if isinstance(entry, dict):
        return {**entry, step: inner}
    return type(entry)(inner if k == step else item for k, item in enumerate(entry))
