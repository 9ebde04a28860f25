"""`import`: another tool's model as a mechanism file."""

import atexit
import shutil
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from linkwork._dynamics.inertials import total_mass
from linkwork._engines.bullet.scene import require_runnable
from linkwork._formats.importing.converting import Assembled, convert
from linkwork._formats.importing.drawing import draw, mesh_content, mesh_names
from linkwork._formats.importing.merging import free_the_base
from linkwork._formats.importing.model import ForeignModel, remarks
from linkwork._formats.importing.own import find_extension
from linkwork._formats.importing.reading import FORMATS, read_model
from linkwork._formats.importing.stops import lift_limits as lift
from linkwork._formats.importing.stops import placeholder_warning
from linkwork._formats.importing.suggesting import suggest_joins
from linkwork._formats.importing.unread import list_unread
from linkwork._formats.mechanism.writer import mechanism_content
from linkwork._formats.mjcf.comparing import compare as compare_with_mujoco
from linkwork._formats.mjcf.library import MujocoFailed, has_mujoco
from linkwork._formats.output import write_files
from linkwork._formats.parsing.yaml_text import yaml_text
from linkwork._kinematics.rates import undriven_freedoms
from linkwork._kinematics.solver import Solver
from linkwork._model.errors import InputError, UnsupportedError
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Result
from linkwork._planning.drives import check_drives, check_mobile
from linkwork._workflows.loading import Overrides, load
from linkwork._workflows.saving import save

_FILE = "mechanism.yaml"
_AGREEMENT = 1e-4  # with MuJoCo, whose meshes are of single precision


@dataclass(frozen=True, eq=False, kw_only=True)
class ImportResult(Result):
    """What `import_model` returns. Its `figures` list what was `assumed` and what was `dropped`.

    Whatever can change the physics is also among the `warnings`.

    Attributes:
        mechanism: The assembled `Mechanism`, ready for `run`.

    Example:
        >>> built = linkwork.build("four_bar", out="exported")
        >>> list(linkwork.import_model("exported/four_bar.urdf").mechanism.drives)
        ['O']
    """

    mechanism: Mechanism


def import_model(
    target: str | Path,
    *,
    out: str | Path | None = None,
    join: Sequence[Sequence[str]] = (),
    drives: Sequence[str] = (),
    packages: Mapping[str, str | Path] | None = None,
    set: Overrides = None,
    lift_limits: Sequence[str] = (),
    compare: bool = True,
    floating: bool = False,
    pose: Mapping[str, str | float] | None = None,
) -> ImportResult:
    """Read a URDF, xacro, SDFormat or MJCF model, close its loops, and make a mechanism file of it.

    Args:
        target: The path of the file, or of a folder that holds one.
        out: A folder for summary.json, mechanism.yaml and its meshes. With None, nothing is written.
        join: The loops to close. Each entry has two ends and perhaps a joint type, such as ("toe_a", "toe_b",
            "revolute"). An end is a link, joint or frame, or a point "LINK@X,Y,Z" [m]. The default type is a
            ball.
        drives: The joints to drive, in place of the file's own.
        packages: The folder of each `package://NAME`, by name.
        set: Arguments for xacro, by name.
        lift_limits: The joints whose limits are left out, or "all".
        compare: Whether to compare an MJCF import with MuJoCo's reading of it, if MuJoCo is installed. That
            is not done with `join` or `floating`.
        floating: Whether to give the base a free joint.
        pose: Joint coordinates near which the loops are closed, in place of zero [rad or m, or text with a
            unit]. They choose the assembly mode.

    Returns:
        An `ImportResult`, with the assembled `mechanism`.

    Raises:
        InputError: If the model cannot be read, or its loops cannot be closed.
        OutputError: If `out` cannot be written.

    Example:
        >>> built = linkwork.build("four_bar", format="sdf", out="exported")
        >>> result = linkwork.import_model("exported/four_bar.sdf", out="imported")
        >>> result.figures["loops"], result.figures["mobility"]
        (1, 1)
    """
    folders = {name: Path(folder) for name, folder in (packages or {}).items()}
    arguments = {name: str(value) for name, value in (set or {}).items()}
    model, root = read_model(Path(target), join, folders, arguments)
    kind, extension = FORMATS[root.tag], find_extension(root)
    if floating:
        free_the_base(model)
    lift(model, _names(lift_limits))
    assembled = convert(model, extension, _names(drives), pose or {})
    list_unread(model, kind.vocabulary)
    scratch = Path(tempfile.mkdtemp(prefix="linkwork-import-"))
    atexit.register(shutil.rmtree, scratch, ignore_errors=True)  # with no `out`, the meshes live here
    write_files(scratch, _files(assembled, scratch, []))
    solver = Solver(_read_back(model, scratch))
    result = _describe(assembled, solver, kind.name, foreign=not extension)
    if kind.name == "mjcf" and compare and not (join or floating) and has_mujoco():
        result = _compared(result, assembled, solver)
    if out is None:
        return result
    saved = save(
        result,
        out,
        _files(assembled, Path(out), [*result.warnings, *_notes(model, physical=False)]),
        model.sources,
    )
    shutil.rmtree(scratch, ignore_errors=True)
    return replace(saved, mechanism=load(Path(out) / _FILE))


def _names(given: Sequence[str]) -> Sequence[str]:
    return [given] if isinstance(given, str) else given


def _files(assembled: Assembled, folder: Path, comments: list[str]) -> dict[str, str | bytes]:
    model = assembled.linkage.model
    names = mesh_names(model)
    mechanism = draw(assembled, {shape: folder / name for shape, name in names.items()})
    lines = [f"Imported from {model.sources[0].name}.", *comments]
    heading = "".join(f"# {' '.join(filter(str.isprintable, line.split()))}\n" for line in lines)
    # A mesh that is already where it belongs stays, as when a model is imported into its own folder.
    shapes = {name: shape for shape, name in names.items() if shape.file != (folder / name).resolve()}
    meshes = {name: mesh_content(shape) for name, shape in shapes.items()}
    content = mechanism_content(mechanism, folder)
    if model.couplings:
        content["couplings"] = content.get("couplings", {}) | model.couplings
    return {_FILE: heading + yaml_text(content), **meshes}


def _read_back(model: ForeignModel, folder: Path) -> Mechanism:
    """So that nothing is written that the other commands would refuse."""
    try:
        return load(folder / _FILE)
    except InputError as error:
        key = f" ({error.location.key})" if error.location and error.location.key else ""
        problem = f"it does not make a valid mechanism: {error.problem}{key}"
        raise InputError(problem, error.mend, model.location) from error


def _notes(model: ForeignModel, physical: bool) -> list[str]:
    """The remarks that change the physics, or else the others."""
    return [
        f"{verb}: {text}." + " This can change the physics." * physical
        for verb, collected in (("Assumed", model.assumed), ("Dropped", model.dropped))
        for remark, text in remarks(collected).items()
        if (remark in model.physical) == physical
    ]


def _describe(assembled: Assembled, solver: Solver, kind: str, foreign: bool) -> ImportResult:
    linkage, mechanism = assembled.linkage, solver.mechanism
    model, drives = linkage.model, list(mechanism.drives)
    suggestions = suggest_joins(linkage, assembled.q) if foreign else []
    stops = placeholder_warning(linkage, assembled.q) if foreign else []
    undriven = undriven_freedoms(solver, drives) if solver.mobility else 0
    idle = solver.spare(drives) - undriven
    notes = [f"{idle} freedom(s) are idle: they move no point, as a rod spins between two balls."] * bool(
        idle
    )
    try:
        check_mobile(solver)
        notes += check_drives(solver) if drives else ["It has no drives; --drive names some."]
    except InputError as error:
        notes.append(f"Note that {error.problem}. {error.mend}")
    try:
        require_runnable(mechanism)
    except UnsupportedError as error:
        notes.append(f"{error.problem}. {error.mend}")
    return ImportResult(
        mechanism=mechanism,
        figures={
            "name": mechanism.name,
            "source_format": kind,
            "links": len(mechanism.moving_links),
            "joints": len(mechanism.joints),
            "loops": len(solver.numbering.tree.cuts),
            "couplings": len(mechanism.couplings),
            "mobility": solver.mobility,
            "idle_freedoms": idle,
            "drives": drives,
            "total_mass": total_mass(mechanism),
            "assumed": list(remarks(model.assumed).values()),
            "dropped": list(remarks(model.dropped).values()),
            "suggested_joins": [each.join for each in suggestions],
            "mujoco": None,
        },
        warnings=(*_notes(model, physical=True), *stops),
        notes=(*_notes(model, physical=False), *notes, *map(str, suggestions)),
    )


def _compared(result: ImportResult, assembled: Assembled, solver: Solver) -> ImportResult:
    try:
        found = compare_with_mujoco(assembled.linkage.model.sources[0], assembled, solver)
    except MujocoFailed as error:
        return replace(result, notes=(*result.notes, f"Not compared with MuJoCo: {error}."))
    result = replace(result, figures={**result.figures, "mujoco": found._asdict()})
    shares = (
        f"accelerations differ by {found.acceleration:.2g} of their size, the mass by {found.mass:.2g}, "
        f"and poses by {found.position:.2g}"
    )
    if all(share < _AGREEMENT for share in (found.acceleration, found.mass, found.position)):
        note = f"Motors, friction and stops apart, it moves as in MuJoCo {found.version}: {shares}."
        return replace(result, notes=(note, *result.notes))
    warning = f"It does not move as in MuJoCo {found.version}: {shares}."
    return replace(result, warnings=(*result.warnings, warning))
