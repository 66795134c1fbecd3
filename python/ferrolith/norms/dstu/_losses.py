"""Losses of prestress with tensioning on abutments, by DSTU B V.2.6-156:2010.

The numbers of the steps are those of Table 1 in Bondarskyi, Ruskyi, Uzhehov and Uzhehova,
"Determination of the prestressing value of reinforcement on the abutment (on the mould)".
"""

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
from .._prestress import ALPHA_C, DELTA_T, EPS_CS, PHI, SLIP, STAND, PrestressLosses
from .._sheet import Override, Sheet, flags, number_of, whole
from .._twin import twin
from . import _materials

_FORCE, _FIRST, _SECOND = "3.3.2", "3.3.5", "3.3.6"


def _modulus(concrete: Any, Ecm: Any) -> Any:
    return figure(
        "Ecm", Ecm, material_of("concrete", concrete, _materials.concrete, "dbn.concrete")
    )


def prestress_losses(
    *,
    steel: Names | Material,
    tensioning: Literal["mechanical", "electrothermal"],
    sigma_p: ArrayLike,
    Ap: ArrayLike,
    n: ArrayLike,
    phi: ArrayLike,
    eps_cs: ArrayLike,
    e_op: ArrayLike,
    A_red: ArrayLike,
    I_red: ArrayLike,
    M_ser: ArrayLike,
    Ac: ArrayLike,
    Ic: ArrayLike,
    z_cp: ArrayLike,
    concrete: Names | Material | None = None,
    Ecm: ArrayLike | None = None,
    Ecm_t: ArrayLike | None = None,
    y: ArrayLike | None = None,
    delta_T: ArrayLike | None = None,
    alpha_c: ArrayLike = 1e-5,
    l: ArrayLike | None = None,
    dl_anchor: ArrayLike | None = None,
    dl_form: ArrayLike | None = None,
    fpk: ArrayLike | None = None,
    fp01k: ArrayLike | None = None,
    Ep: ArrayLike | None = None,
    override: Override = None,
) -> PrestressLosses:
    """The first and second losses, and the limits on the stress applied as checks.

    Stresses in the concrete are positive in compression here, as the norm has them.

    Args:
        steel: The class of bars, wire or strand. `fpk`, `fp01k` and `Ep`, MPa, replace its figures.
        sigma_p: The stress applied, MPa. Relaxation is taken from it.
        Ap: The tendons' area, mm2.
        n: How many bars, or groups of them, are tensioned one after another.
        phi, eps_cs: The creep coefficient and the magnitude of the shrinkage strain.
        e_op: From the centroid of the transformed section down to the tendons, mm.
        A_red, I_red: The transformed section's area, mm2, and second moment, mm4.
        M_ser: The sagging moment under sustained load, N mm.
        Ac, Ic, z_cp: As A_red, I_red and e_op, for the concrete alone.
        concrete: Its class; or give its modulus `Ecm`, MPa.
        Ecm_t: The modulus at transfer, MPa; by default Ecm.
        y: How far below the centroid the concrete's stress is taken, mm; by default at the tendons.
        delta_T: The rise in temperature in heat curing; by default 65 degrees. Without it, 0.
        alpha_c: The concrete's expansion for each degree.
        l: The distance between the abutments' outer faces, mm, for mechanical tensioning.
        dl_anchor: The anchors' set, mm; by default 2.
        dl_form: How much the abutments close in, mm. Without it the form takes 30 MPa.
    """
    s = Sheet("dstu.losses", override)
    tendon = material_of("steel", steel, _materials.prestressing_steel, "dstu.prestressing_steel")
    if tendon is None:
        raise InputError("steel is missing: its class tells bars from wire and strand")
    s.given(_checks.strength, fpk=figure("fpk", fpk, tendon), fp01k=figure("fp01k", fp01k, tendon))
    s.given(_checks.modulus, Ep=figure("Ep", Ep, tendon), Ecm=_modulus(concrete, Ecm))
    s.given(flags, wire=figure("wire", None, tendon))
    s.word(("mechanical", "electrothermal"), tensioning=tensioning)
    s.given(_checks.strength, sigma_p=sigma_p)
    s.given(_checks.positive, Ap=Ap)
    s.given(CONCRETE_AREA, A_red=A_red, Ac=Ac)
    s.given(SECOND_MOMENT, I_red=I_red, Ic=Ic)
    s.given(_checks.coordinate, e_op=e_op, z_cp=z_cp)
    s.given(_checks.finite, M_ser=M_ser)
    s.given(whole, n=n)
    s.given(PHI, phi=phi)
    s.given(EPS_CS, eps_cs=eps_cs)
    s.given(ALPHA_C, alpha_c=alpha_c)
    s.require("n >= 1", "n counts the bars or their groups")
    s.require("sigma_p < fpk", f"the steel would break; {_FORCE} allows 0.8 fpk")
    _prestress.require_plausible(s, "A_red", "I_red", "e_op")
    _prestress.require_plausible(s, "Ac", "Ic", "z_cp")
    s.default("Ecm_t", Ecm_t, _checks.modulus, "Ecm")
    s.default("y", y, _checks.coordinate, "e_op")
    s.default("delta_T", delta_T, DELTA_T, "65", _FIRST)
    mechanical = tensioning == "mechanical"
    if mechanical:
        s.given(STAND, l=l)
        s.default("dl_anchor", dl_anchor, SLIP, "2", _FIRST)
    elif dl_anchor is not None or dl_form is not None:
        raise InputError(
            f"dl_anchor = {dl_anchor!r}, dl_form = {dl_form!r}: electrothermal tensioning has no "
            f"losses in the anchors or the form (DSTU B V.2.6-156 {_FIRST})"
        )

    s.let("sigma_p_max", "min(0.8 * fpk, 0.9 * fp01k)", f"{_FORCE}, (3.23)")  # 1
    s.check("upper", "sigma_p <= sigma_p_max", _FORCE)  # 2
    s.check("lower", "sigma_p > 0.3 * fp01k", _FORCE)
    s.let("P0", "Ap * sigma_p", _FORCE)  # 3
    if mechanical:  # 4, 5
        of_wire = "max(Ap * (0.22 * sigma_p / fp01k - 0.1) * sigma_p, 0)"
        s.let("dP_r", f"{of_wire} if wire else max((0.1 * sigma_p - 20) * Ap, 0)", _FIRST)
    else:
        s.let("dP_r", "0.05 * Ap * sigma_p if wire else 0.03 * Ap * sigma_p", _FIRST)
    s.let("dP_theta", "0.5 * Ap * Ep * alpha_c * delta_T", _FIRST)  # 6
    if s.optional(SLIP, dl_form=dl_form):  # 7
        s.let("dP_3", "(n - 1) * dl_form / (2 * n * l) * Ep * Ap", _FIRST)
    else:
        s.let("dP_3", "Ap * 30" if mechanical else "0", _FIRST)
    s.let("j", "(n - 1) / (2 * n)", _FIRST)  # 8
    s.let("dsigma_c", "P0 / A_red + P0 * e_op * y / I_red", _FIRST)  # 9
    s.let("dP_el", "Ap * Ep * j * dsigma_c / Ecm_t", _FIRST)  # 10
    s.let("dP_4", "dl_anchor / l * Ep * Ap" if mechanical else "0", _FIRST)  # 11
    s.let("dP", "dP_r + dP_theta + dP_3 + dP_el + dP_4", _FIRST)  # 12
    s.let("sigma_c_QP", "dsigma_c - M_ser * y / I_red", _SECOND)  # 13
    s.let("dsigma_pr", "dP_r / Ap", _SECOND)  # 14
    _prestress.time_dependent(s, _SECOND)  # 15, 16
    s.let("P", "P0 - dP - dP_csr", _SECOND)  # 17

    later = _prestress.split_time_dependent(s)
    _prestress.summarise(s, "dP_csr")
    s.let("sigma_release", "(P_m0 + dP_el) / Ap")
    _prestress.prestrains_after_time(s)
    first = {"relaxation": "dP_r", "heat": "dP_theta", "form": "dP_3", "elastic": "dP_el"}
    return _prestress.finish(s, "dP_csr", {**first, "anchors": "dP_4", **later})


@twin(prestress_losses, supplies="Ap Ep e_op A_red I_red Ac Ic z_cp")
def prestress_losses_of(
    section: Section,
    tendons: Iterable[int],
    *,
    concrete: Names | Material | None = None,
    Ecm: ArrayLike | None = None,
    **others: Any,
) -> PrestressLosses:
    """`prestress_losses` of the bars of a section that have the indices `tendons`.

    The section supplies Ap, Ep, e_op, A_red, I_red, Ac, Ic and z_cp.
    """
    modulus = _modulus(concrete, Ecm)
    found = _prestress.tendons_in(section, tendons, number_of("Ecm", modulus, _checks.modulus))
    numbers = {k: v for k, v in found._asdict().items() if k not in ("z_top", "z_bottom")}
    return prestress_losses(Ecm=modulus, **supplied(numbers, others))
