"""The steps of a calculation, as a reader sees them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import Any, TypeAlias, overload

import numpy as np

from .._values import Value, frozen
from . import _formula, _glossary, _layout
from ._glossary import Language

# What a calculation stores of one value: topic, symbol, formula, citations, operands, value.
# Stored pickles hold these, so they stay plain tuples in this order.
Line: TypeAlias = tuple[str, str, str, tuple[str, ...], tuple[tuple[str, Any], ...], Any]

# A citation is "clause [mark]". A "?" after the clause says that its number is recalled.
_CITATION = re.compile(r"(.*?)(\?)?\s*(?:\[(\w)\])?")
GIVEN = ("[G]",)
FROM_SECTION = ("[S]",)


class Confirmation(StrEnum):
    """How well a step's formula or figure is known. No official table stands behind any."""

    UNCONFIRMED = "unconfirmed"
    """Recalled, and seen in no source: check it against the norm."""
    ONE_SOURCE = "one source"
    TWO_SOURCES = "two sources"
    DERIVED = "derived"
    """It follows from other figures, or from mechanics."""
    SECTION = "from the section"
    GIVEN = "given"


Confirmation.__module__ = "ferrolith.norms"
_MARKS = dict(zip("M12DSG", Confirmation, strict=True))


class Step(Value):
    """One value of a calculation, in N, mm and MPa, and how it came about.

    Attributes:
        topic: The norm and the subject, such as "ec2.anchorage".
        symbol: The value's name in formulas, in `Calculation.values` and in `override`.
        formula: The text that was evaluated; empty for an input or a figure from a table. Of a
            formula with branches it is the branch that applied, if all the cases agree.
        condition: Why that branch applied, or empty.
        numbers: The formula with its numbers put in. A batch shows each number's range.
        value: The value that the calculation went on with; True or False for a check.
        clause: Where the norm has it; empty where no number is known, or it is plain mechanics.
        clause_confirmed: False if the clause's number is recalled and was seen in no source.
        confirmation: How well the formula or the figure itself is known.
        is_check: Whether the step is a requirement, which is met if `value` is true.
    """

    topic: str
    symbol: str
    formula: str
    condition: str
    numbers: str
    value: Any
    clause: str
    clause_confirmed: bool
    confirmation: Confirmation
    is_check: bool

    def __init__(self, **fields: Any) -> None:
        """Steps are made by `Calculation`."""
        self._define(**fields)

    @property
    def unit(self) -> str:
        """Empty for a ratio or a strain."""
        return _glossary.term(self.topic, self.symbol).unit.replace("strain", "")

    @property
    def dimension(self) -> str | None:
        """Such as "length" or "stress", as case files name them; None for words and yes or no."""
        if np.asarray(self.value).dtype.kind != "f":
            return None
        return _glossary.DIMENSIONS[_glossary.term(self.topic, self.symbol).unit]

    def label(self, language: Language = "en") -> str:
        """What the value is, in English or Ukrainian."""
        return _glossary.term(self.topic, self.symbol).label(language)

    def reference(self, language: Language = "en") -> str:
        """The norm and its clause, with a word on whatever is unconfirmed."""
        if self.confirmation in (Confirmation.GIVEN, Confirmation.SECTION):
            return _glossary.phrase(self.confirmation, language)
        if self.confirmation == Confirmation.DERIVED and not self.clause:
            return ""
        text = f"{_glossary.norm(self.topic, language)} {self.clause}".strip()
        if language == "uk":
            text = text.replace("Table", "табл.").replace("Figure", "рис.").replace("item", "поз.")
        if self.confirmation == Confirmation.UNCONFIRMED:
            return f"{text}; {_glossary.phrase('unconfirmed', language)}"
        if not self.clause_confirmed:
            return f"{text}; {_glossary.phrase('clause unconfirmed', language)}"
        return text

    def __str__(self) -> str:
        return _layout.steps_text([self], "en")


class Steps(Value, Sequence[Step]):
    """Steps in order. Index them by position or by symbol; print them, or leave them in a cell."""

    _steps: tuple[Step, ...]

    def __init__(self, steps: Sequence[Step] = ()) -> None:
        self.__dict__.update(_steps=tuple(steps), _arguments={"steps": tuple(steps)})

    def __len__(self) -> int:
        return len(self._steps)

    def __iter__(self) -> Iterator[Step]:
        return iter(self._steps)

    @overload
    def __getitem__(self, key: int | str) -> Step: ...
    @overload
    def __getitem__(self, key: slice) -> Steps: ...
    def __getitem__(self, key: int | str | slice) -> Step | Steps:
        if isinstance(key, str):
            return {step.symbol: step for step in self._steps}[key]
        return Steps(self._steps[key]) if isinstance(key, slice) else self._steps[key]

    def to_text(self, language: Language = "en") -> str:
        """For a terminal."""
        return _layout.steps_text(self._steps, language)

    def to_html(self, language: Language = "en") -> str:
        """One table of class "steps", with no script or style sheet; all its text is escaped."""
        return _layout.steps_html(self._steps, language)

    def __repr__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        return self.to_html()


def _taken(formula: str, operands: dict[str, Any]) -> list[int]:
    """The branches that some case takes."""
    taken, left = [], np.True_
    for index, (_, condition) in enumerate(_formula.branches(formula)):
        holds = _formula.evaluate(condition, operands) if condition else True
        if np.any(left & holds):
            taken.append(index)
        left = left & np.logical_not(holds)
    return taken or [0]


def step_of(line: Line, ok: Any) -> Step:
    """`ok` is false for the cases that have no result."""
    topic, symbol, formula, citations, pairs, value = line
    operands, condition = dict(pairs), ""
    is_check = symbol.startswith("check_")
    if formula and len(options := _formula.branches(formula)) > 1:
        taken = _taken(formula, operands)
        if len(citations) > 1:
            citations = tuple(citations[index] for index in taken)
        if len(taken) == 1:
            formula, condition = options[taken[0]]
            others = " or ".join(other for _, other in options[:-1])
            condition = condition or (f"not ({others})" if " " in others else f"not {others}")
    if citations != GIVEN and (formula or citations == FROM_SECTION):
        value = blanked(value, ok)
    found = [match for text in citations if (match := _CITATION.fullmatch(text))]
    marks = {_MARKS[match[3] or ("1" if match[1] else "D")] for match in found}
    return Step(
        topic=topic,
        symbol=symbol,
        formula=formula,
        condition=condition,
        numbers=_formula.with_numbers(formula, operands),
        value=value,
        clause="; ".join(dict.fromkeys(match[1] for match in found if match[1])),
        clause_confirmed=not any(match[2] for match in found),
        confirmation=next(mark for mark in Confirmation if mark in marks),
        is_check=is_check,
    )


def blanked(value: Any, ok: Any) -> Any:
    """NaN, or false, in each case that has no result."""
    kind = np.asarray(value).dtype.kind
    if kind == "U" or np.all(ok):
        return value
    return frozen(np.where(ok, value, np.nan if kind == "f" else False))
