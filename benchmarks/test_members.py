"""Members beside SciPy's banded solver and an OpenSeesPy fibre beam."""

import numpy as np
import pytest
from scipy.linalg import solveh_banded

import ferrolith as fl
from tests.member.opensees_models import fibre_beam
from tests.member.specimens import UNIFORM, branch, member, plain
from tests.specimens import CONCRETE, STEEL

SIZES = [1_000, 10_000, 100_000, 1_000_000]
TWO_BRANCHES = member(branch(fl.Bond(G=500)), branch(fl.Bond(G=300), z=450, area=226))

RATIOS = [
    *(
        (f"a cell of {n:,}", f"solveh_banded, a cell of {n:,}", "at most 1" * (n == 100_000))
        for n in SIZES
    ),
    ("a cell of 10,000 members of 200", "a cell of 100,000", "at most 0.5"),
    ("the same on two threads", "a cell of 100,000", ""),
    ("only filling an array the size of that result", "a cell of 100,000", ""),
    ("only setting up those members", "a cell of 100,000", ""),
    ("OpenSeesPy fibre beam", "cracked member, linear concrete", "at least 1"),
    ("OpenSeesPy fibre beam", "cracked member, nonlinear concrete", "at least 1"),
    ("OpenSeesPy fibre beam", "smeared member", ""),
]


@pytest.mark.parametrize("cells", SIZES)
def test_elastic_member(timed, cells):
    name = f"a cell of {cells:,}"
    assert timed(name, lambda: TWO_BRANCHES.solve(UNIFORM, cells=cells, threads=1), cells).ok


@pytest.mark.parametrize("cells", SIZES)
def test_solveh_banded(timed, cells):
    """Two unknowns a cell, and three subdiagonals."""
    bands, load = np.repeat([[8.0], [-1], [-1], [-1]], 2 * cells, axis=1), np.ones(2 * cells)
    found = timed(
        f"solveh_banded, a cell of {cells:,}", lambda: solveh_banded(bands, load, lower=True), cells
    )
    assert found[cells] == pytest.approx(0.5)


@pytest.mark.parametrize("threads", [1, 2])
def test_batch_of_members(timed, threads):
    loads = [fl.UniformLoad(q=np.linspace(10, 30, 10_000))]
    name = "a cell of 10,000 members of 200" if threads == 1 else "the same on two threads"
    result = timed(name, lambda: TWO_BRANCHES.solve(loads, cells=200, threads=threads), 2_000_000)
    assert result.ok.all()


def test_the_set_up_of_that_batch(timed):
    """The same members with two cells each, over the cells of the real batch."""
    loads = [fl.UniformLoad(q=np.linspace(10, 30, 10_000))]
    name = "only setting up those members"
    assert timed(name, lambda: TWO_BRANCHES.solve(loads, cells=2, threads=1), 2_000_000).ok.all()


def test_the_floor_of_that_batch(timed):
    """Ten columns for the member and three for each branch, in fresh memory."""
    name = "only filling an array the size of that result"
    assert timed(name, lambda: np.ones((16, 10_000, 201)), 2_000_000)[-1, -1, -1] == 1


@pytest.mark.parametrize(
    ("name", "law", "smeared", "cells"),
    [
        ("cracked member, linear concrete", fl.laws.Elastic(E=33e3), False, 600),
        ("cracked member, nonlinear concrete", CONCRETE, False, 600),
        ("smeared member", CONCRETE, True, 120),
    ],
    ids=["linear", "nonlinear", "smeared"],
)
def test_cracked_member(timed, name, law, smeared, cells):
    beam = member(branch(fl.Bond(G=60 * 80 * np.pi), law=STEEL), section=plain(law))
    options = {"cells": cells, "cracking": fl.Cracking(fct=2.9, smeared=smeared), "threads": 1}
    result = timed(name, lambda: beam.solve([fl.UniformLoad(q=34)], **options))
    assert smeared or 22 <= result.cracks.count <= 32


def test_opensees_fibre_beam(timed):
    assert 15 < timed("OpenSeesPy fibre beam", lambda: fibre_beam(34.0, 40))[-1] < 25
