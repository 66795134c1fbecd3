"""The JSON schema of case files."""

from __future__ import annotations

from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from ._case import FORMAT, CaseFile


class _Plain(GenerateJsonSchema):
    """Leaves out titles that only repeat a key's name, and null, which TOML does not have."""

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def nullable_schema(self, schema: Any) -> Any:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> Any:
        found = super().default_schema(schema)
        return {key: value for key, value in found.items() if value is not None}

    def get_flattened_anyof(self, schemas: list[Any]) -> Any:
        if all(set(own) == {"type"} and isinstance(own["type"], str) for own in schemas):
            return {"type": sorted({own["type"] for own in schemas})}
        return super().get_flattened_anyof(schemas)


def case_schema() -> dict[str, Any]:
    """The JSON schema of a case file, for editors and other programs."""
    schema = CaseFile.model_json_schema(schema_generator=_Plain)
    return {"$schema": _Plain.schema_dialect, **schema, "title": f"Ferrolith case, format {FORMAT}"}
