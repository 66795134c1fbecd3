"""A million crack widths beside the cracked-section solves alone, in the same run."""

import numpy as np
import pytest

import ferrolith as fl
from ferrolith import shapes
from ferrolith.norms import ec2

CASES = 1_000_000
CONCRETE = ec2.concrete("C30/37")
STEEL = ec2.steel("B500B").law("service")
# The ranges of N, My and Mz; and of the height, where every case has a section of its own.
LOADS = {
    "sagging": ((-3e5, 0), (8e7, 1.8e8), None, None),
    "both signs": ((-3e5, 0), (-3e7, 1.8e8), None, None),
    "biaxial": ((-3e5, 0), (8e7, 1.5e8), (-2e7, 2e7), None),
    "some in tension": ((-3e5, 2e5), (0, 1.5e8), None, None),
    "a section each": ((-3e5, 0), (8e7, 1.5e8), None, (450, 700)),
}
THREADS = {1: "one thread", None: "every core"}
RATIOS = [
    (f"crack widths, {loads}, {on}", f"crack solves, {loads}, {on}", "target: under 5")
    for on in THREADS.values()
    for loads in LOADS
]


@pytest.mark.benchmark(min_rounds=3, max_time=0.1)
@pytest.mark.parametrize("what", ["solves", "widths"])
@pytest.mark.parametrize("loads", LOADS)
@pytest.mark.parametrize("threads", THREADS)
def test_a_million_crack_widths(timed, threads, loads, what):
    g = np.random.default_rng(0)
    N, My, Mz, h = (0.0 if ends is None else g.uniform(*ends, CASES) for ends in LOADS[loads])
    h = h if np.ndim(h) else 500
    bars = [
        fl.bar_row(n=4, start=(-105, 50), end=(105, 50), diameter=20, law=STEEL),
        fl.bar_row(n=2, start=(-105, h - 50), end=(105, h - 50), diameter=12, law=STEEL),
    ]
    section = fl.Section([fl.Region(shapes.rectangle(b=300, h=h), CONCRETE.law())], bars)
    jobs = {
        "solves": lambda: section.service(N, My, Mz, Ec=CONCRETE.Ecm, threads=threads).kappa_y,
        "widths": lambda: (
            ec2.crack_width_of(
                section, N, My, Mz, concrete=CONCRETE, exposure="XC3", threads=threads
            ).wk
        ),
    }
    found = timed(f"crack {what}, {loads}, {THREADS[threads]}", jobs[what], CASES)
    assert np.isfinite(found).all()
