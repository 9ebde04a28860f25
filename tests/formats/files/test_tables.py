import numpy as np
import pytest

from linkwork._formats.parsing import limits
from linkwork._formats.study.reader import read_study
from support.files import assert_same, refused, save

CLEAN = "t,O\n0,0\n0.5,-22.5\n2,90\n"
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
RADIANS = "".join(f"{ms},{float(np.radians(deg))}\n" for ms, deg in [(0, 0), (500, -22.5), (2000, 90)])
SAME = {
    "clean": CLEAN,
    "no header": CLEAN[4:],
    "semicolons and decimal commas": SEMICOLONS,
    "excel's hint": "sep=;\n" + SEMICOLONS,
    "tabs": SEMICOLONS.replace(";", "\t"),
    "aligned with spaces": "# t [s]   O [deg]\n" + CLEAN[4:].replace(",", "    "),
    "quoted decimal commas": 't,O\n0,0\n"0,5","-22,5"\n2,90\n',
    "title": "Crank angle, run 3\n21.12.2026,3\n\n" + CLEAN,
    "empty rows": "\n,\n" + CLEAN.replace("\n", "\n\n,,\n"),
    "empty columns": "".join(f",{line},\n" for line in CLEAN.splitlines()),
    "spaces": CLEAN.replace(",", " ,\u00a0"),
    "unicode minus": CLEAN.replace("-", "−"),
    "utf-16 with crlf": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "windows-1251": SEMICOLONS.replace("t;O", "Время, с;Угол, град").encode("cp1251"),
    "units in brackets": "time [ms],angle (rad)\n" + RADIANS,
    "units after a mark": "t_ms,angle / rad\n" + RADIANS,
    "units in their own row": "t,O\nms,rad\n" + RADIANS,
    "time last, among others": "note,C,O,Time\na,1,0,0\n,1,-22.5,0.5\nb,1,90,2\n",
    "our own output, which is SI": "t [ms],O.q\n" + RADIANS,
}


@pytest.fixture
def read(tmp_path):
    def read(content, **keys):
        motion = {"type": "table", "file": save(tmp_path, content, "my turn.csv"), **keys}
        return read_study({"mechanism": "four_bar", "duration": 2, "motion": {"O": motion}})

    return read


@pytest.mark.parametrize("form", SAME)
def test_same_as_the_clean_file(read, form):
    table = read(SAME[form]).motion["O"]
    assert_same((table.times, table.positions), ([0, 0.5, 2], np.radians([0, -22.5, 90])))


def test_what_was_assumed_is_said(read):
    short, unit = read("t,O\n0,0\n1,5\n").notes
    assert "covers only 0 to 1 s" in short and "so it is in deg" in unit


def test_a_column_is_chosen_by_name(read):
    assert read("t,a,b [rad]\n0,1,2\n2,3,4\n", column="b").motion["O"].positions.tolist() == [2, 4]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("t,a,b\n0,1,2\n1,1,2\n", "Choose one with `column`: a, b"),
        ("t,O,O\n0,1,2\n1,1,2\n", "two columns"),
        ("t,O\n0,0\n0,5,22,5\n", "csv:3: this row has 4 values"),
        ("t,O\n0,0\n1,\n2,3\n", "csv:3: column O: a value is missing"),
        ("t,O\n0,\n1,1\n2,3\n", "csv:2: column O: a value is missing"),
        ("t,O\nn/a,0\n1,1\n2,3\n", "csv:2: column t: 'n/a'"),
        ("t,O\n#DIV/0!,0\n1,1\n2,3\n", "csv:2: column t: '#DIV/0!'"),
        ("t,O\n0,0\n#N/A,1\n2,3\n", "csv:3: column t: '#N/A'"),
        ("t,O\n0,0\n1,nan\n", "'nan' is not a number"),
        ("t,O\n0,0\n1,1\n1,2\n", "csv:4: column t: the time 1 is not later"),
        ("t;O\n0;0\n0,5;1.234\n", "both points and commas"),
        ("t;O\n0;0\n1;1 234,5\n", "thousands"),
        ("t,O [mm]\n0,0\n1,1\n", "is a length, but an angle"),
        ("t,O\n0,0\n", "from 2 rows"),
        ("", "no rows of numbers"),
    ],
)
def test_refused_with_its_cause(read, content, words):
    with refused("my turn.csv", words):
        read(content)


@pytest.mark.parametrize("limit", ["SAMPLES", "CSV_BYTES"])
def test_limits(read, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 10)
    with refused("limit"):
        read("".join(f"{n},0\n" for n in range(11)))


def test_a_path_with_orientation(tmp_path):
    path = save(tmp_path, "t,y,x [m],yaw\n0,1,2,0\n2,3,4,90\n", "path.csv")
    target = read_study(
        {"mechanism": "four_bar", "duration": 2, "target": {"point": "P", "position": path}}
    ).target
    x, y, z = target.position
    assert_same((x.positions, y.positions, z.position), ([2, 4], [0.001, 0.003], 0))
    assert_same(target.orientation[2].positions, [0, np.pi / 2])
