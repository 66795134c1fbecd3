import json
import pickle
from pathlib import Path

import pytest
from typer.testing import CliRunner

from ferrolith import InputError
from ferrolith.cli._app import app
from ferrolith.io import load_case
from ferrolith.io._case import CaseFile
from ferrolith.io._norm_entries import FUNCTIONS
from ferrolith.norms import dstu, ec2

EXAMPLES = Path(__file__).parents[2] / "examples/norms"
BEAM = (EXAMPLES / "reinforced_beam.toml").read_text().partition("[[analyses]]")[0]
LAP = """[[analyses]]
kind = "ec2.lap"
diameter = "1.6 cm"
sigma_sd = 435
cd = 30
good_bond = true
lapped = "50%"
"""


@pytest.fixture
def written(tmp_path):
    def write(text):
        (path := tmp_path / "case.toml").write_text(text, "utf-8")
        return path

    return write


def run(path, *options):
    return CliRunner().invoke(app, ["run", str(path), *options])


def analyses(name):
    result = run(EXAMPLES / name, "--json")
    assert result.exit_code == 0
    return json.loads(result.stdout)["analyses"]


def test_the_papers_examples_give_the_papers_figures():
    losses = analyses("hollow_core_losses.toml")[0]["tables"]["comparison"]
    assert (round(losses["P"][0] / 1e3, 1), round(losses["share"][1], 2)) == (415.6, 0.26)
    tables = [analysis["tables"]["comparison"] for analysis in analyses("anchorage.toml")]
    lengths = tables[0]["length"] + tables[1]["length"]
    assert lengths == pytest.approx([522, 443, 530, 773], abs=1)
    crack, span = analyses("roof_beam.toml")
    assert (round(crack["values"]["wk"], 4), round(span["values"]["limit"], 2)) == (0.1325, 14.87)
    step = next(step for step in crack["steps"][0] if step["symbol"] == "wk")
    assert (step["value"], step["unit"]) == (crack["values"]["wk"], "mm")


def test_the_prestressed_example_uses_the_prestrain_that_it_finds():
    found = analyses("prestressed_beam.toml")[0]["values"]["prestrain"]
    ridge = load_case(EXAMPLES / "prestressed_beam.toml").sections["ridge"]
    assert ridge.bars[0].prestrain == round(found, 5)


def test_units_nested_results_and_overrides(written):
    text = (
        LAP + 'concrete = { name = "\u042125/30", gamma_c = 1.2 }\noverride = { l0_min = "0.9 m" }'
    )
    (outcome,) = load_case(written(text)).run()
    given = {"diameter": 16, "sigma_sd": 435, "cd": 30, "good_bond": True, "lapped": 0.5}
    concrete = ec2.concrete("C25/30", gamma_c=1.2)
    assert outcome.calculations == (ec2.lap(**given, concrete=concrete, override={"l0_min": 900}),)


def test_the_screen_shows_the_steps(written):
    result = run(written(LAP + "fck = 25"))
    assert result.exit_code == 0
    assert "lb_rqd = diameter / 4 * sigma_sd / fbd = 16 / 4 * 435 / 2.69321" in result.stdout


@pytest.mark.parametrize(
    ("moment", "message"),
    [
        ('"190 kNm"', "NOT MET: crack width: 0.39"),
        ('"240 kNm"', "yields"),
        ('["9 kNm", "240 kNm"]', "1 of 2 cases have no result"),
    ],
)
def test_a_check_that_is_not_met_exits_with_1(written, moment, message):
    analysis = 'kind = "ec2.crack-width-of"\nconcrete = "C30/37"\nexposure = "XC2"\nMy = '
    path = written(f"{BEAM}[[analyses]]\n{analysis}{moment}")
    assert (run(path).exit_code, run(path, "--json").exit_code) == (1, 1)
    assert message in run(path).stdout


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LAP + "fkc = 25", "analyses.0.: unknown key 'fkc' = 25; did you mean 'fck'"),
        (LAP + 'fck = "25 kN"', r"analyses\[0\].fck = '25 kN'.*unit of stress"),
        (LAP + "fck = { a = 1 }", "fck: must not be a table"),
        (LAP + "fck = true", "must be a number"),
        (LAP + 'concrete = "C26/30"', "the nearest are"),
        (LAP + 'concrete = { name = "C26/30" }', "concrete: name = 'C26/30' is unknown"),
        (LAP + 'fck = 25\noverride = { fbd = "2 mm" }', "fbd = '2 mm'"),
        (LAP.replace("cd = 30", ""), r"analyses\[0\].cd is missing"),
        (LAP.replace("ec2.lap", "ec2.laps"), "did you mean 'ec2.lap'"),
        (BEAM + '[[analyses]]\nkind = "ec2.anchorage-of"\nbar = 0', "good_bond is missing"),
        (BEAM.replace('"C30/37"', '["C30/37"]') + LAP, "one value, not a list"),
        (BEAM.replace('name = "B500B"', 'name = "B500B"\ndiagram = "x"') + LAP, "materials.steel"),
    ],
)
def test_an_error_names_its_place(written, text, message):
    with pytest.raises(InputError, match=message):
        load_case(written(text)).run()


def test_a_material_by_class_says_what_is_unconfirmed(written):
    text = '[materials.c]\nlaw = "dstu.concrete"\nname = "c25/30"\nstate = "{}"\n'
    case = load_case(written(text.format("ultimate")))
    assert (case.materials["c"], case.notes) == (dstu.concrete("C25/30").law(), ())
    (remark,) = load_case(written(text.format("service"))).notes
    assert remark.endswith("Eck = 29000 MPa, eps_c1_ck = 0.00176")


def test_a_classes_figures_are_an_analysis_too(written):
    path = written('[[analyses]]\nkind = "snip.steel"\nname = "A-III"\ndiameter = 12')
    assert json.loads(run(path, "--json").stdout)["analyses"][0]["values"]["Rs"] == 365
    assert "365.00" in run(path).stdout


def test_every_function_is_in_the_schema():
    schema = json.dumps(CaseFile.model_json_schema())
    assert [kind for kind in FUNCTIONS if f'"const": "{kind}"' not in schema] == []


def test_a_case_pickles():
    case = load_case(EXAMPLES / "roof_beam.toml")
    assert pickle.loads(pickle.dumps(case)).run() == case.run()
