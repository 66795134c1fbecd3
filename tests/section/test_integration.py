"""Forces and tangents against adaptive quadrature and differences."""

import numpy as np
import pytest
from scipy.integrate import quad

import ferrolith as fl
from ferrolith import laws, shapes
from tests.random_sections import random_sections
from tests.specimens import CONCRETE, L_POINTS, POLYNOMIAL, beam, l_section

STRAINS = {"eps_c": 0.002, "eps_cu": 0.0035}
LAWS = {
    "parabola": CONCRETE,
    "n = 1.05": CONCRETE.replace(n=1.05),
    "n = 1.4": CONCRETE.replace(n=1.4),
    "n = 4": CONCRETE.replace(n=4),
    "n = 60": CONCRETE.replace(n=60),
    "polynomial": POLYNOMIAL,
    "k = 1.76": laws.Rational(fc=20, k=1.76, **STRAINS),
    "k = 9": laws.Rational(fc=20, k=9, **STRAINS),
    "cracking": CONCRETE.replace(tension=laws.TensionLinear(fct=2)),
}
# The shape, and its width at the height z.
WIDTHS = {
    "circle": (shapes.circle(d=500), lambda z: 2 * np.sqrt(z * (500 - z))),
    "triangle": (shapes.polygon([(-200, 0), (200, 0), (0, 500)]), lambda z: 0.8 * (500 - z)),
}


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("shape", WIDTHS)
@pytest.mark.parametrize(
    ("top", "bottom"), [(-3.2e-3, 9e-3), (-3.2e-3, -1e-5), (-1.99e-3, 0), (1e-3, -2.1e-3)]
)
def test_forces_against_adaptive_quadrature(law, shape, top, bottom):
    law, (outline, width), kappa = LAWS[law], WIDTHS[shape], (bottom - top) / 500
    state = fl.Section([fl.Region(outline, law)], reference=(0, 0)).forces(bottom, kappa)
    breaks = [z for e in (0, -0.002, 1e-4) if 0 < (z := (bottom - e) / kappa) < 500]

    def integral(power):
        def integrand(z):
            return law.stress(bottom - kappa * z) * width(z) * z**power

        return quad(integrand, 0, 500, points=breaks, epsrel=1e-10, limit=200)[0]

    assert (state.N, state.My) == pytest.approx((integral(0), -integral(1)), rel=1e-8)


def test_a_sliver_of_a_circle_past_a_break_in_the_law_adds_next_to_nothing():
    section = fl.Section([fl.Region(shapes.circle(d=500), CONCRETE)])
    face = -0.002 * (1 + np.arange(-20, 21) * 2.0**-52)
    force = section.forces(face + 250 * 2e-5, 2e-5).N
    assert force == pytest.approx(force[0], rel=1e-12)


@pytest.mark.parametrize("seed", range(20))
def test_the_tangent_against_central_differences(seed):
    """The seeds include cracking and block laws, whose jumps add a term."""
    _, section = random_sections(seed, 16)
    rng = np.random.default_rng(seed)
    size = section.gross.top - section.gross.bottom
    scale = np.stack([np.ones(16), 1 / size, 1 / size])
    plane = rng.uniform(-1, 1, (3, 16)) * scale * [[3e-4], [1e-3], [3e-4]]
    state = section.forces(*plane)
    assert state.ok.all()
    tangent = state.tangent * scale.T[:, :, None] * scale.T[:, None, :]
    for k in range(3):
        step = 1e-10 * scale * np.eye(3)[k][:, None]
        a, b = section.forces(*(plane + step)), section.forces(*(plane - step))
        slope = (np.stack([a.N - b.N, a.My - b.My, a.Mz - b.Mz]) * scale / 2e-10).T
        error = np.abs(tangent[:, :, k] - slope).max(axis=1)
        assert (error < 1e-5 * np.abs(tangent).max(axis=(1, 2))).all()


def test_the_tangent_holds_the_term_of_a_crack():
    """A crack front at the curvature kappa takes fct b / kappa off the axial stiffness."""
    law = laws.Bilinear(fc=30, eps_c=0.001, eps_cu=0.0035, tension=laws.TensionLinear(fct=3))
    tangent = beam(law, bottom=0).forces(0, 1e-6).tangent
    assert tangent[0, 0] == pytest.approx(30e3 * 300 * 350 - 3 * 300 / 1e-6, rel=1e-9)


@pytest.mark.parametrize("angle", [0, 30, 45, 90, 200])
def test_the_neutral_axis_passes_through_every_vertex_smoothly(angle):
    section = l_section(POLYNOMIAL)
    ky, kz = 3e-6 * np.cos(np.radians(angle)), 3e-6 * np.sin(np.radians(angle))
    y, z = (np.array(L_POINTS) - section.reference).T
    eps0 = (ky * z + kz * y)[:, None] + [-1e-12, -1e-19, 0, 1e-19, 1e-12]
    state = section.forces(eps0, ky, kz)
    assert np.ptp(state.N, axis=1).max() < 0.02  # 2e-12 of strain times the stiffness
    assert np.ptp(state.My, axis=1).max() < 5


def test_fibres_tend_to_the_outline_they_fill():
    z = (np.arange(2000) + 0.5) / 4
    region = fl.Region(shapes.fibres(y=0, z=z, area=75), CONCRETE)
    layered = beam().replace(regions=[region])
    assert layered.at_curvature(8e-6, N=-5e5).My == pytest.approx(
        beam().at_curvature(8e-6, N=-5e5).My
    )


def test_deducted_bars_displace_concrete_only_where_they_lie_in_it():
    outside = fl.Bar(z=-5, area=100, law=laws.Elastic(E=200e3))
    section = beam(bottom=1000, deduct_bars=True)
    section = section.replace(bars=[section.bars, outside])
    assert pytest.approx(-(149e3 * 20 + 1000 * 435 + 100 * 600)) == section.forces(-0.003).N


def test_a_plane_past_a_limit_is_beyond_capacity():
    assert list(beam().forces([-0.0035, -0.0036, 0.05]).governs) == [
        "none",
        "concrete strain",
        "bar strain",
    ]
    with pytest.raises(fl.BeyondCapacityError, match=r"eps_min = -0\.004"):
        beam().forces(-0.004)
