import numpy as np
import pytest
from structuralcodes.codes import ec2_2004 as peer

import ferrolith as fl
from ferrolith import InputError, shapes
from ferrolith.norms import dstu, ec2, snb, snip

DBN = [
    "C8/10",
    "C12/15",
    "C16/20",
    "C20/25",
    "C25/30",
    "C30/35",
    "C32/40",
    "C35/45",
    "C40/50",
    "C45/55",
    "C50/60",
]
EC2 = ["C12/15", "C16/20", "C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60"]
SNB = ["C8/10", *EC2]
EC2 += ["C55/67", "C60/75", "C70/85", "C80/95", "C90/105"]
SNIP = [f"B{strength}" for strength in range(10, 65, 5)]


@pytest.mark.parametrize(
    ("make", "typed", "name"),
    [
        (dstu.concrete, "c25/30", "C25/30"),
        (dstu.concrete, "\u042125/30", "C25/30"),
        (ec2.concrete, " \u0441 25\\30 ", "C25/30"),
        (dstu.prestressing_steel, "\u0410800", "A800"),
        (dstu.prestressing_steel, "\u0412\u04401400", "Bp1400"),
        (dstu.prestressing_steel, "\u041a1400", "K1400"),
        (dstu.steel, "\u0410500\u0421", "A500C"),
        (dstu.steel, "a400", "A400C"),
        (snip.steel, "A-III", "A-III"),
        (snip.steel, "\u0410\u2013\u0406\u0406\u0406", "A-III"),
        (snip.steel, "\u0410-\u0428", "A-III"),
        (snip.steel, "A-\u2162", "A-III"),
        (snip.steel, "\u0410-I\u0423", "A-IV"),
        (snip.steel, "\u0410\u0442-VII", "At-VII"),
        (snip.concrete, "\u041220", "B20"),
        (snb.steel, "s500", "S500"),
        (ec2.prestressing_steel, "y1860", "Y1860S7"),
    ],
)
def test_a_name_is_taken_as_typed(make, typed, name):
    assert make(typed).name == name
    assert make(typed) == make(name)


def test_an_unknown_name_lists_the_nearest():
    with pytest.raises(InputError, match="'C30/37' is unknown; the nearest are C30/35"):
        dstu.concrete("C30/37")
    with pytest.raises(InputError, match="concrete = 'C30/35' is unknown; the nearest are C30/37"):
        ec2.creep(concrete="C30/35", RH=50, t0=28, h0=200)
    for name in (25, None, ["C25/30", None], b"C25/30"):
        with pytest.raises(InputError, match="must be a class's name"):
            dstu.concrete(name)


def test_another_norms_material_is_refused():
    with pytest.raises(InputError, match="must be a concrete by EN 1992-1-1"):
        ec2.creep(concrete=dstu.concrete("C25/30"), RH=50, t0=28, h0=200)


@pytest.mark.parametrize("name", EC2)
def test_ec2_concrete_agrees_with_structuralcodes(name):
    own, fck = ec2.concrete(name, alpha_cc=0.85, gamma_c=1.4), float(name[1:3])
    expected = {
        "fctm": peer.fctm(fck),
        "Ecm": peer.Ecm(fck + 8),
        "fcd": peer.fcd(fck, 0.85, 1.4),
        "fctd": peer.fctd(peer.fctk_5(peer.fctm(fck)), 1, 1.4),
        "eps_c1": peer.eps_c1(fck + 8),
        "eps_cu1": peer.eps_cu1(fck),
        "eps_c2": min(peer.eps_c2(fck), peer.eps_cu2(fck)),
        "eps_cu2": peer.eps_cu2(fck),
        "n": peer.n_parabolic_rectangular(fck),
        "eps_c3": peer.eps_c3(fck),
        "eps_cu3": peer.eps_cu3(fck),
    }
    assert {key: own.values[key] for key in expected} == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("letter", "ABC")
def test_ec2_steel_agrees_with_structuralcodes(letter):
    own, theirs = ec2.steel(f"B500{letter}"), peer.reinforcement_duct_props(500, letter)
    assert (own.eps_uk, own.ftk) == pytest.approx((theirs["epsuk"], theirs["ftk"]))
    assert (own.fyd, own.eps_ud) == pytest.approx(
        (peer.fyd(500, 1.15), peer.epsud(theirs["epsuk"]))
    )
    # Figure 3.8: the inclined branch aims at k fyd at eps_uk.
    top = np.interp(own.eps_ud, [own.fyd / 200e3, own.eps_uk], [own.fyd, theirs["ftk"] / 1.15])
    assert own.law(diagram="hardening").stress(own.eps_ud) == pytest.approx(top)


@pytest.mark.parametrize(("kind", "limit"), [("parabola-rectangle", 0.002), ("bilinear", 0.00175)])
def test_ec2_holds_a_wholly_compressed_section_to_the_lower_strain(kind, limit):
    bars = [fl.Bar(z=z, area=1000, law=ec2.steel("B500B").law()) for z in (50, 350)]
    region = fl.Region(shapes.rectangle(b=400, h=400), ec2.concrete("C30/37").law(diagram=kind))
    squash = fl.Section([region], bars).eccentric_capacity(0)
    assert (
        pytest.approx(-(20 * 400 * 400 + 2000 * 200e3 * limit)) == squash.N
    )  # the bars do not yield


@pytest.mark.parametrize(
    ("make", "names", "state", "kind", "strength", "strain"),
    [
        (dstu.concrete, DBN, "ultimate", "polynomial", "fcd", "eps_c1_cd"),
        (dstu.concrete, DBN, "ultimate", "rational", "fcd", "eps_c1_cd"),
        (dstu.concrete, DBN, "ultimate", "bilinear", "fcd", "eps_c3_cd"),
        (dstu.concrete, DBN, "service", "rational", "fck_prism", "eps_c1_ck"),
        (dstu.concrete, DBN, "service", "bilinear", "fck_prism", "eps_c3_ck"),
        (ec2.concrete, EC2, "ultimate", None, "fcd", "eps_c2"),
        (ec2.concrete, EC2, "ultimate", "bilinear", "fcd", "eps_c3"),
        (ec2.concrete, EC2, "service", None, "fcm", "eps_c1"),
        (snb.concrete, SNB, "ultimate", None, "fcd", "eps_c2"),
        (snb.concrete, SNB, "service", None, "fcm", "eps_c1"),
        (snip.concrete, SNIP, "ultimate", None, "Rb", "eps_b0"),
        (snip.concrete, SNIP, "service", None, "Rb_ser", "eps_b0"),
    ],
)
def test_every_concrete_law_peaks_at_its_strength(make, names, state, kind, strength, strain):
    batch = make(names)
    stress = batch.law(state, kind).stress(-batch.values[strain])
    assert stress == pytest.approx(-batch.values[strength], rel=1e-3)
    assert np.all(np.diff(batch.values[strength]) > 0)
    each = [make(name).law(state, kind).stress(-0.001) for name in names]
    assert batch.law(state, kind).stress(-0.001) == pytest.approx(each)


def test_the_polynomials_peak_at_one():
    table = dstu.concrete(DBN).values
    a = np.array([table[f"a{k}"] for k in range(1, 6)])
    assert a.sum(axis=0) == pytest.approx(1, abs=1e-3)
    assert np.arange(1, 6) @ a == pytest.approx(0, abs=1e-3)


def test_the_tables_columns_hold_together():
    """DBN's own relations: the bilinear corner is strength over modulus, its limit 0.9 eps_cu1."""
    c = dstu.concrete(DBN)
    assert c.eps_c3_cd == pytest.approx(c.fcd / c.Ecd, abs=1.1e-5)
    assert c.eps_c3_ck == pytest.approx(c.fck_prism / c.Eck, abs=0.6e-5)
    assert c.eps_cu3_ck == pytest.approx(0.9 * c.eps_cu1_ck, abs=1e-5)


@pytest.mark.parametrize(
    ("material", "design", "service"),
    [
        (lambda: dstu.steel("A500C", diameter=22), 500 / 1.15, 500),
        (lambda: dstu.steel("A500C", diameter=25), 500 / 1.2, 500),
        (lambda: dstu.steel("A500C"), 500 / 1.2, 500),
        (lambda: dstu.steel("A240C", diameter=8), 240 / 1.05, 240),
        (lambda: dstu.prestressing_steel("A800"), 765 / 1.2, 765),
        (lambda: dstu.prestressing_steel("Bp1400"), 1335 / 1.25, 1335),
        (lambda: snip.steel("A-III", diameter=8), 355, 390),
        (lambda: snip.steel("A-III", diameter=10), 365, 390),
        (lambda: snip.steel("A-V"), 680, 788),
        (lambda: snb.steel("S400"), 364, 400),
        (lambda: snb.steel("S240"), 218, 240),
        (lambda: ec2.steel("B500B"), 500 / 1.15, 500),
        (lambda: ec2.prestressing_steel("Y1860S7", fp01k=1640), 1640 / 1.15, 1640),
        (lambda: ec2.prestressing_steel("Y1860S7"), 0.86 * 1860 / 1.15, 0.86 * 1860),
    ],
)
def test_a_steel_yields_at_its_strength(material, design, service):
    assert material().law().stress(0.0095) == pytest.approx(design)
    assert material().law("service").stress(0.0095) == pytest.approx(service)


def test_snip_steel_is_weaker_in_compression_and_its_concrete_takes_the_working_factor():
    assert snip.steel("A-V").law().stress(-0.005) == -500
    law = snip.concrete("B20", gamma_b=0.9).law()
    assert (law.stress(-0.003), law.modulus) == pytest.approx((-0.9 * 11.5, 27000))


def test_tension_is_taken_only_when_asked_for():
    c = ec2.concrete("C30/37")
    assert c.law("service").stress(1e-5) == 0
    assert c.law("service", tension=True).stress(1e-5) == pytest.approx(1.05 * c.Ecm * 1e-5)
    with pytest.raises(InputError, match="no such choice"):
        ec2.steel("B500B").law(tension=True)
    with pytest.raises(InputError, match="must be one of 'rational'"):
        c.law("service", "bilinear")


def test_a_law_lists_only_the_unconfirmed_figures_that_it_uses():
    def doubtful(material, *law):
        return {s.symbol for s in material.law_steps(*law) if s.confirmation == "unconfirmed"}

    assert doubtful(dstu.concrete("C25/30"), "ultimate") == set()
    assert doubtful(dstu.concrete("C25/30"), "service") == {"Eck", "eps_c1_ck"}
    own = dstu.concrete("C25/30", override={"Eck": 30e3, "eps_c1_ck": 0.0018})
    assert doubtful(own, "service") == set()
    assert own.law("service").modulus == pytest.approx(1.05 * 30e3)


def test_a_batch_of_classes_takes_the_weakest_mark():
    assert dstu.prestressing_steel("A800").steps["fpk"].confirmation == "one source"
    assert dstu.prestressing_steel(["A800", "A600"]).steps["fpk"].confirmation == "unconfirmed"


def test_strength_outside_the_norm_is_refused():
    with pytest.raises(InputError, match=r"fck = 100.*from 12 to 90.*Table 3\.1"):
        ec2.concrete(fck=100)
    with pytest.raises(InputError, match="give one of name, fck"):
        ec2.concrete("C25/30", fck=25)
