"""What the norms' losses of prestress share: the result, and a section's part in them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._notebook import image_tag
from ..errors import InputError
from ..section import Section
from ._calculation import Calculation, Field
from ._linear import bar_indices, linear
from ._sheet import Measured, Sheet, within
from ._steps import Steps

ITEMS = ("relaxation", "heat", "friction", "form", "anchors", "elastic", "fast creep")
LATER_ITEMS = ("shrinkage", "creep", "later relaxation", "up to the least")

PHI = within(0, 10, "a creep coefficient")
EPS_CS = within(0, 0.003, "the magnitude of shrinkage is a plain ratio, such as 4e-4")
DELTA_T = within(0, 100, "the rise in temperature during curing, in degrees")
ALPHA_C = within(1e-6, 3e-5, "the expansion of concrete for each degree, such as 1e-5")
STAND = within(500, 1e6, "a length in mm")
SLIP = within(0, 100, "a movement in mm")
ANGLE = within(0, 720, "an angle in degrees")

# The most that the tendons may lie to one side, or the principal axes be turned, as a ratio.
_SYMMETRIC = 1e-3


class PrestressLosses(Calculation):
    """The force in the tendons and what it loses, in N and MPa."""

    P = Field("The force after all losses, N.")
    P0 = Field("The force applied, N.")
    first = Field("The first, immediate losses, N.")
    second = Field("The second losses, which come with time, N.")
    share = Field("All the losses over P0.")
    P_transfer = Field("The force after the first losses, N.")
    stress_transfer = Field("The stress after the first losses, MPa.")
    later_loss = Field("The second losses as a stress, MPa.")
    stress = Field("The stress after all losses, MPa.")
    prestrain_transfer = Field("A `Bar`'s prestrain at transfer; the section shortens it itself.")
    prestrain = Field("A `Bar`'s prestrain after all losses.")
    stress_release = Field("The stress at transfer if the concrete did not shorten: Ep prestrain.")
    P_k_sup = Field("The upper characteristic force, by EN 1992-1-1; else None.")
    P_k_inf = Field("The lower characteristic force, by EN 1992-1-1; else None.")

    @property
    def items(self) -> Steps:
        """Each loss as a force, in the order of its step. They sum to P0 - P."""
        symbols = {self._roles[item] for item in (*ITEMS, *LATER_ITEMS) if item in self._roles}
        return self._steps(lambda line: line[0] == self.topic and line[1] in symbols)

    def _repr_html_(self) -> str:
        return self.to_html() + image_tag(self)

    def applied_to(
        self, section: Section, tendons: Iterable[int], *, at_transfer: bool = False
    ) -> Section:
        """The section in which the bars with the indices `tendons` have this prestrain."""
        if np.any(self._named.get("tensioning") == "unbonded"):
            raise InputError("a section's bars are bonded; give an unbonded tendon to a Member")
        chosen = bar_indices("tendons", tendons, section)
        area = sum(section.bars[k].area for k in chosen)
        _checks.shape_of(section=section, losses=self)
        Ap = self._named["Ap"]
        rule = "these losses are those of another area of tendons"
        _checks.require(abs(area - Ap) <= 0.01 * Ap, rule, Ap=Ap, area=area)
        strain = (
            self.prestrain_transfer if _checks.flag("at_transfer", at_transfer) else self.prestrain
        )
        bars = [
            b.replace(prestrain=strain) if k in chosen else b for k, b in enumerate(section.bars)
        ]
        return section.replace(bars=bars)


def time_dependent(s: Sheet, citation: str) -> None:
    """Equation 5.46 of EN 1992-1-1, which DSTU B V.2.6-156 shares."""
    restraint = "1 + Ep / Ecm * Ap / Ac * (1 + Ac / Ic * z_cp^2) * (1 + 0.8 * phi)"
    s.let("restraint", restraint, citation)
    free = "eps_cs * Ep + 0.8 * dsigma_pr + Ep / Ecm * phi * sigma_c_QP"
    s.let("dsigma_csr", f"({free}) / restraint", citation)
    s.let("dP_csr", "Ap * dsigma_csr", citation)


def split_time_dependent(s: Sheet) -> dict[str, str]:
    """The three parts of equation 5.46, by their roles."""
    s.let("dP_s", "Ap * eps_cs * Ep / restraint")
    s.let("dP_c", "Ap * Ep / Ecm * phi * sigma_c_QP / restraint")
    # The remainder, so that the parts still sum to the whole if that is overridden.
    s.let("dP_rt", "dP_csr - dP_s - dP_c")
    return {"shrinkage": "dP_s", "creep": "dP_c", "later relaxation": "dP_rt"}


def summarise(s: Sheet, second: str) -> None:
    """What follows from P0, the first losses dP, the second losses and P."""
    s.require("dP < P0 and P > 0", "the losses leave no prestress; check the units")
    s.let("share", "(P0 - P) / P0")
    if "P_m0" not in s:
        s.let("P_m0", "P0 - dP")
        s.let("sigma_pm0", "P_m0 / Ap")
    s.let("dsigma_later", f"{second} / Ap")
    s.let("sigma_pm", "P / Ap")


def prestrains_after_time(s: Sheet) -> None:
    """Equation 5.46 nets out the concrete's elastic recovery, which a section finds for itself."""
    s.let("eps_p0", "sigma_release / Ep")
    recovery = "(1 + Ep / Ecm * Ap / Ac * (1 + Ac / Ic * z_cp^2))"
    # A section with the modulus Ecm shortens less than the young concrete did at transfer.
    ageing = "(sigma_release - sigma_pm0) / Ep * (1 - Ecm_t / Ecm)"
    s.let("eps_p", f"eps_p0 - dsigma_later / Ep * {recovery} - {ageing}")


def finish(s: Sheet, second: str, items: dict[str, str]) -> PrestressLosses:
    return s.finish(
        PrestressLosses,
        first="dP",
        second=second,
        P_transfer="P_m0",
        stress_transfer="sigma_pm0",
        later_loss="dsigma_later",
        stress="sigma_pm",
        stress_release="sigma_release",
        prestrain_transfer="eps_p0",
        prestrain="eps_p",
        **items,
    )


class Tendons(NamedTuple):
    """What a section supplies. Eccentricities are positive below the centroid."""

    Ap: Measured
    Ep: Measured
    A_red: Measured
    I_red: Measured
    e_op: Measured
    Ac: Measured
    Ic: Measured
    z_cp: Measured
    z_top: Measured
    z_bottom: Measured


def tendons_in(section: Section, tendons: Iterable[int], Ec: ArrayLike) -> Tendons:
    chosen = [section.bars[k] for k in bar_indices("tendons", tendons, section)]
    Ap: Any = sum(bar.area for bar in chosen)
    _checks.require(Ap > 0, "the tendons have no area", Ap=Ap)
    Ep = chosen[0].law.modulus
    if not all(np.all(bar.law.modulus == Ep) for bar in chosen):
        raise InputError("tendons: their moduli differ; compute the losses of each steel apart")
    y = sum(bar.area * bar.y for bar in chosen) / Ap
    z = sum(bar.area * bar.z for bar in chosen) / Ap
    reduced = linear(section, Ec).transformed(Ec)
    concrete = Section([region for region in section.regions if region._concrete]).gross
    _checks.require(
        (abs(y - reduced.y) <= _SYMMETRIC * np.sqrt(reduced.area))
        & (abs(reduced.Iyz) <= _SYMMETRIC * np.sqrt(reduced.Iy * reduced.Iz)),
        "the norms' losses are for bending about y alone, and this prestress bends the section "
        "about z too; if the member is held against that, pass the properties as numbers",
        **{"y of the tendons": y, "y of the centroid": reduced.y, "Iyz": reduced.Iyz},
    )
    numbers = (Ap, Ep, reduced.area, reduced.Iy, reduced.z - z)
    faces = (concrete.top - concrete.z, concrete.z - concrete.bottom)
    return Tendons(*map(Measured, (*numbers, concrete.area, concrete.Iy, concrete.z - z, *faces)))


def require_plausible(s: Sheet, area: str, second_moment: str, eccentricity: str) -> None:
    """Catches cm2 and cm4, in which the norms' examples are printed. A 1:1000 strip passes."""
    why = "areas are in mm2 and second moments in mm4"
    s.require(f"Ap <= 0.2 * {area} and {second_moment} >= {area}^2 / 12000", why)
    s.require(f"{eccentricity}^2 <= 100 * {second_moment} / {area}", why)
