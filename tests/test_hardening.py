"""Whatever the public API is fed, it gives a checked result, a status or a named error."""

import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

import ferrolith as fl
from ferrolith import laws, shapes
from tests.member.specimens import UNIFORM, branch, ends, member, plain
from tests.specimens import CONCRETE, POLYNOMIAL, STEEL, beam, l_section, prestressed

ROOT = Path(__file__).parents[1]
SEEDED = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=200,
    suppress_health_check=list(HealthCheck),
)
ODD = [0.0, -0.0, 5e-324, 1e-310, 1e-150, 1e-30, 1e-6, 1e9, 1e30, 1e99, 1e308, np.inf, np.nan]


def near(usual, wild=8):
    """Mostly within a few orders of the usual value; now and then anything at all."""
    scaled = st.floats(-1, 1).map(lambda power: usual * 3**power)
    odd = st.one_of(
        st.floats(), st.sampled_from(ODD), st.floats(-12, 12).map(lambda p: usual * 10**p)
    )
    return st.integers(0, wild).flatmap(lambda k: odd if k == wild else scaled)


@st.composite
def any_array(draw):
    dtype = draw(st.sampled_from(["f8", ">f8", "f4", "f2", "i8", "i4", "u1"]))
    array = draw(
        arrays.arrays(dtype, arrays.array_shapes(min_dims=1, max_dims=3, min_side=0, max_side=4))
    )
    array = draw(
        st.sampled_from(
            [
                array,
                array.T,
                array[::-1],
                array[..., ::2],
                np.broadcast_to(array, (2, *array.shape)),
            ]
        )
    )
    array.flags.writeable = draw(st.booleans()) and array.flags.writeable
    return array


def assert_sound(state):
    """No case is left unconverged, a failed one holds NaN, and `forces` confirms the others."""
    assert not np.any(state.status == "not converged")
    assert np.array_equal(np.isfinite(state.N + state.My + state.Mz + state.eps0), state.ok)
    plane = (np.atleast_1d(value) for value in (state.eps0, state.kappa_y, state.kappa_z))
    again = state.section.forces(*plane)
    ok = np.atleast_1d(state.ok)
    assert np.array_equal(again.ok, ok)
    scale = state.section.forces([0.0]).tangent[0, 0, 0] * 1e-9
    assert np.all(np.abs(again.N - state.N)[ok] <= scale + 1e-7 * np.abs(again.N[ok]))


@SEEDED
@given(any_array(), st.sampled_from([beam(), l_section(POLYNOMIAL), prestressed()]))
def test_any_array_of_loads_gives_what_its_plain_copy_gives(array, section):
    with np.errstate(invalid="ignore"):
        copy = np.array(array, dtype=float, order="C")
    for ask in (
        lambda x: section.solve(-1e5, x, x),
        lambda x: section.capacity(x, x),
        lambda x: section.utilisation(x, 1e7, x).capacity,
        lambda x: section.moment_curvature(-1e5, kappa=x),
        lambda x: section.eccentric_curve(x, points=3),
    ):
        state = ask(array)
        assert state == ask(copy)
        assert_sound(state)


@SEEDED
@given(
    b=near(300),
    h=near(500),
    fc=near(20),
    eps=near(0.002),
    area=near(1000),
    z=near(50),
    fy=near(400),
    E=near(2e5),
    prestrain=near(1e-4),
    N=near(-3e5),
    M=near(5e7),
    kind=st.integers(0, 3),
)
def test_sections_of_any_scale(b, h, fc, eps, area, z, fy, E, prestrain, N, M, kind):
    try:
        strains = {"fc": fc, "eps_c": eps, "eps_cu": 1.6 * eps}
        law = laws.Rational(k=2.2, **strains) if kind % 2 else laws.ParabolaRectangle(**strains)
        shape = shapes.circle(d=h) if kind > 1 else shapes.rectangle(b=b, h=h)
        steel = laws.ElasticPlastic(E=E, fy=fy, eps_u=0.05)
        section = fl.Section(
            [fl.Region(shape, law)], [fl.Bar(z=z, area=area, law=steel, prestrain=prestrain)]
        )
    except fl.InputError:
        return
    for state in (
        section.solve([N], [M]),
        section.capacity([N], 30),
        section.utilisation([N], [M], [M]).capacity,
        section.moment_curvature([N], points=4),
    ):
        assert_sound(state)


@SEEDED
@given(
    length=near(6000),
    h=near(500),
    area=near(1000),
    G=near(500),
    K=near(2e5),
    spring=near(1e5),
    q=near(20),
    cracking=st.booleans(),
)
def test_members_of_any_scale(length, h, area, G, K, spring, q, cracking):
    try:
        bars = branch(fl.Bond(G=G), ends(K, length), area=area, z=0.1 * h, law=STEEL)
        supports = [fl.Support(0), fl.Support(length / 2, K=spring), fl.Support(length)]
        slab = member(bars, section=plain(CONCRETE, h=h), length=length, supports=supports)
        result = slab.solve(
            [fl.UniformLoad(q=[q])], cells=40, cracking=fl.Cracking(fct=2.9) if cracking else None
        )
    except fl.InputError:
        return
    assert np.isfinite(result.force).all() or not result.ok[0]
    if result.ok[0]:
        assert result.reactions.force.sum() == pytest.approx(q * length, rel=1e-6, abs=1e-6)
    else:
        assert np.isnan(result.at(0).deflection).all()


def test_long_outlines_and_lists_of_bars_give_the_same_bits_alone_and_in_a_batch():
    def section(d):
        turns = np.arange(80) * np.pi / 40
        outline = shapes.polygon([(d * np.sin(t), d * np.cos(t)) for t in turns])
        bars = fl.bar_ring(
            n=50, radius=200, centre=(0, 0), angle=np.where(d > 300, 1, 0), area=50, law=STEEL
        )
        return fl.Section([fl.Region(outline, CONCRETE)], bars)

    sizes = np.array([250.0, 320, 280])
    batch = section(sizes).capacity(-1e6)
    assert batch.My.tolist() == [section(d).capacity(-1e6).My for d in sizes]
    assert list(batch.kappa_z == 0) == [True, False, True]  # the symmetric ones were seen to be
    assert section(sizes).forces(batch.eps0, batch.kappa_y, batch.kappa_z).My == pytest.approx(
        batch.My, rel=1e-9
    )


def test_many_python_threads_may_share_a_member():
    slab = member(branch(fl.Bond(G=500 * np.arange(1, 9)), law=STEEL), section=plain(CONCRETE))

    def solve(threads):
        return slab.solve(UNIFORM, cells=60, cracking=fl.Cracking(fct=2.9), threads=threads)

    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(solve, [1, 2, 3] * 4)) == [solve(1)] * 12


def run(code):
    return subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, timeout=300)


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
def test_use_after_fork():
    ended = run(
        "import multiprocessing, numpy as np; from tests.specimens import *\n"
        "def job(_): return l_section().capacity(np.linspace(-1e6, 0, 2000), 20, threads=2)\n"
        "before = job(0)\n"
        "with multiprocessing.get_context('fork').Pool(2) as pool:\n"
        "    print(pool.map(job, range(4)) == [before] * 4)"
    )
    assert ended.stdout == b"True\n"


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("q", ["1.0", "np.ones(50)"])
def test_an_interrupt_ends_a_member_that_would_take_hours(q):
    ended = run(
        "import signal, numpy as np; from tests.member.test_cracking import *\n"
        "beam = member(*[ribbed(100)] * 12, section=plain(CONCRETE))\n"
        "signal.signal(signal.SIGALRM, signal.default_int_handler); signal.alarm(1)\n"
        f"beam.to_failure([fl.UniformLoad(q={q})], cracking=CRACKING, cells=100_000, threads=2)"
    )
    assert b"KeyboardInterrupt" in ended.stderr
    assert ended.returncode == -signal.SIGINT
