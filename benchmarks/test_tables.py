"""A million-row CSV checked, beside the solves and pyarrow's own read and write, in one run."""

from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv
import pytest

from benchmarks.force_files import write_forces
from ferrolith import sweeps, tables
from ferrolith.io import load_case

ROWS = 1_000_000
CASE = load_case(Path(__file__).parents[1] / "examples/beam.toml")
RATIOS = [
    ("check of a CSV", "solves, with pyarrow's read and write", "target: at most 2"),
    ("check of a UTF-16 CSV with decimal commas", "check of a CSV", ""),
    ("sweep of capacities to Parquet", "the same capacities in one call", ""),
]
pytestmark = pytest.mark.benchmark(min_rounds=3, max_time=0.1)


@pytest.fixture(scope="module")
def forces(tmp_path_factory):
    path = tmp_path_factory.mktemp("forces") / "forces.csv"
    write_forces(path, ROWS)
    return path


def test_the_solves_with_pyarrow(timed, forces, tmp_path):
    def job():
        table = pyarrow.csv.read_csv(forces)
        N, My, Mz = (table[k].to_numpy() for k in ("N (kN)", "My (kNm)", "Mz (kNm)"))
        ratio = CASE.sections["beam"].utilisation(N * 1e3, My * 1e6, Mz * 1e6).ratio
        pyarrow.csv.write_csv(table.append_column("ratio", pa.array(ratio)), tmp_path / "out.csv")
        return ratio

    assert np.isfinite(timed("solves, with pyarrow's read and write", job, ROWS)).all()


@pytest.mark.parametrize("name", ["check of a CSV", "check of a UTF-16 CSV with decimal commas"])
def test_the_check(timed, forces, tmp_path, name):
    if "UTF-16" in name:
        text = forces.read_text().replace(",", ";").replace(".", ",")
        forces = tmp_path / "saved.csv"
        forces.write_text(text, "utf-16", newline="\r\n")
    output = tmp_path / "out.csv"
    result = timed(
        name, lambda: tables.check(CASE, forces, convention="ferrolith", output=output), ROWS
    )
    assert (result.rows, result.no_result) == (ROWS, 0)


def test_capacities_in_one_call(timed):
    N = np.linspace(-1e6, 0, ROWS)
    job = CASE.sections["beam"].capacity
    assert timed("the same capacities in one call", lambda: job(N), ROWS).ok.all()


def test_a_sweep(timed, tmp_path):
    vary = {"N": {"key": "N", "start": -1e6, "stop": 0, "count": ROWS}}
    settings, output = {"analysis": "capacity", "vary": vary}, tmp_path / "out.parquet"
    name = "sweep of capacities to Parquet"
    result = timed(name, lambda: sweeps.sweep(CASE, output, settings=settings), ROWS)
    assert result.statuses == {"converged": ROWS}
