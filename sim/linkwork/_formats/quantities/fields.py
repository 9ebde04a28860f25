"""The parts that every kind of file is described with, and validation against such a description.

A kind of file is a `Spec` whose fields have the types below. `validate` gives it with quantities in SI,
or raises an InputError with the file, line, key and mend.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self, TypeVar, get_args

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    PlainValidator,
    ValidationError,
    ValidationInfo,
    model_validator,
)

from linkwork._formats.parsing import limits
from linkwork._formats.parsing.document import Place
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.quantities import dimensions
from linkwork._formats.quantities.dimensions import Dimension
from linkwork._formats.quantities.numbers import Numbers, Sign, Written
from linkwork._model.errors import InputError

Item = TypeVar("Item")


class Refusal(ValueError):
    """Raised inside a validator, so that pydantic records where. `key` goes one level further in."""

    def __init__(self, problem: str, mend: str = "", key: str | None = None) -> None:
        super().__init__(ascii(problem))  # pydantic fails on text that is not valid Unicode
        self.problem, self.mend, self.key = problem, mend, key


class Spec(BaseModel):
    """A mapping with known keys. A key with no value counts as left out."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True, use_attribute_docstrings=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, content: Any) -> Any:
        if not isinstance(content, dict):
            raise Refusal(
                f"keys and values are needed here, not {_shown(content)}", suggestion("", cls.model_fields)
            )
        for key in content:
            if key not in cls.model_fields:
                mend = "Put a space after the colon." if ":" in key else suggestion(key, cls.model_fields)
                raise Refusal(f"unknown key '{key}'", mend, key)
        return {key: value for key, value in content.items() if value is not None}

    def one_of(self, *keys: str, required: bool = True) -> Self:
        """For validators: refuse more than one of these keys, or none."""
        given = [key for key in keys if key in self.model_fields_set]
        if len(given) > 1:
            raise Refusal(
                f"`{given[0]}` and `{given[1]}` cannot both be given", "Remove one of them.", given[1]
            )
        if required and not given:
            raise Refusal(f"{' or '.join(f'`{key}`' for key in keys)} is missing", "Add it.")
        return self


AnySpec = TypeVar("AnySpec", bound=Spec)


def validate(spec: type[AnySpec], content: Any, place: Place, numbers: Numbers | None = None) -> AnySpec:
    """`content`, which was written at `place`, as a `spec`."""
    try:
        return spec.model_validate(content, context=numbers or Numbers())
    except ValidationError as failure:
        raise _explained(failure.errors()[0], content, place) from None


def _explained(error: Any, content: Any, place: Place) -> InputError:
    for part in error["loc"]:  # it also has steps that the file does not, such as a union's tag
        if part in (
            content if isinstance(content, dict) else range(len(content)) if isinstance(content, list) else ()
        ):
            content, place = content[part], place / part
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, Refusal):
        return (place if cause.key is None else place / cause.key).error(cause.problem, cause.mend)
    if error["type"] == "missing":
        return place.error(f"`{error['loc'][-1]}` is missing", "Add it.")
    needed = {"dict_type": "names with their values are", "list_type": "a list is"}.get(error["type"])
    problem = f"{needed} needed here, not" if needed else f"{error['msg'].replace('Input', 'it')}; it is"
    return place.error(f"{problem} {_shown(error['input'])}")


def _shown(content: Any) -> str:
    if isinstance(content, dict | list):
        return "a mapping" if isinstance(content, dict) else f"a list of {len(content)}"
    return "nothing" if content is None else f"'{str(content)[:60]}'"


def _written(content: Any) -> Written:
    if isinstance(content, bool) or not isinstance(content, str | int | float):
        raise Refusal(f"a number is needed here, not {_shown(content)}")
    return content


def _text(content: Any) -> str:
    if isinstance(content, bool) or not isinstance(content, str | int | float):
        raise Refusal(f"text is needed here, not {_shown(content)}", "Put it in quotes.")
    return str(content).strip()


def _name(content: Any) -> str:
    name = _text(content)
    if not 0 < len(name) <= limits.NAME_LETTERS or re.search(
        "[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", name
    ):
        raise Refusal(f"a name must have 1 to {limits.NAME_LETTERS} letters, and no control characters")
    return name


def quantity(kind: Dimension, sign: Sign = "any", whole: bool = False) -> PlainValidator:
    """Annotates a field that is written as a number, with a unit or as arithmetic, and read in SI."""

    def read(content: Any, info: ValidationInfo) -> float:
        assert isinstance(info.context, Numbers)
        try:
            value = info.context.value(_written(content), kind, sign)
        except InputError as error:
            raise Refusal(error.problem, error.mend) from None
        if whole and value != round(value):
            raise Refusal(f"a whole number is needed here, not {content}")
        return round(value) if whole else value

    return PlainValidator(read, json_schema_input_type=float | str)


def word(content: Any, words: Sequence[str]) -> str:
    """One of `words`, in any case, with spaces or hyphens for underscores."""
    found = re.sub("[ -]", "_", _text(content).casefold())
    if found not in words:
        raise Refusal(f"{_shown(content)} is not one of {', '.join(words)}", suggestion(found, words))
    return found


def tagged(content: Any, types: Sequence[str], kind: str) -> Any:
    """A mapping whose `type` is one of `types`, in any case."""
    if not isinstance(content, dict):
        raise Refusal(f"keys and values are needed here, not {_shown(content)}")
    if content.get("type") is None:
        raise Refusal("`type` is missing", f"The types of {kind} are: {', '.join(types)}.")
    try:
        return content | {"type": word(content["type"], types)}
    except Refusal as refusal:
        raise Refusal(refusal.problem, refusal.mend, "type") from None


def choice(literal: Any) -> BeforeValidator:
    """Annotates a field of this Literal type."""
    return BeforeValidator(lambda content: word(content, get_args(literal)))


@dataclass(frozen=True)
class _Count:
    counts: tuple[int, ...]

    def check(self, items: list[Item]) -> list[Item]:
        if len(items) not in self.counts:
            commas = len(items) > max(self.counts) and isinstance(items[0], float)
            mend = "Write decimals with a point (0.5), not a decimal comma." if commas else ""
            raise Refusal(
                f"{' or '.join(map(str, self.counts))} values are needed here, not {len(items)}", mend
            )
        return items

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        return AfterValidator(self.check).__get_pydantic_core_schema__(source, handler)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> Any:
        return handler(schema) | {"minItems": min(self.counts), "maxItems": max(self.counts)}


def counted(*counts: int) -> _Count:
    """Annotates a list that must have one of these lengths."""
    return _Count(counts)


def shorthand(expand: Callable[[Any], Any], forms: Any) -> BeforeValidator:
    """Annotates a field that may be written in any of `forms`, which `expand` turns into the full one."""
    return BeforeValidator(expand, json_schema_input_type=forms)


def read_later(forms: Any) -> PlainValidator:
    """Annotates a field whose form is told apart, and checked, where it is read."""
    return PlainValidator(lambda content: content, json_schema_input_type=forms)


def listed(content: Any) -> Any:
    return content if isinstance(content, list) else [content]


def named(content: Any) -> Any:
    """A list of names as a mapping with no values."""
    if not isinstance(content, list):
        return content
    names: dict[str, None] = {}
    for name in map(_name, content):
        if name in names:
            raise Refusal(f"'{name}' is listed twice", "Remove one of them.")
        names[name] = None
    return names


Number = Annotated[Written, PlainValidator(_written, json_schema_input_type=float | str)]  # read later
Text = Annotated[str, PlainValidator(_text, json_schema_input_type=str | float)]
Name = Annotated[str, PlainValidator(_name, json_schema_input_type=str | float)]
Format = Annotated[Any, PlainValidator(_text, json_schema_input_type=Literal[1])]  # checked on loading
Pair = Annotated[list[Item], counted(2)]
Plain = Annotated[float, quantity(dimensions.PLAIN)]
Count = Annotated[int, quantity(dimensions.PLAIN, "positive", whole=True)]
Length = Annotated[float, quantity(dimensions.LENGTH)]
Size = Annotated[float, quantity(dimensions.LENGTH, "positive")]
Distance = Annotated[float, quantity(dimensions.LENGTH, "not negative")]
Angle = Annotated[float, quantity(dimensions.ANGLE)]
Mass = Annotated[float, quantity(dimensions.MASS, "not negative")]
Duration = Annotated[float, quantity(dimensions.TIME, "positive")]
Wait = Annotated[float, quantity(dimensions.TIME, "not negative")]
Vector = Annotated[list[Item], counted(2, 3)]
Position = Vector[Length]


def _spot(content: Any, info: ValidationInfo) -> str | list[float]:
    if not isinstance(content, list):
        return _name(content)
    read: Any = quantity(dimensions.LENGTH).func
    return counted(2, 3).check([read(item, info) for item in content])


# A point's name, or coordinates.
Spot = Annotated[
    str | list[float], PlainValidator(_spot, json_schema_input_type=str | float | list[float | str])
]
