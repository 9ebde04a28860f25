import csv
import json
from xml.etree import ElementTree

import numpy as np
import pytest

import linkwork
from support.files import refused
from support.machines import four_bar, rotor, spin


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("run")
    return linkwork.run("class_v", out=folder), folder


def columns(path):
    with path.open(newline="") as file:
        names, *rows = csv.reader(file)
    return dict(zip(names, np.array(rows, float).T, strict=True))


def test_the_files_hold_the_result(written):
    result, folder = written
    table, summary = columns(folder / "trajectory.csv"), json.loads((folder / "summary.json").read_text())
    np.testing.assert_allclose(table["t"], np.arange(201) * 0.01, atol=1e-12)
    for name, series in {
        "N.q": result.trajectory.q["N"],
        "L.qd": result.trajectory.qd["L"],
        "N.target": result.trajectory.target["N"],
        "N.effort": result.trajectory.effort["N"],
        "P1.vy": result.trajectory.velocity["P1"][:, 1],
        "P2.ax": result.trajectory.acceleration["P2"][:, 0],
    }.items():
        np.testing.assert_allclose(table[name], series, rtol=1e-14)
    assert np.abs(table["P1.z"]).max() < 1e-12  # reported points stay in the drawing's plane
    assert (summary["format"], summary["ok"], summary["engine"]) == (1, True, "pybullet")
    assert summary["peak_effort"] >= np.abs(table["N.effort"]).max()
    assert {"report.html", "forces.csv", "class_v.urdf", "meshes"} <= {path.name for path in folder.iterdir()}


def test_pybullets_rates_are_near_the_exact_ones(written):
    mine, exact = written[0].trajectory, linkwork.run("class_v", engine="exact").trajectory
    for kind in ("qd", "velocity", "acceleration"):
        for name, series in getattr(exact, kind).items():
            if kind == "acceleration" and name not in ("P1", "P2"):
                continue  # the light crank's acceleration changes by some percent within one held effort
            # First-order differences over one step; the first row has the gap's own start in it.
            np.testing.assert_allclose(
                getattr(mine, kind)[name][1:], series[1:], atol=0.02 * np.abs(series).max() + 1e-9
            )


@pytest.mark.parametrize(
    "pin", ["joint[@name='M']/origin", "joint[@name='H']/origin", "loop/successor/origin"]
)
def test_a_pin_moved_by_half_a_millimetre_is_caught(written, pin):
    folder = written[1]
    tree = ElementTree.parse(folder / "class_v.urdf")
    origin = tree.find(pin)
    origin.set("xyz", " ".join(map(str, np.array(origin.get("xyz").split(), float) + np.array([5e-4, 0, 0]))))
    tree.write(folder / "moved.urdf")
    result = linkwork.run("class_v", urdf=folder / "moved.urdf", set={"duration": 0.5, "step": 2.5e-4})
    assert not result.ok
    assert result.figures["max_kinematic_error"] > 2e-4


def test_a_wrong_urdf_is_not_blamed_on_the_step(written):
    folder = written[1]
    tree = ElementTree.parse(folder / "class_v.urdf")
    tree.find("joint[@name='N']/origin").set("xyz", "-0.088 -0.117 0")
    tree.write(folder / "moved.urdf")
    result = linkwork.run("class_v", urdf=folder / "moved.urdf")
    assert result.figures["settings"]["refinements"] == 0
    assert any("does not match" in note for note in result.notes)


def test_the_unedited_urdf_gives_the_same_run(written):
    again = linkwork.run("class_v", urdf=written[1] / "class_v.urdf")
    assert again.summary["checks"] == written[0].summary["checks"]


def test_the_step_is_refined_until_a_studys_tolerance_holds():
    loose = linkwork.run("four_bar_cycle")
    tolerance = loose.figures["max_kinematic_error"] / 5
    tight = linkwork.run("four_bar_cycle", set={"tolerances.kinematic_error": f"{tolerance} m"})
    assert tight.ok and tight.figures["max_kinematic_error"] <= tolerance
    assert tight.figures["settings"]["refinements"] == 1


def test_a_pinned_step_is_not_refined_and_may_fail():
    result = linkwork.run("four_bar_cycle", set={"step": 0.005, "controller.rate": 200})
    assert not result.ok and result.figures["settings"]["step"] == 0.005
    assert result.figures["max_loop_gap"] > 1e-6


def test_tracking_fails_only_against_a_tolerance_that_the_study_sets():
    study = {
        "mechanism": four_bar(),
        "duration": 1,
        "motion": spin(),
        "controller": {"kp": 0.05, "kd": 0.001},
    }
    assert linkwork.run(study).ok
    strict = linkwork.run({**study, "tolerances": {"tracking_error": "1 deg"}})
    assert [check.name for check in strict.checks if not check.passed] == ["tracking error"]


def test_output_times_need_not_fall_on_steps():
    study = {"mechanism": four_bar(), "duration": 0.5, "sample": 0.0123457, "motion": spin(ramp=0.1)}
    result, exact = linkwork.run(study), linkwork.run(study, engine="exact")
    assert result.ok and result.trajectory.t[-1] == 0.5
    np.testing.assert_allclose(result.trajectory.position["B"], exact.trajectory.position["B"], atol=1e-5)


@pytest.mark.parametrize("engine", ["pybullet", "exact"])
def test_a_lock_up_is_run_up_to_and_reported(engine, tmp_path):
    study = {"mechanism": four_bar(0.07, 0.08, 0.06), "duration": 1, "motion": spin(speed=1.0, ramp=0.1)}
    result = linkwork.run(study, engine=engine, out=tmp_path)
    assert "locks up" in result.failures[0] and all(check.passed for check in result.checks)
    assert 0.2 < columns(tmp_path / "trajectory.csv")["t"][-1] < 0.4


@pytest.mark.parametrize("engine", ["pybullet", "exact"])
def test_a_diverging_run_stops_says_when_and_keeps_finite_rows(engine, tmp_path):
    study = {"mechanism": rotor(), "duration": 5, "motion": spin()}
    result = linkwork.run(study, engine=engine, out=tmp_path, controller=lambda now: 0.1 + 0.1 * now.qd)
    # The speed is e^(10 t) − 1, and counts as diverged at 5000 rad/s.
    assert not result.ok and "diverged at t = 0.85" in result.failures[0]
    table = columns(tmp_path / "trajectory.csv")
    assert len(table["t"]) == 86 and np.isfinite(list(table.values())).all()


@pytest.mark.parametrize("engine", ["pybullet", "exact"])
def test_a_python_controller_does_what_the_same_written_one_does(engine):
    study = {
        "mechanism": four_bar(drives={"O": {"max_effort": 0.03, "encoder_resolution": 1e-4}}),
        "duration": 0.5,
        "motion": spin(),
        "controller": {"kp": 0.3, "kd": 0.004, "rate": 500, "delay": 0.001},
    }

    def pd(now):
        return 0.3 * (now.target - now.q) + 0.004 * (now.target_speed - now.qd)

    written, own = linkwork.run(study, engine=engine), linkwork.run(study, engine=engine, controller=pd)
    np.testing.assert_allclose(own.trajectory.effort["O"], written.trajectory.effort["O"], atol=1e-12)
    assert own.figures["peak_effort"] == written.figures["peak_effort"] == 0.03


@pytest.mark.parametrize(
    ("efforts", "words"), [([1, 2], "one effort for each"), (np.nan, "not finite"), ("x", "gave 'x'")]
)
def test_a_python_controllers_mistake_is_named(efforts, words):
    with refused(words, "t = 0"):
        linkwork.run("four_bar", controller=lambda now: efforts)


def test_a_motion_from_a_table_starts_where_the_table_does(tmp_path):
    t = np.linspace(0, 1, 21)
    np.savetxt(
        tmp_path / "path.csv", np.column_stack([t, 1 + 3 * t**2]), delimiter=",", header="t,O", comments=""
    )
    study = {
        "mechanism": four_bar(),
        "duration": 1,
        "motion": {"O": {"type": "table", "file": str(tmp_path / "path.csv")}},
    }
    result = linkwork.run(study)
    assert result.ok
    np.testing.assert_allclose(result.trajectory.q["O"], 1 + 3 * result.trajectory.t**2, atol=1e-3)


def test_progress_is_reported_in_order():
    seen = []
    linkwork.run("four_bar", progress=lambda stage, share: seen.append((stage.split(",")[0], share)))
    shares = [share for stage, share in seen if stage == "PyBullet"]
    assert shares == sorted(shares) and shares[0] == 0 and 0.9 < shares[-1] <= 1


def test_options_that_cannot_apply_are_refused():
    with refused("no engine 'mujoco'"):
        linkwork.run("four_bar", engine="mujoco")
    with refused("--gui is for PyBullet"):
        linkwork.run("four_bar", engine="exact", gui=True)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [({"joints.O.damping": 1e5}, "joint damping"), ({"tolerances.loop_gap": "1e-16 m"}, "loop gap")],
)
def test_a_run_that_would_take_hours_in_pybullet_is_refused_with_the_cause(changes, cause):
    with refused(cause, "--engine exact"):
        linkwork.run("four_bar_cycle", set=changes)
