"""Outcomes on a terminal."""

from __future__ import annotations

import io
import sys
from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.table import Table as Grid
from rich.text import Text

from ..io import Outcome, Table
from ..io._cells import cell, unit

_NEVER_WRAP = 10_000


def _grid(table: Table) -> Grid:
    grid = Grid(box=box.SIMPLE_HEAD, title=table.label, title_justify="left", pad_edge=False)
    for column in table.columns:
        grid.add_column(
            f"{column.label}\n{unit(column.dimension)}",
            justify="right" if column.dimension else "left",
        )
    cells = [[cell(value, column.dimension) for value in column.values] for column in table.columns]
    for row in zip(*cells, strict=True):
        grid.add_row(*row)
    return grid


def show(title: str, outcomes: Sequence[Outcome]) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    # A narrow terminal must never cut digits off, and a title is text, not markup.
    console = Console(width=_NEVER_WRAP, markup=False, highlight=False, emoji=False)
    console.print(Text(title, "bold"))
    for outcome in outcomes:
        console.print()
        console.print(Text(outcome.title, "bold underline"))
        if not outcome.met:
            console.print(Text(f"NOT MET: {outcome.message or ''}".rstrip(": "), "bold red"))
        elif outcome.message:
            console.print(outcome.message)
        if outcome.quantities:
            values = Grid(box=None, show_header=False)
            for justify in ("left", "right", "left"):
                values.add_column(justify=justify)
            for q in outcome.quantities:
                values.add_row(q.label, cell(q.value, q.dimension), unit(q.dimension))
            console.print(values)
            console.print()
        for table in outcome.tables:
            if len(table.columns[0].values):
                console.print(_grid(table))
        for calculation in outcome.calculations:
            console.print(f"Steps: {calculation}\n")
