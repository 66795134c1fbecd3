"""Solves a portal frame in PyNite (pip install PyNiteFEA), in kN and m, and checks it."""

from pathlib import Path

from Pynite import FEModel3D

from ferrolith import tables

model = FEModel3D()
for node, x, y in (("A", 0, 0), ("B", 0, 3.5), ("C", 6, 3.5), ("D", 6, 0)):
    model.add_node(node, x, y, 0)
model.add_material("concrete", E=33e6, G=13.75e6, nu=0.2, rho=25)
# A section's height lies along PyNite's local y, so Iz is its strong axis.
for section, b, h in (("beam", 0.3, 0.5), ("column", 0.3, 0.4)):
    model.add_section(section, A=b * h, Iy=h * b**3 / 12, Iz=b * h**3 / 12, J=0.2 * h * b**3)
model.add_member("C1", "A", "B", "concrete", "column")
model.add_member("B1", "B", "C", "concrete", "beam")
model.add_member("C2", "D", "C", "concrete", "column")
for node in "AD":
    model.def_support(node, True, True, True, True, True, True)
model.add_member_dist_load("B1", "FY", -28, -28, case="gravity")
model.add_node_load("B", "FX", 12, case="wind")
model.add_node_load("B", "FZ", 3, case="wind")
model.add_load_combo("ULS", {"gravity": 1.4, "wind": 1.5})
model.add_load_combo("SLS", {"gravity": 0.9})
model.analyze_linear()

case = Path(__file__).with_name("frame.toml")
result = tables.check(case, tables.pynite_forces(model), convention="pynite", units="kN,m")
for row in result.worst.to_pylist():
    print(f"{row['member']}: {row['utilisation']:.3f} under {row['case']}, {row['governs']}")
