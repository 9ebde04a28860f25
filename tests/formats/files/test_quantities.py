"""What numbers mean in a file whose units are mm and deg."""

from math import cos, pi, radians, sin

import numpy as np
import pytest

from linkwork._formats.parsing.document import load_document
from linkwork._formats.quantities import dimensions as kinds
from linkwork._formats.quantities.scope import bare_values, read_scope
from linkwork._planning.motions import evaluate
from support.files import refused

PARAMETERS = {"double": "2 * crank", "crank": 40, "rod": "3 cm", "alpha": 30, "beta": "30 deg", "m": "200 g"}
DOCUMENT = load_document({"units": {"length": "mm", "angle": "deg"}, "parameters": PARAMETERS})
NUMBERS = read_scope(DOCUMENT)

MEANINGS = {
    kinds.LENGTH: {
        "40": 0.04,
        "4 cm": 0.04,
        "4CM": 0.04,
        "2 m": 2,
        "2 in": 0.0508,
        "1/2 in": 0.0127,
        "40 мм": 0.04,
        "1 yard": 0.9144,
        "double": 0.08,
        "crank + 2 mm": 0.042,
        "rod + 2": 0.032,
        "2 mm * crank": 0.08,
        "(crank + 1) cm": 0.41,
        "sqrt(crank^2 + rod^2)": 0.05,
        "crank * cos(alpha)": 0.04 * cos(pi / 6),
        "crank * cos(beta)": 0.04 * cos(pi / 6),
        "crank * cos(pi / 6)": 0.04 * cos(pi / 6),
        "crank * cos(alpha * pi / 180)": 0.04 * cos(pi / 6),
        "crank * cos(radians(alpha))": 0.04 * cos(pi / 6),
        "crank * cos(alpha + beta)": 0.02,
        "10 + 2 * pi * crank": 0.01 + 0.08 * pi,
        "crank * beta": 0.04 * pi / 6,
    },
    kinds.ANGLE: {
        "90": pi / 2,
        "90°": pi / 2,
        "pi / 2": pi / 2,
        "pi/2 rad": pi / 2,
        "1 rad + 90": 1 + pi / 2,
        "0.25 turn": pi / 2,
        "atan2(rod, 30)": pi / 4,
        "atan2(1, 1) * 180 / pi": pi / 4,
        "degrees(asin(0.5))": pi / 6,
    },
    kinds.ANGULAR_SPEED: {
        "2": 2,
        "60 rpm": 2 * pi,
        "pi/4 rad/s": pi / 4,
        "2*pi * 1 Hz": 2 * pi,
        "90 deg / 2 s": pi / 4,
    },
    kinds.FREQUENCY: {"2": 2, "1 kHz": 1000, "60 rpm": 1, "1 / 20 ms": 50},
    kinds.SPEED: {"2": 2, "100 mm/s": 0.1, "100 mm / 2 s": 0.05},
    kinds.INERTIA: {"3e-4": 3e-4, "m * rod^2": 1.8e-4, "3 kg*m^2": 3, "5 g·cm²": 5e-7, "3 kg m^2": 3},
    kinds.TORQUE: {"2 Nm": 2, "2 N m": 2, "20 N*mm": 0.02, "1 kgf*cm": 0.0980665},
    kinds.DENSITY: {"1240": 1240, "1.24 g/cm^3": 1240},
}


@pytest.mark.parametrize(("kind", "text"), [(kind, text) for kind in MEANINGS for text in MEANINGS[kind]])
def test_meaning(kind, text):
    assert NUMBERS.value(text, kind) == pytest.approx(MEANINGS[kind][text], rel=1e-14)  # rounding


@pytest.mark.parametrize(
    ("text", "kind", "words"),
    [
        ("3 kg", kinds.LENGTH, "is a mass, but a length"),
        ("30 deg", kinds.LENGTH, "is an angle"),
        ("60 rpm", kinds.SPEED, "an angular speed"),
        ("1 Hz", kinds.ANGULAR_SPEED, "rev/s"),
        ("rod + 2 s", kinds.LENGTH, "cannot be added"),
        ("cos(beta * pi / 180)", kinds.PLAIN, "converted twice"),
        ("cos(alpha + pi / 2)", kinds.PLAIN, "deg or rad"),
        ("cos(rod / crank)", kinds.PLAIN, "not a length"),
        ("2 crank", kinds.LENGTH, "2 * crank"),
        ("crnak", kinds.LENGTH, "Did you mean 'crank'"),
        ("3 mmm", kinds.LENGTH, "not a known unit"),
        ("1 / 0", kinds.LENGTH, "no finite value"),
        ("sqrt(-1)", kinds.LENGTH, "no finite value"),
        ("1e300", kinds.MASS, "beyond the limit"),
        ("1 000", kinds.MASS, "not a number"),
    ],
)
def test_what_is_wrong_or_unclear_is_refused(text, kind, words):
    with refused(words):
        NUMBERS.value(text, kind)


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("30 * sin(10 * t)", kinds.ANGLE, radians(30) * sin(7)),
        ("30 * sin(10 * t + beta)", kinds.ANGLE, radians(30) * sin(7 + pi / 6)),
        ("30 * sin(t * cos(60))", kinds.ANGLE, radians(30) * sin(0.35)),
        ("360 * t", kinds.ANGLE, 1.4 * pi),
        ("2 * pi * t", kinds.ANGLE, 1.4 * pi),
        ("alpha + 60 rpm * t", kinds.ANGLE, pi / 6 + 1.4 * pi),
        ("100 + 1 cm * sin(2*pi * 2 Hz * t)", kinds.LENGTH, 0.1 + 0.01 * sin(2.8 * pi)),
        ("rod * t / 500 ms", kinds.LENGTH, 0.042),
        ("crank - 5 mm/s*t", kinds.LENGTH, 0.0365),
    ],
)
def test_arithmetic_on_time(text, kind, expected):
    motion = NUMBERS.motion(DOCUMENT.root, text, kind)
    assert evaluate(motion, 0.0, np.array([0.7]))[0][0] == pytest.approx(expected, rel=1e-13)  # rounding


def test_a_bare_phase_is_refused():
    with refused("'alpha' might be in deg"):
        NUMBERS.motion(DOCUMENT.root, "sin(10 * t + alpha)", kinds.ANGLE)


def test_deep_arithmetic_is_read_once():
    """Reading any operand twice would take 2²⁸ steps."""
    assert NUMBERS.motion(DOCUMENT.root, "sin(" * 28 + "t" + ")" * 28, kinds.PLAIN).text.count("sin") == 28
    assert NUMBERS.value("1/(" * 28 + "1" + ") %" * 28, kinds.PLAIN) == pytest.approx(1)


def test_parameters_are_shown_as_bare_numbers():
    expected = {"double": 80, "crank": 40, "rod": 30, "alpha": 30, "beta": 30, "m": 0.2}
    assert bare_values(NUMBERS) == pytest.approx(expected)


def test_parameters_in_a_circle_are_named():
    with refused("a → b → a"):
        read_scope(load_document({"parameters": {"a": "b + 1", "b": "2 * a"}}))


def test_the_table_of_units_agrees_with_pint():
    for name in ("cm", "mm", "um", "inch", "ft", "mrad", "deg", "turn", "g", "lb", "ms", "min", "rpm", "kN"):
        size, dimension = kinds._from_pint(name)
        assert kinds.unit_named(name) == (pytest.approx(size, rel=1e-15), dimension)
