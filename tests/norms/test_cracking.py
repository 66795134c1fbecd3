import math

import numpy as np
import pytest
import shapely
from structuralcodes.codes import ec2_2004 as peer

import ferrolith as fl
from ferrolith import InputError, shapes
from ferrolith.norms import ec2

C30 = {"Ecm": 33e3, "fct_eff": 2.9}
ROOF = {**C30, "duration": "short", "h": 1350, "d": 1227.5, "b": 80, "c": 72.5, "Ap": 2945}
ROOF |= {"diameter_p": 25, "xi": 0.8, "k1": 0.8}
PLAIN = {**C30, "sigma_s": 250, "x": 120, "h": 500, "d": 450, "c": 40, "b": 300}
PLAIN |= {"As": 1257, "diameter": 20}


def test_the_published_roof_beam():
    """Each figure from the example's own rounded inputs: a modular ratio of 6.06, then 120 MPa."""
    steel = {"Ecm": 200e3 / 6.06}
    stress = ec2.uncracked_times_creep(
        M=939.71e6, y_p=560.9, I_red=5.52e10, phi=2.07, Ep=200e3, **steel
    )
    depth = ec2.cracked_section(b=400, h_flange=185, bw=0, d=1227.5, As=2945, **steel)
    assert (round(stress.sigma_s, 1), round(depth.x, 1)) == (119.8, 313.0)
    crack = ec2.crack_width(**ROOF, sigma_s=120, x=depth, exposure="XC1")
    assert (round(crack.Ac_eff), round(crack.rho_p_eff, 4)) == (24500, 0.0962)
    assert (round(crack.strain, 6), round(crack.sr_max, 1)) == (4.57e-4, 290.7)
    assert (round(crack.wk, 3), crack.w_max, crack.met) == (0.133, 0.2, True)
    unrounded = ec2.crack_width(**ROOF, sigma_s=stress, x=depth)
    assert (round(unrounded.strain, 6), round(unrounded.wk, 4)) == (4.56e-4, 0.1325)


@pytest.mark.parametrize("duration", ["long", "short"])
def test_the_formulas_agree_with_structuralcodes(duration):
    g, count = np.random.default_rng(7), 1000
    ranges = {"h": (200, 1500), "b": (150, 1200), "c": (20, 60), "diameter": (8, 32)}
    ranges |= {"diameter2": (8, 32), "sigma_s": (20, 450), "As": (200, 5000), "Ap": (50, 2000)}
    ranges |= {"diameter_p": (8, 40), "xi": (0.15, 0.8), "spacing": (50, 450)}
    ranges |= {"Ecm": (27e3, 44e3), "fct_eff": (1.6, 5)}
    given = {name: g.uniform(*ends, count) for name, ends in ranges.items()}
    given["d"] = given["h"] - given["c"] - g.uniform(5, 40, count)
    given["x"] = given["d"] * g.uniform(0.1, 0.7, count)
    given |= {"n": g.integers(1, 6, count), "n2": g.integers(1, 6, count)}

    def theirs(h, b, c, d, x, diameter, diameter2, n, n2, As, Ap, diameter_p, xi, **v):
        bond = peer.xi1(xi, diameter_p, max(diameter, diameter2))
        rho = peer.rho_p_eff(As, bond, Ap, b * peer.hc_eff(h, d, x))
        ratio, size = (
            peer.alpha_e(200e3, v["Ecm"]),
            peer.phi_eq(int(n), int(n2), diameter, diameter2),
        )
        strain = peer.eps_sm_eps_cm(
            v["sigma_s"], ratio, rho, peer.kt(duration), v["fct_eff"], 200e3
        )
        if v["spacing"] > peer.w_spacing(c, size):
            return peer.wk(peer.sr_max_far(h, x), strain)
        return peer.wk(peer.sr_max_close(c, size, rho, peer.k1("bond"), peer.k2(0)), strain)

    own = ec2.crack_width(**given, duration=duration)
    assert own.wk == pytest.approx(np.vectorize(theirs)(**given), rel=1e-12)
    assert own.steps["sr_max"].clause == "7.3.4(3), (7.11); 7.3.4(3), (7.14)"


@pytest.mark.parametrize(
    "name", ["X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XS1", "XS2", "XS3"]
)
def test_the_limits_agree_with_structuralcodes(name):
    assert ec2.crack_width(**PLAIN, exposure=name.lower()).w_max == peer.w_max(name, "qp")
    bonded = ec2.crack_width(**PLAIN, exposure=name, bonded_tendons=True)
    assert bonded.w_max == (0 if name[1] in "DS" else peer.w_max(name, "f"))


def test_a_width_over_its_limit_is_a_result():
    assert ec2.crack_width(**PLAIN, w_max=[0.2, 0.3]).met.tolist() == [False, True]
    assert ec2.crack_width(**PLAIN, exposure="XD3").met is True
    assert ec2.crack_width(**PLAIN).met is None


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"x": 460}, r"7\.3\.4 is for steel in the tension zone"),
        ({"c": 50}, "c < h - d"),
        ({"sigma_s": -200}, "tension"),
        ({"As": None, "diameter": None}, "As and Ap are missing"),
        ({"As": 0}, "As > 0"),
        ({"Ap": 500, "diameter_p": 12}, "xi is missing"),
        ({"exposure": "XF1"}, "XF1' is unknown"),
        ({"exposure": "XC1", "w_max": 0.3}, "give one of"),
        ({"exposure": "XS1", "bonded_tendons": True, "combination": "quasi-permanent"}, "frequent"),
        ({"Ac_eff": 1e4}, "give one of b, Ac_eff"),
    ],
)
def test_bad_input_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        ec2.crack_width(**{**PLAIN, **change})


@pytest.mark.parametrize(
    ("n", "diameter", "q", "wk"),
    [(3, 16, 16, 0.267), (4, 20, 20, 0.135), (4, 20, 34, 0.280), (5, 25, 60, 0.227)],
)
def test_four_beams_computed_independently(beam, n, diameter, q, wk):
    found = ec2.crack_width_of(beam(n, diameter), My=q * 6000**2 / 8, **C30, duration="short")
    assert round(found.wk, 3) == wk


@pytest.mark.parametrize("phi", [0, 2])
def test_a_tee_agrees_with_the_closed_form(concrete, steel, phi):
    outline = shapes.tee(b=250, h=700, b_flange=800, h_flange=100)
    bars = [fl.bar_row(n=4, start=(-75, 60), end=(75, 60), diameter=28, law=steel)]
    section = fl.Section([fl.Region(outline, concrete)], [bars, fl.Bar(z=660, area=400, law=steel)])
    As = math.pi * 28**2
    tee = {"b": 800, "h_flange": 100, "bw": 250, "As2": 400, "d2": 40}
    by_hand = ec2.cracked_section(**tee, d=640, As=As, M=350e6, Ecm=33e3, phi=phi)
    numbers = {"h": 700, "d": 640, "c": 46, "b": 250, "As": As, "diameter": 28, "spacing": 50}
    expected = ec2.crack_width(**C30, **numbers, sigma_s=by_hand, x=by_hand)
    found = ec2.crack_width_of(section, My=350e6, **C30, phi=phi)
    assert by_hand.x > 100
    assert {k: found.values[k] for k in (*numbers, "x", "wk")} == pytest.approx(
        {k: expected.values[k] for k in (*numbers, "x", "wk")}
    )


def tied(concrete, steel, bottom=16, top=16, cover=40):
    rows = [
        fl.bar_row(n=5, start=(-400, z), end=(400, z), diameter=size, law=steel)
        for z, size in ((40, bottom), (300 - cover, top))
    ]
    return fl.Section([fl.Region(shapes.rectangle(b=1000, h=300), concrete)], rows)


def test_a_wall_in_tension_by_hand(concrete, steel):
    As = 5 * math.pi * 64
    rho, stress = As / (1000 * 100), 300e3 / As
    strain = max(stress - 0.4 * 2.9 / rho * (1 + rho * 200 / 33), 0.6 * stress) / 200e3
    found = ec2.crack_width_of(tied(concrete, steel), N=600e3, **C30)
    assert found.wk == pytest.approx((3.4 * 32 + 0.8 * 0.425 * 16 / rho) * strain)
    eccentric = ec2.crack_width_of(tied(concrete, steel), N=600e3, My=11e6, **C30).values
    assert eccentric["sigma_s"] == pytest.approx(350e3 / As)
    assert eccentric["k2"] == pytest.approx(peer.k2(eccentric["eps2"] / eccentric["eps1"]))


def test_a_central_layer_serves_both_faces(concrete, steel):
    layer = fl.Bar(z=75, area=4 * 64 * math.pi, diameter=16, law=steel)
    wall = fl.Section([fl.Region(shapes.rectangle(b=1000, h=150), concrete)], layer)
    found = ec2.crack_width_of(wall, N=2e5, **C30).values
    assert (found["rho_p_eff"], found["spacing"]) == pytest.approx((layer.area / 150e3, 250))


def test_a_tie_is_checked_on_its_worse_face(concrete, steel):
    """The bottom is a little more stretched, but the top has twice the cover."""
    section = tied(concrete, steel, cover=80)
    found = ec2.crack_width_of(
        section, N=[600e3, -1e5], My=[13e6, 60e6], Ecm=[33e3, 30e3], fct_eff=2.9
    )
    assert found.values["c"] == pytest.approx([72, 32])
    assert ec2.crack_width_of(section, N=600e3, My=13e6, **C30).wk == pytest.approx(found.wk[0])


def test_far_bars_take_the_other_branch(beam):
    found = ec2.crack_width_of(beam(2, 20, b=np.array([350, 351])), My=60e6, **C30)
    assert found.values["spacing"] == pytest.approx([250, 251])  # the limit is 5 (40 + 10)
    assert found.case(0).steps["sr_max"].clause.endswith("(7.11)")
    assert found.case(1).steps["sr_max"].clause.endswith("(7.14)")
    assert found.sr_max[1] == pytest.approx(1.3 * (500 - found.x[1]))


def test_the_gap_between_two_webs_is_no_spacing(concrete, steel):
    legs = [
        (-600, 0),
        (-450, 0),
        (-450, 400),
        (450, 400),
        (450, 0),
        (600, 0),
        (600, 500),
        (-600, 500),
    ]
    bars = [fl.Bar(y=y, z=50, diameter=20, law=steel) for y in (-560, -490, 490, 560)]
    found = ec2.crack_width_of(
        fl.Section([fl.Region(shapes.polygon(legs), concrete)], bars), My=1e8, **C30
    )
    assert (found.values["spacing"], found.values["b"]) == pytest.approx((70, 300))


def test_one_bar_may_stand_for_a_row(beam, concrete, steel):
    region = fl.Region(shapes.rectangle(b=300, h=500), concrete)
    lumped = fl.Section([region], [fl.Bar(z=50, area=400 * math.pi, law=steel)])
    with pytest.raises(InputError, match=r"bars\[0\] holds the cracks and has no diameter"):
        ec2.crack_width_of(lumped, My=1e8, **C30)
    found = ec2.crack_width_of(lumped, My=1e8, **C30, diameter=20)
    assert found.wk == pytest.approx(ec2.crack_width_of(beam(), My=1e8, **C30).wk)
    assert found.values["spacing"] == pytest.approx(75)


def test_a_thin_slab_counts_bars_that_the_effective_depth_misses(beam):
    found = ec2.crack_width_of(beam(6, 12, b=1000, h=160), My=12e6, **C30).values
    assert found["hc_eff"] < 50
    assert found["As"] == pytest.approx(6 * 36 * math.pi)


def test_mixed_bars_in_any_order(concrete, steel):
    bars = [fl.Bar(y=y, z=50, diameter=d, law=steel) for y, d in ((-90, 25), (0, 12), (90, 25))]
    region = fl.Region(shapes.rectangle(b=300, h=500), concrete)
    for first in range(3):
        section = fl.Section([region], bars[first:] + bars[:first])
        found = ec2.crack_width_of(section, My=1e8, **C30).values
        assert (found["c"], found["diameter"]) == pytest.approx((37.5, peer.phi_eq(2, 1, 25, 12)))


def test_side_bars_beyond_the_effective_area_do_not_count(beam, steel):
    side = [fl.Bar(y=y, z=z, diameter=20, law=steel) for y in (-100, 100) for z in (320, 480, 640)]
    found = ec2.crack_width_of(beam(2, 20, h=1000, more=side), My=2e8, **C30).values
    assert found["hc_eff"] < 320 < found["h"] - found["d"]
    assert found["As"] == pytest.approx(200 * math.pi)


def test_no_tension_no_crack_and_no_steel_an_upper_bound(beam):
    assert ec2.crack_width_of(beam(), N=[0, -1e6], My=[0, 1e7], **C30).wk.tolist() == [0, 0]
    state = beam().service(N=-1e6, My=-130e6, Ec=33e3)
    found = ec2.crack_width_of(beam(), N=-1e6, My=-130e6, **C30)
    assert found.wk == pytest.approx(1.3 * (500 - state.neutral_axis_depth) * state.eps_top)
    assert found.wk > 0.01


def test_a_section_need_not_be_taken_as_cracked(beam):
    moments = beam().cracking_moment(2.9, Ec=33e3).M * np.array([0.999, 1.001])
    always = ec2.crack_width_of(beam(), My=moments, **C30).wk
    found = ec2.crack_width_of(beam(), My=moments, **C30, assume_cracked=False).wk
    assert always[0] > 0
    assert found.tolist() == [0, pytest.approx(always[1])]


def test_a_tendons_stress_is_its_increase_over_decompression(prestressed, steel):
    section = prestressed(
        more=fl.bar_row(n=3, start=(-100, 50), end=(100, 50), diameter=12, law=steel)
    )
    given = {**C30, "diameter_p": 19, "xi": 0.6}
    found = ec2.crack_width_of(section, My=380e6, **given).values
    stress = section.service(My=380e6, Ec=33e3).bar_stress
    assert found["sigma_s"] == pytest.approx(stress[1])
    assert found["rho_p_eff"] == pytest.approx(
        (108 * math.pi + 0.6 * 12 / 19 * 600) / found["Ac_eff"]
    )
    alone = ec2.crack_width_of(prestressed(), My=330e6, **given).values
    assert alone["sigma_s"] == pytest.approx(
        prestressed().service(My=330e6, Ec=33e3).bar_stress[0] - 975
    )
    assert (alone["xi1"], alone["k1"]) == pytest.approx((math.sqrt(0.6), 1.6))


def test_decompression(prestressed):
    given = {**C30, "diameter_p": 20, "xi": 0.6, "My": [100e6, 175e6, 260e6]}
    found = ec2.crack_width_of(prestressed(), **given, exposure="XS1")
    x = prestressed().service(My=given["My"], Ec=33e3).neutral_axis_depth
    assert found.values["a_dec"] == pytest.approx(np.minimum(x, 600) - 510)
    assert found.met.tolist() == [True, True, False]
    lasting = ec2.crack_width_of(
        prestressed(), **given, exposure="XC3", combination="quasi-permanent"
    )
    assert [check.symbol for check in lasting.checks] == ["check_decompression"]


def test_the_published_way_to_the_stress_by_name(prestressed):
    given = {**C30, "diameter_p": 19, "xi": 0.6, "method": "uncracked times creep"}
    found = ec2.crack_width_of(prestressed(), My=200e6, phi=2, **given)
    extra = 600 * 195 / 33
    e = 200 * 180e3 / (180e3 + extra)
    inertia = 5.4e9 + 180e3 * (200 - e) ** 2 + extra * e**2
    assert found.sigma_s == pytest.approx(195 / 33 * 2 * 200e6 * e / inertia)
    assert found.x == pytest.approx(ec2.cracked_section(b=300, d=500, As=600, Es=195e3, Ecm=33e3).x)
    assert "not the norm's method" in str(found)


def column(concrete, steel, angle=0.0, shift=0.0, outline=None):
    c, s = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    places = [(y, z) for y in (-150, 0, 150) for z in (50, 250, 450) if (y, z) != (0, 250)]
    bars = [
        fl.Bar(y=c * y - s * z + shift, z=s * y + c * z - shift, diameter=20, law=steel)
        for y, z in places
    ]
    outline = (outline or shapes.rectangle(b=400, h=500)).rotated(angle).moved(y=shift, z=-shift)
    return fl.Section([fl.Region(outline, concrete)], bars[:: 1 if shift else -1])


@pytest.mark.parametrize("angle", [90, 180, 37])
def test_turning_and_moving_a_section_changes_nothing(concrete, steel, angle):
    g = np.random.default_rng(3)
    N, My, Mz = g.uniform(-6e5, 3e5, 200), g.uniform(-7e7, 7e7, 200), g.uniform(-4e7, 4e7, 200)
    Mz[:50] = 0
    c, s = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    before = ec2.crack_width_of(column(concrete, steel), N, My, Mz, **C30)
    after = ec2.crack_width_of(
        column(concrete, steel, angle, 5e3), N, c * My + s * Mz, c * Mz - s * My, **C30
    )
    assert after.wk == pytest.approx(before.wk, rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("kind", ["rectangle", "hollow", "circle"])
def test_the_effective_area_agrees_with_shapely(concrete, steel, kind):
    polygon = shapely.box(-200, 0, 200, 500)
    outline = shapes.rectangle(b=400, h=500)
    if kind == "hollow":
        outline = outline.without(shapes.circle(d=240).moved(z=130))
        polygon -= shapely.Point(0, 250).buffer(120, 512)
    if kind == "circle":
        outline, polygon = shapes.circle(d=600).moved(z=-50), shapely.Point(0, 250).buffer(300, 512)
    section = column(concrete, steel, outline=outline)
    for My, Mz in ((8e7, 5e7), (-3e7, 6e7)):
        found = ec2.crack_width_of(section, -1e5, My, Mz, **C30).values
        state = section.service(-1e5, My, Mz, Ec=33e3)
        turn = math.atan2(state.kappa_z, state.kappa_y)  # brings the stretched side down
        upright = shapely.affinity.rotate(polygon, turn, use_radians=True)
        low = upright.bounds[1]
        zone = upright & shapely.box(-1e4, low, 1e4, low + found["hc_eff"])
        assert found["Ac_eff"] == pytest.approx(zone.area, rel=2e-5)
        assert (found["x"], found["sigma_s"]) == pytest.approx(
            (state.neutral_axis_depth, state.bar_stress.max())
        )
        assert found["c"] == pytest.approx(40)


def test_a_large_batch_gives_each_case_its_own_result(concrete, steel):
    g, count = np.random.default_rng(5), 70_000
    section = column(concrete, steel)
    for Mz in (np.zeros(count), g.uniform(-3e7, 3e7, count)):
        N, My = g.uniform(-1.5e6, 5e5, count), g.uniform(-8e7, 8e7, count)
        N[3] = np.nan
        whole = ec2.crack_width_of(
            section, N.reshape(2, -1), My.reshape(2, -1), Mz.reshape(2, -1), **C30
        )
        parts = [ec2.crack_width_of(section, N[k::2], My[k::2], Mz[k::2], **C30).wk for k in (0, 1)]
        np.testing.assert_allclose(whole.wk.ravel(), np.stack(parts, -1).ravel(), rtol=1e-12)
        assert whole.wk[0, 17] == pytest.approx(
            ec2.crack_width_of(section, N[17], My[17], Mz[17], **C30).wk
        )


def test_yielding_steel_gives_no_width(beam):
    found = ec2.crack_width_of(beam(), My=[1e8, 2.58e8, 9e8, np.nan], **C30, w_max=0.3)
    assert found.status.tolist() == ["converged", "beyond capacity", "beyond capacity", "invalid"]
    assert np.isnan(found.wk).tolist() == [False, True, True, True]
    assert found.met.tolist() == [True, False, False, False]
    assert np.isnan(found.case(1).steps["wk"].value)
    with pytest.raises(fl.BeyondCapacityError, match="the reinforcement yields"):
        ec2.crack_width_of(beam(), My=2.58e8, **C30)


def test_the_caller_may_know_the_cover_but_not_the_stress(beam):
    assert ec2.crack_width_of(beam(), My=1e8, **C30, c=25).values["c"] == 25
    with pytest.raises(InputError, match="the section supplies this"):
        ec2.crack_width_of(beam(), My=1e8, **C30, sigma_s=200)
    with pytest.raises(InputError, match="Ecm is missing"):
        ec2.crack_width_of(beam(), My=1e8)
