import numpy as np
import pytest
from scipy.optimize import minimize_scalar

import ferrolith as fl
from tests.specimens import POLYNOMIAL, beam, column, l_section

BLOCK, LEVER = 17 / 21 * 20 * 300, 99 / 238


def singly(M):
    """The area for M by the stress block, while the steel yields."""
    x = (450 - np.sqrt(450**2 - 4 * LEVER * M / BLOCK)) / (2 * LEVER)
    return BLOCK * x / 435


def test_one_group_against_the_stress_block():
    found = beam().required_steel([[0]], My=[1e8, 2.5e8, 0, 2e8])
    assert found.area == pytest.approx(singly(2.5e8), rel=1e-7)
    assert (found.governing_case, found.governs) == (1, "concrete strain")
    assert 1 - 1e-8 < found.utilisation <= 1
    assert found.section.capacity().My == pytest.approx(2.5e8)


def test_a_group_that_is_not_needed_gets_nothing():
    assert beam().required_steel([[0], [1]], My=2e8).areas == pytest.approx(
        [singly(2e8), 0], rel=1e-7
    )
    assert column().required_steel([range(4)], N=-1e6, My=1e7).area == 0


def test_compression_steel_is_added_at_the_balanced_depth():
    x = 450 * 0.0035 / (0.0035 + 435 / 200e3)
    top = (6e8 - BLOCK * x * (450 - LEVER * x)) / (435 * 400)
    found = beam().required_steel([[0], [1]], My=6e8)
    assert found.area == pytest.approx(BLOCK * x / 435 + 2 * top, rel=1e-5)
    assert found.areas[1] == pytest.approx(top, rel=1e-3)


def test_two_groups_against_a_search_over_their_split():
    loads = {"N": [-2e5, -1.5e6, 1e5], "My": [2.4e8, -1.5e8, -6e7]}

    def total(share):
        return beam(POLYNOMIAL, share, 1 - share).required_steel([[0, 1]], **loads).area

    best = minimize_scalar(total, bounds=(0.3, 0.9), options={"xatol": 1e-8})
    assert beam(POLYNOMIAL).required_steel([[0], [1]], **loads).area == pytest.approx(
        best.fun, rel=1e-5
    )


@pytest.mark.parametrize("deduct", [False, True])
def test_three_groups_carry_many_biaxial_cases_and_none_can_be_less(deduct):
    rng = np.random.default_rng(1)
    loads = rng.uniform(-1, 1, (3, 200)) * [[4e5], [1e8], [3e7]] - [[3e5], [0], [0]]
    found = l_section().replace(deduct_bars=deduct).required_steel([[0], [1], [2]], *loads)
    ratio = found.section.utilisation(*loads).ratio
    assert ratio.max() == pytest.approx(1, abs=1e-7)
    assert ratio[found.governing_case] == pytest.approx(ratio.max(), abs=1e-9)
    # No other split of a little less steel will do.
    shares = rng.dirichlet(found.areas / 5 + 0.1, 60).T[..., None] * found.area * 0.999
    bars = [bar.replace(area=area) for bar, area in zip(found.section.bars, shares, strict=True)]
    assert (found.section.replace(bars=bars).utilisation(*loads).ratio.max(axis=1) > 1).all()


def test_a_batch_of_problems_with_hopeless_and_invalid_ones():
    My = [[1e8, 2e8], [1e8, 9e8], [np.nan, 1e8], [1.5e8, 0]]
    found = beam().required_steel([[0]], My=My)
    assert list(found.status) == ["converged", "beyond capacity", "invalid", "converged"]
    assert list(found.governing_case) == [1, 1, -1, 0]
    np.testing.assert_allclose(found.area, [singly(2e8), np.nan, np.nan, singly(1.5e8)], rtol=1e-7)
    assert found.governs[1] == "maximum area"
    assert found.utilisation[1] > 1


@pytest.mark.parametrize(
    ("groups", "error", "message"),
    [
        ([[0]], fl.BeyondCapacityError, "My = 900 kNm.*no area up to max_area carries load case 1"),
        ([0, 1], fl.InputError, "lists of bar indices"),
        ([[0, 2]], fl.InputError, r"groups\[0\] = 2"),
        ([[0], [0]], fl.InputError, "twice"),
    ],
)
def test_errors(groups, error, message):
    with pytest.raises(error, match=message):
        beam().required_steel(groups, My=[1e8, 9e8])
