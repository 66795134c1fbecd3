"""Peak memory of `ferrolith check` and `ferrolith sweep` at one and ten million rows (Linux).

python -m benchmarks.table_memory
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.force_files import write_forces

EXAMPLES = Path(__file__).parents[1] / "examples"
TARGET = 500  # MB
# The command reports its own peak: a child's rusage starts from that of its parent.
MEASURED = """
import atexit, re, sys
from ferrolith.cli import main
peak = lambda: re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]
atexit.register(lambda: print(peak(), file=sys.stderr))
main()
"""


def measure(name, rows, *arguments):
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", MEASURED, *map(str, arguments)], capture_output=True, text=True
    )
    assert done.returncode in (0, 1), done.stderr
    assert f"{rows:,}" in done.stdout.splitlines()[-1], done.stdout[-300:]
    peak = int(done.stderr.split()[-1]) * 1024 / 1e6
    print(f"{name:<24}{rows:>12,} rows{peak:>7.0f} MB{time.perf_counter() - start:>7.1f} s")
    return peak


def main():
    peaks = {}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for rows in (1_000_000, 10_000_000):
            write_forces(folder / "forces.csv", rows)
            check = ("check", EXAMPLES / "beam.toml", folder / "forces.csv")
            # The example has 15 combinations of depth and bars; this makes them 10.
            text = (EXAMPLES / "sweeps/depth_and_steel.toml").read_text()
            text = text.replace("samples = 1000", f"samples = {rows // 10}")
            (folder / "sweep.toml").write_text(text.replace("[3, 4, 5]", "[3, 4]"))
            jobs = {
                "check, CSV to CSV": (*check, "--convention=ferrolith", "-o", folder / "out.csv"),
                "sweep to Parquet": ("sweep", folder / "sweep.toml", "-o", folder / "out.parquet"),
            }
            for job, arguments in jobs.items():
                peaks.setdefault(job, []).append(measure(job, rows, *arguments))
                arguments[-1].unlink()
    for job, (small, large) in peaks.items():
        print(f"{job}: ten million / one million = {large / small:.2f}; target: under {TARGET} MB")


if __name__ == "__main__":
    main()
