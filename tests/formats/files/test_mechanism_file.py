import numpy as np
import pytest
import yaml

from linkwork._formats.mechanism.reader import read_mechanism
from linkwork._model.forces import Spring
from linkwork._model.mechanism import Drive, Geometry
from support.files import FOUR_BAR, assert_same, edited, refused, save

THREE_AT_B = edited("drives:", "  arm: {points: [B]}\ndrives:")
SLIDE = edited(
    "drives:",
    "  block: {}\njoints:\n  s: {type: prismatic, links: [ground, block], at: [5, 6], axis: [3, 4]}\ndrives:",
)


@pytest.fixture
def read(tmp_path):
    return lambda text, **overrides: read_mechanism(save(tmp_path, text), overrides)


def test_the_drawing_is_in_si(read):
    mechanism = read(FOUR_BAR)
    coupler = mechanism.links["coupler"]
    assert_same(mechanism.points["B"], [0.137, 0.071, 0])
    assert_same(dict(mechanism.links["rocker"].points), {"C": [0, 0, 0], "B": [0.08, 0, 0]})
    assert_same(
        (coupler.mass, coupler.com, coupler.inertia), (0.2, [0.06, 0.01, 0], np.diag([1.5e-4, 1.5e-4, 3e-4]))
    )
    assert_same(mechanism.gravity, [0, -9.81, 0])
    assert mechanism.links["crank"].mass is None
    assert mechanism.joints["B"].links == ("coupler", "rocker")
    assert (list(mechanism.joints), mechanism.drives, mechanism.notes) == (list("OCAB"), {"O": Drive()}, ())
    assert coupler.location.line == 13


def test_python_content_is_the_same_as_a_file(read):
    content = yaml.safe_load(FOUR_BAR)
    content["points"] = {name: np.array(at) for name, at in content["points"].items()}
    content["drives"], content["parameters"] = ("O",), {"crank": np.float32(40)}
    assert_same(read_mechanism(content), read(FOUR_BAR))


def test_a_pin_of_three_links(read):
    joints = read(THREE_AT_B + "joints: {B.arm: {damping: 2}, B: {damping: 1, friction: 3}}").joints
    assert (joints["B.rocker"].links, joints["B.arm"].links) == (("coupler", "rocker"), ("coupler", "arm"))
    assert [(joints[name].damping, joints[name].friction) for name in ("B.rocker", "B.arm")] == [
        (1, 3),
        (2, 3),
    ]


def test_joint_types(read):
    joints = read(
        FOUR_BAR
        + """joints:
          B: {type: spherical}
          A: {type: universal, axes: [[2, 0, 0], [0, 3, 4]]}
          O: {links: [crank, ground], value: 90, limits: [-.inf, 180]}
          hinge: {type: cylindrical, links: [ground, rocker], axis: [0, 0, -5]}"""
    ).joints
    assert (joints["B"].axes, joints["O"].links, joints["hinge"].point) == ((), ("crank", "ground"), "C")
    assert "C" not in joints
    assert_same(joints["A"].axes, ([1, 0, 0], [0, 0.6, 0.8]))
    assert_same((joints["O"].value, joints["O"].limits), (np.pi / 2, (-np.inf, np.pi)))


def test_a_pin_made_cylindrical_keeps_its_axis(read):
    assert_same(read(FOUR_BAR + "joints: {B: {type: cylindrical}}").joints["B"].axes, ([0, 0, 1],))


def test_a_slide_takes_lengths_and_forces(read):
    text = edited("[O]", "{s: {max_effort: 2 kN, encoder_resolution: 0.01, gear_ratio: 1 rev / 5 mm}}", SLIDE)
    mechanism = read(
        text + "couplings: {rack: {type: gear, joints: [O, s], ratio: 10 mm/rev}}",
        **{"joints.s.limits": "[-5, 20]"},
    )
    assert_same((mechanism.points["s"], mechanism.joints["s"].limits), ([0.005, 0.006, 0], (-0.005, 0.02)))
    assert_same(mechanism.drives["s"], Drive(2000.0, gear_ratio=400 * np.pi, encoder_resolution=1e-5))
    assert_same(mechanism.couplings["rack"].ratio, 0.01 / (2 * np.pi))
    assert "SI: 2 m/rad" in read(SLIDE + "couplings: {rack: {type: gear, joints: [O, s], ratio: 2}}").notes[0]


def test_solids_springs_and_obstacles(read, tmp_path):
    part = save(tmp_path, "", "my parts/a b.stl")
    extra = (
        "layer: 2\n    width: 9\n    mesh: {file: my parts\\a b.stl, units: mm, at: [1, 2], rpy: [90, 0, 90]}"
    )
    mechanism = read(
        edited("mass: 0.2", extra)
        + "geometry: {thickness: 6, density: 1240}\nsprings: {main: {between: [C, P], stiffness: 2 N/mm}}\n"
        + "obstacles: {post: {type: cylinder, at: [1, 2, 3], radius: 5, length: 100}}"
    )
    link = mechanism.links["coupler"]
    assert (link.layer, link.geometry, mechanism.geometry) == (
        2,
        Geometry(width=9 * 1e-3),
        Geometry(None, 0.006, density=1240),
    )
    assert_same(link.meshes[0].placement[:3], [[0, 0, 1, 0.001], [1, 0, 0, 0.002], [0, 1, 0, 0]])
    assert_same(link.meshes[0].scale, [1e-3] * 3)
    assert mechanism.sources == (tmp_path / "sample.yaml", part)
    assert mechanism.springs["main"] == Spring("main", ("C", "P"), 2000)
    assert_same(
        (mechanism.obstacles["post"].at, mechanism.obstacles["post"].radius), ([0.001, 0.002, 0.003], 0.005)
    )


@pytest.mark.parametrize(
    ("outline", "lengths"),
    [
        ("[A, P, B]", [3]),
        ("[[0, 0], [crank, 5]]", [2]),
        ("[A, [9, 5], B]", [3]),
        ("[[A, B], [[0, 0], [1, 1], P]]", [2, 3]),
    ],
)
def test_outlines(read, outline, lengths):
    lines = read(edited("mass: 0.2", f"outline: {outline}")).links["coupler"].outline
    assert [line.shape for line in lines] == [(length, 3) for length in lengths]


@pytest.mark.parametrize("inertia", ["0", "[0, 1, 1]", "[1, 1, 2]", "[0.5, 0.5, 1, -0.5, 0, 0]"])
def test_point_masses_rods_and_plates_are_legal(read, inertia):
    tensor = read(edited("3e-4", inertia)).links["coupler"].inertia
    assert np.diag(tensor).tolist() == np.resize(yaml.safe_load(inertia), 3).tolist()


def test_remarks(read):
    assert "Q, so it is a fixed marker" in read(edited("links:", "  Q: [1, 1]\nlinks:")).notes[0]
    assert "Cyrillic" in read(edited("links:", "  А: [1, 1]\nlinks:")).notes[1]
    spatial = read(edited("[0, 0]\n", "[0, 0, 0]\n"))
    assert spatial.gravity[2] == -9.81 and "gravity is along -z" in spatial.notes[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (edited("3e-4", "-1"), [":17: links.coupler.inertia", "negative"]),
        (edited("3e-4", "[1, 1, 3]"), ["triangle"]),
        (edited("3e-4", "[1, 1, 1, 2, 0, 0]"), ["impossible inertia"]),
        (edited("[80, 70]", "[80, 70, 5]"), ["planar drawings only"]),
        (edited("0.2", "-0.2"), [":15: links.coupler.mass", "0 or more"]),
        (edited("length: 80", "length: 0"), ["more than 0"]),
        (edited("[C, B]", "[C, B, P]"), ["two points"]),
        (edited("[C, B]", "[C, C]"), ["listed twice"]),
        (edited("  P: [80, 70]\n", ""), [":13: links.coupler.points.P", "rough position"]),
        (edited("ground:", "Ground:"), ["no link named 'ground'", "Rename 'Ground'"]),
        (edited("[O, C]}", "[O, C], length: 90}"), ["90 mm apart", "drawn 100 mm"]),
        (edited("drives:", "  spare: {}\ndrives:"), [":19:", "'spare' is joined to nothing"]),
        (edited("[O, C]", "[]", edited("drives: [O]", "")), ["not connected to the ground: crank, coupler"]),
        (edited("drives: [O]", "drives: [B]", THREE_AT_B), ["B.rocker, B.arm"]),
        (FOUR_BAR + "joints: {O: {type: spherical}}", ["a drive needs a joint with one freedom"]),
        (FOUR_BAR + "joints: {B: {type: spherical, limits: [0, 1]}}", ["joints.B.limits", "one freedom"]),
        (FOUR_BAR + "joints: {B: {limits: [1, 0]}}", ["lower limit"]),
        (FOUR_BAR + "joints: {B: {type: prismatic}}", ["needs `axis`"]),
        (FOUR_BAR + "joints: {B: {axis: [0, 0, 0]}}", ["cannot be zero"]),
        (FOUR_BAR + "joints: {B: {type: universal, axes: [[1, 0], [2, 0]]}}", ["parallel"]),
        (FOUR_BAR + "joints: {B: {type: revolut}}", [":20: joints.B.type", "Did you mean 'revolute'"]),
        (FOUR_BAR + "joints: {P: {damping: 1}}", ["no pin named 'P'"]),
        (FOUR_BAR + "joints: {B: {links: [ground, crank]}}", ["already the pin"]),
        (FOUR_BAR + "joints: {j: {links: [crank, rocker]}}", ["`at` is missing"]),
        (FOUR_BAR + "couplings: {c: {type: belt, joints: [O, O], ratio: 1}}", ["itself"]),
        (FOUR_BAR + "couplings: {c: {type: belt, joints: [O, C]}}", ["`ratio` is missing"]),
        (FOUR_BAR + "obstacles: {o: {type: box, at: [0, 0], radius: 1}}", ["a box has no `radius`"]),
        (edited("mass: 0.2", "mesh: gone.stl"), [":15:", "no file 'gone.stl'"]),
        (FOUR_BAR + "format: 2\nfuture: 1", ["format 2 is newer"]),
        ("mechanism: four_bar\nduration: 1", ["this is a study file"]),
    ],
    ids=lambda value: value[-1] if isinstance(value, list) else "",
)
def test_mistakes_are_named(read, text, words):
    with refused("sample.yaml", *words):
        read(text)


def test_overrides(read):
    overrides = {
        "crank": "4.5 cm",
        "links.crank.mass": 2,
        "drives.O.max_effort": "3",
        "joints.B.arm.value": "90",
    }
    mechanism = read(THREE_AT_B, **overrides, **{"points.P.1": "-7"})
    assert_same(
        (mechanism.links["crank"].points["A"], mechanism.points["P"]), ([0.045, 0, 0], [0.08, -0.007, 0])
    )
    assert (mechanism.links["crank"].mass, mechanism.drives["O"].max_effort) == (2, 3)
    assert (mechanism.joints["B.arm"].value, mechanism.parameters) == (
        np.pi / 2,
        {"crank": pytest.approx(45)},
    )


@pytest.mark.parametrize(("written", "override"), [("4 cm", 50.0), ("4 cm", "5 cm"), ("40", "5 cm")])
def test_an_override_leaves_the_arithmetic_on_a_parameter_valid(read, written, override):
    other = "1 cm" if "cm" in written else "10"
    text = edited("mass: 0.2", f"mass: crank / ({other})", edited("crank: 40", f"crank: {written}"))
    assert read(text, crank=override).links["coupler"].mass == pytest.approx(5)


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("crnak", "1", "Did you mean 'crank'"),
        ("links.rockr.mass", "1", "Did you mean 'rocker'"),
        ("links.crank.mas", "1", "Did you mean 'mass'"),
        ("links.crank.mass", "1 m", "is a length"),
        ("points.P.2", "1", "from 0 to 1"),
        ("crank", "[1", "not valid YAML"),
    ],
)
def test_a_bad_override_is_blamed_not_the_file(read, name, value, words):
    with refused(f"--set: {name}", words):
        read(FOUR_BAR, **{name: value})


def test_an_obstacle_cannot_have_a_links_name(read):
    with refused("obstacles.ground", "Rename the obstacle"):
        read(FOUR_BAR + "obstacles: {ground: {type: sphere, at: [0, 200], radius: 5}}")


def test_a_joint_drawn_outside_its_limits_gets_a_note(read):
    assert "outside its limits" in read(FOUR_BAR + "joints: {O: {limits: [10, 20]}}").notes[0]
    assert not read(FOUR_BAR + "joints: {O: {limits: [10, 20], value: 10}}").notes
