"""A section with no symmetry, so that every sign counts, and three loads on it."""

import numpy as np
import pytest

import ferrolith as fl
from ferrolith import shapes, tables
from tests.specimens import CONCRETE, STEEL

PLACES = {(-105, 50): 900, (105, 50): 400, (-105, 450): 300, (105, 450): 120}
SECTION = fl.Section(
    [fl.Region(shapes.rectangle(b=300, h=500), CONCRETE)],
    [fl.Bar(y=y, z=z, area=area, law=STEEL) for (y, z), area in PLACES.items()],
)
N, MY, MZ = np.array([[-500e3, 0, -1250.5e3], [150e6, -30e6, 200e6], [20e6, 5.5e6, -40e6]])
# The section's solver is verified on its own; here it is given the forces with no table between.
RATIOS = SECTION.utilisation(N, MY, MZ).ratio
PLAIN = """member,case,N (kN),My (kNm),Mz (kNm)
B1,ULS1,-500,150,20
B1,ULS2,0,-30,5.5
007,ULS1,-1250.5,200,-40
"""


def checked(folder, content, convention="ferrolith", saved_as="utf-8", **options):
    path = folder / "forces.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode(saved_as))
    return tables.check(SECTION, path, convention=convention, **options)


def column(result, name):
    return result.table[name].to_pylist()


def assert_ratios(result, expected=RATIOS):
    """None stands for a row with no result."""
    expected = [ratio and pytest.approx(ratio, rel=1e-9) for ratio in expected]
    assert column(result, "utilisation") == expected
