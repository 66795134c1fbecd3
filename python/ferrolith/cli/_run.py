"""ferrolith run."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from .. import __version__
from ..errors import InputError, MissingExtraError
from ..io import Case, Outcome, load_case
from ._screen import show

FORMAT = 1  # of the JSON output


class _Language(StrEnum):
    en = "en"
    uk = "uk"


@contextmanager
def _exiting_on_bad_input() -> Iterator[None]:
    try:
        yield
    except (InputError, MissingExtraError) as error:
        typer.echo(f"error: {error}", err=True)
        raise typer.Exit(2) from None


def _as_json(case: Case, outcomes: Sequence[Outcome]) -> str:
    document = {
        "format": FORMAT,
        "version": __version__,
        "title": case.title,
        "notes": case.notes,
        "analyses": [outcome.to_dict() for outcome in outcomes],
    }
    return json.dumps(document, indent=2, allow_nan=False)


def run(
    case_file: Annotated[Path, typer.Argument(metavar="CASE.toml", help="The case file.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, in N and mm.")] = False,
    report: Annotated[
        Path | None, typer.Option(metavar="OUT.html", help="Also write a report to print and sign.")
    ] = None,
    language: Annotated[
        _Language | None, typer.Option(help="That of the report; English by default.")
    ] = None,
) -> None:
    """Run the analyses of a case file. Exit status: 0 done, 1 a check is not met, 2 bad input."""
    with _exiting_on_bad_input():
        if report is None and language is not None:
            raise InputError("--language is that of the report: add --report OUT.html")
        case = load_case(case_file)
        for note in case.notes:
            typer.echo(f"note: {note}", err=True)
        if report is not None:
            from ..report._file import Report

            # Before the analyses, which may be long, so that a wrong path costs no wait.
            pending = Report(case, report, "uk" if language == _Language.uk else "en")
        outcomes = case.run()
    try:
        if as_json:
            typer.echo(_as_json(case, outcomes))
        else:
            show(case.title, outcomes)
    finally:  # a closed pipe, as after `| head`, does not cost the report
        if report is not None:
            with _exiting_on_bad_input():
                pending.write(outcomes)
    raise typer.Exit(0 if all(outcome.met for outcome in outcomes) else 1)
