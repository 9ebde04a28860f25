"""The manual hangs together: its links lead somewhere, and its reference is the source's."""

import re
import runpy

import pytest

import linkwork
from support.manual import PAGES, ROOT, prose

DOCS = ROOT / "docs"


def targets(page):
    return re.findall(r"(?:\]\(|src=\")(?!http)([^)#\"]*)#?([^)\"]*)[)\"]", prose(page))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in targets(page):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", prose(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_the_readmes_table_has_every_page():
    table = prose(PAGES[0]).partition("## Manual")[2]
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in table] == []


def test_every_picture_is_shown():
    shown = {(page.parent / path).resolve() for page in PAGES for path, _ in targets(page)}
    assert [path.name for path in (DOCS / "images").iterdir() if path.resolve() not in shown] == []


def test_the_reference_pages_are_current():
    for name, text in runpy.run_path(str(ROOT / "scripts/write_reference.py"))["pages"]().items():
        assert (DOCS / name).read_text(encoding="utf-8") == text, "run scripts/write_reference.py"


def test_every_public_name_is_listed():
    listed = prose(DOCS / "python.md")
    assert [name for name in linkwork.__all__ if not re.search(rf"`{name}\b", listed)] == []


def test_the_commands_page_has_every_command():
    commands = re.findall(r"^## (\w+)", prose(DOCS / "options.md"), re.MULTILINE)
    assert (
        commands and [name for name in commands if f"| `{name}` |" not in prose(DOCS / "commands.md")] == []
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_scripts_and_tests_that_are_named_exist(page):
    named = re.findall(r"\b(?:scripts|tests)/[\w/.]*\w", page.read_text(encoding="utf-8"))
    topics = re.findall(r"Topics? `(\w+)`", prose(page))
    paths = [*named, *(f"scripts/benchmarks/{topic}.py" for topic in topics)]
    assert [path for path in paths if not (ROOT / path).exists()] == []
