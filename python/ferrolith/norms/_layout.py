"""Steps and tables as plain text and as HTML."""

from __future__ import annotations

import html
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from . import _formula, _glossary
from ._glossary import Language

if TYPE_CHECKING:
    from ._steps import Step

_GREEK = "alpha|beta|gamma|eps|zeta|eta|theta|kappa|lambda|mu|xi|rho|sigma|phi|omega"
_SYMBOL = re.compile(
    rf"(d(?=P|sigma|lambda|l_)|delta_)?({_GREEK}|[A-Za-z](?![a-z]{{4}}))_?(\w*)",
)
# Short words, which would pass for a letter with an index.
_PLAIN_WORDS = ("yes", "no", "to", "wire", "bent", "span", "good", "grip", "heat", "name", "slab")
_LONG = 40  # characters of a formula and its numbers, which then take a line each


def _result(step: Step, language: Language) -> str:
    if step.is_check:
        return _glossary.phrase("met" if np.all(step.value) else "not met", language)
    text = _formula.written(step.value)
    if np.asarray(step.value).dtype.kind == "b":
        return " / ".join(_glossary.phrase(word, language) for word in text.split(" / "))
    return f"{text} {_glossary.phrase(step.unit, language)}".strip()


def _sides(step: Step) -> list[str]:
    """The formula and its numbers, less whichever only repeats the value."""
    value = _formula.written(step.value)
    return [side for side in dict.fromkeys((step.formula, step.numbers)) if side not in ("", value)]


def steps_text(steps: Sequence[Step], language: Language) -> str:
    lines = []
    for step in steps:
        sides, result = _sides(step), _result(step, language)
        reference = step.reference(language)
        head = step.label(language) + (f"  [{reference}]" if reference else "")
        if step.is_check:
            body = ":  ".join([*sides, result])
        else:
            body = " = ".join([step.symbol, *sides, result])
        if step.condition:
            body += f"   ({_glossary.phrase('as', language)} {step.condition})"
        lines += [head, f"    {body}"] if sides or step.condition else [f"{body}  -- {head}"]
    return "\n".join(lines)


def _typeset_symbol(found: re.Match[str]) -> str:
    parts = None if found[0] in _formula.WORDS else _SYMBOL.fullmatch(found[0])
    if parts is None or found[0].partition("_")[0] in _PLAIN_WORDS:
        return found[0]
    delta, letter, index = parts.groups()
    if len(letter) > 1:
        letter = "&epsilon;" if letter == "eps" else f"&{letter};"
    index = f"<sub>{index.replace('_', ',')}</sub>" if index else ""
    return f"{'&Delta;' if delta else ''}<i>{letter}</i>{index}"


def _typeset(formula: str) -> str:
    marks = {"<=": "&le;", ">=": "&ge;", "==": "=", "*": "&middot;"}
    pieces = re.split(rf"({_formula.NAME.pattern}|[<>=]=|\*)", formula)
    return "".join(
        _typeset_symbol(name)
        if (name := _formula.NAME.fullmatch(piece))
        else marks.get(piece) or html.escape(piece)
        for piece in pieces
    )


def steps_html(steps: Sequence[Step], language: Language) -> str:
    rows = []
    for step in steps:
        sides = [_typeset(side) for side in _sides(step)]
        gap = "<br>" if len(step.formula + step.numbers) > _LONG else " "
        if step.is_check:
            working = f":{gap}".join(sides)
        else:
            working = " = ".join(filter(None, (_typeset(step.symbol), f"{gap}= ".join(sides))))
        if step.condition:
            because = _glossary.phrase("as", language)
            working += f"<br><small>{because} {_typeset(step.condition)}</small>"
        cells = (
            html.escape(step.label(language)),
            working,
            f"<b>{html.escape(_result(step, language))}</b>",
            html.escape(step.reference(language)),
        )
        kinds = ["unconfirmed"] * (step.confirmation == "unconfirmed")
        kinds += ["not-met"] * (step.is_check and not np.all(step.value))
        row = "".join(f'<td style="text-align:left">{cell}</td>' for cell in cells)
        rows.append(f'<tr class="{" ".join(kinds)}">{row}</tr>' if kinds else f"<tr>{row}</tr>")
    return '<table class="steps">\n' + "\n".join(rows) + "\n</table>"


def table_text(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) for row in rows
    )


def table_html(rows: Sequence[Sequence[str]]) -> str:
    tags = ["th", *["td"] * (len(rows) - 1)]
    cells = (
        "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row)
        for tag, row in zip(tags, rows, strict=True)
    )
    return "<table>\n" + "\n".join(f"<tr>{row}</tr>" for row in cells) + "\n</table>"
