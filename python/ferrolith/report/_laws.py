"""The formulas of the laws, in magnitudes of strain `eps` and of stress."""

from __future__ import annotations

from typing import Any, NamedTuple

from markupsafe import Markup

from .. import laws
from ..norms import _formula
from ..plot._words import Words
from ._blocks import Block, Cell, Grid, typeset


class Formulas(NamedTuple):
    compression: bool  # the side that they are of
    pieces: list[tuple[str, str]]  # each formula, and the strain up to which it holds, if any
    numbers: dict[str, Any]


def formulas(law: laws.Law) -> Formulas | None:
    """None for a table, which its points describe."""
    own: Any = law
    numbers = {name: getattr(law, name) for name in law._arguments if name != "stress"}
    x = "(eps / eps_c)"
    if isinstance(law, laws.ParabolaRectangle):
        pieces = [("fc * (1 - (1 - eps / eps_c)^n)", "eps_c"), ("fc", "eps_cu")]
    elif isinstance(law, laws.Bilinear):
        pieces = [("fc * eps / eps_c", "eps_c"), ("fc", "eps_cu")]
    elif isinstance(law, laws.Rational):
        pieces = [(f"fc * (k * {x} - {x}^2) / (1 + (k - 2) * {x})", "eps_cu")]
    elif isinstance(law, laws.Polynomial):
        numbers |= {f"a{k}": a for k, a in enumerate(law.a, 1)}
        terms = " + ".join(f"a{k} * {x}^{k}".removesuffix("^1") for k in range(1, 6))
        pieces = [(f"fc * ({terms})", "eps_cu")]
    elif isinstance(law, laws.ElasticPlastic):
        beyond = "fy" if law.fu is None else "fy + (fu - fy) * (eps - fy / E) / (eps_u - fy / E)"
        pieces = [("E * eps", "fy / E"), (beyond, "" if law.eps_u is None else "eps_u")]
    elif isinstance(law, laws.LinearToRupture):
        pieces = [("E * eps", "eps_u")]
    elif isinstance(law, laws.Elastic):
        pieces = [("E * eps", "")]
    else:
        return None
    return Formulas(own._concrete is not False, pieces, numbers)


def law_blocks(law: laws.Law, words: Words) -> list[Block]:
    if (found := formulas(law)) is None:
        return []

    def both(formula: str, between: str) -> Markup:
        numbers = _formula.with_numbers(formula, found.numbers)
        return Markup(between).join([typeset(formula), typeset(numbers)])

    rows = []
    for formula, end in found.pieces:
        short = len(formula) < 20
        stress = typeset("sigma = ") + both(formula, " = " if short else "<br>= ")
        limit = Markup("{} {}").format(words("up to"), both(end, " = ")) if end else ""
        rows.append([Cell(stress), Cell(limit, "whole")])
    side = "In compression, by magnitude" if found.compression else "In tension"
    return [Grid(rows, caption=words(side), style="wide")]
