"""Each method of calculation, against a sum that can be done by hand or an outside program."""

import math
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004

from tests.validation.fibres import greatest_moment
from tests.validation.made_up import specimen
from validation import (
    beam_study,
    columns,
    confinement,
    frp_beams,
    materials,
    member_model,
    section_model,
    stress_block,
)
from validation.cross_section import CrossSection, Layer, Plate
from validation.member_model import Variation

BEAM = CrossSection(200, 400, 25, (Layer(350, 500, 400),))
HEAVY = CrossSection(200, 400, 25, (Layer(350, 4000, 400),))
GLUED = replace(BEAM, plate=Plate(100, 1, 160e3, 2400))


def test_block_of_a_yielding_beam():
    a = 500 * 400 / (0.85 * 25 * 200)
    assert stress_block.capacity(BEAM).moment == pytest.approx(200e3 * (350 - a / 2))


def test_block_of_a_beam_that_does_not_yield():
    """0.85 fc b 0.85 c = As Es 0.003 (d - c) / c."""
    k, m = 0.85 * 25 * 200 * 0.85, 4000 * 600
    c = (math.sqrt(m * m + 4 * k * m * 350) - m) / (2 * k)
    assert stress_block.capacity(HEAVY).moment == pytest.approx(k * c * (350 - 0.425 * c))


def test_block_that_reaches_into_the_web():
    """Of 680 kN the overhangs take 21.25 x 200 x 40 = 170, and the web 510 over 120 mm."""
    tee = CrossSection(200, 400, 25, (Layer(350, 1700, 400),), None, 400, 40)
    assert stress_block.capacity(tee).moment == pytest.approx(170e3 * 330 + 510e3 * 290)


def test_block_of_a_column():
    """Both layers yield, so the concrete alone balances P, over 150 mm."""
    column = replace(BEAM, layers=(Layer(350, 500, 400), Layer(50, 500, 400)))
    found = stress_block.capacity(column, P=637.5e3)
    assert found.moment == pytest.approx(637.5e3 * 125 + 200e3 * 300)


def test_block_with_a_limited_plate():
    """The bars give 200 kN, and the plate 64 kN at 0.004."""
    a = 264e3 / (0.85 * 25 * 200)
    found = stress_block.capacity(GLUED, plate_limit=0.004)
    assert found.moment == pytest.approx(200e3 * (350 - a / 2) + 64e3 * (400.5 - a / 2))
    assert (found.mode, found.plate_strain) == ("FRP strain", pytest.approx(0.004))


def test_block_depth_factor():
    assert [stress_block.beta1(fc) for fc in (20, 42, 80)] == pytest.approx([0.85, 0.75, 0.65])


def test_block_does_not_load_ferrolith():
    code = "import sys, validation.stress_block; sys.exit('ferrolith' in sys.modules)"
    assert (
        subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[2]).returncode == 0
    )


@pytest.mark.parametrize("method", [stress_block, section_model])
def test_too_great_a_force_is_a_status(method):
    found = method.capacity(BEAM, P=1e7)
    assert math.isnan(found.moment)
    assert found.mode == "beyond capacity"


@pytest.mark.parametrize("fc", [20, 45, 70, 98])
def test_concrete_is_that_of_structuralcodes(fc):
    law = materials.concrete(fc)
    assert (law.eps_c, law.eps_cu, materials.tensile_strength(fc)) == pytest.approx(
        (ec2_2004.eps_c1(fc), ec2_2004.eps_cu1(fc - 8), ec2_2004.fctm(fc - 8))
    )


def test_the_aci_limit():
    """sqrt(40 / 160,000) is 0.0158; a thin sheet meets 0.9 of its rupture strain first."""
    assert materials.aci_debonding_strain(40, GLUED.plate) == pytest.approx(0.006483, abs=1e-6)
    assert materials.aci_debonding_strain(40, Plate(100, 0.1, 200e3, 2000)) == pytest.approx(0.009)


def test_the_glue():
    """Half the width gives beta_w = 1, and a cube strength of 31.25 gives ft = 2.623."""
    law = materials.glue(GLUED, GLUED.plate)
    assert (law.tau_max, law.slip_peak, law.Gf) == pytest.approx((3.934, 0.05115, 0.4988), rel=2e-4)


@pytest.mark.parametrize(
    ("section", "P", "mode"),
    [
        (BEAM, 0, "crushing after yield"),
        (replace(BEAM, layers=(Layer(350, 500, 400, 600),)), 0, "crushing after yield"),
        (HEAVY, 0, "crushing before yield"),
        (replace(BEAM, layers=(Layer(50, 500, 400), *BEAM.layers)), 1.2e6, "crushing before yield"),
    ],
)
def test_a_section_against_strips(section, P, mode):
    found = section_model.capacity(section, P=P)
    assert (found.moment, found.mode) == (
        pytest.approx(greatest_moment(section, P), rel=1e-3),
        mode,
    )


def test_a_plate_ends_at_its_lower_limit():
    weak = replace(BEAM, plate=Plate(100, 1, 160e3, 800))
    for limit, mode, strain in ((0.004, "debonding", 0.004), (0.006, "rupture", 0.005)):
        found = section_model.capacity(weak, plate_limit=limit)
        assert (found.mode, found.plate_strain) == (mode, pytest.approx(strain))


def test_the_ceiling():
    section = replace(BEAM, layers=(Layer(350, 500, 400, 600), Layer(50, 100, 400, 600)))
    assert beam_study.ceiling(section) == 300e3 * 350 + 60e3 * 50


def test_a_confined_column_against_strips(tmp_path):
    """A pressure of 0.75 x 6 / 2 = 0.09 fc raises the core's strength 1.517 times."""
    column = specimen(tmp_path, columns, P_kN=2000)
    assert confinement.confined_strength(25, 2.25) == pytest.approx(1.5174 * 25, rel=1e-4)
    E, eps_c = 1.05 * ec2_2004.Ecm(25), ec2_2004.eps_c1(25)

    def popovics(strain, gain):
        peak = eps_c * (5 * gain - 4)
        x, r = np.maximum(strain, 0) / peak, E / (E - 25 * gain / peak)
        return 25 * gain * x * r / (r - 1 + x**r)

    def stress(strain, depth):
        core = np.where(abs(depth - 200) < 165, 230 / 300, 0)
        cover = popovics(np.minimum(strain, 0.004), 1) * np.interp(strain, [0.004, 0.006], [1, 0])
        return core * popovics(strain, 1.5174) + (1 - core) * cover

    limit = 0.004 + 1.4 * 6 * 0.075 / (1.5174 * 25)
    expected = greatest_moment(column.section, 2e6, (stress, limit), at=35, steps=150)
    assert confinement.capacity(column).moment == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(
    ("test", "shear_span", "places"),
    [
        ("3.p.b.t.", 600, [600]),
        ("4.p.b.t.", 400, [400, 800]),
        ("6.p.b.t.", 300, [150, 450, 750, 1050]),
    ],
)
def test_the_loads_give_a_unit_moment(tmp_path, test, shear_span, places):
    beam = specimen(tmp_path, frp_beams, test_type=test, shear_span_mm=shear_span)
    loads = member_model.unit_loads(beam)
    assert [load.x for load in loads] == pytest.approx(places)
    assert sum(load.P * min(load.x, 1200 - load.x) / 2 for load in loads) == pytest.approx(1e6)


def hand_moment(plate_force):
    """The made-up FRP beam: its yielded bars and its plate, about the centre of a stress block."""
    a = (80e3 + plate_force) / (0.85 * 40 * 150)
    return 80e3 * (260 - a / 2) + plate_force * (300 - a / 2)


def test_a_plate_that_is_held_ruptures(tmp_path):
    end = member_model.to_failure(specimen(tmp_path, frp_beams), Variation(held=True))
    assert (end.mode, end.plate_strain) == ("rupture", pytest.approx(0.01, rel=1e-3))
    assert end.moment == pytest.approx(hand_moment(20 * 2000), rel=0.02)


def test_a_plate_debonds_between_its_pull_off_force_and_its_strength(tmp_path):
    """Cracks can only raise the pull-off stress, sqrt(2 E Gf / t), of a single joint."""
    beam = specimen(tmp_path, frp_beams)
    end = member_model.to_failure(beam)
    stress = end.plate_strain * 200e3
    assert end.mode == "debonding"
    assert math.sqrt(2 * 200e3 * materials.glue(beam.section, beam.plate).Gf / 0.2) < stress < 2000
    assert end.moment == pytest.approx(hand_moment(20 * stress), rel=0.02)
    assert end.energy == pytest.approx(1, abs=0.1)
    finer = member_model.to_failure(beam, Variation(cells=2))
    assert finer.cells == pytest.approx(2 * end.cells, abs=5)
