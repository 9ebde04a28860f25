"""The edges of cams, for their links' solids."""

import numpy as np

from linkwork._geometry.sizes import per_mechanism
from linkwork._kinematics.cams import CamLayout
from linkwork._model.arrays import Array
from linkwork._model.mechanism import Mechanism

_EVERY = 10  # of the samples: a corner for each degree, within 4e-5 radii of the true edge


def cam_edges(mechanism: Mechanism, link: str) -> list[Array]:
    """Each is (1 + n, 3) in the world: the axis, and then the edge, against the cam's turn."""
    return [edge for cam, edge in _edges(mechanism) if cam == link]


@per_mechanism
def _edges(mechanism: Mechanism) -> list[tuple[str, Array]]:
    layouts = [CamLayout(mechanism, each) for each in mechanism.couplings.values() if each.cam]
    return [(x.cam, x.centre + x.in_space(np.append(0.0, x.shape().edge[::_EVERY]))) for x in layouts]
