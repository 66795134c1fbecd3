"""The columns: each method's moment, and the splits that locate a difference."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from . import confinement, markdown, section_model, stress_block
from .columns import Column
from .cross_section import Prediction
from .ratios import Comparison

SECTION, BLOCK = "Ferrolith", "stress block"
LEVEL, CONFINED = "Ferrolith, no hardening", "Ferrolith, confined core"
FIRST_ORDER = "Ferrolith, test without P-delta"


def compare(columns: Iterable[Column]) -> list[Comparison[Column]]:
    return [Comparison(column, _predictions(column)) for column in columns]


def _predictions(column: Column) -> dict[str, Prediction]:
    own = section_model.capacity(column.section, P=column.P)
    found = {
        SECTION: own,
        BLOCK: stress_block.capacity(column.section, P=column.P),
        LEVEL: section_model.capacity(column.section.without_hardening(), P=column.P),
        # Scaled so that the ratio becomes F L over the calculated moment.
        FIRST_ORDER: Prediction(own.moment * column.moment / column.first_order, own.mode),
    }
    if column.tie_stress:
        found[CONFINED] = confinement.capacity(column)
    return found


def _by_axial_force(columns: Sequence[Comparison[Column]]) -> dict[str, markdown.Group]:
    return {
        "n under 0.2": [x for x in columns if x.specimen.axial_ratio < 0.2],
        "n from 0.2 to 0.4": [x for x in columns if 0.2 <= x.specimen.axial_ratio < 0.4],
        "n of 0.4 or more": [x for x in columns if x.specimen.axial_ratio >= 0.4],
    }


def tables(columns: Sequence[Comparison[Column]]) -> dict[str, str]:
    groups = {
        "all": columns,
        **markdown.by_mode(columns, SECTION),
        **_by_axial_force(columns),
        "fc up to 60 MPa": [x for x in columns if x.specimen.section.fc <= 60],
        "fc over 60 MPa": [x for x in columns if x.specimen.section.fc > 60],
    }
    tied = [x for x in columns if CONFINED in x.by]
    tied_groups = {"all with known ties": tied, **markdown.by_mode(tied, SECTION)}
    return {
        "columns": markdown.split(groups, [SECTION, BLOCK, LEVEL, FIRST_ORDER]),
        "confinement": markdown.split(tied_groups | _by_axial_force(tied), [SECTION, CONFINED]),
    }
