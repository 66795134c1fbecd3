"""Against the exact (Marin) integrator of structuralcodes, on random polygons with holes."""

import numpy as np
import pytest
import shapely
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

import ferrolith as fl
from ferrolith import shapes
from tests.random_sections import star
from tests.specimens import CONCRETE, STEEL


def both(seed):
    rng = np.random.default_rng(seed)
    outline, hole = (
        np.array(star(rng, 1, r, n))[..., 0] for r, n in ((400, rng.integers(6, 12)), (60, 5))
    )
    polygon = shapely.Polygon(outline, [hole - (65, 0), np.add(hole[::-1], (65, 10))])
    bars = [(*(0.8 * vertex), rng.uniform(12, 32)) for vertex in outline]
    ours = fl.Section(
        [fl.Region(shapes.polygon(polygon), CONCRETE)],
        [fl.Bar(y=y, z=z, diameter=d, law=STEEL) for y, z, d in bars],
        reference=(0, 0),
    )
    concrete = GenericMaterial(2400, ParabolaRectangle(fc=20, eps_0=-0.002, eps_u=-0.0035))
    steel = GenericMaterial(7850, ElasticPlastic(E=200e3, fy=435, eps_su=0.045))
    geometry = SurfaceGeometry(polygon, concrete, concrete=True)
    for y, z, d in bars:
        geometry = add_reinforcement(geometry, (y, z), d, steel)
    return rng, ours, BeamSection(geometry, integrator="marin").section_calculator


def assert_forces(state, N, My, Mz):
    """Its My and its curvature about y have the other sign."""
    ours = np.array([state.N * 400, state.My, state.Mz])
    assert np.abs(ours - [N * 400, -My, Mz]).max() < 1e-7 * np.abs(ours).max()


@pytest.mark.parametrize("seed", range(15))
def test_forces_strain_planes_and_capacities(seed):
    rng, ours, theirs = both(seed)
    N, direction = rng.uniform(-3e6, 2e5), rng.uniform(0, 360)
    capacity = ours.capacity(N, direction=direction)
    states = [
        ours.forces(*rng.uniform(-1, 1, 3) * (5e-4, 4e-6, 4e-6)),
        ours.solve(N, 0.7 * capacity.My, 0.7 * capacity.Mz),
        ours.at_curvature(0.9 * capacity.kappa, N=N, direction=direction),
    ]
    for state in states:
        found = theirs.integrate_strain_profile([state.eps0, -state.kappa_y, state.kappa_z])
        assert_forces(state, found.n, found.m_y, found.m_z)

    found = theirs.calculate_strain_profile(N, -states[1].My, states[1].Mz, tol=1e-14, max_iter=50)
    plane = (states[1].eps0, states[1].kappa_y, states[1].kappa_z)
    assert (found.eps_a, -found.chi_y, found.chi_z) == pytest.approx(plane, rel=1e-6, abs=0)

    # Its angle is that of the neutral axis, which a restrained section keeps too.
    found = theirs.calculate_bending_strength(np.radians(direction), N, tol=1e-4, max_iter=200)
    assert_forces(
        ours.capacity(N, direction=-direction, restrained=True), found.n, found.m_y, found.m_z
    )
    free = ours.capacity(N, direction=np.degrees(np.arctan2(found.m_z, -found.m_y)))
    assert_forces(free, found.n, found.m_y, found.m_z)
    assert ours.utilisation(1.4 * N, -1.4 * found.m_y, 1.4 * found.m_z).ratio == pytest.approx(
        1.4, rel=1e-7
    )
