import json
import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

import ferrolith as fl
from ferrolith.cli._app import app
from ferrolith.io import load_case
from tests.specimens import CONCRETE, STEEL

EXAMPLES = Path(__file__).parents[1] / "examples"
BEAM = (EXAMPLES / "beam.toml").read_text()
DEFINITIONS = BEAM.partition("[[analyses]]")[0]
# reference/sections.json, "reference job".
CAPACITY = 289062473


@pytest.fixture
def run(tmp_path):
    def invoke(text, *options, encoding="utf-8"):
        (tmp_path / "case.toml").write_bytes(text.encode(encoding))
        return CliRunner().invoke(app, ["run", str(tmp_path / "case.toml"), *options])

    return invoke


def analyses(result):
    return json.loads(result.stdout)["analyses"]


def test_the_beam_reads_well_and_as_json(run):
    shown = run(BEAM)
    assert shown.exit_code == 0
    assert re.search(r"My +289\.06 +kNm", shown.stdout)
    first = analyses(run(BEAM, "--json"))[0]
    assert first["values"]["My"] == pytest.approx(CAPACITY, rel=1e-6)
    assert (first["units"]["My"], first["values"]["governs"]) == ("Nmm", "concrete strain")
    assert first["tables"]["bars"]["stress"][0] == 435


def test_the_strengthened_beam_follows_the_programme(run):
    text = (EXAMPLES / "strengthened_beam.toml").read_text()
    before, after = (found["values"] for found in analyses(run(text, "--json")))
    assert 7.91e6 / before["My"] == pytest.approx(0.7, abs=0.002)
    # Both steels yield, and the concrete's force acts within a fifth of the depth from the top.
    forces, depths = (157.08 * 450, 150 * 245), (175, 201.5)
    about_top = sum(force * depth for force, depth in zip(forces, depths, strict=True))
    assert about_top - 40 * sum(forces) < after["My"] < about_top - sum(forces) ** 2 / (2 * 2500)


@pytest.mark.parametrize(
    "analysis",
    [
        'kind = "forces"\nkappa_y = "5 1/km"',
        'kind = "at-curvature"\nkappa = 5e-6\ndirection = "30 deg"',
        'kind = "moment-curvature"\nkappa = [1e-6, 1]',
        'kind = "nm-diagram"\npoints = 4',
        'kind = "cracking-moment"\nfct = 2.9',
        'kind = "eccentric-capacity"\ne0 = 0',
    ],
)
def test_other_analyses_run_in_both_forms(run, analysis):
    text = f"{DEFINITIONS}[[analyses]]\n{analysis}"
    assert "kNm" in run(text).stdout
    assert analyses(run(text, "--json"))[0]["met"]


def test_a_case_gives_its_objects():
    case = load_case(EXAMPLES / "beam.toml")
    assert case.materials == {"concrete": CONCRETE, "steel": STEEL}
    assert isinstance(case.sections["beam"], fl.Section)


@pytest.mark.parametrize(
    "force", ["-500000", '"-0.5 MN"', '"-5e2kN"', '"\u2212500\u00a0kN"', '" -500000 "']
)
def test_units(run, force):
    found = analyses(run(BEAM.replace('"-500 kN"', force), "--json"))
    assert found[0]["values"]["My"] == pytest.approx(CAPACITY, rel=1e-6)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_files_as_editors_save_them(run, encoding, newline):
    text = BEAM.replace("Beam 300", "\u0411\u0430\u043b\u043a\u0430 [b] 300")
    assert run(text.replace("\n", newline), encoding=encoding).stdout == run(text).stdout
    assert "\u0430 [b] 300" in run(text).stdout
    assert "line 3 is not Unicode" in run(text, encoding="cp1251").stderr


def test_a_load_that_is_not_carried_exits_with_1_and_the_rest_still_runs(run):
    result = run(BEAM.replace("150 kNm", "350 kNm"), "--json")
    assert result.exit_code == 1
    assert [found["met"] for found in analyses(result)] == [True, False, True]
    assert "My = 350 kNm" in analyses(result)[1]["message"]
    result = run(f'{DEFINITIONS}[[analyses]]\nkind = "utilisation"\nMy = [1e8, 3e8]')
    assert result.exit_code == 1
    assert "NOT MET: 1 of 2" in result.stdout


def test_a_bar_outside_the_concrete_is_pointed_out(run):
    result = run(BEAM.replace("[105, 450]", "[205, 450]"))
    assert result.exit_code == 0
    assert "bar 5 at y = 205, z = 450 mm is outside the concrete" in result.stderr
    assert not run(BEAM).stderr


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "eps_cu =",
            "eps_cuu =",
            "materials.concrete: unknown key 'eps_cuu' = 0.0035; did you mean 'eps_cu'",
        ),
        ("My =", "MY =", "analyses[1]: unknown key 'MY' = '150 kNm'; did you mean 'My'"),
        ("[[analyses]]", "[[analysis]]", "unknown key 'analysis'; did you mean 'analyses'"),
        (
            '"capacity"',
            '"capasity"',
            "analyses[0].kind = 'capasity' is unknown; did you mean 'capacity'",
        ),
        ('law = "elastic-plastic"', "", "materials.steel.law is missing"),
        ("fy = 435", "", "materials.steel.fy is missing"),
        ("fy = 435", "fy = true", "materials.steel.fy = True: must be a number"),
        ("fy = 435", "fy = nan", "materials.steel.fy = nan"),
        ("0.0035", "3.5", "materials.concrete: eps_cu = 3.5: is too large"),
        ('"200 GPa"', "200", "materials.steel: E = 200: is too small for a modulus"),
        ("b = 300", "b = -300", "sections.beam: regions[0]: b = -300"),
        (
            '"150 kNm"',
            '"150 kN"',
            "analyses[1].My = '150 kN': must be a number, or a number and a unit of moment",
        ),
        ('"150 kNm"', '"150,5 kNm"', "decimals with a point"),
        ('"150 kNm"', '"1 500 kNm"', "analyses[1].My = '1 500 kNm'"),
        ('"150 kNm"', "150 kNm", "in quotes"),
        ("0.045", "0,045", "decimals with a point"),
        ('material = "concrete"', 'material = "concret"', "did you mean 'concrete'"),
        ("n = 4, ", "", "bars[0]: the keys [end, start] do not place bars"),
        ("points = 11", "points = 1", "analyses[2]: points = 1"),
        ("format = 1", "format = 2", "needs a newer Ferrolith"),
    ],
)
def test_bad_input_exits_with_2_and_names_the_file_and_the_key(run, old, new, message):
    result = run(BEAM.replace(old, new))
    assert (result.exit_code, result.stdout) == (2, "")
    assert "case.toml: " in result.stderr
    assert message in result.stderr


def test_a_missing_or_empty_file(run, tmp_path):
    assert "nothing to run" in run("").stderr
    result = CliRunner().invoke(app, ["run", str(tmp_path / "none.toml")])
    assert result.exit_code == 2
    assert "cannot be read" in result.stderr


def member_example(run, name, old="", new=""):
    return run((EXAMPLES / f"members/{name}.toml").read_text().replace(old, new), "--json")


# reference/members.json gives these midspan forces under 20 N/mm; the examples carry 8.
@pytest.mark.parametrize(
    ("name", "force"),
    [("a_bonded", 37595.70), ("b_bare_length", 33351.85), ("c_end_anchors", 37707.79)],
)
def test_members_run_from_case_files(run, name, force):
    along = analyses(member_example(run, name))[0]["tables"]["along"]
    assert along["force_0"][5] == pytest.approx(0.4 * force, rel=1e-5)


def test_a_linear_member_that_would_crack_does_not_meet_its_checks(run):
    result = member_example(run, "a_bonded", "8 kN/m", "20 kN/m")
    assert result.exit_code == 1
    assert "tension over eps_tu" in analyses(result)[0]["message"]


def test_a_member_that_crushes_shows_the_strain_in_its_cracks(run):
    tables = analyses(member_example(run, "unbonded_slab_to_failure"))[0]["tables"]
    assert tables["stages"]["eps_min"][-1] == min(tables["cracks"]["eps_min"]) < -0.0021


def test_lost_bond_costs_strength_and_a_strip_adds_it(run):
    loads = [
        found["values"]["ultimate_factor"] for found in analyses(member_example(run, "lost_bond"))
    ]
    assert loads == sorted(loads, reverse=True)
    values = analyses(member_example(run, "strengthened_under_load"))[0]["values"]
    # Without the strip even a lever of the whole depth carries less.
    assert values["ultimate_factor"] + 18 + 3.75 > 8 * 942 * 560 * 450 / 6000**2
    assert values["governs"] == "debonding"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("x = 6000", "x = 7000", "members.beam: branches[0]: x = 7000"),
        ("G = 500", "G = -1", "members.beam: branches[0]: bond[0]: G = -1"),
        ('K = "200 kN/mm"', 'k = "rigid"', "did you mean 'K'"),
        ('"uniform"', '"unifrom"', "analyses[0].loads[0].kind = 'unifrom'"),
    ],
)
def test_bad_members_are_named(run, old, new, message):
    result = member_example(run, "c_end_anchors", old, new)
    assert result.exit_code == 2
    assert message in result.stderr
