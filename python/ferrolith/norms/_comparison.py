"""Results of several norms side by side, and what makes them differ."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

import numpy as np

from .. import _checks
from .._values import Value, frozen
from ..errors import InputError
from . import _formula, _glossary, _layout
from ._bond import Anchorage
from ._calculation import Calculation
from ._glossary import Language
from ._prestress import ITEMS, LATER_ITEMS, PrestressLosses

_ALPHAS = ("shape", "cover", "confinement", "welded", "pressure", "lapping")
_ALIKE = 1e-9


def _anchorage_rows(result: Calculation) -> dict[str, Any]:
    """The length is diameter stress / (4 bond), times every factor, times what the bounds add."""
    rows = {name: result._role(name) for name in ("diameter", "stress", "bond", *_ALPHAS)}
    rows = {name: 1.0 if value is None else value for name, value in rows.items()}
    product = np.float64(rows["diameter"]) * rows["stress"] / (4 * rows["bond"])
    for name in _ALPHAS:
        product = product * rows[name]
    with np.errstate(divide="ignore"):
        return {
            **rows,
            "bounds": result._role("length") / product,
            "length": result._role("length"),
        }


def _loss_rows(result: Calculation) -> dict[str, Any]:
    items = {name: result._role(name) for name in (*ITEMS, *LATER_ITEMS)}
    rows = {name: 0.0 if value is None else value for name, value in items.items()}
    totals = {name: result._role(name) for name in ("first", "second", "P", "share")}
    return {"P0": result._role("P0"), **rows, **totals}


class Comparison(Value):
    """Anchorages and laps, or losses of prestress, side by side. Made by `compare`.

    Attributes:
        names: The heading of each column.
        results: The calculation behind each.
    """

    names: tuple[str, ...]
    results: tuple[Calculation, ...]

    def __init__(self, *, names: tuple[str, ...], results: tuple[Calculation, ...]) -> None:
        self._define(names=names, results=results)

    @property
    def rows(self) -> Mapping[str, tuple[Any, ...]]:
        """For each factor of a length, or each loss in N, its value in each column."""
        of = _anchorage_rows if self._lengths else _loss_rows
        columns = [of(result) for result in self.results]
        return MappingProxyType({key: tuple(frozen(c[key]) for c in columns) for key in columns[0]})

    @property
    def effects(self) -> Mapping[str, tuple[Any, ...]]:
        """What each row does to each column, against the first.

        For lengths these are ratios, whose product is the ratio of the lengths. For losses they
        are differences in N, whose sum is the difference of the total losses.
        """
        rows = self.rows
        if not self._lengths:
            keys = (*ITEMS, *LATER_ITEMS)
            return {key: tuple(frozen(v - rows[key][0]) for v in rows[key]) for key in keys}
        with np.errstate(all="ignore"):
            return {
                key: tuple(
                    frozen(np.divide(v, row[0]) ** (-1 if key == "bond" else 1)) for v in row
                )
                for key, row in rows.items()
                if key != "length"
            }

    @property
    def decisive(self) -> tuple[Any, ...]:
        """For each column, the row with the greatest effect; "" where nothing differs."""
        effects = self.effects
        keys = np.array(["", *effects])
        found = []
        for column in zip(*effects.values(), strict=True):
            with np.errstate(all="ignore"):
                sizes = [abs(np.log(e)) if self._lengths else abs(e) for e in column]
            stacked = np.nan_to_num(np.stack(np.broadcast_arrays(_ALIKE, *sizes)))
            found.append(frozen(keys[stacked.argmax(axis=0)]))
        return tuple(found)

    def label(self, row: str, language: Language = "en") -> str:
        """What a row is, in English or Ukrainian."""
        return _glossary.entry("comparison", row).label(language)

    def dimension(self, row: str) -> str:
        """That of a row, as in `Step.dimension`."""
        return _glossary.DIMENSIONS[_glossary.entry("comparison", row).unit]

    def to_text(self, language: Language = "en") -> str:
        """For a terminal."""
        return _layout.table_text(self._cells(language))

    def to_html(self, language: Language = "en") -> str:
        """One table, with all its text escaped."""
        return _layout.table_html(self._cells(language))

    def __repr__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        return self.to_html()

    @property
    def _lengths(self) -> bool:
        return isinstance(self.results[0], Anchorage)

    def _cells(self, language: Language) -> list[list[str]]:
        cells = [["", *self.names]]
        for key, row in self.rows.items():
            if self._lengths or any(np.any(value) for value in row):
                unit = _glossary.phrase(_glossary.entry("comparison", key).unit, language)
                head = ", ".join(filter(None, (self.label(key, language), unit)))
                cells.append([head, *map(_formula.written, row)])
        causes = (
            " / ".join(self.label(key, language) for key in np.unique(keys) if key)
            for keys in self.decisive
        )
        return [*cells, [self.label("decisive", language), *causes]]


def compare(*results: Calculation | Mapping[str, Calculation]) -> Comparison:
    """Sets anchorages and laps, or losses of prestress, side by side, against the first.

    Pass the results, which are then headed by their norms, or one dict of them by heading.
    """
    if len(results) == 1 and isinstance(results[0], Mapping):
        names, listed = list(map(str, results[0])), list[Any](results[0].values())
    else:
        listed = list(results)
        names = [_glossary.norm(getattr(result, "topic", "")) for result in listed]
        names = [f"{n} ({k + 1})" if names.count(n) > 1 else n for k, n in enumerate(names)]
    kinds = {type(result) for result in listed}
    if len(listed) < 2 or kinds not in ({Anchorage}, {PrestressLosses}):
        found = ", ".join(type(result).__name__ for result in listed) or "nothing"
        raise InputError(
            f"compare needs two or more anchorages and laps, or losses of prestress, not {found}"
        )
    _checks.shape_of(**dict(zip(names, listed, strict=True)))
    return Comparison(names=tuple(names), results=tuple(listed))
