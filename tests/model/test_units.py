"""Quantities as messages show them."""

import pytest

from linkwork._model.units import Units


@pytest.mark.parametrize(
    ("metres", "shown"), [(0.183, "180 mm"), (0.00071, "0.71 mm"), (1.23e-9, "1.2e-06 mm")]
)
def test_a_length_is_rounded_and_has_an_exponent_only_if_it_needs_one(metres, shown):
    assert Units("mm", 1e-3).show_length(metres, 2) == shown
