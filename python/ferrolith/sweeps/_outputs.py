"""What a sweep can write of each kind of result. Only what is asked for is computed."""

from __future__ import annotations

import functools
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ..member import FailurePath, MemberResult
from ..norms import Calculation, Material, _glossary
from ..section import Curve, InteractionDiagram, RequiredSteel, State, Utilisation

_STATE = {
    "N": "force",
    "My": "moment",
    "Mz": "moment",
    "eps0": "strain",
    "kappa_y": "curvature",
    "kappa_z": "curvature",
}
_DERIVED = {
    "M": "moment",
    "kappa": "curvature",
    "eps_min": "strain",
    "eps_max": "strain",
    "eps_top": "strain",
    "eps_bottom": "strain",
    "neutral_axis_depth": "length",
}
_PROPERTIES = {
    "area": "area",
    "y": "length",
    "z": "length",
    "Iy": "second moment",
    "Iz": "second moment",
    "Iyz": "second moment",
}


class Output(NamedTuple):
    """`usual` ones are written unless others are named. A `series` is a list for each case."""

    read: Callable[[], Any]
    dimension: str | None
    usual: bool = True
    series: bool = False


@dataclass
class Outputs:
    """Of one result. `met` is None where the analysis checks nothing."""

    codes: Any
    columns: dict[str, Output] = field(default_factory=dict)
    met: Any = None
    unconfirmed: tuple[Calculation, ...] = ()

    def add(self, name: str, dimension: str | None, read: Any, *given: Any, **kind: bool) -> None:
        self.columns[name] = Output(functools.partial(read, *given), dimension, **kind)

    def fields(self, prefix: str, owner: Any, dimensions: dict[str, str], **kind: bool) -> None:
        """`owner` gives the object that has them."""
        for name, dimension in dimensions.items():
            self.add(prefix + name, dimension, lambda name: getattr(owner(), name), name, **kind)


def _greatest(values: Any) -> Any:
    """Along the last axis: the value of greatest size, with its sign."""
    return np.take_along_axis(values, np.abs(values).argmax(axis=-1)[..., None], -1)[..., 0]


def _worst_codes(codes: Any) -> Any:
    """Over the last axis."""
    return np.take_along_axis(codes, codes[0].argmax(axis=-1)[None, ..., None], -1)[..., 0]


def _of_state(state: State) -> Outputs:
    found = Outputs(state._codes)
    found.fields("", lambda: state, _STATE)
    found.fields("", lambda: state, _DERIVED, usual=False)
    found.add(
        "region_stress_min", "stress", lambda: state.region_stress.min(axis=(-2, -1)), usual=False
    )
    if state.section.bars:
        stress = functools.cache(lambda: state.bar_stress)
        found.add("bar_stress_max", "stress", lambda: stress().max(axis=-1), usual=False)
        found.add("bar_stress_min", "stress", lambda: stress().min(axis=-1), usual=False)
        found.add("bar_stress", "stress", stress, usual=False, series=True)
    return found


def _of_curve(curve: Curve) -> Outputs:
    names = ("cracking", "first_yield", "peak", "ultimate")
    keys = {name: functools.cache(functools.partial(getattr, curve, name)) for name in names}
    found = Outputs(keys["peak"]()._codes)
    for name, key in keys.items():
        found.fields(f"{name}_", key, {"N": "force", "M": "moment", "kappa": "curvature"})
    found.fields("points_", lambda: curve, _STATE | _DERIVED, usual=False, series=True)
    return found


def _of_diagram(diagram: InteractionDiagram) -> Outputs:
    cases = diagram.batch_shape[: -diagram._extra_axes]
    status = _worst_codes(diagram._codes.reshape(2, *cases, -1))
    found = Outputs(status * (status[0] != 0))  # many limits govern a whole diagram
    forces = {name: _STATE[name] for name in ("N", "My", "Mz")}
    for name, key in diagram.key_points.items():
        prefix = name.replace(" ", "_").replace("+", "positive_").replace("-", "negative_")
        found.fields(f"{prefix}_", lambda key=key: key, forces)

    def points(name: str) -> Any:
        return getattr(diagram, name).reshape(*cases, -1)

    for name, dimension in forces.items():
        found.add(f"points_{name}", dimension, points, name, usual=False, series=True)
    return found


def _of_utilisation(result: Utilisation) -> Outputs:
    """The load cases are on the first axis; the worst of them counts, and a failed one is worst."""
    ratios = np.moveaxis(result.ratio, 0, -1)
    case = np.where(np.isnan(ratios), np.inf, ratios).argmax(axis=-1)
    codes = np.take_along_axis(np.moveaxis(result._codes, 1, -1), case[None, ..., None], -1)
    found = Outputs(codes[..., 0], met=result.met.all(axis=0))
    found.add("utilisation", "ratio", lambda: ratios.max(axis=-1))
    found.add("governing_case", None, lambda: case)
    return found


def _of_steel(result: RequiredSteel, groups: list[str]) -> Outputs:
    found = Outputs(result._codes)
    found.fields("", lambda: result, {"area": "area"})
    for k, group in enumerate(groups):
        found.add(f"area_{group}", "area", lambda k: result.areas[..., k], k)
    found.add("governing_case", None, lambda: result.governing_case)
    return found


def _of_member(result: MemberResult, analysis: Any) -> Outputs:
    """After the last stage: the extremes along the member, and the values at the places `at`."""
    ends = np.stack([stage._codes for stage in result.stages], axis=-1)
    first = np.where(ends[0].any(axis=-1), (ends[0] != 0).argmax(axis=-1), ends.shape[-1] - 1)
    found = Outputs(np.take_along_axis(ends, first[None, ..., None], -1)[..., 0])

    def along(name: str) -> Any:
        values = getattr(result, name)
        return values if result.x.shape[-1] else np.full((*result.batch_shape, 1), np.nan)

    def of_branch(values: Callable[[], Any], k: int) -> Any:
        return _greatest(values()[..., k]) if result.x.shape[-1] else np.nan

    found.add("deflection", "length", lambda: _greatest(along("deflection")))
    found.add("M_max", "moment", lambda: along("M").max(axis=-1))
    found.add("M_min", "moment", lambda: along("M").min(axis=-1))
    faces = functools.cache(lambda: np.concatenate([along("eps_top"), along("eps_bottom")], -1))

    def least_strain() -> Any:
        """The greatest compression is in the cracks, which the stations do not show."""
        in_cracks = np.minimum(result.cracks.eps_top, result.cracks.eps_bottom)
        compressed = np.where(in_cracks < 0, in_cracks, np.inf)
        return np.minimum(faces().min(axis=-1), compressed.min(axis=-1, initial=np.inf))

    found.add("eps_min", "strain", least_strain)
    found.add("eps_max", "strain", lambda: faces().max(axis=-1))
    branches = range(len(result.member.branches))
    for k in branches:
        found.add(f"force_{k}", "force", of_branch, result._every_force, k)
        found.add(f"slip_{k}", "length", of_branch, lambda: result.slip, k)
    for j, x in enumerate(analysis.at or ()):
        at = functools.cache(functools.partial(result.at, x))
        found.fields(f"at_{j}_", at, {"deflection": "length", "M": "moment"})
        for k in branches:
            found.add(f"at_{j}_force_{k}", "force", lambda at, k: at().force[..., k], at, k)
            found.add(f"at_{j}_slip_{k}", "length", lambda at, k: at().slip[..., k], at, k)
    if analysis.cracking and not analysis.cracking.smeared:
        found.add("crack_count", None, lambda: result.cracks.count)
        found.add(
            "crack_width", "length", lambda: np.fmax.reduce(result.cracks.width, -1, initial=0)
        )
    if checks := getattr(analysis, "checks", None):
        stages = [stage.checks(**checks.given()) for stage in result.stages]
        names = ("tension_ratio", "compression_ratio", "branch_ratio")
        ratios = {name: np.max([getattr(own, name) for own in stages], axis=0) for name in names}
        for name in names:
            found.add(name, "ratio", ratios.get, name)
        found.met = functools.reduce(np.logical_and, (ratio <= 1 for ratio in ratios.values()))
    return found


def _of_path(path: FailurePath, analysis: Any) -> Outputs:
    found = Outputs(path._codes)
    found.fields("", lambda: path, {"ultimate_factor": "ratio"})
    for k in range(len(path.member.branches)):
        found.add(f"stress_increase_{k}", "stress", lambda k: path.stress_increase[..., k], k)
    found.columns |= _of_member(path.peak, analysis).columns
    return found


def _of_calculation(result: Calculation) -> Outputs:
    found = Outputs(result._codes, met=result.met, unconfirmed=(result,))
    topics = {line[1]: line[0] for line in result._lines}
    chief = {name: result._roles.get(name, name) for name in result._fields()}
    for name, symbol in ({symbol: symbol for symbol in result._named} | chief).items():
        if symbol in topics and np.asarray(result._named[symbol]).dtype.kind in "fib":
            dimension = _glossary.DIMENSIONS[_glossary.term(topics[symbol], symbol).unit]
            usual = name in chief or isinstance(result, Material)
            found.add(name, dimension, result._value, symbol, usual=usual)
    return found


def _of_comparison(results: list[Calculation]) -> Outputs:
    each = [_of_calculation(result) for result in results]
    codes = [np.stack(np.broadcast_arrays(*(own.codes[k] for own in each)), -1) for k in (0, 1)]
    found = Outputs(_worst_codes(np.stack(codes)), unconfirmed=tuple(results))
    if verdicts := [own.met for own in each if own.met is not None]:
        found.met = functools.reduce(np.logical_and, verdicts)
    for k, own in enumerate(each):
        found.columns |= {f"of_{k}_{name}": output for name, output in own.columns.items()}
    return found


def outputs_of(analysis: Any, result: Any) -> Outputs:
    match result:
        case Curve():
            return _of_curve(result)
        case InteractionDiagram():
            return _of_diagram(result)
        case State():
            return _of_state(result)
        case Utilisation():
            return _of_utilisation(result)
        case RequiredSteel():
            return _of_steel(result, analysis.groups)
        case FailurePath():
            return _of_path(result, analysis)
        case MemberResult():
            return _of_member(result, analysis)
        case Calculation():
            return _of_calculation(result)
        case list():
            return _of_comparison(result)
    found = Outputs(np.zeros(2, np.uint8))
    for name, properties in result.items():
        found.fields(f"{name}_", lambda properties=properties: properties, _PROPERTIES)
    return found
