"""Checking a motion against the closed form that its mechanism names."""

from collections.abc import Callable, Mapping

import numpy as np

from linkwork._kinematics.closed_forms import fit_planar, fit_spatial
from linkwork._kinematics.closed_forms.fitting import Fit
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Mechanism
from linkwork._model.trajectory import Trajectory

# By name: where the form puts the points, and its roles.
_FORMS: Mapping[str, tuple[Callable[[Fit], dict[str, Array]], tuple[str, ...]]] = {
    "four_bar": (fit_planar.four_bar_points, ("crank",)),
    "slider_crank": (fit_planar.slider_crank_points, ("crank",)),
    "rcm": (fit_spatial.rcm_points, (*fit_spatial.RCM_JOINTS, "tool")),
    "tur10": (fit_spatial.tur10_points, fit_spatial.TUR10_JOINTS),
    "3rrs": (fit_spatial.three_rrs_points, fit_spatial.THREE_RRS_JOINTS),
}


def closed_form_error(mechanism: Mechanism, trajectory: Trajectory) -> Array:
    """(n,) the farthest that a point is from where the closed form puts it at the same drive positions [m].

    `mechanism` is assembled, and gives the dimensions. NaN where the form has no solution.
    """
    form = mechanism.closed_form
    if form is None:
        raise InputError(
            f"'{mechanism.name}' names no closed form", f"Add `closed_form:` {', '.join(_FORMS)}."
        )
    if form.type not in _FORMS:
        raise InputError(
            f"there is no closed form '{form.type}'", f"Use one of: {', '.join(_FORMS)}.", form.location
        )
    points, roles = _FORMS[form.type]
    for role in form.roles:
        if role not in roles:
            problem = f"the closed form '{form.type}' has no role '{role}'"
            raise InputError(problem, f"Its roles are: {', '.join(roles)}.", form.location)
    exact = points(Fit(mechanism, form, trajectory))
    misses = [np.linalg.norm(trajectory.position[name] - at, axis=1) for name, at in exact.items()]
    largest: Array = np.max(misses, axis=0)
    return largest
