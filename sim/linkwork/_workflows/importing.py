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
from linkwork._formats.importing.model import ForeignModel, remarks
from linkwork._formats.importing.own import find_extension
from linkwork._formats.importing.reading import FORMATS, read_model
from linkwork._formats.mechanism.writer import mechanism_yaml
from linkwork._formats.output import write_files
from linkwork._kinematics.rates import undriven_freedoms
from linkwork._kinematics.solver import Solver
from linkwork._model.errors import InputError, UnsupportedError
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Result
from linkwork._planning.drives import check_drives, check_mobile
from linkwork._workflows.loading import Overrides, load
from linkwork._workflows.saving import save

_FILE = "mechanism.yaml"


@dataclass(frozen=True, eq=False, kw_only=True)
class ImportResult(Result):
    """A foreign model, assembled. `figures` lists what was `assumed` and what was `dropped`."""

    mechanism: Mechanism


def import_model(
    target: str | Path,
    *,
    out: str | Path | None = None,
    join: Sequence[Sequence[str]] = (),
    drives: Sequence[str] = (),
    packages: Mapping[str, str | Path] | None = None,
    set: Overrides = None,
) -> ImportResult:
    """Read a URDF, xacro, SDFormat or MJCF file, and write mechanism.yaml and its meshes into `out`.

    `join` closes loops: each entry is two frames and perhaps a joint type. `drives` replaces the file's own.
    `packages` says where `package://NAME` is, and `set` gives xacro's arguments.
    """
    folders = {name: Path(folder) for name, folder in (packages or {}).items()}
    arguments = {name: str(value) for name, value in (set or {}).items()}
    model, root = read_model(Path(target), join, folders, arguments)
    assembled = convert(model, find_extension(root), [drives] if isinstance(drives, str) else drives)
    scratch = Path(tempfile.mkdtemp(prefix="linkwork-import-"))
    atexit.register(shutil.rmtree, scratch, ignore_errors=True)  # with no `out`, the meshes live here
    write_files(scratch, _files(assembled, scratch))
    result = _describe(model, _read_back(model, scratch), FORMATS[root.tag])
    if out is None:
        return result
    saved = save(result, out, _files(assembled, Path(out)), model.sources)
    shutil.rmtree(scratch, ignore_errors=True)
    return replace(saved, mechanism=load(Path(out) / _FILE))


def _files(assembled: Assembled, folder: Path) -> dict[str, str | bytes]:
    model = assembled.linkage.model
    names = mesh_names(model)
    mechanism = draw(*assembled, {shape: folder / name for shape, name in names.items()})
    lines = [f"Imported from {model.sources[0].name}.", *_notes(model)]
    heading = "".join(f"# {' '.join(filter(str.isprintable, line.split()))}\n" for line in lines)
    # A mesh that is already where it belongs stays, as when a model is imported into its own folder.
    shapes = {name: shape for shape, name in names.items() if shape.file != (folder / name).resolve()}
    meshes = {name: mesh_content(shape) for name, shape in shapes.items()}
    return {_FILE: heading + mechanism_yaml(mechanism, folder), **meshes}


def _read_back(model: ForeignModel, folder: Path) -> Mechanism:
    """So that nothing is written that the other commands would refuse."""
    try:
        return load(folder / _FILE)
    except InputError as error:
        key = f" ({error.location.key})" if error.location and error.location.key else ""
        problem = f"it does not make a valid mechanism: {error.problem}{key}"
        raise InputError(problem, error.mend, model.location) from error


def _notes(model: ForeignModel) -> list[str]:
    assumed = [f"Assumed: {remark}." for remark in remarks(model.assumed)]
    return assumed + [f"Dropped: {remark}." for remark in remarks(model.dropped)]


def _describe(model: ForeignModel, mechanism: Mechanism, kind: str) -> ImportResult:
    solver, drives = Solver(mechanism), list(mechanism.drives)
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
            "assumed": remarks(model.assumed),
            "dropped": remarks(model.dropped),
        },
        notes=(*_notes(model), *notes),
    )
