"""What the page says of all sorts of mechanisms, with no browser."""

from contextlib import ExitStack, closing

import numpy as np
import pytest

import linkwork
from linkwork._view.server import serving
from linkwork._view.session import Session
from linkwork._view.source import LiveSource

ARM = {
    "points": {"O": [0, 0], "A": [1, 0], "P": [1, 1]},
    "links": {"ground": {"points": ["O"]}, "a": {"points": ["O", "A"]}, "b": {"points": ["A", "P"]}},
}
BALL = {
    "points": {"O": [0, 0, 0], "P": [0.3, 0.1, -0.2]},
    "links": {"ground": {"points": ["O"]}, "rod": {"points": ["O", "P"]}},
    "joints": {"O": {"type": "spherical"}},
}


@pytest.fixture
def show():
    def opened(target, **overrides):
        source = LiveSource(target, overrides)
        return stack.enter_context(closing(Session(stack.enter_context(serving(0)), source, source.load())))

    with ExitStack() as stack:
        yield opened


def ask(session, kind, name="", value=None):
    session._requests.ask(kind, name, value)
    session.step()
    return said(session)


def labels(session):
    return [handle.label for handle in session._panel.drives._handles.values()]


def said(session):
    return "\n".join(line.text for line in session._lines())


def test_a_drive_stops_at_its_dead_point_and_comes_back_in_the_same_mode(show):
    session = show("four_bar", coupler=70, rocker=50)
    start, end = said(session), np.degrees(np.arccos((40**2 + 100**2 - 120**2) / (2 * 40 * 100)))
    told = ask(session, "drive", "O", 170.0)
    assert f"O goes no further than {end:.4g} deg" in told and "Nearly singular: a dead point" in told
    assert session._scene._marks
    assert start.endswith(ask(session, "drive", "O", 0.0).partition("\n")[2]) and "No singular" in start


def test_a_size_that_does_not_assemble_keeps_the_last_model_and_is_not_written(show, tmp_path):
    path = linkwork.new("mine", template="four_bar", out=tmp_path).files[0]
    session, before = show(path), path.read_bytes()
    good = ask(session, "parameter", "crank", 45.0).partition("P is at")[2]
    told = ask(session, "parameter", "coupler", 240.0)
    assert "last good model" in told and told.endswith(good)
    assert "Wrote" not in ask(session, "write") and path.read_bytes() == before
    told = ask(session, "reset")
    assert "last good model" not in told and "Not in the file" not in told
    ask(session, "parameter", "crank", 45.0), ask(session, "write")
    for _ in range(3):  # its own writing is no news
        session.step()
    assert "Wrote mine.yaml" in said(session) and path.read_bytes() == before.replace(b"k: 40", b"k: 45")


def test_undriven_joints_get_sliders_and_a_point_is_dragged_as_far_as_it_reaches(show):
    session = show(ARM | {"drives": ["O"]})
    assert labels(session) == ["O [rad]", "A [rad], no drive"]
    assert "P is at (0.500, 1.200) m" in ask(session, "drag", value=np.array([0.5, 1.2, 0.0]))
    told = ask(session, "drag", value=np.array([0.0, 3.0, 0.0]))
    assert "2.000) m" in told and "Nearly singular: P cannot move" in told


def test_a_drive_too_many_follows(show):
    session = show(linkwork.load("four_bar", set={"drives": ["O", "C"]}))
    assert labels(session) == ["O [deg]"]
    start = session._subject.mechanism.points["A"]
    ask(session, "drive", "O", 90.0)
    assert session._subject.position(session._pose, "A") == pytest.approx([-start[1], start[0], 0])


def test_a_structure_is_shown_with_the_reason_why_it_stands_still(show):
    session = show(ARM | {"links": ARM["links"] | {"ground": {"points": ["O", "P"]}}, "drives": ["O"]})
    assert "cannot move" in said(session) and "not checked for singularity" in said(session)
    assert [part.name for part, _ in session._scene._solids][:3] == ["ground", "a", "b"]


def test_collisions_are_marked_where_collide_finds_them(show):
    post = {"obstacles": {"post": {"type": "cylinder", "at": [-40, 0, 0], "radius": 5, "length": 100}}}
    first = linkwork.collide("four_bar_cycle", set=post).collisions[0]
    session = show("four_bar_cycle", **post)
    assert "No collision" in ask(session, "time", "t", first.contact.t - 0.01)
    assert f"{first.a} and {first.b}" in ask(session, "time", "t", first.contact.t + 0.01)
    assert "Collisions are not checked" in ask(session, "collisions", value=False)


def test_a_spherical_pendulum_is_simulated_and_played(show):
    session = show(BALL)
    assert not labels(session) and "Simulating" in ask(session, "play")
    while session._player.simulating:
        session.step()
    assert "Simulated in the exact engine: PASS" in said(session) and session._player.playing
    ask(session, "time", "t", 2.0)
    end = linkwork.run(BALL, engine="exact").trajectory.position["P"][-1]
    assert session._subject.position(session._pose, "P") == pytest.approx(end, abs=1e-9)


def test_a_simulation_of_the_old_model_is_abandoned(show):
    session = show(ARM | {"parameters": {"unused": 1}})
    ask(session, "play")
    process = session._player._simulator._process
    assert "Simulat" not in ask(session, "parameter", "unused", 2.0) and process.poll() is not None
