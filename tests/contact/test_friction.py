"""Contact with friction and bounce in PyBullet, against Coulomb's and Newton's laws."""

import numpy as np
import pytest

import linkwork
from support.contact import loose, on_a_floor
from support.elements import G, passed, slide
from support.machines import four_bar

BLOCK, BALL = {"type": "box", "size": [0.1, 0.1, 0.04]}, {"type": "sphere", "radius": 0.02}
SLOPE = np.radians(20)
DOWN_THE_SLOPE = [G * np.sin(SLOPE), 0, -G * np.cos(SLOPE)]


def touching(machine, duration=0.5, friction=0, restitution=0, **keys):
    collision = {"contact": True, "friction": friction, "restitution": restitution}
    return passed(machine, "pybullet", duration, collision=collision, **keys)


def slope(solid, part=(), floor=()):
    return on_a_floor(loose(solid, 0.02, **dict(part)), axis=[0, 0, 1], **dict(floor)) | {
        "gravity": DOWN_THE_SLOPE
    }


def acceleration(result, axis=0):
    motion = result.trajectory
    return np.polyfit(motion.t[10:], motion.velocity["P"][10:, axis], 1)[0]


@pytest.mark.parametrize("friction", [0, 0.2, 0.35, 0.38])
def test_a_block_on_a_slope_sticks_or_slides(friction):
    result = touching(slope(BLOCK), friction=friction)
    expected = G * max(np.sin(SLOPE) - friction * np.cos(SLOPE), 0)
    assert acceleration(result) == pytest.approx(expected, rel=0.01, abs=1e-5)
    contact, figures = result.forces.contacts["floor/part"], result.figures["contacts"]["floor/part"]
    assert contact.force[-1] == pytest.approx([expected - G * np.sin(SLOPE), 0, G * np.cos(SLOPE)], abs=0.02)
    assert figures["slip"] == pytest.approx(expected / 8, rel=0.02, abs=1e-5)
    assert figures["times"] == [pytest.approx([0, 0.5], abs=5e-3)]


def test_friction_is_the_same_in_every_direction():
    across = [*(G * np.sin(SLOPE) * np.array([0.6, 0.8])), -G * np.cos(SLOPE)]
    result = touching(slope(BLOCK) | {"gravity": across}, friction=0.2)
    expected = G * (np.sin(SLOPE) - 0.2 * np.cos(SLOPE))
    assert [acceleration(result, axis) for axis in (0, 1)] == pytest.approx(
        [0.6 * expected, 0.8 * expected], rel=0.01
    )


@pytest.mark.parametrize(
    ("part", "floor", "between"), [(0.1, None, 0.1), (None, 0.2, 0.2), (0.3, 0.25, 0.25)]
)
def test_a_parts_own_friction_goes_before_the_studys(part, floor, between):
    own = [{} if value is None else {"friction": value} for value in (part, floor)]
    expected = G * (np.sin(SLOPE) - between * np.cos(SLOPE))
    assert acceleration(touching(slope(BLOCK, *own), friction=0.9)) == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("solid", "share"),
    [(BALL, 5 / 7), ({"type": "cylinder", "radius": 0.02, "length": 0.05, "axis": [0, 1, 0]}, 2 / 3)],
)
def test_a_round_part_rolls_down_a_slope(solid, share):
    result = touching(slope(solid), friction=0.8)
    assert acceleration(result) == pytest.approx(share * G * np.sin(SLOPE), rel=0.01)
    assert result.figures["contacts"]["floor/part"]["slip"] < 1e-3


@pytest.mark.parametrize("restitution", [0.3, 0.6, 0.9])
def test_a_ball_bounces_to_the_height_that_its_restitution_gives(restitution):
    result = touching(on_a_floor(loose(BALL, 0.52)), 0.7, restitution=restitution, sample=1e-3)
    fall, motion = np.sqrt(1 / G), result.trajectory
    assert result.figures["contacts"]["floor/part"]["times"][0][0] == pytest.approx(fall, abs=1e-3)
    assert motion.position["P"][motion.t > fall, 2].max() - 0.02 == pytest.approx(
        0.5 * restitution**2, rel=0.02
    )


def gripper():
    jaw = {"type": "box", "size": [0.01, 0.06, 0.4]}
    return {
        "points": {"P": [0, 0, 0], "L": [-0.025, 0, 0], "R": [0.025, 0, 0]},
        "links": {
            "ground": {"solid": {"type": "box", "size": [0.1, 0.06, 0.01], "at": [0, 0, 0.21]}},
            "box": {"points": ["P"], "mass": 0.05, "solid": {"type": "box", "size": [0.04] * 3}},
            "left": {"points": ["L"], "mass": 0.2, "solid": jaw},
            "right": {"points": ["R"], "mass": 0.2, "solid": jaw},
        },
        "joints": {
            "body": {"type": "free", "links": ["ground", "box"]},
            "close_left": slide("ground", "left", "L", [1, 0, 0]),
            "close_right": slide("ground", "right", "R", [-1, 0, 0]),
        },
    }


@pytest.mark.parametrize(("friction", "falls_at"), [(0.8, 0.0), (0.01, 1.81)])
def test_two_jaws_hold_a_box_or_let_it_go(friction, falls_at):
    loads = [{"joint": name, "effort": 20} for name in ("close_left", "close_right")]
    result = touching(gripper(), 0.3, friction, loads=loads)
    assert -acceleration(result, 2) == pytest.approx(falls_at, rel=0.01, abs=1e-4)
    carried = sum(result.forces.force[name][-1, 2] for name in ("close_left", "close_right"))
    assert carried == pytest.approx(0.4 * G + 0.05 * (G - falls_at), rel=2e-3)


@pytest.mark.parametrize(("mass", "caught"), [("1.0", False), ("1.03", True)])
def test_a_wrong_mass_is_caught_though_the_block_slides_the_same(mass, caught, tmp_path):
    study = {
        "mechanism": slope(BLOCK) | {"name": "slope"},
        "duration": 0.2,
        "collision": {"contact": True, "friction": 0.2},
    }
    linkwork.run(study, out=tmp_path)
    text = (urdf := tmp_path / "slope.urdf").read_text()
    assert text.count('<mass value="1" />') == 1
    urdf.write_text(text.replace('<mass value="1" />', f'<mass value="{mass}" />'))
    failed = [check.name for check in linkwork.run(study, urdf=urdf).checks if not check.passed]
    assert failed == ["force balance"] * caught


@pytest.mark.parametrize(("mass", "caught"), [("2.0", False), ("2.1", True)])
def test_two_balls_part_as_newton_says_and_one_impact_shows_a_wrong_mass(mass, caught, tmp_path):
    balls = loose(BALL) | {"name": "balls", "gravity": [0, 0, 0]}
    balls["points"]["Q"] = [0.1, 0, 0]
    balls["links"]["struck"] = {"points": ["Q"], "mass": 2, "solid": BALL}
    balls["joints"]["other"] = {"type": "free", "links": ["ground", "struck"]}
    study = {"mechanism": balls, "duration": 0.1, "initial": {"body": {"velocity": [1, 0, 0]}}}
    study["collision"] = {"contact": True, "restitution": 0.8}
    assert linkwork.run(study, out=tmp_path).trajectory.velocity["Q"][-1, 0] == pytest.approx(0.6, rel=0.01)
    (urdf := tmp_path / "balls.urdf").write_text(urdf.read_text().replace('value="2"', f'value="{mass}"'))
    failed = [check.name for check in linkwork.run(study, urdf=urdf).checks if not check.passed]
    assert failed == ["force balance"] * caught


def test_a_part_that_starts_in_the_floor_fails():
    result = linkwork.run(
        {"mechanism": on_a_floor(loose(BLOCK)), "duration": 0.1, "collision": {"contact": True}}
    )
    assert not result.ok and "start 0.02 m deep" in result.failures[0]


def test_a_loose_plate_is_not_stacked_out_of_its_pushers_way():
    table = {
        "gravity": [0, 0],
        "points": {"O": [0, 0], "A": [0.1, 0], "P": [0.06, 0.04]},
        "links": {"ground": {"points": ["O"]}, "arm": {"points": ["O", "A"]}, "puck": {"points": ["P"]}},
        "joints": {"loose": {"type": "planar", "links": ["ground", "puck"]}},
        "drives": ["O"],
    }
    result = touching(table, 0.3, motion={"O": {"type": "point_to_point", "to": 0.8}})
    assert result.trajectory.position["P"][-1, 1] > 0.05


def test_a_wrong_mass_is_caught_in_a_ball_that_few_of_the_impacts_reach(tmp_path):
    masses = {"A": 1, "B": 1, "C": 1, "D": 2}
    row = {
        "name": "row",
        "gravity": [0, 0, 0],
        "points": {name: [0.08 * k, 0, 0] for k, name in enumerate(masses)},
        "links": {"ground": {}} | {x: {"points": [x], "mass": m, "solid": BALL} for x, m in masses.items()},
        "joints": {f"free{x}": {"type": "free", "links": ["ground", x]} for x in masses},
    }
    study = {"mechanism": row, "duration": 0.2, "initial": {"freeA": {"velocity": [1, 0, 0]}}}
    study["collision"] = {"contact": True, "restitution": 0.9}
    speed = linkwork.run(study, out=tmp_path).trajectory.velocity["D"][-1, 0]
    assert speed == pytest.approx(0.95**2 * 1.9 / 3, rel=0.01)
    (urdf := tmp_path / "row.urdf").write_text(urdf.read_text().replace('mass value="2"', 'mass value="6"'))
    assert [x.name for x in linkwork.run(study, urdf=urdf).checks if not x.passed] == ["force balance"]


def test_a_part_that_starts_a_hair_in_the_floor_is_warned_of():
    ball = on_a_floor(loose(BALL))
    ball["obstacles"]["floor"]["at"] = [0, 0, 5e-5 - BALL["radius"]]
    result = linkwork.run({"mechanism": ball, "duration": 0.02, "collision": {"contact": True}})
    assert "start 5e-05 m deep" in result.warnings[0]


def test_no_friction_acts_on_a_linkage_in_flight_between_bounces():
    linkage = four_bar()
    linkage["links"] |= {"frame": linkage["links"]["ground"] | {"mass": 1}, "ground": {}}
    linkage["joints"] = {"body": {"type": "planar", "links": ["ground", "frame"]}}
    linkage["obstacles"] = {"floor": {"type": "plane", "at": [0, -0.03]}}
    contact = {"contact": True, "restitution": 0.3, "friction": 0.5}
    result = linkwork.run({"mechanism": linkage, "duration": 0.2, "collision": contact})
    floor = result.forces.contacts["floor/frame"]
    assert result.ok and not floor.force[floor.normal_force == 0].any()
