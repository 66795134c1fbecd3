"""A plane of strains."""

from __future__ import annotations

from typing import Any, Self

from numpy.typing import ArrayLike

from .. import _checks
from .._values import Input, Number, frozen


class StrainPlane(Input):
    """strain = eps0 - kappa_y (z - z0) - kappa_z (y - y0), with (y0, z0) the `origin`.

    Curvatures are in 1/mm. A state's own is `State.plane`.
    """

    eps0: Number
    kappa_y: Number
    kappa_z: Number
    origin: tuple[Number, Number]
    batch_shape: tuple[int, ...]

    def __init__(
        self,
        *,
        eps0: ArrayLike = 0.0,
        kappa_y: ArrayLike = 0.0,
        kappa_z: ArrayLike = 0.0,
        origin: tuple[ArrayLike, ArrayLike],
    ) -> None:
        self._define(
            eps0=_checks.strain("eps0", eps0),
            kappa_y=_checks.between("kappa_y", kappa_y, -1, 1),
            kappa_z=_checks.between("kappa_z", kappa_z, -1, 1),
            origin=_checks.point("origin", origin),
        )
        shape = _checks.shape_of(**self._arguments, y0=self.origin[0], z0=self.origin[1])
        self._derive(batch_shape=shape)

    @classmethod
    def measured(cls, *, z1: ArrayLike, eps1: ArrayLike, z2: ArrayLike, eps2: ArrayLike) -> Self:
        """The plane through the strains measured at two heights, with no bending about z."""
        z1, z2 = _checks.coordinate("z1", z1), _checks.coordinate("z2", z2)
        eps1, eps2 = _checks.strain("eps1", eps1), _checks.strain("eps2", eps2)
        _checks.shape_of(z1=z1, eps1=eps1, z2=z2, eps2=eps2)
        _checks.require(z1 != z2, "the two heights must differ", z1=z1, z2=z2)
        return cls(eps0=eps1, kappa_y=(eps1 - eps2) / (z2 - z1), origin=(0.0, z1))

    def strain_at(self, *, y: ArrayLike = 0.0, z: ArrayLike) -> Any:
        """The strain at a point."""
        y, z = _checks.coordinate("y", y), _checks.coordinate("z", z)
        _checks.shape_of(plane=self, y=y, z=z)
        y0, z0 = self.origin
        return frozen(self.eps0 - self.kappa_y * (z - z0) - self.kappa_z * (y - y0))
