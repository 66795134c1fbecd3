"""Case files reach the whole library, and their schema is the published one."""

import inspect
import json
import pickle
import tomllib
from pathlib import Path

import jsonschema
import pytest
from typer.testing import CliRunner

import ferrolith as fl
from ferrolith.cli._app import app
from ferrolith.io import load_case

ROOT = Path(__file__).parents[1]
PUBLISHED = json.loads((ROOT / "docs/case-file.schema.json").read_text("utf-8"))
DEFINITIONS = (ROOT / "examples/beam.toml").read_text().partition("[[analyses]]")[0]


def outcome(tmp_path, text):
    (tmp_path / "case.toml").write_text(text)
    return load_case(tmp_path / "case.toml").run()[0]


def test_the_published_schema_is_current():
    """To renew it: ferrolith schema > docs/case-file.schema.json"""
    assert json.loads(CliRunner().invoke(app, ["schema"]).stdout) == PUBLISHED


def test_the_schema_takes_every_example_and_refuses_slips():
    validator = jsonschema.Draft202012Validator(PUBLISHED)
    for path in (ROOT / "examples").rglob("*.toml"):
        validator.validate(tomllib.loads(path.read_text("utf-8")))
    for analysis in (
        {"kind": "utilisation", "My": "150 kNm"},
        {"kind": "ec2.concrete", "name": "C30/37"},
    ):
        validator.validate({"analyses": [analysis]})
        assert not validator.is_valid({"analyses": [{**analysis, "MY": 1}]})
    assert not validator.is_valid({"format": 2})


def test_every_method_of_a_section_is_an_analysis_with_all_its_arguments():
    analyses = {
        table["properties"]["kind"].get("const"): set(table["properties"])
        for table in PUBLISHED["$defs"].values()
        if "kind" in table.get("properties", ())
    }
    elsewhere = {"replace", "transformed", "strengthened", "residual_plane"}
    for name, method in inspect.getmembers(fl.Section, inspect.isfunction):
        if name[0] != "_" and name not in elsewhere:
            arguments = set(inspect.signature(method).parameters) - {"self", "threads"}
            assert arguments <= analyses[name.replace("_", "-")]


def test_the_interaction_surface(tmp_path):
    analysis = '[[analyses]]\nkind = "interaction-surface"\nlevels = 2\npoints = 4'
    points = outcome(tmp_path, DEFINITIONS + analysis).to_dict()["tables"]["points"]
    assert points["level"] == sorted([0, 1, 2, 3] * 5)
    assert points["N"][-1] == pytest.approx(435 * 3.14159265 * (400 + 72))  # every bar yields


def test_a_region_is_mirrored_then_turned_then_moved(tmp_path):
    region = '"polygon", points = [[0, 0], [300, 0], [0, 600]], mirrored = true, rotated = 90'
    text = DEFINITIONS.replace('"rectangle", b = 300, h = 500', f"{region}, moved = [10, 20]")
    gross = outcome(tmp_path, f'{text}[[analyses]]\nkind = "properties"').result["gross"]
    assert (gross.y, gross.z) == pytest.approx((-200 + 10, -100 + 20))


def test_parts_added_at_a_measured_plane(tmp_path):
    stage = """[[sections.beam.stages]]
plane = { eps0 = "0.2 mm/m", kappa_y = "1 1/km" }
bars = [{ z = 0, area = 100, material = "steel" }]
[[analyses]]
kind = "forces"
"""
    strain = outcome(tmp_path, DEFINITIONS + stage).result.bar_strain[-1]
    assert strain == pytest.approx(-(2e-4 + 1e-6 * 250))


# NIST SP 811, B.9.
@pytest.mark.parametrize(
    ("force", "moment", "N", "My"),
    [
        ("kip", "kip*ft", 4448.222, 1355.818e3),
        ("lbf", "kip*in", 4.448222, 112.9848e3),
        ("tf", "tf*m", 9806.65, 9806.65e3),
    ],
)
def test_other_systems_of_units(tmp_path, force, moment, N, My):
    analysis = f'[[analyses]]\nkind = "solve"\nN = "-10 {force}"\nMy = "10 {moment}"'
    state = outcome(tmp_path, DEFINITIONS + analysis).result
    assert (state.N, state.My) == pytest.approx((-10 * N, 10 * My), rel=1e-5)


def test_a_case_and_its_outcomes_pickle_without_their_files(tmp_path):
    import ezdxf

    drawing = ezdxf.new(units=4)
    drawing.modelspace().add_lwpolyline([(-150, 0), (150, 0), (150, 500), (-150, 500)], close=True)
    drawing.saveas(tmp_path / "beam.dxf")
    text = DEFINITIONS.replace('"rectangle", b = 300, h = 500', '"dxf", file = "beam.dxf"')
    (tmp_path / "case.toml").write_text(f'{text}[[analyses]]\nkind = "utilisation"\nMy = 1e8')
    case = load_case(tmp_path / "case.toml")
    stored = pickle.dumps((case, case.run()))
    for path in list(tmp_path.iterdir()):
        path.unlink()
    copy, (checked,) = pickle.loads(stored)
    assert copy.sections["beam"].gross.area == pytest.approx(300 * 500)
    assert copy.run() == (checked,)
    assert "The load cases and their utilisations" in checked._repr_html_()
