import math

import numpy as np
import pytest

import ferrolith as fl
from ferrolith import InputError, norms
from ferrolith.norms import ec2, snb, snip

# Lymoreva's bar: 16 mm, 30 mm of cover, three 8 mm cross bars welded on.
SNB = {"diameter": 16, "cd": 30, "fctd": 1.27, "good_bond": False, "welded_bars": 3}
TKP = {"diameter": 16, "cd": 30, "fctd": 0.87, "good_bond": True, "welded_diameter": 8}
# fbd = 2.25 x 1.2 = 2.7 MPa, so lb,rqd = 20 / 4 x 432 / 2.7 = 800 mm.
BAR = {"diameter": 20, "sigma_sd": 432, "fctd": 1.2, "cd": 20, "good_bond": True}
AS = math.pi * 100


def test_the_papers_four_lengths():
    assert snip.anchorage(diameter=16, Rs=355, concrete="B20").length == pytest.approx(522, abs=1)
    assert snb.anchorage(**SNB, steel="S400").length == pytest.approx(443, abs=1)
    assert snb.anchorage(**SNB, steel="S500").length == pytest.approx(530, abs=1)
    assert ec2.anchorage(**TKP, sigma_sd=435).length == pytest.approx(773, abs=1)


def test_the_comparison_finds_the_papers_cause():
    results = {"SNB": snb.anchorage(**SNB, steel="S500"), "TKP": ec2.anchorage(**TKP, sigma_sd=435)}
    both = norms.compare(results)
    lengths = both.rows["length"]
    assert round(100 * (1 - lengths[0] / lengths[1])) == 31  # as printed
    assert both.decisive == ("", "welded")
    assert both.effects["welded"][1] == pytest.approx(1 / 0.7)
    assert math.prod(e[1] for e in both.effects.values()) == pytest.approx(lengths[1] / lengths[0])
    assert "welded cross bars" in both.to_text().splitlines()[-1]


def test_a_comparison_of_batches_and_of_minima():
    short = ec2.anchorage(**{**BAR, "sigma_sd": [432, 20]})
    both = norms.compare(
        {"<a>": short, "lap": ec2.lap(**{**BAR, "sigma_sd": [432, 20]}, lapped=0.3)}
    )
    assert both.decisive[1].tolist() == ["lapping", "bounds"]
    assert "&lt;a&gt;" in both.to_html()
    with pytest.raises(InputError, match="two or more anchorages"):
        norms.compare(short, ec2.concrete("C25/30"))


def test_the_fixed_calls():
    basic = 4 * 435 / (2.25 * 0.21 * 25 ** (2 / 3) / 1.5)
    given = {"diameter": 16, "sigma_sd": 435, "fck": 25, "good_bond": True, "compression": False}
    assert ec2.anchorage(**given, cd=40).length == pytest.approx(0.775 * basic)
    assert ec2.lap(**given, cd=30, lapped=0.5).length == pytest.approx(
        0.86875 * math.sqrt(2) * basic
    )


@pytest.mark.parametrize(
    ("change", "length"),
    [
        ({}, 800),
        ({"good_bond": False}, 800 / 0.7),
        ({"cd": 10}, 800),
        ({"cd": 40}, 680),
        ({"cd": 200}, 560),
        ({"bent": True, "cd": 60}, 800),
        ({"bent": True, "cd": 80}, 800 * 0.7 * 0.85),
        ({"Ast": 1.25 * AS, "K": 0.1}, 720),
        ({"Ast": 1.25 * AS, "K": 0.1, "slab": True}, 700),
        ({"Ast": 0, "K": 0.1}, 800),
        ({"Ast": 20 * AS, "K": 0.05}, 560),
        ({"welded_diameter": 12}, 800),
        ({"welded_diameter": 14}, 560),
        ({"p": 5}, 640),
        ({"p": 50}, 560),
        ({"p": 5, "cd": 40}, 560),  # 0.8 x 0.85 is held to 0.7
        ({"compression": True, "bent": True, "cd": 80, "p": 5, "Ast": 900, "K": 0.1}, 800),
        ({"compression": True, "welded_diameter": 14}, 560),
        ({"diameter": 40}, 1600 / 0.92),
        ({"sigma_sd": 54}, 200),
        ({"sigma_sd": 0, "diameter": 8}, 100),
    ],
)
def test_ec2_anchorage_by_table_8_2(change, length):
    assert ec2.anchorage(**{**BAR, **change}).length == pytest.approx(length)


def test_ec2_minima():
    assert ec2.anchorage(**BAR, compression=[False, True]).minimum == pytest.approx([240, 480])
    assert ec2.lap(**BAR, lapped=1).minimum == pytest.approx(360)
    assert ec2.lap(**{**BAR, "sigma_sd": 0, "diameter": [8, 20]}, lapped=1).length == pytest.approx(
        [200, 300]
    )


def test_ec2_laps():
    shares = [0.1, 0.25, 0.36, 0.5, 1]
    assert ec2.lap(**BAR, lapped=shares).length == pytest.approx(
        [800, 800, 960, 800 * 2**0.5, 1200]
    )
    confined = ec2.lap(**BAR, lapped=0, Ast=2 * AS, K=0.1, fyd=432)
    assert confined.length == pytest.approx(720)  # Ast,min is As sigma_sd / fyd


def test_ec2_bond_counts_no_strength_above_c60():
    given = {**BAR, "fctd": None}
    lengths = ec2.anchorage(**given, concrete=["C55/67", "C60/75", "C90/105"]).length
    assert lengths[0] > lengths[1] == lengths[2]
    own = ec2.anchorage(**given, concrete=ec2.concrete("C25/30", gamma_c=1.2)).length
    assert own == pytest.approx(0.8 * ec2.anchorage(**given, fck=25).length)
    tested = ec2.concrete("C25/30", override={"fctk": 1.5})
    assert ec2.anchorage(**given, concrete=tested).length == pytest.approx(960)  # fctd = 1


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"ribbed": False}, r"8\.4\.2\(2\) is for ribbed bars"),
        ({"sigma_sd": -435}, "magnitude"),
        ({"diameter": 0.016}, "in mm"),
        ({"good_bond": "poor"}, "True or False"),
        ({"good_bond": 1}, "True or False"),
        ({"fck": 25}, "fck and fctd are given"),
        ({"fctd": None}, "none is given"),
        ({"Ast": 100}, "K is missing"),
        ({"lapped": 50}, "50% is 0.5"),
        ({"cd": [30, np.nan]}, r"index \[1\]"),
    ],
)
def test_ec2_refuses_bad_input(change, message):
    with pytest.raises(InputError, match=message):
        ec2.lap(**{**BAR, "lapped": 0.5, **change})


@pytest.mark.parametrize(
    ("change", "length"),
    [
        ({}, 800),
        ({"ribbed": False, "welded_bars": 3}, 1200),
        ({"welded_bars": 2}, 800),
        ({"welded_bars": 3, "compression": True, "cd": 60}, 560),
        ({"bent": True, "cd": 80}, 680),
        ({"Ast": 1.25 * AS, "K": 0.1}, 720),
        ({"p": 5, "cd": 40}, 560),
        ({"p": 5, "cd": 40, "welded_bars": 3}, 480),  # 392, but 0.6 lb governs
        ({"As_ratio": 0.8}, 640),
        ({"sigma_sd": 43.2, "compression": True}, 300),
    ],
)
def test_snb_anchorage_by_the_papers_table(change, length):
    given = {"diameter": 20, "fyd": 432, "fctd": 1.2, "cd": 20, "good_bond": True}
    assert snb.anchorage(**{**given, **change}).length == pytest.approx(length)


def test_snb_lap_says_that_it_is_unconfirmed():
    lap = snb.lap(
        diameter=20, steel="S240", concrete="C20/25", cd=20, good_bond=True, alpha_lap=1.5
    )
    assert lap.length == pytest.approx(1.5 * 5 * 218 / 1.5)
    assert "l0" in [step.symbol for step in lap.unconfirmed]


@pytest.mark.parametrize(
    ("function", "omegas"),
    [(snip.anchorage, [[0.7, 1.2], [0.5, 0.8]]), (snip.lap, [[0.9, 1.55], [0.65, 1.0]])],
)
def test_snip_by_the_papers_table(function, omegas):
    given = {"diameter": 20, "Rs": 360, "Rb": 12, "ribbed": [True, False], "hooked": True}
    expected = (30 * np.array(omegas) + [[11], [8]]) * 20
    assert function(**given, compression=[[False], [True]]).length == pytest.approx(expected)
    assert function(**given, compressed_concrete=True).length == pytest.approx(expected[1])


def test_snip_minima_confinement_and_hooks():
    given = {"Rs": 360, "Rb": 12}
    short = snip.anchorage(**given, diameter=[8, 20], As_ratio=0.1, compression=[[False], [True]])
    assert short.length.tolist() == [[250, 400], [200, 240]]
    assert snip.anchorage(**given, diameter=20, mu_v=1 / 24).length == pytest.approx((14 + 11) * 20)
    plain = snip.anchorage(diameter=10, steel="A-I", concrete="B20", hooked=[False, True])
    assert plain.met.tolist() == [False, True]
    by_class = snip.anchorage(diameter=[8, 16], steel="A-III", concrete="B20")
    assert by_class.values["Rs"].tolist() == [355, 365]


def test_transmission_by_hand():
    given = {"diameter": 12.5, "sigma_pm0": 1200, "fctm_t": 3, "good_bond": True}
    strand = ec2.transmission_length(
        **given, tendon="strand", sudden=False, d=500, sigma_pd=1400, sigma_pm_inf=1000, fctd=2
    )
    l_pt = 0.19 * 12.5 * 1200 / (3.2 * 1.4)
    assert (strand.length, strand.l_pt1, strand.l_pt2) == pytest.approx(
        (l_pt, 0.8 * l_pt, 1.2 * l_pt)
    )
    assert strand.l_disp == pytest.approx(math.hypot(l_pt, 500))
    assert strand.l_bpd == pytest.approx(1.2 * l_pt + 0.19 * 12.5 * 400 / 2.4)
    wire = ec2.transmission_length(
        **{**given, "good_bond": False}, tendon="indented wire", sudden=True
    )
    assert wire.length == pytest.approx(1.25 * 0.25 * 12.5 * 1200 / (2.7 * 0.7 * 1.4))
    assert wire.l_bpd is None


def test_a_section_supplies_the_stress_and_the_cover(beam, steel):
    section = beam(more=fl.Bar(z=465, diameter=12, law=steel))
    stress = section.solve(My=200e6).bar_stress
    bond = {"fck": 30, "good_bond": True}
    # The bars are 66.7 mm apart, so half their clear distance governs; at the top, the cover.
    lower = {"diameter": 20, "sigma_sd": stress[0]}
    assert ec2.anchorage_of(section, 0, My=200e6, **bond).length == pytest.approx(
        ec2.anchorage(**lower, cd=70 / 3, **bond).length
    )
    upper = ec2.lap_of(section, 4, My=200e6, lapped=1, **bond).values
    assert (upper["cd"], upper["sigma_sd"], upper["compression"]) == (29, -stress[4], True)
    for norm, given in (
        (snb, {"fyd": 500, "fctd": 1, "good_bond": True, "cd": 25}),
        (snip, {"Rs": 500, "Rb": 17}),
    ):
        assert norm.anchorage_of(section, 0, My=200e6, **given).length == pytest.approx(
            norm.anchorage(**lower, **given).length
        )
        given |= {"alpha_lap": 1.4} if norm is snb else {}
        assert norm.lap_of(section, 0, My=200e6, **given).length == pytest.approx(
            norm.lap(**lower, **given).length
        )


def test_a_load_that_is_not_carried_has_no_length(beam):
    found = ec2.anchorage_of(beam(), 0, My=[100e6, 900e6], fck=30, good_bond=True)
    assert found.ok.tolist() == [True, False]
    assert np.isnan(found.length).tolist() == [False, True]
    with pytest.raises(fl.BeyondCapacityError):
        ec2.anchorage_of(beam(), 0, My=900e6, fck=30, good_bond=True)


def test_a_bar_that_stands_for_several_needs_its_cover(beam, steel):
    section = beam(more=fl.Bar(z=450, area=900, diameter=12, law=steel))
    with pytest.raises(InputError, match="stands for several bars"):
        ec2.anchorage_of(section, 4, My=1e8, fck=30, good_bond=True)


@pytest.mark.parametrize(("function", "more"), [(ec2.anchorage, {}), (ec2.lap, {"lapped": 0.25})])
@pytest.mark.parametrize("gamma_c", [None, 1.2])
def test_a_given_fctd_counts_up_to_that_of_c60(function, more, gamma_c):
    """Table 3.1's formula gives C60/75 an fctm of 2.12 ln(1 + 6.8); with cd = 20 no factor acts."""
    most = 0.7 * 2.12 * math.log(7.8) / (gamma_c or 1.5)
    found = function(**{**BAR, "fctd": [1.2, 3.0]}, **more, gamma_c=gamma_c)
    assert found.length == pytest.approx([5 * 432 / (2.25 * 1.2), 5 * 432 / (2.25 * most)])
    assert found.case(1).steps["fctd"].clause == "8.4.2(2)"


def test_a_given_fctd_is_bounded_for_a_tendon_too():
    strand = {"tendon": "strand", "diameter": 12.5, "sigma_pm0": 1250, "fctm_t": 3}
    strand |= {"sudden": False, "good_bond": True, "sigma_pd": 1400, "sigma_pm_inf": 1000}
    found = ec2.transmission_length(**strand, fctd=3)
    assert found.values["fbpd"] == pytest.approx(1.2 * 0.7 * 2.12 * math.log(7.8) / 1.5)
    with pytest.raises(InputError, match="fctd = 30"):
        ec2.transmission_length(**strand, fctd=30)
