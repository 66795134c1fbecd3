"""A rectangle's greatest moment from thin strips, with nothing of Ferrolith in it."""

import numpy as np
from structuralcodes.codes import ec2_2004

STRIPS = 400


def sargin(fc):
    """EN 1992-1-1 (3.14) for compression-positive strain, and its limit."""
    peak = ec2_2004.eps_c1(fc)
    k = 1.05 * ec2_2004.Ecm(fc) * peak / fc

    def stress(strain, depth):
        x = np.maximum(strain, 0) / peak
        return fc * (k * x - x * x) / (1 + (k - 2) * x)

    return stress, ec2_2004.eps_cu1(min(fc - 8, 90))


def greatest_moment(section, P=0.0, concrete=None, at=0.0, steps=20):
    """Raises the strain at the depth `at` to its limit. `concrete` is a stress and that limit."""
    stress, limit = concrete or sargin(section.fc)
    depth = (np.arange(STRIPS) + 0.5) * section.h / STRIPS
    lead = np.linspace(0.002, limit, steps)

    def forces(c):
        curvature = lead / (c - at)
        strains = curvature[:, None] * (c[:, None] - depth)
        force = stress(strains, depth) * section.b * section.h / STRIPS
        N, M = force.sum(axis=1), (force * (section.h / 2 - depth)).sum(axis=1)
        for bars in section.layers:
            strain = curvature * (c - bars.depth)
            size = np.interp(
                abs(strain), [0, bars.fy / bars.E, 0.075], [0, bars.fy, bars.fu or bars.fy]
            )
            N += np.sign(strain) * size * bars.area
            M += np.sign(strain) * size * bars.area * (section.h / 2 - bars.depth)
        return N, M

    near, far = np.full(steps, at + 0.01 * section.h), np.full(steps, 2.0 * section.h)
    for _ in range(25):
        c = (near + far) / 2
        N, M = forces(c)
        near, far = np.where(N < P, c, near), np.where(N < P, far, c)
    return M[abs(N - P) < 1e-5 * section.b * section.h * section.fc].max()
