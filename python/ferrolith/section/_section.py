"""The section, and every question that can be put to it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._core import Task
from .._model import Model
from .._notebook import Drawn
from .._values import Input, Number, frozen
from ..errors import InputError
from ..shapes._outline import cos_sin
from . import _assembly, _curve, _diagrams, _failures, _properties, _service, _sizing, _stages
from ._curve import Curve
from ._diagrams import InteractionDiagram
from ._parts import Bar, Region
from ._plane import StrainPlane
from ._properties import Properties
from ._sizing import RequiredSteel
from ._state import Direction, State, state_of
from ._utilisation import Utilisation

Regions = Region | Iterable[Region]
Bars = Bar | Iterable[Bar | Iterable[Bar]]


class Section(Input, Drawn):
    """A cross-section, or a batch of them: any number in its parts may be an array.

    Units are N, mm and MPa; tension is positive; a positive My compresses the +z side and a
    positive Mz the +y side. Loads broadcast with the section's arrays. In a batch a failed case
    holds NaN and its status; a single failed case raises.

    These arguments mean the same in every method:

    - `direction`: that of the moment, in degrees from +My toward +Mz. The neutral axis is found.
    - `restrained`: hold the neutral axis square to the direction instead, as a slab does for its
      beam. Where a load is given in place of a direction, the axis stays level and Mz is left to
      the restraint.
    - `threads`: the most to use; by default all the cores that this process may.

    Args:
        regions: The areas of concrete, steel or other material. They may touch but not overlap.
        bars: The bars, in any nesting of lists. They may lie outside the regions.
        reference: The (y, z) point at which N acts and about which moments are taken. By default
            the centroid of the regions' gross area.
        deduct_bars: Whether each bar takes the place of the material around its centre.

    Attributes:
        batch_shape: The shape that the section's arrays broadcast to.
    """

    regions: tuple[Region, ...]
    bars: tuple[Bar, ...]
    reference: tuple[Number, Number]
    deduct_bars: bool
    batch_shape: tuple[int, ...]
    _model: Model
    _area_slots: list[list[int]]

    def __init__(
        self,
        regions: Regions,
        bars: Bars = (),
        *,
        reference: tuple[ArrayLike, ArrayLike] | None = None,
        deduct_bars: bool = False,
    ) -> None:
        given = None if reference is None else _checks.point("reference", reference)
        self._define(
            regions=_checks.instances("regions", regions, Region, "a Region(shape, law)"),
            bars=_checks.instances("bars", bars, Bar, "a Bar"),
            reference=given,
            deduct_bars=_checks.flag("deduct_bars", deduct_bars),
        )
        if not self.regions:
            raise InputError(f"regions = {regions!r}: a section needs at least one")
        shape = _checks.shape_of(
            **{f"regions[{k}]": region for k, region in enumerate(self.regions)},
            **{f"bars[{k}]": bar for k, bar in enumerate(self.bars)},
            **dict(zip(("reference y", "reference z"), given or (), strict=False)),
        )
        _assembly.check_overlaps(self.regions)
        _assembly.check_prestrains(self.regions, self.bars)
        point = given or _properties.centroid(self.regions)
        model, slots = _assembly.section_model(
            self.regions, self.bars, point, self.deduct_bars, shape
        )
        self._derive(reference=point, batch_shape=shape, _model=model, _area_slots=slots)

    @property
    def gross(self) -> Properties:
        """The properties of the regions' own area, without bars."""
        return _properties.gross(self)

    def transformed(self, E: ArrayLike | None = None) -> Properties:
        """The uncracked properties, each material counted by its law's initial modulus over `E`.

        `E`, in MPa, is by default that of the first concrete region.
        """
        return _properties.transformed(self, E)

    def forces(
        self,
        eps0: ArrayLike = 0.0,
        kappa_y: ArrayLike = 0.0,
        kappa_z: ArrayLike = 0.0,
        *,
        threads: int | None = None,
    ) -> State:
        """The forces at a strain plane. A plane past a strain limit is beyond capacity."""
        plane = self._loads(eps0=eps0, kappa_y=kappa_y, kappa_z=kappa_z)
        state = state_of(self, self._model.run(Task.forces, plane, threads))
        return _failures.unless_failed(state, plane, lambda: _failures.strains_reached(self, plane))

    def solve(
        self,
        N: ArrayLike = 0.0,
        My: ArrayLike = 0.0,
        Mz: ArrayLike = 0.0,
        *,
        restrained: bool = False,
        threads: int | None = None,
    ) -> State:
        """The strain plane that first carries the given forces as they rise from zero."""
        load = self._loads(N=N, My=My, Mz=Mz)
        state = state_of(self, self._model.run(Task.solve, load, threads, restrained=restrained))
        return _failures.unless_failed(
            state, load, lambda: _failures.along_ray(self, load, restrained)
        )

    def at_curvature(
        self,
        kappa: ArrayLike,
        *,
        N: ArrayLike = 0.0,
        direction: ArrayLike = 0.0,
        restrained: bool = False,
        threads: int | None = None,
    ) -> State:
        """The state under N whose curvature along `direction` is `kappa`, in 1/mm."""
        asked = self._loads(kappa=kappa, N=N, direction=direction)
        facing = cos_sin(asked["direction"])
        output = _curve.run_curvatures(
            self, np.asarray(asked["kappa"])[..., None], asked["N"], facing, restrained, threads
        )
        return _failures.unless_failed(
            state_of(self, output, 0, facing),
            asked,
            lambda: _failures.last_curvature(self, asked["N"], facing, restrained, asked["kappa"]),
        )

    def capacity(
        self,
        N: ArrayLike = 0.0,
        direction: ArrayLike = 0.0,
        *,
        restrained: bool = False,
        threads: int | None = None,
    ) -> State:
        """The greatest moment under N: at the peak of the path, or at its first strain limit.

        Next to an axial limit a section may stand only with a moment of one sign, and `M` in the
        opposite direction is then negative.
        """
        asked = self._loads(N=N, direction=direction)
        return self._capacity(Task.capacity, asked["N"], asked, restrained, threads)

    def eccentric_capacity(
        self,
        e0: ArrayLike,
        *,
        eta: ArrayLike = 1.0,
        direction: ArrayLike = 0.0,
        restrained: bool = False,
        threads: int | None = None,
    ) -> State:
        """The greatest compressive force `e0` mm from the reference point; above it, by default.

        `eta` is the factor for slenderness. It multiplies e0, so the state has M = |N| eta e0.
        """
        asked = self._eccentric(e0, eta, direction)
        return self._capacity(
            Task.eccentric_capacity, asked["e0"] * asked["eta"], asked, restrained, threads
        )

    def moment_curvature(
        self,
        N: ArrayLike = 0.0,
        *,
        points: int | None = None,
        kappa: ArrayLike | None = None,
        direction: ArrayLike = 0.0,
        restrained: bool = False,
        threads: int | None = None,
    ) -> Curve:
        """The state curve under a fixed N, descending branch included.

        Args:
            points: How many states, 50 by default, at equal steps of curvature from the state
                under N alone to failure. The last is on the limit.
            kappa: Or the curvatures, on the last axis. Those past failure hold NaN.
        """
        asked = self._loads(N=N, direction=direction)
        facing = cos_sin(asked["direction"])
        if kappa is None:
            count = 50 if points is None else points
            return _curve.to_failure(
                self, "N", asked["N"], facing, count, restrained, threads, asked
            )
        if points is not None:
            raise InputError(f"points = {points!r} and kappa are both given: give one of them")
        return _curve.at_curvatures(self, kappa, asked["N"], facing, restrained, threads)

    def eccentric_curve(
        self,
        e0: ArrayLike,
        *,
        eta: ArrayLike = 1.0,
        points: int = 50,
        direction: ArrayLike = 0.0,
        restrained: bool = False,
        threads: int | None = None,
    ) -> Curve:
        """The state curve from no load to failure, under a force as in `eccentric_capacity`."""
        asked = self._eccentric(e0, eta, direction)
        e, facing = asked["e0"] * asked["eta"], cos_sin(asked["direction"])
        return _curve.to_failure(
            self, "eccentricity", e, facing, points, restrained, threads, asked
        )

    def utilisation(
        self,
        N: ArrayLike = 0.0,
        My: ArrayLike = 0.0,
        Mz: ArrayLike = 0.0,
        *,
        along: Literal["ray", "constant N"] = "ray",
        restrained: bool = False,
        threads: int | None = None,
    ) -> Utilisation:
        """The load over the capacity.

        Along the "ray" all three forces grow together. At "constant N" only the moments do; where
        N alone is not carried, the ray's ratio is given instead and "axial force" governs.

        If initial strains alone break the section there is no ray from zero load: the case is
        beyond capacity, and "prestress" governs.
        """
        _checks.choice("along", along, ("ray", "constant N"))
        load = self._loads(N=N, My=My, Mz=Mz)
        task = Task.ray if along == "ray" else Task.utilisation_at_N
        output = self._model.run(task, load, threads, restrained=restrained)
        result = Utilisation(frozen(output.numbers[..., 0]), state_of(self, output))
        return _failures.unless_failed(result, load, _failures.nothing)

    def nm_diagram(
        self,
        direction: ArrayLike = 0.0,
        *,
        points: int = 40,
        restrained: bool = False,
        threads: int | None = None,
    ) -> InteractionDiagram:
        """The closed N-M diagram, with `points` on each side between the two axial limits.

        It runs from the compressive limit, through the moments along `direction`, to the tensile
        limit and back. Its key points are "compression", "tension", "bending" (N = 0), "greatest
        moment" and "balanced" (the steel has just yielded in tension at capacity); the last three
        also with " reversed".
        """
        facing = cos_sin(self._loads(direction=direction)["direction"])
        return _diagrams.n_m(self, facing, points, restrained, threads)

    def mm_diagram(
        self, N: ArrayLike = 0.0, *, points: int = 48, threads: int | None = None
    ) -> InteractionDiagram:
        """The closed My-Mz diagram under N, in `points` equal steps of the moment's direction.

        Where the section does not stand under N alone the diagram leaves out zero moment, and the
        directions are taken from a point inside it. Key points: "+My", "+Mz", "-My" and "-Mz".
        """
        return _diagrams.my_mz(self, self._loads(N=N)["N"], points, threads)

    def interaction_surface(
        self, *, levels: int = 24, points: int = 48, threads: int | None = None
    ) -> InteractionDiagram:
        """The N-My-Mz surface: `levels` closed rings between its two tips.

        The last two axes are (levels + 2, points + 1). Key points: "compression" and "tension".
        """
        return _diagrams.surface(self, levels, points, threads)

    def service(
        self,
        N: ArrayLike = 0.0,
        My: ArrayLike = 0.0,
        Mz: ArrayLike = 0.0,
        *,
        cracked: bool | None = None,
        fct: ArrayLike | None = None,
        Ec: ArrayLike | None = None,
        creep: ArrayLike = 0.0,
        shrinkage: ArrayLike = 0.0,
        restrained: bool = False,
        threads: int | None = None,
    ) -> State:
        """The state with linear concrete. The reinforcement keeps its own laws.

        Args:
            cracked: Whether the concrete takes no tension, as it does by default.
            fct: Or a tensile strength, MPa: each case is cracked if it would exceed that uncracked.
            Ec: The concrete's modulus, MPa. By default its law's slope at zero strain, which for a
                design law is well under the mean modulus.
            creep: The creep coefficient: the effective modulus is Ec / (1 + creep).
            shrinkage: The magnitude of the concrete's free shrinkage strain.
        """
        given = _service.concrete(self, Ec, creep, shrinkage)
        return _service.service(
            self, self._loads(N=N, My=My, Mz=Mz), given, cracked, fct, restrained, threads
        )

    def cracking_moment(
        self,
        fct: ArrayLike,
        *,
        N: ArrayLike = 0.0,
        direction: ArrayLike = 0.0,
        Ec: ArrayLike | None = None,
        creep: ArrayLike = 0.0,
        shrinkage: ArrayLike = 0.0,
        restrained: bool = False,
        threads: int | None = None,
    ) -> State:
        """The linear, uncracked state under N in which the stretched face reaches `fct` MPa.

        Its `M` is the cracking moment. The other arguments are as in `service`.
        """
        given, asked = (
            _service.concrete(self, Ec, creep, shrinkage),
            self._loads(N=N, direction=direction),
        )
        stress, facing = _checks.between("fct", fct, 0, 100), cos_sin(asked["direction"])
        return _service.moment_at_stress(
            self, stress, asked["N"], facing, given, restrained, threads
        )

    def decompression_moment(
        self,
        N: ArrayLike = 0.0,
        *,
        direction: ArrayLike = 0.0,
        Ec: ArrayLike | None = None,
        creep: ArrayLike = 0.0,
        shrinkage: ArrayLike = 0.0,
        restrained: bool = False,
        threads: int | None = None,
    ) -> State:
        """The `cracking_moment` for zero stress."""
        return self.cracking_moment(
            0.0,
            N=N,
            direction=direction,
            Ec=Ec,
            creep=creep,
            shrinkage=shrinkage,
            restrained=restrained,
            threads=threads,
        )

    def strengthened(
        self, regions: Regions = (), bars: Bars = (), *, at: State | StrainPlane
    ) -> Section:
        """This section with more parts, which are free of strain (but for their prestrain) `at`
        a state under load, a `residual_plane` or a measured plane.

        The reference point stays, and strains still count from the section as first built.
        """
        return _stages.strengthened(self, regions, bars, at)

    def residual_plane(
        self, loaded: State, *, restrained: bool = False, threads: int | None = None
    ) -> StrainPlane:
        """The strains that remain when the load of the state `loaded` is taken off.

        The rule: the section unloads as a cracked elastic one, with each law's initial modulus.
        """
        return _stages.residual_plane(self, loaded, restrained, threads)

    def required_steel(
        self,
        groups: Iterable[Iterable[int]],
        N: ArrayLike = 0.0,
        My: ArrayLike = 0.0,
        Mz: ArrayLike = 0.0,
        *,
        max_area: ArrayLike | None = None,
        restrained: bool = False,
        threads: int | None = None,
    ) -> RequiredSteel:
        """The least total area of some groups of bars that carries every load case.

        Args:
            groups: Lists of indices into `bars`. Each group is sized on its own, and its bars keep
                the proportions that they are drawn with. Other bars stay as they are.
            N, My, Mz: The load cases, on the last axis.
            max_area: The most that the groups may have together, mm2; by default a tenth of the
                gross area. A case that needs more is beyond capacity.
        """
        load = {
            name: _checks.load(name, value) for name, value in (("N", N), ("My", My), ("Mz", Mz))
        }
        return _sizing.required_steel(self, groups, load, max_area, restrained, threads)

    def _loads(self, **given: ArrayLike) -> dict[str, Number]:
        loads, single = {}, True
        for name, value in given.items():
            loads[name] = number = _checks.load(name, value)
            single &= type(number) is float
        if not single:
            _checks.shape_of(**{"the section": self}, **loads)
        return loads

    def _eccentric(self, e0: ArrayLike, eta: ArrayLike, direction: ArrayLike) -> dict[str, Number]:
        return self._loads(e0=e0, eta=_checks.between("eta", eta, 1, 100), direction=direction)

    def _capacity(
        self,
        task: Task,
        fixed: Number,
        asked: dict[str, Any],
        restrained: bool,
        threads: int | None,
    ) -> State:
        facing: Direction = cos_sin(asked["direction"])
        inputs = {"load": fixed, "cos": facing[0], "sin": facing[1]}
        output = self._model.run(task, inputs, threads, restrained=restrained)
        return _failures.unless_failed(
            state_of(self, output, 0, facing),
            asked,
            lambda: _failures.axial_range(self, facing, restrained),
        )
