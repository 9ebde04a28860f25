"""Seeded property tests: whatever is done to a file, it is read, or refused with a place."""

import copy
import os
import random

import pytest
import yaml

from linkwork._formats.study.reader import read_any
from linkwork._model.errors import InputError
from support.files import FOUR_BAR, assert_same, refused, save

ROUNDS = int(os.environ.get("LINKWORK_FUZZ_ROUNDS", "120"))
MECHANISM = (
    FOUR_BAR.replace("mass: 0.2", "mass: 0.2\n    outline: [A, [1, 2]]\n    mesh: {file: a.csv, scale: 2}")
    + """\
joints: {B: {limits: [-90, 90]}, s: {type: prismatic, links: [crank, rocker], at: [1, 2], axis: [1, 0]}}
couplings: {c: {type: belt, joints: [O, s], ratio: 2 mm/rad}}
springs: {k: {between: [C, P], stiffness: 5}}
obstacles: {o: {type: sphere, at: P, radius: 3}}
closed_form: four_bar
"""
)
COMMON = """\
mechanism: m.yaml
duration: 2
parameters: {crank: 30, w: 2}
set: {links.crank.mass: 1}
drives: {C: {max_speed: 3}, A: {}}
initial: {O: {speed: 1}, P: {position: [1, 2]}}
controller: {type: pid, kp: {O: 1, C: 2, A: 3}, ki: 1, rate: 100}
loads: [{joint: O, effort: 1}, {point: P, mass: 1}]
axes_through: [{axis: [A, B], through: C}]
tolerances: {tracking_error: 1}
collision: {ignore: [[crank, rocker]]}
"""
STUDY = (
    COMMON + "motion: {O: {type: table, file: a.csv}, C: sin(w * t), A: {type: point_to_point, to: [1, 2]}}"
)
TARGET = COMMON + "target: {point: P, position: [1, w * t], orientation: [0, 0, {type: step, to: 1}]}"
TABLE = "Title\nt [s];O [deg]\n0;0\n0,5;-2,5\n2;9\n"
ODD = [
    None,
    True,
    0,
    -1,
    1e308,
    float("nan"),
    10**400,
    "",
    "O",
    "ground",
    "t",
    "1 kg",
    "a.csv",
    "\0",
    "x" * 5000,
]
ODD += [[], [[]], [None], [1, 2], ["O", "A"], [[1, 2], [3]], {}, {"O": None}, {"type": "sine"}, {"file": []}]
WORDS = [
    "1",
    "0",
    "2.5",
    "1e400",
    "pi",
    "t",
    "crank",
    "mm",
    "deg",
    "s",
    "%",
    "sin(",
    "sqrt(",
    "max(",
    "atan2(",
]
WORDS += [*"+-*/^(),", " "]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(tmp_path, MECHANISM, "m.yaml")
    save(tmp_path, TABLE, "a.csv")
    return tmp_path


def is_read(source, overrides={}):  # noqa: B006
    try:
        found = read_any(source, overrides)
    except InputError as error:
        assert error.location and error.problem
        return False
    assert_same(found, found)  # NaN would differ from itself
    return True


def slots(content, path=()):
    for key in content if isinstance(content, dict) else range(len(content)):
        yield content, key, (*path, key)
        if isinstance(content[key], dict | list):
            yield from slots(content[key], (*path, key))


@pytest.mark.parametrize("text", [MECHANISM, STUDY, TARGET], ids=["mechanism", "study", "target"])
def test_any_value_anywhere(folder, text):
    chance, clean = random.Random(1), yaml.safe_load(text)
    assert is_read(clean)
    for _ in range(ROUNDS):
        content = copy.deepcopy(clean)
        holder, key, path = chance.choice(list(slots(content)))
        value = chance.choice(ODD)
        if chance.random() < 0.3:
            is_read(content, {".".join(map(str, path)) + chance.choice(["", "", ".x", ".0"]): value})
        else:
            holder[key] = value
            is_read(content)


@pytest.mark.parametrize(
    ("name", "text"), [("m.yaml", MECHANISM), ("s.yaml", STUDY), ("a.csv", TABLE)], ids="mst"
)
def test_any_bytes_anywhere(folder, name, text):
    chance, outcomes = random.Random(2), set()
    study = save(folder, STUDY, "s.yaml")
    for _ in range(ROUNDS // 2):
        content = bytearray(text.encode())
        for _ in range(chance.randint(1, 2)):
            at = chance.randrange(len(content))
            content[at : at + chance.randint(0, 3)] = chance.choices(
                b"\0\t\n \"'#&*,-.019:;[]{}|!?\xa0\xff", k=chance.randint(0, 2)
            )
        save(folder, bytes(content), name)
        outcomes.add(is_read(study))
    assert outcomes == {True, False}


def test_text_that_is_not_unicode_is_refused_with_its_place():
    with refused("duration"):
        read_any({"mechanism": "four_bar", "duration": "\ud800"})


def test_any_arithmetic(folder):
    chance, outcomes = random.Random(3), set()
    for _ in range(ROUNDS):
        text = " ".join(chance.choices(WORDS, k=chance.randint(1, 6)))
        text += ")" * (text.count("(") - text.count(")"))
        outcomes.add(
            is_read({"mechanism": "four_bar", "duration": 1, "target": {"point": "P", "position": [text, 0]}})
        )
    assert outcomes == {True, False}
