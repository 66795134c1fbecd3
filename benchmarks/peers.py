"""The reference job, as Ferrolith and as each peer is given it."""

import numpy as np
from scipy.optimize import brentq

import ferrolith as fl
from ferrolith import laws, shapes

BARS = [(y, 50, 20) for y in (-105, -35, 35, 105)] + [(y, 450, 12) for y in (-105, 105)]
KAPPA = np.linspace(0, 1.4e-5, 51)[1:]
N = -500e3


def reference_section(b=300, h=500, fc=20, fy=435, scale=1):
    concrete = laws.ParabolaRectangle(fc=fc, eps_c=0.002, eps_cu=0.0035)
    steel = laws.ElasticPlastic(E=200e3, fy=fy, eps_u=0.045)
    top = h - 50
    bars = [fl.Bar(y=y, z=z if z == 50 else top, diameter=d * scale, law=steel) for y, z, d in BARS]
    return fl.Section([fl.Region(shapes.rectangle(b=b, h=h), concrete)], bars)


def opensees_curve(force=N):
    """50 fibres and 50 steps of curvature, from that which the force alone causes."""
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Concrete01", 1, -20.0, -0.002, -20.0, -0.0035)
    ops.uniaxialMaterial("ElasticPP", 2, 200e3, 435 / 200e3)
    ops.section("Fiber", 1, "-noCentroid")
    ops.patch("rect", 1, 50, 1, -250.0, -150.0, 250.0, 150.0)
    for y, z, d in BARS:
        ops.fiber(z - 250.0, float(y), np.pi * d * d / 4, 2)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 0, 1, 0)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, force, 0.0, 0.0)
    ops.integrator("LoadControl", 0.0)
    ops.system("BandGeneral")
    ops.test("NormUnbalance", 1e-3, 30)
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.algorithm("Newton")
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    ops.load(2, 0.0, 0.0, 1.0)
    ops.integrator("DisplacementControl", 2, 3, KAPPA[0])
    points = []
    for _ in KAPPA:
        assert ops.analyze(1) == 0
        points.append((ops.nodeDisp(2, 3), ops.getLoadFactor(2)))
    return np.array(points).T


def structuralcodes_calculator(integrator):
    """Its moments are about the origin, so the section is centred there; My has the other sign."""
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.basic import GenericMaterial
    from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
    from structuralcodes.sections import BeamSection

    concrete = GenericMaterial(2400, ParabolaRectangle(fc=20, eps_0=-0.002, eps_u=-0.0035))
    steel = GenericMaterial(7850, ElasticPlastic(E=200e3, fy=435, eps_su=0.045))
    geometry = RectangularGeometry(300, 500, concrete, concrete=True)
    for y, z, d in BARS:
        geometry = add_reinforcement(geometry, (y, z - 250), d, steel)
    return BeamSection(geometry, integrator=integrator).section_calculator


def exact_moments(kappas):
    """The reference job by the stress block's closed forms, with a root search of SciPy's."""

    def forces(eps0, kappa):
        def block(z):  # the integrals of the law, and of the law times x, up to this level
            x = max(kappa * z - eps0, 0) / 0.002
            p = min(x, 1)
            return np.array([p**2 - p**3 / 3 + x - p, 2 * p**3 / 3 - p**4 / 4 + (x**2 - p**2) / 2])

        first, second = 20 * 300 * 0.002 / kappa * (block(250) - block(-250))
        force, moment = -first, (0.002 * second + eps0 * first) / kappa
        for _, z, d in BARS:
            pull = np.pi * d**2 / 4 * np.clip(200e3 * (eps0 - kappa * (z - 250)), -435, 435)
            force, moment = force + pull, moment - pull * (z - 250)
        return force, moment

    def moment(kappa):
        eps0 = brentq(lambda e: forces(e, kappa)[0] - N, -0.003, 0.01, xtol=1e-20, rtol=1e-15)
        return forces(eps0, kappa)[1]

    return np.array([moment(kappa) for kappa in kappas])
