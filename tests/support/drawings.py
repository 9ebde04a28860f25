"""Small mechanisms as mappings, in mm and degrees, with one letter for each point."""

import yaml

from linkwork._formats.parsing.bundled import find_file


def drawn(points, links, drives=(), **more):
    listed = {name: {"points": list(letters)} for name, letters in links.items()}
    units = {"length": "mm", "angle": "deg"}
    return {"units": units, "points": points, "links": listed, "drives": list(drives), **more}


def bundled_content(name):
    return yaml.safe_load(find_file(name).read_text("utf-8"))


def slide(first, second, at, axis):
    return {"type": "prismatic", "links": [first, second], "at": at, "axis": [*axis, 0]}


def four_bar(a, b, drives="O", base=100, **more):
    points = {"O": [0, 0], "C": [base, 0], "A": a, "B": b}
    return drawn(points, {"ground": "OC", "crank": "OA", "coupler": "AB", "rocker": "CB"}, drives, **more)


def five_bar(drives="OQ"):
    points = {"O": [0, 0], "Q": [100, 0], "A": [-10, 40], "B": [115, 45], "P": [50, 110]}
    return drawn(points, {"ground": "OQ", "left": "OA", "right": "QB", "first": "AP", "second": "BP"}, drives)


def triangle(drives=()):
    return drawn({"O": [0, 0], "C": [100, 0], "B": [40, 60]}, {"ground": "OC", "a": "OB", "b": "CB"}, drives)


def shaper():
    """A crank of 40 whose block slides on a lever pivoted 100 below it."""
    points = {"O": [0, 0], "A": [40, 0], "C": [0, -100], "T": [80, 100]}
    links = {"ground": "OC", "crank": "OA", "block": "A", "lever": "CT"}
    return drawn(points, links, "O", joints={"s": slide("lever", "block", "A", [40, 100])}, output="C")


def rssr():
    points = {"O": [0, 0, 0], "C": [100, 0, 20], "A": [20, 0, 0], "B": [100, 60, 60]}
    joints = {"A": {"type": "spherical"}, "B": {"type": "spherical"}, "C": {"axis": [1, 0, 0]}}
    return drawn(points, {"ground": "OC", "crank": "OA", "rod": "AB", "rocker": "CB"}, "O", joints=joints)


def class_iii():
    """class_v without its crank, coupler and tie, driven at A and C."""
    content = bundled_content("class_v")
    links = {name: link for name, link in content["links"].items() if name not in ("crank", "coupler", "tie")}
    return content | {"links": links, "drives": ["A", "C"], "output": None}
