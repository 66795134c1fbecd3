"""The analyses of a case file that follow a norm. A kind is the function's name: "ec2.lap"."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated, Any, Literal

import numpy as np
from pydantic import Field

from .. import norms
from .._checks import located
from ..errors import InputError
from ..norms import Calculation, Material
from ..norms.ec2 import Deflection
from ._analysis import Analysis, Definitions
from ._fields import named
from ._norm_entries import FUNCTIONS, Call, any_of, returning
from ._outcome import Column, Outcome, Quantity, Table

_PROFILE_ROWS = 11


def _quantities(result: Calculation) -> tuple[Quantity, ...]:
    steps = {step.symbol: step for step in (*result.inputs, *result.steps)}
    symbols = {name: result._roles.get(name, name) for name in result._fields()}
    if isinstance(result, Material):
        symbols = {symbol: symbol for symbol in result.values}
    values = result.values
    return tuple(
        Quantity(name, steps[symbol].label(), values[symbol], steps[symbol].dimension)
        for name, symbol in symbols.items()
    )


def _message(*results: Calculation) -> str | None:
    parts = []
    for result in results:
        if failed := np.count_nonzero(np.logical_not(result.ok)):
            parts.append(f"{failed} of {np.size(result.ok)} cases have no result")
        parts += [
            f"{c.label()}: {c.numbers}"
            for c in result.checks
            if np.any(result.ok & ~np.asarray(c.value))
        ]
    if symbols := dict.fromkeys(step.symbol for result in results for step in result.unconfirmed):
        parts.append(f"unconfirmed, so check against the norm: {', '.join(symbols)}")
    return "; ".join(parts) or None


def _met(result: Calculation) -> bool:
    return bool(np.all(result.ok if result.met is None else result.met))


class NormAnalysis(Call, Analysis):
    def result(self, defined: Definitions) -> Calculation:
        found: dict[str, Any] = {"threads": defined.threads}
        if "section" in type(self).model_fields:
            keys = self.given()
            name = keys.get("section")
            if isinstance(name, list):
                found["section"] = [(x, named(defined.sections, n, "section")) for x, n in name]
            else:
                found["section"] = named(defined.sections, name, "section")
            if "tendons" in keys:
                groups = named(defined.groups, name, "section")
                found["tendons"] = named(groups, keys["tendons"], "tendons")
        return self.calculation("title", **found)

    def present(self, result: Calculation) -> Outcome:
        quantities, tables = _quantities(result), []
        if result.batch_shape:
            columns = [Column(q.key, q.key, q.value.tolist(), q.dimension) for q in quantities]
            columns += [] if result.met is None else [Column("met", "met", result.met.tolist())]
            columns += [] if np.all(result.ok) else [Column("status", "status", result.status)]
            quantities, tables = (), [Table("cases", "Cases", tuple(columns))]
        elif isinstance(result, Deflection):
            shown = np.unique(np.linspace(0, len(result.x) - 1, _PROFILE_ROWS).round().astype(int))
            along = (
                Column("x", "x", result.x[shown].tolist(), "length"),
                Column("kappa", "curvature", result.kappa[shown].tolist(), "curvature"),
                Column("deflection", "deflection", result.profile[shown].tolist(), "length"),
            )
            tables = [Table("profile", "Along the span", along)]
        return Outcome(
            self.kind,
            self.title or result.title(),
            quantities,
            tuple(tables),
            met=_met(result),
            message=_message(result),
            calculations=(result,),
        )

    def outcome(self, **fields: Any) -> Outcome:
        return Outcome(self.kind, self.title or self.kind, **fields)


if TYPE_CHECKING:
    _AnyNorm = NormAnalysis
    _Comparable = NormAnalysis
else:
    _AnyNorm = any_of(FUNCTIONS, NormAnalysis, "kind")
    _Comparable = any_of(returning("Anchorage", "PrestressLosses"), NormAnalysis, "kind")


class Compare(Analysis):
    """Side by side."""

    kind: Literal["compare"]
    of: Annotated[list[_Comparable], Field(min_length=2)]

    def result(self, defined: Definitions) -> list[Calculation]:
        results = []
        for index, entry in enumerate(self.of):
            with located(f"of[{index}]"):
                results.append(entry.result(defined))
                if entry.listed():
                    raise InputError("a comparison takes one case of each, not lists")
        return results

    def present(self, results: list[Calculation]) -> Outcome:
        comparison = norms.compare(*results)
        names = [entry.title or name for entry, name in zip(self.of, comparison.names, strict=True)]
        columns = [
            Column(key, key, row, comparison.dimension(key))
            for key, row in comparison.rows.items()
            if set(row) not in ({0}, {1})
        ]
        causes = [key and comparison.label(key) for key in comparison.decisive]
        columns = [Column("of", "of", names), *columns]
        columns.append(Column("decisive", "differs most in", causes))
        return self.outcome(
            tables=(Table("comparison", "Comparison", tuple(columns)),),
            met=all(map(_met, results)),
            message=_message(*results),
            calculations=tuple(results),
        )


NormAnalyses = _AnyNorm | Compare
