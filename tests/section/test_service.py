"""Service states against the closed forms of elastic theory."""

import numpy as np
import pytest
from scipy.optimize import brentq

import ferrolith as fl
from ferrolith import laws, shapes
from tests.specimens import CONCRETE, POLYNOMIAL, beam, l_section, prestressed


@pytest.mark.parametrize("creep", [0, 2])
def test_cracked_stresses_and_properties(creep):
    n = 200 / 30 * (1 + creep)
    rho = n * 1257 / (300 * 450)
    x = 450 * (np.sqrt(rho**2 + 2 * rho) - rho)
    inertia = 300 * x**3 / 3 + n * 1257 * (450 - x) ** 2
    state = beam().service(My=1e8, Ec=30e3, creep=creep)
    assert state.neutral_axis_depth == pytest.approx(x)
    assert state.bar_stress[0] == pytest.approx(n * 1e8 * (450 - x) / inertia)
    assert state.region_stress[0] == pytest.approx([-1e8 * x / inertia, 0])
    cracked = state.properties()
    assert (cracked.area, cracked.z, cracked.Iy) == pytest.approx(
        (300 * x + n * 1257, 500 - x, inertia)
    )


def test_cracked_stresses_with_an_axial_force():
    n, N, M = 200 / 30, -2e5, 1.2e8

    def per_unit_stress(x):
        concrete, bar = 150 * x, n * 1257 * (450 - x) / x
        return bar - concrete, concrete * (250 - x / 3) + bar * 200

    x = brentq(lambda x: per_unit_stress(x)[0] * M - per_unit_stress(x)[1] * N, 1, 450)
    state = beam().service(N, M, Ec=30e3)
    assert state.region_stress[0, 0] == pytest.approx(-M / per_unit_stress(x)[1])


def test_uncracked_stresses_decompression_and_cracking_with_prestress_and_n():
    Ec, N, P = 33e3, -1e5, 600 * 195e3 * 0.005
    areas, levels = np.array([18e4, 600 * 195 / 33, 226 * 200 / 33]), np.array([300, 100, 560])
    area, z = areas.sum(), areas @ levels / areas.sum()
    inertia = 300 * 600**3 / 12 + areas @ (levels - z) ** 2

    def stress(M, at):
        return (N - P) / area - (M + N * (z - 300) - P * (z - 100)) * (at - z) / inertia

    section = prestressed()
    state = section.service(N, 2e8, cracked=False, Ec=Ec)
    assert state.region_stress[0] == pytest.approx([stress(2e8, 600), stress(2e8, 0)])
    assert stress(section.decompression_moment(N, Ec=Ec).My, 0) == pytest.approx(0, abs=1e-8)
    assert stress(section.cracking_moment(3.2, N=N, Ec=Ec).My, 0) == pytest.approx(3.2)
    assert stress(section.cracking_moment(3.2, N=N, direction=180, Ec=Ec).My, 600) == pytest.approx(
        3.2
    )


def test_fct_decides_for_each_case_whether_it_is_cracked():
    section = beam()
    M = section.cracking_moment(2.9, N=-1e5, Ec=33e3).My * np.array([0.999, 1.001])
    stress = section.service(-1e5, M, fct=2.9, Ec=33e3).bar_stress[:, 0]
    assert stress[0] == pytest.approx(
        section.service(-1e5, M[0], cracked=False, Ec=33e3).bar_stress[0]
    )
    assert stress[1] == pytest.approx(section.service(-1e5, M[1], Ec=33e3).bar_stress[0])


@pytest.mark.parametrize("direction", [0, 50, 200])
def test_biaxial_cracking_moments(direction):
    plain = fl.Section([fl.Region(shapes.circle(d=500), CONCRETE)])
    assert pytest.approx(3 * np.pi * 500**3 / 32) == plain.cracking_moment(3, direction=direction).M
    found = l_section().cracking_moment(3, N=-1e5, direction=direction)
    state = l_section().service(-1e5, found.My, found.Mz, cracked=False)
    assert state.region_stress[0, 1] == pytest.approx(3)
    assert found.Mz == pytest.approx(found.M * np.sin(np.radians(direction)), abs=1)


def test_shrinkage_against_symmetric_bars():
    state = beam(top=1257).service(cracked=False, Ec=30e3, creep=2, shrinkage=4e-4)
    concrete, steel = 1e4 * 15e4, 2e5 * 2514
    strain = -4e-4 * concrete / (concrete + steel)
    assert state.bar_stress == pytest.approx(2e5 * strain)
    assert state.region_stress[0] == pytest.approx(1e4 * (strain + 4e-4))


def test_service_bars_still_yield():
    assert beam().service(My=[2.3e8, 2.6e8], Ec=30e3).ok.tolist() == [True, False]
    assert beam().service(My=2.3e8, Ec=30e3).bar_stress[0] == 435


def test_the_secant_matrix_gives_the_forces_and_is_the_integral_of_stress_over_strain():
    state = l_section(POLYNOMIAL).capacity(-4e5, direction=20)
    forces = state.secant @ [state.eps0, state.kappa_y, state.kappa_z]
    assert forces == pytest.approx([state.N, state.My, state.Mz], rel=1e-9)
    bilinear = laws.Bilinear(fc=30, eps_c=0.001, eps_cu=0.0035)
    # 100 mm are elastic, and over 150 mm the modulus falls as fc / strain.
    expected = 300 * 30e3 * 100 * (1 + np.log(2.5))
    assert beam(bilinear, bottom=0).forces(0, 1e-5).secant[0, 0] == pytest.approx(
        expected, rel=1e-10
    )


def test_bad_service_input():
    with pytest.raises(fl.BeyondCapacityError, match="whatever the moment"):
        beam().cracking_moment(2.9, N=1e6)
    with pytest.raises(fl.InputError, match="magnitude"):
        beam().service(shrinkage=-4e-4)
    with pytest.raises(fl.InputError, match="only one"):
        beam().service(cracked=True, fct=3)
    with pytest.raises(fl.InputError, match=r"Ec = 33.*MPa"):
        beam().service(Ec=33)
