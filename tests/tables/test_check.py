import csv
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet
import pytest
from typer.testing import CliRunner

import ferrolith as fl
from ferrolith import tables
from ferrolith.cli._app import app
from ferrolith.io import load_case
from ferrolith.norms import ec2
from ferrolith.tables import _encoding, _writers
from tests.tables.specimens import MY, MZ, PLAIN, RATIOS, SECTION, N, assert_ratios, checked, column

EXAMPLES = Path(__file__).parents[2] / "examples"
FRAME = load_case(EXAMPLES / "tables/frame.toml")
COLUMNS = {"member": ["B1", "B1", "007"], "N": N, "My": MY, "Mz": MZ}
CAPACITY = 289062473  # of examples/beam.toml at -500 kN: reference/sections.json, "reference job"


@pytest.fixture
def command(tmp_path):
    def invoke(text, *options, output="out.csv"):
        (tmp_path / "forces.csv").write_text(text, "utf-8")
        files = (EXAMPLES / "beam.toml", tmp_path / "forces.csv", "-o", tmp_path / output)
        return CliRunner().invoke(
            app, ["check", *map(str, files), "--convention", "ferrolith", *options]
        )

    return invoke


def written(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def test_the_command_writes_each_row_back_and_prints_the_worst(command, tmp_path):
    rows = "".join(f"{m},{-500e3 * f},{CAPACITY * f}\n" for m, f in (("007", 0.5), ("007", 0.8)))
    result = command(f"member,N,My\n{rows}")
    assert result.exit_code == 0
    assert re.search(r"007 +beam +- +3 +0\.800 +concrete strain +2 +0 +0 +met", result.stdout)
    found = written(tmp_path / "out.csv")
    assert [float(row["utilisation"]) for row in found] == pytest.approx([0.5, 0.8], rel=1e-6)
    assert {(r["member"], r["status"], r["governs"]) for r in found} == {
        ("007", "converged", "concrete strain")
    }


def test_exit_status(command, tmp_path):
    barely = command(f"N,My\n{-500e3 * 1.0001},{CAPACITY * 1.0001}")
    assert barely.exit_code == 1
    assert re.search("1.001 .* NOT MET", barely.stdout)
    bad = command(PLAIN + "B1,ULS3,x,1,1\n")
    assert (bad.exit_code, len(written(tmp_path / "out.csv"))) == (2, 4)
    assert "forces.csv: line 5: N (kN) = 'x' is not a number" in bad.stderr
    assert re.search("B1 .* INCOMPLETE", bad.stdout)
    options = ("--column", "My=M", "--column", "N=none", "--sign", "My=-1", "--units", "kN,m")
    assert command("M\n-200\n", *options).exit_code == 0
    assert command("M\n200\n", *options).exit_code == 1


@pytest.mark.parametrize(
    ("options", "output", "message"),
    [
        ((), "out.txt", "must end in .csv"),
        ((), "nowhere/out.csv", "does not exist"),
        ((), "forces.csv", "would overwrite"),
        (("--sign", "Mz=2"), "out.csv", "must be 1 or -1"),
        (("--column", "Mx=T"), "out.csv", "must be one of 'N'"),
        (("--column", "My"), "out.csv", "--column My=NAME"),
        (("--decimal", "dot"), "out.csv", "must be one of 'point'"),
        (("--encoding", "hex"), "out.csv", "encoding = 'hex' is unknown"),
    ],
)
def test_bad_options_write_nothing(command, tmp_path, options, output, message):
    result = command(PLAIN, *options, output=output)
    assert result.exit_code == 2
    assert message in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["forces.csv"]
    assert (tmp_path / "forces.csv").read_text() == PLAIN


def test_a_failure_midway_leaves_the_earlier_output(tmp_path, monkeypatch):
    monkeypatch.setattr(_encoding, "BLOCK", 1000)
    monkeypatch.setattr(_encoding, "LONGEST_LINE", 2000)
    (tmp_path / "out.csv").write_text("earlier")
    with pytest.raises(fl.InputError, match="a line longer"):
        checked(tmp_path, PLAIN * 100 + "x" * 5000, output=tmp_path / "out.csv")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["forces.csv", "out.csv"]
    assert (tmp_path / "out.csv").read_text() == "earlier"


@pytest.mark.parametrize(
    "make", [dict, pa.table, pd.DataFrame, lambda c: pd.DataFrame(c).set_index("member")]
)
def test_tables_in_memory(make):
    result = tables.check(SECTION, make(COLUMNS), convention="ferrolith")
    assert_ratios(result)
    assert column(result, "member") == COLUMNS["member"]


def test_columns_of_mixed_and_missing_values():
    frame = pd.DataFrame({"N": [-500e3, "x", None], "My": [150e6, 1, None], "Mz": 20e6})
    result = tables.check(SECTION, frame, convention="ferrolith")
    assert_ratios(result, [RATIOS[0], None, None])
    masked = {"N": np.ma.array(N, mask=[0, 1, 0]), "My": MY, "Mz": MZ, "member": "B1"}
    assert_ratios(
        tables.check(SECTION, masked, convention="ferrolith"), [RATIOS[0], None, RATIOS[2]]
    )
    with pytest.raises(fl.InputError, match="differ in length"):
        tables.check(SECTION, {"N": [1, 2], "My": [1]}, convention="ferrolith")


def test_text_stays_text_in_every_output(tmp_path):
    text = PLAIN.replace("ULS2", "=1+1").replace("B1", "\u04111") + "1e3,-X wind,x,1,1\n"
    for name in ("out.xlsx", "out.csv", "out.tsv", "out.parquet"):
        checked(tmp_path, text, output=tmp_path / name)
    rows = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows)
    assert [(c.value, c.data_type) for c in (rows[2][1], rows[3][0], rows[4][0], rows[4][2])] == [
        (word, "s") for word in ("=1+1", "007", "1e3", "x")
    ]
    assert (rows[3][2].value, rows[3][7].value) == pytest.approx((-1250.5, RATIOS[2]))
    assert [r["case"] for r in written(tmp_path / "out.csv")] == [
        "ULS1",
        "'=1+1",
        "ULS1",
        "-X wind",
    ]
    stored = pyarrow.parquet.read_table(tmp_path / "out.parquet")
    assert stored["member"].to_pylist() == ["\u04111", "\u04111", "007", "1e3"]
    assert stored["N (kN)"].to_pylist() == [-500, 0, -1250.5, None]
    for name in ("out.xlsx", "out.csv", "out.tsv", "out.parquet"):
        again = tables.check(SECTION, tmp_path / name, convention="ferrolith")
        assert_ratios(again, [*RATIOS, None])
        assert "status (input)" in again.table.column_names


def test_too_many_rows_for_a_sheet_are_refused_before_any_is_solved(tmp_path, monkeypatch):
    monkeypatch.setattr(fl.Section, "utilisation", None)
    forces = {"N": np.zeros(_writers.MOST_SHEET_ROWS + 1), "My": 0}
    with pytest.raises(fl.InputError, match="1,048,575 rows"):
        tables.check(SECTION, forces, convention="ferrolith", output=tmp_path / "out.xlsx")


def test_members_find_their_sections():
    members = {"beam": ["B*", "10..19", "C7"], "column": ["c*", 7, "*x"]}
    names = ["B1", "b2", "12", "C1", "C7", "7", "007", "Bx", ""]
    forces = {"member": names, "N": -500e3, "My": 100e6}
    result = tables.check(
        FRAME.sections, forces, convention="ferrolith", settings={"members": members}
    )
    sections = ["beam", "beam", "beam", "column", "beam", "column", "", "", ""]
    assert column(result, "section") == sections
    ratios = {name: s.utilisation(-500e3, 100e6).ratio for name, s in FRAME.sections.items()}
    assert_ratios(result, map(ratios.get, sections))
    assert "member '007' has no section" in result.problems[0][1]
    assert "fits the sections beam and column" in result.problems[1][1]
    with pytest.raises(fl.InputError, match=r"\[check.members\]"):
        tables.check(FRAME.sections, forces, convention="ferrolith")
    own = {"section": ["column", "Beam", "bean"], "N": -500e3, "My": 100e6}
    result = tables.check(FRAME.sections, own, convention="ferrolith")
    assert_ratios(result, [ratios["column"], ratios["beam"], None])


def test_the_worst_rows_over_many_blocks(tmp_path, monkeypatch):
    monkeypatch.setattr(_encoding, "BLOCK", 512)
    g = np.random.default_rng(1)
    frame = pd.DataFrame({"member": g.integers(40, size=2000), "N": g.uniform(-1e6, 0, 2000)})
    frame["My"] = g.uniform(0, 3e8, 2000)
    result = checked(tmp_path, frame.to_csv(index=False))
    frame["ratio"] = SECTION.utilisation(frame["N"], frame["My"]).ratio
    groups = frame.groupby("member", sort=False)["ratio"]
    worst = result.worst.to_pydict()
    assert worst["line"] == (groups.idxmax() + 2).tolist()
    assert worst["not met"] == groups.apply(lambda ratios: (ratios > 1).sum()).tolist()


def test_crack_width_and_steel_on_request():
    result = tables.check(FRAME, EXAMPLES / "tables/forces.csv", convention="csi")
    beam = FRAME.sections["beam"]
    width = ec2.crack_width_of(beam, -22e3, 73e6, concrete="C30/37").wk
    assert column(result, "crack_width (mm)") == pytest.approx([None, None, width, None, None])
    assert column(result, "crack_width_limit (mm)")[2] == 0.3  # EN 1992-1-1 Table 7.1N, XC3
    # 114.5 kNm and 35 kN, moved to the steel; the block's force is 17/21 fc b x, at 99/238 x.
    moment, k = 114.5e6 + 35e3 * 200, 17 / 21 * 20 * 300
    x = min(np.roots([k * 99 / 238, -k * 450, moment]))
    bottom = column(result, "required_steel_bottom (mm2)")
    assert bottom[1] == pytest.approx((k * x - 35e3) / 435, rel=1e-4)
    assert bottom[3] is None
    assert result.met


def test_a_crack_too_wide_or_beyond_the_steel_fails_its_row_alone():
    forces = {"N": 0, "My": [60e6, 200e6, 300e6]}
    settings = {"crack_width": {"kind": "ec2.crack-width-of", "concrete": "C30/37", "w_max": 0.2}}
    result = tables.check(EXAMPLES / "beam.toml", forces, convention="ferrolith", settings=settings)
    assert column(result, "met") == [True, False, False]
    assert column(result, "status") == ["converged", "converged", "beyond capacity"]
    assert column(result, "message")[1] == "the check of cracks is not met"
    assert column(result, "utilisation")[1] < 1 < column(result, "utilisation")[2]
    assert result.worst["utilisation"][0].as_py() == column(result, "utilisation")[2]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"members": {"bean": "B*"}}, "did you mean 'beam'"),
        ({"required_steel": {"groups": ["botom"]}}, "did you mean 'bottom'"),
        (
            {"required_steel": {"groups": ["bottom"]}},
            "section column: it has no bars of the groups",
        ),
        ({"crack_width": {"kind": "ec2.crack-width-of", "My": 1}}, "each row supplies My"),
        ({"crack_width": {"kind": "ec2.crack-width-of", "phi": [1, 2]}}, "phi takes one value"),
        ({"crack_width": {"kind": "ec2.crack-width-of"}}, "Ecm"),
        ({"crack_width": {"kind": "ec2.crack-width-of", "cases": "QP"}}, "no load case among"),
    ],
)
def test_bad_settings(settings, message):
    with pytest.raises(fl.InputError, match=message):
        tables.check(FRAME, EXAMPLES / "tables/forces.csv", convention="csi", settings=settings)


def test_without_the_extra_run_works_and_check_says_what_to_install(tmp_path):
    code = """
import sys
sys.modules.update(dict.fromkeys(["pyarrow", "ezdxf", "distributed", "filelock"]))
from typer.testing import CliRunner
from ferrolith.cli._app import app, main
assert CliRunner().invoke(app, ["run", sys.argv[1]]).exit_code == 0
for command in (["check", "a", "b", "--convention=csi"], ["sweep", "a"]):
    result = CliRunner().invoke(app, [*command, "-o", "c.csv"])
    assert result.exit_code == 2 and 'pip install "ferrolith[tables]"' in result.stderr
sys.argv[1] = "run"
main()
"""
    text = (EXAMPLES / "beam.toml").read_text()
    drawn = tmp_path / "drawn.toml"
    drawn.write_text(text.replace('"rectangle", b = 300, h = 500', '"dxf", file = "beam.dxf"'))
    command = [sys.executable, "-c", code, EXAMPLES / "beam.toml", drawn]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 2, done.stderr
    assert done.stderr.endswith('pip install "ferrolith[dxf]"\n')
