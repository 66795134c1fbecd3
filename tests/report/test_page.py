import base64
import hashlib
import re
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import ferrolith as fl
from ferrolith import laws, report
from ferrolith.io import Column, Outcome, Quantity, Table, load_case
from ferrolith.io._cells import cell
from ferrolith.norms import _formula
from ferrolith.plot._words import Words
from ferrolith.report._laws import formulas
from ferrolith.report._page import page
from ferrolith.report._source import source_of
from tests.plot.reading import lines
from tests.specimens import CONCRETE, POLYNOMIAL, STEEL

EXAMPLES = Path(__file__).parents[2] / "examples"
BEAM = (EXAMPLES / "beam.toml").read_text()
DEFINITIONS = BEAM.partition("[[analyses]]")[0]
ANCHORAGE = """
[[analyses]]
kind = "ec2.anchorage"
diameter = 16
sigma_sd = 435
fck = 25
cd = 40
good_bond = true
"""


def test_the_page_is_whole_needs_no_network_and_is_the_same_each_time(read):
    found = read(report.to_html(EXAMPLES / "beam.toml"))
    assert found.html == report.to_html(load_case(EXAMPLES / "beam.toml"))
    assert ["My", "289.06", "kNm"] in found.rows  # reference/sections.json, "reference job"
    assert ["axial force", "N", "-500 kN"] in found.rows
    assert ["neutral axis held", "restrained", "false (by default)"] in found.rows
    assert f"Ferrolith {fl.__version__}" in found.text[""]
    assert BEAM in found.text["case-file"]
    assert hashlib.sha256((EXAMPLES / "beam.toml").read_bytes()).hexdigest() in found.html
    assert not re.search(r"url\(|@import|https?:|<script|<link", found.html)
    assert all(a["href"][0] == "#" for _, a in found.tags if "href" in a)
    pictures = [a["src"] for _, a in found.tags if "src" in a]
    assert len(pictures) == 6  # two laws, the section, two states and a curve
    for address in pictures:
        svg = base64.b64decode(address.removeprefix("data:image/svg+xml;base64,"), validate=True)
        names = {element.get("id") for element in ElementTree.fromstring(svg).iter()}
        used = re.findall(r'(?:href="|url\()([^")]+)', svg.decode())
        assert {name.removeprefix("#") for name in used} <= names


def test_only_what_is_checked_is_called_met(case, read, figures):
    analyses = """
    [[analyses]]
    kind = "capacity"
    [[analyses]]
    kind = "utilisation"
    My = "100 kNm"
    [[analyses]]
    kind = "utilisation"
    My = ["100 kNm", "400 kNm"]
    [[analyses]]
    kind = "solve"
    My = "400 kNm"
    """
    found = read(report.to_html(case(DEFINITIONS + analyses)))
    assert [row[-1] for row in found.rows[1:5]] == ["no check", "met", "NOT MET", "NOT MET"]
    assert "Analyses not met: 2 of 4" in found.text["summary"]
    assert "beyond the section's capacity" in found.text["analysis-4"]
    assert sum(a.get("class") == "number not-met" for _, a in found.tags) == 1
    assert lines(figures[-1], "not carried")[0].tolist() == [[400], [0]]


@pytest.mark.parametrize(
    ("value", "dimension", "text"),
    [
        (1 + 1e-9, "ratio", "1.0001"),
        (1.0, "ratio", "1"),
        (1.25e-5, "expansion", "1.25e-05"),
        (-1e-12, "length", "0"),
    ],
)
def test_rounding_hides_neither_a_failure_nor_a_digit(value, dimension, text):
    assert cell(value, dimension) == text


def test_every_step_has_its_formula_numbers_and_clause(case, read):
    path = case(ANCHORAGE.replace("= 16", "= [16, 20]"))
    found, (outcome,) = read(report.to_html(path)), load_case(path).run()
    rows = [row for row in found.rows if row[0] == outcome.result.steps["lb_rqd"].label()]
    for diameter, row in zip((16, 20), rows[-2:], strict=True):
        # EN 1992-1-1 (8.2) and (8.3), with fctk = 0.7 * 0.3 * 25^(2/3).
        fbd = 2.25 * 0.21 * 25 ** (2 / 3) / 1.5
        assert f"{diameter} / 4 · 435 / {fbd:.6g}" in row[1]
        assert row[2] == f"{diameter / 4 * 435 / fbd:.6g} mm"
        assert "(8.3)" in row[3]
    for step in outcome.result.steps:
        assert step.label() in found.text["analysis-1"]


def test_a_case_with_no_result_shows_no_steps(case, read, figures):
    widths = '[[analyses]]\nkind = "ec2.crack-width-of"\nconcrete = "C25/30"\nMy = [1e8, 9e8]'
    text = read(report.to_html(case(DEFINITIONS + widths))).text["analysis-1"]
    carried, failed = text.split("case 1\n")
    assert "(7.8)" in carried
    assert "no result: beyond capacity" in failed
    assert "(7.8)" not in failed


@pytest.mark.parametrize(("language", "mark"), [("en", "UNCONFIRMED"), ("uk", "НЕ ПІДТВЕРДЖЕНО")])  # noqa: RUF001
def test_unconfirmed_values_of_materials_and_analyses_are_listed(
    case, read, figures, language, mark
):
    slab = (EXAMPLES / "norms/hollow_core_losses.toml").read_text()
    path = case(slab + '[materials.tendon]\nlaw = "dstu.prestressing-steel"\nname = "A1000"\n')
    text = read(report.to_html(path, language=language)).text
    steps = [
        step for result in load_case(path).run()[0].calculations for step in result.unconfirmed
    ]
    assert len(steps) > 5
    for step in steps:
        assert step.label(language) in text["unconfirmed"]
    assert re.search(r"tendon.*955 .*" + mark, text["unconfirmed"])
    assert f": {text['unconfirmed'].count(mark)}\n" in text["summary"]


def test_the_users_text_is_escaped_wherever_it_goes(case, read, figures):
    evil = "</pre></title><script>x</script><b a='&amp;{}{{ 7*7 }}$"
    text = f"""
    title = "{evil}" # {evil}
    materials."{evil}" = {{ law = "elastic-plastic", E = 200e3, fy = 435, eps_u = 0.02 }}
    materials.c = {{ law = "ec2.concrete", name = "C25/30" }}
    [sections."{evil}"]
    regions = [{{ shape = "rectangle", b = 300, h = 500, material = "c" }}]
    bars = [{{ z = -9, area = 900, material = "{evil}", group = "{evil}" }}]
    [members."{evil}"]
    length = 3000
    [[analyses]]
    kind = "required-steel"
    title = "{evil}"
    groups = ["{evil}"]
    My = 1e8
    [[analyses]]
    kind = "member"
    stages = [{{ name = "{evil}", loads = [{{ kind = "self-weight" }}] }}, {{ name = "top" }}]
    """
    for language in ("en", "uk"):
        found = read(report.to_html(case(text), language=language))
        assert not [tag for tag, attributes in found.tags if tag == "script" or "a" in attributes]
        for section in ("", "summary", "inputs", "analysis-1", "analysis-2", "case-file"):
            assert evil in found.text[section]
        assert "top" in [row[0] for row in found.rows]  # a name is not a word to translate
        assert "unit_weight = 2.5e-05" in found.text["analysis-2"]


def test_what_the_report_does_not_know_is_still_shown(case, read):
    source = source_of(load_case(case(ANCHORAGE)))
    columns = tuple(Column(f"c{k}", f"novel {k}", [1e3 * k], "force") for k in range(20))
    outcome = Outcome(
        "novel",
        "A novel kind",
        (Quantity("q", "a novel <value>", 2.5e6, "moment"),),
        (Table("t", "A novel table", columns),),
        message="a novel message",
        result=object(),
    )
    words = Words("uk")
    found = read(page(source, [outcome], words))
    assert ["a novel <value>", "2.50", "кН·м"] in found.rows
    assert {f"{k}.00" for k in range(20)} <= {text for row in found.rows for text in row}
    assert max(map(len, found.rows)) == 9
    for text in ("A novel kind", "A novel table", "a novel message", "novel 19"):
        assert text in found.text["analysis-1"]
        assert text in words.missing


def test_a_drawing_that_cannot_be_made_is_said_to_be_missing(case, read):
    source = source_of(load_case(case(ANCHORAGE)))
    outcome = replace(source.case.run()[0], calculations=(), result=STEEL.replace(fy=[400, 500]))
    assert "No drawing: law is a batch" in page(source, [outcome], Words("en"))


@pytest.mark.parametrize(
    "law",
    [
        CONCRETE.replace(n=1.6),
        POLYNOMIAL,
        laws.Bilinear(fc=20, eps_c=0.00175, eps_cu=0.0035),
        laws.Rational(fc=25, E=30e3, eps_c=0.002, eps_cu=0.0035),
        STEEL,
        STEEL.replace(fu=500),
        STEEL.replace(eps_u=None),
        laws.LinearToRupture(E=165e3, fu=2800),
        laws.Elastic(E=30e3, E_tension=0),
    ],
    ids=repr,
)
def test_the_formula_printed_for_a_law_is_the_one_computed(law):
    found, start = formulas(law), 0.0
    sign = -1 if found.compression else 1
    for formula, limit in found.pieces:
        end = _formula.evaluate(limit, found.numbers) if limit else 0.1
        eps = np.linspace(start, end, 9)
        printed = _formula.evaluate(formula, {**found.numbers, "eps": eps})
        assert sign * law.stress(sign * eps) == pytest.approx(printed, abs=1e-9)
        start = end
    assert np.isnan(law.stress(sign * 1.01 * end)) == bool(limit)
