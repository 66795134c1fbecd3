"""The [check] of a case file: what `ferrolith check` does with each row of forces."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import BeforeValidator, Field, field_validator

from ._fields import Area, Entry, Flag
from ._norm_entries import Call, any_of


def _as_names(value: Any) -> Any:
    listed = value if isinstance(value, list | tuple) else [value]
    return [str(name) if type(name) is int else name for name in listed]


Names = Annotated[
    list[str], BeforeValidator(_as_names, json_schema_input_type=str | int | list[str | int])
]


class CrackWidths(Call):
    """The crack width of each row whose load case is among `cases`; by default of every row."""

    cases: Names | None = None


class RequiredSteels(Entry):
    """The least area of these groups of bars, for each row on its own."""

    groups: Annotated[Names, Field(min_length=1)]
    max_area: Area | None = None


if TYPE_CHECKING:
    _CrackWidths = CrackWidths
else:
    _CrackWidths = any_of(["ec2.crack-width-of"], CrackWidths, "kind")


class CheckEntry(Entry):
    """How a table of forces is checked. `members` lists the members of each section."""

    members: dict[str, Names] = Field(default_factory=dict)
    along: Literal["ray", "constant N"] = "ray"
    restrained: Flag = False
    crack_width: _CrackWidths | None = None
    required_steel: RequiredSteels | None = None

    @field_validator("crack_width")
    @classmethod
    def _leave_the_forces_to_the_table(cls, entry: CrackWidths | None) -> CrackWidths | None:
        if entry is None:
            return None
        if own := entry.model_fields_set & {"section", "N", "My", "Mz"}:
            raise ValueError(f"each row supplies {', '.join(sorted(own))}: leave that out")
        if listed := entry.listed("cases"):
            raise ValueError(f"{listed[0]} takes one value here, not a list")
        return entry
