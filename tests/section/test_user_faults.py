"""The kinds of fault that users report of similar libraries."""

import numpy as np
import pytest

import ferrolith as fl
from ferrolith import laws, shapes
from tests.random_sections import exercise, star
from tests.specimens import CONCRETE, POLYNOMIAL, STEEL, beam, column, l_section, prestressed


@pytest.mark.parametrize(("y", "z"), [(0, 0), (175, 0), (0, -250), (1e5, -3e5)])
def test_the_capacity_is_the_same_wherever_the_section_is_drawn(y, z):
    """From the tracker of structuralcodes: about 369 kNm."""
    steel = STEEL.replace(fy=434.78)
    outline = shapes.rectangle(b=350, h=500).moved(y=y, z=z)
    bars = [
        fl.bar_row(n=n, start=(y - 125, z + at), end=(y + 125, z + at), diameter=d, law=steel)
        for n, d, at in ((3, 12, 50), (6, 20, 450))
    ]
    section = fl.Section([fl.Region(outline, CONCRETE.replace(fc=16.667))], bars)
    assert section.capacity(-2e6).My == pytest.approx(369e6, rel=2e-3)


def random_parts(seed):
    rng = np.random.default_rng(seed)
    points = [(float(y[0]), float(z[0])) for y, z in star(rng, 1, 300, 7)]
    bars = [(*rng.uniform(-100, 100, 2), rng.uniform(200, 900)) for _ in range(4)]
    load = np.array([rng.uniform(-1e6, 0), *rng.uniform(-3e7, 3e7, 2)])
    return rng, points, bars, load, [CONCRETE, POLYNOMIAL][seed % 2]


def drawn(points, bars, law, matrix=((1, 0), (0, 1)), shift=0):
    def placed(point):
        return np.array(matrix) @ point + shift

    steel = [fl.Bar(y=placed(b[:2])[0], z=placed(b[:2])[1], area=b[2], law=STEEL) for b in bars]
    return fl.Section([fl.Region(shapes.polygon([placed(p) for p in points]), law)], steel)


def answers(section, load):
    direction = np.degrees(np.arctan2(load[2], load[1]))
    state, capacity = section.solve(*load), section.capacity(load[0], direction=direction)
    return [state.eps0, state.eps_min, state.kappa, capacity.M, section.utilisation(*load).ratio]


@pytest.mark.parametrize("seed", range(12))
def test_moving_mirroring_or_turning_a_section_and_its_loads_changes_nothing(seed):
    rng, points, bars, load, law = random_parts(seed)
    angle = rng.uniform(0, 2 * np.pi)
    turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    expected = answers(drawn(points, bars, law), load)
    for matrix in (np.eye(2), np.diag([-1, 1]), np.diag([1, -1]), turn):
        Mz, My = matrix @ load[[2, 1]]
        section = drawn(points, bars, law, matrix, rng.uniform(-1e4, 1e4, 2))
        assert answers(section, [load[0], My, Mz]) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("seed", range(8))
def test_the_order_of_vertices_bars_and_calls_does_not_matter(seed):
    rng, points, bars, load, law = random_parts(seed)
    section = drawn(points, bars, law)
    expected = answers(section, load)
    section.nm_diagram(direction=30, points=4)
    assert answers(section, load) == expected
    shuffled = drawn((points[3:] + points[:3])[::-1], rng.permutation(bars), law)
    assert answers(shuffled, load) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("law", [POLYNOMIAL, CONCRETE.replace(eps_cu_uniform=0.002)])
def test_the_order_and_cutting_of_regions_does_not_matter(law):
    whole = beam(law)
    halves = [fl.Region(shapes.rectangle(b=300, h=250).moved(z=z), law.replace()) for z in (0, 250)]
    for regions in (halves, halves[::-1]):
        for load in ([-3e5, 1e8, 1e7], [-2.3e6, -5e7, 1e6]):
            assert answers(whole.replace(regions=regions), load) == pytest.approx(
                answers(whole, load), rel=1e-7
            )


def test_a_given_reference_point_only_shifts_the_moments():
    shifted = beam(reference=(0, 0)).capacity(-5e5)
    assert shifted.My == pytest.approx(beam().capacity(-5e5).My + 5e5 * 250)


@pytest.mark.parametrize(
    ("section", "low", "high"),
    [
        (column(), -(16e4 * 20 + 1256 * 435), 1256 * 435),
        (beam(top=200), -(15e4 * 20 + 1457 * 435), 1457 * 435),
        (l_section(), None, None),
        (beam(POLYNOMIAL, top=200), None, 1457 * 435),
        (prestressed(POLYNOMIAL), None, None),
    ],
)
@pytest.mark.parametrize("direction", [0, 180])
def test_just_inside_an_axial_limit_converges_and_just_outside_is_beyond(
    section, low, high, direction
):
    keys = section.nm_diagram(points=2).key_points
    for known, found in ((low, keys["compression"].N), (high, keys["tension"].N)):
        assert known is None or found == pytest.approx(known, rel=1e-8)
        N = found * (1 + np.array([-1e-2, -1e-4, -1e-7, 1e-6, 1e-3]))
        status = section.capacity(N, direction=direction).status
        assert list(status) == ["converged"] * 3 + ["beyond capacity"] * 2


def test_an_l_section_under_my_alone_has_no_mz_unless_it_is_restrained():
    section = l_section()
    free = [section.capacity(-2e5), section.solve(-2e5, 1e8), section.moment_curvature(-2e5)]
    for state in free:
        assert np.abs(state.Mz).max() < 1
        assert np.abs(state.kappa_z).max() > 1e-7
    for state in (
        section.capacity(-2e5, restrained=True),
        section.solve(-2e5, 1e8, restrained=True),
    ):
        assert state.kappa_z == 0
        assert state.Mz == pytest.approx(section.forces(state.eps0, state.kappa_y).Mz)
        assert abs(state.Mz) > 1e6


def test_the_direction_is_that_of_the_moment_not_of_the_neutral_axis():
    direction = np.arange(0, 360, 15.0)
    state = l_section().capacity(-2e5, direction=direction)
    assert state.My == pytest.approx(state.M * np.cos(np.radians(direction)), abs=1)
    assert state.Mz == pytest.approx(state.M * np.sin(np.radians(direction)), abs=1)
    assert (state.M > 0).all()


def test_a_filled_tube_with_mixed_grades_is_ordinary_input():
    tube = fl.Region(
        shapes.ring(d=400, d_inner=380), laws.ElasticPlastic(E=21e4, fy=355, eps_u=0.1)
    )
    core = fl.Region(shapes.circle(d=380).moved(z=10), CONCRETE)
    bars = [
        fl.bar_ring(n=4, radius=r, centre=(0, 200), area=100, law=STEEL.replace(fy=fy))
        for r, fy in ((150, 435), (80, 240))
    ]
    state = fl.Section([tube, core], bars).eccentric_capacity(0)
    assert pytest.approx(np.pi * (3900 * 355 + 190**2 * 20) + 400 * (435 + 240)) == -state.N
    assert state.region_stress == pytest.approx(np.array([[-355, -355], [-20, -20]]))


@pytest.mark.parametrize("seed", range(60))
def test_random_cases_all_converge_and_forces_confirms_every_state(seed):
    """A slice of benchmarks/robustness.py."""
    name, counts, faults, _ = exercise(seed, 48)
    assert not faults, name
    assert counts["states"] > 48 * 10
