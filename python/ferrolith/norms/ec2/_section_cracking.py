"""The width of cracks by 7.3.4 of EN 1992-1-1:2004, from a section and its forces."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ... import _checks
from ...errors import InputError
from ...section import Section, State
from ...shapes._outline import least
from .. import _linear
from .._face import Face
from .._material import Material, Names, figure
from .._prestress import PHI
from .._sheet import Measured, Taken, checked_override, number_of, taken
from .._twin import twin
from ._ageing import Creep
from ._cracking import SIZE, CrackWidth, crack_width
from ._materials import FCT, concrete_of
from ._stresses import uncracked_times_creep
from ._tension_zone import Steel, bonded_steel, measure, stretched_face

# What the section supplies but the caller may know better.
_REPLACEABLE = ("c", "spacing")


@twin(
    crack_width,
    supplies="sigma_s x h d b Ac_eff As n n2 diameter2 Ap Es eps1 eps2",
    unless_given="c spacing",
)
def crack_width_of(
    section: Section,
    N: ArrayLike = 0.0,
    My: ArrayLike = 0.0,
    Mz: ArrayLike = 0.0,
    *,
    concrete: Names | Material | None = None,
    Ecm: ArrayLike | None = None,
    fct_eff: ArrayLike | None = None,
    phi: ArrayLike | Creep = 0.0,
    assume_cracked: bool = True,
    method: Literal["cracked", "uncracked times creep"] = "cracked",
    diameter: ArrayLike | None = None,
    diameter_p: ArrayLike | None = None,
    restrained: bool = False,
    threads: int | None = None,
    **others: Any,
) -> CrackWidth:
    """`crack_width` of a section under service forces.

    The section supplies sigma_s, x, h, d, the effective area, the bars and the tendons, and unless
    they are given c and spacing. Bars with a prestrain are bonded tendons, and it is taken as that
    after all losses. A case in which the steel yields is beyond capacity.

    Args:
        concrete: Its class; or give `Ecm` and `fct_eff`, MPa. The section's concrete law is not
            used.
        phi: The creep coefficient for the stresses, or its calculation.
        assume_cracked: Whether any tension cracks the section, as after a greater load or
            restraint. If not, the width is 0 until the uncracked stress passes fct_eff.
        method: How the steel's stress is found; see `uncracked_times_creep`.
        diameter, diameter_p: In mm, for bars and for tendons that are drawn without one.
        restrained, threads: As in `Section`.
    """
    loads = _linear.loads_on(section, N=N, My=My, Mz=Mz)
    mix = concrete_of(concrete)
    modulus, strength = figure("Ecm", Ecm, mix), figure("fct_eff", fct_eff, mix, "fctm")
    creep = taken(phi, Creep, "phi")
    E, fct = number_of("Ecm", modulus, _checks.modulus), number_of("fct_eff", strength, FCT)
    sizes = {"diameter": diameter, "diameter_p": diameter_p}
    steel = bonded_steel(section, *(d if d is None else SIZE(k, d) for k, d in sizes.items()))
    solver: dict[str, Any] = {"restrained": restrained, "threads": threads}
    shrunk = _linear.concrete_prestrain(section)
    by_paper = _checks.choice("method", method, ("cracked", "uncracked times creep")) != "cracked"
    threshold = None if _checks.flag("assume_cracked", assume_cracked) else fct
    if by_paper:
        rule = f"method = {method!r} is for bending about y alone"
        _checks.require((loads["N"] == 0) & (loads["Mz"] == 0), rule, N=loads["N"], Mz=loads["Mz"])
        slack = section.replace(bars=[bar.replace(prestrain=0.0) for bar in section.bars])
        state = _linear.linear(slack, E).service(**loads, fct=threshold, **solver)
    else:
        factor = number_of("phi", creep, PHI)
        held = _linear.holding_prestress(section, loads, E, factor, **solver)
        state = held.service(**loads, fct=threshold, Ec=E, creep=factor, **solver)

    face, kappa = stretched_face(state)
    at_face = state.eps0 + kappa * face.top
    strains = (
        at_face - kappa * face.depth(bar.y, bar.z) + bar._initial_strain((bar.y, bar.z))
        for bar in state.section.bars
    )
    codes = _linear.elastic_codes(state, strains)
    eps1 = at_face + shrunk
    eps2 = eps1 - kappa * face.height
    rest = {"Ecm": modulus, "fct_eff": strength, **others}
    if tendons := [bar for bar in steel if np.any(bar.tendon)]:
        clear = least(_within_compression(bar, face, eps1, kappa) for bar in tendons)
        rest = {"bonded_tendons": True, "a_dec": Measured(clear), **rest}
    found = _worse_face(face, steel, eps1, eps2, rest, threads)
    if threshold is not None:
        found["sigma_s"] = found["sigma_s"] * _is_cracked(state)
    measured: dict[str, Any] = {name: Measured(value) for name, value in found.items()}
    causes = (*_linear.basis(**loads), ("phi", creep, PHI))
    measured["sigma_s"] = Measured(found["sigma_s"], codes, causes)
    if by_paper:
        measured["h"] = Measured(found["h"], codes, causes[:-1])
        measured["sigma_s"] = _by_paper(section, tendons, loads["My"], codes, modulus, creep)
    return crack_width(**_arguments(measured, rest))


def _arguments(measured: dict[str, Any], rest: dict[str, Any]) -> dict[str, Any]:
    own = {name: v for name, v in measured.items() if name not in _REPLACEABLE or name not in rest}
    return _linear.supplied(own, rest)


def _worse_face(
    face: Face, steel: list[Steel], eps1: Any, eps2: Any, rest: dict[str, Any], threads: int | None
) -> dict[str, Any]:
    """A member in tension cracks on both faces, and the less stretched one may be the worse."""
    override = checked_override(rest.get("override"))
    hc_eff = override.get("hc_eff")
    hc_eff = None if hc_eff is None else _checks.size("override hc_eff", hc_eff)
    near = measure(face, steel, eps1, eps2, hc_eff, threads)
    tie = eps2 > 0
    if not np.any(tie):
        return near
    # The other cases stand in as wholly compressed, so that their far face has nothing to measure.
    far = measure(
        face.opposite(), steel, np.where(tie, eps2, 0.0), np.where(tie, eps1, -1.0), hc_eff, threads
    )
    far |= {"eps1": eps1, "eps2": eps2}
    names = dict.fromkeys([*near, *far])
    numbers = {name: _number(name, value) for name, value in rest.items()}
    shapes = {name: np.shape(v) for name, v in {**near, **numbers, **override}.items()}
    tie = np.broadcast_to(tie, _checks.common_shape(shapes))

    def ties(value: Any) -> Any:
        return np.broadcast_to(value, tie.shape)[tie] if np.ndim(value) else value

    others = {name: ties(value) for name, value in numbers.items()}
    others["override"] = {name: ties(value) for name, value in override.items()}
    widths = [
        crack_width(**_arguments({k: Measured(ties(side.get(k, 0.0))) for k in names}, others)).wk
        for side in (near, far)
    ]
    worse = np.zeros(tie.shape, dtype=bool)
    worse[tie] = widths[1] > widths[0] * (1 + 1e-9)
    if not worse.any():
        return near
    pairs = {name: (far.get(name, 0.0), near.get(name, 0.0)) for name in names}
    return {name: b if a is b else np.where(worse, a, b) for name, (a, b) in pairs.items()}


def _number(name: str, value: Any) -> Any:
    """An argument without the steps that it may bring, and its cases that failed as zero."""
    if isinstance(value, Taken | Measured):
        return np.nan_to_num(number_of(name, value, _checks.finite))
    return value


def _within_compression(bar: Steel, face: Face, eps1: Any, kappa: Any) -> Any:
    """From the tendon's surface to the nearest concrete that is not compressed, or to the face."""
    with np.errstate(all="ignore"):
        zone = np.where(eps1 > 0, np.minimum(np.divide(eps1, kappa), face.height), 0.0)
    depth = face.depth(bar.y, bar.z)
    clear = np.minimum(depth - zone, face.height - depth) - np.nan_to_num(bar.diameter) / 2
    return np.where(bar.tendon & (bar.area > 0), clear, face.height)


def _is_cracked(state: State) -> Any:
    law: Any = next(region.law for region in state.section.regions if region._concrete)
    return False if law.E_tension is None else law.E_tension == 0


def _by_paper(
    section: Section, tendons: list[Steel], My: Any, codes: Any, modulus: Any, creep: Any
) -> Taken:
    if not tendons:
        raise InputError("method = 'uncracked times creep' needs a bar with a prestrain")
    E = number_of("Ecm", modulus, _checks.modulus)
    reduced = _linear.linear(section, E).transformed(E)
    level = sum(bar.area * bar.z for bar in tendons) / sum(bar.area for bar in tendons)
    below = (reduced.z - level) * np.where(My < 0, -1, 1)
    rule = "this method needs the tendons on the side that the moment stretches"
    _checks.require(below > 0, rule, My=My, y_p=below)
    numbers: dict[str, Any] = {
        "M": Measured(abs(My), codes),
        "y_p": Measured(below),
        "I_red": Measured(reduced.Iy),
        "Ep": Measured(tendons[0].E),
    }
    return Taken(uncracked_times_creep(**numbers, Ecm=modulus, phi=creep), "dsigma_p")
