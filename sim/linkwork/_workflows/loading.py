"""The first stage of every command: from a target to an assembled mechanism or study."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from linkwork._formats.mechanism.schema import MechanismSpec
from linkwork._formats.parsing.bundled import kind_of, open_document
from linkwork._formats.parsing.overrides import parameters_of
from linkwork._formats.study.content import study_content
from linkwork._formats.study.reader import read_any
from linkwork._formats.study.schema import StudySpec
from linkwork._geometry.mass import with_masses
from linkwork._kinematics.assembly.sketch import assemble
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Mechanism
from linkwork._model.motion import ConstantSpeed
from linkwork._model.study import Initial, Study
from linkwork._planning.default_study import default_study

# A path, a bundled name, a file's content as a mapping, or something already loaded.
Source = str | Path | Mapping[str, Any] | Mechanism | Study
Overrides = Mapping[str, object] | None

# The keys that a mechanism lacks, but its default study has.
_STUDY_KEYS = (
    StudySpec.model_fields.keys()
    - MechanismSpec.model_fields.keys()
    - {"mechanism", "set", "tuning", "sweep"}
)


def load(target: Source, *, set: Overrides = None) -> Mechanism:
    """Read a mechanism, close its loops and weigh its links.

    Args:
        target: A study or a mechanism: a path, a bundled name, a mapping with a file's content, or one that
            is loaded. Of a study, only the mechanism is kept.
        set: Values to change first, by parameter or dotted path, as with `--set`. Bare lengths and angles are
            in the file's units. What is already loaded cannot be changed.

    Returns:
        The assembled `Mechanism`, in SI. The other functions take it in place of a file.

    Raises:
        InputError: If the file is wrong.
        AssemblyError: If the links cannot be joined at their sizes.

    Example:
        >>> mechanism = linkwork.load("four_bar", set={"base": 110})  # the file is in mm
        >>> mechanism.points["C"].round(6).tolist()
        [0.11, 0.0, 0.0]
    """
    loaded = load_any(target, set)
    return loaded.mechanism if isinstance(loaded, Study) else loaded


def load_study(target: Source, *, set: Overrides = None) -> Study:
    """Read a study, and assemble its mechanism.

    Args:
        target: A study or a mechanism: a path, a bundled name, a mapping with a file's content, or one that
            is loaded. A mechanism gets its default study, which is one cycle or its whole range.
        set: Values to change first, by parameter or dotted path, as with `--set`. Bare lengths and angles are
            in the file's units.

    Returns:
        The `Study`, in SI. The other functions take it in place of a file.

    Raises:
        InputError: If a file is wrong.
        AssemblyError: If the links cannot be joined at their sizes.

    Example:
        >>> linkwork.load_study("four_bar_cycle", set={"duration": "500 ms"}).duration
        0.5
    """
    own, of_default = split_overrides(target, set)
    loaded = load_any(target, own)
    return loaded if isinstance(loaded, Study) else changed_default(default_study(loaded), of_default)


def split_overrides(target: Source, overrides: Overrides) -> tuple[dict[str, object], dict[str, object]]:
    """Those for the target itself, and those for the default study that a mechanism gets."""
    changes = dict(overrides or {})
    of_default = _for_the_default_study(target, changes)
    return {name: value for name, value in changes.items() if name not in of_default}, of_default


def load_any(target: Source, overrides: Overrides = None) -> Mechanism | Study:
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


def _for_the_default_study(target: Source, changes: Mapping[str, object]) -> dict[str, object]:
    found = {name: value for name, value in changes.items() if name.split(".")[0] in _STUDY_KEYS}
    if not found or isinstance(target, Mechanism):
        return found
    if isinstance(target, Study) or kind_of(document := open_document(target)) != "mechanism":
        return {}
    return {name: value for name, value in found.items() if name not in parameters_of(document)}


def changed_default(default: Study, changes: Mapping[str, object]) -> Study:
    if not changes:
        return default
    keys = {name.split(".")[0] for name in changes}
    content: dict[str, Any] = {"mechanism": default.mechanism, "duration": default.duration}
    if adjusted := _adjusts_the_motion(default, changes):
        content["motion"] = study_content(default, None)["motion"]
    changed = read_any(content, changes)
    assert isinstance(changed, Study)
    if not keys & {"motion", "target"}:
        keys |= {"sample"} if "duration" in keys else set()
        return replace(default, **{key: getattr(changed, key) for key in keys})
    if not adjusted or "initial" in keys:
        return changed
    speeds = {
        name: motion.speed
        for name, motion in changed.motion.items()
        if isinstance(motion, ConstantSpeed) and not motion.ramp
    }
    return replace(changed, initial=Initial(speeds=speeds))


def _adjusts_the_motion(default: Study, changes: Mapping[str, object]) -> bool:
    """As `motion.O.speed` does; `motion.O` and `motion.O.type` write a new one."""
    paths = [name.removeprefix("motion.").rpartition(".") for name in changes if name.startswith("motion")]
    return bool(paths) and all(drive in default.motion and key != "type" for drive, _, key in paths)
