"""Discrete and smeared cracks, nonlinear bond and the path to failure."""

import math

import numpy as np
import pytest

import ferrolith as fl
from ferrolith import laws
from tests.member.specimens import UNIFORM, L, branch, ends, member, plain
from tests.random_members import MODES, STRAND, random_member
from tests.specimens import CONCRETE, POLYNOMIAL, STEEL

CRACKING = fl.Cracking(fct=2.9)
GLUE = laws.BondBilinear(tau_max=5, slip_peak=0.03, Gf=0.5)
# Bars, their diameter, the load; then w_k (7.3.4) and the deflection (7.4.3) by EN 1992-1-1.
BEAMS = [
    (3, 16, 16, 0.267, 9.93),
    (4, 20, 20, 0.135, 8.03),
    (4, 20, 34, 0.280, 16.01),
    (5, 25, 60, 0.227, 18.05),
]


def elastic_beam(n=4, d=20, **rest):
    bars = branch(fl.Bond(G=60 * n * math.pi * d), area=n * math.pi * d**2 / 4)
    return member(bars, section=plain(laws.Elastic(E=33e3)), **rest)


def ribbed(area=1257, law=STEEL, z=50, **rest):
    return branch(
        fl.Bond(law=laws.BondModelCode2010(diameter=20, fcm=30)), area=area, law=law, z=z, **rest
    )


@pytest.mark.parametrize(("n", "d", "q", "wk", "deflection"), BEAMS)
def test_four_beams_against_the_eurocode_and_the_cracked_section(n, d, q, wk, deflection):
    beam, load = elastic_beam(n, d), [fl.UniformLoad(q=q)]
    result = beam.solve(load, cells=600, cracking=CRACKING)
    cracks = result.cracks
    assert result.deflection.max() == pytest.approx(deflection, rel=0.1)
    assert 0.6 * wk < cracks.width_at_branch.max() < cracks.width.max() < 1.4 * wk
    rho = 200 / 33 * beam.branches[0].area / (300 * 450)
    lever = 450 * (1 - (math.sqrt(rho**2 + 2 * rho) - rho) / 3)
    assert cracks.force[:, 0] == pytest.approx(q * cracks.x * (L - cracks.x) / 2 / lever, rel=0.05)
    for cells, steps in ((300, 10), (1200, 10), (600, 20)):
        other = beam.solve(load, cells=cells, cracking=CRACKING.replace(steps=steps))
        assert other.deflection.max() == pytest.approx(result.deflection.max(), rel=0.02)
        assert other.cracks.width.max() == pytest.approx(result.cracks.width.max(), rel=0.1)


def test_below_cracking_it_is_the_elastic_result_and_the_first_crack_comes_on_time():
    beam = elastic_beam()
    elastic = beam.solve(UNIFORM, cells=600)
    first = 2.9 / (33e3 * elastic.eps_bottom.max())
    below = beam.solve([fl.UniformLoad(q=20 * 0.99 * first)], cells=600, cracking=CRACKING)
    assert below.cracks.count == 0
    assert below.force == pytest.approx(0.99 * first * elastic.force, rel=1e-7, abs=1e-4)
    assert below.deflection == pytest.approx(0.99 * first * elastic.deflection, rel=1e-7)
    cracks = beam.solve(UNIFORM, cells=600, cracking=CRACKING).cracks
    assert cracks.load_factor.min() == pytest.approx(first, rel=1e-3)
    assert cracks.x[cracks.load_factor.argmin()] == pytest.approx(3000, abs=10)


def tie(bond, area=314, law=None, length=4000, **rest):
    bar = branch(bond, z=50, area=area, **rest, **({"law": law} if law else {}))
    return member(bar, section=plain(b=100, h=100), length=length)


def test_a_tie_has_the_transfer_length_and_crack_width_of_linear_bond():
    N, G, steel, concrete = 3e4, 4000, 314 * 200e3, 1e4 * 30e3
    rate = math.sqrt(G * (1 / steel + 1 / concrete))
    result = tie(fl.Bond(G=G)).solve(
        [fl.AxialLoad(N=N)], cells=4000, cracking=fl.Cracking(fct=9, existing=[2000])
    )
    assert result.cracks.width_at_branch[0] == pytest.approx(2 * N / (steel * rate), rel=0.01)
    assert result.cracks.force[0] == pytest.approx(N)
    far = N * steel / (steel + concrete)
    distance = np.array([1, 2, 3]) / rate
    assert result.at(2000 + distance).force[:, 0] - far == pytest.approx(
        (N - far) * np.exp(-rate * distance), rel=0.01
    )


def test_a_tie_with_constant_bond_stress_cracks_at_one_to_two_transfer_lengths():
    tau, fct, n_rho = 5, 2.9, 314 * 200 / (1e4 * 30)
    bond = fl.Bond(law=laws.BondTable(slip=[1e-4, 10], stress=[tau, tau]))
    bar, N = tie(bond, diameter=20), fct * 1e4 * (1 + n_rho)
    transfer = fct * 1e4 / (tau * 4 * 314 / 20)
    one = bar.solve(
        [fl.AxialLoad(N=0.8 * N)], cells=4000, cracking=fl.Cracking(fct=fct, existing=[2000])
    )
    assert one.cracks.width[0] == pytest.approx(0.8 * transfer * 0.8 * N / (314 * 200e3), rel=0.03)
    anchored = tie(bond, diameter=20, anchors=ends(length=4000))
    cracks = anchored.solve([fl.AxialLoad(N=1.3 * N)], cells=2000, cracking=CRACKING).cracks
    assert cracks.count > 20
    assert 0.97 * transfer < np.diff(cracks.x).min() <= np.diff(cracks.x).max() < 2.05 * transfer


def test_a_plate_pulls_off_at_the_force_of_its_fracture_energy():
    """Across a crack, N^2 (1/EA - 1/(EA + EcAc)) / 2 = Gf b."""
    plate = tie(fl.Bond(law=GLUE), area=60, law=laws.Elastic(E=165e3), length=2000, perimeter=50)
    path = plate.to_failure(
        [fl.AxialLoad(N=1)], cracking=fl.Cracking(fct=99, existing=[1000]), cells=1000
    )
    EA, concrete = 60 * 165e3, 3e8
    assert path.ultimate_factor == pytest.approx(
        math.sqrt(2 * 0.5 * 50 * EA * (1 + EA / concrete)), rel=0.005
    )
    assert path.governs == "debonding"


@pytest.mark.parametrize("crack", [499, 501, 1499, 1501])
def test_a_stub_of_plate_beyond_a_crack_does_not_end_the_path(crack):
    """On either side of the plate's end the bar alone crosses the crack, up to its strength."""
    bar = branch(fl.Bond(G=4000), area=314, law=laws.LinearToRupture(E=200e3, fu=600))
    carbon = {"area": 60, "law": laws.Elastic(E=165e3), "perimeter": 50}
    plate = branch(fl.Bond(law=GLUE), start=500, end=1500, **carbon)
    path = member(bar, plate, section=plain(b=100, h=100), length=2000).to_failure(
        [fl.AxialLoad(N=1)], cracking=fl.Cracking(fct=99, existing=[crack]), cells=1000
    )
    assert (path.governs, path.ultimate_factor) == ("rupture", pytest.approx(314 * 600, rel=1e-3))


@pytest.mark.parametrize("concrete", [CONCRETE, POLYNOMIAL])
@pytest.mark.parametrize("area", [500, 1257, 2200])
@pytest.mark.parametrize("smeared", [False, True])
def test_with_good_bond_the_ultimate_moment_is_the_sections(concrete, area, smeared):
    capacity = plain(concrete, bars=fl.Bar(z=50, area=area, law=STEEL)).capacity()
    loads = [fl.PointLoad(P=1, x=x) for x in (2000, 4000)]
    path = member(ribbed(area), section=plain(concrete)).to_failure(
        loads, cracking=fl.Cracking(fct=2.2, smeared=smeared)
    )
    assert path.ultimate_factor * 2000 == pytest.approx(capacity.My, rel=0.03)
    assert path.governs == "crushing"
    assert path.peak.M.max() == pytest.approx(path.load_factor.max() * 2000)


def test_bars_in_the_section_serve_too():
    section = plain(CONCRETE, bars=fl.Bar(z=50, area=1257, law=STEEL))
    path = member(section=section).to_failure(UNIFORM, cracking=CRACKING)
    assert path.peak.M.max() == pytest.approx(section.capacity().My, rel=0.003)


def test_rupture_anchor_failure_pull_out_and_failure_at_cracking():
    section, pull = plain(CONCRETE), [fl.AxialLoad(N=1)]
    glass = laws.LinearToRupture(E=50e3, fu=600)
    path = member(ribbed(400, glass), section=section).to_failure(UNIFORM, cracking=CRACKING)
    assert (path.governs, path.stress.max()) == ("rupture", pytest.approx(600, rel=2e-4))

    tied = branch(anchors=[fl.Anchor(x=0, K=1e6, strength=2e5), fl.Anchor(x=L)], law=STEEL)
    path = member(tied, section=section).to_failure(UNIFORM, cracking=CRACKING)
    assert (path.governs, path.peak.force.max()) == ("anchor", pytest.approx(2e5, rel=2e-4))

    # 60 mm of a stiff bar on one side of a crack slip as a whole, at the top of the bond law.
    short = tie(fl.Bond(law=laws.BondModelCode2010(diameter=20, fcm=30)), start=1940)
    path = short.to_failure(pull, cracking=fl.Cracking(fct=99, existing=[2000]), cells=4000)
    assert path.ultimate_factor == pytest.approx(2.5 * 30**0.5 * 4 * 314 / 20 * 60, rel=0.005)
    assert path.governs == "pull-out"

    path = member(section=plain(laws.Bilinear(fc=30, eps_c=1e-3, eps_cu=3e-3))).to_failure(
        UNIFORM, cracking=CRACKING
    )
    assert (path.governs, path.peak.M.max()) == (
        "cracking",
        pytest.approx(2.9 * 300 * 500**2 / 6, rel=2e-3),
    )


def test_an_unbonded_tendon_gains_stress_by_the_stretch_of_the_concrete_beside_it():
    tendon = branch(anchors=ends(), law=STRAND, area=400, z=100)
    beam = member(tendon, ribbed(300), section=plain(CONCRETE))
    path = beam.to_failure(UNIFORM, after=[fl.Jack(0, force=4.4e5)], cracking=CRACKING)
    before, peak = path.peak.stages

    def stretch(result):
        beside = np.trapezoid(0.8 * result.eps_bottom + 0.2 * result.eps_top, result.x)
        cracks = result.cracks
        return beside + np.sum(
            cracks.width + np.where(cracks.side > 0, 400, -100) * cracks.rotation
        )

    assert path.stress_increase[0] == pytest.approx(
        195e3 * (stretch(peak) - stretch(before)) / L, rel=0.01
    )
    assert 100 < path.stress_increase[0] < 500
    force = peak.cracks.force.sum(axis=1).max()
    depth = force / (17 / 21 * 20 * 300)
    about_top = peak.cracks.force[peak.cracks.force.sum(axis=1).argmax()] @ [400, 450]
    assert peak.M.max() == pytest.approx(about_top - force * 99 / 238 * depth, rel=0.005)


def test_cracks_open_over_supports_too_and_close_without_tension():
    supports = [fl.Support(x) for x in (0, L, 2 * L)]
    beam = member(ribbed(), ribbed(z=450), section=plain(CONCRETE), length=2 * L, supports=supports)
    stages = [
        fl.Stage([fl.UniformLoad(q=30)]),
        fl.Stage([fl.UniformLoad(q=-30), fl.AxialLoad(N=-2e5)]),
    ]
    loaded, pressed = beam.solve(stages, cracking=CRACKING).stages
    cracks = loaded.cracks
    assert set(cracks.side) == {1, -1}
    assert (cracks.side == -np.sign(loaded.at(cracks.x).M)).all()
    assert (cracks.width > 0.01).all()
    assert (cracks.height > 250).all()
    assert np.array_equal(pressed.cracks.x, cracks.x)
    assert not pressed.cracks.width.any()
    assert not pressed.cracks.height.any()
    assert loaded.at(L).deflection == pytest.approx(0, abs=1e-8)


def test_given_cracks_are_open_from_the_first_load():
    cracks = (
        elastic_beam()
        .solve([fl.UniformLoad(q=2)], cracking=CRACKING.replace(existing=[1234.5, 3000]))
        .cracks
    )
    assert cracks.x == pytest.approx([1234.5, 3000])
    assert list(cracks.stage) == [-1, -1]
    assert (cracks.width > 0).all()


def test_smeared_cracking_with_no_strength_gives_the_cracked_sections_deflection():
    section = plain(bars=fl.Bar(z=50, area=1257, law=laws.Elastic(E=200e3)))
    inertia = section.service(My=1e6).properties().Iy
    for beam in (member(section=section), member(branch(fl.Bond(G=math.inf)))):
        result = beam.solve(UNIFORM, cracking=fl.Cracking(fct=0, smeared=True), cells=400)
        assert result.deflection.max() == pytest.approx(
            5 * 20 * L**4 / (384 * 30e3 * inertia), rel=1e-4
        )


def test_an_overload_says_how_much_was_carried():
    beam, load = member(ribbed(), section=plain(CONCRETE)), [fl.UniformLoad(q=80)]
    ultimate = beam.to_failure(load, cracking=CRACKING).ultimate_factor
    with pytest.raises(fl.BeyondCapacityError, match=r"fails \(crushing\) at 0\.6") as caught:
        beam.solve(load, cracking=CRACKING)
    assert caught.value.capacity["load_factor"] == pytest.approx(ultimate, rel=0.01)
    result = beam.solve([fl.UniformLoad(q=[20, 80])], cracking=CRACKING)
    assert list(result.status) == ["converged", "beyond capacity"]
    assert np.isnan(result.at(3000).deflection).tolist() == [False, True]
    assert result.cracks.count[0] > result.cracks.count[1] == 0


def test_a_member_that_never_fails_keeps_its_path_and_says_so():
    path = elastic_beam().to_failure(UNIFORM, cracking=CRACKING.replace(smeared=True))
    assert (path.status, path.governs) == ("invalid", "large strain")
    assert np.isnan(path.ultimate_factor)
    assert path.deflection[-1] > 0.1 * L


@pytest.mark.parametrize("held", [{"bond": fl.Bond(G=1e4)}, {"anchors": ends()}])
def test_a_branch_added_to_a_cracked_beam_changes_nothing_until_the_load_does(held):
    beam = elastic_beam()
    beam = beam.replace(branches=[beam.branches, branch(**held, z=-2, area=600, stage=1)])
    before, after = beam.solve([fl.Stage(UNIFORM), fl.Stage()], cracking=CRACKING).stages
    assert after.cracks.count == before.cracks.count > 10
    assert after.deflection == pytest.approx(before.deflection, rel=1e-7)
    assert np.abs(after.force[:, 1]).max() < 0.1


def test_a_step_that_cannot_converge_returns_the_path_so_far():
    """The hinge of a crack needs a concrete that is stiffest at zero strain, and this is not."""
    toe = laws.Table(strain=[-0.004, -0.001, -0.0005, 0], stress=[-60, -50, -5, 0])
    path = member(ribbed(), section=plain(toe)).to_failure(UNIFORM, cracking=CRACKING, cells=200)
    assert path.status == "not converged"
    assert np.isnan(path.ultimate_factor)
    assert len(path.load_factor) > 10
    assert np.isfinite(path.deflection).all()


def test_bond_laws():
    """The figures of the Model Code's law are those that structuralcodes has."""
    from structuralcodes.codes import mc2010

    for conditions in ("good", "other"):
        law = laws.BondModelCode2010(
            diameter=20, fcm=38, good_bond=conditions == "good", rib_spacing=9
        )
        most, s1, s2 = (
            mc2010.tau_bmax(conditions, 38),
            mc2010.s_1(conditions),
            mc2010.s_2(conditions),
        )
        slip = np.geomspace(0.002 * s1, s1, 200)
        assert law.stress(slip) == pytest.approx(most * (slip / s1) ** 0.4, rel=0.002)
        assert law.stress([s2, (s2 + 9) / 2, -20]) == pytest.approx(most * np.array([1, 0.7, -0.4]))
    slip = np.linspace(0, 0.3, 301)
    assert np.trapezoid(GLUE.stress(slip), slip) == pytest.approx(0.5)


@pytest.mark.parametrize("seed", range(40))
def test_random_members_reach_a_named_failure(seed):
    """A slice of benchmarks/member_robustness.py."""
    name, beam, arguments = random_member(seed)
    path = beam.to_failure(**arguments)
    assert path.ok, name
    assert path.governs in MODES
    assert (np.diff(path.travel) >= 0).all()


def test_a_snap_that_crushing_sets_off_is_not_named_for_the_plate_it_tears_away():
    """With glue that cannot let go the slab carries the same load, so the glue is not the cause."""

    def path(glue):
        concrete = laws.Rational(fc=33, E=31.5e3, eps_c=0.00207, eps_cu=0.0035)
        bond = fl.Bond(law=laws.BondModelCode2010(diameter=7.4, fcm=33))
        bars = branch(bond, ends(length=2000), z=21, area=214, perimeter=116, law=STEEL)
        plate = branch(
            fl.Bond(law=glue),
            z=-0.6,
            area=576,
            law=laws.LinearToRupture(E=92e3, fu=720),
            perimeter=480,
            start=100,
            end=1900,
        )
        slab = member(bars, plate, section=plain(concrete, b=480, h=102), length=2000)
        return slab.to_failure([fl.PointLoad(P=1e3, x=1000)], cracking=fl.Cracking(fct=2.6))

    softening = path(laws.BondBilinear(tau_max=3.4, slip_peak=0.045, Gf=0.3))
    held = path(laws.BondTable(slip=[0.045, 100], stress=[3.4, 3.4]))
    assert softening.ultimate_factor == pytest.approx(held.ultimate_factor, rel=0.01)
    assert softening.governs == held.governs == "crushing"
