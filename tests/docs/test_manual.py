"""Each page of the manual is followed from top to bottom, in an empty folder.

sh, console   Each command is run. It must end with status 0, unless its comment says `exit status N`.
              In a console block the lines after a `$` line are its output, where `…` leaves some out.
python, pycon The program is run, and what a prompt shows is compared.
yaml          It is loaded. Under `<!-- added to: NAME -->` it is first merged into that file.
a file        A block whose first line is a comment such as `# arm.yaml` is saved by that name.

A whole command in the prose is run too. Any other block must be an equation, or stand under
`<!-- not run: REASON -->`, with one of the REASONS below.
"""

import doctest
import re
import shlex
from pathlib import Path

import pytest
import yaml

import linkwork
from linkwork._model.joints import JOINT_TYPES
from support.commands import invoke
from support.live_page import viewing
from support.manual import PAGES, ROOT, Block, agrees, blocks, prose

BUNDLED = {entry.name: entry.path for entry in linkwork.bundled()}
REASONS = {"it installs", "it runs the tests", "it needs a cluster", "it measures time", "it is a diagram"}

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def run_command(line):
    program, *arguments = shlex.split(line, comments=True)
    assert program == "linkwork", f"nothing runs `{line}`"
    if arguments[0] == "view":
        with viewing(*arguments[1:]) as (process, _):
            assert process.poll() is None
        assert process.returncode == 0
        return ""
    done, status = invoke(*arguments), re.search(r"exit status (\d)", line)
    assert done.exit_code == (int(status[1]) if status else 0), f"{line}\n{done.output}"
    return done.output


def merged(base, addition):
    if not (isinstance(base, dict) and isinstance(addition, dict)):
        return addition
    return base | {key: merged(base.get(key), value) for key, value in addition.items()}


def load_yaml(block):
    path, text = Path(block.file or "snippet.yaml"), block.text
    if block.mark == "added to":
        base = BUNDLED.get(block.argument, Path(block.argument)).read_text(encoding="utf-8")
        text = yaml.safe_dump(merged(yaml.safe_load(base), yaml.safe_load(text)), sort_keys=False)
    path.write_text(text, encoding="utf-8")
    if re.search("^(design|tuning|sweep):", text, re.MULTILINE):
        return str(path)  # only its own command reads all of it
    assert linkwork.load(path).links
    return None


def follow(page_blocks):
    names, unread, commands = {"__name__": __name__}, set(), []
    for block in page_blocks:
        assert block.mark in ("", "added to", "not run")
        if block.mark == "not run":
            assert block.argument in REASONS
        elif block.language == "yaml":
            unread.add(load_yaml(block))
        elif block.file:
            Path(block.file).write_text(block.text, encoding="utf-8")
        elif block.language in ("sh", "console"):
            prompt = r"\$ " if block.language == "console" else ""
            before, *pieces = re.split(rf"^{prompt}(.+)\n", block.text, flags=re.MULTILINE)
            assert not before
            for line, sample in zip(pieces[::2], pieces[1::2], strict=True):
                output = run_command(line)
                assert not prompt or agrees(sample, output), f"`{line}` now prints:\n{output}"
                commands += line.split()
        elif block.language == "python":
            exec(block.text, names)
        elif block.language == "pycon":
            example, said = doctest.DocTestParser().get_doctest(block.text, names, "", None, 0), []
            doctest.DocTestRunner(verbose=False).run(example, out=said.append, clear_globs=False)
            assert example.examples and not said, "".join(said)
            names |= example.globs
        else:
            assert block.language == "math", f"nothing runs this block:\n{block.text}"
    assert unread - {None} <= set(commands), "no command reads this file"


def commands_in_prose(page):
    """Those that have a target, and are no synopsis with a placeholder such as NAME."""
    spans = re.findall(r"`(linkwork\s[a-z]+\s[^`]+)`", prose(page))
    return [" ".join(span.split()) for span in spans if not re.search(r"\b[A-Z]{3,}\b|\[--", span)]


@pytest.fixture
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    known = dict(JOINT_TYPES)
    yield
    for name in JOINT_TYPES.keys() - known.keys():  # a page defines one
        del JOINT_TYPES[name]


@pytest.mark.usefixtures("empty_folder")
@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page) or commands_in_prose(page)], ids=lambda page: page.name
)
def test_a_page_can_be_followed_from_top_to_bottom(page):
    follow([*blocks(page), *(Block("", "", "sh", f"{line}\n") for line in commands_in_prose(page))])


@pytest.mark.usefixtures("empty_folder")
@pytest.mark.parametrize(
    "block",
    [
        Block("", "", "text", "linkwork list\n"),
        Block("", "", "sh", "ls\n"),
        Block("", "", "sh", "linkwork check nothing\n"),
        Block("", "", "console", "$ linkwork check four_bar\n…\n  mobility 2 by rank; …\n…\n"),
        Block("", "", "pycon", ">>> 1 + 1\n3\n"),
        Block("", "", "yaml", "# unused.yaml\ndesign: dwell\n"),
        Block("not run", "it is slow", "sh", "linkwork list\n"),
    ],
)
def test_a_wrong_or_unknown_block_is_noticed(block):
    with pytest.raises(AssertionError):
        follow([block])


@pytest.mark.parametrize(
    ("sample", "same"),
    [
        ("PASS  2 links\n  gap 0.199 µm\n  step 1e-05 s\n", True),
        ("PASS  2 links\n  gap\n  0.2 µm\n…\n", True),
        ("PASS …\n…\n  step 1e-05 s\n", True),
        ("PASS  3 links\n…\n", False),
        ("PASS  2 links\n  gap 0.21 µm\n…\n", False),
        ("PASS  2 links\n  gap 0.2 mm\n…\n", False),
        ("PASS  2 links\n  step 1e-05 s\n", False),
    ],
)
def test_a_sample_may_differ_only_by_noise(sample, same):
    assert agrees(sample, "PASS  2 links\n  gap    0.2 µm\n  step 1e-05 s\n") == same


def test_ci_runs_the_readmes_set_up_commands():
    lines = [line for each in blocks(PAGES[0]) for line in each.text.splitlines() if "-m venv" in line]
    assert len(lines) == 2 and all(line in (ROOT / ".ci" / "run").read_text() for line in lines)
