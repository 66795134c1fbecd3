"""States of a section, laid out for reading."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..section import Properties, State
from ._outcome import Column, Quantity, Table

# The attribute of a state, its label and its dimension.
_FIELDS: dict[str, tuple[str, str | None]] = {
    "N": ("N", "force"),
    "My": ("My", "moment"),
    "Mz": ("Mz", "moment"),
    "eps0": ("eps0", "strain"),
    "kappa_y": ("kappa_y", "curvature"),
    "kappa_z": ("kappa_z", "curvature"),
    "eps_min": ("least concrete strain", "strain"),
    "eps_max": ("greatest concrete strain", "strain"),
    "neutral_axis_depth": ("neutral-axis depth", "length"),
    "form": ("form of equilibrium", None),
    "governs": ("governed by", None),
    "status": ("status", None),
}
_IN_TABLES = ("N", "My", "Mz", "kappa_y", "kappa_z", "eps_min", "eps_max")


def _columns(values: Mapping[str, Any]) -> tuple[Column, ...]:
    """Numbers are headed by their symbols, which are short."""
    return tuple(
        Column(key, key if _FIELDS[key][1] else _FIELDS[key][0], list(column), _FIELDS[key][1])
        for key, column in values.items()
    )


def state_fields(state: State) -> dict[str, Any]:
    """The quantities and tables of an outcome that is one state."""
    quantities = tuple(
        Quantity(key, label, getattr(state, key), dimension)
        for key, (label, dimension) in _FIELDS.items()
        if key != "governs" or state.governs != "none"
    )
    bars, strain, stress = state.section.bars, state.region_strain, state.region_stress
    regions = (
        Column("region", "region", range(len(strain))),
        Column("eps_min", "least strain", strain[:, 0].tolist(), "strain"),
        Column("eps_max", "greatest strain", strain[:, 1].tolist(), "strain"),
        Column("stress_at_eps_min", "stress at least", stress[:, 0].tolist(), "stress"),
        Column("stress_at_eps_max", "stress at greatest", stress[:, 1].tolist(), "stress"),
    )
    bar_columns = (
        Column("bar", "bar", range(len(bars))),
        Column("y", "y", [bar.y for bar in bars], "length"),
        Column("z", "z", [bar.z for bar in bars], "length"),
        Column("area", "area", [bar.area for bar in bars], "area"),
        Column("strain", "strain", state.bar_strain.tolist(), "strain"),
        Column("stress", "stress", state.bar_stress.tolist(), "stress"),
    )
    tables = (Table("regions", "Regions", regions), Table("bars", "Bars", bar_columns))
    return {"quantities": quantities, "tables": tables}


def points_table(states: State) -> Table:
    keys = _IN_TABLES if np.all(states.ok) else (*_IN_TABLES, "status")
    return Table("points", "Points", _columns({key: getattr(states, key) for key in keys}))


def key_table(points: Mapping[str, State]) -> Table:
    """Those of the key points that exist."""
    found = {name: state for name, state in points.items() if state.ok}
    keys = ("N", "My", "Mz", "kappa_y", "kappa_z", "governs")
    columns = _columns({key: [getattr(state, key) for state in found.values()] for key in keys})
    return Table("key_points", "Key points", (Column("point", "point", list(found)), *columns))


def properties_table(kinds: Mapping[str, Properties]) -> Table:
    dimensions: Sequence[tuple[str, str]] = (
        ("area", "area"),
        ("y", "length"),
        ("z", "length"),
        ("Iy", "second moment"),
        ("Iz", "second moment"),
        ("Iyz", "second moment"),
    )
    columns = (Column(k, k, [getattr(p, k) for p in kinds.values()], d) for k, d in dimensions)
    return Table("properties", "Properties", (Column("of", "of", list(kinds)), *columns))
