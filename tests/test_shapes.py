from math import pi

import numpy as np
import pytest
import shapely

import ferrolith as fl
from ferrolith import laws, shapes
from tests.specimens import CONCRETE, STEEL, beam

SQUARE = [(0, 0), (100, 0), (100, 100), (0, 100)]


def section_of(*outlines):
    return fl.Section([fl.Region(outline, laws.Elastic(E=30e3)) for outline in outlines])


# Textbook area, centroid height, Iy and Iz.
@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        (shapes.rectangle(b=300, h=500), (150e3, 250, 300 * 500**3 / 12, 500 * 300**3 / 12)),
        (shapes.circle(d=500), (pi * 250**2, 250, pi * 500**4 / 64, pi * 500**4 / 64)),
        (shapes.ring(d=500, d_inner=300), (pi * 4e4, 250, pi * 8.5e8, pi * 8.5e8)),
        (
            shapes.tee(b=100, h=400, b_flange=300, h_flange=100),
            (6e4, 250, 2.25e8 + 2.5e7 + 6e4 * 100**2, 2.5e7 + 2.25e8),
        ),
        (
            shapes.i_beam(b=100, h=600, b_top=300, h_top=100, b_bottom=300, h_bottom=100),
            (1e5, 300, (300 * 600**3 - 200 * 400**3) / 12, (200 * 300**3 + 400 * 100**3) / 12),
        ),
        (
            shapes.hollow_core(b=600, h=200, n=2, d=100),
            (12e4 - 5e3 * pi, 100, 4e8 - pi * 1e8 / 32, 3.6e9 - pi * 1e8 / 32 - 5e3 * pi * 150**2),
        ),
        (
            shapes.polygon([(0, 0), (0, 600), (400, 0)]),
            (12e4, 200, 400 * 600**3 / 36, 600 * 400**3 / 36),
        ),
        (
            shapes.polygon(SQUARE, holes=[[(25, 25), (75, 25), (75, 75), (25, 75)]]),
            (7500, 50, (100**4 - 50**4) / 12, (100**4 - 50**4) / 12),
        ),
        (shapes.fibres(y=[-10, 10], z=[0, 40], area=5), (10, 20, 4000, 1000)),
    ],
)
def test_gross_properties_and_the_cores_own_integrals(shape, expected):
    section = section_of(shape)
    for found in (section.gross, section.forces(1e-4, 1e-7, 2e-7).properties()):
        assert (found.area, found.z, found.Iy, found.Iz) == pytest.approx(expected, rel=1e-11)
    far = section_of(shape.moved(y=1e7, z=-1e7)).gross
    assert (far.area, far.z + 1e7, far.Iy, far.Iz) == pytest.approx(expected, rel=1e-9)
    turned = section_of(shape.rotated(90).mirrored()).gross
    assert (turned.y, turned.Iz, turned.Iy) == pytest.approx(expected[1:])


def test_product_of_inertia_and_section_moduli():
    triangle = section_of(shapes.polygon([(0, 0), (400, 0), (0, 600)]))
    for found in (triangle.gross, triangle.forces().properties()):
        assert found.Iyz == pytest.approx(-(400**2) * 600**2 / 72)
        assert (found.W_top, found.W_bottom) == pytest.approx(
            (400 * 600**2 / 24, 400 * 600**2 / 12)
        )


@pytest.mark.parametrize(("deduct", "ratio"), [(False, 8), (True, 7)])
def test_transformed_properties(deduct, ratio):
    found = beam(laws.Elastic(E=25e3), bottom=1000, deduct_bars=deduct).transformed()
    area = 150e3 + ratio * 1000
    z = (150e3 * 250 + ratio * 1000 * 50) / area
    Iy = 300 * 500**3 / 12 + 150e3 * (250 - z) ** 2 + ratio * 1000 * (z - 50) ** 2
    assert (found.area, found.z, found.Iy) == pytest.approx((area, z, Iy))
    assert beam(laws.Elastic(E=25e3), bottom=0).transformed(E=50e3).area == pytest.approx(75e3)


def test_shapely_polygons_are_accepted_with_their_holes():
    outline = shapely.box(0, 0, 100, 200).difference(shapely.box(10, 10, 30, 40))
    assert shapes.polygon(outline).area == pytest.approx(19400)


def test_rows_and_rings_of_bars():
    row = fl.bar_row(n=4, start=(-105, 50), end=(105, 50), diameter=20, law=STEEL)
    assert [bar.y for bar in row] == pytest.approx([-105, -35, 35, 105])
    assert row[0].area == pytest.approx(100 * pi)
    assert row[0].replace(diameter=10).area == pytest.approx(25 * pi)
    ring = fl.bar_ring(n=4, radius=200, centre=(0, 250), area=100, law=STEEL, prestrain=0.001)
    assert [(bar.y, bar.z) for bar in ring] == [(0, 450), (200, 250), (0, 50), (-200, 250)]
    assert {bar.prestrain for bar in ring} == {0.001}


@pytest.mark.parametrize(
    "outlines",
    [
        (shapes.ring(d=500, d_inner=480), shapes.circle(d=480).moved(z=10)),
        (shapes.rectangle(b=300, h=500), shapes.rectangle(b=600, h=60).moved(z=500)),
        (shapes.rectangle(b=200, h=200).without(c := shapes.circle(d=100).moved(z=50)), c),
        (shapes.circle(d=100), shapes.circle(d=100).moved(y=60, z=80)),
        (shapes.circle(d=100), shapes.rectangle(b=10, h=10).moved(y=45, z=90)),
    ],
)
def test_regions_may_touch(outlines):
    assert section_of(*outlines).gross.area == pytest.approx(sum(o.area for o in outlines))


@pytest.mark.parametrize(
    ("outlines", "shared"),
    [
        ((shapes.rectangle(b=100, h=100), shapes.polygon(SQUARE)), 5000),
        ((shapes.circle(d=100), shapes.polygon(SQUARE)), 1250 * pi),
        ((shapes.circle(d=2), shapes.circle(d=2).moved(y=1)), 2 * pi / 3 - 3**0.5 / 2),
        (
            (shapes.ring(d=500, d_inner=480), shapes.circle(d=482).moved(z=9)),
            pi * (241**2 - 240**2),
        ),
    ],
)
def test_overlapping_regions_are_refused_with_their_shared_area(outlines, shared):
    with pytest.raises(fl.InputError, match=r"regions\[0\] and regions\[1\] overlap") as caught:
        section_of(*outlines)
    assert float(str(caught.value).split("=")[1].split(":")[0]) == pytest.approx(shared)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: shapes.rectangle(b=-300, h=500), "b = -300"),
        (lambda: shapes.rectangle(b=300, h=np.inf), "h = inf"),
        (lambda: shapes.rectangle(b=[1, 2], h=[1, 2, 3]), r"b has shape \(2,\)"),
        (lambda: shapes.ring(d=300, d_inner=[200, 300]), r"d_inner = 300, d = 300 at index \[1\]"),
        (lambda: shapes.tee(b=200, h=100, b_flange=500, h_flange=100), "h_flange = 100"),
        (lambda: shapes.hollow_core(b=1200, h=220, n=8, d=159), "must not meet"),
        (lambda: shapes.hollow_core(b=1200, h=150, n=6, d=159), "fit the height"),
        (lambda: shapes.polygon([(0, 0), (1, 1), (1, 0), (0, 1)]), r"Self-intersection\[0.5 0.5\]"),
        (lambda: shapes.polygon([(0, 0), (1, 1), (2, 2)]), "no area"),
        (lambda: shapes.polygon([(0, 0), (1, 1)]), "three vertices"),
        (lambda: shapes.polygon([(0, 0), (1, np.nan), (2, 0)]), r"points\[1\] z = nan"),
        (lambda: shapes.polygon([(0, 0, 0), (1, 1, 0), (2, 0, 0)]), r"\(y, z\) pair"),
        (
            lambda: shapes.polygon(SQUARE, holes=[shapes.circle(d=50)]),
            r"holes\[0\] must lie within",
        ),
        (lambda: shapes.polygon(SQUARE, holes=[SQUARE]), "leave nothing"),
        (lambda: shapes.fibres(y=0, z=[1, 2], area=[1, -1]), "area = -1"),
        (lambda: fl.Region(SQUARE, CONCRETE), "shape = "),
        (lambda: fl.Bar(z=50, law=STEEL), "needs one of them"),
        (lambda: fl.Bar(z=50, area=100, law=STEEL, prestrain=5), "prestrain = 5.*per mille"),
        (lambda: fl.Section([]), "at least one"),
        (lambda: fl.Section([shapes.circle(d=1)]), r"regions\[0\] = Shape"),
        (lambda: beam(bottom=[1, 2], b=[300, 400, 500]), r"bars\[0\] has shape \(2,\)"),
        (
            lambda: beam().replace(bars=fl.Bar(z=0, area=1, law=STEEL, prestrain=0.4)),
            "prestrain = 0.4",
        ),
    ],
)
def test_bad_input_is_named(make, message):
    with pytest.raises(fl.InputError, match=message):
        make()
