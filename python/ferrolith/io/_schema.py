"""The JSON schema of case files."""

from __future__ import annotations

from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from ._case import FORMAT, CaseFile


class _Plain(GenerateJsonSchema):
    """Leaves out what only repeats a key's name."""

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def case_schema() -> dict[str, Any]:
    """The JSON schema of a case file, for editors and other programs."""
    schema = CaseFile.model_json_schema(schema_generator=_Plain)
    return {"$schema": _Plain.schema_dialect, **schema, "title": f"Ferrolith case, format {FORMAT}"}
