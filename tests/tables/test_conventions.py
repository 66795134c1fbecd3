"""Each program's layout holds the same three loads, written with its own names and signs."""

import itertools
import runpy
from pathlib import Path

import numpy as np
import pytest

import ferrolith as fl
from ferrolith import tables
from ferrolith.io import load_case
from tests.member.opensees_models import analyse, opensees
from tests.tables.specimens import MY, MZ, PLAIN, RATIOS, SECTION, N, assert_ratios, checked, column

EXAMPLES = Path(__file__).parents[2] / "examples/tables"
CSI = """TABLE:  Element Forces - Frames,,,,,,
Frame,Station,OutputCase,StepType,P,M2,M3
Text,m,Text,Text,KN,KN-m,KN-m
B1,0,ULS1,,-500,20,150
B1,0,ULS2,Max,0,5.5,-30
007,0,ULS1,,-1250.5,-40,200
"""
ROBOT = """Barre/Noeud/Cas;FX [kN];MX [kNm];MY [kNm];MZ [kNm]
B1/ 1/ ULS1 (C);500,00;0,00;150,00;-20,00
B1/ 1/ ULS2 (C);0,0;0,00;-30,00;-5,50
007/ 1/ ULS1 (C);1250,50;0,00;200,00;40,00
"""
RFEM = """Member;Node;Location;Forces [kN];;Moments [kNcm];;;
No.;No.;x [m];N;Vz;MT;My;Mz;Loading
B1;1;0,000;-500,00;12,00;0,00;15000,00;2000,00;ULS1
;;3,000;0,00;12,00;0,00;-3000,00;550,00;ULS2
007;2;0,000;-1250,50;12,00;0,00;20000,00;-4000,00;ULS1
"""
LIRA_HEAD = 'Усилия (стержни)\n\n№ элем;"N\n(т)";"Mk\n(т*м)";"My\n(т*м)";"Mz\n(т*м)";№ загруж\n'
LIRA = LIRA_HEAD + "".join(
    f"{member};{n / 9806.65};0;{my / 9806650};{mz / 9806650};{case}\n".replace(".", ",")
    for member, case, n, my, mz in zip(
        ("B1", "B1", "007"), ("ULS1", "ULS2", "ULS1"), N, MY, MZ, strict=True
    )
)


def test_every_sign_counts_in_the_specimen():
    for signs in list(itertools.product((1, -1), repeat=3))[1:]:
        flipped = SECTION.utilisation(*(s * f[0] for s, f in zip(signs, (N, MY, MZ), strict=True)))
        assert abs(flipped.ratio / RATIOS[0] - 1) > 0.01


@pytest.mark.parametrize(
    ("convention", "text", "saved_as", "options"),
    [
        ("ferrolith", PLAIN, "utf-8", {}),
        ("csi", CSI, "utf-8", {}),
        ("robot", ROBOT, "utf-16", {}),
        ("rfem", RFEM, "cp1252", {}),
        ("lira", LIRA, "cp1251", {"signs": {"Mz": 1}}),
    ],
    ids=lambda value: str(value)[:9],
)
def test_layouts(tmp_path, convention, text, saved_as, options):
    result = checked(tmp_path, text, convention, saved_as, **options)
    assert_ratios(result)
    worst = result.worst.to_pydict()
    assert (worst["member"], worst["rows"]) == (["B1", "007"], [2, 1])
    assert worst["case"] == [("ULS1", "ULS2")[RATIOS[:2].argmax()], "ULS1"]


def test_an_unconfirmed_sign_is_checked_both_ways_and_said_to_be(tmp_path):
    result = checked(tmp_path, LIRA, "lira")
    assert_ratios(result, np.maximum(RATIOS, SECTION.utilisation(N, MY, -MZ).ratio))
    assert column(result, "line") == [8, 9, 10]
    assert "sign of Mz in lira is unconfirmed" in " ".join(result.notes)


def test_envelope_rows_are_marked(tmp_path):
    result = checked(tmp_path, CSI, "csi")
    assert ["envelope" in message for message in column(result, "message")] == [False, True, False]
    assert "1 rows are Max or Min" in " ".join(result.notes)


# NIST SP 811, B.9: newtons in the force, and newton metres in the moment.
@pytest.mark.parametrize(
    ("force", "moment", "newtons", "newton_metres"),
    [
        ("Kip", "Kip-ft", 4448.222, 1355.818),
        ("lb", "lb-in", 4.448222, 0.1129848),
        ("Tonf", "Tonf-m", 9806.65, 9806.65),
        ("кН", "кН·м", 1e3, 1e3),
        ("daN", "daNm", 10, 10),
        ("MN", "KGF-CM", 1e6, 0.0980665),
    ],
)
def test_units(force, moment, newtons, newton_metres):
    size = 1e3 * newton_metres
    forces = {f"P ({force})": N / newtons, f"M3 [{moment}]": MY / size, f"M2, {moment}": MZ / size}
    found = column(tables.check(SECTION, forces, convention="csi"), "utilisation")
    assert found == pytest.approx(RATIOS, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "convention", "message"),
    [
        (PLAIN, "robot", "no column 'FX'.*fit the convention ferrolith"),
        (CSI, "ferrolith", "no column 'N'.*fit the convention csi"),
        (PLAIN, "sap", "convention = 'sap' is unknown"),
        (CSI.replace("Text,m,Text,Text,KN,KN-m,KN-m\n", ""), "csi", "has no unit"),
    ],
)
def test_the_convention_is_never_guessed(tmp_path, text, convention, message):
    with pytest.raises(fl.InputError, match=message):
        checked(tmp_path, text, convention)


def test_a_table_of_any_program_can_be_described():
    forces = {"Bar": ["a", "b", "c"], "Axial": -N / 1e3, "Major": MY / 1e6, "Minor": -MZ / 1e6}
    names = {"N": "Axial", "My": "Major", "Mz": "minor", "member": "Bar"}
    options = {"columns": names, "signs": {"N": -1, "Mz": -1}, "units": "kN,m"}
    assert_ratios(tables.check(SECTION, forces, convention="ferrolith", **options))


# A cantilever 3 m long, along global X, with its height along Y. Its tip is pushed toward the
# root, down, and toward +Z. So by statics the root is compressed, hogs, and has its +Z side,
# the section's +y, compressed.
TIP = (-400e3, -20e3, 8e3)
AT_THE_ROOT = SECTION.utilisation(N=-400e3, My=-60e6, Mz=24e6).ratio


def pynite_cantilever():
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_node("root", 0, 0, 0)
    model.add_node("tip", 3000, 0, 0)
    model.add_material("concrete", E=30e3, G=12e3, nu=0.2, rho=0)
    model.add_section("beam", A=15e4, Iy=1.1e9, Iz=3.1e9, J=2e9)
    model.add_member("B1", "root", "tip", "concrete", "beam")
    model.def_support("root", True, True, True, True, True, True)
    return model


def test_the_signs_of_pynite():
    model = pynite_cantilever()
    for axis, force in zip(("FX", "FY", "FZ"), TIP, strict=True):
        model.add_node_load("tip", axis, force)
    with pytest.raises(fl.InputError, match="no results"):
        tables.pynite_forces(model)
    model.analyze_linear()
    result = tables.check(SECTION, tables.pynite_forces(model), convention="pynite", units="N,mm")
    assert column(result, "utilisation")[0] == pytest.approx(AT_THE_ROOT, rel=1e-8)


def test_pynite_is_read_under_point_loads_and_across_inner_nodes():
    model = pynite_cantilever()
    model.add_node("between", 700, 0, 0)
    model.def_support("root", True, True, True, True, False, False)
    model.def_support("tip", False, True, True, False, False, False)
    model.add_member_pt_load("B1", "FY", -90e3, 1234)
    model.analyze_linear()
    forces = tables.pynite_forces(model, points=2)
    assert -forces["Mz"].min() == pytest.approx(90e3 * 1234 * 1766 / 3000)  # P a b / L
    assert forces["x"][forces["Mz"].argmin()] == pytest.approx(1234)


@pytest.mark.parametrize("time", [(), ("-time",)])
def test_the_signs_of_opensees(tmp_path, time):
    ops = opensees()
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.node(1, 0, 0, 0)
    ops.node(2, 3000, 0, 0)
    ops.fix(1, 1, 1, 1, 1, 1, 1)
    ops.geomTransf("Linear", 1, 0, 0, 1)
    ops.section("Elastic", 1, 30e3, 15e4, 3.1e9, 1.1e9, 12e3, 2e9)
    ops.beamIntegration("Lobatto", 1, 1, 3)
    ops.element("forceBeamColumn", 1, 1, 2, 1, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, *TIP, 0, 0, 0)
    path = tmp_path / "root.out"
    ops.recorder("Element", "-file", str(path), *time, "-ele", 1, "section", 1, "force")
    list(analyse(ops, 2))
    ops.wipe()
    result = tables.check(SECTION, path, convention="opensees", units="N,mm")
    assert_ratios(result, [AT_THE_ROOT / 2, AT_THE_ROOT])


@pytest.mark.parametrize("text", ["0.5 -4e5 1e7\n1 -5e5 2e7\n", "0.5 -4e5 1e7 0\n1 -5e5 2e7 0\n"])
def test_bare_numbers_that_could_be_read_two_ways_need_a_header(tmp_path, text):
    with pytest.raises(fl.InputError, match="--header"):
        checked(tmp_path, text, "opensees", units="N,mm")
    header = ["time", "P", "Mz", "My"][: len(text.split("\n")[0].split())]
    result = checked(tmp_path, text, "opensees", units="N,mm", header=header)
    assert_ratios(result, SECTION.utilisation([-4e5, -5e5], [1e7, 2e7]).ratio)


def test_the_pynite_example():
    found = runpy.run_path(str(EXAMPLES / "pynite_frame.py"))
    rows = found["result"].table.to_pylist()
    beam = {r["x"]: -r["Mz"] for r in rows if (r["member"], r["case"]) == ("B1", "ULS")}
    # Whatever the end moments are, midspan lies q L^2 / 8 below their mean, and sags.
    assert beam[3] - (beam[0] + beam[6]) / 2 == pytest.approx(1.4 * 28 * 6**2 / 8)
    assert beam[3] > 0
    assert found["result"].met


def test_the_opensees_example():
    opensees()
    result = runpy.run_path(str(EXAMPLES / "opensees_column.py"))["result"]
    section = load_case(EXAMPLES / "frame.toml").sections["column"]
    by_statics = section.utilisation(-800e3, 30e3 * 3500, 8e3 * 3500).ratio
    assert_ratios(result, by_statics * np.array([0.25, 0.5, 0.75, 1]))
