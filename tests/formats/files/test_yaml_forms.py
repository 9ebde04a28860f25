"""Files as people save them give the clean file's result, or a message that names the cause."""

import codecs

import pytest

from linkwork._formats.mechanism.reader import read_mechanism
from linkwork._formats.parsing import limits
from linkwork._formats.study.reader import read_study
from support.files import FOUR_BAR, assert_same, edited, refused, save

SAME = {
    "bom": FOUR_BAR.encode("utf-8-sig"),
    "utf-16": FOUR_BAR.encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + FOUR_BAR.encode("utf-16-be"),
    "utf-16 unmarked": FOUR_BAR.encode("utf-16-le"),
    "utf-32": FOUR_BAR.encode("utf-32"),
    "crlf": edited("\n", "\r\n"),
    "cr": edited("\n", "\r"),
    "tabs": edited("  ", "\t"),
    "one tab among spaces": edited("  C:", "\tC:"),
    "tab after a colon": edited(": ", ":\t"),
    "non-breaking spaces": edited(" ", "\u00a0"),
    "zero-width space": edited("rocker", "rock\u200ber"),
    "unicode minus": edited("-", "−"),
    "en dash": edited("-30", "–30"),
    "smart quotes": edited("length: crank", "length: “1 * crank”"),
    "upper-case units": edited("mm, angle: deg", "MM, angle: Deg"),
    "upper-case type": FOUR_BAR + "joints: {B: {type: Revolute}}",
    "leading zero": edited("crank: 40", "crank: 040"),
    "exponent": edited("0.2", "200e-3"),
    "no spaces in a list": edited("[137, 71]", "[137,71]"),
    "document marks": f"---\n{FOUR_BAR}...\n---\n",
    "code fence": f"```yaml\n{FOUR_BAR}```\n",
    "empty section": FOUR_BAR + "springs:\n",
    "alias": edited("A: [0, 0]", "A: *origin", edited("O: [0, 0]", "O: &origin [0, 0]")),
    "merge": edited("length: 80}", "<<: {length: 80, points: [O]}}"),
}


@pytest.mark.parametrize("form", SAME)
def test_same_as_the_clean_file(tmp_path, form):
    clean = read_mechanism(save(tmp_path, FOUR_BAR))
    assert_same(read_mechanism(save(tmp_path, SAME[form], "мои файлы/my file.yaml")), clean)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *[(name, "utf-8") for name in ("ON", "NO", "null", "040", "1.10", "2024-01-02", "摇杆", "ذراع")],
        ("коромысло", "cp1251"),
        ("Б", "cp1251"),
        ("Stößel", "cp1252"),
        ("bielle_arrière", "cp1252"),
    ],
)
def test_names_stay_as_written(tmp_path, name, encoding):
    text = edited("rocker", name, edited("B", name))
    mechanism = read_mechanism(save(tmp_path, text.encode(encoding)))
    assert mechanism.joints[name].links == ("coupler", name)
    assert [encoding[2:] in note for note in mechanism.notes] == ([] if encoding == "utf-8" else [True])


BOMB = "a0: &a0 [1, 1]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12))
REFUSED = {
    "sexagesimal": (
        FOUR_BAR + "couplings:\n  c:\n    type: gear\n    joints: [O, C]\n    ratio: 1:2",
        ":24:",
        "1/2",
    ),
    "duplicate key": (edited("  P:", "  A: [1, 1]\n  P:"), ":9: points.A", "already given on line 7"),
    "decimal commas": (edited("[80, 70]", "[0,5, 1,2]"), ":9: points.P", "decimal comma"),
    "one decimal comma": (edited("[80, 70]", "[80,5, 70]"), "'80,5'", "decimal comma"),
    "tight decimal commas": (edited("[80, 70]", "[0,5,1,2]"), "decimal comma"),
    "semicolon": (edited("[80, 70]", "[80,5; 70]"), "decimal comma"),
    "decimal comma alone": (edited("0.2", "0,2"), ":15:", "decimal comma"),
    "decimal comma in braces": (edited("length: 80", "length: 80,5"), ":18:", "decimal comma"),
    "cyrillic name": (edited("[O, A]", "[O, А]"), ":12:", "Cyrillic А", "Latin A"),
    "cyrillic key": (edited("mass", "mаss"), ":15:", "Cyrillic а"),
    "unknown key": (edited("length: 80", "lenght: 80"), ":18: links.rocker.lenght", "Did you mean 'length'"),
    "no space after a colon": (edited("length: 80", "length:80"), "space after the colon"),
    "comma in arithmetic": (edited("[80, 70]", "[max(1, 2), 70]"), "quotes"),
    "unclear tab": (edited("    inertia", "\tinertia"), ":17:", "Indent with spaces"),
    "open bracket": (edited("[80, 70]", "[80, 70"), "from line 9"),
    "two documents": (FOUR_BAR + "---\n" + FOUR_BAR, "second document"),
    "python tag": (edited("0.2", "!!python/object/apply:os.getcwd []"), "not allowed"),
    "not a number": (edited("0.2", ".nan"), "not a number"),
    "true": (edited("0.2", "true"), "neither a number"),
    "empty": ("# nothing\n", "empty"),
    "xml": ('<?xml version="1.0"?>\n<robot name="arm"/>', "linkwork import"),
    "a list": ("- 1\n", "keys and values"),
    "binary": (b"PK\x03\x04\x14\x00" + bytes(range(256)), "not a text file"),
    "too large": (FOUR_BAR + "#" * limits.YAML_BYTES, "limit of 1 MB"),
    "too deep": ("a: " + "[" * 50_000, "nesting"),
    "alias bomb": (BOMB, "aliases written out"),
    "alias of itself": ("a: &a [*a]", "no finished anchor"),
    "long arithmetic": (edited("0.2", "1+" * 600 + "1"), "more than 500"),
    "huge power": (edited("0.2", "9^9^9^9"), "no finite value"),
    "a link of a million km": (edited("length: 80", "length: 1e12"), ":18: links.rocker", "proportion"),
    "a plate thinner than an atom": (FOUR_BAR + "geometry: {thickness: 1e-12}", "geometry.thickness"),
    "too high a plane": (edited("length: 80", "length: 80, layer: 1e9"), "rocker.layer", "limit of 1000"),
    "long name": (edited("rocker", "r" * 201), "1 to 200 letters"),
    "too many links": (
        edited("drives:", "".join(f"  l{n}: {{}}\n" for n in range(500)) + "drives:"),
        "limit of 500",
    ),
}


@pytest.mark.parametrize("form", REFUSED)
def test_refused_with_its_cause(tmp_path, form):
    content, *words = REFUSED[form]
    with refused("sample.yaml", *words):
        read_mechanism(save(tmp_path, content))


def test_limits_of_a_study():
    with refused("sample", "limit of 1000000"):
        read_study("four_bar_cycle", {"sample": "1e-9"})
    with refused("step", "limit"):
        read_study("four_bar_cycle", {"step": "1e-12"})


def test_python_content_has_the_same_limits():
    content = {}
    content["links"] = content
    with refused("limit of 20 levels"):
        read_mechanism(content)
