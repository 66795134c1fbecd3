import math

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004 as peer

import ferrolith as fl
from ferrolith import InputError, shapes
from ferrolith.norms import ec2

ROOF = {"system": "simple", "fck": 30, "As_req": 2525, "As_prov": 2945, "fyk": 500, "bw": 80}
ROOF |= {"d": 1227.5, "span": 17600}


def test_the_published_roof_beam():
    """It prints 12.76 and 14.93, from rounded figures."""
    found = ec2.span_depth(**ROOF)
    assert (round(found.basic, 2), round(found.values["k_sigma"], 3)) == (12.75, 1.166)
    assert (round(found.limit, 2), round(found.actual, 2), found.met) == (14.87, 14.34, True)
    flanged = ec2.span_depth(**ROOF, b_flange=[240, 400])
    assert flanged.limit == pytest.approx([found.limit, 0.8 * found.limit])
    assert flanged.met.tolist() == [True, False]


@pytest.mark.parametrize(
    ("system", "high", "low"),
    [
        ("simple", 14, 20),
        ("end span", 18, 26),
        ("interior span", 20, 30),
        ("flat slab", 17, 24),
        ("cantilever", 6, 8),
    ],
)
def test_table_7_4N_is_the_formula_rounded(system, high, low):
    found = ec2.span_depth(system=system, fck=30, rho=[0.015, 0.005])
    assert found.limit == pytest.approx([high, low], abs=1.0001)


def test_span_depth_factors():
    given = {"fck": 25, "rho": 0.0125, "rho_comp": 0.005, "d": 300}  # 11 + 5 + 5 / 12
    found = ec2.span_depth(**given, K=1, span=[6000, 14000], partitions=True)
    assert found.limit == pytest.approx([197 / 12, 197 / 24])
    flat = ec2.span_depth(**given, system="flat slab", span=[8500, 17000], partitions=True)
    assert flat.values["k_span"] == pytest.approx([1, 0.5])
    assert ec2.span_depth(**given, K=1, sigma_s=[155, 310], k_sigma_max=1.5).values[
        "k_sigma"
    ] == pytest.approx([1.5, 1])
    assert ec2.span_depth(**given, K=1, fyk=600).values["k_sigma"] == pytest.approx(5 / 6)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rho": 0.5}, "0.5% is 0.005"),
        ({"rho_comp": 0.02}, r"\(7\.16\)"),
        ({"rho": 0}, r"\(7\.16\)"),
        ({"span": 6, "d": 300}, "a span in mm"),
        ({"partitions": True}, "span is missing"),
        ({"b_flange": 900}, "bw is missing"),
        ({"As_prov": 900, "As_req": 800}, "fyk is missing"),
    ],
)
def test_span_depth_refuses_bad_input(change, message):
    with pytest.raises(InputError, match=message):
        ec2.span_depth(**{"system": "simple", "fck": 30, "rho": 0.01, **change})


def tee(concrete, steel):
    outline = shapes.tee(b=250, h=600, b_flange=1000, h_flange=120)
    bars = [fl.Bar(z=50, area=1500, law=steel), fl.Bar(z=560, area=900, law=steel)]
    return fl.Section([fl.Region(outline, concrete)], bars)


def test_a_section_supplies_the_steel_that_it_needs(beam, concrete, steel):
    given = {"system": "simple", "fck": 30, "fyk": 500, "span": 6000}
    # The parabola-rectangle block: 17/21 b x fc, with its centroid 99/238 x from the top.
    force = 800 * 500
    moment = force * (450 - 99 / 238 * force / (17 / 21 * 300 * 20))
    found = ec2.span_depth_of(beam(), moment, **given)
    expected = ec2.span_depth(**given, As_req=800, As_prov=400 * math.pi, bw=300, d=450)
    assert found.limit == pytest.approx(expected.limit, rel=1e-4)
    sagging, hogging = (
        ec2.span_depth_of(tee(concrete, steel), M, **given).values for M in (2e8, -1e8)
    )
    assert [sagging[key] for key in ("bw", "b_flange", "d", "k_flange")] == pytest.approx(
        [250, 1000, 550, 0.8]
    )
    assert [hogging[key] for key in ("d", "As_prov")] == pytest.approx([560, 900])


def test_minimum_steel_agrees_with_structuralcodes():
    g, count = np.random.default_rng(11), 500
    b, h = g.uniform(150, 600, count), g.uniform(200, 1800, count)
    fct, stress = g.uniform(1.5, 4, count), g.uniform(160, 500, count)
    N, Act = b * h * g.uniform(-2, 1, count), b * h * g.uniform(0.2, 0.6, count)
    flange, share, width = g.uniform(1e4, 1e5, count), g.uniform(0.2, 1, count), 2 * b

    def theirs(b, h, fct, stress, N, Act, flange, share, width):
        web = peer.As_min(Act, stress, fct, peer.k(h), peer.kc_rect_area(h, b, fct, -N / 1e3))
        kc = peer.kc_flanges_area(share * flange * fct / 1e3, flange, fct)
        return web + peer.As_min(flange, stress, fct, peer.k(width), kc)

    given = {"b": b, "h": h, "fct_eff": fct, "sigma_s": stress, "N": N, "Act": Act}
    own = ec2.minimum_steel(**given, Act_flange=flange, F_cr=share * flange * fct, b_flange=width)
    expected = np.vectorize(theirs)(b, h, fct, stress, N, Act, flange, share, width)
    assert own.As_min == pytest.approx(expected, rel=1e-12)


def test_minimum_steel_by_hand():
    given = {"b": 300, "h": 300, "fct_eff": 3, "sigma_s": 300}
    assert ec2.minimum_steel(**given, As=[179, 181]).met.tolist() == [False, True]
    assert ec2.minimum_steel(**given, pure_tension=True).As_min == pytest.approx(900)
    assert ec2.minimum_steel(**given, sigma_c=[-3, 4.5, 9]).As_min == pytest.approx([900, 0, 0])
    helped = ec2.minimum_steel(**given, Ap=[300, 900], xi1=0.5, dsigma_p=200)
    assert helped.As_min == pytest.approx([80, 0])


@pytest.mark.parametrize("N", [0, -3e5, 1e5, 3e5, 6e5])
def test_a_rectangles_minimum_is_the_plain_one(beam, N):
    given = {"fct_eff": 2.9, "sigma_s": 400}
    found = ec2.minimum_steel_of(beam(), N, Ecm=33e3, **given)
    assert found.As_min == pytest.approx(ec2.minimum_steel(b=300, h=500, N=N, **given).As_min)
    assert found.values["As"] == pytest.approx(400 * math.pi)


def test_a_stretched_flange_is_taken_apart_from_the_web(concrete, steel):
    zone = (120e3 * 60 + 120e3 * 360) / 240e3  # down to the centroid
    found = ec2.minimum_steel_of(
        tee(concrete, steel), hogging=True, Ecm=33e3, fct_eff=3, sigma_s=300
    )
    on_web = 3 * (300 / zone - 1)  # the compression at half height as the top cracks
    web = 0.4 * (1 - on_web / (1.5 * 3)) * 0.79 * 250 * zone
    flange = 0.9 * (1 - 60 / zone) * 0.65 * 750 * 120
    assert found.As_min == pytest.approx((web + flange) / 100)
    assert (found.values["As"], found.met) == (900, True)


def test_the_web_of_a_sagging_tee_is_in_mean_tension(concrete, steel):
    found = ec2.minimum_steel_of(tee(concrete, steel), Ecm=33e3, fct_eff=3, sigma_s=300)
    zone = (120e3 * 540 + 120e3 * 240) / 240e3
    kc = 0.4 * (1 + (1 - 300 / zone) / (2 / 3))
    assert found.As_min == pytest.approx(kc * 0.79 * 250 * zone / 100)


def test_a_top_mesh_does_not_count_as_tension_steel_for_span_over_depth(beam, steel):
    given = {"system": "simple", "fck": 30, "fyk": 500}
    slabs = [
        beam(n=8, diameter=10, b=1000, h=200, more=more)
        for more in ((), fl.Bar(z=160, area=1005, law=steel))
    ]
    alone, meshed = (ec2.span_depth_of(slab, 35e6, **given).limit for slab in slabs)
    assert meshed == pytest.approx(alone)


def test_a_plate_restrains_shrinkage_as_a_region_or_as_a_bar(beam, steel):
    plate = fl.Region(shapes.rectangle(b=200, h=2).moved(z=-2), steel)
    drawn = beam().replace(regions=[*beam().regions, plate])
    given = {"My": 9e7, "Ecm": 33e3, "fct_eff": 2.9, "phi": 2, "eps_cs": 5e-4}
    lumped = beam(more=fl.Bar(z=-1, area=400, law=steel))
    as_region, as_bar = (ec2.curvature_of(section, **given).kappa for section in (drawn, lumped))
    assert as_region == pytest.approx(as_bar, rel=1e-4)


def test_curvature_refuses_a_section_strengthened_under_load(beam, steel):
    later = beam().strengthened(bars=fl.Bar(z=0, area=400, law=steel), at=beam().solve(My=9e7))
    with pytest.raises(fl.InputError, match="strengthened under load"):
        ec2.curvature_of(later, My=9e7, Ecm=33e3, fct_eff=2.9)


def test_prestress_lowers_the_minimum(prestressed):
    found = ec2.minimum_steel_of(prestressed(), Ecm=33e3, fct_eff=3, sigma_s=300)
    force = 600 * prestressed().service(cracked=False, Ec=33e3).bar_stress[0]
    assert found.values["sigma_c"] == pytest.approx(force / 180e3)
    assert (found.values["As"], found.met) == (0, False)


def test_beam_and_column_limits():
    beam = ec2.beam_steel_limits(bt=300, d=500, fyk=500, fctm=[2, 3], Ac=165e3, As=200)
    assert beam.As_min == pytest.approx([195, 234])
    assert beam.met.tolist() == [True, False]
    column = ec2.column_steel_limits(N=[-1e5, -4e6], Ac=160e3, fyd=400, As=6500)
    assert column.As_min == pytest.approx([320, 1000])
    assert column.met.tolist() == [False, False]  # over 4%
    with pytest.raises(InputError, match="compression, which is negative"):
        ec2.column_steel_limits(N=4e6, Ac=160e3, fyd=400)


def test_stress_limits():
    given = {"fck": 30, "fyk": 500, "fpk": 1860, "sigma_c": 15, "sigma_s": 420, "sigma_p": 1300}
    rare = ec2.stress_limits(**given, combination="characteristic")
    assert [rare.values[f"sigma_{k}_max"] for k in "csp"] == pytest.approx([18, 400, 1395])
    assert [check.value for check in rare.checks] == [True, False, True]
    assert rare.utilisation == pytest.approx(1.05)
    lasting = ec2.stress_limits(**given, combination="quasi-permanent", imposed=True)
    assert [check.value for check in lasting.checks] == [False, True, True]
    assert (
        len(ec2.stress_limits(**given, combination="characteristic", aggressive=False).checks) == 2
    )
    with pytest.raises(InputError, match="nothing to check"):
        ec2.stress_limits(combination="characteristic")


def test_a_section_supplies_stresses_even_past_yield(beam):
    given = {"combination": "characteristic", "concrete": "C30/37", "fyk": 500}
    moments = np.array([1e8, 4e8])
    found = ec2.stress_limits_of(beam(), My=moments, phi=1, **given)
    by_hand = ec2.cracked_section(
        b=300, d=450, As=400 * math.pi, M=moments, concrete="C30/37", phi=1
    )
    assert found.sigma_s == pytest.approx(by_hand.sigma_s)
    assert found.sigma_c == pytest.approx(by_hand.sigma_c)
    assert found.met.tolist() == [True, False]
    whole = ec2.stress_limits_of(beam(), My=1e7, assume_cracked=False, **given)
    assert whole.sigma_s < 5  # about 6 x 0.55 MPa; cracked it would be 20


def test_creep_does_not_take_a_tendons_force_twice(prestressed, steel):
    section = prestressed(more=fl.Bar(z=550, area=800, law=steel))
    given = {"combination": "quasi-permanent", "concrete": "C40/50", "fyk": 500, "fpk": 1860}
    found = ec2.stress_limits_of(section, My=60e6, phi=[0, 2.5], assume_cracked=False, **given)
    assert found.sigma_p[1] == pytest.approx(found.sigma_p[0])
