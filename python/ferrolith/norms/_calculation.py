"""The result of every norm function: its values, its steps and its checks."""

from __future__ import annotations

import html
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from .._status import Result
from .._values import frozen
from ..errors import InputError
from . import _formula, _glossary
from ._glossary import Language
from ._steps import GIVEN, Confirmation, Line, Steps, blanked, step_of


class Field:
    """An attribute of a result: the value of a symbol, which differs between norms by `roles`."""

    def __init__(self, doc: str) -> None:
        self.__doc__ = doc

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, result: Calculation | None, owner: type) -> Any:
        return self if result is None else result._role(self.name)


class Calculation(Result):
    """Values in N, mm and MPa, each a float or a read-only array, and the steps that led to them.

    Nothing is written out until `steps`, `inputs` or the text of the result is asked for. Only a
    calculation from a section can have cases that are not `ok`.

    The functions that give one take `override`: a dict of your own values for any steps, by symbol.

    Attributes:
        topic: The norm and the subject, such as "ec2.anchorage".
    """

    topic: str
    _lines: tuple[Line, ...]
    _named: dict[str, Any]
    _roles: dict[str, str]
    _extras: dict[str, Any]

    def __init__(
        self,
        *,
        topic: str,
        lines: tuple[Line, ...],
        named: tuple[tuple[str, Any], ...],
        roles: tuple[tuple[str, str], ...],
        shape: tuple[int, ...],
        codes: NDArray[np.uint8] | None = None,
        extras: tuple[tuple[str, Any], ...] = (),
    ) -> None:
        """Results are made by the norms' functions."""
        arguments = {"topic": topic, "lines": lines, "named": named, "roles": roles}
        stored = np.zeros(2, np.uint8) if codes is None else codes
        lined_up = stored.reshape(2, *(1,) * (len(shape) + 1 - stored.ndim), *stored.shape[1:])
        self.__dict__.update(
            topic=topic,
            _lines=lines,
            _named=dict(named),
            _roles=dict(roles),
            _extras=dict(extras),
            _codes=np.broadcast_to(lined_up, (2, *shape)),
            _arguments={**arguments, "shape": shape, "codes": codes, "extras": extras},
        )

    @property
    def values(self) -> Mapping[str, Any]:
        """Every input and every step's value, by symbol."""
        return MappingProxyType({symbol: self._value(symbol) for symbol in self._named})

    @property
    def inputs(self) -> Steps:
        """What was given, defaults included."""
        return self._steps(lambda line: line[3] == GIVEN and not line[2])

    @property
    def steps(self) -> Steps:
        """What was looked up, computed and checked, in order. For one case of a batch: `case`."""
        return self._steps(lambda line: line[3] != GIVEN or bool(line[2]))

    @property
    def checks(self) -> Steps:
        """The steps that are requirements."""
        return self._steps(lambda line: line[1].startswith("check_"))

    @property
    def unconfirmed(self) -> Steps:
        """The steps whose formula or figure was seen in no source. Check these, or `override`."""
        return Steps([s for s in self.steps if s.confirmation == Confirmation.UNCONFIRMED])

    @property
    def met(self) -> Any:
        """True for each case that has a result and meets every check; None if none was made."""
        verdicts = [line[5] for line in self._lines if line[1].startswith("check_")]
        if not verdicts:
            return None
        met = self._codes[0] == 0
        for verdict in verdicts:
            met = met & verdict
        return frozen(met)

    def title(self, language: Language = "en") -> str:
        """The subject and the norm, in English or Ukrainian."""
        subject = _glossary.term(self.topic, "_title").label(language)
        return f"{subject}, {_glossary.norm(self.topic, language)}"

    def source(self, language: Language = "en") -> str:
        """Where the formulas and figures that count as confirmed were seen."""
        found = _glossary.find(self.topic, "_source")
        norm = self.topic.partition(".")[0]
        return (found or _glossary.entry("sources", norm)).label(language)

    def case(self, *index: int) -> Self:
        """One case of a batch, whose steps show its own numbers."""
        shape = self.batch_shape
        try:
            if np.broadcast_to(0, shape)[index].shape:
                raise IndexError
        except IndexError:
            raise InputError(f"index = {list(index)}: names no case of the shape {shape}") from None
        along = {name: v[index] for name, v in self._extras.items() if isinstance(v, np.ndarray)}
        return self._mapped(lambda value: np.broadcast_to(value, shape)[index], (), along)

    def to_text(self, language: Language = "en") -> str:
        """The title, the inputs and the steps, for a terminal."""
        parts = (self.inputs.to_text(language), self.steps.to_text(language))
        return "\n\n".join(filter(None, (self._heading(language), *parts)))

    def to_html(self, language: Language = "en") -> str:
        """The same as a fragment of HTML."""
        rows = Steps([*self.inputs, *self.steps]).to_html(language)
        return f"<p><b>{html.escape(self._heading(language))}</b></p>\n{rows}"

    def __str__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        return self.to_html()

    def __repr__(self) -> str:
        shown = [f"{name}={_formula.written(self._role(name))}" for name in self._fields()]
        shown += [] if self.met is None else [f"met={_formula.written(self.met)}"]
        shape = f" {self.batch_shape}" if self.batch_shape else ""
        return f"<{type(self).__name__}{shape} by {_glossary.norm(self.topic)}: {', '.join(shown)}>"

    def _heading(self, language: Language) -> str:
        shape = self.batch_shape
        cases = f" ({_glossary.phrase('cases', language)}: {np.prod(shape)})" if shape else ""
        return self.title(language) + cases

    def _fields(self) -> list[str]:
        """The attributes that this result has a value for. The first is what it is chiefly for."""
        names = [name for name, item in vars(type(self)).items() if isinstance(item, Field)]
        return [name for name in names if self._roles.get(name, name) in self._named]

    def _role(self, name: str) -> Any:
        symbol = self._roles.get(name, name)
        return self._value(symbol) if symbol in self._named else None

    def _value(self, symbol: str) -> Any:
        value = self._named[symbol]
        if self._arguments["codes"] is not None:
            value = blanked(value, self.ok)
        return frozen(np.broadcast_to(value, self.batch_shape))

    def _steps(self, wanted: Callable[[Line], bool]) -> Steps:
        ok = self.ok
        return Steps([step_of(line, ok) for line in self._lines if wanted(line)])

    def _needed_for(self, *symbols: str) -> tuple[Line, ...]:
        """The lines that the symbols follow from, their own, and the name of a class."""
        wanted, found = set(symbols), []
        for line in reversed(self._lines):
            if line[1] in wanted or line[1] == "name":
                wanted.update(name for name, _ in line[4])
                found.append(line)
        return tuple(reversed(found))

    def _mapped(
        self, pick: Callable[[Any], Any], shape: tuple[int, ...], extras: Mapping[str, Any]
    ) -> Self:
        """The result for other cases, which `pick` takes from each array."""

        def picked(value: Any) -> Any:
            return frozen(pick(value)) if isinstance(value, np.ndarray) else value

        def pairs(items: tuple[tuple[str, Any], ...]) -> tuple[tuple[str, Any], ...]:
            return tuple((name, picked(value)) for name, value in items)

        failing = self._arguments["codes"] is not None
        return self._with(
            lines=tuple((*line[:4], pairs(line[4]), picked(line[5])) for line in self._lines),
            named=pairs(self._arguments["named"]),
            shape=shape,
            codes=frozen(np.stack([pick(code) for code in self._codes])) if failing else None,
            extras=tuple({**self._extras, **extras}.items()),
        )
