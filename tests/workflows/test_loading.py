import subprocess
import sys

import numpy as np
import pytest

import linkwork
from support.files import FOUR_BAR, edited, refused, save


def test_a_default_studys_speed_can_be_set_and_it_begins_at_that_speed():
    study = linkwork.load_study("four_bar", set={"motion.O.speed": "60 rpm"})
    assert study.motion["O"].speed == study.initial.speeds["O"] == pytest.approx(2 * np.pi)


@pytest.mark.parametrize(
    "changes",
    [
        {"motion.O": "30 * sin(t)"},
        {"motion.O.type": "sine", "motion.O.amplitude": 30, "motion.O.period": 1},
        {"motion.O.ramp": 0.2},
    ],
)
def test_another_motion_for_a_default_study_begins_at_rest(changes):
    assert not linkwork.load_study("four_bar", set=changes).initial.speeds


@pytest.mark.parametrize("duration", [0.02, 20_000])
def test_a_default_studys_rows_suit_a_new_duration(duration):
    assert 100 < len(linkwork.load_study("four_bar", set={"duration": duration}).times) <= 100_001


def test_a_mechanism_takes_any_key_of_a_study():
    line = {"axis": ["O", "A"], "through": "O"}
    study = linkwork.load_study("four_bar", set={"axes_through.pivot": line})
    assert [each.name for each in study.axes_through] == ["pivot"] and study.motion


def test_a_parameter_wins_over_a_studys_key_of_its_name(tmp_path):
    path = save(tmp_path, edited("length: crank", "length: step", edited("{crank: 40}", "{step: 40}")))
    study = linkwork.load_study(path, set={"step": 35, "duration": 1})
    assert (study.mechanism.parameters["step"], study.step, study.duration) == (35, None, 1)


def test_a_loaded_study_cannot_be_changed():
    with refused("already loaded"):
        linkwork.load_study(linkwork.load_study("four_bar"), set={"duration": 1})


def test_a_bundled_name_that_hides_the_users_file_gets_a_note(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert not linkwork.load("four_bar").notes
    save(tmp_path, FOUR_BAR, "four_bar.yaml")
    assert "write four_bar.yaml" in linkwork.load("four_bar").notes[0]
    assert not any("bundled" in note for note in linkwork.load("four_bar.yaml").notes)


def test_kinematics_keeps_the_loads_and_tolerances_of_a_study_with_no_motion():
    study = {"mechanism": "four_bar", "duration": 1, "tolerances": {"loop_gap": "1 nm"}}
    bare = linkwork.kinematics(study)
    loaded = linkwork.kinematics(study | {"loads": [{"joint": "O", "effort": 2.0}]})
    # A load on the drive's own joint is exactly what the drive is spared.
    np.testing.assert_allclose(bare.forces.effort["O"] - loaded.forces.effort["O"], 2.0, rtol=1e-12)
    assert bare.checks[0].tolerance == pytest.approx(1e-9)


def test_the_closed_forms_need_no_import_of_their_own():
    subprocess.run([sys.executable, "-c", "import linkwork; linkwork.closed_forms.four_bar"], check=True)
