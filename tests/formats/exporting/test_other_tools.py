"""Our files in the tools that they are for."""

from dataclasses import replace

import mujoco
import numpy as np
import pinocchio
import pytest
import yourdfpy

import linkwork
from linkwork._dynamics.inertials import total_mass
from linkwork._formats.urdf.layout import lay_out
from linkwork._model.study import Controller, Initial
from linkwork._planning.command import Command
from support.foreign import free_joints, moved
from support.sdformat import check_sdf


def bent(mechanism):
    """A pose away from the assembled one."""
    own = {name: mechanism.coordinates[name] for name in free_joints(mechanism)}
    return moved(mechanism, **{name: [x.value + (0.005 if x.slides else 0.1)] for name, x in own.items()})


def test_yourdfpy_loads_the_urdf_and_places_its_links(built, name):
    mechanism, path = built(name, "urdf")
    robot = yourdfpy.URDF.load(str(path))
    assert robot.validate()
    assert len(robot.scene.geometry) == len(mechanism.links)
    for joint in robot.robot.joints:
        if joint.name in mechanism.joints:
            place = robot.get_transform(joint.child)[:3, 3]
            np.testing.assert_allclose(
                place, mechanism.points[mechanism.joints[joint.name].point], atol=1e-14
            )


def test_pinocchio_loads_the_urdf_and_moves_it_as_we_do(built, name):
    mechanism, path = built(name, "urdf")
    model, _, visual = pinocchio.buildModelsFromUrdf(str(path), package_dirs=[str(path.parent)])
    assert len(visual.geometryObjects) == len(mechanism.links)
    # Helper links add a billionth each.
    assert pinocchio.computeTotalMass(model) == pytest.approx(total_mass(mechanism), rel=1e-7)
    pose, data, step = bent(mechanism), model.createData(), np.zeros(model.nv)
    placed, owners = {0: None}, mechanism.owners
    known = {
        part: mechanism.coordinates[name]
        for name, part in lay_out(mechanism).urdf_joints.items()
        if owners[name].freedoms == 1 or owners[name].is_loose
    }
    for index, part in enumerate(model.names):
        if (joint := known.get(part)) and model.parents[index] in placed:
            step[model.joints[index].idx_v] = pose.q[joint.name][0] - joint.value
            placed[index] = joint
    pinocchio.forwardKinematics(model, data, pinocchio.integrate(model, pinocchio.neutral(model), step))
    assert len(placed) > 1
    for index, joint in placed.items():
        if joint and not joint.slides:
            np.testing.assert_allclose(data.oMi[index].translation, pose.position[joint.point][0], atol=1e-12)


def test_sdformat_accepts_the_sdf(built, name):
    _, path = built(name, "sdf")
    text = path.read_text(encoding="utf-8")
    if name == "every_joint":  # its rack needs <mimic>, which is newer than Debian's parser
        assert 'version="1.11"' in text
        text = text[: text.index("<mimic")] + text[text.index("</mimic>") + 8 :]
        (path := path.with_stem("older")).write_text(text.replace('"1.11"', '"1.9"'), encoding="utf-8")
    assert check_sdf(path) == "Valid."


def test_the_sdformat_check_can_fail(built):
    _, path = built("four_bar", "sdf")
    text = path.read_text(encoding="utf-8").replace("<child>crank", "<child>nothing")
    (path := path.with_stem("broken")).write_text(text, encoding="utf-8")
    assert "nothing" in check_sdf(path)


def test_mujoco_loads_the_mjcf_with_its_loops_closed(built, name):
    mechanism, path = built(name, "mjcf")
    model = mujoco.MjModel.from_xml_path(str(path))
    mujoco.mj_forward(model, data := mujoco.MjData(model))
    assert model.body_mass.sum() == pytest.approx(total_mass(mechanism), rel=1e-7)
    assert [model.actuator(k).name for k in range(model.nu)] == list(mechanism.drives)
    for point, place in mechanism.points.items():
        np.testing.assert_allclose(data.site(point).xpos, place, atol=1e-14)


def farthest_apart(path, exact, control=None):
    """Between MuJoCo's sites and the exact engine's points, over the whole run [m]."""
    model = mujoco.MjModel.from_xml_path(str(path))
    data, worst = mujoco.MjData(model), 0.0
    for row, t in enumerate(exact.t):
        while data.time < t - 1e-9:
            if control:
                data.ctrl[:] = control(data)
            mujoco.mj_step(model, data, round(0.001 / model.opt.timestep))
        mujoco.mj_kinematics(model, data)
        worst = max(worst, *(np.linalg.norm(data.site(p).xpos - at[row]) for p, at in exact.position.items()))
    assert not any(warning.number for warning in data.warning)
    assert max(np.ptp(at, axis=0).max() for at in exact.position.values()) > 0.003  # or it would show nothing
    return worst


@pytest.mark.parametrize("name", ["class_v", "rcm_belt", "delta_3rrs", "every_joint", "limited_loop"])
def test_mujoco_follows_the_exact_engine_under_the_same_controller(built, name):
    """Each runs the same PD law at 1 kHz on its own state, through the default study."""
    mechanism, path = built(name, "mjcf")
    drives = {key: replace(drive, encoder_resolution=0.0) for key, drive in mechanism.drives.items()}
    study = replace(linkwork.load_study(replace(mechanism, drives=drives)), initial=Initial(), sample=0.01)
    study = replace(study, controller=Controller(rate=1000.0))
    exact = linkwork.run(study, engine="exact")
    kp, kd = (np.array(list(exact.figures["controller"][key].values())) for key in ("kp", "kd"))
    target, speed, _ = Command(study).drive_path(np.arange(0.0, study.duration, 0.001))

    def control(data):
        q, qd = np.array([(data.joint(drive).qpos[0], data.joint(drive).qvel[0]) for drive in drives]).T
        tick = round(data.time / 0.001)
        return kp * (target[tick] - q) + kd * (speed[tick] - qd)

    assert farthest_apart(path, exact.trajectory, control) < 1e-4  # what the manual promises


@pytest.mark.parametrize(("name", "seconds"), [("class_v", 2.0), ("rcm_belt", 0.08), ("delta_3rrs", 1.0)])
def test_mujoco_falls_as_the_exact_engine_does(built, name, seconds):
    """No controller hides a wrong mass here. The belt arm is stopped before it strikes its limits."""
    mechanism, path = built(name, "mjcf")
    study = linkwork.load_study({"mechanism": mechanism, "duration": seconds, "sample": 0.01})
    assert farthest_apart(path, linkwork.run(study, engine="exact").trajectory) < 1e-4
