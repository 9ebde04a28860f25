"""What link and assembly drawings share: fitting a view from above on the paper, with its dimensions."""

from typing import Any, NamedTuple

import numpy as np
import shapely

from linkwork._formats.drawings.dimensions import ORDINATE_PITCH, OVERALL_ROOM, ordinate_room
from linkwork._formats.drawings.sheet import MM, Paper, Sheet, standard_scale
from linkwork._geometry.profiles import Region
from linkwork._model.arrays import Array
from linkwork._model.mechanism import Mechanism

_SMALLEST_BORE = 1.8  # on the paper: a sheet that shows one smaller is too small


class View(NamedTuple):
    """At true size, about the view's zero."""

    region: Region
    features: Array  # (n, 2): the places that get ordinates
    bore: float  # the least diameter
    decimals: int
    widest: float  # no wider paper is taken just to show the bores

    def sheet(self, paper: Paper, area: Any) -> Sheet | None:
        """With the view centred in `area`, a box on the paper. None if it would not be legible there."""
        corners = np.vstack([np.reshape(self.region.bounds, (2, 2)), self.features])
        low, size = corners.min(axis=0), np.ptp(corners, axis=0)
        start, end = np.reshape(area, (2, 2))
        start, end = start + ordinate_room(float(size.max()), self.decimals), end - OVERALL_ROOM
        figures = [len(set(column.round(self.decimals))) for column in self.features.T]
        if (end - start < np.maximum(ORDINATE_PITCH * np.array(figures), 40)).any():
            return None
        scale = standard_scale(float(((end - start) / size).min()))
        if self.bore * scale < _SMALLEST_BORE and paper.width < self.widest:
            return None
        return Sheet(paper, scale, (start + end) / 2 - (low + size / 2) * scale, self.decimals)


def decimals_for(mechanism: Mechanism) -> int:
    """Hundredths of a millimetre, or finer for a mechanism under 100 mm across."""
    return max(2, 4 - int(np.floor(np.log10(mechanism.size * MM))))


def moved(region: Region, transform: Array) -> Region:
    """By a matrix (2, 3)."""
    return shapely.transform(region, lambda points: points @ transform[:, :2].T + transform[:, 2])
