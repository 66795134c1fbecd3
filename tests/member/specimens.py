"""The members that many tests use."""

import ferrolith as fl
from ferrolith import laws, shapes

L, Q = 6000.0, 20.0
STEEL = laws.Elastic(E=200e3)
# The concrete's stiffnesses, and those of the usual branch at its eccentricity.
EA_C, EI = 30e3 * 150e3, 30e3 * 3.125e9
EA, E0 = 200e3 * 1257, 200.0
D = 1 / EA + 1 / EA_C + E0**2 / EI


def plain(law=None, b=300, h=500, bars=()):
    return fl.Section([fl.Region(shapes.rectangle(b=b, h=h), law or laws.Elastic(E=30e3))], bars)


def branch(bond=(), anchors=(), **rest):
    return fl.Branch(**{"z": 50, "area": 1257, "law": STEEL, **rest}, bond=bond, anchors=anchors)


def member(*branches, section=None, length=L, **rest):
    return fl.Member(section or plain(), length=length, branches=branches, **rest)


def ends(K=float("inf"), length=L):
    return [fl.Anchor(x=0, K=K), fl.Anchor(x=length, K=K)]


UNIFORM = [fl.UniformLoad(q=Q)]
