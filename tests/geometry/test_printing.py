"""The files of `parts`, read back as a slicer or a cutter would, and put together."""

import csv
import re
from itertools import combinations
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
import shapely
import trimesh

import linkwork
from linkwork._geometry.surface import Surface, solid_of
from support.files import refused
from support.stacks import PLATES, random_linkage, rotor

SIZES = {f"geometry.{key}": value for key, value in PLATES.items()}
STL = 1e-4  # [mm]: seven digits of a coordinate


def made(target, folder, **options):
    result = linkwork.parts(target, out=folder, **options)
    rows = list(csv.DictReader((folder / "parts.csv").read_text(encoding="utf-8").splitlines()))
    return result, {row["name"]: (row, trimesh.load(folder / row["file"])) for row in rows}


@pytest.fixture(scope="module")
def four_bar(tmp_path_factory):
    folder = tmp_path_factory.mktemp("parts")
    return folder, *made("four_bar", folder, set=SIZES, fit=0.4e-3)


def radii(mesh, centre=(0, 0)):
    return np.hypot(*(mesh.vertices[:, :2] - centre).T)


@pytest.mark.parametrize("target", ["class_v", "dwell_slider_90", "delta_3rrs", random_linkage(2, 3)])
def test_every_part_is_listed_watertight_and_flat_on_the_bed(target, tmp_path):
    result, parts = made(target, tmp_path)
    assert result.ok and set(result.study.mechanism.links) < set(parts)
    assert {row["file"] for row, _ in parts.values()} == {
        f"stl/{path.name}" for path in tmp_path.glob("stl/*")
    }
    for name, (row, mesh) in parts.items():
        assert mesh.is_volume and mesh.body_count == 1, name
        assert mesh.bounds[0, 2] == pytest.approx(0, abs=STL), name
        assert mesh.volume == pytest.approx(1e9 * float(row["volume"]), rel=1e-4), name
        assert mesh.extents == pytest.approx([1000 * float(row[f"size_{k}"]) for k in "xyz"], rel=1e-4), name


def test_bores_are_wider_than_pins_by_the_fit(four_bar):
    _, _, parts = four_bar
    assert parts["crank"][1].extents == pytest.approx([60, 20, 6], abs=STL)
    for name, centre in (("crank", (0, 0)), ("crank", (40, 0)), ("spacer A", (0, 0)), ("cap C", (0, 0))):
        assert 2 * radii(parts[name][1], centre).min() == pytest.approx(6.4, abs=STL)
    for name in ("pin A", "shaft O"):
        mesh = parts[name][1]
        assert 2 * radii(mesh)[mesh.vertices[:, 2] > 5].max() == pytest.approx(6, abs=STL)


def test_the_base_has_a_post_for_a_pivot_and_a_bore_for_the_shaft(four_bar):
    base = four_bar[2]["ground"][1]
    assert 2 * radii(base).min() == pytest.approx(6.4, abs=STL)
    top = base.vertices[:, 2] > base.bounds[1, 2] - STL
    assert radii(base, (100, 0))[top] == pytest.approx(3, abs=STL)
    assert base.bounds[1, 2] == pytest.approx(6 + 1 + 6 + 0.45, abs=STL)  # base, gap, rocker, cap


@pytest.mark.parametrize("target", ["class_v", random_linkage(2, 3)], ids=["class_v", "shared_pins"])
def test_the_parts_go_together_without_interference(target, tmp_path):
    """Each is put where the list's `fitting` says; then no two overlap, and each pin fills its links."""
    result, parts = made(target, tmp_path)
    mechanism, thickness = result.study.mechanism, parts["crank"][1].extents[2]
    gap = parts[f"spacer {next(iter(mechanism.drives))}"][1].extents[2] + 500 * result.fit
    gap = (gap - (result.layers["crank"] - 1) * thickness) / result.layers["crank"]
    bottom = {name: (layer - 1) * (thickness + gap) for name, layer in {**result.layers, "ground": 0}.items()}
    placed = {}
    for name, (row, mesh) in parts.items():
        if name in mechanism.links:
            frame = mechanism.links[name].frame.copy()
            frame[:3, 3] = 1000 * frame[:3, 3] + [0, 0, bottom[name]]
            placed[name] = mesh.apply_transform(frame)
            continue
        point = name.split()[1]
        on = sorted(bottom[link] for link in mechanism.links if point in mechanism.links[link].points)
        if row["kind"] == "spacer":
            z = bottom[re.search(r"from (\w+) to", row["fitting"])[1]] + thickness
        else:  # a cap sits on the top link; pins and shafts end flush with it
            z = on[-1] + thickness - (0 if row["kind"] == "cap" else mesh.extents[2])
            assert row["kind"] == "cap" or z < on[0]
        placed[name] = mesh.apply_translation([*1000 * mechanism.points[point][:2], z])
    for (a, one), (b, other) in combinations(placed.items(), 2):
        if (one.bounds[0] < other.bounds[1]).all() and (other.bounds[0] < one.bounds[1]).all():
            common = solid_of(Surface(one.vertices, one.faces)) ^ solid_of(
                Surface(other.vertices, other.faces)
            )
            assert common.volume() < 0.01, (a, b)  # [mm³]: faces that touch, to STL's digits


def test_dxf_and_svg_hold_the_plates_outline_in_millimetres(four_bar):
    folder, _, parts = four_bar
    drawing = ezdxf.readfile(folder / "dxf" / "coupler.dxf")
    assert drawing.units == ezdxf.units.MM and all(line.closed for line in drawing.modelspace())
    in_dxf = [line.get_points("xy") for line in drawing.modelspace()]
    svg = ElementTree.parse(folder / "svg" / "coupler.svg").getroot()
    assert svg.get("width") == svg.get("viewBox").split()[2] + "mm"
    in_svg = [
        np.array(re.findall(r"([\d.]+),([\d.]+)", loop), float) for loop in svg[0].get("d").split("M")[1:]
    ]
    for loops, up in ((in_dxf, 1), (in_svg, -1)):
        *holes, outer = sorted(map(shapely.Polygon, loops), key=lambda polygon: polygon.area)
        assert 6 * (outer.area - sum(hole.area for hole in holes)) == pytest.approx(
            parts["coupler"][1].volume, rel=1e-5
        )
        assert holes[0].centroid.distance(holes[1].centroid) == pytest.approx(120, abs=1e-3)
        assert up * (outer.centroid.y - holes[0].centroid.y) > 5  # not mirrored


def test_the_slot_in_the_base_is_as_long_as_the_stroke(tmp_path):
    made("slider_crank", tmp_path, set=SIZES, fit=0)
    loops = [
        shapely.Polygon(line.get_points("xy"))
        for line in ezdxf.readfile(tmp_path / "dxf/ground.dxf").modelspace()
    ]
    slot = sorted(loops, key=lambda polygon: polygon.area)[1]
    # The slider runs from 100 to 180 mm; its 6 mm pins stand 14.8 mm from its middle.
    assert slot.bounds == pytest.approx([100 - 17.8, -3, 180 + 17.8, 3], abs=1e-3)


def test_names_stay_text_and_stay_in_the_folder(tmp_path):
    file = rotor()
    file["links"] = {"ground": file["links"]["ground"], "=1+1 <i>arm": file["links"]["arm"]}
    _, parts = made(file, tmp_path)
    assert "'=1+1 <i>arm" in parts and "<i>" not in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("fit", [-1e-4, 5e-3, float("nan")])
def test_a_fit_that_cannot_be_made_is_refused(fit):
    with refused("does not suit pins of 6 mm", "from 0 to 1.8 mm"):
        linkwork.parts("four_bar", set=SIZES, fit=fit)


def test_parts_for_a_stack_that_collides_are_written_but_fail(tmp_path):
    result, parts = made("four_bar", tmp_path, set={"links.coupler.layer": 1})
    assert not result.ok and "shaft O" in result.failures[0] and "coupler" in parts
