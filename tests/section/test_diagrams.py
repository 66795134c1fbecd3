import numpy as np
import pytest

import ferrolith as fl
from tests.specimens import CONCRETE, POLYNOMIAL, beam, column, l_section, prestressed


def paired(section):
    """Each bar as two, near the sides."""
    halves = [bar.replace(y=y, area=bar.area / 2) for bar in section.bars for y in (-110, 110)]
    return section.replace(bars=halves)


SECTIONS = {
    "column": column(),
    "uniform limit": beam(CONCRETE.replace(eps_cu_uniform=0.002), top=200),
    "softening": paired(beam(POLYNOMIAL, top=200)),
    "L": l_section(),
    "softening L": l_section(POLYNOMIAL),
    "prestressed": paired(prestressed(POLYNOMIAL)),
}


def assert_closed_and_at_capacity(diagram):
    assert diagram.ok.all()
    for values in (diagram.N, diagram.My, diagram.Mz):
        np.testing.assert_array_equal(values[..., 0], values[..., -1])
    ratio = diagram.section.utilisation(diagram.N, diagram.My, diagram.Mz).ratio
    assert ratio == pytest.approx(1, rel=1e-5)


@pytest.mark.parametrize("name", SECTIONS)
@pytest.mark.parametrize("direction", [0, 30])
def test_nm_diagram(name, direction):
    section = SECTIONS[name]
    diagram = section.nm_diagram(direction=direction, points=12)
    assert_closed_and_at_capacity(diagram)
    keys = diagram.key_points
    assert diagram.N.shape == (27,)
    assert (diagram.N.min(), diagram.N.max()) == (keys["compression"].N, keys["tension"].N)
    assert diagram.M.max() == pytest.approx(keys["greatest moment"].M)
    dense = section.capacity(
        np.linspace(diagram.N.min(), diagram.N.max(), 200)[1:-1], direction=direction
    )
    assert dense.M.max() <= keys["greatest moment"].M * (1 + 1e-9)
    # No ray in this plane reaches a greater force than the limits.
    e = np.linspace(-300, 300, 1201)
    cos, sin = np.cos(np.radians(direction)), np.sin(np.radians(direction))
    for sense, key in ((-1, "compression"), (1, "tension")):
        reached = 1 / section.utilisation(sense, e * cos, e * sin).ratio
        assert reached.max() <= sense * keys[key].N * (1 + 1e-8)


def test_the_key_points_of_a_beam_by_hand():
    keys = beam().nm_diagram().key_points
    x, steel = 450 * 0.0035 / (0.0035 + 435 / 200e3), 1257 * 435
    block = 17 / 21 * 20 * 300 * x
    expected = {
        "compression": (-3e6 - steel, -200 * steel),
        "balanced": (steel - block, block * (250 - 99 / 238 * x) + 200 * steel),
        "tension": (steel, 200 * steel),
    }
    for name, forces in expected.items():
        assert (keys[name].N, keys[name].My) == pytest.approx(forces, rel=1e-7)
    assert keys["bending"].My == pytest.approx(beam().capacity().My)
    assert not beam(bottom=0).nm_diagram().key_points["balanced"].ok


@pytest.mark.parametrize("name", SECTIONS)
def test_the_surface_and_its_slices_reach_both_tips(name):
    section = SECTIONS[name]
    surface = section.interaction_surface(levels=6, points=8)
    assert surface.N.shape == (8, 9)
    assert_closed_and_at_capacity(surface)
    tips = np.array([surface.key_points[key].N for key in ("compression", "tension")])
    slices = section.mm_diagram(np.outer(tips, [0.3, 0.99, 0.9999]), points=8)
    assert_closed_and_at_capacity(slices)
    assert (section.mm_diagram(tips * 1.0001, points=3).status == "beyond capacity").all()


def test_a_slice_closes_to_a_line_where_nothing_resists_bending_sideways():
    """Past the concrete's peak, bars on the centre line give no stiffness about z."""
    section = beam(POLYNOMIAL, top=200)
    tip = section.nm_diagram(points=2).key_points["compression"]
    diagram = section.mm_diagram(0.9999 * tip.N, points=4)
    assert diagram.ok.all()
    assert np.ptp(diagram.My) > 1e4
    assert np.abs(diagram.Mz).max() < 1


def test_the_tips_of_an_l_section_are_its_plastic_forces():
    keys = l_section().interaction_surface(levels=1, points=3).key_points
    assert pytest.approx(-(127500 * 20 + 1200 * 435), rel=1e-8) == keys["compression"].N
    assert pytest.approx(1200 * 435, rel=1e-8) == keys["tension"].N


def test_mm_diagram_is_in_steps_of_the_moments_direction():
    diagram = l_section().mm_diagram(-3e5, points=12)
    assert diagram.M[:-1] == pytest.approx(
        l_section().capacity(-3e5, direction=np.arange(12) * 30).M
    )
    assert diagram.key_points["-Mz"].Mz == pytest.approx(diagram.Mz[9])
    with pytest.raises(fl.BeyondCapacityError, match=r"N_min = -3072 kN"):
        l_section().mm_diagram(-4e6)


def test_diagrams_take_batches_of_sections():
    batch, one = column(area=np.array([200, 500])), column(area=500)
    for make in (
        lambda s: s.nm_diagram(points=5),
        lambda s: s.mm_diagram(-1e6, points=5),
        lambda s: s.interaction_surface(levels=2, points=4),
    ):
        np.testing.assert_array_equal(make(batch).bar_stress[1], make(one).bar_stress)
