"""From a case to the report's text, and to its file."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from ..errors import InputError
from ..io import Case, Outcome, load_case
from ..io._writing import whole_or_absent
from ..norms._glossary import Language
from ..plot._words import Words
from ._page import page
from ._source import source_of


def _loaded(case: Case | str | os.PathLike[str]) -> Case:
    if not isinstance(case, Case | str | os.PathLike):
        raise InputError(f"case = {case!r}: must be the path of a case file, or a Case")
    return case if isinstance(case, Case) else load_case(case)


def _target(case: Case, path: str | os.PathLike[str]) -> Path:
    """The file to replace: through a link, the one that it leads to."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"output = {path!r}: must be the path of the report")
    target = Path(os.path.realpath(path))
    if os.path.exists(target) and target.samefile(case.path):
        raise InputError(f"{path}: is the case file itself; give the report another name")
    if os.path.isdir(target):
        raise InputError(f"{path}: is a folder; name a file in it, such as report.html")
    # No input has these endings, so a slip of the hand overwrites none.
    if target.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{path}: a report's name ends in .html; for PDF, print it from a browser")
    if not os.path.isdir(target.parent):
        raise InputError(f"{path}: there is no folder {target.parent}")
    return target


class Report:
    """A report that is checked and waits for the outcomes of its case."""

    def __init__(self, case: Case, path: str | os.PathLike[str], language: Language) -> None:
        self._words, self._source = Words(language), source_of(case)
        self._target = _target(case, path)

    def write(self, outcomes: Sequence[Outcome]) -> None:
        data = page(self._source, outcomes, self._words).encode("utf-8", "backslashreplace")
        try:
            with whole_or_absent(self._target) as file:
                file.write(data)
        except OSError as error:
            raise InputError(f"{self._target}: cannot be written: {error.strerror}") from None


def write(
    case: Case | str | os.PathLike[str],
    output: str | os.PathLike[str],
    *,
    language: Language = "en",
) -> tuple[Outcome, ...]:
    """Runs a case, writes its report and gives its outcomes, as `ferrolith run --report` does.

    The file appears whole or not at all. A check that is not met is reported, and does not raise.

    Args:
        case: The path of a case file, or what `io.load_case` made of it.
        output: The report's path, ending in ".html". A file that is there is replaced.
        language: "en" or "uk".
    """
    case = _loaded(case)
    report = Report(case, output, language)
    outcomes = case.run()
    report.write(outcomes)
    return outcomes


def to_html(case: Case | str | os.PathLike[str], *, language: Language = "en") -> str:
    """Runs a case and gives the page that `write` would save."""
    words, source = Words(language), source_of(_loaded(case))
    return page(source, source.case.run(), words)
