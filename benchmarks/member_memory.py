"""Peak memory against the number of cells: python -m benchmarks.member_memory (Linux)"""

import subprocess
import sys

MEASURE = """
import numpy as np
from scipy.linalg import solveh_banded
from benchmarks.test_members import TWO_BRANCHES, UNIFORM

def kilobytes(field):
    return int(open("/proc/self/status").read().split(field)[1].split()[0])

def member(cells):
    TWO_BRANCHES.solve(UNIFORM, cells=cells)

def banded(cells):
    bands = np.repeat([[8.0], [-1], [-1], [-1]], 2 * cells, axis=1)
    solveh_banded(bands, np.ones(2 * cells), lower=True)

{job}(10)
before = kilobytes("VmRSS:")
open("/proc/self/clear_refs", "w").write("5")
{job}({cells})
print(1024 * (kilobytes("VmHWM:") - before))
"""


def bytes_a_cell(job, cells):
    code = MEASURE.format(job=job, cells=cells)
    return int(subprocess.check_output([sys.executable, "-c", code])) / cells


if __name__ == "__main__":
    for cells in (1_000, 10_000, 100_000, 1_000_000):
        ours, theirs = bytes_a_cell("member", cells), bytes_a_cell("banded", cells)
        print(f"{cells:>9,} cells: {ours:.0f} bytes a cell; solveh_banded {theirs:.0f}")
