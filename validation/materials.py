"""Laws from measured strengths. Every constant is a published one; docs/validation.md has sources.

The formulas of EN 1992-1-1 Table 3.1 are written out because tested concretes lie on both sides of
its classes, which `ec2.concrete` refuses.
"""

from __future__ import annotations

import math

from ferrolith import laws

from .cross_section import CrossSection, Layer, Plate

# No file gives the strain at the steel's strength. This is the least for ductility class C.
STEEL_LIMIT = 0.075


def concrete(fc: float) -> laws.Rational:
    """EN 1992-1-1 (3.14), with the measured strength as fcm."""
    eps_cu1 = 3.5 if fc < 58 else 2.8 + 27 * (max(98 - fc, 0) / 100) ** 4
    return laws.Rational(
        fc=fc,
        E=22e3 * (fc / 10) ** 0.3,
        eps_c=min(0.7 * fc**0.31, 2.8) / 1000,
        eps_cu=eps_cu1 / 1000,
    )


def tensile_strength(fc: float) -> float:
    """fctm of EN 1992-1-1 Table 3.1."""
    return 0.3 * math.pow(fc - 8, 2 / 3) if fc <= 58 else 2.12 * math.log(1 + fc / 10)


def steel(layer: Layer) -> laws.ElasticPlastic:
    """It hardens in a straight line to the measured strength, if there is one."""
    return laws.ElasticPlastic(E=layer.E, fy=layer.fy, fu=layer.fu, eps_u=STEEL_LIMIT)


def frp(plate: Plate) -> laws.LinearToRupture:
    return laws.LinearToRupture(E=plate.E, fu=plate.fu)


def aci_debonding_strain(fc: float, plate: Plate) -> float:
    """eps_fd of ACI 440.2R-08, in SI units."""
    return min(0.41 * math.sqrt(fc / (plate.E * plate.thickness)), 0.9 * plate.rupture_strain)


def glue(section: CrossSection, plate: Plate) -> laws.BondBilinear:
    """The bilinear law of Lu, Teng, Ye and Jiang (2005), which comes from pull tests."""
    ft = 0.395 * math.pow(section.fc / 0.8, 0.55)
    share = plate.width / section.b
    beta_w = math.sqrt((2.25 - share) / (1.25 + share))
    return laws.BondBilinear(
        tau_max=1.5 * beta_w * ft,
        slip_peak=0.0195 * beta_w * ft,
        Gf=0.308 * beta_w**2 * math.sqrt(ft),
    )
