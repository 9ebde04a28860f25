"""Design specifications as people write them."""

import numpy as np
import pytest

import linkwork
from linkwork._formats.design.reader import read_design
from linkwork._formats.parsing.bundled import find_file
from support.files import refused, save

TIME_RATIO = find_file("design_time_ratio").read_text("utf-8")


def test_units_parameters_and_spelling(tmp_path):
    text = "design: Time Ratio\nparameters: {a: 106 deg}\nrocker: 10.5 cm\n"
    text += "extremes: [a, a + pi / 2]\ntime_ratio: 13/10\n"
    file = read_design(save(tmp_path, text.replace("\n", "\r\n").encode("utf-16"), "design_press.yaml"))
    assert (file.spec.rocker, file.spec.time_ratio, file.name) == (pytest.approx(0.105), 1.3, "press")
    assert file.spec.extremes == pytest.approx(np.radians([106, 196]))


def test_an_error_names_its_line(tmp_path):
    line = TIME_RATIO.splitlines().index("rocker: 105") + 1
    with refused(f"sample.yaml:{line}: roker", "Did you mean 'rocker'?"):
        read_design(save(tmp_path, TIME_RATIO.replace("rocker: 105", "roker: 105")))


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("time_ratio", {"time_ratio": 0.7}, "1 or more"),
        ("time_ratio", {"extremes": [10, 10]}, "more than 0°"),
        ("time_ratio", {"units.angle": "rad"}, "file's unit"),
        ("time_ratio", {"rocker": "2 kg"}, "is a mass"),
        ("time_ratio", {"rocker": None}, "`rocker` is missing"),
        ("three_positions", {"crank_angles": [0, 90, 360]}, "are the same"),
        ("three_positions", {"rocker_angles": [1, 2]}, "3 values"),
        ("three_positions", {"rocker_pivot": [0, 0]}, "same place"),
        ("dwell_90", {"dwell": 360}, "less than 360°"),
        ("dwell_90", {"max_wander": 0.75}, "with its sign"),
        ("dwell_90", {"swing": 30}, "a slider has no swing"),
        ("dwell_90", {"size": 30}, "cannot both be given"),
        ("dwell_90", {"weights.sise": 1}, "Did you mean 'size'?"),
        ("dwell_90", {"starts": 1000}, "limit of 200"),
        ("dwell_90", {"timing_tolerance": 2}, "no working stroke for it to hold"),
        ("dwell_timing", {"working_stroke": 153}, "cannot both be given"),
        ("dwell_timing", {"direction": "counterclockwise"}, "Did you mean 'anticlockwise'?"),
        ("dwell_feed", {"working_stroke": "200 mm"}, "is a length"),
        ("dwell_feed", {"stack": False}, "no clearance is kept"),
        ("dwell_rocker", {"n": 0.3}, "a rocker has none"),
        ("dwell_rocker", {"swing": None}, "`swing` is missing"),
        ("fit_function", {"vary": ["crnk"]}, "Did you mean 'crank'?"),
        ("fit_function", {"vary.crank": [60, 20]}, "Swap them"),
        ("fit_function", {"vary.crank": ["1 kg", 20]}, "is a mass"),
        ("fit_function", {"over": None}, "Give `over"),
        ("fit_function", {"over": [0, 1e12]}, "limit of 10 turns"),
        ("fit_function", {"function": "sqrt(x - 100)"}, "no finite value"),
        (
            "fit_function",
            {"function": [1, 2], "over": None, "at": [1, 2, 3]},
            "3 positions of O, but 2 targets",
        ),
        ("fit_function", {"output": "O"}, "is a drive"),
        ("fit_function", {"mechanism": "four_bar_cycle"}, "a mechanism is needed"),
        ("fit_path", {"point": "O"}, "fixed to the ground"),
        ("fit_path", {"point": None}, "`point` is missing"),
    ],
)
def test_mistakes_are_refused_before_any_search(name, changes, words):
    with refused(words):
        linkwork.synthesize(f"design_{name}", set=changes)


def test_the_wrong_kind_of_file():
    with refused("not a design specification", "time_ratio"):
        read_design("four_bar")
    with refused("Did you mean 'dwell'?"):
        read_design({"design": "dwel"})
    with refused("linkwork synthesize"):
        linkwork.load("design_dwell_90")
    with refused("no longer depends on its parameters"):
        read_design({"design": "fit", "mechanism": linkwork.load("four_bar")})
