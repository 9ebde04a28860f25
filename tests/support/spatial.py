"""Spatial mechanisms as a user would write them, and an independent check of their joints."""

import numpy as np
from scipy.spatial.transform import Rotation

KINDS = dict(
    zip("RPCUSF", ("revolute", "prismatic", "cylindrical", "universal", "spherical", "fixed"), strict=True)
)
X, Y, Z = np.eye(3)


def chain(letters, closed=False, backwards=False, seed=0):
    """Joints J0, J1, … in general position. `backwards` reverses the links, and so each joint."""
    random, count = np.random.default_rng(seed), len(letters)
    turns = np.linspace(0, 2 * np.pi, count + 1, endpoint=False)
    places = 0.15 * np.column_stack([np.cos(turns), np.sin(turns), random.uniform(-0.5, 0.5, count + 1)])
    points = {f"J{k}": places[k] for k in range(count)} | {"tip": places[count]}
    links = {"ground": {"points": ["J0"]}}
    links |= {f"link{k}": {"points": [f"J{k - 1}", f"J{k}"]} for k in range(1, count)}
    if closed:
        links["ground"]["points"].append(f"J{count - 1}")
        links[f"link{count // 2}"]["points"].append("tip")
    else:
        links[f"link{count}"] = {"points": [f"J{count - 1}", "tip"]}
    joints = {}
    for k, letter in enumerate(letters):
        first, second, _ = Rotation.random(random_state=random).as_matrix()
        axes = {"U": {"axes": [first, second]}, "S": {}, "F": {}}.get(letter, {"axis": first})
        joints[f"J{k}"] = {"type": KINDS[letter], **axes}
    return {
        "points": points,
        "links": dict(reversed(links.items())) if backwards else links,
        "joints": joints,
    }


def joint_misfit(mechanism, trajectory):
    """The most by which the links' poses break a joint or miss its coordinate [m; turns at 0.1 m]."""
    moves = {
        name: trajectory.pose[name] @ np.linalg.inv(link.frame) for name, link in mechanism.links.items()
    }
    worst = 0.0
    for name, joint in mechanism.joints.items():
        relative = np.linalg.inv(moves[joint.links[0]]) @ moves[joint.links[1]]
        turn, point = relative[:, :3, :3], mechanism.points[joint.point]
        shift = turn @ point + relative[:, :3, 3] - point
        q = (trajectory.q[name] - joint.value)[:, None] if name in trajectory.q else None
        match joint.type, *joint.axes:
            case "revolute", axis:
                wrong = shift, turn - Rotation.from_rotvec(q * axis).as_matrix()
            case "prismatic", axis:
                wrong = shift - q * axis, turn - np.eye(3)
            case "cylindrical", axis:
                wrong = np.cross(shift, axis), turn @ axis - axis
            case "universal", first, second:
                wrong = shift, turn @ second @ first - second @ first
            case "spherical", *_:
                wrong = shift, 0.0
            case _:
                wrong = shift, turn - np.eye(3)
        worst = max(worst, np.abs(wrong[0]).max(), 0.1 * np.abs(wrong[1]).max())
    return worst


def _mechanism(points, links, joints, drives, **more):
    links = {
        name: {"points": link.split()} if isinstance(link, str) else link for name, link in links.items()
    }
    units = {"length": "mm", "angle": "deg"}
    return {"units": units, "points": points, "links": links, "joints": joints, "drives": drives, **more}


def _slide(first, second, at, axis):
    return {"type": "prismatic", "links": [first, second], "at": at, "axis": axis}


def rssr():
    """Drawn roughly. The crank is 30 mm, the rod 130 mm and the rocker 80 mm."""
    return _mechanism(
        {"O": [0, 0, 0], "A": [30, 0, 0], "B": [125, 40, 78], "C": [100, 40, 0]},
        {
            "ground": "O C",
            "crank": "O A",
            "rod": {"points": ["A", "B"], "length": 130},
            "rocker": {"points": ["C", "B"], "length": 80},
        },
        {"A": {"type": "spherical"}, "B": {"type": "spherical"}, "C": {"axis": Y}},
        ["O"],
    )


def hooke(bend, cross=False):
    """Two shafts, `bend` radians out of line, with a universal joint or with a cross on two pins."""
    out = np.array([np.cos(bend), np.sin(bend), 0])
    points = {"O": -80 * X, "U": 0 * X, "C": 80 * out}
    joints = {"O": {"axis": X}, "C": {"axis": out}}
    if not cross:
        joints["U"] = {"type": "universal", "axes": [Z, np.cross(Z, out)]}
        return _mechanism(points, {"ground": "O C", "input": "O U", "output": "U C"}, joints, ["O"])
    points |= {"A": 25 * Z, "B": 25 * np.cross(Z, out)}
    joints |= {"A": {"axis": Z}, "B": {"axis": points["B"]}}
    return _mechanism(
        points, {"ground": "O C", "input": "O A", "cross": "A U B", "output": "B C"}, joints, ["O"]
    )


def bennett(twists, start):
    """From its Denavit-Hartenberg table. Each side is 150 mm times the sine of its twist."""
    a, b = twists
    second = 2 * np.arctan(np.sin((b + a) / 2) / np.sin((b - a) / 2) / np.tan(start / 2))
    place, turn, points, joints = np.zeros(3), Rotation.identity(), {}, {}
    for name, angle, twist in zip("OABC", (start, second, -start, -second), (a, b, a, b), strict=True):
        points[name], joints[name] = place, {"axis": turn.apply(Z)}
        turn = turn * Rotation.from_euler("ZX", [angle, twist])
        place = place + turn.apply(150 * np.sin(twist) * X)
    joints["O"]["value"], joints["A"]["value"] = np.degrees(start), np.degrees(second)
    return _mechanism(points, {"ground": "O C", "crank": "O A", "rod": "A B", "rocker": "B C"}, joints, ["O"])


def rccc():
    """A spherical crank-rocker's axes, pulled apart so that no two meet."""
    axes = {"O": Z, "A": [0, 0.28, 0.96], "B": [0.48, 0.64, 0.6], "C": [0.8, 0, 0.6]}
    return _mechanism(
        {"O": [0, 0, 0], "A": [30, 10, 20], "B": [60, 110, 30], "C": [130, 20, -10]},
        {"ground": "O C", "crank": "O A", "rod": "A B", "rocker": "B C"},
        {
            name: {"type": "revolute" if name == "O" else "cylindrical", "axis": axis}
            for name, axis in axes.items()
        },
        ["O"],
    )


def delta():
    """Clavel's, with two rods on four balls in each leg. Radii 100 and 40 mm; arms 120 mm; rods 300 mm."""
    points, joints = {"tool": [0, 0, -240]}, {}
    links = {"ground": "A0 A1 A2", "platform": "tool"}
    for k in range(3):
        out, across, _ = Rotation.from_euler("z", 120 * k, degrees=True).as_matrix().T
        points[f"A{k}"], joints[f"A{k}"] = 100 * out, {"axis": across}
        links[f"arm{k}"] = f"A{k} B{k}l B{k}r"
        for side, offset in (("l", 25 * across), ("r", -25 * across)):
            elbow, wrist = f"B{k}{side}", f"C{k}{side}"
            points |= {elbow: 220 * out + offset, wrist: 40 * out + offset - 240 * Z}
            joints |= {elbow: {"type": "spherical"}, wrist: {"type": "spherical"}}
            links[f"rod{k}{side}"] = f"{elbow} {wrist}"
            links["platform"] += f" {wrist}"
    return _mechanism(points, links, joints, ["A0", "A1", "A2"])


def scotch_yoke():
    return _mechanism(
        {"O": [0, 0], "A": [40, 0], "Y": [40, -60], "S": [140, -60]},
        {"ground": "O", "crank": "O A", "block": "A", "yoke": "Y S"},
        {"slot": _slide("yoke", "block", "A", Y), "slide": _slide("ground", "yoke", "S", X)},
        ["O"],
    )


def quick_return():
    """The crank's block slides in a lever, which draws the ram by a rod. The ram is drawn roughly."""
    return _mechanism(
        {"O": [0, 100], "A": [0, 140], "C": [0, 0], "B": [0, 200], "D": [80, 190]},
        {
            "ground": "O C",
            "crank": "O A",
            "block": "A",
            "lever": "C B",
            "rod": {"points": ["B", "D"], "length": 85},
            "ram": "D",
        },
        {"slot": _slide("lever", "block", "A", Y), "slide": _slide("ground", "ram", "D", X)},
        ["O"],
    )


def five_bar(**more):
    """Cranks of 30 mm, 100 mm apart, and rods of 130 mm."""
    return (
        _mechanism(
            {"O": [0, 0], "C": [100, 0], "A": [0, 30], "B": [100, 30], "P": [50, 150]},
            {"ground": "O C", "left": "O A", "right": "C B", "rod1": "A P", "rod2": "B P"},
            {},
            ["O", "C"],
        )
        | more
    )


def arm(*points, **more):
    """A planar arm with a driven pin J0, J1, … at each point but the last, which is P."""
    names = [*(f"J{k}" for k in range(len(points) - 1)), "P"]
    links = {"ground": "J0"} | {f"link{k}": " ".join(names[k : k + 2]) for k in range(len(points) - 1)}
    return _mechanism(dict(zip(names, points, strict=True)), links, {}, names[:-1]) | more
