"""The tables of a case file that call a norm's function. Their keys are its arguments.

Each table's schema is read off the function's signature, and its units off the norms' glossary,
so neither can fall behind the library.
"""

from __future__ import annotations

import functools
import inspect
import operator
import re
import typing
from collections.abc import Callable, Iterable
from typing import Annotated, Any, ClassVar, Literal

from pydantic import (
    BaseModel,
    BeforeValidator,
    Discriminator,
    Field,
    GetJsonSchemaHandler,
    Tag,
    TypeAdapter,
    create_model,
    model_validator,
)

from .. import norms
from .._checks import located
from ..errors import InputError
from ..norms import Calculation, _glossary
from ._fields import Count, Entry, Flag, Length, Probe, in_units, number_of

Function = Callable[..., Calculation]

FUNCTIONS: dict[str, Function] = {
    f"{norm}.{name.replace('_', '-')}": getattr(getattr(norms, norm), name)
    for norm in ("dstu", "ec2", "snb", "snip")
    for name in getattr(norms, norm).__all__
    if name.islower()
}

# The glossary's subject, where it is not the function's own name.
_SUBJECTS = {
    "beam-steel-limits": "beam_steel",
    "column-steel-limits": "column_steel",
    "concrete-at-age": "age",
    "cracked-section": "cracked",
    "minimum-steel": "minimum",
    "prestress-losses": "losses",
    "tendon-force": "friction",
    "time-dependent-loss": "time_dependent",
    "transmission-length": "transmission",
    "uncracked-times-creep": "uncracked",
}
_PLAIN: dict[str, Any] = {"Flags": Flag, "bool": Flag, "int": Count, "str": str}
_PLAIN |= {"Cement": Literal["S", "N", "R"], "Iterable[int]": str}
_PLAIN |= {"Section": str, "Along": str | list[tuple[Length, str]]}


def topic_of(kind: str) -> str:
    norm, _, name = kind.removesuffix("-of").partition(".")
    norm = "dbn" if kind == "dstu.concrete" else norm
    return f"{norm}.{_SUBJECTS.get(name, name.replace('-', '_'))}"


def returning(*results: str) -> list[str]:
    """The kinds whose function returns one of the named classes."""
    return [k for k, function in FUNCTIONS.items() if function.__annotations__["return"] in results]


def _dimension(topic: str, symbol: str) -> str | None:
    term = _glossary.find(topic, symbol)
    return term and _glossary.DIMENSIONS[term.unit]


class Call(Entry):
    """A table that calls a function. One within another stands for that function's result."""

    made_from: ClassVar[tuple[str, type[Call], str]]  # the arguments of `model`

    def __reduce__(self) -> tuple[Any, ...]:
        return _revived, (self.made_from, self.given())

    def listed(self, *without: str) -> list[str]:
        """The keys, here or in a table within, that hold a list and so make a batch."""
        found = []
        for name, value in self.given("section", *without).items():
            if isinstance(value, Call):
                found += [f"{name}.{key}" for key in value.listed()]
            elif isinstance(value, list):
                found.append(name)
        return sorted(found)

    def calculation(self, *without: str, **found: Any) -> Calculation:
        """`found` replaces what the file only names, such as a section."""
        arguments = {**self.given("kind", *without), **found}
        for name, value in arguments.items():
            if isinstance(value, Call):
                with located(name):
                    arguments[name] = value.calculation()
        function = FUNCTIONS[self.made_from[0]]
        if "threads" not in inspect.signature(function).parameters:
            arguments.pop("threads", None)
        return function(**arguments)


def _overrides(topic: str) -> BeforeValidator:
    def convert(table: Any) -> Any:
        if not isinstance(table, dict):
            return table
        converted = dict(table)
        for symbol, value in table.items():
            if isinstance(value, str | Probe) and (dimension := _dimension(topic, symbol)):
                try:
                    converted[symbol] = number_of(value, dimension)
                except ValueError as error:
                    raise ValueError(f"{symbol} = {value!r}: {error}") from None
        return converted

    return BeforeValidator(convert, json_schema_input_type=dict[str, float | bool | str])


def _tagged(listed: list[Any], key: str) -> Any:
    union = functools.reduce(operator.or_, listed)
    return union if len(listed) == 1 else Annotated[union, Field(discriminator=key)]


def _form(value: Any) -> str:
    return (
        "a table"
        if isinstance(value, dict | Call)
        else "a list"
        if isinstance(value, list)
        else "one"
    )


def _type(kind: str, name: str, annotation: str) -> Any:
    topic, options = topic_of(kind), annotation.removesuffix(" | None").split(" | ")
    if options[0].startswith("Literal"):
        return typing.get_type_hints(_owner(kind, name))[name]
    if options[0] == "Override":
        return Annotated[dict[str, Flag | float], _overrides(topic)]
    if options[0] in _PLAIN:
        return _PLAIN[options[0]]
    norm = kind.partition(".")[0]
    if options[0] == "Names":
        tendon = name == "steel" and topic.endswith("losses") and norm != "snip"
        makers = [f"{norm}.{'prestressing-' * tendon}{name}"] if "Material" in options else []
        single: Any = str
    else:
        dimension = _dimension(topic, name)
        if dimension is None:
            raise InputError(f"the glossary has no {name} for {topic}")
        single = Annotated[float, in_units(dimension)]
        makers = [maker for maker in returning(*options) if not maker.endswith("-of")]
    forms = [
        Annotated[single, Tag("one")],
        Annotated[list[single], Field(min_length=1), Tag("a list")],
    ]
    if makers:
        forms.append(
            Annotated[_tagged([model(k, Call, "kind") for k in makers], "kind"), Tag("a table")]
        )
    refusal = {"custom_error_type": "form", "custom_error_message": "must not be a table"}
    return Annotated[functools.reduce(operator.or_, forms), Discriminator(_form, **refusal)]  # type: ignore[arg-type]


def _owner(kind: str, name: str) -> Function:
    """The function that declares an argument: a twin passes on those it does not name."""
    function = FUNCTIONS[kind]
    return function if name in function.__annotations__ else FUNCTIONS[kind[:-3]]


def _fields(kind: str) -> dict[str, Any]:
    fields = {}
    for name, parameter in inspect.signature(FUNCTIONS[kind]).parameters.items():
        if name != "threads" and not parameter.annotation.startswith("Callable"):
            required = parameter.default is parameter.empty and name != "section"
            default = ... if required else None if name == "section" else parameter.default
            fields[name] = (_type(kind, name, parameter.annotation), default)
    return fields


@functools.cache
def model(kind: str, base: type[Call], tag: str) -> Any:
    """The table that calls the function `kind`, which its key `tag` names."""
    fields: Any = {tag: (Literal[kind], kind if base is Call else ...), **_fields(kind)}
    made = create_model(
        re.sub(r"\W", "", kind.title()) + base.__name__,
        __base__=base,
        __doc__=(FUNCTIONS[kind].__doc__ or "").splitlines()[0],
        **fields,
    )
    made.made_from = (kind, base, tag)
    return made


def _revived(made_from: tuple[Any, ...], given: dict[str, Any]) -> Any:
    return model(*made_from).model_construct(**given)


def any_of(kinds: Iterable[str], base: type[Call], tag: str) -> Any:
    """A table that may call any of the functions `kinds`.

    Building every one's schema takes seconds, so each is built when a file first uses it.
    """
    listed = tuple(kinds)

    class Deferred(BaseModel):
        @model_validator(mode="wrap")
        @classmethod
        def _by_its_own_schema(cls, data: Any, handler: Callable[[Any], Any]) -> Any:
            return model(getattr(handler(data), tag), base, tag).model_validate(data)

        @classmethod
        def __get_pydantic_json_schema__(cls, _: Any, handler: GetJsonSchemaHandler) -> Any:
            whole = TypeAdapter(_tagged([model(kind, base, tag) for kind in listed], tag))
            return handler(whole.core_schema)

    field: Any = {tag: (Literal[listed], ...)}
    return create_model(f"Any{base.__name__}{len(listed)}", __base__=Deferred, **field)
