import numpy as np
import pytest

import ferrolith as fl
from ferrolith import laws
from tests.specimens import CONCRETE, POLYNOMIAL, STEEL, A

X = np.linspace(0, 1.7, 35)
STRAINS = {"eps_c": 0.002, "eps_cu": 0.0035}


@pytest.mark.parametrize(
    ("law", "shape"),
    [
        (laws.Polynomial(fc=20, a=A, **STRAINS), sum(a * X**k for k, a in enumerate(A, 1))),
        (laws.Rational(fc=20, k=2.6, **STRAINS), (2.6 * X - X**2) / (1 + 0.6 * X)),
        (laws.Rational(fc=20, k=2, **STRAINS), 2 * X - X**2),
        (laws.Rational(fc=20, k=30, **STRAINS), (30 * X - X**2) / (1 + 28 * X)),
        (laws.Rational(fc=20, E=30e3, **STRAINS), (3.15 * X - X**2) / (1 + 1.15 * X)),
        (laws.Bilinear(fc=20, **STRAINS), np.minimum(X, 1)),
        *(
            (laws.ParabolaRectangle(fc=20, n=n, **STRAINS), 1 - np.maximum(1 - X, 0) ** n)
            for n in (1, 1.4, 2, 3, 25)
        ),
    ],
)
def test_concrete_follows_its_formula_and_takes_no_tension(law, shape):
    assert law.stress(-0.002 * X) == pytest.approx(-20 * shape, rel=1e-12, abs=1e-12)
    assert law.stress(0.001) == 0
    at = -0.002 * (X[:-1] + 0.013)
    slope = (law.stress(at + 1e-9) - law.stress(at - 1e-9)) / 2e-9
    assert law.tangent(at) == pytest.approx(slope, rel=1e-6, abs=1e-3)
    assert law.modulus == pytest.approx(law.tangent(0.0))


def test_a_power_law_keeps_its_precision_at_tiny_strains():
    law = laws.ParabolaRectangle(fc=20, n=1.4, **STRAINS)
    assert law.stress(-1e-15) == pytest.approx(-1.4 * 20 / 0.002 * 1e-15, rel=1e-11, abs=0)


@pytest.mark.parametrize(
    ("law", "points"),
    [
        (laws.Elastic(E=30e3), {-0.1: -3000, 0.1: 3000}),
        (laws.Elastic(E=30e3, E_tension=0), {-0.001: -30, 0.001: 0}),
        (STEEL, {0.001: 200, 0.045: 435, -0.01: -435}),
        (laws.ElasticPlastic(E=2e5, fy=400, fu=500, eps_u=0.052), {0.027: 450, -0.052: -500}),
        (laws.ElasticPlastic(E=2e5, fy=500, fyc=400, eps_u=None), {0.9: 500, -0.0022: -400}),
        (laws.LinearToRupture(E=150e3, fu=1500), {0.01: 1500, -0.005: 0}),
        (laws.LinearToRupture(E=50e3, eps_u=0.02, fc=300), {0.02: 1000, -0.006: -300}),
        (CONCRETE.replace(tension=laws.TensionBlock(fct=2, psi=0.4)), {1e-9: 0.8, 0.01: 0.8, 0: 0}),
        (CONCRETE.replace(tension=laws.TensionLinear(fct=2)), {1e-4: 2, 5e-5: 1, 1.0001e-4: 0}),
        (
            CONCRETE.replace(tension=laws.TensionLinear(fct=2, E=40e3, eps_tu=1.05e-3)),
            {5e-5: 2, 5.5e-4: 1, 0.002: 0},
        ),
        (
            laws.Table(strain=[-0.003, -0.001, 0, 1e-4, 1e-4], stress=[-10, -20, 0, 2, 0]),
            {-0.002: -15, -0.0005: -10, 1e-4: 2, 1.01e-4: 0, 0.3: 0},
        ),
    ],
)
def test_points_worked_by_hand(law, points):
    assert law.stress(list(points)) == pytest.approx(list(points.values()), abs=1e-9)


def test_there_is_no_stress_past_a_strain_limit():
    assert np.isnan([CONCRETE.stress(-0.0036), STEEL.stress(0.05), STEEL.tangent(-0.05)]).all()


# DBN V.2.6-98: f_cd, E_cd, eps_c1, eps_cu1, beta and the tabulated coefficients.
@pytest.mark.parametrize(
    ("fc", "E", "eps_c", "eps_cu", "beta", "a"),
    [
        (6, 12600, 0.00156, 0.00375, 0.497, (3.6082, -5.1559, 3.6537, -1.2723, 0.1663)),
        (17, 25000, 0.00169, 0.00328, 0.653, A),
        (33, 34000, 0.00191, 0.00229, 0.933, (2.1653, -2.2379, 2.2202, -1.3876, 0.24008)),
    ],
)
def test_fitted_polynomial(fc, E, eps_c, eps_cu, beta, a):
    law = laws.Polynomial.fitted(fc=fc, E=E, eps_c=eps_c, eps_cu=eps_cu, beta=beta)
    P, g = np.polynomial.Polynomial([0, *law.a]), eps_cu / eps_c
    conditions = [P.deriv()(0), P(1), P.deriv()(1), P(g), P.deriv(2)(g)]
    bend = 2.7 * g - 6.1 - 0.05 / (g - 1) ** 2
    assert conditions == pytest.approx([1.1 * E * eps_c / fc, 1, 0, beta, bend], abs=1e-10)
    x = np.linspace(0, g, 100)
    assert np.abs(P(x) - np.polynomial.Polynomial([0, *a])(x)).max() < 0.003


def test_parameters_broadcast_with_strains():
    law = laws.ParabolaRectangle(fc=[[20], [30]], n=[2, 1.5, 8], **STRAINS)
    assert law.batch_shape == (2, 3)
    assert law.stress(-0.001) == pytest.approx(
        -np.outer([20, 30], 1 - 0.5 ** np.array([2, 1.5, 8]))
    )


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: CONCRETE.replace(eps_cu=3.5), r"eps_cu = 3\.5.*0\.0035"),
        (lambda: CONCRETE.replace(eps_cu=0.35), r"eps_cu = 0\.35.*0\.0035"),
        (lambda: STEEL.replace(E=200), r"E = 200.*MPa"),
        (lambda: STEEL.replace(E=2e11), r"E = 2e\+11.*Pa"),
        (lambda: STEEL.replace(fy=435e6), r"fy = 435000000.*MPa"),
        (lambda: CONCRETE.replace(fc=-20), r"fc = -20.*magnitudes"),
        (lambda: CONCRETE.replace(fc=[20, np.nan]), r"fc = nan at index \[1\]"),
        (lambda: CONCRETE.replace(fc="20"), r"fc = '20'"),
        (lambda: CONCRETE.replace(fc=None), r"fc = None"),
        (lambda: CONCRETE.replace(fc=20 + 1j), r"fc = \(20\+1j\)"),
        (lambda: CONCRETE.replace(fc=np.ma.array([20, 30], mask=[0, 1])), r"fc = nan"),
        (lambda: CONCRETE.replace(eps_c=0.004), r"eps_c = 0\.004, eps_cu = 0\.0035"),
        (lambda: CONCRETE.replace(n=0.5), r"n = 0\.5"),
        (lambda: CONCRETE.replace(fc=[20, 30], n=[1, 2, 3]), r"fc has shape \(2,\)"),
        (lambda: CONCRETE.replace(tension=2.9), r"tension = 2\.9"),
        (
            lambda: CONCRETE.replace(tension=laws.TensionLinear(fct=3, eps_tu=1e-5)),
            "eps_tu = 1e-05",
        ),
        (lambda: POLYNOMIAL.replace(a=A[:4]), "five coefficients"),
        (lambda: POLYNOMIAL.replace(a=(2.1653, -2.2379, 2.2202, -1.3876, 0.4008)), "sum to 1"),
        (lambda: POLYNOMIAL.replace(eps_cu=0.01), "between 0 and fc"),
        (lambda: laws.Polynomial.fitted(fc=20, E=3e4, eps_c=2e-3, eps_cu=6e-3, beta=0.5), "1.2 to"),
        (lambda: laws.Rational(fc=20, k=1.5, **STRAINS), "changes sign"),
        (lambda: laws.Rational(fc=20, **STRAINS), "give one"),
        (lambda: STEEL.replace(eps_u=0.001), "yield strain"),
        (lambda: STEEL.replace(fu=400), "fu = 400"),
        (lambda: STEEL.replace(fu=500, eps_u=None), "hardening"),
        (lambda: laws.Table(strain=[0, -0.002], stress=[0, -20]), "must rise"),
        (lambda: laws.Table(strain=[-0.002, 0], stress=[20, 0]), "sign of its strain"),
        (lambda: laws.Table(strain=[-0.002, 0.002], stress=[-20, 20]), "include 0"),
        (lambda: laws.Table(strain=[-0.002, 0], stress=[-20, -10, 0]), r"shape \(2,\)"),
        (lambda: laws.Table(strain=[-3.5, 0], stress=[-20, 0]), "per mille"),
        (lambda: laws.Table(strain=[-0.002, 0], stress=[0, 0]), "must rise from zero"),
    ],
)
def test_bad_input_is_named(make, message):
    with pytest.raises(fl.InputError, match=message):
        make()
