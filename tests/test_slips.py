"""A newcomer's slips of units and arguments are named, and never pass a check in silence."""

import pytest

import ferrolith as fl
from ferrolith import laws, report, shapes, tables
from ferrolith.io import load_case
from ferrolith.norms import dstu, ec2, snip

OUTLINE = shapes.rectangle(b=300, h=500)
PLAIN = fl.Section([fl.Region(OUTLINE, laws.Elastic(E=30e3))])
DEFINITIONS = """
[materials]
concrete = { law = "ec2.concrete", name = "C30/37" }
steel = { law = "ec2.steel", name = "B500B" }
[sections.beam]
regions = [{ shape = "rectangle", b = 300, h = 500, material = "concrete" }]
bars = [{ n = 4, diameter = 20, start = [-105, 50], end = [105, 50], material = "steel" }]
[members.beam]
length = 6000
section = "beam"
[[analyses]]
"""
FORCE = 'analyses[0].{} = {} is in N: for kN write "{} kN"'
MOMENT = 'analyses[0].{} = {} is in Nmm: for kNm write "{} kNm"'


def case(tmp_path, analysis):
    (tmp_path / "case.toml").write_text(DEFINITIONS + analysis)
    return load_case(tmp_path / "case.toml")


@pytest.mark.parametrize(
    ("analysis", "expected"),
    [
        (
            'kind = "utilisation"\nN = -2600\nMy = [0, 500, 600]',
            [(FORCE, "N", -2600), (MOMENT, "My[1]", 500)],
        ),
        ('kind = "ec2.crack-width-of"\nMy = 43.2\nconcrete = "C30/37"', [(MOMENT, "My", 43.2)]),
        (
            'kind = "member"\nloads = [{ kind = "point", P = 20, x = 3000 }]',
            [(FORCE, "loads[0].P", 20)],
        ),
        ('kind = "member"\nloads = [{ kind = "point", P = 1, x = 3000 }]', []),
        ('kind = "utilisation"\nN = "-500 N"\nMy = 150e6\nMz = 0', []),
    ],
)
def test_a_case_file_points_out_small_bare_loads(tmp_path, analysis, expected):
    notes = tuple(note.format(key, number, number) for note, key, number in expected)
    assert case(tmp_path, analysis).notes == notes


def test_the_report_shows_them_in_its_language(tmp_path):
    page = report.to_html(case(tmp_path, 'kind = "solve"\nN = -50\nMy = 150'), language="uk")
    assert "analyses[0].N = -50 \u0437\u0430\u0434\u0430\u043d\u043e" in page
    assert "analyses[0].My = 150 \u0437\u0430\u0434\u0430\u043d\u043e" in page


CRACK = {"sigma_s": 230, "x": 128, "b": 300, "h": 500, "d": 450, "c": 40, "As": 1257}
CRACK |= {"diameter": 20, "concrete": "C30/37", "spacing": 400}
SPAN = {"system": "simple", "fck": 30, "As_req": 1000, "As_prov": 1257, "fyk": 500}
SPAN |= {"bw": 300, "d": 450, "span": 6000, "b_flange": 1200}
LIMITS = {"bt": 300, "d": 450, "fyk": 500, "concrete": "C30/37", "As": 100}
SLAB = {"tensioning": "electrothermal", "sigma_p": 660, "Ap": 904.3, "e_op": 72}
SLAB |= {"A_red": 189700, "I_red": 1.11293e9}
SNIP = SLAB | {"steel": "A-V", "concrete": "B30", "Rbp": 21, "heat_cured": True, "l": 6000}
DSTU = SLAB | {"steel": "A800", "concrete": "C25/30", "n": 8, "phi": 1.8, "eps_cs": 4e-4}
DSTU |= {"M_ser": 54e6, "Ac": 184410, "Ic": 1.084768e9, "z_cp": 74}


@pytest.mark.parametrize(
    ("function", "arguments", "key", "power"),
    [
        (ec2.crack_width, CRACK, "b", 1),
        (ec2.crack_width, CRACK, "spacing", 1),
        (ec2.span_depth, SPAN, "b_flange", 1),
        (ec2.beam_steel_limits, LIMITS, "bt", 1),
        (ec2.beam_steel_limits, LIMITS, "d", 1),
        (snip.prestress_losses, SNIP, "A_red", 2),
        (dstu.prestress_losses, DSTU, "Ac", 2),
        (dstu.prestress_losses, DSTU, "Ic", 4),
    ],
)
def test_a_norm_refuses_metres(function, arguments, key, power):
    assert function(**arguments).values[key] == arguments[key]
    with pytest.raises(fl.InputError, match=f"^{key} = .* in mm"):
        function(**{**arguments, key: arguments[key] / 1e3**power})


def test_a_member_refuses_a_length_in_metres():
    with pytest.raises(fl.InputError, match=r"length = 6, depth = 500 at index \[1\].*unit is mm"):
        fl.Member(PLAIN, length=[6000, 6])
    assert fl.Member(PLAIN, length=100).length == 100


def test_a_material_in_place_of_its_law():
    steel = ec2.steel("B500B")
    for make in (fl.Bar, fl.Branch):
        with pytest.raises(fl.InputError, match=r"pass its \.law\(\)"):
            make(z=50, area=1257, law=steel)
    with pytest.raises(fl.InputError, match=r"pass its \.law\(\)"):
        fl.Region(OUTLINE, ec2.concrete("C30/37"))


def test_a_program_in_place_of_its_convention():
    with pytest.raises(fl.InputError, match="have the convention 'csi'"):
        tables.check(PLAIN, {"P": [1.0]}, convention="SAP2000")
