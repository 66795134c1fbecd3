"""A formula is one piece of text, which is both evaluated and shown.

The notation is arithmetic with ^ for a power, the functions of `_FUNCTIONS`, comparisons, `and`,
`or`, `not`, and `a if condition else b`. All of it acts on each case of an array. The text is
the library's own: none comes from an argument or a case file.
"""

from __future__ import annotations

import ast
import functools
import re
from collections.abc import Callable, Mapping
from types import CodeType
from typing import Any

import numpy as np

NAME = re.compile(r"(?<![\w.])[A-Za-z]\w*")


def pick(condition: Any, then: Callable[[], Any], otherwise: Callable[[], Any]) -> Any:
    if isinstance(condition, bool | np.bool_):
        return then() if condition else otherwise()
    if np.all(condition):
        return then()
    return np.where(condition, then(), otherwise()) if np.any(condition) else otherwise()


_FUNCTIONS: dict[str, Any] = {
    "min": lambda *numbers: functools.reduce(np.minimum, numbers),
    "max": lambda *numbers: functools.reduce(np.maximum, numbers),
    "clamp": lambda number, low, high: np.minimum(np.maximum(number, low), high),
    "abs": np.abs,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "pi": np.pi,
}
_LOGIC = {"_pick": pick, "_and": np.logical_and, "_or": np.logical_or, "_not": np.logical_not}
WORDS = frozenset({*_FUNCTIONS, "if", "else", "and", "or", "not"})


def _call(function: str, *arguments: ast.expr) -> ast.expr:
    return ast.Call(ast.Name(function, ast.Load()), list(arguments), [])


def _deferred(body: ast.expr) -> ast.expr:
    return ast.Lambda(ast.arguments([], [], None, [], [], None, []), body)


class _ForEachCase(ast.NodeTransformer):
    def visit_IfExp(self, node: ast.IfExp) -> ast.expr:
        self.generic_visit(node)
        return _call("_pick", node.test, _deferred(node.body), _deferred(node.orelse))

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.expr:
        self.generic_visit(node)
        function = "_and" if isinstance(node.op, ast.And) else "_or"
        return functools.reduce(lambda a, b: _call(function, a, b), node.values)

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.expr:
        self.generic_visit(node)
        return _call("_not", node.operand) if isinstance(node.op, ast.Not) else node


@functools.cache
def _compiled(formula: str) -> CodeType:
    tree = _ForEachCase().visit(ast.parse(formula.replace("^", "**"), mode="eval"))
    code: CodeType = compile(ast.fix_missing_locations(tree), formula, "eval")
    return code


@functools.cache
def symbols(formula: str) -> tuple[str, ...]:
    """The symbols that a formula reads."""
    return tuple(dict.fromkeys(name for name in NAME.findall(formula) if name not in WORDS))


def evaluate(formula: str, operands: Mapping[str, Any]) -> Any:
    # NumPy scalars, so that a single case divides by zero as an array does.
    scope = {k: np.float64(v) if type(v) is float else v for k, v in operands.items()}
    with np.errstate(all="ignore"):
        return eval(_compiled(formula), {"__builtins__": {}, **_FUNCTIONS, **_LOGIC, **scope})


@functools.cache
def branches(formula: str) -> tuple[tuple[str, str], ...]:
    """The (expression, condition) pairs of `a if c else b if d else e`; the last has none."""
    text = formula.replace("^", "**")

    def source(node: ast.expr) -> str:
        return (ast.get_source_segment(text, node) or "").replace("**", "^")

    found = []
    node = ast.parse(text, mode="eval").body
    while isinstance(node, ast.IfExp):
        found.append((source(node.body), source(node.test)))
        node = node.orelse
    return (*found, (source(node), ""))


def written(value: Any) -> str:
    """A value to six digits, or the range of a batch."""
    array = np.asarray(value)
    if array.dtype.kind in "bU":
        words = (("no", "yes")[item] if type(item) is bool else item for item in _distinct(array))
        return " / ".join(words)
    known = array[~np.isnan(array)]
    if not known.size:
        return "-"
    low, high = (f"{end:z.6g}" for end in (known.min(), known.max()))
    low, high = (re.sub(r"e\+?(-?)0*", r"e\1", end) for end in (low, high))
    return low if low == high else f"[{low} to {high}]"


def _distinct(array: Any) -> list[Any]:
    items: list[Any] = np.unique(array).tolist()
    return items


def with_numbers(formula: str, operands: Mapping[str, Any]) -> str:
    def number(found: re.Match[str]) -> str:
        if found[0] not in operands:
            return found[0]
        text = written(operands[found[0]])
        return f"({text})" if text[:1] == "-" else text

    return NAME.sub(number, formula)
