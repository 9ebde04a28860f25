"""Seeded random mixes of machine elements: their energy, MuJoCo's answer, and their files written back."""

import numpy as np
import pytest
import yaml

import linkwork
from linkwork._formats.mechanism.writer import mechanism_content
from linkwork._formats.study.content import study_content
from support.elements import passed

FREEDOMS = {
    "revolute": [""],
    "prismatic": [""],
    "screw": [""],
    "cylindrical": [".slide", ".turn"],
    "universal": [".1", ".2"],
    "slot": [".slide", ".turn"],
}


def mix(seed, only_mujocos):
    """A study of a spatial chain of four random joints, with something of every kind on it."""
    random = np.random.default_rng(seed)

    def uniform(*bounds):
        return np.round(random.uniform(*bounds), 4).tolist()

    places = np.cumsum(random.uniform(-0.2, 0.2, (5, 3)), axis=0).round(3).tolist()
    points = {f"P{k}": place for k, place in enumerate(places)} | {"G": uniform(0.3, 0.5, 3)}
    links, joints, freedoms = {"ground": {"points": ["G"]}}, {}, []
    for k, kind in enumerate(random.choice(list(FREEDOMS), 4).tolist()):
        axis, other = np.linalg.qr(random.normal(size=(3, 3)))[0].T[:2].tolist()
        own = {
            "universal": {"axes": [axis, other]},
            "slot": {"axis": axis, "normal": other},
            "screw": {"axis": axis, "lead": uniform(0.1, 0.4)},
        }.get(kind, {"axis": axis})
        joints[f"j{k}"] = {"type": kind, "links": [list(links)[-1], f"l{k}"], "at": f"P{k}", **own}
        links[f"l{k}"] = {"points": [f"P{k + 1}"], "mass": uniform(0.5, 2), "inertia": uniform(0.01, 0.02, 3)}
        freedoms += [f"j{k}{suffix}" for suffix in FREEDOMS[kind]]
    for name in freedoms:
        given = {"stiffness": uniform(5, 60), "rest": uniform(-0.2, 0.2)} if random.random() < 0.7 else {}
        given |= {"armature": uniform(0, 0.05), "damping": uniform(0, 0.1)}
        joints[name] = joints.get(name, {}) | given
    tied = random.permutation(freedoms).tolist()
    couplings = {"sum": {"type": "linear", "joints": {x: uniform(0.3, 1) for x in tied[: 2 + seed % 2]}}}
    springs = {
        "rope": {"between": ["G", "P2", "P4"], "stiffness": uniform(50, 300), "acts": "tension"},
        "bumper": {"between": ["G", "P3"], "stiffness": uniform(50, 300), "acts": "compression"},
    }
    loads = [{"joint": tied[0], "effort": f"2 * sin(9 * t) - 0.3 * qd({tied[1]}) + q({tied[2]})"}]
    if not only_mujocos:
        law = ["0.3 * sin(2 * x)", {"x": [-9, -1, 0, 1, 9], "y": [-3, -0.5, 0, 0.4, 2]}][seed % 2]
        couplings["law"] = {"type": "function", "joints": [tied[0], tied[-1]], "move": law}
        joints[tied[1]]["friction"] = 0.05
        pulse = {"x": [0, 0.1, 0.2, 1], "y": [0, 3, -1, 0]}
        loads += [
            {"point": "P4", "force": [1, pulse, "cos(5 * t)"], "frame": "l2"},
            {"link": "l1", "moment": ["t", 0.1, 0]},
        ]
    mechanism = {"name": "mix", "points": points, "links": links, "joints": joints, "pins": False}
    mechanism |= {"couplings": couplings, "springs": springs}
    return {"mechanism": mechanism, "duration": 0.4, "loads": loads}, tied


def exported_name(freedom, mechanism):
    """An export numbers a joint's freedoms, slides first."""
    if mechanism["joints"][freedom].get("type") == "screw":
        return f"{freedom}.2"
    return freedom.replace(".slide", ".1").replace(".turn", ".2")


@pytest.mark.parametrize("seed", range(4))
def test_energy_is_balanced(seed):
    study, _ = mix(seed, only_mujocos=False)
    result = passed(engine="exact", **study)
    assert np.ptp(result.trajectory.position["P4"], axis=0).max() > 0.01
    assert result.figures["energy_error"]["exact"] < 1e-5


@pytest.mark.parametrize("seed", range(4, 8))
def test_mujoco_agrees(seed, tmp_path):
    mujoco = pytest.importorskip("mujoco")
    study, tied = mix(seed, only_mujocos=True)
    ours = passed(engine="exact", **study).trajectory
    linkwork.build(study["mechanism"], format="mjcf", out=tmp_path)
    model = mujoco.MjModel.from_xml_path(str(tmp_path / "mix.xml"))
    data = mujoco.MjData(model)
    pushed, fast, far = (data.joint(exported_name(name, study["mechanism"])) for name in tied[:3])
    for _ in range(round(0.4 / model.opt.timestep)):
        middle = data.time + model.opt.timestep / 2
        pushed.qfrc_applied = 2 * np.sin(9 * middle) - 0.3 * fast.qvel + far.qpos
        mujoco.mj_step(model, data)
    mujoco.mj_forward(model, data)
    assert data.site("P4").xpos == pytest.approx(ours.position["P4"][-1], abs=2e-5)


@pytest.mark.parametrize("seed", range(2))
def test_pybullet_agrees(seed):
    assert passed(engine="pybullet", **mix(seed, only_mujocos=False)[0]).figures["max_dynamic_error"] > 0


@pytest.mark.parametrize(
    "target",
    [
        *(mix(seed, only_mujocos=False)[0] for seed in range(2)),
        *("scotch_yoke", "cam_follower", "planetary", "corexy_circle", "screw_lift_raise"),
        *("engine_piston", "lamp_arm", "double_wishbone_bump", "delta_3rrs_pointing"),
    ],
    ids=lambda target: target if isinstance(target, str) else "mix",
)
def test_a_study_that_is_written_back_runs_the_same(target, tmp_path):
    study = linkwork.load_study(target)
    (tmp_path / "again.yaml").write_text(
        yaml.safe_dump(study_content(study, mechanism_content(study.mechanism)), sort_keys=False)
    )
    first, second = (linkwork.run(each, engine="exact") for each in (study, tmp_path / "again.yaml"))
    assert first.ok
    for name, rows in first.forces.force.items():
        np.testing.assert_allclose(second.forces.force[name], rows, atol=1e-5 * (1 + np.abs(rows).max()))
    for name, rows in first.trajectory.q.items():
        np.testing.assert_allclose(second.trajectory.q[name], rows, atol=1e-7)
