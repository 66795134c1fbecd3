"""A material by its class: its figures, how well each is known, and its laws."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .. import _checks, laws
from .._values import frozen
from ..errors import InputError
from . import _formula, _glossary
from ._calculation import Calculation
from ._sheet import Override, Sheet, Taken
from ._steps import Steps, step_of

Names: TypeAlias = str | Sequence[str] | NDArray[np.str_]
"""The name of a class as typed, or an array of names."""
LimitState: TypeAlias = Literal["ultimate", "service"]

# The letters that a Cyrillic keyboard gives for a class's Latin ones and its Roman numerals.
_CYRILLIC = "\u0410\u0412\u0421\u041a\u0420\u0422\u0406\u0423\u0425\u041f\u0428\\"
_LATIN = str.maketrans(dict(zip(_CYRILLIC, [*"ABCKPTIYX", "II", "III", "/"], strict=True)))


def _spelling(name: str) -> str:
    plain = unicodedata.normalize("NFKC", name).upper().translate(_LATIN)
    plain = re.sub(r"[\s_\-\u2010-\u2015\u2212]", "", plain)
    return plain.replace("Y", "V") if plain[:1] == "A" else plain


def class_names(
    argument: str, names: Any, known: Iterable[str], aliases: Mapping[str, str] | None = None
) -> Any:
    """The table's own name for each name as typed."""
    listed = list(known)
    spellings = {_spelling(name): name for name in listed}
    spellings |= {_spelling(alias): name for alias, name in (aliases or {}).items()}

    def find(name: Any) -> str:
        if not isinstance(name, str):
            raise InputError(
                f"{argument} = {name!r}: must be a class's name, such as {listed[0]!r}"
            )
        if _spelling(name) not in spellings:
            near = difflib.get_close_matches(_spelling(name), spellings, 3, 0.5)
            nearest = ", ".join(dict.fromkeys(spellings[key] for key in near))
            hint = f"; the nearest are {nearest}" if near else ""
            raise InputError(f"{argument} = {name!r} is unknown{hint}. Known: {', '.join(listed)}")
        return spellings[_spelling(name)]

    typed = np.array(names, dtype=object)
    found = {name: find(name) for name in dict.fromkeys(filter(np.isscalar, typed.flat))}
    own = [found[name] if np.isscalar(name) else find(name) for name in typed.flat]
    return frozen(np.array(own, dtype=str).reshape(typed.shape))


def named_sheet(topic: str, names: Any, override: Override) -> tuple[Sheet, Any]:
    s = Sheet(topic, override)
    s.given(lambda _, checked: checked, name=names)
    return s, names


def starts_with(names: Any, start: str) -> Any:
    return np.asarray(np.char.startswith(names, start))


class ClassTable:
    """A table as printed. A heading or a cell may end in its mark: "Eb[1]", "7.5[M]".

    A heading may also scale its column: "Eb*1e3[1]". Cells are separated by spaces.
    """

    def __init__(self, text: str, clause: str) -> None:
        heads, *rows = (line.split() for line in text.strip().splitlines())
        self.names = [row[0] for row in rows]
        self._clause = clause
        self._columns: dict[str, dict[str, tuple[float, str]]] = {}
        for index, head in enumerate(heads[1:], 1):
            title, _, mark = head.partition("[")
            symbol, _, scale = title.partition("*1")
            cells = {row[0]: row[index].partition("[") for row in rows}
            self._columns[symbol] = {
                name: (float(figure + scale), (own or mark)[0])
                for name, (figure, _, own) in cells.items()
            }

    def look_up(self, s: Sheet, names: Any) -> None:
        """Puts the classes' rows on the sheet. A batch takes the weakest of their marks."""
        distinct, positions = np.unique(names, return_inverse=True)
        for symbol, column in self._columns.items():
            cells = [column[name] for name in distinct]
            mark = min((mark for _, mark in cells), key="M12D".index, default="D")
            figures = np.array([figure for figure, _ in cells])[positions].reshape(np.shape(names))
            s.tabulated(symbol, figures, f"{self._clause} [{mark}]")


def recipe(state: str, kind: str, law: str, **symbols: Any) -> tuple[str, Any]:
    """How a law is made: the symbol, or the symbols, for each argument of its class."""
    return f"{state} {kind}", (law, tuple(symbols.items()))


def _three_linear(fc: Any, E: Any, eps_c: Any, eps_cu: Any) -> laws.Law:
    strain = np.broadcast_arrays(-eps_cu, -eps_c, -0.6 * fc / E, 0.0)
    stress = np.broadcast_arrays(-fc, -fc, -0.6 * fc, 0.0)
    return laws.Table(strain=np.stack(strain, -1), stress=np.stack(stress, -1), material="concrete")


class Material(Calculation):
    """A concrete or a steel. Its figures are attributes, by their symbols: `values` lists them."""

    def __getattr__(self, symbol: str) -> Any:
        named = self.__dict__.get("_named", {})
        if symbol not in named:
            raise AttributeError(f"this material has no {symbol!r}; it has {', '.join(named)}")
        return self._value(symbol)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._named]

    def law(
        self, state: LimitState = "ultimate", diagram: str | None = None, *, tension: bool = False
    ) -> laws.Law:
        """The stress-strain law for the ultimate or the service limit state.

        Args:
            diagram: One of the norm's diagrams for that state; by default the first that it lists.
            tension: Whether a concrete is linear in tension up to cracking, or takes none.
        """
        name, symbols = self._recipe(state, diagram, tension)
        arguments: dict[str, Any] = {
            key: tuple(map(self._named.get, symbol))
            if isinstance(symbol, tuple)
            else symbol and self._named[symbol]
            for key, symbol in symbols.items()
        }
        if tension:
            arguments["tension"] = laws.TensionLinear(fct=arguments["tension"])
        make: Callable[..., laws.Law] = getattr(laws, name, _three_linear)
        return make(**arguments)

    def law_steps(
        self, state: LimitState = "ultimate", diagram: str | None = None, *, tension: bool = False
    ) -> Steps:
        """The figures that this `law` is made from, and no others."""
        used = self._recipe(state, diagram, tension)[1].values()
        symbols = [s for each in used for s in (each if isinstance(each, tuple) else (each,)) if s]
        return Steps([step_of(line, True) for line in self._needed_for(*symbols)])

    def _recipe(self, state: str, diagram: str | None, tension: bool) -> tuple[str, dict[str, Any]]:
        _checks.choice("state", state, ("ultimate", "service"))
        diagrams = tuple(key.partition(" ")[2] for key in self._extras if key.startswith(state))
        diagram = diagrams[0] if diagram is None else _checks.choice("diagram", diagram, diagrams)
        name, pairs = self._extras[f"{state} {diagram}"]
        symbols = dict(pairs)
        if not _checks.flag("tension", tension):
            symbols.pop("tension", None)
        elif "tension" not in symbols:
            raise InputError(f"tension = True: the {state} law {diagram!r} has no such choice")
        return name, symbols

    def __repr__(self) -> str:
        name = _formula.written(self._named["name"]) if "name" in self._named else "of your own"
        return f"<Material {name}: {self.title()}>"


def material_of(argument: str, value: Any, make: Callable[[Any], Material], topic: str) -> Any:
    """The material behind an argument that is a class's name or a `Material`; None for None."""
    if value is None:
        return None
    if not isinstance(value, Material):
        try:
            return make(value)
        except InputError as error:
            raise InputError(re.sub("^name", argument, str(error))) from None
    if value.topic != topic:
        wanted = f"{_glossary.term(topic, '_title').en.lower()} by {_glossary.norm(topic)}"
        raise InputError(f"{argument} = {value!r}: must be a {wanted}")
    return value


def figure(name: str, given: Any, material: Material | None, symbol: str | None = None) -> Any:
    """The argument if it is given, or else the material's figure, if there is a material."""
    return given if given is not None or material is None else Taken(material, symbol or name)
