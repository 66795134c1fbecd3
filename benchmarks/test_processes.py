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
def test_instruction_set(figures, isa):
    code = (
        "import timeit; from benchmarks.test_sections import *; assert curve(SECTION).ok.all();"
        "print(min(timeit.repeat(lambda: curve(SECTION), number=1, repeat=8)) / CASES)"
    )
    figures["seconds"][f"curve, {isa}"] = seconds(code, FERROLITH_ISA=isa)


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
