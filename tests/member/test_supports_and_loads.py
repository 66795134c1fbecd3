"""Against the textbook formulas for beams."""

import math

import numpy as np
import pytest

import ferrolith as fl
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

P, S = 1e4, fl.Support
SPRING = 48 * EI / L**3


# The supports, the loads, a place, the moment and EI times the deflection there, and the reactions.
@pytest.mark.parametrize(
    ("supports", "load", "x", "M", "deflection", "reactions"),
    [
        (
            None,
            fl.PointLoad(P=P, x=2000),
            2000,
            P * 4000 / 3,
            P * 2000**2 * 4000**2 / (3 * L),
            [P * 2 / 3, P / 3],
        ),
        (
            None,
            fl.TrapezoidalLoad(q_start=0, q_end=Q),
            3000,
            Q * L**2 / 16,
            5 * Q * L**4 / 768,
            [Q * L / 6, Q * L / 3],
        ),
        (
            None,
            fl.UniformLoad(q=Q, end=3000),
            3000,
            Q * L**2 / 16,
            5 * Q * L**4 / 768,
            [Q * L * 3 / 8, Q * L / 8],
        ),
        (None, fl.MomentLoad(M=1e7, x=0), 3000, 5e6, 1e7 * L**2 / 16, [-1e7 / L, 1e7 / L]),
        (None, fl.SelfWeight(), 3000, 3.75 * L**2 / 8, 5 * 3.75 * L**4 / 384, [11250, 11250]),
        (
            None,
            fl.MomentDiagram([(0, -1e7), (3000, 1.5e7), (L, -1e7)]),
            3000,
            1.5e7,
            2.5e7 * L**2 / 12 - 1e7 * L**2 / 8,
            [2.5e7 / 3000] * 2,
        ),
        ([S(0), S(4000)], fl.PointLoad(P=P, x=L), L, 0, P * 2000**2 * L / 3, [-P / 2, 1.5 * P]),
        ([S.fixed(0)], UNIFORM[0], L, 0, Q * L**4 / 8, [Q * L]),
        ([S.fixed(L)], fl.PointLoad(P=P, x=0), 0, 0, P * L**3 / 3, [P]),
        (
            [S(0, K=1e3, K_rotation=1e11)],
            fl.PointLoad(P=P, x=L),
            L,
            0,
            P * (L**3 / 3 + EI / 1e3 + EI * L**2 / 1e11),
            [P],
        ),
        (
            [S.fixed(0), S.fixed(L)],
            UNIFORM[0],
            3000,
            Q * L**2 / 24,
            Q * L**4 / 384,
            [Q * L / 2] * 2,
        ),
        (
            [S(L), S.fixed(0)],
            UNIFORM[0],
            3000,
            Q * L**2 / 16,
            Q * L**4 / 192,
            [Q * L * 3 / 8, Q * L * 5 / 8],
        ),
        (
            [S(0), S(3000), S(L)],
            UNIFORM[0],
            3000,
            -Q * 3000**2 / 8,
            0,
            np.array([3, 10, 3]) * Q * 3000 / 8,
        ),
        (
            [S(0), S(3000, K=SPRING), S(L)],
            fl.PointLoad(P=P, x=3000),
            3000,
            P * L / 8,
            P * L**3 / 96,
            [P / 4, P / 2, P / 4],
        ),
        (
            [S(x) for x in (0, 2000, 4000, L)],
            UNIFORM[0],
            2000,
            -Q * 2000**2 / 10,
            0,
            np.array([4, 11, 11, 4]) * Q * 200,
        ),
    ],
)
def test_beam_formulas(supports, load, x, M, deflection, reactions):
    result = member(supports=supports).solve([load], cells=3000)
    assert pytest.approx(M, rel=1e-5, abs=1e-3) == result.at(x).M
    assert result.at(x).deflection == pytest.approx(deflection / EI, rel=1e-5, abs=1e-9)
    assert result.reactions.force == pytest.approx(reactions, rel=1e-5)


def test_signs_of_shear_and_of_fixing_moments():
    result = member(supports=[S.fixed(0), S.fixed(L)]).solve(UNIFORM)
    assert result.reactions.moment == pytest.approx([-Q * L**2 / 12, Q * L**2 / 12], rel=1e-5)
    assert pytest.approx([Q * L / 2, -Q * L / 2]) == result.at([0, L]).V


def test_forty_spans_act_as_fixed_ones_in_the_middle():
    result = member(length=40 * L, supports=[S(k * L) for k in range(41)]).solve(
        UNIFORM, cells=20000
    )
    assert pytest.approx(-Q * L**2 / 12, rel=1e-5) == result.at(20 * L).M


def test_an_axial_load_is_shared_with_a_tie():
    result = member(branch(anchors=ends())).solve([fl.AxialLoad(N=-1e6)])
    assert result.force == pytest.approx(-1e6 / (EA_C * D))
    assert pytest.approx(-1e6) == result.N


def test_temperature():
    tied, warm = member(branch(anchors=ends())), [fl.Temperature(top=30, bottom=10)]
    free = tied.solve(warm)
    assert np.abs(free.force).max() < 1e-4
    assert np.abs(free.eps_top).max() < 1e-15
    assert free.at(3000).deflection == pytest.approx(-20e-5 / 500 * L**2 / 8)
    carbon = member(branch(anchors=ends(), alpha=0)).solve([fl.Temperature(top=30)])
    assert carbon.force == pytest.approx(30e-5 / D)
    held = [S(x, K_rotation=math.inf, K_axial=math.inf) for x in (0, L)]
    clamped = member(supports=held).solve(warm)
    assert pytest.approx(-EA_C * 20e-5) == clamped.N
    assert pytest.approx(EI * 20e-5 / 500) == clamped.M
    assert clamped.reactions.axial == pytest.approx([-EA_C * 20e-5, EA_C * 20e-5])


@pytest.mark.parametrize("deduct", [False, True])
def test_shrinkage_bends_a_beam_whether_its_bars_are_a_branch_or_in_the_section(deduct):
    stiffness = 1257 * (200e3 - 30e3 * deduct)
    # A bar that displaces concrete is one of their difference in modulus, and a force besides.
    pull = (200e3 * 1257 * 4e-4) / (1 + stiffness * (D - 1 / EA))
    section = plain(bars=fl.Bar(z=50, area=1257, law=STEEL)).replace(deduct_bars=deduct)
    beams = [member(section=section), *[member(branch(fl.Bond(G=math.inf)))] * (not deduct)]
    for beam in beams:
        at = beam.solve([fl.Shrinkage(strain=4e-4)]).at(3000)
        assert at.deflection == pytest.approx(pull * E0 / EI * L**2 / 8)
        assert at.eps_bottom == pytest.approx(pull * (1 / EA_C + E0 * 250 / EI))
