import csv
import json

import numpy as np
import pytest
import trimesh

import linkwork
from support.closed_forms import four_bar_file
from support.commands import invoke
from support.stacks import MM, post, rotor, turning

ROUNDING = 1e-9

ARM = {
    "points": {"O": [0, 0], "E": [0.3, 0], "P": [0.3, 0.2]},
    "links": {"ground": {"points": ["O"]}, "upper": {"points": ["O", "E"]}, "fore": {"points": ["E", "P"]}},
    "joints": {"E": {"value": "pi / 2"}},
    "drives": ["O", "E"],
}
FIVE_BAR = {
    "points": {"O": [0, 0], "A": [-0.1, 0.2], "P": [0.1, 0.4], "B": [0.3, 0.2], "C": [0.2, 0]},
    "links": {
        name: {"points": list(ends)}
        for name, ends in {"ground": "OC", "a": "OA", "b": "AP", "c": "PB", "d": "BC"}.items()
    },
    "drives": ["O", "C"],
}


def test_a_two_link_arm_fills_a_ring_and_is_singular_on_its_rims():
    result = linkwork.workspace(ARM, samples=2000)
    radius = np.linalg.norm(result.position, axis=1)
    assert (result.point, result.figures["dimension"], len(radius)) == ("P", 2, 2000)
    assert [radius.min(), radius.max()] == pytest.approx([0.1, 0.5], abs=1e-3)  # by chance, of 2000 samples
    # The textbook Jacobian's smaller singular value.
    elbow = result.q["E"]
    jacobian = np.array([[-0.2 * np.sin(elbow)] * 2, [0.3 + 0.2 * np.cos(elbow), 0.2 * np.cos(elbow)]])
    least = np.linalg.svd(jacobian.transpose(2, 0, 1), compute_uv=False)[:, 1]
    np.testing.assert_allclose(result.measure, least / least.max(), atol=ROUNDING)


def test_a_five_bar_stays_on_its_mode_and_is_singular_where_it_locks():
    result = linkwork.workspace(FIVE_BAR, point="P", samples=600)
    a = (-0.1 + 0.2j) * np.exp(1j * result.q["O"])
    b = 0.2 + (0.1 + 0.2j) * np.exp(1j * result.q["C"])
    p = result.position @ [1, 1j, 0]
    opening = ((b - p) / (a - p)).imag  # the sine of the angle between the two rods
    assert opening.min() > -1e-4  # a lock-up is found to 1e-9 in the drives, so to its root in the rods
    assert result.measure[opening < 1e-3].max() < 0.02 < result.measure[opening > 0.9].mean()


def test_the_limits_of_a_joint_with_no_drive_count():
    limited = FIVE_BAR | {"joints": {"P": {"limits": [-0.3, 0.3]}}}
    result = linkwork.workspace(limited, point="P", samples=400)
    span = np.abs(
        0.2 + (0.1 + 0.2j) * np.exp(1j * result.q["C"]) - (-0.1 + 0.2j) * np.exp(1j * result.q["O"])
    )
    angle = 2 * np.arcsin(span / (2 * np.hypot(0.2, 0.2))) - np.pi / 2
    assert 0.29 < np.abs(angle).max() <= 0.3 + ROUNDING


def test_one_freedom_gives_a_curve_between_its_dead_points():
    result = linkwork.workspace(four_bar_file(1, 0.8, 0.9, 0.5, [0.85, 0.5]), point="B", samples=200)
    assert result.figures["dimension"] == 1
    diagonal = np.abs(1 - 0.8j * np.exp(1j * result.q["O"][[0, -1]]))
    assert diagonal == pytest.approx([0.4, 1.4], abs=1e-5)  # it stops 1e-6 rad short of each
    assert result.measure[[0, -1]].max() < 0.01


def test_a_slide_with_no_limits_is_noted():
    polar = ARM | {"joints": {"E": {"type": "prismatic", "axis": [1, 0, 0]}}}
    result = linkwork.workspace(polar, samples=200)
    assert any("Nothing stops 'E'" in note for note in result.notes)


@pytest.mark.parametrize(
    ("options", "words"),
    [({"point": "p"}, "Did you mean 'P'"), ({"point": "O"}, "does not move"), ({"samples": 0}, "0 samples")],
)
def test_bad_input(options, words):
    with pytest.raises(linkwork.InputError, match=words):
        linkwork.workspace(ARM, **{"samples": 20, **options})


def test_the_command_writes_data_and_a_picture(tmp_path):
    arguments = [
        "workspace",
        "tur10",
        "--point",
        "theta2",
        "--samples",
        "100",
        "--out",
        str(tmp_path),
        "--json",
    ]
    summary = json.loads(invoke(*arguments).stdout)
    assert (summary["ok"], summary["dimension"]) == (True, 2)
    rows = list(csv.DictReader((tmp_path / "workspace.csv").read_text().splitlines()))
    elbows = np.array([[float(row[axis]) for axis in "xyz"] for row in rows])
    np.testing.assert_allclose(np.linalg.norm(elbows - [0, 0, 0.6], axis=1), [0.5] * 100, atol=ROUNDING)
    assert "scatter3d" in (tmp_path / "report.html").read_text(encoding="utf-8").split("</main>")[0]


@pytest.mark.parametrize("margin", [0, 4])
def test_a_post_blocks_the_angles_at_which_the_arm_would_cover_it(margin):
    study = turning(rotor(obstacles={"peg": post(60, 90, radius=5)}), collision={"margin": margin})
    result = linkwork.workspace(study, samples=720)
    from_peg = np.abs(np.angle(np.exp(1j * (result.q["O"] - np.pi / 2))))
    free = from_peg > np.arcsin((10 + 5 + margin) / 60)
    np.testing.assert_array_equal(result.collision_free, free)
    assert result.ok and result.figures["collisions"] == [{"a": "arm", "b": "peg", "samples": (~free).sum()}]
    assert result.figures["collision_free"]["max"][1] == result.position[free, 1].max() < 0.1
    ignoring = linkwork.workspace(study | {"collision": {"ignore": [["arm", "peg"]]}}, samples=720)
    assert ignoring.collision_free.all()


def gantry(folder, **obstacle):
    """A 20 mm cube that slides 100 mm either way along x and y. The other parts are far above it."""
    trimesh.creation.box([20, 20, 20]).export(folder / "cube.stl")
    slide = {"type": "prismatic", "at": "P", "limits": [-100, 100]}
    aloft = [{"mesh": {"file": str(folder / "cube.stl"), "at": [0, 0, z]}} for z in (300, 400)]
    return {
        "units": MM,
        "points": {"P": [0, 0, 0], "T": [0, 0, 400]},
        "links": {
            "ground": {"points": ["T"], **aloft[1]},
            "beam": aloft[0],
            "head": {"points": ["P"], "mesh": str(folder / "cube.stl")},
        },
        "joints": {
            "X": {**slide, "links": ["ground", "beam"], "axis": [1, 0, 0]},
            "Y": {**slide, "links": ["beam", "head"], "axis": [0, 1, 0]},
        },
        "drives": ["X", "Y"],
        "obstacles": {"block": {"at": [50, 20, 0], **obstacle}},
    }


@pytest.mark.parametrize("margin", [0, 7])
@pytest.mark.parametrize(
    ("obstacle", "half", "radius"),
    [({"type": "box", "size": [70, 90, 60]}, [45, 55], 0), ({"type": "sphere", "radius": 30}, [10, 10], 30)],
)
def test_a_spatial_part_collides_where_it_meets_an_obstacle_or_is_inside_it(
    obstacle, half, radius, margin, tmp_path
):
    study = {"mechanism": gantry(tmp_path, **obstacle), "duration": 1, "collision": {"margin": margin}}
    result = linkwork.workspace(study, point="P", samples=1500)
    outside = np.maximum(np.abs(1000 * result.position[:, :2] - [50, 20]) - half, 0)
    free = np.linalg.norm(outside, axis=1) > radius + margin
    assert 0.5 < free.mean() < 0.95
    np.testing.assert_array_equal(result.collision_free, free)


def test_the_files_and_the_terminal_tell_the_free_part(tmp_path):
    done = invoke("workspace", "double_four_bar", "--samples", "300", "--out", str(tmp_path))
    rows = list(csv.DictReader((tmp_path / "workspace.csv").read_text().splitlines()))
    free = sum(row["collision_free"] == "1" for row in rows)
    summary = json.loads((tmp_path / "summary.json").read_text(encoding="utf-8"))
    assert 0 < free == summary["collision_free"]["samples"] < 300
    assert f"{free} of the 300 poses are free of collisions" in done.stdout
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "parts collide" in page and f"<td>{summary['collisions'][0]['b']}</td>" in page


def test_a_mechanism_that_always_collides_has_no_free_part(tmp_path):
    result = linkwork.workspace(rotor(obstacles={"hub": post(5, 0)}), samples=20, out=tmp_path)
    assert result.figures["collision_free"] == {"samples": 0, "min": None, "max": None}


def test_a_target_out_of_reach_does_not_stop_the_workspace():
    study = {"mechanism": ARM, "duration": 1, "target": {"point": "P", "position": [2, 0]}}
    result = linkwork.workspace(study, samples=50)
    assert len(result.position) == 50 and any("chosen for the whole range" in note for note in result.notes)
