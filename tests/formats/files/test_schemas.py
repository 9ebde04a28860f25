import json
from pathlib import Path

import jsonschema
import pytest
import yaml

from linkwork._formats.json_schemas import SPECS, json_schema
from linkwork._formats.parsing.bundled import list_bundled
from support.files import FOUR_BAR, edited

FOLDER = Path(__file__).parents[3] / "docs" / "schemas"


@pytest.mark.parametrize("kind", SPECS)
def test_the_published_schema_is_current_and_takes_every_bundled_file(kind):
    schema = json_schema(kind)
    assert json.loads((FOLDER / f"{kind}.json").read_text("utf-8")) == schema, "run scripts/write_schemas.py"
    jsonschema.Draft202012Validator.check_schema(schema)
    for entry in list_bundled():
        if entry.kind == kind:
            jsonschema.Draft202012Validator(schema).validate(yaml.safe_load(entry.path.read_text("utf-8")))


def test_the_schemas_catch_mistakes():
    mechanism, study = (jsonschema.Draft202012Validator(json_schema(kind)) for kind in ("mechanism", "study"))
    assert mechanism.is_valid(yaml.safe_load(FOUR_BAR))
    for text in (
        edited("mass", "weight"),
        edited("[80, 70]", "[80]"),
        FOUR_BAR + "joints: {B: {type: hinge}}",
    ):
        assert not mechanism.is_valid(yaml.safe_load(text))
    assert not study.is_valid(
        {"mechanism": "four_bar", "duration": 1, "motion": {"O": {"type": "sine", "speed": 1}}}
    )
