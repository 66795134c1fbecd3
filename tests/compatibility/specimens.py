"""One value of every public class, by name. It is made from within a release's folder."""

import dataclasses
import math
from pathlib import Path

import ferrolith as fl
from ferrolith import io, laws, norms, shapes, sweeps, tables
from ferrolith.norms import dstu, ec2


def _laws():
    peak = {"eps_c": 0.002, "eps_cu": 0.0035}
    block, linear = laws.TensionBlock(fct=1, psi=0.5), laws.TensionLinear(fct=2.6)
    a = (2.7404, -2.7649, 1.3416, -0.35004, 0.03295)
    return {
        "concrete": laws.ParabolaRectangle(fc=20, **peak),
        "steel": laws.ElasticPlastic(E=200e3, fy=435, eps_u=0.045),
        "tension block": block,
        "linear tension": linear,
        "bilinear": laws.Bilinear(fc=[20, 30], **peak, tension=block),
        "rational": laws.Rational(fc=33, E=31e3, **peak, tension=linear),
        "polynomial": laws.Polynomial(fc=17, eps_c=0.00169, eps_cu=0.00328, a=a),
        "table": laws.Table(strain=[-0.0035, -0.0015, 0], stress=[-20, -20, 0]),
        "elastic": laws.Elastic(E=30e3),
        "carbon": laws.LinearToRupture(E=165e3, fu=2800),
        "ribs": laws.BondModelCode2010(diameter=20, fcm=38, good_bond=False),
        "glue": laws.BondBilinear(tau_max=6, slip_peak=0.05, Gf=0.8),
        "bond table": laws.BondTable(slip=[0.1, 5], stress=[5, 5]),
    }


def _sections(v):
    v["shape"] = shapes.rectangle(b=300, h=500)
    v["ring"] = shapes.ring(d=[400, 500], d_inner=300)
    v["fibres"] = shapes.fibres(y=[0, 50], z=[10, 60], area=900)
    v["region"] = fl.Region(v["shape"], v["concrete"])
    v["bar"] = fl.Bar(z=50, area=1257, law=v["steel"])
    v["beam"] = fl.Section([v["region"]], [v["bar"]])
    v["plane"] = fl.StrainPlane.measured(z1=500, eps1=-1e-4, z2=0, eps2=3e-4)
    # Off the axis, so that no field is a zero that holds only rounding.
    strip = fl.Bar(y=90, z=0, area=120, law=v["carbon"], eps_debond=0.006)
    section = v["section"] = v["beam"].strengthened(bars=[strip], at=v["plane"])
    v["properties"] = section.transformed()
    v["state"] = section.capacity(N=-5e5, direction=30)
    v["states"] = section.solve(N=-5e5, My=[1e8, 1e10], Mz=1e7)
    v["curve"] = section.moment_curvature(N=-2e5, direction=10, points=3)
    v["diagram"] = section.mm_diagram(N=-5e5, points=4)
    v["utilisation"] = section.utilisation(N=-5e5, My=[1e8, 4e8], Mz=2e7)
    v["required steel"] = v["beam"].required_steel([[0]], My=[2e8, 1e8])


def _members(v):
    v["profile"] = fl.Profile.parabolic([(0, 250), (3000, 80), (6000, 250)])
    v["anchor"], v["bond"] = fl.Anchor(x=0, K=2e6), fl.Bond(law=v["ribs"])
    v["support"] = fl.Support.fixed(0)
    strand = laws.ElasticPlastic(E=195e3, fy=1600, eps_u=0.035)
    anchors = [v["anchor"], fl.Anchor(x=6000, K=math.inf)]
    v["tendon"] = fl.Branch(z=v["profile"], area=450, law=strand, anchors=anchors)
    v["branch"] = fl.Branch(z=50, area=1257, law=v["steel"], bond=[v["bond"]])
    plain = fl.Section([v["region"]])
    v["simple"] = fl.Member(plain, length=6000, branches=[v["branch"]])
    v["member"] = v["simple"].replace(
        branches=[v["tendon"], v["branch"]], supports=[v["support"], fl.Support(6000)]
    )
    first = [fl.SelfWeight(), fl.Release(1, force=1e5), fl.Jack(0, force=5e5, mu=0.19)]
    later = [
        fl.Loss(0, stress=90),
        fl.Shrinkage(strain=2e-4),
        fl.Temperature(top=10, bottom=5),
        fl.UniformLoad(q=10),
        fl.TrapezoidalLoad(q_start=0, q_end=5),
        fl.PointLoad(P=1e4, x=3000),
        fl.MomentLoad(M=5e6, x=3000),
        fl.AxialLoad(N=-2e4),
    ]
    first.append(fl.LockOff(0, anchor_set=4))
    v["moments"] = fl.MomentDiagram([(0, 0), (3000, 8e7), (6000, 0)])
    v |= {type(load).__name__: load for load in (*first, *later)}
    v["first stage"], v["later stage"] = fl.Stage(first, name="first"), fl.Stage(later)
    result = v["member result"] = v["member"].solve([v["first stage"], v["later stage"]], cells=20)
    v["stations"], v["reactions"] = result.at([1000, 3500]), result.reactions
    v["elastic checks"] = result.checks(eps_tu=1e-4, fc=20, Ec=20e3)
    v["cracking"] = fl.Cracking(fct=20, existing=[2500])
    v["cracks"] = v["simple"].solve(v["moments"], cells=40, cracking=v["cracking"]).cracks
    v["smeared"] = fl.Cracking(fct=2.9, smeared=True)
    v["path"] = v["simple"].to_failure(v["UniformLoad"], cracking=v["smeared"], cells=20)


def _portable(path):
    """A case remembers its folder, which is this machine's."""
    case = io.load_case(path)
    return dataclasses.replace(
        case, _source=dataclasses.replace(case._source, folder=Path("cases"))
    )


def _norms(v):
    bar = {"diameter": 16, "sigma_sd": 435, "fck": 25, "cd": 40, "good_bond": True}
    v["anchorage"], v["material"] = ec2.anchorage(**bar), dstu.concrete("C25/30")
    v["comparison"] = norms.compare(v["anchorage"], ec2.lap(**bar, lapped=1))
    v["steps"], v["step"] = v["anchorage"].steps[:3], v["anchorage"].steps["lb_rqd"]
    for outcome in io.load_case("cases/norms.toml").run():
        for result in outcome.calculations:
            if not any(type(value) is type(result) for value in v.values()):
                v[outcome.kind] = result


def _files(v):
    v["case"] = _portable("cases/sections.toml")
    outcomes = {outcome.kind: outcome for outcome in v["case"].run()}
    v["outcome"] = outcomes["required-steel"]
    v["quantity"], v["outcome table"] = v["outcome"].quantities[0], v["outcome"].tables[0]
    v["column"] = v["outcome table"].columns[1]
    v["check result"] = tables.check(v["case"], "cases/forces.csv", convention="ferrolith")
    v["sweep result"] = sweeps.sweep("sweep/case.toml", settings={"samples": 1})


def values():
    v = _laws()
    for add in (_sections, _members, _norms, _files):
        add(v)
    v["status"], v["limit"] = fl.Status.BEYOND_CAPACITY, fl.Limit.PULL_OUT
    v["confirmation"] = norms.Confirmation.UNCONFIRMED
    v["beyond capacity"] = fl.BeyondCapacityError("too much", {"My": 2.0}, {"My": 1.0}, "peak")
    for error in (fl.InputError, fl.NotConvergedError, fl.MissingExtraError):
        v[error.__name__] = error("a message")
    return v
