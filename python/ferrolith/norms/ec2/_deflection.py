"""Deflection by integrating the curvature along a member, 7.4.3(7) of EN 1992-1-1:2004."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ... import _checks
from ..._notebook import image_tag
from ..._values import Array, Value, frozen, same
from ...errors import InputError
from ...laws import Table
from ...section import Section
from .. import _linear
from .._calculation import Calculation, Field
from .._material import Material, Names
from .._sheet import Measured, Override, Sheet, Taken, together, within
from .._twin import twin
from ._ageing import Creep, Shrinkage
from ._curvature import Curvature, curvature_of
from ._materials import concrete_of
from ._span_depth import SPAN

Along = Section | Sequence[tuple[float, Section]] | Callable[[Any], Section]


class Deflection(Calculation):
    """A member's deflection in mm, positive downward.

    The steps of the curvature are those of the station with the greatest deflection; for a
    cantilever, those of its root.
    """

    deflection = Field("That of the greatest magnitude; a camber is negative.")
    position = Field("Where it is, from the left end.")
    limit = Field("The most that is allowed.")

    @property
    def x(self) -> Array:
        """The stations, on the last axis."""
        stations: Array = self._extras["x"]
        return stations

    @property
    def profile(self) -> Array:
        """The deflection at each station."""
        profile: Array = self._extras["profile"]
        return profile

    @property
    def kappa(self) -> Array:
        """The curvature at each station, 1/mm."""
        curvatures: Array = self._extras["kappa"]
        return curvatures

    def _repr_html_(self) -> str:
        return self.to_html() + image_tag(self)


def _integrated(x: Array, kappa: Array, cantilever: bool) -> Array:
    """w'' = -kappa, exactly for a curvature that is linear between the stations."""
    step, left, right = np.diff(x), kappa[..., :-1], kappa[..., 1:]
    turn = step * (left + right) / 2
    slope = turn - np.cumsum(turn, axis=-1)  # at the start of each step
    w = np.cumsum(step * (slope - step * (2 * left + right) / 6), axis=-1)
    w = np.concatenate([0 * w[..., :1], w], axis=-1)
    return w if cantilever else w - w[..., -1:] * x / x[..., -1:]


def deflection(
    *,
    kappa: ArrayLike | Curvature,
    span: ArrayLike,
    support: Literal["simple", "cantilever"] = "simple",
    x: ArrayLike | None = None,
    precamber: ArrayLike = 0.0,
    span_ratio: ArrayLike | None = None,
    override: Override = None,
) -> Deflection:
    """The deflection of a span from its curvatures, and its check.

    Args:
        kappa: The curvatures in 1/mm, or their calculation, at the stations on the last axis.
        span: In mm.
        support: A "simple" span rests on both ends, whatever moments act there; a "cantilever"
            is fixed at the left.
        x: The stations, mm, from 0 to the span; by default they are evenly spaced.
        precamber: The rise built into the formwork, mm, which the check takes off a sag.
        span_ratio: The span over the deflection allowed; by default 250.
    """
    s = Sheet("ec2.deflection", override)
    s.given(SPAN, span=span)
    s.word(("simple", "cantilever"), support=support)
    s.given(_checks.not_negative, precamber=precamber)
    values = (
        kappa.kappa
        if isinstance(kappa, Curvature)
        else _checks.between("kappa", kappa, -1e-2, 1e-2)
    )
    count = np.shape(values)[-1] if np.ndim(values) else 0
    if count < 3:
        raise InputError(f"kappa has the shape {np.shape(values)}: its last axis needs 3 stations")
    length = np.asarray(s["span"])[..., None]
    stations = length * np.linspace(0, 1, count) if x is None else _checks.coordinate("x", x)
    shape = _checks.common_shape(
        {"kappa": np.shape(values), "x": np.shape(stations), "span": length.shape}
    )
    stations, values = np.broadcast_to(stations, shape), np.broadcast_to(values, shape)
    _checks.require(np.diff(stations) >= 0, "the stations must rise", x=stations[..., 1:])
    first, last = stations[..., 0], stations[..., -1]
    ends = (first == 0) & np.isclose(last, s["span"], rtol=1e-9)
    _checks.require(ends, "x must run from 0 to the span", first=first, last=last, span=s["span"])

    w = _integrated(stations, values, support == "cantilever")
    greatest = abs(w).argmax(axis=-1)
    if isinstance(kappa, Curvature):
        failed = ~np.broadcast_to(kappa.ok, shape)
        shown = np.where(
            failed.any(axis=-1), failed.argmax(axis=-1), greatest * (support == "simple")
        )
        there = kappa._mapped(lambda v: _at(np.broadcast_to(v, shape), shown), shape[:-1], {})
        s.given(_checks.finite, kappa=Taken(there, "kappa"))
        w = np.where(failed.any(axis=-1, keepdims=True), np.nan, w)
    s.solved("x_w", _at(stations, greatest), "")
    s.solved("w", _at(w, greatest), "7.4.3(7)? [D]")
    s.default("span_ratio", span_ratio, within(10, 1e4, "such as 250"), "250", "7.4.1(4)?")
    s.let("w_max", "span / span_ratio", "7.4.1(4)?")
    s.check("deflection", "abs(w - precamber) <= w_max", "7.4.1(4)?")
    if np.any(s["precamber"]):
        s.check("precamber", "precamber <= span / 250", "7.4.1(4)? [M]")
    full = (*s.shape, count)
    extras = {"x": stations, "profile": w, "kappa": values}
    along = {name: frozen(np.broadcast_to(array, full)) for name, array in extras.items()}
    return s.finish(Deflection, along, deflection="w", position="x_w", limit="w_max")


def _at(array: Any, index: Any) -> Any:
    return np.take_along_axis(array, np.asarray(index)[..., None], -1)[..., 0]


@twin(deflection)
def deflection_of(
    section: Along,
    span: ArrayLike,
    *,
    q: ArrayLike = 0.0,
    F: ArrayLike | None = None,
    x_F: ArrayLike | None = None,
    M_left: ArrayLike = 0.0,
    M_right: ArrayLike = 0.0,
    My: Callable[[Any], ArrayLike] | None = None,
    N: ArrayLike = 0.0,
    support: Literal["simple", "cantilever"] = "simple",
    concrete: Names | Material | None = None,
    Ecm: ArrayLike | None = None,
    fct_eff: ArrayLike | None = None,
    phi: ArrayLike | Creep = 0.0,
    eps_cs: ArrayLike | Shrinkage = 0.0,
    duration: Literal["long", "short"] = "long",
    precamber: ArrayLike = 0.0,
    span_ratio: ArrayLike | None = None,
    stations: int = 201,
    restrained: bool = False,
    threads: int | None = None,
) -> Deflection:
    """The `deflection` of a span from `curvature_of` its section at each station.

    Args:
        section: One section; or (x, section) pairs from 0 to the span, between which every
            dimension changes linearly; or a function that makes the section for an array of x.
        q: A uniform load, N/mm, positive downward. Include the member's own weight.
        F, x_F: A point load, N, and its distance from the left end, mm.
        M_left, M_right: The moments at the ends, N mm, as in a span of a continuous beam; hogging
            is negative. A cantilever has M_right alone.
        My: A function that gives any further moment for an array of x.
        N: The axial force, in N. It adds no moment as the member deflects.
        stations: How many there are, evenly spaced.
    """
    count = _checks.count("stations", stations, 3, 100_001)
    length = SPAN("span", span)
    cantilever = _checks.choice("support", support, ("simple", "cantilever")) == "cantilever"
    together(F=F, x_F=x_F)
    given = {"q": q, "F": 0.0 if F is None else F, "x_F": 0.0 if x_F is None else x_F, "N": N}
    load = {
        k: _checks.finite(k, v) for k, v in {**given, "M_left": M_left, "M_right": M_right}.items()
    }
    _checks.shape_of(span=length, **load)
    on_span = (load["x_F"] >= 0) & (load["x_F"] <= length)
    _checks.require(on_span, "the point load must lie on the span", x_F=load["x_F"], span=length)
    if cantilever:
        _checks.require(
            load["M_left"] == 0, "the root's moment is a reaction", M_left=load["M_left"]
        )
    if not (My is None or callable(My)):
        raise InputError(f"My = {My!r}: must be a function of x; or give M_left and M_right")
    section_at = _along(section, length)
    mix = concrete_of(concrete)
    materials: dict[str, Any] = {"Ecm": Ecm, "fct_eff": fct_eff, "phi": phi, "eps_cs": eps_cs}

    # The stations go on a new first axis, where they broadcast with whatever the batch has.
    parts = [length, *load.values(), section_at(length / 2), mix, *materials.values()]
    parts += [] if My is None else [My(length / 2)]
    axes = max(len(p.batch_shape) if hasattr(p, "batch_shape") else np.ndim(p) for p in parts)
    x = length * np.linspace(0, 1, count).reshape(count, *(1,) * axes)
    moment = _moment(x, length, load, cantilever)
    kappa = curvature_of(
        section_at(x),
        load["N"],
        moment if My is None else moment + _checks.as_number("My", My(x)),
        concrete=mix,
        **materials,
        duration=duration,
        restrained=restrained,
        threads=threads,
    )
    shape = kappa.batch_shape
    turned = kappa._mapped(
        lambda value: np.moveaxis(np.broadcast_to(value, shape), 0, -1), (*shape[1:], count), {}
    )
    applied = {name: value for name, value in load.items() if name != "N" and np.any(value)}
    loaded: Any = Measured(length, None, _linear.basis(**applied), given=True)
    return deflection(
        kappa=turned,
        span=loaded,
        support=support,
        precamber=precamber,
        span_ratio=span_ratio,
    )


def _moment(x: Any, span: Any, load: dict[str, Any], cantilever: bool) -> Any:
    q, F, a = load["q"], load["F"], load["x_F"]
    if cantilever:
        return load["M_right"] - q * (span - x) ** 2 / 2 - F * np.maximum(a - x, 0)
    ends = load["M_left"] + (load["M_right"] - load["M_left"]) * x / span
    return ends + q * x * (span - x) / 2 + F * np.minimum(x * (span - a), a * (span - x)) / span


def _along(section: Any, span: Any) -> Callable[[Any], Section]:
    if isinstance(section, Section):
        return lambda _: section
    if callable(section):
        return lambda x: _linear.checked(section(x))
    try:
        places, sections = zip(*section, strict=True)
    except (TypeError, ValueError):
        kinds = "a Section, (x, section) pairs, or a function of x"
        raise InputError(f"section = {section!r}: must be {kinds}") from None
    knots = [_checks.coordinate("x", place) for place in places]
    sections = tuple(map(_linear.checked, sections))
    rule = "the sections must stand at rising x, from 0 to the span"
    for before, after in pairwise(knots):
        _checks.require(after > before, rule, x=after)
    _checks.require((knots[0] == 0) & np.isclose(knots[-1], span), rule, x=knots[-1], span=span)

    def at(x: Any) -> Section:
        shares = [np.clip((x - a) / (b - a), 0, 1) for a, b in pairwise(knots)]
        blended: Section = _blended(sections, shares)
        return blended

    return at


def _blended(values: Sequence[Any], shares: list[Any]) -> Any:
    """The first value, moved toward each next one by its share: a number, or all within it."""
    first = values[0]
    if all(same(first, other) for other in values[1:]):
        return first
    if all(isinstance(value, float | np.ndarray) for value in values):
        # Written so that a number which falls to zero, such as an area, does not pass it.
        for after, share in zip(values[1:], shares, strict=True):
            first = (1 - share) * first + share * after
        return first
    if all(type(value) is type(first) for value in values):
        if isinstance(first, tuple) and len(set(map(len, values))) == 1:
            return tuple(_blended(items, shares) for items in zip(*values, strict=True))
        if (
            isinstance(first, Value)
            and not isinstance(first, Table)
            and not getattr(first, "fibres", None)
        ):
            parts = {
                name: [value._arguments[name] for value in values] for name in first._arguments
            }
            return first._with(**{name: _blended(items, shares) for name, items in parts.items()})
    raise InputError(
        "the sections along a member must have the same outlines, bars and kinds of law, and "
        "differ only in their numbers; a bar that stops has the area 0"
    )
