"""Fits, mostly to the motion of a known mechanism, whose parameters must then be found again."""

import numpy as np
import pytest

import linkwork
from support import drawings
from support.files import refused, save

FOUND = 1e-7  # in the file's units; an exact target is met to the twelve digits that are written


def fit(mechanism, vary, **keys):
    return linkwork.synthesize({"design": "fit", "mechanism": mechanism, "vary": vary, "starts": 1, **keys})


def assert_found(result, values):
    assert result.ok, result.failures
    assert {name: result.mechanism.parameters[name] for name in values} == pytest.approx(values, abs=FOUND)


def path_of(mechanism, point, values, rows=slice(0, 200, 20)):
    return linkwork.kinematics(mechanism, set=values).trajectory.position[point][rows] * 1000


def test_a_path_with_no_timing():
    values = {"crank": 33, "coupler": 108, "rocker": 91}
    result = fit("four_bar", list(values), point="P", path=path_of("four_bar", "P", values)[::-1, :2])
    assert_found(result, values)
    assert result.figures["before"]["max_error"] > 0.01
    assert not result.notes  # its rough points were moved, and either way round is in order


def test_targets_out_of_order_are_pointed_out():
    result = fit("four_bar", ["crank"], point="P", path=path_of("four_bar", "P", {}, [0, 100, 50, 150]))
    assert "Order defect" in result.notes[0]


def test_class_v_from_its_own_trajectory_file(tmp_path):
    values = {"crank": 64, "tie": 131, "start": 80}
    linkwork.kinematics("class_v", set=values, out=tmp_path)
    result = fit("class_v", list(values), point="P2", file=tmp_path / "trajectory.csv")
    assert_found(result, values)
    assert " deg" in result.text.split("start:")[1].split("pivot_x")[0]  # it keeps its unit


def test_a_function_written_as_arithmetic():
    function = "50 * cos(x) + sqrt(170^2 - (50 * sin(x))^2) - 220"
    assert_found(
        fit("slider_crank", ["crank", "rod"], function=function, over=[0, 180]), {"crank": 50, "rod": 170}
    )
    shifted = fit("slider_crank", ["crank", "rod"], function=f"{function} + 7", over=[0, 180], relative=True)
    assert_found(shifted, {"crank": 50, "rod": 170})
    assert shifted.figures["offset"] == pytest.approx(-0.007)


@pytest.mark.parametrize(
    "table", ["0,0\n180,-90\n", "O [rad];slide [cm]\n0;0\n3,14159265359;-9\n", "slide,O\n0,0\n-90,180\n"]
)
def test_a_function_from_a_table(table, tmp_path):
    assert_found(fit("slider_crank", ["crank"], file=save(tmp_path, table, "f.csv")), {"crank": 45})


def sized(content, link, length):
    content["links"][link]["length"] = "size"
    return content | {"parameters": {"size": length}}


def test_two_drives():
    content = sized(drawings.five_bar(), "first", 90)
    seen = linkwork.kinematics(content, set={"size": 97}).trajectory
    at = {name: np.degrees(seen.q[name][::25]) for name in "OQ"}
    assert_found(fit(content, ["size"], point="P", path=1000 * seen.position["P"][::25], at=at), {"size": 97})
    with refused("several drives"):
        fit(content, ["size"], point="P", path=[[50, 110]])


def test_a_spatial_linkage_whose_drive_only_rocks():
    content = sized(drawings.rssr(), "rod", 116)
    seen = linkwork.kinematics(content, set={"size": 112}).trajectory
    function, at = (np.degrees(seen.q[name][10:50:8]) for name in "CO")
    assert_found(fit(content, ["size"], output="C", function=function, at=at), {"size": 112})


def test_a_random_start_rescues_a_crank_that_cannot_turn():
    path = path_of("four_bar", "P", {})
    keys = {"point": "P", "path": path, "parameters": {"crank": 66}, "full_turn": True, "starts": 2}
    assert_found(fit("four_bar", {"crank": [20, "7 cm"]}, **keys), {"crank": 40})


def test_the_crank_keeps_its_full_turn_unless_told_otherwise():
    keys = {"point": "A", "path": [[75, 0]], "at": [0], "tolerance": 1, "parameters": {"coupler": 90}}
    kept = fit("four_bar", {"crank": [20, 80]}, **keys)
    assert kept.figures["full_turn"]
    assert 60 < kept.mechanism.parameters["crank"] < 70  # Grashof's limit
    assert "should be at most 1 mm" in kept.failures[0]
    assert fit("four_bar", {"crank": [20, 80]}, **keys, full_turn=False).ok


def test_the_bundled_fits_meet_their_tolerances_and_run(tmp_path):
    for name in ("function", "path"):
        assert linkwork.synthesize(f"design_fit_{name}", set={"starts": 1}, out=tmp_path / name).ok
        assert linkwork.run(tmp_path / name / "mechanism.yaml").ok
    seen = linkwork.kinematics(tmp_path / "function" / "mechanism.yaml").trajectory
    crank, rocker = np.degrees(seen.q["O"]), np.degrees(seen.q["C"])
    assert np.ptp((rocker - crank / 2)[(crank >= 60) & (crank <= 150)]) < 2  # the tolerance, either way
    x, y, _ = linkwork.kinematics(tmp_path / "path" / "mechanism.yaml").trajectory.position["P"].T * 1000
    assert np.abs(y[(x > 40) & (x < 120) & (y < 170)] - 160).max() < 0.1


def test_a_mesh_is_still_found_from_the_new_file(tmp_path):
    import trimesh

    trimesh.creation.box((0.04, 0.01, 0.004)).export(tmp_path / "arm.stl")
    text = "design: fit\nmechanism: mine.yaml\nvary: [crank]\npoint: A\npath: [[0, 35]]\nstarts: 1\n"
    content = linkwork.new("mine", out=tmp_path).files[0].read_text("utf-8")
    save(
        tmp_path,
        content.replace("length: crank}", "length: crank, mesh: {file: arm.stl, units: m}}"),
        "mine.yaml",
    )
    linkwork.synthesize(save(tmp_path, text), out=tmp_path / "deep" / "er")
    mechanism = linkwork.load(tmp_path / "deep" / "er" / "mechanism.yaml")
    assert mechanism.links["crank"].meshes[0].path == (tmp_path / "arm.stl").resolve()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"vary": {"crank": [200, 300]}}, "makes a full turn"),
        ({"mechanism": "class_v", "vary": ["tie"], "output": "A"}, "A does not depend on tie"),
    ],
)
def test_an_impossible_fit_gets_its_reason(changes, words):
    with refused(words):
        linkwork.synthesize("design_fit_function", set=changes | {"starts": 1})
