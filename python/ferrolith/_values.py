"""The base of every input and result: an immutable value that compares, hashes and pickles."""

from __future__ import annotations

import dataclasses
from typing import Any, NoReturn, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Number: TypeAlias = float | Array
"""One value for every case, or a read-only array that broadcasts over the cases."""


def frozen(value: Any) -> Any:
    """A Python scalar for a 0-d value; otherwise the array, made read-only. For our own arrays."""
    if isinstance(value, np.ndarray) and value.ndim:
        value.flags.writeable = False
        return value
    return value.item() if isinstance(value, np.ndarray | np.generic) else value


def same(a: Any, b: Any) -> bool:
    if a is b:
        return True
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        return np.shape(a) == np.shape(b) and bool(np.all((a == b) | ((a != a) & (b != b))))
    if isinstance(a, tuple) and isinstance(b, tuple):
        return len(a) == len(b) and all(map(same, a, b))
    return bool(a == b or (a != a and b != b))


def _hashable(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return value.shape
    if isinstance(value, tuple):
        return tuple(map(_hashable, value))
    if type(value).__hash__ is None:
        return None
    return None if isinstance(value, float) and value != value else value


def _shown(value: Any) -> str:
    if isinstance(value, np.ndarray) and value.size > 6:
        return f"<array {value.shape}>"
    if isinstance(value, tuple):
        items = [*map(_shown, value[:12]), *(["..."] if len(value) > 12 else [])]
        return f"({', '.join(items)}{',' if len(items) == 1 else ''})"
    return repr(value)


def _refrozen(value: Any) -> Any:
    return tuple(map(_refrozen, value)) if type(value) is tuple else frozen(value)


def restore(cls: type[Value], arguments: dict[str, Any]) -> Value:
    """Stored pickles name this function, so it keeps its name and its module."""
    return cls(**{name: _refrozen(value) for name, value in arguments.items()})


class Value:
    """A value is its constructor's arguments: they alone are compared, hashed and pickled.

    So a pickle names no private class, and opens for as long as the constructor keeps its
    arguments. Only an `Input`'s constructor is public: the library makes the other values.
    """

    _arguments: dict[str, Any]

    def __init_subclass__(cls) -> None:
        # Classes are defined in private modules, and stored under their package's name.
        package, _, module = cls.__module__.rpartition(".")
        if package.startswith("ferrolith") and module[:1] == "_" and cls.__name__[0] != "_":
            cls.__module__ = package

    def _define(self, **arguments: Any) -> None:
        """Records the checked arguments, each as an attribute too."""
        self.__dict__.update(arguments, _arguments=arguments)

    def _derive(self, **attributes: Any) -> None:
        """Sets, during construction, attributes that follow from the arguments."""
        self.__dict__.update(attributes)

    def _with(self, **changes: Any) -> Self:
        return type(self)(**{**self._arguments, **changes})

    def __setattr__(self, name: str, value: Any) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is immutable: {name} cannot be set")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is immutable: {name} cannot be deleted")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Value) or type(other) is not type(self):
            return NotImplemented
        return all(same(value, other._arguments[name]) for name, value in self._arguments.items())

    def __hash__(self) -> int:
        return hash((type(self).__name__, _hashable(tuple(self._arguments.values()))))

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (type(self), self._arguments)

    def __repr__(self) -> str:
        given = (f"{k}={_shown(v)}" for k, v in self._arguments.items() if v is not None)
        return f"{type(self).__name__}({', '.join(given)})"


class Record(Value):
    """A value written as a dataclass, with eq=False. Its arguments are the fields that compare."""

    @property
    def _arguments(self) -> dict[str, Any]:  # type: ignore[override]
        fields = dataclasses.fields(self)  # type: ignore[arg-type]
        return {field.name: getattr(self, field.name) for field in fields if field.compare}


class Input(Value):
    """A value that the user builds."""

    def replace(self, **changes: Any) -> Self:
        """A copy with some of the constructor's arguments changed, checked like a new one."""
        return self._with(**changes)
