import math

import numpy as np
import pytest
from scipy.integrate import quad

import ferrolith as fl
from ferrolith import InputError, shapes
from ferrolith.norms import ec2

L = 6000
WHOLE = {"Ecm": 30e3, "fct_eff": 10}  # never cracks


def plain(concrete, h=500):
    return fl.Section([fl.Region(shapes.rectangle(b=300, h=h), concrete)])


@pytest.mark.parametrize(
    ("load", "times_EI"),
    [
        ({"q": 5}, 5 * 5 * L**4 / 384),
        ({"F": 2e4, "x_F": L / 2}, 2e4 * L**3 / 48),
        ({"M_left": -1e7, "M_right": -1e7}, -1e7 * L**2 / 8),
        ({"q": 5, "M_left": -5 * L**2 / 12, "M_right": -5 * L**2 / 12}, 5 * L**4 / 384),
        ({"My": lambda x: 1e7 * np.sin(np.pi * x / L)}, 1e7 * L**2 / math.pi**2),
        ({"q": 1, "support": "cantilever"}, L**4 / 8),
        ({"F": 5e3, "x_F": L / 2, "support": "cantilever"}, 5 * 5e3 * L**3 / 48),
        ({"M_right": -1e7, "support": "cantilever"}, 1e7 * L**2 / 2),
    ],
)
def test_elastic_beams(concrete, load, times_EI):
    found = ec2.deflection_of(plain(concrete), L, **load, **WHOLE, phi=1)
    assert found.deflection == pytest.approx(times_EI / (15e3 * 300 * 500**3 / 12), rel=1.1e-4)


@pytest.mark.parametrize(
    ("As", "q", "w"), [(603, 16, 9.93), (1257, 20, 8.03), (1257, 34, 16.01), (2454, 60, 18.05)]
)
def test_four_cracked_beams_computed_independently(concrete, steel, As, q, w):
    section = plain(concrete).replace(bars=fl.Bar(z=50, area=As, law=steel))
    found = ec2.deflection_of(section, L, q=q, Ecm=33e3, fct_eff=2.9, duration="short")
    assert round(found.deflection, 2) == w


def by_hand(phi):
    """The 300 x 500 beam with four 20 mm bars: its properties in both states."""
    As, ratio = 400 * math.pi, 200 / 33 * (1 + phi)
    z = (150e3 * 250 + ratio * As * 50) / (150e3 + ratio * As)
    I_I = 300 * 500**3 / 12 + 150e3 * (250 - z) ** 2 + ratio * As * (z - 50) ** 2
    x = max(np.roots([150, ratio * As, -ratio * As * 450]))
    I_II = 100 * x**3 + ratio * As * (450 - x) ** 2
    return {
        "I_I": I_I,
        "I_II": I_II,
        "S_I": As * (z - 50),
        "S_II": As * (450 - x),
        "M_cr": 2.9 * I_I / z,
    }


def test_creep_and_shrinkage_agree_with_quadrature(beam):
    p = by_hand(2)

    def curvature(x):
        M = 10 * x * (L - x)
        zeta = 1 - 0.5 * (p["M_cr"] / M) ** 2 if p["M_cr"] < M else 0
        whole, cracked = (
            (M + 4e-4 * 200e3 * p[f"S_{k}"]) / (11e3 * p[f"I_{k}"]) for k in ("I", "II")
        )
        return zeta * cracked + (1 - zeta) * whole

    cracks = (L - math.sqrt(L**2 - 0.4 * p["M_cr"])) / 2
    expected = quad(lambda x: x * curvature(x), 0, L / 2, points=[cracks])[0]
    given = {"Ecm": 33e3, "phi": 2, "eps_cs": 4e-4}
    found = ec2.deflection_of(beam(), L, q=20, fct_eff=2.9, **given)
    # The curvature jumps where cracking starts, which 201 stations place to within 15 mm.
    assert found.deflection == pytest.approx(expected, rel=2e-3)
    fine = ec2.deflection_of(beam(), L, q=20, fct_eff=2.9, **given, stations=20001)
    assert fine.deflection == pytest.approx(expected, rel=2e-5)
    assert found.steps["kappa"].value == pytest.approx(curvature(L / 2))
    numbers = ec2.curvature(M=10 * found.x * (L - found.x), **p, **given)
    assert ec2.deflection(kappa=numbers, span=L).profile == pytest.approx(found.profile)


def test_camber_grows_with_creep_and_loses_no_force(prestressed):
    force = 600 * prestressed().service(cracked=False, Ec=30e3).bar_stress[0]
    found = ec2.deflection_of(prestressed(), L, **WHOLE, phi=[0, 2], eps_cs=4e-4)
    camber = force * 200 * L**2 / (8 * 30e3 * 5.4e9)
    assert found.deflection == pytest.approx([-camber, -3 * camber])


def test_cracking_under_prestress_counts_from_decompression(prestressed):
    M_cr, M_dec = (prestressed().cracking_moment(fct, Ec=33e3).M for fct in (3, 0))
    found = ec2.curvature_of(prestressed(), My=320e6, Ecm=33e3, fct_eff=3)
    zeta = 1 - 0.5 * ((M_cr - M_dec) / (320e6 - M_dec)) ** 2
    whole, cracked = (prestressed().service(My=320e6, Ec=33e3, cracked=c) for c in (False, True))
    assert found.kappa == pytest.approx(zeta * cracked.kappa_y + (1 - zeta) * whole.kappa_y)
    I, II = whole.properties(), cracked.properties()
    given = {"P": 600 * 975, "e_I": I.z - 100, "e_II": II.z - 100, "I_I": I.Iy, "I_II": II.Iy}
    assert ec2.curvature(M=320e6, M_cr=M_cr, M_dec=M_dec, Ecm=33e3, **given).kappa == pytest.approx(
        found.kappa
    )


def test_a_double_pitched_beam(concrete):
    def depth(x):
        return 700 - 400 * abs(2 * x / L - 1)

    expected = quad(lambda x: x * 2.5 * x * (L - x) / (30e3 * 25 * depth(x) ** 3), 0, L / 2)[0]
    pairs = [(0, plain(concrete, 300)), (L / 2, plain(concrete, 700)), (L, plain(concrete, 300))]
    for section in (pairs, lambda x: plain(concrete, depth(x))):
        assert ec2.deflection_of(section, L, q=5, **WHOLE).deflection == pytest.approx(
            expected, rel=1e-4
        )


def test_a_batch_of_members(beam):
    heights, loads = np.array([[450], [550]]), np.array([10, 20, 200])
    given = {"concrete": "C30/37", "phi": 2, "eps_cs": 4e-4}
    found = ec2.deflection_of(beam(h=heights), L, q=loads, **given)
    assert found.profile.shape == (2, 3, 201)
    assert found.ok.tolist() == [[True, True, False]] * 2
    assert np.isnan(found.deflection[:, 2]).all()
    single = ec2.deflection_of(beam(h=550), L, q=20, **given)
    assert found.case(1, 1).profile == pytest.approx(single.profile)
    assert str(found.case(1, 1).steps["zeta"]) == str(single.steps["zeta"])
    with pytest.raises(fl.BeyondCapacityError):
        ec2.deflection_of(beam(), L, q=200, **given)


def test_the_check_and_the_precamber():
    given = {"kappa": [6e-6, 6e-6, 6e-6], "span": L}  # 27 mm against 24
    found = ec2.deflection(**given, precamber=[0, 5, 25])
    assert found.deflection == pytest.approx([27] * 3)
    assert found.met.tolist() == [False, True, False]
    assert ec2.deflection(**given, span_ratio=200).met is True
    uneven = ec2.deflection(kappa=[0, 2e-6, 6e-6, 0], x=[0, 1000, 3000, L], span=L)
    assert (uneven.deflection, uneven.position) == pytest.approx((6e-6 * L**2 / 12, 3000))


def test_bad_input_is_refused(beam, concrete):
    for section, given, message in (
        (beam(), {"F": 1e4}, "x_F must be given too"),
        (beam(), {"F": 1e4, "x_F": 7000}, "on the span"),
        (beam(), {"My": 1e7}, "function of x"),
        (beam(), {"support": "cantilever", "M_left": 1e6}, "reaction"),
        ([(0, beam()), (L, plain(concrete))], {}, "same outlines"),
        ([(0, beam()), (L / 2, beam())], {}, "from 0 to the span"),
        ("beam", {}, "must be a Section"),
    ):
        with pytest.raises(InputError, match=message):
            ec2.deflection_of(section, L, **given, **WHOLE)
    with pytest.raises(InputError, match="needs 3 stations"):
        ec2.deflection(kappa=1e-6, span=L)
    with pytest.raises(InputError, match="S_I is missing"):
        ec2.curvature(M=1e8, M_cr=5e7, I_I=3e9, I_II=1e9, Ecm=3e4, eps_cs=4e-4)
