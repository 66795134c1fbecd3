"""The one mechanism of steps, over every analysis of the examples."""

import math
import pickle
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path

import numpy as np
import pytest

from ferrolith import InputError, norms
from ferrolith.io import load_case
from ferrolith.norms import _formula, _glossary, dstu, ec2

HERE = Path(__file__).parent
EXAMPLES = sorted((HERE.parents[1] / "examples/norms").glob("*.toml"))
CALCULATOR = {"sqrt": math.sqrt, "exp": math.exp, "ln": math.log, "pi": math.pi}
CALCULATOR |= {"clamp": lambda x, low, high: min(max(x, low), high), "yes": True, "no": False}
BAR = {"diameter": 16, "sigma_sd": 435, "fck": 25, "cd": 40, "good_bond": True}


@pytest.fixture(scope="module")
def results():
    found = [c for path in EXAMPLES for o in load_case(path).run() for c in o.calculations]
    return [result.case(-1) if result.batch_shape else result for result in found]


def test_the_numbers_shown_give_the_value_shown(results):
    """As a reader would check them, with a calculator and the six digits that are printed."""
    steps = [step for result in results for step in result.steps if step.formula]
    assert len(steps) > 300
    for step in steps:
        by_hand = eval(step.numbers.replace("^", "**"), CALCULATOR)
        assert by_hand == pytest.approx(step.value, rel=1e-4), str(step)


def test_a_step_has_its_symbol_formula_numbers_value_unit_and_clause():
    result = ec2.anchorage(**BAR)
    step = result.steps["lb_rqd"]
    assert (step.formula, step.numbers) == (
        "diameter / 4 * sigma_sd / fbd",
        "16 / 4 * 435 / 2.69321",
    )
    assert (step.value, step.unit, step.dimension) == (result.basic, "mm", "length")
    assert (step.clause, step.clause_confirmed) == ("8.4.3(2), (8.3)", True)
    assert step.confirmation == norms.Confirmation.TWO_SOURCES
    assert "= 16 / 4 * 435 / 2.69321 = 646.069 mm" in str(result)


def test_the_branch_taken_is_shown_with_its_reason():
    batch = ec2.anchorage(**{**BAR, "diameter": [16, 40]})
    small, large = (batch.case(k).steps["eta2"] for k in (0, 1))
    assert (small.formula, small.condition) == ("1", "diameter <= 32")
    assert (large.numbers, large.condition) == ("(132 - 40) / 100", "not (diameter <= 32)")
    assert batch.steps["eta2"].numbers == "1 if [16 to 40] <= 32 else (132 - [16 to 40]) / 100"
    assert batch.case(1) == ec2.anchorage(**{**BAR, "diameter": 40})
    for index in ((2,), (), (0, 0)):
        with pytest.raises(InputError, match="names no case"):
            batch.case(*index)


def test_steps_are_built_only_when_asked_for(monkeypatch):
    def refuse(*_):
        raise AssertionError

    monkeypatch.setattr(_formula, "with_numbers", refuse)
    result = ec2.anchorage(**BAR)
    assert result.length > 0
    with pytest.raises(AssertionError):
        len(result.steps)


def test_an_override_replaces_a_step_and_what_follows():
    result = ec2.anchorage(**BAR, override={"fbd": [2.0, 3.0]})
    assert result.basic.tolist() == [870, 580]
    assert result.inputs["fbd"].confirmation == "given"
    for override, message in (
        ({"fdb": 2}, "try fbd"),
        ({"cd": 2}, "pass it as an argument"),
        ({"fbd": "2"}, "real number"),
        ({"fbd": -2}, "override fbd = -2"),
        ({"fbd": 0}, "has no value"),
        ([2], "must be a dict"),
    ):
        with pytest.raises(InputError, match=message):
            ec2.anchorage(**BAR, override=override)


def test_what_is_unconfirmed_is_printed(slab):
    result = dstu.prestress_losses(**{**slab, "steel": "A1000"})
    assert [step.symbol for step in result.unconfirmed] == ["fpk", "fp01k", "Ep"]
    assert str(result).count("UNCONFIRMED") == result.to_html().count('class="unconfirmed"') == 3
    own = dstu.prestress_losses(**{**slab, "steel": "A1000"}, fpk=1050, fp01k=955, Ep=190e3)
    assert (len(own.unconfirmed), own.P) == (0, result.P)
    assert "clause number unconfirmed" in dstu.prestress_losses(**slab).steps["fpk"].reference()
    assert "Bondarskyi" in result.source()


def test_results_are_immutable_and_keep_no_hold_on_their_input():
    diameters = np.array([16.0, 20.0])
    result = ec2.anchorage(**{**BAR, "diameter": diameters})
    diameters[0] = 99
    assert result.inputs["diameter"].value.tolist() == [16, 20]
    for array in (result.length, result.values["cd"], result.steps["lbd"].value):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    with pytest.raises(AttributeError, match="immutable"):
        result.length = 0


def test_an_empty_batch_is_an_empty_result(beam):
    assert ec2.anchorage(**{**BAR, "diameter": []}).length.shape == (0,)
    assert ec2.crack_width_of(beam(), My=[], concrete="C30/37").wk.shape == (0,)


def test_every_result_pickles(results):
    comparison = norms.compare(ec2.anchorage(**BAR), ec2.lap(**BAR, lapped=1))
    for value in (*results, comparison, results[0].steps, dstu.concrete(["C20/25", "C25/30"])):
        copy = pickle.loads(pickle.dumps(value))
        assert (copy, hash(copy), str(copy)) == (value, hash(value), str(value))


class Tags(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open, self.seen = [], set()

    def handle_starttag(self, tag, attrs):
        self.seen.add(tag)
        self.open += [] if tag == "br" else [tag]

    def handle_endtag(self, tag):
        assert self.open.pop() == tag


def test_every_result_shows_itself_in_both_languages(results):
    for result in results:
        tags = Tags()
        tags.feed(result.to_html() + result.to_html("uk"))
        assert not tags.open
        assert tags.seen <= {"p", "b", "i", "sub", "br", "small", "table", "tr", "td"}
        for step in (*result.inputs, *result.steps):
            assert step.label() in result.to_text()
            assert not step.label("uk").isascii()
    assert "<i>&sigma;</i><sub>sd</sub>" in ec2.anchorage(**BAR)._repr_html_()
    assert ">name<" in ec2.concrete("C25/30").to_html()  # a word, not n with an index
    with pytest.raises(InputError, match="must be one of 'en', 'uk'"):
        results[0].to_text("de")


def test_every_entry_of_the_glossary_is_whole():
    for table, entries in _glossary._tables().items():
        for key in entries:
            assert _glossary.entry(table, key).unit in _glossary.DIMENSIONS


def test_the_package_does_not_load_the_norms():
    code = "import sys, ferrolith; sys.exit('ferrolith.norms' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
