"""The state of a section: its strain plane and forces, and what follows from them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _checks
from .._core import Task
from .._model import Model, Output
from .._notebook import Drawn
from .._status import Result
from .._values import Array, Number, frozen
from ..laws._law import FIBRE_RAMP, OUTLINE_RAMP
from ..shapes._outline import Moments
from . import _properties
from ._assembly import region_model
from ._plane import StrainPlane
from ._properties import Properties

if TYPE_CHECKING:
    from ._section import Section

Direction = tuple[Number, Number]  # the cosine and sine of a moment's direction


class State(Result, Drawn):
    """A strain plane and the forces that go with it, for each case. Units are N and mm.

    Each field is a float for a single case and a read-only array for a batch. Only the plane and
    the forces are stored: the rest is computed each time it is read.

    Attributes:
        section: The section that is in this state.
    """

    section: Section
    _fields: Array
    _direction: Direction | None
    _extra_axes: int  # the last axes, such as a curve's points, which the section does not have

    def __init__(
        self,
        section: Section,
        fields: Array,
        codes: NDArray[np.uint8],
        direction: Direction | None = None,
        extra_axes: int = 0,
    ) -> None:
        """States are made by the methods of `Section`."""
        arguments = {
            "section": section,
            "fields": fields,
            "codes": codes,
            "direction": direction,
            "extra_axes": extra_axes,
        }
        self._hold(arguments, direction, extra_axes)

    def _hold(self, arguments: dict[str, Any], direction: Direction | None, extra: int) -> None:
        fields, codes, own = arguments["fields"], arguments["codes"], self.__dict__
        fields.setflags(False)
        codes.setflags(False)
        own["section"], own["_fields"], own["_codes"] = arguments["section"], fields, codes
        own["_direction"], own["_extra_axes"], own["_arguments"] = direction, extra, arguments

    def __repr__(self) -> str:
        name = type(self).__name__
        if self.batch_shape:
            return self._by_status()
        fields = ("N", "My", "Mz", "eps0", "kappa_y", "kappa_z")
        shown = ", ".join(f"{field}={getattr(self, field):.6g}" for field in fields)
        return f"<{name} {shown}: {self.status}, governs: {self.governs}>"

    @property
    def eps0(self) -> Any:
        """The strain at the reference point."""
        return frozen(self._fields[0])

    @property
    def kappa_y(self) -> Any:
        """The curvature that shortens the +z side, 1/mm."""
        return frozen(self._fields[1])

    @property
    def kappa_z(self) -> Any:
        """The curvature that shortens the +y side, 1/mm."""
        return frozen(self._fields[2])

    @property
    def N(self) -> Any:
        """The axial force in N, tension positive."""
        return frozen(self._fields[3])

    @property
    def My(self) -> Any:
        """The moment that compresses the +z side, N mm."""
        return frozen(self._fields[4])

    @property
    def Mz(self) -> Any:
        """The moment that compresses the +y side, N mm."""
        return frozen(self._fields[5])

    @property
    def M(self) -> Any:
        """The moment along the direction that was asked for; the resultant if none was."""
        return self._along(self.My, self.Mz)

    @property
    def kappa(self) -> Any:
        """The curvature along the direction that was asked for; the resultant if none was."""
        return self._along(self.kappa_y, self.kappa_z)

    @property
    def plane(self) -> StrainPlane:
        """The strain plane on its own. Every case must have converged."""
        _checks.require(self.ok, "this case has no strain plane: see its status", eps0=self.eps0)
        y, z = map(self._own, self.section.reference)
        return StrainPlane(
            eps0=self.eps0, kappa_y=self.kappa_y, kappa_z=self.kappa_z, origin=(y, z)
        )

    def strain_at(self, *, y: ArrayLike | None = None, z: ArrayLike) -> Any:
        """The plane's strain at a point, with no prestrain; by default on the reference axis."""
        y = self.section.reference[0] if y is None else _checks.coordinate("y", y)
        z = _checks.coordinate("z", z)
        _checks.shape_of(state=self, y=self._own(y), z=self._own(z))
        y0, z0 = self.section.reference
        return frozen(
            self.eps0 - self.kappa_y * self._own(z - z0) - self.kappa_z * self._own(y - y0)
        )

    @property
    def eps_top(self) -> Any:
        """The plane's strain at the top of the concrete, above the reference point."""
        return self.strain_at(z=_properties.face_levels(self.section.regions)[1])

    @property
    def eps_bottom(self) -> Any:
        """The plane's strain at the bottom of the concrete, below the reference point."""
        return self.strain_at(z=_properties.face_levels(self.section.regions)[0])

    @property
    def eps_min(self) -> Any:
        """The concrete's own strain at its most compressed point."""
        return frozen(self._concrete_strain()[..., 0].min(axis=-1))

    @property
    def eps_max(self) -> Any:
        """The concrete's own strain at its most stretched point."""
        return frozen(self._concrete_strain()[..., 1].max(axis=-1))

    @property
    def form(self) -> Any:
        """The form of equilibrium: 1 if all the concrete is compressed, else 2; 0 if not `ok`."""
        return frozen(np.where(self.eps_max <= 0, 1, 2) * self.ok)

    @property
    def neutral_axis_depth(self) -> Any:
        """From the most compressed point of the concrete to the line of zero strain, mm.

        It is more than the section's depth in form 1, infinite under uniform compression, and zero
        if nothing is compressed.
        """
        low = self._concrete_strain()[..., 0]
        slopes = []
        for index in _properties.concrete_regions(self.section.regions):
            plane = self.section.regions[index].added_at
            y, z = (0.0, 0.0) if plane is None else (plane.kappa_y, plane.kappa_z)
            slopes.append(np.hypot(self.kappa_y - self._own(y), self.kappa_z - self._own(z)))
        with np.errstate(divide="ignore", invalid="ignore"):
            depths = np.where(low >= 0, 0.0, -low / self._stacked(slopes))
        depths[depths > 1e15] = np.inf  # a curvature that is only rounding
        return frozen(np.take_along_axis(depths, low.argmin(axis=-1)[..., None], -1)[..., 0])

    @property
    def bar_strain(self) -> Array:
        """Each bar's total strain, prestrain included, on the last axis."""
        return self._stacked(self._bar_strains())

    @property
    def bar_stress(self) -> Array:
        """Each bar's stress in MPa, on the last axis."""
        pairs = zip(self.section.bars, self._bar_strains(), strict=True)
        return self._stacked(
            [b.law._evaluate(e, FIBRE_RAMP, 0, self._extra_axes) for b, e in pairs]
        )

    @property
    def region_strain(self) -> Array:
        """Each region's least and greatest own strain: the last axes are (regions, 2)."""
        return self._region_strain(list(range(len(self.section.regions))))

    @property
    def region_stress(self) -> Array:
        """The stresses in MPa at the points of `region_strain`."""
        strain = self.region_strain
        stresses = [
            region.law._evaluate(strain[..., k, :], OUTLINE_RAMP, 0, self._extra_axes + 1)
            for k, region in enumerate(self.section.regions)
        ]
        stacked: Array = frozen(np.stack(stresses, axis=-2))
        return stacked

    @property
    def tangent(self) -> Array:
        """d(N, My, Mz) / d(eps0, kappa_y, kappa_z): a symmetric matrix on the last two axes."""
        return self._matrix(Task.tangent)

    @property
    def secant(self) -> Array:
        """The matrix of `tangent` with each fibre's stress over strain as its modulus.

        Times (eps0, kappa_y, kappa_z) it gives (N, My, Mz), less the forces of initial strains.
        """
        return self._matrix(Task.secant)

    def properties(self, E: ArrayLike | None = None) -> Properties:
        """The section as it works in this state: each fibre counts by its secant modulus over `E`.

        For a cracked service state these are the cracked properties. `E` is by default the
        modulus of the first concrete region.
        """
        section = self.section
        base = np.asarray(self._own(_properties.base_modulus(section, E)))
        K = self.secant / base[..., None, None]
        moments = Moments(
            K[..., 0, 0], -K[..., 0, 2], -K[..., 0, 1], K[..., 2, 2], K[..., 1, 2], K[..., 1, 1]
        )
        y, z, bottom, top = map(
            self._own, (*section.reference, *_properties.face_levels(section.regions))
        )
        return _properties.from_moments(moments, (y, z), (bottom, top))

    def _own(self, number: Number) -> Number:
        """A number of the section, lined up with this state's axes."""
        if self._extra_axes and np.ndim(number):
            return np.asarray(number)[(..., *(None,) * self._extra_axes)]
        return number

    def _along(self, y: Number, z: Number) -> Any:
        if self._direction is None:
            return frozen(np.hypot(y, z))
        return frozen(y * self._direction[0] + z * self._direction[1])

    def _stacked(self, columns: list[Any]) -> Array:
        stacked = np.empty((*self.batch_shape, len(columns)))
        for index, column in enumerate(columns):
            stacked[..., index] = column
        stacked.flags.writeable = False
        return stacked

    def _bar_strains(self) -> list[Any]:
        return [
            self.strain_at(y=bar.y, z=bar.z) + self._own(bar._initial_strain((bar.y, bar.z)))
            for bar in self.section.bars
        ]

    def _numbers(self, model: Model, task: Task) -> Array:
        plane = {"eps0": self.eps0, "kappa_y": self.kappa_y, "kappa_z": self.kappa_z}
        return model.run(task, plane, None, extra_axes=self._extra_axes).numbers

    def _matrix(self, task: Task) -> Array:
        matrix: Array = frozen(
            self._numbers(self.section._model, task).reshape(*self.batch_shape, 3, 3)
        )
        return matrix

    def _region_strain(self, indices: list[int]) -> Array:
        section = self.section
        models = (
            region_model(section.regions[k], section.reference, section.batch_shape)
            for k in indices
        )
        strain: Array = frozen(np.stack([self._numbers(m, Task.faces) for m in models], axis=-2))
        return strain

    def _concrete_strain(self) -> Array:
        return self._region_strain(_properties.concrete_regions(self.section.regions))


def state_of(
    section: Section,
    output: Output,
    index: int = 0,
    direction: Direction | None = None,
    extra_axes: int = 0,
) -> State:
    """One of the states that each case of `output` has."""
    return State(
        section, output.states[..., index], output.codes[..., index], direction, extra_axes
    )
