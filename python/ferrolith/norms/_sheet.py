"""The sheet on which a norm function is written: inputs, formulas, ranges and checks.

A citation is the clause and then a mark: [2] two sources agree, [1] one source (the default
after a clause), [D] derived (the default without one), [M] recalled and unconfirmed. A "?" after
the clause says that its number is recalled. A formula with branches may have a citation for each.
"""

from __future__ import annotations

import difflib
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _checks
from .._status import Limit, Status
from .._values import frozen, same
from ..errors import BeyondCapacityError, FerrolithError, InputError, NotConvergedError
from . import _formula, _glossary
from ._calculation import Calculation
from ._steps import FROM_SECTION, GIVEN, Line

C = TypeVar("C", bound=Calculation)
Check: TypeAlias = Callable[[str, Any], Any]
Codes: TypeAlias = NDArray[np.uint8]
Flags: TypeAlias = ArrayLike
"""True or False, or an array of them."""
Override: TypeAlias = Mapping[str, ArrayLike] | None
"""Your own values for any of the steps, by symbol."""

# The steps that may be negative. Every other is a magnitude, and so must its override be.
_SIGNED = ("kappa", "sigma_c", "dsigma_c", "dP_c", "dP_el")


class Taken(NamedTuple):
    """An argument that is a value of another calculation, and brings its steps with it."""

    source: Calculation
    symbol: str


class Measured(NamedTuple):
    """An argument that a section supplies. It may be NaN where `codes` has a failed case.

    `basis` has the symbol, value and check of what it was found from, such as the forces.
    """

    value: Any
    codes: Codes | None = None
    basis: tuple[tuple[str, Any, Check], ...] = ()
    given: bool = False  # the caller's own value, which only passes through with its basis


def flags(name: str, value: Any) -> Any:
    if isinstance(value, bool):
        return value
    try:
        array = np.array(value)
    except ValueError:
        array = np.array(None)
    if array.dtype.kind != "b":
        raise InputError(f"{name} = {value!r}: must be True or False, or an array of them")
    return frozen(array)


def within(low: float, high: float, why: str) -> Check:
    """The check of a range, whose error says `why`: the clause, or the likely slip."""

    def check(name: str, value: Any) -> Any:
        number = _checks.finite(name, value)
        rule = f"must be from {low:g} to {high:g}: {why}"
        _checks.require((number >= low) & (number <= high), rule, **{name: number})
        return number

    return check


def whole(name: str, value: Any) -> Any:
    number = _checks.between(name, value, 0, 1e6)
    _checks.require(number == np.round(number), "must be a whole number", **{name: number})
    return number


def taken(value: Any, kind: type[Calculation], name: str) -> Any:
    """An argument that may be a number, or the result of the function that computes it."""
    if not isinstance(value, Calculation):
        return value
    if not isinstance(value, kind):
        raise InputError(f"{name} = {value!r}: must be a number or a {kind.__name__}")
    symbol = value._roles.get(name, name)
    if symbol not in value._named:
        raise InputError(f"{name} = {value!r}: that calculation has no {name}")
    return Taken(value, symbol)


def _instead(name: str) -> str:
    if name in ("fck", "Ecm", "fct_eff", "fctm", "fctd", "Rb"):
        return ": give it, or a class as concrete"
    return ": give it, or a class as steel" if name in ("fp01k", "Rs", "Rs_ser") else ""


def number_of(name: str, value: Any, check: Check) -> Any:
    """The checked number behind an argument of any kind."""
    if isinstance(value, Measured):
        return frozen(np.asarray(value.value))
    if value is None:
        raise InputError(f"{name} is missing ({_glossary.term('all', name).en}){_instead(name)}")
    if isinstance(value, Taken):
        number = value.source._named[value.symbol]
        return number if value.source._arguments["codes"] is not None else check(name, number)
    return check(name, value)


def one_of(**values: Any) -> str:
    """The name of the only argument that is given."""
    given = [name for name, value in values.items() if value is not None]
    if len(given) != 1:
        found = f"{' and '.join(given)} are given" if given else "none is given"
        raise InputError(f"give one of {', '.join(values)}: {found}")
    return given[0]


def together(**values: Any) -> bool:
    """Whether arguments that belong together are given. Some without the rest are an error."""
    missing = [name for name, value in values.items() if value is None]
    if missing and len(missing) < len(values):
        raise InputError(f"{', '.join(values)} go together: {', '.join(missing)} must be given too")
    return not missing


def checked_override(override: Any) -> dict[str, Any]:
    if not isinstance(override, Mapping | None):
        raise InputError(f"override = {override!r}: must be a dict of values by symbol")
    return dict(override or {})


def _failure(result: Calculation) -> FerrolithError:
    """Why a single case from a section has no result."""
    asked = {line[1]: line[5] for line in result._lines if line[1] in ("N", "My", "Mz")}
    load = ", ".join(f"{name} = {value:.6g}" for name, value in asked.items())
    if result.status == Status.NOT_CONVERGED:
        return NotConvergedError(f"no equilibrium was found for {load} (N, mm)")
    if result.status == Status.INVALID:
        return InputError(f"{load} (N, mm): the load is not finite")
    cause = f"the section does not carry it ({result.governs})"
    if result.governs == Limit.BAR_STRAIN:
        cause = (
            "the reinforcement yields, and the formulas hold only while it is elastic; a law with "
            "the design strength yields before the steel does, so use its service law"
        )
    return BeyondCapacityError(f"under {load} (N, mm) {cause}", asked, {}, result.governs)


class Sheet:
    def __init__(self, topic: str, override: Override = None) -> None:
        self.topic = topic
        self._unused = checked_override(override)
        self._replaceable: list[str] = []
        self._lines: list[Line] = []
        self._named: dict[str, Any] = {}
        self._shapes: dict[str, tuple[int, ...]] = {}
        self._codes: Codes | None = None

    def __getitem__(self, symbol: str) -> Any:
        return self._named[symbol]

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._named

    @property
    def shape(self) -> tuple[int, ...]:
        return _checks.common_shape(self._shapes)

    def given(self, check: Check, /, **values: Any) -> None:
        for symbol, value in values.items():
            if value is None:
                label = _glossary.term(self.topic, symbol).en
                raise InputError(f"{symbol} is missing ({label}){_instead(symbol)}")
            number = number_of(symbol, value, check)
            if isinstance(value, Taken):
                self._bring(symbol, value, number)
            elif isinstance(value, Measured):
                self._note_failures(value.codes)
                for name, cause, its_check in value.basis:
                    self.given(its_check, **{name: cause})
                self._add(symbol, "", GIVEN if value.given else FROM_SECTION, (), number)
            else:
                self._add(symbol, "", GIVEN, (), number)

    def optional(self, check: Check, /, **values: Any) -> bool:
        """Takes arguments that go together, and says whether they were given."""
        if together(**values):
            self.given(check, **values)
            return True
        return False

    def word(self, choices: tuple[str, ...], /, **values: Any) -> None:
        self.given(lambda name, value: _checks.choice(name, value, choices), **values)

    def tabulated(self, symbol: str, value: Any, citation: str) -> None:
        """A figure from a table."""
        check: Check = _checks.positive if np.all(np.greater(value, 0)) else _checks.finite
        if not self._overridden(symbol, flags if np.asarray(value).dtype == bool else check):
            self._add(symbol, "", (citation,), (), frozen(np.asarray(value)))

    def let(self, symbol: str, formula: str, *citations: str) -> None:
        check: Check = _checks.finite if symbol.startswith(_SIGNED) else _checks.not_negative
        if not self._overridden(symbol, check):
            self._compute(symbol, formula, citations)

    def default(self, symbol: str, value: Any, check: Check, formula: str, *citations: str) -> None:
        """The argument if it is given, or else what the norm says in its absence."""
        if value is None:
            self.let(symbol, formula, *citations)
        else:
            self.given(check, **{symbol: value})

    def solved(self, symbol: str, value: Any, citation: str) -> None:
        """A value that no one formula gives, such as an integral."""
        self._add(symbol, "", (citation,), (), frozen(np.asarray(value)))

    def check(self, name: str, formula: str, *citations: str) -> None:
        """A requirement. One that is not met is a result."""
        self._compute(f"check_{name}", formula, citations)

    def require(self, condition: str, why: str) -> None:
        """The range of a formula. Input outside it is refused."""
        operands = {name: self._named[name] for name in _formula.symbols(condition)}
        holds = _formula.evaluate(condition, operands) | self._failed()
        _checks.require(holds, f"{condition} must hold: {why}", **operands)

    def finish(self, kind: type[C], extras: Mapping[str, Any] | None = None, /, **roles: str) -> C:
        for name in self._unused:
            near = difflib.get_close_matches(str(name), self._replaceable, 3) or self._replaceable
            hint = "pass it as an argument" if name in self._named else f"try {', '.join(near)}"
            raise InputError(f"override has {name!r}, which is no step here: {hint}")
        result = kind(
            topic=self.topic,
            lines=tuple(self._lines),
            named=tuple(self._named.items()),
            roles=tuple(roles.items()),
            shape=self.shape,
            codes=self._codes,
            extras=tuple((extras or {}).items()),
        )
        if not result.batch_shape and not result.ok:
            raise _failure(result)
        return result

    def _failed(self) -> Any:
        return False if self._codes is None else self._codes[0] != 0

    def _note_failures(self, codes: Codes | None) -> None:
        if codes is not None and codes is not self._codes:
            self._note_shape("the section's state", codes.shape[1:])
            if self._codes is not None:
                pairs = zip(self._codes, codes, strict=True)
                codes = np.stack([np.where(self._failed(), old, new) for old, new in pairs])
            self._codes = frozen(codes)

    def _note_shape(self, name: str, shape: tuple[int, ...]) -> None:
        if shape and shape not in self._shapes.values():
            self._shapes[name] = shape
            _checks.common_shape(self._shapes)

    def _overridden(self, symbol: str, check: Check) -> bool:
        self._replaceable.append(symbol)
        if symbol not in self._unused:
            return False
        value = self._unused.pop(symbol)
        self._add(symbol, "", GIVEN, (), check(f"override {symbol}", value))
        return True

    def _compute(self, symbol: str, formula: str, citations: tuple[str, ...]) -> None:
        operands = {name: self._named[name] for name in _formula.symbols(formula)}
        value = np.asarray(_formula.evaluate(formula, operands))
        if value.dtype.kind != "b":
            value = value.astype(np.float64, copy=False)
            if not (finite := np.isfinite(value)).all():
                rule = f"{symbol} = {formula} has no value"
                _checks.require(finite | self._failed(), rule, **operands)
        self._add(symbol, formula, citations or ("",), tuple(operands.items()), frozen(value))

    def _bring(self, symbol: str, origin: Taken, number: Any) -> None:
        self._note_failures(origin.source._arguments["codes"])
        for line in origin.source._needed_for(origin.symbol):
            if not any(line[1] == old[1] and same(line[2:], old[2:]) for old in self._lines):
                self._lines.append(line)
        if symbol == origin.symbol:
            self._note_shape(symbol, np.shape(number))
            self._named[symbol] = number
        else:
            self._add(symbol, origin.symbol, ("",), ((origin.symbol, number),), number)

    def _add(
        self,
        symbol: str,
        formula: str,
        citations: tuple[str, ...],
        operands: tuple[tuple[str, Any], ...],
        value: Any,
    ) -> None:
        self._note_shape(symbol, np.shape(value))
        self._named[symbol] = value
        self._lines.append((self.topic, symbol, formula, citations, operands, value))
