"""The limit on span over depth, by 7.4.2 of EN 1992-1-1:2004."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ... import _checks
from ...errors import InputError
from ...section import Section
from .. import _linear
from .._calculation import Calculation, Field
from .._face import Face
from .._geometry import DIMENSION
from .._material import Material, Names, figure
from .._sheet import Flags, Measured, Override, Sheet, flags, one_of, within
from .._twin import twin
from ._materials import FCK, concrete_of

_SYSTEMS = {
    "simple": 1.0,
    "end span": 1.3,
    "interior span": 1.5,
    "flat slab": 1.2,
    "cantilever": 0.4,
}
_RATIO = within(0, 0.1, "a plain ratio, so 0.5% is 0.005")
_STRESS = within(50, 2000, "the steel's stress in MPa")
SPAN = within(100, 1e6, "a span in mm")
_CLAUSE = "7.4.2(2)"


class SpanDepth(Calculation):
    """The ratio of span to effective depth within which deflections need no calculation."""

    limit = Field("The greatest ratio, with every factor.")
    basic = Field("That of (7.16) alone.")
    actual = Field("The member's own, if its span and depth were given; else None.")


def span_depth(
    *,
    system: Literal["simple", "end span", "interior span", "flat slab", "cantilever"] | None = None,
    K: ArrayLike | None = None,
    concrete: Names | Material | None = None,
    fck: ArrayLike | None = None,
    rho: ArrayLike | None = None,
    rho_comp: ArrayLike = 0.0,
    As_req: ArrayLike | None = None,
    As_prov: ArrayLike | None = None,
    fyk: ArrayLike | None = None,
    sigma_s: ArrayLike | None = None,
    bw: ArrayLike | None = None,
    b_flange: ArrayLike | None = None,
    d: ArrayLike | None = None,
    span: ArrayLike | None = None,
    partitions: Flags = False,
    k_sigma_max: ArrayLike | None = None,
    override: Override = None,
) -> SpanDepth:
    """The limit on span over depth, and its check if `span` and `d` are given.

    Args:
        system: The structural system of Table 7.4N; or give its factor `K`.
        concrete: Its class; or give `fck`, MPa.
        rho: The ratio of tension steel that the design moment requires; or give `As_req`, mm2,
            with `bw` and `d`.
        rho_comp: The ratio of compression steel that it requires.
        As_prov, fyk: The area provided, mm2, and its strength, MPa, for (7.17) with As_req. Or give
            the steel's stress in service `sigma_s`, MPa. With neither it is taken as 310 MPa.
        bw, b_flange: The widths of the web and the flange, mm. Over three times the web, a flange
            takes a fifth off the limit.
        d, span: The effective depth and the effective span, mm.
        partitions: Whether the member carries partitions that deflection would damage. The limit
            then falls for a span over 7 m, or 8.5 m in a flat slab.
        k_sigma_max: A national bound on 310 / sigma_s; the norm itself has none.
    """
    s = Sheet("ec2.span_depth", override)
    s.given(FCK, fck=figure("fck", fck, concrete_of(concrete)))
    if one_of(system=system, K=K) == "K":
        s.given(within(0.2, 2, "the factor of EN 1992-1-1 Table 7.4N"), K=K)
    else:
        s.word(tuple(_SYSTEMS), system=system)
        s.tabulated("K", _SYSTEMS[s["system"]], "Table 7.4N [2]")
    if b_flange is not None or rho is None:
        s.given(DIMENSION, bw=bw)
    if span is not None or rho is None:
        s.given(DIMENSION, d=d)
    if As_prov is not None or rho is None:
        s.given(_checks.area, As_req=As_req)
    s.default("rho", rho, _RATIO, "As_req / (bw * d)", _CLAUSE)
    s.given(_RATIO, rho_comp=rho_comp)
    s.let("rho0", "0.001 * sqrt(fck)", f"{_CLAUSE} [2]")
    s.require("rho > 0 and (rho <= rho0 or rho > rho_comp)", "the range of EN 1992-1-1 (7.16)")
    s.let(
        "ld_basic",
        "K * (11 + 1.5 * sqrt(fck) * rho0 / rho + 3.2 * sqrt(fck) * (rho0 / rho - 1)^1.5) "
        "if rho <= rho0 else "
        "K * (11 + 1.5 * sqrt(fck) * rho0 / (rho - rho_comp) "
        "+ sqrt(fck) * sqrt(rho_comp / rho0) / 12)",
        f"{_CLAUSE}, (7.16a) [2]",
        f"{_CLAUSE}, (7.16b) [2]",
    )

    if s.optional(_STRESS, sigma_s=sigma_s):
        one_of(sigma_s=sigma_s, As_prov=As_prov)
        stress = "310 / sigma_s"
    elif s.optional(_STRESS, fyk=fyk):
        stress = "500 / fyk"
        if s.optional(_checks.positive, As_prov=As_prov):
            stress = "500 / (fyk * As_req / As_prov)"
    elif As_prov is not None:
        raise InputError("fyk is missing: (7.17) needs it with As_prov")
    else:
        stress = "1"
    if s.optional(within(1, 10, "a bound on 310 / sigma_s"), k_sigma_max=k_sigma_max):
        stress = f"min({stress}, k_sigma_max)"
    s.let("k_sigma", stress, f"{_CLAUSE}, (7.17) [2]")
    flanged = s.optional(DIMENSION, b_flange=b_flange)
    s.let("k_flange", "0.8 if b_flange / bw > 3 else 1" if flanged else "1", f"{_CLAUSE} [2]")
    s.given(flags, partitions=partitions)
    if span is not None or np.any(s["partitions"]):
        s.given(SPAN, span=span)
        longest = 8500 if system == "flat slab" else 7000
        s.let(
            "k_span",
            f"{longest} / span if partitions and span > {longest} else 1",
            f"{_CLAUSE} [2]",
        )
    else:
        s.let("k_span", "1", _CLAUSE)
    s.let("ld_max", "ld_basic * k_sigma * k_flange * k_span", f"{_CLAUSE} [2]")
    if span is not None:
        s.let("ld", "span / d")
        s.check("span_depth", "ld <= ld_max", _CLAUSE)
    return s.finish(SpanDepth, limit="ld_max", basic="ld_basic", actual="ld")


@twin(span_depth, supplies="rho As_req As_prov b_flange d sigma_s")
def span_depth_of(
    section: Section,
    My: ArrayLike,
    *,
    bw: ArrayLike | None = None,
    threads: int | None = None,
    **others: Any,
) -> SpanDepth:
    """`span_depth` of a section with its design laws, under the design moment My.

    The section supplies d, the widths, the area of the bars in the stretched half of its height,
    and by `Section.required_steel` how much of them the moment requires. Give `fyk` too.

    Args:
        bw: The web's width, mm; by default the least in the middle half of the height.
    """
    moment = _linear.loads_on(section, My=My)["My"]
    hogging = bool(np.any(moment < 0))
    rule = "the moments must have one sign, and not be zero"
    _checks.require(np.logical_not(moment >= 0 if hogging else moment == 0), rule, My=moment)
    face = Face(section, 0.0, 1.0 if hogging else -1.0)
    depths = [face.depth(bar.y, bar.z) for bar in section.bars]
    stretched = [k for k, depth in enumerate(depths) if np.any(depth < face.height / 2)]
    if not stretched:
        raise InputError("the section has no bars in the half of its height that My stretches")
    for k in stretched:
        rule = f"bars[{k}] must lie in the stretched half of the height in every case, or in none"
        _checks.require(depths[k] < face.height / 2, rule, z=section.bars[k].z)
    As: Any = sum(section.bars[k].area for k in stretched)
    _checks.require(As > 0, "the stretched bars have no area", As=As)
    centroid = sum(section.bars[k].area * depths[k] for k in stretched) / As
    # Bars in the other half may be stretched too at failure, but not in service, for which (7.17)
    # stands: they must not lessen the area required.
    failing = section.capacity(direction=180 * hogging, restrained=True, threads=threads)
    bars = [
        bar if k in stretched else bar.replace(area=bar.area * ~(failing.bar_strain[..., k] > 0))
        for k, bar in enumerate(section.bars)
    ]
    required = section.replace(bars=bars).required_steel(
        [stretched], My=np.asarray(moment)[..., None], restrained=True, threads=threads
    )
    found = {
        "bw": Measured(face.web_width()) if bw is None else bw,
        "b_flange": Measured(face.opposite().flange_width()),
        "d": Measured(face.height - centroid),
        "As_req": Measured(required.area, required._codes, _linear.basis(My=moment)),
        "As_prov": Measured(As),
    }
    return span_depth(**_linear.supplied(found, others))
