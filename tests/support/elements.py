"""Small machines made of springs, ropes, screws, slots, gears and cams."""

import linkwork

G = 9.81
MM = {"length": "mm", "angle": "deg"}


def slide(first, second, at, axis, **keys):
    return {"type": "prismatic", "links": [first, second], "at": at, "axis": axis, **keys}


def speed(value, **keys):
    return {"type": "constant_speed", "speed": value, **keys}


def passed(mechanism, engine, duration=1.0, **keys):
    """The result of a run, or with the engine "kinematics" of that command; it must pass."""
    study = {"mechanism": mechanism, "duration": duration, **keys}
    result = linkwork.kinematics(study) if engine == "kinematics" else linkwork.run(study, engine=engine)
    assert result.ok, (result.failures, result.checks, result.notes)
    return result


def block(axis=(1, 0, 0), mass=1.0, **keys):
    return {
        "points": {"S": [0, 0], "T": [0, 0.5]},
        "links": {"ground": {"points": ["T"]}, "block": {"points": ["S"], "mass": mass}},
        "joints": {"slide": slide("ground", "block", "S", list(axis), **keys)},
    }


def rotor(inertia, drive=None, **keys):
    return {
        "points": {"O": [0, 0], "A": [0.1, 0]},
        "links": {
            "ground": {"points": ["O"]},
            "rotor": {"points": ["O", "A"], "mass": 1, "com": "O", "inertia": inertia},
        },
        "joints": {"O": keys},
        "drives": {} if drive is None else {"O": drive},
    }


def corexy():
    pulley = {"mass": 0.05, "inertia": 2e-5}
    return {
        "gravity": [0, 0],
        "points": {"a": [-0.2, -0.2], "b": [0.2, -0.2], "Y": [-0.1, 0], "X": [0, 0]},
        "links": {
            "ground": {"points": ["a", "b"]},
            "left": {"points": ["a"], **pulley},
            "right": {"points": ["b"], **pulley},
            "gantry": {"points": ["Y"], "mass": 0.8},
            "head": {"points": ["X"], "mass": 0.3},
        },
        "joints": {"y": slide("ground", "gantry", "Y", [0, 1]), "x": slide("gantry", "head", "X", [1, 0])},
        "couplings": {
            "one": {"type": "linear", "joints": {"a": "10 mm/rad", "x": -1, "y": -1}},
            "two": {"type": "linear", "joints": {"b": "10 mm/rad", "x": -1, "y": 1}},
        },
        "drives": ["a", "b"],
    }


def planetary(couplings=None):
    """Sun, planet and ring of 40, 20 and 80 teeth, at a module of 2 mm. The ring is the ground."""
    return {
        "units": MM,
        "gravity": [0, 0],
        "points": {"O": [0, 0], "P": [60, 0], "S": [0, 40], "T": [60, 20]},
        "links": {
            "ground": {"points": ["O"]},
            "sun": {"points": ["O", "S"], "mass": 0.2, "com": "O", "inertia": 2e-4},
            "carrier": {"points": ["O", "P"], "mass": 0.1, "com": "O", "inertia": 3e-4},
            "planet": {"points": ["P", "T"], "mass": 0.05, "com": "P", "inertia": 1e-5},
        },
        "couplings": couplings
        or {
            "inner": {"type": "gear", "links": ["sun", "planet"], "teeth": [40, 20]},
            "outer": {"type": "gear", "links": ["ground", "planet"], "teeth": [80, 20], "internal": True},
        },
        "drives": ["O.sun"],
    }


def scotch_yoke(**slot):
    return {
        "units": MM,
        "points": {"O": [0, 0], "A": [40, 0], "Y": [120, 0]},
        "links": {
            "ground": {"points": ["O"]},
            "crank": {"points": ["O", "A"], "mass": 0.1},
            "yoke": {"points": ["Y"], "mass": 0.5},
        },
        "joints": {
            "out": slide("ground", "yoke", "Y", [1, 0], value=40),
            "pin": {"type": "slot", "links": ["yoke", "crank"], "at": "A", **(slot or {"axis": [0, 1]})},
        },
        "drives": ["O"],
    }


def cam(coupling, at=(0, 40), spring=500.0):
    return {
        "units": MM,
        "points": {"O": [0, 0], "F": list(at)},
        "links": {
            "ground": {"points": ["O"]},
            "cam": {"points": ["O"], "mass": 0.2, "com": "O", "inertia": 2e-4},
            "follower": {"points": ["F"], "mass": 0.1},
        },
        "joints": {"lift": slide("ground", "follower", "F", [0, 1], stiffness=spring, rest=-20)},
        "couplings": {"lobe": {"joints": ["O", "lift"], **coupling}},
        "drives": ["O"],
    }


def lead_screw(inertia=2e-6, **thread):
    return {
        "units": MM,
        "points": {"O": [0, 0, 0], "T": [0, 0, 300], "N": [0, 0, 100]},
        "links": {
            "ground": {"points": ["O"]},
            "spindle": {"points": ["O", "T"], "mass": 0.2, "inertia": [1.5e-3, 1.5e-3, inertia]},
            "nut": {"points": ["N"], "mass": 10},
        },
        "joints": {
            "lift": slide("ground", "nut", "N", [0, 0, 1]),
            "thread": {"type": "screw", "links": ["spindle", "nut"], "at": "N", "lead": 2, **thread},
        },
        "drives": ["O"],
    }
