import numpy as np
import pytest
from scipy.optimize import brentq

import ferrolith as fl
from ferrolith import laws, shapes
from tests.specimens import CONCRETE, POLYNOMIAL, STEEL, beam, l_section

CARBON = laws.LinearToRupture(E=165e3, fu=2800)


def test_added_parts_carry_nothing_until_the_load_changes():
    section = l_section(POLYNOMIAL)
    loaded = section.solve(-2e5, 6e7, 1e7)
    topping = fl.Region(shapes.rectangle(b=500, h=60).moved(z=600), CONCRETE)
    stronger = section.strengthened(
        [topping], [fl.Bar(y=200, z=-1, area=120, law=CARBON)], at=loaded
    )
    again = stronger.solve(-2e5, 6e7, 1e7)
    assert (again.eps0, again.kappa_y, again.kappa_z) == pytest.approx(
        (loaded.eps0, loaded.kappa_y, loaded.kappa_z)
    )
    assert again.region_strain[1] == pytest.approx(0, abs=1e-12)
    assert again.bar_strain[-1] == pytest.approx(0, abs=1e-12)
    assert stronger.reference == section.reference


def test_an_elastic_topping_shares_only_the_later_moment():
    elastic = laws.Elastic(E=30e3)
    section = beam(elastic, bottom=0)
    topping = fl.Region(shapes.rectangle(b=300, h=100).moved(z=500), elastic)
    state = section.strengthened([topping], at=section.solve(My=5e7)).solve(My=1.2e8)
    first, later = 5e7 / (300 * 500**3 / 12), 7e7 / (300 * 600**3 / 12)
    expected = [
        [-250 * first - 200 * later, 250 * first + 300 * later],
        [-300 * later, -200 * later],
    ]
    assert state.region_stress == pytest.approx(np.array(expected))


def test_a_strip_glued_under_load_against_the_stress_block():
    section = beam()
    loaded = section.solve(My=np.array([0, 1e8, 2e8]))
    state = section.strengthened(bars=fl.Bar(z=0, area=120, law=CARBON), at=loaded).capacity()
    for before, found in zip(loaded.eps_bottom, state.My, strict=True):

        def strip(x, before=before):
            return 120 * 165e3 * (0.0035 * (500 - x) / x - before)

        x = brentq(lambda x: 17 / 21 * 6000 * x - 1257 * 435 - strip(x), 50, 300)
        assert found == pytest.approx(
            1257 * 435 * (450 - 99 / 238 * x) + strip(x) * (500 - 99 / 238 * x)
        )


@pytest.mark.parametrize("as_region", [False, True])
def test_a_glued_part_debonds_at_its_own_strain(as_region):
    section, glued = beam(), {"law": CARBON, "eps_debond": 0.004}
    plate = fl.Region(shapes.rectangle(b=100, h=1.2).moved(z=-1.2), **glued)
    parts = ([plate], []) if as_region else ([], [fl.Bar(z=-1.2, area=120, **glued)])
    loaded = section.solve(My=1e8)
    state = section.strengthened(*parts, at=loaded).capacity()
    assert state.governs == "debonding"
    assert state.strain_at(z=-1.2) - loaded.strain_at(z=-1.2) == pytest.approx(0.004)


def test_a_jacket_cast_under_load_crushes_the_core_first():
    core = beam(top=1257)
    shell = shapes.rectangle(b=400, h=600).moved(z=-50).without(shapes.rectangle(b=300, h=500))
    loaded = core.solve(-3e6)
    linear = laws.Bilinear(fc=35, eps_c=0.0035, eps_cu=0.0035)
    state = core.strengthened([fl.Region(shell, linear)], at=loaded).eccentric_capacity(0)
    assert pytest.approx(3e6 + 2514 * 435 + 9e4 * 1e4 * (0.0035 + loaded.eps0)) == -state.N


def test_unloading_leaves_the_plastic_strain_of_a_tie_and_nothing_of_an_elastic_beam():
    tie = beam(top=1257, steel=STEEL.replace(fu=500))
    loaded = tie.forces(0.01)
    assert tie.residual_plane(loaded).eps0 == pytest.approx(0.01 - loaded.bar_stress[0] / 200e3)
    elastic = beam(laws.Bilinear(fc=30, eps_c=0.001, eps_cu=0.0035))
    assert elastic.residual_plane(elastic.solve(My=1e8)).kappa_y == pytest.approx(0, abs=1e-14)


def test_a_measured_plane():
    plane = fl.StrainPlane.measured(z1=500, eps1=-1e-4, z2=0, eps2=4e-4)
    assert plane.strain_at(z=[500, 250, 0]) == pytest.approx([-1e-4, 1.5e-4, 4e-4])
    state = beam().strengthened(bars=fl.Bar(z=0, area=150, law=STEEL), at=plane).capacity()
    assert state.bar_strain[-1] == pytest.approx(state.eps_bottom - 4e-4)


def test_a_second_stage_keeps_the_first():
    strip = fl.Bar(z=0, area=60, law=CARBON)
    first = beam().solve(My=5e7)
    once = beam().strengthened(bars=strip, at=first)
    second = once.solve(My=1.5e8)
    state = once.strengthened(bars=strip, at=second).capacity()
    assert state.bar_strain[2:] == pytest.approx(
        state.eps_bottom - np.array([first.eps_bottom, second.eps_bottom])
    )


def test_a_stage_needs_one_good_state():
    with pytest.raises(fl.InputError, match=r"index \[1\].*no strain plane"):
        beam().strengthened(at=beam().solve(My=[1e8, 1e9]))
    with pytest.raises(fl.InputError, match="whole curve"):
        beam().strengthened(at=beam().moment_curvature())
    with pytest.raises(fl.InputError, match="another section"):
        beam().residual_plane(l_section().solve())
