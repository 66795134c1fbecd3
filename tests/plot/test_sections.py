import numpy as np
import pytest
from scipy.integrate import trapezoid

import ferrolith as fl
from ferrolith import laws, plot, shapes
from tests.plot.reading import area, drawn, lines, texts
from tests.specimens import CONCRETE, POLYNOMIAL, STEEL, beam, column, l_section, prestressed

CRACKING = CONCRETE.replace(tension=laws.TensionLinear(fct=2.2))


def test_a_section_is_drawn_to_scale_with_its_holes_and_without_absent_bars():
    slab = shapes.hollow_core(b=1200, h=220, n=6, d=159)
    bars = [fl.Bar(y=100, z=25, diameter=12, law=STEEL), fl.Bar(z=200, area=0, law=STEEL)]
    figure = plot.section(fl.Section([fl.Region(slab, CONCRETE)], bars))
    assert area(*drawn(figure, "region")) == pytest.approx(slab.area, rel=1e-3)  # 128-gons
    (disc,) = drawn(figure, "bars")[0].get_paths()
    assert disc.get_extents().bounds == pytest.approx((94, 19, 12, 12))
    assert "1 Ø12" in texts(figure)
    assert figure.axes[0].get_aspect() == 1


@pytest.mark.parametrize("concrete", [CONCRETE, POLYNOMIAL, CRACKING])
@pytest.mark.parametrize("direction", [0, 180])
def test_the_stresses_drawn_balance_the_forces(concrete, direction):
    state = beam(concrete, top=400).capacity(N=-500e3, direction=direction)
    figure = plot.state(state)
    ((stress, z),) = lines(figure, "stress")
    bar_stress, bar_z = drawn(figure, "bar reinforcement")[0].get_offsets().T
    width, forces = 300 * np.sign(z[-1] - z[0]), bar_stress * [1257, 400]
    N = width * trapezoid(stress, z) + forces.sum()
    My = -width * trapezoid(stress * (z - 250), z) - forces @ (bar_z - 250)
    assert [N, My] == pytest.approx([-500e3, state.My], rel=1e-3)  # chords of 120 steps
    depth = state.neutral_axis_depth
    assert area(*drawn(figure, "compressed")) == pytest.approx(300 * depth)
    level = lines(figure, "neutral axis")[0][1][0]
    assert level == pytest.approx(depth if direction else 500 - depth)


@pytest.mark.parametrize("direction", [30, 90, 135, 250])
def test_a_skew_state_is_turned_so_that_one_line_holds_every_strain(direction):
    state = l_section().capacity(N=-300e3, direction=direction)
    figure = plot.state(state)
    ((strain, level),) = lines(figure, "strain")
    assert [strain[1], strain[-2]] == pytest.approx([1e3 * state.eps_min, 1e3 * state.eps_max])
    centres = np.array(
        [p.get_extents().get_points().mean(0) for p in drawn(figure, "bars")[0].get_paths()]
    )
    at_bars = np.polyval(np.polyfit(level[1:-1], strain[1:-1], 1), centres[:, 1])
    assert at_bars == pytest.approx(1e3 * state.bar_strain, abs=1e-6)
    # Turned, not mirrored: the bars still run anticlockwise, round the same area.
    assert np.linalg.det(centres[1:] - centres[0]) == pytest.approx(320 * 520)
    assert "drawn turned by" in texts(figure)


def test_added_and_prestrained_parts_show_their_own_strains():
    strip = fl.Region(shapes.rectangle(b=100, h=4).moved(z=-4), STEEL)
    section = prestressed()
    state = section.strengthened([strip], at=section.solve(My=330e6)).capacity()
    figure = plot.state(state)
    for (strain, _), own in zip(lines(figure, "strain"), state.region_strain, strict=True):
        assert [strain[1], strain[-2]] == pytest.approx(1e3 * own)
    tendon = drawn(figure, "bar strain")[0].get_offsets()[0]
    assert list(tendon) == pytest.approx([1e3 * (state.strain_at(z=100) + 0.005), 100])
    ((stress, z),) = lines(figure, "reinforcement")
    assert (stress[1], z.min(), z.max()) == pytest.approx((state.region_stress[1, 0], -4, 0))


@pytest.mark.parametrize(("N", "compressed"), [(-1e6, 400 * 400), (0, 0), (2e5, 0)])
def test_uniform_strain_has_no_neutral_axis(N, compressed):
    state = column().solve(N=N)
    figure = plot.state(state)
    ((strain, z),) = lines(figure, "strain")
    assert (*strain[1:-1], z.min(), z.max()) == pytest.approx((*[1e3 * state.eps0] * 2, 0, 400))
    assert sum(map(area, drawn(figure, "compressed"))) == pytest.approx(compressed)
    assert not drawn(figure, "neutral axis")


def test_fibres_and_a_section_without_concrete_are_drawn():
    row = shapes.fibres(y=[0, 0, 0], z=[0, 100, 200], area=[900, 900, 900])
    state = fl.Section([fl.Region(row, STEEL)]).capacity()
    figure = plot.state(state)
    assert area(*drawn(figure, "region")) == pytest.approx(2700)
    assert np.ptp(lines(figure, "reinforcement")[0][0]) == pytest.approx(2 * 435)
    assert not drawn(figure, "stress")


def test_a_coarse_curve_passes_through_its_exact_key_points():
    curve = beam(CRACKING).moment_curvature(N=-200e3, points=5)
    figure = plot.curve(curve)
    ((x, y),) = lines(figure, "curve")
    assert np.interp(1e6 * curve.kappa, x, y) == pytest.approx(curve.M / 1e6)
    for name in ("cracking", "first yield", "peak", "ultimate"):
        key = getattr(curve, name.replace(" ", "_"))
        point = lines(figure, name)[0].ravel()
        assert point == pytest.approx([1e6 * key.kappa, key.M / 1e6])
        assert np.interp(point[0], x, y) == pytest.approx(point[1])


def test_curvatures_in_any_order_and_past_the_end():
    figure = plot.curve(beam().moment_curvature(kappa=[4e-6, 1e-3, 1e-6, 2e-6]))
    assert lines(figure, "curve")[0][0] == pytest.approx([1, 2, 4, np.nan], nan_ok=True)
    assert "points with no result: 1" in texts(figure)
    assert not drawn(figure, "cracking")


def test_an_eccentric_curve_shows_the_force():
    section = column(POLYNOMIAL)
    ((x, y),) = lines(plot.curve(section.eccentric_curve(e0=60)), "curve")
    assert (x[-1], y.max()) == pytest.approx((3.28, -section.eccentric_capacity(e0=60).N / 1e3))


@pytest.mark.parametrize(
    ("law", "corners"),
    [
        (STEEL, [(-45, -435), (-2.175, -435), (2.175, 435), (45, 435)]),
        (CRACKING, [(-3.5, -20), (-2, -20), (0.11, 2.2), (0.11, 0)]),
        (laws.Table(strain=[-0.003, -0.001, 0], stress=[-5, -9, 0]), [(-3, -5), (-1, -9)]),
        (laws.BondTable(slip=[0, 1, 3], stress=[0, 8, 2]), [(0, 0), (1, 8), (3, 2)]),
    ],
)
def test_a_law_is_drawn_through_its_corners(law, corners):
    (points,) = lines(plot.law(law), "law")
    assert np.isfinite(points).all()
    for corner in corners:
        assert np.abs(points.T - corner).max(axis=1).min() < 1e-5


def test_diagrams_and_their_loads():
    section = l_section()
    for diagram, loads in (
        (section.nm_diagram(direction=30, points=8), {"M": [5e7, 9e7], "N": -4e5}),
        (section.mm_diagram(-3e5, points=8), {"My": [5e7, 9e7], "Mz": -4e8}),
    ):
        figure = plot.interaction(diagram, **loads)
        expected = [getattr(diagram, name) / (1e3 if name == "N" else 1e6) for name in loads]
        assert lines(figure, "diagram")[0] == pytest.approx(np.array(expected))
        assert lines(figure, "loads")[0].tolist() == [[50, 90], [-400, -400]]
    surface = section.interaction_surface(levels=3, points=6)
    rings = [line.get_data_3d() for line in drawn(plot.interaction(surface), "diagram")]
    expected = np.stack([surface.My / 1e6, surface.Mz / 1e6, surface.N / 1e3], axis=1)
    assert np.array(rings) == pytest.approx(expected)


def test_a_load_is_judged_by_its_utilisation_and_not_by_the_chords():
    limit = beam().capacity(N=-1.5e6).My
    figure = plot.utilisation(beam(), -1.5e6, [0.999999 * limit, 1.000001 * limit])
    assert lines(figure, "carried")[0].ravel() == pytest.approx([0.999999e-6 * limit, -1500])
    assert lines(figure, "not carried")[0].ravel() == pytest.approx([1.000001e-6 * limit, -1500])
    assert {"1.00", "1.01"} <= set(texts(figure).split())


def test_skew_loads_lie_on_the_diagram_of_their_own_force_and_the_worst_come_first():
    section, N = column(), np.array([-1e5, -9e6, -5e5, -1e6, -1.5e6, -1e5])
    figure = plot.utilisation(section, N, 80e6, 60e6)
    beyond, second, *_ = figure.axes
    assert lines(beyond, "not carried")[0].ravel() == pytest.approx([100, -9000])
    assert second.get_title("left") == "N = \N{MINUS SIGN}100 kN"
    assert lines(second, "diagram")[0][0][0] == pytest.approx(section.capacity(N=-1e5).My / 1e6)
    assert "5 of 6 load cases are drawn" in texts(figure)
