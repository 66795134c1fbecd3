"""What every one of a case file's [[analyses]] is and does."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..errors import BeyondCapacityError, NotConvergedError
from ..laws import Law
from ..member import Member
from ..section import Section
from ._fields import Entry, named
from ._outcome import Outcome


@dataclass(frozen=True)
class Definitions:
    """What the file defines for its analyses to name."""

    materials: Mapping[str, Law]
    sections: Mapping[str, Section]
    groups: Mapping[str, Mapping[str, list[int]]]  # of each section
    members: Mapping[str, Member]
    threads: int | None = None


class Analysis(Entry):
    """Its docstring's first line is its default title."""

    kind: Any
    title: str | None = None

    def result(self, defined: Definitions) -> Any:
        """What the library gives for this analysis."""
        raise NotImplementedError

    def present(self, result: Any) -> Outcome:
        raise NotImplementedError

    def outcome(self, **fields: Any) -> Outcome:
        title = self.title or (type(self).__doc__ or self.kind).splitlines()[0].rstrip(".")
        return Outcome(self.kind, title, **fields)

    def run(self, defined: Definitions) -> Outcome:
        """A load that is not carried is a result; only bad input raises."""
        try:
            result = self.result(defined)
        except (BeyondCapacityError, NotConvergedError) as error:
            return replace(self.outcome(met=False, message=str(error)), _analysis=self)
        outcome = self.present(result)
        return replace(outcome, met=bool(outcome.met), result=result, _analysis=self)


class SectionAnalysis(Analysis):
    section: str | None = None

    def subject(self, defined: Definitions) -> Section:
        return named(defined.sections, self.section, "section")

    def arguments(self, *without: str) -> dict[str, Any]:
        return self.given("kind", "title", "section", *without)
