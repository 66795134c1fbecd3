"""Parts added to a section that is under load, or that was loaded and unloaded."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from .. import _checks
from .._core import Task
from ..errors import InputError
from . import _service
from ._parts import Bar, Region
from ._plane import StrainPlane
from ._state import State, state_of

if TYPE_CHECKING:
    from ._section import Section


def _check_own(name: str, state: State, section: Section) -> None:
    if state._extra_axes:
        raise InputError(f"{name} is a whole curve or diagram: give one state, such as curve.peak")
    _checks.shape_of(section=section, **{name: state})


def strengthened(section: Section, regions: Any, bars: Any, at: State | StrainPlane) -> Section:
    if isinstance(at, State):
        _check_own("at", at, section)
        at = at.plane
    _checks.instance("at", at, StrainPlane, "a State or a StrainPlane")
    new_regions = _checks.instances("regions", regions, Region, "a Region")
    new_bars = _checks.instances("bars", bars, Bar, "a Bar")
    return section.replace(
        regions=[section.regions, [region.replace(added_at=at) for region in new_regions]],
        bars=[section.bars, [bar.replace(added_at=at) for bar in new_bars]],
        reference=section.reference,
    )


def residual_plane(
    section: Section, loaded: State, restrained: bool, threads: int | None
) -> StrainPlane:
    _checks.instance("loaded", loaded, State, "the State under the greatest load")
    _check_own("loaded", loaded, section)
    if loaded.section != section:
        raise InputError("loaded is a state of another section")
    plane = loaded.plane
    elastic = _service.linearised(section, _service.Concrete(), True, wholly=True)
    loads = {"N": loaded.N, "My": loaded.My, "Mz": loaded.Mz}
    under, free = (
        state_of(elastic, elastic._model.run(Task.solve, load, threads, restrained=restrained))
        for load in (loads, dict.fromkeys(loads, 0.0))
    )
    rule = "the section does not stand once cracked, so this rule of unloading does not apply"
    _checks.require(np.logical_and(under.ok, free.ok), rule, **loads)
    return plane.replace(
        eps0=plane.eps0 - under.eps0 + free.eps0,
        kappa_y=plane.kappa_y - under.kappa_y + free.kappa_y,
        kappa_z=plane.kappa_z - under.kappa_z + free.kappa_z,
    )
