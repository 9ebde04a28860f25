"""How the public types show themselves at a prompt and in a notebook."""

import inspect
import io
from dataclasses import fields, replace
from pathlib import Path

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient
from PIL import Image

import linkwork
from linkwork._formats.study.reader import read_study
from support.browser import chromium, open_report
from support.reports import MARKUP

TOUR = Path(__file__).parents[2] / "examples" / "tour.ipynb"
RESULTS = [
    kind
    for kind in (getattr(linkwork, name) for name in linkwork.__all__)
    if inspect.isclass(kind) and issubclass(kind, linkwork.Result)
]


@pytest.fixture(scope="module")
def motion():
    return linkwork.kinematics("four_bar_cycle")


def fits_a_screen(text):
    return len(text.splitlines()) <= 24 and max(map(len, text.splitlines())) <= 102


def test_the_tour_is_stored_bare_and_runs(tmp_path):
    notebook = nbformat.read(TOUR, as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    pictured = [x.data for x in outputs if "<iframe" in x.get("data", {}).get("text/html", "")]
    assert [data["text/plain"].split()[0] for data in pictured] == ["<Mechanism", "<PASS", "<FAIL", "<PASS"]
    assert "crank hits post" in pictured[2]["text/html"] and not [*tmp_path.iterdir()]


def test_reprs_are_short_and_name_what_is_in_them(motion):
    walker = linkwork.load_study("walker_floor")
    for subject, words in [
        (walker, "walker_floor of walker: 2.25 s"),
        (walker.mechanism, "links: ground, frame, crank"),
        (motion, "PASS KinematicsResult of four_bar_cycle"),
        (motion.trajectory, "201 sample(s), from 0 s to 2 s"),
        (motion.forces, "force, moment: O, C, A, B"),
        (linkwork.Model("four_bar").assembled.reactions(), "Forces: one pose"),
    ]:
        assert words in repr(subject) and fits_a_screen(repr(subject))


@pytest.mark.parametrize("kind", RESULTS, ids=lambda kind: kind.__name__)
def test_every_kind_of_result_fits_a_screen_and_leads_with_its_verdict(kind):
    own = {x.name: np.zeros(5000) for x in fields(kind)[len(fields(linkwork.Result)) :]}
    own |= dict.fromkeys(own.keys() & {"study", "mechanism"}, linkwork.load("four_bar"))
    checks = (*[linkwork.Check("fine", 0.0, 1.0)] * 40, linkwork.Check("loop gap", np.nan, 1.0))
    text = repr(kind(**own, checks=checks, warnings=tuple(f"\x1b{k}" * 500 for k in range(50))))
    assert text.startswith(f"<FAIL {kind.__name__}") and "loop gap: nan m, EXCEEDS 1 m" in text
    assert fits_a_screen(text) and "\x1b" not in text


def test_what_cannot_move_or_was_never_assembled_is_still_pictured():
    truss = linkwork.load("four_bar", set={"links.ground.points": ["O", "C", "A"]})
    drawn = read_study("four_bar_cycle", {"coupler": 240})  # as a sweep keeps it
    assert "<iframe" in truss._repr_html_() and "<iframe" in drawn._repr_html_()
    assert "PASS" in linkwork.Result()._repr_html_()


def test_many_outputs_share_a_page_offline_and_names_stay_text(motion, tmp_path):
    """There are more of them than a browser has WebGL contexts."""
    named = replace(motion, study=replace(motion.study, name=MARKUP), failures=(MARKUP,))
    outputs = [named._repr_html_(), *[motion.study.mechanism._repr_html_()] * 17]
    (path := tmp_path / "notebook.html").write_text('<meta charset="utf-8">' + "".join(outputs), "utf-8")
    with chromium() as browser:
        page, problems = open_report(browser, path)
        assert f"FAIL KinematicsResult of {MARKUP}\n{MARKUP}" in page.inner_text("body")
        assert not page.locator("script, style, img, [id]").count()
        for frame in (page.locator("iframe").last, page.locator("iframe").nth(1)):
            frame.scroll_into_view_if_needed()
            inside = frame.element_handle().content_frame()
            inside.wait_for_function(
                "() => !document.querySelector('.solids').getContext('webgl').isContextLost()"
            )
            red, _, blue = np.asarray(Image.open(io.BytesIO(frame.screenshot())).convert("RGB"), int).T
            assert (red - blue > 100).mean() > 0.02  # the orange coupler
    assert problems == []
