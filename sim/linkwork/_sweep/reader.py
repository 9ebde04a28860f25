"""Reading a study's `sweep` section."""

import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from linkwork._formats.parsing.document import Place, plain_data
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.parsing.yaml_tree import parse_yaml
from linkwork._formats.quantities.fields import validate
from linkwork._formats.quantities.numbers import Written
from linkwork._formats.study.reader import StudyFile
from linkwork._formats.study.sweep_schema import SweepSpec, VariationSpec
from linkwork._model.errors import InputError, Location
from linkwork._model.mechanism import Link
from linkwork._sweep.plan import Plan, Varied
from linkwork._sweep.study_values import StudyValues
from linkwork._sweep.variations import Interval, Listed, Scatter, Variation

MOST_CASES = 100_000
_MOST_VARIED = 200
_TOLERANCE_STEPS = 3  # the two ends, and the nominal value
_EXAMPLE = (
    'Give the study a section such as `sweep: {vary: {crank: [30, 40]}}`, or use --vary "crank=30..40".'
)


def read_sweep(file: StudyFile, vary: Mapping[str, object] = {}, options: Mapping[str, object] = {}) -> Plan:
    """`vary` goes over the section's entries of the same names, and `options` over its other keys."""
    values, place = StudyValues(file), file.document.root / "sweep"
    spec = validate(SweepSpec, _content(values, place, vary, options), place, file.numbers)
    if not spec.vary:
        raise place.error("nothing is varied", _EXAMPLE)
    varied: dict[str, Varied] = {}
    notes: list[str] = []
    for written, content in spec.vary.items():
        here = place / "vary" / written
        for name in _names(written, values, here, notes):
            if name == written or name not in spec.vary:  # a link that is named has its own
                varied[name] = Varied.of(name, _variation(name, content, spec, values, here), values, here)
    count = spec.samples or math.prod(each.variation.steps for each in varied.values())
    if count > MOST_CASES or len(varied) > _MOST_VARIED:
        most = f"{MOST_CASES:,} cases of {_MOST_VARIED} values"
        problem = f"{count:,} cases of {len(varied)} value(s) pass the limit of {most}"
        raise place.error(problem, "Take fewer steps, or a random sample with `samples`.")
    return Plan(values, list(varied.values()), spec.samples, spec.seed, spec.engine, tuple(notes))


def _content(
    values: StudyValues, place: Place, vary: Mapping[str, object], options: Mapping[str, object]
) -> Any:
    content, origins = plain_data(place.document.data.get("sweep") or {}), place.document.origins
    if not isinstance(content, dict):
        return content
    for key in content.keys() - SweepSpec.model_fields.keys():
        if "." in key or key in values.file.numbers.parameters:
            raise (place / key).error(f"unknown key '{key}'", "What is varied goes under `vary`.")
    for key, value in options.items():
        if value is not None:
            content[key], origins["sweep", key] = plain_data(value), Location(f"--{key}")
    if vary and isinstance(content.get("vary") or {}, dict):
        origins |= {("sweep", "vary", name): Location("--vary", key=name) for name in vary}
        given = {name: _typed(value, place / "vary" / name) for name, value in vary.items()}
        content["vary"] = (content.get("vary") or {}) | given
    return content


def _typed(value: object, place: Place) -> Any:
    """Text as it comes from a command line: YAML, or values between commas."""
    if not isinstance(value, str):
        return plain_data(list(value) if isinstance(value, range) else value)
    if not value.lstrip().startswith(("[", "{")):
        items = [item.strip() for item in re.split(r",(?![^(]*\))", value)]
        return items if len(items) > 1 else value.strip()
    try:
        return parse_yaml(value, "--vary")[0]
    except InputError as error:
        raise place.error(error.problem, error.mend) from None


def _names(written: str, values: StudyValues, place: Place, notes: list[str]) -> list[str]:
    """`links.*.KEY` stands for each moving link, or with `length` for each that has one."""
    if written.split(".")[0] in ("sweep", "tuning"):
        raise place.error(f"a sweep cannot vary `{written.split('.')[0]}`", "Vary what a run depends on.")
    if not written.startswith("links.*."):
        return [written]
    key, links = written.removeprefix("links.*."), values.file.study.mechanism.moving_links
    chosen = [link.name for link in links if key != "length" or _length(link, values) is not None]
    if not chosen:
        raise place.error(
            "no link is a bar with a length", "Vary parameters, or paths such as links.NAME.points.B.0."
        )
    if others := [link.name for link in links if link.name not in chosen]:
        notes.append(f"{written} leaves out {', '.join(others)}, whose size is not one length.")
    return [f"links.{name}.{key}" for name in chosen]


def _variation(name: str, content: Any, section: SweepSpec, values: StudyValues, place: Place) -> Variation:
    content = _spelled_out(content)
    if isinstance(content, list):
        if not content or any(item in (None, "") for item in content):
            raise place.error("a value is missing", "List the values: [30, 35, 40].")
        return Listed(content)
    spec = validate(VariationSpec, content, place, values.file.numbers)
    if (
        not 2
        <= (steps := spec.steps or (_TOLERANCE_STEPS if spec.to is None else section.steps))
        <= MOST_CASES
    ):
        raise place.error(f"a range takes from 2 to {MOST_CASES:,} steps, not {steps}")
    if spec.to is not None:
        first, last = (_number(name, end, values, place) for end in (getattr(spec, "from"), spec.to))
        if spec.log and first * last <= 0:
            raise place.error("a logarithmic range cannot hold 0", "Give both ends the same sign.")
        ratio = _ratio(name, getattr(spec, "from"), spec.to, values, place) if spec.log else None
        return Interval(getattr(spec, "from"), spec.to, steps, ratio)
    if spec.sigma is not None and not section.samples:
        raise place.error("a normal distribution has no grid", "Give `samples`, or use `tolerance`.")
    width = spec.sigma if spec.tolerance is None else spec.tolerance
    if width is None or _number(name, width, values, place) < 0:
        raise place.error(f"it must be 0 or more, not {width}")
    return Scatter(_nominal(name, values, place), width, steps, spec.sigma is not None)


def _spelled_out(content: Any) -> Any:
    if isinstance(content, list | dict):
        return content
    if tolerance := re.fullmatch(r"(?:±|\+/?-)\s*(.+)", str(content)):
        return {"tolerance": tolerance[1]}
    if span := re.fullmatch(r"(.*?[^./\\])(?:\.\.\.?|…)([^./\\].*)", str(content)):  # not a path's ../
        return {"from": span[1].strip(), "to": span[2].strip()}
    return [content]


def _number(name: str, written: Written, values: StudyValues, place: Place) -> float:
    with place.blamed():
        return values.quantity(name, written).node.value


def _ratio(name: str, first: Written, last: Written, values: StudyValues, place: Place) -> float:
    ends = [values.quantity(name, end) for end in (first, last)]
    if ends[0].dimension != ends[1].dimension:
        raise place.error("the ends are not the same kind of quantity", "Give a unit to both, or to neither.")
    return ends[1].node.value / ends[0].node.value


def _nominal(name: str, values: StudyValues, place: Place) -> Written:
    written, mechanism = values.written(name), values.file.study.mechanism
    link, _, key = name.removeprefix("links.").rpartition(".")
    if written is None and name.startswith("links.") and link in mechanism.links:
        if key == "length":
            written = _length(mechanism.links[link], values)
        elif key == "mass":
            written = values.weighed.links[link].mass
    if values.term(name, written) is None:
        known = values.file.numbers.parameters
        mend = (
            "Write its usual value in the file, or give a range." if "." in name else suggestion(name, known)
        )
        raise place.error(f"no number is written at '{name}' for a tolerance to lie round", mend)
    assert isinstance(written, str | int | float)
    return written


def _length(link: Link, values: StudyValues) -> Any:
    """As written or, for a plain bar that the drawing sizes, as drawn."""
    entry = values.written(f"links.{link.name}")
    placed = entry.keys() & {"com", "inertia", "outline", "mesh"}  # a length would change their coordinates
    if (
        entry.get("length") is not None
        or placed
        or len(link.points) != 2
        or not isinstance(entry["points"], list)
    ):
        return entry.get("length")
    first, second = link.points.values()
    return float(np.linalg.norm(second - first)) / values.file.study.mechanism.units.metres
