"""The analyses of a section that a case file may ask for. Their keys are the methods' arguments."""

from __future__ import annotations

from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, Field

from ..section import Curve, InteractionDiagram
from ._analysis import Definitions, SectionAnalysis
from ._fields import (
    Angle,
    Area,
    Count,
    Curvature,
    Flag,
    Force,
    Length,
    Moment,
    Ratio,
    Strain,
    Stress,
    named,
)
from ._outcome import Column, Outcome, Quantity, Table
from ._state_outcomes import key_table, points_table, properties_table, state_fields

_Listed = BeforeValidator(
    lambda value: value if isinstance(value, list) else [value],
    json_schema_input_type=float | str | list[float | str],
)


class PropertiesAnalysis(SectionAnalysis):
    """Section properties."""

    kind: Literal["properties"]
    E: Stress | None = None

    def result(self, defined: Definitions) -> Any:
        section = self.subject(defined)
        return {"gross": section.gross, "transformed": section.transformed(self.E)}

    def present(self, result: Any) -> Outcome:
        return self.outcome(tables=(properties_table(result),))


class _Method(SectionAnalysis):
    """Calls the method of the section that has its kind's name, and shows what comes back."""

    def result(self, defined: Definitions) -> Any:
        method = getattr(self.subject(defined), self.kind.replace("-", "_"))
        return method(**self.arguments(), threads=defined.threads)

    def present(self, result: Any) -> Outcome:
        if isinstance(result, Curve):
            keys = {
                "cracking": result.cracking,
                "first yield": result.first_yield,
                "peak": result.peak,
                "ultimate": result.ultimate,
            }
        elif isinstance(result, InteractionDiagram):
            keys = dict(result.key_points)
        else:
            return self.outcome(**state_fields(result))
        return self.outcome(tables=(key_table(keys), points_table(result)))


class _Directed(_Method):
    direction: Angle = 0.0
    restrained: Flag = False


class Forces(_Method):
    """Forces at a strain plane."""

    kind: Literal["forces"]
    eps0: Strain = 0.0
    kappa_y: Curvature = 0.0
    kappa_z: Curvature = 0.0


class _Loaded(_Method):
    N: Force = 0.0
    My: Moment = 0.0
    Mz: Moment = 0.0
    restrained: Flag = False


class Solve(_Loaded):
    """Strains under a load."""

    kind: Literal["solve"]


class AtCurvature(_Directed):
    """State at a curvature."""

    kind: Literal["at-curvature"]
    kappa: Curvature
    N: Force = 0.0


class Capacity(_Directed):
    """Bending capacity."""

    kind: Literal["capacity"]
    N: Force = 0.0


class EccentricCapacity(_Directed):
    """Capacity in eccentric compression."""

    kind: Literal["eccentric-capacity"]
    e0: Length
    eta: Ratio = 1.0


class MomentCurvature(_Directed):
    """State curve at a fixed axial force."""

    kind: Literal["moment-curvature"]
    N: Force = 0.0
    points: Count | None = None
    kappa: list[Curvature] | None = None


class EccentricCurve(_Directed):
    """State curve at a fixed eccentricity."""

    kind: Literal["eccentric-curve"]
    e0: Length
    eta: Ratio = 1.0
    points: Count = 50


class NMDiagram(_Directed):
    """N-M diagram."""

    kind: Literal["nm-diagram"]
    points: Count = 40


class MMDiagram(_Method):
    """My-Mz diagram."""

    kind: Literal["mm-diagram"]
    N: Force = 0.0
    points: Count = 48


class InteractionSurface(_Method):
    """N-My-Mz surface."""

    kind: Literal["interaction-surface"]
    levels: Count = 24
    points: Count = 48

    def present(self, result: Any) -> Outcome:
        level, point = np.indices(result.batch_shape).reshape(2, -1).tolist()
        columns = (
            Column("level", "level", level),
            Column("point", "point", point),
            Column("N", "N", result.N.ravel(), "force"),
            Column("My", "My", result.My.ravel(), "moment"),
            Column("Mz", "Mz", result.Mz.ravel(), "moment"),
            Column("status", "status", result.status.ravel()),
        )
        points = Table("points", "Points", columns)
        return self.outcome(tables=(key_table(result.key_points), points))


class _InService(SectionAnalysis):
    Ec: Stress | None = None
    creep: Ratio = 0.0
    shrinkage: Strain = 0.0


class Service(_Loaded, _InService):
    """Service state."""

    kind: Literal["service"]
    cracked: Flag | None = None
    fct: Stress | None = None


class CrackingMoment(_Directed, _InService):
    """Cracking moment."""

    kind: Literal["cracking-moment"]
    fct: Stress
    N: Force = 0.0


class DecompressionMoment(_Directed, _InService):
    """Decompression moment."""

    kind: Literal["decompression-moment"]
    N: Force = 0.0


class LoadCases(SectionAnalysis):
    N: Annotated[list[Force], _Listed] = Field([0.0], min_length=1)
    My: Annotated[list[Moment], _Listed] = Field([0.0], min_length=1)
    Mz: Annotated[list[Moment], _Listed] = Field([0.0], min_length=1)
    restrained: Flag = False

    def loads(self) -> dict[str, Any]:
        """With the load cases on the last axis. In a sweep, any of them may be an array."""
        lists = {"N": self.N, "My": self.My, "Mz": self.Mz}
        return {name: np.stack(np.broadcast_arrays(*v), axis=-1) for name, v in lists.items()}


class UtilisationAnalysis(LoadCases):
    """Utilisation."""

    kind: Literal["utilisation"]
    along: Literal["ray", "constant N"] = "ray"

    def result(self, defined: Definitions) -> Any:
        section, loads = self.subject(defined), self.loads()
        if section.batch_shape or any(load.ndim > 1 for load in loads.values()):
            # The cases of a sweep are on the section's last axis, so the load cases go first.
            loads = {name: np.atleast_2d(load).T for name, load in loads.items()}
        return section.utilisation(**loads, **self.arguments(*loads), threads=defined.threads)

    def present(self, result: Any) -> Outcome:
        N, My, Mz = (list(column) for column in np.broadcast_arrays(self.N, self.My, self.Mz))
        columns = (
            Column("N", "N", N, "force"),
            Column("My", "My", My, "moment"),
            Column("Mz", "Mz", Mz, "moment"),
            Column("utilisation", "utilisation", result.ratio, "ratio"),
            Column("governs", "governed by", result.governs),
            Column("status", "status", result.status),
        )
        failing = np.count_nonzero(~result.met)
        return self.outcome(
            tables=(Table("loads", "Load cases", columns),),
            met=not failing,
            message=f"{failing} of {len(N)} load cases are not carried" if failing else None,
        )


class RequiredSteelAnalysis(LoadCases):
    """Steel required."""

    kind: Literal["required-steel"]
    groups: list[str]
    max_area: Area | None = None

    def result(self, defined: Definitions) -> Any:
        known = named(defined.groups, self.section, "section")
        groups = [named(known, name, "group") for name in self.groups]
        arguments = {**self.arguments("groups"), **self.loads(), "threads": defined.threads}
        return self.subject(defined).required_steel(groups, **arguments)

    def present(self, result: Any) -> Outcome:
        columns = (
            Column("group", "group", self.groups),
            Column("area", "area", result.areas.tolist(), "area"),
        )
        return self.outcome(
            quantities=(
                Quantity("area", "total area", result.area, "area"),
                Quantity("governing_case", "governing load case, from 0", result.governing_case),
                Quantity("utilisation", "its utilisation", result.utilisation, "ratio"),
                Quantity("governs", "governed by", result.governs),
            ),
            tables=(Table("groups", "Groups", columns),),
        )


SectionAnalyses = (
    PropertiesAnalysis
    | Forces
    | Solve
    | AtCurvature
    | Capacity
    | EccentricCapacity
    | MomentCurvature
    | EccentricCurve
    | NMDiagram
    | MMDiagram
    | InteractionSurface
    | Service
    | CrackingMoment
    | DecompressionMoment
    | UtilisationAnalysis
    | RequiredSteelAnalysis
)
