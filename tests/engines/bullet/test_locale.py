"""A host program, such as one with Qt, may have set a locale whose decimal mark is a comma."""

import locale
import shutil
import subprocess

import numpy as np
import pytest

import linkwork
from linkwork._engines.bullet.library import pybullet


@pytest.fixture(scope="module")
def locales(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locales")
    if shutil.which("localedef"):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", folder / "de_DE"], check=False)
    return folder


@pytest.fixture
def german(locales, monkeypatch):
    monkeypatch.setenv("LOCPATH", str(locales))
    before = locale.setlocale(locale.LC_NUMERIC)
    try:
        locale.setlocale(locale.LC_NUMERIC, "de_DE")
    except locale.Error:
        pytest.skip("there is no German locale, and none can be made")
    yield
    locale.setlocale(locale.LC_NUMERIC, before)


def test_a_users_client_gets_the_masses_and_keeps_its_locale(german, tmp_path):
    linkwork.build("four_bar", set={"links.crank.mass": 0.25}, out=tmp_path)
    client = pybullet.connect(pybullet.DIRECT)
    try:
        body = linkwork.load_in_pybullet(tmp_path / "four_bar.urdf", client)
        links = {pybullet.getJointInfo(body, k, client)[12]: k for k in range(3)}
        assert pybullet.getDynamicsInfo(body, links[b"crank"], client)[0] == 0.25
    finally:
        pybullet.disconnect(client)
    with pytest.raises(linkwork.InputError):  # the client is gone
        linkwork.load_in_pybullet(tmp_path / "four_bar.urdf", client)
    assert locale.localeconv()["decimal_point"] == ","


def test_a_run_is_the_same_as_under_a_decimal_point(german, tmp_path):
    comma = linkwork.run("four_bar", out=tmp_path / "comma")
    locale.setlocale(locale.LC_NUMERIC, "C")
    point = linkwork.run("four_bar", out=tmp_path / "point")
    assert comma.ok
    np.testing.assert_array_equal(comma.trajectory.position["B"], point.trajectory.position["B"])
    for name in ("trajectory.csv", "forces.csv", "four_bar.urdf"):
        assert (tmp_path / "comma" / name).read_bytes() == (tmp_path / "point" / name).read_bytes()
