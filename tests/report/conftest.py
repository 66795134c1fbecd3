from html.parser import HTMLParser

import pytest

from ferrolith.report import _blocks


class Page(HTMLParser):
    """A report as a reader gets it: `text` by section, the `rows` of its tables, and its `tags`."""

    def __init__(self, html):
        super().__init__()
        self.html, self.text, self.rows, self.tags = html, {}, [], []
        self._section, self._in_cell = "", False
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag == "section":
            self._section = dict(attributes)["id"]
        elif tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th"):
            self.rows[-1].append("")
            self._in_cell = True

    def handle_endtag(self, tag):
        self._in_cell &= tag not in ("td", "th")

    def handle_data(self, data):
        data = data.replace("\N{NO-BREAK SPACE}", " ").replace("\N{MINUS SIGN}", "-")
        self.text[self._section] = self.text.get(self._section, "") + data
        if self._in_cell:
            self.rows[-1][-1] += data


@pytest.fixture
def read():
    return Page


@pytest.fixture
def figures(monkeypatch):
    """The figures of a report, which are made but not rendered: that is most of its time."""
    made = []
    monkeypatch.setattr(_blocks, "_svg", lambda figure: made.append(figure) or b"")
    return made


@pytest.fixture
def case(tmp_path):
    def save(text):
        (tmp_path / "case.toml").write_text(text, "utf-8")
        return tmp_path / "case.toml"

    return save
