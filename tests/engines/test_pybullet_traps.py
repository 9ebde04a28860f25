"""PyBullet's silent defaults. Where it can be shown, each is first seen in a plain load of the same URDF."""

import subprocess
import sys
from xml.etree import ElementTree

import pytest

import linkwork
from linkwork._engines.bullet.library import pybullet, quiet
from support.files import refused
from support.machines import four_bar, rotor, spin
from support.spatial import delta


class Client:
    def __init__(self, path, ours, step):
        self.id = pybullet.connect(pybullet.DIRECT)
        pybullet.setTimeStep(step, self.id)
        with quiet():
            plain = {"useFixedBase": True, "physicsClientId": self.id}
            self.body = (
                linkwork.load_in_pybullet(path, self.id) if ours else pybullet.loadURDF(str(path), **plain)
            )
        infos = [self.call("getJointInfo", k) for k in range(self.call("getNumJoints"))]
        self.joints = {info[1].decode(): info[0] for info in infos}

    def call(self, name, *arguments, **options):
        return getattr(pybullet, name)(self.body, *arguments, physicsClientId=self.id, **options)

    def release(self):
        self.call(
            "setJointMotorControlArray",
            self.joints.values(),
            pybullet.VELOCITY_CONTROL,
            forces=[0] * len(self.joints),
        )
        return self

    def run(self, steps, **efforts):
        for _ in range(steps):
            for joint, effort in efforts.items():
                self.call("setJointMotorControl2", self.joints[joint], pybullet.TORQUE_CONTROL, force=effort)
            pybullet.stepSimulation(self.id)
        return self

    def coast(self, speed, steps):
        self.call("resetJointState", self.joints["O"], 0, speed)
        return self.run(steps).state("O")[1]

    def state(self, joint):
        return self.call("getJointState", self.joints[joint])[:2]


@pytest.fixture
def load(tmp_path):
    clients = []

    def load(mechanism, ours=True, step=1e-3):
        built = linkwork.build(mechanism, out=tmp_path)
        clients.append(Client(tmp_path / built.figures["file"], ours, step))
        return clients[-1]

    yield load
    for client in clients:
        pybullet.disconnect(client.id)


def test_joints_are_not_braked(load):
    assert load(rotor(), ours=False).coast(1, 10) == pytest.approx(0)
    assert load(rotor()).coast(1, 10) == pytest.approx(1, abs=1e-12)


def test_a_ball_joint_in_someone_elses_urdf_is_not_braked(load, tmp_path):
    path = tmp_path / linkwork.build(rotor(), out=tmp_path).figures["file"]
    path.write_text(path.read_text().replace('type="continuous"', 'type="spherical"'))
    speeds = []
    for ours in (False, True):
        client = Client(path, ours, 1e-3)
        client.call("resetJointStateMultiDof", 0, [0, 0, 0, 1], [0, 0, 1])
        speeds.append(client.run(200).call("getJointStateMultiDof", 0)[1][2])
        pybullet.disconnect(client.id)
    assert speeds[0] < 0.99 and speeds[1] == pytest.approx(1, abs=1e-9)


def test_there_is_no_hidden_damping(load):
    assert load(rotor(), ours=False).release().coast(1, 1000) < 0.95
    assert load(rotor()).coast(1, 1000) == pytest.approx(1, abs=1e-12)


def test_speed_is_not_capped(load):
    assert load(rotor(), ours=False).release().coast(500, 2) <= 100
    assert load(rotor()).coast(500, 2) == pytest.approx(500)


def test_inertia_is_the_files_and_not_the_shapes(load):
    plain, ours = (load(rotor(0.25), ours).call("getDynamicsInfo", 0)[2] for ours in (False, True))
    assert max(plain) < 0.01
    assert sorted(ours) == pytest.approx([0.125, 0.125, 0.25])


def test_friction_is_the_files(load):
    assert load(rotor(0.01, friction=0.002), step=1e-4).coast(1, 1000) == pytest.approx(0.98)


def test_a_limit_holds_against_a_large_effort_with_no_bounce(load):
    position, speed = load(rotor(1e5, limits=[-0.1, 0.1])).run(160, O=1e6).state("O")
    assert position == pytest.approx(0.1, abs=2e-3) and speed == pytest.approx(
        0, abs=1e-9
    )  # one step's overshoot


def test_mimic_joints_are_geared_with_the_right_sign_and_do_not_drift(load):
    mechanism = rotor()
    mechanism["points"] |= {"Q": [0.3, 0]}
    mechanism["links"] |= {
        "ground": {"points": ["O", "Q"]},
        "idler": {"points": ["Q"], "mass": 1, "inertia": 0.02},
    }
    mechanism["couplings"] = {"mesh": {"type": "gear", "joints": ["O", "Q"], "ratio": -2.5}}
    assert load(mechanism, ours=False).release().run(200, O=1).state("Q")[0] == 0
    client = load(mechanism)
    client.call(
        "resetJointState", client.joints["Q"], 0.01
    )  # a slip that only the error reduction takes back
    client.run(200, O=1)
    assert client.state("O")[0] > 0.1
    assert client.state("Q")[0] == pytest.approx(-2.5 * client.state("O")[0], abs=1e-9)


def test_loops_close_in_a_users_own_client(load):
    client = load(four_bar(), step=1e-4).run(2000, O=0.002)
    turned, joint = client.state("O")[0], next(name for name in client.joints if name != "O")
    study = {"mechanism": four_bar(), "duration": 1, "motion": spin(speed=turned)}
    assert turned > 1
    assert client.state(joint)[0] == pytest.approx(
        linkwork.kinematics(study).trajectory.q[joint][-1], abs=1e-5
    )


def test_loops_close_with_offset_centres_of_mass_and_products_of_inertia():
    mechanism = four_bar()
    for name in ("coupler", "rocker"):
        mechanism["links"][name] |= {
            "mass": 0.3,
            "com": [0.02, 0.03, 0.01],
            "inertia": [4e-4, 5e-4, 6e-4, 1e-4, 5e-5, -8e-5],
        }
    result = linkwork.run(mechanism)
    assert result.ok and result.figures["max_dynamic_error"] < 2e-5


def test_loops_hold_under_meganewtons():
    mechanism = four_bar(4, 12, 8, 10)
    mechanism["links"]["coupler"]["mass"] = 1e7
    result = linkwork.run(mechanism, set={"duration": 0.2, "step": 1e-4})
    assert result.ok and result.figures["forces"]["joint_force"]["B"]["peak"] > 1e7


def test_the_gap_goes_as_the_step_squared_because_the_solver_converges():
    gaps = [linkwork.run("four_bar", set={"step": step}).figures["max_loop_gap"] for step in (1e-3, 5e-4)]
    assert gaps[0] / gaps[1] == pytest.approx(4, rel=0.1)


def test_helper_links_have_a_mass_too_small_to_matter(tmp_path):
    linkwork.build("delta_3rrs", out=tmp_path)
    links = ElementTree.parse(tmp_path / "delta_3rrs.urdf").findall("link")
    masses = {link.get("name"): float(link.find("inertial/mass").get("value")) for link in links}
    helpers = [mass for name, mass in masses.items() if "spacer" in name]
    assert helpers and 0 < sum(helpers) < 1e-8 * sum(masses.values())
    # If they mattered, PyBullet would not converge on the exact engine, which has none.
    errors = [
        linkwork.run("delta_3rrs", set={"step": step, "duration": 0.5}).figures["max_dynamic_error"]
        for step in (2e-4, 5e-5)
    ]
    assert errors[0] / errors[1] == pytest.approx(4, rel=0.1)


def test_max_effort_is_enforced():
    study = {
        "mechanism": rotor(0.01, {"max_effort": 0.02}),
        "duration": 1,
        "motion": {"O": {"type": "step", "to": 9}},
    }
    result = linkwork.run(study)
    assert result.figures["peak_effort"] == 0.02
    assert result.trajectory.q["O"][-1] == pytest.approx(1, rel=1e-3)


def test_it_prints_nothing(tmp_path):
    path = tmp_path / linkwork.build("four_bar", out=tmp_path).figures["file"]
    plain = subprocess.run([sys.executable, "-c", "import pybullet"], capture_output=True, text=True)
    program = (
        "import sys, linkwork; linkwork.load_in_pybullet; import pybullet;"
        "linkwork.load_in_pybullet(sys.argv[1], pybullet.connect(pybullet.DIRECT))"
    )
    ours = subprocess.run([sys.executable, "-c", program, path], capture_output=True, text=True)
    assert plain.stdout + plain.stderr
    assert (ours.returncode, ours.stdout, ours.stderr) == (0, "", "")


@pytest.mark.parametrize("text", [None, "<robot", '<robot name="r"><loop name="x" type="revolute"/></robot>'])
def test_a_bad_urdf_is_refused_by_name(tmp_path, text):
    if text:
        (tmp_path / "bad.urdf").write_text(text)
    with refused("bad.urdf"):
        linkwork.load_in_pybullet(tmp_path / "bad.urdf", 0)


def test_loops_close_through_massless_rods():
    mechanism = delta()
    for name, link in mechanism["links"].items():
        if name.startswith("rod"):
            link["mass"] = 0
    result = linkwork.run(
        {"mechanism": mechanism, "duration": 0.2, "step": 2e-4, "motion": {"A0": "10 * sin(3 * t)^2"}}
    )
    assert result.ok and result.figures["max_dynamic_error"] < 1e-5
