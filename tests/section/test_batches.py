"""Arrays, statuses, threads, instruction sets and immutability."""

import os
import pickle
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import ferrolith as fl
from tests.random_sections import pick, random_sections
from tests.specimens import CONCRETE, POLYNOMIAL, beam, l_section, prestressed

ROOT = Path(__file__).parents[2]


def results(section, threads=None):
    """Every solver, on loads that follow from each case's own size."""
    area, depth = section.gross.area, section.gross.top - section.gross.bottom
    N, M = np.round(-3 * area, -3), np.round(0.3 * area * depth, -5)
    direction = np.where(np.floor(depth) % 2 == 0, 0.0, 35.0)[()]
    found = [
        section.solve(N, M, M * direction / 200, threads=threads),
        section.capacity(N, direction=direction, threads=threads),
        section.utilisation(N, M, M * direction / 200, threads=threads).capacity,
        section.moment_curvature(N, points=4, direction=direction, threads=threads),
        section.eccentric_curve(np.round(0.2 * depth), points=3, threads=threads),
    ]
    columns = [getattr(state, name) for state in found for name in ("N", "My", "Mz")]
    return np.concatenate([np.reshape(c, (np.size(area), -1)) for c in columns], axis=1)


@pytest.mark.parametrize("seed", range(20))
def test_a_case_has_the_same_bits_alone_and_on_any_number_of_threads(seed):
    _, section = random_sections(seed, 70)
    serial = results(section, threads=1)
    np.testing.assert_array_equal(results(section, threads=2), serial)
    np.testing.assert_array_equal(results(section, threads=5), serial)
    np.testing.assert_array_equal(results(pick(section, slice(3, 14))), serial[3:14])
    for index in np.flatnonzero(np.isfinite(serial).all(axis=1))[:3]:
        np.testing.assert_array_equal(results(pick(section, index))[0], serial[index])


def in_process(code, **environment):
    return subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT, env=os.environ | environment, capture_output=True
    )


@pytest.mark.parametrize("isa", fl.build_config()["available_isas"])
def test_each_instruction_set_agrees_with_the_one_in_use(isa):
    code = (
        "import pickle, sys; from tests.section.test_batches import *;"
        "found = [results(random_sections(seed, 11)[1]) for seed in range(20)];"
        "sys.stdout.buffer.write(pickle.dumps((fl.build_config()['isa'], found)))"
    )
    used, found = pickle.loads(in_process(code, FERROLITH_ISA=isa).stdout)
    assert used == isa
    for seed, theirs in enumerate(found):
        ours = results(random_sections(seed, 11)[1])
        scale = np.nanmax(np.abs(ours), axis=1, keepdims=True)
        np.testing.assert_allclose(theirs / scale, ours / scale, atol=1e-6, rtol=0)


def test_an_unknown_instruction_set_is_refused_at_import():
    assert b"FERROLITH_ISA = 'avx9'" in in_process("import ferrolith", FERROLITH_ISA="avx9").stderr


def test_importing_loads_numpy_and_the_core_alone():
    code = "import sys, ferrolith; print(*{m.split('.')[0] for m in sys.modules})"
    loaded = set(in_process(code).stdout.decode().split())
    assert "numpy" in loaded
    assert not loaded & {"shapely", "pydantic", "typer", "rich", "scipy"}


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("threads", [1, 2])
def test_an_interrupt_ends_a_batch_that_would_take_hours(threads):
    code = (
        "import signal; from tests.specimens import *; import numpy as np;"
        "s = l_section(POLYNOMIAL); loads = np.full(100_000, -1e5);"
        "s = s.replace(regions=s.regions[0].replace(prestrain=np.zeros(100_000)));"
        "signal.signal(signal.SIGALRM, signal.default_int_handler); signal.alarm(1);"
        f"s.required_steel([[0], [1], [2]], loads, 1e8, threads={threads})"
    )
    ended = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, timeout=120)
    assert b"KeyboardInterrupt" in ended.stderr
    assert ended.returncode == -signal.SIGINT


def test_section_arrays_and_loads_broadcast_together():
    b, area, N = (
        np.array([250, 300])[:, None, None],
        np.array([600, 900, 1200])[:, None],
        [0, -1e5, -2e5, -3e5],
    )
    curve = beam(b=b, bottom=area).moment_curvature(N, points=5)
    one = beam(b=300, bottom=900).moment_curvature(-3e5, points=5)
    assert curve.batch_shape == (2, 3, 4, 5)
    for name in (
        "My",
        "kappa",
        "eps_min",
        "eps_top",
        "form",
        "neutral_axis_depth",
        "bar_stress",
        "region_stress",
        "tangent",
    ):
        np.testing.assert_array_equal(getattr(curve, name)[1, 1, 3], getattr(one, name))
    assert curve.first_yield.My[1, 1, 3] == one.first_yield.My


def test_a_failed_case_holds_nan_and_leaves_the_others_alone():
    state = beam().solve(My=[1e8, 9e8, np.nan, np.inf, 1e8])
    assert list(state.status) == ["converged", "beyond capacity", "invalid", "invalid", "converged"]
    assert state.kappa_y[0] == state.kappa_y[4] == beam().solve(My=1e8).kappa_y
    for values in (
        state.N,
        state.eps0,
        state.eps_min,
        state.neutral_axis_depth,
        state.bar_stress,
        state.tangent,
    ):
        assert np.isnan(values[1:4]).all()
    assert list(state.form) == [2, 0, 0, 0, 2]


def test_a_bar_of_zero_area_sets_no_limit():
    brittle = fl.laws.LinearToRupture(E=2e5, eps_u=0.001)
    section = beam().replace(bars=[beam().bars, fl.Bar(z=0, area=[0, 1], law=brittle)])
    state = section.capacity()
    assert list(state.governs) == ["concrete strain", "bar strain"]
    assert state.My[0] == pytest.approx(beam().capacity().My)


def test_any_kind_of_array_is_read_rightly():
    N = np.arange(12) * -1e5
    expected = beam().capacity(N).My
    unaligned = np.zeros(12, dtype=[("a", "u1"), ("N", "f8")])
    unaligned["N"] = N
    for same in (
        N.astype("f4"),
        N.astype("i8"),
        N.astype(">f8"),
        N.tolist(),
        np.repeat(N, 2)[::2],
        N[::-1].copy()[::-1],
        unaligned["N"],
    ):
        np.testing.assert_array_equal(beam().capacity(same).My, expected)
    np.testing.assert_array_equal(beam().capacity(N.reshape(3, 4).T).My, expected.reshape(3, 4).T)
    assert beam().moment_curvature(np.empty((0, 3))).bar_stress.shape == (0, 3, 50, 2)
    assert beam(b=np.empty(0)).capacity().My.shape == (0,)
    assert beam().moment_curvature(kappa=[]).My.shape == (0,)


@pytest.mark.parametrize("section", [beam(), l_section(POLYNOMIAL), prestressed()])
def test_extreme_loads_end_with_a_status(section):
    values = np.array([0, 5e-324, 1e-300, 1e-30, 1, 1e30, 1e99, 1e308])
    values = np.concatenate([values, -values])
    N, M = values[:, None], values[None, :]
    huge = (np.abs(N) > 1e100) | (np.abs(M) > 1e100)
    for result in (
        section.solve(N, M, M),
        section.utilisation(N, M, -M),
        section.at_curvature(M, N=N),
        section.forces(N, M),
        section.capacity(N, direction=M),
        section.eccentric_capacity(N, direction=M),
    ):
        assert not (result.status == "not converged").any()
        assert not (result.status == "invalid")[~huge].any()


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda s: s.solve(N=np.nan), "N = nan"),
        (lambda s: s.solve(My="1e6"), "My = '1e6'"),
        (lambda s: s.solve([1, 2], [1, 2, 3]), r"N has shape \(2,\)"),
        (lambda s: s.solve(threads=0), "threads = 0"),
        (lambda s: s.solve(restrained="no"), "restrained = 'no'"),
        (lambda s: s.moment_curvature(points=1), "points = 1"),
        (lambda s: s.moment_curvature(points=5, kappa=[0]), "one of them"),
        (lambda s: s.moment_curvature(kappa=1e-6), "at_curvature"),
        (lambda s: s.eccentric_capacity(50, eta=0.5), r"eta = 0\.5"),
        (lambda s: s.utilisation(along="N"), "along = 'N'"),
        (lambda s: s.solve(np.zeros((10**6, 1)), np.zeros(10**6)), "GB"),
    ],
)
def test_bad_arguments_are_named(ask, message):
    with pytest.raises(fl.InputError, match=message):
        ask(beam())


def test_values_are_immutable_and_keep_no_hold_on_the_callers_arrays():
    fc, N = np.array([20.0, 30.0]), np.array([0.0, -1e5])
    section = beam(CONCRETE.replace(fc=fc))
    curve = section.moment_curvature(N)
    peak = curve.peak.My
    fc[:], N[:] = 5, -1e6
    np.testing.assert_array_equal(curve.peak.My, peak)
    for array in (curve.My, curve.bar_strain, section.regions[0].law.fc, peak):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    for value in (section, curve, CONCRETE, section.bars[0]):
        with pytest.raises(AttributeError, match="immutable"):
            value.fc = 1


@pytest.mark.parametrize("seed", range(10))
def test_everything_pickles(seed):
    _, section = random_sections(seed, 3)
    values = [
        section,
        section.gross,
        section.capacity(),
        section.moment_curvature(points=3),
        section.utilisation(-1e5, 1e6),
        section.mm_diagram(points=3),
        section.required_steel([[0, 1]], My=1e6),
    ]
    for value in values:
        copy = pickle.loads(pickle.dumps(value, protocol=4))
        assert copy == value
        assert hash(copy) == hash(value)
    assert pickle.loads(pickle.dumps(section)).capacity() == values[2] != section.capacity(-1e3)
    assert b"ferrolith.section._" not in pickle.dumps(values)


def test_an_error_pickles_with_its_numbers():
    with pytest.raises(fl.BeyondCapacityError) as caught:
        beam().solve(My=1e9)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.asked["My"], copy.governs) == (1e9, fl.Limit.CONCRETE_STRAIN)


def test_many_python_threads_may_share_a_section():
    section, N = l_section(), np.linspace(-1e6, 0, 300)
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(lambda _: section.capacity(N, direction=20), range(32)))
    assert found == [section.capacity(N, direction=20, threads=1)] * 32
