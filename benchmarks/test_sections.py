"""The reference job beside OpenSeesPy and structuralcodes. Each result is checked as well."""

import numpy as np
import pytest

from benchmarks import peers

CASES = 4096
SECTION = peers.reference_section()
RNG = np.random.default_rng(0)
N = RNG.uniform(-700e3, -300e3, CASES)
MY, MZ = RNG.uniform(80e6, 160e6, CASES), RNG.uniform(10e6, 40e6, CASES)
DIRECTION = RNG.uniform(0, 360, CASES)

RATIOS = [
    ("OpenSeesPy curve", "curve, batch", "target: at least 100"),
    ("OpenSeesPy curve", "curve, one call", "target: at least 8"),
    ("OpenSeesPy curve", "curve, one call with the section built", ""),
    ("structuralcodes fibre curve", "curve, batch", ""),
    ("curve, batch of sections, built", "curve, batch", ""),
    ("curve, batch", "curve, batch on two threads", ""),
    ("structuralcodes fibre strain plane", "biaxial strain plane", "target: at least 500"),
    ("structuralcodes fibre capacity", "biaxial capacity", "target: at least 500"),
    ("structuralcodes fibre capacity", "biaxial utilisation", "target: at least 300"),
]


def curve(section, force, threads=1):
    return section.moment_curvature(force, kappa=peers.KAPPA, threads=threads)


@pytest.mark.parametrize(
    ("name", "job", "cases"),
    [
        ("curve, batch", lambda: curve(SECTION, N), CASES),
        ("curve, batch on two threads", lambda: curve(SECTION, N, 2), CASES),
        ("curve, one call", lambda: curve(SECTION, peers.N), 1),
        (
            "curve, one call with the section built",
            lambda: curve(peers.reference_section(), peers.N),
            1,
        ),
        ("biaxial strain plane", lambda: SECTION.solve(N, MY, MZ, threads=1), CASES),
        ("biaxial capacity", lambda: SECTION.capacity(N, DIRECTION, threads=1), CASES),
        ("biaxial utilisation", lambda: SECTION.utilisation(N, MY, MZ, threads=1), CASES),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_ferrolith(timed, name, job, cases):
    assert np.all(timed(name, job, cases).ok)


def test_ferrolith_varied_sections(timed):
    ranges = {"b": (300, 350), "h": (480, 520), "fc": (20, 25), "fy": (400, 435), "scale": (0.9, 1)}
    varied = {key: RNG.uniform(*ends, CASES) for key, ends in ranges.items()}
    name = "curve, batch of sections, built"
    assert timed(name, lambda: curve(peers.reference_section(**varied), N), CASES).ok.all()


def test_opensees(timed):
    kappa, moment = timed("OpenSeesPy curve", peers.opensees_curve)
    # Over the first steps its fibres unload from N along a steeper line: that is another law.
    assert moment[5:] == pytest.approx(SECTION.at_curvature(kappa[5:], peers.N).My, rel=0.01)


@pytest.fixture(scope="module")
def fibres():
    return peers.structuralcodes_calculator("fiber")


def test_structuralcodes_curve(timed, fibres):
    found = timed(
        "structuralcodes fibre curve",
        lambda: fibres.calculate_moment_curvature(n=peers.N, chi=-peers.KAPPA),
    )
    assert -found.m_y == pytest.approx(curve(SECTION, peers.N).My, rel=0.02)


def test_structuralcodes_strain_plane(timed, fibres):
    found = timed(
        "structuralcodes fibre strain plane",
        lambda: fibres.calculate_strain_profile(peers.N, -120e6, 25e6),
    )
    assert -found.chi_y == pytest.approx(SECTION.solve(peers.N, 120e6, 25e6).kappa_y, rel=0.02)


def test_structuralcodes_capacity(timed, fibres):
    found = timed(
        "structuralcodes fibre capacity", lambda: fibres.calculate_bending_strength(n=peers.N)
    )
    assert -found.m_y == pytest.approx(SECTION.capacity(peers.N).My, rel=0.01)
