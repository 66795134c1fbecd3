"""Inputs of every form, into every analysis."""

import re
import tomllib
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import ferrolith as fl
from ferrolith.io import load_case
from ferrolith.norms import ec2
from ferrolith.sweeps import _cases, sweep

EXAMPLES = Path(__file__).parents[2] / "examples"
DEFINITIONS = """
[materials]
concrete = { law = "parabola-rectangle", fc = 20, eps_c = 0.002, eps_cu = 0.0035 }
steel = { law = "elastic-plastic", E = "200 GPa", fy = 435, eps_u = 0.045 }
spare = { law = "elastic", E = 30e3 }

[sections.beam]
regions = [{ shape = "rectangle", b = 300, h = 500, material = "concrete" }]
bars = [{ n = 4, diameter = 20, start = [-105, 50], end = [105, 50], material = "steel", group = "main" }]

[members.beam]
length = 6000
branches = [{ z = 80, area = 300, diameter = 20, material = "steel", bond = [{ G = 500 }] }]

[[analyses]]
"""  # noqa: E501
B, H = "sections.beam.regions[0].b", "sections.beam.regions[0].h"


@pytest.fixture
def case(tmp_path):
    def make(analysis='kind = "capacity"', text=DEFINITIONS):
        (tmp_path / "case.toml").write_text(text + analysis)
        return load_case(tmp_path / "case.toml")

    return make


def rows(case, chunk=None, **settings):
    return sweep(case, settings=settings, chunk=chunk).table.to_pydict()


def capacity(b, h, area, fc=20):
    """The bars yield, and the block's force is 17/21 fc b x, at 99/238 x from the top."""
    force = area * 435
    return force * (h - 50 - 99 / 238 * force / (17 / 21 * fc * b))


def test_lists_ranges_and_whole_numbers_multiply(case):
    vary = {
        "h": {"key": H, "start": "0.4 m", "stop": "60 cm", "step": 100},
        "n": {"key": "sections.beam.bars[0].n", "start": 4, "stop": 6, "step": 2},
        "fc": {"key": "materials.concrete.fc", "values": [20, "0.03 GPa"]},
        "b": {"key": B, "start": 300, "stop": 400, "count": 3},
    }
    found = rows(case(), chunk=7, vary=vary)
    grid = np.meshgrid([400, 500, 600], [4, 6], [20, 30], [300, 350, 400], indexing="ij")
    h, n, fc, b = (axis.ravel() for axis in grid)
    assert found["case"] == list(range(36))
    assert (found["h (mm)"], found["n"]) == (h.tolist(), n.tolist())
    assert found["My (Nmm)"] == pytest.approx(capacity(b, h, n * np.pi * 100, fc), rel=1e-7)


@pytest.mark.parametrize(
    ("ends", "values"),
    [((0.1, 0.3, 0.1), [0.1, 0.2, 0.3]), ((5, 0, -2), [5, 3, 1]), ((1, 1, 1), [1])],
)
def test_a_range_includes_its_stop_if_a_step_lands_on_it(case, ends, values):
    vary = {"N": {"key": "N", **dict(zip(("start", "stop", "step"), ends, strict=True))}}
    found = rows(case(), vary=vary)
    assert found["N (N)"] == values
    assert found["result_N (N)"] == pytest.approx(values, abs=0.01)


def test_other_keys_follow(case):
    vary = {"h": {"key": H, "values": np.array([500, 700])}}
    vary["h"]["also"] = [{"key": B, "factor": 0.5, "offset": "5 cm"}]
    found = rows(case('kind = "properties"'), vary=vary)
    assert found["gross_area (mm2)"] == pytest.approx([500 * 300, 700 * 400])


@pytest.mark.parametrize(
    ("given", "peer"),
    [
        ({"distribution": "normal", "mean": "-5 kN", "sd": "1 kN"}, stats.norm(-5e3, 1e3)),
        ({"distribution": "uniform", "low": -3, "high": 5}, stats.uniform(-3, 8)),
        ({"distribution": "triangular", "low": 1, "mode": 2, "high": 5}, stats.triang(0.25, 1, 4)),
        ({"distribution": "lognormal", "mean": 5, "sd": 3.75}, stats.lognorm(0.66805, scale=4)),
        ({"distribution": "gumbel", "mean": 10.5772, "sd": 1.28255}, stats.gumbel_r(10)),
        ({"distribution": "gumbel", "mean": -10.5772, "sd": 1.28255}, stats.gumbel_l(-10)),
    ],
    ids=lambda value: value["distribution"] if isinstance(value, dict) else "",
)
def test_distributions_against_scipy(case, given, peer):
    vary = {"x": {"key": "N", **given}, "y": {"key": "Mz", "distribution": "uniform"}}
    vary["y"] |= {"low": 0, "high": 1}
    found = rows(case('kind = "solve"\nMy = 1e7'), vary=vary, seed=3, samples=20_000, outputs=[])
    assert stats.kstest(found["x (N)"], peer.cdf).pvalue > 0.001
    assert abs(stats.spearmanr(found["x (N)"], found["y (Nmm)"]).statistic) < 4 / 20_000**0.5


def test_the_seed_alone_decides_the_draws(case):
    vary = {"N": {"key": "N", "distribution": "uniform", "low": 0, "high": 1}}
    first = rows(case(), vary=vary, seed=1, samples=50)
    assert rows(case(), chunk=7, vary=vary, seed=1, samples=50) == first
    assert not set(rows(case(), vary=vary, seed=2, samples=50)["N (N)"]) & set(first["N (N)"])
    # The documented stream, which stored sweeps rely on. The SHA-256 of "N" begins so:
    name = int.from_bytes(bytes.fromhex("8ce86a6ae65d3692"), "little")
    theirs = np.random.Generator(np.random.PCG64([1, name])).random(100)[::2]
    assert first["N (N)"] == pytest.approx(theirs, abs=1e-15)


def test_an_invalid_case_leaves_the_others_alone_and_in_one_call(case, monkeypatch):
    sizes, solved = [], _cases._solved

    def counted(*arguments):
        found = solved(*arguments)
        sizes.append(np.size(found.result.ok))
        return found

    monkeypatch.setattr(_cases, "_solved", counted)
    b = np.where(np.arange(500) % 50 == 7, -1.0, 1) * np.linspace(300, 400, 500)
    found = rows(case(), vary={"b": {"key": B, "values": b}})
    assert found["status"] == np.where(b < 0, "invalid", "converged").tolist()
    expected = np.where(b < 0, np.nan, capacity(b, 500, 400 * np.pi))
    assert np.array(found["My (Nmm)"], float) == pytest.approx(expected, nan_ok=True)
    assert found["message"][7] == f"sections.beam: regions[0]: b = {b[7]:.10g}: must be positive"
    assert [size for size in sizes if size > 1] == [490]


def test_a_bar_that_a_smaller_section_leaves_behind_is_pointed_out(case):
    result = sweep(case(), settings={"vary": {"b": {"key": B, "values": [300, 200, -1]}}})
    remark = "sections.beam: bar 0 is outside the concrete"
    assert result.table["message"].to_pylist()[:2] == ["", remark]
    assert result.notes[0].startswith("1 invalid, such as case 2: sections.beam: regions[0]: b")
    assert result.notes[1] == f"1 with a remark, such as case 1: {remark}"


def test_a_load_that_is_not_carried_is_a_status(case):
    vary = {"My": {"key": "My", "values": ["100 kNm", "400 kNm"]}}
    found = rows(case('kind = "solve"'), vary=vary)
    assert found["status"] == ["converged", "beyond capacity"]
    assert found["eps0"][1] is None
    vary = {"n": {"key": "sections.beam.bars[0].n", "values": [1, 4, 0]}}
    found = rows(case('kind = "solve"\nMy = 1e8'), vary=vary)
    assert found["status"] == ["beyond capacity", "converged", "invalid"]


def test_utilisation_is_that_of_the_worst_load_case(case):
    vary = {"h": {"key": H, "values": [400, 500]}, "M": {"key": "My[1]", "values": [5e7, 2e8]}}
    result = sweep(case('kind = "utilisation"\nMy = [1e8, 0]'), settings={"vary": vary})
    found = result.table.to_pydict()
    ratios = [1e8, 2e8, 1e8, 2e8] / capacity(300, np.array([400, 400, 500, 500]), 400 * np.pi)
    assert found["utilisation"] == pytest.approx(ratios)
    assert found["governing_case"] == [0, 1, 0, 1]
    assert (found["met"], result.not_met) == ([True, False, True, True], 1)


def test_words_and_tables_within_a_norm(case):
    analysis = (
        'kind = "ec2.crack-width-of"\nMy = 1e8\nphi = { fck = 30, t0 = 28, h0 = 190, RH = 50 }'
    )
    vary = {
        "class": {"key": "concrete", "values": ["C25/30", "C40/50", "C99"]},
        "RH": {"key": "phi.RH", "values": [50, "80 %"]},
    }
    loaded = case(analysis)
    found = rows(loaded, vary=vary)
    expected = [
        ec2.crack_width_of(
            loaded.sections["beam"], My=1e8, concrete=c, phi=ec2.creep(fck=30, t0=28, h0=190, RH=RH)
        ).wk
        for c in ("C25/30", "C40/50")
        for RH in (50, 80)
    ]
    assert found["wk (mm)"][:4] == pytest.approx(expected)
    assert found["status"][4:] == ["invalid"] * 2


LOAD = 'loads = [{ kind = "uniform", q = 8 }]'
# An analysis, a column of its sweep, and the same number in what `ferrolith run --json` gives.
ANALYSES = [
    ('"properties"', "transformed_Iy (mm4)", "tables properties Iy 1"),
    ('"forces"\nkappa_y = 1e-6', "My (Nmm)", "values My"),
    ('"solve"\nMy = 1e8', "kappa_y (1/mm)", "values kappa_y"),
    ('"at-curvature"\nkappa = 5e-6', "My (Nmm)", "values My"),
    ('"eccentric-capacity"\ne0 = 100', "N (N)", "values N"),
    ('"moment-curvature"\nkappa = [1e-6, 1]', "first_yield_M (Nmm)", "tables key_points My 0"),
    ('"eccentric-curve"\ne0 = 100', "ultimate_N (N)", "tables key_points N -1"),
    ('"nm-diagram"\npoints = 4', "compression_N (N)", "tables key_points N 0"),
    ('"mm-diagram"\npoints = 4', "positive_My_My (Nmm)", "tables key_points My 0"),
    ('"interaction-surface"\nlevels = 2\npoints = 3', "compression_N (N)", "tables points N 0"),
    ('"service"\nMy = 1e8\nfct = 2', "eps0", "values eps0"),
    ('"cracking-moment"\nfct = 2', "My (Nmm)", "values My"),
    ('"decompression-moment"\nN = -1e5', "My (Nmm)", "values My"),
    ('"required-steel"\ngroups = ["main"]\nMy = [1e8, 2e8, 0]', "area_main (mm2)", "values area"),
    (f'"member"\n{LOAD}', "deflection (mm)", "tables stages deflection 0"),
    (f'"member"\n{LOAD}\nat = [1000]', "at_0_force_0 (N)", "tables along force_0 0"),
    (
        f'"member"\n{LOAD}\nchecks = {{ eps_tu = 1e-4, fc = 17, Ec = 3e4 }}',
        "tension_ratio",
        "values tension_ratio",
    ),
    (
        f'"member-to-failure"\n{LOAD}\ncells = 20\ncracking = {{ fct = 2, smeared = true }}',
        "ultimate_factor",
        "values ultimate_factor",
    ),
    ('"ec2.crack-width-of"\nMy = 1e8\nconcrete = "C30/37"', "wk (mm)", "values wk"),
    (
        '"ec2.deflection-of"\nspan = 6000\nq = 20\nconcrete = "C30/37"',
        "deflection (mm)",
        "values deflection",
    ),
]


@pytest.mark.parametrize(("analysis", "column", "path"), ANALYSES, ids=lambda text: text[:22])
def test_a_row_is_what_a_single_run_gives(case, analysis, column, path):
    heights = [450, 500, 620]
    found = rows(case(f"kind = {analysis}"), vary={"h": {"key": H, "values": [*heights, -1]}})
    assert found["status"] == ["converged"] * 3 + ["invalid"]
    for h, value in zip(heights, found[column], strict=False):
        alone = case(f"kind = {analysis}", DEFINITIONS.replace("h = 500", f"h = {h}"))
        expected = alone.run()[0].to_dict()
        for step in path.split():
            expected = expected[int(step) if step[-1].isdigit() and len(step) < 3 else step]
        assert value == pytest.approx(expected, rel=1e-9)


def test_discrete_cracks_and_a_member_that_fails(case):
    loaded = case(f'kind = "member"\n{LOAD}\ncracking = {{ fct = 2.9, steps = 2 }}\ncells = 40')
    found = rows(loaded, vary={"q": {"key": "loads[0].q", "values": [1, 13, 500]}})
    alone = loaded.members["beam"].solve(
        [fl.UniformLoad(q=13)], cells=40, cracking=fl.Cracking(fct=2.9, steps=2)
    )
    assert found["crack_count"] == [0, alone.cracks.count, None]
    assert found["crack_width (mm)"][:2] == pytest.approx([0, alone.cracks.width.max()])
    assert found["M_max (Nmm)"][1] == pytest.approx(13 * 6000**2 / 8, rel=1e-3)
    assert found["status"][2] == "beyond capacity"


def test_a_comparison_of_norms():
    path = EXAMPLES / "norms/anchorage.toml"
    diameter = tomllib.loads(path.read_text("utf-8"))["analyses"][0]["of"][0]["diameter"]
    vary = {"d": {"key": "of[0].diameter", "values": [diameter, 25]}}
    found = rows(path, analysis=0, vary=vary)
    first, second = (own.length for own in load_case(path).run()[0].calculations[:2])
    assert found["of_0_length (mm)"][0] == first != found["of_0_length (mm)"][1]
    assert found["of_1_length (mm)"] == [second] * 2


def test_whole_curves_on_request(case):
    loaded = case('kind = "moment-curvature"')
    vary = {
        "N": {"key": "N", "values": [0, -1e9]},
        "points": {"key": "points", "values": [3, 5]},
    }
    found = rows(loaded, vary=vary, outputs=["points_M"])["points_M (Nmm)"]
    curves = (loaded.sections["beam"].moment_curvature(points=n).M.tolist() for n in (3, 5))
    assert found == [*curves, None, None]


ONE = {"key": H, "values": [500]}
DRAWN = {"key": H, "distribution": "normal", "mean": 500, "sd": 5}


@pytest.mark.parametrize(
    ("entry", "settings", "message"),
    [
        ({**ONE, "key": "sections.bean.regions[0].h"}, {}, "did you mean 'beam'"),
        ({**ONE, "key": "sections.beam.regions[1].h"}, {}, "there is no [1]"),
        ({**ONE, "key": "sections.beam.regions.h"}, {}, "add [0]"),
        ({**ONE, "key": "sections..h"}, {}, "write a key as in"),
        ({**ONE, "key": "directon"}, {}, "did you mean 'direction'"),
        ({**DRAWN, "key": "directon"}, {}, "did you mean 'direction'"),
        ({**ONE, "key": "kind"}, {}, "cannot be varied"),
        ({"key": "materials.spare.E", "values": [3e4]}, {}, "does not use materials.spare"),
        ({**ONE, "values": ["5 kN"]}, {}, "a unit of length"),
        ({**ONE, "values": [-1, -2]}, {}, "case 0 is invalid: sections.beam: regions[0]: h = -1"),
        ({**ONE, "stop": 1}, {}, "do not make an input"),
        ({**ONE, "also": [{"key": H}]}, {}, "sets too"),
        ({"key": H, "start": 1, "stop": 2, "step": 0}, {}, "does not lead"),
        ({"key": H, "start": 1, "stop": 2, "step": 1e-12}, {}, "more than 1,000,000,000"),
        ({"key": "sections.beam.bars[0].n", "start": 1, "stop": 2, "count": 3}, {}, "no fractions"),
        (DRAWN, {"samples": 5}, "needs a seed"),
        (DRAWN, {"seed": 1}, "give samples"),
        (DRAWN, {"seed": 1, "samples": 10**12}, "the most is 1,000,000,000"),
        ({**DRAWN, "sd": -1}, {"seed": 1, "samples": 5}, "must not be negative"),
        (ONE, {"outputs": ["Myy"]}, "did you mean 'My'"),
        (ONE, {"analysis": 3}, "0 (capacity)"),
    ],
)
def test_bad_sweeps_are_named(case, entry, settings, message):
    with pytest.raises(fl.InputError, match=f"case.toml: .*{re.escape(message)}"):
        rows(case(), vary={"x": entry}, **settings)


def test_a_list_in_a_norm_is_not_mixed_up_with_the_cases(case):
    loaded = case('kind = "ec2.crack-width-of"\nMy = [1e8, 2e8]\nconcrete = "C30/37"')
    with pytest.raises(fl.InputError, match="My is a list"):
        rows(loaded, vary={"h": {"key": H, "values": [500, 600]}})


def test_a_members_least_strain_is_that_in_its_cracks():
    loaded = load_case(EXAMPLES / "members/unbonded_slab_to_failure.toml")
    peak = loaded.run()[0].result.peak
    in_cracks = peak.cracks.eps_top.min()
    assert in_cracks < 1.2 * peak.eps_top.min()
    vary = {"fct": {"key": "cracking.fct", "values": [loaded._analyses[0].cracking.fct]}}
    assert rows(loaded, analysis=0, vary=vary)["eps_min"] == pytest.approx([in_cracks])


def test_a_branchs_greatest_force_is_that_in_its_cracks(tmp_path):
    """At a crack in a tie the bar carries the whole load; at the stations the concrete has some."""
    (tmp_path / "tie.toml").write_text("""
format = 1
[materials]
concrete = { law = "elastic", E = 30e3 }
steel = { law = "elastic-plastic", E = 200e3, fy = 500, eps_u = 0.05 }
[sections.tie]
regions = [{ shape = "rectangle", b = 200, h = 200, material = "concrete" }]
[members.tie]
length = 1000
branches = [{ z = 100, area = 800, material = "steel", bond = [{ G = 20e3 }] }]
[[analyses]]
kind = "member"
cells = 50
loads = [{ kind = "axial", N = "100 kN" }]
cracking = { fct = 9, existing = [500] }
""")
    loaded = load_case(tmp_path / "tie.toml")
    outcome = loaded.run()[0]
    assert outcome.result.force.max() < 0.98 * 100e3
    assert outcome.tables[0].columns[-1].values == pytest.approx([100e3], rel=1e-5)
    vary = {"fct": {"key": "cracking.fct", "values": [9, 10]}}
    assert rows(loaded, analysis=0, vary=vary)["force_0 (N)"] == pytest.approx(
        [100e3] * 2, rel=1e-5
    )
    checks = outcome.result.checks(eps_tu=1e-4, fc=20, Ec=30e3)
    assert checks.branch_ratio == pytest.approx(100e3 / 800 / 500, rel=1e-5)
