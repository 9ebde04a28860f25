"""`build`: the mechanism in another tool's format."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from linkwork._dynamics.inertials import total_mass
from linkwork._formats.exporting import file_name, mesh_files, mesh_paths
from linkwork._formats.mjcf.writer import mjcf_text
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.sdf.writer import sdf_text
from linkwork._formats.urdf.layout import Layout, lay_out
from linkwork._formats.urdf.writer import stepped_couplings, urdf_text
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Finish
from linkwork._model.results import Result
from linkwork._model.study import Study, notes_of
from linkwork._planning.stacking import stack
from linkwork._planning.touching import touching_pairs
from linkwork._verification.unused_keys import unused_keys
from linkwork._workflows.loading import Overrides, Source, inputs_of, load_any, load_study
from linkwork._workflows.saving import save

_WRITERS: dict[str, tuple[str, Callable[..., str]]] = {
    "urdf": (".urdf", urdf_text),
    "mjcf": (".xml", mjcf_text),
    "sdf": (".sdf", sdf_text),
}


def build(
    target: Source, *, format: str = "urdf", out: str | Path | None = None, set: Overrides = None
) -> Result:
    """Export a mechanism, with its loops, for another simulator.

    Args:
        target: A study or a mechanism: a path, a bundled name, a mapping with a file's content, or one that
            is loaded. A study's motion decides the motion planes.
        format: "urdf", "mjcf" or "sdf", which write NAME.urdf, NAME.xml or NAME.sdf.
        out: A folder for summary.json, that file and meshes/*.stl. With None, nothing is written.
        set: Values to change first, by parameter or dotted path, as with `--set`. Bare lengths and angles are
            in the file's units.

    Returns:
        A `Result`. Its `figures` have the `file` and the moving links' `total_mass` [kg], and its `notes` say
        what the format cannot hold.

    Raises:
        InputError: If the file is wrong, or there is no such format.
        OutputError: If `out` cannot be written.

    Example:
        >>> linkwork.build("four_bar", format="mjcf", out="exported").figures["file"]
        'four_bar.xml'
    """
    if (format := format.lower()) not in _WRITERS:
        raise InputError(f"there is no format '{format}'", suggestion(format, _WRITERS))
    suffix, write = _WRITERS[format]
    study = study_to_stack(target, set)
    mechanism, (layers, notes) = study.mechanism, stack(study)
    layout, name = lay_out(mechanism), file_name(mechanism, suffix)
    obstacles = ["Obstacles are not written."] * bool(mechanism.obstacles)
    if format == "mjcf" and study.collision.contact:
        frictions, obstacles = _contact_for_mujoco(study, layers)
        write = partial(mjcf_text, frictions=frictions)
        study = replace(study, collision=replace(study.collision, contact=False))
    result = Result(
        figures={
            "name": mechanism.name,
            "file": name,
            "total_mass": total_mass(mechanism),
            "links": len(mechanism.moving_links),
            "loops": len(layout.loops),
            "layers": layers,
        },
        notes=(
            *notes_of(study),
            *notes,
            *obstacles,
            *_left_out(layout, format),
            *unused_keys(study, "build"),
        ),
    )
    if out is None:
        return result
    meshes = mesh_paths(mechanism, "meshes")
    files: dict[str, str | bytes] = {
        name: write(layout, layers, meshes),
        **mesh_files(layout, layers, meshes),
    }
    return save(result, out, files, inputs_of(study))


def _left_out(layout: Layout, format: str) -> list[str]:
    mechanism = layout.mechanism
    springs, drives, coordinates = (
        mechanism.springs.values(),
        mechanism.drives.values(),
        mechanism.coordinates.values(),
    )
    wide = [each.name for each in mechanism.couplings.values() if len(each.joints) > 2]
    unheld = {"urdf": stepped_couplings(layout), "mjcf": [], "sdf": wide}[format]
    unheld = list(dict.fromkeys([*(each.name for each in layout.laws), *unheld]))
    present = {  # each with the formats that cannot say it
        "springs": (springs, "urdf sdf"),
        "rotor inertias": (any(each.rotor_inertia for each in drives), "sdf"),
        "joint springs": (any(each.stiffness for each in coordinates), "urdf"),
        "armatures": (any(each.armature for each in (*coordinates, *mechanism.joints.values())), "sdf"),
        "the dampers of ropes and bumpers": (any(x.damping and not x.linear for x in springs), "mjcf"),
        "friction that grows with the load": (
            any(x.friction_coefficient for x in coordinates),
            "urdf mjcf sdf",
        ),
        "a link's own friction and restitution": (
            any(x.finish != Finish() for x in mechanism.links.values()),
            "urdf mjcf sdf",
        ),
        "motors' lines": (any(each.has_line for each in drives), "urdf mjcf sdf"),
        f"the constraints of {', '.join(unheld)}": (unheld, format),
    }
    unseen = [what for what, (there, formats) in present.items() if there and format in formats]
    note = f"{format.upper()} has no tags for {' or '.join(unseen)}, so other tools will not see them."
    return [note] if unseen else []


def _contact_for_mujoco(
    study: Study, layers: dict[str, int]
) -> tuple[dict[tuple[str, str], float], list[str]]:
    """The friction between each two parts that are geoms, and notes."""
    mechanism = study.mechanism
    geoms = {*mechanism.links, *(name for name, each in mechanism.obstacles.items() if not each.mesh)}
    frictions = {(x.a.name, x.b.name): finish[0] for x, finish in touching_pairs(study, layers).items()}
    notes = [
        "In MuJoCo, links touch as their convex hulls and do not bounce.",
        "Only the obstacles that are touched are written.",
    ]
    if others := {name for pair in frictions for name in pair} - geoms:
        notes.append(f"The contacts of {', '.join(sorted(others))} are not written.")
    return {pair: friction for pair, friction in frictions.items() if not others.intersection(pair)}, notes


def study_to_stack(target: Source, overrides: Overrides = None) -> Study:
    """The motion that planes are assigned for. A mechanism that cannot be moved can still be built."""
    loaded = load_any(target, overrides)
    if isinstance(loaded, Study):
        return loaded
    try:
        return load_study(loaded)
    except InputError as error:
        return Study(
            loaded.name, loaded, 1.0, 1.0, units=loaded.units, notes=(f"Note that {error.problem}.",)
        )
