"""The [materials] of a case file that are given by their class."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, Literal

from ..errors import InputError
from ..laws import Law
from ..norms import Confirmation, Steps
from ._fields import Flag
from ._norm_entries import Call, any_of, returning


class ByClass(Call):
    """The function that `law` names makes the material, and these keys choose its law."""

    law: Any
    state: Literal["ultimate", "service"] = "ultimate"
    diagram: str | None = None
    tension: Flag = False

    def _material(self) -> Any:
        for key, value in self.given().items():
            if isinstance(value, list):
                raise InputError(f"{key} = {value!r}: a material takes one value, not a list")
        return self.calculation(*ByClass.model_fields)

    def build(self) -> Law:
        law: Law = self._material().law(self.state, self.diagram, tension=self.tension)
        return law

    def steps(self) -> Steps:
        """The figures that the law is made from."""
        steps: Steps = self._material().law_steps(self.state, self.diagram, tension=self.tension)
        return steps


def unconfirmed(materials: Mapping[str, Any]) -> Iterator[str]:
    """A remark for each material whose law rests on a figure that no source confirms."""
    for name, entry in materials.items():
        steps = entry.steps() if isinstance(entry, ByClass) else ()
        if found := [step for step in steps if step.confirmation == Confirmation.UNCONFIRMED]:
            listed = ", ".join(f"{s.symbol} = {s.value:.6g} {s.unit}".strip() for s in found)
            yield f"materials.{name}: unconfirmed, so check against the norm: {listed}"


if TYPE_CHECKING:
    MaterialsByClass = ByClass
else:
    MaterialsByClass = any_of(returning("Material"), ByClass, "law")
