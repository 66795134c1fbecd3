"""The linear compound bar against reference results and closed forms."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import quad

import ferrolith as fl
from ferrolith import laws
from tests.member.specimens import (
    E0,
    EA,
    EA_C,
    EI,
    STEEL,
    UNIFORM,
    D,
    L,
    Q,
    branch,
    ends,
    member,
    plain,
)

CASES = json.loads((Path(__file__).parents[1] / "reference/members.json").read_text())["cases"]


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("cells", [None, 2400])
def test_reference_results(name, cells):
    case, expected = CASES[name], CASES[name]["at_midspan"]
    branches = [
        branch(
            [fl.Bond(**z) for z in b["bond"]],
            [fl.Anchor(**a) for a in b["anchors"]],
            z=b["z"],
            area=b["area"],
            law=laws.Elastic(E=b["E"]),
        )
        for b in case["branches"]
    ]
    result = member(*branches).solve([fl.UniformLoad(q=case["q"])], cells=cells)
    assert result.at(3000).force == pytest.approx(expected["force"], rel=1e-5)
    assert result.at(0).slip == pytest.approx(expected["slip_at_0"], rel=1e-5)
    assert result.at(3000).deflection == pytest.approx(expected["deflection"], rel=1e-5)


def hyperbolic(x, G, K):
    """The force and slip from N'' = G (D N - M e / EI), with N = K s at the left end."""
    rate, c = math.sqrt(G * D), E0 / (EI * D)
    half = rate * L / 2
    force0, slip0 = -c * Q / rate**2, c * Q * L / 2 / G
    if math.inf == K:
        A = slip0 * G / (rate * math.tanh(half))
    else:
        A = (K * slip0 - force0) / (1 + K * rate * math.tanh(half) / G)
    near, far = np.exp(-rate * x), np.exp(-rate * (L - x))
    A /= 1 + math.exp(-2 * half)
    force = c * Q * (x * (L - x) / 2 - 1 / rate**2) + A * (near + far)
    return force, (c * Q * (L / 2 - x) + A * rate * (far - near)) / G


@pytest.mark.parametrize("K", [0, 2e5, math.inf], ids=["free", "flexible", "rigid"])
@pytest.mark.parametrize("G", [20, 500, 1e5, 1e9])
def test_the_three_end_conditions_on_the_default_mesh(G, K):
    result = member(branch(fl.Bond(G=G), ends(K), perimeter=250)).solve(UNIFORM)
    force, slip = hyperbolic(result.x, G, K)
    assert np.abs(result.force[:, 0] - force).max() < 3e-5 * force.max()
    assert np.abs(result.slip[:, 0] - slip).max() < 3e-5 * slip.max()
    assert np.abs(result.bond_stress[:, 0] - G * slip / 250).max() < 3e-5 * G * slip.max() / 250
    assert result.anchor_forces[0] == pytest.approx([force[0], -force[-1]], abs=3e-5 * force.max())


def test_convergence_is_of_second_order():
    beam = member(branch(fl.Bond(G=500), ends(2e5)))
    force, slip = hyperbolic(np.array([3000.0, 0]), 500, 2e5)
    results = [beam.solve(UNIFORM, cells=cells) for cells in (50, 100, 200, 400)]
    errors = np.array(
        [[r.at(3000).force[0] - force[0], r.at(0).slip[0] - slip[1]] for r in results]
    )
    assert errors[:-1] / errors[1:] == pytest.approx(4, rel=0.02)


@pytest.mark.parametrize("places", [[0, 6000], [0, 2200, 6000], [500, 2000, 4000, 5800]])
def test_one_two_and_three_unbonded_lengths(places):
    """In each length, slip out less slip in = D l N - integral of M e / EI."""
    K = np.array([2e5, 1e5, 3e5, 1.5e5])[: len(places)]
    matrix = np.diag(D * np.diff(places) + 1 / K[:-1] + 1 / K[1:])
    matrix -= np.diag(1 / K[1:-1], 1) + np.diag(1 / K[1:-1], -1)
    x = np.array(places, dtype=float)
    expected = np.linalg.solve(matrix, np.diff(Q * (L * x**2 / 4 - x**3 / 6)) * E0 / EI)
    anchors = [fl.Anchor(x=at, K=k) for at, k in zip(places, K, strict=True)]
    result = member(branch(anchors=anchors)).solve(UNIFORM, cells=3000)
    assert result.at((x[:-1] + x[1:]) / 2).force[:, 0] == pytest.approx(expected, rel=1e-6)
    assert result.anchor_forces[0] == pytest.approx(
        np.diff(expected, prepend=0, append=0), rel=1e-5
    )
    assert result.at(x[:-1]).force[:, 0] == pytest.approx(expected, rel=1e-6)


def test_stiffer_bond_tends_to_the_transformed_section_without_oscillation():
    G = np.array([0, *10.0 ** np.arange(-3, 13), 1e90, math.inf])
    result = member(branch(fl.Bond(G=G), [fl.Anchor(x=0, K=1)])).solve(UNIFORM, cells=200)
    force = result.force[..., 0]
    assert (np.diff(force[:, 1:-1], 2) < 1e-6).all()  # concave, as the moment is
    assert (np.diff(force[:, 100]) > -1e-6).all()
    assert np.abs(force[0]).max() < 1e-6
    assert force[-3:, 100] == pytest.approx(Q * L**2 / 8 * E0 / (EI * D), rel=1e-4)
    inertia = plain(bars=fl.Bar(z=50, area=1257, law=STEEL)).transformed().Iy
    assert result.at(3000).deflection[-3:] == pytest.approx(
        5 * Q * L**4 / (384 * 30e3 * inertia), rel=1e-4
    )
    assert not result.slip[-1].any()
    assert result.at(1500).bond_force[-1] == pytest.approx(Q * L / 4 * E0 / (EI * D), rel=1e-6)


def test_many_anchors_tend_to_distributed_bond():
    errors = []
    for n in (5, 15, 45, 135):
        anchors = [fl.Anchor(x=(k + 0.5) * L / n, K=500 * L / n) for k in range(n)]
        found = member(branch(anchors=anchors)).solve(UNIFORM).at(3000 - L / n / 2).force[0]
        errors.append(abs(found / hyperbolic(3000 - L / n / 2, 500, 0)[0] - 1))
    assert errors == sorted(errors, reverse=True)
    assert errors[-1] < 1e-4


def test_a_spread_anchor_and_a_web_in_series_are_bond_of_the_stiffness_they_imply():
    zones = [fl.Bond(G=500, end=400), fl.Bond(G=500, start=5600)]
    expected = member(branch(zones)).solve(UNIFORM).at(3000).force[0]
    spread = member(branch(anchors=[fl.Anchor(x=x, K=2e5, length=400) for x in (0, 5800)])).solve(
        UNIFORM
    )
    assert spread.anchor_forces[0] == pytest.approx([expected, -expected], rel=1e-8)
    for G, G_web in ((750, 1500), (math.inf, 500)):
        series = member(branch([zone.replace(G=G, G_web=G_web) for zone in zones]))
        assert series.solve(UNIFORM).at(3000).force[0] == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("count", [2, 3, 4, 16, 40])
def test_a_branch_split_in_many_acts_as_one(count):
    part = branch(fl.Bond(G=500 / count), ends(2e5 / count), area=1257 / count)
    force = member(*[part] * count).solve(UNIFORM).at(3000).force
    assert force == pytest.approx(hyperbolic(3000, 500, 2e5)[0] / count, rel=1e-5)


def test_branches_of_their_own_extent_lap_and_vanish_beyond_their_ends():
    left, right = branch(fl.Bond(G=math.inf), end=3500), branch(fl.Bond(G=math.inf), start=2500)
    result = member(left, right).solve(UNIFORM)
    M = Q * np.array([1000 * 5000, 3000 * 3000]) / 2
    alone, lapped = M[0] * E0 / (EI * D), M[1] * E0 / (EI * (D - 0.5 / EA)) / 2
    expected = [[alone, 0], [lapped, lapped], [0, alone]]
    assert result.at([1000, 3000, 5000]).force == pytest.approx(np.array(expected), rel=1e-5)


def test_a_harped_tie_by_virtual_work():
    profile = fl.Profile.harped([(0, 250), (3000, -150), (6000, 250)])
    cos = 3000 / math.hypot(3000, 400)
    flexibility = L / (EA * cos) + cos**2 * L * (1 / EA_C + 400**2 / (3 * EI))
    force = member(branch(anchors=ends(), z=profile)).solve([fl.PointLoad(P=1e5, x=3000)]).force
    assert force == pytest.approx(cos * 400 * 1e5 * L**2 / (12 * EI) / flexibility, rel=1e-5)


def test_a_pitched_beam_under_its_own_weight():
    def height(x):
        return 400 + 400 * min(x, L - x) / 3000

    def moment(x):
        x = min(x, L - x)
        return 300 * 25e-6 * (600 * 3000 * x - 200 * x**2 - 400 * x**3 / 18000)

    def bending(x):
        return 30e3 * 300 * height(x) ** 3 / 12

    def integral(f):
        return 2 * quad(f, 0, 3000)[0]

    sections = [(x, plain(h=height(x))) for x in (0, 3000, 6000)]
    bare = member(section=sections).solve([fl.SelfWeight()])
    assert bare.at(3000).deflection == pytest.approx(
        integral(lambda x: moment(x) * x / 2 / bending(x)), rel=1e-5
    )
    assert bare.reactions.force == pytest.approx(300 * 25e-6 * 600 * 3000)
    pull = integral(lambda x: moment(x) * (height(x) / 2 - 50) / bending(x))
    give = integral(
        lambda x: 1 / EA + 1 / (9e6 * height(x)) + (height(x) / 2 - 50) ** 2 / bending(x)
    )
    tied = member(branch(anchors=ends()), section=sections).solve([fl.SelfWeight()])
    assert tied.force == pytest.approx(pull / give, rel=1e-5)


def test_a_step_in_the_section():
    sections = [(3000, plain()), (3000, plain(laws.Elastic(E=60e3)))]
    result = member(section=sections).solve([fl.PointLoad(P=1e4, x=3000)])
    assert result.at(3000).deflection == pytest.approx(0.75 * 1e4 * L**3 / (48 * EI), rel=1e-5)


def test_face_strains_tension_depth_and_the_papers_checks():
    """Equations (50) to (54)."""
    result = member(
        branch(anchors=ends(2e5), law=laws.ElasticPlastic(E=2e5, fy=20, eps_u=0.01))
    ).solve(UNIFORM)
    N, at = 20339.154, result.at(3000)
    kappa = (Q * L**2 / 8 - N * E0) / EI
    bottom, top = 250 * kappa - N / EA_C, -250 * kappa - N / EA_C
    assert (at.kappa, at.eps_bottom, at.eps_top) == pytest.approx((kappa, bottom, top), rel=1e-5)
    assert at.tension_depth == pytest.approx(250 - N / (EA_C * kappa), rel=1e-5)
    checks = result.checks(
        eps_tu=bottom * np.array([0.99, 1.01]), fc=-top * 30e3 * np.array([1.01, 0.99]), Ec=30e3
    )
    assert (list(checks.uncracked), list(checks.elastic)) == ([False, True], [True, False])
    assert checks.branch_ratio == pytest.approx(N / 1257 / 20, rel=1e-5)
