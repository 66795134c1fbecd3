"""Capacities, state curves and their key points, against closed forms and a plain search."""

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar

import ferrolith as fl
from ferrolith import laws
from tests.specimens import CONCRETE, POLYNOMIAL, STEEL, A, beam, column, prestressed

LINEAR = laws.Bilinear(fc=30, eps_c=0.001, eps_cu=0.0035)
CRACKING = LINEAR.replace(tension=laws.TensionLinear(fct=3))


def test_capacity_is_the_stress_block_of_the_parabola_rectangle():
    """The block fills 17/21 of fc b x, and acts 99/238 x from the face."""
    x = 1257 * 435 / (17 / 21 * 20 * 300)
    state = beam().capacity()
    assert state.My == pytest.approx(1257 * 435 * (450 - 99 / 238 * x), rel=1e-9)
    assert state.neutral_axis_depth == pytest.approx(x, rel=1e-9)
    assert state.bar_strain[0] == pytest.approx(0.0035 * (450 - x) / x, rel=1e-9)
    assert state.bar_stress[0] == 435
    assert (state.status, state.governs, state.form) == ("converged", "concrete strain", 2)


def test_cracking_and_first_yield_match_the_elastic_closed_forms():
    n, area = 200 / 30, 800
    z = (150e3 * 250 + n * area * 50) / (150e3 + n * area)
    inertia = 300 * 500**3 / 12 + 150e3 * (250 - z) ** 2 + n * area * (z - 50) ** 2
    assert beam(CRACKING, area).moment_curvature().cracking.My == pytest.approx(
        3 * inertia / z, rel=1e-8
    )

    rho = n * area / (300 * 450)
    x = 450 * (np.sqrt(rho**2 + 2 * rho) - rho)
    curve = beam(LINEAR, area).moment_curvature()
    assert curve.first_yield.My == pytest.approx(area * 435 * (450 - x / 3), rel=1e-8)
    assert not curve.cracking.ok
    assert np.isnan(curve.cracking.My)


def test_a_lightly_reinforced_beam_peaks_as_it_cracks():
    section = beam(CRACKING, bottom=100)
    curve = section.moment_curvature()
    assert curve.peak.governs == "peak"
    assert curve.peak.My == pytest.approx(curve.cracking.My, rel=1e-8)
    assert curve.ultimate.My < 0.6 * curve.peak.My
    assert section.solve(My=0.999 * curve.peak.My).eps_max < 1e-4


def test_solve_gives_the_uncracked_state_until_it_cracks_and_the_cracked_one_after():
    section = beam(CRACKING, bottom=600)
    cracking = section.moment_curvature().cracking
    below, above = (section.solve(My=share * cracking.My) for share in (0.999, 1.001))
    assert below.kappa_y == pytest.approx(0.999 * cracking.kappa_y)
    assert above.kappa_y > 2 * cracking.kappa_y


@pytest.mark.parametrize("N", [0, -4e5, -1.5e6])
def test_the_curve_against_a_search_on_the_face_strain(N):
    section = beam(POLYNOMIAL, top=400)

    def state(face):
        def at(kappa):
            return section.forces(250 * kappa - face, kappa)

        return at(brentq(lambda kappa: at(kappa).N - N, 0, 8e-5, xtol=1e-20))

    best = minimize_scalar(
        lambda e: -state(e * 1e-3).My, bounds=(1.7, 3.28), options={"xatol": 1e-9}
    )
    curve = section.moment_curvature(N, points=30)
    assert curve.peak.My == pytest.approx(-best.fun, rel=1e-8)
    assert curve.ultimate.My == pytest.approx(state(0.00328).My, rel=1e-8)
    assert curve.My[-1] == pytest.approx(curve.ultimate.My, rel=1e-9)
    assert curve.ultimate.My < curve.peak.My
    assert curve.My[0] == pytest.approx(0, abs=1)
    assert np.diff(curve.kappa) == pytest.approx(np.ptp(curve.kappa) / 29)
    assert curve.My[20] == pytest.approx(state(-curve.eps_min[20]).My, rel=1e-8)
    # Two states carry the last moment; solve gives the one on the rising branch.
    assert section.solve(N, curve.ultimate.My).kappa_y < curve.peak.kappa_y


@pytest.mark.parametrize(
    ("section", "limit", "strain"),
    [
        (beam(), "concrete strain", lambda c: c.eps_min[-1] / -0.0035),
        (beam(bottom=100), "bar strain", lambda c: c.bar_strain[-1, 0] / 0.045),
        (
            beam(bottom=200, steel=laws.LinearToRupture(E=5e4, fu=800)),
            "bar strain",
            lambda c: c.bar_stress[-1, 0] / 800,
        ),
        (prestressed(area=100), "bar strain", lambda c: c.bar_strain[-1, 0] / 0.03),
    ],
)
def test_the_last_point_is_on_the_limit(section, limit, strain):
    curve = section.moment_curvature(points=7)
    assert curve.ok.all()
    assert curve.governs[-1] == curve.ultimate.governs == limit
    assert strain(curve) == pytest.approx(1, rel=1e-9)
    assert section.at_curvature(curve.kappa[-1]).My == pytest.approx(curve.My[-1])


def test_a_high_axial_force_ends_the_curve_where_it_can_no_longer_be_held():
    section = column(POLYNOMIAL)
    end = section.moment_curvature(-3.1e6).ultimate
    assert end.governs == "instability"
    most = [
        -np.nanmin(section.forces(np.linspace(-3e-3, 0, 20001), share * end.kappa_y).N)
        for share in (0.999, 1.001)
    ]
    assert most[0] > 3.1e6 > most[1]


@pytest.mark.parametrize("e0", [0, 1, 10, 40, 200, -60, 2000])
def test_the_eccentric_curve_runs_through_the_peak_to_the_strain_limit(e0):
    curve = column(POLYNOMIAL).eccentric_curve(e0, eta=1.25, points=40)
    assert curve.ok.all()
    assert curve.My == pytest.approx(-1.25 * e0 * curve.N, abs=1)
    assert curve.eps_min[-1] == pytest.approx(-0.00328, rel=1e-9)
    assert curve.N.min() * (1 - 1e-9) >= curve.peak.N
    assert curve.N[0] == 0


def test_central_compression_peaks_where_the_steel_yields():
    x = 435 / 200e3 / 0.00169
    squash = 16e4 * 17 * sum(a * x**k for k, a in enumerate(A, 1)) + 4 * 800 * 435
    state = column(POLYNOMIAL, area=800).eccentric_capacity(0)
    assert (state.N, state.governs, state.form) == (pytest.approx(-squash, rel=1e-9), "peak", 1)
    assert state.neutral_axis_depth == np.inf


def test_the_limit_under_uniform_compression():
    section = column(CONCRETE.replace(eps_cu_uniform=0.002))
    assert pytest.approx(-(16e4 * 20 + 1256 * 400)) == section.eccentric_capacity(0).N
    assert section.eccentric_capacity(20).strain_at(z=400 * 4 / 7) == pytest.approx(-0.002)
    assert section.capacity().My == pytest.approx(column().capacity().My)


def test_curvatures_may_come_in_any_order_and_fail_on_their_own():
    section = beam(POLYNOMIAL, top=400)
    kappa = np.array([1.5e-5, 1e-6, 1, -2e-6, np.nan, 1.4e-5, 0, -1, 1.6e-5])
    curve = section.moment_curvature(-3e5, kappa=kappa)
    assert list(curve.status[[2, 4, 7]]) == ["beyond capacity", "invalid", "beyond capacity"]
    assert curve.ok.sum() == 6
    for k in np.flatnonzero(curve.ok):
        assert curve.My[k] == pytest.approx(section.at_curvature(kappa[k], N=-3e5).My, rel=1e-8)


@pytest.mark.parametrize("strips", [100, 1000, 10_000])
def test_a_very_wide_slab_is_as_strong_as_its_strips(strips):
    strip, slab = (beam(bottom=100.0 * n, b=500 * n).capacity() for n in (1, strips))
    assert (slab.My / strips, slab.governs) == (pytest.approx(strip.My, rel=1e-7), "bar strain")


def test_an_elastic_section_has_states_but_no_capacity():
    section = beam(laws.Elastic(E=30e3), bottom=0)
    state = section.solve(-3e5, 1e8, 2e7)
    expected = (-3e5 / 4.5e9, 1e8 / (30e3 * 3.125e9), 2e7 / (30e3 * 1.125e9))
    assert (state.eps0, state.kappa_y, state.kappa_z) == pytest.approx(expected, rel=1e-10)
    assert section.solve(My=1e-3).kappa_y == pytest.approx(1e-3 / (30e3 * 3.125e9), rel=1e-9, abs=0)
    with pytest.raises(fl.InputError, match="no capacity to find"):
        section.capacity()


def test_plain_concrete_carries_only_what_a_rigid_block_would():
    section = beam(bottom=0)
    x = 3e5 / (17 / 21 * 20 * 300)
    assert section.capacity(-3e5).My == pytest.approx(3e5 * (250 - 99 / 238 * x))
    assert section.capacity(0).My == pytest.approx(0, abs=1)
    assert section.utilisation([1e3, -1e3], [0, 3e5]).ratio.tolist() == [np.inf, np.inf]


def test_steel_with_no_strain_limit_gives_its_yield_force_in_tension():
    section = beam(top=1257, steel=STEEL.replace(eps_u=None))
    assert section.utilisation(2 * 1257 * 435).ratio == pytest.approx(1)


@pytest.mark.parametrize(
    ("ask", "message", "key", "value"),
    [
        (lambda s: s.solve(My=4e8), r"My = 400 kNm.*carries N = 0 kN, My = 220\.4", "My", 220.4e6),
        (lambda s: s.capacity(-5e6), r"N = -5000 kN.*N_min = -3546\.8", "N_min", -3546795),
        (lambda s: s.moment_curvature(1e6), r"N = 1000 kN.*N_max = 546\.79", "N_max", 546795),
        (lambda s: s.moment_curvature(-5e6, kappa=[1e-6]), "axial limits", "N_min", -3546795),
        (lambda s: s.at_curvature(1e-4), r"kappa = 0\.0001 /mm.*ends at", "kappa", 3.109e-5),
    ],
)
def test_a_single_failed_case_says_what_was_asked_and_what_there_is(ask, message, key, value):
    with pytest.raises(fl.BeyondCapacityError, match=message) as caught:
        ask(beam())
    assert caught.value.capacity[key] == pytest.approx(value, rel=1e-3)
