from functools import cache
from pathlib import Path

import pytest

import linkwork

ROBOTS = sorted(path.stem for path in (Path(__file__).parents[3] / "robots").glob("*.yaml"))
OURS = {path.stem: path for path in sorted((Path(__file__).parent / "mechanisms").glob("*.yaml"))}


@pytest.fixture(params=[*ROBOTS, *OURS])
def name(request):
    return request.param


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The mechanism of a name, and its file in a format."""

    @cache
    def load(name):
        return linkwork.load(OURS.get(name, name))

    @cache
    def build(name, format):
        folder = tmp_path_factory.mktemp(f"{name}_{format}")
        return load(name), folder / linkwork.build(load(name), format=format, out=folder).figures["file"]

    return build
