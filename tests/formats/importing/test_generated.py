"""Seeded models that mix each format's features, against that format's own tool.

LINKWORK_SEEDS says how many of each kind are tried.
"""

import os

import mujoco
import numpy as np
import pinocchio
import pytest

import linkwork
from linkwork._dynamics.inertials import Inertial
from linkwork._kinematics.solver import Solver
from support.foreign import accelerations
from support.generated_models import Mjcf, Sdf, Urdf
from support.sdformat import build_resolver

seeds = pytest.mark.parametrize("seed", range(int(os.environ.get("LINKWORK_SEEDS", 3))))


@pytest.fixture(autouse=True)
def _keep_mujocos_log_out_of_the_project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def difference_from_mujoco(path, mechanism, seed):
    """In a random state, with every motor full on: the largest, as a share of the largest acceleration."""
    spec = mujoco.MjSpec.from_file(str(path))
    spec.compiler.fusestatic = False  # it should change nothing, but can change how the mass is shared out
    model, random = spec.compile(), np.random.default_rng(seed)
    data, joints = mujoco.MjData(model), mechanism.joints
    free = Solver(mechanism).independent(joints_of(model))
    # Equalities give way in proportion to these weights, and the difference shrinks with them.
    model.body_invweight0[:] *= 1e-5
    model.dof_invweight0[:] *= 1e-5
    model.tendon_invweight0[:] *= 1e-5
    data.ctrl[:] = 1e3
    mujoco.mj_forward(model, data)
    senses = {}  # the motors' own ranges are alike both ways, so only their senses are taken from MuJoCo
    for k in range(model.nu):
        index, on_tendon = model.actuator_trnid[k, 0], model.actuator_trntype[k] == mujoco.mjtTrn.mjTRN_TENDON
        name = (model.tendon if on_tendon else model.joint)(index).name
        senses[name] = np.sign(model.wrap_prm[model.tendon_adr[index]]) if on_tendon and name != "both" else 1
    efforts = {name: senses[name] * drive.max_effort for name, drive in mechanism.drives.items()}
    reach = 0.0 if model.neq else 0.5  # a random loop may lock close by
    q = {name: joints[name].value + random.uniform(-reach, reach) for name in free}
    # MuJoCo leaves a polynomial's curvature out of the acceleration, so those are compared at rest.
    moving = not any(coupling.law for coupling in mechanism.couplings.values())
    ours, q, v = accelerations(mechanism, q, {name: random.normal() * moving for name in free}, efforts)
    for name in joints_of(model):
        data.joint(name).qpos, data.joint(name).qvel = q[name], v[name]
    mujoco.mj_forward(model, data)
    return np.abs([ours[name] for name in joints_of(model)] - data.qacc).max() / np.abs(data.qacc).max()


def joints_of(model):
    return [model.joint(k).name for k in range(model.njnt)]


@seeds
def test_a_tree_accelerates_as_in_mujoco(tmp_path, seed):
    path = Mjcf(seed, tmp_path, balls=False).path
    result = linkwork.import_model(path, compare=False)
    assert not result.warnings
    difference = difference_from_mujoco(path, result.mechanism, seed)
    assert difference < 1e-6


@seeds
def test_loops_accelerate_as_in_mujoco_within_its_softness(tmp_path, seed):
    path = Mjcf(1000 + seed, tmp_path, loops=True, balls=False).path
    result = linkwork.import_model(path, compare=False)
    assert not result.warnings and result.figures["loops"] == 1
    difference = difference_from_mujoco(path, result.mechanism, seed)
    assert difference < 1e-4


@seeds
@pytest.mark.parametrize("loops", [False, True])
def test_the_imports_own_comparison_finds_no_difference(tmp_path, seed, loops):
    result = linkwork.import_model(Mjcf(2000 + seed, tmp_path, loops=loops).path)
    found = result.figures["mujoco"]
    assert not result.warnings
    assert max(found["acceleration"], found["mass"], found["position"]) < 1e-6


@seeds
def test_a_urdf_accelerates_as_in_pinocchio(tmp_path, seed):
    path, random = Urdf(seed, tmp_path).path, np.random.default_rng(seed)
    result, model = linkwork.import_model(path), pinocchio.buildModelFromUrdf(str(path))
    names, mechanism = list(model.names)[1:], result.mechanism
    q, v, efforts = random.uniform(-1, 1, (3, model.nv))
    pose = pinocchio.integrate(model, pinocchio.neutral(model), q)
    theirs = pinocchio.aba(model, model.createData(), pose, v, efforts - model.damping * v)
    ours = accelerations(mechanism, *(dict(zip(names, row, strict=True)) for row in (q, v, efforts)))[0]
    difference = np.abs([ours[name] for name in names] - theirs).max() / np.abs(theirs).max()
    assert difference < 1e-10 and not result.warnings
    for name, joint in zip(names, model.joints[1:], strict=True):
        drive, k, own = mechanism.drives[name], joint.idx_v, mechanism.joints[name]
        assert (drive.max_effort, drive.max_speed, own.friction) == pytest.approx(
            (model.effortLimit[k], model.velocityLimit[k], model.friction[k])
        )
        limits = model.lowerPositionLimit[joint.idx_q], model.upperPositionLimit[joint.idx_q]
        assert own.limits == (pytest.approx(limits) if joint.nq == 1 else None)


@pytest.fixture(scope="module")
def resolved(tmp_path_factory):
    return build_resolver(tmp_path_factory.mktemp("sdformat"))


@seeds
def test_masses_and_axes_lie_where_libsdformat_has_them(tmp_path, seed, resolved):
    path = Sdf(seed, tmp_path).path
    result, theirs = linkwork.import_model(path), resolved(path)
    mechanism = result.mechanism
    ours = {name: [*mechanism.points[x.point], *x.axes[0]] for name, x in mechanism.joints.items()}
    for link in mechanism.moving_links:
        mass, com, inertia = Inertial.of(link).moved(link.frame)
        ours[link.name] = [mass, *com, *inertia.flat]
    assert ours.keys() == theirs.keys() and not result.warnings
    difference = max(np.abs(ours[x] - theirs[x]).max() for x in ours)
    # libsdformat rounds the pose of a merged model to six digits.
    assert difference < (
        5e-5 if any("merge" in file.read_text() for file in tmp_path.glob("*.sdf")) else 1e-9
    )
