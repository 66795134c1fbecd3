"""Losses of prestress with tensioning on abutments, by SNiP 2.03.01-84."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal

from numpy.typing import ArrayLike

from ... import _checks
from ...errors import InputError
from ...section import Section
from .. import _prestress
from .._geometry import CONCRETE_AREA, SECOND_MOMENT
from .._linear import supplied
from .._material import Material, Names, figure, material_of
from .._prestress import ANGLE, DELTA_T, SLIP, STAND, PrestressLosses
from .._sheet import Flags, Override, Sheet, flags, number_of, one_of, whole, within
from .._twin import twin
from . import _materials


def _item(number: int, mark: str = "M") -> str:
    return f"Table 5, item {number}? [{mark}]"


def prestress_losses(
    *,
    concrete: Names | Material,
    tensioning: Literal["mechanical", "electrothermal"],
    sigma_p: ArrayLike,
    Ap: ArrayLike,
    Rbp: ArrayLike,
    heat_cured: Flags,
    l: ArrayLike,
    e_op: ArrayLike,
    A_red: ArrayLike,
    I_red: ArrayLike,
    M: ArrayLike = 0.0,
    steel: Names | Material | None = None,
    Rs_ser: ArrayLike | None = None,
    Ep: ArrayLike | None = None,
    wire: Flags = False,
    delta_T: ArrayLike | None = None,
    dl_anchor: ArrayLike | None = None,
    grip_diameter: ArrayLike | None = None,
    theta_deg: ArrayLike = 0.0,
    dl_form: ArrayLike | None = None,
    n: ArrayLike | None = None,
    override: Override = None,
) -> PrestressLosses:
    """The first and second losses in heavy concrete, and the limits on the stress as checks.

    Stresses in the concrete are positive in compression here, as the norm has them.

    Args:
        concrete: Its class.
        sigma_p, Ap: The stress applied, MPa, and the tendons' area, mm2.
        Rbp: The concrete's strength at transfer, MPa.
        heat_cured: Whether the concrete is cured with heat at atmospheric pressure.
        l: The distance between the abutments' outer faces, mm.
        e_op: From the centroid of the transformed section down to the tendons, mm.
        A_red, I_red: The transformed section's area, mm2, and second moment, mm4.
        M: The sagging moment from the member's own weight, N mm.
        steel: The class of the bars; or give `Rs_ser` and `Ep`, MPa.
        wire: Whether the tendons are wire or strand, which relax otherwise than bars.
        delta_T: How much warmer the tendons get than the abutments; by default 65 degrees if heat
            cured. It is 0 where the form is heated with them.
        dl_anchor: The anchors' set, mm; by default 2.
        grip_diameter: Or the bars' diameter, mm, if they are held in reusable grips.
        theta_deg: The total turn of the tendons over deflectors, in degrees.
        dl_form, n: How much the abutments close in, mm, and how many groups of bars are tensioned
            one after another. Without them the form takes 30 MPa.
    """
    s = Sheet("snip.losses", override)
    tendon = material_of("steel", steel, _materials.steel, "snip.steel")
    mix = material_of("concrete", concrete, _materials.concrete, "snip.concrete")
    s.given(_checks.strength, B=figure("B", None, mix), Rs_ser=figure("Rs_ser", Rs_ser, tendon))
    s.given(_checks.modulus, Ep=figure("Ep", Ep, tendon, "Es"))
    s.word(("mechanical", "electrothermal"), tensioning=tensioning)
    s.given(flags, wire=wire, heat_cured=heat_cured)
    s.given(_checks.strength, sigma_p=sigma_p)
    s.given(within(11, 60, "the least transfer strength is 11 MPa, SNiP 2.03.01 2.6"), Rbp=Rbp)
    s.given(_checks.positive, Ap=Ap)
    s.given(CONCRETE_AREA, A_red=A_red)
    s.given(SECOND_MOMENT, I_red=I_red)
    s.given(_checks.coordinate, e_op=e_op)
    s.given(_checks.finite, M=M)
    s.given(STAND, l=l)
    s.given(ANGLE, theta_deg=theta_deg)
    s.require("sigma_p <= 1.2 * Rs_ser", "the steel would break; 1.23 allows less than Rs_ser")
    _prestress.require_plausible(s, "A_red", "I_red", "e_op")
    s.default("delta_T", delta_T, DELTA_T, "65 if heat_cured else 0", _item(2))
    mechanical = tensioning == "mechanical"
    if not mechanical and any(given is not None for given in (dl_anchor, grip_diameter, dl_form)):
        raise InputError(
            "dl_anchor, grip_diameter and dl_form do not apply: electrothermal tensioning has no "
            "losses in the anchors or the form"
        )

    s.let("p", "0.05 * sigma_p" if mechanical else "30 + 360000 / l", "1.23? [M]")
    s.check("upper", "sigma_p + p <= Rs_ser", "1.23? [M]")
    s.check("lower", "sigma_p - p >= 0.3 * Rs_ser", "1.23? [M]")
    s.check("Rbp", "Rbp >= 0.5 * B", "2.6? [M]")
    s.let("P0", "Ap * sigma_p")
    if mechanical:
        of_wire = "max((0.22 * sigma_p / Rs_ser - 0.1) * sigma_p, 0)"
        s.let("sigma_1", f"{of_wire} if wire else max(0.1 * sigma_p - 20, 0)", _item(1))
    else:
        s.let("sigma_1", "0.05 * sigma_p if wire else 0.03 * sigma_p", _item(1))
    s.let("sigma_2", "1.25 * delta_T if B <= 40 else 1.0 * delta_T", _item(2))
    if mechanical and s.optional(_checks.size, grip_diameter=grip_diameter):
        one_of(dl_anchor=dl_anchor, grip_diameter=grip_diameter)
        s.let("dl_anchor", "1.25 + 0.15 * grip_diameter", _item(3))
    elif mechanical:
        s.default("dl_anchor", dl_anchor, SLIP, "2", _item(3))
    s.let("sigma_3", "dl_anchor / l * Ep" if mechanical else "0", _item(3))
    s.let("sigma_4", "sigma_p * (1 - exp(-0.25 * theta_deg * pi / 180))", _item(4))
    if s.optional(SLIP, dl_form=dl_form):
        s.given(whole, n=n)
        s.require("n >= 1", "n counts the groups of bars")
        s.let("sigma_5", "(n - 1) / (2 * n) * dl_form / l * Ep", _item(5))
    else:
        s.let("sigma_5", "30" if mechanical else "0", _item(5))

    at_tendons = "max({P} / A_red + ({P} * e_op - M) * e_op / I_red, 0)"
    s.let("P_1", "Ap * (sigma_p - sigma_1 - sigma_2 - sigma_3 - sigma_4 - sigma_5)")
    s.let("sigma_bp1", at_tendons.format(P="P_1"))
    s.let("r_1", "sigma_bp1 / Rbp", _item(6, "1"))
    s.require("r_1 <= 1", "the prestress would crush the concrete at transfer")
    s.let("k_cure", "0.85 if heat_cured else 1", _item(6, "1"))
    s.let("alpha", "min(0.25 + 0.025 * Rbp, 0.8)", _item(6, "1"))
    high = "k_cure * (40 * alpha + 85 * clamp(5.25 - 0.185 * Rbp, 1.1, 2.5) * (r_1 - alpha))"
    s.let("sigma_6", f"k_cure * 40 * r_1 if r_1 <= alpha else {high}", _item(6, "1"), _item(6))
    s.let("sigma_l1", "sigma_1 + sigma_2 + sigma_3 + sigma_4 + sigma_5 + sigma_6", "1.25?")
    s.let("dP", "Ap * sigma_l1")

    by_class = (
        "35 if heat_cured and B <= 35 else 40 if heat_cured and B <= 40 else 50 if heat_cured "
        "else 40 if B <= 35 else 50 if B <= 40 else 60"
    )
    s.let("sigma_8", by_class, _item(8, "1"), *[_item(8)] * 5)
    s.let("sigma_bp2", at_tendons.format(P="(P0 - dP)"))
    s.let("r_2", "sigma_bp2 / Rbp", _item(9, "1"))
    creep = "150 * k_cure * r_2 if r_2 <= 0.75 else 300 * k_cure * (r_2 - 0.375)"
    s.let("sigma_9", creep, _item(9, "1"), _item(9))
    s.let("sigma_l", "max(sigma_l1 + sigma_8 + sigma_9, 100)", "1.25?")
    s.let("P", "Ap * (sigma_p - sigma_l)")

    items = {"relaxation": 1, "heat": 2, "anchors": 3, "friction": 4, "form": 5, "fast creep": 6}
    items |= {"shrinkage": 8, "creep": 9}
    for number in items.values():
        s.let(f"dP_{number}", f"Ap * sigma_{number}")
    counted = "sigma_l1 + sigma_8 + sigma_9"
    s.let("dP_min", f"0 if sigma_l == {counted} else Ap * (sigma_l - ({counted}))")
    s.let("dP_II", "P0 - dP - P")
    _prestress.summarise(s, "dP_II")
    s.let("sigma_release", "sigma_pm0")
    s.let("eps_p0", "sigma_release / Ep")
    s.let("eps_p", "sigma_pm / Ep")
    roles = {item: f"dP_{number}" for item, number in items.items()}
    return _prestress.finish(s, "dP_II", {**roles, "up to the least": "dP_min"})


@twin(prestress_losses, supplies="Ap Ep e_op A_red I_red")
def prestress_losses_of(
    section: Section,
    tendons: Iterable[int],
    *,
    concrete: Names | Material,
    Eb: ArrayLike | None = None,
    **others: Any,
) -> PrestressLosses:
    """`prestress_losses` of the bars of a section that have the indices `tendons`.

    The section supplies Ap, Ep, e_op, A_red and I_red, transformed by the class's modulus or `Eb`.
    """
    mix = material_of("concrete", concrete, _materials.concrete, "snip.concrete")
    modulus = figure("Eb", Eb, mix)
    found = _prestress.tendons_in(section, tendons, number_of("Eb", modulus, _checks.modulus))
    numbers = {name: getattr(found, name) for name in ("Ap", "Ep", "e_op", "A_red", "I_red")}
    numbers["A_red"] = numbers["A_red"]._replace(basis=(("Eb", modulus, _checks.modulus),))
    return prestress_losses(concrete=mix, **supplied(numbers, others))
