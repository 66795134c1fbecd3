"""The norms: materials by class, losses of prestress, service checks and anchorage.

Units are N, mm and MPa. Every number may be an array, and every result shows its steps.
"""

from . import dstu, ec2, snb, snip
from ._bond import Anchorage
from ._calculation import Calculation
from ._comparison import Comparison, compare
from ._material import Material
from ._prestress import PrestressLosses
from ._steps import Confirmation, Step, Steps

__all__ = [
    "Anchorage",
    "Calculation",
    "Comparison",
    "Confirmation",
    "Material",
    "PrestressLosses",
    "Step",
    "Steps",
    "compare",
    "dstu",
    "ec2",
    "snb",
    "snip",
]
