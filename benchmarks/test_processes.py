"""What needs a process of its own: each instruction set, and the import."""

import os
import subprocess
import sys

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


def test_instruction_sets(figures):
    """They take turns, so that a slow spell of the machine does not fall on one alone."""
    code = (
        "import timeit; from benchmarks.test_sections import *; assert curve(SECTION).ok.all();"
        "print(min(timeit.repeat(lambda: curve(SECTION), number=1, repeat=4)) / CASES)"
    )
    times = {isa: [] for isa in fl.build_config()["available_isas"]}
    for _ in range(3):
        for isa, own in times.items():
            own.append(seconds(code, FERROLITH_ISA=isa))
    figures["seconds"] |= {f"curve, {isa}": min(own) for isa, own in times.items()}


def test_import(figures, tmp_path):
    """With compiled bytecode, as after an install. Ferrolith's time includes NumPy's."""
    cached = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(tmp_path)}
    code = "import time; t = time.perf_counter(); import {}; print(time.perf_counter() - t)"
    times = {"numpy": [], "ferrolith": []}
    for _ in range(8):
        for name, own in times.items():
            own.append(seconds(code.format(name), **cached))
    figures["seconds"] |= {f"import {name}": min(own) for name, own in times.items()}
    assert any(tmp_path.rglob("*.pyc"))
