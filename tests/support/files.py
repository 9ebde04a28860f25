"""Sample mechanism files, and comparing what was read from them."""

import dataclasses
from collections.abc import Mapping
from contextlib import contextmanager

import numpy as np
import pytest

from linkwork._model.errors import InputError

FOUR_BAR = """\
name: sample
units: {length: mm, angle: deg}
parameters: {crank: 40}
points:
  O: [0, 0]
  C: [100, 0]
  A: [40, 0]
  B: [137, 71]
  P: [80, 70]
links:
  ground: {points: [O, C]}
  crank: {points: [O, A], length: crank}
  coupler:
    points: {A: [0, 0], B: [120, 0], P: [70, -30]}
    mass: 0.2
    com: [60, 10]
    inertia: 3e-4
  rocker: {points: [C, B], length: 80}
drives: [O]
"""

_PROVENANCE = ("location", "notes", "sources")


def save(folder, content, name="sample.yaml"):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def edited(old, new, text=FOUR_BAR):
    assert old in text
    return text.replace(old, new)


@contextmanager
def refused(*words):
    """The block must raise an InputError whose text holds all these words."""
    with pytest.raises(InputError) as caught:
        yield caught
    for word in words:
        assert word in str(caught.value)


def assert_same(first, second, tolerance=1e-14, skip=(), path=""):
    """Equal throughout, but for where they came from. The default allows for a change of units."""
    if dataclasses.is_dataclass(first):
        assert type(first) is type(second), path
        names = [field.name for field in dataclasses.fields(first) if field.name not in (*_PROVENANCE, *skip)]
        first, second = ({name: getattr(each, name) for name in names} for each in (first, second))
    if isinstance(first, Mapping):
        assert first.keys() == second.keys(), path
        for key in first:
            assert_same(first[key], second[key], tolerance, skip, f"{path}.{key}")
    elif isinstance(first, tuple):
        assert len(first) == len(second), path
        for mine, theirs in zip(first, second, strict=True):
            assert_same(mine, theirs, tolerance, skip, path)
    elif isinstance(first, float | np.ndarray):
        np.testing.assert_allclose(
            first, second, rtol=tolerance, atol=tolerance, err_msg=path, equal_nan=False
        )
    else:
        assert first == second, path
