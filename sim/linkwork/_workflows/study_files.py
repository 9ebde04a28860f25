"""From any target to a study with its document, for commands that write or vary the study."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from linkwork._formats.parsing.bundled import bundled_paths, kind_of, open_document
from linkwork._formats.parsing.document import load_document
from linkwork._formats.parsing.overrides import changes_from
from linkwork._formats.study.content import study_content
from linkwork._formats.study.reader import StudyFile, study_from
from linkwork._formats.study.schema import StudySpec
from linkwork._model.mechanism import Mechanism
from linkwork._model.study import Study

if TYPE_CHECKING:
    from linkwork._workflows.loading import Overrides, Source

_SECTIONS = ("tuning", "sweep")
_OF_BOTH = ("drives", "units")  # keys of a study that a mechanism has too


def open_study(target: "Source", overrides: "Overrides" = None) -> StudyFile:
    """Its mechanism is not yet assembled. A mechanism gets the default study that `run` gives it."""
    changes = dict(overrides or {})
    if isinstance(target, Study):
        return _written_out(target, target.mechanism, changes)
    if isinstance(target, Mechanism):
        return _of_mechanism(target, target, changes)
    document = open_document(target)
    if kind_of(document) != "mechanism":
        return study_from(document, changes_from(changes))
    if document.path is None:
        return _of_mechanism(target, {"units": {"length": "m", "angle": "rad"}} | document.data, changes)
    bundled = bundled_paths().get(str(target)) == document.path
    return _of_mechanism(target, str(target) if bundled else str(document.path), changes)


def _of_mechanism(target: "Source", written: object, changes: Mapping[str, object]) -> StudyFile:
    from linkwork._workflows.loading import load_study

    first = {name: name.split(".")[0] for name in changes}
    study = load_study(target, set={name: changes[name] for name in changes if first[name] not in _SECTIONS})
    used = StudySpec.model_fields.keys() - {*_SECTIONS, *_OF_BOTH, "parameters"}
    left = {
        "mechanism." * (first[name] in _OF_BOTH) + name: changes[name]
        for name in changes
        if first[name] not in used
    }
    return _written_out(study, written, left)


def _written_out(study: Study, mechanism: object, changes: Mapping[str, object]) -> StudyFile:
    document = replace(load_document(study_content(study, mechanism)), label=study.name)
    for key in study.sections.keys() - document.data.keys():
        document.root.note(f"The `{key}` section of this loaded study is not used; pass its file instead.")
    file = study_from(document, changes_from(changes))
    sources: tuple[Path, ...] = tuple(dict.fromkeys((*study.sources, *file.study.sources)))
    return replace(file, study=replace(file.study, sources=sources))
