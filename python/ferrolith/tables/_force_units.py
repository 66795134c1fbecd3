"""Units of force and moment as programs print them: in any letter case, Latin or Cyrillic."""

from __future__ import annotations

import re
import unicodedata

from ..errors import InputError
from ..io._units import UNITS

_SPELLINGS = {
    "N": "n н",
    "kN": "kn кн",
    "MN": "mn мн",  # no program prints millinewtons
    "kgf": "kgf kg кгс кг",
    "tf": "tf tonf t тс т",
    "lbf": "lbf lb lbs",
    "kip": "kip kips",
    "mm": "mm мм",
    "cm": "cm см",
    "m": "m м",
    "in": "in",
    "ft": "ft",
}


def _sizes(dimension: str) -> dict[str, float]:
    known = UNITS[dimension]
    return {
        word: known[u] for u, words in _SPELLINGS.items() if u in known for word in words.split()
    }


_FORCES = _sizes("force") | {"dan": 10.0}
_LENGTHS = _sizes("length")
_MOMENTS = {f + l: a * b for f, a in _FORCES.items() for l, b in _LENGTHS.items()}
_MOMENTS |= {l + f: a * _LENGTHS[l] for f, a in _FORCES.items() for l in ("ft", "in")}


def _plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold()
    return re.sub(r"[\s()\[\]*.\-_\u00b7\u00d7\u2022\u2219\u22c5]", "", text)


def size_of(text: str, force: str) -> float | None:
    """The size in N and mm of a unit of `force` ("N", "My" or "Mz"); None if it is no such unit."""
    return (_FORCES if force == "N" else _MOMENTS).get(_plain(text))


def is_unit(text: str) -> bool:
    return _plain(text) in _FORCES or _plain(text) in _MOMENTS


def stated(units: str) -> dict[str, float]:
    """The size of each force's unit, from "kN,kNm" or "kN,m"."""
    force, _, second = str(units).partition(",")
    axial = size_of(force, "N")
    moment = size_of(second, "My") or (axial or 0) * _LENGTHS.get(_plain(second), 0)
    if not axial or not moment:
        raise InputError(
            f"units = {units!r}: must be a force and a moment or length, such as kN,kNm or kip,ft"
        )
    return {"N": axial, "My": moment, "Mz": moment}
