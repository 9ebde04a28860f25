"""Meshes, encodings, xacro, and files that must be refused."""

import json
import shutil

import numpy as np
import pytest
import trimesh

import linkwork
from linkwork._formats.importing import reading
from linkwork._formats.urdf.xacro_worker import evaluate
from linkwork._geometry.solids import link_surfaces
from support.commands import invoke
from support.files import refused, save
from support.foreign import PIN, assert_is_the_four_bar, four_bar, frame, imported, joint, link, robot, said


def with_shape(geometry, origin=""):
    visual = f"<visual>{origin}<geometry>{geometry}</geometry></visual>"
    return robot(link("arm", more=visual), joint("J", "base", "arm", "0 0 1", "0 1 0"))


def bounds(mechanism):
    vertices = link_surfaces(mechanism)["arm"].moved(mechanism.links["arm"].frame).vertices
    return np.array([vertices.min(axis=0), vertices.max(axis=0)])


@pytest.mark.parametrize("kind", ["stl", "obj", "dae", "ply"])
@pytest.mark.parametrize(
    "path", ["package://arm_description/meshes", "package:///meshes", "../meshes", "..\\meshes"]
)
def test_meshes_are_found_scaled_and_copied(tmp_path, kind, path):
    package = tmp_path / "arm_description"
    save(package, trimesh.creation.box([10, 20, 30]).export(file_type=kind), f"meshes/Arm.{kind}")
    mesh = f'<mesh filename="{path}/Arm.{kind}" scale="0.001 0.002 -0.001"/>'
    urdf = save(package, with_shape(mesh, f'<origin xyz="0.1 0 0" rpy="0 0 {np.pi / 2}"/>'), "urdf/arm.urdf")
    result = linkwork.import_model(urdf, out=tmp_path / "out")
    assert not result.figures["dropped"]
    shutil.rmtree(package)
    mechanism = linkwork.load((tmp_path / "out").rename(tmp_path / "moved") / "mechanism.yaml")
    # STL holds single precision.
    np.testing.assert_allclose(bounds(mechanism), [[0.08, -0.005, 0.985], [0.12, 0.005, 1.015]], atol=1e-8)


def test_a_package_elsewhere_is_named_by_the_user(tmp_path):
    save(tmp_path, trimesh.creation.box([1, 1, 1]).export(file_type="stl"), "far/away/a.stl")
    text = with_shape('<mesh filename="package://parts/a.stl"/>')
    assert said(imported(tmp_path, text), "dropped", "not found", "package://parts/a.stl")
    assert imported(tmp_path, text, packages={"parts": tmp_path / "far/away"}).mechanism.links["arm"].meshes


def test_a_damaged_mesh_is_dropped_by_name_and_the_mass_is_kept(tmp_path):
    save(tmp_path, "version https://git-lfs.github.com/spec/v1", "a.stl")
    result = imported(tmp_path, with_shape('<mesh filename="a.stl"/>'))
    assert said(result, "dropped", "cannot be used", "a.stl")
    assert result.figures["total_mass"] == 0.2


def test_simple_shapes_become_meshes_even_with_no_folder_to_write_to(tmp_path):
    path = save(tmp_path, with_shape('<cylinder radius="0.01" length="0.2"/>'), "arm.urdf")
    np.testing.assert_allclose(bounds(linkwork.import_model(path).mechanism)[1], [0.01, 0.01, 1.1], atol=1e-8)


@pytest.mark.parametrize(
    ("encoding", "declared"),
    [
        ("utf-8-sig", "UTF-8"),
        ("utf-16", "UTF-16"),
        ("utf-16", "UTF-8"),
        ("cp1251", "windows-1251"),
        ("cp1251", "UTF-8"),
    ],
)
def test_encodings(tmp_path, encoding, declared):
    text = four_bar(PIN).replace("coupler", "шатун").replace('"1.0"?>', f'"1.0" encoding="{declared}"?>')
    result = imported(tmp_path, text.replace("\n", "\r\n").encode(encoding))
    assert_is_the_four_bar(result)
    assert "шатун" in result.mechanism.links


def test_a_declared_code_page_is_believed(tmp_path):
    text = four_bar(PIN).replace("coupler", "cięgło").replace('"1.0"?>', '"1.0" encoding="ISO-8859-2"?>')
    assert "cięgło" in imported(tmp_path, text.encode("iso-8859-2")).mechanism.links


LAUGHS = "".join(f'<!ENTITY e{k + 1} "{f"&e{k};" * 10}">' for k in range(12))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f'<!DOCTYPE r [<!ENTITY e0 "ha">{LAUGHS}]><robot name="&e12;"/>', ["entities"]),
        ('<!DOCTYPE r [<!ENTITY e SYSTEM "secret.txt">]><robot name="r">&e;</robot>', ["entities"]),
        ("<robot>" + "<a>" * 5000 + "</a>" * 5000 + "</robot>", ["nested"]),
        ("<robot>" + " " * 21_000_000 + "</robot>", ["MB"]),
        ("<robot>" + "".join(f'<link name="l{k}"/>' for k in range(2500)) + "</robot>", ["limit", "links"]),
        (four_bar(PIN)[:600], ["robot.urdf:", "not well-formed"]),
        ("", ["robot.urdf"]),
        ("<html/>", ["<html>", "no URDF"]),
        (four_bar(PIN).replace('"0.04 0.0 0.0"', '"0,04 0 0"'), ["robot.urdf:8", "0,04", "point"]),
        (four_bar(PIN).replace('"0.04 0.0 0.0"', '"nan 0 0"'), ["robot.urdf:8", "nan"]),
        (four_bar(PIN).replace('axis xyz="0 0 1"', 'axis xyz="0 0 0"'), ["cannot be zero"]),
        (four_bar(PIN).replace('parent link="crank"', 'parent link="crnak"'), ["Did you mean 'crank'"]),
        (four_bar(PIN).replace('value="0.2"', 'value="-0.2"'), ["negative"]),
        (four_bar(PIN, link("crank")), ["two links are named 'crank'"]),
        (four_bar(PIN).replace("continuous", "wobbly"), ["'wobbly' is not a joint type"]),
    ],
    ids=lambda value: value[-1] if isinstance(value, list) else "",
)
def test_bad_files_are_refused_and_nothing_is_written(tmp_path, text, words):
    with refused(*words):
        imported(tmp_path, text)
    assert not (tmp_path / "out").exists()


def test_names_stay_text_and_cannot_steer_paths(tmp_path):
    name = "../../a: #b"
    result = imported(tmp_path, with_shape('<box size="1 1 1"/>').replace('"arm"', f'"{name}"'))
    assert name in result.mechanism.links
    assert all(path.resolve().is_relative_to(tmp_path / "out") for path in result.files)


def xacro(body):
    return f'<robot name="x" xmlns:xacro="http://www.ros.org/wiki/xacro">{body}</robot>'


def test_xacro_with_macros_arguments_includes_and_packages(tmp_path):
    bar = link("${name}") + joint(
        "${name}_joint", "${parent}", "${name}", "${size['bar'] * cos(radians(60))} 0 0"
    )
    save(
        tmp_path, xacro(f'<xacro:macro name="bar" params="name parent">{bar}</xacro:macro>'), "kit/bar.xacro"
    )
    save(tmp_path, "bar: 0.4", "kit/sizes.yaml")
    text = xacro("""<xacro:arg name="second" default="false"/>
      <xacro:include filename="$(find kit)/bar.xacro"/>
      <xacro:property name="size" value="${xacro.load_yaml('kit/sizes.yaml')}"/>
      <link name="base"/><xacro:bar name="a" parent="base"/>
      <xacro:if value="$(arg second)"><xacro:bar name="b" parent="a"/></xacro:if>""")
    mechanism = imported(tmp_path, text, "arm.urdf.xacro", set={"second": "true"}).mechanism
    np.testing.assert_allclose(mechanism.points["b_joint"], [0.4, 0, 0])


@pytest.mark.parametrize("wrapper", ["${%s}", "$(eval %s)"])
def test_xacro_cannot_run_code(tmp_path, wrapper):
    code = f"__import__('pathlib').Path('{tmp_path}/ran').touch()"
    with refused("xacro cannot expand"):
        imported(tmp_path, xacro(f'<link name="{wrapper % code}"/>'), "bad.xacro")
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    "expression",
    [
        "().__class__",
        "'{0.real}'.format(1)",
        "(x for x in [1]).gi_frame",
        "lambda: 1",
        "f'{1}'",
        "open('a')",
        "f.func",
    ],
)
def test_xacro_expressions_cannot_reach_the_interpreter(expression):
    with pytest.raises((ValueError, NameError)):
        evaluate(expression, {"f": abs})


def test_xacro_that_never_ends_is_stopped(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "XACRO_SECONDS", 1)
    with refused("more than 1 s"):
        imported(tmp_path, xacro('<link name="${9**9**9}"/>'), "bad.xacro")


def test_xacro_refuses_entities_too(tmp_path):
    with refused("bad.xacro"):
        imported(tmp_path, f'<!DOCTYPE r [<!ENTITY e0 "ha">{LAUGHS}]>' + xacro("&e12;"), "bad.xacro")


def test_the_command(tmp_path):
    text = four_bar(frame("a", "coupler", "0.12 0 0"), frame("b", "rocker", "0.08 0 0"))
    command = ["import", str(save(tmp_path, text, "plain.urdf")), "--out", str(tmp_path / "out")]
    done = invoke(*command, "--join", "a,b,revolute", "--drive", "C", "--json")
    summary = json.loads(done.stdout)
    assert (done.exit_code, summary["ok"], summary["loops"], summary["drives"]) == (0, True, 1, ["C"])
    assert summary == json.loads((tmp_path / "out/summary.json").read_text())
    assert "# Assumed: the zero pose is open" in (tmp_path / "out/mechanism.yaml").read_text("utf-8")
    assert invoke(*command, "--join", "a").exit_code == 2


def chain(count, kind):
    parents = ["base", *(f"l{k}" for k in range(count))]
    return robot(
        *(link(f"l{k}") + joint(f"j{k}", parents[k], f"l{k}", "0.05 0 0", kind=kind) for k in range(count))
    )


@pytest.mark.parametrize(("count", "kind"), [(129, "continuous"), (43, "spherical")])
def test_more_links_than_pybullet_holds_are_refused_with_a_way_out(tmp_path, count, kind):
    """In PyBullet a ball is three pins, so both have 130 links with the ground."""
    assert any("--engine exact" in note for note in imported(tmp_path, chain(count, kind)).notes)
    done = invoke("run", str(tmp_path / "out/mechanism.yaml"), "--out", str(tmp_path / "run"))
    assert done.exit_code == 2
    assert all(words in done.stderr for words in ("128", "130", "--engine exact"))
    assert not (tmp_path / "run").exists()


def test_the_exact_engine_runs_what_pybullet_cannot_hold(tmp_path):
    study = {
        "mechanism": imported(tmp_path, chain(43, "spherical")).mechanism,
        "duration": 0.01,
        "sample": 0.005,
    }
    run = linkwork.run(study, engine="exact")
    assert run.ok
    # The far end of a level chain begins by falling freely.
    assert run.trajectory.position["j42"][-1, 2] == pytest.approx(-9.81 * 0.01**2 / 2, rel=1e-3)


def test_xacro_still_has_the_private_parts_that_its_worker_replaces():
    library = pytest.importorskip("xacro")
    arguments = pytest.importorskip("xacro.substitution_args")
    assert callable(library.safe_eval) and "python" in library._global_symbols
    assert callable(arguments._eval_find) and "find" in arguments._eval_dict
