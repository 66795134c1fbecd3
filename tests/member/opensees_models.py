"""Members built by hand in OpenSeesPy."""

import numpy as np
import pytest


def opensees():
    try:
        import openseespy.opensees as ops
    except (ImportError, RuntimeError):  # the latter where its BLAS is missing
        pytest.skip("needs openseespy")
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Linear", 1)
    return ops


def analyse(ops, steps=1):
    ops.wipeAnalysis()
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Transformation")
    ops.test("NormDispIncr", 1e-8, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1 / steps)
    ops.analysis("Static")
    for _ in range(steps):
        assert ops.analyze(1) == 0
        yield


class SpringModel:
    """A 300 x 500 elastic beam; each branch is a truss, tied by springs to arms of the beam."""

    def __init__(self, length, cells, supports):
        self.ops = ops = opensees()
        self.x, self.cells, self.tag, self.patterns = (
            np.linspace(0, length, cells + 1),
            cells,
            10**6,
            0,
        )
        for k, x in enumerate(self.x):
            ops.node(k, x, 0.0)
            if k:
                ops.element("elasticBeamColumn", k, k - 1, k, 150e3, 30e3, 3.125e9, 1)
            if np.isclose(x, supports).any():
                ops.fix(k, int(k == 0), 1, 0)

    def new(self):
        self.tag += 1
        return self.tag

    def add_branch(self, depth, EA, G, anchors):
        """Returns its trusses. Its nodes are new, so it is free of strain when it is added."""
        ops, h, nodes, trusses = self.ops, self.x[1], [], []
        ops.uniaxialMaterial("Elastic", steel := self.new(), EA)
        for k, x in enumerate(self.x):
            ops.node(node := self.new(), x, -float(depth))
            ops.fix(node, 0, 1, 1)
            spring = G * h * (0.5 if k in (0, self.cells) else 1) + anchors.get(round(x), 0)
            if spring:
                # A link whose shear acts at the branch's end is a spring on a rigid arm.
                moved = ops.nodeDisp(k, 1) + depth * ops.nodeDisp(k, 3)
                ops.uniaxialMaterial("Elastic", bond := self.new(), float(spring))
                ops.uniaxialMaterial("InitStrainMaterial", shifted := self.new(), bond, moved)
                orient = ("-orient", 0.0, -float(np.sign(depth)), 0.0, 1.0, 0.0, 0.0)
                ops.element(
                    "twoNodeLink",
                    self.new(),
                    k,
                    node,
                    "-mat",
                    shifted,
                    "-dir",
                    2,
                    *orient,
                    "-shearDist",
                    1.0,
                )
            if nodes:
                ops.element("Truss", truss := self.new(), nodes[-1], node, 1.0, steel)
                trusses.append(truss)
            nodes.append(node)
        return trusses

    def load(self, q=0.0, points=()):
        ops = self.ops
        self.patterns += 1
        ops.pattern("Plain", self.patterns, 1)
        ops.eleLoad("-range", 1, self.cells, "-type", "-beamUniform", -q)
        for x, P in points:
            ops.load(round(x / self.x[1]), 0.0, -P, 0.0)
        list(analyse(ops))
        ops.loadConst("-time", 0.0)

    def deflection(self):
        return np.array([-self.ops.nodeDisp(k, 2) for k in range(self.cells + 1)])

    def forces(self, trusses):
        return np.array([self.ops.basicForce(truss)[0] for truss in trusses])


def fibre_beam(q, steps, elements=60):
    """The midspan deflection at each step: 300 x 500 x 6000, 1257 mm2 at z = 50, no tension."""
    ops = opensees()
    ops.uniaxialMaterial("Concrete01", 1, -20.0, -0.002, -20.0, -0.0035)
    ops.uniaxialMaterial("Steel01", 2, 435.0, 200e3, (500 - 435) / (0.045 - 435 / 200e3) / 200e3)
    ops.section("Fiber", 1, "-noCentroid")
    ops.patch("rect", 1, 50, 1, -250.0, -150.0, 250.0, 150.0)
    ops.fiber(-200.0, 0.0, 1257.0, 2)
    ops.beamIntegration("Legendre", 1, 1, 3)
    for k in range(elements + 1):
        ops.node(k, 6000.0 * k / elements, 0.0)
        if k:
            ops.element("dispBeamColumn", k, k - 1, k, 1, 1)
    ops.fix(0, 1, 1, 0)
    ops.fix(elements, 0, 1, 0)
    ops.pattern("Plain", 1, 1)
    ops.eleLoad("-range", 1, elements, "-type", "-beamUniform", -q)
    return np.array([-ops.nodeDisp(elements // 2, 2) for _ in analyse(ops, steps)])
