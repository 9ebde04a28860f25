"""The first stage of every command: from a target to an assembled mechanism or study."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from linkwork._control.default_study import default_study
from linkwork._formats.files.study import read_any
from linkwork._geometry.mass import with_masses
from linkwork._kinematics.assembly import assemble
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Mechanism
from linkwork._model.study import Study

# A path, a bundled name, a file's content as a mapping, or something already loaded.
Target = str | Path | Mapping[str, Any] | Mechanism | Study
Overrides = Mapping[str, object] | None

_STUDY_KEYS = (
    "duration",
    "sample",
    "motion",
    "controller",
    "initial",
    "loads",
    "tolerances",
    "collision",
    "step",
)


def load(target: Target, *, set: Overrides = None) -> Mechanism:
    """The assembled mechanism of a mechanism or a study. `set` changes values, as `--set` does."""
    loaded = load_any(target, set)
    return loaded.mechanism if isinstance(loaded, Study) else loaded


def load_study(target: Target, *, set: Overrides = None) -> Study:
    """A study with its mechanism assembled. A mechanism gets a default: one cycle, or its whole range."""
    changes = dict(set or {})
    of_study = {name: value for name, value in changes.items() if name.split(".")[0] in _STUDY_KEYS}
    try:
        loaded = load_any(target, changes)
    except InputError:
        if not of_study:
            raise
        # A mechanism has no such keys, but its default study has.
        loaded = load_any(target, {name: value for name, value in changes.items() if name not in of_study})
        if isinstance(loaded, Study):
            raise
        return _changed_default(loaded, of_study)
    return loaded if isinstance(loaded, Study) else default_study(loaded)


def load_any(target: Target, overrides: Overrides = None) -> Mechanism | Study:
    if isinstance(target, Mechanism | Study):
        if overrides:
            raise InputError(
                "`set` cannot change what is already loaded", "Pass it to `load` or `load_study`."
            )
        return target
    read = read_any(target, overrides or {})
    return complete_study(read) if isinstance(read, Study) else complete(read)


def complete(drawing: Mechanism) -> Mechanism:
    """Close a drawing's loops, in its chosen assembly mode, and weigh its links."""
    assembled = assemble(drawing)
    if assembled.assembly_mode is not None:
        from linkwork._kinematics.structure.modes import in_chosen_mode

        assembled = in_chosen_mode(assembled)
    return with_masses(assembled)


def complete_study(study: Study) -> Study:
    return replace(study, mechanism=complete(study.mechanism))


def inputs_of(study: Study) -> tuple[Path, ...]:
    return (*study.sources, *study.mechanism.sources)


def notes_of(study: Study) -> tuple[str, ...]:
    return tuple(dict.fromkeys((*study.notes, *study.mechanism.notes)))


def _changed_default(mechanism: Mechanism, changes: Mapping[str, object]) -> Study:
    default = default_study(mechanism)
    changed = read_any({"mechanism": mechanism, "duration": default.duration}, changes)
    assert isinstance(changed, Study)
    keys = {name.split(".")[0] for name in changes}
    if "motion" in keys:
        return changed
    return replace(default, **{key: getattr(changed, key) for key in keys})
