import json

import pytest

import linkwork
from support.browser import chromium, open_report
from support.commands import invoke
from support.files import save

FIT = """\
design: fit
mechanism: mechanism.yaml
vary: [crank]
point: A
path: [[0, 75]]
starts: 1
tolerance: 1
"""


def test_from_a_new_specification_to_a_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "design_dwell_rocker" in invoke("list").output.split("Design specifications")[1]
    assert "linkwork synthesize press.yaml" in invoke("new", "press", "--from", "design_time_ratio").output
    done = invoke("synthesize", "press.yaml", "--set", "time_ratio=1.5")
    assert done.exit_code == 0
    assert "1.5  asked: 1.5" in done.output
    folder = tmp_path / "results" / "press" / "synthesize"
    assert {path.name for path in folder.iterdir()} == {"mechanism.yaml", "report.html", "summary.json"}
    summary = json.loads((folder / "summary.json").read_text("utf-8"))
    assert (summary["ok"], summary["full_turn"], summary["dimensions"]["rocker"]) == (
        True,
        True,
        pytest.approx(0.105),
    )
    assert invoke(*done.output.split("Next: linkwork ")[1].splitlines()[0].split()).exit_code == 0


def test_exit_status_and_inputs_kept(tmp_path):
    original = linkwork.new("mechanism", out=tmp_path).files[0]
    text, specification = original.read_text("utf-8"), save(tmp_path, FIT)
    short = invoke("synthesize", specification, "--out", tmp_path / "out", "--json")
    assert (short.exit_code, json.loads(short.stdout)["requirements"][0]["ok"]) == (1, False)
    over = invoke("synthesize", specification, "--out", tmp_path)
    assert (over.exit_code, "is an input" in over.output, original.read_text("utf-8")) == (2, True, text)
    assert (
        invoke("synthesize", "design_time_ratio", "--set", "time_ratio=20", "--out", tmp_path).exit_code == 2
    )


def test_the_pages_open_cleanly(tmp_path):
    linkwork.synthesize("design_time_ratio", set={"name": "<b>x</b>"}, out=tmp_path / "design")
    linkwork.check("four_bar", out=tmp_path / "check")
    with chromium() as browser:
        for folder, words in (("design", "Design of <b>x</b>"), ("check", "Mode 2")):
            page, problems = open_report(browser, tmp_path / folder / "report.html")
            page.locator(".js-plotly-plot").first.wait_for()
            assert words in page.inner_text("body")
            assert not problems
