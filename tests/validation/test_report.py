"""Statistics, tables and the command, on made-up rows."""

import math
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
from matplotlib.figure import Figure

import ferrolith as fl
from tests.validation.made_up import specimen, write
from validation import beams, columns, frp_beams, frp_study, markdown, member_study
from validation.__main__ import main
from validation.cross_section import Prediction
from validation.ratios import Comparison, summarise

PAGE = Path(__file__).parents[2] / "docs" / "validation.md"


def test_statistics():
    """The mean is 1, and the deviations square to 0.14."""
    s = summarise([0.8, math.nan, 1.3, 0.9])
    assert (s.count, s.failed, s.unsafe, s.off) == (4, 1, 1, False)
    assert (s.median, s.cov) == pytest.approx((0.9, math.sqrt(0.07)))
    assert (s.least, s.low, s.high, s.most) == pytest.approx((0.8, 0.832, 1.172, 1.3))


@pytest.mark.parametrize(
    ("ratios", "text"),
    [
        ([], "-"),
        ([math.nan], "-, 1 without a result"),
        ([1.14], "1.14"),
        ([0.84], "**0.84**"),
        ([1, 2, 3, math.nan], "**2.00** (0.50), 1 without a result"),
    ],
)
def test_a_cell(ratios, text):
    assert markdown.brief(summarise(ratios)) == text


def test_row_lists():
    assert markdown.row_list([9, 1, 2, 3, 5, 6]) == "1-3, 5, 6, 9"


def test_the_gain(tmp_path):
    by = {frp_study.BARE: Prediction(20e6, ""), "method": Prediction(25e6, "")}
    assert frp_study.gain(Comparison(specimen(tmp_path, frp_beams), by), "method") == 2


def test_the_sample_holds_the_worst_misses():
    many = [SimpleNamespace(row=k, moment=1.0) for k in range(30)]
    results = {k: Prediction(1 + (k + 10) % 30, "") for k in range(30)}
    chosen = member_study.sample(many, results)
    assert [x.row for x in chosen] == [0, 12, 17, 18, 19, 20, 21, 22, 24]


def test_only_the_blocks_are_rewritten():
    page = "a\n<!-- computed: x -->\nold\n<!-- end of computed -->\nb\n"
    once = markdown.rewritten(page, {"x": r"new \1"})
    assert once == page.replace("old", "\nnew \\1\n")
    assert markdown.rewritten(once, {"x": r"new \1"}) == once
    with pytest.raises(markdown.PageError, match="needs"):
        markdown.rewritten(page, {"x": "", "y": ""})


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(member_study, "VARIATIONS", {})  # the one with held glue is left
    # The stress block gives the made-up beam 65.294 kNm.
    write(tmp_path, beams, *({"Mu_test_kNm": 65.294 * k} for k in (0.8, 1.1, 1.4)))
    write(tmp_path, columns, {}, {"Lsplice_mm": 400})
    short = {"shear_span_mm": 400, "span_mm": 800}
    write(tmp_path, frp_beams, short, short | {"failure_mode": "rupture"}, {"ffu_MPa": ""})
    shutil.copy(PAGE, tmp_path / "page.md")
    return tmp_path


def run(folder):
    return main([str(folder), "--page", str(folder / "page.md"), "--threads", "1"])


def test_the_command(folder, capsys):
    assert run(folder) == 0
    page = (folder / "page.md").read_text("utf-8")
    line = "|  | stress block | 3 | 0 | 1.10 | 0.27 | 0.90 to 1.30 | 0.80 to 1.40 | 1 |"
    assert line in page
    assert line in capsys.readouterr().out
    assert "| test moment over the ceiling | 2 | 2, 3 |" in page  # 500 x 400 x 350 is 70 kNm
    assert "|  | spliced bars | 1 | 2 |" in page
    assert "|  | FRP strength unknown | 1 | 3 |" in page
    assert "| rupture | compound bar | debonding | 1 |" in page
    drawn = {path.name for path in (folder / "images").iterdir()}
    assert drawn == {path.name for path in PAGE.parent.glob("images/validation-*.png")}


def test_a_member_that_does_not_converge_is_counted(folder, monkeypatch):
    stalled = SimpleNamespace(ok=False, status=fl.Status.NOT_CONVERGED)
    monkeypatch.setattr(fl.Member, "to_failure", lambda *_, **__: stalled)
    monkeypatch.setattr(Figure, "savefig", lambda *_, **__: None)
    assert run(folder) == 0
    page = (folder / "page.md").read_text("utf-8")
    assert "| FRP, debonded | compound bar | 1 | 1 | - |" in page
    assert "| debonding | compound bar | not converged | 1 | -, 1 without a result | 1 |" in page


def test_bad_input_leaves_the_page_alone(folder, capsys):
    write(folder, frp_beams, {"tf_mm": "thin"})
    assert run(folder) == 2
    assert "line 2: tf_mm = 'thin': must be a number" in capsys.readouterr().err
    assert (folder / "page.md").read_bytes() == PAGE.read_bytes()


def test_a_page_without_markers(folder, capsys):
    (folder / "page.md").write_text("# Notes\n")
    assert run(folder) == 2
    assert "is not a page with markers" in capsys.readouterr().err
