"""However a run ends, the next one gives the file that an unbroken run gives."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pyarrow.csv
import pyarrow.parquet
import pytest
from typer.testing import CliRunner

import ferrolith as fl
from ferrolith.cli._app import app
from ferrolith.sweeps import _store, sweep

EXAMPLE = Path(__file__).parents[2] / "examples/sweeps/depth_and_steel.toml"
CASES = 15_000


@pytest.fixture
def case(tmp_path):
    (tmp_path / "case.toml").write_text(EXAMPLE.read_text())
    return tmp_path / "case.toml"


@pytest.fixture(scope="module")
def unbroken():
    return sweep(EXAMPLE).table


def interrupt(case, output, after=3000):
    def progress(done, total):
        if done >= after:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        sweep(case, output, chunk=1000, progress=progress)
    assert not output.exists()
    return Path(f"{output}.parts")


def test_the_command(case, tmp_path, unbroken):
    result = CliRunner().invoke(app, ["sweep", str(case), "-o", str(tmp_path / "out.csv")])
    assert result.exit_code == 0
    assert "15,000 cases; 15,000 converged" in result.stdout
    assert pyarrow.csv.read_csv(tmp_path / "out.csv")["My (Nmm)"] == unbroken["My (Nmm)"]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["case.toml", "out.csv"]
    assert unbroken["case"].to_pylist() == list(range(CASES))


def test_a_check_that_is_not_met_exits_with_1(case, tmp_path):
    text = case.read_text().replace('"capacity"', '"utilisation"\nMy = "300 kNm"')
    case.write_text(text.replace("outputs =", "# outputs =").replace("= 1000", "= 2"))
    result = CliRunner().invoke(app, ["sweep", str(case), "-o", str(tmp_path / "out.csv")])
    over = sum(r > 1 for r in pyarrow.csv.read_csv(tmp_path / "out.csv")["utilisation"].to_pylist())
    assert result.exit_code == 1
    assert f"30 converged, {over} not met" in result.stdout


def test_a_terminal_shows_the_progress(case, tmp_path):
    arguments = ["sweep", str(case), "-o", str(tmp_path / "out.csv")]
    result = CliRunner().invoke(app, arguments, env={"FORCE_COLOR": "1", "TERM": "xterm"})
    assert "15000/15000" in result.stderr


def test_an_interrupted_sweep_resumes_and_repeats_only_what_is_damaged(case, tmp_path, unbroken):
    output, seen = tmp_path / "out.parquet", []
    parts = interrupt(case, output)
    (parts / "0000001.arrow").write_bytes((parts / "0000001.arrow").read_bytes()[:999])
    (parts / "0000003.arrow.1234.partial").write_bytes(b"half")
    case.write_text(f"# only a comment is new\n{case.read_text()}")
    result = sweep(case, output, chunk=77, progress=lambda done, total: seen.append(done))
    assert (result.resumed, seen) == (2000, list(range(2000, CASES + 1, 1000)))
    assert pyarrow.parquet.read_table(output) == unbroken
    assert not parts.exists()


def test_an_interruption_while_the_output_is_joined(case, tmp_path, unbroken, monkeypatch):
    output, read = tmp_path / "out.parquet", _store.Store.read

    def failing(store, chunk):
        if chunk == 9 and any(store.folder.glob("out.parquet*")):
            raise KeyboardInterrupt
        return read(store, chunk)

    with monkeypatch.context() as patched:
        patched.setattr(_store.Store, "read", failing)
        interrupt(case, output, after=CASES + 1)
    assert sweep(case, output).resumed == CASES
    assert pyarrow.parquet.read_table(output) == unbroken


@pytest.mark.parametrize(
    ("old", "new"), [("seed = 1", "seed = 2"), ("b = 300", "b = 301"), ("[3, 4, 5]", "[3, 5, 4]")]
)
def test_a_changed_case_is_refused_and_the_work_is_kept(case, tmp_path, old, new):
    output = tmp_path / "out.parquet"
    parts = interrupt(case, output)
    case.write_text(case.read_text().replace(old, new))
    arguments = ["sweep", str(case), "-o", str(output)]
    refused = CliRunner().invoke(app, arguments)
    assert refused.exit_code == 2
    assert "the case has changed" in refused.stderr
    assert len(list(parts.glob("*.arrow"))) == 3
    assert CliRunner().invoke(app, [*arguments, "--restart"]).exit_code == 0
    assert pyarrow.parquet.read_table(output) == sweep(case).table


def test_a_changed_drawing_is_a_changed_case(case, tmp_path):
    import ezdxf

    def draw(width):
        drawing = ezdxf.new(units=4)
        corners = [(-width, 0), (width, 0), (width, 500), (-width, 500)]
        drawing.modelspace().add_lwpolyline(corners, close=True)
        drawing.saveas(tmp_path / "beam.dxf")

    text = case.read_text().replace('"rectangle", b = 300, h = 500', '"dxf", file = "beam.dxf"')
    case.write_text(text[: text.index("[sweep.vary.h]")] + text[text.index("[sweep.vary.bars]") :])
    draw(150)
    interrupt(case, tmp_path / "out.csv", after=1000)
    draw(160)
    with pytest.raises(fl.InputError, match="the case has changed"):
        sweep(case, tmp_path / "out.csv")


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("name", ["SIGKILL", "SIGINT"])
def test_a_killed_sweep_resumes(case, tmp_path, unbroken, name):
    output, deadline = tmp_path / "out.parquet", time.monotonic() + 120
    command = [sys.executable, "-m", "ferrolith", "sweep", case, "-o", output, "--chunk", "100"]
    answers_ctrl_c = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with subprocess.Popen(command, preexec_fn=answers_ctrl_c) as process:
        try:
            while not (tmp_path / "out.parquet.parts/0000005.arrow").exists():
                assert process.poll() is None
                assert time.monotonic() < deadline
                time.sleep(0.002)
            process.send_signal(signal.SIGSTOP)
            with pytest.raises(fl.InputError, match="another run is writing"):
                sweep(case, output)
        finally:
            process.send_signal(getattr(signal, name))
            process.send_signal(signal.SIGCONT)
    assert process.returncode == {"SIGKILL": -9, "SIGINT": 130}[name]
    assert not output.exists()
    assert 600 <= sweep(case, output).resumed < CASES
    assert pyarrow.parquet.read_table(output) == unbroken


@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::DeprecationWarning")
def test_a_cluster_that_loses_a_worker_gives_the_local_file(case, tmp_path):
    import distributed

    sweep(case, tmp_path / "local.csv", chunk=500)
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(tmp_path)}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        workers, killed = client.run(os.getpid), []

        def progress(done, total):
            if done >= total // 3 and not killed:
                busy = client.processing()
                killed.append(max(workers, key=lambda address: len(busy[address])))
                os.kill(workers[killed[0]], getattr(signal, "SIGKILL", signal.SIGTERM))

        sweep(case, tmp_path / "client.csv", chunk=500, client=client, progress=progress)
        assert killed[0] not in client.nthreads()
        arguments = ["sweep", str(case), "-o", str(tmp_path / "address.csv")]
        result = CliRunner().invoke(app, [*arguments, "--scheduler", cluster.scheduler_address])
        assert result.exit_code == 0
    for name in ("client.csv", "address.csv"):
        assert (tmp_path / name).read_bytes() == (tmp_path / "local.csv").read_bytes()


def begun_by_another_version(case, output):
    parts = interrupt(case, output)
    manifest = json.loads((parts / "sweep.json").read_text())
    (parts / "sweep.json").write_text(json.dumps({**manifest, "version": "0.0.1"}))
    return parts


def test_another_version_goes_on_if_it_gives_the_same_rows(case, tmp_path, unbroken):
    output = tmp_path / "out.parquet"
    begun_by_another_version(case, output)
    result = sweep(case, output)
    assert result.resumed == 3000
    assert "Ferrolith 0.0.1 began this sweep: its rows are kept" in result.notes
    assert pyarrow.parquet.read_table(output) == unbroken
    about = json.loads(pyarrow.parquet.read_schema(output).metadata[b"ferrolith.sweep"])
    assert (about["begun_by"], about["version"]) == ("0.0.1", fl.__version__)


def test_another_version_refuses_rows_that_it_would_not_give(case, tmp_path):
    output = tmp_path / "out.parquet"
    store = _store.Store(begun_by_another_version(case, output), None, "0.0.1")
    rows = store.read(2).to_pydict()
    rows["My (Nmm)"][500] *= 1.0001
    store.write(2, pyarrow.RecordBatch.from_pydict(rows, store.read(2).schema))
    with pytest.raises(fl.InputError, match=r"by Ferrolith 0\.0\.1, and .* gives other rows"):
        sweep(case, output)
    assert sweep(case, output, restart=True).resumed == 0
