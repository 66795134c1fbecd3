"""Seeded random members of every scheme, and the check of a path to failure."""

import numpy as np

import ferrolith as fl
from ferrolith import laws, shapes

SCHEMES = ["bonded", "bare", "anchored", "tied", "unbonded", "grouted", "passive", "curved"]
SCHEMES += ["plated", "pretensioned"]
MODES = {"crushing", "rupture", "pull-out", "debonding", "anchor", "cracking"}
STRAND = laws.ElasticPlastic(E=195e3, fy=1600, fu=1860, eps_u=0.035)


def random_member(seed):
    """A name, a member, and the arguments of its `to_failure`."""
    rng = np.random.default_rng(seed)
    scheme = SCHEMES[seed % len(SCHEMES)]
    fc, b, h = rng.uniform(20, 60), rng.uniform(200, 500), rng.uniform(250, 800)
    strains = {"fc": fc, "eps_c": 0.0022, "eps_cu": 0.0035}
    concrete = [laws.ParabolaRectangle(**strains), laws.Rational(k=2.3, **strains)][rng.integers(2)]
    flanged = shapes.tee(b=b, h=h, b_flange=2.5 * b, h_flange=h / 5)
    outline = flanged if rng.random() < 0.3 else shapes.rectangle(b=b, h=h)
    fy, diameter = rng.uniform(350, 550), rng.uniform(12, 28)
    steel = laws.ElasticPlastic(E=200e3, fy=fy, eps_u=0.05, fu=fy * rng.choice([1, 1.08, 1.2]))
    span = h * rng.uniform(7, 16)
    layout = str(rng.choice(["simple", "simple", "continuous", "propped"]))
    layout = "continuous" if scheme == "curved" else layout
    L = span * (2 if layout == "continuous" else 1)
    supports = {
        "simple": [fl.Support(0.03 * L), fl.Support(0.97 * L)],
        "continuous": [fl.Support(x * L) for x in (0.02, 0.5, 0.98)],
        "propped": [fl.Support.fixed(0), fl.Support(0.97 * L)],
    }[layout]

    def bars(z, area, gaps=(), anchors=()):
        if rng.random() < 0.6:
            grip = {"law": laws.BondModelCode2010(diameter=diameter, fcm=fc)}
        else:
            grip = {"G": rng.uniform(20, 150) * 4 * area / diameter}
        ends = np.reshape([0, *gaps, L], (-1, 2))
        bond = [fl.Bond(start=start, end=end, **grip) for start, end in ends]
        return fl.Branch(z=z, area=area, law=steel, diameter=diameter, bond=bond, anchors=anchors)

    def held(*places, strength=None):
        return [fl.Anchor(x=x * L, K=10 ** rng.uniform(5, 7), strength=strength) for x in places]

    area = b * h * 10 ** rng.uniform(-2.5, -1.7)
    gaps = np.sort(rng.uniform(0.1, 0.9, 2)) * L if scheme == "bare" else ()
    branches = [bars(0.1 * h, area, gaps, held(0, 1) if scheme == "anchored" else ())]
    rigid = []
    if layout != "simple":
        if rng.random() < 0.5:
            branches.append(bars(0.9 * h, area, anchors=[fl.Anchor(x=0)]))
        else:
            rigid.append(fl.Bar(z=0.9 * h, area=area, law=steel))

    extra, strands = len(branches), b * h * rng.uniform(0.0005, 0.002)
    first, later = [fl.SelfWeight()], []
    service = fl.UniformLoad(q=8 * rng.uniform(0.1, 0.35) * area * fy * 0.75 * h / span**2)
    if scheme == "tied":
        holds = held(0.1, 0.35, 0.65, 0.9, strength=0.5 * area * fy * rng.uniform(0.3, 2))
        branches.append(fl.Branch(z=-0.05 * h, area=0.5 * area, law=steel, anchors=holds, stage=1))
        first.append(service)
    elif scheme == "plated":
        glue = laws.BondBilinear(
            tau_max=rng.uniform(3, 7), slip_peak=0.05, Gf=rng.uniform(0.4, 1.2)
        )
        carbon = laws.LinearToRupture(E=165e3, fu=rng.uniform(1200, 2800))
        size = {"area": 0.4 * b * rng.uniform(0.3, 2), "perimeter": 0.4 * b}
        extent = {"start": rng.uniform(0.04, 0.2) * L, "end": 0.95 * L}
        branches.append(
            fl.Branch(z=-1, law=carbon, bond=fl.Bond(law=glue), stage=1, **size, **extent)
        )
        first.append(service)
    elif scheme == "pretensioned":
        grip = fl.Bond(law=laws.BondTable(slip=[0.05, 1, 15], stress=[3, 5, 5]))
        branches.append(fl.Branch(z=0.3 * h, area=strands, law=STRAND, diameter=12, bond=grip))
        first.append(fl.Release(extra, force=1200 * strands))
    elif scheme in ("unbonded", "grouted", "passive", "curved"):
        heights = np.array([0.5, 0.2, 0.8, 0.2, 0.5]) * h
        draped = fl.Profile.parabolic(zip(np.linspace(0, L, 5), heights, strict=True))
        tendon = fl.Branch(
            z=draped if scheme == "curved" else 0.35 * h,
            area=strands,
            law=STRAND,
            anchors=held(0, 0.4, 1) if scheme == "passive" else held(0, 1),
            bond=[fl.Bond(G=10 * strands, stage=1)] * (scheme == "grouted"),
        )
        branches.append(tendon)
        end = "both" if scheme == "passive" else str(rng.choice(["left", "both"]))
        first.append(fl.Jack(extra, force=1300 * strands, end=end, mu=0.1, wobble=5e-6))
        first.append(fl.LockOff(extra, anchor_set=rng.uniform(0, 3)))
        later = [fl.Stage([fl.Loss(extra, stress=100), fl.Shrinkage(strain=1e-4)])]

    point = [fl.PointLoad(P=1e5, x=x * span) for x in rng.uniform(0.25, 0.75, rng.integers(1, 3))]
    smeared = bool(rng.random() < 0.25)
    section = fl.Section([fl.Region(outline, concrete)], rigid)
    arguments = {
        "loads": point if rng.random() < 0.5 else [fl.UniformLoad(q=20)],
        "after": [fl.Stage(first), *later],
        "cracking": fl.Cracking(fct=0.3 * fc ** (2 / 3), smeared=smeared),
        "cells": 150 if smeared else 300,
    }
    name = f"{seed}: {scheme}, {layout}, {type(concrete).__name__}{', smeared' * smeared}"
    return name, fl.Member(section, length=L, branches=branches, supports=supports), arguments
