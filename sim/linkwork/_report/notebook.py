"""A mechanism, a study or a result as a notebook's output."""

from linkwork._geometry.solids import link_surfaces
from linkwork._kinematics.assembly.sketch import assemble
from linkwork._model.errors import LinkworkError
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Result, RunResult, figure_lines, heading_of
from linkwork._model.study import Study
from linkwork._model.trajectory import Trajectory
from linkwork._model.units import Units
from linkwork._planning.default_study import default_study
from linkwork._planning.stacking import stack
from linkwork._report.blocks import Animation
from linkwork._report.page import fragment
from linkwork._report.viewer.animation import animation, traced_points


def notebook_html(subject: object) -> str:
    if isinstance(subject, Mechanism | Study):
        heading, *lines = repr(subject)[1:-1].splitlines()
        return fragment(heading, [line.strip() for line in lines], None, _scene(subject))
    assert isinstance(subject, Result)
    # Of a tuning, the motion that matters is the one with the new gains.
    moved = getattr(subject, "after", None) or subject
    owner = getattr(moved, "study", None) or getattr(moved, "mechanism", None)
    closeup = moved._closeup if isinstance(moved, RunResult) else None
    motion = closeup.trajectory if closeup else getattr(moved, "trajectory", None)
    scene = owner and _scene(owner, motion, getattr(moved, "layers", None))
    return fragment(
        heading_of(subject), figure_lines(subject), subject, scene, owner.units if owner else Units()
    )


def _scene(
    owner: Mechanism | Study,
    motion: Trajectory | None = None,
    layers: dict[str, int] | None = None,
) -> Animation:
    mechanism = owner.mechanism if isinstance(owner, Study) else owner
    if any(link.mass is None for link in mechanism.moving_links):  # a sweep keeps its study as drawn
        try:
            mechanism, layers = assemble(mechanism), {}
        except LinkworkError:
            layers = {}  # only some of its cases may assemble, so the drawing is all that there is
    solids = link_surfaces(mechanism, _layers(owner) if layers is None else layers)
    traced = traced_points(owner) if isinstance(owner, Study) else None
    return animation(mechanism, motion, solids, traced=traced)


def _layers(owner: Mechanism | Study) -> dict[str, int]:
    try:
        return stack(owner if isinstance(owner, Study) else default_study(owner))[0]
    except LinkworkError:
        return {}  # what cannot be moved is shown with each link in a plane of its own
