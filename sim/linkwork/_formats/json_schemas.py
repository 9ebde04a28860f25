"""JSON Schemas of the files, which give editors completion and checks."""

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema

from linkwork._formats.design.schema import DesignSpec
from linkwork._formats.mechanism.schema import MechanismSpec
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.study.schema import StudySpec
from linkwork._model.errors import InputError

# A new kind of file joins here; scripts/write_schemas.py then writes its schema.
SPECS: Mapping[str, type[BaseModel]] = {"mechanism": MechanismSpec, "study": StudySpec, "design": DesignSpec}


class _Generator(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False  # a title would only repeat the key

    def default_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])  # most defaults are computed, as the descriptions say


def json_schema(kind: str) -> dict[str, Any]:
    if kind not in SPECS:
        raise InputError(f"there is no kind of file named '{kind}'", suggestion(kind, SPECS))
    schema = SPECS[kind].model_json_schema(schema_generator=_Generator)
    return {"$schema": _Generator.schema_dialect, **schema, "title": f"linkwork {kind}"}
