"""The commands and their exit status: 0 done, 1 a check is not met, 2 bad input."""

import json
from typing import Annotated

import typer

from .. import build_config
from ..errors import MissingExtraError
from ..io import case_schema
from ._check import check
from ._run import run
from ._sweep import sweep

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
app.command()(run)
app.command()(check)
app.command()(sweep)


@app.command()
def schema() -> None:
    """Print the JSON schema of case files."""
    typer.echo(json.dumps(case_schema(), indent=1))


def _version(asked: bool) -> None:
    if asked:
        typer.echo("\n".join(f"{name}: {value}" for name, value in build_config().items()))
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the build.")
    ] = False,
) -> None:
    """Reinforced and prestressed concrete by the deformation model."""


def main() -> None:
    """Runs the command line."""
    try:
        app(prog_name="ferrolith")
    except MissingExtraError as error:  # such as that for a drawing which a case file names
        typer.echo(f"error: {error}", err=True)
        raise SystemExit(2) from None
