"""The search's model of a stack against `collide`, which shares no code with it."""

import numpy as np
import pytest
import yaml

import linkwork
from linkwork._formats.design.reader import read_design
from linkwork._synthesis import dwell_kernels as six
from linkwork._synthesis.dwell_task import brief_of


def modelled(name, changes, result):
    file, figures = read_design(name, changes), np.zeros((1, six.FIGURES))
    free = np.array([list(result.figures["free_parameters"].values())])
    scratch = six.Scratch.over(np.linspace(0, 2 * np.pi, 1441))
    six.judge_all(brief_of(file.spec, file).task, free, scratch, figures)
    return figures[0, six.CLEARANCE]


@pytest.mark.parametrize("name", ["design_dwell_90", "design_dwell_140", "design_dwell_rocker"])
def test_the_modelled_clearance_is_that_of_the_best_stack(name):
    changes = {"stack": False, "starts": 1, "geometry": {"width": 16, "pin_diameter": 6}}
    result = linkwork.synthesize(name, set=changes)
    clearance, mechanism = modelled(name, changes, result), yaml.safe_load(result.text)

    def keeps(margin):
        turn = {"O": {"type": "constant_speed", "speed": "60 rpm"}}
        study = {"mechanism": mechanism, "duration": 1, "motion": turn}
        return linkwork.collide(study | {"collision": {"margin": f"{max(margin, 0)} m"}}).ok

    assert keeps(clearance - 2e-5) == (clearance > 0)
    assert not keeps(clearance + 0.003)  # the model rounds a slider's block outwards, by a sixth of a width


def test_the_asked_solids_and_clearance_are_in_the_file(tmp_path):
    geometry = {"width": "3 cm", "thickness": 8, "density": "2.7 g/cm^3"}
    changes = {"stroke": 200, "starts": 2, "geometry": geometry, "min_clearance": 12}
    assert linkwork.synthesize("design_dwell_140", set=changes, out=tmp_path).ok
    stack = linkwork.collide(tmp_path / "mechanism.yaml")
    sizes = stack.study.mechanism.geometry
    assert stack.ok and stack.min_clearance >= 0.012
    assert (sizes.width, sizes.thickness, sizes.density) == pytest.approx((0.03, 0.008, 2700))


def test_links_too_wide_to_stack_are_a_failure():
    changes = {"stroke": None, "size": 100, "starts": 1, "geometry.width": 500}
    result = linkwork.synthesize("design_dwell_90", set=changes)
    assert any("The clearance is 0 mm, but should be at least 50 mm" in each for each in result.failures)
    assert not linkwork.collide(result.mechanism).ok


def test_a_pin_needs_a_rim():
    with pytest.raises(linkwork.InputError, match="leaves no rim"):
        linkwork.synthesize("design_dwell_feed", set={"geometry.pin_diameter": 40})
