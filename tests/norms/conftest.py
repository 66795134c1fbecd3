import csv
import functools
import os
import re
from pathlib import Path

import pytest

import ferrolith as fl
from ferrolith import laws, shapes
from ferrolith.norms import _glossary, _sheet

ROOT = Path(__file__).parents[2]


@functools.cache
def _listed_as_unconfirmed():
    """The (topic, symbol) pairs in the rows of the manual's table."""
    pairs = set()
    for row in (ROOT / "docs/norms/unconfirmed.md").read_text("utf-8").splitlines():
        if len(cells := row.split("|")) > 3:
            topics, symbols = (re.findall(r"`([\w.]+)`", cell) for cell in cells[1:3])
            pairs |= {(topic, symbol) for topic in topics for symbol in symbols}
    return pairs


@pytest.fixture(autouse=True)
def every_line_is_documented(monkeypatch):
    """Whatever any test computes has its words and its unit, and is listed if it is unconfirmed."""
    seen, add = set(), _sheet.Sheet._add

    def recording(self, symbol, formula, citations, operands, value):
        seen.add((self.topic, symbol, any("[M]" in citation for citation in citations)))
        add(self, symbol, formula, citations, operands, value)

    monkeypatch.setattr(_sheet.Sheet, "_add", recording)
    yield
    assert [line for line in seen if _glossary.find(*line[:2]) is None] == []
    assert {line[:2] for line in seen if line[2]} - _listed_as_unconfirmed() == set()


@pytest.fixture
def data():
    """Reads a third-party table from the folder that FERROLITH_DATA names."""
    if not (folder := os.environ.get("FERROLITH_DATA")):
        pytest.skip("FERROLITH_DATA is not set")

    def read(name):
        with open(Path(folder) / name, encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    return read


@pytest.fixture
def steel():
    return laws.ElasticPlastic(E=200e3, fy=500, eps_u=0.05)


@pytest.fixture
def concrete():
    """A design law, whose slope is not Ecm: a service check must not use it."""
    return laws.ParabolaRectangle(fc=20, eps_c=0.002, eps_cu=0.0035)


@pytest.fixture
def beam(concrete, steel):
    """Makes a rectangle with a row of bars 50 mm from its bottom and its sides."""

    def make(n=4, diameter=20, b=300, h=500, more=()):
        ends = {"start": (50 - b / 2, 50), "end": (b / 2 - 50, 50)}
        row = fl.bar_row(n=n, **ends, diameter=diameter, law=steel)
        return fl.Section([fl.Region(shapes.rectangle(b=b, h=h), concrete)], [row, more])

    return make


@pytest.fixture
def prestressed(concrete):
    """Makes a 300 x 600 rectangle with 600 mm2 of strand at z = 100."""

    def make(prestrain=0.005, more=()):
        strand = laws.ElasticPlastic(E=195e3, fy=1600, eps_u=0.035)
        tendon = fl.Bar(z=100, area=600, law=strand, prestrain=prestrain)
        return fl.Section([fl.Region(shapes.rectangle(b=300, h=600), concrete)], [tendon, more])

    return make


@pytest.fixture
def slab():
    """The hollow-core slab of Bondarskyi, Ruskyi, Uzhehov and Uzhehova."""
    return {
        "steel": "A800",
        "tensioning": "electrothermal",
        "sigma_p": 660,
        "Ap": 904.3,
        "n": 8,
        "Ecm": 32500,
        "phi": 1.8,
        "eps_cs": 4e-4,
        "delta_T": 65,
        "e_op": 72,
        "y": 108,
        "A_red": 189700,
        "I_red": 1.11293e9,
        "M_ser": 54e6,
        "Ac": 184410,
        "Ic": 1.084768e9,
        "z_cp": 74,
    }
