"""Which section each member has, and each member's worst row."""

from __future__ import annotations

import fnmatch
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ..errors import InputError
from ..io._fields import named, suggestion
from ._loads import Loads
from ._rows import flags

_MOST_MEMBERS = 1_000_000


def matcher(patterns: Sequence[str]) -> Callable[[str], int]:
    """How well a name fits: 3 if it is listed, 2 if in another letter case, 1 by B* or 1..20."""
    exact, lowered = set(patterns), {pattern.casefold() for pattern in patterns}
    ranges = [found for p in patterns if (found := re.fullmatch(r"(\d+)\.\.(\d+)", p))]
    globs = [fnmatch.translate(p.replace("[", "[[]")) for p in lowered if "*" in p or "?" in p]
    wild = re.compile("|".join(globs) or "(?!)")

    def fit(name: str) -> int:
        if name.casefold() in lowered:
            return 3 if name in exact else 2
        whole = name.isdecimal() and len(name) < 20
        within = whole and any(int(r[1]) <= int(name) <= int(r[2]) for r in ranges)
        return int(within or bool(wild.match(name.casefold())))

    return fit


class Members:
    """Numbers the members as they come, and gives each its section."""

    def __init__(
        self, sections: Sequence[str], listed: Mapping[str, Sequence[str]], labels: set[str]
    ) -> None:
        for name in listed:
            named(dict.fromkeys(sections), name, "check.members: section")
        self.sections = list(sections)
        self.by_column = "section" in labels and not listed and len(sections) > 1
        if listed and "member" not in labels:
            raise InputError("has no column of members: name it with --column member=NAME")
        if len(sections) > 1 and not listed and not self.by_column:
            raise InputError(
                f"the case has the sections {', '.join(sections)}: list the members of each, "
                f'as in [check.members] {sections[0]} = ["B1", "B2*"]'
            )
        listed = {name: [name] for name in sections} if self.by_column else listed
        self.fits = {self.sections.index(name): matcher(names) for name, names in listed.items()}
        self.ids: dict[str, int] = {}
        self.known: dict[str, int] = {}
        self.reasons: dict[str, str] = {}

    def _section_of(self, name: str) -> int:
        fits = {section: fit(name) for section, fit in self.fits.items()}
        best = [section for section, fit in fits.items() if fit == max(fits.values()) > 0]
        if len(best) > 1:
            both = " and ".join(self.sections[k] for k in best)
            self.reasons[name] = f"{name!r} fits the sections {both}: list it under one by name"
        elif self.by_column and not best:
            hint = suggestion(name, self.sections)
            self.reasons[name] = f"section {name!r} is not defined; {hint}"
        elif not best:
            self.reasons[name] = f"member {name!r} has no section: add it to [check.members]"
        self.known[name] = best[0] if len(best) == 1 else -1
        return self.known[name]

    def of(self, loads: Loads) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """Each row's member and section. A row with no section gets -1, and a fault."""
        count = len(loads.rows.lines)
        names, codes = _encoded(loads.labels.get("member"), count)
        ids = np.array([self.ids.setdefault(name, len(self.ids)) for name in names])[codes]
        if max(len(self.ids), len(self.known)) > _MOST_MEMBERS:
            raise InputError(f"has more than {_MOST_MEMBERS:,} members: split the table")
        if not self.fits:
            return ids, np.zeros(count, np.intp)
        if self.by_column:
            names, codes = _encoded(loads.labels["section"], count)
        known = self.known
        sections = np.array([known[n] if n in known else self._section_of(n) for n in names])[codes]
        for index in np.flatnonzero(sections < 0).tolist():
            loads.faults.setdefault(index, self.reasons[names[codes[index]]])
        return ids, sections


def _encoded(column: Any, count: int) -> tuple[list[str], NDArray[np.intp]]:
    if column is None:
        return [""], np.zeros(count, np.intp)
    encoded = column.dictionary_encode()
    return encoded.dictionary.to_pylist(), encoded.indices.to_numpy()


def among(column: Any, patterns: Sequence[str]) -> NDArray[np.bool_]:
    names, codes = _encoded(column, len(column))
    found: NDArray[np.bool_] = np.array(list(map(matcher(patterns), names)), bool)[codes]
    return found


class Worst:
    """For each member: its row of greatest utilisation, the greatest of the rest, and counts."""

    _OF_THE_ROW = ("section", "case", "line", "utilisation", "governs")

    def __init__(self, greatest: Sequence[str]) -> None:
        self.picked: list[Any] = []  # tables of rows, each of which was its member's worst so far
        self.held = 0
        self.start = {"ratio": -2.0, "place": 0, "rows": 0, "not met": 0, "no result": 0}
        self.start |= dict.fromkeys(greatest, np.nan)
        self.greatest = greatest
        self.of = {name: np.full(0, value) for name, value in self.start.items()}

    def add(self, ids: NDArray[np.intp], results: Mapping[str, Any], failed: Any) -> None:
        of, size = self.of, max(len(self.of["rows"]), ids.max() + 1)
        for name, value in self.start.items():
            of[name] = np.append(of[name], np.full(size - len(of[name]), value))
        of["rows"] += np.bincount(ids, minlength=size)
        of["not met"] += np.bincount(ids[~flags(results["met"]) & ~failed], minlength=size)
        of["no result"] += np.bincount(ids[failed], minlength=size)
        for name in self.greatest:
            np.fmax.at(of[name], ids, results[name].to_numpy(zero_copy_only=False))
        ratio = results["utilisation"].fill_null(-1.0).to_numpy()
        better = np.flatnonzero(ratio > of["ratio"][ids])
        np.maximum.at(of["ratio"], ids[better], ratio[better])
        better = better[ratio[better] == of["ratio"][ids[better]]]
        members, first = np.unique(ids[better], return_index=True)
        of["place"][members] = self.held + np.arange(len(members))
        self.held += len(members)
        self.picked.append(pa.table({n: results[n].take(better[first]) for n in self._OF_THE_ROW}))
        if self.held > 2 * size or len(self.picked) > 100:
            self.picked, self.held = [self._rows()], size
            of["place"] = np.arange(size)

    def _rows(self) -> Any:
        return pa.concat_tables(self.picked).take(self.of["place"]).combine_chunks()

    def table(self, members: Sequence[str]) -> Any:
        rows = self._rows()
        columns = {"member": pa.array(members, pa.string())}
        columns |= dict(zip(rows.column_names, rows.columns, strict=True))
        names = (*self.greatest, "rows", "not met", "no result")
        return pa.table(columns | {n: pa.array(self.of[n], from_pandas=True) for n in names})
