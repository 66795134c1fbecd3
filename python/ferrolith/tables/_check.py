"""Checks every row of a table of forces."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pyarrow as pa

from .. import __version__, _checks
from .._machine import thread_count
from .._values import Record
from ..errors import InputError
from ..io import Case, load_case
from ..io._analysis import Definitions
from ..io._check_entry import CheckEntry
from ..io._reading import validated
from ..section import Section
from . import _writers
from ._conventions import FORCES, convention_named
from ._header import ROLES, Options
from ._loads import loads_of
from ._members import Members, Worst
from ._results import result_columns, written_back
from ._rows import Reader
from ._solving import INVALID, STEEL, WIDTH, Solver
from ._sources import open_table

FORMAT = 1
_MOST_PROBLEMS = 100
_SUSPICIOUSLY_LOW = 0.01
_MARKS = {"point": ".", "comma": ",", None: None}


@dataclass(frozen=True, eq=False, kw_only=True)
class CheckResult(Record):
    """What `check` found. Its tables are Arrow tables: `.to_pandas()` gives a DataFrame.

    Attributes:
        table: Every row with its results; None if they went to a file.
        worst: One row a member: its worst load case, and how many of its rows fail.
        rows: How many rows there are.
        not_met: How many have a result that does not meet a check.
        no_result: How many lack a result, be it that they are invalid or have no solution.
        invalid: How many of those are bad input.
        problems: The line and the message of the first hundred with no result.
        notes: How the table was read, and whatever else the reader must know.
    """

    table: Any = field(repr=False)
    worst: Any = field(repr=False)
    rows: int
    not_met: int
    no_result: int
    invalid: int
    problems: tuple[tuple[int, str], ...]
    notes: tuple[str, ...]

    @property
    def met(self) -> bool:
        """True if every row has a result and meets every check."""
        return not (self.not_met or self.no_result)


def _subject(case: Any, settings: Mapping[str, Any]) -> tuple[Definitions, CheckEntry, list[str]]:
    case = load_case(case) if isinstance(case, str | PathLike) else case
    if isinstance(case, Case):
        if not case.sections:
            raise InputError(f"{case.path}: there is nothing to check: add a [sections.NAME] table")
        settings = {**case._source.data.get("check", {}), **settings}
        return case._defined, validated(CheckEntry, dict(settings)), list(case.notes)
    sections = dict(case) if isinstance(case, Mapping) and case else {"section": case}
    for section in sections.values():
        _checks.instance("case", section, Section, "a case file, a Section or a dict of Sections")
        if section.batch_shape:
            raise InputError(f"a section has the shape {section.batch_shape}: it must be single")
    groups = {name: {"all": list(range(len(s.bars)))} for name, s in sections.items()}
    return Definitions({}, sections, groups, {}), validated(CheckEntry, dict(settings)), []


def _signs(options: Options, given: Mapping[str, int]) -> dict[str, int]:
    for force, sign in given.items():
        _checks.choice("a key of signs", force, FORCES)
        if sign not in (1, -1):
            raise InputError(f"the sign of {force} = {sign!r}: must be 1 or -1")
    return {force: given.get(force, sign) for force, (_, sign) in options.convention.forces.items()}


def _reading_notes(reader: Reader, options: Options, signs: Mapping[str, int]) -> Iterator[str]:
    layout = reader.layout
    yield from (*reader.notes, *layout.notes)
    sign = {1: "", -1: "-", 0: "+/-"}
    read = (f"{f} = {sign[signs[f]]}[{layout.names[layout.roles[f]]}]" for f in layout.sizes)
    units = "N and Nmm, as the table names no unit" if layout.assumed else options.units
    yield f"convention {options.convention.name}: {', '.join(read)}{f'; in {units}' * bool(units)}"
    if not signs["Mz"] and "Mz" in layout.sizes:
        yield (
            f"the sign of Mz in {options.convention.name} is unconfirmed, so each row has the "
            "worse of both; give --sign Mz=1 or Mz=-1 if you know it"
        )


def _checked(
    reader: Reader,
    options: Options,
    signs: Mapping[str, int],
    defined: Definitions,
    entry: CheckEntry,
    kind: str,
    write: Callable[[Any], None],
) -> CheckResult:
    layout, names = reader.layout, list(defined.sections)
    solver = Solver(defined, entry, both_signs=not signs["Mz"] and "Mz" in layout.sizes)
    labels = {"member" if role == "key" else role for role in layout.roles}
    members = Members(names, entry.members, labels)
    worst = Worst([name for name in (WIDTH, STEEL) if name in solver.numbers])
    problems: list[tuple[int, str]] = []
    invalid = envelopes = 0
    for loads in loads_of(reader, options, signs):
        ids, sections = members.of(loads)
        found = solver.solve(loads, sections)
        results = result_columns(loads, found, names, sections)
        write(written_back(loads, layout, results, kind))
        case = loads.labels["case"] if "case" in loads.labels else pa.repeat("", len(ids))
        worst.add(ids, {**results, "case": case}, found.status != 0)
        failed = np.flatnonzero(found.status)[: _MOST_PROBLEMS - len(problems)]
        problems += [(int(loads.rows.lines[k]), found.messages[k]) for k in failed.tolist()]
        invalid += int(np.count_nonzero(found.status == INVALID))
        envelopes += int(np.count_nonzero(loads.envelope))
    if not members.ids:
        raise InputError("has a header but no rows")
    if entry.crack_width and not solver.cracked and invalid < worst.of["rows"].sum():
        raise InputError(
            f"has no load case among check.crack_width.cases = {entry.crack_width.cases}"
        )
    if layout.assumed and 0 < worst.of["ratio"].max() < _SUSPICIOUSLY_LOW:
        # Kilonewtons read as newtons pass every check, and a calling program reads no notes.
        raise InputError(
            f"names no unit, and in N and Nmm no utilisation reaches {_SUSPICIOUSLY_LOW}: "
            "give --units kN,kNm, or --units N,Nmm if the forces are that small"
        )
    notes = list(_reading_notes(reader, options, signs))
    if envelopes:
        notes.append(f"{envelopes:,} rows are Max or Min rows, whose forces may not act together")
    if entry.restrained:
        notes.append("the sections are restrained, so Mz is left to the restraint")
    if solver.unconfirmed:
        notes.append(f"unconfirmed, so check against the norm: {', '.join(solver.unconfirmed)}")
    return CheckResult(
        table=None,
        worst=worst.table(list(members.ids)),
        rows=int(worst.of["rows"].sum()),
        not_met=int(worst.of["not met"].sum()),
        no_result=int(worst.of["no result"].sum()),
        invalid=invalid,
        problems=tuple(problems),
        notes=tuple(notes),
    )


def check(
    case: str | PathLike[str] | Case | Section | Mapping[str, Section],
    forces: Any,
    *,
    convention: str,
    output: str | PathLike[str] | None = None,
    settings: Mapping[str, Any] | None = None,
    units: str | None = None,
    columns: Mapping[str, str | None] | None = None,
    signs: Mapping[str, int] | None = None,
    header: Sequence[str] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    threads: int | None = None,
) -> CheckResult:
    """Checks each row of forces against its member's section. A bad row does not stop the rest.

    Args:
        case: A case file, a section, or sections by name.
        forces: A CSV, TSV, XLS, XLSX or Parquet file; a DataFrame, Arrow table or dict of arrays.
        convention: Whose names and signs it has: ferrolith, csi, robot, rfem, lira, pynite or
            opensees.
        output: A .csv, .tsv, .xlsx or .parquet file for the rows, which are then not kept.
        settings: Keys of a case file's [check], in place of the file's own.
        units: Those of a table that names none, such as "kN,kNm" or "kip,ft".
        columns: The table's own name for any of N, My, Mz, member, case and section; None for
            one that it lacks. The convention's sign still applies.
        signs: 1 or -1 for any of N, My and Mz, in place of the convention's.
        header: The names of the columns, for a table that has none.
        decimal, encoding, sheet: Needed only where the file does not tell.
    """
    defined, entry, notes = _subject(case, settings or {})
    defined = replace(defined, threads=thread_count(threads))
    for role in columns or ():
        _checks.choice("a key of columns", role, ROLES)
    if all(force in (columns or ()) and not (columns or {})[force] for force in FORCES):
        raise InputError("columns leaves out every force")
    options = Options(
        convention_named(convention),
        units,
        dict(columns or {}),
        header.split(",") if isinstance(header, str) else header,
        _MARKS[_checks.choice("decimal", decimal, tuple(_MARKS))],
        encoding,
        sheet,
    )
    factors = _signs(options, signs or {})
    from_file, kind, batches = isinstance(forces, str | PathLike), "", list[Any]()
    writer: Any = contextlib.nullcontext(batches.append)
    if output is not None:
        path = Path(output)
        kind = _writers.kind_of(path, (".csv", ".tsv", ".xlsx", ".parquet"))
        if from_file and path.exists() and Path(forces).exists() and path.samefile(forces):
            raise InputError(f"{path}: the output would overwrite the forces: give another name")
        about = {"format": FORMAT, "version": __version__, "convention": options.convention.name}
        writer = _writers.table_writer(path, {"ferrolith.check": json.dumps(about)})
    with writer as write, _checks.located(str(forces) if from_file else "the table of forces"):
        reader = open_table(forces, options)
        with contextlib.closing(reader.batches):
            if kind == ".xlsx":
                _writers.require_sheet_room(reader.count())
            result = _checked(reader, options, factors, defined, entry, kind, write)
    table = pa.Table.from_batches(batches) if output is None else None
    return replace(result, table=table, notes=(*notes, *result.notes))
