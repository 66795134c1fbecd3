"""The inputs of a report: every key as it was written, with drawings of what they make."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from markupsafe import Markup
from pydantic import BaseModel

from ..io import Column, Table
from ..io._cells import cell
from ..io._norm_entries import Call
from ..laws import Law
from ..plot._words import Words
from ..section import Section
from ._blocks import Beside, Block, Cell, Grid, Heading, Paragraph, pictures_of, working
from ._laws import law_blocks
from ._source import Source
from ._tables import grids

# What the keys of a case file mean. One that is not here is shown without a meaning.
MEANINGS = {
    "law": "law",
    "fc": "compressive strength",
    "eps_c": "strain at the strength",
    "eps_cu": "strain limit",
    "eps_cu_uniform": "strain limit in uniform compression",
    "eps_u": "strain limit",
    "eps_y": "yield strain",
    "n": "exponent",
    "a": "coefficients",
    "k": "initial slope over the secant",
    "beta": "stress at the limit over the strength",
    "tension": "in tension",
    "E": "modulus",
    "E_tension": "modulus in tension",
    "fy": "yield stress",
    "fyc": "yield stress in compression",
    "fu": "tensile strength",
    "strain": "strain",
    "stress": "stress",
    "material": "material",
    "regions": "regions",
    "bars": "bars",
    "reference": "reference point",
    "deduct_bars": "bars displace concrete",
    "stages": "stages",
    "length": "length",
    "section": "section",
    "sections": "sections",
    "branches": "branches",
    "supports": "supports",
    "alpha": "thermal expansion",
    "N": "axial force",
    "My": "moment about y",
    "Mz": "moment about z",
    "eps0": "strain at the reference point",
    "kappa": "curvature",
    "kappa_y": "curvature about y",
    "kappa_z": "curvature about z",
    "direction": "direction of the moment, degrees",
    "restrained": "neutral axis held",
    "e0": "eccentricity",
    "eta": "factor on the eccentricity",
    "points": "points",
    "levels": "levels of N",
    "Ec": "modulus of the concrete",
    "creep": "creep coefficient",
    "shrinkage": "shrinkage strain",
    "cracked": "cracked",
    "fct": "tensile strength",
    "along": "how the load grows",
    "groups": "groups of bars",
    "max_area": "greatest area",
    "member": "member",
    "cells": "cells",
    "at": "places shown",
    "loads": "loads",
    "stage": "stage",
    "after": "earlier stages",
    "cracking": "cracking",
    "checks": "checks",
}


def _defaults(entry: Any) -> dict[str, Any]:
    """The keys that an entry leaves out and that have a value. A norm's steps list their own."""
    if not isinstance(entry, BaseModel) or isinstance(entry, Call):
        return {}
    unset = {name: value for name, value in entry if name not in entry.model_fields_set}
    return {name: value for name, value in unset.items() if value is not None and value != []}


def _written(value: Any, entry: Any = None) -> str:
    """As in the file. `entry` is what was made of it, and adds the defaults that are not nil."""
    if isinstance(value, dict):
        return f"{{ {_pairs(value, entry)} }}"
    if isinstance(value, list):
        entries = entry if isinstance(entry, list) and len(entry) == len(value) else value
        return f"[{', '.join(map(_written, value, entries))}]"
    if isinstance(value, bool):
        return str(value).lower()
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _pairs(table: Mapping[str, Any], entry: Any = None) -> str:
    whole = {**table, **{key: value for key, value in _defaults(entry).items() if value}}
    return ", ".join(
        f"{key}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{_written(value, getattr(entry, key, None))}"
        for key, value in whole.items()
    )


def _value(value: Any, entry: Any) -> str:
    """A list of tables takes a line for each, numbered as the results number them."""
    if isinstance(value, list) and value and all(isinstance(item, dict) for item in value):
        entries = entry if isinstance(entry, list) else [None] * len(value)
        items = (Markup("<li>{}</li>").format(text) for text in map(_pairs, value, entries))
        return Markup('<ol start="0">{}</ol>').format(Markup().join(items))
    return _pairs(value, entry) if isinstance(value, dict) else _written(value)


def keys_grid(table: Mapping[str, Any], words: Words, entry: Any = None) -> list[Block]:
    rows = []
    for key, value in {**table, **_defaults(entry)}.items():
        text = _value(value, getattr(entry, key, None))
        shown = Cell(text) if key in table else Cell(f"{text} ({words('by default')})", "muted")
        rows.append([Cell(words(MEANINGS.get(key, ""))), Cell(key, "key"), shown])
    return [Grid(rows, style="keys")] if rows else []


def analysis_inputs(table: Mapping[str, Any], entry: Any, words: Words) -> list[Block]:
    """A norm's steps give each input its meaning and its unit, so its keys are only quoted."""
    given = {key: value for key, value in table.items() if key != "title"}
    if isinstance(entry, Call):
        return [Paragraph(_pairs(given), "quoted")]
    if "of" in given:
        return [Paragraph(_value(given["of"], None), "quoted")]
    given.pop("kind")
    return keys_grid(given, words, entry)


def _material(source: Source, name: str, law: Law, words: Words) -> Iterator[Block]:
    table, entry = source.tables["materials"][name], source.by_class.get(name)
    keys = [Paragraph(_pairs(table), "quoted")] if entry else keys_grid(table, words)
    yield Heading(f"{words('Material')} {words('“{}”', name)}")
    yield Beside([*keys, *law_blocks(law, words)], pictures_of(law, words, name))
    if entry:
        yield working(entry.steps(), words)


def _section(source: Source, name: str, section: Section, words: Words) -> Iterator[Block]:
    yield Heading(f"{words('Section')} {words('“{}”', name)}")
    yield from keys_grid(source.tables["sections"][name], words)
    yield from pictures_of(section, words, name)
    y, z = (cell(number, "length") for number in section.reference)
    yield Paragraph(words("Forces act at the reference point: y = {} mm, z = {} mm.", y, z))
    bars, names = section.bars, {id(law): name for name, law in source.case.materials.items()}
    columns = (
        Column("bar", "bar", range(len(bars))),
        Column("y", "y", [bar.y for bar in bars], "length"),
        Column("z", "z", [bar.z for bar in bars], "length"),
        Column("diameter", "diameter", [bar.diameter for bar in bars], "length"),
        Column("area", "area", [bar.area for bar in bars], "area"),
        Column("prestrain", "prestrain", [bar.prestrain for bar in bars], "strain"),
        Column("material", "material", [names.get(id(bar.law), "") for bar in bars]),
    )
    yield from grids(Table("bars", "Bars", columns), words)


def inputs(source: Source, words: Words) -> Iterator[Block]:
    """The materials, the sections and the members."""
    for name, law in source.case.materials.items():
        yield from _material(source, name, law, words)
    for name, section in source.case.sections.items():
        yield from _section(source, name, section, words)
    for name, member in source.case.members.items():
        yield Heading(f"{words('Member')} {words('“{}”', name)}")
        yield from keys_grid(source.tables["members"][name], words)
        yield from pictures_of(member, words, name)
