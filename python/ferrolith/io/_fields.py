"""The building blocks of a case file's schema."""

from __future__ import annotations

import difflib
import math
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from .._checks import located
from ..errors import InputError
from . import _units

T = TypeVar("T")


def suggestion(word: str, choices: list[str]) -> str:
    lowered = {choice.lower(): choice for choice in choices}
    near = difflib.get_close_matches(word.strip().lower(), lowered, n=1)
    if near:
        return f"did you mean {lowered[near[0]]!r}?"
    return f"choose from {', '.join(choices)}" if choices else "none is defined"


class Entry(BaseModel):
    """A table of a case file. It takes no key that it does not know."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        known = [field.alias or name for name, field in cls.model_fields.items()]
        for key, value in data.items() if isinstance(data, dict) else ():
            if key not in known:
                shown = "" if isinstance(value, dict | list) else f" = {value!r}"
                raise ValueError(f"unknown key {key!r}{shown}; {suggestion(key, known)}")
        return data

    def given(self, *without: str) -> dict[str, Any]:
        """The keys that the file sets, as keyword arguments: the library's defaults do the rest."""
        return {name: getattr(self, name) for name in self.model_fields_set - {*without}}


class Probe:
    """Put in place of a value, it learns the dimension of its key if that takes a real number."""

    dimension: str | None = None


class Watched:
    """The base of a number that is read as usual, and learns the dimension of its key."""

    dimension: str | None = None


def number_of(value: Any, dimension: str) -> float:
    """A bare number, or a number with a unit, in N and mm."""
    if isinstance(value, Probe):
        value.dimension = dimension
        return 0.0
    if isinstance(value, Watched):
        value.dimension = dimension
    if isinstance(value, str):
        value = _units.parse(value, dimension)
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError("must be a number, or a number and a unit in quotes")
    if not abs(value) < 1e300 or math.isnan(value):
        raise ValueError("must be a finite number")
    return float(value)


def in_units(dimension: str) -> BeforeValidator:
    return BeforeValidator(
        lambda value: number_of(value, dimension), json_schema_input_type=float | str
    )


Length = Annotated[float, in_units("length")]
Area = Annotated[float, in_units("area")]
Force = Annotated[float, in_units("force")]
Moment = Annotated[float, in_units("moment")]
Stress = Annotated[float, in_units("stress")]
Strain = Annotated[float, in_units("strain")]
Curvature = Annotated[float, in_units("curvature")]
Angle = Annotated[float, in_units("angle")]
Ratio = Annotated[float, in_units("ratio")]
Count = Annotated[int, Field(strict=True)]
Flag = Annotated[bool, Field(strict=True)]
Point = tuple[Length, Length]


def named(table: Mapping[str, T], name: str | None, what: str) -> T:
    """The entry `name` of a table of the file. A table of one needs no name."""
    if name is None:
        if len(table) == 1:
            return next(iter(table.values()))
        raise InputError(f"the key {what!r} is missing; {suggestion('', list(table))}")
    if name not in table:
        raise InputError(f"{what} = {name!r} is not defined; {suggestion(name, list(table))}")
    return table[name]


class Built(Entry):
    """An entry whose keys, but for its `kind`, are the arguments of what it makes."""

    makes: ClassVar[Any]

    def build(self) -> Any:
        given = self.given("kind")
        return self.makes(**{k: v.build() if isinstance(v, Built) else v for k, v in given.items()})


def built(name: str, entries: list[Any], *arguments: Any) -> list[Any]:
    made = []
    for index, entry in enumerate(entries):
        with located(f"{name}[{index}]"):
            made.append(entry.build(*arguments))
    return made
