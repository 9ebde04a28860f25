"""Reading a mechanism file into its drawing, which `assemble` then closes."""

from collections.abc import Mapping, Sequence, Sized
from dataclasses import replace
from itertools import pairwise

from linkwork._formats.mechanism.couplings import CouplingReader
from linkwork._formats.mechanism.drives import read_drives
from linkwork._formats.mechanism.joints import JointReader, one_freedom, require_connected
from linkwork._formats.mechanism.links import read_geometry, read_link
from linkwork._formats.mechanism.proportions import require_proportion
from linkwork._formats.mechanism.schema import LinkSpec, MechanismSpec, SpringSpec
from linkwork._formats.mechanism.shapes import Points, read_obstacle, spatial
from linkwork._formats.parsing import limits
from linkwork._formats.parsing.bundled import FileSource, kind_of, open_document
from linkwork._formats.parsing.document import Document, Place
from linkwork._formats.parsing.names import look_alike, skeleton, suggestion
from linkwork._formats.parsing.overrides import Change, apply_change, changes_from, parameters_of
from linkwork._formats.quantities.fields import validate
from linkwork._formats.quantities.numbers import Numbers
from linkwork._formats.quantities.scope import bare_values, read_scope
from linkwork._model.forces import Spring
from linkwork._model.mechanism import GROUND, ClosedForm, Link, Mechanism

GRAVITY = 9.81  # [m/s²]


def read_mechanism(source: FileSource, overrides: Mapping[str, object] = {}) -> Mechanism:
    """The drawing in a file, a bundled name or a mapping, with `overrides` as for `--set`."""
    return mechanism_from(open_document(source), changes_from(overrides))[0]


def mechanism_from(document: Document, changes: Sequence[Change] = ()) -> tuple[Mechanism, Numbers]:
    """The drawing, and the units and parameters that a study of it inherits."""
    if (kind := kind_of(document)) != "mechanism":
        raise document.root.error(
            f"this is a {kind} file, but a mechanism is needed", "Name the mechanism's file."
        )
    before = dict(parameters_of(document))
    for change in changes:
        apply_change(document, change, MechanismSpec.model_fields)
    replaced = {
        name: old for name, old in before.items() if parameters_of(document).get(name, old) is not old
    }
    numbers = read_scope(
        document, replaced={name: old for name, old in replaced.items() if isinstance(old, str | int | float)}
    )
    for key, most in (("links", limits.LINKS), ("points", limits.POINTS), ("joints", limits.JOINTS)):
        _require_few(document.data.get(key), most, document.root / key)
    spec = validate(MechanismSpec, document.data, document.root, numbers)
    mechanism = _drawing(spec, numbers, document.root)
    require_proportion(mechanism, document.root)
    notes = (*document.notes, *_remarks(mechanism, spec))
    return replace(mechanism, notes=notes, sources=tuple(document.sources)), numbers


def _require_few(entries: object, most: int, place: Place) -> None:
    if isinstance(entries, Sized) and not isinstance(entries, str) and len(entries) > most:
        raise place.error(f"there are {len(entries)} {place.key[-1]}, more than the limit of {most}")


def _drawing(spec: MechanismSpec, numbers: Numbers, root: Place) -> Mechanism:
    points = {name: spatial(position) for name, position in spec.points.items()}
    links = _links(spec, points, numbers, root / "links")
    joints = JointReader(points, links, numbers, root, read_geometry(spec.geometry).pin_diameter).read(
        spec.joints, spec.pins
    )
    _require_few(joints, limits.JOINTS, root / "joints")
    require_connected(links, joints)
    if twin := next((name for name in spec.obstacles if name in links), None):
        raise (root / "obstacles" / twin).error(f"a link is named '{twin}' too", "Rename the obstacle.")
    flat = all(len(position) == 2 for position in spec.points.values())
    usual = spatial([0.0, -GRAVITY] if flat else [0.0, 0.0, -GRAVITY])
    gravity = spatial(spec.gravity) if spec.gravity else usual
    up = 0.0 - (gravity if gravity.any() else usual)
    path, form = root.document.path, spec.closed_form
    drawing = Mechanism(
        name=spec.name or (path.stem if path else "mechanism"),
        points=points,
        links=links,
        joints=joints,
        gravity=gravity,
        drives=read_drives(spec.drives, joints, numbers, root / "drives"),
        springs={
            name: _spring(name, entry, points, root / "springs" / name)
            for name, entry in spec.springs.items()
        },
        obstacles={
            name: read_obstacle(name, entry, points, up, root / "obstacles" / name)
            for name, entry in spec.obstacles.items()
        },
        geometry=read_geometry(spec.geometry),
        stack=spec.stack,
        ignore=tuple(
            tuple((root / "ignore").known(name, links, "link") for name in entry) for entry in spec.ignore
        ),
        closed_form=ClosedForm(form.type.lower(), dict(form.roles), (root / "closed_form").location)
        if form
        else None,
        assembly_mode=spec.assembly_mode,
        output=one_freedom(spec.output, joints, root / "output", "an output").name if spec.output else None,
        parameters=bare_values(numbers),
        units=numbers.units,
        description=spec.description,
    )
    reader, place = CouplingReader(drawing, numbers), root / "couplings"
    return replace(
        drawing,
        couplings={name: reader.read(name, each, place / name) for name, each in spec.couplings.items()},
    )


def _links(spec: MechanismSpec, points: Points, numbers: Numbers, place: Place) -> dict[str, Link]:
    if GROUND not in spec.links:
        near = [name for name in spec.links if suggestion(name, [GROUND]).startswith("Did")]
        mend = (
            f"Rename '{near[0]}'. {look_alike(near[0], GROUND)}" if near else "Name the fixed link `ground`."
        )
        raise place.error(f"there is no link named '{GROUND}'", mend.strip())
    if len(spec.links) < 2:
        raise place.error("there is no link but the ground", "Add a link that moves.")
    return {
        name: read_link(name, entry or LinkSpec.model_construct(), points, numbers, place / name)
        for name, entry in spec.links.items()
    }


def _spring(name: str, spec: SpringSpec, points: Points, place: Place) -> Spring:
    between = tuple((place / "between").known(point, points, "point") for point in spec.between)
    if len(between) < 2:
        raise (place / "between").error(
            f"a list of 2 is needed here, not of {len(between)}", "Name two points."
        )
    for first, second in pairwise(between):
        if first == second:
            raise (place / "between").error(f"both ends are at '{first}'", "Name two points.")
    return Spring(name, between, spec.stiffness, spec.damping, spec.rest_length, spec.acts)


def _remarks(mechanism: Mechanism, spec: MechanismSpec) -> list[str]:
    """What is legal, but may not be what was meant."""
    used = {point for link in mechanism.links.values() for point in link.points}
    used |= {joint.point for joint in mechanism.joints.values()}
    used |= {point for spring in mechanism.springs.values() for point in spring.between}
    notes = [
        f"No link lists the point {name}, so it is a fixed marker."
        for name in mechanism.points
        if name not in used
    ]
    for names in (mechanism.points, mechanism.links):
        seen: dict[str, str] = {}
        twins = (look_alike(name, seen.setdefault(skeleton(name), name)) for name in names)
        notes += [f"Two names look the same but differ: {twin}." for twin in twins if twin]
    for name, joint in mechanism.coordinates.items():
        slack = 1e-9 * (mechanism.size if joint.slides else 1.0)
        if joint.limits and not joint.limits[0] - slack <= joint.value <= joint.limits[1] + slack:
            drawn = mechanism.units.show_coordinate(joint.value, joint.slides)
            notes.append(f"Joint {name} is at {drawn} as drawn, outside its limits; `value` sets that.")
    if spec.gravity is None and mechanism.gravity[2] and mechanism.planar:
        notes.append("Points have three coordinates, so gravity is along -z, square to the plane of motion.")
    return notes
