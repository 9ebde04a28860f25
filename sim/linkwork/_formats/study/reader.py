"""Reading a study file. Its mechanism is the drawing, which `assemble` then closes."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from linkwork._formats.mechanism.drives import read_drives
from linkwork._formats.mechanism.reader import mechanism_from
from linkwork._formats.mechanism.schema import MechanismSpec
from linkwork._formats.parsing import limits
from linkwork._formats.parsing.bundled import FileSource, bundled_paths, find_file, kind_of, open_document
from linkwork._formats.parsing.document import (
    Document,
    Place,
    check_format,
    find_beside,
    load_document,
    plain_data,
)
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.parsing.overrides import Change, apply_change, changes_from, parameters_of
from linkwork._formats.quantities.fields import validate
from linkwork._formats.quantities.numbers import Numbers
from linkwork._formats.quantities.scope import read_scope
from linkwork._formats.quantities.terms import Term, number
from linkwork._formats.study.conditions import ConditionReader
from linkwork._formats.study.loads import LoadReader
from linkwork._formats.study.motions import MotionReader
from linkwork._formats.study.schema import CollisionSpec, ShowSpec, StudySpec, TolerancesSpec
from linkwork._model.errors import InputError
from linkwork._model.expression import NAME
from linkwork._model.mechanism import Finish, Mechanism
from linkwork._model.study import Collision, Study


@dataclass(frozen=True)
class StudyFile:
    """A study, with what a reader of its other sections or a writer of a changed copy needs."""

    study: Study
    document: Document  # with the overrides written into it
    numbers: Numbers


def read_study(source: FileSource, overrides: Mapping[str, object] = {}) -> Study:
    """The study in a file, a bundled name or a mapping, with `overrides` as for `--set`."""
    return study_from(open_document(source), changes_from(overrides)).study


def read_any(source: FileSource, overrides: Mapping[str, object] = {}) -> Mechanism | Study:
    """A study or a mechanism, whichever `source` holds."""
    document, changes = open_document(source), changes_from(overrides)
    if kind_of(document) == "mechanism":
        return mechanism_from(document, changes)[0]
    return study_from(document, changes).study


def study_from(document: Document, changes: Sequence[Change] = ()) -> StudyFile:
    if (kind := kind_of(document)) != "study":
        mend = "`linkwork synthesize` takes it." if kind == "design" else "A study names its `mechanism`."
        raise document.root.error(f"this is a {kind} file, but a study is needed", mend)
    for change in changes:
        if change.name == "mechanism":
            apply_change(document, change, ["mechanism"])
    inner = mechanism_source(document)
    for change in changes:
        _record(change, document, inner)
    mechanism, inherited = _mechanism(document, inner)
    numbers = read_scope(document, inherited)
    spec = validate(StudySpec, document.data, document.root, numbers)
    drives = read_drives(spec.drives, mechanism.joints, numbers, document.root / "drives", mechanism.drives)
    study = _study(spec, replace(mechanism, drives=drives), numbers, document.root)
    sources = tuple(dict.fromkeys([*document.sources, *mechanism.sources]))
    return StudyFile(
        replace(study, notes=tuple(dict.fromkeys(document.notes)), sources=sources), document, numbers
    )


def mechanism_source(document: Document) -> Document | Mechanism:
    """What the key `mechanism` names or holds."""
    written, place = document.data.get("mechanism"), document.root / "mechanism"
    if isinstance(written, Mechanism):
        return written
    if isinstance(written, dict):
        content = plain_data({"units": document.data.get("units")} | written)  # one file, one set of units
        inner = replace(document, data=content, prefix=("mechanism",), notes=[], sources=[*document.sources])
        check_format(inner)
        return inner
    if not isinstance(written, str):
        raise place.error("`mechanism` is missing", "Give a bundled name, or a path relative to this file.")
    with place.blamed():
        path = find_file(written, document.folder, but=next(iter(document.sources), None))
    if path != bundled_paths().get(written):
        document.files[written] = path
    elif find_beside(document.folder, f"{written}.yaml") not in (None, path, *document.sources):
        place.note(
            f"'{written}' is the bundled mechanism; for the file beside the study, write {written}.yaml."
        )
    return load_document(path)


def _record(change: Change, document: Document, inner: Document | Mechanism) -> None:
    """Write an override into the study, so that its document alone says what was run."""
    inherited = inner.parameters if isinstance(inner, Mechanism) else parameters_of(inner)
    name, first = change.name.removeprefix("parameters."), change.name.split(".")[0]
    if name in inherited:
        section = "parameters"
    elif first in StudySpec.model_fields.keys() - {"mechanism", "set"} or name in parameters_of(document):
        return apply_change(document, change, StudySpec.model_fields)
    elif first == "mechanism" or first in MechanismSpec.model_fields:
        section, name = "set", change.name.removeprefix("mechanism.")
    else:
        known = [*inherited, *parameters_of(document), *StudySpec.model_fields, *MechanismSpec.model_fields]
        problem = f"'{first}' is neither a parameter nor a key of the study or its mechanism"
        raise InputError(problem, suggestion(first, dict.fromkeys(known)), change.origin)
    if name != "mechanism":
        others = {key: value for key, value in _section(document, section).items() if key != name}
        document.data[section] = others | {name: change.value}
        document.origins[section, name] = change.origin
    return None


def _section(document: Document, key: str) -> dict[str, Any]:
    content = document.data.get(key) or {}
    if not isinstance(content, dict):
        raise (document.root / key).error("names with their values are needed here")
    return content


def _mechanism(document: Document, inner: Document | Mechanism) -> tuple[Mechanism, Numbers]:
    inherited = inner.parameters if isinstance(inner, Mechanism) else parameters_of(inner)
    changes, mentioned = [], _mentioned(document.data)
    for name, value in _section(document, "parameters").items():
        place = document.root / "parameters" / name
        if name in inherited:
            changes.append(Change(name, value, place.location))
        elif name not in mentioned:  # then it is likely a misspelling, which must not pass
            raise place.error(
                f"the mechanism has no parameter '{name}', and the study does not use it",
                suggestion(name, inherited),
            )
    for name, value in _section(document, "set").items():
        changes.append(Change(name, plain_data(value), (document.root / "set" / name).location))
    if isinstance(inner, Document):
        return mechanism_from(inner, changes)
    if changes:
        mend = "Give the mechanism as a file or a mapping, or change it when it is loaded."
        raise InputError("a Mechanism object cannot be changed by a study", mend, changes[0].origin)
    return inner, Numbers(
        inner.units, {name: Term(number(value)) for name, value in inner.parameters.items()}
    )


def _mentioned(content: Any) -> set[str]:
    if isinstance(content, dict | list):
        return set().union(*map(_mentioned, content.values() if isinstance(content, dict) else content))
    return set(re.findall(NAME, content)) if isinstance(content, str) else set()


def _study(spec: StudySpec, mechanism: Mechanism, numbers: Numbers, root: Place) -> Study:
    if spec.motion and spec.target:
        raise (root / "target").error("`motion` and `target` cannot both be given", "Remove one of them.")
    motions, conditions = MotionReader(mechanism, numbers, spec.duration), ConditionReader(mechanism, numbers)
    path, targeted = root.document.path, spec.target is not None
    return Study(
        name=spec.name or (path.stem if path else mechanism.name),
        mechanism=mechanism,
        duration=spec.duration,
        sample=_sample(spec, root / "sample"),
        initial=conditions.initial(spec.initial, root / "initial"),
        motion={
            name: motions.of_drive(name, entry, root / "motion" / name) for name, entry in spec.motion.items()
        },
        target=motions.target(spec.target, root / "target") if spec.target else None,
        controller=conditions.controller(spec.controller, targeted, root / "controller")
        if spec.controller
        else None,
        loads=tuple(
            LoadReader(mechanism, numbers, spec.duration).read(entry, root / "loads" / n)
            for n, entry in enumerate(spec.loads)
        ),
        axes_through=tuple(
            conditions.axis_through(name, entry, root / "axes_through" / name)
            for name, entry in spec.axes_through.items()
        ),
        tolerances=conditions.tolerances(spec.tolerances or TolerancesSpec(), targeted, root / "tolerances"),
        collision=_collision(spec.collision or CollisionSpec()),
        show=conditions.show(spec.show or ShowSpec(), root / "show"),
        step=_step(spec, root / "step"),
        units=numbers.units,
        description=spec.description,
        sections={key: content for key in ("tuning", "sweep") if (content := getattr(spec, key))},
    )


def _sample(spec: StudySpec, place: Place) -> float:
    if spec.sample is None:  # 0.01 s, or the power of ten that gives from 100 to 100,000 intervals
        decade = math.log10(spec.duration)
        return float(10.0 ** max(min(-2, math.floor(decade) - 2), math.ceil(decade) - 5))
    if spec.duration / spec.sample > limits.SAMPLES:
        problem = f"{spec.duration / spec.sample:.3g} samples are more than the limit of {limits.SAMPLES}"
        raise place.error(problem, "Lengthen `sample` or shorten `duration`.")
    return spec.sample


def _step(spec: StudySpec, place: Place) -> float | None:
    if spec.step and spec.duration / spec.step > limits.STEPS:
        problem = f"{spec.duration / spec.step:.3g} steps are more than the limit of {limits.STEPS:g}"
        raise place.error(problem, "Lengthen `step`, or leave it out.")
    return spec.step


def _collision(spec: CollisionSpec) -> Collision:
    """The names are checked where the parts are known: pins and posts are parts too."""
    pairs = None if spec.pairs is None else tuple((a, b) for a, b in spec.pairs)
    return Collision(
        spec.margin,
        tuple((a, b) for a, b in spec.ignore),
        spec.contact,
        pairs,
        Finish(spec.friction, spec.restitution),
    )
