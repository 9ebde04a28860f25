"""The manual's commands and programs are run as they stand."""

import re
import shlex
from pathlib import Path

import pytest

import linkwork
from support.commands import invoke

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize(
    "page", ["README.md", "docs/tutorial.md", "docs/python.md", "docs/model.md", "docs/contact.md"]
)
def test_a_page_can_be_followed_from_top_to_bottom(page, tmp_path, monkeypatch):
    """A YAML block that starts with `# NAME.yaml` is saved. A command that should fail has a comment."""
    monkeypatch.chdir(tmp_path)
    names, followed = {}, 0
    for language, text in blocks(ROOT / page):
        if language == "yaml" and (name := re.match(r"# (\S+\.yaml)\n", text)):
            Path(name[1]).write_text(text, encoding="utf-8")
        elif language == "python":
            exec(text, names)
            followed += 1
        elif language == "sh":
            for line in filter(lambda line: line.startswith("linkwork "), text.splitlines()):
                done, status = (
                    invoke(*shlex.split(line, comments=True)[1:]),
                    re.search(r"exit status (\d)", line),
                )
                assert done.exit_code == (int(status[1]) if status else 0), (line, done.output)
                followed += 1
    assert followed


def test_ci_runs_the_readmes_set_up_commands():
    lines = [
        line for _, text in blocks(ROOT / "README.md") for line in text.splitlines() if "-m venv" in line
    ]
    assert len(lines) == 2 and all(line in (ROOT / ".ci" / "run").read_text() for line in lines)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_every_public_name_and_command_is_documented():
    reference = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in linkwork.__all__ if not re.search(rf"`{name}\b", reference)] == []
    reference = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    for command in re.findall(r"^  ([a-z]+)  ", invoke("--help").stdout, re.MULTILINE):
        options = set(re.findall(r"^  (--[a-z]+)", invoke(command, "--help").stdout, re.MULTILINE))
        assert [word for word in (command, *options) if f"`{word}" not in reference] == []
