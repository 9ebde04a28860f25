"""Generated solids and their masses, against closed forms and trimesh."""

from pathlib import Path

import numpy as np
import pytest
import trimesh

import linkwork
from linkwork._formats.study.reader import read_any
from linkwork._geometry.surface import Surface
from support.files import refused
from support.stacks import MM, PLATES, random_linkage, rotor

# Rims are 64-gons inside their circles, which lose 0.16 % of a disc; bores are 32-gons.
FACETS = 2e-3
ROBOTS = sorted(path.stem for path in (Path(__file__).parents[2] / "robots").glob("*.yaml"))
SPATIAL = sorted((Path(__file__).parents[1] / "published" / "mechanisms").glob("*.yaml"))


def built(target, folder):
    """Each link's STL as a slicer would read it."""
    linkwork.build(target, out=folder)
    return {path.stem: trimesh.load(path) for path in (folder / "meshes").glob("*.stl")}


def bores(mesh):
    return 1 - mesh.euler_number // 2


def test_a_bar_has_the_mass_and_inertia_of_a_rectangle_two_half_discs_and_two_bores():
    crank = linkwork.load("four_bar", set={f"geometry.{k}": v for k, v in PLATES.items()}).links["crank"]
    length, r, bore, height = 0.04, 0.01, 0.003, 0.006
    area = 2 * r * length + np.pi * (r**2 - 2 * bore**2)
    across = length * (2 * r) ** 3 / 12 + np.pi * r**4 / 4 - 2 * np.pi * bore**4 / 4
    along = 2 * r * length**3 / 12 + np.pi * r**2 * (r**2 + length**2) / 4 + 4 * length * r**3 / 3
    along -= 2 * np.pi * bore**2 * (bore**2 + length**2) / 4
    upright = area * height**2 / 12
    moments = 1240 * height * np.array([across + upright, along + upright, across + along])
    assert crank.mass == pytest.approx(1240 * height * area, rel=FACETS)
    assert crank.com == pytest.approx([length / 2, 0, 0], abs=1e-8)  # outlines are kept to 10 nm
    assert crank.inertia == pytest.approx(np.diag(moments), rel=FACETS, abs=1e-12)


def test_a_triangular_plate_has_steiners_area():
    sizes = {f"geometry.{key}": value for key, value in {**PLATES, "density": 2700}.items()}
    coupler = linkwork.load("four_bar", set=sizes).links["coupler"]
    perimeter = 120 + np.hypot(70, 30) + np.hypot(50, 30)
    area = 120 * 30 / 2 + 10 * perimeter + np.pi * (10**2 - 2 * 3**2)  # P is no joint, so it has no bore
    assert coupler.mass == pytest.approx(2700 * 6 * area * 1e-9, rel=FACETS)


def test_what_is_given_is_kept_and_the_rest_follows_from_the_solid():
    plain = linkwork.load(rotor()).links["arm"]
    heavy = linkwork.load(rotor(link={"mass": 2})).links["arm"]
    assert heavy.mass == 2 and heavy.com == pytest.approx(plain.com)
    assert heavy.inertia == pytest.approx(plain.inertia * 2 / plain.mass)
    point = linkwork.load(rotor(link={"com": "T", "inertia": 0})).links["arm"]
    assert (point.mass, point.com.tolist(), point.inertia.any()) == (plain.mass, [0.1, 0, 0], False)


@pytest.mark.parametrize("target", [*ROBOTS, *SPATIAL], ids=lambda target: Path(target).stem)
def test_each_link_is_one_watertight_body_that_weighs_what_the_model_says(target, tmp_path):
    meshes = built(target, tmp_path)
    mechanism = linkwork.load(target)
    assert set(meshes) == set(mechanism.links)
    for name, mesh in meshes.items():
        assert mesh.is_volume and mesh.body_count == 1, name
    from_solid = [link for link in mechanism.moving_links if _is_weighed(target, link.name)]
    for link in from_solid:
        mesh = meshes[link.name]
        mesh.density = link.geometry.density or mechanism.geometry.density or 1240
        # STL keeps seven digits of each coordinate.
        assert mesh.mass == pytest.approx(link.mass, rel=1e-4)
        assert mesh.principal_inertia_components == pytest.approx(np.linalg.eigvalsh(link.inertia), rel=1e-4)


def _is_weighed(target, name):
    read = read_any(target, {})
    link = getattr(read, "mechanism", read).links[name]
    return link.mass is None and link.inertia is None


@pytest.mark.parametrize("size", [0.01, 10.0])
def test_plates_have_a_bore_at_each_pin_whatever_their_size(size, tmp_path):
    file = random_linkage(1, 3, size)
    for name, mesh in built(file, tmp_path).items():
        others = {point for other, link in file["links"].items() if other != name for point in link["points"]}
        assert mesh.is_volume and bores(mesh) == len(others & {*file["links"][name]["points"]}), name


def test_a_plate_lies_in_its_plane_with_its_bore_on_the_pin(tmp_path):
    meshes = built(rotor(link={"layer": 3}), tmp_path)
    assert meshes["arm"].bounds == pytest.approx(np.array([[-10, -10, 14], [110, 10, 20]]) / 1000, abs=1e-7)
    assert meshes["ground"].bounds[1, 2] == pytest.approx(-0.001)
    assert np.hypot(*meshes["arm"].vertices[:, :2].T).min() == pytest.approx(0.003, abs=1e-7)


def test_a_guide_has_a_slot_as_long_as_the_joints_limits(tmp_path):
    slide = {
        "type": "prismatic",
        "links": ["ground", "block"],
        "at": "S",
        "axis": [1, 0, 0],
        "limits": [0, 70],
    }
    links = {"ground": {"points": []}, "block": {"points": ["S"]}}
    file = {"units": MM, "points": {"S": [0, 0]}, "links": links, "joints": {"x": slide}, "geometry": PLATES}
    meshes = built(file, tmp_path)
    wall = meshes["ground"].vertices[np.abs(meshes["ground"].vertices[:, 1]) < 1e-6, 0]
    # The block's two pins stand 14.8 mm from its middle, and are 6 mm thick.
    assert np.unique(wall.round(6))[-2] == pytest.approx((70 + 14.8 + 3) / 1000, abs=1e-6)
    assert bores(meshes["block"]) == 2


def test_an_outline_that_closes_is_filled():
    def mass(*outline):
        return linkwork.load(rotor(link={"outline": list(outline)})).links["arm"].mass

    area = 100 * 100 + 10 * 400 + np.pi * (10**2 - 3**2)
    assert mass("O", "T", [100, 100], [0, 100], "O") == pytest.approx(1240 * 6e-9 * area, rel=FACETS)
    assert mass("O", "T", [100, 100], [0, 100]) < 0.5 * 1240 * 6e-9 * area


def test_spatial_links_have_bored_hubs(tmp_path):
    assert all(bores(mesh) >= 1 for name, mesh in built("delta_3rrs", tmp_path).items() if "1" in name)


def test_a_pin_that_leaves_no_rim_is_refused():
    with refused("20 mm pin at O", "no rim", "larger `width`"):
        linkwork.load(rotor(geometry={"width": 20, "pin_diameter": 20}))


FORK = [[120, 25], [75, 25], [75, -25], [120, -25]]


@pytest.mark.parametrize(
    ("outline", "more", "bare"),
    [
        ([["O", [75, 0]], FORK], {}, True),
        ([["O", [75, 0]], FORK[1:3]], {}, False),  # it does not go round the point
        ([["O", *FORK[1::-1], FORK[3]]], {}, False),  # a bent link, not a fork
        ([["O", [75, 0]], FORK], {"springs": {"pull": {"between": ["O", "T"], "stiffness": 1}}}, False),
    ],
)
def test_a_point_is_left_bare_only_in_the_mouth_of_a_fork(outline, more, bare, tmp_path):
    arm = built(rotor(link={"outline": outline}, **more), tmp_path)["arm"]
    assert arm.body_count == 1
    assert Surface(arm.vertices, arm.faces).holds(np.array([0.1, 0, 0.003])) != bare


def elbow(upper, lower):
    return {
        "units": MM,
        "geometry": {"width": 20},
        "points": {"O": [0, 0, 0], "A": [0, 0, 100], "T": [0, 0, 180]},
        "links": {
            "ground": {"points": ["O"]},
            "upper": {"points": ["O", "A"], "layer": upper},
            "lower": {"points": ["A", "T"], "outline": ["A", "T"], **({"layer": lower} if lower else {})},
        },
        "joints": {"A": {"axis": [0, 1, 0]}},
        "drives": ["O", "A"],
    }


@pytest.mark.parametrize(("upper", "lower", "middle"), [(1, 4, 19.8), (2, 1, -6.6)])
def test_layers_place_the_hubs_of_a_spatial_pin(upper, lower, middle, tmp_path):
    """Planes are 0.66 widths apart and centred on the pin, and a hub is 0.6 widths long."""
    vertices = 1000 * built(elbow(upper, lower), tmp_path)["lower"].vertices
    across = vertices[vertices[:, 2] < -6, 1]  # only the hub reaches so far behind the pin
    assert [across.min(), across.max()] == pytest.approx([middle - 6, middle + 6], abs=1e-3)


def test_spatial_layers_that_clash_are_refused_and_a_lone_one_is_noted():
    with refused("both have layer 2", "hubs at A", "different layers"):
        linkwork.load(elbow(2, 2))
    assert any("`layer` of 'upper' has no effect" in note for note in linkwork.build(elbow(2, None)).notes)
    assert not any("no effect" in note for note in linkwork.build(elbow(2, 1)).notes)


def test_rounding_does_not_shape_a_regular_platform():
    centres = [
        linkwork.load("delta_3rrs", set={"platform": 120 + k * 1e-9}).links["platform"].com for k in range(8)
    ]
    assert np.ptp(centres, axis=0).max() < 1e-6
