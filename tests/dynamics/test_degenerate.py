"""Where an equation loses rank: change points, redundant drives, and motions that move no mass."""

import numpy as np
import pytest

import linkwork
from linkwork._codegen.tracing import compiled
from linkwork._kinematics.sparse import PivotedCholesky
from support import spatial
from support.files import refused
from support.machines import block, four_bar, rotor


@pytest.mark.parametrize("miss", [0, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 3e-3, 6e-3, 1e-2])
def test_a_parallelogram_needs_a_pendulums_effort_at_and_near_its_change_points(miss):
    mechanism = four_bar(crank=0.04, coupler=0.1, rocker=0.04, gravity=[0, -10])
    for name in ("crank", "coupler", "rocker"):
        mechanism["links"][name] |= {"mass": 0.2, "com": [mechanism["links"][name]["length"] / 2, 0]}
    speed = 2 * np.pi + 4 * miss  # so that a row falls that far from the flat pose
    result = linkwork.kinematics({"mechanism": mechanism, "duration": 1, "motion": {"O": f"{speed} * t"}})
    expected = -10 * 0.2 * 0.08 * np.sin(speed * result.trajectory.t)
    np.testing.assert_allclose(result.forces.effort["O"], expected, atol=1e-7)
    np.testing.assert_allclose(result.trajectory.qdd["C"], 0, atol=1e-6)


def test_a_redundant_drive_takes_over_where_the_others_lose_their_grip():
    links = {name: {"points": list(name), "mass": 0.02} for name in ("OA", "AP", "BP", "CB")}
    mechanism = {
        "gravity": [0, 0],
        "points": {"O": [0, 0], "C": [0.1, 0], "A": [-0.02, 0.05], "B": [0.12, 0.05], "P": [0.05, 0.07]},
        "links": {"ground": {"points": ["O", "C"]}, **links},
        "drives": ["O", "C", "A"],
    }
    # P comes within a millimetre of the line AB.
    target = {"point": "P", "position": ["0.05", "0.06 + 0.01 * cos(12 * t)"]}
    study = {"mechanism": mechanism, "duration": 0.5, "target": target}
    study |= {"controller": {"type": "task_pd"}, "loads": [{"point": "P", "force": [0, -0.01]}]}
    result = linkwork.run(study, engine="exact")
    assert result.ok and result.figures["peak_effort"] < 0.02
    assert result.figures["drives"]["A"]["peak_effort"] > 0


def solved(matrix, right):
    return (PivotedCholesky(matrix, 1e-11).solve(right),)


def test_pivoted_cholesky_solves_singular_systems_without_large_answers():
    rng = np.random.default_rng(0)
    roots = rng.normal(size=(50, 4, 2)) * [[1e-5], [1], [1], [1]]
    matrices = roots @ roots.mT
    right = (matrices @ rng.normal(size=(50, 4, 1)))[:, :, 0]
    (x,) = compiled(solved, matrix=(4, 4), right=4)(matrices, right)
    np.testing.assert_allclose((matrices @ x[:, :, None])[:, :, 0], right, atol=1e-12)
    assert not x[:, 0].any()


def test_a_load_on_a_link_without_mass_is_refused():
    mechanism = rotor()
    mechanism["points"]["Q"] = [0.2, 0]
    mechanism["links"]["tip"] = {"points": ["P", "Q"], "mass": 0}
    with refused("'P'", "moves no mass"):
        linkwork.run({"mechanism": mechanism, "duration": 1, "loads": [{"joint": "P", "effort": 0.1}]})


def test_friction_on_a_spin_without_inertia_is_refused():
    mechanism = spatial.rssr()
    mechanism["links"]["rod"] |= {"mass": 0.05, "inertia": [0, 7e-5, 7e-5], "com": [65, 0, 0]}
    next(each for each in mechanism["joints"].values() if each.get("type") == "spherical")["friction"] = 1e-3
    with refused("friction", "its own axis"):
        linkwork.run(mechanism, engine="exact")


def test_dampers_in_series_through_a_link_without_mass_are_refused_and_right_with_some():
    mechanism = block(springs={"d": {"between": ["W", "Q"], "stiffness": 0, "damping": 5}})
    mechanism["points"]["Q"] = [-0.5, 0]
    mechanism["links"]["middle"] = {"points": ["Q"], "mass": 0}
    mechanism["joints"]["y"] = mechanism["joints"]["x"] | {
        "links": ["block", "middle"],
        "at": "Q",
        "damping": 5,
    }
    study = {"mechanism": mechanism, "duration": 1, "initial": {"x": {"speed": 1}}}
    with refused("damper", "'y'", "moves no mass"):
        linkwork.run(study, engine="exact")
    mechanism["links"]["middle"]["mass"] = 1e-6
    end = linkwork.run(study, engine="exact").trajectory.q["x"][-1]
    assert end == pytest.approx(0.8 * (1 - np.exp(-1.25)), abs=1e-5)


@pytest.mark.parametrize(("joint", "cause"), [({"damping": 1}, "damper"), ({"limits": [-0.2, 0.2]}, "stop")])
def test_a_link_without_mass_may_ride_along_but_not_run_into_anything(joint, cause):
    mechanism = rotor()
    mechanism["points"]["Q"] = [0.2, 0]
    mechanism["links"]["tip"] = {"points": ["P", "Q"], "mass": 0}
    mechanism["joints"]["P"] = joint
    study = {"mechanism": mechanism, "duration": 1}
    assert linkwork.run(study | {"initial": {"O": {"speed": 1}}}, engine="exact").ok
    with refused(cause, "'P'"):
        linkwork.run(study | {"initial": {"P": {"speed": 1}}}, engine="exact")


def test_a_damper_at_one_ball_of_a_slender_rod_acts_as_with_a_little_inertia():
    def end(inertia):
        mechanism = spatial.rssr() | {"drives": []}
        mechanism["links"]["rod"] |= {"mass": 0.05, "inertia": [inertia, 7e-5, 7e-5], "com": [65, 0, 0]}
        ball = next(each for each in mechanism["joints"].values() if each.get("type") == "spherical")
        ball["damping"] = 1e-4
        crank = next(iter(spatial.rssr()["drives"]))
        study = {"mechanism": mechanism, "duration": 0.3, "initial": {crank: {"speed": 5}}}
        return linkwork.run(study, engine="exact").trajectory.q[crank][-1]

    assert end(0) == pytest.approx(end(1e-11), abs=1e-6)


def test_a_stop_behind_a_link_without_mass_is_refused_and_holds_nothing_with_some():
    mechanism = block(gravity=(1, 0, 0))
    mechanism["points"]["Q"] = [-0.5, 0]
    mechanism["links"]["middle"] = {"points": ["Q"], "mass": 0}
    slide = mechanism["joints"]["x"]
    mechanism["joints"] = {
        "y": slide | {"links": ["ground", "middle"], "at": "Q", "limits": [-0.1, 0.1]},
        "x": slide | {"links": ["middle", "block"]},
    }
    study = {"mechanism": mechanism, "duration": 1}
    with refused("stop", "'y'", "moves no mass"):
        linkwork.run(study, engine="exact")
    mechanism["links"]["middle"]["mass"] = 1e-4
    assert linkwork.run(study, engine="exact").trajectory.position["P"][-1, 0] == pytest.approx(0.5)


@pytest.mark.parametrize(("crank", "noted"), [(40, True), ("40 mm", False)])
def test_an_inertia_from_bare_millimetres_is_noted(crank, noted):
    mechanism = four_bar() | {"parameters": {"r": crank}}
    mechanism["links"]["crank"] |= {"mass": 0.2, "inertia": "0.2 * r^2" if noted else "200 g * r^2"}
    assert any("inertia of 320 kg m²" in note for note in linkwork.load(mechanism).notes) == noted


def test_a_drive_in_a_rigid_part_is_refused():
    truss = {
        "points": {"O": [0, 0], "C": [0.1, 0], "A": [0.05, 0.05], "P": [0.05, 0.1]},
        "links": {
            x: {"points": list(ends)} for x, ends in {"ground": "OC", "a": "OA", "b": "AC", "c": "AP"}.items()
        },
        "drives": ["O"],
    }
    with refused("O is in a part that is rigid"):
        linkwork.kinematics(truss)
