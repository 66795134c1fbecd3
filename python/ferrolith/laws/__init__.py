"""Stress-strain laws. Strengths (MPa) and strain limits (plain ratios) are given as magnitudes."""

from ._bond import BondBilinear, BondLaw, BondModelCode2010, BondTable
from ._concrete import Bilinear, ParabolaRectangle, Rational
from ._law import Law
from ._polynomial import Polynomial
from ._reinforcement import Elastic, ElasticPlastic, LinearToRupture
from ._table import Table
from ._tension import TensionBlock, TensionLinear

__all__ = [
    "Bilinear",
    "BondBilinear",
    "BondLaw",
    "BondModelCode2010",
    "BondTable",
    "Elastic",
    "ElasticPlastic",
    "Law",
    "LinearToRupture",
    "ParabolaRectangle",
    "Polynomial",
    "Rational",
    "Table",
    "TensionBlock",
    "TensionLinear",
]
