"""ferrolith sweep."""

from pathlib import Path
from typing import Annotated

import typer

from ._errors import reported


def sweep(
    case_file: Annotated[Path, typer.Argument(metavar="CASE.toml", help="It holds the sweep.")],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="OUT", help=".parquet, .csv or .tsv.")
    ],
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    restart: Annotated[bool, typer.Option("--restart", help="Discard unfinished work.")] = False,
    chunk: Annotated[int | None, typer.Option(help="Cases to run and store at a time.")] = None,
    threads: Annotated[int | None, typer.Option(help="By default every core.")] = None,
) -> None:
    """Run an analysis over many inputs, or resume. Exit status: 0 done, 1 not met, 2 bad input."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    bar = Progress(*columns, console=console, disable=not console.is_terminal)
    task = bar.add_task("cases", total=None)

    def show(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        bar.start()

    with reported():
        from .. import sweeps

        try:
            result = sweeps.sweep(
                case_file,
                output,
                chunk=chunk,
                client=scheduler,
                restart=restart,
                progress=show,
                threads=threads,
            )
        except KeyboardInterrupt:
            typer.echo("stopped: the same command resumes the sweep", err=True)
            raise typer.Exit(130) from None
        finally:
            if bar.live.is_started:
                bar.stop()
    for note in result.notes:
        typer.echo(f"note: {note}", err=True)
    counts = [f"{count:,} {status}" for status, count in result.statuses.items()]
    counts += [f"{result.not_met:,} not met"] if result.not_met else []
    counts += [f"{result.resumed:,} were done before"] if result.resumed else []
    typer.echo(f"{output}: {result.cases:,} cases; {', '.join(counts)}")
    raise typer.Exit(1 if result.not_met else 0)
