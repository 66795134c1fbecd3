"""One analysis in a report. What is shown follows from what its outcome holds, not its kind."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from markupsafe import Markup

from ..io import Column, Outcome, Quantity, Table
from ..io._norm_entries import Call, topic_of
from ..member import FailurePath, MemberResult
from ..norms import Calculation, Steps, _formula, _glossary
from ..plot._interaction import draw_loads
from ..plot._member import draw_pattern
from ..plot._words import Words
from ..section import Curve, RequiredSteel, State, Utilisation
from . import _tables
from ._blocks import Block, Cell, Heading, Paragraph, picture, pictures_of, typeset, working

_MOST_CASES = 12  # of a norm's batch, each with its own steps
_MOST_STAGES = 8  # each with its own drawing
_PLANE = "eps0 - kappa_y * (z - z0) - kappa_z * (y - y0)"


def words_for(outcome: Outcome, words: Words) -> Words:
    """With the labels that the outcome's norms have in their own glossary."""
    own, language = {}, words.language
    for result in outcome.calculations:
        own[result.title()] = result.title(language)
        own |= {s.label(): s.label(language) for s in (*result.inputs, *result.steps)}
        # A class, or a word that chooses a method, is quoted as it was given.
        texts = (np.ravel(v) for v in result.values.values() if np.asarray(v).dtype.kind == "U")
        own |= {str(text): str(text) for each in texts for text in each}
    if any(table.key == "comparison" for table in outcome.tables):
        for key in _glossary._tables()["comparison"]:
            term = _glossary.entry("comparison", key)
            own[term.en] = term.label(language)
    return words.knowing(own)


def title(outcome: Outcome, words: Words) -> str:
    if getattr(outcome._analysis, "title", None):
        return outcome.title
    if isinstance(outcome._analysis, Call) and not outcome.calculations:  # it has only its kind
        topic, language = topic_of(outcome.kind), words.language
        if subject := _glossary.find(topic, "_title"):
            return f"{subject.label(language)}, {_glossary.norm(topic, language)}"
    return words(outcome.title)


def verdict(outcome: Outcome, words: Words) -> Cell:
    """Only what was held against a limit is called met."""
    if not outcome.met:
        return Cell(words("NOT MET"), "verdict not-met")
    checked = (
        isinstance(outcome.result, Utilisation)
        or getattr(outcome._analysis, "checks", None) is not None
        or any(result.met is not None for result in outcome.calculations)
    )
    return Cell(words("met"), "verdict met") if checked else Cell(words("no check"), "verdict")


def chief(outcome: Outcome, words: Words) -> str:
    """A result or two, for the summary."""
    result, shown = outcome.result, [q for q in outcome.quantities if q.dimension][:1]
    if isinstance(result, Curve) and not result.batch_shape[:-1]:
        peak = result.peak
        shown = [Quantity("", "N", peak.N, "force"), Quantity("", "M", peak.M, "moment")]
        return Markup("{}: {}").format(words("peak"), _listed(shown, words))
    if isinstance(result, Utilisation):
        shown = [Quantity("", "greatest utilisation", np.max(result.ratio), "ratio")]
    elif isinstance(result, State):
        shown = [q for q in outcome.quantities if q.key in ("N", "My", "Mz")]
    elif isinstance(result, MemberResult):
        extreme = result.deflection[np.argmax(np.abs(result.deflection))]
        shown = [Quantity("", "greatest deflection", extreme, "length")]
    return _listed(shown, words)


def _listed(shown: list[Quantity], words: Words) -> str:
    pairs = ((_tables.label(q.label, words), _tables.amount(q, words)) for q in shown)
    return Markup(", ").join(Markup("{}&nbsp;=&nbsp;{}").format(*pair) for pair in pairs)


def _labelled(table: Table, outcome: Outcome, words: Words) -> Table:
    """A terminal heads a norm's columns by their keys; a page has room for their meanings."""
    columns = list(table.columns)
    if table.key == "comparison":
        columns = [replace(c, label=_glossary.entry("comparison", c.key).en) for c in columns]
        norms = {
            _glossary.norm(r.topic): _glossary.norm(r.topic, words.language)
            for r in outcome.calculations
        }
        columns[0] = replace(columns[0], values=[norms.get(n, n) for n in columns[0].values])
    elif table.key == "cases" and outcome.calculations:
        result = outcome.calculations[0]
        labels = {step.symbol: step.label() for step in (*result.inputs, *result.steps)}
        columns = [
            replace(c, label=labels.get(result._roles.get(c.key, c.key), c.label)) for c in columns
        ]
        columns.insert(0, Column("case", "case", range(len(columns[0].values))))
    return replace(table, columns=tuple(columns))


def _member_pictures(result: MemberResult, words: Words, last_only: bool) -> Iterator[Block]:
    stages = list(enumerate(result.stages))
    for index, stage in stages[-1:] if last_only or len(stages) > _MOST_STAGES else stages:
        name = words("“{}”", stage.name) if stage.name else index
        detail = f"{words('stage')} {name}" if len(stages) > 1 else ""
        yield from pictures_of(stage, words, words("at the ultimate load") if last_only else detail)
    if result.cracks.count:
        yield picture(lambda: draw_pattern(result, None, words), words("Cracks"), words)


def _pictures(outcome: Outcome, words: Words) -> Iterator[Block]:
    result, asked = outcome.result, outcome._analysis
    if isinstance(result, Utilisation) and hasattr(asked, "restrained"):
        loads = tuple(np.broadcast_arrays(asked.N, asked.My, asked.Mz))
        arguments = (result.capacity.section, loads, result.ratio, asked.restrained, None, words)
        caption = words("The load cases and their utilisations")
        yield picture(lambda: draw_loads(*arguments), caption, words)
    elif isinstance(result, RequiredSteel):
        yield from pictures_of(result.section, words, words("with the areas found"))
    elif isinstance(result, MemberResult):
        yield from _member_pictures(result, words, False)
    elif not outcome.calculations:
        yield from pictures_of(result, words)
        if isinstance(result, FailurePath) and result.ok:
            yield from _member_pictures(result.peak, words, True)


def _plane(state: State, words: Words) -> Paragraph:
    y0, z0 = map(float, state.section.reference)
    numbers: dict[str, Any] = {
        "eps0": round(state.eps0, 12),
        "y0": round(y0, 6),
        "z0": round(z0, 6),
    }
    numbers |= {"kappa_y": round(state.kappa_y, 15), "kappa_z": round(state.kappa_z, 15)}
    formula = typeset(f"eps = {_PLANE} = {_formula.with_numbers(_PLANE, numbers)}")
    return Paragraph(Markup("{}: {}").format(words("Strain plane, with y and z in mm"), formula))


def _steps(result: Calculation, words: Words) -> Iterator[Block]:
    heading, shape = result.title(words.language), result.batch_shape
    if math.prod(shape) > _MOST_CASES:
        cases = {heading: result}
        yield Paragraph(words("The steps show the range of each number over the cases."), "note")
    elif shape:
        listed = enumerate(np.ndindex(shape))
        cases = {f"{heading}: {words('case')} {k}": result.case(*index) for k, index in listed}
    else:
        cases = {heading: result}
    for text, case in cases.items():
        yield Heading(text, 4)
        if not case.batch_shape and not case.ok:  # its steps hold stand-ins, not results
            yield Paragraph(f"{words('no result')}: {words(case.status)}", "note not-met")
            yield working(case.inputs, words)
            continue
        if not case.batch_shape:
            yield from pictures_of(case, words)
        yield working(Steps([*case.inputs, *case.steps]), words)


def results(outcome: Outcome, words: Words) -> Iterator[Block]:
    """All that the outcome holds."""
    if outcome.message:
        yield Paragraph(words(outcome.message), "note" if outcome.met else "note not-met")
    yield from _pictures(outcome, words)
    if isinstance(outcome.result, State) and not outcome.result.batch_shape:
        yield _plane(outcome.result, words)
    yield from _tables.quantities_grid(outcome.quantities, words)
    for table in outcome.tables:
        yield from _tables.grids(_labelled(table, outcome, words), words)
    for result in outcome.calculations:
        yield from _steps(result, words)
