"""ferrolith check."""

import io
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from ..errors import InputError
from ._errors import reported

_PROBLEMS_SHOWN = 20


def _pairs(option: str, given: list[str] | None, example: str) -> dict[str, str]:
    found = {}
    for text in given or ():
        key, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"{option} {text}: write it as {option} {example}")
        found[key.strip()] = value.strip()
    return found


def _cell(value: Any) -> str:
    if value is None or value == "":
        return "-"
    if isinstance(value, float):
        # A ratio just over its limit must not be shown as on it.
        return f"{max(value, 1.001) if value > 1 else value:.3f}"
    return " ".join("".join(c if c.isprintable() else " " for c in str(value)).split())


def _worst_cases(worst: Any) -> str:
    columns = worst.to_pydict()
    columns["verdict"] = [
        "NOT MET" if unmet else "INCOMPLETE" if missing else "met"
        for unmet, missing in zip(columns["not met"], columns["no result"], strict=True)
    ]
    padded = []
    for name, values in columns.items():
        cells = [name, *map(_cell, values)]
        width, words = max(map(len, cells)), isinstance(values[0], str)
        padded.append([cell.ljust(width) if words else cell.rjust(width) for cell in cells])
    return "\n".join("  ".join(row).rstrip() for row in zip(*padded, strict=True))


def check(
    case_file: Annotated[Path, typer.Argument(metavar="CASE.toml", help="It holds the sections.")],
    forces: Annotated[Path, typer.Argument(metavar="FORCES", help="CSV, TSV, XLS(X) or Parquet.")],
    convention: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="Whose names and signs: ferrolith, csi, robot, rfem, lira, pynite or opensees.",
        ),
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="OUT", help=".csv, .tsv, .xlsx or .parquet.")
    ],
    units: Annotated[str | None, typer.Option(help="If the file has none: kN,kNm.")] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=NAME", help="A column's own name: My=M_major, or N=none."),
    ] = None,
    sign: Annotated[
        list[str] | None, typer.Option(metavar="FORCE=SIGN", help="A sign of your own: Mz=-1.")
    ] = None,
    header: Annotated[str | None, typer.Option(help="If the file has none: time,P,Mz.")] = None,
    decimal: Annotated[str | None, typer.Option(help="point or comma.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Such as cp1251.")] = None,
    sheet: Annotated[str | None, typer.Option(help="The workbook's sheet.")] = None,
    threads: Annotated[int | None, typer.Option(help="By default every core.")] = None,
) -> None:
    """Check each row of a table of forces. Exit status: 0 met, 1 not met, 2 bad input or rows."""
    with reported():
        from .. import tables

        names = _pairs("--column", column, "My=NAME")
        signs = _pairs("--sign", sign, "Mz=-1")
        options: dict[str, Any] = {
            "columns": {k: None if name.lower() == "none" else name for k, name in names.items()},
            "signs": {k: {"1": 1, "+1": 1, "-1": -1}.get(text, text) for k, text in signs.items()},
            "decimal": decimal,
        }
        result = tables.check(
            case_file,
            forces,
            convention=convention,
            output=output,
            units=units,
            header=header,
            encoding=encoding,
            sheet=sheet,
            threads=threads,
            **options,
        )
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    typer.echo(_worst_cases(result.worst))
    rows = f"{result.rows:,} row{'s' * (result.rows != 1)}"
    typer.echo(f"\n{rows}: {result.not_met:,} not met, {result.no_result:,} with no result")
    for note in result.notes:
        typer.echo(f"note: {note}", err=True)
    for line, message in result.problems[:_PROBLEMS_SHOWN]:
        typer.echo(f"error: {forces}: line {line}: {_cell(message)[:200]}", err=True)
    if (more := result.no_result - _PROBLEMS_SHOWN) > 0:
        typer.echo(f"error: and {more:,} more; see the column 'message' of {output}", err=True)
    raise typer.Exit(2 if result.invalid else 0 if result.met else 1)
