"""Sizes so far from the drawing's own that no solid could be made, and no loop closed."""

from collections.abc import Iterator

import numpy as np

from linkwork._formats.parsing.document import Place
from linkwork._model.mechanism import Geometry, Mechanism

_LEAST, _MOST = 1e-6, 1e4  # of the drawing's size


def require_proportion(mechanism: Mechanism, root: Place) -> None:
    for place, length, least in _sizes(mechanism, root):
        if not least * mechanism.size <= length <= _MOST * mechanism.size:
            show = mechanism.units.show_length
            raise place.error(
                f"a size of {show(length)} is out of all proportion to the drawing, "
                f"which is {show(mechanism.size)} across",
                "Check its value and its unit.",
            )


def _sizes(mechanism: Mechanism, root: Place) -> Iterator[tuple[Place, float, float]]:
    """Where each is written, its length, and the least share of the drawing that it may be."""
    yield from _of_solid(mechanism.geometry, root / "geometry")
    for name, link in mechanism.links.items():
        yield from _of_solid(link.geometry, root / "links" / name)
        if link.points:
            yield root / "links" / name, float(np.ptp(list(link.points.values()), axis=0).max()), 0.0


def _of_solid(geometry: Geometry, place: Place) -> Iterator[tuple[Place, float, float]]:
    for key, least in (("width", _LEAST), ("thickness", _LEAST), ("pin_diameter", _LEAST), ("gap", 0.0)):
        if (length := getattr(geometry, key)) is not None:
            yield place / key, length, least
