import math

import numpy as np
import pytest
from scipy.integrate import trapezoid

import ferrolith as fl
from ferrolith import InputError, norms
from ferrolith.norms import dstu, ec2, snip

SNIP_SLAB = {"steel": "A-V", "concrete": "B30", "tensioning": "electrothermal", "sigma_p": 660}
SNIP_SLAB |= {"Ap": 904.3, "Rbp": 21, "heat_cured": True, "l": 6000, "e_op": 72}
SNIP_SLAB |= {"A_red": 189700, "I_red": 1.11293e9}
RECTANGLE = {"Ap": 600, "Ac": 180e3, "Ic": 5.4e9, "z_cp": 200, "Ep": 195e3}
EC2 = {"sigma_p": 1400, "fpk": 1860, "fp01k": 1600, "relaxation_class": 2, "Ecm": 35e3, "phi": 2}
EC2 |= {"eps_cs": 4e-4, "M0": 50e6, "M_qp": 150e6, "dl_anchor": 6}
PRE = {**EC2, "tensioning": "pre", "l": 60e3, "hours_to_release": 72, "delta_T": 40}
POST = {**EC2, "tensioning": "post", "l": 30e3, "x": 15e3, "n": 3}
POST |= {"mu": 0.19, "k": 7.5e-6, "theta_deg": 12}


def test_the_papers_slab(slab):
    """Recomputed from the paper's inputs; it prints 597, 90.7, 90.6, 415.7 kN and 30.4%."""
    losses = dstu.prestress_losses(**slab)
    kN = {key: round(losses.values[key] / 1e3, 2) for key in ("P0", "dP_r", "dP_theta", "dP_el")}
    assert kN == {"P0": 596.84, "dP_r": 17.91, "dP_theta": 55.84, "dP_el": 16.92}
    assert (round(losses.first / 1e3, 2), round(losses.second / 1e3, 2)) == (90.67, 90.57)
    assert (round(losses.P / 1e3, 1), round(100 * losses.share, 1)) == (415.6, 30.4)
    assert losses.met is True
    assert losses.prestrain_transfer * 190e3 == pytest.approx(660 - 19.8 - 61.75)  # no shortening
    assert len(losses.unconfirmed) == 0


def test_the_papers_slab_with_the_stress_at_the_tendons(slab):
    del slab["y"]
    losses = dstu.prestress_losses(**slab)
    assert (round(losses.first / 1e3, 2), round(losses.second / 1e3, 2)) == (87.45, 93.56)


@pytest.mark.parametrize(
    ("steel", "tensioning", "sigma_p", "stress"),
    [
        ("A800", "mechanical", 660, 46),
        ("A600", "mechanical", 180, 0),
        ("A1000", "electrothermal", 700, 21),
        ("Bp1400", "mechanical", 1068, (0.22 * 0.8 - 0.1) * 1068),
        ("K1500", "mechanical", 500, 0),
        ("K1400", "electrothermal", 1000, 50),
    ],
)
def test_dstu_relaxation_by_steps_4_and_5(slab, steel, tensioning, sigma_p, stress):
    given = {**slab, "steel": steel, "tensioning": tensioning, "sigma_p": sigma_p, "l": 12e3}
    assert dstu.prestress_losses(**given).values["dP_r"] == pytest.approx(904.3 * stress)


def test_dstu_form_and_anchors_from_defaults_or_data(slab):
    given = {**slab, "tensioning": "mechanical", "l": 6500}
    usual = dstu.prestress_losses(**given).values
    assert (usual["dP_3"], usual["dP_4"]) == pytest.approx((30 * 904.3, 2 / 6500 * 190e3 * 904.3))
    known = dstu.prestress_losses(**given, dl_form=1.5, dl_anchor=3).values
    stiffness = 190e3 * 904.3 / 6500
    assert (known["dP_3"], known["dP_4"]) == pytest.approx(
        (7 / 16 * 1.5 * stiffness, 3 * stiffness)
    )


def test_a_stress_outside_its_limits_is_a_result(slab):
    losses = dstu.prestress_losses(**{**slab, "sigma_p": [229, 230, 672, 673], "M_ser": 0})
    assert losses.met.tolist() == [False, True, True, False]  # 0.3 x 765 and 0.8 x 840


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"tensioning": "mechanical"}, "l is missing"),
        ({"tensioning": "mechanical", "l": 6.5}, "a length in mm"),
        ({"dl_anchor": 2}, "electrothermal tensioning has no"),
        ({"sigma_p": 900}, "would break"),
        ({"eps_cs": 0.4}, "plain ratio"),
        ({"A_red": 1897}, "mm2"),
        ({"I_red": 111293}, "mm4"),
        ({"Ecm": 32.5}, "200 GPa is 200e3"),
        ({"n": 0}, "n >= 1"),
        ({"n": 2.5}, "whole number"),
        ({"sigma_p": 100, "M_ser": 0}, "leave no prestress"),
        ({"phi": [1, 2], "Ap": [1, 2, 3]}, "do not broadcast"),
        ({"steel": None}, "steel is missing"),
    ],
)
def test_dstu_refuses_bad_input(slab, change, message):
    with pytest.raises(InputError, match=message):
        dstu.prestress_losses(**{**slab, **change})


def test_snip_textbook_tie():
    """240 x 280 with a central tendon, whose first three losses are 45, 81.25 and 20 MPa."""
    given = {**SNIP_SLAB, "tensioning": "mechanical", "sigma_p": 650, "Ap": 923, "Rbp": 15}
    given |= {"l": 19e3, "e_op": 0, "A_red": 240 * 280, "I_red": 240 * 280**3 / 12}
    v = snip.prestress_losses(**given, dl_form=0, n=1).values
    assert (v["sigma_1"], v["sigma_2"], v["sigma_3"]) == pytest.approx((45, 81.25, 20))
    assert [round(v[key], 2) for key in ("sigma_6", "sigma_l1", "sigma_9")] == [
        15.68,
        161.93,
        56.98,
    ]
    assert round(v["sigma_l"], 1) == 253.9


def test_snip_gives_about_26_per_cent_for_the_papers_slab():
    assert round(100 * snip.prestress_losses(**SNIP_SLAB).share) == 26


def test_snip_at_high_compression_by_hand():
    given = {"Rs_ser": 1295, "Ep": 180e3, "wire": True, "concrete": "B45", "sigma_p": 1000}
    given |= {"tensioning": "mechanical", "Ap": 1200, "Rbp": 23, "heat_cured": False, "l": 20e3}
    given |= {"e_op": 0, "A_red": 50e3, "I_red": 2e8, "grip_diameter": 15, "theta_deg": 5}
    v = snip.prestress_losses(**given).values
    early = (0.22 / 1.295 - 0.1) * 1000 + 3.5 * 9 + 1000 * -math.expm1(-math.pi / 144) + 30
    fast = 40 * 0.8 + 85 * 1.1 * ((1000 - early) * 0.024 / 23 - 0.8)
    creep = 300 * ((1000 - early - fast) * 0.024 / 23 - 0.375)
    assert (v["sigma_6"], v["sigma_9"]) == pytest.approx((fast, creep))
    assert v["sigma_l"] == pytest.approx(early + fast + 60 + creep)


def test_snip_shrinkage_and_its_least_total():
    classes, cured = ["B35", "B40", "B45"], np.array([[True], [False]])
    given = {**SNIP_SLAB, "concrete": classes, "heat_cured": cured, "delta_T": 0, "Ap": 100}
    losses = snip.prestress_losses(**given)
    assert losses.values["sigma_8"].tolist() == [[35, 40, 50], [40, 50, 60]]
    assert losses.stress == pytest.approx(np.full((2, 3), 560))


def test_snip_limits_allow_for_the_tolerance():
    losses = snip.prestress_losses(**{**SNIP_SLAB, "sigma_p": [326, 327, 698, 699]})
    assert losses.met.tolist() == [False, True, True, False]  # p = 30 + 360 / 6 = 90 of 788


@pytest.mark.parametrize(("length", "mu"), [(40e3, 0.19), (6e3, 0.19), (20e3, 0.0), (20e3, 1e-9)])
def test_the_anchors_set_is_the_tendons_shortening(length, mu):
    x = np.linspace(0, length, 20001)
    given = {"P0": 840e3, "l": length, "mu": mu, "k": 7.5e-6, "theta_deg": 12, "dl_anchor": 6}
    force = ec2.tendon_force(**given, x=x, Ap=600, Ep=195e3)
    turn = math.radians(12) + 7.5e-6 * length
    assert force.friction_loss[-1] == pytest.approx(840e3 * -math.expm1(-mu * turn), abs=1e-6)
    assert trapezoid(force.set_loss, x) / (600 * 195e3) == pytest.approx(6, rel=1e-6)
    slipped = x < force.l_set  # there friction acts the other way
    rise = np.log(force.P[slipped] / force.P[0])
    assert rise == pytest.approx(mu * turn * x[slipped] / length, abs=1e-12)
    assert np.all(force.set_loss[x > force.l_set + 1] == 0)


def test_ec2_post_tensioning_by_hand():
    losses = ec2.prestress_losses(**{**POST, **RECTANGLE, "dl_anchor": 0})
    P = 840e3 * math.exp(-0.19 * (math.radians(6) + 0.1125))
    P -= 600 * 195 / 35 / 3 * (P / 180e3 + (P * 200 - 50e6) * 200 / 5.4e9)
    stress = P / 600 + 195 / 35 * 100e6 * 200 / 5.4e9
    mu = stress / 1860
    relaxed = stress * 0.66 * 2.5 * math.exp(9.1 * mu) * 500 ** (0.75 * (1 - mu)) * 1e-5
    sustained = P / 180e3 + (P * 200 - 150e6) * 200 / 5.4e9
    later = 78 + 0.8 * relaxed + 195 / 35 * 2 * sustained
    later /= 1 + 195 / 35 / 300 * (1 + 180e3 * 200**2 / 5.4e9) * 2.6
    final = P - 600 * later
    assert (losses.P_transfer, losses.later_loss, losses.P) == pytest.approx((P, later, final))
    assert (losses.P_k_sup, losses.P_k_inf) == pytest.approx((1.1 * final, 0.9 * final))


def test_ec2_pre_tensioning_before_release():
    losses = ec2.prestress_losses(**PRE, **RECTANGLE, mu=0.1, theta_deg=4)
    stress = 1400 * math.exp(-0.1 * math.radians(4)) - 19.5
    relaxed = ec2.relaxation(sigma_pi=stress, fpk=1860, relaxation_class=2, hours=72).dsigma_pr
    assert losses.stress_release == pytest.approx(stress - relaxed - 0.5 * 195e3 * 1e-5 * 40)
    assert losses.P_k_inf == pytest.approx(0.95 * losses.P)


def test_the_compression_at_transfer_is_checked_at_the_face(prestressed):
    """At the tendons it is about 8 MPa, which 0.6 x 15 would allow."""
    losses = ec2.prestress_losses_of(prestressed(0.0), [0], **PRE, fck_t=[15, 25])
    P = losses.P_transfer
    assert losses.values["sigma_c_face"] == pytest.approx(P / 180e3 + (200 * P - 50e6) / 18e6)
    assert losses.values["check_concrete"].tolist() == [False, True]
    with pytest.raises(fl.InputError, match="z_top"):
        ec2.prestress_losses(**PRE, **RECTANGLE, fck_t=25)


def test_the_prestrain_allows_for_a_lower_modulus_at_transfer(prestressed):
    losses = ec2.prestress_losses_of(prestressed(0.0), [0], **PRE, Ecm_t=27e3)
    state = losses.applied_to(prestressed(0.0), [0]).service(My=50e6, cracked=False, Ec=35e3)
    assert state.bar_stress[0] == pytest.approx(losses.stress)


def test_an_unbonded_tendon_is_not_put_into_a_section(prestressed):
    losses = ec2.prestress_losses(**{**POST, "tensioning": "unbonded"}, **RECTANGLE)
    with pytest.raises(fl.InputError, match="bonded"):
        losses.applied_to(prestressed(0.0), [0])


@pytest.mark.parametrize("given", [PRE, POST])
def test_the_prestrain_gives_a_section_the_forces_found(prestressed, given):
    """The section solver finds the elastic shortening for itself, so it is counted once."""
    bare = prestressed(0.0)
    losses = ec2.prestress_losses_of(bare, [0], **given)
    assert pytest.approx(ec2.prestress_losses(**given, **RECTANGLE).P) == losses.P
    for at_transfer, stress in ((True, losses.stress_transfer), (False, losses.stress)):
        section = losses.applied_to(bare, [0], at_transfer=at_transfer)
        assert section.service(My=50e6, cracked=False, Ec=35e3).bar_stress[0] == pytest.approx(
            stress
        )


def test_a_section_supplies_its_transformed_properties(prestressed, slab):
    extra = 195e3 / 32500 * 600
    area = 180e3 + extra
    e = 200 * 180e3 / area
    by_hand = {"A_red": area, "e_op": e, "I_red": 5.4e9 + 180e3 * (200 - e) ** 2 + extra * e**2}
    given = {k: v for k, v in slab.items() if k not in {*by_hand, *RECTANGLE, "y"}}
    found = dstu.prestress_losses_of(prestressed(0.0), [0], **given)
    assert pytest.approx(dstu.prestress_losses(**given, **by_hand, **RECTANGLE).P) == found.P
    given = {k: v for k, v in SNIP_SLAB.items() if k not in {*by_hand, "Ap"}}
    found = snip.prestress_losses_of(prestressed(0.0), [0], **given)
    assert pytest.approx(snip.prestress_losses(**given, **by_hand, Ap=600, Ep=195e3).P) == found.P


def test_a_section_that_the_formulas_do_not_fit_is_refused(prestressed, steel):
    aside = prestressed(0.0, fl.Bar(y=100, z=100, area=300, law=steel))
    for tendons, message in (([1], "about z too"), ([0, 1], "moduli differ"), ([2], "from 0 to 1")):
        with pytest.raises(InputError, match=message):
            ec2.prestress_losses_of(aside, tendons, **PRE)
    with pytest.raises(InputError, match="the section supplies this"):
        ec2.prestress_losses_of(prestressed(), [0], **PRE, Ap=5)
    with pytest.raises(InputError, match="another area"):
        ec2.prestress_losses(**PRE, **RECTANGLE).applied_to(aside, [1])


def test_ec2_refuses_what_does_not_apply():
    for given, message in (
        ({**PRE, "n": 2}, "does not apply"),
        ({**POST, "delta_T": 20}, "does not apply"),
        ({**POST, "k": 0.005}, "5e-6"),
        ({**POST, "x": 40e3}, "x <= l"),
        ({**PRE, "hours_to_release": None}, "hours_to_release is missing"),
    ):
        with pytest.raises(InputError, match=message):
            ec2.prestress_losses(**given, **RECTANGLE)


def test_creep_and_shrinkage_bring_their_steps():
    ageing = {"concrete": "C40/50", "RH": 50, "h0": 200}
    creep, shrinkage = ec2.creep(**ageing, t0=7), ec2.shrinkage(**ageing, ts=3, t0=7)
    losses = ec2.prestress_losses(**{**PRE, "phi": creep, "eps_cs": shrinkage}, **RECTANGLE)
    plain = {**PRE, "phi": creep.phi, "eps_cs": shrinkage.eps_cs}
    assert losses.P == ec2.prestress_losses(**plain, **RECTANGLE).P
    assert losses.steps["beta_H"] == creep.steps["beta_H"]
    with pytest.raises(InputError, match="must be a number or a Creep"):
        ec2.prestress_losses(**{**PRE, "phi": shrinkage}, **RECTANGLE)


def test_the_items_sum_to_the_whole_and_compare(slab):
    results = [
        dstu.prestress_losses(**slab),
        snip.prestress_losses(**SNIP_SLAB),
        snip.prestress_losses(**{**SNIP_SLAB, "delta_T": 0, "Ap": 100}),
        ec2.prestress_losses(**PRE, **RECTANGLE),
        ec2.prestress_losses(**POST, **RECTANGLE),
    ]
    for losses in results:
        assert sum(item.value for item in losses.items) == pytest.approx(losses.P0 - losses.P)
        assert losses.first + losses.second == pytest.approx(losses.P0 - losses.P)
    both = norms.compare(*results[:2])
    assert both.names == ("DSTU B V.2.6-156", "SNiP 2.03.01-84")
    assert sum(effect[1] for effect in both.effects.values()) == pytest.approx(
        results[0].P - results[1].P
    )
    assert both.decisive == ("", "shrinkage")  # 60.5 against 31.7 kN
    assert "force after all losses, N" in both.to_text()
