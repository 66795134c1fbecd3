"""How a command ends on bad input."""

from collections.abc import Iterator
from contextlib import contextmanager

import typer

from ..errors import FerrolithError


@contextmanager
def reported() -> Iterator[None]:
    try:
        yield
    except FerrolithError as error:
        typer.echo(f"error: {error}", err=True)
        raise typer.Exit(2) from None
