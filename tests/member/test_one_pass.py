"""The one-pass balance of uniform segments against the general one, which any warming calls for."""

import math

import numpy as np
import pytest

import ferrolith as fl
from tests.member.specimens import L, branch, ends, member

DRAPED = fl.Profile.parabolic([(0, 250), (L / 2, 80), (L, 250)])
BRANCHES = {
    "zones": branch([fl.Bond(G=500, end=2000), fl.Bond(G=90, start=3500)]),
    "short": branch(fl.Bond(G=300), z=450, area=226, start=1500, end=4500),
    "rigid": branch(fl.Bond(G=math.inf, start=1000, end=2500), fl.Anchor(x=L, K=2e5), z=90),
    "spread": branch(fl.Bond(G=40), fl.Anchor(x=300, K=4e5, length=600), z=120),
    "grouted": branch(fl.Bond(G=800, stage="late"), ends(), z=150),
    "glued": branch(fl.Bond(G=2000), z=0, area=120, stage="late"),
    "draped": branch(anchors=ends(1e6), z=DRAPED),
}


@pytest.mark.parametrize("spans", [1, 2])
@pytest.mark.parametrize(
    "names",
    [[], *([name] for name in BRANCHES), ["zones", "short"], ["draped", "rigid"], list(BRANCHES)],
    ids=" ".join,
)
def test_a_warming_too_small_to_feel_changes_nothing(names, spans):
    supports = [fl.Support(x) for x in np.linspace(0, L, spans + 1)]
    beam = member(*(BRANCHES[name] for name in names), supports=supports)

    def solve(*more):
        first = fl.Stage([fl.UniformLoad(q=20), fl.Shrinkage(strain=2e-4), *more])
        return beam.solve([first, fl.Stage([fl.PointLoad(P=3e4, x=2200)], name="late")], cells=90)

    for quick, general in zip(solve().stages, solve(fl.Temperature(top=1e-30)).stages, strict=True):
        assert np.abs(general.deflection).max() > 0.01
        for name in ("M", "deflection", "eps_top", "eps_bottom", "force", "slip", "bond_force"):
            expected = getattr(general, name)
            scale = np.abs(expected).max(initial=0)
            assert getattr(quick, name) == pytest.approx(expected, abs=1e-8 * scale + 1e-12)
