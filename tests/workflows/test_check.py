import json

import pytest
import yaml

import linkwork
from support import drawings
from support.commands import invoke

ROBOTS = [entry.name for entry in linkwork.bundled() if entry.kind == "mechanism"]


def check(content, folder, *options):
    path = folder / "sample.yaml"
    path.write_text(yaml.safe_dump(content, sort_keys=False))
    return invoke("check", str(path), *options)


@pytest.mark.parametrize("name", ROBOTS)
def test_every_bundled_robot_is_explained(name, tmp_path):
    done = invoke("check", name, "--out", str(tmp_path))
    assert done.exit_code == 0, done.output
    summary = json.loads((tmp_path / "summary.json").read_text("utf-8"))
    assert {"mobility", "formula_mobility", "loops", "assur_class"} <= summary.keys()
    assert f"mobility {summary['mobility']} by rank" in done.output
    assert not {"nan", "inf", "-inf", "None"} & set(done.output.split())
    modes = summary["assembly_modes"]["count"]
    assert (tmp_path / "report.html").read_text("utf-8").count('role="img"') == 1 + modes * (modes > 1)


def braced():
    """A pendulum on a rigid triangle, with the drive in the triangle."""
    content = drawings.triangle("O")
    content["points"]["T"] = [40, 120]
    content["links"]["arm"] = {"points": ["B", "T"]}
    return content


@pytest.mark.parametrize(
    ("content", "status", "words"),
    [
        (drawings.four_bar([0, 30], [90, 70], drives="OC"), 0, "too many drives"),
        (drawings.five_bar(drives="O"), 0, "too few drives"),
        (drawings.five_bar(drives=""), 0, "takes as its inputs: O, Q"),
        (drawings.triangle(), 0, "cannot move"),
        (drawings.triangle("O"), 1, "cannot move"),
        (braced(), 1, "O cannot move: its links are part of a rigid structure"),
        (drawings.four_bar([0, 40], [50, 20]), 1, "drawn at a dead point of O"),
        (drawings.four_bar([40, 0], [140, 0]), 1, "drawn where two assembly modes cross"),
    ],
)
def test_mistakes_are_explained(content, status, words, tmp_path):
    done = check(content, tmp_path, "--out", str(tmp_path / "out"))
    assert (done.exit_code, words in done.output) == (status, True), done.output


def test_it_writes_nothing_unless_asked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done = check(drawings.five_bar(), tmp_path, "--json")
    assert json.loads(done.stdout)["mobility"] == 2
    assert [path.name for path in tmp_path.iterdir()] == ["sample.yaml"]


def test_names_stay_text_in_the_drawings(tmp_path):
    content = drawings.four_bar([0, 30], [90, 70])
    content["links"]["<img src=x>"] = content["links"].pop("coupler")
    linkwork.check(content, out=tmp_path)
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "&lt;img src=x&gt;" in page
    assert "<img src=x>" not in page
