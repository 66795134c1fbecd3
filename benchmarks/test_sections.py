"""The reference job beside OpenSeesPy and structuralcodes, with each one's error."""

import numpy as np
import pytest

import ferrolith as fl
from benchmarks import peers
from ferrolith import shapes
from tests.specimens import CONCRETE, POLYNOMIAL, STEEL

CASES = 20_000
SECTION = peers.reference_section()
RNG = np.random.default_rng(0)
N = RNG.uniform(-700e3, -300e3, CASES)
MY, MZ = RNG.uniform(80e6, 160e6, CASES), RNG.uniform(10e6, 40e6, CASES)
DIRECTION = RNG.uniform(0, 360, CASES)
RANGES = {"b": (250, 350), "h": (450, 550), "fc": (20, 30), "fy": (400, 500), "scale": (0.8, 1.1)}
VARIED = {key: RNG.uniform(*ends, CASES) for key, ends in RANGES.items()}
FLANGED = shapes.tee(b=250, h=500, b_flange=600, h_flange=120)
TEE = fl.Section([fl.Region(FLANGED, POLYNOMIAL)], SECTION.bars)
RING = fl.Section(
    [fl.Region(shapes.ring(d=500, d_inner=300), CONCRETE)],
    fl.bar_ring(n=12, radius=200, centre=(0, 250), area=154, law=STEEL),
)
LOAD = (peers.N, 120e6, 25e6)

RATIOS = [
    ("OpenSeesPy curve", "curve, batch", "at least 300"),
    ("OpenSeesPy curve", "curve, one call", "at least 20"),
    ("OpenSeesPy curve", "curve, one call with the section built", ""),
    ("structuralcodes curve", "curve, batch", ""),
    ("curve, batch of sections with their building", "curve, batch", "at most 1.5"),
    ("curve, tee with the polynomial law", "curve, batch", "at most 3"),
    ("curve, ring", "curve, batch", "at most 6"),
    ("structuralcodes strain plane", "biaxial strain plane", "at least 2000"),
    ("structuralcodes capacity", "biaxial capacity", "at least 2000"),
    ("structuralcodes capacity", "biaxial utilisation", "at least 1000"),
    ("curve, batch", "curve, batch on two threads", "at least 1.7"),
]


def curve(section, force=N, threads=1):
    return section.moment_curvature(force, kappa=peers.KAPPA, threads=threads)


def error(found, exact):
    return float(np.abs(np.asarray(found) / exact - 1).max())


JOBS = {
    "curve, batch": lambda: curve(SECTION),
    "curve, batch on two threads": lambda: curve(SECTION, threads=2),
    "curve, batch of sections with their building": lambda: curve(
        peers.reference_section(**VARIED)
    ),
    "curve, tee with the polynomial law": lambda: curve(TEE),
    "curve, ring": lambda: curve(RING),
    "curve, one call": lambda: curve(SECTION, peers.N),
    "curve, one call with the section built": lambda: curve(peers.reference_section(), peers.N),
    "biaxial strain plane": lambda: SECTION.solve(N, MY, MZ, threads=1),
    "biaxial capacity": lambda: SECTION.capacity(N, DIRECTION, threads=1),
    "biaxial utilisation": lambda: SECTION.utilisation(N, MY, MZ, threads=1),
}


@pytest.mark.parametrize("name", JOBS)
def test_ferrolith(timed, name):
    result = timed(name, JOBS[name], 1 if "one call" in name else CASES)
    # Of the varied sections, a few crush before the last curvature.
    assert np.mean(result.ok) > 0.999 if "sections" in name else np.all(result.ok)


@pytest.fixture(scope="module")
def exact():
    """By the exact integrator of structuralcodes, with its tolerances tightened."""
    marin = peers.structuralcodes_calculator("marin")
    plane = marin.calculate_strain_profile(LOAD[0], -LOAD[1], LOAD[2], tol=1e-14, max_iter=50)
    strength = marin.calculate_bending_strength(n=peers.N, tol=1e-5, max_iter=200)
    return {"plane": np.array([-plane.chi_y, plane.chi_z]), "capacity": -strength.m_y}


def test_ferroliths_errors(figures, exact):
    state = SECTION.solve(*LOAD)
    found = {
        "curve, batch": error(curve(SECTION, peers.N).My, peers.exact_moments(peers.KAPPA)),
        "biaxial strain plane": error([state.kappa_y, state.kappa_z], exact["plane"]),
        "biaxial capacity": error(SECTION.capacity(peers.N).My, exact["capacity"]),
    }
    figures["errors"] |= found
    assert max(found.values()) < 1e-8


def test_opensees(timed, figures):
    kappa, moment = timed("OpenSeesPy curve", peers.opensees_curve)
    # Over the first steps its fibres unload from N along a steeper line: that is another law.
    figures["errors"]["OpenSeesPy curve"] = error(moment[5:], peers.exact_moments(kappa[5:]))
    assert figures["errors"]["OpenSeesPy curve"] < 0.01


@pytest.mark.parametrize("job", ["curve", "strain plane", "capacity"])
def test_structuralcodes_fibres(timed, figures, exact, job):
    fibres, name = peers.structuralcodes_calculator("fiber"), f"structuralcodes {job}"
    if job == "curve":
        found = timed(name, lambda: fibres.calculate_moment_curvature(n=peers.N, chi=-peers.KAPPA))
        figures["errors"][name] = error(-found.m_y, peers.exact_moments(peers.KAPPA))
    elif job == "strain plane":
        found = timed(name, lambda: fibres.calculate_strain_profile(LOAD[0], -LOAD[1], LOAD[2]))
        figures["errors"][name] = error([-found.chi_y, found.chi_z], exact["plane"])
    else:
        found = timed(name, lambda: fibres.calculate_bending_strength(n=peers.N))
        figures["errors"][name] = error(-found.m_y, exact["capacity"])
    assert figures["errors"][name] < 0.02
