"""The [materials] of a case file."""

from __future__ import annotations

from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from .. import laws
from ..errors import InputError
from ._fields import Entry, Ratio, Strain, Stress
from ._norm_materials import MaterialsByClass


class _Material(Entry):
    law_type: ClassVar[Any]

    def build(self) -> laws.Law:
        law: laws.Law = self.law_type(**self.given("law"))
        return law


class TensionBlock(_Material):
    law_type = laws.TensionBlock
    law: Literal["block"]
    fct: Stress
    psi: Ratio


class TensionLinear(_Material):
    law_type = laws.TensionLinear
    law: Literal["linear"]
    fct: Stress
    E: Stress | None = None
    eps_tu: Strain | None = None


class _Concrete(_Material):
    fc: Stress
    eps_c: Strain
    eps_cu: Strain
    eps_cu_uniform: Strain | None = None
    tension: Annotated[TensionBlock | TensionLinear, Field(discriminator="law")] | None = None

    def given(self, *without: str) -> dict[str, Any]:
        return {**super().given(*without), "tension": self.tension and self.tension.build()}


class ParabolaRectangle(_Concrete):
    law_type = laws.ParabolaRectangle
    law: Literal["parabola-rectangle"]
    n: Ratio = 2.0


class Bilinear(_Concrete):
    law_type = laws.Bilinear
    law: Literal["bilinear"]


class Rational(_Concrete):
    law_type = laws.Rational
    law: Literal["rational"]
    E: Stress | None = None
    k: Ratio | None = None


class Polynomial(_Concrete):
    law: Literal["polynomial"]
    a: list[Ratio] | None = None
    E: Stress | None = None
    beta: Ratio | None = None

    def build(self) -> laws.Law:
        keys = self.model_fields_set & {"a", "E", "beta"}
        if keys == {"a"}:
            return laws.Polynomial(**self.given("law"))
        if keys == {"E", "beta"}:
            return laws.Polynomial.fitted(**self.given("law"))
        raise InputError("give either the coefficients a, or E and beta to fit them from")


class Elastic(_Material):
    law_type = laws.Elastic
    law: Literal["elastic"]
    E: Stress
    E_tension: Stress | None = None


class ElasticPlastic(_Material):
    law: Literal["elastic-plastic"]
    E: Stress
    fy: Stress
    eps_u: Strain | Literal["none"]
    fu: Stress | None = None
    fyc: Stress | None = None

    def build(self) -> laws.Law:
        eps_u = None if isinstance(self.eps_u, str) else self.eps_u
        return laws.ElasticPlastic(eps_u=eps_u, **self.given("law", "eps_u"))


class LinearToRupture(_Material):
    law_type = laws.LinearToRupture
    law: Literal["linear-to-rupture"]
    E: Stress
    fu: Stress | None = None
    eps_u: Strain | None = None
    fc: Stress | None = None


class Points(_Material):
    law_type = laws.Table
    law: Literal["table"]
    strain: list[Strain]
    stress: list[Stress]
    material: Literal["concrete", "reinforcement"] | None = None
    eps_y: Strain | None = None


Material = Annotated[
    ParabolaRectangle
    | Bilinear
    | Rational
    | Polynomial
    | Elastic
    | ElasticPlastic
    | LinearToRupture
    | Points
    | MaterialsByClass,
    Field(discriminator="law"),
]
