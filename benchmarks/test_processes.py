"""What needs a process of its own: each instruction set, and the import."""

import os
import subprocess
import sys

import pytest

import ferrolith as fl

RATIOS = [
    ("curve, scalar", "curve, avx2", "at least 3"),
    ("curve, scalar", "curve, baseline", ""),
    ("curve, scalar", "curve, avx512", ""),
    ("import ferrolith", "import numpy", "at most 1.5"),
]


def seconds(code, **environment):
    return float(
        subprocess.check_output([sys.executable, "-c", code], env=os.environ | environment)
    )


@pytest.mark.parametrize("isa", fl.build_config()["available_isas"])
def test_instruction_set(self_timed, isa):
    code = (
        "import timeit, numpy as np; from benchmarks import peers;"
        "N, section = np.linspace(-700e3, -300e3, 20_000), peers.reference_section();"
        "np.random.default_rng(0).shuffle(N);"
        "job = lambda: section.moment_curvature(N, kappa=peers.KAPPA, threads=1);"
        "assert job().ok.all(); print(min(timeit.repeat(job, number=1, repeat=4)) / N.size)"
    )
    self_timed(f"curve, {isa}", lambda: seconds(code, FERROLITH_ISA=isa))


@pytest.mark.parametrize("name", ["numpy", "ferrolith"])
def test_import(self_timed, tmp_path, name):
    """With compiled bytecode, as after an install. Ferrolith's time includes NumPy's."""
    cached = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(tmp_path)}
    code = f"import time; t = time.perf_counter(); import {name}; print(time.perf_counter() - t)"
    seconds(code, **cached)
    assert any(tmp_path.rglob("*.pyc"))
    self_timed(f"import {name}", lambda: min(seconds(code, **cached) for _ in range(2)))
