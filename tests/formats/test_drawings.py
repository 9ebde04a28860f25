"""The drawings of `parts`, read back as CAD and a browser would."""

import re
from functools import cache
from itertools import combinations
from xml.etree import ElementTree

import ezdxf
import ezdxf.path
import numpy as np
import pytest
import shapely
import trimesh

import linkwork
from support.browser import chromium
from support.stacks import MM, PLATES, random_linkage, rotor

LEVER = "lever & <its slot> 100%%"
SHAPER = {
    "units": MM,
    "geometry": PLATES,
    "points": {"O": [0, 150], "C": [0, 0], "A": [60, 150], "T": [120, 300], "S": [260, 330]},
    "links": {
        "ground": {"points": ["O", "C"]},
        "crank": {"points": ["O", "A"]},
        "block": {"points": ["A"]},
        LEVER: {"points": ["C", "T"]},
        "rod": {"points": ["T", "S"]},
        "ram": {"points": ["S"]},
    },
    "joints": {
        "slot": {"type": "prismatic", "links": [LEVER, "block"], "at": "A", "axis": [2, 5]},
        "way": {"type": "prismatic", "links": ["ground", "ram"], "at": "S", "axis": [1, 0]},
    },
    "drives": ["O"],
}
TARGETS = {"class_v": "class_v", "shaper": SHAPER, "random": random_linkage(2, 3)}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    @cache
    def make(name):
        folder = tmp_path_factory.mktemp(name)
        return folder, linkwork.parts(TARGETS[name], out=folder)

    return make


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


def entities(path, query):
    return list(ezdxf.readfile(path).modelspace().query(query))


def words(path):
    return [node.text for node in ElementTree.parse(path).findall(".//{*}text")]


def figures(path, ordinate_axis=None):
    """What each dimension shows, which must be what its own points measure. Linear ones by default."""
    shown = []
    for dimension in entities(path, "DIMENSION"):
        (text,) = (part.plain_text() for part in dimension.virtual_entities() if part.dxftype() == "MTEXT")
        if dimension.dimtype == 6:
            axis = 0 if dimension.dxf.dimtype & 64 else 1
            measured = dimension.get_measurement()[axis] * dimension.override().get("dimlfac")
        else:
            axis, measured = None, dimension.get_measurement()
        assert float(text) == pytest.approx(measured, abs=0.00501)
        shown += [float(text)] * (axis == ordinate_axis)
    return sorted(shown)


def material(loops):
    *holes, outer = sorted(map(shapely.Polygon, loops), key=lambda polygon: polygon.area)
    return outer - shapely.union_all(holes)


def test_a_link_is_drawn_full_size_with_the_files_own_figures(made):
    path = made("class_v")[0] / "drawings/links/far_rocker.dxf"
    bores = [(*circle.dxf.center.vec2, circle.dxf.radius) for circle in entities(path, "CIRCLE")]
    np.testing.assert_allclose(
        sorted(bores), [(0, 0, 4.35), (95.95, 101.69, 4.35), (193.5, 0, 4.35)], atol=1e-9
    )
    (edge,) = entities(path, "LWPOLYLINE[layer=='PROFILE']")
    turns = [4 * np.arctan(bulge) for (bulge,) in edge.get_points("b")]
    assert len(turns) == 6 and sum(turns) == pytest.approx(2 * np.pi)  # three lines and three arcs
    assert figures(path, 0) == [0, 95.95, 193.5] and figures(path, 1) == [0, 101.69]
    assert figures(path) == [101.69 + 28, 193.5 + 28]
    centres = f"{np.hypot(95.95, 101.69):.2f}"
    assert {"3× Ø8.7 THRU", "R14 TYP", centres, "far_rocker", "15"} <= {*words(path.with_suffix(".svg"))}


def test_ordinates_keep_their_sign(made):
    path = made("class_v")[0] / "drawings/links/ground.dxf"
    assert figures(path, 0) == [-88.85, 0, 198, 348] and figures(path, 1) == [-117.61, -78, -74, 0]


def test_a_link_that_was_drawn_aslant_is_laid_along_x(made):
    (path,) = made("shaper")[0].glob("drawings/links/lever*.dxf")
    assert figures(path, 1) == [0] and figures(path, 0)[-1] == round(np.hypot(120, 300), 2)
    assert {LEVER, "SLOT 6.3 THRU", "2× Ø6.3 THRU"} <= {*words(path.with_suffix(".svg"))}


@pytest.mark.parametrize("name", TARGETS)
def test_each_profile_is_the_plate_that_is_cut(made, name):
    folder, result = made(name)
    paths = list(folder.glob("drawings/links/*.dxf"))
    assert len(paths) == len(result.study.mechanism.links)
    for path in paths:
        curves = [ezdxf.path.make_path(each) for each in entities(path, "*[layer=='PROFILE']")]
        drawn = material([[point.vec2 for point in curve.flattening(1e-3)] for curve in curves])
        cut = material([line.get_points("xy") for line in entities(folder / "dxf" / path.name, "*")])
        assert len(drawn.interiors) == len(cut.interiors), path.name
        # The cut file's rims are 64-gons.
        assert [drawn.area, drawn.length] == pytest.approx([cut.area, cut.length], rel=2e-3), path.name
        assert figures(path) == pytest.approx(sorted(np.ptp(np.reshape(drawn.bounds, (2, 2)), 0)), abs=0.01)


def test_the_svg_prints_to_its_stated_scale(made):
    path = made("class_v")[0] / "drawings/links/coupler.svg"
    root = ElementTree.parse(path).getroot()
    assert (root.get("width"), root.get("viewBox")) == ("297mm", "0 0 297 210")
    (scale,) = (text for text in words(path) if re.fullmatch(r"[\d.]+:[\d.]+", text))
    paper, true = map(float, scale.split(":"))
    first, second = (float(circle.get("cx")) for circle in root.findall("{*}g[@class='profile']/{*}circle"))
    assert abs(second - first) == pytest.approx(158.12 * paper / true, abs=2e-3)


def test_the_assembly_gives_each_links_plane_and_each_pins_length(made):
    folder, result = made("class_v")
    text = "|".join(words(folder / "drawings/assembly.svg"))
    for name, layer in result.layers.items():
        assert f"|{name}|{layer}|15|{17.5 * (layer - 1):g}|" in text
    for row in result.figures["parts"]:
        if row["kind"] in ("pin", "shaft"):
            length = re.search(rf"\|{row['name']}\|Ø8.4 × ([\d.]+)\|", text)[1]
            assert float(length) == pytest.approx(1000 * row["size_z"], abs=0.006)
    assert {0, 15, 17.5, 32.5, 35, 50} <= {*figures(folder / "drawings/assembly.dxf", 1)}
    assert "DOES NOT PASS" not in text


def test_edges_under_a_higher_link_are_dashed(tmp_path):
    file = rotor()
    file["links"]["ground"]["width"] = 60
    linkwork.parts(file, out=tmp_path)
    lines = entities(tmp_path / "drawings/assembly.dxf", "LWPOLYLINE[layer=='HIDDEN']")
    # The base's rim, of radius 30, passes under the arm, which is 20 wide.
    length = sum(shapely.LineString(line.get_points("xy")).length for line in lines)
    assert length == pytest.approx(2 * 30 * np.arcsin(10 / 30), rel=0.01)


def test_the_drawing_of_a_stack_that_collides_says_so(tmp_path):
    linkwork.parts("four_bar", set={"links.coupler.layer": 1}, out=tmp_path)
    assert any("DOES NOT PASS" in text for text in words(tmp_path / "drawings/assembly.svg"))


def test_a_mesh_is_drawn_by_its_outline(tmp_path):
    trimesh.creation.box(bounds=[[-10, -15, 0], [110, 15, 4]]).export(tmp_path / "arm.stl")
    linkwork.parts(rotor(link={"mesh": str(tmp_path / "arm.stl")}), out=tmp_path / "out")
    assert figures(tmp_path / "out/drawings/links/arm.dxf") == [30, 120]


@pytest.mark.parametrize("name", TARGETS)
def test_files_are_sound_and_no_lettering_overlaps_or_leaves_the_frame(made, name, browser):
    page = browser.new_page()
    for path in made(name)[0].glob("drawings/**/*.svg"):
        assert not ezdxf.readfile(path.with_suffix(".dxf")).audit().has_errors
        page.set_content(path.read_text(encoding="utf-8"))
        frame, *boxes = page.evaluate(
            """[...document.querySelectorAll('.frame > :first-child, text')]
            .map((node) => node.getBoundingClientRect()).map((r) => [r.left, r.top, r.right, r.bottom])"""
        )
        # A box holds the line's leading too, which is about 0.6 mm, or 2 px, all round.
        letters = [shapely.box(*box).buffer(-2, join_style="mitre") for box in boxes]
        assert len(letters) > 20 and all(
            each.is_empty or shapely.box(*frame).contains(each) for each in letters
        )
        assert not any(a.intersects(b) for a, b in combinations(letters, 2)), path.name
