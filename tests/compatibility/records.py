"""What is kept of a run and of a value, as plain data, and how today's is held against it."""

import json
import math
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pyarrow as pa
from typer.testing import CliRunner

import ferrolith as fl
from ferrolith import norms, tables
from ferrolith.cli._app import app

SAMPLES = 5  # of a longer array
ROUNDING = 1e-13  # of its greatest number: what a zero holds on one processor or another
DEPTH = 2  # of values within values


def releases():
    folders = (path.parent for path in Path(__file__).parent.glob("*/surface.json"))
    return sorted(folders, key=lambda folder: [int(part) for part in folder.name.split(".")])


def of_run(case):
    """The JSON output, without its words for people. Of the steps, each symbol's value."""
    run = CliRunner().invoke(app, ["run", str(case), "--json"], catch_exceptions=False)
    assert run.exit_code in (0, 1), run.output
    document = json.loads(run.stdout)
    found = {"format": document["format"], "keys": dict.fromkeys(document)}
    for index, analysis in enumerate(document["analyses"]):
        steps = [step for each in analysis["steps"] for step in each]
        found["keys"] |= {f"analyses.{key}": None for key in analysis}
        found["keys"] |= {f"analyses.steps.{key}": None for step in steps for key in step}
        kept = {key: analysis[key] for key in ("met", "values", "tables", "units")}
        if analysis["kind"] == "member-to-failure":
            # Its steps are the solver's choice, and what lies at the peak moves with them.
            kept["tables"] = {key: dict.fromkeys(table) for key, table in kept["tables"].items()}
            kept["values"] = {k: None if "increase" in k else v for k, v in kept["values"].items()}
        kept["steps"] = {step["symbol"]: step["value"] for step in steps}
        found[f"{index} {analysis['kind']}"] = kept
    return found


def of_check(folder):
    result = tables.check(folder / "sections.toml", folder / "forces.csv", convention="ferrolith")
    rows = {f"table: {name}": column for name, column in result.table.to_pydict().items()}
    return rows | {f"worst: {name}": column for name, column in result.worst.to_pydict().items()}


def of_values(values):
    """Every public field of each. One that is another of the values is recorded by its name."""
    names = {id(value): name for name, value in values.items()}

    def fields(value, depth):
        found = {}
        for name in dir(value):
            if name[0] != "_":
                try:
                    field = getattr(value, name)
                except fl.InputError:
                    field = "refused"
                if not callable(field):
                    found[name] = plain(field, depth + 1)
        return found

    def plain(value, depth):
        match value:
            case None | bool() | int() | float():
                return value
            case str():
                return str(value)
            case Path():
                return value.as_posix()
            case np.generic():
                return value.item()
            case np.ndarray():
                if value.dtype.kind == "f":
                    greatest = np.abs(value[np.isfinite(value)]).max(initial=0)
                    value = np.where(np.abs(value) < ROUNDING * greatest, 0.0, value)
                places = np.linspace(0, value.size - 1, min(value.size, SAMPLES)).astype(int)
                return {"shape": list(value.shape), "some": plain(list(value.flat[places]), depth)}
            case pa.Table():
                return value.to_pydict()
            case norms.Steps():
                return [step.symbol for step in value]
            case Mapping():
                return {key: plain(item, depth) for key, item in value.items()}
            case tuple() | list():
                return [plain(item, depth) for item in value]
        if depth and id(value) in names:
            return f"@{names[id(value)]}"
        return fields(value, depth) if depth < DEPTH else type(value).__name__

    return {name: plain(value, 0) for name, value in values.items()}


def differences(old, new, close, path=()):
    """Where `new` has lost or changed something of `old`. It may have more keys."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key in new:
                yield from differences(value, new[key], close, (*path, key))
            else:
                yield f"{(*path, key)} is gone"
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for a, b in zip(old, new, strict=True):
            yield from differences(a, b, close, path)
    elif isinstance(old, float) and isinstance(new, float):
        if not (close(old, new, path) or (math.isnan(old) and math.isnan(new))):
            yield f"{path}: {old} became {new}"
    elif old != new:
        yield f"{path}: {old!r} became {new!r}"
