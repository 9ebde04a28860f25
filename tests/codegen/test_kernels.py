"""A compiled kernel gives what Python's own interpreter gives for it."""

import cmath
import math
import runpy
from typing import NamedTuple

import numpy as np
import pytest

from linkwork._codegen.kernels import add_rows, copy, kernel

TABLE = ((2.0, 3), (-1.5, 4), (0.25, 7))


class Bundle(NamedTuple):
    grid: np.ndarray
    scale: float
    count: int
    flag: bool


def _halved(x, times):
    while True:
        if times <= 0 or abs(x) < 1e-2:
            return x, times
        x, times = x / 2, times - 1


@kernel
def branches(bundle, extra, out):
    total, hits = 0.0, 0
    for i, row in enumerate(bundle.grid):
        for j in range(len(row) - 1, -1, -1):
            x = row[j] * bundle.scale
            if not -1.0 < x <= 1.5 and bundle.flag:
                continue
            elif x > 1.2 or (i == j and x < 0):
                break
            hits += x > 0
            total += max((x, -0.3, row[-1])) if j % 2 else min(x, 0) ** 2
        out[i, 0], left = _halved(total or 7.0, bundle.count)
        out[i, 1] = left + math.ceil(total) + int(-total) + math.copysign(abs(-left), total)
        copy(out[i][2:], bundle.grid[i][1:])
    for weight, power in TABLE:
        total += weight * abs(total / 9) ** (1 / power) + TABLE[(hits - 9) % 3][1]
    if extra is not None and len(extra):
        total -= extra[0]
    return total, hits, total > 20


@kernel
def spiral(z, angle):
    total = 0j
    for k in range(len(z)):
        z[k] *= cmath.rect(2.0, k * angle).conjugate()
        total += 1 - z[k] * 1j - complex(math.sin(angle), math.sqrt(k)) * -z[k] + 0.5 * z[k].imag
    return total


@kernel
def ledger(records):
    for record in records:
        record.sum += record.count / 2
        record.count = record.count * 3


@pytest.mark.parametrize("seed", range(20))
def test_loops_branches_and_arrays(seed):
    random = np.random.default_rng(seed)
    bundle = Bundle(random.normal(size=(5, 4)), random.uniform(0.5, 2), seed % 5, bool(seed % 2))
    extra, (ours, theirs) = [None, np.zeros(0), np.ones(1)][seed % 3], np.zeros((2, 5, 5))
    found, expected = branches(bundle, extra, ours), branches.in_python(bundle, extra, theirs)
    assert found[0] == pytest.approx(expected[0], rel=1e-13) and found[1:] == expected[1:]
    assert [type(each) for each in found] == [float, int, bool]
    np.testing.assert_allclose(ours, theirs, rtol=1e-13)


def test_complex_numbers():
    ours = np.random.default_rng(0).normal(size=12).view(complex)
    theirs = ours.copy()
    assert spiral(ours, 0.7) == pytest.approx(spiral.in_python(theirs, 0.7), rel=1e-13)
    np.testing.assert_allclose(ours, theirs, rtol=1e-13)


def test_records():
    records = np.array([(1, 0.5), (4, 2.0)], [("count", np.int64), ("sum", float)])
    ledger(records)
    assert records.tolist() == [(3, 1.0), (12, 4.0)]


@kernel
def blend(out, start, weights, rows, width):
    add_rows(out[:width], start, 0.3, weights, rows)


@pytest.mark.parametrize("count", [0, 1, 5])
def test_rows_of_any_width_are_added_and_nothing_beyond_them_is_touched(count):
    random = np.random.default_rng(count)
    start, weights, rows = random.normal(size=21), random.normal(size=count), random.normal(size=(6, 21))
    for width in range(20):
        ours, theirs = np.full((2, 24), 7.0)
        blend(ours, start, weights, rows, width)
        blend.in_python(theirs, start, weights, rows, width)
        np.testing.assert_allclose(ours, theirs, atol=1e-14)


def narrows(x):
    total = 0
    total += x[0]


def allocates(x):
    return np.zeros(3)


def changes_type(x):
    y = 1.0
    y = x
    return y


def comprehends(x):
    return [each for each in x]  # noqa: C416


def assigns_a_row(x):
    x[1:] = 0.0


def counts_from_the_end(x):
    return len(x[:-1])


def asks_an_array(x):
    return 1 if x else 0


def falls_off_its_end(x):
    if x[0] > 0:
        return 1.0


def takes_the_largest_of_an_array(x):
    return max(x)


@pytest.mark.parametrize(
    "function",
    [
        narrows,
        allocates,
        changes_type,
        comprehends,
        assigns_a_row,
        counts_from_the_end,
        asks_an_array,
        falls_off_its_end,
        takes_the_largest_of_an_array,
    ],
)
def test_what_a_kernel_cannot_do_is_refused_with_its_line(function):
    with pytest.raises(SyntaxError, match="a kernel cannot") as refusal:
        kernel(function)(np.ones(3))
    assert refusal.value.filename == __file__
    assert 0 < refusal.value.lineno - function.__code__.co_firstlineno <= 2


def test_an_array_with_gaps_is_refused():
    with pytest.raises(TypeError, match="contiguous"):
        spiral(np.zeros(6, complex)[::2], 0.0)


def test_a_file_that_was_edited_after_its_import_is_not_translated(tmp_path):
    path = tmp_path / "edited.py"
    path.write_text("def next_one(x):\n    return x + 1.0\n")
    function = runpy.run_path(str(path))["next_one"]
    path.write_text("def next_one(x):\n    return x * 100.0\n")
    with pytest.raises(RuntimeError, match="has changed"):
        kernel(function)(2.0)
