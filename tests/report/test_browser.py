"""The page in real Chromium."""

import numpy as np
import pytest

from linkwork._geometry.solids import link_surfaces
from linkwork._model.results import Result
from linkwork._report.blocks import Section
from linkwork._report.page import page
from linkwork._report.pages.run import run_page
from linkwork._report.plots.figures import heat_map, scatter_map
from linkwork._report.viewer.animation import Moment, animation
from support.browser import chromium, open_report
from support.reports import MARKUP, turning_run

VIEWER = "document.querySelector('.viewer').viewer"
NO_WEBGL = """
const getContext = HTMLCanvasElement.prototype.getContext;
HTMLCanvasElement.prototype.getContext = function (kind) {
  return kind === "2d" ? getContext.call(this, kind) : null;
};
"""
# The colour of the solids at a place in the world.
COLOUR_AT = f"""(point) => {{
  const copy = new OffscreenCanvas(1, 1).getContext("2d"), [x, y] = {VIEWER}.overlay.pixels(point);
  copy.drawImage(document.querySelector(".solids"), -Math.round(x), -Math.round(y));
  return [...copy.getImageData(0, 0, 1, 1).data];
}}"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def run():
    return turning_run(np.linspace(0, 2, 9))


def test_a_report_plays_offline_without_errors(browser, run, tmp_path):
    points = np.random.default_rng(0).random((50, 3))
    maps = [
        heat_map("Heat", MARKUP, "y", "value", [MARKUP, "b"], [1, 2], [[1, np.nan], [3, 4]]),
        scatter_map("Cloud", ["x", "y", "z"], points, "value", points[:, 0]),
    ]
    path = tmp_path / "report.html"
    path.write_text(
        run_page(run, link_surfaces(run.study.mechanism), [Section("Maps", maps)]), encoding="utf-8"
    )
    tab, problems = open_report(browser, path)
    tab.wait_for_function(f"{VIEWER}.time > 0.1")
    tab.click(".play")
    assert tab.inner_text(".play") == "Play"
    tab.wait_for_selector("body[data-plots]")
    assert tab.locator(".plot .plot-container").count() == tab.locator(".plot").count() > 8
    assert tab.inner_text("h1") == MARKUP
    assert f"{MARKUP}.x" in tab.locator(".legendtext").all_text_contents()
    assert problems == []
    tab.close()


@pytest.mark.parametrize("before", ["", NO_WEBGL], ids=["webgl", "canvas"])
def test_links_are_drawn_where_they_are_between_samples(browser, run, tmp_path, before):
    mechanism, path = run.study.mechanism, tmp_path / "report.html"
    moments = [Moment(MARKUP, 1.125, ["crank"])]
    scene = animation(mechanism, run.trajectory, link_surfaces(mechanism), time=0.125, moments=moments)
    path.write_text(page("turning", Result(), [Section("Motion", [scene])]), encoding="utf-8")
    tab, problems = open_report(browser, path, before)

    def on_crank(time):
        return tab.evaluate(COLOUR_AT, [-0.025 * np.sin(np.pi * time), 0.025 * np.cos(np.pi * time), 0])

    red, _, blue, opacity = on_crank(0.125)
    assert blue > 2 * red and opacity > 250  # seams between triangles are not quite opaque
    assert on_crank(1.125)[3] == 0
    tab.click(".moments button")
    red, _, blue, _ = on_crank(1.125)
    assert red > 2 * blue
    tab.click(".legend button:has-text('crank')")
    assert on_crank(1.125)[3] < 200
    assert problems == []
    tab.close()
