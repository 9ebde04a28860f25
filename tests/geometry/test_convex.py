"""Convex pieces follow slots and holes, and where they cannot, the run says by how much."""

import numpy as np
import pytest
import shapely
import trimesh

import linkwork
from support.stacks import post, rotor


def holed_plate(folder, tilt=0.0, hole=10.0):
    """Round the point (80, 0), with a round hole there."""
    outline = shapely.box(-10, -20, 110, 20) - shapely.Point(80, 0).buffer(hole, quad_segs=16)
    plate = trimesh.creation.extrude_polygon(outline, 6, engine="manifold")
    plate.vertices[:, 2] += tilt * plate.vertices[:, 0]
    plate.export(folder / "plate.stl")
    return rotor(link={"mesh": str(folder / "plate.stl")}, obstacles={"peg": post(80, 0, hole - 0.2)})


def dropped(file):
    return linkwork.run({"mechanism": file, "duration": 0.1, "collision": {"contact": True}})


def test_a_peg_has_its_true_play_in_a_hole(tmp_path):
    result = dropped(holed_plate(tmp_path))
    assert result.trajectory.position["T"][-1, 1] == pytest.approx(-0.2e-3 * 100 / 80, abs=4e-5)
    assert result.ok and not result.warnings and not any("early" in note for note in result.notes)


def test_a_part_that_is_no_prism_is_cut_along_its_own_faces(tmp_path):
    bounds = [[-10, -20, 0], [65, 20, 6]], [[60, -20, 0], [110, -4.2, 6]], [[60, 4.2, 0], [110, 20, 6]]
    fork = trimesh.boolean.union([trimesh.creation.box(bounds=box) for box in bounds])
    fork.apply_transform(trimesh.transformations.rotation_matrix(0.5, [0, 0, 1]))
    fork.vertices[:, 2] += 0.01 * fork.vertices[:, 0]
    fork.export(tmp_path / "fork.stl")
    peg = post(90, np.degrees(0.5), 4)
    result = dropped(rotor(link={"mesh": str(tmp_path / "fork.stl")}, obstacles={"peg": peg}))
    assert result.trajectory.q["O"][-1] == pytest.approx(-0.2 / 90, abs=0.04 / 90) and not result.warnings


def test_a_thin_wall_is_kept_and_its_false_contact_is_named_with_its_true_depth(tmp_path):
    """A blade 0.6 mm thick is grown to 2 mm and a little."""
    outline = shapely.box(-10, -10, 20, 10) | shapely.box(0, -0.3, 110, 0.3)
    trimesh.creation.extrude_polygon(outline, 6, engine="manifold").export(tmp_path / "blade.stl")
    result = dropped(rotor(link={"mesh": str(tmp_path / "blade.stl")}, obstacles={"peg": post(80, -5, 5)}))
    stood_off = 80 * np.sin(result.trajectory.q["O"][-1] + np.radians(5)) - 5.3  # [mm]
    (note,) = (note for note in result.notes if "touch early" in note)
    assert 0.7 < stood_off < 1.0 and float(note.split()[-2]) == pytest.approx(stood_off, abs=0.03)
    assert "not their own" in result.warnings[0] and f"{stood_off:.1f}"[:2] in result.warnings[0]
