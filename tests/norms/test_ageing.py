import math

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004 as peer

from ferrolith import InputError
from ferrolith.norms import ec2


def random_concretes(seed, count=300):
    g = np.random.default_rng(seed)
    t0 = g.uniform(1, 100, count)
    return {
        "fck": g.uniform(12, 90, count),
        "RH": g.uniform(40, 99, count),
        "h0": g.uniform(50, 900, count),
        "t0": t0,
        "t": t0 + 10 ** g.uniform(0, 4.5, count),
    }


@pytest.mark.parametrize("cement", "SNR")
def test_creep_agrees_with_structuralcodes(cement):
    def theirs(fck, RH, h0, t0, t):
        fcm = fck + 8
        humid = peer.phi_RH(h0, fcm, RH, peer.alpha_1(fcm), peer.alpha_2(fcm))
        age = peer.beta_t0(peer.t0_adj(t0, peer.alpha_cement(cement)))
        time = peer.beta_c(t0, t, peer.beta_H(h0, fcm, RH, peer.alpha_3(fcm)))
        return float(peer.phi(peer.phi_0(humid, peer.beta_fcm(fcm), age), time))

    given = random_concretes(1)
    assert ec2.creep(**given, cement=cement).phi == pytest.approx(
        np.vectorize(theirs)(**given), rel=1e-12
    )


@pytest.mark.parametrize("cement", "SNR")
def test_shrinkage_agrees_with_structuralcodes(cement):
    def theirs(fck, RH, h0, ts, t):
        factors = peer.alpha_ds1(cement), peer.alpha_ds2(cement)
        basic = peer.eps_cd_0(*factors, fck + 8, peer.beta_RH(RH))
        drying = peer.eps_cd(peer.beta_ds(t, ts, h0), peer.k_h(h0), basic)
        return np.ravel(peer.eps_cs(drying, peer.eps_ca(peer.beta_as(t), peer.eps_ca_inf(fck))))[0]

    given = random_concretes(2)
    given["ts"] = given.pop("t0")
    expected = np.vectorize(theirs)(**given)
    assert ec2.shrinkage(**given, cement=cement).eps_cs == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("cement", "SNR")
def test_hardening_agrees_with_structuralcodes(cement):
    given = random_concretes(3)
    fck, t = given["fck"], given["t0"]
    own = ec2.concrete_at_age(fck=fck, t=t, cement=cement)
    growth = peer.beta_cc(t, peer.s_time_development(cement))
    for k in range(len(t)):
        fcm = fck[k] + 8
        assert own.fcm_t[k] == pytest.approx(peer.fcm_time(fcm, growth[k]), rel=1e-12)
        assert own.Ecm_t[k] == pytest.approx(
            peer.Ecm_time(fcm, own.fcm_t[k], peer.Ecm(fcm)), rel=1e-12
        )
        tension = peer.fctm_time(peer.fctm(fck[k]), growth[k], 1 if t[k] < 28 else 2 / 3)
        assert own.fctm_t[k] == pytest.approx(tension, rel=1e-12)


def test_a_materials_own_figures_are_the_ones_that_age():
    basalt = ec2.concrete("C30/37", override={"Ecm": 39e3, "fctm": 2.5})
    aged = ec2.concrete_at_age(concrete=basalt, t=28)
    assert (aged.Ecm_t, aged.fctm_t) == (39e3, 2.5)


def test_shrinkage_after_an_age_is_a_difference():
    given = {"fck": 35, "RH": 60, "h0": 200, "ts": 3}
    early, late = (ec2.shrinkage(**given, t=t).eps_cs for t in (28, 5000))
    assert ec2.shrinkage(**given, t0=28, t=5000).eps_cs == pytest.approx(late - early)
    assert ec2.shrinkage(**given, t=2).eps_cd == 0  # it has not begun to dry


def test_high_stress_makes_creep_nonlinear():
    phi = ec2.creep(fck=35, RH=60, h0=200, t0=28, k_sigma=[0.3, 0.45, 0.6]).phi
    assert phi / phi[0] == pytest.approx([1, 1, math.exp(1.5 * 0.15)])


@pytest.mark.parametrize(
    ("number", "factor", "rate", "rho"), [(1, 5.39, 6.7, 8), (2, 0.66, 9.1, 2.5), (3, 1.98, 8, 4)]
)
def test_relaxation_follows_3_28_to_3_30(number, factor, rate, rho):
    """The coefficients are those of Blueprints 0.8.0."""
    own = ec2.relaxation(sigma_pi=1302, fpk=1860, relaxation_class=number, hours=[1000, 500e3])
    at_1000 = 1302 * factor * rho * math.exp(rate * 0.7) * 1e-5
    assert own.dsigma_pr == pytest.approx([at_1000, at_1000 * 500**0.225])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"RH": 0.8}, r"RH = 0.8: must be from 40 to 100.*3\.1\.4"),
        ({"t": 10}, "t >= t0"),
        ({"h0": 0.2}, "in mm"),
        ({"h0": None, "Ac": 3.9, "u": 11.6}, "Ac is in mm2"),
        ({"u": 1000}, "give one of h0, u"),
        ({"cement": "fast"}, "must be one of 'S', 'N', 'R'"),
        ({"fck": None}, "give one of concrete, fck"),
    ],
)
def test_bad_input_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        ec2.creep(**{"fck": 30, "RH": 50, "t0": 28, "h0": 200, **change})
