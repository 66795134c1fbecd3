"""Time and memory at ten times the usual sizes. Each ratio would be 10 if exactly linear."""

import tracemalloc

import numpy as np
import pytest

import ferrolith as fl
from benchmarks import peers
from ferrolith import shapes
from tests.specimens import CONCRETE, STEEL

SECTION = peers.reference_section()
USUAL = {"cases": 10_000, "vertices": 200, "bars": 100, "points": 50}

RATIOS = [(f"{10 * n:,} {what}", f"{n:,} {what}", "at most 12") for what, n in USUAL.items()]


def job(what, n):
    """Builds what grows, and solves."""
    N = np.linspace(-7e5, -3e5, n if what == "cases" else 1000 if what == "points" else 16)
    section = SECTION
    if what == "vertices":
        turns = np.arange(n) * 2 * np.pi / n
        outline = shapes.polygon(np.stack([250 * np.sin(turns), 250 + 250 * np.cos(turns)], axis=1))
        section = section.replace(regions=fl.Region(outline, CONCRETE))
    if what == "bars":
        section = section.replace(
            bars=fl.bar_ring(n=n, radius=120, centre=(0, 250), area=1500 / n, law=STEEL)
        )
    return section.moment_curvature(N, points=n if what == "points" else 50, threads=1)


@pytest.mark.parametrize("what", USUAL)
@pytest.mark.parametrize("times", [1, 10])
def test_scaling(timed, figures, what, times):
    n = USUAL[what] * times
    assert timed(f"{n:,} {what}", lambda: job(what, n)).ok.all()
    # What Python and NumPy hold; the core's own memory is a fixed multiple of a section's numbers.
    tracemalloc.start()
    job(what, n)
    figures.setdefault("bytes", {})[f"{n:,} {what}"] = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
