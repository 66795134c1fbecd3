"""Outlines of regions, in mm: y to the right, z up.

Named shapes stand on z = 0 and are centred on y = 0.
"""

from ._named import circle, hollow_core, i_beam, rectangle, ring, tee
from ._own import fibres, polygon
from ._shape import Shape

__all__ = [
    "Shape",
    "circle",
    "fibres",
    "hollow_core",
    "i_beam",
    "polygon",
    "rectangle",
    "ring",
    "tee",
]
