"""Finds the header among a table's first rows, and what its columns mean."""

from __future__ import annotations

import functools
import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from ..errors import InputError
from ..io._fields import suggestion
from . import _force_units
from ._conventions import CONVENTIONS, FORCES, Convention

HEAD_ROWS = 200
MOST_COLUMNS = 1000
ROLES = (*FORCES, "member", "case", "section")
Head = Sequence[Sequence[str]]

# Cyrillic letters that are typed for Latin ones.
_LOOKALIKES = str.maketrans("\u043c\u0443\u0440\u0445", "mypx")
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]", re.S)
_TRAILING = re.compile(r"(.+?)[\s,_/]+(\S+(?: \S+)?)", re.S)
_SHEAR_OR_TORSION = re.compile(r"[vq].?|f[yz]|t|m[xtk\u043a]|shear.*|tor.*")
_LIKE_A_MOMENT = re.compile(r"m.?|m[yz23].*|.*moment.*")
_NUMBER = re.compile(r"[-+\s]*\d")
_NO_UNIT = ("", "-", "[-]", "text", "unitless")
_ENVELOPE = re.compile(r"\s*(max|min)(imum)?\b", re.I)


@dataclass(frozen=True)
class Options:
    """What the user says about a table. The arguments of `check` explain them."""

    convention: Convention
    units: str | None = None
    columns: Mapping[str, str | None] = field(default_factory=dict)
    header: Sequence[str] | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None


@dataclass(frozen=True)
class Layout:
    """Where a table's data begin, and what they are.

    Attributes:
        start: The index of the first row after the header.
        names: Of the columns, each with its unit, and no two alike.
        cells: The row of names as it was written.
        rows: Every row of the header, `folded`.
        roles: The column of each of `ROLES` that the table has; and of "key", a compound one.
        sizes: Of each force's unit, in N and mm.
        envelopes: The columns that may mark a row as Max or Min.
        assumed: Whether N and mm were taken for want of any unit.
    """

    start: int
    names: tuple[str, ...]
    cells: tuple[str, ...]
    rows: frozenset[tuple[str, ...]]
    roles: Mapping[str, int]
    sizes: Mapping[str, float]
    envelopes: tuple[int, ...]
    assumed: bool
    notes: tuple[str, ...]


@functools.lru_cache(4096)
def folded(name: str) -> str:
    name = unicodedata.normalize("NFKC", name.replace("\u2116", "")).casefold()
    return re.sub(r"[\s._#\ufeff\u200b]", "", name).translate(_LOOKALIKES)


@functools.lru_cache(4096)
def _parted(cell: str) -> tuple[str, str]:
    """The name and the unit."""
    cell = cell.strip()[:200]
    if found := _BRACKETED.fullmatch(cell):
        return found[1].rstrip(","), found[2].strip()
    found = _TRAILING.fullmatch(cell)
    return (found[1], found[2]) if found and _force_units.is_unit(found[2]) else (cell, "")


def _matching(cells: Sequence[str], name: str) -> list[int]:
    wanted = folded(name)
    whole = [k for k, cell in enumerate(cells) if folded(cell) == wanted]
    return sorted({*whole, *(k for k, c in enumerate(cells) if folded(_parted(c)[0]) == wanted)})


def _wanted(options: Options) -> dict[str, str]:
    names = {f: options.columns.get(f, options.convention.forces[f][0]) for f in FORCES}
    return {force: name for force, name in names.items() if name is not None}


def best_row(head: Head, options: Options) -> tuple[int, int]:
    """How many of the forces the likeliest header names, and its index."""
    best, wanted = (0, 0), _wanted(options).values()
    for index, row in enumerate(head):
        words = [cell for cell in row[: MOST_COLUMNS + 1] if not _NUMBER.match(cell)]
        count = sum(bool(_matching(words, name)) for name in wanted)
        best = (count, index) if count > best[0] else best
        if count == len(wanted):
            break
    return best


def _not_found(head: Head, options: Options, force: str, cells: Sequence[str]) -> InputError:
    fitting = [n for n, c in CONVENTIONS.items() if best_row(head, Options(c))[0] == len(FORCES)]
    shown = ", ".join(repr(cell[:30]) for cell in cells[:20] if cell.strip())
    hint = f"; the names fit the convention {' or '.join(fitting)}" if fitting else ""
    return InputError(
        f"has no column {_wanted(options)[force]!r}, the {force} of the convention "
        f"{options.convention.name}; it has {shown or 'no rows'}{hint}. Name the column with "
        f"--column {force}=NAME, or give {force}=none if there is no such force"
    )


def distinct(names: Iterable[str]) -> tuple[str, ...]:
    found: dict[str, None] = {}
    for index, name in enumerate(names):
        name = name or f"column {index + 1}"
        while name in found:
            name = f"{name} [{index + 1}]"
        found[name] = None
    return tuple(found)


def _padded(row: Sequence[str], width: int) -> list[str]:
    return [" ".join(cell.split()) for cell in row[:width]] + [""] * (width - len(row))


def _only(cells: Sequence[str], name: str, role: str) -> int | None:
    found = _matching(cells, name)
    if len(found) > 1:
        found = [k for k in found if cells[k] == name] if role not in FORCES else found
        if len(found) != 1:
            alike = " and ".join(f"{cells[k]!r} (column {k + 1})" for k in _matching(cells, name))
            raise InputError(f"{alike} could each be {role}: rename all but one")
    return found[0] if found else None


def _labels(cells: Sequence[str], options: Options) -> dict[str, int]:
    convention, roles = options.convention, {}
    usual = {"member": convention.member, "case": convention.case}
    usual["section"] = ("section",) if convention.name == "ferrolith" else ()
    for role, names in usual.items():
        given = options.columns.get(role)
        names = names if role not in options.columns else () if given is None else (given,)
        found = next((k for n in names if (k := _only(cells, n, role)) is not None), None)
        if found is not None:
            roles[role] = found
        elif given is not None:
            raise InputError(f"has no column {given!r}; {suggestion(given, list(cells))}")
    keys = [k for k, cell in enumerate(cells) if _parted(cell)[0].count("/") >= 1]
    if convention.compound_key and keys and "member" not in roles:
        roles["key"] = keys[0]
    return roles


def _may_be_Mz(cell: str, unit: str) -> bool:
    name = folded(_parted(cell)[0])
    if _SHEAR_OR_TORSION.fullmatch(name):
        return False
    return bool(_LIKE_A_MOMENT.fullmatch(name) or _force_units.size_of(unit, "Mz"))


def _sizes(
    units: Mapping[str, str], names: Mapping[str, str], titles: Head, options: Options
) -> tuple[dict[str, float], bool]:
    given = _force_units.stated(options.units) if options.units else {}
    if not given and not any(units.values()) and options.convention.name == "ferrolith":
        words = (word for row in titles for cell in row for word in re.split(r"[\s,;:=]+", cell))
        if not any(len(word) > 1 and _force_units.is_unit(word) for word in words):
            return dict.fromkeys(units, 1.0), True
    sizes = {}
    for force, unit in units.items():
        size = _force_units.size_of(unit, force)
        if size is None and (not given or _force_units.is_unit(unit)):
            kind = "force" if force == "N" else "moment"
            cause = f"{unit!r} is not a known unit of {kind}" if unit else "has no unit"
            raise InputError(
                f"column {names[force]!r}: {cause}; put the unit in its name, as in "
                f"'{force} ({'kN' if force == 'N' else 'kNm'})', or give --units, such as kN,kNm"
            )
        if size and given and not math.isclose(size, given[force]):
            raise InputError(f"column {names[force]!r} is in {unit}, but units = {options.units!r}")
        sizes[force] = size or given[force]
    return sizes, False


def layout_of(head: Head, options: Options) -> Layout:
    """`head` holds the table's first rows."""
    count, at = best_row(head, options)
    if not count:
        at = max(range(len(head)), key=lambda k: sum(map(bool, head[k])), default=0)
    width = len(head[at]) if head else 0
    if width > MOST_COLUMNS:
        raise InputError(f"has {width:,} columns: the most is {MOST_COLUMNS:,}")
    cells = _padded(head[at] if head else (), width)
    found = {force: _only(cells, name, force) for force, name in _wanted(options).items()}
    roles = {force: k for force, k in found.items() if k is not None}
    if len(set(roles.values())) < len(roles):
        raise InputError("one column is named for two forces: name each with --column")
    names, units, start = list(cells), [_parted(cell)[1] for cell in cells], at + 1

    above = _padded(head[at - 1] if at else (), width)
    if options.convention.grouped and sum(map(bool, above)) > 1:
        group = ""
        for k, cell in enumerate(above):
            group = _parted(cell)[1] if cell else group
            if _force_units.is_unit(group):
                units[k] = units[k] or group
            else:
                names[k] = f"{cell} {names[k]}".strip()
    after = next((k for k in range(start, len(head)) if any(map(str.strip, head[k]))), None)
    below = _padded(() if after is None else head[after], width)
    under = [below[k] for k in roles.values()]
    has_units = any(map(_force_units.is_unit, under)) and not re.search(r"\d", "".join(under))
    if after and (has_units or all(cell.casefold() in _NO_UNIT for cell in below)):
        start = after + 1
        for k, cell in enumerate(below):
            unit = "" if cell.casefold() in _NO_UNIT else cell.strip("()[]")
            if k in roles.values() and unit and units[k] and folded(unit) != folded(units[k]):
                raise InputError(f"column {cells[k]!r} has another unit, {unit!r}, in the next row")
            units[k] = units[k] or unit

    notes = []
    for force in (force for force in found if force not in roles):
        others = (k for k in range(width) if k not in roles.values())
        if force != "Mz" or any(_may_be_Mz(cells[k], units[k]) for k in others):
            raise _not_found(head, options, force, cells)
        notes.append(f"there is no column {_wanted(options)[force]}, so Mz is taken as zero")
    sizes, assumed = _sizes(
        {f: units[k] for f, k in roles.items()},
        {f: cells[k] for f, k in roles.items()},
        head[:at],
        options,
    )
    roles |= _labels(names, options)
    envelopes = tuple(
        k
        for k in range(width)
        if folded(cells[k]) == "steptype"
        or any(k < len(row) and _ENVELOPE.match(row[k]) for row in head[start:])
    )
    whole = (
        f"{name} ({unit})" if unit and not _parted(name)[1] else name
        for name, unit in zip(names, units, strict=True)
    )
    rows = frozenset(tuple(map(folded, _padded(row, width))) for row in head[:start])
    return Layout(
        start, distinct(whole), tuple(cells), rows, roles, sizes, envelopes, assumed, tuple(notes)
    )


def is_header(cells: Sequence[str], layout: Layout, options: Options) -> bool:
    """Whether a row among the data names forces or their units."""
    under = (cells[layout.roles[force]].strip() for force in layout.sizes)
    units = any(len(cell) > 1 and _force_units.is_unit(cell) for cell in under)
    return units or best_row([cells], options)[0] >= min(2, len(layout.sizes))
