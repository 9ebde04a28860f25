"""Following the files, and writing parameters back into them."""

import codecs

import pytest
import trimesh

import linkwork
from linkwork._view import source as module
from linkwork._view.source import LiveSource
from support.files import FOUR_BAR, save

PARAMETERS = """\
# crank: 40 was the first try, für später
parameters:
  spare: 40      # 40 too
  crank:   "4.0 cm"   # the throw
  reach: 3 * crank
  sum: 1 + spare
"""
SAMPLE = FOUR_BAR.replace("parameters: {crank: 40}\n", PARAMETERS).replace("B: [120, 0]", "B: [reach, 0]")


def opened(path, **overrides):
    source = LiveSource(path, overrides)
    source.load()
    return source


def noticed(source):
    """A change is reported at the second look, once the file has stopped changing."""
    return any(source.is_stale() for _ in range(3))


def crank_of(source):
    return source.load().mechanism.parameters["crank"]


def in_place(path, text):
    path.write_text(text)


def by_rename(path, text):
    save(path.parent, text, "aside").replace(path)


def anew(path, text):
    path.unlink()
    path.write_text(text)


@pytest.mark.parametrize("write", [in_place, by_rename, anew])
def test_each_save_of_a_studys_mechanism_is_noticed_once(tmp_path, write):
    path = save(tmp_path, FOUR_BAR, "parts/sample.yaml")
    source = opened(save(tmp_path, "mechanism: parts/sample.yaml\nduration: 1\nmotion: {O: t}", "study.yaml"))
    for crank in (41, 42.5):
        assert not noticed(source)
        write(path, FOUR_BAR.replace("crank: 40", f"crank: {crank}"))
        assert noticed(source) and crank_of(source) == crank


def test_a_mesh_is_noticed_when_it_comes_and_when_it_changes(tmp_path, monkeypatch):
    monkeypatch.setattr(module, "_RETRY", 0.0)
    source = opened(path := save(tmp_path, FOUR_BAR))
    path.write_text(FOUR_BAR + "obstacles: {rock: {type: mesh, at: [0, -90, 0], mesh: later/rock.stl}}")
    assert noticed(source)
    with pytest.raises(linkwork.InputError, match="there is no file"):
        source.load()
    for side in (10, 20):
        save(tmp_path, trimesh.creation.box([side] * 3).export(file_type="stl"), "later/rock.stl")
        assert noticed(source)
        rock = next(part for part in source.load().parts(None) if part.name == "rock")
        assert rock.mesh.vertices[:, 0].max() == pytest.approx(side / 2000) and not noticed(source)


def test_a_deleted_file_is_not_taken_for_the_bundled_one_of_its_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = save(tmp_path, FOUR_BAR, "four_bar")
    source = opened("four_bar")
    path.unlink()
    with pytest.raises(linkwork.InputError, match="is gone"):
        source.load()


def test_an_edit_overrules_its_own_slider_and_leaves_the_others(tmp_path):
    source = opened(path := save(tmp_path, SAMPLE))
    source.change("crank", 4.2), source.change("spare", 7)
    path.write_text(SAMPLE.replace("4.0 cm", "3.9 cm"))
    assert crank_of(source) == pytest.approx(39) and source.unwritten == ["spare = 7"]
    assert source.formulas == ["sum = 1 + spare"]


@pytest.mark.parametrize(
    ("mark", "codec", "ending"),
    [
        (b"", "utf-8", "\n"),
        (codecs.BOM_UTF8, "utf-8", "\r\n"),
        (codecs.BOM_UTF16_LE, "utf-16-le", "\r\n"),
        (codecs.BOM_UTF16_BE, "utf-16-be", "\n"),
        (b"", "windows-1252", "\r"),
    ],
)
def test_writing_back_changes_the_numbers_and_no_other_byte(tmp_path, mark, codec, ending):
    def saved(text):
        return mark + text.replace("\n", ending).replace("   # the", "\t\u00a0# the").encode(codec)

    path = save(tmp_path, saved(SAMPLE), "real/sample.yaml")
    path.chmod(0o640)
    (link := tmp_path / "link.yaml").symlink_to(path)
    source = opened(link, crank="42 mm")
    source.change("spare", -0.5), source.change("reach", 2.9)
    shown = source.load().mechanism.parameters
    source.write()
    wanted = (
        SAMPLE.replace("4.0 cm", "4.2 cm").replace("spare: 40", "spare: -0.5").replace("3 * c", "2.9 * c")
    )
    assert path.read_bytes() == saved(wanted) and linkwork.load(link).parameters == shown
    assert link.is_symlink() and path.stat().st_mode & 0o777 == 0o640 and len([*path.parent.iterdir()]) == 1


@pytest.mark.parametrize(
    "own", ["", "parameters: {crank: 38}", "set: {crank: 38}", "set: {parameters.crank: 38}"]
)
def test_a_parameter_is_written_where_it_takes_effect(tmp_path, own):
    mechanism, text = (
        save(tmp_path, FOUR_BAR),
        f"mechanism: sample.yaml\nduration: 1\nmotion: {{O: t}}\n{own}",
    )
    source = opened(study := save(tmp_path, text, "study.yaml"))
    source.change("crank", 35)
    assert crank_of(source) == 35
    source.write()
    assert linkwork.load(study).parameters["crank"] == 35 and study.read_text() == text.replace("38", "35")
    assert (mechanism.read_text() == FOUR_BAR) == bool(own)


def test_nothing_is_written_over_an_edit_or_a_read_only_file(tmp_path):
    source = opened(path := save(tmp_path, FOUR_BAR))
    source.change("crank", 35)
    path.write_text(edited := FOUR_BAR + "# meanwhile\n")
    with pytest.raises(linkwork.OutputError, match="edited meanwhile"):
        source.write()
    source.load()
    path.chmod(0o444)
    with pytest.raises(linkwork.OutputError, match="read-only"):
        source.write()
    assert path.read_text() == edited and [*tmp_path.iterdir()] == [path]


def test_a_bundled_file_is_never_written_and_then_neither_is_the_study(tmp_path):
    text = "mechanism: four_bar\nduration: 1\nparameters: {rate: 2}\nmotion: {O: rate * t}"
    source = opened(study := save(tmp_path, text))
    source.change("rate", 3), source.change("crank", 35)
    with pytest.raises(linkwork.OutputError, match="linkwork new NAME --from four_bar"):
        source.write()
    assert study.read_text() == text and linkwork.load("four_bar").parameters["crank"] == 40


def test_a_value_that_an_alias_shares_is_not_written(tmp_path):
    text = FOUR_BAR.replace("{crank: 40}", "{crank: &both 40, other: *both}")
    source = opened(path := save(tmp_path, text))
    source.change("crank", 35)
    with pytest.raises(linkwork.InputError, match="an alias shares it"):
        source.write()
    assert path.read_text() == text
