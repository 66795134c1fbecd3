"""Against reference/sections.json, and the closed forms of Bambura and co-authors."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

import ferrolith as fl
from ferrolith import laws, shapes
from tests.specimens import POLYNOMIAL, A, beam

CASES = json.loads((Path(__file__).parents[1] / "reference/sections.json").read_text())["cases"]


def outline(case):
    if "d_inner" in case:
        return shapes.ring(d=case["d"], d_inner=case["d_inner"])
    if "d" in case:
        return shapes.circle(d=case["d"])
    (b, *others), heights = zip(*case["layers"], strict=True)
    h = sum(heights)
    if not others:
        return shapes.rectangle(b=b, h=h)
    if len(others) == 1:
        return shapes.tee(b=b, h=h, b_flange=others[0], h_flange=heights[1])
    flanges = {"b_bottom": b, "h_bottom": heights[0], "b_top": others[1], "h_top": heights[2]}
    return shapes.i_beam(b=others[0], h=h, **flanges)


@pytest.mark.parametrize("name", CASES)
def test_reference_results(name):
    case = CASES[name]
    law = (laws.Polynomial if "a" in case["concrete"] else laws.ParabolaRectangle)(
        **case["concrete"]
    )
    bars = [
        fl.Bar(
            z=bar["z"],
            area=bar["area"],
            prestrain=bar.get("prestrain", 0),
            law=laws.ElasticPlastic(E=bar["E"], fy=bar["fy"], eps_u=bar["eps_u"]),
        )
        for bar in case["bars"]
    ]
    section = fl.Section([fl.Region(outline(case), law)], bars)
    assert section.reference[1] == pytest.approx(case["reference_z"])
    for row in case["capacity"]:
        for state in (section.capacity(row["N"]), section.moment_curvature(row["N"]).peak):
            assert state.My == pytest.approx(row["My"], rel=1e-8)
            assert state.governs == row["governs"]
    for row in case["eccentric_capacity"]:
        e0 = row["e0"]
        for state in (section.eccentric_capacity(e0), section.eccentric_curve(e0 / 2, eta=2).peak):
            assert (state.N, state.My) == pytest.approx((row["N"], row["My"]), rel=1e-8)
            assert state.governs == row["governs"]
    for row in case["at_curvature"]:
        assert section.at_curvature(row["kappa"], N=row["N"]).My == pytest.approx(
            row["My"], rel=1e-8
        )
        assert section.solve(row["N"], row["My"]).kappa_y == pytest.approx(row["kappa"], rel=1e-6)


@pytest.mark.parametrize("psi", [0, 0.6])
@pytest.mark.parametrize(
    ("top", "bottom"),
    [(2e-3, 5e-4), (3.28e-3, 1e-3), (1e-3, 1e-3 - 1e-12), (3e-3, -8e-3), (4e-4, -1e-4), (2e-3, 0)],
)
def test_the_papers_closed_forms(top, bottom, psi):
    """Equations (2) to (5), compression positive, in exact fractions so that nothing cancels."""
    b, h, fc, fct, peak = 300, 500, 17, Fraction(1.2), Fraction(0.00169)
    e1, e2, block = Fraction(top), Fraction(bottom), Fraction(psi) * fct
    kappa = (e1 - e2) / h
    x = e1 / kappa

    def concrete(power):
        terms = (
            Fraction(a)
            / (k + power)
            * ((e1 / peak) ** (k + power) - (max(e2, 0) / peak) ** (k + power))
            for k, a in enumerate(A, 1)
        )
        return fc * b / (kappa / peak) ** power * sum(terms)

    bar = 1000 * max(min(200_000 * kappa * (x - 450), 435), -435)
    stretched = max(h - x, 0)
    N = concrete(1) - b * block * stretched + bar
    about_neutral_axis = concrete(2) + b * block * stretched**2 / 2 + bar * (x - 450)

    section = beam(POLYNOMIAL.replace(tension=laws.TensionBlock(fct=1.2, psi=psi)), bottom=1000)
    state = section.forces(eps0=-float(e1 + e2) / 2, kappa_y=float(kappa))
    assert pytest.approx(float(N), rel=1e-10) == -state.N
    assert state.My == pytest.approx(float(about_neutral_axis - N * (x - 250)), rel=1e-10)
    assert (state.eps_top, state.eps_bottom) == pytest.approx((-top, -bottom))
    assert state.neutral_axis_depth == pytest.approx(float(x))
    assert state.form == (1 if bottom >= 0 else 2)
