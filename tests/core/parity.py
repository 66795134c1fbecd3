"""The C interface against the Python package, whose laws and checks of outlines it repeats.

It needs the shared library, so pytest does not collect it by itself: .ci/library runs it.
"""

import contextlib
import ctypes
import os
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pytest

import ferrolith as fl
from ferrolith import laws, shapes
from tests.specimens import L_POINTS, A

LIBRARY = ctypes.CDLL(os.environ["FERROLITH_LIBRARY"])
LIBRARY.ferrolith_last_error.restype = ctypes.c_char_p
STATE = np.dtype([("fields", "f8", 6), ("status", "i4"), ("governs", "i4")])
TANGENT = np.dtype([("matrix", "f8", (3, 3)), ("state", STATE)])
UTILISATION = np.dtype([("ratio", "f8"), ("state", STATE)])
CASES_FAILED, BAD_INPUT = 1, 2
RESTRAINED, CONSTANT_N = 1, 2

Pair = tuple[laws.Law, ctypes.c_void_p]


class RefusedError(Exception):
    pass


def call(name: str, *arguments: Any) -> None:
    def converted(value: Any) -> Any:
        if isinstance(value, np.ndarray):
            return value.ctypes.data_as(ctypes.c_void_p)
        return ctypes.c_double(value) if isinstance(value, int | float) else value

    code = getattr(LIBRARY, f"ferrolith_{name}")(*map(converted, arguments))
    if code == BAD_INPUT:
        raise RefusedError(LIBRARY.ferrolith_last_error())
    assert code <= CASES_FAILED, LIBRARY.ferrolith_last_error()


def made(name: str, *arguments: Any) -> ctypes.c_void_p:
    handle = ctypes.c_void_p()
    call(name, *arguments, ctypes.byref(handle))
    return handle


def counted(rows: Any) -> tuple[ctypes.c_size_t, np.ndarray]:
    return ctypes.c_size_t(len(rows)), np.ascontiguousarray(rows, float)


def concretes() -> Iterator[Pair]:
    given = {"fc": 17, "eps_c": 0.00169, "eps_cu": 0.00328}
    plain = [(laws.Bilinear(**given), made("law_bilinear", *given.values()))]
    for n in (1.4, 2, 7):
        law = laws.ParabolaRectangle(**given, n=n)
        plain.append((law, made("law_parabola_rectangle", *given.values(), n)))
    for k in (1.95, 2, 9):
        plain.append((laws.Rational(**given, k=k), made("law_rational", *given.values(), k)))
    polynomial = made("law_polynomial", *given.values(), np.array(A))
    for law, handle in [*plain, (laws.Polynomial(**given, a=A), polynomial)]:
        yield law, handle
        yield law.replace(eps_cu_uniform=0.002), made("law_with_uniform_limit", handle, 0.002)
        for eps_tu in (None, 8e-4):
            tension = laws.TensionLinear(fct=1.5, eps_tu=eps_tu)
            yield law.replace(tension=tension), made("law_with_tension", handle, 1.5, eps_tu or 0)
    for E_tension in (None, 0, 10e3):
        handle = made("law_elastic", 30e3, 30e3 if E_tension is None else E_tension)
        yield laws.Elastic(E=30e3, E_tension=E_tension), handle


def reinforcements() -> Iterator[Pair]:
    for fu, eps_u in ((None, 0.02), (None, None), (540, 0.01)):
        handle = made("law_elastic_plastic", 200e3, 435, fu or 435, eps_u or np.inf)
        yield laws.ElasticPlastic(E=200e3, fy=435, fu=fu, eps_u=eps_u), handle
    for fc in (None, 150):
        handle = made("law_linear_to_rupture", 60e3, 500, fc or 0)
        yield laws.LinearToRupture(E=60e3, fu=500, fc=fc), handle


def sections(concrete: Pair, steel: Pair, deduct: bool) -> tuple[fl.Section, ctypes.c_void_p]:
    """An L with two holes, a second piece of its concrete, a round insert and four bars."""
    square, cap = [(20, 200), (60, 200), (60, 260), (20, 260)], [(0, 600), (150, 600), (70, 700)]
    duct = shapes.circle(d=60).moved(y=250, z=45)
    bars = [(40, 40, 500, 0.001), (360, 40, 400, 0), (60, 560, 300, 0), (40, 230, 100, 0)]
    builder = made("builder_create")
    call("add_polygon", builder, concrete[1], *counted(L_POINTS))
    call("cut_polygon", builder, *counted(square))
    call("cut_circle", builder, 250, 75, 60)
    call("add_circle", builder, steel[1], 250, 75, 20)
    call("add_polygon", builder, concrete[1], *counted(cap))
    for bar in bars:
        call("add_bar", builder, steel[1], *bar)
    if deduct:
        call("deduct_bars", builder)
    regions = [
        fl.Region(shapes.polygon(L_POINTS, holes=[square, duct]), concrete[0]),
        fl.Region(shapes.circle(d=20).moved(y=250, z=65), steel[0]),
        fl.Region(shapes.polygon(cap), concrete[0]),
    ]
    own = [fl.Bar(y=y, z=z, area=a, prestrain=p, law=steel[0]) for y, z, a, p in bars]
    return fl.Section(regions, own, deduct_bars=deduct), made("section_create", builder)


def run(name: str, handle: Any, cases: np.ndarray, kind: np.dtype, *options: int) -> np.ndarray:
    results = np.zeros(len(cases), kind)
    settings = map(ctypes.c_int32, (*options, 1))
    call(f"section_{name}", handle, *counted(cases), *settings, results)
    return results


def assert_same(found: np.ndarray, state: fl.State) -> None:
    """The two reference points differ by rounding, which a search passes on at its tolerance."""
    assert [list(fl.Status)[code] for code in found["status"]] == list(state.status)
    assert [list(fl.Limit)[code] for code in found["governs"]] == list(state.governs)
    forces = np.stack([state.N, state.My, state.Mz], axis=-1)
    scale = np.array([1e6, 1e8, 1e8])
    np.testing.assert_allclose(found["fields"][:, 3:] / scale, forces / scale, 1e-8, 1e-8)


@pytest.mark.parametrize(("index", "concrete"), list(enumerate(concretes())))
def test_results(index: int, concrete: Pair) -> None:
    random = np.random.default_rng(index)
    steel = list(reinforcements())[index % 5]
    section, handle = sections(concrete, steel, deduct=index % 3 == 0)

    planes = random.normal(size=(60, 3)) * [1e-3, 5e-6, 5e-6]
    found, state = run("tangent", handle, planes, TANGENT), section.forces(*planes.T)
    assert state.ok.any()
    assert_same(found["state"], state)
    scale = 1e9 * np.outer([1, 200, 200], [1, 200, 200])
    np.testing.assert_allclose(found["matrix"] / scale, state.tangent / scale, 1e-9, 1e-9)

    loads = random.normal(size=(20, 3)) * [5e5, 6e7, 3e7] - [5e5, 0, 0]
    for options in (0, RESTRAINED):
        state = section.solve(*loads.T, restrained=bool(options))
        assert_same(run("solve", handle, loads, STATE, options), state)
        for along, more in (("ray", 0), ("constant N", CONSTANT_N)):
            used = section.utilisation(*loads.T, along=along, restrained=bool(options))
            found = run("utilisation", handle, loads, UTILISATION, options | more)
            assert_same(found["state"], used.capacity)
            np.testing.assert_allclose(found["ratio"], used.ratio, 1e-8)


def accepts(make: Callable[..., Any], *arguments: Any) -> bool:
    with contextlib.suppress(fl.InputError, RefusedError):
        make(*arguments)
        return True
    return False


def in_python(outlines: list[np.ndarray], as_hole: bool) -> None:
    first, *others = (
        shapes.polygon(o) if o.ndim == 2 else shapes.circle(d=o[2]).moved(y=o[0], z=o[1] - o[2] / 2)
        for o in outlines
    )
    regions = [first.without(*others)] if as_hole else [first, *others]
    fl.Section([fl.Region(shape, laws.Elastic(E=30e3)) for shape in regions])


def in_c(outlines: list[np.ndarray], as_hole: bool) -> None:
    builder, law = made("builder_create"), made("law_elastic", 30e3, 30e3)
    for index, outline in enumerate(outlines):
        kind, numbers = ("polygon", counted(outline)) if outline.ndim == 2 else ("circle", outline)
        if as_hole and index:
            call(f"cut_{kind}", builder, *numbers)
        else:
            call(f"add_{kind}", builder, law, *numbers)
    made("section_create", builder)


def test_the_same_polygons_are_refused() -> None:
    """Python asks shapely. On a coarse grid, vertices often coincide or lie on edges."""
    random = np.random.default_rng(0)
    verdicts = []
    for _ in range(3000):
        outlines = [100.0 * random.integers(0, 4, (random.integers(3, 8), 2))]
        verdicts.append(accepts(in_python, outlines, False))
        assert accepts(in_c, outlines, False) == verdicts[-1], outlines
    assert 300 < sum(verdicts) < 2700


@pytest.mark.parametrize("as_hole", [False, True])
def test_the_same_overlaps_are_refused(as_hole: bool) -> None:
    random = np.random.default_rng(1)

    def outline(reach: int) -> np.ndarray:
        corner = random.integers(0, 7 - reach, 2)
        if random.random() < 0.3:
            return 100.0 * np.array([*(corner + reach / 2), reach])
        while True:
            points = 100.0 * (corner + random.integers(0, reach + 1, (random.integers(3, 6), 2)))
            if accepts(shapes.polygon, points):
                return points

    verdicts = []
    for _ in range(1000):
        outlines = [outline(6), outline(random.integers(1, 4))]
        verdicts.append(accepts(in_python, outlines, as_hole))
        assert accepts(in_c, outlines, as_hole) == verdicts[-1], outlines
    assert 100 < sum(verdicts) < 900
