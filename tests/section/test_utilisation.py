import numpy as np
import pytest

import ferrolith as fl
from tests.specimens import POLYNOMIAL, beam, column, l_section, prestressed

SQUASH, PULL = 16e4 * 20 + 1256 * 435, 1256 * 435


def test_zero_load_pure_tension_and_pure_compression():
    used = column().utilisation([0, 0.5 * PULL, 3 * PULL, -0.25 * SQUASH, -1.4 * SQUASH, np.nan])
    assert used.ratio[:5] == pytest.approx([0, 0.5, 3, 0.25, 1.4], rel=1e-9)
    assert list(used.ok) == [True] * 5 + [False]
    assert list(used.met) == [True, True, False, True, False, False]
    assert column().utilisation(-1.4 * SQUASH).ratio == pytest.approx(1.4)


@pytest.mark.parametrize("section", [l_section(), l_section(POLYNOMIAL), prestressed(POLYNOMIAL)])
@pytest.mark.parametrize("factor", [1e-6, 0.6, 1.4, 1e6])
def test_a_multiple_of_a_capacity_has_that_ratio(section, factor):
    limit = section.capacity(np.array([1e5, 0, -8e5])[:, None], direction=np.arange(0, 360, 40))
    ray = section.utilisation(factor * limit.N, factor * limit.My, factor * limit.Mz)
    level = section.utilisation(limit.N, factor * limit.My, factor * limit.Mz, along="constant N")
    assert ray.ratio == pytest.approx(factor, rel=1e-7)
    assert level.ratio == pytest.approx(factor, rel=1e-7)
    assert (ray.governs == limit.governs).all()


def test_at_constant_n_the_ray_stands_in_where_n_alone_is_not_carried():
    used = column().utilisation([-0.9 * SQUASH, -1.2 * SQUASH, 2 * PULL], along="constant N")
    assert used.ratio == pytest.approx([0, 1.2, 2])
    assert list(used.governs[1:]) == ["axial force"] * 2
    # Next to its squash load this beam needs a hogging moment: too little of it is an overload.
    used = beam().utilisation(-3.45e6, [-1e7, -1e8], along="constant N")
    assert list(used.met) == list(beam().solve(-3.45e6, [-1e7, -1e8]).ok) == [False, True]


def test_a_restrained_section_leaves_mz_to_its_restraint():
    limit = l_section().capacity(-2e5, direction=180, restrained=True)
    assert l_section().utilisation(-2e5, limit.My, 9e9, restrained=True).ratio == pytest.approx(1)


def test_prestress_that_alone_breaks_the_section():
    section = prestressed(area=np.array([600, 2400]), z=30)
    for along in ("ray", "constant N"):
        used = section.utilisation(My=[[0], [2e8]], along=along)
        assert used.ok.tolist() == [[True, False]] * 2
        assert list(used.governs[:, 1]) == ["prestress"] * 2
    broken = prestressed(area=2400, z=30)
    with pytest.raises(fl.BeyondCapacityError, match="initial strains alone"):
        broken.utilisation(My=2e8)
    # Under enough sagging moment it does stand, and that range can still be found.
    most, least = broken.capacity().My, broken.capacity(direction=180).My
    assert 0 < least < most
    assert list(broken.solve(My=[0.99 * least, 1.01 * least, 0.99 * most]).ok) == [
        False,
        True,
        True,
    ]
