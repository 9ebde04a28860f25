"""Choosing the motion planes of a planar mechanism."""

from linkwork._geometry.planes import separate_layers
from linkwork._geometry.solids import mesh_notes
from linkwork._model.study import Study


def stack(study: Study) -> tuple[dict[str, int], tuple[str, ...]]:
    """Each link's plane, and notes for the user. A spatial mechanism has no planes."""
    return separate_layers(study.mechanism), mesh_notes(study.mechanism)
