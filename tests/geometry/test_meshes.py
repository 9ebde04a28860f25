"""Users' meshes as they come: each form gives the clean file's mass, or an error that names the cause."""

import numpy as np
import pytest
import trimesh
import yaml

import linkwork
from support.files import refused, save
from support.stacks import rotor

SIDES = np.array([120.0, 20.0, 6.0])  # [mm]
MASS = 1240 * SIDES.prod() * 1e-9
INERTIA = MASS * np.diag((SIDES**2).sum() - SIDES**2) / 12e6


def bar():
    return trimesh.creation.box(SIDES).apply_translation([50, 0, 3])


def with_faces(faces):
    return trimesh.Trimesh(bar().vertices, faces, process=False)


def stl(mesh):
    return mesh.export(file_type="stl")


def load(folder, content, name="arm.stl", **link):
    save(folder, content, name)
    return linkwork.load(save(folder, yaml.safe_dump(rotor(link={"mesh": name, **link}), sort_keys=False)))


TEXT = bar().export(file_type="stl_ascii")
FACES = bar().faces
LOOSE = bar().triangles.reshape(-1, 3) + np.random.default_rng(0).uniform(-1e-5, 1e-5, (36, 3))
FORMS = {
    "binary": (stl(bar()), None),
    "binary whose header begins with 'solid'": (b"solid arm".ljust(80) + stl(bar())[80:], None),
    "binary with padding after it": (stl(bar()) + b"\0\0", None),
    "binary that counts no triangles": (stl(bar())[:80] + bytes(4) + stl(bar())[84:], None),
    "ascii": (TEXT, None),
    "ascii in capitals, with CRLF and tabs": (TEXT.upper().replace("\n", "\r\n").replace(" ", "\t"), None),
    "ascii with a BOM": (TEXT.encode("utf-8-sig"), None),
    "ascii in UTF-16": (TEXT.encode("utf-16"), None),
    "ascii named in Windows-1251": (TEXT.replace("solid", "solid Рычаг").encode("cp1251"), None),
    "ascii with decimal commas": (TEXT.replace(".", ","), None),
    "ascii with no last line": (TEXT[: TEXT.rindex("endsolid")], None),
    "corners that do not quite meet": (
        stl(trimesh.Trimesh(LOOSE, np.arange(36).reshape(-1, 3), process=False)),
        None,
    ),
    "faces written twice": (stl(with_faces(np.vstack([FACES, FACES[:3]]))), None),
    "in metres": (stl(bar().apply_scale(1e-3)), "read as m"),
    "inside out": (stl(with_faces(FACES[:, ::-1])), "inside out"),
    "some faces flipped": (stl(with_faces(np.vstack([FACES[:5, ::-1], FACES[5:]]))), "pointed inwards"),
    "not watertight": (stl(with_faces(FACES[1:])), "not watertight"),
    "flipped and not watertight": (stl(with_faces(FACES[1:, ::-1])), "not watertight"),
}


def assert_is_the_bar(mechanism):
    arm = mechanism.links["arm"]
    # The loose corners are off by 10 nm in 6 mm.
    assert arm.mass == pytest.approx(MASS, rel=1e-5)
    assert arm.com == pytest.approx([0.05, 0, 0.003], abs=1e-7)
    assert arm.inertia == pytest.approx(INERTIA, rel=1e-5, abs=1e-10)


@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_stl_gives_the_same_solid(form, tmp_path):
    content, note = FORMS[form]
    mechanism = load(tmp_path, content)
    assert_is_the_bar(mechanism)
    assert [note in text for text in mechanism.notes] == ([True] if note else [])


def test_obj_and_collada_are_read(tmp_path):
    assert_is_the_bar(load(tmp_path, bar().export(file_type="obj"), "arm.OBJ"))
    assert_is_the_bar(load(tmp_path, bar().apply_scale(1e-3).export(file_type="dae"), "arm.dae"))


def test_millimetres_are_noticed_in_a_mechanism_of_metres(tmp_path):
    save(tmp_path, stl(bar()), "arm.stl")
    file = rotor(0.1, {"mesh": "arm.stl"}, units={"length": "m"}, geometry={})
    mechanism = linkwork.load(save(tmp_path, yaml.safe_dump(file, sort_keys=False)))
    assert_is_the_bar(mechanism)
    assert "read as mm" in mechanism.notes[0]


def test_a_stated_unit_and_placement_are_obeyed(tmp_path):
    inches = trimesh.creation.box(SIDES[[1, 0, 2]] / 25.4)
    mesh = {"file": "arm.stl", "units": "in", "at": [50, 0, 3], "rpy": [0, 0, 90]}
    assert_is_the_bar(load(tmp_path, stl(inches), mesh=mesh))


def test_a_cavity_is_not_filled(tmp_path):
    cavity = trimesh.creation.box(SIDES / 2).apply_translation([50, 0, 3])
    cavity.invert()
    assert load(tmp_path, stl(bar() + cavity)).links["arm"].mass == pytest.approx(MASS * 7 / 8)


def test_one_body_of_two_that_is_inside_out_is_turned(tmp_path):
    other = trimesh.creation.box(SIDES / 2).apply_translation([50, 40, 3])
    other.invert()
    mechanism = load(tmp_path, stl(bar() + other))
    assert mechanism.links["arm"].mass == pytest.approx(MASS * 9 / 8)
    assert "inside out" in mechanism.notes[0]


def test_bodies_that_overlap_are_weighed_once(tmp_path):
    boss = trimesh.creation.box([10, 10, 10]).apply_translation([50, 0, 6])
    expected = MASS + 1240 * 500e-9
    assert load(tmp_path, stl(bar() + boss)).links["arm"].mass == pytest.approx(expected)
    save(tmp_path, stl(boss), "boss.stl")
    assert load(tmp_path, stl(bar()), mesh=["arm.stl", "boss.stl"]).links["arm"].mass == pytest.approx(
        expected
    )


def test_a_mended_mesh_is_written_watertight(tmp_path):
    mechanism = load(tmp_path, FORMS["flipped and not watertight"][0])
    linkwork.build(mechanism, out=tmp_path / "out")
    written = trimesh.load(tmp_path / "out" / "meshes" / "arm.stl")
    assert written.is_volume and written.volume == pytest.approx(SIDES.prod() * 1e-9, rel=1e-6)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "no triangles"),
        (stl(bar())[:-70], "cut short"),
        (TEXT[: len(TEXT) // 2], "cut short"),
        (TEXT.replace("-10.0", "nan"), "not numbers"),
        (TEXT.replace("-10.0", "ten"), "damaged"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 684\n", "Git LFS"),
        (stl(bar().apply_scale(1e3)), "State the mesh's unit"),
        (stl(with_faces(FACES[bar().face_normals[:, 2] > 0.5])), "encloses no volume"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_a_mesh_that_cannot_be_used_is_refused_with_its_line(content, words, tmp_path):
    with refused(words, "sample.yaml:"):
        load(tmp_path, content)


def test_a_missing_file_and_an_unknown_kind_are_refused(tmp_path):
    with refused("gone.stl"):
        load(tmp_path, stl(bar()), mesh="gone.stl")
    with refused("arm.step", "STL, OBJ or DAE"):
        load(tmp_path, "ISO-10303-21;", "arm.step")
