"""A whole case file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field, ValidationError

from .._checks import located
from ..errors import InputError
from ..laws import Law
from ..member import Member
from ..section import Section
from ._analysis import Analysis, Definitions
from ._fields import Entry
from ._materials import Material
from ._member_analyses import MemberAnalyses
from ._members import MemberEntry
from ._norm_analyses import NormAnalyses
from ._norm_materials import unconfirmed
from ._outcome import Outcome
from ._reading import complaints, read_toml
from ._section_analyses import SectionAnalyses
from ._sections import SectionEntry, remarks

FORMAT = 1


class CaseFile(Entry):
    format: Literal[1] = 1
    title: str | None = None
    materials: dict[str, Material] = Field(default_factory=dict)
    sections: dict[str, SectionEntry] = Field(default_factory=dict)
    members: dict[str, MemberEntry] = Field(default_factory=dict)
    analyses: list[
        Annotated[SectionAnalyses | MemberAnalyses | NormAnalyses, Field(discriminator="kind")]
    ] = Field(default_factory=list)


@dataclass(frozen=True)
class Case:
    """A case file, read and checked. Made by `load_case`.

    Attributes:
        remarks: What is legal but may be a slip, such as a bar outside the concrete.
    """

    path: Path
    title: str
    remarks: tuple[str, ...]
    _defined: Definitions
    _analyses: tuple[Analysis, ...]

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
                outcomes.append(analysis.run(self._defined))
        return tuple(outcomes)


def _definitions(file: CaseFile) -> Definitions:
    materials: dict[str, Law] = {}
    sections: dict[str, Section] = {}
    for name, material in file.materials.items():
        with located(f"materials.{name}"):
            materials[name] = material.build()
    for name, section in file.sections.items():
        with located(f"sections.{name}"):
            sections[name] = section.build(materials)
    members: dict[str, Member] = {}
    for name, member in file.members.items():
        with located(f"members.{name}"):
            members[name] = member.build(materials, sections)
    groups = {name: section.groups() for name, section in file.sections.items()}
    return Definitions(materials, sections, groups, members)


def load_case(path: str | PathLike[str]) -> Case:
    """Reads a case file. An `InputError` names the file, the key and the likely fix."""
    path = Path(path)
    with located(str(path)):
        data = read_toml(path)
        if isinstance(version := data.get("format"), int) and version > FORMAT:
            raise InputError(f"format = {version} needs a newer Ferrolith; this one reads {FORMAT}")
        try:
            file = CaseFile.model_validate(data)
        except ValidationError as error:
            raise InputError(complaints(error, data)) from None
        defined = _definitions(file)
    found = [
        f"sections.{name}: {text}" for name, s in defined.sections.items() for text in remarks(s)
    ]
    found += unconfirmed(file.materials)
    return Case(path, file.title or path.stem, tuple(found), defined, tuple(file.analyses))
