"""Screws, slots, couplings and cams against closed forms, and the forces that they put on bearings."""

import json

import numpy as np
import pytest

import linkwork
from support.commands import invoke
from support.elements import MM, G, cam, corexy, lead_screw, passed, planetary, scotch_yoke, slide, speed
from support.files import save

WAYS = pytest.mark.parametrize(
    ("engine", "gap"), [("kinematics", 1e-12), ("exact", 1e-11), ("pybullet", 1e-5)]
)
TURNING = {"O": speed("60 rpm", ramp=0.2)}
ECCENTRIC = {"type": "cam", "profile": {"centre": [10, 0], "radius": 40}}
RISES = [{"rise": 10, "over": 120}, {"dwell": 60}, {"rise": -10, "over": 90, "law": "harmonic"}]


@WAYS
def test_corexy(engine, gap):
    motion = {"a": {"type": "point_to_point", "to": 1.0}}
    result = passed(corexy(), engine, motion=motion)
    q = result.trajectory.q
    np.testing.assert_allclose([q["x"], q["y"]], [(q["a"] + q["b"]) / 200, (q["a"] - q["b"]) / 200], atol=gap)
    assert (q["x"][-1], q["y"][-1]) == pytest.approx((0.005, 0.005), rel=1e-3)


@pytest.mark.parametrize(("engine", "share"), [("exact", 1e-9), ("pybullet", 1e-2)])
def test_a_corexy_answers_to_one_motor_as_its_mass_matrix_says(engine, share):
    result = passed(corexy(), engine, 0.5, loads={"joint": "a", "effort": 1e-3})
    moved = 0.005 * np.array([[1, 1], [1, -1]])
    mass = 2e-5 * np.eye(2) + moved.T @ np.diag([0.3, 1.1]) @ moved
    found = [result.trajectory.qd[name][-1] for name in "ab"]
    assert found == pytest.approx(0.5 * np.linalg.solve(mass, [1e-3, 0]), rel=share)


@WAYS
def test_a_planetary_gear(engine, gap):
    result = passed(planetary(), engine, motion={"O.sun": TURNING["O"]})
    q = result.trajectory.q
    np.testing.assert_allclose([q["O.carrier"], q["P"]], [q["O.sun"] / 3, -4 * q["O.sun"] / 3], atol=10 * gap)
    assert not result.warnings


def test_a_ratio_between_the_pins_of_a_sun_and_its_planet_is_doubted():
    mistaken = planetary({"inner": {"type": "gear", "joints": ["O.sun", "P"], "ratio": -2}})
    assert any("links: [sun, planet]" in warning for warning in linkwork.check(mistaken).warnings)


def test_reactions_say_that_they_leave_out_the_forces_of_a_coupling_with_no_geometry():
    notes = passed(corexy(), "kinematics", motion={"a": "hold"}).notes
    assert any("reactions leave out" in note and "one, two" in note for note in notes)


def test_the_forces_in_a_planetary_gear():
    load = {"joint": "O.carrier", "effort": -3.0}
    result = passed(planetary(), "kinematics", motion={"O.sun": "hold"}, loads=load)
    force, tooth = result.forces.force, 1.0 / 0.04
    assert [abs(result.forces.transmitted[name][0]) for name in ("inner", "outer")] == pytest.approx(
        [tooth] * 2
    )
    assert force["O.sun"][0] == pytest.approx([tooth * np.tan(np.radians(20)), tooth, 0])
    assert force["P"][0] == pytest.approx([0, -2 * tooth, 0], abs=1e-9)
    assert not any("leave out" in note for note in result.notes)


def two_wheels(coupling, second=(0.3, 0, 0), axes=((0, 0, 1), (0, 0, 1)), first=(0, 0, 0)):
    return {
        "gravity": [0, 0, 0],
        "points": {"A": list(first), "B": list(second)},
        "links": {"ground": {"points": ["A", "B"]}, "one": {"points": ["A"]}, "two": {"points": ["B"]}},
        "joints": {"A": {"axis": list(axes[0])}, "B": {"axis": list(axes[1])}},
        "couplings": {"mesh": {"links": ["one", "two"], **coupling}},
        "drives": ["A"],
    }


def held_against(machine, torque):
    return passed(machine, "kinematics", motion={"A": "hold"}, loads={"joint": "B", "effort": torque}).forces


@pytest.mark.parametrize("torque", [2.0, -2.0])
def test_a_belts_spans_pull_its_pulleys_together(torque):
    forces = held_against(two_wheels({"type": "belt", "radii": [0.05, 0.1], "tension": 50}), torque)
    sine = 0.05 / 0.3
    assert forces.effort["A"][0] == pytest.approx(-torque / 2)
    assert forces.force["B"][0] == pytest.approx([100 * np.sqrt(1 - sine**2), -torque / 0.1 * sine, 0])


def test_bevel_gears_push_each_other_along_their_axes():
    """Shigley: the radial force is Wt tan φ cos γ, and the axial one Wt tan φ sin γ."""
    gears = two_wheels(
        {"type": "gear", "teeth": [15, 45]}, (0, 0.03, 0), ((1, 0, 0), (0, 1, 0)), (0.09, 0, 0)
    )
    forces, cone, apart = held_against(gears, 9.0), np.arctan(1 / 3), 100 * np.tan(np.radians(20))
    assert forces.effort["A"][0] == pytest.approx(3.0)
    assert np.abs(forces.force["A"][0]) == pytest.approx([apart * np.sin(cone), apart * np.cos(cone), 100])
    assert forces.force["A"][0, 0] < 0 < forces.force["A"][0, 1]


@pytest.mark.parametrize(
    "mesh",
    [
        {"joints": ["O", "up"], "ratio": "20 mm"},
        {"links": ["pinion", "rack"], "radii": 20},
        {"type": "belt", "links": ["pinion", "rack"], "radii": 20},
    ],
)
def test_a_rack_hangs_on_its_pinions_bearing(mesh, tmp_path):
    rack = {
        "units": MM,
        "points": {"O": [0, 0], "A": [20, 0], "R": [20, -50]},
        "links": {
            "ground": {"points": ["O"]},
            "pinion": {"points": ["O", "A"], "mass": 0.1, "com": "O"},
            "rack": {"points": ["R"], "mass": 5},
        },
        "joints": {"up": slide("ground", "rack", "R", [0, 1])},
        "couplings": {"mesh": {"type": "gear", **mesh}},
        "drives": ["O"],
    }
    result = passed(rack, "kinematics", motion={"O": speed(1)})
    assert result.trajectory.q["up"][-1] == pytest.approx(0.02)
    apart = 5 * G * np.tan(np.radians(20)) * (mesh.get("type") != "belt")
    assert result.forces.force["O"][-1] == pytest.approx([apart, 50.031, 0])
    printed = invoke(
        "kinematics", save(tmp_path, json.dumps(rack)), "--output", "up", "--out", tmp_path / "out"
    ).stdout
    assert "125.66 mm/rev" in printed and "stroke" not in printed


@pytest.mark.parametrize("as_a_joint", [True, False])
def test_a_lead_screws_bearing_carries_the_nut(as_a_joint):
    screw = lead_screw()
    if not as_a_joint:
        del screw["joints"]["thread"]
        screw["couplings"] = {"thread": {"type": "gear", "joints": ["O", "lift"], "ratio": "-2 mm/rev"}}
    forces = passed(screw, "kinematics", motion={"O": speed(-60)}).forces
    assert forces.force["O"][-1] == pytest.approx([0, 0, 100.062], abs=1e-9)
    assert forces.force["lift"][-1] == pytest.approx([0, 0, 0], abs=1e-9)
    assert forces.moment["lift"][-1, 2] == pytest.approx(98.1 * 0.002 / (2 * np.pi))


@WAYS
def test_a_screw_is_right_handed_and_its_coordinate_is_its_turn(engine, gap):
    q = passed(lead_screw(), engine, motion=TURNING).trajectory.q
    np.testing.assert_allclose([q["thread"], q["lift"]], [-q["O"], -q["O"] * 0.001 / np.pi], atol=gap)


@WAYS
def test_a_scotch_yoke(engine, gap):
    q = passed(scotch_yoke(), engine, motion=TURNING).trajectory.q
    np.testing.assert_allclose(
        [q["out"], q["pin.slide"]], 0.04 * np.array([np.cos(q["O"]), np.sin(q["O"])]), atol=gap
    )


@WAYS
def test_a_yoke_with_a_parabolic_slot(engine, gap):
    path = [[40 - y * y / 200, y] for y in range(-50, 51, 10)]
    q = passed(scotch_yoke(path=path), engine, motion=TURNING).trajectory.q
    np.testing.assert_allclose(q["out"], 0.04 * np.cos(q["O"]) + 5 * (0.04 * np.sin(q["O"])) ** 2, atol=gap)


def test_a_pin_that_is_drawn_beside_its_curved_slot_is_assembled_into_it():
    yoke = linkwork.load(scotch_yoke(path=[[43 - y * y / 200, y] for y in range(-50, 51, 10)]))
    assert yoke.points["Y"] == pytest.approx([0.117, 0, 0], abs=1e-9)


@pytest.mark.parametrize(("engine", "share"), [("exact", 1e-7), ("pybullet", 1e-2)])
def test_a_bead_in_a_slot_keeps_its_energy(engine, share):
    bowl = {
        "points": {"B": [0.1, 0.02], "O": [-0.1, 0.1]},
        "links": {"ground": {"points": ["O"]}, "bead": {"points": ["B"], "mass": 1}},
        "joints": {
            "bowl": {
                "type": "slot",
                "links": ["ground", "bead"],
                "at": "B",
                "path": [[x, 2 * x * x] for x in np.linspace(-0.2, 0.2, 5)],
            }
        },
    }
    motion = passed(bowl, engine).trajectory
    np.testing.assert_allclose(
        (motion.velocity["B"] ** 2).sum(axis=1) / (2 * G),
        0.02 - motion.position["B"][:, 1],
        atol=0.02 * share,
    )
    assert motion.position["B"][:, 0].min() < -0.099


@WAYS
@pytest.mark.parametrize("coupling", [{"type": "function", "move": "10 * sin(x)"}, ECCENTRIC])
def test_an_eccentric_with_a_flat_follower(engine, gap, coupling):
    result = passed(cam(coupling), engine, motion=TURNING)
    np.testing.assert_allclose(result.trajectory.q["lift"], 0.01 * np.sin(result.trajectory.q["O"]), atol=gap)


def test_an_eccentrics_curvature_pressure_angle_and_forces():
    flat = passed(cam(ECCENTRIC), "kinematics", motion={"O": speed(10)})
    assert flat.figures["cams"]["lobe"]["least_radius_of_curvature"] == pytest.approx(0.04, rel=1e-4)
    lift = flat.trajectory.q["lift"]
    pushed = 500 * (lift + 0.02) + 0.1 * (G - 100 * lift)
    np.testing.assert_allclose(flat.forces.transmitted["lobe"], pushed, rtol=1e-6)
    np.testing.assert_allclose(flat.forces.force["O"][:, 1], pushed + 0.2 * G, rtol=1e-6)
    rolling = cam(ECCENTRIC | {"roller_radius": 10}, at=(0, np.sqrt(50**2 - 10**2)))
    result = passed(rolling, "kinematics", motion={"O": speed(10)})
    turn, figures = result.trajectory.q["O"], result.figures["cams"]["lobe"]
    height = 0.01 * np.sin(turn) + np.sqrt(0.05**2 - (0.01 * np.cos(turn)) ** 2)
    np.testing.assert_allclose(result.trajectory.position["F"][:, 1], height, atol=1e-10)
    assert figures["peak_pressure_angle"] == pytest.approx(np.arcsin(0.2), rel=1e-6)
    assert figures["least_radius_of_curvature"] == pytest.approx(0.04, rel=1e-4)
    sideways = result.forces.transmitted["lobe"] * np.cos(turn) * 0.2
    np.testing.assert_allclose(result.forces.force["lift"][:, 0], sideways, atol=1e-6)


@pytest.mark.parametrize("roller", [{}, {"roller_radius": 8}])
@pytest.mark.parametrize("pivot", [90, -90])
def test_a_pivoted_follower_stays_on_an_eccentric(roller, pivot):
    height = 40 + roller.get("roller_radius", 0)
    rocker = cam(ECCENTRIC | roller | {"joints": ["O", "D"], "at": "F"}, at=(10, height)) | {"joints": {}}
    rocker["points"]["D"] = [pivot, height]
    rocker["links"] |= {"ground": {"points": ["O", "D"]}, "follower": {"points": ["D", "F"]}}
    result = passed(rocker, "kinematics", motion=TURNING)
    turn, (tip, base) = result.trajectory.q["O"], (result.trajectory.position[x] @ [1, 1j, 0] for x in "FD")
    to_centre = 0.01 * np.exp(1j * turn) - tip
    distance = abs(to_centre) if roller else abs((to_centre * abs(tip - base) / (tip - base)).imag)
    np.testing.assert_allclose(distance, height / 1000, atol=1e-9)
    assert result.figures["cams"]["lobe"]["least_radius_of_curvature"] == pytest.approx(0.04, rel=1e-4)


@WAYS
def test_a_cam_follows_its_motion_law(engine, gap):
    q = passed(
        cam({"type": "cam", "roller_radius": 8, "motion": RISES}), engine, 1.3, motion=TURNING
    ).trajectory.q
    rise, fall = (
        np.clip((np.degrees(q["O"]) % 360 - start) / over, 0, 1) for start, over in ((0, 120), (180, 90))
    )
    expected = 0.01 * (rise - np.sin(2 * np.pi * rise) / (2 * np.pi)) - 0.005 * (1 - np.cos(np.pi * fall))
    np.testing.assert_allclose(q["lift"], expected, atol=gap)


def test_a_flat_followers_cam_has_the_radius_of_curvature_of_the_textbooks_and_may_be_undercut():
    """ρ = base radius + s + s″, which is least where the harmonic return begins: r + 10 − 20 mm."""
    sound, undercut = (
        linkwork.check(cam({"type": "cam", "motion": RISES}, at=(0, base))) for base in (40, 8)
    )
    assert sound.figures["cams"]["lobe"]["least_radius_of_curvature"] == pytest.approx(0.03, rel=1e-3)
    assert not sound.warnings and "undercut" in undercut.warnings[0]


@pytest.mark.parametrize(("share", "lifts"), [(0.99, False), (1.01, True)])
def test_a_follower_lifts_off_above_the_speed_at_which_its_spring_gives_out(share, lifts):
    critical = np.sqrt((500 * 0.03 + 0.1 * G) / (0.1 * 0.01))
    result = passed(cam(ECCENTRIC), "kinematics", 0.1, sample=1e-4, motion={"O": speed(share * critical)})
    assert any("lift off" in warning for warning in result.warnings) == lifts


@WAYS
def test_a_table_goes_on_straight_and_says_so(engine, gap):
    table = {"type": "function", "move": {"x": [0, 30, 60, 90], "y": [0, 1, 4, 9]}}
    result = passed(cam(table), engine, motion={"O": {"type": "point_to_point", "to": 120}})
    x = np.degrees(result.trajectory.q["O"]) / 30
    np.testing.assert_allclose(
        result.trajectory.q["lift"], np.where(x < 3, x * x, 6 * x - 9) / 1000, atol=gap
    )
    assert any("leaves the table" in warning for warning in result.warnings)


@pytest.mark.parametrize(("engine", "share"), [("exact", 1e-6), ("pybullet", 1e-2)])
def test_the_freedoms_of_a_cylindrical_joint_are_driven_limited_and_coupled_by_name(engine, share):
    plunger = {
        "points": {"C": [0, 0, 0], "P": [0.1, 0, 0]},
        "links": {"ground": {"points": ["C"]}, "plunger": {"points": ["C", "P"], "mass": 1}},
        "joints": {"C": {"type": "cylindrical"}, "C.slide": {"limits": [-0.05, 0.05]}},
        "drives": ["C.turn"],
    }
    motion = {"C.turn": {"type": "point_to_point", "to": 1, "duration": 0.3}}
    q = passed(plunger, engine, motion=motion).trajectory.q
    assert (q["C.slide"][-1], q["C.turn"][-1]) == pytest.approx((-0.05, 1), rel=share)
    tied = plunger | {"couplings": {"helix": {"type": "linear", "joints": {"C.turn": 0.02, "C.slide": -1}}}}
    result = passed(tied, engine, motion=motion)
    assert result.trajectory.effort["C.turn"][-1] == pytest.approx(0.02 * G, rel=share)


@WAYS
def test_both_axes_of_a_universal_joint_are_driven(engine, gap):
    gimbal = {
        "points": {"U": [0, 0, 0], "P": [0, 0, -0.2]},
        "links": {"ground": {"points": ["U"]}, "arm": {"points": ["U", "P"]}},
        "joints": {"U": {"type": "universal", "axes": [[1, 0, 0], [0, 1, 0]]}},
        "drives": ["U.1", "U.2"],
    }
    motion = passed(gimbal, engine, motion={"U.1": "0.5 * t^2", "U.2": "0.3 * t^2"}).trajectory
    a, b = motion.q["U.1"], motion.q["U.2"]
    expected = -0.2 * np.column_stack([np.sin(b), -np.sin(a) * np.cos(b), np.cos(a) * np.cos(b)])
    np.testing.assert_allclose(motion.position["P"], expected, atol=gap)
    assert (a[-1], b[-1]) == pytest.approx((0.5, 0.3), rel=1e-2)


@pytest.mark.parametrize(
    ("move", "expected"),
    [
        ("20 mm/rad * x", 20 * np.pi / 6),
        ("2 mm/rev * x", 1 / 6),
        ("10 mm * x / (60 deg)", 5),
        ("10 mm * x / 60", 5),
        ("10 / (60 deg) * x", 5),
        ("8 mm * (x / (60 deg))^2", 2),
        ("8 * x^2 / (60 deg)^2", 2),
        ("10 * sin(pi * x / (60 deg)) + 10 mm * x / 60", 15),
        ("10 - 10 * (60 - x) / (60 deg)", 5),
    ],
)
def test_x_takes_its_unit_where_another_cancels_it(move, expected):
    law = linkwork.load(cam({"type": "function", "move": move})).couplings["lobe"].law
    assert 1000 * law.values(np.radians([30.0]))[0, 0] == pytest.approx(expected)


@pytest.mark.parametrize("engine", ["exact", "kinematics"])
def test_a_law_may_take_two_turns_to_repeat(engine):
    machine = cam({"type": "function", "move": "10 * sin(x / 2)"})
    q = passed(machine, engine, 2, sample=1e-4, motion=TURNING).trajectory.q
    np.testing.assert_allclose(q["lift"], 0.01 * np.sin(q["O"] / 2), atol=1e-10)


def test_a_follower_that_its_length_moves_off_a_drawn_profile_is_refused():
    rocker = cam(ECCENTRIC | {"roller_radius": 10, "joints": ["O", "D"], "at": "F"}, at=(10, 50))
    rocker["points"]["D"] = [90, 50]
    rocker["links"] |= {"ground": {"points": ["O", "D"]}, "follower": {"points": ["D", "F"], "length": 84}}
    with pytest.raises(linkwork.AssemblyError, match="move F by 4 mm against the profile"):
        linkwork.load(rocker | {"joints": {}})


def test_a_ring_that_is_not_called_internal_is_doubted():
    machine = planetary()
    del machine["couplings"]["outer"]["internal"]
    assert any(
        "pitch radius of 20 mm in inner, but 12 mm" in text for text in linkwork.check(machine).warnings
    )


def test_a_screw_may_be_driven_from_its_nut():
    result = linkwork.kinematics(lead_screw() | {"drives": ["lift"]})
    np.testing.assert_allclose(
        result.trajectory.q["O"], -1000 * np.pi * result.trajectory.q["lift"], atol=1e-9
    )


def test_a_slots_pin_stays_with_its_own_link_when_the_point_is_the_slotted_links():
    yoke = scotch_yoke()
    yoke["links"] |= {"crank": {"points": ["O"], "mass": 0.1}, "yoke": {"points": ["Y", "A"], "mass": 0.5}}
    target = {"point": "Y", "position": ["100 - 10 * t", "free"]}
    q = passed(yoke, "kinematics", initial={"O": {"position": 60}}, target=target).trajectory.q
    assert 40 * np.cos(q["O"][-1]) == pytest.approx(10)
