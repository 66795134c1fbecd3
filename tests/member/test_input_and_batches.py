import math
import pickle
import re

import numpy as np
import pytest

import ferrolith as fl
from ferrolith import laws, shapes
from tests.member.specimens import UNIFORM, L, branch, ends, member, plain
from tests.specimens import CONCRETE, STEEL

BONDED, TENDON = branch(fl.Bond(G=500)), branch(anchors=ends(), law=STEEL)
JACK = fl.Jack(0, force=1e5)
CRACKING = fl.Cracking(fct=2.9)


def varied(length, G, area, h, q, **options):
    bars = branch(fl.Bond(G=G, end=length / 2), fl.Anchor(x=length, K=2e5), area=area)
    return member(bars, section=plain(h=h), length=length).solve([fl.UniformLoad(q=q)], **options)


@pytest.mark.parametrize("options", [{}, {"cells": 100, "cracking": CRACKING}])
def test_a_batch_has_the_same_bits_as_single_calls_on_any_number_of_threads(options):
    length, G = np.array([4000, 6000])[:, None], np.array([50, 500, 5e4])
    area, h, q = np.array([900, 1200, 1500]), np.array([450, 500])[:, None], np.array([15, 20, 25])
    batch = varied(length, G, area, h, q, threads=2, **options)
    assert batch == varied(length, G, area, h, q, threads=1, **options)
    assert batch.ok.shape == (2, 3)
    for i, j in np.ndindex(2, 3):
        one = varied(length[i, 0], G[j], area[j], h[i, 0], q[j], **options)
        np.testing.assert_array_equal(batch.stress[i, j, : len(one.x)], one.stress)
        assert batch.at(length / 3).deflection[i, j] == one.at(length[i, 0] / 3).deflection
        assert batch.at(length).force[i, j] == one.at(length[i, 0]).force
        assert batch.anchor_forces[0][i, j] == one.anchor_forces[0]
        assert batch.cracks.count[i, j] == one.cracks.count


def test_empty_and_wholly_failed_batches():
    assert member(BONDED).solve([fl.UniformLoad(q=np.empty(0))]).at(100).force.shape == (0, 1)
    weak = member(branch(anchors=[fl.Anchor(x=0, strength=1e3), fl.Anchor(x=L)]))
    result = weak.solve([fl.Stage([fl.UniformLoad(q=[20, 30])]), fl.Stage()])
    assert list(result.governs) == ["anchor"] * 2
    assert np.isnan(
        [result.at(1).M, result.reactions.force[:, 0], result.anchor_forces[0][:, 0]]
    ).all()
    assert not result.checks(eps_tu=1e-4, fc=20, Ec=3e4).uncracked.any()
    assert result.stage(0).load_factor * [20, 30] == pytest.approx(20 * 1e3 / 26600, rel=0.1)


def test_inputs_and_results_pickle_and_are_read_only():
    beam = member(
        branch(fl.Bond(law=laws.BondModelCode2010(diameter=20, fcm=30)), law=STEEL),
        section=plain(CONCRETE),
    )
    path = beam.to_failure(UNIFORM, after=[fl.SelfWeight()], cracking=CRACKING, cells=60)
    values = [
        beam,
        path,
        path.peak.cracks,
        path.peak.at(10),
        fl.Stage([JACK]),
        fl.Profile.harped([(0, 0), (9, 1)]),
    ]
    assert pickle.loads(pickle.dumps(values, protocol=4)) == values
    for array in (path.load_factor, path.peak.force, path.peak.cracks.width):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: member(branch()), r"branches\[0\].*held nowhere"),
        (
            lambda: member(BONDED, branch(fl.Bond(G=[1, 0]))),
            r"branches\[1\].*index \[1\].*held nowhere",
        ),
        (
            lambda: member(branch(anchors=fl.Anchor(x=6500))),
            r"x = 6500.*anchors\[0\] is off the member",
        ),
        (lambda: member(branch(anchors=fl.Anchor(x=100), start=500)), "off the branch"),
        (
            lambda: member(branch(anchors=[fl.Anchor(x=9), fl.Anchor(x=9)])),
            "two anchors are at one place",
        ),
        (
            lambda: member(branch([fl.Bond(G=1, end=3000), fl.Bond(G=1, start=2000)])),
            r"1000: bond\[0\] and bond\[1\] overlap",
        ),
        (lambda: member(branch(fl.Bond(G=1, start=3000, end=2000))), "must end after it starts"),
        (lambda: fl.Bond(G=-5), "G = -5.*negative"),
        (lambda: fl.Bond(G=math.nan), "G = nan"),
        (lambda: fl.Anchor(x=0, K=-1), "K = -1.*negative"),
        (lambda: fl.Anchor(x=0, length=100), "finite K"),
        (lambda: fl.Support(0, K=-1), "K = -1"),
        (lambda: member(supports=[fl.Support(0)]), "mechanism"),
        (lambda: member(supports=[]), "mechanism"),
        (
            lambda: member(supports=[fl.Support(0), fl.Support(L, K=[1, 0])]),
            r"index \[1\].*mechanism",
        ),
        (lambda: member(supports=[fl.Support(5), fl.Support(5)]), "at one place"),
        (lambda: member(length=-1), "length = -1"),
        (
            lambda: member(section=[(0, plain()), (L, plain(CONCRETE))]),
            "more than their dimensions",
        ),
        (lambda: member(section=shapes.circle(d=100)), "must be a Section"),
        (lambda: fl.Profile.parabolic([(0, 0), (5, 1)]), "3, 5, 7"),
        (lambda: fl.Profile.harped([(0, 0), (6, 250)]), "steeper"),
        (
            lambda: branch(fl.Bond(law=laws.BondTable(slip=[1], stress=[5]))),
            "diameter or perimeter",
        ),
        (lambda: laws.BondBilinear(tau_max=5, slip_peak=0.1, Gf=0.1), "Gf must exceed"),
        (lambda: fl.SelfWeight(unit_weight=25), "25e-6"),
        (
            lambda: member().solve([fl.PointLoad(P=1, x=7000)]),
            r"loads\[0\].*x = 7000.*off the member",
        ),
        (lambda: member().solve([20]), r"loads\[0\] = 20"),
        (lambda: member().solve([fl.Stage(), *UNIFORM]), "mixes loads and stages"),
        (
            lambda: member(length=[1e3, 2e3]).solve([fl.UniformLoad(q=[1, 2, 3])]),
            "do not broadcast",
        ),
        (lambda: member().solve(UNIFORM, cells=10**7 + 1), "cells = 10000001.*10000000"),
        (lambda: member().solve([fl.UniformLoad(q=np.ones(10**6))], cells=10**6), "GB"),
        (lambda: member().solve(UNIFORM).at(6001), "off the member"),
        (
            lambda: member(supports=[fl.Support.fixed(0), fl.Support(L)]).solve(
                [fl.MomentDiagram([(0, 0), (L, 1)])]
            ),
            "determinate",
        ),
        (lambda: member(BONDED.replace(stage="glue")).solve(UNIFORM), "stage = 'glue'"),
        (
            lambda: member(branch(fl.Bond(G=1, stage=1))).solve([fl.Stage(), fl.Stage()]),
            "held nowhere in the stage",
        ),
        (lambda: member(TENDON).solve([JACK.replace(branch=1)]), "branch = 1"),
        (lambda: member(TENDON).solve([JACK.replace(force=1e6)]), "would yield"),
        (lambda: member(TENDON).solve([JACK, JACK]), "more than once"),
        (lambda: member(TENDON).solve([fl.LockOff(0)]), "before it is jacked"),
        (lambda: member(TENDON).solve([JACK, fl.Loss(0, stress=10)]), "Loss must come after"),
        (
            lambda: member(TENDON.replace(bond=fl.Bond(G=1))).solve([JACK]),
            "bonded while it is jacked",
        ),
        (lambda: member(branch(anchors=fl.Anchor(x=L))).solve([JACK]), "no anchor there"),
        (lambda: member(branch(anchors=fl.Anchor(x=0))).solve([JACK]), "no other anchor"),
        (
            lambda: member(branch(fl.Bond(G=math.inf))).solve(UNIFORM, cracking=CRACKING),
            "rigid bond",
        ),
        (lambda: member(BONDED).solve(UNIFORM, cracking=2.9), "cracking = 2.9"),
        (lambda: member(TENDON).to_failure([JACK], cracking=CRACKING), "one set of forces"),
    ],
)
def test_bad_input_is_named(make, message):
    with pytest.raises(fl.InputError, match=message):
        make()


def test_results_print_their_chief_numbers():
    beam = fl.Member(
        fl.Section([fl.Region(shapes.rectangle(b=300, h=500), laws.Elastic(E=30e3))]), length=6000
    )
    result = beam.solve([fl.UniformLoad(q=20)])
    # q L^2 / 8 = 9e7, and 5 q L^4 / (384 E I) = 3.6.
    assert re.match(r"<MemberResult deflection=3\.(6|5999)\d*, cracks=0: converged>", repr(result))
    assert repr(result.at(3000)).startswith("<Stations x=3000, M=9e+07, deflection=3.")
    batch = beam.solve([fl.UniformLoad(q=[10, 20])])
    assert repr(batch) == "<MemberResult (2,): 2 of 2 converged>"
    reinforced = member(
        branch(fl.Bond(G=5e3), law=STEEL),
        section=plain().replace(regions=[fl.Region(shapes.rectangle(b=300, h=500), CONCRETE)]),
    )
    path = reinforced.to_failure([fl.UniformLoad(q=1)], cracking=CRACKING, cells=60)
    assert f"={path.ultimate_factor:.6g}: converged, governs: {path.governs}>" in repr(path)
