"""The pages of `collide` and `parts`."""

import io
import re

import numpy as np
import pytest
from PIL import Image

import linkwork
from support.browser import chromium, open_report
from support.reports import MARKUP, plots_of, text_of
from support.stacks import post, rotor, turning


def page_of(command, target, folder, **options):
    result = command(target, out=folder, **options)
    return result, (folder / "report.html").read_text(encoding="utf-8")


def test_the_page_shows_the_stack_and_clearance_against_the_drive(tmp_path):
    result, page = page_of(linkwork.collide, "class_v", tmp_path)
    picture = re.search(r"from the side.*?(<svg.*?</svg>)", page, re.DOTALL)[1]
    heights = {
        name: float(y) for y, name in re.findall(r'<text x="[^"]*" y="([^"]*)"[^>]*>([^<]*)<', picture)
    }
    assert {"plane 3", "shaft N", "post A", "pin M"} <= set(heights)
    from_the_top = sorted(result.layers, key=heights.get)
    assert [result.layers[name] for name in from_the_top] == sorted(result.layers.values(), reverse=True)
    figure = plots_of(page)["The closest pairs"]
    assert "N [deg]" in str(figure["layout"]["xaxis"]) and figure["data"][0]["name"] == "coupler – first_arm"


def test_names_stay_text(tmp_path):
    _, page = page_of(linkwork.collide, turning(rotor(obstacles={MARKUP: post(80, 90)})), tmp_path)
    assert MARKUP not in page and "&lt;b&gt;x" in text_of(page)


def test_the_page_of_parts_draws_each_plate_and_lists_each_part(tmp_path):
    result, page = page_of(linkwork.parts, "slider_crank", tmp_path)
    assert text_of(page).count('fill-rule="evenodd"') == 4
    assert all(f">{row['name']}</td>" in page for row in result.summary["parts"])


def test_the_page_opens_at_the_contact_with_the_pair_highlighted(tmp_path):
    def opened(name, distance):
        result = linkwork.collide(
            turning(rotor(obstacles={"stop": post(distance, 90, 5)})), out=tmp_path / name
        )
        page, problems = open_report(browser, tmp_path / name / "report.html")
        page.wait_for_selector(".js-plotly-plot")
        pixels = np.array(
            Image.open(io.BytesIO(page.locator("canvas").first.screenshot())).convert("RGB"), int
        )
        red = (pixels[..., 0] > 150) & (pixels[..., 1:].max(axis=2) < 80)
        assert problems == []
        return result, float(re.search(r"([\d.]+) s", page.locator("output").inner_text())[1]), red.mean()

    with chromium() as browser:
        hit, time, red = opened("hit", 80)
        assert time == pytest.approx(hit.collisions[0].contact.t, abs=1e-3)  # as rounded on the page
        assert red > 10 * opened("clear", 120)[2] + 0.005
