"""ferrolith run."""

import json
from pathlib import Path
from typing import Annotated

import typer

from .. import __version__
from ..errors import InputError
from ..io import load_case
from ._screen import show


def run(
    case_file: Annotated[Path, typer.Argument(metavar="CASE.toml", help="The case file.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, in N and mm.")] = False,
) -> None:
    """Run the analyses of a case file. Exit status: 0 done, 1 a check is not met, 2 bad input."""
    try:
        case = load_case(case_file)
        for remark in case.remarks:
            typer.echo(f"note: {remark}", err=True)
        outcomes = case.run()
    except InputError as error:
        typer.echo(f"error: {error}", err=True)
        raise typer.Exit(2) from None
    if as_json:
        document = {
            "ferrolith": __version__,
            "title": case.title,
            "remarks": case.remarks,
            "analyses": [outcome.to_dict() for outcome in outcomes],
        }
        typer.echo(json.dumps(document, indent=2, allow_nan=False))
    else:
        show(case.title, outcomes)
    raise typer.Exit(0 if all(outcome.met for outcome in outcomes) else 1)
