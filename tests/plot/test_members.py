import numpy as np
import pytest

import ferrolith as fl
from ferrolith import laws, plot, shapes
from ferrolith.norms import dstu, ec2
from tests.plot.reading import drawn, lines, texts
from tests.random_members import random_member
from tests.specimens import POLYNOMIAL, STEEL

SECTION = fl.Section([fl.Region(shapes.rectangle(b=300, h=500), POLYNOMIAL)])
SLAB = {"steel": "A800", "tensioning": "electrothermal", "sigma_p": 660, "Ap": 904.3, "n": 8}
SLAB |= {"Ecm": 32500, "phi": 1.8, "eps_cs": 4e-4, "e_op": 72, "y": 108, "A_red": 189700}
SLAB |= {"I_red": 1.11293e9, "M_ser": 54e6, "Ac": 184410, "Ic": 1.084768e9, "z_cp": 74}


def bonded(z=50, length=3000, anchors=(), **options):
    bond = fl.Bond(law=laws.BondModelCode2010(diameter=20, fcm=33))
    branch = fl.Branch(z=z, area=942, law=STEEL, bond=bond, anchors=anchors)
    return fl.Member(SECTION, length=length, branches=branch, **options)


def test_each_panel_holds_its_quantity_in_the_unit_that_it_names():
    points = [(0, 250), (2000, 90), (6000, 250)]
    branches = [
        fl.Branch(z=50, area=1257, law=STEEL, bond=fl.Bond(G=500, end=2000), diameter=20),
        fl.Branch(z=fl.Profile.parabolic(points), area=300, law=STEEL, anchors=fl.Anchor(x=2000)),
    ]
    result = fl.Member(SECTION, length=6000, branches=branches).solve([fl.UniformLoad(q=20)])
    units = {"M": ("kNm", 1e6), "V": ("kN", 1e3), "deflection": ("mm", 1), "force": ("kN", 1e3)}
    units |= {"slip": ("mm", 1), "bond_force": ("kN/m", 1), "eps_top": ("mm/m", 1e-3)}
    figure = plot.member(result, list(units))
    for ax, (name, (unit, size)) in zip(figure.axes[1:], units.items(), strict=True):
        x, y = np.moveaxis(lines(ax, name), 0, -1)
        assert x[:, 0] == pytest.approx(result.x / 1e3)
        assert y.squeeze() == pytest.approx(getattr(result, name) / size)
        assert f", {unit}:" in ax.get_title("left")
        assert ax.yaxis_inverted() == (name in ("M", "deflection"))
    assert "from 0 to 90" in texts(figure)  # q l^2 / 8
    assert lines(figure, "bond")[0].tolist() == [[0, 2], [50, 50]]
    x, z = lines(figure, "branch")[1]
    assert z == pytest.approx(np.polyval(np.polyfit(*np.transpose(points), 2), 1e3 * x))
    assert lines(figure, "anchor")[0].ravel() == pytest.approx([2, 90])


@pytest.mark.parametrize("face", [0, 500])
def test_cracks_open_from_the_stretched_face(face):
    member = bonded(450, 1500, fl.Anchor(x=0), supports=fl.Support.fixed(0)) if face else bonded()
    load = fl.PointLoad(P=60e3 if face else 100e3, x=1500)
    result = member.solve([load], cracking=fl.Cracking(fct=2.6))
    cracks, figure = result.cracks, plot.cracks(result)
    wedges = np.array([wedge.get_xy() for wedge in drawn(figure, "crack")])
    assert len(wedges) == cracks.count > 2
    assert wedges[:, 0, 1] == pytest.approx(face)
    assert pytest.approx(np.array([cracks.x / 1e3, abs(face - cracks.height)])) == wedges[:, 1].T
    assert lines(figure, "width")[0] == pytest.approx(np.array([cracks.x / 1e3, cracks.width]))


def test_an_uncracked_member_says_so():
    assert "no discrete cracks" in texts(plot.cracks(bonded().solve([fl.UniformLoad(q=1)])))


def test_the_path_to_failure_with_its_first_crack_and_its_peak():
    path = bonded().to_failure([fl.PointLoad(P=1e3, x=1500)], cracking=fl.Cracking(fct=2.6))
    figure = plot.load_deflection(path)
    assert lines(figure, "path")[0].tolist() == [
        path.deflection.tolist(),
        path.load_factor.tolist(),
    ]
    peak = [path.peak.deflection.max(), path.ultimate_factor]
    assert lines(figure, "peak")[0].ravel() == pytest.approx(peak)
    assert lines(figure, "cracking")[0][1] == pytest.approx([path.peak.cracks.load_factor.min()])
    assert str(path.governs) in texts(figure)


def test_the_first_crack_is_not_a_later_one_that_opens_under_a_lower_load():
    _, member, arguments = random_member(3)
    path = member.to_failure(**arguments)
    lowest, first = np.sort(path.peak.cracks.load_factor)[:2]
    assert lowest < first == pytest.approx(path.load_factor[path.crack_count == 0].max())
    assert lines(plot.load_deflection(path), "cracking")[0][1] == pytest.approx([first])


def ends(figure):
    return np.array([(bar.get_x(), bar.get_x() + bar.get_width()) for bar in drawn(figure, "bar")])


@pytest.mark.parametrize("override", [None, {"dP": 150e3}, {"P": 450e3}])
def test_the_waterfall_is_unbroken_from_the_force_applied_to_the_force_left(override):
    losses = dstu.prestress_losses(**SLAB, override=override)
    figure = plot.losses(losses)
    bars = ends(figure)
    totals = bars[:, 0] == 0
    assert 1e3 * bars[totals, 1] == pytest.approx([660 * 904.3, losses.P_transfer, losses.P])
    assert np.where(totals, bars[:, 1], bars[:, 0])[1:] == pytest.approx(bars[:-1, 1])
    assert ("to the total given" in texts(figure)) == bool(override)
    labels = [label.get_text() for label in figure.axes[0].get_yticklabels()]
    relaxation = bars[labels.index("relaxation before transfer")]
    assert relaxation[0] - relaxation[1] == pytest.approx(0.03 * 904.3 * 660 / 1e3)


def test_a_deflection_by_the_norm_with_its_limit():
    figure = plot.deflection(ec2.deflection(kappa=np.full(21, 2e-6), span=6000))
    ((x, w),) = lines(figure, "deflection")
    assert w == pytest.approx(x * (6 - x))  # kappa x (l - x) / 2
    assert lines(figure, "limit")[0][1] == pytest.approx(6000 / 250)
