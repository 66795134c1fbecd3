"""Loads a cantilever column in OpenSeesPy, in N and mm, and checks what its recorder wrote."""

import tempfile
from pathlib import Path

import openseespy.opensees as ops

from ferrolith import tables
from ferrolith.io import load_case

b, h, E = 300, 400, 33e3
ops.wipe()
ops.model("basic", "-ndm", 3, "-ndf", 6)
ops.node(1, 0, 0, 0)
ops.node(2, 0, 0, 3500)
ops.fix(1, 1, 1, 1, 1, 1, 1)
ops.geomTransf("Linear", 1, 0, 1, 0)  # local y, along the section's height, is global X
ops.section("Elastic", 1, E, b * h, b * h**3 / 12, h * b**3 / 12, E / 2.4, 0.2 * h * b**3)
ops.beamIntegration("Lobatto", 1, 1, 3)
ops.element("forceBeamColumn", 1, 1, 2, 1, 1)
ops.timeSeries("Linear", 1)
ops.pattern("Plain", 1, 1)
ops.load(2, 30e3, 8e3, -800e3, 0, 0, 0)

with tempfile.TemporaryDirectory() as folder:
    recorded = Path(folder, "base.out")
    ops.recorder("Element", "-file", str(recorded), "-time", "-ele", 1, "section", 1, "force")
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 0.25)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(4)
    ops.wipe()  # closes the file

    column = load_case(Path(__file__).with_name("frame.toml")).sections["column"]
    result = tables.check(column, recorded, convention="opensees", units="N,mm")

for row in result.table.to_pylist():
    print(f"time {row['time']}: {row['utilisation']:.3f}, {row['governs']}")
