"""Finds whatever a Ukrainian report or drawing would have to leave in English."""

import ast
import re
import typing
from pathlib import Path

import pytest

import ferrolith as fl
from ferrolith.io import _cells, _units, load_case
from ferrolith.io._member_analyses import MemberAnalyses
from ferrolith.io._section_analyses import SectionAnalyses
from ferrolith.plot import _choice, _member
from ferrolith.plot._words import Words, _ukrainian
from ferrolith.report import _inputs, _tables
from ferrolith.report._page import page
from ferrolith.report._source import source_of
from tests.report.test_page import DEFINITIONS, EXAMPLES

PACKAGE = Path(fl.__file__).parent
ANALYSES = typing.get_args(SectionAnalyses) + typing.get_args(MemberAnalyses)
OTHERS = """
analyses = [
  { kind = "properties" },
  { kind = "eccentric-curve", e0 = 100, points = 5 },
  { kind = "nm-diagram", direction = 20, points = 4 },
  { kind = "moment-curvature", kappa = [1e-6, 1e-3] },
  { kind = "utilisation", N = [1, 2, 3, 4, -9e6], My = 1e8, Mz = 1e7 },
  { kind = "solve", My = 9e8 },
  { kind = "capacity", N = -9e6 },
  { kind = "mm-diagram", N = -9e6 },
  { kind = "at-curvature", kappa = 1e-3 },
  { kind = "forces", eps0 = -0.01 },
  { kind = "required-steel", groups = ["g"], My = 9e9 },
  { kind = "ec2.crack-width-of", My = 9e8, concrete = "C25/30", exposure = "XC1" },
  { kind = "ec2.crack-width-of", My = [1e8, 9e8], concrete = "C25/30", w_max = 0.01 },
  { kind = "member", loads = [{ kind = "uniform", q = 900 }], cracking = { fct = 2 } },
  { kind = "member", loads = [{kind = "uniform", q = 40}], cracking = {fct = 2, smeared = true} },
  { kind = "member", loads = [{ kind = "uniform", q = 900 }] },
  { kind = "member", loads = [{kind = "self-weight"}], checks = {eps_tu = 1e-6, fc = 1, Ec = 3e5}},
]
members.m = { length = 4000 }
""" + DEFINITIONS.replace("n = 4,", 'group = "g", n = 4,')


def missing(*texts):
    words = Words("uk")
    for text in texts:
        words(text)
    return words.missing


def test_every_phrase_written_in_the_source():
    """The literals given to `words`, to a canvas's `label`, and to an outcome's parts."""
    found = set()
    positions = {"words": 0, "Quantity": 1, "Column": 1, "Table": 1}
    for package in ("plot", "report", "io"):
        for path in (PACKAGE / package).glob("*.py"):
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.Call):
                    name = ast.unparse(node.func).removeprefix("canvas.")
                    at = 0 if ast.unparse(node.func) == "canvas.label" else positions.get(name)
                    given = [] if at is None else node.args[at : at + 1]
                    found |= {a.value for a in given if isinstance(a, ast.Constant)}
    for path in (PACKAGE / "report/templates").glob("*.html"):
        found |= set(re.findall(r'_\("([^"]+)"', path.read_text("utf-8")))
    assert len(found) > 100
    assert missing(*found) == set()


def test_every_status_title_key_and_unit():
    titles = [kind.__doc__.splitlines()[0].rstrip(".") for kind in ANALYSES]
    captions = [caption for _, _, caption in _choice._DRAWINGS]
    panels = [text for pair in _member._QUANTITIES.values() for text in pair]
    texts = [*fl.Status, *fl.Limit, *titles, *captions, *panels, *_inputs.MEANINGS.values()]
    assert missing(*texts) == set()
    keys = {key for kind in ANALYSES for key in kind.model_fields} - {"kind", "title"}
    assert keys - set(_inputs.MEANINGS) == set()
    words = Words("uk")
    for dimension in _units.UNITS:
        assert bool(_tables.unit(dimension, words)) == bool(_cells.unit(dimension))
    assert words.missing <= {"N/mm³"}  # only an input has it, and inputs are quoted


def test_a_translation_has_the_holes_of_its_phrase():
    for english, ukrainian in _ukrainian().items():
        assert len(re.findall(r"\{\w*\}", english)) == ukrainian.count("{}"), english


def test_a_message_is_translated_around_its_numbers():
    text = "the member fails (crushing) at 0.75 of stage 'top'"
    said = "елемент руйнується (роздроблення бетону) за частки 0.75 (стадія «top»)"
    assert Words("uk")(text) == said
    assert missing("force of habit", "the member fails (of old age) at 1 of the load") == {
        "force of habit",
        "the member fails (of old age) at 1 of the load",
    }


@pytest.mark.parametrize(
    "name",
    [
        "corner_column",
        "members/unbonded_slab_to_failure",
        "norms/anchorage",
        "norms/hollow_core_losses",
        "norms/reinforced_beam",
        "others",
    ],
)
def test_whole_reports(name, case, figures):
    loaded = load_case(case(OTHERS) if name == "others" else EXAMPLES / f"{name}.toml")
    words = Words("uk")
    html = page(source_of(loaded), loaded.run(), words)
    assert words.missing == set()
    assert words("No drawing") not in html
    if name in ("corner_column", "others"):  # the rest have titles of the user's among these
        heads = re.findall(r"<(?:th|caption|h2)\b[^>]*>(?:<span>)?([^<]*)", html)
        assert [head for head in heads if re.search("[a-z]{4}", head)] == []
