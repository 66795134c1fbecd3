"""Runs the solvers' benchmarks, and rewrites the performance page: python -m benchmarks"""

import json
import platform
import re
import subprocess
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

from matplotlib.figure import Figure

import ferrolith as fl

ROOT = Path(__file__).parents[1]
PAGE, CHART = ROOT / "docs/performance.md", ROOT / "docs/images/performance.png"
SUITE = [f"benchmarks/test_{name}.py" for name in ("sections", "processes", "members", "scaling")]
ROUNDS = 15
# The job, and its name for Ferrolith and for each peer.
COMPARED = {
    "50-point curve": ["curve, batch", "OpenSeesPy curve", "structuralcodes curve"],
    "strain plane": ["biaxial strain plane", "structuralcodes strain plane"],
    "capacity": ["biaxial capacity", "structuralcodes capacity"],
}


def measure():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "figures.json")
        options = ["-q", "--benchmark-disable", f"--rounds={ROUNDS}", f"--figures={path}"]
        subprocess.run([sys.executable, "-m", "pytest", *SUITE, *options], cwd=ROOT, check=True)
        return json.loads(path.read_text())


def rounded(number):
    return f"{float(f'{number:.3g}'):,g}"


def duration(seconds):
    unit, size = ("ms", 1e-3) if seconds >= 1e-3 else ("\u00b5s", 1e-6)
    return f"{rounded(seconds / size)} {unit}"


def program(job):
    return job.split()[0] if job.startswith(("OpenSeesPy", "structuralcodes")) else "Ferrolith"


def machine():
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    build = fl.build_config()
    peers = ", ".join(
        f"{n} {version(n)}" for n in ("openseespy", "structuralcodes", "scipy", "numpy")
    )
    return (
        f"{named[1] if named else platform.processor()}, {build['threads']} cores, "
        f"{platform.system()}; {build['isa']}; {build['compiler']};\n"
        f"Python {build['python']}, {peers}."
    )


def tables(run):
    seconds, memory = run["seconds"], run["bytes"]
    lines = ["| job | program | time a case | greatest relative error |", "|---|---|---|---|"]
    for title, jobs in COMPARED.items():
        lines += [
            f"| {title} | {program(job)} | {duration(seconds[job])} | {run['errors'][job]:.0e} |"
            for job in jobs
        ]
    lines += ["", "| time of | over that of | ratio | target | met |", "|---|---|---|---|---|"]
    for job, base, target in run["ratios"]:
        if job not in seconds or base not in seconds:
            continue
        ratio, met = seconds[job] / seconds[base], ""
        if target:
            bound = float(target.split()[-1])
            met = "yes" if (ratio >= bound if "least" in target else ratio <= bound) else "**no**"
        grown = f"; memory {rounded(memory[job] / memory[base])}" if job in memory else ""
        named = (f"{name}: {duration(seconds[name])}" for name in (job, base))
        lines.append(f"| {' | '.join(named)} | {rounded(ratio)}{grown} | {target} | {met} |")
    return "\n".join(lines)


def chart(seconds):
    rows = [(title, job) for title, jobs in COMPARED.items() for job in jobs][::-1]
    figure = Figure(figsize=(7.5, 3.2), layout="constrained")
    axes = figure.subplots()
    times = [seconds[job] * 1e6 for _, job in rows]
    colours = ["#1f6fb2" if program(job) == "Ferrolith" else "#a8a8a8" for _, job in rows]
    bars = axes.barh([f"{title}: {program(job)}" for title, job in rows], times, color=colours)
    axes.bar_label(bars, [duration(seconds[job]) for _, job in rows], padding=4)
    axes.set(xscale="log", xlim=(0.1, 20 * max(times)), xlabel="time a case on one thread, \u00b5s")
    axes.spines[["top", "right"]].set_visible(False)
    CHART.parent.mkdir(exist_ok=True)
    figure.savefig(CHART, dpi=100)


def main():
    start, end = "<!-- measured -->", "<!-- end of measured -->"
    before, rest = PAGE.read_text("utf-8").split(start)
    _, after = rest.split(end)
    run = measure()
    PAGE.write_text(f"{before}{start}\n{machine()}\n\n{tables(run)}\n{end}{after}", "utf-8")
    chart(run["seconds"])


if __name__ == "__main__":
    main()
