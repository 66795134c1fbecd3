"""Tensioning and stages, against closed forms."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

import ferrolith as fl
from tests.member.specimens import E0, EA, EA_C, EI, UNIFORM, D, L, Q, branch, ends, member

P = 1e6
GAIN = Q * L**3 / 12 * E0 / EI  # the stretch that UNIFORM asks of a straight tendon


def test_release_loses_the_elastic_shortening_over_a_transfer_length():
    result = member(branch(fl.Bond(G=5000))).solve([fl.Release(0, force=P)], cells=6000)
    rate = math.sqrt(5000 * D)
    expected = P / (EA * D) * (1 - np.cosh(rate * (result.x - 3000)) / np.cosh(rate * 3000))
    assert result.force[:, 0] == pytest.approx(expected, abs=1e-5 * P)
    assert result.at(0).slip == pytest.approx(P / (EA * rate), rel=1e-5)


@pytest.mark.parametrize("K", [math.inf, 1e6])
@pytest.mark.parametrize("end", ["left", "right", "both"])
def test_an_unbonded_tendon_from_jack_to_service(K, end):
    stages = [
        fl.Stage([fl.Jack(0, force=P, end=end), fl.SelfWeight()], name="jack"),
        fl.Stage([fl.LockOff(0, anchor_set=4)]),
        fl.Stage([fl.Loss(0, stress=80)]),
        fl.Stage(UNIFORM),
    ]
    result = member(branch(anchors=ends(K))).solve(stages)
    assert result.stage("jack").force == pytest.approx(P)
    camber = P * E0 * L**2 / (8 * EI) - 5 * 3.75 * L**4 / (384 * EI)
    assert result.stage(0).at(3000).deflection == pytest.approx(-camber, rel=1e-5)
    locked = P - (8 / (D * L) if end == "both" else 4 / (D * L + 1 / K))
    give = D * L + 2 / K
    expected = np.cumsum([locked, -80 / 200e3 * L / give, GAIN / give])
    assert [stage.at(1000).force[0] for stage in result.stages[1:]] == pytest.approx(
        expected, rel=1e-6
    )
    assert result.anchor_forces[0] == pytest.approx([expected[-1], -expected[-1]], rel=1e-6)


def test_friction_counts_curvature_kinks_and_wobble():
    draped = fl.Profile.parabolic([(0, 250), (1500, 100), (L, 250)])
    harped = fl.Profile.harped([(0, 250), (2000, 50), (4000, 50), (L, 250)])
    jack = fl.Jack(0, force=P, mu=0.2, wobble=1e-5)
    found = (
        member(branch(anchors=ends(), z=harped)).solve([jack]).at([0, 1000, 3000, L]).force[:, 0]
    )
    slant, kink = math.hypot(2000, 200), math.atan(0.1)
    turned = np.array([0, 0, kink, 2 * kink]) + 1e-5 * np.array(
        [0, slant / 2, slant + 1000, 2 * slant + 2000]
    )
    assert found == pytest.approx(P * np.exp(-0.2 * turned), rel=1e-6)
    result = member(branch(anchors=ends(), z=draped)).solve([jack.replace(wobble=0, end="both")])
    assert result.at([0, L]).force == pytest.approx(P, rel=1e-6)
    assert result.force.min() == pytest.approx(P * math.exp(-0.2 * math.atan(800 / L)), rel=2e-4)


def test_anchor_set_works_back_against_friction():
    length, rate = 30000, 0.2 * 2e-5
    tendon = branch(anchors=ends(length=length))
    stage = [fl.Jack(0, force=P, mu=0.2, wobble=2e-5), fl.LockOff(0, anchor_set=6)]
    result = member(tendon, length=length).solve(stage, cells=3000)
    # The area between the two force lines, times the flexibility, is the set.
    reach = brentq(lambda x: D * P * (1 - math.exp(-rate * x)) ** 2 / rate - 6, 0, length)
    assert reach < 0.8 * length
    mirrored = np.exp(-rate * np.maximum(result.x, 2 * reach - result.x))
    assert result.force[:, 0] == pytest.approx(P * mirrored, rel=3e-5)


def test_grout_changes_nothing_by_itself_and_bonds_the_tendon_for_later_loads():
    tendon = branch(fl.Bond(G=math.inf, stage="grout"), ends())
    stages = [
        fl.Stage(fl.Jack(0, force=P, mu=0.2, wobble=1e-5)),
        fl.Stage(name="grout"),
        fl.Stage(UNIFORM),
    ]
    jacked, grouted, loaded = member(tendon).solve(stages).stages
    assert grouted.force == pytest.approx(jacked.force, rel=1e-9)
    assert np.abs(grouted.bond_force).max() < 1e-4
    gain = (loaded.force - jacked.force)[:, 0]
    assert gain == pytest.approx(loaded.M * E0 / (EI * D), abs=1)
    assert loaded.slip == pytest.approx(jacked.slip)


def test_a_passive_anchor_parts_a_tendon_in_two():
    tendon = branch(anchors=[*ends(), fl.Anchor(x=2000)])
    stages = [fl.Stage([fl.Jack(0, force=P, end="both"), fl.LockOff(0, anchor_set=2)])]
    result = member(tendon).solve(stages)
    expected = P - 2 / (D * np.array([2000, 4000]))
    assert result.at([1000, 4000]).force[:, 0] == pytest.approx(expected, rel=1e-7)
    assert result.anchor_forces[0][2] == pytest.approx(expected[1] - expected[0], rel=1e-6)
    one_side = member(tendon).solve([fl.Jack(0, force=P)])
    assert one_side.at([1000, 4000]).force[:, 0] == pytest.approx([P, 0], abs=1e-3)


def test_jacking_a_second_tendon_shortens_the_first():
    tendon = branch(anchors=ends())
    result = member(tendon, tendon).solve([fl.Stage(fl.Jack(k, force=P)) for k in (0, 1)])
    assert result.at(3000).force == pytest.approx([P * (1 - (D - 1 / EA) / D), P])


def test_a_two_span_beam_against_load_balancing():
    """Each span's parabola lifts with 8 P f / l^2; f is its sag under its own chord."""
    span, sag = 30000, 250
    profile = fl.Profile.parabolic(
        zip(np.arange(5) * span / 2, [250, 75, 400, 75, 250], strict=True)
    )
    supports = [fl.Support(k * span) for k in range(3)]
    beam = member(
        branch(anchors=ends(length=2 * span), z=profile), length=2 * span, supports=supports
    )
    lift = 8 * P * sag / span**2
    alone = beam.solve([fl.Jack(0, force=P)])
    secondary = lift * span**2 / 8 - P * 150
    # Load balancing takes the cosine of the slope as 1; here it is 0.9993 at the least.
    assert pytest.approx(secondary, rel=7e-4) == alone.at(span).M
    assert alone.reactions.force == pytest.approx(np.array([1, -2, 1]) * secondary / span, rel=7e-4)
    balanced = beam.solve([fl.Jack(0, force=P), fl.UniformLoad(q=lift)])
    assert np.abs(balanced.deflection).max() < 7e-4 * np.abs(alone.deflection).max()
    assert balanced.eps_top == pytest.approx(-P / EA_C, rel=3e-3)


def test_a_plate_glued_under_load_takes_only_what_comes_later():
    plate = branch(fl.Bond(G=2000), z=-5, area=600, start=500, end=5500)
    later = [fl.PointLoad(P=3e4, x=2500)]
    stages = [fl.Stage([*UNIFORM, fl.Temperature(top=20)]), fl.Stage(later, name="glue")]
    result = member(plate.replace(stage="glue")).solve(stages)
    alone = member(plate).solve(later)
    assert not result.stage(0).force.any()
    assert result.force == pytest.approx(alone.force, abs=1e-4)
    total = alone.at(3000).deflection + 5 * Q * L**4 / (384 * EI)
    assert result.at(3000).deflection == pytest.approx(total, rel=1e-5)


def test_too_much_anchor_set_is_beyond_capacity():
    with pytest.raises(fl.BeyondCapacityError, match="anchor set takes all"):
        member(branch(anchors=ends())).solve([fl.Jack(0, force=1e5), fl.LockOff(0, anchor_set=6)])
