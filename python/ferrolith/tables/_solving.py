"""The checks of a batch of rows: one call into the core for each section and each check."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._checks import located
from .._status import Limit, Result, Status
from .._values import Array
from ..errors import InputError
from ..io._analysis import Definitions
from ..io._check_entry import CheckEntry
from ..io._fields import named
from ..io._refusals import in_parts
from ..section import Section
from ._loads import Loads
from ._members import among

WIDTH, LIMIT, STEEL = "crack_width (mm)", "crack_width_limit (mm)", "required_steel (mm2)"
_STATUSES, _LIMITS = list(Status), list(Limit)
INVALID = _STATUSES.index(Status.INVALID)
Indices = NDArray[np.intp]


class Verdicts:
    """The results of a batch. A row is invalid until it is solved."""

    def __init__(self, count: int, numbers: list[str], messages: Mapping[int, str]) -> None:
        self.numbers = {name: np.full(count, np.nan) for name in numbers}
        self.status = np.full(count, INVALID, np.uint8)
        self.governs = np.zeros(count, np.uint8)
        self.met = np.zeros(count, bool)
        self.messages = dict(messages)

    def say(self, row: int, message: str) -> None:
        self.messages[row] = f"{self.messages[row]}; {message}" if row in self.messages else message

    def fail(self, rows: Indices, what: str, codes: Any) -> None:
        """Marks those of `rows` whose status, in `codes`, is not converged."""
        for k in np.flatnonzero(codes[0]).tolist():
            row, limit = int(rows[k]), _LIMITS[codes[1][k]]
            self.status[row], self.met[row] = self.status[row] or codes[0][k], False
            cause = "" if limit == Limit.NONE else f" ({limit})"
            self.say(row, f"no {what}: {_STATUSES[codes[0][k]]}{cause}")


def _worse(values: Array, result: Result) -> tuple[Any, Any]:
    """Over the signs on the first axis: the greatest value and its codes. A failure is worst."""
    if len(values) == 1:
        return values[0], result._codes[:, 0]
    at = np.where(result.ok, values, np.inf).argmax(axis=0), np.arange(values.shape[1])
    return values[at], result._codes[(slice(None), *at)]


class Solver:
    """Checks rows against the sections of a case."""

    def __init__(self, defined: Definitions, entry: CheckEntry, both_signs: bool) -> None:
        self.entry, self.threads = entry, defined.threads
        self.signs = np.array([[1.0], [-1.0]] if both_signs else [[1.0]])
        self.sections = list(defined.sections.items())
        self.numbers = ["utilisation"]
        self.groups: dict[str, dict[str, list[int]]] = {}
        self.unconfirmed: dict[str, None] = {}
        self.cracked = 0
        if entry.crack_width:
            self.numbers += [WIDTH, LIMIT]
        if steel := entry.required_steel:
            every = {group: None for groups in defined.groups.values() for group in groups}
            with located("check.required_steel"):
                for group in steel.groups:
                    named(every, group, "group")
            for name, groups in defined.groups.items():
                self.groups[name] = {g: groups[g] for g in steel.groups if g in groups}
            each = [f"required_steel_{group} (mm2)" for group in steel.groups]
            self.numbers += [STEEL, *(each if len(each) > 1 else ())]

    def solve(self, loads: Loads, sections: Indices) -> Verdicts:
        found = Verdicts(len(sections), self.numbers, loads.faults)
        sections = sections.copy()
        sections[list(loads.faults)] = -1
        cracks, in_service = self.entry.crack_width, np.ones(len(sections), bool)
        if cracks and cracks.cases is not None:
            if "case" not in loads.labels:
                raise InputError("has no column of load cases: name it with --column case=NAME")
            in_service = among(loads.labels["case"], cracks.cases)
        for name, section, rows in self._by_section(sections):
            self._utilisation(section, loads, rows, found)
            if cracks and in_service[rows].any():
                with located(f"check.crack_width of the section {name}"):
                    self._crack_width(section, loads, rows[in_service[rows]], found)
            if self.entry.required_steel:
                with located(f"check.required_steel of the section {name}"):
                    self._required_steel(section, self.groups[name], loads, rows, found)
        return found

    def _by_section(self, sections: Indices) -> Iterator[tuple[str, Section, Indices]]:
        order = np.argsort(sections, kind="stable")
        ends = np.cumsum(np.bincount(sections + 1, minlength=len(self.sections) + 1))
        for (name, section), start, end in zip(self.sections, ends, ends[1:], strict=False):
            if end > start:
                yield name, section, order[start:end]

    def _forces(self, loads: Loads, rows: Indices) -> dict[str, Any]:
        """With an axis in front for the signs of Mz."""
        forces = {name: values[rows][None] for name, values in loads.forces.items()}
        return {**forces, "Mz": forces["Mz"] * self.signs}

    def _utilisation(self, section: Section, loads: Loads, rows: Indices, found: Verdicts) -> None:
        result = section.utilisation(
            **self._forces(loads, rows),
            along=self.entry.along,
            restrained=self.entry.restrained,
            threads=self.threads,
        )
        ratio, codes = _worse(result.ratio, result)
        found.numbers["utilisation"][rows], found.met[rows] = ratio, ratio <= 1
        found.status[rows], found.governs[rows] = codes
        found.fail(rows, "utilisation", codes)

    def _crack_width(self, section: Section, loads: Loads, rows: Indices, found: Verdicts) -> None:
        entry: Any = self.entry.crack_width
        given = {"restrained": self.entry.restrained, **entry.given()}
        fixed = {"section": section, "restrained": given["restrained"], "threads": self.threads}
        entry.calculation("cases", **fixed, N=np.zeros(1))  # a fault of the case stops the run

        def widths(part: Indices) -> Any:
            return entry.calculation("cases", **fixed, **self._forces(loads, part))

        self.cracked += len(rows)
        for part, result in in_parts(rows, widths):
            if isinstance(result, InputError):
                found.status[part], found.met[part] = INVALID, False
                found.say(int(part[0]), f"no crack width: {result}")
                continue
            found.numbers[WIDTH][part], codes = _worse(result.wk, result)
            if result.w_max is not None:
                found.numbers[LIMIT][part] = result.w_max[0]
            if result.met is not None:
                met = result.met.all(axis=0)
                found.met[part] &= met
                for row in part[~met & (codes[0] == 0)].tolist():
                    found.say(row, "the check of cracks is not met")
            found.fail(part, "crack width", codes)
            if result.ok[0, 0]:
                self.unconfirmed |= {s.symbol: None for s in result.case(0, 0).unconfirmed}

    def _required_steel(
        self,
        section: Section,
        groups: Mapping[str, list[int]],
        loads: Loads,
        rows: Indices,
        found: Verdicts,
    ) -> None:
        entry: Any = self.entry.required_steel
        if not groups:
            raise InputError(f"it has no bars of the groups {', '.join(entry.groups)}")
        result = section.required_steel(
            groups.values(),
            **{name: force.T for name, force in self._forces(loads, rows).items()},
            max_area=entry.max_area,
            restrained=self.entry.restrained,
            threads=self.threads,
        )
        found.numbers[STEEL][rows] = result.area
        for k, group in enumerate(groups if len(entry.groups) > 1 else ()):
            found.numbers[f"required_steel_{group} (mm2)"][rows] = result.areas[:, k]
        found.fail(rows, "required steel", result._codes)
