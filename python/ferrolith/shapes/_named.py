"""The usual shapes, from their dimensions in mm."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .. import _checks
from .._values import Number
from ._shape import Shape


def _sizes(**given: ArrayLike) -> list[Number]:
    sizes = {name: _checks.size(name, value) for name, value in given.items()}
    _checks.shape_of(**sizes)
    return list(sizes.values())


def _stacked(*layers: tuple[Number, Number]) -> Shape:
    """Rectangles on one another, from the bottom: the width of each and the level of its top."""
    right: list[tuple[Number, Number]] = []
    left: list[tuple[Number, Number]] = []
    bottom: Number = 0.0
    for width, top in layers:
        half = width / 2
        minus_half = -half
        right += [(half, bottom), (half, top)]
        left += [(minus_half, bottom), (minus_half, top)]
        bottom = top
    return Shape(polygons=((tuple(right + left[::-1]), False),))


def rectangle(*, b: ArrayLike, h: ArrayLike) -> Shape:
    """A rectangle `b` wide and `h` high."""
    width, height = _sizes(b=b, h=h)
    return _stacked((width, height))


def tee(*, b: ArrayLike, h: ArrayLike, b_flange: ArrayLike, h_flange: ArrayLike) -> Shape:
    """A web `b` wide under a flange `b_flange` wide and `h_flange` thick; `h` high in all."""
    b, h, b_flange, h_flange = _sizes(b=b, h=h, b_flange=b_flange, h_flange=h_flange)
    _checks.require(h_flange < h, "the flange must be thinner than h", h_flange=h_flange, h=h)
    _checks.require(b_flange >= b, "the flange must be as wide as the web", b_flange=b_flange, b=b)
    return _stacked((b, h - h_flange), (b_flange, h))


def i_beam(
    *,
    b: ArrayLike,
    h: ArrayLike,
    b_top: ArrayLike,
    h_top: ArrayLike,
    b_bottom: ArrayLike,
    h_bottom: ArrayLike,
) -> Shape:
    """A web `b` wide between two flanges, each with its width and thickness; `h` high in all."""
    b, h, b_top, h_top, b_bottom, h_bottom = _sizes(
        b=b, h=h, b_top=b_top, h_top=h_top, b_bottom=b_bottom, h_bottom=h_bottom
    )
    rule = "the flanges together must be thinner than h"
    _checks.require(h_top + h_bottom < h, rule, h_top=h_top, h_bottom=h_bottom, h=h)
    rule = "each flange must be as wide as the web"
    _checks.require((b_top >= b) & (b_bottom >= b), rule, b_top=b_top, b_bottom=b_bottom, b=b)
    return _stacked((b_bottom, h_bottom), (b, h - h_top), (b_top, h))


def circle(*, d: ArrayLike) -> Shape:
    """A true circle of diameter `d`. Its centre is at z = d / 2."""
    radius = _checks.size("d", d) / 2
    return Shape(circles=(((0.0, radius, radius), False),))


def ring(*, d: ArrayLike, d_inner: ArrayLike) -> Shape:
    """A ring between two true circles. Its centre is at z = d / 2."""
    d, d_inner = _sizes(d=d, d_inner=d_inner)
    _checks.require(d_inner < d, "d_inner must be less than d", d_inner=d_inner, d=d)
    radius = d / 2
    return Shape(circles=(((0.0, radius, radius), False), ((0.0, radius, d_inner / 2), True)))


def hollow_core(
    *,
    b: ArrayLike,
    h: ArrayLike,
    n: int,
    d: ArrayLike,
    spacing: ArrayLike | None = None,
    z: ArrayLike | None = None,
) -> Shape:
    """A slab `b` wide and `h` high with a row of `n` round voids of diameter `d`.

    Their centres are `spacing` apart, by default b / n, at the height `z`, by default h / 2.
    """
    n = _checks.count("n", n, 1, 1000)
    b, h, d = _sizes(b=b, h=h, d=d)
    b, h, d, spacing, z = _sizes(
        b=b, h=h, d=d, spacing=b / n if spacing is None else spacing, z=h / 2 if z is None else z
    )
    if n > 1:
        _checks.require(d < spacing, "the voids must not meet", d=d, spacing=spacing)
    rule = f"{n} voids must fit within the width"
    _checks.require((n - 1) * spacing + d < b, rule, d=d, spacing=spacing, b=b)
    _checks.require((d < 2 * z) & (d < 2 * (h - z)), "the voids must fit the height", d=d, z=z, h=h)
    radius = d / 2
    voids = tuple((((k - (n - 1) / 2) * spacing, z, radius), True) for k in range(n))
    return Shape(polygons=_stacked((b, h)).polygons, circles=voids)
