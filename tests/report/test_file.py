import json
import os

import pytest
from typer.testing import CliRunner

from ferrolith import InputError, report
from ferrolith.cli._app import app
from ferrolith.io import load_case
from tests.report.test_page import ANCHORAGE, DEFINITIONS


def run(*arguments):
    return CliRunner().invoke(app, ["run", *map(str, arguments)])


@pytest.mark.parametrize("language", ["en", "uk"])
def test_the_command_and_its_twin_write_the_same_page(case, tmp_path, language):
    path = case(ANCHORAGE)
    done = run(path, "--json", "--report", tmp_path / "a.html", "--language", language)
    (outcome,) = report.write(path, tmp_path / "b.html", language=language)
    assert (done.exit_code, json.loads(done.stdout)["analyses"]) == (0, [outcome.to_dict()])
    text = (tmp_path / "a.html").read_text("utf-8")
    assert (
        text == (tmp_path / "b.html").read_text("utf-8") == report.to_html(path, language=language)
    )
    assert f'<html lang="{language}">' in text
    assert outcome.result.title(language) in text
    assert sorted(os.listdir(tmp_path)) == ["a.html", "b.html", "case.toml"]


def test_a_check_that_is_not_met_is_reported_and_exits_with_1(case, tmp_path, figures):
    path = case(DEFINITIONS + '[[analyses]]\nkind = "solve"\nMy = "900 kNm"')
    assert run(path, "--report", tmp_path / "out.html").exit_code == 1
    assert "NOT MET" in (tmp_path / "out.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("case.toml", "is the case file itself"),
        ("link.html", "is the case file itself"),
        ("other.toml", "ends in .html"),
        ("out.pdf", "print it from a browser"),
        (".", "is a folder"),
        ("nowhere/out.html", "there is no folder"),
    ],
)
def test_a_wrong_path_is_refused_before_any_work(case, tmp_path, name, message):
    path = case(ANCHORAGE)
    os.link(path, tmp_path / "link.html")
    done = run(path, "--report", tmp_path / name)
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr
    assert path.read_text() == ANCHORAGE
    assert sorted(os.listdir(tmp_path)) == ["case.toml", "link.html"]


def test_a_language_needs_a_report_and_must_be_known(case, tmp_path):
    assert "add --report" in run(case(ANCHORAGE), "--language", "uk").stderr
    assert run(case(ANCHORAGE), "--report", tmp_path / "a.html", "--language", "de").exit_code == 2
    with pytest.raises(InputError, match="must be one of 'en', 'uk'"):
        report.write(case(ANCHORAGE), tmp_path / "a.html", language="de")


@pytest.mark.parametrize(
    ("fault", "seen"),
    [(OSError(28, "No space left"), InputError), (KeyboardInterrupt, KeyboardInterrupt)],
)
def test_a_write_that_fails_leaves_the_old_report(case, tmp_path, monkeypatch, fault, seen):
    def fail(_):
        raise fault

    (tmp_path / "out.html").write_text("signed")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(seen):
        report.write(case(ANCHORAGE), tmp_path / "out.html")
    assert (tmp_path / "out.html").read_text() == "signed"
    assert sorted(os.listdir(tmp_path)) == ["case.toml", "out.html"]


@pytest.mark.parametrize(("old", "new"), [("cd = 40", "cd = 45"), ("fy = 435", "fy = 400")])
def test_inputs_that_were_not_computed_are_never_quoted(case, old, new):
    loaded = load_case(case(DEFINITIONS + ANCHORAGE))
    case((DEFINITIONS + ANCHORAGE).replace(old, new))
    with pytest.raises(InputError, match="has changed since it was loaded"):
        report.to_html(loaded)
