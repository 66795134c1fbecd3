"""The section in service: linear concrete, with creep and shrinkage."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._core import Task
from .._values import Number
from ..errors import InputError
from ..laws import Elastic
from . import _failures
from ._properties import concrete_regions
from ._state import Direction, State, state_of

if TYPE_CHECKING:
    from ._section import Section


class Concrete(NamedTuple):
    """How the concrete acts in service."""

    Ec: Number | None = None
    creep: Number = 0.0
    shrinkage: Number = 0.0


def concrete(
    section: Section, Ec: ArrayLike | None, creep: ArrayLike, shrinkage: ArrayLike
) -> Concrete:
    if not any(region._concrete for region in section.regions):
        raise InputError("the section has no concrete region, so it has no service state")
    shrinkage = _checks.shrinkage("shrinkage", shrinkage)
    given = Concrete(
        None if Ec is None else _checks.modulus("Ec", Ec),
        _checks.between("creep", creep, 0, 10),
        shrinkage,
    )
    _checks.shape_of(section=section, **given._asdict())
    return given


def linearised(section: Section, given: Concrete, cracked: Any, *, wholly: bool = False) -> Section:
    """`cracked` is true or false for each case. `wholly` makes the reinforcement linear too."""
    regions, bars = list(section.regions), list(section.bars)
    for k, region in enumerate(regions):
        if region._concrete:
            E = (region.law.modulus if given.Ec is None else given.Ec) / (1 + given.creep)
            law = Elastic(E=E, E_tension=None if cracked is False else np.where(cracked, 0.0, E))
            regions[k] = region.replace(law=law, prestrain=region.prestrain + given.shrinkage)
        elif wholly:
            regions[k] = region.replace(law=_Reinforcement(E=region.law.modulus), eps_debond=None)
    if wholly:
        bars = [bar.replace(law=Elastic(E=bar.law.modulus), eps_debond=None) for bar in bars]
    return section.replace(regions=regions, bars=bars)


class _Reinforcement(Elastic):
    """An elastic law that does not pass for concrete in a region."""

    _concrete = False


def service(
    section: Section,
    load: dict[str, Number],
    given: Concrete,
    cracked: bool | None,
    fct: ArrayLike | None,
    restrained: bool,
    threads: int | None,
) -> State:
    if fct is None:
        is_cracked: Any = True if cracked is None else _checks.flag("cracked", cracked)
    elif cracked is not None:
        raise InputError(
            f"cracked = {cracked!r}, fct = {fct!r}: fct decides that, so give only one"
        )
    else:
        fct = _checks.between("fct", fct, 0, 100)
        whole = linearised(section, given, False)
        trial = state_of(whole, whole._model.run(Task.solve, load, threads, restrained=restrained))
        stress = trial.region_stress[..., concrete_regions(whole.regions), 1].max(axis=-1)
        _checks.shape_of(load=stress, fct=fct)
        is_cracked = ~(stress <= fct)
    return linearised(section, given, is_cracked).solve(
        **load, restrained=restrained, threads=threads
    )


def moment_at_stress(
    section: Section,
    fct: Number,
    N: Number,
    direction: Direction,
    given: Concrete,
    restrained: bool,
    threads: int | None,
) -> State:
    whole = linearised(section, given, False, wholly=True)
    inputs = {"N": N, "cos": direction[0], "sin": direction[1], "fct": fct}
    output = whole._model.run(Task.face_reaches, inputs, threads, restrained=restrained)
    return _failures.unless_failed(
        state_of(whole, output, 0, direction),
        {"N": N, "fct": fct},
        lambda: ("the concrete is stretched past that stress whatever the moment", {}),
    )
