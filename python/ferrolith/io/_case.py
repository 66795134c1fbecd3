"""A whole case file."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

from pydantic import Field

from .._checks import located
from ..errors import InputError
from ..laws import Law
from ..member import Member
from ..section import Section
from ..shapes import Shape
from ._analysis import Analysis, Definitions
from ._bare_numbers import small_loads
from ._check_entry import CheckEntry
from ._fields import Entry
from ._materials import Material
from ._member_analyses import MemberAnalyses
from ._members import MemberEntry
from ._norm_analyses import NormAnalyses
from ._norm_materials import unconfirmed
from ._outcome import Outcome
from ._reading import read_toml, validated
from ._section_analyses import SectionAnalyses
from ._sections import SectionEntry, remarks
from ._sweep_entry import SweepEntry

FORMAT = 1
T = TypeVar("T")


class CaseFile(Entry):
    format: Literal[1] = 1
    title: str | None = None
    materials: dict[str, Material] = Field(default_factory=dict)
    sections: dict[str, SectionEntry] = Field(default_factory=dict)
    members: dict[str, MemberEntry] = Field(default_factory=dict)
    analyses: list[
        Annotated[SectionAnalyses | MemberAnalyses | NormAnalyses, Field(discriminator="kind")]
    ] = Field(default_factory=list)
    check: CheckEntry | None = None
    sweep: SweepEntry | None = None


@dataclass(frozen=True)
class Source:
    """A case file as it was written, with the drawings that it names."""

    data: dict[str, Any]
    folder: Path
    drawings: dict[tuple[str | None, ...], Shape]

    def validated(self, data: dict[str, Any]) -> CaseFile:
        """The file that `data` describes: this one, or a changed copy of it."""
        return validated(CaseFile, data, self)


@dataclass(frozen=True)
class Case:
    """A case file, read and checked. Made by `load_case`.

    Attributes:
        path: The file, as it was named.
        title: The file's own, or its name.
        notes: What is legal but may be a slip, such as a bar outside the concrete.
    """

    path: Path
    title: str
    notes: tuple[str, ...]
    _defined: Definitions
    _analyses: tuple[Analysis, ...]
    _source: Source

    @property
    def materials(self) -> Mapping[str, Law]:
        """The laws, by name."""
        return dict(self._defined.materials)

    @property
    def sections(self) -> Mapping[str, Section]:
        """The sections, by name."""
        return dict(self._defined.sections)

    @property
    def members(self) -> Mapping[str, Member]:
        """The members, by name."""
        return dict(self._defined.members)

    def run(self) -> tuple[Outcome, ...]:
        """Runs the file's analyses, in order."""
        if not self._analyses:
            raise InputError(f"{self.path}: there is nothing to run: add an [[analyses]] table")
        outcomes = []
        for index, analysis in enumerate(self._analyses):
            with located(f"{self.path}: analyses[{index}]"):
                outcome = analysis.run(self._defined)
            outcomes.append(replace(outcome, _asked=self._source.data["analyses"][index]))
        return tuple(outcomes)

    def __reduce__(self) -> tuple[Any, ...]:
        source = self._source
        return restore, (str(self.path), source.data, str(source.folder), source.drawings)


Case.__module__ = "ferrolith.io"


class _OnUse(Mapping[str, T]):
    """The things of one table of the file, each built when it is first asked for."""

    def __init__(self, table: str, entries: Mapping[str, Any], *arguments: Any) -> None:
        self.table, self.entries, self.arguments = table, entries, arguments
        self.built: dict[str, T] = {}

    def __getitem__(self, name: str) -> T:
        if name not in self.built:
            with located(f"{self.table}.{name}"):
                self.built[name] = self.entries[name].build(*self.arguments)
        return self.built[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.entries)

    def __len__(self) -> int:
        return len(self.entries)


def on_use(file: CaseFile, threads: int | None = None) -> Definitions:
    """What the file defines. Only what an analysis uses is built, and `built` says what it was."""
    materials: _OnUse[Law] = _OnUse("materials", file.materials)
    sections: _OnUse[Section] = _OnUse("sections", file.sections, materials)
    members: _OnUse[Member] = _OnUse("members", file.members, materials, sections)
    groups = {name: section.groups() for name, section in file.sections.items()}
    return Definitions(materials, sections, groups, members, threads)


def load_case(path: str | PathLike[str]) -> Case:
    """Reads a case file. An `InputError` names the file, the key and the likely fix."""
    path = Path(path)
    with located(str(path)):
        data = read_toml(path)
        if isinstance(version := data.get("format"), int) and version > FORMAT:
            raise InputError(f"format = {version} needs a newer Ferrolith; this one reads {FORMAT}")
    return _built(path, Source(data, path.absolute().parent, {}))


def restore(path: str, data: dict[str, Any], folder: str, drawings: dict[Any, Shape]) -> Case:
    """Stored pickles name this function. They hold a case as its file's keys, and need no file."""
    return _built(Path(path), Source(data, Path(folder), drawings))


def _built(path: Path, source: Source) -> Case:
    with located(str(path)):
        file = source.validated(source.data)
        lazy = on_use(file)
        materials, sections = dict(lazy.materials), dict(lazy.sections)
        defined = Definitions(materials, sections, lazy.groups, dict(lazy.members))
    found = [
        f"sections.{name}: {text}" for name, s in defined.sections.items() for text in remarks(s)
    ]
    found += small_loads(source.data, source.validated)
    found += unconfirmed(file.materials)
    return Case(path, file.title or path.stem, tuple(found), defined, tuple(file.analyses), source)
