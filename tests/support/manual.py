"""The manual's code blocks, and the comparison of a sample output with the real one."""

import re
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

_BLOCK = re.compile(r"(?:^<!-- ([^:\n]+): (.+) -->\n)?^```(\w*)\n((?s:.*?))^```$", re.MULTILINE)
_NUMBER = r"(?<![\w.])(\d+(?:\.\d+)?(?:e[-+]?\d+)?)"
_NOISE = 0.02  # by which another processor may move the result of a simulation or a search


class Block(NamedTuple):
    mark: str  # a comment `<!-- MARK: ARGUMENT -->` may stand on the line above it
    argument: str
    language: str
    text: str

    @property
    def file(self):
        """The name that a file gives itself, in a comment on its first line."""
        named = re.match(r"(?:#|<!--) (\w+\.(?:yaml|csv|urdf))\b", self.text)
        return named and named[1]


def blocks(page):
    text = page.read_text(encoding="utf-8")
    found = [Block(*each) for each in _BLOCK.findall(text)]
    assert text.count("```") == 2 * len(found), f"{page.name} has a block that is not understood"
    return found


def prose(page):
    return _BLOCK.sub("", page.read_text(encoding="utf-8"))


def save_files(page, folder):
    for block in filter(lambda block: block.file, blocks(page)):
        (folder / block.file).write_text(block.text, encoding="utf-8")


def agrees(sample, output):
    """A line that is only `…` stands for any lines, and `…` in a line for any text. Wrapping is free."""
    pattern, numbers = "", []
    for line in sample.splitlines():
        if line.strip() == "…":
            pattern += r"(?s:.*?)"
            continue
        for place, piece in enumerate(re.split(_NUMBER, line.strip())):
            if place % 2:
                numbers.append(piece)
            pattern += _NUMBER if place % 2 else _words(piece)
        pattern += r"\s+"
    found = re.fullmatch(rf"\s*{pattern}", output + "\n")
    return bool(found) and all(map(_same_number, numbers, found.groups()))


def _words(text):
    return r"\s+".join(re.escape(word).replace("…", ".*?") for word in re.split(" +", text))


def _same_number(shown, real):
    if shown.isdigit() and real.isdigit() and int(shown) < 100:  # a count
        return shown == real
    return abs(float(shown) - float(real)) <= _NOISE * float(shown)
