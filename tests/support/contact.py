"""Loose parts and floors."""


def loose(solid, height=0.0, **link):
    return {
        "points": {"P": [0, 0, height]},
        "links": {"ground": {}, "part": {"points": ["P"], "mass": 1, "solid": solid, **link}},
        "joints": {"body": {"type": "free", "links": ["ground", "part"]}},
    }


def on_a_floor(machine, **floor):
    return machine | {"obstacles": {"floor": {"type": "plane", **floor}}}
