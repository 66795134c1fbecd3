"""What every stress-strain law is and does."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from .. import _checks
from .._core import Task
from .._model import Diagram, Kind, Model, ModelBuilder, Piece
from .._notebook import Drawn
from .._values import Input, Number, frozen
from ..errors import InputError

# A jump in stress is a ramp this wide in strain. Over an outline it is as good as vertical. A
# single fibre must be able to rest on it, and needs a width that rounding does not swamp.
OUTLINE_RAMP = 1e-14
FIBRE_RAMP = 1e-7


def constant(lo: Number, hi: Number, stress: Number) -> Piece:
    return Piece(Kind.CONSTANT, lo, hi, 0.0, 1.0, (stress,))


def line(lo: Number, hi: Number, strain: Number, stress: Number, slope: Number) -> Piece:
    """The straight piece through (`strain`, `stress`)."""
    return Piece(Kind.LINEAR, lo, hi, strain, 1.0, (stress, slope))


class Law(Input, Drawn):
    """The base of the stress-strain laws.

    Attributes:
        batch_shape: The shape that the law's arrays broadcast to.
    """

    batch_shape: tuple[int, ...]
    _concrete: bool | None = None  # None: concrete in a region, reinforcement in a bar

    def _define(self, **arguments: Any) -> None:
        super()._define(**arguments)
        self._derive(batch_shape=_checks.shape_of(**arguments))

    def _diagram(self, ramp: float) -> Diagram:
        raise NotImplementedError

    @property
    def modulus(self) -> Number:
        """The slope at zero strain, in MPa."""
        modulus: Number = frozen(self._diagram(OUTLINE_RAMP).modulus)
        return modulus

    def stress(self, strain: ArrayLike) -> Any:
        """The stress in MPa at a strain, tension positive. NaN past the law's strain limits."""
        return self._evaluate(strain, OUTLINE_RAMP, 0)

    def tangent(self, strain: ArrayLike) -> Any:
        """The tangent modulus in MPa at a strain. NaN past the law's strain limits."""
        return self._evaluate(strain, OUTLINE_RAMP, 1)

    def _model(self, ramp: float) -> Model:
        builder = ModelBuilder((0.0, 0.0))
        builder.add_part(self._diagram(ramp), concrete=False)
        return builder.build(self.batch_shape)

    def _evaluate(self, strain: ArrayLike, ramp: float, which: int, extra_axes: int = 0) -> Any:
        inputs = {"strain": _checks.as_number("strain", strain, copy=False)}
        output = self._model(ramp).run(Task.stress, inputs, 1, extra_axes=extra_axes)
        return frozen(output.numbers[..., which])


def checked_law(law: Any, example: str) -> Law:
    """The argument `law` of a region, a bar or a branch."""
    if callable(
        getattr(law, "law_steps", None)
    ):  # a norm's material, which cannot be imported here
        raise InputError(f'law = {law!r}: is a material: pass its .law() or .law("service")')
    return _checks.instance("law", law, Law, f"a law, such as {example}")
