"""Small mechanisms whose motion is known in closed form."""


def rotor(inertia=0.01, drive=None, **joint):
    """A balanced wheel on a pin."""
    return {
        "points": {"O": [0, 0], "P": [0.1, 0]},
        "links": {
            "ground": {"points": ["O"]},
            "wheel": {"points": ["O", "P"], "mass": 1, "com": "O", "inertia": inertia},
        },
        "joints": {"O": joint},
        "drives": {"O": drive or {}},
    }


def block(mass=2.0, gravity=(0, 0, 0), springs=None, **joint):
    """A mass at P on a slide along x, with a fixed point W one metre behind it."""
    return {
        "gravity": list(gravity),
        "points": {"W": [-1, 0], "P": [0, 0]},
        "links": {"ground": {"points": ["W"]}, "block": {"points": ["P"], "mass": mass, "com": "P"}},
        "joints": {
            "x": {"type": "prismatic", "links": ["ground", "block"], "at": "P", "axis": [1, 0, 0], **joint}
        },
        "springs": springs or {},
    }


def four_bar(crank=0.04, coupler=0.12, rocker=0.08, ground=0.1, **rest):
    """Drawn with the crank upright."""
    return {
        "points": {"O": [0, 0], "C": [ground, 0], "A": [0, crank], "B": [ground, rocker]},
        "links": {
            "ground": {"points": ["O", "C"]},
            "crank": {"points": ["O", "A"], "length": crank},
            "coupler": {"points": ["A", "B"], "length": coupler},
            "rocker": {"points": ["C", "B"], "length": rocker},
        },
        "drives": ["O"],
        **rest,
    }


def chain_of_loops(count, pitch=0.1):
    """A crank that rocks a row of nearly parallel rockers, each tied to the last."""
    points = {"G0": [0, 0], "T0": [0, 0.2 * pitch]}
    links = {"ground": {"points": [f"G{k}" for k in range(count + 1)]}, "crank": {"points": ["G0", "T0"]}}
    for k in range(1, count + 1):
        points |= {f"G{k}": [k * pitch, 0], f"T{k}": [k * pitch, pitch * (0.8 + 0.05 * (k % 3))]}
        links |= {f"rocker{k}": {"points": [f"G{k}", f"T{k}"]}, f"tie{k}": {"points": [f"T{k - 1}", f"T{k}"]}}
    geometry = {"width": 0.12 * pitch, "thickness": 0.05 * pitch, "pin_diameter": 0.04 * pitch}
    return {"points": points, "links": links, "drives": ["G0"], "geometry": geometry}


def spin(joint="O", speed=6.0, **rest):
    return {joint: {"type": "constant_speed", "speed": speed, **rest}}


def parallelogram():
    points = {"O": [0, 0], "C": [0.1, 0], "A": [0, 0.04], "B": [0.1, 0.04]}
    links = {"ground": "OC", "crank": "OA", "coupler": "AB", "rocker": "CB"}
    return {
        "points": points,
        "links": {x: {"points": list(ends)} for x, ends in links.items()},
        "drives": ["O"],
    }
