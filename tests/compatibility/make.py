"""Writes the folder of the installed release. From the root: python -m tests.compatibility.make

The case files are written by hand, and a new release starts from a copy of the last one's. Never
run this for a release that is out: its files are the promise.
"""

import contextlib
import json
import pickle
import shutil
from pathlib import Path

import ferrolith
from ferrolith.sweeps import sweep
from tests.compatibility import records, specimens, surface

HERE = Path(__file__).parent
CHUNK, DONE = 8, 16


def write(path, entries):
    """One entry a line, so that a change shows well in a diff."""
    lines = (f"{json.dumps(k)}: {json.dumps(v, separators=(',', ':'))}" for k, v in entries.items())
    Path(path).write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


def unfinished_sweep():
    def stop(done, total):
        if done >= DONE:
            raise InterruptedSweep

    with contextlib.suppress(InterruptedSweep):
        sweep("sweep/case.toml", "sweep/out.parquet", chunk=CHUNK, restart=True, progress=stop)
    Path("sweep/out.parquet.parts/lock").unlink(missing_ok=True)
    write("sweep/rows.json", sweep("sweep/case.toml").table.to_pydict())


class InterruptedSweep(Exception):
    pass


def main():
    folder = HERE / ".".join(ferrolith.__version__.split(".")[:2])
    if not folder.exists():
        shutil.copytree(records.releases()[-1], folder)
    with contextlib.chdir(folder):  # so that no stored path names this machine
        for case in sorted(Path("cases").glob("*.toml")):
            write(case.with_suffix(".json"), records.of_run(case))
        write("cases/forces.json", records.of_check(Path("cases")))
        values = specimens.values()
        Path("values.pickle").write_bytes(pickle.dumps(values, protocol=5))
        write("values.json", records.of_values(values))
        unfinished_sweep()
        write("surface.json", surface.listing(Path("cases")))


if __name__ == "__main__":
    main()
