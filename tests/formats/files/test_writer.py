from dataclasses import replace

import numpy as np
import pytest
import yaml
from scipy.spatial.transform import Rotation

from linkwork._formats.mechanism.reader import read_mechanism
from linkwork._formats.mechanism.writer import mechanism_yaml
from linkwork._formats.parsing.bundled import list_bundled
from linkwork._kinematics.assembly.sketch import assemble
from linkwork._model.arrays import move_point, rigid, roll_pitch_yaw
from support.files import FOUR_BAR, assert_same, edited, save

PROMISED = 1e-12

EVERYTHING = (
    edited(
        "drives: [O]",
        "  'NO': {points: [B], mesh: [parts/a.stl, {file: parts/a.stl, "
        "scale: [1, 2, -3], rpy: [10, 90, 0]}]}",
    )
    + """
description: "Two lines: one,\\n\\n\\nand # another"
joints:
  O: {links: [crank, ground], value: 30, limits: [-.inf, 400], damping: 0.1, friction: 0.2}
  A: {axis: [0, 0, -1]}
drives: {O: {max_effort: 2, encoder_resolution: 0.1, gear_ratio: 50}, C: {}}
couplings: {'040': {type: gear, joints: [O, B.NO], ratio: -1/3}}
springs: {'<<': {between: [C, P], stiffness: 4530, rest_length: 0}}
geometry: {gap: 0, density: 1240}
obstacles:
  box: {type: box, at: [1, 2, 3], size: [4, 5, 6], axis: [1, 1, 0]}
  part: {type: mesh, file: parts/a.stl}
closed_form: {type: four_bar, roles: {crank: crank}}
output: C
"""
)


def read_back(mechanism, folder):
    return assemble(read_mechanism(save(folder, mechanism_yaml(mechanism, folder), "mechanism.yaml")))


def in_world(mechanism):
    """What does not depend on the choice of each link's frame."""

    def placed(link):
        frame, rotation = link.frame, link.frame[:3, :3]
        points = {name: move_point(frame, point) for name, point in link.points.items()}
        com = None if link.com is None else move_point(frame, link.com)
        inertia = None if link.inertia is None else rotation @ link.inertia @ rotation.T
        meshes = tuple(replace(mesh, placement=frame @ mesh.placement) for mesh in link.meshes)
        outline = tuple(np.array([move_point(frame, point) for point in line]) for line in link.outline)
        return replace(
            link, frame=np.eye(4), points=points, com=com, inertia=inertia, meshes=meshes, outline=outline
        )

    return replace(
        mechanism, links={name: placed(link) for name, link in mechanism.links.items()}, parameters={}
    )


@pytest.mark.parametrize("name", [entry.name for entry in list_bundled() if entry.kind == "mechanism"])
def test_bundled_mechanisms_read_back(tmp_path, name):
    mechanism = assemble(read_mechanism(name))
    assert_same(in_world(read_back(mechanism, tmp_path)), in_world(mechanism), PROMISED)


def test_every_key_and_the_own_frames_read_back(tmp_path):
    save(tmp_path, "", "parts/a.stl")
    mechanism = assemble(read_mechanism(save(tmp_path, EVERYTHING)))
    assert_same(read_back(mechanism, tmp_path / "out"), mechanism, PROMISED, skip=["parameters"])
    text = mechanism_yaml(mechanism, tmp_path / "out")
    assert "crank: {points: [O, A], length: 40}" in text
    assert yaml.safe_load(text)["links"]["NO"]["mesh"][0] == "../parts/a.stl"


def test_a_joint_that_is_not_named_after_its_shared_point(tmp_path):
    mechanism = assemble(
        read_mechanism(save(tmp_path, FOUR_BAR + "joints: {knee: {links: [rocker, coupler]}}"))
    )
    assert list(mechanism.joints) == ["O", "C", "A", "knee"]
    assert_same(read_back(mechanism, tmp_path), mechanism, PROMISED, skip=["parameters"])


@pytest.mark.parametrize("seed", range(8))
def test_random_spatial_chains_in_any_frames_read_back(tmp_path, seed):
    random = np.random.default_rng(seed)
    save(tmp_path, "", "a.stl")
    content = {
        "points": {f"p{n}": random.normal(size=3) for n in range(12)},
        "links": {"ground": {}},
        "joints": {},
    }
    kinds = {
        "revolute": "axis",
        "prismatic": "axis",
        "cylindrical": "axis",
        "universal": "axes",
        "spherical": "",
        "fixed": "",
    }
    for n, (kind, key) in enumerate(kinds.items()):
        axes = {key: random.normal(size=(2, 3) if key == "axes" else 3)} if key else {}
        pair = random.permutation([random.choice(list(content["links"])), kind])
        content["joints"][f"j{n}"] = {"type": kind, "links": pair, "at": f"p{n}", **axes}
        points = [f"p{n}", f"p{n + 6}", *([f"q{n}"] if n % 2 else [])][: random.integers(4)]
        content["points"][f"q{n}"] = random.normal(size=3)
        solid = {
            "com": random.normal(size=3),
            "inertia": [2, 3, 4, 0.1, 0.2, 0.3],
            "mesh": tmp_path / "a.stl",
        }
        content["links"][kind] = {"points": points, "outline": random.normal(size=(2, 3)), **solid}
    mechanism = assemble(read_mechanism(content))
    links = dict(mechanism.links)
    for link in mechanism.moving_links:
        frame = rigid(Rotation.from_rotvec(random.normal(size=3)).as_matrix(), random.normal(size=3))
        own = {name: move_point(np.linalg.inv(frame), point) for name, point in link.points.items()}
        links[link.name] = replace(link, frame=frame, points=own)
    mechanism = replace(mechanism, links=links)
    assert_same(in_world(read_back(mechanism, tmp_path)), in_world(mechanism), PROMISED)


@pytest.mark.parametrize("pitch", [0.3, np.pi / 2, -np.pi / 2, np.pi / 2 - 1e-9])
def test_roll_pitch_yaw_holds_near_its_singularity(pitch):
    rotation = Rotation.from_euler("xyz", [0.7, pitch, -2.0]).as_matrix()
    assert_same(Rotation.from_euler("xyz", roll_pitch_yaw(rotation)).as_matrix(), rotation)
