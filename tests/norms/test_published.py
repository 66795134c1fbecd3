"""Third-party worked examples, read in place.

The sources cut some figures short and round others, so each holds to one unit of its last digit.
"""

from decimal import Decimal

import numpy as np
import pytest

import ferrolith as fl
from ferrolith import shapes
from ferrolith.norms import ec2


def test_the_84_jrc_anchorage_lengths(data):
    rows = data("ec2_jrc_anchorage.csv")
    column = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    found = ec2.anchorage(
        diameter=column["bar_dia_mm"].astype(float),
        sigma_sd=column["fyk_MPa"].astype(float) / 1.15,
        fck=column["fck_MPa"].astype(float),
        cd=column["cd_mm"].astype(float),
        good_bond=column["bond"] == "good",
        compression=column["stress"] == "compression",
    )
    assert len(rows) == 84
    assert abs(found.length - column["lbd_published_mm"].astype(float)).max() < 1


@pytest.fixture
def example(data):
    """Gives a case's inputs, and a check of figures against its printed ones."""

    def read(case):
        rows = [row for row in data("ec2_worked_examples.csv") if row["case"] == case]
        text = {row["quantity"]: row["value"] for row in rows}

        def check(found):
            for name, value in found.items():
                last = 10.0 ** Decimal(text[name]).as_tuple().exponent
                assert abs(value - float(text[name])) < last, (name, value, text[name])

        return {k: float(v) for k, v in text.items() if k != "cement"}, check

    return read


def test_crack_width_of_the_european_concrete_platform(example, concrete, steel):
    v, check = example("ECP-7.3")
    bars = [
        fl.Bar(z=v["h"] - v["d"], area=v["As"], diameter=v["bar_dia"], law=steel),
        fl.Bar(z=v["h"] - v["d_comp"], area=v["As_comp"], law=steel),
    ]
    section = fl.Section([fl.Region(shapes.rectangle(b=v["b"], h=v["h"]), concrete)], bars)
    given = {"Ecm": v["Es"] / v["alpha_e"], "fct_eff": v["fct_eff"], "duration": "short"}
    found = ec2.crack_width_of(section, My=v["M"] * 1e6, **given)
    check({"x": found.x, "sigma_s": found.sigma_s, "wk": found.wk})
    check({"hc_eff_over_h": found.values["hc_eff"] / v["h"]})


def test_span_depth_of_the_jrc_report(example):
    v, check = example("JRC-3.3.1.3")
    found = ec2.span_depth(K=v["K"], fck=v["fck"], rho=v["rho"], sigma_s=v["sigma_s"])
    check({"l_over_d_basic": found.basic})
    check({"l_over_d_adjusted": found.limit})
    v, check = example("JRC-3.3.1.5")
    # Only the ratio of the two widths counts, and it is over 3.
    ribbed = ec2.span_depth(K=v["K"], fck=v["fck"], rho=v["rho"], bw=100, b_flange=400)
    check({"l_over_d": ribbed.limit})


def test_limits_on_steel(example):
    v, check = example("CSI-EN2-Ex001-UK")
    concrete = ec2.concrete(fck=v["fck"])
    check(
        {
            "As_min": ec2.beam_steel_limits(
                bt=v["b"], d=v["d"], fyk=v["fyk"], concrete=concrete
            ).As_min
        }
    )
    v, check = example("JRC-column-B2")
    found = ec2.column_steel_limits(
        N=-1e3 * v["NEd"], Ac=v["b"] * v["h"], fyd=v["fyk"] / v["gamma_s"]
    )
    check({"As_min": found.As_min, "As_max": found.As_max})


def test_creep_and_shrinkage_of_the_jrc_bridge(example):
    v, check = example("JRC-bridge-creep")
    given = {"fck": v["fck"], "RH": v["RH"], "Ac": 1e6 * v["Ac"], "u": 1e3 * v["u"]}
    for t0 in (1, 22, 50, 88):
        found = ec2.creep(**given, t0=t0, t=v["t"])
        check({f"phi_t0={t0}d": found.phi})
    check({name: found.values[name] for name in ("phi_RH", "beta_fcm")})
    v, check = example("JRC-bridge-shrinkage")
    found = ec2.shrinkage(**given, ts=v["ts"], t=v["t"])
    check({name: found.values[name] for name in ("eps_ca", "eps_cd0", "eps_cd", "eps_cs")})


def test_the_time_dependent_loss_of_the_sofistik_manual(example):
    v, check = example("DCE-EN18")
    given = {name: v[name] for name in ("fck", "RH", "h0", "t0", "t")}
    creep, shrinkage = ec2.creep(**given), ec2.shrinkage(**given, ts=v["ts"])
    check(
        {name: creep.values[name] for name in ("phi_RH", "beta_fcm", "beta_t0", "phi_0", "beta_H")}
    )
    check({"phi_over_1.05": creep.phi / 1.05, "eps_cd0": shrinkage.values["eps_cd0"]})
    check({f"delta_{name}": shrinkage.values[name] for name in ("eps_cd", "eps_ca", "eps_cs")})
    section = {"Ac": v["b"] * v["h"], "Ic": v["b"] * v["h"] ** 3 / 12, "z_cp": v["z_cp"]}
    loss = ec2.time_dependent_loss(
        eps_cs=shrinkage,
        phi=creep.phi / 1.05,  # the manual relates creep to Ecm
        dsigma_pr=v["delta_sigma_pr"],
        sigma_c_QP=-v["sigma_c_QP"] + np.array([-0.005, 0.005]),
        Ap=v["Ap"],
        Ep=v["Ep"],
        concrete=ec2.concrete(fck=v["fck"]),
        **section,
    )
    check({"Ecm": loss.values["Ecm"][0]})
    # The concrete's stress is printed to 0.005 MPa, which is worth 0.1 kN.
    low, high = loss.dP_csr / 1e3
    assert low < v["delta_P_csr"] < high
