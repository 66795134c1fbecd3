"""The whole page: the verdicts first, then what they rest on."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import jinja2
from markupsafe import Markup

from .. import __version__
from ..io import Outcome
from ..norms import Calculation, Confirmation, Step, _glossary, _layout
from ..plot._words import Words
from . import _inputs, _outcomes
from ._blocks import Block, Cell, Grid, Heading, Paragraph, typeset
from ._source import Source

_SIGNS = (
    "Tension is positive. y points to the right and z up; a positive My compresses the +z side, "
    "and a positive Mz the +y side. Inputs are quoted as they were written: a number with no unit "
    "is in N, mm and MPa. Bars, branches, stages and load cases are counted from 0."
)
_SECTIONS = (
    "Sections are computed by the deformation model: plane sections stay plane, each material "
    "follows its law, and the stresses balance the forces. Shear, torsion and second-order effects "
    "are not checked."
)
_MEMBERS = (
    "A member is a compound bar: concrete, and branches of reinforcement that act with it through "
    "bond and anchors. x runs from the left end; loads and deflections are positive downward."
)
_EQUILIBRIUM = ("N = ∫ sigma d A", "My = - ∫ sigma (z - z0) d A", "Mz = - ∫ sigma (y - y0) d A")


class _Analysis(NamedTuple):
    title: str
    verdict: Cell
    chief: str
    message: str
    blocks: list[Block]


class _Use(NamedTuple):
    """Where a norm is used, and the steps of it that count there."""

    place: str
    result: Calculation
    steps: Sequence[Step]


@functools.cache
def _templates() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def _analysis(outcome: Outcome, table: dict[str, Any] | None, words: Words) -> _Analysis:
    words = _outcomes.words_for(outcome, words)
    given = _inputs.analysis_inputs(table, outcome._analysis, words) if table else []
    return _Analysis(
        _outcomes.title(outcome, words),
        _outcomes.verdict(outcome, words),
        _outcomes.chief(outcome, words),
        words(outcome.message or ""),
        [*given, *_outcomes.results(outcome, words)],
    )


def _uses(source: Source, outcomes: Sequence[Outcome], words: Words) -> Iterator[_Use]:
    for name, entry in source.by_class.items():
        yield _Use(f"{words('Material')} {words('“{}”', name)}", entry._material(), entry.steps())
    for number, outcome in enumerate(outcomes, 1):
        for result in outcome.calculations:
            yield _Use(f"{words('Analysis')} {number}", result, result.steps)


def _unconfirmed(uses: Sequence[_Use], words: Words) -> list[list[Cell]]:
    language = words.language
    rows = (
        (
            Cell(use.place),
            Cell(step.label(language)),
            Cell("" if step.is_check else typeset(step.symbol)),
            Cell(_layout._result(step, language), "strong"),
            Cell(step.reference(language)),
        )
        for use in uses
        for step in use.steps
        if step.confirmation == Confirmation.UNCONFIRMED
    )
    return [list(row) for row in dict.fromkeys(rows)]


def _standing(uses: Sequence[_Use], rows: list[list[Cell]], words: Words) -> Iterator[Block]:
    """How far the norms' figures can be relied on."""
    if rows:
        text = "These figures and formulas were seen in no source. Check each against the norm."
        yield Paragraph(words(text), "note")
        head = ("used in", "quantity", "symbol", "value", "norm and status")
        yield Grid(rows, [Cell(words(text)) for text in head], style="wide")
    else:
        yield Paragraph(words("No unconfirmed figure or formula is used."))
    recalled = dict.fromkeys(
        step.reference(words.language).rpartition("; ")[0]
        for use in uses
        for step in use.steps
        if not step.clause_confirmed
    )
    if recalled:
        text = words("The numbers of these clauses are unconfirmed")
        yield Paragraph(f"{text}: {'; '.join(recalled)}.")
    yield Heading(words("Where the other figures and formulas were seen"), 4)
    sources = dict.fromkeys(
        (_glossary.norm(use.result.topic, words.language), use.result.source(words.language))
        for use in uses
    )
    yield Grid([[Cell(norm, "whole"), Cell(text)] for norm, text in sources], style="wide")


def _method(source: Source, words: Words) -> Iterator[Block]:
    yield Paragraph(words(_SIGNS))
    if source.case.sections:
        yield Paragraph(words(_SECTIONS))
        yield Paragraph(Markup(", &emsp; ").join(map(typeset, _EQUILIBRIUM)), "formula")
    if source.case.members:
        yield Paragraph(words(_MEMBERS))


def page(source: Source, outcomes: Sequence[Outcome], words: Words) -> str:
    uses = list(_uses(source, outcomes, words))
    unconfirmed = _unconfirmed(uses, words)
    pairs = zip(outcomes, source.tables["analyses"], strict=True)
    return (
        _templates()
        .get_template("page.html")
        .render(
            _=words,
            version=__version__,
            source=source,
            remarks=[words(remark) for remark in source.case.notes],
            failed=sum(not outcome.met for outcome in outcomes),
            unconfirmed=len(unconfirmed),
            standing=list(_standing(uses, unconfirmed, words)) if uses else [],
            method=list(_method(source, words)),
            inputs=list(_inputs.inputs(source, words)),
            analyses=[_analysis(outcome, table, words) for outcome, table in pairs],
        )
    )


def fragment(outcome: Outcome) -> str:
    """One outcome, for a notebook, whose own style it takes."""
    analysis = _analysis(outcome, None, Words("en"))
    return _templates().get_template("outcome.html").render(analysis=analysis)
