"""What an analysis of a case file gives, in a form that any front end can show."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .._values import Record
from ..errors import MissingExtraError
from ..norms import Calculation
from . import _units
from ._reading import validated


def _plain(value: Any) -> Any:
    """For JSON, which has no NaN or infinity."""
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else ("Infinity" if value > 0 else "-Infinity")
    return str(value) if isinstance(value, str) else value


def _steps(calculation: Calculation) -> list[dict[str, Any]]:
    return [
        {
            **{name: _plain(value) for name, value in step._arguments.items()},
            "value": np.vectorize(_plain, otypes=[object])(step.value).tolist(),
            "label": step.label(),
            "unit": step.unit,
        }
        for step in (*calculation.inputs, *calculation.steps)
    ]


@dataclass(frozen=True, eq=False)
class Quantity(Record):
    """One value of an `Outcome`.

    Attributes:
        key: Its name for programs, as in the JSON output.
        label: Its name for people.
        value: In N and mm.
        dimension: Such as "length" or "moment"; None for text and counts.
    """

    key: str
    label: str
    value: Any
    dimension: str | None = None


@dataclass(frozen=True, eq=False)
class Column(Record):
    """One column of a `Table`.

    Attributes:
        key, label, dimension: As in `Quantity`.
        values: One a row, in N and mm.
    """

    key: str
    label: str
    values: Sequence[Any]
    dimension: str | None = None

    def __post_init__(self) -> None:
        listed = self.values.tolist() if isinstance(self.values, np.ndarray) else self.values
        self._derive(values=tuple(listed))


@dataclass(frozen=True, eq=False)
class Table(Record):
    """A table of an `Outcome`.

    Attributes:
        key, label: As in `Quantity`.
        columns: All of one length.
    """

    key: str
    label: str
    columns: tuple[Column, ...]


@dataclass(frozen=True, eq=False)
class Outcome(Record):
    """The result of one analysis.

    Attributes:
        kind: The analysis, as the case file names it.
        title: The user's title, or a description.
        quantities, tables: What it found, as the screen and the JSON output show it.
        met: False if a check is not met or the load is not carried.
        message: Why not, or anything else that the reader must know.
        result: The library's own result, such as a `State`; None if the load was not carried.
        calculations: Of an analysis by a norm: its results, which have the steps.
    """

    kind: str
    title: str
    quantities: tuple[Quantity, ...] = ()
    tables: tuple[Table, ...] = ()
    met: bool = True
    message: str | None = None
    calculations: tuple[Calculation, ...] = ()
    result: Any = None
    _analysis: Any = field(default=None, repr=False, compare=False)  # the entry that asked for it
    _asked: Any = field(default=None, repr=False, compare=False)  # the same as the file has it

    def __reduce__(self) -> tuple[Any, ...]:
        return *super().__reduce__(), {"asked": self._asked}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """The entry is read anew from its keys, so that a pickle holds none of its classes."""
        from ._case import CaseFile

        if (asked := state["asked"]) is not None:
            analysis = validated(CaseFile, {"analyses": [asked]}).analyses[0]
            self._derive(_asked=asked, _analysis=analysis)

    def _repr_html_(self) -> str | None:
        """Its part of a report; the plain repr without the `report` extra."""
        try:
            from ..report._page import fragment
        except MissingExtraError:
            return None
        return fragment(self)

    def to_dict(self) -> dict[str, Any]:
        """Plain data for JSON, in N and mm. NaN is None, and infinity is the string "Infinity"."""
        fields: list[Quantity | Column] = [*self.quantities]
        fields += [column for table in self.tables for column in table.columns]
        return {
            "kind": self.kind,
            "title": self.title,
            "met": self.met,
            "message": self.message,
            "values": {quantity.key: _plain(quantity.value) for quantity in self.quantities},
            "tables": {
                table.key: {c.key: [_plain(value) for value in c.values] for c in table.columns}
                for table in self.tables
            },
            "steps": [_steps(calculation) for calculation in self.calculations],
            "units": {f.key: _units.base_unit(f.dimension) for f in fields if f.dimension},
        }
