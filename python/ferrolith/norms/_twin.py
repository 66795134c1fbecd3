"""The twins of the norms' functions: those that end in `_of`, and take a section."""

from __future__ import annotations

import difflib
import functools
import inspect
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

from ..errors import InputError

P = ParamSpec("P")
R = TypeVar("R")


def twin(
    plain: Callable[..., Any], *, supplies: str = "", unless_given: str = ""
) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Gives a twin its whole signature, and refuses a call that does not fit it.

    Args:
        plain: The function to which the twin passes its `**others`, if it has them.
        supplies: The arguments of `plain` that the section settles, parted by blanks.
        unless_given: Those that the section has too, but the caller may know better.
    """
    supplied, replaceable = supplies.split(), unless_given.split()

    def decorate(function: Callable[P, R]) -> Callable[P, R]:
        own = inspect.signature(function)
        parameters = dict(own.parameters)
        if parameters.pop("others", None):
            for name, p in inspect.signature(plain).parameters.items():
                if name not in supplied:
                    parameters.setdefault(
                        name, p.replace(default=None) if name in replaceable else p
                    )
        required = [name for name, p in parameters.items() if p.default is p.empty]

        @functools.wraps(function)
        def checked(*args: P.args, **kwargs: P.kwargs) -> R:
            for name, value in kwargs.items():
                if name in parameters:
                    continue
                if name in supplied:
                    raise InputError(f"{name} = {value!r}: the section supplies this; leave it out")
                lowered = {known.lower(): known for known in parameters}
                near = difflib.get_close_matches(name.lower(), lowered, 1)
                hint = f"it takes {', '.join(parameters)}"
                hint = f"did you mean {lowered[near[0]]!r}?" if near else hint
                raise InputError(f"{function.__name__} has no argument {name!r}; {hint}")
            given = {*list(parameters)[: len(args)], *kwargs}
            if missing := [name for name in required if name not in given]:
                raise InputError(f"{function.__name__} needs {', '.join(missing)} too")
            for name in replaceable:
                if kwargs.get(name) is None:
                    kwargs.pop(name, None)
            return function(*args, **kwargs)

        checked.__signature__ = own.replace(parameters=[*parameters.values()])  # type: ignore[attr-defined]
        return checked

    return decorate
