"""Every example, and every block of code in the README and the manual, runs."""

import re
from pathlib import Path

import pytest

from ferrolith.io import load_case

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_python_blocks(page, monkeypatch, capsys):
    """A comment of the form `# -> text` gives what its line prints."""
    monkeypatch.chdir(ROOT)
    namespace = {}
    for block in blocks(page, "python"):
        exec(block, namespace)
        printed = capsys.readouterr().out.splitlines()
        for claim in re.findall(r"# -> (.*)", block):
            assert claim in printed


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "toml")], ids=lambda p: p.name)
def test_toml_blocks(page, tmp_path):
    """The blocks of a page make one case file."""
    (tmp_path / "case.toml").write_text("\n".join(blocks(page, "toml")), "utf-8")
    assert load_case(tmp_path / "case.toml").run()


@pytest.mark.parametrize("path", sorted((ROOT / "examples").rglob("*.toml")), ids=lambda p: p.name)
def test_case_files(path):
    case = load_case(path)
    assert not case.notes
    assert all(outcome.met for outcome in case.run())


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_links(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
