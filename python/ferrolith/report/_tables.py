"""An outcome's quantities and tables, in the reader's language and within a page's width."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from markupsafe import Markup

from ..io import Column, Quantity, Table, _cells
from ..plot._words import Words
from ._blocks import Block, Cell, Grid, typeset

_SYMBOL = re.compile(r"[NMxyz]|M[yz]|I(y|z|yz)|eps(0|_min|_max)|kappa_[yz]")
_USERS_OWN = ("group", "stage", "material", "of")  # columns of names, which are not translated
_MOST_COLUMNS = 9
_RAISED = str.maketrans("234", "²³⁴")


def label(text: str, words: Words) -> str:
    return typeset(text) if _SYMBOL.fullmatch(text) else words(text)


def unit(dimension: str | None, words: Words) -> str:
    return words(_cells.unit(dimension).translate(_RAISED))


def value(item: Any, dimension: str | None, words: Words) -> str:
    if isinstance(item, bool | np.bool_):
        return words("yes" if item else "no")
    if isinstance(item, str):
        return words(item)
    text = _cells.cell(item, dimension).replace("inf", "\N{INFINITY}")
    text = (
        text.replace("-", "\N{MINUS SIGN}")
        if len(text) > 1
        else "\N{EN DASH}" * (text == "-") or text
    )
    digits, _, power = text.partition("e")
    if power and dimension:
        return Markup("{}·10<sup>{}</sup>").format(digits, re.sub(r"\+?0*(\d+)", r"\1", power))
    return text


def amount(quantity: Quantity, words: Words) -> str:
    shown = value(quantity.value, quantity.dimension, words)
    return Markup("{}&nbsp;{}").format(shown, unit(quantity.dimension, words))


def quantities_grid(quantities: Sequence[Quantity], words: Words) -> list[Block]:
    rows = [
        [
            Cell(label(q.label, words)),
            Cell(value(q.value, q.dimension, words), "number strong"),
            Cell(unit(q.dimension, words)),
        ]
        for q in quantities
    ]
    return [Grid(rows, caption=words("Results"), style="values")] if rows else []


def _fails(column: Column, item: Any) -> bool:
    if column.key == "utilisation":
        return not item <= 1
    return (column.key == "met" and not item) or (column.key == "status" and item != "converged")


def _column(table: Table, column: Column, words: Words) -> list[Cell]:
    """Its head, then its cells."""
    textual = any(isinstance(item, str) for item in column.values)
    named = textual and column.key in _USERS_OWN and table.key != "properties"
    side = "" if textual else "number"
    head = Markup("{} <small>{}</small>").format(
        label(column.label, words), unit(column.dimension, words)
    )
    return [Cell(head, side)] + [
        Cell(
            item if named else value(item, column.dimension, words),
            f"{side} not-met" if _fails(column, item) else side,
        )
        for item in column.values
    ]


def grids(table: Table, words: Words) -> list[Block]:
    """A table too wide for a page is turned, or cut into parts that repeat its first column."""
    if not table.columns or not len(table.columns[0].values):
        return []
    first, *others = columns = [_column(table, column, words) for column in table.columns]
    caption = words(table.label)
    if table.key in ("comparison", "cases") and len(first) <= _MOST_COLUMNS - 2:
        rows = [
            [Cell(c[0].text), *(Cell(x.text, f"{x.style} right") for x in c[1:])] for c in columns
        ]
        return [Grid(rows[1:], rows[0], caption, "turned")]
    parts: list[Block] = []
    for start in range(0, max(len(others), 1), _MOST_COLUMNS - 1):
        head, *body = zip(first, *others[start : start + _MOST_COLUMNS - 1], strict=True)
        parts.append(Grid(body, head, f"{caption} ({words('continued')})" if start else caption))
    return parts
