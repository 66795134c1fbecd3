"""Against models in OpenSeesPy."""

import numpy as np
import pytest

import ferrolith as fl
from tests.member.opensees_models import SpringModel, fibre_beam
from tests.member.specimens import EA, branch, member, plain
from tests.specimens import CONCRETE, STEEL


def assert_same(result, model, trusses):
    middles = (model.x[1:] + model.x[:-1]) / 2
    theirs = np.stack([model.forces(own) for own in trusses], axis=-1)
    assert np.abs(result.at(middles).force - theirs).max() < 2e-4 * np.abs(theirs).max()
    assert result.at(model.x).deflection == pytest.approx(model.deflection(), rel=1e-4, abs=1e-5)


def test_a_continuous_beam_with_bond_and_anchors():
    model = SpringModel(10000, 1000, [0, 6000, 10000])
    trusses = [
        model.add_branch(200, EA, 500, {0: 2e5}),
        model.add_branch(-200, 200e3 * 800, 300, {}),
    ]
    model.load(20.0, [(2500, 5e4)])
    branches = (
        branch(fl.Bond(G=500), fl.Anchor(x=0, K=2e5)),
        branch(fl.Bond(G=300), z=450, area=800),
    )
    beam = member(*branches, length=10000, supports=[fl.Support(x) for x in (0, 6000, 10000)])
    assert_same(
        beam.solve([fl.UniformLoad(q=20), fl.PointLoad(P=5e4, x=2500)], cells=4000), model, trusses
    )


def test_a_tie_added_under_load():
    anchors = {0: 2e5, 2000: 1e5, 6000: 3e5}
    model = SpringModel(6000, 600, [0, 6000])
    trusses = [model.add_branch(200, EA, 500, {})]
    model.load(20.0)
    trusses.append(model.add_branch(280, 200e3 * 600, 0, anchors))
    model.load(0.0, [(3500, 6e4)])
    tie = branch(
        anchors=[fl.Anchor(x=x, K=K) for x, K in anchors.items()], z=-30, area=600, stage=1
    )
    stages = [fl.Stage([fl.UniformLoad(q=20)]), fl.Stage([fl.PointLoad(P=6e4, x=3500)])]
    assert_same(member(branch(fl.Bond(G=500)), tie).solve(stages, cells=2400), model, trusses)


def test_the_smeared_path_against_a_fibre_beam():
    """Up to 49.2 N/mm: past yield, and within 1% of crushing."""
    theirs = fibre_beam(49.2, 100, elements=120)
    bars = branch(fl.Bond(G=np.inf), law=STEEL.replace(fu=500))
    path = member(bars, section=plain(CONCRETE)).to_failure(
        [fl.UniformLoad(q=1)], cracking=fl.Cracking(fct=0, smeared=True, steps=40)
    )
    assert np.interp(theirs, path.deflection, path.load_factor) == pytest.approx(
        np.arange(1, 101) * 0.492, rel=0.005
    )
